"""The files that a lecturer brings for marking, loose or in ZIP archives."""

import io
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import PurePosixPath

from necc.core import limits
from necc.errors import InputError, LimitError, NeccError
from necc.formats.json_text import parse_json
from necc.formats.names import clean_name
from necc.formats.native.homework_files import SET_FILE, hand_in_from_data, set_from_data
from necc.formats.recognition import ZIP_SIGNATURES
from necc.formats.text_encoding import as_text
from necc.teaching.homework.issuing import HomeworkSet
from necc.teaching.homework.marking import HandIn, Unreadable
from necc.teaching.homework.progress import map_with_progress

_ZIP_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,  # a password, or an unknown way of packing
)
_DAMAGED_ZIP = "The ZIP archive is damaged or has a password."
_ID = re.compile(rb"\b[0-9a-f]{12}\b")
_MOST_FILES = 10 * limits.CLASS_SIZE
_TOO_LARGE = f"is larger than {limits.HOMEWORK_BYTES >> 20} MB, the most that necc takes."


def read_set(data: bytes) -> HomeworkSet:
    """The issued set, from its own file or from the archive that the explorer wrote."""
    if data.startswith(ZIP_SIGNATURES):
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
            names = [n for n in archive.namelist() if PurePosixPath(n).name == SET_FILE]
            data = _unpack(archive, names[0], limits.HOMEWORK_BYTES) if names else b""
        except _ZIP_FAULTS:
            raise InputError(_DAMAGED_ZIP) from None
        if len(names) != 1:
            raise InputError(f"The ZIP archive must hold one {SET_FILE}, but has {len(names)}.")
    if len(data) > limits.HOMEWORK_BYTES:
        raise LimitError(f"The issued set {_TOO_LARGE}")
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        raise InputError(f"The issued set is damaged at byte {error.start:,}.") from None
    return set_from_data(parse_json(text, "The issued set"))


def read_hand_ins(files: Sequence[tuple[str, bytes]]) -> tuple[HandIn | Unreadable, ...]:
    """What each named file holds. Nothing is raised: a bad file must not stop the others."""
    found = map_with_progress(
        "Reading the hand-ins", files, lambda file: list(_Reader().read(*file))
    )
    return tuple(chain.from_iterable(found))


def is_hidden(path: str) -> bool:
    """Whether a file in a folder or an archive is only the operating system's clutter."""
    parts = PurePosixPath(path).parts
    clutter = ("__MACOSX", "Thumbs.db", "desktop.ini")
    return any(part in clutter or (part.startswith(".") and part != "..") for part in parts)


class _Reader:
    """Reads one file. An archive may hold students' own archives, all within one allowance."""

    def __init__(self) -> None:
        self.bytes_left, self.files_left = limits.HOMEWORK_BYTES, _MOST_FILES

    def read(self, name: str, data: bytes, depth: int = 0) -> Iterator[HandIn | Unreadable]:
        """The hand-ins in a file or a ZIP archive, with an Unreadable for each failure."""
        name = clean_name(name)[-limits.NAME_LENGTH :]
        is_archive = data.startswith(ZIP_SIGNATURES) and not name.lower().endswith("x")  # .docx
        try:
            if is_archive and depth < 2:
                yield from self._members(name, data, depth)
            else:
                yield _hand_in(name, data)
        except NeccError as error:
            ids = _ID.findall(data[: limits.HAND_IN_BYTES])
            yield Unreadable(name, str(error), frozenset(found.decode() for found in ids))

    def _members(self, name: str, data: bytes, depth: int) -> Iterator[HandIn | Unreadable]:
        """Read the files of a ZIP archive that lies inside `depth` others, except hidden ones.

        Past the limits on size and number it raises `LimitError`.
        """
        if len(data) > limits.HOMEWORK_BYTES:
            raise LimitError(f"The ZIP archive {_TOO_LARGE}")
        try:
            archive = zipfile.ZipFile(io.BytesIO(data))
        except _ZIP_FAULTS:
            raise InputError(_DAMAGED_ZIP) from None
        members = [m for m in archive.infolist() if m.filename[-1:] != "/"]
        members = [m for m in members if not is_hidden(m.filename)]
        if not members:
            raise InputError("The ZIP archive is empty.")
        for member in members:
            if self.bytes_left < 0 or self.files_left < 1:
                raise LimitError(
                    f"It holds too much, so it was read only up to {clean_name(member.filename)}."
                )
            inner = f"{name}/{member.filename}"
            try:
                content = _unpack(archive, member, limits.HAND_IN_BYTES)
            except _ZIP_FAULTS:
                yield Unreadable(clean_name(inner), _DAMAGED_ZIP)
                continue
            self.bytes_left -= len(content)
            self.files_left -= 1
            yield from self.read(inner, content, depth + 1)


def _unpack(archive: zipfile.ZipFile, member: str | zipfile.ZipInfo, most: int) -> bytes:
    """A member's bytes, up to one more than `most`, which shows that it is too large."""
    with archive.open(member) as file:
        return file.read(most + 1)


def _hand_in(name: str, data: bytes) -> HandIn:
    """Parse a file's bytes as a hand-in, or raise an error that says why it is none."""
    if len(data) > limits.HAND_IN_BYTES:
        raise LimitError(f"It is larger than {limits.HAND_IN_BYTES >> 10} KB, so it is no hand-in.")
    if not data.strip():
        raise InputError("The file is empty.")
    if b"{" not in data[:1_000] or data.startswith((*ZIP_SIGNATURES, b"%PDF")):
        raise InputError("It is not the JSON file that “Hand in” writes.")
    text, notices = as_text(data)
    return hand_in_from_data(parse_json(text, "The hand-in"), name)._replace(notices=notices)
