"""A table of links, from text or from a sheet.

Where no header names the two ends, they are the two columns that have names in common.
"""

import re
from collections.abc import Sequence
from itertools import combinations

from necc.formats.content import NUMBER, Draft, Link, Row
from necc.formats.messages import error_at
from necc.formats.names import Quoted
from necc.formats.text.link_rows import Header, add_rows, header_readings, hinted_ends, title_word
from necc.formats.text.markup import marks_are_names
from necc.formats.text.tokens import COMMENT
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
_TITLE_ROWS = 3
_MOST_COLUMNS = 8  # among which the ends are looked for
_INDEX_TITLE = re.compile(r"|id|index|no|nr|row|edge|link|channel|unnamed0")
_CHANNEL_NAME = re.compile(r"[^\W\d]{1,8}\d+")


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
    """Add a link to the draft for each row below the header, or a node for a lone name."""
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
    """Whether the rows are numbered in a first column without a title, as R and pandas print."""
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
    """The rows without those that are taken for comments."""
    # A row such as “#s,a” may be a link that was switched off.
    marked = [row for row in body if COMMENT.match(row.cells[0])]
    plain = [row for row in body if not COMMENT.match(row.cells[0])]
    names = {row.cell(column) for row in plain for column in (0, header.tail, header.head)}
    names |= {row.cell(1) for row in marked}
    ambiguous = [
        row for row in marked if row.cells[0] not in names and not isinstance(row.cells[0], Quoted)
    ]
    commented_out = all(row.cells[0].lstrip("#%/") in names for row in ambiguous)
    if not ambiguous or marks_are_names(draft, ambiguous[0].cells[0], likely=not commented_out):
        return body
    places = {row.place for row in ambiguous}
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


def read_unknown_table(rows: Sequence[Row], draft: Draft, spaced: bool = False) -> bool:
    """Read the rows, if they are such a table. `spaced` says that spaces separate the cells."""
    for start in range(min(_TITLE_ROWS + 1, len(rows) - 1)):
        top, body = rows[start], rows[start + 1 :]
        is_prose = spaced and all(len(row.cells) < len(top.cells) for row in body)
        if not is_prose and _read_with_first_row(rows[:start], top, body, draft):
            return True
        below = {cell for row in body for cell in row.cells[:_MOST_COLUMNS]}
        if not below.isdisjoint(filter(None, top.cells)):  # then it is no title
            break
    return False


def _read_with_first_row(above: Sequence[Row], top: Row, body: Sequence[Row], draft: Draft) -> bool:
    """Try to read a table whose row `top` may be a header. Returns whether it was read."""
    has_words = not any(map(NUMBER.fullmatch, top.cells))
    numbered = top.cells[:2] == ["0", "1"] and not NUMBER.fullmatch(body[0].cells[-1])
    if len(top.cells) > 1 and (has_words or numbered) and has_untitled_index(top, body):
        if not is_index(body, draft):
            return False
        top = top._replace(cells=["", *top.cells])
    titles, widths = top.cells, {len(row.cells) for row in body}
    if len(titles) < 3 or max(widths) > len(titles):
        return False
    if all(row.cell(0).endswith(":") for row in (top, *body)):
        return False  # named channels, or lists of neighbours
    columns = [[row.cell(i) for row in body] for i in range(min(len(titles), _MOST_COLUMNS))]
    tail, head = hinted_ends(titles[:_MOST_COLUMNS]) or _ends(titles[0], columns)
    names = {*columns[tail], *columns[head]}
    if all(map(_is_numeric, columns[1:])) and _has_loop(columns[tail], columns[head]):
        return False  # more likely a matrix with a mistake in it

    untitled_corner = not titles[0] and _is_distinct(columns[0])
    over_numbers = has_words and any(
        _is_numeric(column) for i, column in enumerate(columns) if i not in (tail, head)
    )
    is_sure = untitled_corner or over_numbers or any(title_word(t) in ATTRIBUTES for t in titles)
    is_new = names.isdisjoint([titles[tail], titles[head]])
    if is_sure or (is_new and (has_words or numbered) and max(widths) == len(titles)):
        readings = {} if is_sure else {"link": "a link"}
        readings |= header_readings(titles[tail], titles[head])
        if titles[tail] in names and titles[head] not in names and not untitled_corner:
            return False  # a link with a mistake in it, such as “s a many”
        answer = draft.guess("first-row", top.quoted(), readings, "header")
        if answer != "link":
            ends = (tail, head) if answer == "header" else (head, tail)
            read_table([*above, top, *body], Header(len(above), *ends), draft)
            return True
    return widths == {len(titles)} and _read_without_header(above, [top, *body], draft)


def _read_without_header(above: Sequence[Row], rows: Sequence[Row], draft: Draft) -> bool:
    """Try to read a table by guessing the columns of its ends. Returns whether it was read."""
    if len(rows[0].cells) > _MOST_COLUMNS:
        return False
    columns = [list(column) for column in zip(*(row.cells for row in rows), strict=True)]
    tail, head = _ends("name", columns)
    names = {*columns[tail], *columns[head]}
    others = [column for i, column in enumerate(columns) if i not in (tail, head)]
    if not _are_linked(columns[tail], columns[head]) or all(map(_is_numeric, columns)):
        return False
    if head == 1 and len(others) == 1 and any(re.match(r"[-+.]?\d|\{", c) for c in others[0]):
        return False  # an edge list with capacities or attributes
    if any(cell.endswith((":", "=")) for column in columns for cell in column):
        return False  # an edge list with named channels
    if any(names & set(column) for column in others if not _is_numeric(column)):
        return False  # paths, or lists of neighbours
    titles = [f"no. {number}" for number in range(1, len(columns) + 1)]
    for i, column in enumerate(columns):
        named = _is_distinct(column) and all(map(_CHANNEL_NAME.fullmatch, column))
        if named and i not in (tail, head) and "channel" not in titles:
            titles[i] = "channel"
    draft.remark(f"Each link was read as leading from column {tail + 1} to column {head + 1}.")
    read_table([*above, Row("", titles), *rows], Header(len(above), tail, head), draft)
    return True


def _ends(first_title: str, columns: list[list[str]]) -> tuple[int, int]:
    """The first two columns after any row numbers or ids, unless only another pair is linked."""
    is_id = _INDEX_TITLE.fullmatch(title_word(first_title)) and _is_distinct(columns[0])
    is_id = is_id or (counts_up(columns[0]) and not any(map(_is_numeric, columns[1:3])))
    first = 1 if is_id else 0
    for tail, head in combinations(range(first, len(columns)), 2):
        # Two columns of measurements may share numbers by chance.
        by_chance = tail > 1 and _is_numeric(columns[tail])
        by_chance |= head > first + 1 and tail == first and _is_numeric(columns[head])
        by_chance |= tail > first and _is_numeric(columns[0]) and _is_numeric(columns[head])
        if not by_chance and _are_linked(columns[tail], columns[head], loops=head == first + 1):
            return tail, head
    return first, first + 1


def _are_linked(tails: list[str], heads: list[str], loops: bool = False) -> bool:
    """Whether two columns look like tails and heads: they share a name."""
    return bool(set(tails) & set(heads) - {""}) and (loops or not _has_loop(tails, heads))


def _has_loop(tails: list[str], heads: list[str]) -> bool:
    """Whether some row has the same name in both columns."""
    return any(tail == head for tail, head in zip(tails, heads, strict=True))


def _is_distinct(column: list[str]) -> bool:
    return len(set(column)) == len(column)


def _is_numeric(column: list[str]) -> bool:
    return any(column) and all(NUMBER.fullmatch(cell) for cell in set(column) if cell)
