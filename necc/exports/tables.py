"""A table or a matrix as CSV."""

import csv
import io
import re

from necc.scenes.panel import Table, cell_text
from necc.scenes.text import Text, runs

_FORMULA = re.compile(r"(?!-[0-9]*\Z)\s*[-=+@＝＋－＠]")


def table_csv(table: Table) -> bytes:
    file = io.StringIO()
    rows = [table.columns, *table.rows] if table.columns else table.rows
    csv.writer(file).writerows([_inert(_typed(cell_text(cell))) for cell in row] for row in rows)
    # Without the byte-order mark, Excel takes the file for one in the system's code page.
    return file.getvalue().encode("utf-8-sig")


def _typed(text: Text) -> str:
    """As it would be typed, so that other programs can match the names: e7, d_min, α^2."""
    typed, level = "", 0
    for run in runs(text):
        if run.level > max(level, 0):
            typed += "^"
        elif run.level < min(level, 0) and not run.text.isdecimal():
            typed += "_"
        typed, level = typed + run.text, run.level
    return typed


def _inert(cell: str) -> str:
    """An apostrophe keeps a spreadsheet from running the cell as a formula."""
    return f"'{cell}" if _FORMULA.match(cell) else cell
