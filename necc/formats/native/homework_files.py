"""The files of homework, version 1: a student's file, the issued set, and a hand-in.

The set holds every question in full, so marking never has to pose one again. A question holds the
fields of its exercise, of which the network, rate, field and code make up a project.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import UTC, datetime
from typing import Annotated, Any, TypeVar

import msgspec

from necc.core import limits
from necc.errors import InputError, NeccError
from necc.formats.json_text import compact_json, readable_json
from necc.formats.messages import within
from necc.formats.names import clean_name
from necc.formats.native.json_shapes import check_version, converted
from necc.formats.native.project_file import project_from_data, project_to_data
from necc.project import Project
from necc.teaching.exercises.registry import EXERCISES, exercise_class
from necc.teaching.exercises.setting import upstream_code
from necc.teaching.homework.issuing import Assignment, HomeworkSet, Question
from necc.teaching.homework.marking import HandIn
from necc.teaching.homework.progress import map_with_progress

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


class _IssuedSheet(_Sheet):
    columns: dict[_Name, _Name] = {}


class _SetFile(msgspec.Struct):
    title: _Name
    students: Annotated[
        list[_IssuedSheet], msgspec.Meta(min_length=1, max_length=limits.CLASS_SIZE)
    ]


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


def issued_set_text(homework: HomeworkSet) -> str:
    """The issued set as JSON, with one line for each student."""
    top = compact_json({"format": SET, "version": VERSION, "title": homework.title})
    sheets = (_sheet_data(each) | {"columns": {**each.columns}} for each in homework.assignments)
    lines = ",\n".join(map(compact_json, sheets))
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
    """The issued set that parsed JSON describes, checked for damage."""
    file = _read(data, SET, _SetFile, "issued set")

    def read(number: int) -> Assignment:
        """One student's assignment, checked against those of the earlier students."""
        place = f"The issued set is damaged at students[{number}]"
        sheet, first = file.students[number], file.students[0]
        if [e.get("kind") for e in sheet.exercises] != [e.get("kind") for e in first.exercises]:
            raise InputError(f"{place}: its kinds of exercise are not those of the first student.")
        if sheet.id in ids or sheet.student in names:
            raise InputError(f"{place}: an earlier student has the same id or name.")
        ids.add(sheet.id)
        names.add(sheet.student)
        columns = {clean_name(key): clean_name(value) for key, value in sheet.columns.items()}
        return replace(_assignment(sheet, file.title, f"{place}."), columns=columns)

    ids: set[str] = set()
    names: set[str] = set()
    assignments = map_with_progress("Reading the issued set", range(len(file.students)), read)
    return HomeworkSet(clean_name(file.title), tuple(assignments))


def hand_in_from_data(data: Any, name: str) -> HandIn:
    """The hand-in that parsed JSON describes. `name` is the name of its file."""
    if _homework_in(data) is not None:
        raise InputError("It is the homework as it was given out, not the file from “Hand in”.")
    file = _read(data, HAND_IN, _HandInFile, "hand-in")
    return HandIn(
        name, file.id, clean_name(file.title), clean_name(file.student), file.time, file.answers
    )


def check_homework(data: Any) -> None:
    """Refuse a file that is being opened as a project if it is damaged homework, or for marking."""
    if isinstance(data, dict) and data.get("format") in (SET, HAND_IN):
        what = "an issued set of homework" if data["format"] == SET else "a hand-in"
        raise InputError(
            f"This file is {what}. Choose it in the panel of Practice → Homework → Mark homework, "
            "or give it to the command “necc mark”."
        )
    if (homework := _homework_in(data)) is not None:
        assignment_from_data(homework)


def check_title(typed: str) -> str:
    """The cleaned title, or "Homework" if it is empty. Raises if it is too long."""
    title = clean_name(typed)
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


def student_stems(homework: HomeworkSet) -> list[str]:
    """The names of each student's files, without their endings."""
    return file_stems([assignment.student for assignment in homework.assignments])


def _homework_in(data: Any) -> Any:
    """The homework in a project file's data, or None."""
    selection = data.get("selection") if isinstance(data, dict) else None
    return selection.get("homework") if isinstance(selection, dict) else None


def _sheet_data(assignment: Assignment) -> dict[str, Any]:
    """One student's exercises as JSON data."""
    exercises = [_question_data(question) for question in assignment.questions]
    return {"id": assignment.id, "student": assignment.student, "exercises": exercises}


def _question_data(question: Question) -> dict[str, Any]:
    """A question as JSON data: its kind, its settings and a project with its network."""
    given = {f.name: getattr(question.exercise, f.name) for f in fields(question.exercise)}
    network, rate, field, code = (given.pop(key, None) for key in _IN_PROJECT)
    project = Project(network, question.positions, rate or 1, field=field)
    if code:
        # A project's code covers its whole network. The channels that do not matter get zeros.
        project = Project(code.network, question.positions).with_code(code).with_network(network)
    settings = msgspec.to_builtins(given)
    return {"kind": question.kind, **settings, "project": project_to_data(project)}


def _assignment(sheet: _Sheet, title: str, prefix: str) -> Assignment:
    """The assignment on a stored sheet. Error messages begin with `prefix`."""
    questions = []
    for number, data in enumerate(sheet.exercises):
        with within(f"{prefix}exercises[{number}]:", NeccError):
            questions.append(_question(data))
    return Assignment(sheet.id, clean_name(title), clean_name(sheet.student), tuple(questions))


def _question(data: dict[str, Any]) -> Question:
    """The question that JSON data describes, with its exercise checked."""
    kind = data.get("kind")
    if not isinstance(kind, str) or kind not in EXERCISES:
        raise InputError(f"its kind must be one of {', '.join(EXERCISES)}.")
    exercise_type, project = exercise_class(kind), project_from_data(data.get("project"))
    given = {}
    for field in fields(exercise_type):
        value = getattr(project, field.name) if field.name in _IN_PROJECT else data.get(field.name)
        if value is None:
            raise InputError(f"its {field.name} is missing.")
        is_read = field.name in _IN_PROJECT
        given[field.name] = value if is_read else converted(value, field.type, field.name)
    if project.code and "code" in given:
        given["code"] = upstream_code(project.code, given["receiver"])
    exercise = exercise_type(**given)
    exercise.check()
    return Question(kind, exercise, project.positions)


def _read(data: Any, format: str, shape: type[_T], what: str) -> _T:
    """Check the data's format and version, and convert it to the type `shape`."""
    if not isinstance(data, dict) or data.get("format") != format:
        raise InputError(f'This is no {what}: it lacks "format": "{format}".')
    check_version(data, what, VERSION)
    with within(f"The {what} is damaged:"):
        return converted(data, shape)
