"""Finding each label of an exported figure a place where it plainly belongs to what it names.

A label covers no node, no other label and no other channel, and it is nearest to its own channel or
has a leader to it. assets/placing.js follows the same rules on the screen.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from math import inf, pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from necc.render.figure import REQUIRED, Label
from necc.render.geometry import Points
from necc.render.shapes import Curve, Words, point_on

Numbers = NDArray[np.float64]
Flags = NDArray[np.bool_]

DISC = 0.95  # the width of a path's number, in ems
NEVER_COVERED = 4
"""A channel's weight is 0 to 3. A label may cover only lines that weigh less than what it names."""

_HIGHLIGHTED = 2  # no channel's label may cover a line of this weight or more
_SHARES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.27, 0.73, 0.2, 0.8, 0.13, 0.87])
_TURNS = np.array([0, *(side * step for step in range(1, 8) for side in (1, -1)), 8]) * pi / 8
_LEADERS = (1.6, 3.2, 5, 7.5, 11, 15, 21, 28)  # their lengths, in halves of the label's height
# From a point of a channel to its label's centre, in halves of the label's extent, and the cost.
_OFFSETS = (
    (0, 0, 0),
    (0.5, 0, 0.8),
    (-0.5, 0, 0.8),
    (0, -1, 1.5),
    (0, 1, 1.6),
    (1, 0, 1.6),
    (-1, 0, 1.6),
)
# A label more than so many times as wide as high must sit on its channel. Beside it, its far end
# would lie by another.
_LONG = 8
_SIDES = (-1j, 1j, 1, -1)
_CLOSE_COST = 0.9  # of a place where another channel passes close by
_MOST_ANCHORS = 4


class Segment(NamedTuple):
    """A straight piece of a line."""

    start: complex
    end: complex
    radius: float
    weight: int
    owner: str | None
    cost: float = 0
    """Of covering it, for a label that may."""
    own_cost: float = 0
    """The same for its owner's label."""


class Candidates(NamedTuple):
    """The places that a label could have."""

    centres: Points
    anchors: Points
    """The point that each would name."""
    costs: Numbers


class Subject(NamedTuple):
    """What a label names."""

    owner: str | None
    weight: int
    candidates: Callable[[complex, bool], Candidates]
    """From half a label's extent, and whether it has a leader."""
    centre: complex | None = None
    """Of a node."""


class Placed(NamedTuple):
    words: Words
    centre: complex
    """Of the words together with a path's number."""
    half: complex
    leader: complex | None = None
    """Where a thin line from it must end, if it stands far from what it names."""


class Placer:
    """Places labels one by one, each clear of the nodes, the lines and the earlier labels."""

    def __init__(
        self, discs: Sequence[tuple[complex, float]], segments: Sequence[Segment], clearance: float
    ) -> None:
        # A disc is a box of no size with a margin.
        self._centres = np.array([centre for centre, _ in discs], complex)
        self._margins = np.array([radius for _, radius in discs], float)
        self._halves = np.zeros(len(discs), complex)
        self._segments = np.array(segments, _SEGMENT)
        self._clearance = clearance

    def place(self, label: Label, badge: Label | None, subject: Subject) -> list[Placed]:
        """The label and then its badge, which stands next to it. Empty if there is no room."""
        fit = partial(self._best, label, badge, subject)
        if label.priority != REQUIRED and not fit(label.forms[-1], 0.8, False):
            return []
        placed = next(filter(None, (fit(*attempt) for attempt in _attempts(label))), [])
        for words, centre, half, leader in placed:
            self._centres = np.append(self._centres, centre)
            self._halves = np.append(self._halves, half)
            self._margins = np.append(self._margins, 0.08 * words.size)
            if leader is not None:
                line = Segment(centre, leader, 0, NEVER_COVERED, "")
                self._segments = np.append(self._segments, np.array([line], _SEGMENT))
        return placed

    def along(self, curve: Curve, owner: str, weight: int) -> Subject:
        """A channel as a thing to label: on its curve, beside it, or by a leader line."""
        tail, control, head = curve
        points = point_on(curve, _SHARES)
        angles = np.angle((control - tail) * (1 - _SHARES) + (head - control) * _SHARES) + pi / 2

        def candidates(half: complex, has_leader: bool) -> Candidates:
            """Possible places along the curve for a label of half-size `half`."""
            if has_leader:  # which must end where it can mean no other channel
                dot = 0.75 * self._clearance * (1 + 1j)
                usable = np.flatnonzero(self._costs(points, dot, subject) < inf)[:_MOST_ANCHORS]
                parts = [around(points[k], 0, angles[k])(half, True) for k in usable]
            else:
                reach, order = half + 0.25 * half.imag * (1 + 1j), 0.1 * np.arange(len(points))
                parts = [
                    Candidates(
                        points + complex(x * reach.real, y * reach.imag), points, cost + order
                    )
                    for x, y, cost in (_OFFSETS[:1] if half.real > _LONG * half.imag else _OFFSETS)
                ]
            nothing = Candidates(points[:0], points[:0], _SHARES[:0])
            return Candidates(*map(np.concatenate, zip(nothing, *parts, strict=True)))

        subject = Subject(owner, min(weight, _HIGHLIGHTED), candidates)
        return subject

    def _best(
        self,
        label: Label,
        badge: Label | None,
        subject: Subject,
        form: str,
        shrink: float,
        has_leader: bool,
    ) -> list[Placed]:
        """The cheapest place for one form and size of a label and its badge, or [] if none."""
        words, half = _measured(label, form, shrink)
        centres, anchors, costs = subject.candidates(half, has_leader)
        covering = self._costs(centres, half, subject)
        # Better short, and if optional then absent, than across many lighter lines.
        if form in label.forms[:-2]:
            covering[covering > 0.5] = inf
        elif label.priority != REQUIRED:
            covering[covering > 2] = inf
        costs = costs + covering
        if (usable := np.isfinite(costs)).any():
            costs[usable] += _CLOSE_COST * self._are_close(centres[usable], half, subject)
        for index in costs.argsort(kind="stable")[: np.isfinite(costs).sum()]:
            centre, anchor = complex(centres[index]), complex(anchors[index])
            if has_leader and not self._can_lead(centre, anchor):
                continue
            if not has_leader and not self._is_nearest(centre, half, subject):
                continue
            at = centre - half.real + words.extent.real / 2
            placed = Placed(words._replace(at=at), centre, half, anchor if has_leader else None)
            if badge is None:
                return [placed]
            if beside := self._badge_beside(
                placed, *_measured(badge, badge.forms[0], shrink), subject
            ):
                return [placed, beside]
        return []

    def _badge_beside(
        self, label: Placed, words: Words, half: complex, subject: Subject
    ) -> Placed | None:
        """A place for the badge beside its label, or None if no side has room."""
        reach = label.half + half + self._clearance / 2 * (1 + 1j)
        sides = np.array(_SIDES)
        centres = label.centre + sides.real * reach.real + 1j * sides.imag * reach.imag
        fits = self._costs(centres, half, subject) < 2
        if label.leader is not None:
            fits &= ~_crosses(label.centre, label.leader, centres, half)
        if not fits.any():
            return None
        centre = complex(centres[fits.argmax()])
        return Placed(words._replace(at=centre), centre, half)

    def _costs(self, centres: Points, half: complex, subject: Subject) -> Numbers:
        """The cost of a box at each centre: infinite on a node, a label or a protected line."""
        gaps = _gaps(centres[:, None] - self._centres, self._halves + half)
        free = (gaps >= self._margins).all(axis=1)
        costs = np.full(len(centres), inf)
        if free.any():
            lines = self._segments_near(centres[free], half)
            room = half + (lines["radius"] + self._clearance) * (1 + 1j)
            covered = _crosses(lines["start"], lines["end"], centres[free, None], room)
            others = np.where(lines["weight"] >= subject.weight, inf, lines["cost"])
            prices = np.where(lines["owner"] == subject.owner, lines["own_cost"], others)
            costs[free] = np.where(covered, prices, 0).sum(axis=1)
        return costs

    def _are_close(self, centres: Points, half: complex, subject: Subject) -> Flags:
        """For each centre, whether a label there is near another line at least as prominent."""
        room = half + 0.8 * half.imag * (1 + 1j)
        lines = self._segments_near(centres, room)
        lines = lines[(lines["weight"] >= subject.weight) & (lines["owner"] != subject.owner)]
        return np.asarray(
            _crosses(lines["start"], lines["end"], centres[:, None], room).any(axis=1)
        )

    def _segments_near(self, centres: Points, half: complex) -> NDArray[np.void]:
        """The segments that cross the bounding box of labels at these centres."""
        lines = self._segments
        low = complex(centres.real.min(), centres.imag.min())
        high = complex(centres.real.max(), centres.imag.max())
        room = (high - low) / 2 + half + (lines["radius"] + self._clearance) * (1 + 1j)
        return lines[_crosses(lines["start"], lines["end"], (low + high) / 2, room)]

    def _is_nearest(self, centre: complex, half: complex, subject: Subject) -> bool:
        """Whether a box is nearer to the subject than to anything that could be taken for it."""
        if subject.centre is not None:
            rivals = self._centres[(self._halves == 0) & (self._centres != subject.centre)]
            gaps = _gaps(np.append(subject.centre, rivals) - centre, half)
            return bool(gaps[0] + 2 * self._clearance < gaps[1:].min(initial=inf))
        if subject.weight == NEVER_COVERED:  # an imaginary channel
            return True
        lines = self._segments
        distances, own = (
            _distances(centre, lines["start"], lines["end"]),
            lines["owner"] == subject.owner,
        )
        others = distances[~own & (lines["weight"] >= subject.weight)]
        return bool(distances[own].min() + 2 * self._clearance < others.min(initial=inf))

    def _can_lead(self, centre: complex, anchor: complex) -> bool:
        """Whether a leader would pass no node and no label. It may end on a node's rim."""
        on_node = _distances(self._centres, centre, anchor) < self._margins - 1
        on_label = _crosses(centre, anchor, self._centres, self._halves)
        return not np.where(self._halves == 0, on_node, on_label).any()


_SEGMENT = np.dtype(
    list(zip(Segment._fields, (complex, complex, float, float, object, float, float), strict=True))
)


def around(centre: complex, radius: float, angle: float) -> Callable[[complex, bool], Candidates]:
    """Candidates round a disc of `radius`, the better the nearer they are to `angle`."""
    ways = np.exp(1j * (angle + _TURNS))
    edges = ways / np.maximum(abs(ways.real), abs(ways.imag))
    # Towards the corners a box can come nearer to a disc.
    rounding = 1 - 0.28 * abs(edges.real * edges.imag) ** 8

    def candidates(half: complex, has_leader: bool) -> Candidates:
        """Possible places around the centre for a label of half-size `half`."""
        lengths = np.array(_LEADERS if has_leader else [0])[:, None]
        reach = half + (radius * rounding + (lengths + 0.25) * half.imag) * (1 + 1j)
        centres = centre + edges.real * reach.real + 1j * edges.imag * reach.imag
        costs = lengths + 0.9 * abs(_TURNS if radius or not has_leader else np.sin(_TURNS))
        anchors = np.tile(centre + ways * radius, len(lengths))
        return Candidates(centres.ravel(), anchors, costs.ravel())

    return candidates


def _attempts(label: Label) -> Iterator[tuple[str, float, bool]]:
    """Each (form, scale, has a leader line) to try: shrink first, then shorten, then lead."""
    first_with_leader = len(label.forms) - (2 if len(label.forms) > 2 else 1)
    for number, form in enumerate(label.forms):
        yield form, 1, False
        yield form, 0.8, False
        if label.priority == REQUIRED and number >= first_with_leader:
            yield form, 0.8, True


def _measured(label: Label, form: str, shrink: float) -> tuple[Words, complex]:
    """One form of a label, and half its extent together with a path's number."""
    words = Words(0, form, shrink * label.size, label.colour, True, label.box, label.prose)
    return words, (words.extent + (DISC * words.size if label.path else 0)) / 2


def _crosses(
    start: Points | complex, end: Points | complex, centre: Points | complex, half: Points | complex
) -> Flags:
    """Whether each segment meets the box with this centre and half-size."""
    # A segment meets a box unless one of the two axes, or its own normal, separates them.
    reach, apart = np.asarray(end - start) / 2, np.asarray((start + end) / 2 - centre)
    across, down = abs(reach.real), abs(reach.imag)
    return np.asarray(
        (abs(apart.real) <= half.real + across)
        & (abs(apart.imag) <= half.imag + down)
        & (abs((apart * reach.conj()).imag) <= half.real * down + half.imag * across)
    )


def _gaps(points: Points, half: Points | complex) -> Numbers:
    """The distances from points to the box round 0 with this half-size."""
    across = np.maximum(abs(points.real) - half.real, 0)
    down = np.maximum(abs(points.imag) - half.imag, 0)
    return np.asarray(np.hypot(across, down))


def _distances(point: Points | complex, start: Points | complex, end: Points | complex) -> Numbers:
    """The distances from points to segments."""
    way = np.asarray(end - start)
    share = ((point - start) * way.conj()).real / np.maximum(abs(way) ** 2, 1e-9)
    return np.asarray(abs(start + share.clip(0, 1) * way - point))
