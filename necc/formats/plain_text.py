"""Text without a format of its own: a table, a matrix or a typed list, told apart by its shape."""

import re
from collections.abc import Sequence
from itertools import islice

from necc import limits
from necc.errors import InputError
from necc.formats.brackets import bracketed_rows
from necc.formats.cells import filled_rows, is_comment, rows_of
from necc.formats.comments import with_marked_names
from necc.formats.content import Draft, Row
from necc.formats.decorations import arrows_in_brackets, undecorated
from necc.formats.dot import is_dot_body, read_dot
from necc.formats.headers import HEADER_ROWS, find_header
from necc.formats.link_rows import read_link_rows
from necc.formats.matrix import read_matrix, refuse_misshapen_matrix
from necc.formats.messages import check_count
from necc.formats.names import Quoted
from necc.formats.slips import point_out_slips
from necc.formats.tables import read_known_table
from necc.formats.tokens import COMMENT, SEPARATORS, has_arrow
from necc.formats.typed_lines import is_title, read_typed_lines
from necc.formats.wide_tables import read_wide_table

_R_INDICES = re.compile(r"^ *+\[\d++,\]|^(?: ++\[,\d++\])++ *+$", re.MULTILINE)
_TABLE_NAMES = {"\t": "TSV table", ",": "CSV table", ";": "CSV table"}


def read_plain_text(text: str, draft: Draft) -> None:
    draft.format = "edge list"
    text = re.sub(r"\Asep=.\n", "\n", text)  # Excel's hint; the text shows its separator anyway
    text = _R_INDICES.sub("", text)
    check_count(text.count("\n"))
    check_count(sum(map(text.count, SEPARATORS)) + text.count("\n"), limits.TABLE_CELLS)
    if inside := arrows_in_brackets(text):
        read_typed_lines(inside, draft)
    elif (rows := bracketed_rows(text)) and any(len(row.cells) > 1 for row in rows):
        read_rows(rows, draft)
    else:
        _read_lines(text, draft)
    if not draft.links and draft.source is None and draft.format == "edge list":
        raise InputError("The text has no links. Write one on each line, such as “s -> t”.")
    point_out_slips(draft)


def read_rows(rows: Sequence[Row], draft: Draft, is_sheet: bool = False) -> None:
    """Rows whose cells are already apart, as in a sheet or in brackets."""
    rows = [row for row in rows if not (is_sheet and is_comment(row) and not find_header([row]))]
    if header := find_header(rows):
        read_known_table(rows, header, draft)
        return
    named = any(isinstance(cell, Quoted) for row in rows[:1] for cell in row.cells)
    if (not named and read_matrix(rows, draft)) or read_wide_table(rows, draft):
        return
    if not named:
        refuse_misshapen_matrix(rows)
    names = {cell for row in rows[1:] for cell in row.cells}
    stands_alone = len(rows) > 2 and len(rows[0].cells) == 1 and rows[0].cells[0] not in names
    if stands_alone and is_title(rows[0].quoted(), draft):
        rows = rows[1:]
    read_link_rows(rows, draft, may_be_pandas=is_sheet)


def _read_lines(text: str, draft: Draft) -> None:
    lines = _filled_lines(text)
    check_count(len(lines), 4 * limits.CHANNELS)
    for separator in _separators(lines):
        if _read_under_known_header(text, separator, draft):
            return
    if is_dot_body(text):
        draft.format = "list of DOT statements"
        read_dot(f"{'digraph' if '->' in text else 'graph'} {{{text}\n}}", draft)
        return
    text = with_marked_names(text, draft)
    separator, rows = _table_rows(text)
    if read_matrix(rows, draft):  # first, since a matrix may write its zeros as dashes
        return
    bare = undecorated(text)
    if bare.split() != text.split():
        separator, rows = _table_rows(bare)
    if read_wide_table(rows, draft, spaced=separator == " "):
        draft.format = _TABLE_NAMES.get(separator, "table")
        return
    refuse_misshapen_matrix(rows)
    read_typed_lines(bare, draft)


def _read_under_known_header(text: str, separator: str, draft: Draft) -> bool:
    spaced = separator == " "
    try:
        top = list(islice(rows_of(text, separator, headed=True), HEADER_ROWS + 1))
    except InputError:
        return False
    if not find_header(top, spaced):
        return False
    text = with_marked_names(text, draft) if spaced else text
    rows = filled_rows(rows_of(text, separator, headed=True))
    if header := find_header(rows, spaced):
        draft.format = _TABLE_NAMES.get(separator, "table")
        read_known_table(rows, header, draft)
    return bool(header)


def _table_rows(text: str) -> tuple[str, list[Row]]:
    """The separator that most lines have, and the rows that it gives. A list of arrows has none."""
    lines = _filled_lines(text)
    if _has_arrows(lines):
        return "", []
    usual = (mark for mark in _separators(lines) if _uses(mark, lines) > len(lines) / 2)
    separator = next(usual, " ")
    try:
        return separator, filled_rows(rows_of(text, separator))
    except InputError:  # these quotes are not those of CSV, but a typed list may have them
        return "", []


def _separators(lines: list[str]) -> list[str]:
    """What may separate the cells, the most used first."""
    uses = {mark: _uses(mark, lines) for mark in SEPARATORS}
    marks = sorted(filter(uses.__getitem__, SEPARATORS), key=lambda mark: -uses[mark])
    if _has_arrows(lines) or any(uses[mark] > len(lines) / 2 for mark in marks if mark != "\t"):
        return marks
    return [*marks, " "]


def _filled_lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip() and not COMMENT.match(line)]


def _uses(mark: str, lines: list[str]) -> int:
    return sum(mark in line for line in lines)


def _has_arrows(lines: list[str]) -> bool:
    return sum(map(has_arrow, lines[:HEADER_ROWS])) > len(lines[:HEADER_ROWS]) / 2
