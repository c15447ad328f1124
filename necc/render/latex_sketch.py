"""A very large network for pdflatex, as PDF's own drawing operators and without its labels.

TikZ needs about 2,000 words of TeX's memory for a channel, and TeX has three million to spare. On
a slide the labels of so many channels would be too small to read.
"""

from collections import defaultdict

from necc.render.shapes import Circle, Drawing, Line

_SIDE = 4_000  # the longer side, in units of which each coordinate is a whole number
_UNIT = 0.1  # in big points


def sketch_latex(drawing: Drawing) -> str:
    """A box with the drawing's lines and circles."""
    left, top, width, height = drawing.bounds
    zoom = _SIDE / max(width, height)

    def point(at: complex) -> str:
        """A point of the drawing in PDF coordinates, in which y runs upwards."""
        return f"{(at.real - left) * zoom:.0f} {(top + height - at.imag) * zoom:.0f}"

    def pen(size: float) -> str:
        """The PDF operator that sets the line width."""
        return f"{size * zoom:.1f} w"

    # Operators by colour. A disc is a line without length, whose round cap is as wide as it.
    lines, rims, discs = (defaultdict[str, list[str]](list) for _ in range(3))
    for shape in drawing.shapes:
        if isinstance(shape, Line):
            start, control, end = shape[:3]
            controls = " ".join(point((side + 2 * control) / 3) for side in (start, end))
            path = f"{pen(shape.stroke.width)} {point(start)} m {controls} {point(end)} c S"
            if shape.head:
                tip, *corners = map(point, shape.head)
                path += f" {tip} m {' l '.join(corners)} l f"
            lines[shape.stroke.colour].append(path)
        elif isinstance(shape, Circle):
            dot, rim = f"{point(shape.centre)} m {point(shape.centre)} l S", 0.0
            if shape.border:
                rim = shape.border.width
                rims[shape.border.colour].append(f"{pen(2 * shape.radius + rim)} {dot}")
            discs[shape.fill].append(f"{pen(2 * shape.radius - rim)} {dot}")
    literals = "".join(
        f"{{\\color{{necc-{colour}}}\\pdfliteral{{q {_UNIT} 0 0 {_UNIT} 0 0 cm 1 J\n"
        + "\n".join(paths)
        + " Q}}%\n"
        for layer in (lines, rims, discs)
        for colour, paths in layer.items()
    )
    across, up = (f"{side * zoom * _UNIT:.1f}bp" for side in (width, height))
    return f"\\hbox to{across}{{%\n{literals}\\vrule width0pt height{up}\\hfil}}"
