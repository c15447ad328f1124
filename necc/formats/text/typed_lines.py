"""Edge lists as people type them: `a b`, `a -> b -> c`, `e1: a -> b`, `a,b,2`, `("a", "b")`."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import NUMBER, Draft, Row
from necc.formats.messages import badly_written, check_count, error_at
from necc.formats.text.brackets import attributes_in, bracketed_rows
from necc.formats.text.link_rows import add_rows, read_link_rows
from necc.formats.text.tokens import (
    BACKWARD,
    COMMENT,
    FORWARD,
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
Part = list[Token]

_CAPACITY = re.compile(r"\W*+(?:(?:capacity|cap|c)\W++|[x×])?([0-9]++)\W*+", re.IGNORECASE)


class TypedLine(NamedTuple):
    number: int
    text: str
    tokens: list[Token]
    channel: str = ""
    """The name that stood before it, as in “e1: s -> a”."""

    @property
    def place(self) -> str:
        """The line as an error message names it."""
        return f"line {self.number}"

    @property
    def style(self) -> str:
        """What stands between the line's names: "arrow", "separator" or "space"."""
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
    for line in _typed_lines(text):
        names_source = _SOURCE.match(line.text) and line.style == "space"
        (sources if names_source else lines).append(line)
    lines = _with_channel_names(_without_settings(lines, draft) if is_file else lines, draft)
    reader = _LineReader(lines, draft)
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


class _LineReader:
    """Reads one line at a time, by the conventions of the whole list."""

    def __init__(self, lines: list[TypedLine], draft: Draft) -> None:
        uses = Counter(
            text for line in lines for kind, text in set(line.tokens) if kind == "separator"
        )
        self.separators = sorted(SEPARATORS, key=lambda separator: -uses[separator])
        self.arrows = _ArrowReader([line.tokens for line in lines if line.style == "arrow"], draft)

    def rows(self, line: TypedLine) -> list[Row]:
        """The rows that one line gives, with the channel's name if the line has one."""
        is_arrow = line.style == "arrow"
        rows = self.arrows.rows(line.tokens, line.place) if is_arrow else self._plain_rows(line)
        if not line.channel:
            return rows
        named = {"channel": line.channel}
        return [row._replace(attributes=(row.attributes or {}) | named) for row in rows]

    def _plain_rows(self, line: TypedLine) -> list[Row]:
        """The rows of a line without arrows, split at brackets, a separator or spaces."""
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
    """The lines without those that give a setting and no link, such as “sinks: t1, t2”."""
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


def _below_title(reader: _LineReader, lines: list[TypedLine], draft: Draft) -> list[TypedLine]:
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
            is_unrelated = len(words[0]) > 2 and words[0].lower() != "source"
            is_unrelated = is_unrelated and all(len(other.tokens) > 1 for other in below)
        else:
            is_unrelated = line.style not in ("arrow", *styles) and len(words) > 1
        is_unrelated = is_unrelated and len(below) > 1 and names.isdisjoint(words)
        is_unrelated = is_unrelated and not all(map(NUMBER.fullmatch, words))
        if not is_unrelated and not line.text.rstrip().endswith((":", " =")):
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
    """Whether to skip a line as a title. It is a guess that the user can overrule."""
    readings = {"skipped": "a title", "used": "part of the list"}
    return draft.guess("title", subject, readings) == "skipped"


def _typed_lines(text: str) -> Iterator[TypedLine]:
    """Each line that is neither blank nor a comment, with its number and its tokens."""
    lines = tokens_so_far = 0
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not COMMENT.match(line) and (tokens := tokens_of(line)):
            lines, tokens_so_far = lines + 1, tokens_so_far + len(tokens)
            check_count(lines, limits.CHANNELS + limits.NODES + 1)
            check_count(tokens_so_far)
            yield TypedLine(number, line, tokens)


class _ArrowReader:
    """Reads one line at a time, by the conventions of all the lines."""

    def __init__(self, lines: list[Part], draft: Draft) -> None:
        self.draft = draft
        chains = [split(chain, "arrow") for line in lines for chain in _chains(line)]
        tails = [part for parts in chains for part in parts[:-1]]
        lasts = [parts[-1] for parts in chains if len(parts) > 1]
        self.tails = set(map(name_of, tails))
        self.names = self.tails | set(map(name_of, lasts))
        self.ends_in_remarks = self._are_endings_remarks(tails, lasts)
        self.ends_in_capacities = self._are_last_numbers_capacities(tails, lasts)

    def rows(self, line: Part, place: str) -> list[Row]:
        """One row for each arrow on the line. A number after a single chain is its capacity."""
        chains = _chains(line)
        if len(chains) == 2 and NUMBER.fullmatch(number := name_of(chains[1])):
            if NUMBER.fullmatch(name_of(split(chains[0], "arrow")[-1])):
                raise badly_written(place, f"{number} may be a node or a capacity.")
            return self._chain_rows(chains[0], place, number)
        return [row for chain in chains for row in self._chain_rows(chain, place, "")]

    def _are_last_numbers_capacities(self, tails: list[Part], lasts: list[Part]) -> bool:
        """Whether a number that ends a line is a capacity, and not part of a name."""
        # “s -> Router 1” ends in a name if others look like that, and otherwise in a capacity.
        if self.ends_in_remarks:
            lasts = [last for last in lasts if not _remark_start(last)]
        ambiguous = [
            last for last in lasts if _ends_in_number(last) and not self._ends_in_capacity(last)
        ]
        if not ambiguous:
            return False
        stems = {name_of(_without_number(last)) for last in ambiguous}
        numbered = {name_of(_without_number(tail)) for tail in tails if _ends_in_number(tail)}
        if numbered:
            is_obvious = stems <= numbered
        else:
            is_obvious = all(len(stem) < 3 or stem in self.names for stem in stems)
        subject = f"A last number, as in “{name_of(ambiguous[0]):.40}”,"
        readings = {"capacity": "a capacity", "name": "part of the name"}
        likely = "name" if numbered else "capacity"
        return self.draft.guess("last-number", subject, readings, likely, is_obvious) == "capacity"

    def _are_endings_remarks(self, tails: list[Part], lasts: list[Part]) -> bool:
        """Whether text in brackets or after a colon is a remark, and not part of a name."""
        # “s -> a (slow)” ends in a remark if “a” is a node, unless tails look like that too.
        ambiguous = [last for last in lasts if _remark_start(last)]
        if not ambiguous or any(map(_remark_start, tails)):
            return False
        stems = {name_of(_without_remark(last)) for last in ambiguous}
        is_likely = any(stem in self.names for stem in stems)
        is_likely = is_likely or any("=" in name_of(last) for last in ambiguous)
        subject = f"An ending such as that of “{name_of(ambiguous[0]):.40}”"
        readings = {"remark": "a remark on the link", "name": "part of the name"}
        likely = "remark" if is_likely else "name"
        return self.draft.guess("ending", subject, readings, likely) == "remark"

    def _ends_in_capacity(self, last: Part) -> bool:
        """Whether the number at its end is surely a capacity."""
        stem = _without_number(last)
        return stem[-1].kind == "quoted" or name_of(stem) in self.tails

    def _chain_rows(self, chain: Part, place: str, count: str) -> list[Row]:
        """One row for each arrow of a chain such as a -> b -> c. `count` is any capacity."""
        arrows = [token.text for token in chain if token.kind == "arrow"]
        if not arrows:
            raise badly_written(place, f"no arrow leads to or from “{name_of(chain):.40}”.")
        *parts, last = split(chain, "arrow")
        if self.ends_in_remarks and (start := _remark_start(last)):
            if capacity := _CAPACITY.fullmatch(name_of(last[start:])):
                count = capacity[1]
            last = _without_remark(last)
        elif (
            not count
            and _ends_in_number(last)
            and (self.ends_in_capacities or self._ends_in_capacity(last))
        ):
            last, count = _without_number(last), last[-1].text
        names = [checked_name(part, place) for part in (*parts, last)]
        if not all(name.strip() for name in names):
            raise error_at(place, "an arrow needs a name on each side.")
        if names[-1][-1] == "." and names[-1][:-1] in self.names and last[0].kind == "word":
            names[-1] = names[-1][:-1]  # the full stop that ends a list
        rows = []
        for arrow, ends in zip(arrows, pairwise(names), strict=True):
            cells = list(reversed(ends) if re.fullmatch(BACKWARD, arrow) else ends)
            kind = "->" if re.fullmatch(f"{FORWARD}|{BACKWARD}", arrow) else "--"
            rows.append(Row(place, [*cells, count] if count else cells, arrow=kind))
        return rows


def _chains(tokens: Part) -> list[Part]:
    """The parts of a line. A tab is only a space, and a comma in a remark separates nothing."""
    plain, in_remark = [], False
    for previous, token in pairwise([Token("", ""), *tokens]):
        opens = previous.kind == "space" and token.kind == "word" and token.text[0] in "(["
        in_remark = (in_remark or opens) and token.kind != "arrow"
        if token.text == "\t":
            token = Token("space", " ")
        plain.append(Token("word", token.text) if in_remark and token.text == "," else token)
        in_remark = in_remark and not token.text.endswith((")", "]"))
    return [chain for chain in split(plain, "separator") if chain]


def _ends_in_number(part: Part) -> bool:
    return len(part) > 2 and part[-2].kind == "space" and bool(NUMBER.fullmatch(part[-1].text))


def _without_number(part: Part) -> Part:
    """Without the number at its end, or the colon before that: “b: 2” is “b”."""
    return _without_colon(stripped(part[:-1]))


def _remark_start(part: Part) -> int:
    """Where a remark in brackets or after a colon begins, or 0 if there is none."""
    for index in range(2, len(part)):
        if part[index - 1].kind != "space":
            continue
        text = part[index].text
        if text[0] in "([{" and part[-1].text.rstrip(".").endswith((")", "]", "}")):
            return index
        is_count = index == len(part) - 1 and NUMBER.fullmatch(text)  # a -> b: 2
        if part[index - 2].text.endswith(":") and not is_count:
            return index
    return 0


def _without_remark(part: Part) -> Part:
    """A part of a line without the remark at its end."""
    return _without_colon(stripped(part[: _remark_start(part)]))


def _without_colon(part: Part) -> Part:
    shorter = [*part[:-1], part[-1]._replace(text=part[-1].text.removesuffix(":"))]
    return stripped(shorter) or part
