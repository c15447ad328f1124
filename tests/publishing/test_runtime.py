"""Getting the runtime, from a server of the test's own on loopback."""

import shutil

import pytest

from necc.cli import main
from necc.core.work import watched
from necc.publishing import runtime
from tests.publishing.sites import Handler, local_runtime, serving


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    """A folder with the runtime's files, and an empty cache."""
    (folder := tmp_path / "mirror").mkdir()
    for file in local_runtime().values():
        shutil.copy(file, folder)
    monkeypatch.setenv("NECC_CACHE", str(tmp_path / "cache"))
    return folder


def test_the_runtime_is_downloaded_once_with_progress_and_again_where_damaged(mirror, monkeypatch):
    shares = []
    with serving(mirror) as server:
        monkeypatch.setenv("NECC_RUNTIME_URL", server.address)
        with watched(lambda task, done: shares.append(done)):
            files = runtime.cached_runtime()
        assert {file.name: file.read_bytes() for file in files.values()} == {
            file.name: file.read_bytes() for file in mirror.iterdir()
        }
        assert shares == sorted(shares) and shares[0] < 0.2 and shares[-1] == 1
        server.log.clear()
        files["stdlib"].write_bytes(b"damaged on the disk")
        assert runtime.cached_runtime() == files
        assert server.log == [("/python_stdlib.zip", 200)]


class BreakingOff(Handler):
    def copyfile(self, source, output):
        output.write(source.read(1000))


class Failing(Handler):
    def do_GET(self):
        self.send_error(503)


@pytest.mark.parametrize(
    ("handler", "harm", "said"),
    [
        (Handler, lambda file: file.write_bytes(b"<html>Sign in"), "pyodide.asm.mjs is damaged"),
        (Handler, lambda file: file.unlink(), "pyodide.asm.mjs could not be downloaded"),
        (BreakingOff, lambda file: None, "pyodide.mjs is damaged"),
        (Failing, lambda file: None, "Service Unavailable"),
    ],
)
@pytest.mark.parametrize("name", ["site", "site.html"])
def test_a_bad_download_is_explained_and_leaves_no_site(
    mirror, tmp_path, monkeypatch, capsys, handler, harm, said, name
):
    harm(mirror / "pyodide.asm.mjs")
    with serving(mirror, handler) as server:
        monkeypatch.setenv("NECC_RUNTIME_URL", server.address)
        assert main(["publish", "-o", str(tmp_path / name)]) == 2
    assert said in capsys.readouterr().err
    assert {file.name for file in tmp_path.iterdir()} <= {"mirror", "cache"}
    assert {file.name for file in runtime.cache_folder().glob("*")} <= {"pyodide.mjs"}


def test_a_server_that_has_stopped_is_explained(mirror, tmp_path, monkeypatch, capsys):
    with serving(mirror) as server:
        monkeypatch.setenv("NECC_RUNTIME_URL", server.address)
    assert main(["publish", "-o", str(tmp_path / "site")]) == 2
    assert "--runtime DIR" in capsys.readouterr().err


def test_a_given_runtime_is_checked_and_never_downloaded(mirror, tmp_path, monkeypatch, capsys):
    command = ["publish", "-o", str(tmp_path / "site"), "--runtime", str(mirror)]
    with serving(mirror) as server:
        monkeypatch.setenv("NECC_RUNTIME_URL", server.address)
        (mirror / "viz.js").write_text("another version")
        assert main(command) == 2
        assert "viz.js is damaged or of another version" in capsys.readouterr().err
        (mirror / "pyodide.mjs").unlink()
        assert main(command) == 2
        assert "lacks pyodide.mjs" in capsys.readouterr().err
        assert server.log == []
    assert not (tmp_path / "site").exists()
