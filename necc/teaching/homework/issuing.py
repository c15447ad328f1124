"""Setting homework: each student's own instance of the chosen exercises."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, fields, replace
from hashlib import blake2s
from itertools import count
from random import Random
from typing import Any, NamedTuple

from necc.algebra.fields import Field
from necc.codes.code import Code
from necc.core import limits
from necc.errors import InputError, LimitError
from necc.network.graph import Network
from necc.project import Point, Project
from necc.teaching.exercises.exercise import Exercise
from necc.teaching.exercises.numbered import generated_exercise
from necc.teaching.exercises.registry import EXERCISES, exercise_class
from necc.teaching.exercises.setting import (
    MOST_CHANNELS,
    NEWEST_EDITION,
    Edition,
    Setting,
    Unsuitable,
    subnetwork,
)
from necc.teaching.homework.progress import map_with_progress
from necc.words import listed

_PROBES, _ENOUGH_VARIANTS = 24, 6
_TRIES = 10
SECTION = "Section"
"""The one kept column that identifies nobody. Canvas needs it to import marks."""


class Student(NamedTuple):
    """A row of the class list."""

    name: str
    columns: Mapping[str, str] = {}
    """What a gradebook matches on, such as an id and an address, by the list's own headings."""


class Question(NamedTuple):
    kind: str
    exercise: Exercise
    positions: Mapping[str, Point]
    """Empty for a network that is to be laid out afresh."""


@dataclass(frozen=True)
class Assignment:
    """One student's homework."""

    id: str
    """A digest of the rest. A hand-in quotes it, which ties the answers to these questions."""
    title: str
    student: str
    questions: tuple[Question, ...]
    columns: Mapping[str, str] = field(default_factory=dict, compare=False)
    """The student's `columns`. Only the issued set keeps them."""


@dataclass(frozen=True)
class HomeworkSet:
    title: str
    assignments: tuple[Assignment, ...]

    @property
    def kinds(self) -> list[str]:
        """The kind of each question, which is the same for all students."""
        return [question.kind for question in self.assignments[0].questions]

    @property
    def headings(self) -> list[str]:
        """Those of the columns that were kept from the class list."""
        return [*dict.fromkeys(key for each in self.assignments for key in each.columns)]


def issue_homework(
    project: Project,
    students: Sequence[Student],
    kinds: Sequence[str],
    title: str,
    seed: int = 0,
    generated: bool = False,
    issued: Sequence[Assignment] = (),
    edition: Edition = NEWEST_EDITION,
) -> HomeworkSet:
    """For every student, a question of each of the `kinds`, in which a kind may be repeated.

    Assignments that were `issued` before stay as they are, and the other students follow them.
    A student's questions depend on their name and not on their place in the list, except in the
    rare case that two drew the same sheet.
    """
    if not kinds:
        raise InputError("Choose at least one kind of exercise, and at least one of each.")
    setting = replace(Setting.of(project), edition=edition)
    own = set() if generated else {kind for kind in {*kinds} if not _why_generated(setting, kind)}
    kept, late = _match(issued, students)
    if len(kept) + len(late) > limits.CLASS_SIZE:
        raise LimitError(f"A set holds at most {limits.CLASS_SIZE:,} students.")
    sheets_so_far = {_sheet(assignment.questions) for assignment in kept}

    def assign(student: Student) -> Assignment:
        """A student's seeded questions, drawn again if another student has the same sheet."""
        generator = Random(f"{seed}\n{title}\n{student.name}")
        for tries in range(2 * _TRIES):
            on_own = own if tries < _TRIES else set()
            questions = _questions(project, setting, kinds, on_own, generator)
            if (sheet := _sheet(questions)) not in sheets_so_far:
                break
        sheets_so_far.add(sheet)
        digest = blake2s(repr((title, student.name, sheet)).encode(), digest_size=6).hexdigest()
        return Assignment(digest, title, student.name, questions, student.columns)

    return HomeworkSet(title, (*kept, *map_with_progress("Drawing the exercises", late, assign)))


def repeated_kinds(kinds: Sequence[str], each: int) -> list[str]:
    """The kind of each question on a sheet that has `each` of every kind."""
    if len(kinds) * each > limits.HOMEWORK_EXERCISES:
        raise LimitError(
            f"That makes {len(kinds) * each} exercises, and a sheet holds at most "
            f"{limits.HOMEWORK_EXERCISES}."
        )
    return [kind for kind in kinds for _ in range(each)]


def notes_on_issued(issued: Sequence[Assignment], students: Sequence[Student]) -> list[str]:
    """What becomes of the assignments that were issued before, given today's class list."""
    if not issued:
        return []
    _, late = _match(issued, students)
    listed_again = _issued_places(issued, students).values()
    gone = [f"“{each.student}”" for place, each in enumerate(issued) if place not in listed_again]
    added = listed(f"“{student.name}”" for student in late) or "nobody"
    notes = [f"The questions that were already issued are unchanged. Added: {added}."]
    return notes + [f"No longer on the list, but still in the set: {listed(gone)}."] * bool(gone)


def _match(
    issued: Sequence[Assignment], students: Sequence[Student]
) -> tuple[list[Assignment], list[Student]]:
    """The issued assignments with the list's columns, and the students who have none yet."""
    kept, late = list(issued), []
    places = _issued_places(issued, students)
    names = {each.student for each in issued}
    taken = names | {student.name for student in students}
    for number, student in enumerate(students):
        if (place := places.get(number)) is not None:
            kept[place] = replace(kept[place], columns={**kept[place].columns, **student.columns})
        elif student.name in names:  # a namesake of someone who has a sheet
            taken.add(name := numbered_name(student.name, taken))
            late.append(student._replace(name=name))
        else:
            late.append(student)
    return kept, late


def _issued_places(issued: Sequence[Assignment], students: Sequence[Student]) -> dict[int, int]:
    """For each student with a sheet its place in `issued`, found by an id or else by the name."""
    old_ids = _unique_ids([each.columns for each in issued])
    new_ids = _unique_ids([student.columns for student in students])
    by_id = {place: new_ids[key] for key, place in old_ids.items() if key in new_ids}
    places = {number: place for place, number in by_id.items()}
    by_name = {each.student: place for place, each in enumerate(issued) if place not in by_id}
    for number, (name, columns) in enumerate(students):
        if number not in places and name in by_name:
            old = issued[by_name[name]].columns
            # Someone of the same name whose ids are all different is another person.
            shared = [key for key in columns if key != SECTION and columns[key] and old.get(key)]
            if not shared or any(columns[key] == old[key] for key in shared):
                places[number] = by_name[name]
    return places


def _unique_ids(rows: Sequence[Mapping[str, str]]) -> dict[tuple[str, str], int]:
    """The number of the row by heading and value, for the values that only one row has."""
    cells = [(cell, number) for number, row in enumerate(rows) for cell in row.items()]
    counts = Counter(cell for cell, _ in cells)
    return {cell: n for cell, n in cells if cell[1] and counts[cell] == 1 and cell[0] != SECTION}


def numbered_name(name: str, taken: Container[str]) -> str:
    """The first of "Name (2)", "Name (3)", … that is not taken."""
    return next(free for number in count(2) if (free := f"{name} ({number})") not in taken)


def _sheet(questions: Sequence[Question]) -> tuple[str, ...]:
    """A fingerprint for each question, by which two students' sheets are compared."""
    return tuple(_fingerprint(question.exercise) for question in questions)


def notes_on_networks(setting: Setting, kinds: Sequence[str]) -> list[str]:
    """A sentence for each kind that the class gets on generated networks."""
    setting = replace(setting, edition=NEWEST_EDITION)
    reasons = {kind: _why_generated(setting, kind) for kind in kinds}
    return [
        f"{EXERCISES[kind]} exercises are on generated networks, because on yours {reason}."
        for kind, reason in reasons.items()
        if reason
    ]


def _why_generated(setting: Setting, kind: str) -> str:
    """Why a class cannot get this kind on the lecturer's network, as a clause. "" if it can."""
    variants, reason = set(), ""
    for probe in range(_PROBES):
        try:
            variants.add(_fingerprint(_on_own_network(setting, kind, Random(probe))))
        except Unsuitable as error:
            reason = str(error)
        if len(variants) >= _ENOUGH_VARIANTS:
            return ""
        if setting.edition > 1 and probe > 2 and not variants:
            break  # the network offers one seldom or never
    return "there are too few different ones for a class" if variants else reason


def _questions(
    project: Project, setting: Setting, kinds: Sequence[str], own: set[str], generator: Random
) -> tuple[Question, ...]:
    """One student's questions, all different. The kinds in `own` use the project's network."""
    questions: dict[str, Question] = {}
    for number, kind in enumerate(kinds):
        tries = 0
        while len(questions) == number:
            tries += 1
            with suppress(Unsuitable):
                if kind in own and tries <= _TRIES:
                    question = _own_question(project, setting, kind, generator)
                else:
                    # The turn picks the network's shape: one for all, so that the sheets are fair.
                    turn = kinds[:number].count(kind)
                    exercise = generated_exercise(kind, generator, turn, setting.edition)
                    question = Question(kind, exercise, {})
                questions.setdefault(_fingerprint(question.exercise), question)
    return tuple(questions.values())


def _own_question(project: Project, setting: Setting, kind: str, generator: Random) -> Question:
    """A question on the project's network, cut down to the relevant part if that is large."""
    exercise = _on_own_network(setting, kind, generator)
    if len(project.network.channels) <= MOST_CHANNELS:
        is_placed = len(project.positions) == len(project.network.nodes)
        return Question(kind, exercise, project.positions if is_placed else {})
    # A large network would be illegible on paper.
    part = subnetwork(project.network, set(exercise.relevant_channels))
    return Question(kind, replace(exercise, network=part), {})


def _on_own_network(setting: Setting, kind: str, generator: Random) -> Exercise:
    """Draw an exercise of this kind on the lecturer's own network."""
    return exercise_class(kind).pose(replace(setting, turn=generator.randrange(10**6)), generator)


def _fingerprint(exercise: Exercise) -> str:
    """The exercise's fields as text that is equal for equal exercises."""

    def spelled(value: Any) -> Any:
        """A network, code or field as plain values. Anything else is returned unchanged."""
        match value:
            case Network():
                return [tuple(channel) for channel in value.channels]
            case Code():
                return spelled(value.field), value.coefficients
            case Field():
                return value.order, value.polynomial
        return value

    return repr([spelled(getattr(exercise, given.name)) for given in fields(exercise)])
