"""The two other ways to start: `streamlit run app.py`, and the command from a wheel."""

import signal
import socket
import subprocess
import sys
import zipfile

import psutil

from tests.browser.driver import ROOT, Server


def listening_on(server):
    connections = psutil.Process(server.process.pid).net_connections()
    return {
        c.laddr.ip for c in connections if c.type == socket.SOCK_STREAM and c.status == "LISTEN"
    }


def test_streamlit_run_serves_a_deep_link_on_loopback(new_visitor):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true"]
    with Server([*command, "--server.port"]) as server:
        assert "capacity" in new_visitor(server.address).open("cuts").heading
        assert listening_on(server) == {"127.0.0.1"}


def test_the_wheel_runs_outside_the_checkout(new_visitor, tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        assert {name.split("/")[0].split("-")[0] for name in archive.namelist()} == {"necc"}
        archive.extractall(tmp_path)
    (tmp_path / "net.txt").write_text("s x\ns x\nx y\n")
    # `python -m` looks in the working folder first, so this runs the wheel's files.
    command = [sys.executable, "-m", "necc", "explore", "net.txt", "--no-browser", "--port"]
    with Server(command, tmp_path) as server:
        visitor = new_visitor(server.address).open("algorithm")
        assert visitor.nodes == ["s", "x", "y"]
        assert b"<svg" in visitor.menu("export").download("Walk-through")
        assert listening_on(server) == {"127.0.0.1"}


def test_ctrl_c_ends_the_explorer_quietly(new_visitor):
    # A shell makes its background jobs ignore Ctrl+C, so the default is put back first.
    restore = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    program = f"{restore}; from necc.cli import main; raise SystemExit(main())"
    with Server([sys.executable, "-c", program, "explore", "--no-browser", "--port"]) as server:
        new_visitor(server.address).open()
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(20) == 0
        assert "Traceback" not in server.log
