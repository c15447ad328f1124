"""Cutting text into rows of cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from necc.core import limits
from necc.formats.content import Row
from necc.formats.messages import check_count, error_at
from necc.formats.names import Quoted, clean_name
from necc.formats.text.link_rows import HEADER_ROWS, find_header
from necc.formats.text.markup import RULE
from necc.formats.text.tokens import COMMENT, name_of, split, tokens_of

_HEADER_LINES = 1_000


def rows_of(text: str, separator: str, headed: bool = False) -> Iterator[Row]:
    """The rows without comments. In a `headed` table the header itself may be in a comment."""
    lines, spaced, seen_header = text.split("\n"), separator == " ", False
    for number, cells in _spaced(lines) if spaced else separated_rows(text, separator):
        row, line = Row(f"line {number}", cells), lines[number - 1]
        if RULE.fullmatch(line):
            continue
        is_header = headed and not seen_header and number < _HEADER_LINES
        is_header = is_header and bool(find_header([row]))
        if COMMENT.match(line) and spaced:
            row = row._replace(cells=cells[1:] if len(cells[0]) == 1 else cells)
            if not (is_header and find_header([row._replace(cells=row.cells[:2])])):
                continue
        # Under a header or in quotes, “#1” and “%a” are names, as they are to a spreadsheet.
        elif not is_header and (is_comment(row) or (COMMENT.match(line) and not seen_header)):
            continue
        seen_header |= is_header
        yield row


def is_comment(row: Row) -> bool:
    """Whether the row is plainly a comment: it has no second name, or a space after its mark."""
    first, *others = row.cells
    if isinstance(first, Quoted) or not COMMENT.match(first):
        return False
    return not any(others[:1]) or bool(re.match(r"(#+|%+|//)\s", first))


def filled_rows(rows: Iterable[Row]) -> list[Row]:
    """The rows that hold something, with their empty outer cells removed. Refuses too many."""
    kept = []
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if row.cells:
            kept.append(row)
        check_count(len(kept), limits.CHANNELS + limits.NODES + HEADER_ROWS)
    margin = min((next(i for i, cell in enumerate(row.cells) if cell) for row in kept), default=0)
    return [row._replace(cells=row.cells[margin:]) for row in kept] if margin else kept


def _spaced(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """Split lines at spaces, respecting quotes, into (line number, cells). Skips empty ones."""
    parsed = 0
    for number, line in enumerate(lines, 1):
        if COMMENT.match(line) or not re.search("[\"'“‘#%/]", line):  # a large matrix has none
            cells = line.split()
        else:
            cells = [name_of(part) for part in split(tokens_of(line), "space", "separator") if part]
            parsed += len(cells)
            check_count(parsed)
        if any(cells):
            yield number, cells


def separated_rows(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    """The cells of each row of CSV that is not empty, with the number of its first line."""
    # Spaces after a closing quote would end a strict reading, and an open quote must end it.
    text = re.sub(f'" ++(?=[{separator}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    start = 1
    try:
        for cells in reader:
            cleaned = {cell: clean_name(cell) for cell in set(cells)}
            if any(cleaned.values()):
                yield start, [cleaned[cell] for cell in cells]
            start = reader.line_num + 1
    except csv.Error:
        raise error_at(
            f"line {start}", "a quote is not closed where its cell ends, or the cell is too long."
        ) from None
