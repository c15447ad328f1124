"""A scene with its looks worked out: what the canvas, SVG and TikZ all draw.

Colours are names in `theme.palette`. Lengths are canvas units, already multiplied by `scale`.
Labels have no place yet, since on the screen that depends on the zoom.
"""

from cmath import phase
from dataclasses import dataclass
from functools import lru_cache
from math import pi
from typing import NamedTuple

import numpy as np

from necc.render import theme
from necc.render.geometry import RADIUS, Geometry, geometry
from necc.scenes.scene import ChannelMark, Imaginary, Key, NodeMark, Scene
from necc.scenes.text import CHANNEL, MESSAGE, NODE, Text, faded, name, plain, styled

FONT = 22.0
# A label's priority: it shows when pointed at or zoomed in on, where there is room, or always.
ON_DEMAND, OPTIONAL, REQUIRED = 0, 1, 2

_MOST_LABELLED = 30
_MOST_NAMED = 60  # nodes
_MOST_RINGS = 8  # with more receivers than this, none is singled out
_MOST_LETTERS = 24
_SIGNS = ("✓", "✘", "!")  # a verdict that has no room is shortened to its sign
_UP = -pi / 2
_TURNS = np.linspace(-pi, pi, 37)


class Label(NamedTuple):
    forms: tuple[Text, ...]
    """The text, and then ever shorter ones for where it does not fit."""
    size: float
    colour: str
    priority: int
    box: str = ""
    """The colour of an outline: with square corners for "error", and otherwise round."""
    prose: bool = False
    """Whether what is not mathematics is set in the font of the sentences."""
    angle: float = pi / 2
    """The preferred direction from its node."""
    path: int = 0
    """If not 0, this number follows it in a disc of its channel's colour."""


class Arrow(NamedTuple):
    """An imaginary channel, which reaches its node's rim from the direction `angle`."""

    angle: float
    length: float
    stroke: theme.Stroke
    label: Label | None
    target: str
    """Its real channel or its message symbol, as `text.Run.targets` has them."""


class NodeShape(NamedTuple):
    id: str
    centre: complex
    radius: float
    disc: theme.Disc
    ringed: bool
    """A second circle, 4 · scale inside the rim."""
    name: Label
    """Inside the disc if it fits, in the disc's colour for text."""
    badge: Label | None
    arrows: tuple[Arrow, ...]
    tip: str


class ChannelShape(NamedTuple):
    id: str
    tail: str
    head: str
    control: complex
    bend: float
    stroke: theme.Stroke
    weight: int
    """How much it stands out: 0 if faint, 1 if plain, 2 with a role, 3 if boxed or current."""
    glow: bool
    """A band of "current-faint", 22 · scale wide, under the line."""
    label: Label
    badge: Label | None
    moving: bool
    tip: str


@dataclass(frozen=True)
class Figure:
    scale: float
    nodes: tuple[NodeShape, ...]
    channels: tuple[ChannelShape, ...]
    """In drawing order, the faint ones first."""
    legend: tuple[Key, ...]


def figure_of(scene: Scene) -> Figure:
    """Work out the curves, colours and labels of a scene."""
    shape = geometry(scene.network, scene.positions)
    return Figure(shape.scale, _nodes(scene, shape), _channels(scene, shape), (*scene.legend,))


def stroke_of(mark: ChannelMark | Imaginary, scale: float = 1) -> theme.Stroke:
    """The colour, width and dashes in which a real or imaginary channel is drawn."""
    if isinstance(mark, Imaginary):
        look = theme.Stroke("error" if mark.channel else "message", 2.4, theme.IMAGINARY_DASHES)
    else:
        look = theme.CHANNEL_LOOKS[mark.role]
    colour = f"{look.colour}-faint" if mark.faint else look.colour
    return theme.Stroke(colour, look.width * scale, tuple(dash * scale for dash in look.dashes))


def disc_of(mark: NodeMark, scale: float = 1) -> theme.Disc:
    """The colours and border width in which a node's circle is drawn."""
    look = theme.NODE_LOOKS[mark.role]
    if mark.faint:
        look = theme.FAINT_NODE._replace(fill=look.fill)
    return look._replace(width=look.width * scale)


def _channels(scene: Scene, shape: Geometry) -> tuple[ChannelShape, ...]:
    """Each channel's curve, stroke and labels, with the most prominent channels last."""
    channels = scene.network.channels
    marks = [scene.channel(channel.id) for channel in channels]
    weights = [_weight(mark) for mark in marks]
    crowded = len(channels) > _MOST_LABELLED
    # In a large network only what stands out is labelled, and plain channels while they are few.
    least = 1 if sum(weight >= 1 for weight in weights) <= _MOST_LABELLED else 2
    # So are formulas that say something new, which those of a relay with one input do not.
    entering, tails = scene.network.entering, scene.network.tails
    coding = {
        index
        for index, mark in enumerate(marks)
        if mark.carries and not mark.faint and entering[tails[index]].bit_count() != 1
    }
    shapes = []
    for index, ((channel, tail, head), mark) in enumerate(zip(channels, marks, strict=True)):
        weight = weights[index]
        if not crowded or weight == 3 or CHANNEL + channel in scene.named:
            priority = REQUIRED
        elif weight >= least or mark.badge or index in coding or CHANNEL + channel in scene.listed:
            priority = OPTIONAL
        else:
            priority = ON_DEMAND
        stroke = stroke_of(mark, shape.scale)
        if weight == 1 and least == 2:
            stroke = theme.Stroke("quiet", 0.75 * stroke.width)
        shapes.append(
            ChannelShape(
                channel,
                tail,
                head,
                complex(shape.controls[index]),
                shape.bends[index],
                stroke,
                weight,
                mark.current,
                _channel_label(channel, mark, shape.scale, priority),
                _badge(mark, shape.scale, priority),
                mark.moving,
                mark.tip or f"{channel}: {tail} → {head}",
            )
        )
    return tuple(sorted(shapes, key=lambda channel: channel.weight))


def _weight(mark: ChannelMark) -> int:
    """How strongly a channel stands out, from 0 for a faint one to 3."""
    if mark.current or mark.boxed:
        return 3
    return 2 if mark.role != "plain" else 0 if mark.faint else 1


@lru_cache(maxsize=8192)
def _channel_label(channel: str, mark: ChannelMark, scale: float, priority: int) -> Label:
    """A channel's label: its name with each form of what it carries, then its name alone."""
    own = _shortened(channel)
    lead = styled(styled(own + ":", "small"), "quiet")
    forms = [f"{lead} {faded(form) if mark.faint else form}" for form in mark.carries]
    size = FONT * scale * (0.9 if mark.carries else 1)
    colour = "quiet" if mark.faint else "ink"
    return Label((*forms, own), size, colour, priority, mark.boxed, path=mark.path)


def _badge(
    mark: NodeMark | ChannelMark, scale: float, priority: int, angle: float = 0
) -> Label | None:
    """The label for a node's or a channel's badge, or None if it has none."""
    if not mark.badge:
        return None
    text, colour = (faded(mark.badge), "quiet") if mark.faint else (mark.badge, mark.badge_colour)
    text = text.replace("✗", "✘")  # beside formulas, the light cross reads as the message X
    sign = plain(text).partition(" ")[0]
    forms = (text, sign) if sign in _SIGNS and sign != plain(text) else (text,)
    return Label(forms, 17 * scale, colour, max(priority, OPTIONAL), prose=True, angle=angle)


def _nodes(scene: Scene, shape: Geometry) -> tuple[NodeShape, ...]:
    """Each node's circle, name, badge, imaginary channels and tooltip."""
    network, scale = scene.network, shape.scale
    arriving: dict[str, list[Imaginary]] = {}
    for imaginary in scene.imaginary:
        arriving.setdefault(imaginary.node, []).append(imaginary)
    middle = shape.nodes[network.node_index[network.source]].real
    crowded = len(network.channels) > _MOST_LABELLED
    few = sum(not scene.node(node).faint for node in network.nodes) <= _MOST_NAMED
    rings = sum(mark.ringed for mark in scene.nodes.values())
    shapes = []
    for index, node in enumerate(network.nodes):
        mark, centre = scene.node(node), complex(shape.nodes[index])
        singled_out = mark.role == "current" or (mark.ringed and rings <= _MOST_RINGS)
        if not crowded or singled_out or node == network.source:
            priority = REQUIRED
        else:
            priority = (
                OPTIONAL if (few and not mark.faint) or NODE + node in scene.named else ON_DEMAND
            )
        # A badge goes above the source, below a sink, and otherwise off to the side.
        if node == network.source:
            angle = _UP
        elif network.leaving[index]:
            angle = 0 if centre.real >= middle - 1 else pi
        else:
            angle = -_UP
        colour = "quiet" if mark.faint else "ink"
        shapes.append(
            NodeShape(
                node,
                centre,
                (RADIUS + 3 if mark.ringed else RADIUS) * scale,
                disc_of(mark, scale),
                mark.ringed,
                Label(
                    (mark.label or _shortened(node),), FONT * scale, colour, priority, angle=angle
                ),
                _badge(mark, scale, priority, angle),
                _arrows(scene, shape, index, arriving[node]) if node in arriving else (),
                mark.tip or (node if crowded or len(node) > _MOST_LETTERS else ""),
            )
        )
    return tuple(shapes)


def _arrows(
    scene: Scene, shape: Geometry, node: int, arriving: list[Imaginary]
) -> tuple[Arrow, ...]:
    """The arrows of the imaginary channels into a node, each with its angle and label."""
    arrows, taken = [], list(shape.directions[node])
    messages = sum(imaginary.channel is None for imaginary in arriving)
    for number, imaginary in enumerate(arriving):
        if imaginary.channel is None:
            angle = _UP + (number - (messages - 1) / 2) * min(0.66, 2.4 / messages)
            target = f"{MESSAGE}{number + 1}"
        else:
            # From the side on which its channel leaves, so that the eye pairs the two.
            leaves = shape.controls[scene.network.channel_index[imaginary.channel]]
            way = complex(leaves - shape.nodes[node])
            side = way.real if abs(way.real) > 0.1 * abs(way) else 1
            angle = _free_direction(tuple(taken[-40:]), phase(complex(side / abs(side), -0.45)))
            target = CHANNEL + imaginary.channel
        taken.append(angle)
        stroke = stroke_of(imaginary, shape.scale)
        colour, priority = ("quiet", OPTIONAL) if imaginary.faint else (stroke.colour, REQUIRED)
        size = 0.92 * FONT * shape.scale
        label = Label((imaginary.label,), size, colour, priority, imaginary.boxed, angle=angle)
        if imaginary.faint and len(arriving) > 5:
            arrows.append(Arrow(angle, 28 * shape.scale, stroke, None, target))
        else:
            arrows.append(Arrow(angle, 42 * shape.scale, stroke, label, target))
    return tuple(arrows)


@lru_cache(maxsize=8192)
def _free_direction(taken: tuple[float, ...], preferred: float) -> float:
    """A direction near `preferred` that is clear of the `taken` ones."""
    angles = preferred + _TURNS
    room = np.abs((angles[:, None] - taken + pi) % (2 * pi) - pi).min(axis=1, initial=0.7)
    return float(angles[(room - 0.06 * np.abs(_TURNS)).argmax()])


def _shortened(word: str) -> Text:
    """A name for display. A long one loses its middle, since names often differ at their ends."""
    half = _MOST_LETTERS // 2
    return name(word if len(word) <= _MOST_LETTERS else f"{word[: half - 1]}…{word[-half:]}")
