"""Sentences with mathematics in them.

A `Text` is a string whose markup is made of Unicode noncharacters. No name may hold those, so a
user's words can be put anywhere in a sentence and stay words in HTML, SVG and TeX alike.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import log10
from typing import LiteralString, NamedTuple

from necc.network.graph import Receiver

Text = str

_OPEN, _CLOSE = "\ufdd0", "\ufdd1"
_MARKUP = re.compile(f"{_OPEN}([mnvcpse])([^{_OPEN}{_CLOSE}]*){_CLOSE}")
_MATH_TOKEN = re.compile(r"([_^])(?:\{([^}]*)\}|(\w+))|([A-Za-z]+\u0303?|[α-ωΦΔ])|(.)", re.DOTALL)
_SHORT_NAME = re.compile(r"([A-Za-z])([0-9]*)")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
TILDE = "\u0303"

# What a piece of text can point at in the picture. A target is one of these and then a name.
NODE, CHANNEL, EITHER, MESSAGE = "v", "c", "n", "x"


class TextRun(NamedTuple):
    """A stretch of text in one style."""

    text: str
    math: bool = False
    italic: bool = False
    level: int = 0
    """1 for a superscript, -1 for a subscript, -2 for a subscript's subscript."""
    style: str = ""
    """A role that colours it."""
    symbol: str = ""
    """The paper's symbol that it belongs to, as the glossary knows it."""
    bold: bool = False
    small: bool = False
    keyboard: bool = False
    """Part of a hint that is of no use on a touch screen."""
    targets: tuple[str, ...] = ()
    """What lights up in the picture when it is pointed at."""


def say(template: LiteralString, *values: object) -> Text:
    """Fill each {} of a sentence in which $…$ is mathematics, with _ and ^ as in TeX.

    >>> plain(say("Node {} has $C$ = {}.", name("t1"), 2))
    'Node t₁ has C = 2.'
    """
    pieces = _pieces(template)
    filled = (f"{a}{value}" for a, value in zip(pieces[:-1], values, strict=True))
    return "".join(filled) + pieces[-1]


def formula(source: str) -> Text:
    """Typeset a formula, as `say` does for text between dollar signs."""
    return _mark("m", source)


def name(word: str) -> Text:
    """A node or a channel: e7 is set as e₇, and a longer name as it was typed.

    It points at whichever of the two has that name, and at neither if both have it.
    """
    return _mark(EITHER, word)


def node_name(word: str) -> Text:
    """A node's name as text that is linked to the node in the picture."""
    return _mark(NODE, word)


def channel_name(word: str) -> Text:
    """A channel's id as text that is linked to the channel in the picture."""
    return _mark(CHANNEL, word)


def primed(word: str) -> Text:
    """The imaginary channel e′ of a channel, or d′ᵢ for "d1", "d2", …"""
    return _mark("p", word)


def styled(text: Text, style: str) -> Text:
    """Text made "strong" or "small", or coloured as a role."""
    return _mark("s", style) + text + _mark("e", "")


def faded(text: Text) -> Text:
    """The text with grey in place of its colours."""
    return re.sub(f"{_OPEN}s(message|error|cut|good){_CLOSE}", _mark("s", "quiet"), text)


def as_math(text: Text) -> Text:
    """Text whose numbers and signs are set in the font of the formulas too."""
    return styled(text, "math")


def keyboard_only(text: Text) -> Text:
    """A hint about keys, which phones and tablets leave out."""
    return styled(text, "keyboard")


def pointing(text: Text, channels: Iterable[str] = (), nodes: Iterable[str] = ()) -> Text:
    """Text linked to channels and nodes, so that pointing at either highlights the other."""
    return styled(text, "\n".join(["@", *targets_of(channels, nodes)]))


def targets_of(channels: Iterable[str], nodes: Iterable[str] = ()) -> tuple[str, ...]:
    """The keys by which text refers to these channels and nodes, to highlight them."""
    return (*(CHANNEL + channel for channel in channels), *(NODE + node for node in nodes))


def braces(items: Iterable[Text]) -> Text:
    """Items written as a set, such as {a, b}, or ∅ if there are none."""
    items = list(items)
    inside = (",\xa0" if len(items) <= 6 else ", ").join(items)  # a small set stays on one line
    return f"{{{inside}}}" if inside else "∅"


def name_set(words: Iterable[str]) -> Text:
    """Names of nodes or channels written as a set."""
    return braces(map(name, words))


def receiver_name(receiver: Receiver) -> Text:
    """A receiver as text: its one node, or the set of its nodes or channels."""
    if len(receiver.nodes) == 1:
        return node_name(receiver.nodes[0])
    return braces([*map(node_name, receiver.nodes)] or map(channel_name, receiver.channels))


def large_number(value: int) -> Text:
    """A number with thousands separators, or in scientific notation from 10⁹ on."""
    if value < 10**9:
        return f"{value:,}"
    exponent = int(log10(value))
    return f"{value / 10**exponent:.1f} × {power_of_ten(exponent)}"


def power_of_ten(exponent: int) -> Text:
    return say("10$^{}$", exponent)


@lru_cache(maxsize=8192)
def plain(text: Text) -> str:
    """The text for places that take no styling: tooltips, options and CSV."""
    parts = []
    for run in runs(text):
        table = _SUPERSCRIPTS if run.level > 0 else _SUBSCRIPTS
        shifted = run.text.translate(table) if run.level else run.text
        if run.level and shifted.isascii():
            shifted = ("^" if run.level > 0 else "_") + shifted
        parts.append(shifted)
    return "".join(parts).replace("\xa0", " ")


@lru_cache(maxsize=8192)
def runs(text: Text) -> tuple[TextRun, ...]:
    """Parse marked-up text into runs, each of which has a single style."""
    found: list[TextRun] = []
    looks = [TextRun("")]  # what the styles that are open do to a run, innermost last
    parts = _MARKUP.split(text)
    for index in range(0, len(parts), 3):
        kind, content = parts[index + 1 : index + 3] or ("", "")
        new = [TextRun(parts[index])] if parts[index] else []
        if kind == "m":
            new += _math_runs(content)
        elif kind in (NODE, CHANNEL, EITHER, "p"):
            new += _name_runs(content, kind)
        found += new if len(looks) == 1 else (_in_look(run, looks[-1]) for run in new)
        if kind == "s":
            looks.append(_with_style(looks[-1], content))
        elif kind == "e" and len(looks) > 1:
            looks.pop()
    return tuple(_with_symbol_targets(found))


def _with_style(look: TextRun, style: str) -> TextRun:
    """The formatting `look` with one more style applied."""
    match style:
        case "_" | "^":
            return look._replace(math=True, level=look.level + (1 if style == "^" else -1))
        case "strong":
            return look._replace(bold=True)
        case "small":
            return look._replace(small=True)
        case "math":
            return look._replace(math=True)
        case "keyboard":
            return look._replace(keyboard=True)
    if style.startswith("@"):
        return look._replace(targets=tuple(style.split("\n")[1:]))
    return look._replace(style=style)


def _in_look(run: TextRun, look: TextRun) -> TextRun:
    """A run with the formatting of the styles that enclose it."""
    return look._replace(
        text=run.text,
        math=run.math or look.math,
        italic=run.italic,
        level=run.level + look.level,
        symbol="" if look.level else run.symbol,
        targets=look.targets or run.targets,
    )


def _with_symbol_targets(found: list[TextRun]) -> Iterator[TextRun]:
    """X and Xᵢ point at the message, and Z₄ or a Z with a channel's name at that channel."""
    targets: tuple[str, ...] = ()
    for run, after in zip(found, [*found[1:], TextRun("")], strict=False):
        if run.level >= 0:
            targets = ()
            number = after.text if after.level < 0 and after.text.isdecimal() else ""
            if run.symbol == "X":
                targets = (MESSAGE + number,)
            elif run.symbol == "Z" and after.level < 0 and after.targets:
                targets = tuple(CHANNEL + target[1:] for target in after.targets)
            elif run.symbol == "Z" and number:
                targets = (f"{CHANNEL}e{number}",)
            targets = targets and (run.targets or targets)
        yield run._replace(targets=targets) if targets else run


def _mark(kind: str, content: str) -> Text:
    """The markup that tags `content` as being of this kind."""
    return f"{_OPEN}{kind}{content}{_CLOSE}"


@lru_cache(maxsize=2048)
def _pieces(template: str) -> tuple[Text, ...]:
    """The template's markup before, between and after its {}."""
    pieces = [""]
    for index, stretch in enumerate(template.split("$")):
        shift = ""
        for number, part in enumerate(stretch.split("{}")):
            if number:
                pieces.append(_mark("e", "") if shift else "")
            shift = part[-1] if index % 2 and part.endswith(("_", "^")) else ""
            if index % 2 and part:
                part = _mark("m", part.removesuffix(shift)) + (_mark("s", shift) if shift else "")
            pieces[-1] += part
    return tuple(pieces)


def _math_runs(source: str) -> list[TextRun]:
    """Parse a formula into runs: italic letters, upright words, subscripts and superscripts."""
    found: list[TextRun] = []
    for shift, group, word, letters, other in _MATH_TOKEN.findall(source):
        if shift:
            level = 1 if shift == "^" else -1
            symbol = found[-1].symbol if found else ""
            if word == "min" and found:
                symbol = "d_min"
                found[-1] = found[-1]._replace(symbol=symbol)
            found += (r._replace(level=level, symbol=symbol) for r in _math_runs(group or word))
        elif letters:
            italic = len(letters.removesuffix(TILDE)) == 1 and letters not in "ΦΔ"
            found.append(TextRun(letters, True, italic, symbol=letters))
        elif found and not (found[-1].symbol or found[-1].level):
            found[-1] = TextRun(found[-1].text + other, True)
        else:
            found.append(TextRun(other, True))
    return found


def _name_runs(word: str, kind: str) -> list[TextRun]:
    """The runs that typeset a node's or channel's name, such as e with the subscript 7."""
    if kind != "p":
        part = TextRun("", True, targets=(kind + word,))
    elif re.fullmatch("d[0-9]+", word):
        part = TextRun("", True, symbol="′", targets=(MESSAGE + word[1:],))
    else:
        part = TextRun("", True, symbol="′", targets=(CHANNEL + word,))
    prime = [part._replace(text="′")] if kind == "p" else []
    if not (match := _SHORT_NAME.fullmatch(word)):
        return [part._replace(text=word), *prime]
    digits = [part._replace(text=match[2], level=-1)] if match[2] else []
    return [part._replace(text=match[1], italic=True), *prime, *digits]


def unbroken(text: Text) -> Text:
    """The text, kept on one line."""
    return text.replace(" ", "\xa0")
