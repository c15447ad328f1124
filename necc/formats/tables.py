"""A table of links under a header, from text or from a sheet."""

import re
from collections.abc import Sequence

from necc.formats.comments import marks_are_names
from necc.formats.content import NUMBER, Draft, Link, Row
from necc.formats.headers import Header, title_word
from necc.formats.link_rows import add_rows
from necc.formats.messages import error_at
from necc.formats.names import Quoted
from necc.formats.tokens import COMMENT
from necc.words import counted

ATTRIBUTES = {
    "capacity": "capacity",
    "capacities": "capacity",
    "cap": "capacity",
    "weight": "weight",
    "weights": "weight",
    "type": "type",
    "channel": "channel",
}
_LIKE_CAPACITY = re.compile("[ck]apa[cz]|multiplicit|容量|용량|[её]мкость")
_WHOLE = re.compile(r"[0-9]{1,4}(?:[.,]0+)?|")


def read_known_table(rows: Sequence[Row], header: Header, draft: Draft) -> None:
    """A table whose header has words such as “source” and “target”."""
    top, body = rows[header.row], rows[header.row + 1 :]
    names = {cell for row in body if row.cells != top.cells for cell in row.cells}
    if len(top.cells) == 2 and set(top.cells) <= names and header.row == 0:
        readings = {"header": "a header", "link": "a link"}
        if draft.guess("first-row", top.quoted(), readings) == "link":
            add_rows(rows, draft)
            return
    if has_untitled_index(top, body):
        titles = ["", *top.cells] if is_index(body, draft) else [*top.cells, "capacity"]
        shift = 0 if titles[0] else 1
        rows = [*rows[: header.row], top._replace(cells=titles), *body]
        header = Header(header.row, header.tail + shift, header.head + shift)
    read_table(rows, header, draft)


def read_table(rows: Sequence[Row], header: Header, draft: Draft) -> None:
    titles = rows[header.row]
    for row in rows[: header.row]:
        draft.remark("Text above the table was skipped ({}).", row.place)
    body = [row for row in rows[header.row + 1 :] if row.cells != titles.cells]
    body = _without_comments(body, header, draft)
    columns = _attribute_columns(titles, body, header, draft)
    for row in body:
        if len(row.cells) > len(titles.cells):
            raise error_at(
                row.place,
                f"the row has {counted(len(row.cells), 'cell')}, but the header has "
                f"{len(titles.cells)}. "
                "If a name contains the separator, put it in quotes.",
            )
        tail, head = row.cell(header.tail), row.cell(header.head)
        values = {name: row.cell(column) for name, column in columns.items()}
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


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, … or 1, 2, 3, …"""
    start = 0 if cells and cells[0] == "0" else 1
    return all(cell == str(number) for number, cell in enumerate(cells, start))


def has_untitled_index(top: Row, body: Sequence[Row]) -> bool:
    """R and pandas print a number before each row, and no title above it."""
    longer = bool(body) and all(len(row.cells) == len(top.cells) + 1 for row in body)
    return longer and counts_up([row.cells[0] for row in body])


def is_index(body: Sequence[Row], draft: Draft) -> bool:
    """Whether an untitled first column numbers the rows. “1 2 1” may be a link instead."""
    if len(body[0].cells) > 3 or not all(NUMBER.fullmatch(row.cells[-1]) for row in body):
        return True
    seconds, thirds = ({row.cells[column] for row in body} for column in (1, 2))
    linked = seconds & thirds and all(row.cells[1] != row.cells[2] for row in body)
    likely = "numbers" if linked or isinstance(body[0].cells[0], Quoted) else "nodes"
    readings = {"numbers": "row numbers", "nodes": "nodes"}
    return draft.guess("first-column", "The first column", readings, likely) == "numbers"


def _without_comments(body: list[Row], header: Header, draft: Draft) -> list[Row]:
    """A row such as “#s,a” may be a link that was switched off."""
    marked = [row for row in body if COMMENT.match(row.cells[0])]
    plain = [row for row in body if not COMMENT.match(row.cells[0])]
    names = {row.cell(column) for row in plain for column in (0, header.tail, header.head)}
    names |= {row.cell(1) for row in marked}
    doubtful = [
        row for row in marked if row.cells[0] not in names and not isinstance(row.cells[0], Quoted)
    ]
    switched_off = all(row.cells[0].lstrip("#%/") in names for row in doubtful)
    if not doubtful or marks_are_names(draft, doubtful[0].cells[0], likely=not switched_off):
        return body
    places = {row.place for row in doubtful}
    return [row for row in body if row.place not in places]


def _attribute_columns(
    titles: Row, body: Sequence[Row], header: Header, draft: Draft
) -> dict[str, int]:
    """The columns of the capacity, the weight and so on. The others are named in a notice."""
    words = [title_word(cell) for cell in titles.cells[:200]]
    others = [i for i in range(len(words)) if titles.cells[i] and i not in header[1:]]
    columns = {ATTRIBUTES[words[i]]: i for i in others if words[i] in ATTRIBUTES}
    for column in (header.tail, header.head, columns.get("capacity")):
        if column is not None and words[column] and words.count(words[column]) > 1:
            raise error_at(titles.place, f"two columns are called “{titles.cells[column]}”.")
    others = [i for i in others if i not in columns.values()]
    numeric = [
        column
        for column in others
        if column > min(header[1:]) and all(_WHOLE.fullmatch(row.cell(column)) for row in body)
    ]
    if numeric and "capacity" not in columns:
        hinted = [column for column in numeric if _LIKE_CAPACITY.search(words[column])]
        column = (hinted or numeric)[0]
        others.remove(column)
        subject = f"The column “{titles.cells[column]:.30}”"
        readings = {"ignored": "extra data, which is ignored", "capacity": "capacities"}
        if draft.guess("column", subject, readings, "capacity" if hinted else "") == "capacity":
            columns["capacity"] = column
    for column in others:
        draft.remark("These columns were ignored: {}.", f"“{titles.cells[column]:.30}”")
    return columns
