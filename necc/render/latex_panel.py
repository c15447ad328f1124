"""Panels as LaTeX for a slide. They look as assets/panel.css makes them look on the screen."""

import io
import re
import zlib
from collections.abc import Sequence
from dataclasses import replace

from necc.render.charts import chart_drawing
from necc.render.latex import in_colour, latex, ruled
from necc.render.tikz import tikz_picture
from necc.scenes import panel
from necc.scenes.panel import Block, cell_text
from necc.scenes.text import Text

MACROS = r"""% \fit{width}{height}{content} shrinks what would be too wide or too high.
\newsavebox\fitted
\newcommand\fit[3]{{\sbox\fitted{#3}%
  \ifdim\wd\fitted>#1\sbox\fitted{\resizebox{#1}{!}{\box\fitted}}\fi
  \ifdim\dimexpr\ht\fitted+\dp\fitted\relax>#2\sbox\fitted{\resizebox*{!}{#2}{\box\fitted}}\fi
  \leavevmode\box\fitted}}
\newcommand\narrow[1]{\fit{\linewidth}{\maxdimen}{#1}}
\newcommand\hang[1]{\raisebox{\dimexpr\ht\strutbox-\height\relax}{#1}}
\newcommand\midway[1]{\raisebox{\dimexpr.5\depth-.5\height+.5ex\relax}{#1}}
\newcommand\band[2]{{\setlength\fboxsep{0pt}\colorbox{#1}{\makebox[\linewidth][l]{\strut#2}}}}
\newcommand\listed[2]{\leavevmode\hangindent=1.5em\makebox[1.5em][l]{#1}#2}
% \pixels{width}{height}{RGB bytes, compressed and in hexadecimal}
\newcommand\pixels[3]{\hbox to#1bp{\pdfliteral{q #1 0 0 #2 0 0 cm
  BI /W #1 /H #2 /BPC 8 /CS /RGB /F [/AHx /Fl] ID #3> EI Q}\vrule width0pt height#2bp\hfil}}
\newcommand\notice[2]{\colorbox{#1}{\parbox{\dimexpr\linewidth-2\fboxsep}{\raggedright#2}}}"""

_MOST_LETTERS = 24  # of a name, as in the picture
_MOST_ROWS, _MOST_COLUMNS = 15, 18
_MOST_PIXELS = 128  # a side
_LONG_WORD = re.compile(r"[^\s\ufdd0\ufdd1]{25}(?=[^\s\ufdd0\ufdd1]{5})")
_WASHES = {"info": "quiet-wash", "good": "good-wash", "bad": "error-wash"}
_CELLS = {  # fill, border and sign
    "error": ("error-wash", "error-faint", "error"),
    "message": ("message-wash", "message-faint", "message"),
    "both": ("ink", "ink", "paper"),
    "tried": ("error", "ink", "paper"),
    "current": ("current", "ink", "on-current"),
}


def slide_text(text: Text) -> str:
    """Text as LaTeX for a slide, in which a very long word may be broken."""
    return latex(_LONG_WORD.sub("\\g<0>\u200b", text), most_letters=_MOST_LETTERS)


def blocks_latex(blocks: Sequence[Block]) -> str:
    """One block under another. Controls, and what is folded away, are left out."""
    return "\\par\n".join(filter(None, map(_block, blocks))) + "\\par"


def _block(block: Block) -> str:
    """One panel block as LaTeX for a slide."""
    match block:
        case panel.Paragraph(text, tone):
            # A long list in a formula may break at its commas.
            words = slide_text(text).replace(", ", ",\\allowbreak{} ")
            if tone in _WASHES:
                return f"\\notice{{necc-{_WASHES[tone]}}}{{{words}}}"
            if tone == "display":
                return f"{{\\centering {words}\\par}}"
            if block.marker:
                return f"\\listed{{{slide_text(block.marker)}}}{{{words}}}"
            return in_colour(words, "quiet") if tone == "quiet" else words
        case panel.Button(label, look="choice"):
            return f"\\notice{{necc-shade}}{{{slide_text(label)}}}"
        case panel.Pseudocode():
            return _pseudocode(block)
        case panel.Group([only]):
            return _block(only)
        case panel.Group(blocks, layout) if layout in ("card", "stack") or all(
            map(_is_boxed, blocks)
        ):
            return blocks_latex(blocks)
        case panel.Group([figure, panel.Group(words, "stack")], "columns") if _is_narrow(figure):
            left = f"\\hang{{\\fit{{.45\\linewidth}}{{\\maxdimen}}{{{_box(figure)}}}}}"
            right = f"\\parbox[t]{{.52\\linewidth}}{{\\raggedright {blocks_latex(words)}}}"
            return f"\\leavevmode{left}\\hfill{right}"
        case panel.Group(blocks, "columns"):
            # As words of a paragraph, so that they wrap where they do not fit side by side.
            boxes = (f"\\hang{{\\narrow{{{_box(part)}}}}}" for part in blocks)
            return "\\leavevmode" + "\\hspace{1.4em}%\n".join(boxes)
    box = _box(block)
    return box and f"\\leavevmode\\narrow{{{box}}}"


def _is_narrow(block: Block) -> bool:
    """Whether a block is narrow enough for text to fit beside it."""
    is_small_table = isinstance(block, panel.Table) and len(block.columns) <= 6
    return is_small_table or isinstance(block, panel.Grid)


def _is_boxed(block: Block) -> bool:
    """Whether a block is a paragraph that is drawn on a coloured background."""
    return isinstance(block, panel.Paragraph) and block.tone in _WASHES


def _box(block: Block) -> str:
    """The block at its natural width."""
    match block:
        case panel.Paragraph(text, "quiet") | panel.Caption(text):
            return in_colour(slide_text(text), "quiet")
        case panel.Paragraph(text):
            return slide_text(text)
        case panel.StepTitle(number, text):
            return f"\\textbf{{{number}.\\enspace {slide_text(text)}}}"
        case panel.Picture():
            return _stacked([_picture(block), slide_text(block.caption)])
        case panel.LogBars() | panel.Estimates():
            return tikz_picture(chart_drawing(block))
        case panel.Table():
            return _table(block)
        case panel.Grid():
            return _grid(block)
        case panel.Group(blocks, "row"):
            return "\\enspace".join(f"\\midway{{{_box(part)}}}" for part in blocks)
        case panel.Group(blocks):
            return _stacked([_box(part) for part in blocks])
    return ""


def _stacked(boxes: Sequence[str]) -> str:
    """LaTeX boxes one above another, aligned on the left."""
    rows = " \\\\[.2ex]\n".join(boxes)
    return f"\\begin{{tabular}}{{@{{}}l@{{}}}}\n{rows}\n\\end{{tabular}}"


def _picture(picture: panel.Picture) -> str:
    """A picture as an inline PDF image, which keeps the slides one file and saves TeX's memory."""
    data = picture.data
    if not picture.is_png:
        import resvg_py

        data = bytes(resvg_py.svg_to_bytes(svg_string=data.decode(), background="white"))
    from PIL import Image

    image = Image.open(io.BytesIO(data)).convert("RGB")
    image.thumbnail((_MOST_PIXELS, _MOST_PIXELS), Image.Resampling.NEAREST)
    pixels = zlib.compress(image.tobytes()).hex("\n", -48)
    width, height = image.size
    box = f"\\pixels{{{width}}}{{{height}}}{{%\n{pixels}}}"
    return f"\\resizebox{{{picture.width:g}em}}{{!}}{{{box}}}"


def _table(table: panel.Table) -> str:
    """A table as LaTeX, cut to the rows and columns that fit on a slide."""
    shown = replace(table, rows=table.rows[:_MOST_ROWS])
    rows = []
    for number, row in enumerate((shown.columns, *shown.rows), -1):
        role = table.row_roles.get(number, "")
        cells = []
        for column, cell in enumerate(row[:_MOST_COLUMNS]):
            text = cell_text(cell)
            source = slide_text(text)
            if table.matrix and column and number >= 0 and text == "0":
                source = in_colour("$\\cdot$", "quiet")
            elif number < 0 and not table.matrix:
                source = in_colour(source, "quiet")
            elif role not in ("", "current") and (
                table.matrix or role == "quiet" or column == len(row) - 1
            ):
                source = in_colour(source, role)
            lit = role == "current" or column == table.current_column
            cells.append("\\cellcolor{necc-current-wash}" + source if lit else source)
        rows.append([*cells, "$\\cdots$"] if len(row) > _MOST_COLUMNS else cells)
    source = f"{{\\def\\arraystretch{{1.12}}{ruled(shown, 'tabular', rows)}}}"
    if (more := len(table.rows) - len(shown.rows)) > 0:
        return _stacked([source, in_colour(f"\\dots{{}} and {more:,} more", "quiet")])
    return source


def _grid(grid: panel.Grid) -> str:
    """A grid of coloured cells as a TikZ picture."""
    width = 80 if len(grid.up) > 5 else 170
    side = min(6 * grid.cell_size, 66 / len(grid.up), width / len(grid.across))
    small = f"inner sep=1pt, scale={min(1, side / 10):.2f}"
    lines = [f"\\begin{{tikzpicture}}[x={side:.1f}pt, y={side:.1f}pt, nodes={{{small}}}]"]
    for y, (tick, cells) in enumerate(zip(grid.up, grid.cells, strict=True)):
        lines.append(f"\\node[left, text=necc-quiet] at (-.5,{y}) {{{slide_text(tick)}}};")
        for x, cell in enumerate(cells):
            fill, border, colour = _CELLS.get(cell.role, ("paper", "line", "ink"))
            sign = f" ({x},{y}) node[text=necc-{colour}] {{{slide_text(cell.sign)}}}"
            lines.append(
                f"\\path[fill=necc-{fill}, draw=necc-{border}, rounded corners=1pt] "
                f"({x},{y}) +(-.46,-.46) rectangle +(.46,.46){sign if cell.sign else ''};"
            )
    for x, tick in enumerate(grid.across):
        lines.append(f"\\node[below, text=necc-quiet] at ({x},-.55) {{{slide_text(tick)}}};")
    middle = (len(grid.across) - 1) / 2, (len(grid.up) - 1) / 2
    if grid.across_title:
        title = slide_text(grid.across_title)
        lines.append(f"\\node[below=8pt] at ({middle[0]},-.55) {{{title}}};")
    if grid.up_title:
        title = slide_text(grid.up_title)
        lines.append(f"\\node[rotate=90, above=9pt] at (-.5,{middle[1]}) {{{title}}};")
    return _stacked(["\n  ".join(lines) + "\n\\end{tikzpicture}", slide_text(grid.caption)])


def _pseudocode(code: panel.Pseudocode) -> str:
    """Pseudocode as LaTeX, with the current line highlighted and the lines not run in grey."""
    lines = []
    for number, (indent, text) in enumerate(code.lines):
        words = f"\\hspace{{{0.4 + 1.1 * indent:.1f}em}}{slide_text(text)}"
        if number != code.current and number not in code.taken:
            words = in_colour(words, "quiet")
        fill = "current-wash" if number == code.current else "paper"
        lines.append(f"\\band{{necc-{fill}}}{{{words}}}")
    return "\\leavevmode" + _stacked(lines).replace("[.2ex]", "")
