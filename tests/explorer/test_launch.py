"""What the command line gives the server: addresses, and a file to follow."""

import socket
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest

import necc
from necc.cli import main
from necc.explorer import new_tab
from necc.explorer import server_options as launched
from necc.explorer.actions import sharing
from necc.explorer.hosts.notebook.explore import explore
from necc.formats.reading import file_bytes, load, read_content
from necc.scenes import panel
from necc.scenes.text import plain
from necc.views.cuts.page import CutsPage
from tests.views.using import User


@pytest.fixture
def launch(monkeypatch):
    fresh = launched.Launch()
    for module in (launched, new_tab, sharing):
        monkeypatch.setattr(module, "LAUNCH", fresh)
    monkeypatch.setattr("necc.cli.explore.LAUNCH", fresh)
    monkeypatch.setattr("necc.explorer.hosts.streamlit.launch.LAUNCH", fresh)
    return fresh


@pytest.fixture
def started(monkeypatch, launch):
    """The options that Streamlit would be started with."""
    options = []
    monkeypatch.setattr("necc.explorer.hosts.streamlit.launch._announce", lambda *_: None)
    monkeypatch.setattr("streamlit.web.cli.main", lambda line, **_: options.extend(line))
    return options


def test_the_file_and_the_port_reach_the_server(started, launch, tmp_path):
    (file := tmp_path / "net.txt").write_text("s a\ns a\n")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    assert main(["explore", str(file), "--no-browser", "--port", str(port)]) == 0
    assert launch.file.project.network.capacity("a") == 2
    assert {"--server.address=127.0.0.1", f"--server.port={port}"} <= set(started)
    assert not [option for option in started if "allowedHosts" in option]


@pytest.mark.parametrize("url", ["class.localhost", "ftp://x/", "http://", "http://x:port/"])
def test_a_public_address_must_be_whole(started, capsys, url):
    assert main(["explore", "--no-browser", "--public-url", url]) == 2
    assert "whole address" in capsys.readouterr().err
    assert not started


@pytest.mark.parametrize(
    ("base", "local"),
    [
        ("http://127.0.0.1:8501/", True),
        ("http://localhost:8501/", True),
        ("http://[::1]:8501/", True),
        ("https://example.org/necc/", False),
    ],
)
def test_share_gives_a_qr_code_and_says_where_it_would_not_work(launch, base, local):
    blocks = User(CutsPage).do("share", base).state.notice.blocks
    words = " ".join(plain(block.text) for block in blocks if isinstance(block, panel.Paragraph))
    assert ("only on this machine" in words) == local
    assert any("--host" in b.text for b in blocks if isinstance(b, panel.Copyable)) == local
    assert any(isinstance(block, panel.Picture) for block in blocks)


def test_a_watched_file_is_followed_past_a_bad_version(launch, tmp_path):
    (file := tmp_path / "net.txt").write_text("s a\ns t\na t\n")

    def read():
        return launched.Opening(load(read_content(file_bytes(file))).project)

    def rewrite(text):
        revision, deadline = launch.revision, time.monotonic() + 20
        file.write_text(text)
        while launch.revision == revision and time.monotonic() < deadline:
            time.sleep(0.02)
        return user.do("follow_file").state

    launch.watch(str(file), read)
    launch.file = read()
    user = User(
        CutsPage,
        replace(read().project, positions={"s": (0, -150), "a": (7, 9), "t": (150, 150)}),
        nodes=["t"],
    ).do("rate", 2)
    state = rewrite("s a\ns t\na t\ns t\n")
    assert state.project.network.capacity("t") == 3
    assert (state.project.rate, state.project.positions["a"]) == (2, (7, 9))
    assert state.selection["nodes"] == ["t"]

    broken = rewrite('{"format": "necc", "vers')
    assert broken.project == state.project
    assert "line 1" in broken.file_fault
    assert not rewrite("s t\n").file_fault


def test_a_notebook_without_the_extra_is_told_what_to_install(monkeypatch):
    kernel = SimpleNamespace(get_ipython=lambda: SimpleNamespace(kernel=None))
    monkeypatch.setitem(sys.modules, "IPython", kernel)
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(necc.NeccError, match="pip install anywidget"):
        explore(necc.Network.from_edges([("s", "t")]))


def test_a_watched_file_is_not_read_while_it_is_still_growing(launch, monkeypatch):
    sizes, read_at = iter([1, 2, 3, 3, 3]), []

    def version(path):
        if path != "file":  # another test's watcher is still looking at its own file
            return real_version(path)
        version.size = next(sizes)
        return version.size

    real_version = launched._file_version
    monkeypatch.setattr(launched, "_file_version", version)
    monkeypatch.setattr(launched, "_SECONDS_BETWEEN_LOOKS", 0)
    with pytest.raises(StopIteration):
        launch._poll("file", lambda: read_at.append(version.size), 0)
    assert read_at == [3]
