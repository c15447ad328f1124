"""The manual's examples run, and what it points to exists."""

import importlib
import re
from functools import reduce
from pathlib import Path

import pytest

import necc
from necc.views.gallery import EXAMPLES

ROOT = Path(__file__).resolve().parents[1]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*/*.md"))]}
EXAMPLE_CODE = {
    f"{name}-{number}": code
    for name, path in PAGES.items()
    for number, code in enumerate(re.findall(r"```python\n(.*?)```", path.read_text("utf-8"), re.S))
}


def text(name):
    return PAGES[name].read_text("utf-8")


@pytest.mark.parametrize("name", EXAMPLE_CODE)
def test_an_example_runs(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(compile(EXAMPLE_CODE[name], name, "exec"), {})


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", re.sub("`.*?`", "", text(name))):
        path = PAGES[name].parent / (target or name)
        assert path.exists(), target
        if anchor:
            titles = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [title.lower().replace(" ", "-") for title in titles]


def test_the_map_of_the_paper_names_real_functions():
    table = text("paper.md").split("## ")[0]
    for name in re.findall(r"`([\w.]+)`", table):
        module, _, function = name.rpartition(".")
        if name.startswith("necc."):
            assert callable(getattr(importlib.import_module(module), function))
        else:
            assert callable(reduce(getattr, name.split("."), necc))


def test_the_public_names_and_the_examples_are_all_listed():
    assert [name for name in necc.__all__ if name not in text("library.md")] == []
    assert [key for key in EXAMPLES if f"{key}`" not in text("explorer.md")] == []


@pytest.mark.parametrize("path", sorted(ROOT.glob("docs/guides/*.md")), ids=lambda path: path.name)
def test_a_guide_is_short(path):
    assert len(path.read_text("utf-8").split()) <= 1200


def test_the_readme_leads_to_every_page():
    assert [name for name in PAGES if name != "README.md" and name not in text("README.md")] == []


@pytest.mark.parametrize("name", PAGES)
def test_the_files_that_a_page_names_exist(name):
    paths = re.findall(r"`((?:necc|tests|assets|benchmarks)/[\w./-]*)`", text(name))
    assert [path for path in paths if not (ROOT / path).exists()] == []
