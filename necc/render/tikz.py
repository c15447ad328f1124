"""A drawing as a TikZ picture that needs no library, and takes the font of its document."""

from collections.abc import Iterable

from necc.render.figure import FONT
from necc.render.latex import latex
from necc.render.shapes import Circle, Drawing, Line, Shape, Words
from necc.render.theme import Stroke

_LABEL_POINTS = 10
_LONGEST_SIDE = 2_000  # points; TeX's own arithmetic ends at 16,383
_TEXT_WIDTH = 320  # points; an indented line of LaTeX's article class has a little more
_MOST_IN_PATH = 40

STYLES = r"""line cap=round,
  words/.style={font=\normalfont\fontsize{10}{12}\rmfamily, inner xsep=1.5pt, inner ysep=0pt,
    text height=7.9pt, text depth=3.1pt},
  backed/.style={fill=necc-paper},
  boxed/.style={fill=necc-paper, inner xsep=4.5pt, inner ysep=1.1pt},
  prose/.style={inner xsep=0pt, font=\normalfont\fontsize{10}{12}\selectfont}"""
"""The options that every picture needs."""


def tikz_picture(drawing: Drawing, options: str = STYLES, fixed: bool = False) -> str:
    """The drawing as a tikzpicture environment."""
    # A `fixed` picture is just as large as its bounds, even where a label turns out wider.
    pen = _Pen(drawing)
    start, end = map(pen.point, drawing.bounds.corners)
    lines = [f"\\path{'[use as bounding box]' if fixed else ''} {start} rectangle {end};"]
    for part in _gathered(drawing.shapes):
        if isinstance(part, list):
            lines += pen.lines(part)
        else:
            lines.append(pen.circle(part) if isinstance(part, Circle) else pen.words(part))
    opening = f"\\begin{{tikzpicture}}[x=1pt, y=1pt, {options}]"
    return "\n  ".join([opening, *lines]) + "\n\\end{tikzpicture}"


def _gathered(shapes: Iterable[Shape]) -> list[list[Line] | Circle | Words]:
    """The shapes with runs of like lines grouped to share a path, which saves TeX's memory."""
    parts: list[list[Line] | Circle | Words] = []
    for shape in shapes:
        last = parts[-1] if parts else None
        if not isinstance(shape, Line):
            parts.append(shape)
        elif (
            isinstance(last, list)
            and len(last) < _MOST_IN_PATH
            and (last[0].stroke, last[0].rounded) == (shape.stroke, shape.rounded)
        ):
            last.append(shape)
        else:
            parts.append([shape])
    return parts


class _Pen:
    """Turns canvas units into points, with a label at the size of ordinary print."""

    def __init__(self, drawing: Drawing) -> None:
        left, top, width, height = drawing.bounds
        self.origin = complex(left, top + height)
        self.zoom = min(_LABEL_POINTS / FONT / drawing.scale, _LONGEST_SIDE / max(width, height))
        if 0.8 * width * self.zoom < _TEXT_WIDTH:  # nearly narrow enough for a paper: make it so
            self.zoom = min(self.zoom, _TEXT_WIDTH / width)

    def point(self, at: complex) -> str:
        """A point of the drawing as a TikZ coordinate."""
        place = (at - self.origin) * self.zoom
        return f"({_number(place.real, 1)},{_number(-place.imag, 1)})"

    def length(self, units: float) -> str:
        """A length of the drawing in TeX's points."""
        return _number(max(units * self.zoom, 0.01), 2) + "pt"

    def stroke(self, stroke: Stroke) -> str:
        """The TikZ options for a stroke's colour, width and dashes."""
        options = f"draw=necc-{stroke.colour}, line width={self.length(stroke.width)}"
        if stroke.dashes:
            options += ", dash pattern=on {} off {}".format(*map(self.length, stroke.dashes))
        return options

    def lines(self, lines: list[Line]) -> list[str]:
        """The TikZ commands for lines that share one stroke, and for their arrowheads."""
        stroke = lines[0].stroke
        # Overlaid, since TikZ would count the control points into the picture's size.
        options = f"overlay, {self.stroke(stroke)}" + (
            "" if lines[0].rounded else ", line cap=butt"
        )
        heads = [" -- ".join([*map(self.point, line.head), "cycle"]) for line in lines if line.head]
        paths = [(f"\\path[{options}]", [self._curve(line) for line in lines])]
        if heads:
            paths.append((f"\\fill[necc-{stroke.colour}]", heads))
        return ["\n    ".join([command, *parts]) + ";" for command, parts in paths]

    def circle(self, circle: Circle) -> str:
        """The TikZ command that draws a circle."""
        border = f", {self.stroke(circle.border)}" if circle.border else ""
        outline = f"{self.point(circle.centre)} circle[radius={self.length(circle.radius)}]"
        return f"\\path[fill=necc-{circle.fill}{border}] {outline};"

    def words(self, words: Words) -> str:
        r"""The TikZ \node command that sets a text."""
        options = ["words", f"text=necc-{words.colour}"]
        if words.prose:
            options.append("prose")
        if words.anchor != "middle":
            options.append("anchor=west" if words.anchor == "start" else "anchor=east")
        if words.box:
            options += ["boxed", self.stroke(Stroke(words.box, 0.1 * words.size))]
        elif words.backed:
            options.append("backed")
        if words.backed:
            corner = 0.2 if words.box == "error" else 0.62 if words.box else 0.35
            options.append(f"rounded corners={self.length(corner * words.size)}")
        if (scale := _number(max(words.size * self.zoom / _LABEL_POINTS, 0.05), 2)) != "1":
            options.append(f"scale={scale}")
        return f"\\node[{', '.join(options)}] at {self.point(words.at)} {{{latex(words.text)}}};"

    def _curve(self, line: Line) -> str:
        """A line as a TikZ path: straight, or else a cubic Bézier curve."""
        start, control, end = line[:3]
        if abs(((control - start) * (end - start).conjugate()).imag) <= 0.1 * abs(end - start):
            return f"{self.point(start)} -- {self.point(end)}"
        first, second = (self.point((side + 2 * control) / 3) for side in (start, end))
        return f"{self.point(start)} .. controls {first} and {second} .. {self.point(end)}"


def _number(value: float, places: int) -> str:
    return f"{round(value, places):zg}"
