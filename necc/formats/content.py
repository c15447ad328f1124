"""What a file holds, before it is made a network, and the draft in which each reader gathers it."""

from __future__ import annotations

import html
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from necc.core import limits
from necc.errors import InputError, LimitError, NeccError
from necc.formats.messages import error_at
from necc.formats.names import Quoted, clean_name, text_of, unique_names
from necc.network.parts import Link, check_size
from necc.project import Point, Project
from necc.words import listed

ReadAs = Mapping[str, str]
"""The user's answers, by the key of each guess: {"first-row": "link"}."""

_MOST_NAMED = 4
NUMBER = re.compile(r"[-+−]?(?:[0-9]++(?:[.,][0-9]*+)?|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")

_LABEL_NUMBER = re.compile(r"(?:[0-9]++ ?/ ?)?([0-9]++)")  # 5, or a flow and its capacity: 3/5
_WIDE_DIGITS = str.maketrans("０１２３４５６７８９", "0123456789")
_MOST_GRAPHS = 100  # to choose from, in one file
_THOUSANDS_OR_DECIMALS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
# As programs print floats: 2.0 and 2.000e+00, but not 007 or 2e5.
_FLOAT = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:[.,][0-9]++|(?:\.[0-9]++)?[eE][-+][0-9]{2})")


class Guess(NamedTuple):
    """One doubt about a file. It reads: “`subject` was read as `readings[taken]`.”"""

    key: str
    """Its name in `read_as` and `--read-as`, such as "first-row" or "picture"."""
    subject: str
    """What is in doubt, such as "Line 1"."""
    readings: Mapping[str, str]
    """Each possible answer with its meaning, such as {"header": "a header", "link": "a link"}."""
    taken: str
    answered: bool
    """Whether the user chose, so that it is no guess any more."""
    quiet: bool
    """Whether the reading is the documented one and nothing speaks against it: no warning."""

    def notice(self) -> str:
        """Sentences that say which reading was taken, and how to choose another."""
        others = [answer for answer in self.readings if answer != self.taken]
        key, other = self.key, others[0]
        how = f'--read-as {key}={other} (read_as={{"{key}": "{other}"}} in Python)'
        more = [f"“{answer}” gives {self.readings[answer]}" for answer in others[1:]]
        return (
            f"{self.subject} was read as {self.readings[self.taken]}. To read it as "
            f"{self.readings[other]}, use {how}."
            + (f" Instead of “{other}”, {listed(more, _MOST_NAMED)}." if more else "")
        )


def with_guesses(error: NeccError, guesses: Iterable[Guess]) -> NeccError:
    """The error with the guesses that came before it, since a wrong one may be its cause."""
    notices = [guess.notice() for guess in guesses if not (guess.answered or guess.quiet)]
    error.args = (" ".join([str(error), *notices]),)
    return error


@dataclass(frozen=True)
class Content:
    """A graph as a file gives it: perhaps undirected or cyclic, and perhaps without a source."""

    format: str
    nodes: tuple[str, ...]
    links: tuple[Link, ...]
    notices: tuple[str, ...] = ()
    """What was assumed, changed or left out, as sentences. The library warns of these."""
    source: str | None = None
    """The source, where the file names one."""
    positions: Mapping[str, Point] = field(default_factory=dict)
    """In the file's own units, with y growing downwards."""
    title: str = ""
    project: Project | None = None
    """The whole project, for necc's own files."""
    guesses: tuple[Guess, ...] = ()
    """The places where another reading is plausible."""
    notes: tuple[str, ...] = ()
    """Sentences that only explain a reading which is not in doubt."""
    page: str = ""
    """The page that a project asks to open on."""
    selection: Mapping[str, Any] = field(default_factory=dict)
    """What is to be selected on that page."""

    @property
    def link_count(self) -> int:
        return len(self.links)

    @property
    def directed(self) -> bool:
        return all(link.directed for link in self.links)

    def part(self, nodes: Sequence[str], links: Iterable[int]) -> Content:
        """With only these nodes, and the links that have these indices."""
        kept = set(nodes)
        return replace(
            self,
            nodes=tuple(nodes),
            links=tuple(self.links[index] for index in links),
            source=self.source if self.source in kept else None,
            positions={node: point for node, point in self.positions.items() if node in kept},
        )


class Row(NamedTuple):
    """The cells of a line of text, a row of a sheet or a pair of brackets."""

    place: str
    cells: list[str]
    attributes: dict[str, str] | None = None
    """From a dictionary after the cells, as networkx writes it."""
    arrow: str = ""
    """"->" or "--", if the link was typed with an arrow or as undirected."""

    def cell(self, column: int) -> str:
        """The cell in this column, or "" if the row is shorter."""
        return self.cells[column] if column < len(self.cells) else ""

    def quoted(self) -> str:
        """The row as the subject of a sentence."""
        return f"{self.place.capitalize()} (“{', '.join(filter(None, self.cells[:9])):.40}”)"


class Draft:
    """Gathers nodes and links under the file's own ids, and stops as soon as a limit is passed."""

    def __init__(self, format: str, read_as: ReadAs | None = None) -> None:
        self.format = format
        self.read_as = read_as or {}
        self.guesses: dict[str, Guess] = {}
        self.project: Project | None = None
        self.page = ""
        self.selection: Mapping[str, Any] = {}
        self.labels: dict[str, str] = {}
        self.links: list[Link] = []
        self.notices: list[str] = []
        self.source: str | None = None
        self._positions: dict[str, dict[str, Point]] = {"drawn": {}, "map": {}}
        self._remarks: dict[str, list[str]] = {}
        self._notes: dict[str, list[str]] = {}

    def add_node(self, key: str, label: str | None = None) -> None:
        """Add a node by its key in the file, or give it a label if it is there already."""
        if key not in self.labels or label:
            self.labels[key] = label if label and clean_name(label) else key
            check_size(len(self.labels), 0)

    def add_described_node(self, key: str, attributes: Mapping[str, Any]) -> None:
        """A node with the attributes that graph formats share: a label and a position."""
        values = {name.lower(): value for name, value in attributes.items()}
        labels = (text_of(values.get(name)) for name in ("label", "name"))
        self.add_node(key, next(filter(None, labels), None))
        pos = values.get("pos")
        pos = pos.strip("()[]! ").split(",") if isinstance(pos, str) else pos
        pos = pos if isinstance(pos, list) and len(pos) > 1 else [None, None]
        east = values.get("longitude", values.get("lon", values.get("lng")))
        for system, across, along, down in (
            ("drawn", pos[0], pos[1], -1),
            ("drawn", values.get("x"), values.get("y"), 1),
            ("map", east, values.get("latitude", values.get("lat")), -1),
        ):
            x, y = _as_float(across), _as_float(along)
            if x is not None and y is not None:
                self._positions[system][key] = (x, down * y)

    def add_declared_node(self, key: str | None, attributes: Mapping[str, Any], place: str) -> None:
        """A node in a format that lists each node once, under an id."""
        if key is None:
            raise error_at(place, "the node has no id.")
        if key in self.labels:
            raise error_at(place, f"the node has the id “{key:.40}”, as an earlier one does.")
        self.add_described_node(key, attributes)

    def add_link(self, link: Link, capacity: Any = None) -> None:
        """Add a link and its ends. A capacity gives that many parallel copies of the link."""
        count = 1 if capacity in (None, "") else channel_count(capacity, link.place)
        check_size(0, len(self.links) + count)
        self.add_node(link.tail)
        self.add_node(link.head)
        self.links += [link] * count
        if count > 1:
            self.note("A capacity was read as that many parallel channels ({}).", link.place)
        elif count == 0:
            self.remark("A link of capacity 0 gives no channel ({}).", link.place)

    def add_described_link(self, link: Link, attributes: Mapping[str, Any]) -> None:
        """Add a link, taking its capacity and its channel's name from its attributes."""
        values = {name.lower(): value for name, value in attributes.items()}
        capacity, weight = values.get("capacity"), values.get("weight")
        if capacity in (None, "") and weight not in (None, ""):
            readings = {"ignored": "extra data, which is ignored", "capacity": "its capacity"}
            is_one = _as_float(weight) == 1  # many programs give every link the weight 1
            if not is_one and self.guess("weight", "Each link's weight", readings) == "capacity":
                capacity = weight
            elif not is_one and "weight" not in self.read_as:
                self.remark("Weights were ignored, since only a capacity counts parallel channels.")
        channel = text_of(values.get("channel"))
        if capacity in (None, "") and not channel:
            capacity = self.capacity_in(text_of(values.get("label")) or "")
        self.add_link(link._replace(id=channel or link.id), capacity)

    def capacity_in(self, label: str) -> str | None:
        """The number in an edge's label, if the user wants such numbers to be capacities."""
        if not (number := _LABEL_NUMBER.fullmatch(label.strip())):
            return None
        readings = {"labels": "a label only", "capacities": "that many parallel channels"}
        answer = self.guess("numbers", "Each number on an edge", readings)
        return number[1] if answer == "capacities" else None

    def add_declared_link(self, link: Link, attributes: Mapping[str, Any]) -> None:
        """A link in a format that lists its nodes first."""
        for end in (link.tail, link.head):
            if end not in self.labels:
                self.remark(
                    "Some links end in nodes that the file does not list: {}.", clean_name(end)[:40]
                )
        self.add_described_link(link, attributes)

    def remark(self, sentence: str, place: str = "") -> None:
        """A notice that is given once, with all of its places where it has a {}."""
        self._remarks.setdefault(sentence, []).append(place)

    def note(self, sentence: str, place: str = "") -> None:
        """Like `remark`, for what is not in doubt and loses nothing. The library keeps quiet."""
        self._notes.setdefault(sentence, []).append(place)

    def guess(
        self,
        key: str,
        subject: str,
        readings: Mapping[str, str],
        likely: str = "",
        quiet: bool = False,
    ) -> str:
        """Which of the `readings` to take: the user's choice, else `likely`, else the first.

        The user is told, and can ask for another. `Guess` explains the arguments.
        """
        likely = likely or next(iter(readings))
        if len(readings) == 1:
            return likely
        if key not in self.guesses:
            taken = self.read_as.get(key, likely)
            if taken not in readings:
                raise InputError(
                    f"“{taken:.40}” is not a choice for “{key}”. The choices are "
                    f"{listed(readings, 12)}."
                )
            self.guesses[key] = Guess(key, subject, readings, taken, key in self.read_as, quiet)
        return self.guesses[key].taken

    def which_graph(self, count: int) -> int:
        """The index of the graph to read, in a file that has `count` of them."""
        numbers = range(1, min(count, _MOST_GRAPHS) + 1)
        readings = {str(number): f"graph {number} of its {count}" for number in numbers}
        return int(self.guess("graph", "The file", readings)) - 1

    def unify_spellings(self) -> None:
        """Rename nodes such as 2.0 to 2, unless some name is a fraction such as 2.5."""
        values = {
            key: float(key.replace(",", ".")) for key in filter(_FLOAT.fullmatch, self.labels)
        }
        plain = {key: str(int(v)) for key, v in values.items() if not isinstance(key, Quoted)}
        if plain and all(value.is_integer() for value in values.values()):
            old, new = next(iter(plain.items()))
            self.remark(f"Names such as {old} were read as whole numbers ({new}).")
            self.source = self.source and plain.get(self.source, self.source)
            names = {key: plain.get(key, key) for key in self.labels}
            self.labels = {name: name for name in names.values()}
            self.links = [k._replace(tail=names[k.tail], head=names[k.head]) for k in self.links]

    def finish(self, title: str = "") -> Content:
        """The gathered content, with unique names for nodes. Raises if there is no node."""
        source: str | None
        if self.project:
            network, positions = self.project.network, {}
            nodes, source = network.nodes, network.source
            links = [Link(c.tail, c.head, place=c.id, id=c.id) for c in network.channels]
        elif self.labels:
            names = unique_names(self.labels, self.remark)
            nodes = tuple(names.values())
            source = None if self.source is None else names.get(self.source)
            links = [k._replace(tail=names[k.tail], head=names[k.head]) for k in self.links]
            points = max(self._positions.values(), key=len)
            positions = {names[key]: point for key, point in points.items()}
        else:
            raise InputError(f"The {self.format} holds no nodes.")
        return Content(
            self.format,
            nodes,
            tuple(links),
            notices=(*self.notices, *filled_in(self._remarks)),
            source=source,
            positions=positions,
            title=title,
            project=self.project,
            guesses=() if self.project else tuple(self.guesses.values()),
            notes=filled_in(self._notes),
            page=self.page,
            selection=self.selection,
        )


def filled_in(places: Mapping[str, Iterable[str]]) -> tuple[str, ...]:
    """One notice for each key, with its places in the file, such as “line 3”, listed at its {}."""
    return tuple(sentence.replace("{}", listed(where)) for sentence, where in places.items())


def unescaped(text: str) -> str:
    """Text with references such as &amp; and &#233; resolved. “R&D” and “a&copy” stay."""
    return re.sub(r"&#?\w{1,30};", lambda match: html.unescape(match[0]), text)


def channel_count(capacity: Any, place: str) -> int:
    """How many parallel channels a capacity stands for."""
    text = (
        clean_name(capacity).translate(_WIDE_DIGITS)
        if isinstance(capacity, str)
        else repr(capacity)
    )
    if isinstance(capacity, str) and _THOUSANDS_OR_DECIMALS.fullmatch(text):
        raise error_at(
            place,
            f"the capacity {text} is ambiguous, since “{text[-4]}” may mark decimals or thousands. "
            "Write a plain whole number.",
        )
    count = float(text.replace(",", ".").replace("−", "-")) if NUMBER.fullmatch(text) else -1.0
    if count > limits.CHANNELS:
        raise LimitError(
            f"The capacity {text:.30} ({place}) passes the limit of {limits.CHANNELS:,} channels. "
            "A capacity counts parallel channels, so use a larger unit."
        )
    if count < 0 or not count.is_integer():
        raise error_at(
            place,
            f"a capacity counts parallel channels, so it must be a whole number of at least 0, not "
            f"“{text:.30}”.",
        )
    return int(count)


def _as_float(value: Any) -> float | None:
    """The value as a float, or None if it is not a number of a reasonable size."""
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) and abs(number) < 1e100 else None
