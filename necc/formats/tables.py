"""A table of links under a header, from text or from a sheet."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from necc.formats.content import NUMBER, Draft, Link, Row, tidy
from necc.formats.messages import error_at
from necc.formats.typed_lines import has_arrow

HEADER_ROWS = 30
"""How far down a header is looked for."""

_ENDS = (
    ("source", "target"),
    ("from", "to"),
    ("tail", "head"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("node1", "node2"),
)
_ATTRIBUTES = {
    "capacity": "capacity",
    "capacities": "capacity",
    "cap": "capacity",
    "weight": "weight",
    "weights": "weight",
    "type": "type",
}


class Header(NamedTuple):
    row: int
    tail: int
    head: int


def find_header(rows: Sequence[Row], spaced: bool = False) -> Header | None:
    """The row that names the two ends. `spaced` says that only spaces part the cells."""
    for number, row in enumerate(rows[:HEADER_ROWS]):
        words = [_word(cell) for cell in row.cells[:200]]
        for tail, head in _ENDS:
            if tail not in words or head not in words or _is_typed(row):
                continue
            header = Header(number, words.index(tail), words.index(head))
            below = rows[number + 1 : number + 2]
            # “Links from Oslo to Rome” is a title, and “source target” among links is a link.
            if spaced and not any(abs(len(row.cells) - len(r.cells)) <= 1 for r in below):
                continue
            ends = {row.cells[header.tail], row.cells[header.head]}
            if not any(
                _fills(above, header) and ends & set(above.cells) for above in rows[:number]
            ):
                return header
    return None


def read_table(rows: Sequence[Row], header: Header, format: str) -> Draft:
    draft = Draft(format)
    titles = rows[header.row]
    words = [_word(cell) for cell in titles.cells]
    columns = {_ATTRIBUTES[word]: i for i, word in enumerate(words) if word in _ATTRIBUTES}
    for column in (header.tail, header.head, columns.get("capacity")):
        if column is not None and words[column] and words.count(words[column]) > 1:
            raise error_at(titles.place, f"two columns are called “{titles.cells[column]}”.")
    for row in rows[: header.row]:
        draft.remark("Text above the header was skipped ({}).", row.place)
    body = [row for row in rows[header.row + 1 :] if row.cells != titles.cells]
    if {titles.cells[header.tail], titles.cells[header.head]} <= {c for r in body for c in r.cells}:
        draft.notices.append(f"The names on {titles.place} were read as a header, not as a link.")
    for column, title in enumerate(titles.cells[:200]):
        if title and column not in (header.tail, header.head, *columns.values()):
            draft.remark("These columns were ignored: {}.", f"“{title:.30}”")
    for row in body:
        if len(row.cells) > len(titles.cells):
            raise error_at(
                row.place,
                f"the row has {len(row.cells)} cells, but the header has {len(titles.cells)}. "
                "Put a name that holds the separator in quotes.",
            )
        tail, head = (_cell(row, column) for column in header[1:])
        values = {name: _cell(row, column) for name, column in columns.items()}
        if tail and head:
            if values.get("capacity") == "":
                draft.remark("An empty capacity was read as 1 ({}).", row.place)
            directed = values.get("type", "").lower() != "undirected"
            draft.add_described_link(Link(tail, head, directed, row.place), values)
        elif tail and len(list(filter(None, row.cells))) == 1:
            draft.add_node(tail)
            draft.remark("A row with only one name was read as a node ({}).", row.place)
        else:
            missing = titles.cells[header.head if tail else header.tail]
            raise error_at(row.place, f"the cell under “{missing}” is empty.")
    draft.unify_spellings()
    return draft


def read_under_unknown_header(rows: Sequence[Row], format: str) -> Draft | None:
    """A table whose first row has a word where all the others have a number."""
    if len(rows) < 2 or len(titles := rows[0].cells) < 3 or any(map(NUMBER.fullmatch, titles)):
        return None
    others = {cell for row in rows[1:] for cell in row.cells}
    if others & set(titles) or not all(NUMBER.fullmatch(_cell(row, 2)) for row in rows[1:]):
        return None
    draft = read_table(rows, Header(0, 0, 1), format)
    draft.notices.append(
        f"The first row was taken for a header, with links leading from “{titles[0]:.30}” to "
        f"“{titles[1]:.30}”."
    )
    return draft


def _is_typed(row: Row) -> bool:
    """Whether the row is a line such as “source -> target” or “source: target”."""
    line = " ".join(row.cells[:200])
    return has_arrow(line.replace(" - ", " ")) or bool(re.match(r"source: (?!target:)", line))


def _word(cell: str) -> str:
    """A column's title without case, punctuation or trimmings: “From node ID” is “from”."""
    word = re.sub(r"\(.*|[\W_]", "", tidy(cell[:60]).lower())
    return re.sub(r"(?<=.)(?:node|vertex)?(?:id|name)?$", "", word)


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _fills(row: Row, header: Header) -> bool:
    return bool(_cell(row, header.tail) and _cell(row, header.head))
