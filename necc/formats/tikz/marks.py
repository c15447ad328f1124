"""What a picture puts on the page, and how to find what lies at a point."""

import cmath
import math
from dataclasses import dataclass, field
from typing import NamedTuple

from necc.formats.diagrams import BoxIndex, Tips, box_gap

NOWHERE = complex(math.nan, math.nan)

# Distances, in centimetres.
_LINE_REACH = 0.25  # from a node's border to the end of a line
_CAPTION_REACH = 0.4  # from a node's border to the middle of its caption
_TIP_REACH = 0.25  # from the end of a line to an arrowhead that is drawn as a shape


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
    helper: bool = False
    """Whether it is a coordinate or an edge's label, which lines may pass without ending."""

    @property
    def is_solid(self) -> bool:
        """Whether it looks like a node, and not like a caption."""
        return not self.helper and (self.drawn or bool(self.name and self.label))

    def gap(self, point: complex) -> float:
        """How far a point lies outside its border."""
        away = point - self.centre
        return abs(away) - self.size.real if self.round else box_gap(away, self.size)


class Stop(NamedTuple):
    """A point on a path, and the mark that the path names there."""

    point: complex
    mark: TikzMark | None = None


@dataclass
class Polyline:
    """An unbroken line through two or more stops."""

    stops: list[Stop]
    line: int
    arrow: Tips = Tips.NONE
    labels: dict[int, str] = field(default_factory=dict)
    """By the index of the stop that the labelled piece leads to."""
    bends: dict[int, str] = field(default_factory=dict)
    """What shapes each piece. It tells parallel lines from one line that is drawn twice."""
    unknown_style: str = ""


class Finder:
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
            if mark.helper or not cmath.isfinite(mark.centre):
                continue
            if mark.is_solid:
                self._centres.setdefault(spot(mark.centre), mark)
                self._shapes.add(mark, mark.centre, mark.size + _LINE_REACH * (1 + 1j))
            if mark.label and not mark.drawn and cmath.isfinite(mark.at):
                self._attached.setdefault(spot(mark.at), mark)
                self._captions.add(mark, mark.centre, 1 + 1j)
        for tip in tips:
            self._tips.add(tip, tip, _TIP_REACH * (1 + 1j))

    def node_at(self, point: complex) -> TikzMark | None:
        return self._centres.get(spot(point))

    def node_near(self, point: complex) -> TikzMark | None:
        near = [mark for mark in self._shapes.at(point) if mark.gap(point) <= _LINE_REACH]
        return min(near, key=lambda mark: abs(mark.centre - point), default=None)

    def text_at(self, point: complex) -> TikzMark | None:
        return self._attached.get(spot(point))

    def caption_of(self, mark: TikzMark) -> TikzMark | None:
        """The text that is attached to a node, or else, if it has no name, the nearest text."""
        texts = [] if mark.name else self._captions.at(mark.centre)
        near = [text for text in texts if mark.gap(text.centre) <= _CAPTION_REACH]
        nearest = min(near, key=lambda text: mark.gap(text.centre), default=None)
        return self.text_at(mark.centre) or nearest

    def has_tip(self, stop: Stop) -> bool:
        return any(abs(tip - stop.point) <= _TIP_REACH for tip in self._tips.at(stop.point))


def spot(point: complex) -> tuple[float, float] | None:
    """The same for points that are the same but for rounding."""
    return (round(point.real, 2), round(point.imag, 2)) if cmath.isfinite(point) else None
