"""`necc homework`."""

import os
from argparse import Namespace
from collections.abc import Iterable
from pathlib import Path

from necc import limits
from necc.algebra.expressions import parse_order
from necc.algebra.fields import finite_field
from necc.cli import console
from necc.cli.job import read_job
from necc.errors import InputError
from necc.exercises.homework import HomeworkSet, issue_homework, notes_on_networks
from necc.exercises.setting import Setting
from necc.exports.homework import homework_files
from necc.formats.class_list import read_class_list
from necc.formats.hand_ins import read_set
from necc.formats.homework_files import ALL_SHEETS_FILE, KEY_FILE, SET_FILE, check_title, file_stems
from necc.formats.reading import file_bytes
from necc.formats.writing import write_atomically
from necc.words import counted


def run(options: Namespace, notices: list[str]) -> int:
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
    kinds, title = options.exercises, check_title(options.title)
    with console.progress():
        homework = issue_homework(
            project, students, kinds, options.each, title, options.seed, options.generated
        )
        _check_nothing_is_lost(folder, homework)
        files = homework_files(homework)
    if not options.generated:
        notices += notes_on_networks(Setting.of(project), kinds)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for name, text in files.items():
        write_atomically(folder / name, text)
    print(
        f"Wrote {counted(len(kinds) * options.each, 'exercise')} each for "
        f"{counted(len(students), 'student')} to {folder}.\n"
        f"Give each student their own .json or .html file, or print {ALL_SHEETS_FILE}.\n"
        f"Keep {KEY_FILE} to yourself, and keep {SET_FILE} for `necc mark`."
    )
    return 0


def _check_nothing_is_lost(folder: Path, homework: HomeworkSet) -> None:
    """A folder may be written again only if every sheet that it holds stays as it was issued."""
    sheets = _sheets(homework)
    new = [KEY_FILE, ALL_SHEETS_FILE, *_file_names(sheets)]
    if (folder / SET_FILE).exists():
        issued = _sheets(read_set(file_bytes(folder / SET_FILE, limits.HOMEWORK_BYTES)))
        if not issued.items() <= sheets.items():
            raise InputError(
                f"{folder} holds other homework, which could no longer be marked if it were "
                "replaced. Choose another folder, or delete this one."
            )
        new = _file_names(stem for stem in sheets if stem not in issued)
    for name in new:
        if os.path.lexists(folder / name):
            raise InputError(f"Writing would replace {folder / name}. Choose another folder.")


def _sheets(homework: HomeworkSet) -> dict[str, str]:
    """Each sheet's id by the stem of its files."""
    stems = file_stems([assignment.student for assignment in homework.assignments])
    return {stem: each.id for stem, each in zip(stems, homework.assignments, strict=True)}


def _file_names(stems: Iterable[str]) -> list[str]:
    return [stem + suffix for stem in stems for suffix in (".html", ".json")]
