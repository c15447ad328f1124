"""Edge lists as people type them: `a b`, `a -> b -> c`, `e1: a -> b`, `a,b,2`, `("a", "b")`."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from necc import limits
from necc.errors import InputError
from necc.formats.arrow_lines import ArrowReader
from necc.formats.brackets import attributes_in, bracketed_rows
from necc.formats.content import NUMBER, Draft, Row
from necc.formats.link_rows import add_rows, read_link_rows
from necc.formats.messages import badly_written, check_count, error_at
from necc.formats.tokens import (
    COMMENT,
    SEPARATORS,
    Token,
    checked_name,
    name_of,
    split,
    stripped,
    tokens_of,
)
from necc.words import listed

_SOURCE = re.compile(r"\s*+source *+[:=] ++(?=\S)", re.IGNORECASE)
_CHANNEL = re.compile(r"\s*+([^\s:=,;|\"'<>]{1,40}+) *+(?::|=(?![=>]))(\s*+)(?=\S)")
_PLAINLY_A_CHANNEL = re.compile(r"e_?\d+")
_SETTING = re.compile(r"sinks?|receivers?|targets?|terminals?|rate|field|nodes|vertices|V", re.I)
_DECIMAL_COMMA = re.compile(r" *+(?:[^\s,;\"']++ ++){2}[0-9]++,[0-9]++ *+")
_TITLE_LINES = 3
_ADJACENCY = "necc does not read adjacency lists."


class TypedLine(NamedTuple):
    number: int
    text: str
    tokens: list[Token]
    channel: str = ""
    """The name that stood before it, as in “e1: s -> a”."""

    @property
    def place(self) -> str:
        return f"line {self.number}"

    @property
    def style(self) -> str:
        kinds = {token.kind for token in self.tokens}
        return next((kind for kind in ("arrow", "separator") if kind in kinds), "space")

    @property
    def words(self) -> list[str]:
        return [text for kind, text in self.tokens if kind == "word"]


def read_typed_lines(text: str, draft: Draft, is_file: bool = True) -> None:
    """Add the links on the lines of `text`. A name alone on a line is a node.

    Only a file can have a title or a header. In the list beside the drawing, every line counts.
    """
    lines: list[TypedLine] = []
    sources: list[TypedLine] = []
    for line in _lines(text):
        names_source = _SOURCE.match(line.text) and line.style == "space"
        (sources if names_source else lines).append(line)
    lines = _with_channel_names(_without_settings(lines, draft) if is_file else lines, draft)
    reader = _Reader(lines, draft)
    if is_file:
        lines = _below_title(reader, lines, draft)
    rows = [row for line in lines for row in reader.rows(line)]
    if is_file:
        read_link_rows(rows, draft, may_be_pandas=bool(lines) and lines[0].style == "separator")
    else:
        add_rows(rows, draft)
    for line in sources:
        name = name_of(tokens_of(_SOURCE.sub("", line.text, count=1)))
        name = name if name in draft.labels else name.removesuffix(".0")
        if name in draft.labels and draft.source in (None, name):
            draft.source = name
        elif name in draft.labels:
            raise error_at(
                line.place, f"the source is already {draft.source}, and there can be only one."
            )
        elif is_file and draft.links:
            draft.remark("The source named on {} is not a node, so it was ignored.", line.place)
        else:
            raise error_at(line.place, f"the source “{name:.40}” is not on any other line.")


class _Reader:
    """Reads one line at a time, by the habits of the whole list."""

    def __init__(self, lines: list[TypedLine], draft: Draft) -> None:
        uses = Counter(
            text for line in lines for kind, text in set(line.tokens) if kind == "separator"
        )
        self.separators = sorted(SEPARATORS, key=lambda separator: -uses[separator])
        self.arrows = ArrowReader([line.tokens for line in lines if line.style == "arrow"], draft)

    def rows(self, line: TypedLine) -> list[Row]:
        is_arrow = line.style == "arrow"
        rows = self.arrows.rows(line.tokens, line.place) if is_arrow else self._plain_rows(line)
        if not line.channel:
            return rows
        named = {"channel": line.channel}
        return [row._replace(attributes=(row.attributes or {}) | named) for row in rows]

    def _plain_rows(self, line: TypedLine) -> list[Row]:
        if line.text.lstrip().startswith(("(", "[", "{(")):
            rows = bracketed_rows(line.text, line.number)
            if rows is not None:
                return rows
        tokens, attributes = line.tokens, None
        if tokens[-1].kind == "attributes":
            tokens, attributes = stripped(tokens[:-1]), attributes_in(tokens[-1].text)
        separator = next((s for s in self.separators if ("separator", s) in tokens), None)
        if _DECIMAL_COMMA.fullmatch(line.text):
            return [Row(line.place, line.text.split())]
        if separator is None:
            if len(tokens) > 1 and tokens[0].text.endswith(":"):
                raise badly_written(line.place, _ADJACENCY)
            parts = split(tokens, "space")
        else:
            parts = split(tokens, "separator", only=separator)
            if separator == "\t":  # tabs also serve to line columns up
                parts = [part for part in parts if part]
            pairs = [split(part, "space") for part in parts]
            if len(parts) > 2 and all(len(pair) == 2 for pair in pairs):  # s a, s b, a t
                return [Row(line.place, [name_of(end) for end in pair]) for pair in pairs]
        return [Row(line.place, [checked_name(part, line.place) for part in parts], attributes)]


def _without_settings(lines: list[TypedLine], draft: Draft) -> list[TypedLine]:
    """“sinks: t1, t2” is no link. Nor is any such line in a list whose links have arrows."""
    has_arrows = sum(line.style == "arrow" for line in lines) > len(lines) / 2
    nodes = {word for line in lines for word in line.words[1:]}
    nodes |= {word for line in lines if line.style == "arrow" for word in line.words}
    kept = []
    for line in lines:
        key = _CHANNEL.match(line.text)
        if (
            key
            and key[2]
            and key[1] not in nodes
            and line.style != "arrow"
            and (_SETTING.fullmatch(key[1]) or (has_arrows and not key[1][-1].isdigit()))
        ):
            draft.remark("Lines that give no link were skipped ({}).", line.place)
        else:
            kept.append(line)
    return kept


def _with_channel_names(lines: list[TypedLine], draft: Draft) -> list[TypedLine]:
    """Take the names off lines such as “e1: s -> a” and “e2 = (s, b)”."""
    matches = [_CHANNEL.match(line.text) for line in lines]
    if not any(matches):
        return lines
    # In “Rack: 1 -> Rack: 2” the word comes again, so it is part of the nodes' names.
    uses = Counter(word for line in lines for word in re.findall(r"([^\s:>,;|]++) *+:", line.text))
    on_every_line = len(lines) > 1 and all(matches)
    named = []
    for line, match in zip(lines, matches, strict=True):
        if match and uses[match[1]] < 2 and (match[2] or (on_every_line and line.style == "arrow")):
            rest = line.text[match.end() :]
            tokens = tokens_of(rest)
            if sum(token.kind != "space" for token in tokens) > 1:
                line = TypedLine(line.number, rest, tokens, match[1])
        named.append(line)
    # In “s: a, b” and “a: t” the word before the colon is a node.
    nodes = {word.strip("()[]{}") for line in named for word in line.words}
    for line, match in zip(named, matches, strict=True):
        if not match or not match[2] or line.style == "arrow":
            continue
        if match[1] in nodes:
            raise badly_written(line.place, _ADJACENCY)
        if line.channel and not _PLAINLY_A_CHANNEL.fullmatch(line.channel):
            draft.remark(
                "The first word was read as the name of a channel between the next two ({}), "
                f"since {_ADJACENCY}",
                line.place,
            )
    return named


def _below_title(reader: _Reader, lines: list[TypedLine], draft: Draft) -> list[TypedLine]:
    """Without the first lines, if they are unlike those below and have nothing to do with them."""
    are_readable = True
    for count, line in enumerate(lines[: _TITLE_LINES + 1]):
        below, words = lines[count + 1 :], line.words
        styles = {other.style for other in below}
        names = {word for other in below for word in other.words}
        try:
            add_rows(reader.rows(line), Draft(""))
        except InputError:
            related = sum(word in names for word in words) >= len(words) / 2
            if related or (line.style in styles and line.style != "space") or line.style == "arrow":
                return lines
            are_readable = False
            continue
        if len(line.tokens) == len(words) == 1:  # a node, unless no other stands alone
            is_foreign = len(words[0]) > 2 and words[0].lower() != "source"
            is_foreign = is_foreign and all(len(other.tokens) > 1 for other in below)
        else:
            is_foreign = line.style not in ("arrow", *styles) and len(words) > 1
        is_foreign = is_foreign and len(below) > 1 and names.isdisjoint(words)
        is_foreign = is_foreign and not all(map(NUMBER.fullmatch, words))
        if not is_foreign and not line.text.rstrip().endswith((":", " =")):
            break
    else:
        return lines
    if count == 0:
        return lines
    places = listed(line.place for line in lines[:count])
    if not are_readable:
        draft.remark(f"Text above the links was taken for a title and skipped ({places}).")
        return lines[count:]
    return lines[count:] if is_title(f"The text on {places}", draft) else lines


def is_title(subject: str, draft: Draft) -> bool:
    readings = {"skipped": "a title", "used": "part of the list"}
    return draft.guess("title", subject, readings) == "skipped"


def _lines(text: str) -> Iterator[TypedLine]:
    lines = tokens_so_far = 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not COMMENT.match(line) and (tokens := tokens_of(line)):
            lines, tokens_so_far = lines + 1, tokens_so_far + len(tokens)
            check_count(lines, limits.CHANNELS + limits.NODES + 1)
            check_count(tokens_so_far)
            yield TypedLine(number, line, tokens)
