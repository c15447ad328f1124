"""From bytes to text, however the file was saved."""

import codecs
import re
from contextlib import suppress

from necc import limits
from necc.errors import InputError, LimitError

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16's, with which it begins
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,99}encoding|\bcharset) *+= *+["']?([\w-]{1,30})""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")


def check_length(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(
            f"The file is larger than {limits.FILE_BYTES >> 20} MB, the most that necc takes. "
            "Save the graph without its other attributes, or as an edge list."
        )


def decode(data: bytes | str) -> tuple[str, list[str]]:
    """The text with plain line ends, and a notice if its encoding had to be guessed."""
    check_length(len(data))
    text, notices = (data, []) if isinstance(data, str) else _decoded(data)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").replace("\n\ufeff", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"The file is binary data, not text: line {line} holds the byte {ord(control[0]):#04x}."
        )
    return text, notices


def _decoded(data: bytes) -> tuple[str, list[str]]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return data.decode(encoding), []
            except UnicodeDecodeError as error:
                raise InputError(
                    f"The file is marked as {encoding}, but is damaged at byte {error.start:,}."
                ) from None
    encodings = ["utf-8"]
    if b"\0" in data.rstrip(b"\0"):  # UTF-16 without a mark: ASCII has a zero in every other byte
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
        if max(data[1::2].count(0), data[::2].count(0)) < len(data) / 10:
            encodings = []
    elif declared := _DECLARED.search(data):
        encodings.append(declared[1].decode())
    for encoding in encodings:
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding), []
    return data.decode("cp1252", "replace"), []
