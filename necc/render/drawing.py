"""A figure as bare shapes in drawing order, for SVG and TikZ.

The sizes match assets/overlay.js and vis-network, which draw the same figures on the screen.
"""

from cmath import phase, rect
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from necc.render.figure import OPTIONAL, REQUIRED, Figure, Label, NodeShape, disc_of, stroke_of
from necc.render.geometry import RADIUS
from necc.render.placing import DISC, NEVER_COVERED, Placed, Placer, Segment, Subject, around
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
_LEAST_SIZE = 0.018  # of a required label, as a share of the figure's longer side
_OWN = "\n"  # before an imaginary channel's target, so that it is no real channel's name
_MOST_TRIED = 150  # labels, unless they are required
_ROOM = (520, 440)  # the width and the height to which a smaller drawing is stretched
_LEAST_STRETCH, _MOST_STRETCH, _MOST_DISTORTION = 1.2, 2.5, 1.8


def drawing_of(figure: Figure) -> Drawing:
    """The network without its legend, tightly cropped."""
    figure = _stretched(figure)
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


def _stretched(figure: Figure) -> Figure:
    """A small or narrow drawing spread out, to make room for its labels, as assets/view.js does."""
    extent = Rectangle.of(node.centre for node in figure.nodes)[2:]
    x, y = (
        min(max(room * figure.scale / max(length, 1), 1), _MOST_STRETCH)
        for room, length in zip(_ROOM, extent, strict=True)
    )
    x, y = min(x, _MOST_DISTORTION * y), min(y, _MOST_DISTORTION * x)
    if max(x, y) < _LEAST_STRETCH:
        return figure

    def moved(point: complex) -> complex:
        return complex(x * point.real, y * point.imag)

    nodes = (
        node._replace(
            centre=moved(node.centre),
            arrows=tuple(a._replace(angle=phase(moved(rect(1, a.angle)))) for a in node.arrows),
        )
        for node in figure.nodes
    )
    channels = (channel._replace(control=moved(channel.control)) for channel in figure.channels)
    return replace(figure, nodes=tuple(nodes), channels=tuple(channels))


class _Labeller:
    """Writes names into their nodes, and places all other labels, the required ones first."""

    def __init__(self, figure: Figure, lines: dict[str, Line]) -> None:
        self.figure = figure
        self.nodes = {node.id: node for node in figure.nodes}
        discs = [(node.centre, node.radius + node.disc.width) for node in figure.nodes]
        self.placer = Placer(discs, list(_segments(figure, lines)), 2 * figure.scale)
        self.least = _LEAST_SIZE * max(Rectangle.of(node.centre for node in figure.nodes)[2:])
        self.placed: list[tuple[Placed, Label, str]] = []
        self.tried = 0

    def shapes(self) -> Iterator[Shape]:
        """Place the labels, required ones first, and yield their shapes and leader lines."""
        inside = {node.id: self._name_inside(node) for node in self.figure.nodes}
        for priority in (REQUIRED, OPTIONAL):
            for node in self.figure.nodes:
                self._label_node(node, priority, named=inside[node.id] is not None)
            self._label_channels(priority)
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
        """The node's name shrunk to fit in its circle, or None if it would be too small."""
        (text,), nominal = node.name.forms, node.name.size
        size = min(nominal, 1.62 * RADIUS * self.figure.scale / max(ems(text), 0.1))
        if size < 0.65 * nominal or (node.name.priority == REQUIRED and nominal < 0.6 * self.least):
            return None
        return Words(node.centre, text, size, node.disc.text)

    def _label_node(self, node: NodeShape, priority: int, named: bool) -> None:
        """Place a node's labels of this priority. `named` means its name is already inside."""
        for arrow in node.arrows:
            if arrow.label and arrow.label.priority == priority:
                start = node.centre + rect(node.radius + arrow.length, arrow.angle)
                candidates = around(start, 0, arrow.angle)
                self._place(arrow.label, Subject(_OWN + arrow.target, NEVER_COVERED, candidates))
        name = node.name._replace(
            size=0.85 * node.name.size, priority=max(node.name.priority, OPTIONAL)
        )
        for label in (None if named else name, node.badge):
            if label and label.priority == priority:
                candidates = around(node.centre, node.radius + node.disc.width, label.angle)
                self._place(label, Subject(None, NEVER_COVERED, candidates, node.centre))

    def _label_channels(self, priority: int) -> None:
        """Place the channels' labels that have this priority."""
        # By name, so that labels stay put from one step to the next.
        for channel in sorted(self.figure.channels, key=lambda channel: channel.id):
            if channel.label.priority == priority:
                tail, head = self.nodes[channel.tail], self.nodes[channel.head]
                curve = (tail.centre, channel.control, head.centre)
                subject = self.placer.along(curve, channel.id, channel.weight)
                self._place(channel.label, subject, channel.badge, channel.stroke.colour)

    def _place(
        self, label: Label, subject: Subject, badge: Label | None = None, colour: str = ""
    ) -> None:
        """Find a place for a label, with its badge if that fits, and record the result."""
        if label.priority == REQUIRED:
            label = label._replace(size=max(label.size, self.least))
        else:
            self.tried += 1
            if self.tried > _MOST_TRIED:
                return
        placed = badge and self.placer.place(label, badge, subject)
        placed = placed or self.placer.place(label, None, subject)
        self.placed += [
            (box, text, colour) for box, text in zip(placed, (label, badge or label), strict=False)
        ]


def _segments(figure: Figure, lines: dict[str, Line]) -> Iterator[Segment]:
    """The channels and arrows as straight segments, which labels should avoid covering."""
    for channel in figure.channels:
        line, pieces = lines[channel.id], 8 if channel.bend else 1
        weight = NEVER_COVERED if channel.label.priority == REQUIRED else channel.weight
        radius, cost = channel.stroke.width / 2, 0.02 + 0.4 * channel.weight
        for start, end in pairwise(point_on(line[:3], k / pieces) for k in range(pieces + 1)):
            yield Segment(start, end, radius, weight, channel.id, cost)
        yield Segment(line.end, line.head[0], 2 * radius, weight, channel.id, 2 * cost, own_cost=2)
    for node in figure.nodes:
        for arrow in node.arrows:
            start = node.centre + rect(node.radius + arrow.length, arrow.angle)
            yield Segment(start, node.centre, figure.scale, NEVER_COVERED, _OWN + arrow.target)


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
    """The smallest rectangle that holds all these."""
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
    """A node's shapes: its circle, any inner ring, and the arrows of its imaginary channels."""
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
