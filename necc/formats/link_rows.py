"""Rows of two names and perhaps a number, where the first row may be a header or a count."""

import re
from collections import defaultdict
from collections.abc import Sequence

from necc.formats.content import NUMBER, Draft, Link, Row
from necc.formats.headers import header_readings, hinted_ends
from necc.formats.messages import badly_written, error_at

_WHOLE = re.compile("[0-9]{1,9}")


def read_link_rows(rows: Sequence[Row], draft: Draft, may_be_pandas: bool = False) -> None:
    """Add the links. `may_be_pandas` says that a first row “0,1” may only number the columns."""
    body = _without_counts(rows, draft)
    if len(body) == len(rows):
        body = _below_header(rows, draft, may_be_pandas)
    add_rows(_with_third_numbers_settled(body, draft), draft)


def add_rows(rows: Sequence[Row], draft: Draft) -> None:
    """Each row is a node, two ends, or two ends and a number of channels."""
    for row in rows:
        cells = row.cells
        if len(cells) > 3 or (len(cells) == 3 and not NUMBER.fullmatch(cells[2])):
            raise badly_written(
                row.place,
                f"“{' '.join(cells[:12]):.60}” has {len(cells)} parts, but a link is two names and "
                "perhaps a number of channels.",
            )
        if not cells or not all(cell.strip() for cell in cells):
            raise error_at(row.place, "a name is missing.")
        if len(cells) == 1:
            draft.add_node(cells[0])
        else:
            attributes = {"capacity": cells[2]} if len(cells) == 3 else {}
            link = Link(cells[0], cells[1], row.arrow != "--", row.place)
            draft.add_described_link(link, attributes | (row.attributes or {}))
    draft.unify_spellings()


def _without_counts(rows: Sequence[Row], draft: Draft) -> Sequence[Row]:
    """Many lists begin with the numbers of nodes and of links, on one line or on two."""
    size = 2 if len(rows) > 2 and len(rows[0].cells) == len(rows[1].cells) == 1 else 1
    cells, rest = [cell for row in rows[:size] for cell in row.cells], rows[size:]
    if len(rest) < 2 or rows[0].arrow or not cells or not all(map(_WHOLE.fullmatch, cells)):
        return rows
    if rows[0].attributes is not None or any(len(row.cells) < 2 for row in rest):
        return rows
    first, second = int(cells[0]), int(cells[:2][-1])
    # Flow problems name the source and the sink on a line of their own, before or after the links.
    terminals = [row for row in rest if len(row.cells) == 2]
    if len(terminals) == 1 and terminals[0] in (rest[0], rest[-1]) and second == len(rest) - 1:
        rest = [row for row in rest if row is not terminals[0]]
    else:
        terminals = []
    names = _names(rest)
    # Some nodes may be on no link. Then the others' numbers must fit the count.
    highest = max(int(name) if _WHOLE.fullmatch(name) else 0 for name in names)
    has_room = first >= max(highest, len(names))
    if len(cells) == 1:
        fits = likely = first in (len(names), len(rest)) or (has_room and cells[0] not in names)
    elif second == len(rest) and (first == len(names) or has_room):
        fits = True
        likely = not names.issuperset(cells[:2]) or (has_room and first in (len(names), second))
        likely = likely and (len(cells) != 3 or len(rest[0].cells) != 3 or first == second)
    else:
        fits, likely = (first, second) == (len(rest), len(names)), cells[0] not in names
    if not fits:
        return rows
    readings = {"counts": "the size of the graph", "link": "part of the list"}
    answer = draft.guess("counts", rows[0].quoted(), readings, "counts" if likely else "link")
    if answer != "counts":
        return rows
    if terminals:
        draft.source = terminals[0].cells[0]
        draft.remark(f"{terminals[0].quoted()} was read as the source and the sink.")
    return rest


def _below_header(rows: Sequence[Row], draft: Draft, may_be_pandas: bool) -> Sequence[Row]:
    """A first row whose names occur nowhere else is a header, whatever its language."""
    if len(rows) < 2 or len(rows[0].cells) < 2 or rows[0].attributes is not None:
        return rows
    if "counts" in draft.guesses or draft.read_as.get("title") == "used":
        return rows
    top, rest = rows[0], [row for row in rows[1:] if row.cells != rows[0].cells]
    first, second, *more = top.cells
    names, hint = _names(rest), hinted_ends([first, second])
    numbers_columns = top.cells == ["0", "1", "2"][: len(top.cells)] and not top.arrow
    is_new = names.isdisjoint([first, second])
    if not any(len(row.cells) > 1 for row in rest) or (more and not numbers_columns):
        return rows
    is_asked = "first-row" in draft.read_as
    if not (is_new or is_asked or (hint and not top.arrow) or (numbers_columns and may_be_pandas)):
        return rows
    numeric = [bool(NUMBER.fullmatch(name)) for name in (first, second)]
    if hint:
        is_header = second not in names
    elif top.arrow or not is_new:
        is_header = False
    elif all(map(NUMBER.fullmatch, names)):
        is_header = not any(numeric) or (numbers_columns and may_be_pandas)
    else:  # a link from “s”, or between names like all the others, may just be cut off from them
        is_short = all(len(name) == 1 for name in (first, second, *names))
        is_header = first.lower() != "s" and not (is_short and len(rest) < 2)
    likely = ("reversed" if hint == (1, 0) else "header") if is_header else "link"
    readings = {"link": "a link"} | header_readings(first, second)
    answer = draft.guess("first-row", top.quoted(), readings, likely)
    if answer == "link":
        return rows
    # A header comes again where two files were joined, but “0,1” may come again as a link.
    body = rest if is_new and not all(numeric) else rows[1:]
    if answer == "reversed":
        return [row._replace(cells=[*row.cells[1::-1], *row.cells[2:]]) for row in body]
    return body


def _with_third_numbers_settled(rows: Sequence[Row], draft: Draft) -> Sequence[Row]:
    """A third number is a capacity, unless it counts 0, 1, … as networkx does parallel edges."""
    numbers = defaultdict(list)
    for row in rows:
        if len(row.cells) == 3 and NUMBER.fullmatch(row.cells[2]) and not row.arrow:
            numbers[row.cells[0], row.cells[1]].append(row.cells[2])
    if not numbers:
        return rows
    on_every_row = sum(map(len, numbers.values())) == len(rows)
    are_keys = all(sorted(v) == sorted(map(str, range(len(v)))) for v in numbers.values())
    is_plain = all(re.fullmatch("[1-9][0-9]?", n) for v in numbers.values() for n in v)
    readings = {"capacity": "its capacity", "ignored": "a key or a weight, which is ignored"}
    likely = "ignored" if are_keys and on_every_row else "capacity"
    subject = "The number after each link"
    if not on_every_row and _may_list_neighbours(rows):
        readings, is_plain = {"neighbour": "a second neighbour of the first node"} | readings, False
    answer = draft.guess("third-number", subject, readings, likely, quiet=is_plain)
    if answer == "capacity":
        return rows
    settled = []
    for row in rows:
        has_number = NUMBER.fullmatch("".join(row.cells[2:]))
        settled.append(row._replace(cells=row.cells[:2]) if has_number else row)
        if has_number and answer == "neighbour":
            settled.append(row._replace(cells=row.cells[::2]))
    return settled


def _may_list_neighbours(rows: Sequence[Row]) -> bool:
    """In an adjacency list each node begins one line, and the third number is a node too."""
    firsts = {row.cell(0) for row in rows}
    return len(firsts) == len(rows) and any(row.cell(2) in firsts for row in rows)


def _names(rows: Sequence[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}
