"""The Practice page, driven by the actions that the browser would send."""

import json
import os
import random
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from necc.algebra.fields import finite_field
from necc.explorer.dispatch import handle
from necc.formats.native.links import decode_link
from necc.network import families
from necc.project import Project
from necc.render.figure import figure_of
from necc.render.html import blocks_html
from necc.scenes.layout import in_layers, placed
from necc.scenes.panel import (
    Control,
    Copyable,
    Details,
    Group,
    Heading,
    Options,
    Paragraph,
    StepTitle,
    Table,
    walk,
)
from necc.scenes.text import plain
from necc.teaching.exercises.registry import EXERCISES
from necc.views import gallery
from necc.views.practice.page import PracticePage
from necc.views.state import State
from tests.codes.samples import reference_of
from tests.network.samples import network_of

BUTTERFLY = gallery.example("butterfly")
CHECK, HINT, SOLUTION, NEXT = ["check"], ["hint"], ["solution"], ["step", 1]
JUNK = [None, True, -1, 2, 10**30, 1.5, "", "e1", [], [[]], [1], [9, 9], ["e1", 3, {}], {}]
JUNK += [{"e1": "x", "e2": 99, "e3": 1}, {"paths": [1, None], "active": 7}, {"s": [1, "2"]}]


def act(state, *actions):
    for action in actions:
        state = handle(PracticePage, state, action)
        assert json.loads(json.dumps(state.selection)) == state.selection
        assert "fault in necc" not in notice(state)
    return state


def notice(state):
    return plain(state.notice.blocks[0].text) if state.notice else ""


def shown(state):
    screen = PracticePage(state).screen()
    return figure_of(screen.scene), blocks_html([*screen.panel, *screen.bar])


def words(state):
    screen = PracticePage(state).screen()
    blocks = walk([*screen.panel, *screen.bar])
    return " ".join(plain(b.text) for b in blocks if isinstance(b, Heading | Paragraph))


def clicks(*channels):
    return [["channel", channel] for channel in channels]


def solving(state):
    """The actions that enter the worked solution's answer."""
    page = PracticePage(state)
    exercise = page.view.exercise
    match type(exercise).__module__.rpartition(".")[2], exercise.solution:
        case "cut", channels:
            return clicks(*channels)
        case "rank", rank:
            return [["answer", 0, rank]]
        case "paths", {"paths": paths}:
            return clicks(*(e for path in paths for e in path if e not in exercise.pattern))
        case "error", errors:
            return clicks(*(e for e, z in errors.items() for _ in range(z)))
    values = exercise.solution
    return [["answer", place, str(value)] for place, value in enumerate(values)]


def large(network, rate=1):
    return Project(network, in_layers(network), rate)


PROJECTS = {key: gallery.example(key) for key in gallery.EXAMPLES} | {
    "lone source": gallery.blank(),
    "rate above every cut": BUTTERFLY.with_rate(9),
    "extension field": gallery.example("combination-6-4").with_field(finite_field(8)),
    "large field": BUTTERFLY.with_field(finite_field(65537)),
    "dispersion": replace(BUTTERFLY, kind="dispersion", rate=2),
    "unreachable": placed(Project(network_of("s a, s a, s t, a t, a t, x a, x t, y x"))),
    "large": large(families.layered(6, 5), 2),
}


@pytest.mark.parametrize("key", PROJECTS)
def test_every_kind_can_be_tried_and_solved_on_any_project(key):
    generator = random.Random(key)
    for kind in EXERCISES:
        start = State(PROJECTS[key], {"exercise": kind})
        assert "Hint" not in words(start) and "Right." not in words(start)
        assert "Hint 1." in words(act(start, HINT)) and "Hint 2." in words(act(start, *[HINT] * 3))
        assert any(
            isinstance(b, StepTitle)
            for b in walk(PracticePage(act(start, SOLUTION)).screen().panel)
        )
        view = PracticePage(start).view
        for _ in range(2):
            guess = clicks(*generator.choices(list(view.network.channel_index), k=3))
            shown(act(start, *guess, ["answer", 0, 1], CHECK))
        solved = act(start, *solving(start), CHECK)
        assert "✓ Right." in words(solved) and "Solved 1 of 1, 1 at the first try" in words(solved)
        shown(solved)
        assert solved.project is start.project and not solved.past


def test_a_network_that_offers_no_such_exercise_says_why():
    assert "generated" not in words(State(BUTTERFLY))
    assert "no node has the capacity of 3" in words(State(BUTTERFLY, {"exercise": "word"}))
    assert "is a generated network" in words(State(gallery.blank()))


def test_dragging_a_generated_node_leaves_the_project_alone():
    state = act(State(BUTTERFLY), ["pick", "exercise_generated", True], ["move", "s", 7.2, -90])
    assert PracticePage(state).screen().scene.positions["s"] == (7, -90)
    assert state.project is BUTTERFLY
    own = act(State(BUTTERFLY), *clicks("e1"), ["move", "s", 7, -90])
    assert own.project.positions["s"] == (7, -90) and PracticePage(own).view.chosen == ["e1"]


@pytest.mark.parametrize(
    "change",
    [
        NEXT,
        ["exercise_set", "12"],
        ["exercise_number", "3"],
        ["pick", "exercise", "paths"],
        ["pick", "exercise_generated", True],
        ["rate", 2],
        ["field", 7],
        ["example", "mesh"],
    ],
)
def test_an_attempt_does_not_outlive_its_exercise(change):
    tried = act(State(BUTTERFLY), *clicks("e1"), HINT, CHECK)
    assert "Not yet." in words(tried)
    attempt = PracticePage(act(tried, change)).attempt
    assert (attempt.answer, attempt.showing, attempt.hints) == (None, "", 0)


def test_an_attempt_does_not_outlive_a_rewiring():
    tried = act(State(BUTTERFLY), *clicks("e1"), CHECK)
    rewired = network_of("s a, s b, a t1, a c, b c, b t2, c d, d t1, c t2")
    assert PracticePage(tried.edit(BUTTERFLY.with_network(rewired))).attempt.answer is None


def test_the_tally_counts_each_exercise_once():
    both = clicks("e1", "e2")  # a minimum cut for each receiver of the butterfly
    state = act(State(BUTTERFLY, {"exercise_edition": 1}), CHECK)
    assert "None tried yet" in words(state) and "Click the channels" in words(state)
    state = act(state, *both, CHECK, CHECK, SOLUTION, NEXT, ["step", -1], *both, CHECK)
    assert "Solved 1 of 1, 1 at the first try" in words(state)
    state = act(state, NEXT, both[0], CHECK, both[1], CHECK)
    assert "Solved 2 of 2, 1 at the first try" in words(state)
    state = act(state, NEXT, SOLUTION, *both, CHECK)
    assert "Solved 2 of 3, 1 at the first try" in words(state)


@pytest.mark.parametrize("kind", EXERCISES)
def test_a_link_gives_the_exercise_without_the_progress(kind):
    fresh = act(State(BUTTERFLY), ["pick", "exercise", kind], ["exercise_set", " 41 "], NEXT)
    shared = act(fresh, *solving(fresh), CHECK, SOLUTION, ["share", "/"])
    (link,) = (block.text for block in shared.notice.blocks if isinstance(block, Copyable))
    assert shown(State(*decode_link(link.partition("?p=")[2]))) == shown(fresh)


def questions():
    selections = (
        {"exercise": k, "exercise_generated": g} for k in EXERCISES for g in (False, True)
    )
    return ascii([shown(State(gallery.example("mesh"), selection)) for selection in selections])


def test_a_set_is_the_same_in_another_process():
    script = "from tests.views.test_practice_page import questions; print(questions())"
    output = subprocess.check_output(
        [sys.executable, "-c", script],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"PYTHONHASHSEED": "random"},
        text=True,
    )
    assert output.strip() == questions()


@pytest.mark.parametrize("kind", EXERCISES)
def test_sets_and_numbers_give_different_exercises(kind):
    selections = (
        {"exercise": kind, "exercise_generated": True, "exercise_set": s, "exercise_number": n}
        for s in (1, 2)
        for n in (1, 2, 3)
    )
    screens = [PracticePage(State(BUTTERFLY, selection)).screen() for selection in selections]
    assert len({(screen.scene.network, blocks_html(screen.panel)) for screen in screens}) == 6


@pytest.mark.parametrize("kind", ["error", "word"])
def test_the_matrix_shown_is_that_of_the_users_own_code(kind):
    project = gallery.example("repeated-relay")
    page = PracticePage(State(project, {"exercise": kind}))
    tables = [block for block in walk(page.screen().panel) if isinstance(block, Table)]
    code = reference_of(project.code)
    observed = code.graph.into([page.numbered.exercise.receiver])
    felt = [row for row in code.rows([0, 1, *code.graph.channels], observed) if any(row)]
    assert [[*map(int, row[1:])] for table in tables for row in table.rows] == felt


def test_an_extension_field_comes_with_its_tables():
    state = State(BUTTERFLY.with_field(finite_field(4)), {"exercise": "error"})
    tables = {b.title: b for b in walk(PracticePage(state).screen().panel) if isinstance(b, Table)}
    assert tables["Sums in GF(4)"].rows[2][1:] == [*"2301"]
    assert tables["Products in GF(4)"].rows[2][1:] == [*"0231"]


@pytest.mark.parametrize(
    ("kind", "action", "message"),
    [
        ("kernel", ["answer", 0, "5"], "0 to 4"),
        ("kernel", ["answer", 0, "x"], "0 to 4"),
        ("kernel", ["channel", "e9"], "no part"),
        ("error", ["answer", "e1", "1, 2"], "one number"),
        ("cut", ["exercise_set", "abc"], "whole number"),
        ("cut", ["exercise_set", "0"], "from 1 to"),
        ("cut", ["exercise_number", "1000"], "from 1 to 999"),
    ],
)
def test_bad_input_is_named_and_changes_nothing(kind, action, message):
    state = act(State(BUTTERFLY, {"exercise": kind}), action)
    assert message in notice(state) and state.selection == {"exercise": kind}


@pytest.mark.parametrize("kind", EXERCISES)
def test_junk_in_the_selection_is_ignored(kind):
    base = {"exercise": kind, "exercise_generated": True}
    stamp = PracticePage(State(BUTTERFLY, base)).numbered.stamp
    question = shown(State(BUTTERFLY, base))
    for junk in JUNK:
        assert shown(State(BUTTERFLY, base | {"attempt": junk, "tally": junk})) == question
        attempt = {"stamp": stamp, "answer": junk, "hints": junk, "moved": junk}
        for showing in (junk, "verdict"):
            kept = attempt if showing is junk else {"stamp": stamp, "answer": junk}
            state = State(BUTTERFLY, base | {"attempt": kept | {"showing": showing}})
            shown(state)
            shown(act(state, *clicks("e1", "nowhere"), CHECK, HINT))
        keys = ("exercise", "exercise_set", "exercise_number", "exercise_generated")
        assert "Find a minimum cut" in words(State(BUTTERFLY, dict.fromkeys(keys, junk)))


def in_view(blocks):
    """The blocks without those inside menus and folds."""
    for block in blocks:
        yield from in_view(block.blocks) if isinstance(block, Group) else [block]


@pytest.mark.parametrize("kind", EXERCISES)
def test_the_page_has_few_controls_and_folds_the_papers_terms_away(kind):
    start = State(gallery.example("trident"), {"exercise": kind})
    solved = act(start, *solving(start), CHECK)
    for state in (start, act(start, HINT), act(start, HINT, HINT), act(start, SOLUTION), solved):
        screen = PracticePage(state).shown()
        blocks = [*in_view([*screen.panel, *screen.bar])]
        controls = [b for b in blocks if isinstance(b, Control | Details)]
        assert sum(len(b.options) if isinstance(b, Options) else 1 for b in controls) <= 15
        texts = [b.text for b in blocks if isinstance(b, Heading | Paragraph)]
        texts += [
            t for b in blocks if isinstance(b, Table) for r in (b.columns, *b.rows) for t in r
        ]
        texts += [arrow.label for arrow in screen.scene.imaginary]
        assert not re.search("[′\u0303ρδω]|CUT|Lemma", plain(" ".join(texts)))
        assert "In the paper's terms" in [b.summary for b in blocks if isinstance(b, Details)]


def test_an_exercise_is_answered_by_a_right_check_or_by_revealing_it():
    start = State(BUTTERFLY)
    assert not PracticePage(start).is_answered
    assert not PracticePage(act(start, *clicks("e1"), CHECK)).is_answered
    assert PracticePage(act(start, *clicks("e1", "e2"), CHECK)).is_answered
    revealed = PracticePage(start).revealed()
    assert PracticePage(revealed).is_answered and "None tried yet" in words(revealed)


def test_the_header_names_the_field_of_the_exercise():
    selection = {"exercise": "kernel", "exercise_number": 2, "exercise_edition": 2}
    page = PracticePage(State(BUTTERFLY.with_field(finite_field(3)), selection))
    page.screen()
    assert page.numbered.generated and page.field_in_use.order == 5
