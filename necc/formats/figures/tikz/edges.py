"""What a line stands for and what its options say, whichever command draws it."""

import cmath

from necc.formats.figures.diagrams import Tips
from necc.formats.figures.labels import tex_label
from necc.formats.figures.tikz.marks import Polyline, TikzMark, Waypoint
from necc.formats.figures.tikz.nodes import quoted_label
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Option, Scope

LARGEST_NODE = 1.0  # the radius in centimetres above which a circle is a frame
_LARGEST_TIP = 0.2  # the same for an arrowhead


def edge_label(options: list[Option]) -> str:
    """The text from options such as "$x$" and edge label=$x$."""
    texts = [value or "" for key, value in options if key in ("edge label", "edge label'", "label")]
    return quoted_label([key for key, _ in options]) or tex_label(" ".join(texts))


def add_shape(stroke: Polyline, picture: TikzPicture) -> bool:
    """Add a small outline as the arrowhead or the node that it is. False for any other stroke."""
    points = [waypoint.point for waypoint in stroke.waypoints]
    if len(points) < 3 or any(
        waypoint.mark or not cmath.isfinite(waypoint.point) for waypoint in stroke.waypoints
    ):
        return False
    xs, ys = [point.real for point in points], [point.imag for point in points]
    size = complex(max(xs) - min(xs), max(ys) - min(ys)) / 2
    centre, radius = complex(min(xs), min(ys)) + size, max(size.real, size.imag)
    is_closed, curves = (
        points[0] == points[-1],
        sum(bool(b.controls) for b in stroke.bends.values()),
    )
    if radius <= _LARGEST_TIP and not (is_closed and curves == 4):
        picture.tips.append(centre)
    elif radius <= LARGEST_NODE and is_closed and curves == 4:  # a circle, from four curves
        picture.add_mark(
            TikzMark("", stroke.line, centre, "", size, round=True, drawn=True, at=centre)
        )
    else:
        return False
    return True


def add_stroke(stroke: Polyline, scope: Scope, picture: TikzPicture) -> None:
    """Add a stroke with the arrow that is in force, unless it cannot be seen or is a brace."""
    if scope.hidden:
        picture.remark("White or transparent lines were left out ({}).", stroke.line)
    elif "decorate" not in scope.values or "brace" not in scope.values.get("decoration", ""):
        if stroke.arrow is Tips.NONE:
            stroke.arrow = scope.direction
        stroke.unknown_style = stroke.unknown_style or scope.unknown
        stroke.is_dashed |= scope.is_dashed
        picture.add_stroke(stroke)
        if "double" in scope.values:
            picture.remark("A double line was read as one link ({}).", stroke.line)


def join(
    start: TikzMark, end: TikzMark, options: str, scope: Scope, picture: TikzPicture, line: int
) -> None:
    """Add an edge between two nodes."""
    scope = scope.inner()
    applied = scope.apply("draw," + options)
    waypoints = [Waypoint(start.centre, start), Waypoint(end.centre, end)]
    stroke = Polyline(waypoints, line, labels={1: edge_label(applied)}, bends={1: scope.bend()})
    if scope.drawn:
        add_stroke(stroke, scope, picture)
