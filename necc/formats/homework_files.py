"""The files of homework, version 1: a student's file, the issued set, and a hand-in.

The set holds every question in full, so marking never has to pose one again. A question holds the
fields of its exercise, of which the network, rate, field and code make up a project.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import fields
from datetime import UTC, datetime
from typing import Annotated, Any, TypeVar

import msgspec

from necc import limits
from necc.errors import InputError, NeccError
from necc.exercises.batch import for_each
from necc.exercises.homework import Assignment, HomeworkSet, Question
from necc.exercises.marking import HandIn
from necc.exercises.setting import code_above
from necc.exercises.table import EXERCISES, exercise_class
from necc.formats.json_shapes import converted
from necc.formats.json_text import compact_json, readable_json
from necc.formats.json_values import check_version
from necc.formats.messages import within
from necc.formats.names import tidy
from necc.formats.project_file import project_from_data, project_to_data
from necc.project import Project

VERSION = 1
ASSIGNMENT, SET, HAND_IN = "necc-homework", "necc-homework-set", "necc-hand-in"
SET_FILE, KEY_FILE, ALL_SHEETS_FILE = "issued-set.json", "key.html", "all-sheets.html"

_IN_PROJECT = ("network", "rate", "field", "code")
_TAKEN = re.compile(r"issued-set|key|all-sheets|con|prn|aux|nul|(com|lpt)\d")  # ours, and Windows'
_STEM_LENGTH = 50

_T = TypeVar("_T")
_Name = Annotated[str, msgspec.Meta(max_length=limits.TITLE_LENGTH)]
_Questions = Annotated[
    list[dict[str, Any]], msgspec.Meta(min_length=1, max_length=limits.HOMEWORK_EXERCISES)
]


class _Sheet(msgspec.Struct):
    id: _Name
    student: _Name
    exercises: _Questions


class _StudentFile(_Sheet):
    title: _Name


class _SetFile(msgspec.Struct):
    title: _Name
    students: Annotated[list[_Sheet], msgspec.Meta(min_length=1, max_length=limits.CLASS_SIZE)]


class _HandInFile(msgspec.Struct):
    id: _Name
    student: _Name
    title: _Name
    answers: list[Any]
    time: _Name = ""


def student_file_text(assignment: Assignment) -> str:
    """A project file that opens on Practice with the homework. Its network is the first one's."""
    first = assignment.questions[0]
    project = Project(first.exercise.network, first.positions, title=assignment.title)
    homework = {"format": ASSIGNMENT, "version": VERSION, "title": assignment.title}
    selection = {"practice_mode": "homework", "homework": homework | _sheet_data(assignment)}
    data = project_to_data(project) | {"page": "practice", "selection": selection}
    return readable_json(data) + "\n"


def set_text(homework: HomeworkSet) -> str:
    """One line for each student."""
    top = compact_json({"format": SET, "version": VERSION, "title": homework.title})
    lines = ",\n".join(compact_json(_sheet_data(each)) for each in homework.assignments)
    return f'{top[:-1]},"students":[\n{lines}\n]}}\n'


def hand_in_text(assignment: Assignment, answers: Sequence[Any]) -> str:
    """The answers in the order of the questions, with None for one that was left out."""
    time = datetime.now(UTC).isoformat(timespec="milliseconds")
    header = _HandInFile(assignment.id, assignment.student, assignment.title, list(answers), time)
    data = {"format": HAND_IN, "version": VERSION, **msgspec.to_builtins(header)}
    return readable_json(data) + "\n"


def assignment_from_data(data: Any) -> Assignment:
    """The homework in a student's file."""
    file = _read(data, ASSIGNMENT, _StudentFile, "homework")
    return _assignment(file, file.title, "The homework is damaged at ")


def set_from_data(data: Any) -> HomeworkSet:
    file = _read(data, SET, _SetFile, "issued set")

    def read(number: int) -> Assignment:
        place = f"The issued set is damaged at students[{number}]"
        sheet, first = file.students[number], file.students[0]
        if [e.get("kind") for e in sheet.exercises] != [e.get("kind") for e in first.exercises]:
            raise InputError(f"{place}: its kinds of exercise are not those of the first student.")
        if sheet.id in ids or sheet.student in names:
            raise InputError(f"{place}: an earlier student has the same id or name.")
        ids.add(sheet.id)
        names.add(sheet.student)
        return _assignment(sheet, file.title, f"{place}.")

    ids: set[str] = set()
    names: set[str] = set()
    assignments = for_each("Reading the issued set", range(len(file.students)), read)
    return HomeworkSet(tidy(file.title), tuple(assignments))


def hand_in_from_data(data: Any, name: str) -> HandIn:
    if _homework_in(data) is not None:
        raise InputError("It is the homework as it was given out, not the file from “Hand in”.")
    file = _read(data, HAND_IN, _HandInFile, "hand-in")
    return HandIn(name, file.id, tidy(file.title), tidy(file.student), file.time, file.answers)


def check_homework(data: Any) -> None:
    """Refuse a file that is being opened as a project if it is damaged homework, or for marking."""
    if isinstance(data, dict) and data.get("format") in (SET, HAND_IN):
        what = "an issued set of homework" if data["format"] == SET else "a hand-in"
        raise InputError(
            f"This file is {what}. Mark it with `necc mark`, or on the Practice page under "
            "Homework → Mark homework."
        )
    if (homework := _homework_in(data)) is not None:
        assignment_from_data(homework)


def check_title(typed: str) -> str:
    title = tidy(typed)
    if len(title) > limits.NAME_LENGTH:
        raise InputError(f"The title is longer than {limits.NAME_LENGTH} characters.")
    return title or "Homework"


def file_stems(names: Sequence[str]) -> list[str]:
    """A harmless file name for each name. No two are equal, even where case is ignored.

    >>> file_stems(["Student 1", "student/1", "../key", "?"])
    ['student-1', 'student-1-2', 'key-2', 'student']
    """
    stems: dict[str, None] = {}
    for name in names:
        folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
        letters = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in folded)
        stem = base = "-".join(letters[:_STEM_LENGTH].split()) or "student"
        number = 1
        while stem in stems or _TAKEN.fullmatch(stem):
            number += 1
            stem = f"{base}-{number}"
        stems[stem] = None
    return list(stems)


def _homework_in(data: Any) -> Any:
    selection = data.get("selection") if isinstance(data, dict) else None
    return selection.get("homework") if isinstance(selection, dict) else None


def _sheet_data(assignment: Assignment) -> dict[str, Any]:
    exercises = [_question_data(question) for question in assignment.questions]
    return {"id": assignment.id, "student": assignment.student, "exercises": exercises}


def _question_data(question: Question) -> dict[str, Any]:
    given = {f.name: getattr(question.exercise, f.name) for f in fields(question.exercise)}
    network, rate, field, code = (given.pop(key, None) for key in _IN_PROJECT)
    project = Project(network, question.positions, rate or 1, field=field)
    if code:
        # A project's code covers its whole network. The channels that do not matter get zeros.
        project = Project(code.network, question.positions).with_code(code).with_network(network)
    settings = msgspec.to_builtins(given)
    return {"kind": question.kind, **settings, "project": project_to_data(project)}


def _assignment(sheet: _Sheet, title: str, prefix: str) -> Assignment:
    questions = []
    for number, data in enumerate(sheet.exercises):
        with within(f"{prefix}exercises[{number}]:", NeccError):
            questions.append(_question(data))
    return Assignment(sheet.id, tidy(title), tidy(sheet.student), tuple(questions))


def _question(data: dict[str, Any]) -> Question:
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in EXERCISES:
        raise InputError(f"its kind must be one of {', '.join(EXERCISES)}.")
    sort, project = exercise_class(kind), project_from_data(data.get("project"))
    given = {}
    for field in fields(sort):
        value = getattr(project, field.name) if field.name in _IN_PROJECT else data.get(field.name)
        if value is None:
            raise InputError(f"its {field.name} is missing.")
        with within(f"in {field.name}:"):
            given[field.name] = value if field.name in _IN_PROJECT else converted(value, field.type)
    if project.code and "code" in given:
        given["code"] = code_above(project.code, given["receiver"])
    exercise = sort(**given)
    exercise.check()
    return Question(kind, exercise, project.positions)


def _read(data: Any, format: str, shape: type[_T], what: str) -> _T:
    if not isinstance(data, dict) or data.get("format") != format:
        raise InputError(f'This is no {what}: it lacks "format": "{format}".')
    check_version(data, what, VERSION)
    with within(f"The {what} is damaged:"):
        return converted(data, shape)
