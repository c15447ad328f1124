"""A figure as bare shapes in drawing order, for SVG and TikZ.

The sizes match assets/overlay.js and vis-network, which draw the same figures on the screen.
"""

from cmath import rect
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from necc.render.figure import NEEDED, WANTED, Figure, Label, NodeShape, disc_of, stroke_of
from necc.render.geometry import RADIUS
from necc.render.placing import DISC, Board, Placed, Segment, Spots, along, around
from necc.render.shapes import (
    Circle,
    Curve,
    Drawing,
    Line,
    Rectangle,
    Shape,
    Words,
    bounds_of,
    ems,
    point_on,
    straight,
)
from necc.render.theme import Stroke
from necc.scenes.scene import ChannelMark, Imaginary, Key, NodeMark

_MARGIN = 6
_LEGEND_FONT = 17
_LEAST_SIZE = 0.018  # of a needed label, as a share of the figure's longer side
_MOST_PLACED = 150
_MOST_AVOIDED = 150  # channels, those that stand out first


def drawing_of(figure: Figure) -> Drawing:
    """The network without its legend, tightly cropped."""
    scale, nodes = figure.scale, {node.id: node for node in figure.nodes}
    glows: list[Shape] = []
    lines: dict[str, Line] = {}
    for channel in figure.channels:
        tail, head = nodes[channel.tail], nodes[channel.head]
        curve = (tail.centre, channel.control, head.centre)
        if channel.glow:
            glows.append(Line(*curve, Stroke("current-faint", 22 * scale), rounded=False))
        gap, length = head.radius + head.disc.width / 2, 9.3 * scale + 3 * channel.stroke.width
        lines[channel.id] = _arrow(curve, channel.stroke, gap, length, 0.3)
    discs = [shape for node in figure.nodes for shape in _node(node, scale)]
    shapes = [*glows, *lines.values(), *discs, *_Labeller(figure, lines).shapes()]
    return Drawing(shapes, bounds_of(shapes, _MARGIN * scale), scale)


class _Labeller:
    """Writes names into their nodes, and finds all other labels a place, the needed ones first."""

    def __init__(self, figure: Figure, lines: dict[str, Line]) -> None:
        self.figure = figure
        self.nodes = {node.id: node for node in figure.nodes}
        discs = [(node.centre, node.radius + node.disc.width) for node in figure.nodes]
        self.board = Board(discs, list(_segments(figure, lines)))
        self.least = _LEAST_SIZE * max(Rectangle.of(node.centre for node in figure.nodes)[2:])
        self.placed: list[tuple[Placed, Label, str]] = []

    def shapes(self) -> Iterator[Shape]:
        inside = {node.id: self._name_inside(node) for node in self.figure.nodes}
        for rank in (NEEDED, WANTED):
            for node in self.figure.nodes:
                self._label_node(node, rank, named=inside[node.id] is not None)
            self._label_channels(rank)
        for placed, _, _ in self.placed:
            if placed.leader is not None:
                thin = Stroke("quiet", 0.05 * placed.words.size)
                yield straight(placed.centre, placed.leader, thin)
        yield from filter(None, inside.values())
        for placed, label, colour in self.placed:
            yield placed.words
            if label.path:
                size = placed.words.size
                at = placed.centre + placed.half.real - DISC * size / 2
                yield Circle(at, 0.45 * size, colour)
                yield Words(at, str(label.path), 0.72 * size, "paper")

    def _name_inside(self, node: NodeShape) -> Words | None:
        (text,), nominal = node.name.forms, node.name.size
        size = min(nominal, 1.62 * RADIUS * self.figure.scale / max(ems(text), 0.1))
        if size < 0.65 * nominal or (node.name.rank == NEEDED and nominal < 0.6 * self.least):
            return None
        return Words(node.centre, text, size, node.disc.text)

    def _label_node(self, node: NodeShape, rank: int, named: bool) -> None:
        for arrow in node.arrows:
            if arrow.label and arrow.label.rank == rank:
                start = node.centre + rect(node.radius + arrow.length, arrow.angle)
                self._place(arrow.label, around(start, 0, 0, arrow.angle))
        name = node.name._replace(size=0.85 * node.name.size, rank=max(node.name.rank, WANTED))
        for label in (None if named else name, node.badge):
            if label and label.rank == rank:
                self._place(
                    label, around(node.centre, 0, node.radius + node.disc.width, label.wish)
                )

    def _label_channels(self, rank: int) -> None:
        # By name, so that labels stay put from one step to the next.
        for channel in sorted(self.figure.channels, key=lambda channel: channel.id):
            if max(channel.label.rank, WANTED if channel.badge else 0) != rank:
                continue
            tail, head = self.nodes[channel.tail], self.nodes[channel.head]
            spots = along((tail.centre, channel.control, head.centre), beside=rank == NEEDED)
            placed = self._place(channel.label, spots, channel.id, channel.stroke.colour)
            if placed and channel.badge:
                self._place(
                    channel.badge, around(placed.centre, placed.half, 0, channel.badge.wish)
                )

    def _place(
        self, label: Label, spots: Spots, owner: str | None = None, colour: str = ""
    ) -> Placed | None:
        if label.rank == NEEDED:
            label = label._replace(size=max(label.size, self.least))
        elif len(self.placed) >= _MOST_PLACED:
            return None
        if placed := self.board.place(label, spots, owner):
            self.placed.append((placed, label, colour))
        return placed


def _segments(figure: Figure, lines: dict[str, Line]) -> Iterator[Segment]:
    for channel in figure.channels[-_MOST_AVOIDED:]:
        line, pieces = lines[channel.id], 6 if channel.bend else 1
        cost = 1 if channel.label.rank == NEEDED else 0.02 + 0.4 * channel.weight
        for start, end in pairwise(point_on(line[:3], k / pieces) for k in range(pieces + 1)):
            yield Segment(start, end, cost, channel.id)
        yield Segment(line.end, line.head[0], 2 * cost)
    for node in figure.nodes:
        for arrow in node.arrows:
            yield Segment(
                node.centre, node.centre + rect(node.radius + arrow.length, arrow.angle), 3
            )


def with_legend(drawing: Drawing, legend: Sequence[Key]) -> Drawing:
    """The drawing with its legend in centred rows underneath."""
    if not legend:
        return drawing
    left, top, width, height = drawing.bounds
    unit = max(drawing.scale, width / 760)
    size, gap = _LEGEND_FONT * unit, 14 * unit
    rows: list[list[tuple[Key, float]]] = [[]]
    for key in legend:
        need = 38 * unit + size * (ems(key.meaning, prose=True) * 1.05 + 0.3)
        if rows[-1] and sum(w + gap for _, w in rows[-1]) + need > max(width, 380 * unit):
            rows.append([])
        rows[-1].append((key, need))
    shapes: list[Shape] = []
    for number, row in enumerate(rows):
        spare = width + gap - sum(need + gap for _, need in row)
        at = complex(left + spare / 2, top + height + (20 + 27 * number) * unit)
        for (sample, meaning), need in row:
            shapes += sample_shapes(sample, at, unit)
            shapes.append(Words(at + 38 * unit, meaning, size, "quiet", prose=True, anchor="start"))
            at += need + gap
    bounds = enclosing([drawing.bounds, bounds_of(shapes, _MARGIN * unit)])
    return Drawing([*drawing.shapes, *shapes], bounds, drawing.scale)


def enclosing(parts: Iterable[Rectangle]) -> Rectangle:
    return Rectangle.of(corner for bounds in parts for corner in bounds.corners)


def sample_shapes(
    mark: NodeMark | ChannelMark | Imaginary, at: complex, unit: float
) -> Iterator[Shape]:
    """The legend's sample of a mark, in the 32 units to the right of `at`."""
    if isinstance(mark, NodeMark):
        disc = disc_of(mark)
        for radius in (9, 6) if mark.ringed else (9,):
            yield Circle(at + 22 * unit, radius * unit, disc.fill, Stroke(disc.border, 1.5 * unit))
    elif mark.boxed:
        yield Words(at + 18 * unit, "\u2003", 13 * unit, "ink", True, mark.boxed)
    else:
        start, end = at + 2 * unit, at + 30 * unit
        if isinstance(mark, ChannelMark) and mark.current:
            yield straight(start, end, Stroke("current-faint", 16 * unit), rounded=False)
        yield straight(start, end, stroke_of(mark, 0.85 * unit))


def _node(node: NodeShape, scale: float) -> Iterator[Shape]:
    centre, disc = node.centre, node.disc
    yield Circle(centre, node.radius, disc.fill, Stroke(disc.border, disc.width))
    if node.ringed:
        ring = Stroke(disc.border, 0.8 * min(disc.width, 2 * scale))
        yield Circle(centre, node.radius - 4 * scale, disc.fill, ring)
    for arrow in node.arrows:
        offset = rect(node.radius + arrow.length, arrow.angle)
        curve = (centre + offset, centre + offset / 2, centre)
        yield _arrow(curve, arrow.stroke, node.radius + 2, 5 * arrow.stroke.width, 0.44)


@lru_cache(maxsize=4096)
def _arrow(curve: Curve, stroke: Stroke, gap: float, length: float, spread: float) -> Line:
    """The curve with a head of `length`, whose tip stops `gap` short of the curve's end."""
    tip, cut = point_on(curve, _share_at(curve, gap)), _share_at(curve, gap + 0.9 * length)
    end = point_on(curve, cut)
    back = (end - tip) / (abs(end - tip) or 1) * length
    head = (
        tip,
        tip + back * complex(1, spread),
        tip + 0.9 * back,
        tip + back * complex(1, -spread),
    )
    return Line(curve[0], curve[0] + (curve[1] - curve[0]) * cut, end, stroke, head)


def _share_at(curve: Curve, distance: float) -> float:
    """How far along the curve it comes within `distance` of its end."""
    low, high = 0.0, 1.0
    for _ in range(20):
        middle = (low + high) / 2
        if abs(point_on(curve, middle) - curve[2]) > distance:
            low = middle
        else:
            high = middle
    return low
