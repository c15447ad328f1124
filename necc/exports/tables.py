"""A table or a matrix as CSV or LaTeX."""

import csv
import io
import re
from dataclasses import replace

from necc.render.latex import cropped_document, table_latex
from necc.scenes.panel import Table, cell_text
from necc.scenes.text import Text, runs

_FORMULA = re.compile(r"(?!-[0-9]*\Z)\s*[-=+@＝＋－＠]")


def table_document(table: Table) -> str:
    """The whole table as a LaTeX document of one cropped page."""
    return cropped_document(table_latex(_whole(table)), "amsmath,amssymb")


def table_csv(table: Table) -> bytes:
    """The whole table as CSV."""
    table, file = _whole(table), io.StringIO()
    rows = [table.columns, *table.rows] if table.columns else table.rows
    csv.writer(file).writerows([_escaped(_typed(cell_text(cell))) for cell in row] for row in rows)
    # Without the byte-order mark, Excel takes the file for one in the system's code page.
    return file.getvalue().encode("utf-8-sig")


def _whole(table: Table) -> Table:
    """The table with the rows that the page left out."""
    return replace(table, rows=[*table.rows, *table.rest()]) if table.rest else table


def _typed(text: Text) -> str:
    """The text as it would be typed (e7, d_min, α^2), so that other programs can match names."""
    typed, level = "", 0
    for run in runs(text):
        if run.level > max(level, 0):
            typed += "^"
        elif run.level < min(level, 0) and not run.text.isdecimal():
            typed += "_"
        typed, level = typed + run.text, run.level
    return typed


def _escaped(cell: str) -> str:
    """The cell, after an apostrophe if a spreadsheet would otherwise run it as a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell
