"""Finding each label of an exported figure a place where it covers no node and no other label.

assets/placing.js follows the same rules on the screen, where the room depends on the zoom.
"""

from collections.abc import Callable, Iterator, Sequence
from math import pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from necc.render.figure import NEEDED, Label
from necc.render.geometry import Points
from necc.render.shapes import Curve, Words, point_on

Costs = NDArray[np.float64]
Spots = Callable[[complex, bool], tuple[Points, Points, Costs]]
"""From half a label's extent, and whether it may stand far off: the centres that it could have,
the points that it would belong to, and how much worse than the best each is."""

DISC = 0.95  # the width of a path's number, in ems

_STOPS = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.13, 0.87])
_TURNS = np.array([0, *(side * step for step in range(1, 8) for side in (1, -1)), 8]) * pi / 8
_RINGS = (1.6, 3.2, 5, 7.5, 11, 15)  # distances of a far label, in halves of its height


class Segment(NamedTuple):
    """A piece of a line that labels should rather not cover."""

    start: complex
    end: complex
    cost: float
    owner: str = ""
    """The channel whose own label may sit on it."""


class Placed(NamedTuple):
    words: Words
    centre: complex
    """Of the words together with a path's number."""
    half: complex
    leader: complex | None
    """Where a thin line from it must end, if it stands far from what it names."""


class Board:
    """What is taken so far."""

    def __init__(self, discs: Sequence[tuple[complex, float]], lines: Sequence[Segment]) -> None:
        # A disc is a box of no size with a margin, and a label is a box with none.
        self._centres = np.array([centre for centre, _ in discs], complex)
        self._margins = np.array([radius for _, radius in discs], float)
        self._halves = np.zeros(len(discs), complex)
        self._middles = np.array([(line.start + line.end) / 2 for line in lines], complex)
        self._reaches = np.array([(line.end - line.start) / 2 for line in lines], complex)
        self._costs = np.array([line.cost for line in lines], float)
        self._owners = np.array([line.owner for line in lines], object)

    def place(self, label: Label, spots: Spots, owner: str | None = None) -> Placed | None:
        for form, size, far in _attempts(label):
            words = Words(0, form, size, label.colour, True, label.box, label.prose)
            disc = DISC * size if label.path else 0
            half = (words.extent + disc) / 2
            centres, anchors, costs = spots(half, far)
            free = np.flatnonzero(self._are_free(centres, half))
            covered = self._covered(centres[free], half, owner)
            if label.rank != NEEDED:  # it would rather be short, or absent, than lie in a thicket
                bearable = covered <= (0.5 if form in label.forms[:-2] else 2)
                free, covered = free[bearable], covered[bearable]
            if len(free):
                best = free[(costs[free] + covered).argmin()]
                centre = complex(centres[best])
                self._centres = np.append(self._centres, centre)
                self._halves = np.append(self._halves, half)
                self._margins = np.append(self._margins, 0.08 * size)
                leader = complex(anchors[best]) if far else None
                return Placed(words._replace(at=centre - disc / 2), centre, half, leader)
        return None

    def _are_free(self, centres: Points, half: complex) -> NDArray[np.bool_]:
        apart, reach = centres[:, None] - self._centres, self._halves + half
        across = np.maximum(np.abs(apart.real) - reach.real, 0)
        down = np.maximum(np.abs(apart.imag) - reach.imag, 0)
        return np.asarray((np.hypot(across, down) >= self._margins).all(axis=1))

    def _covered(self, centres: Points, half: complex, owner: str | None) -> Costs:
        """A segment meets a box unless one of the two axes, or its own normal, separates them."""
        apart = self._middles - centres[:, None]
        across, down = np.abs(self._reaches.real), np.abs(self._reaches.imag)
        meets = (
            (np.abs(apart.real) <= half.real + across)
            & (np.abs(apart.imag) <= half.imag + down)
            & (np.abs((apart * self._reaches.conj()).imag) <= half.real * down + half.imag * across)
        )
        return meets @ np.where(self._owners == owner, 0, self._costs)


def _attempts(label: Label) -> Iterator[tuple[str, float, bool]]:
    """A label gives up some of its size first, then some of its text, and its nearness last."""
    for number, form in enumerate(label.forms):
        yield form, label.size, False
        yield form, 0.8 * label.size, False
        if label.rank == NEEDED and number >= len(label.forms) - 2:
            yield form, 0.8 * label.size, True


def along(curve: Curve, beside: bool) -> Spots:
    """On a channel, or next to it if `beside`."""
    tail, control, head = curve
    rest = 1 - _STOPS
    points = point_on(curve, _STOPS)
    normals = np.exp(1j * (np.angle((control - tail) * rest + (head - control) * _STOPS) + pi / 2))

    def spots(half: complex, far: bool) -> tuple[Points, Points, Costs]:
        clear = np.abs(normals.real) * half.real + (np.abs(normals.imag) + 0.25) * half.imag
        rows = [] if far else [(points, 0.0)]
        for ring in _RINGS if far else [0] if beside else []:
            offsets = normals * (clear + ring * half.imag)
            rows += [(points + offsets, 1.6 + ring), (points - offsets, 1.6 + ring)]
        costs = np.concatenate([cost + 0.1 * np.arange(len(_STOPS)) for _, cost in rows])
        return np.concatenate([row for row, _ in rows]), np.tile(points, len(rows)), costs

    return spots


def around(centre: complex, inner: complex, radius: float, wish: float) -> Spots:
    """Round a disc of `radius`, or round a box of which `inner` is half the extent."""
    ways = np.exp(1j * (wish + _TURNS))
    edges = ways / np.maximum(np.abs(ways.real), np.abs(ways.imag))
    # Towards the corners a box can come nearer to a disc.
    rounding = 1 - 0.28 * np.abs(edges.real * edges.imag) ** 8

    def spots(half: complex, far: bool) -> tuple[Points, Points, Costs]:
        rings = np.array(_RINGS if far else [0])[:, None]
        gaps = radius * rounding + (rings + 0.25) * half.imag
        reach = half + inner + gaps * (1 + 1j)
        centres = centre + edges.real * reach.real + 1j * edges.imag * reach.imag
        anchors = centre + ways * radius + edges.real * inner.real + 1j * edges.imag * inner.imag
        costs = rings + 0.9 * np.abs(_TURNS)
        return centres.ravel(), np.tile(anchors, len(rings)), costs.ravel()

    return spots
