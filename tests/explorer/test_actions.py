"""Actions are found by name, so these tests stand in for the type checker."""

import ast
import re
from collections import Counter

import pytest

from necc.core.site_files import ASSETS, SITE
from necc.explorer.dispatch import GROUPS
from necc.exports.registry import EXPORTS
from necc.scenes.panel import Button, Options, Table
from necc.views import pages
from necc.views.gallery import example
from necc.views.selection import field_types
from necc.views.state import State
from tests.views.using import PAGES, check_screen

SCRIPTS = "".join(file.read_text("utf-8") for file in ASSETS.glob("*.js"))


def verbs(handlers):
    return {name.removeprefix("on_") for name in dir(handlers) if name.startswith("on_")}


@pytest.mark.parametrize("page", PAGES)
def test_no_handler_shadows_another(page):
    uses = Counter(verb for handlers in (*GROUPS, page) for verb in verbs(handlers))
    assert [verb for verb, times in uses.items() if times > 1] == []


def test_what_the_scripts_send_has_a_handler():
    sent = set(re.findall(r'send\(\s*"(\w+)"', SCRIPTS))
    assert {"step", "node"} <= sent
    assert sent - {"poll", "cancel", "kept"} <= {
        v for each in (*GROUPS, *PAGES) for v in verbs(each)
    }


FILES = [*SITE.glob("necc/views/**/*.py"), *SITE.glob("necc/explorer/**/*.py")]
TREES = {
    file: ast.parse(file.read_text("utf-8")) for file in [*FILES, SITE / "necc/scenes/panel.py"]
}


def places_of_actions():
    """For each class and function that takes an action, which of its arguments that is."""
    places = {}
    for node in (node for tree in TREES.values() for node in ast.walk(tree)):
        if isinstance(node, ast.ClassDef):
            notes = [part.annotation for part in node.body if isinstance(part, ast.AnnAssign)]
        elif isinstance(node, ast.FunctionDef):
            notes = [each.annotation for each in node.args.args if each.arg != "self"]
        else:
            continue
        for place, note in enumerate(notes):
            if note and re.match(r"Action\b", ast.unparse(note)):
                places[node.name] = place
    return places


def written_verbs(tree, places):
    """The first word of every action in a file, even on a screen that no other test reaches."""
    given = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Call):
            place = places.get(ast.unparse(node.func).rpartition(".")[2])
            given += [] if place is None else node.args[place : place + 1]
            given += [keyword.value for keyword in node.keywords if keyword.arg == "action"]
    while given:
        match action := given.pop():
            case ast.Tuple(elts=[ast.Constant(value="set"), ast.Constant(value=key), *_]):
                yield f"set {key}"
            case ast.Tuple(elts=[ast.Constant(value=verb), *_]):
                yield verb
            case ast.Tuple(elts=[ast.Starred(value=inner) | inner, *_]):
                given.append(inner)
            case ast.IfExp():
                given += [action.body, action.orelse]
            case ast.BoolOp():
                given.append(action.values[-1])
            case ast.Name(id="action"):  # a parameter, checked at its calls, or a variable
                yield from assigned_verbs(tree)
            case ast.Constant(value=None):
                pass
            case _:
                yield f"cannot be checked: {ast.unparse(action)}"


def assigned_verbs(tree):
    for node in ast.walk(tree):
        is_assignment = isinstance(node, ast.Assign | ast.AnnAssign) and node.value
        if is_assignment and re.search(r"\baction\b", ast.unparse(node).partition(" = ")[0]):
            tuples = [t for t in ast.walk(node.value) if isinstance(t, ast.Tuple) and t.elts]
            firsts = [t.elts[0] for t in tuples if isinstance(t.elts[0], ast.Constant)]
            yield from (first.value for first in firsts)


def test_every_action_in_the_source_has_a_handler():
    places, unknown, seen = places_of_actions(), [], set()
    for file, tree in TREES.items():
        # A file in a page's folder is for that page, and any other may be for any.
        own = [page for page in PAGES if f"views.{file.parent.name}." in page.__module__]
        known = {verb for handlers in (*GROUPS, *(own or PAGES)) for verb in verbs(handlers)}
        known |= {
            f"set {key}" for page in own or PAGES for key in field_types(page.selection_type())
        }
        written = set(written_verbs(tree, places))
        unknown += [(file.name, verb) for verb in written - known]
        seen |= written
    assert unknown == []
    # The other way round shows that the search misses no action, and that no handler is dead.
    seen |= {*re.findall(r'"(\w+)"', SCRIPTS), "arrive", *(f"export_{name}" for name in EXPORTS)}
    seen |= {"upload_node", "upload_channel"}  # clicks on a preview, which `handle` renames
    assert {verb for handlers in (*GROUPS, *PAGES) for verb in verbs(handlers)} - seen == set()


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
