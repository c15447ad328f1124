"""The command as a process: what it imports, and the consoles and pipes that it meets."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


def run(*arguments, stdout=subprocess.PIPE, **environment):
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=ROOT,
        env=os.environ | environment,
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
    )


@pytest.mark.parametrize("line", ["--help", "construct --help", "--version"])
def test_help_loads_nothing_heavy(line):
    result = run("-X", "importtime", "-m", "necc", *line.split())
    loaded = {entry.split("|")[-1].strip() for entry in result.stderr.splitlines()}
    assert (result.returncode, "necc" in result.stdout, "necc.cli" in loaded) == (0, True, True)
    assert not loaded & {"numpy", "networkx", "galois", "pandas", "streamlit", "tqdm"}


def test_an_ascii_console(tmp_path):
    (path := tmp_path / "net.txt").write_text("s -> 東京", encoding="utf-8")
    code = str(tmp_path / "code.json")
    run("-m", "necc", "construct", str(path), "--rate", "1", "-o", code)
    result = run("-m", "necc", "verify", code, PYTHONIOENCODING="ascii")
    assert (result.returncode, result.stderr) == (0, "")
    assert "dim Phi" in result.stdout and "\\u6771\\u4eac" in result.stdout


@pytest.mark.skipif(os.name != "posix", reason="Windows reports a closed pipe in another way")
def test_a_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    result = run("-m", "necc", "info", "tests/fixtures/project-v1.json", stdout=writing)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, "")
