"""Every exported file, by its suffix: figures, tables, the steps of Algorithm 1 and the script."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache

from necc.errors import InputError, NeccError
from necc.exports.beamer import beamer_document
from necc.exports.script import code_script
from necc.exports.stills import printable_title
from necc.exports.tables import table_csv
from necc.exports.walkthrough import walkthrough_page
from necc.formats.links import project_marker
from necc.formats.talk_file import talk_to_text
from necc.project import Project
from necc.render import theme
from necc.render.charts import chart_drawing
from necc.render.drawing import drawing_of, with_legend
from necc.render.figure import figure_of
from necc.render.latex import colours_for, cropped_document, table_latex
from necc.render.shapes import Drawing, Rectangle, Words
from necc.render.svg import svg_document
from necc.render.tikz import tikz_picture
from necc.scenes.layout import placed
from necc.scenes.panel import Chart, Table
from necc.scenes.scene import Scene
from necc.talk import Talk
from necc.views import results
from necc.views.pages import PAGES, page_class

_PICTURES = (".svg", ".png", ".tex")
_PNG_ZOOM = 3  # of the SVG's own size, which is at most 1,000 pixels a side


def export_file(
    project: Project, suffix: str, view: str = "network", beamer: bool = False, dark: bool = False
) -> bytes:
    """A figure of the page `view`, the walk-through (.html), Beamer frames or the script (.py)."""
    _check(suffix, [".tex"] if beamer else [*_PICTURES, ".html", ".py"], "The suffix")
    _check(view, PAGES, "The view")
    if suffix == ".py":
        return code_script(*results.code_in_use(project)).encode()
    project = placed(project)
    if beamer or suffix == ".html":
        return (beamer_document if beamer else walkthrough_page)(project, dark).encode()
    page = page_class(view)
    scene = page(page.figure_state(project)).shown().scene
    return picture_file(scene, project, suffix, dark)


def picture_file(scene: Scene, project: Project, suffix: str, dark: bool = False) -> bytes:
    """The scene with its legend. SVG and TikZ carry the project, so that necc can open them."""
    figure = figure_of(scene)
    return _drawing_file(with_legend(drawing_of(figure), figure.legend), project, suffix, dark)


def chart_file(chart: Chart, project: Project, suffix: str, dark: bool = False) -> bytes:
    return _drawing_file(chart_drawing(chart), project, suffix, dark)


def _drawing_file(drawing: Drawing, project: Project, suffix: str, dark: bool) -> bytes:
    _check(suffix, _PICTURES, "A figure's suffix")
    if suffix == ".png":
        return _png(svg_document(drawing, dark))
    marker = project_marker(project)
    if suffix == ".svg":
        return svg_document(drawing, dark, printable_title(project), marker).encode()
    picture = tikz_picture(drawing)
    content = "%\n".join([*colours_for(picture, dark), picture])
    paper = theme.palette(dark)["paper"] if dark else ""
    # After the end, where TeX need not read what may be a very long line.
    return f"{cropped_document(content, 'amsmath,amssymb,tikz', paper)}% {marker}\n".encode()


def table_file(table: Table, suffix: str) -> bytes:
    _check(suffix, (".tex", ".csv"), "A table's suffix")
    if table.rest:
        table = replace(table, rows=[*table.rows, *table.rest()])
    if suffix == ".csv":
        return table_csv(table)
    return cropped_document(table_latex(table), "amsmath,amssymb").encode()


def _check(value: str, known: Collection[str], what: str) -> None:
    if value not in known:
        raise InputError(f"{what} must be one of {', '.join(known)}, not “{value:.40}”.")


def _png(svg: str) -> bytes:
    if not _has_fonts():
        raise NeccError(
            "A PNG needs a font for its labels, and this system has neither Times, Liberation nor "
            "DejaVu. Install one of them, or export SVG."
        )
    return _rendered(svg)


@cache
def _has_fonts() -> bool:
    """resvg leaves out, without a word, any text that it has no font for."""
    samples = (
        Drawing([Words(0, text, 9, "ink")], Rectangle(-5, -5, 10, 10), 1) for text in ("", "x")
    )
    return len({_rendered(svg_document(sample)) for sample in samples}) > 1


def _rendered(svg: str) -> bytes:
    import resvg_py

    return bytes(resvg_py.svg_to_bytes(svg_string=svg, zoom=_PNG_ZOOM))


def talk_file(talk: Talk, suffix: str, dark: bool = False) -> str:
    """The talk itself (.json), one offline page (.html) or Beamer frames (.tex)."""
    if suffix == ".json":
        return talk_to_text(talk)
    if suffix not in (".html", ".tex"):
        raise InputError(f"A talk is written as .json, .html or .tex, not as “{suffix:.40}”.")
    return (walkthrough_page if suffix == ".html" else beamer_document)(talk, dark)
