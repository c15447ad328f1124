"""From bytes to text, however the file was saved.

Nothing marks a Windows code page, so necc takes the one in which the words look most like words.
General detectors need running text, and a network's file has only a handful of names.
"""

import codecs
import re
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.formats.content import Draft

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32"),  # before UTF-16's, with which it begins
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,99}encoding|\bcharset) *+= *+["']?([\w-]{1,30})""")
_FENCE = re.compile(r"\s*+```[\w ]*+\n")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\x00-\x7f][A-Za-z\x80-\uffff]*+")
_LONG_RUN = re.compile(rb"[\x80-\xff]{3,}|(?:[\x81-\x9f][@-~\x80-\xfc]){2,}")
_PUNCTUATION = "→←，；："  # in a list with Latin names, nothing else may be beyond ASCII
# Korean and Chinese use the same bytes, but Korean words keep to few of the possible syllables.
_USUAL_SYLLABLES = (
    "가각간갈감갑강개객거건검게격결경계고곡공과관광교구국군권규그극근글금기길김끝나남내너네년노"
    "논뉴느는능니다단달담당대더데도독동두드득들등디라락란람랑래량러런레력련령례로록론료루류르른"
    "를름리릭린림립링마막만말망매머메면명모목무문물미민바박반받발방배백버번범법베변별병보복본봉"
    "부북분불브비사산살삼상새색생서석선설성세센소속송수순스습승시식신실심싱아악안알암앙애야약양"
    "어언업없에엔여역연열영예오온와완외요용우운울워원월위유육윤으은을음응의이익인일임입있자작장"
    "재저적전절점접정제조족종좌주준중즈증지직진집차착참창채책처천철첫청체초총최추축춘출충측치카"
    "커컴케코크클키타탄태택터테토통트특티파판패퍼페편평포표품프플피필하학한할함합항해행향허현형"
    "호홍화확환활황회효후흐희"
)


def check_length(size: int) -> None:
    """Raise if a file of this size is over the limit."""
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
    """Decode by byte order mark, or as UTF-16, UTF-8, a declared encoding or a code page."""
    for mark, encoding in _BYTE_ORDER_MARKS:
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
    _refuse_mixed_encodings(data)
    return _by_code_page(data, draft)


def _unmarked_utf16(data: bytes) -> str:
    """Decode as UTF-16 without a byte order mark if it looks like that, and else as Latin-1."""
    # In UTF-16, ASCII has a zero in every other byte. Other zeros stay, to be refused.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) >= len(data) / 10:
        with suppress(UnicodeDecodeError):
            return data.decode("utf-16-le" if odd > even else "utf-16-be")
    return data.decode("latin-1")


def _refuse_mixed_encodings(data: bytes) -> None:
    """Raise if bytes that are not valid UTF-8 are nevertheless mostly UTF-8."""
    mostly = data.decode(errors="replace")
    # Two bytes of Chinese or Korean often happen to be UTF-8, but then spoil the rest of the word.
    intact = [word for word in re.findall(r"[^\s,;]++", mostly) if "\ufffd" not in word]
    if len(re.findall("[\x80-\ufffc]", "".join(intact))) > 1.5 * mostly.count("\ufffd"):
        line = mostly.count("\n", 0, mostly.index("\ufffd")) + 1
        raise InputError(
            f"The file is UTF-8, but line {line} holds a letter in another encoding. Type it again."
        )


class _CodePage(NamedTuple):
    language: str
    weight: Callable[[str], float]
    """How usual a character is in the language, from 0 to 1."""
    script: str


def _letter_scorer(usual: str, others: str = "") -> Callable[[str], float]:
    """A function that scores a letter: 1 if in `usual`, 0.5 if in `others`, and else 0."""

    def weight(letter: str) -> float:
        if re.match(f"[{usual}]", letter.lower()):
            return 1
        return 0.5 if others and re.match(f"[{others}]", letter.lower()) else 0

    return weight


def _ideograph_scorer(encoding: str, first: bytes, last: bytes) -> Callable[[str], float]:
    """A function that scores a character, highest if its code lies from `first` to `last`."""
    # These standards list their everyday characters first.

    def weight(character: str) -> float:
        if first <= character.encode(encoding, "ignore") <= last:
            return 0.85
        return 0.4 if re.match("[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]", character) else 0

    return weight


def _japanese(character: str) -> float:
    """How well a character fits Japanese text, from 0 to 1."""
    return 0.9 if re.match("[\u3000-\u30ff\u4e00-\u9fff]", character) else 0


# Where two fit equally well, the first is taken.
_CODE_PAGES = {
    "cp1252": _CodePage("Western European", _letter_scorer("ß-öø-ýœšž‘-”–—€°\xa0"), "latin"),
    "cp1250": _CodePage(
        "Central European", _letter_scorer("áâäçéíîóôöúüýßăąćčďđęěłľńňőřśşšţťůűźżž‘-”–—"), "latin"
    ),
    "cp1251": _CodePage("Cyrillic", _letter_scorer("авеиклмнопрсту", "а-яёії"), "alphabet"),
    "cp1253": _CodePage("Greek", _letter_scorer("άέήίαεηικλνοόρςστ", "α-ώ"), "alphabet"),
    "cp932": _CodePage("Japanese", _japanese, "two bytes"),
    "gbk": _CodePage(
        "Simplified Chinese", _ideograph_scorer("gb2312", b"\xb0", b"\xd8"), "two bytes"
    ),
    "cp950": _CodePage(
        "Traditional Chinese", _ideograph_scorer("big5", b"\xa4", b"\xc7"), "two bytes"
    ),
    "cp949": _CodePage("Korean", _letter_scorer(_USUAL_SYLLABLES, "가-힣"), "two bytes"),
}


def _by_code_page(data: bytes, draft: Draft) -> str:
    """Decode with the most plausible legacy code page. Raises if none is plausible."""
    lines = data.splitlines()
    first = next(number for number, line in enumerate(lines) if not line.isascii())
    sample = b"\n".join(line[:2_000] for line in lines[first : first + 500])[:20_000]
    # Latin words have an accent here and there. Other scripts have one high byte after another.
    high = sum(byte > 0x7F for byte in sample)
    is_latin = sum(map(len, _LONG_RUN.findall(sample))) <= high / 2
    scores, readings = {}, {}
    for encoding, page in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            data.decode(encoding)
            words = _FOREIGN_WORD.findall(sample.decode(encoding, "ignore")) or [""]
            scores[encoding] = _plausibility(words, page, is_latin)
            readings[encoding] = f"{page.language} (“{words[0]:.20}”)"
    ranked = sorted(scores, key=lambda encoding: -scores[encoding])
    if ranked:
        readings = {encoding: readings[encoding] for encoding in ranked}
        taken = draft.guess("encoding", "The file, which is not UTF-8,", readings)
        if len(ranked) == 1:
            draft.notices.append(f"The file is not UTF-8, so it was read as {readings[taken]}.")
        if is_latin or scores[taken] >= 0.4 or "encoding" in draft.read_as:
            return data.decode(taken)
    raise InputError(
        f"Line {first + 1} is not UTF-8, and its encoding is not clear. Save the file as UTF-8."
    )


def _plausibility(words: list[str], page: _CodePage, is_latin: bool) -> float:
    """The mean weight of the characters beyond ASCII. A word of an odd shape counts for less."""
    if page.script == ("alphabet" if is_latin else "latin"):
        return -1
    total = count = 0.0
    for word in words:
        foreign = [character for character in word if not character.isascii()]
        if page.script == "two bytes" and set(foreign) <= set(_PUNCTUATION):
            total, count = total + len(foreign), count + len(foreign)
            continue
        if page.script == "two bytes":
            shape = 0.3 if is_latin and re.search("[A-Za-z]{2}|^[A-Za-z]|[a-z]$", word) else 1
        elif not (word.isupper() or word[1:] == word[1:].lower()):
            shape = 0
        elif page.script == "latin" and len(foreign) == len(word) > 1:
            shape = 0.5
        else:
            shape = 0.9 if word.isupper() and page.script == "alphabet" else 1
        total += shape * sum(map(page.weight, foreign))
        count += len(foreign)
    return total / max(count, 1)
