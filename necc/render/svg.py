"""A drawing as SVG. Only plain attributes are used, so that slide and vector editors read it."""

from collections.abc import Mapping
from html import escape

from necc.render import theme
from necc.render.html_text import tag
from necc.render.shapes import Circle, Drawing, Line, Rectangle, Shape, Words, ems, shrink_of
from necc.scenes.text import runs

Colours = Mapping[str, str]

_OF_THE_PAGE = {colour: f"var(--{colour})" for colour in theme.palette()}
_DROP = {0: 0.0, 1: -0.36, -1: 0.2, -2: 0.34}
_LONGEST_SIDE = 1_000  # pixels, where nothing else sets the size


def svg_document(drawing: Drawing, dark: bool = False, title: str = "", metadata: str = "") -> str:
    """A drawing as a whole SVG file."""
    colours, (_, _, width, height) = theme.palette(dark), drawing.bounds
    zoom = min(1 / drawing.scale, _LONGEST_SIDE / max(width, height))
    # A pixel larger all round, since the size in pixels is rounded.
    x, y, paper_width, paper_height = Rectangle.of(drawing.bounds.corners, 1 / zoom)
    parts = [
        tag("title", escape(title or "A network")),
        *([tag("metadata", escape(metadata))] if metadata else []),
        _element("rect", x=x, y=y, width=paper_width, height=paper_height, fill=colours["paper"]),
        *(shape_svg(shape, colours) for shape in drawing.shapes),
    ]
    whole = tag(
        "svg",
        "\n".join(["", *parts, ""]),
        xmlns="http://www.w3.org/2000/svg",
        width=max(1, round(width * zoom)),
        height=max(1, round(height * zoom)),
        viewBox=view_box(drawing.bounds),
        role="img",
        font_family=_family(theme.SERIF),
    )
    return whole + "\n"


def view_box(bounds: Rectangle) -> str:
    """A rectangle as the value of SVG's viewBox."""
    return " ".join(map(_number, bounds))


def shape_svg(shape: Shape, colours: Colours = _OF_THE_PAGE) -> str:
    """One shape as an SVG element."""
    if isinstance(shape, Line):
        return _line(shape, colours)
    if isinstance(shape, Circle):
        centre, radius, fill, border, tip = shape
        return _element(
            "circle",
            cx=centre.real,
            cy=centre.imag,
            r=radius,
            fill=colours[fill],
            stroke=border and colours[border.colour],
            stroke_width=border and border.width,
            data_tip=tip or None,
        )
    return (_patch(shape, colours) if shape.backed else "") + _text(shape, colours)


def _line(line: Line, colours: Colours) -> str:
    """A curve as an SVG path, with a polygon for its arrowhead if it has one."""
    colour, width, dashes = line.stroke
    curve = _element(
        "path",
        d=f"M{_pair(line.start)}Q{_pair(line.control)} {_pair(line.end)}",
        fill="none",
        stroke=colours[colour],
        stroke_width=width,
        stroke_linecap="round" if line.rounded else None,
        stroke_dasharray=" ".join(map(_number, dashes)) or None,
    )
    head = _element("polygon", points=" ".join(map(_pair, line.head)), fill=colours[colour])
    return curve + head if line.head else curve


def _patch(words: Words, colours: Colours) -> str:
    """The rounded rectangle behind a text, outlined if the text is boxed."""
    extent = words.extent
    corner = words.at - extent / 2
    return _element(
        "rect",
        x=corner.real,
        y=corner.imag,
        width=extent.real,
        height=extent.imag,
        rx=0.2 * words.size if words.box == "error" else extent.imag / 2,
        fill=colours["paper"],
        stroke=colours[words.box] if words.box else None,
        stroke_width=0.1 * words.size if words.box else None,
    )


def _text(words: Words, colours: Colours) -> str:
    """An SVG <text> element, with a <tspan> for each run of one style."""
    if words.text[:2] in ("✓ ", "✗ ", "✘ ", "⚡ ") and words.anchor != "end":
        # Few fonts have these signs, and resvg would change the font of the whole text for one.
        width = words.size * ems(words.text, words.prose) if words.anchor == "middle" else 0
        sign = words._replace(at=words.at - width / 2, text=words.text[0], anchor="start")
        rest = sign._replace(at=sign.at + words.size, text=words.text[2:])
        return _text(sign, colours) + _text(rest, colours)
    pieces, size, dropped = runs(words.text), words.size, 0.0
    spans = []
    for run in pieces:
        level = run.level if run.level in _DROP else -2
        serif = words.prose and run.math
        shrink = shrink_of(run, words.prose)
        spans.append(
            _element(
                "tspan",
                escape(run.text, quote=False),
                dy=(_DROP[level] - dropped) * size or None,
                font_size=None if shrink == 1 else shrink * size,
                font_style="italic" if run.italic else None,
                font_weight="bold" if run.bold else None,
                font_family=_family(theme.SERIF) if serif else None,
                class_="serif" if serif else None,
                fill=colours.get(run.style),
            )
        )
        dropped = _DROP[level]
    sunk = not words.prose and any(run.level < 0 for run in pieces)
    return _element(
        "text",
        "".join(spans),
        x=words.at.real,
        y=words.at.imag + size * (0.17 if sunk else 0.28),
        font_size=size,
        font_family=_family(theme.SANS) if words.prose else None,
        text_anchor=None if words.anchor == "start" else words.anchor,
        fill=colours[words.colour],
        **{"xml:space": "preserve"},
    )


def _element(element: str, inside: str = "", /, **attributes: object) -> str:
    """An SVG element with rounded numbers in its attributes."""
    written = {k: _number(v) if isinstance(v, float) else v for k, v in attributes.items()}
    return tag(element, inside, **written) if inside else tag(element, None, **written)[:-1] + "/>"


def _family(fonts: str) -> str:
    """A CSS list of fonts as an SVG attribute's value."""
    return fonts.replace('"', "")


def _pair(point: complex) -> str:
    """A point as “x,y”."""
    return f"{_number(point.real)},{_number(point.imag)}"


def _number(value: float) -> str:
    """A number to one decimal place, as short as it can be written."""
    return f"{value:z.1f}".removesuffix(".0")
