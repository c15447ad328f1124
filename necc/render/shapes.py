"""The bare shapes that figures and charts are made of: all that SVG and TikZ have in common."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from necc.render.theme import Stroke
from necc.scenes.text import Text, TextRun, runs

Curve = tuple[complex, complex, complex]
"""A quadratic curve: its start, its control point and its end."""

# Widths in ems, as in Computer Modern, the widest of the fonts that a label may be set in.
_WIDTHS = {
    letter: width
    for letters, width in (
        (" ,.'|′:;!", 0.27),
        ("ijltr()[]-I", 0.37),
        ("=+<>−×w✓✗✘", 0.78),
        ("m%&⚡", 0.88),
        ("MW@…→\u2003", 1.0),
        ("\u0303", 0),
    )
    for letter in letters
}


class Line(NamedTuple):
    """A quadratic curve, and the corners of its arrowhead if it has one."""

    start: complex
    control: complex
    end: complex
    stroke: Stroke
    head: tuple[complex, ...] = ()
    rounded: bool = True


class Circle(NamedTuple):
    centre: complex
    radius: float
    fill: str
    border: Stroke | None = None
    tip: str = ""


class Words(NamedTuple):
    at: complex
    text: Text
    size: float
    colour: str
    backed: bool = False
    """On a patch of paper, so that no line runs through it."""
    box: str = ""
    prose: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"
    """Which part of it is at `at`."""

    @property
    def extent(self) -> complex:
        """The width and the height, with the patch or the box."""
        padding = complex(0.8, 1.4) if self.box else complex(0.3, 1.15)
        return self.size * (ems(self.text, self.prose) + padding)


Shape = Line | Circle | Words


class Rectangle(NamedTuple):
    left: float
    top: float
    width: float
    height: float

    @classmethod
    def of(cls, points: Iterable[complex], margin: float = 0) -> "Rectangle":
        """The smallest rectangle that holds these points, with a margin around them."""
        xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
        left, top = min(xs) - margin, min(ys) - margin
        return cls(left, top, max(xs) + margin - left, max(ys) + margin - top)

    @property
    def corners(self) -> tuple[complex, complex]:
        """The top left and the bottom right corner."""
        corner = complex(self.left, self.top)
        return corner, corner + complex(self.width, self.height)


class Drawing(NamedTuple):
    shapes: Sequence[Shape]
    """In drawing order."""
    bounds: Rectangle
    scale: float


def straight(start: complex, end: complex, stroke: Stroke, rounded: bool = True) -> Line:
    """A straight line between two points."""
    return Line(start, (start + end) / 2, end, stroke, rounded=rounded)


def point_on(curve: Sequence[Any], share: Any) -> Any:
    """The point at a `share` of the way along a curve. Arrays give an array of points."""
    rest = 1 - share
    return curve[0] * rest**2 + curve[1] * 2 * rest * share + curve[2] * share**2


def bounds_of(shapes: Iterable[Shape], margin: float) -> Rectangle:
    """The rectangle that holds these shapes, with a margin around them."""
    return Rectangle.of((point for shape in shapes for point in corners_of(shape)), margin)


@lru_cache(maxsize=4096)
def corners_of(shape: Shape) -> tuple[complex, complex]:
    """Two opposite corners of the shape's bounding box."""
    if isinstance(shape, Line):
        points = (point_on(shape[:3], step / 8) for step in range(9))
        return Rectangle.of(points, shape.stroke.width / 2).corners
    if isinstance(shape, Circle):
        return Rectangle.of([shape.centre], shape.radius).corners
    centre = shape.at + {"start": 0.5, "middle": 0, "end": -0.5}[shape.anchor] * shape.extent.real
    return centre - shape.extent / 2, centre + shape.extent / 2


def shrink_of(run: TextRun, prose: bool) -> float:
    """The size of a run, as a share of its text's."""
    shrink = {0: 1.0, 1: 0.72, -1: 0.72}.get(run.level, 0.56)
    return shrink * (0.8 if run.small else 1) * (1.1 if prose and run.math else 1)


@lru_cache(maxsize=4096)
def ems(text: Text, prose: bool = False) -> float:
    """About how wide a text is, for layout without a font at hand."""
    return sum(
        shrink_of(run, prose) * (1.12 if run.bold else 1) * sum(map(_letter_ems, run.text))
        for run in runs(text)
    )


def _letter_ems(letter: str) -> float:
    """About how wide a letter is, in ems."""
    return _WIDTHS.get(letter, 1.0 if letter >= "\u2e80" else 0.78 if letter.isupper() else 0.51)
