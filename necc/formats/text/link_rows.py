"""Rows of two names and perhaps a number, and the header or counts that may stand above."""

import re
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from necc.formats.content import NUMBER, Draft, Link, Row
from necc.formats.messages import badly_written, error_at
from necc.formats.names import clean_name
from necc.formats.text.tokens import has_arrow

HEADER_ROWS = 30
"""How far down a header is looked for."""

# These pairs make a row a header, whatever stands below it.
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
# These words could be names of nodes too. They only hint at a header, and at its direction.
_TAIL_WORDS = re.compile(
    "source|from|tail|src|sender|start|parent|orig(in|ine|en|em)|desde|de|da|van|von|quelle|откуда"
    "|источник|起点|始点|源节点|发送方|출발|송신"
)
_HEAD_WORDS = re.compile(
    "target|to|head|dst|sink|receiver|end|child|dest(ination|inazione|ino)?|hacia|vers|naar|nach"
    "|ziel|cible|куда|приёмник|终点|終点|目标节点|接收方|도착|수신"
)
_WHOLE = re.compile("[0-9]{1,9}")


class Header(NamedTuple):
    """Which row is the header, and which columns hold the two ends of each link."""

    row: int
    tail: int
    head: int


def find_header(rows: Sequence[Row], spaced: bool = False) -> Header | None:
    """The row that is sure to name the two ends. `spaced` says that spaces separate the cells."""
    for number, row in enumerate(rows[:HEADER_ROWS]):
        words = [title_word(cell) for cell in row.cells[:200]]
        for tail, head in _ENDS:
            if tail not in words or head not in words or _is_typed(row):
                continue
            header = Header(number, words.index(tail), words.index(head))
            below = rows[number + 1 : number + 2]
            # “Links from Oslo to Rome” is a title, and “source target” among links is a link.
            if spaced and not any(abs(len(row.cells) - len(r.cells)) <= 1 for r in below):
                continue
            ends = {row.cells[header.tail], row.cells[header.head]}
            links = (r for r in rows[:number] if r.cell(header.tail) and r.cell(header.head))
            if not any(ends & set(link.cells) for link in links):
                return header
    return None


def hinted_ends(titles: Sequence[str]) -> tuple[int, int] | None:
    """The columns of the tail and the head, if their titles hint at them."""
    words = [title_word(title) for title in titles[:200]]
    tails = [column for column, word in enumerate(words) if _TAIL_WORDS.fullmatch(word)]
    heads = [column for column, word in enumerate(words) if _HEAD_WORDS.fullmatch(word)]
    return (tails[0], heads[0]) if tails and heads else None


def header_readings(first: str, second: str) -> dict[str, str]:
    """The two ways to read a header that has these titles over its ends."""
    return {
        "header": f"a header, with links from “{first:.30}” to “{second:.30}”",
        "reversed": f"a header, with links from “{second:.30}” to “{first:.30}”",
    }


def title_word(title: str) -> str:
    """A column's title without case, punctuation or trimmings: “From node ID” is “from”."""
    word = re.sub(r"\(.*|[\W_]", "", clean_name(title[:60]).lower())
    return re.sub(r"(?<=.)(?:node|vertex)?(?:id|name)?$", "", word)


def _is_typed(row: Row) -> bool:
    """Whether the row is a line such as “source -> target” or “source: target”."""
    line = " ".join(row.cells[:200])
    return has_arrow(line.replace(" - ", " ")) or bool(re.match(r"source: (?!target:)", line))


def read_link_rows(rows: Sequence[Row], draft: Draft, may_be_pandas: bool = False) -> None:
    """Add the links. `may_be_pandas` says that a first row “0,1” may only number the columns."""
    body = _without_counts(rows, draft)
    if len(body) == len(rows):
        body = _below_header(rows, draft, may_be_pandas)
    add_rows(_with_third_numbers_read(body, draft), draft)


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
    """The rows without a leading count of nodes and links, if they have one."""
    # Many lists begin with the numbers of nodes and of links, on one line or on two.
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
    """The rows without the first, if that is taken for a header."""
    # A first row whose names occur nowhere else is a header, whatever its language.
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


def _with_third_numbers_read(rows: Sequence[Row], draft: Draft) -> Sequence[Row]:
    """The rows with each third number kept as a capacity, dropped, or made a second neighbour."""
    # A third number is a capacity, unless it counts 0, 1, … as networkx does parallel edges.
    numbers = defaultdict(list)
    for row in rows:
        if len(row.cells) == 3 and NUMBER.fullmatch(row.cells[2]) and not row.arrow:
            numbers[row.cells[0], row.cells[1]].append(row.cells[2])
    if not numbers:
        return rows
    on_every_row = sum(map(len, numbers.values())) == len(rows)
    are_keys = all(sorted(v) == sorted(map(str, range(len(v)))) for v in numbers.values())
    is_obvious = all(re.fullmatch("[1-9][0-9]?", n) for v in numbers.values() for n in v)
    readings = {"capacity": "its capacity", "ignored": "a key or a weight, which is ignored"}
    likely = "ignored" if are_keys and on_every_row else "capacity"
    subject = "The number after each link"
    if not on_every_row and _may_list_neighbours(rows):
        readings, is_obvious = (
            {"neighbour": "a second neighbour of the first node"} | readings,
            False,
        )
    answer = draft.guess("third-number", subject, readings, likely, quiet=is_obvious)
    if answer == "capacity":
        return rows
    resolved = []
    for row in rows:
        has_number = NUMBER.fullmatch("".join(row.cells[2:]))
        resolved.append(row._replace(cells=row.cells[:2]) if has_number else row)
        if has_number and answer == "neighbour":
            resolved.append(row._replace(cells=row.cells[::2]))
    return resolved


def _may_list_neighbours(rows: Sequence[Row]) -> bool:
    """Whether the rows could be an adjacency list."""
    # In an adjacency list each node begins one line, and the third number is a node too.
    firsts = {row.cell(0) for row in rows}
    return len(firsts) == len(rows) and any(row.cell(2) in firsts for row in rows)


def _names(rows: Sequence[Row]) -> set[str]:
    """The node names in the first two columns."""
    return {cell for row in rows for cell in row.cells[:2]}
