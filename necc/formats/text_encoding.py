"""From bytes to text, however the file was saved."""

import codecs
import re
from contextlib import suppress

from necc import limits
from necc.errors import InputError, LimitError
from necc.formats.code_pages import by_code_page
from necc.formats.content import Draft

_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16's, with which it begins
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,99}encoding|\bcharset) *+= *+["']?([\w-]{1,30})""")
_FENCE = re.compile(r"\s*+```[\w ]*+\n")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")


def check_length(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise LimitError(
            f"The file is larger than {limits.FILE_BYTES >> 20} MB, which is the limit. "
            "Save the graph without its other attributes, or as an edge list."
        )


def as_text(data: bytes | str) -> tuple[str, list[str]]:
    """The text of a file that is not a network, and a notice if its encoding was guessed."""
    text = file_text(data, draft := Draft("text"))
    return text, encoding_notices(draft) + draft.notices


def encoding_notices(draft: Draft) -> list[str]:
    """A guessed encoding in words, for a file that offers no choice of readings."""
    return [
        f"{guess.subject} was read as {guess.readings[guess.taken]}. If that is wrong, save it as "
        "UTF-8."
        for guess in draft.guesses.values()
        if not guess.answered
    ]


def file_text(data: bytes | str, draft: Draft) -> str:
    """The text with plain line ends. If its encoding has to be guessed, the draft records that."""
    check_length(len(data))
    text = data if isinstance(data, str) else _from_bytes(data, draft)
    text = text.lstrip("\ufeff").rstrip("\x00\x1a").replace("\r\r\n", "\n").replace("\r\n", "\n")
    text = text.replace("\r", "\n").replace("\n\ufeff", "\n")
    if control := _CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"The file is binary data, not text: line {line} holds the byte {ord(control[0]):#04x}."
        )
    # Text copied from a README or a chat brings its code fence along.
    opening, closing = _FENCE.match(text), text.rstrip()
    if opening and closing.endswith("\n```"):
        text = "\n" * opening[0].count("\n") + closing[opening.end() : -3]
    return text


def _from_bytes(data: bytes, draft: Draft) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return data.decode(encoding)
            except UnicodeDecodeError as error:
                raise InputError(
                    f"The file is marked as {encoding}, but is damaged at byte {error.start:,}."
                ) from None
    if b"\0" in data.rstrip(b"\0"):
        return _unmarked_utf16(data)
    declared = _DECLARED.search(data)
    for encoding in ("utf-8", declared[1].decode()) if declared else ("utf-8",):
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding)
    _refuse_mixed(data)
    return by_code_page(data, draft)


def _unmarked_utf16(data: bytes) -> str:
    """In UTF-16, ASCII has a zero in every other byte. Other zeros stay, to be refused."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) >= len(data) / 10:
        with suppress(UnicodeDecodeError):
            return data.decode("utf-16-le" if odd > even else "utf-16-be")
    return data.decode("latin-1")


def _refuse_mixed(data: bytes) -> None:
    mostly = data.decode(errors="replace")
    # Two bytes of Chinese or Korean often happen to be UTF-8, but then spoil the rest of the word.
    sound = [word for word in re.findall(r"[^\s,;]++", mostly) if "\ufffd" not in word]
    if len(re.findall("[\x80-\ufffc]", "".join(sound))) > 1.5 * mostly.count("\ufffd"):
        line = mostly.count("\n", 0, mostly.index("\ufffd")) + 1
        raise InputError(
            f"The file is UTF-8, but line {line} holds a letter in another encoding. Type it again."
        )
