"""What the readers of drawn figures share: arrows, nearness and the choice of a picture."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import Enum
from itertools import product
from typing import Generic, NamedTuple, TypeVar

from necc.formats.content import Draft, Link
from necc.words import counted

CHANNEL_NAME = re.compile(r"e_?[0-9]++")

Item = TypeVar("Item")


class Tips(Enum):
    """Which way the tips of a line point, seen from where the line begins."""

    NONE = (False, False)
    FORWARD = (True, False)
    BACK = (False, True)
    BOTH = (True, True)

    @classmethod
    def of(cls, forward: bool, back: bool) -> Tips:
        """The tips of a line that points forward, back, both ways or neither."""
        return cls((forward, back))


class Connector(NamedTuple):
    """A line between two nodes, as it was drawn."""

    start: str
    end: str
    arrow: Tips
    place: str
    label: str = ""
    is_dashed: bool = False
    course: tuple[complex, ...] = ()
    """Points along it in centimetres, with its nodes' centres before and after them, if known."""
    routing: str = ""
    """Whatever else shapes it. Lines can lie on top of each other only if this is the same."""

    @property
    def link(self) -> Link:
        """The connector as a link, directed as its arrowhead points."""
        ends = (self.end, self.start) if self.arrow is Tips.BACK else (self.start, self.end)
        return Link(*ends, self.arrow in (Tips.FORWARD, Tips.BACK), self.place)


class BoxIndex(Generic[Item]):
    """Boxes on a page, filed by square so that those at a point are found without a search."""

    _WIDEST = 8  # squares from a box's centre to its side; a larger box is a frame
    _MOST = 100  # boxes in one square

    def __init__(self, side: float) -> None:
        self._side = side
        self._squares: dict[tuple[float, float], list[Item]] = {}

    def add(self, item: Item, centre: complex, half_size: complex) -> None:
        """List the item in each grid square that its box covers. Huge boxes are skipped."""
        reach = self._WIDEST * self._side
        if not (abs(half_size.real) <= reach and abs(half_size.imag) <= reach):
            return
        left, low = self.square(centre - half_size)
        right, high = self.square(centre + half_size)
        if right - left >= 0 and high - low >= 0:  # which is false for NaN
            for x, y in product(range(int(right - left) + 1), range(int(high - low) + 1)):
                if len(items := self._squares.setdefault((left + x, low + y), [])) < self._MOST:
                    items.append(item)

    def at(self, point: complex) -> list[Item]:
        """The boxes that hold the point, and perhaps others nearby."""
        return self._squares.get(self.square(point), [])

    def square(self, point: complex) -> tuple[float, float]:
        """The square of the grid that a point lies in."""
        return point.real // self._side, point.imag // self._side


def box_gap(away: complex, half_size: complex) -> float:
    """How far outside a box a point lies, given its step `away` from the centre."""
    return max(abs(away.real) - half_size.real, abs(away.imag) - half_size.imag)


def as_drawn(link: Link, at_tail: bool, at_head: bool, draft: Draft) -> Link:
    """The link that the file writes from tail to head, and draws with arrowheads at these ends."""
    if at_head and not at_tail:
        return link._replace(directed=True)
    if at_tail and not at_head:
        turned = link.turned()._replace(directed=True)
        if not link.directed:
            return turned
        subject = f"A link with its arrowhead at the start, such as {link.place},"
        readings = {
            "drawn": "pointing the way it is drawn",
            "written": "pointing the way it is written",
        }
        return turned if draft.guess("backward-arrows", subject, readings) == "drawn" else link
    if not link.directed:
        return link
    subject = f"A link with no arrowhead or with two, such as {link.place},"
    readings = {"written": "pointing the way it is written", "undirected": "undirected"}
    return link._replace(directed=draft.guess("plain-lines", subject, readings) == "written")


def add_lines(draft: Draft, lines: Sequence[Connector]) -> None:
    """Add a link for each line. Its label may be a capacity, the channel's name or neither."""
    capacities = [draft.capacity_in(line.label) for line in lines]
    has_capacities = any(capacities)
    words = {line.label for line in lines if re.search(r"[^\W\d]", line.label)}
    for line, capacity in zip(lines, capacities, strict=True):
        link = line.link
        if line.arrow is Tips.BOTH:
            draft.remark("A line with a tip at each end was read as undirected ({}).", line.place)
        if len(words) == len(lines) or CHANNEL_NAME.fullmatch(line.label):
            link = link._replace(id=line.label)
        elif has_capacities and line.label and not capacity:
            draft.remark("An edge whose label is no whole number is one channel ({}).", line.place)
        elif line.label and not capacity:
            draft.note("Edge labels that do not name a channel were left out ({}).", line.place)
        draft.add_link(link, capacity)


def chosen_picture(draft: Draft, pictures: Sequence[tuple[str, int]]) -> int:
    """The index of the picture to read, given a description and the number of lines of each.

    Pictures without lines are not offered, unless there are no others.
    """
    readings = {
        str(number): f"{description} ({counted(lines, 'link')})"
        for number, (description, lines) in enumerate(pictures, 1)
        if lines
    }
    return int(draft.guess("picture", "The document", readings)) - 1 if readings else 0
