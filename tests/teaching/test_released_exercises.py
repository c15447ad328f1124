"""Links to exercises, and attempts kept in a browser, as each edition made them."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

from necc.formats.native.links import decode_link
from necc.views.practice.page import PracticePage
from tests.views.using import User

FIXTURES = Path(__file__).parents[1] / "fixtures"
PROJECTS, LINKS = (
    json.loads((FIXTURES / name).read_text("utf-8"))
    for name in ("exercises-v1.json", "exercise-links-v1.json")
)


def digest(exercise):
    """Of all that the question gives."""
    facts = [exercise.network.channels]
    if hasattr(exercise, "conditions"):
        zeros = [0] * exercise.input_count
        conditions = [
            [c.pattern, exercise.form(c), c.inputs, exercise.matrix(c, zeros).tolist()]
            for c in exercise.conditions
        ]
        facts += [exercise.field.order, exercise.channel, conditions]
    else:
        rows = exercise.rows.tolist() if hasattr(exercise, "rows") else None
        facts += [
            exercise.receiver,
            *(getattr(exercise, k, None) for k in ("pattern", "word")),
            rows,
        ]
    return sha256(json.dumps(facts).encode()).hexdigest()[:12]


@pytest.mark.parametrize("stored", PROJECTS, ids=lambda stored: stored["title"])
def test_a_released_link_gives_the_same_exercise_and_its_attempt_opens(stored):
    project, _ = decode_link(stored["link"])
    for solved in stored["solved"]:
        user = User(PracticePage, project, **solved["selection"])
        page = PracticePage(user.state)
        assert digest(page.numbered.exercise) == solved["question"], solved["selection"]
        assert "✓ Right." in user.text
        assert page.selected.tally == {page.numbered.stamp: "first"}


def question(user):
    return digest(PracticePage(user.state).numbered.exercise)


@pytest.mark.parametrize("stored", LINKS, ids=lambda stored: stored["title"])
def test_a_link_of_edition_1_keeps_its_exercise_and_the_next_one(stored):
    project, _ = decode_link(stored["link"])
    for exercise in stored["exercises"]:
        user = User(PracticePage, project, **exercise["selection"])
        assert question(user) == exercise["question"], exercise["selection"]
        if "next" in exercise:
            assert question(user.do("step", 1)) == exercise["next"], exercise["selection"]


def test_a_new_visitor_or_another_set_gets_the_newest_edition():
    def edition(user):
        return PracticePage(user.state).which.edition

    assert edition(User(PracticePage).do("pick", "exercise", "kernel").do("step", 1)) == 2
    linked = User(PracticePage, exercise_number=2)
    assert edition(linked.do("step", -1).do("step", 1).do("pick", "exercise", "rank")) == 1
    assert edition(linked.do("exercise_set", "7")) == 2


def test_the_exercises_of_edition_2_never_change():
    for stored in json.loads((FIXTURES / "exercises-v2.json").read_text("utf-8")):
        user = User(PracticePage, stored["example"], **stored["selection"])
        assert question(user) == stored["question"], stored
