"""`necc mark`."""

from argparse import Namespace
from collections.abc import Iterator
from pathlib import Path

from necc import limits
from necc.cli import console
from necc.errors import InputError
from necc.exercises.marking import HandIn, Marking, Unreadable
from necc.exercises.table import EXERCISES
from necc.exports.homework import marks_csv
from necc.formats.hand_ins import is_hidden, read_hand_ins, read_set
from necc.formats.homework_files import HAND_IN, SET_FILE
from necc.formats.reading import file_bytes
from necc.formats.writing import write_atomically


def run(options: Namespace, notices: list[str]) -> int:
    given, output = Path(options.folder), Path(options.output)
    set_file = given / SET_FILE if given.is_dir() else given
    if given.is_dir() and not set_file.exists():
        raise InputError(f"{given} has no {SET_FILE}. Give the folder that `necc homework` wrote.")
    if output.suffix.lower() in (".json", ".html", ".zip", ".xlsx"):
        raise InputError(f"The marks are a CSV file, so {output} should end in .csv.")
    places = [*map(Path, options.hand_ins)] or ([given] if given.is_dir() else [])
    with console.progress():
        homework = read_set(file_bytes(set_file, limits.HOMEWORK_BYTES))
        marking = Marking(homework).adding(_received(places, set_file, output))
        marks = marks_csv(marking)
    write_atomically(output, marks)
    notices += marking.problems
    print(marking.summary)
    if any(mark.hand_in for mark in marking.marks):
        rows = [
            (f"{number}. {EXERCISES[result.kind]}", *result[1:])
            for number, result in enumerate(marking.results, 1)
        ]
        console.print_table(["exercise", "right", "wrong", "blank", "usual mistake"], rows, "<>>><")
    print(f"Wrote {output}.")
    return 0


def _received(places: list[Path], set_file: Path, output: Path) -> list[HandIn | Unreadable]:
    """Every file once, without those that `necc homework` wrote beside the set."""
    paths = {path.resolve(): path for place in places for path in _files_in(place)}
    files, unreadable = [], []
    for real, path in paths.items():
        try:
            data = file_bytes(path, limits.HOMEWORK_BYTES)
        except InputError as error:
            unreadable.append(Unreadable(str(path), str(error)))
            continue
        beside_set = real.parent == set_file.resolve().parent and path not in places
        is_ours = real in (set_file.resolve(), output.resolve()) or _is_issued(path, data)
        if not (beside_set and is_ours):
            files.append((str(path), data))
    return [*read_hand_ins(files), *unreadable]


def _is_issued(path: Path, data: bytes) -> bool:
    is_sheet = path.suffix == ".html" or b'"necc-homework"' in data
    return is_sheet and f'"{HAND_IN}"'.encode() not in data[:100]


def _files_in(place: Path) -> Iterator[Path]:
    if not place.is_dir():
        yield place
        return
    for path in sorted(place.rglob("*")):
        if path.is_file() and not is_hidden(path.relative_to(place).as_posix()):
            yield path
