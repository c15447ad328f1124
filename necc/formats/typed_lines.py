"""Edge lists as people type them: `a b`, `a -> b -> c`, `a,b,2`, `("a", "b")`, with comments."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from necc import limits
from necc.errors import InputError
from necc.formats.brackets import attributes_in, bracketed_rows
from necc.formats.content import NUMBER, Draft, Link, Quoted, Row, tidy
from necc.formats.messages import error_at, too_many_rows

SEPARATORS = "\t;,|"
COMMENT = re.compile(r"\s*+(?:#|%|//)")

_FORWARD = r"-{1,3}>|–>|—>|={1,2}>|[→⟶⇒➔➜]"
_BACKWARD = r"<-{1,3}|[←⟵]"
_UNDIRECTED = r"<-{1,3}>|[↔⟷]|-{2,3}|(?<=\s)[-–—](?=\s)"
_ARROW = rf"<-{{1,3}}>|{_FORWARD}|{_BACKWARD}|{_UNDIRECTED}"
_QUOTED = r""""(?:[^"]|"")*+"|'(?:[^']|'')*+'|“[^“”]*+”|‘[^‘’]*+’"""
_TOKEN = re.compile(
    rf"""(?P<comment>(?<=\s)(?:\#(?![0-9])|//|%\s).*)
      | (?P<arrow>{_ARROW})
      | (?P<separator>[\t;,|])
      | (?P<space>[^\S\t]++)
      | (?P<quoted>(?:{_QUOTED})(?=$|[\s;,|]|{_ARROW}))
      | (?P<attributes>(?<=\s)\{{(?:["'][^{{}}]*+)?\}})
      | (?P<word>(?:(?!{_ARROW})[^\s;,|])++)""",
    re.VERBOSE,
)
_SOURCE = re.compile(r"\s*+source *+[:=] ++(?=\S)", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r" *+(?:[^\s,;\"']++ ++){2}[0-9]++,[0-9]++ *+")
_TITLE_LINES = 3
_HOW = "Write a link as “a -> b”, and put a name that has spaces or commas in quotes."


class Token(NamedTuple):
    kind: str
    text: str


class Line(NamedTuple):
    place: str
    text: str
    tokens: list[Token]

    @property
    def style(self) -> str:
        kinds = {token.kind for token in self.tokens}
        return next((kind for kind in ("arrow", "separator") if kind in kinds), "space")


def read_typed_lines(text: str, skip_title: bool = True) -> Draft:
    """The links on the lines of `text`. A name alone on a line is a node."""
    lines: list[Line] = []
    sources: list[Line] = []
    for line in _lines(text):
        named = _SOURCE.match(line.text) and line.style == "space"
        (sources if named else lines).append(line)
    reader = _Reader(lines)
    start = _title_length(reader, lines) if skip_title else 0
    draft = Draft("edge list")
    for line in lines[:start]:
        draft.remark("Text above the links was taken for a title and skipped ({}).", line.place)
    for line in lines[start:]:
        reader.read(line, draft)
    for line in sources:
        name = _name(_tokens(_SOURCE.sub("", line.text, count=1)))
        if name in draft.labels and draft.source in (None, name):
            draft.source = name
        elif name in draft.labels:
            raise error_at(
                line.place, f"the source is already {draft.source}, and there is only one."
            )
        elif skip_title and draft.links:
            draft.notices.append(f"The source on {line.place} is no node, so the line was skipped.")
        else:
            raise error_at(line.place, f"the source “{name:.40}” is on no other line.")
    draft.unify_spellings()
    return draft


def add_row(draft: Draft, row: Row) -> None:
    """A row without a header: a node, two ends, or two ends and a number of channels."""
    cells = row.cells
    if len(cells) > 3 or (len(cells) == 3 and not NUMBER.fullmatch(cells[2])):
        raise error_at(
            row.place,
            f"“{' '.join(cells[:12]):.60}” has {len(cells)} parts, but a link is two names and "
            f"perhaps a number of channels. {_HOW}",
        )
    if not cells or not all(cell.strip() for cell in cells):
        raise error_at(row.place, "a name is missing.")
    if len(cells) == 1:
        draft.add_node(cells[0])
    else:
        attributes = {"capacity": cells[2]} if len(cells) == 3 else {}
        link = Link(cells[0], cells[1], place=row.place)
        draft.add_described_link(link, attributes | (row.attributes or {}))


def has_arrow(line: str) -> bool:
    return any(token.kind == "arrow" for token in _tokens(line[:1_000]))


def spaced_cells(line: str) -> list[str]:
    """The cells of a line that only spaces part."""
    return [_name(part) for part in _split(_tokens(line), ("space", "separator")) if part]


class _Reader:
    """Reads one line at a time, by the habits of the whole list."""

    def __init__(self, lines: list[Line]) -> None:
        uses = Counter(
            text for line in lines for kind, text in set(line.tokens) if kind == "separator"
        )
        self.separators = sorted(SEPARATORS, key=lambda separator: -uses[separator])
        # “s -> Router 1” ends in a name if others look like that, and otherwise in a capacity.
        tails = [
            _stripped(part)
            for line in lines
            if line.style == "arrow"
            for chain in _chains(line.tokens)
            for part in _split(chain, ("arrow",))[:-1]
        ]
        self.numbered_names = any(map(_ends_in_number, tails))
        self.tails = set(map(_name, tails))

    def read(self, line: Line, draft: Draft) -> None:
        if line.style != "arrow":
            for row in self._rows(line):
                add_row(draft, row)
            return
        chains = _chains(line.tokens)
        if len(chains) == 2 and NUMBER.fullmatch(number := _name(chains[1])):
            if NUMBER.fullmatch(_name(_split(chains[0], ("arrow",))[-1])):
                raise error_at(line.place, f"{number} may be a node or a capacity. {_HOW}")
            self._read_chain(line, chains[0], draft, number)
            return
        for chain in chains:
            self._read_chain(line, chain, draft, None)

    def _read_chain(self, line: Line, chain: list[Token], draft: Draft, count: str | None) -> None:
        arrows = [token.text for token in chain if token.kind == "arrow"]
        parts = [_stripped(part) for part in _split(chain, ("arrow",))]
        if not arrows:
            raise error_at(line.place, f"no arrow leads to or from “{_name(chain):.40}”. {_HOW}")
        if count is None and _ends_in_number(last := parts[-1]):
            stem = _stripped(last[:-1])
            stem[-1] = stem[-1]._replace(text=stem[-1].text.removesuffix(":"))  # a -> b: 2
            certain = stem[-1].kind == "quoted" or _name(stem) in self.tails
            if certain or not self.numbered_names:
                parts[-1], count = stem, last[-1].text
                draft.remark(
                    "A number after a link was read as its capacity ({}). If it belongs to the "
                    "name, put the name in quotes.",
                    line.place,
                )
        names = [_checked_name(part, line.place) for part in parts]
        if not all(name.strip() for name in names):
            raise error_at(line.place, "an arrow needs a name on each side.")
        for arrow, (left, right) in zip(arrows, pairwise(names), strict=True):
            ends = (right, left) if re.fullmatch(_BACKWARD, arrow) else (left, right)
            directed = bool(re.fullmatch(f"{_FORWARD}|{_BACKWARD}", arrow))
            draft.add_link(Link(*ends, directed, line.place), count)

    def _rows(self, line: Line) -> list[Row]:
        if line.text.lstrip().startswith(("(", "[")):
            rows = bracketed_rows(line.text, int(line.place.split()[-1]))
            if rows is not None:
                return rows
        tokens, attributes = line.tokens, None
        if tokens[-1].kind == "attributes":
            tokens, attributes = _stripped(tokens[:-1]), attributes_in(tokens[-1].text)
        separator = next((s for s in self.separators if ("separator", s) in tokens), None)
        if _DECIMAL_COMMA.fullmatch(line.text):
            return [Row(line.place, line.text.split())]
        if separator is None:
            if len(tokens) > 1 and tokens[0].text.endswith(":"):
                raise error_at(line.place, f"necc does not read adjacency lists. {_HOW}")
            cells = [_checked_name(part, line.place) for part in _split(tokens, ("space",))]
            return [Row(line.place, cells, attributes)]
        parts = [_stripped(part) for part in _split(tokens, ("separator",), separator)]
        if separator == "\t":  # tabs also serve to line columns up
            parts = [part for part in parts if part]
        pairs = [_split(part, ("space",)) for part in parts]
        if len(parts) > 2 and all(len(pair) == 2 for pair in pairs):  # s a, s b, a t
            return [Row(line.place, [_name(end) for end in pair]) for pair in pairs]
        return [Row(line.place, [_checked_name(part, line.place) for part in parts], attributes)]


def _title_length(reader: _Reader, lines: list[Line]) -> int:
    """How many of the first lines are no links, and have nothing to do with those below."""
    for count, line in enumerate(lines[: _TITLE_LINES + 1]):
        below = lines[count + 1 :]
        styles = {other.style for other in below}
        names = {text for other in below for kind, text in other.tokens if kind == "word"}
        words = [text for kind, text in line.tokens if kind == "word"]
        try:
            reader.read(line, Draft(""))
        except InputError:
            related = sum(word in names for word in words) >= len(words) / 2
            if related or (line.style in styles and line.style != "space") or line.style == "arrow":
                return 0
            continue
        foreign = len(below) > 1 and line.style not in ("arrow", *styles) and len(words) > 1
        if not (foreign and names.isdisjoint(words)) and not line.text.rstrip().endswith(":"):
            return count
    return 0


def _lines(text: str) -> Iterator[Line]:
    lines = tokens_so_far = 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not COMMENT.match(line) and (tokens := _tokens(line)):
            lines, tokens_so_far = lines + 1, tokens_so_far + len(tokens)
            if lines > limits.CHANNELS + limits.NODES + 1 or tokens_so_far > limits.FILE_PARTS:
                raise too_many_rows()
            yield Line(f"line {number}", line, tokens)


def _tokens(line: str) -> list[Token]:
    tokens: list[Token] = []
    for match in _TOKEN.finditer(line.strip()):
        if len(tokens) > limits.FILE_PARTS:
            raise too_many_rows()
        if match.lastgroup != "comment":
            tokens.append(Token(match.lastgroup or "", match[0]))
    while tokens and tokens[-1].kind in ("space", "separator"):
        tokens.pop()
    return tokens


def _chains(tokens: list[Token]) -> list[list[Token]]:
    """The parts of a line with arrows, in which a tab is only a space."""
    spaced = [Token("space", " ") if token.text == "\t" else token for token in tokens]
    return [chain for part in _split(spaced, ("separator",)) if (chain := _stripped(part))]


def _split(tokens: list[Token], kinds: tuple[str, ...], only: str = "") -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in kinds and only in ("", token.text):
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _stripped(tokens: list[Token]) -> list[Token]:
    filled = [index for index, token in enumerate(tokens) if token.text.strip()]
    return tokens[filled[0] : filled[-1] + 1] if filled else []


def _ends_in_number(part: list[Token]) -> bool:
    return len(part) > 2 and part[-2].kind == "space" and bool(NUMBER.fullmatch(part[-1].text))


def _checked_name(part: list[Token], place: str) -> str:
    if part and part[0].kind == "word" and part[0].text[0] in '"“':
        raise error_at(place, f"the quote before {part[0].text[1:]:.40} is not closed.")
    if len(part) > 1 and part[0].kind == "quoted":
        raise error_at(place, f"something follows the name {part[0].text:.40}. {_HOW}")
    return _name(part)


def _name(part: list[Token]) -> str:
    if len(part) == 1 and part[0].kind == "quoted":
        text = part[0].text
        return Quoted(text[1:-1].replace(text[0] * 2, text[0]))
    return tidy("".join(token.text for token in part))
