"""A table of three or more columns with no header, or with one in unknown words.

Its shape has to show the ends: they are the two columns that have names in common.
"""

import re
from collections.abc import Sequence
from itertools import combinations

from necc.formats.content import NUMBER, Draft, Row
from necc.formats.headers import Header, header_readings, hinted_ends, title_word
from necc.formats.tables import ATTRIBUTES, counts_up, has_untitled_index, is_index, read_table

_TITLE_ROWS = 3
_MOST_COLUMNS = 8  # among which the ends are looked for
_INDEX_TITLE = re.compile(r"|id|index|no|nr|row|edge|link|channel|unnamed0")
_CHANNEL_NAME = re.compile(r"[^\W\d]{1,8}\d+")


def read_wide_table(rows: Sequence[Row], draft: Draft, spaced: bool = False) -> bool:
    """Read the rows, if they are such a table. `spaced` says that spaces separate the cells."""
    for start in range(min(_TITLE_ROWS + 1, len(rows) - 1)):
        top, body = rows[start], rows[start + 1 :]
        is_prose = spaced and all(len(row.cells) < len(top.cells) for row in body)
        if not is_prose and _read(rows[:start], top, body, draft):
            return True
        below = {cell for row in body for cell in row.cells[:_MOST_COLUMNS]}
        if not below.isdisjoint(filter(None, top.cells)):  # then it is no title
            break
    return False


def _read(above: Sequence[Row], top: Row, body: Sequence[Row], draft: Draft) -> bool:
    worded = not any(map(NUMBER.fullmatch, top.cells))
    numbered = top.cells[:2] == ["0", "1"] and not NUMBER.fullmatch(body[0].cells[-1])
    if len(top.cells) > 1 and (worded or numbered) and has_untitled_index(top, body):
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
    over_numbers = worded and any(
        _is_numeric(column) for i, column in enumerate(columns) if i not in (tail, head)
    )
    is_sure = untitled_corner or over_numbers or any(title_word(t) in ATTRIBUTES for t in titles)
    is_new = names.isdisjoint([titles[tail], titles[head]])
    if is_sure or (is_new and (worded or numbered) and max(widths) == len(titles)):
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
    return bool(set(tails) & set(heads) - {""}) and (loops or not _has_loop(tails, heads))


def _has_loop(tails: list[str], heads: list[str]) -> bool:
    return any(tail == head for tail, head in zip(tails, heads, strict=True))


def _is_distinct(column: list[str]) -> bool:
    return len(set(column)) == len(column)


def _is_numeric(column: list[str]) -> bool:
    return any(column) and all(NUMBER.fullmatch(cell) for cell in set(column) if cell)
