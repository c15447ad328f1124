"""Actions are found by name, so these tests stand in for the type checker."""

import re
from collections import Counter

import pytest

from necc.explorer.commands import GROUPS
from necc.scenes.panel import Button, Options, Table
from necc.site_files import ASSETS, SITE
from necc.views import pages
from necc.views.gallery import example
from necc.views.state import State
from tests.views.using import PAGES, check_screen


def verbs(handlers):
    return {name.removeprefix("on_") for name in dir(handlers) if name.startswith("on_")}


@pytest.mark.parametrize("page", PAGES)
def test_no_handler_shadows_another(page):
    uses = Counter(verb for handlers in (*GROUPS, page) for verb in verbs(handlers))
    assert [verb for verb, times in uses.items() if times > 1] == []


def test_what_the_scripts_send_has_a_handler():
    scripts = "".join(file.read_text("utf-8") for file in ASSETS.glob("*.js"))
    sent = set(re.findall(r'send\(\s*"(\w+)"', scripts))
    assert {"step", "node"} <= sent
    assert sent - {"poll", "cancel"} <= {v for each in (*GROUPS, *PAGES) for v in verbs(each)}


@pytest.mark.parametrize(
    "block",
    [
        Button("", ("udno",)),
        Button("", ("undo", 1)),
        Button("", ("set", "cutz", "rank")),
        Options("", ("set", "cuts"), [("rank", ""), ("pahts", "")], []),
        Table("", [], [[Button("", ("errring", "e1"))]]),
    ],
)
def test_a_misspelt_action_is_caught(block):
    page = pages.page_class("cuts")(State(example("butterfly")))
    check_screen(page, [Button("", ("set", "cuts", "rank")), Button("", ("undo",))])
    with pytest.raises((AssertionError, TypeError, KeyError, ValueError)):
        check_screen(page, [block])


def test_the_table_of_pages_agrees_with_the_files_and_the_classes():
    assert set(pages.PAGES) == {file.stem for file in SITE.glob("pages/*.py")}
    for key in pages.PAGES:
        assert f'show("{key}")' in (SITE / "pages" / f"{key}.py").read_text("utf-8")
    assert [page.route for page in PAGES] == ["", *list(pages.PAGES)[1:]]
