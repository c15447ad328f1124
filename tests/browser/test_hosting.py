"""Behind a proxy, without the explorer's own socket, and when the server goes away or changes."""

import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

import necc
from tests.browser.driver import NECC, ROOT, Server

NGINX = """
daemon off; master_process off; pid nginx.pid; error_log stderr;
events {}
http {
    access_log off;
    client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .;
    scgi_temp_path .;
    server {
        listen 127.0.0.1:PUBLIC;
        LOCATION
    }
}
"""
WATCH_FOR_DIALOG = """new MutationObserver(() => {
    window.sawDialog ||= Boolean(document.querySelector("[data-testid=stDialog]"));
}).observe(document.body, { childList: true, subtree: true })"""


@contextmanager
def behind_nginx(folder, *, sockets=True, host_header=True):
    """necc behind the configuration that the manual gives. Yields its public address."""
    nginx = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    if not nginx and not os.environ.get("CI"):
        pytest.skip("nginx is not installed")
    # nginx ignores the port that Server adds to the command, since `sh -c` takes it as $0.
    proxy = Server(["sh", "-c", f"exec {nginx} -e stderr -p . -c nginx.conf"], folder)
    address = f"http://class.localhost:{proxy.port}/necc"  # browsers keep *.localhost on loopback
    with Server([*NECC[:-1], "--public-url", address, "--port"]) as server:
        manual = (ROOT / "docs/reference/hosting.md").read_text("utf-8")
        location = manual.split("```nginx")[1].split("```")[0].replace("8501", str(server.port))
        if not host_header:
            location = location.replace("proxy_set_header Host $http_host;", "")
        if not sockets:
            location += "location ~ /frames/ { return 403; }"
        configuration = NGINX.replace("PUBLIC", str(proxy.port)).replace("LOCATION", location)
        (folder / "nginx.conf").write_text(configuration)
        with proxy:
            yield address
        assert f"necc is at {server.address}/necc/" in server.log
        assert "Traceback" not in server.log


def test_behind_a_proxy_with_a_base_path(new_visitor, tmp_path):
    with behind_nginx(tmp_path) as address:
        visitor = new_visitor(address).open("cuts?example=mesh").click("node", "i6").press("Share")
        assert any("/frames/" in url for url in visitor.requests)
        assert visitor.part("notice").get_by_alt_text("QR code").is_visible()
        link = visitor.page.get_by_label("Link", exact=True).input_value()
        assert link.startswith(f"{address}/cuts?p=")
        assert new_visitor(address).open(link).heading == visitor.heading


def test_streamlits_connection_stands_in_for_the_socket(new_visitor, tmp_path):
    with behind_nginx(tmp_path, sockets=False, host_header=False) as address:
        visitor = new_visitor(address).open("?example=triangle")
        visitor.click("node", "i").type("Name", "relay").turn_to("Algorithm 1", "algorithm")
        for _ in range(3):
            visitor.page.keyboard.press("ArrowRight")
        assert "3 of 3" in visitor.settle().text("bar")
        visitor.page.reload()
        assert visitor.settle().nodes == ["s", "relay", "t"]
        assert visitor.menu("project").press("New, empty").arrive_at("").nodes == ["s"]


def test_the_printed_address_opens_under_a_base_path(new_visitor, monkeypatch):
    monkeypatch.setenv("STREAMLIT_SERVER_BASE_URL_PATH", "tools/necc")
    with Server() as server:
        assert len(new_visitor(server.address).open("tools/necc/network").nodes) == 7
        assert server.log == f"necc is at {server.address}/tools/necc/ (Ctrl+C stops it)\n"


def test_an_unknown_host_name_is_explained(new_visitor, server):
    visitor = new_visitor(server.address.replace("127.0.0.1", "class.localhost"))
    visitor.page.goto(visitor.address)
    assert "--public-url" in visitor.page.inner_text("body")


def test_a_stopped_and_then_upgraded_server(new_visitor, tmp_path):
    for part in ("necc", "assets", "pages", ".streamlit"):
        shutil.copytree(ROOT / part, tmp_path / part)
    shutil.copy(ROOT / "app.py", tmp_path)
    with Server(folder=tmp_path) as server:
        visitor = new_visitor(server.address).open("?example=triangle")
        page = visitor.click("node", "i").type("Name", "mine").page
        page.evaluate(WATCH_FOR_DIALOG)
        server.stop()
        expect(page.get_by_text("necc server has stopped")).to_be_visible(timeout=30_000)
        page.wait_for_function("window.sawDialog")
        expect(page.get_by_test_id("stDialog")).not_to_be_attached()
        page.get_by_role("link", name="Transmit").click()

        script = tmp_path / "assets" / "stage.js"
        script.write_text(script.read_text("utf-8") + "window.upgraded = true;", "utf-8")
        server.start()
        expect(page.get_by_text("necc was updated")).to_be_visible(timeout=60_000)
        assert visitor.arrive_at("transmit").nodes == ["s", "mine", "t"]
        assert page.evaluate("window.upgraded") and page.locator(".stage").count() == 1


def test_a_script_that_fails_to_load_is_fetched_again(visitor):
    visitor.page.route("**/canvas.js", lambda route: route.abort(), times=1)
    visitor.page.goto(f"{visitor.address}/network")
    expect(visitor.page.get_by_text("could not be loaded")).to_be_visible(timeout=30_000)
    assert len(visitor.settle().nodes) == 7


def test_watch_follows_a_code_as_a_script_rewrites_it(new_visitor, tmp_path):
    network, file = necc.Network.from_edges([("s", "t")] * 2), tmp_path / "c.json"

    def write(second):
        message = {"e1": [1], "e2": [second]}
        necc.write_code(necc.Code.from_coefficients(network, 1, 3, message, {}), file)

    write(0)
    with Server([*NECC[:-1], file, "--watch", "--port"]) as server:
        visitor = new_visitor(server.address).open("debug")
        heading, failing = visitor.part("panel").locator("h1"), visitor.heading
        write(1)
        expect(heading).not_to_have_text(failing)
        passing = visitor.heading
        file.write_text(file.read_text()[:90])
        expect(visitor.part("panel")).to_contain_text("last version of the file")
        assert visitor.heading == passing
        write(0)
        expect(heading).to_have_text(failing)
        assert "last version" not in visitor.text()


@pytest.mark.skipif(os.name != "posix", reason="the stand-in for a browser is a shell command")
def test_explore_in_a_script_opens_the_browser(new_visitor, tmp_path):

    opened = tmp_path / "opened"
    program = (
        "import signal, necc; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "print('returned', necc.explore(necc.Network.from_edges([('here', 'there')])))"
    )
    environment = os.environ | {"BROWSER": f"sh -c 'echo $0 > {opened}' %s"}
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as script:
        try:
            deadline = time.monotonic() + 60
            while not (opened.exists() and opened.read_text()) and time.monotonic() < deadline:
                time.sleep(0.05)
            address = opened.read_text().strip()
            assert new_visitor(address).open().nodes == ["here", "there"]
        finally:
            script.send_signal(signal.SIGINT)
        assert b"returned None" in script.communicate(timeout=30)[0]
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", int(address.rsplit(":")[-1])))
