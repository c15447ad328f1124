"""`necc homework`."""

import os
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from operator import eq
from pathlib import Path
from typing import get_args

from necc.algebra.expressions import parse_order
from necc.algebra.fields import finite_field
from necc.cli import console
from necc.cli.job import read_job
from necc.cli.mark import write_folder
from necc.core import limits
from necc.errors import InputError
from necc.exports.homework import homework_files
from necc.formats.native.hand_ins import read_set
from necc.formats.native.homework_files import (
    ALL_SHEETS_FILE,
    KEY_FILE,
    SET_FILE,
    check_title,
    student_stems,
)
from necc.formats.reading import file_bytes
from necc.formats.text.class_list import read_class_list
from necc.teaching.exercises.setting import Edition, Setting
from necc.teaching.homework.issuing import (
    Assignment,
    HomeworkSet,
    Student,
    issue_homework,
    notes_on_issued,
    notes_on_networks,
    repeated_kinds,
)
from necc.words import counted


def run(options: Namespace, notices: list[str]) -> int:
    """Issue homework to the students of a class list, and write its files to the folder."""
    folder = Path(options.folder)
    if folder.exists() and not folder.is_dir():
        raise InputError(f"Cannot write to {folder}: it is a file, not a folder.")
    project = read_job(options, notices, needs_rate=True)
    field = options.field and finite_field(parse_order(options.field))
    if field and field != project.field:
        if project.code:
            notices.append(f"The file's code was left out, since it is over {project.field}.")
        project = project.with_field(None).with_field(field)
    class_list = file_bytes(options.students)
    students, remarks = read_class_list(class_list, options.column)
    notices += remarks
    kinds, title = repeated_kinds(options.exercises, options.each), check_title(options.title)
    with console.progress():
        issue = partial(
            issue_homework,
            project,
            kinds=kinds,
            title=title,
            seed=options.seed,
            generated=options.generated,
        )
        issued = _issued_in(folder, issue)
        homework = issue(students, issued=issued)
        _check_nothing_is_replaced(folder, homework, len(issued))
        files = homework_files(homework)
    notices += notes_on_issued(issued, students)
    if not options.generated and len(homework.assignments) > len(issued):
        notices += notes_on_networks(Setting.of(project), kinds)
    write_folder(folder, files)
    print(
        f"Wrote {counted(len(kinds), 'exercise')} each for "
        f"{counted(len(homework.assignments), 'student')} to {folder}.\n"
        f"Give each student their own .json or .html file, or print {ALL_SHEETS_FILE}.\n"
        f"Keep {KEY_FILE} to yourself, and keep {SET_FILE} for `necc mark`."
    )
    return 0


def _issued_in(folder: Path, issue: Callable[..., HomeworkSet]) -> tuple[Assignment, ...]:
    """The assignments that the folder holds. They must come from the same arguments as today's."""
    if not (folder / SET_FILE).exists():
        return ()
    issued = read_set(file_bytes(folder / SET_FILE, limits.HOMEWORK_BYTES)).assignments
    first = issued[0]
    for edition in get_args(Edition):
        (again,) = issue([Student(first.student)], edition=edition).assignments
        exercises = ([question.exercise for question in each.questions] for each in (again, first))
        if again.title == first.title and eq(*exercises):
            return issued
    raise InputError(
        f"{folder} holds other homework, which could no longer be marked if it were replaced. "
        "Choose another folder, or delete this one. To add students to it, give the same network "
        "and options as when you set it."
    )


def _check_nothing_is_replaced(folder: Path, homework: HomeworkSet, issued: int) -> None:
    """Raise if a file would be overwritten, except those of the first `issued` students' set."""
    names = [stem + end for stem in student_stems(homework)[issued:] for end in (".html", ".json")]
    for name in names if issued else [KEY_FILE, ALL_SHEETS_FILE, *names]:
        if os.path.lexists(folder / name):
            raise InputError(f"Writing would replace {folder / name}. Choose another folder.")
