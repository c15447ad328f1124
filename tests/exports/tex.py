"""Compiling with pdflatex. Without it the tests skip, except where CI is set."""

import os
import re
import shutil
import subprocess

import pytest

needs_tex = pytest.mark.skipif(
    not (os.environ.get("CI") or (shutil.which("pdflatex") and shutil.which("pdftotext"))),
    reason="pdflatex and pdftotext are not installed",
)


def compiled(source, folder):
    """The text on each page. Nothing may overflow, and no character may be dropped."""
    (folder / "file.tex").write_bytes(source)
    command = ["pdflatex", "-interaction=batchmode", "-halt-on-error", "file.tex"]
    status = subprocess.run(command, cwd=folder, capture_output=True, timeout=300).returncode
    log = (folder / "file.log").read_text("latin-1")
    assert status == 0, log[-1500:]
    assert re.findall("Overfull.*|Missing character.*", log) == []
    text = subprocess.check_output(["pdftotext", "-raw", "file.pdf", "-"], cwd=folder)
    return text.decode().split("\f")[:-1]
