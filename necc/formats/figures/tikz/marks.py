"""What a picture puts on the page, and how to find what lies at a point."""

import cmath
import math
from dataclasses import dataclass, field
from typing import NamedTuple

from necc.formats.figures.annotations import POINT, TEXT
from necc.formats.figures.diagrams import BoxIndex, Tips, box_gap

NOWHERE = complex(math.nan, math.nan)

# Distances, in centimetres.
_LINE_REACH = 0.25  # from a node's border to the end of a line
_CAPTION_REACH = 0.4  # from a node's border to the middle of its caption
_TIP_REACH = 0.25  # from the end of a line to an arrowhead that is drawn as a shape

_CONTROL_REACH = 0.3915  # TikZ's, from an end to its control point, as a share of the length


@dataclass(eq=False)
class TikzMark:
    """A TikZ node, a named coordinate or a circle. It may be a node of the graph, or a caption."""

    name: str
    line: int
    centre: complex = NOWHERE
    label: str = ""
    size: complex = 0
    """Half of the width, and half of the height."""
    round: bool = False
    drawn: bool = False
    at: complex = NOWHERE
    """The point that it is attached to. With an anchor or `above`, that is not its centre."""
    is_auxiliary: bool = False
    """Whether it is a coordinate or an edge's label, which lines may pass without ending."""
    hidden_label: str = ""
    """A text that has the colour of the node's filling, and so cannot be seen."""
    undefined_macro: str = ""

    @property
    def looks_like_node(self) -> bool:
        """Whether it looks like a node, and not like a caption."""
        return not self.is_auxiliary and (self.drawn or bool(self.name and self.label))

    @property
    def shape(self) -> str:
        """Its outline, as `annotations.End` has it."""
        if self.drawn or not (
            self.is_auxiliary or self.size
        ):  # a node that is not defined has no size
            return "circle" if self.round else "box"
        return TEXT if self.looks_like_node else POINT

    def gap(self, point: complex) -> float:
        """How far a point lies outside its border."""
        away = point - self.centre
        return abs(away) - self.size.real if self.round else box_gap(away, self.size)


class Waypoint(NamedTuple):
    """A point on a path, and the mark that the path names there."""

    point: complex
    mark: TikzMark | None = None

    def on_border(self, way: complex) -> complex:
        """Where a line leaves in this direction: for a node with no anchor given, on its border."""
        if not (way and self.mark and self.point == self.mark.centre):
            return self.point
        return self.point + self.mark.size.real * way / abs(way)


class Bend(NamedTuple):
    """What shapes a piece of a line. It tells parallel lines from one that is drawn twice."""

    directions: tuple[complex, complex] | None = None
    """In which it leaves its two ends, as `out` and `in` give them."""
    is_relative: bool = False
    """Whether those count from the straight line."""
    looseness: float = 1
    controls: tuple[complex, complex] | None = None
    routing: str = ""
    """The options whose effect is not worked out, as text to compare."""

    def points(self, start: Waypoint, end: Waypoint) -> list[complex]:
        """Along the piece. As in TikZ, a curve begins and ends on the borders of its nodes."""
        if self.directions:
            chord = end.point - start.point
            turn = chord / abs(chord) if self.is_relative and chord else 1
            out, into = (way * turn for way in self.directions)
            first, last = start.on_border(out), end.on_border(into)
            reach = _CONTROL_REACH * self.looseness * abs(last - first)
            second, third = first + reach * out, last + reach * into
        elif self.controls:
            second, third = self.controls
            first, last = start.on_border(second - start.point), end.on_border(third - end.point)
        else:
            return [start.point, end.point]
        return [
            (1 - t) ** 3 * first + 3 * (1 - t) * t * ((1 - t) * second + t * third) + t**3 * last
            for t in (step / 12 for step in range(13))
        ]


@dataclass
class Polyline:
    """An unbroken line through two or more waypoints."""

    waypoints: list[Waypoint]
    line: int
    arrow: Tips = Tips.NONE
    labels: dict[int, str] = field(default_factory=dict)
    """By the index of the waypoint that the labelled piece leads to."""
    bends: dict[int, Bend] = field(default_factory=dict)
    """By the same index."""
    is_dashed: bool = False
    unknown_style: str = ""

    def bend(self, index: int) -> Bend:
        """How the piece with this index is bent."""
        return self.bends.get(index, Bend())


class MarkIndex:
    """Finds nodes, captions and arrowheads by their place, for figures drawn by coordinates."""

    def __init__(self, marks: list[TikzMark], tips: list[complex]) -> None:
        self._centres: dict[object, TikzMark] = {}
        self._attached: dict[object, TikzMark] = {}
        self._shapes, self._captions, self._tips = (
            BoxIndex[TikzMark](1),
            BoxIndex[TikzMark](1),
            BoxIndex[complex](1),
        )
        for mark in marks:
            if mark.is_auxiliary or not cmath.isfinite(mark.centre):
                continue
            if mark.looks_like_node:
                self._centres.setdefault(rounded(mark.centre), mark)
                self._shapes.add(mark, mark.centre, mark.size + _LINE_REACH * (1 + 1j))
            if mark.label and not mark.drawn and cmath.isfinite(mark.at):
                self._attached.setdefault(rounded(mark.at), mark)
                self._captions.add(mark, mark.centre, 1 + 1j)
        for tip in tips:
            self._tips.add(tip, tip, _TIP_REACH * (1 + 1j))

    def node_at(self, point: complex) -> TikzMark | None:
        """The node whose centre is at this point."""
        return self._centres.get(rounded(point))

    def node_near(self, point: complex) -> TikzMark | None:
        """The nearest node whose outline is within reach of this point."""
        near = [mark for mark in self._shapes.at(point) if mark.gap(point) <= _LINE_REACH]
        return min(near, key=lambda mark: abs(mark.centre - point), default=None)

    def text_at(self, point: complex) -> TikzMark | None:
        """The text that is attached at this point."""
        return self._attached.get(rounded(point))

    def caption_of(self, mark: TikzMark) -> TikzMark | None:
        """The text that is attached to a node, or else, if it has no name, the nearest text."""
        texts = [] if mark.name else self._captions.at(mark.centre)
        near = [text for text in texts if mark.gap(text.centre) <= _CAPTION_REACH]
        nearest = min(near, key=lambda text: mark.gap(text.centre), default=None)
        return self.text_at(mark.centre) or nearest

    def has_tip(self, waypoint: Waypoint) -> bool:
        """Whether an arrow tip is drawn at this point of a path."""
        return any(abs(tip - waypoint.point) <= _TIP_REACH for tip in self._tips.at(waypoint.point))


def rounded(point: complex) -> tuple[float, float] | None:
    """The point rounded to two decimals, for use as a key. None if it is not finite."""
    return (round(point.real, 2), round(point.imag, 2)) if cmath.isfinite(point) else None
