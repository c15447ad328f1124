"""docs/reference/extending.md, followed to the letter on a copy of necc."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]

TRIAL = """
import pathlib, necc
from necc.cli import main
from necc.explorer.actions.settings import field_menu
from necc.views.pages import page_class
from tests.views.using import User

assert pathlib.Path(necc.__file__).parents[1] == pathlib.Path.cwd()
user = User(page_class("loss")).do("channel", "e7")
assert "Without e₇, C falls at t₁, t₂ and d" in user.text, user.text
assert "Click a channel" in user.do("set", "lost", None).text

pathlib.Path("net.sif").write_text("s pp a t\\na pp t\\n")
assert necc.read_network("net.sif").capacity("t") == 2
assert main("construct net.sif --rate 1 --method lucky -o code.json".split()) == 0
code = necc.read_code("code.json")
assert (code.method, code.field.order, code.min_distance("t")) == ("lucky", 1009, 2)
assert "lucky draw" in str(field_menu(user.page(user.state)))

# A kind is one line too. This one asks what broadcast asks.
from necc.kinds import KINDS
KINDS["relay"] = KINDS["broadcast"]._replace(benefit="every relay")
classes = User(page_class("debug"), "not-broadcast", debug="classes").table("Classes")
assert classes["relay"] == ["every relay", classes["broadcast"][1]] and "✗" in classes["relay"][1]
assert main("export code.json --view loss -o loss.svg".split()) == 0
"""


def test_the_page_the_format_and_the_method_work(tmp_path):
    for part in ("necc", "pages", "assets", "tests/views"):
        shutil.copytree(ROOT / part, tmp_path / part)
    (tmp_path / "tests" / "__init__.py").touch()
    guide = (ROOT / "docs/reference/extending.md").read_text("utf-8")
    blocks = re.findall(r"```(python|diff) (\S+)\n(.*?)```", guide, re.DOTALL)
    assert len(blocks) == 7
    for language, name, text in blocks:
        file = tmp_path / name
        if language == "diff":
            old, new = (
                "".join(line[1:] for line in text.splitlines(True) if line[0] != left_out)
                for left_out in "+-"
            )
            assert old in file.read_text("utf-8"), name
            text = file.read_text("utf-8").replace(old, new)
        file.write_text(text, "utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    trial = subprocess.run(
        [sys.executable, "-c", TRIAL], cwd=tmp_path, env=environment, capture_output=True, text=True
    )
    assert trial.returncode == 0, trial.stderr
