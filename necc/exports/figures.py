"""A scene or a chart as a figure: SVG, PNG or TikZ."""

from functools import cache

from necc.errors import NeccError
from necc.exports.stills import printable_title
from necc.formats.native.links import project_marker
from necc.project import Project
from necc.render import theme
from necc.render.charts import chart_drawing
from necc.render.drawing import drawing_of, with_legend
from necc.render.figure import figure_of
from necc.render.latex import colours_for, cropped_document
from necc.render.shapes import Drawing, Rectangle, Words
from necc.render.svg import svg_document
from necc.render.tikz import tikz_picture
from necc.scenes.panel import Chart
from necc.scenes.scene import Scene

_PNG_ZOOM = 3  # of the SVG's own size, which is at most 1,000 pixels a side


def svg_file(shown: Scene | Chart, project: Project, dark: bool) -> str:
    """The figure as SVG. It carries the project, so that necc can open it."""
    return svg_document(_drawing(shown), dark, printable_title(project), project_marker(project))


def tikz_file(shown: Scene | Chart, project: Project, dark: bool) -> str:
    """The figure as a LaTeX document. It carries the project, so that necc can open it."""
    picture = tikz_picture(_drawing(shown))
    content = "%\n".join([*colours_for(picture, dark), picture])
    paper = theme.palette(dark)["paper"] if dark else ""
    document = cropped_document(content, "amsmath,amssymb,tikz", paper)
    # After the end, where TeX need not read what may be a very long line.
    return f"{document}% {project_marker(project)}\n"


def png_file(shown: Scene | Chart, project: Project, dark: bool) -> bytes:
    """The figure as PNG, drawn by resvg from its SVG."""
    if not _has_fonts():
        raise NeccError(
            "A PNG needs a font for its labels, and this system has neither Times, Liberation nor "
            "DejaVu. Install one of them, or export SVG."
        )
    return _rendered(svg_document(_drawing(shown), dark))


def _drawing(shown: Scene | Chart) -> Drawing:
    """The shapes of a chart, or of a scene and its legend."""
    if not isinstance(shown, Scene):
        return chart_drawing(shown)
    figure = figure_of(shown)
    return with_legend(drawing_of(figure), figure.legend)


@cache
def _has_fonts() -> bool:
    """Whether resvg can draw text. It silently omits any for which it has no font."""
    samples = (
        Drawing([Words(0, text, 9, "ink")], Rectangle(-5, -5, 10, 10), 1) for text in ("", "x")
    )
    return len({_rendered(svg_document(sample)) for sample in samples}) > 1


def _rendered(svg: str) -> bytes:
    """An SVG document as PNG."""
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=svg, zoom=_PNG_ZOOM))
