"""`necc mark`."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from pathlib import Path

from necc.cli import console
from necc.core import limits
from necc.errors import InputError
from necc.exports.homework import feedback_files, is_feedback, marks_csv
from necc.formats.native.hand_ins import is_hidden, read_hand_ins, read_set
from necc.formats.native.homework_files import HAND_IN, SET_FILE
from necc.formats.reading import file_bytes
from necc.formats.writing import write_atomically
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.homework.marking import HandIn, Marking, Unreadable
from necc.words import counted


def run(options: Namespace, notices: list[str]) -> int:
    """Mark the hand-ins, write the marks and any feedback, and print the class's results."""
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
        feedback = feedback_files(marking) if options.feedback else {}
    if feedback:
        _write_feedback(Path(options.feedback), feedback)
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
    if feedback:
        print(
            f"Wrote {counted(len(feedback), 'page')} to {options.feedback}, one for each student."
        )
    return 0


def write_folder(folder: Path, files: Mapping[str, str]) -> None:
    """Write the files by their names, and make the folder if there is none."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from None
    for name, text in files.items():
        write_atomically(folder / name, text)


def _write_feedback(folder: Path, pages: Mapping[str, str]) -> None:
    """Write the feedback pages. Raises if one would replace a file that is not feedback."""
    for path in (folder / name for name in pages):
        if path.exists() and not is_feedback(file_bytes(path, limits.HOMEWORK_BYTES)):
            raise InputError(f"The feedback would replace {path}. Choose another folder.")
    write_folder(folder, pages)


def _received(places: list[Path], set_file: Path, output: Path) -> list[HandIn | Unreadable]:
    """Every file once, without those that `necc homework` wrote, and without feedback."""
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
        if not (beside_set and is_ours) and (path in places or not is_feedback(data)):
            files.append((str(path), data))
    return [*read_hand_ins(files), *unreadable]


def _is_issued(path: Path, data: bytes) -> bool:
    """Whether a file is one that the lecturer issued, and so no hand-in."""
    is_sheet = path.suffix == ".html" or b'"necc-homework"' in data
    return is_sheet and f'"{HAND_IN}"'.encode() not in data[:100]


def _files_in(place: Path) -> Iterator[Path]:
    """The path itself if it is no folder, or else every file under it that is not hidden."""
    if not place.is_dir():
        yield place
        return
    for path in sorted(place.rglob("*")):
        if path.is_file() and not is_hidden(path.relative_to(place).as_posix()):
            yield path
