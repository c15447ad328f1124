"""No fixed answer is right for more than about a third of the exercises of a kind."""

from collections import Counter
from itertools import combinations, product

import pytest

from necc.algebra.fields import finite_field
from necc.teaching.exercises.numbered import ExerciseId, numbered_exercise
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.exercises.setting import Setting
from necc.teaching.homework.issuing import Student, issue_homework
from necc.views import gallery

COUNT = 90
ABOUT_A_THIRD = 0.37


def routes(network, node, end):
    if node == end:
        return [()]
    onward = ((e, routes(network, network.channel(e).head, end)) for e in network.outgoing(node))
    return [(e, *rest) for e, rests in onward for rest in rests]


def candidates(kind, exercise):
    """Answers among which are all the right ones."""
    network = exercise.network
    if kind == "cut":
        # A minimum cut has one channel of each of the disjoint paths.
        return (tuple(sorted(cut)) for cut in product(*exercise.best.paths))
    if kind == "paths":
        starts = [network.channel(s[0]).head if s else network.source for s in exercise.starts]
        return product(*(routes(network, start, exercise.receiver) for start in starts))
    if kind == "kernel":
        return product(range(exercise.field.order), repeat=exercise.input_count)
    if kind == "error":
        weight, field = len(exercise.solution), exercise.field
        # A multiple of a right answer is right, so those that begin with 1 stand for all.
        return (
            dict(zip(channels, (1, *values), strict=True))
            for channels in combinations(exercise.relevant_channels, weight)
            for values in product(range(1, field.order), repeat=weight - 1)
        )
    return [exercise.solution]


def right_answers(kind, exercise):
    found = [a for a in candidates(kind, exercise) if exercise.judge(a) is None]
    if kind == "paths":  # an answer may name the given start of a path, or leave it out
        found += [tuple(s + p for s, p in zip(exercise.starts, a, strict=True)) for a in found]
    assert found
    return set(map(repr, found))


def best_guess(kind, exercises):
    """The share of the exercises that the most successful fixed answer passes."""
    answers = {exercise: right_answers(kind, exercise) for exercise in set(exercises)}
    passed = Counter(answer for exercise in exercises for answer in answers[exercise])
    return max(passed.values()) / len(exercises)


def homework(project, kind, edition=2, count=COUNT):
    students = [Student(f"Student {n}") for n in range(count)]
    # With a second question on the sheet, students may share the first.
    issued = issue_homework(project, students, [kind, "rank"], "Week 3", edition=edition)
    return [assignment.questions[0].exercise for assignment in issued.assignments]


def practice(project, kind):
    ids = (ExerciseId(kind, 1 + n % 7, 2 + n // 7, edition=2) for n in range(COUNT))
    return [numbered_exercise(Setting.of(project), which).exercise for which in ids]


@pytest.mark.parametrize("kind", EXERCISES)
def test_no_guess_passes_much_of_a_class(kind):
    assert best_guess(kind, homework(gallery.example("trident"), kind)) <= ABOUT_A_THIRD


# Kernel exercises are generated here as they are for the class above, and are slow to draw.
@pytest.mark.parametrize("kind", [kind for kind in EXERCISES if kind != "kernel"])
def test_no_guess_passes_much_of_practice_on_a_small_network_and_field(kind):
    project = gallery.example("butterfly").with_field(finite_field(3))
    assert best_guess(kind, practice(project, kind)) <= ABOUT_A_THIRD


def test_the_measure_finds_the_guess_that_passes_edition_1():
    assert best_guess("kernel", homework(gallery.example("trident"), "kernel", 1, 30)) > 0.6
