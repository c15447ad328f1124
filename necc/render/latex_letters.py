"""Any string as LaTeX that pdflatex sets as it was typed, with only TeX's basic fonts."""

import re
import unicodedata
from itertools import groupby

from necc.scenes.typed_text import BLACKBOARD, SYMBOLS


def _table(letters: str, commands: str) -> dict[str, str]:
    """A dictionary from each letter to its LaTeX command."""
    return {a: f"\\{b}" for a, b in zip(letters, commands.split(), strict=True)}


MATH_SYMBOLS = {
    **{sign: command for command, sign in SYMBOLS.items()},
    **{sign: f"\\mathbb{{{letter}}}" for letter, sign in BLACKBOARD.items()},
    **_table(
        "✓✗✘✕●★▲✱√∥", "checkmark times times times bullet bigstar blacktriangle ast surd Vert"
    ),
    "−": "-",
    "′": "'",
}
_TEXT_SYMBOLS = {
    **{letter: f"\\{letter}" for letter in "#$%&_{}"},
    # In braces, or the \\ of a table's row before them would take them for its options.
    **{letter: f"{{{letter}}}" for letter in "[]*"},
    **{
        letter: command + "{}"
        for letter, command in _table(
            "\\~^<>|\"'`“”‘’„«»‹›–—…°€£¥§©®¡¿µ•ßøØæÆœŒłŁđĐðÐþÞŋŊı\u2002",
            "textbackslash textasciitilde textasciicircum textless textgreater textbar "
            "textquotedbl textquotesingle ` textquotedblleft textquotedblright "
            "textquoteleft textquoteright quotedblbase guillemotleft guillemotright guilsinglleft "
            "guilsinglright textendash textemdash dots textdegree texteuro pounds textyen S "
            "copyright textregistered textexclamdown textquestiondown textmu textbullet ss o O ae "
            "AE oe OE l L dj DJ dh DH th TH ng NG i enspace",
        ).items()
    },
    "\xa0": "~",
    "\u200b": "\\hspace{0pt}",
    "⚡": r"\necclightning{}",
    "\u2003": "\\kern1em{}",
    # Letters of other scripts that look the same as Latin ones.
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    "ї": '\\"{\\i}',
    "Ї": '\\"{I}',
    "ў": "\\u{y}",
}
_ACCENTS = _table(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0326\u0327\u0328",
    "` ' ^ ~ = u . \" r H v d textcommabelow c k",
)
_OVER = 230  # Unicode's combining class
_MATH_ACCENTS = _table("\u0301\u0303\u0308", "acute tilde ddot")
# Where the AMS's Cyrillic font, which every TeX has, keeps each letter.
_CYRILLIC = {
    letter: first + place
    for first, letters in (
        (0, "ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"),
        (65, "АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ"),
        (94, "ЬЪ"),
        (97, "абцдефгхијклмнопчрстувщшыз"),
        (126, "ьъ"),
    )
    for place, letter in enumerate(letters)
}
_ABSENT = re.compile(r"\\neccabsent\{[^{}]*\}\{\w+\}\{\w+\}")
_MOST_ABSENT = 500
_MACROS = {
    "\\necclightning": r"""% A bolt of lightning, where an error strikes.
\providecommand\necclightning{\rotatebox[origin=c]{-110}{$\rightsquigarrow$}}""",
    "\\necccyrillic": r"""% A Cyrillic letter (#1), by its place in the font.
\providecommand\necccyrillic[2]{\mbox{\font\neccfont=wncyr10 at 1em\neccfont\char#2}}""",
    "\\neccabsent": r"""% A character (#1) without a font: its Unicode number in a box.
\providecommand\neccabsent[3]{\mbox{\setlength\fboxsep{.06em}\setlength\fboxrule{.03em}%
  \kern.04em\raisebox{-.05em}{\fbox{\resizebox{.72em}{.72em}{\shortstack{#2\\#3}}}}\kern.04em}}""",
}


def escaped(words: str) -> str:
    """The words for text mode, in the T1 encoding."""
    parts = []
    for cluster in _clusters(unicodedata.normalize("NFC", words)):
        parts.append(_letter(cluster) or "".join(_letter(c) or _absent(c) for c in cluster))
    # TeX would join -- and ,, into other signs, and several spaces into one.
    apart = re.sub(r"([-,])(?=\1)", r"\1{}", "".join(parts))
    return re.sub(r"(?<= ) ", r"\\ ", apart)


def macros_for(source: str) -> list[str]:
    """The definitions that some LaTeX written by `escaped` relies on."""
    return [definition for macro, definition in _MACROS.items() if macro in source]


def with_few_boxes(source: str) -> str:
    """A page's LaTeX, with "?" for the characters without a font if their boxes would fill TeX."""
    return _ABSENT.sub("?", source) if source.count("\\neccabsent") > _MOST_ABSENT else source


def _clusters(words: str) -> list[str]:
    """Each letter with the accents that follow it."""
    found: list[str] = []
    for combining, letters in groupby(words, lambda letter: letter in _ACCENTS):
        if combining and found:
            found[-1] += "".join(letters)
        else:
            found += letters
    return found


def _letter(cluster: str) -> str | None:
    """The LaTeX for one character with its accents, or None if there is none."""
    if cluster in _TEXT_SYMBOLS:
        return _TEXT_SYMBOLS[cluster]
    if cluster in MATH_SYMBOLS:
        return f"\\ensuremath{{{MATH_SYMBOLS[cluster]}}}"
    if cluster in _CYRILLIC:
        return f"\\necccyrillic{{{cluster}}}{{{_CYRILLIC[cluster]}}}"
    if cluster.isascii():
        return cluster if cluster.isprintable() else " "
    sort = unicodedata.decomposition(cluster[0]).partition(" ")[0]
    if sort in ("<sub>", "<super>"):
        return f"\\text{sort[1:-1]}script{{{escaped(unicodedata.normalize('NFKC', cluster))}}}"
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    if base.isalpha() and marks and (written := _letter(base)):
        if base in MATH_SYMBOLS and all(mark in _MATH_ACCENTS for mark in marks):
            return f"\\ensuremath{{{_accented(MATH_SYMBOLS[base], marks, _MATH_ACCENTS)}}}"
        # TeX can put one accent over a letter, and any number under it afterwards.
        over = [mark for mark in marks if unicodedata.combining(mark) == _OVER]
        if len(written) == 1 and len(over) < 2 and all(mark in _ACCENTS for mark in marks):
            return _accented(written, sorted(marks, key=lambda mark: mark not in over), _ACCENTS)
    return None


def _accented(letter: str, marks: list[str], accents: dict[str, str]) -> str:
    """A letter wrapped in the LaTeX command for each of its combining marks."""
    for mark in marks:
        letter = f"{accents[mark]}{{{letter}}}"
    return letter


def _absent(letter: str) -> str:
    """The LaTeX placeholder, with the code point, for a character that has no LaTeX form."""
    number = f"{ord(letter):04X}"
    shown = letter if letter.isprintable() else ""
    return f"\\neccabsent{{{shown}}}{{{number[:-2]}}}{{{number[-2:]}}}"
