"""Adjacency matrices, with or without labels. Entry (i, j) counts the channels from i to j."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from necc.errors import InputError
from necc.formats.content import NUMBER, Draft, Link, Row, channel_count
from necc.formats.messages import error_at
from necc.formats.text.tables import counts_up
from necc.network.parts import check_size
from necc.words import counted

_TITLE_ROWS = 3
_TOTAL = re.compile(
    "(grand )?total|all|sum(me)?|gesamt|итого|合计|总计|合計|總計|합계", re.IGNORECASE
)
_NOTHING = frozenset(["0", "", "0.0", "0.", "-", "."])


class _Matrix(NamedTuple):
    tails: list[str]
    heads: list[str]
    rows: list[Row]
    """A row of entries for each tail."""
    note: str = ""


def read_matrix(rows: Sequence[Row], draft: Draft) -> bool:
    """Read the rows as a matrix, unless they look more like a list of links."""
    for start in range(min(_TITLE_ROWS + 1, len(rows) - 1)):
        rest = rows[start:]
        if matrix := _labelled(rest) or _half_labelled(rest) or _unlabelled(rest, draft):
            for row in rows[:start]:
                draft.remark("Text above the matrix was skipped ({}).", row.place)
            _add_matrix(matrix, draft)
            return True
        # Only words or the size are a title, and above a 2 × 2 matrix they may as well be a link.
        first, last = rows[start].cells, rows[-1].cells
        is_size = len(last) > 2 and set(first) == {str(len(last))} and len(first) < 3
        if not is_size and (_are_numbers(first[1:] or first) or (len(last) < 3 and len(first) > 1)):
            break
    return False


def _labelled(rows: Sequence[Row]) -> _Matrix | None:
    """With labels both above the columns and beside the rows."""
    top, body = rows[0].cells, rows[1:]
    size, sides = len(body), [row.cells[0] for row in body]
    entries = [row._replace(cells=row.cells[1:]) for row in body]
    # With numbers for labels, only the corner tells the first row from data.
    has_corner = not NUMBER.fullmatch(top[0])
    if not all(sides):
        return None
    if size > 1 and len(top) - size in (0, 1) and set(top[-size:]) == set(sides):
        by_label = dict(zip(sides, entries, strict=True))
        ordered = [by_label[name] for name in top[-size:]]
        # Rows of two or three cells are links, unless their shape says otherwise.
        wide = len(top) > 3 or top[0] == "" or all(len(row.cells) > 3 for row in body)
        fits = all(len(row.cells) <= size for row in ordered)
        if fits and (has_corner or len(top) == size) and (wide or _is_square(ordered)):
            names = _distinct(top[-size:], rows[0].place)
            return _Matrix(names, names, ordered)
    heads = top[1:]
    if not (has_corner and heads and all(heads) and len(set(sides)) == size):
        return None
    if not all(len(row.cells) <= len(heads) and _are_numbers(row.cells) for row in entries):
        return None
    if len(heads) == size > 2 and _is_square(entries) and _has_zero_diagonal(entries):
        # R and pandas number the side that was given no names: V1, V2, … or 0, 1, …
        is_numbered = counts_up([head.lstrip("VXvar") for head in heads])
        if set(heads).isdisjoint(sides) and (is_numbered or counts_up(sides)):
            names = sides if is_numbered else _distinct(heads, rows[0].place)
            return _Matrix(names, names, entries)
    if top[0] == "" and counts_up(sides) and (heads[:2] == ["0", "1"] or not _are_numbers(heads)):
        return None  # a table of links, with its rows numbered
    # A pivot table has no row for a sink, and no column for the source.
    shares_labels = not set(heads).isdisjoint(sides) and top[0] not in (*sides, *heads)
    is_wide = len(top) > 3 or (len(top) == 3 and not _are_numbers(heads[1:]))
    if top[0] == "" or (shares_labels and is_wide):
        note = "The rows and columns have different labels, so they were matched by name."
        return _Matrix(sides, _distinct(heads, rows[0].place), entries, note)
    return None


def _half_labelled(rows: Sequence[Row]) -> _Matrix | None:
    """The rows as a matrix with labels only on top or only at the left, or None."""
    top, body = rows[0].cells, list(rows[1:])
    if len(top) == len(body) and all(top) and _is_square(body):
        if not _are_numbers(top) and (
            len(top) < 4 or _has_zero_diagonal(body) or _has_many_zeros(body)
        ):
            return _Matrix(_distinct(top, rows[0].place), top, body)
        if len(top) > 2 and counts_up(top) and (len(top) > 3 or _has_zero_diagonal(body)):
            return _Matrix(top, top, body, "The first row was read as the names of the nodes.")
    entries = [row._replace(cells=row.cells[1:]) for row in rows]
    sides = [row.cells[0] for row in rows]
    if len(rows) > 1 and all(sides) and not _are_numbers(sides) and _is_square(entries):
        return _Matrix(_distinct(sides, "the first column"), sides, entries)
    return None


def _unlabelled(rows: Sequence[Row], draft: Draft) -> _Matrix | None:
    """The rows as a matrix without labels, with nodes numbered from 1, or None."""
    if not _is_square(rows):
        return None
    size = len(rows)
    readings = {"matrix": "an adjacency matrix", "links": "a list of links"}
    if size < 4 and draft.guess("square", "The square of numbers", readings) == "links":
        return None
    names = [str(number) for number in range(1, size + 1)]
    note = f"The matrix has no labels, so its nodes were named 1 to {size}."
    return _Matrix(names, names, list(rows), note)


def _has_zero_diagonal(rows: Sequence[Row]) -> bool:
    return all(_is_zero(row.cells[index]) for index, row in enumerate(rows))


def _has_many_zeros(rows: Sequence[Row]) -> bool:
    """Whether a quarter or more of the entries are 0, which is rare in a table of links."""
    return sum(_is_zero(cell) for row in rows for cell in row.cells) >= len(rows) ** 2 / 4


def _is_square(rows: Sequence[Row]) -> bool:
    """Whether the rows are a square of numbers that looks like an adjacency matrix."""
    size = len(rows)
    if not all(len(row.cells) == size and _are_numbers(row.cells) for row in rows):
        return False
    # Two or three numbers on a row are a link, unless they look like nothing but a matrix.
    return (
        size > 3
        or _has_zero_diagonal(rows)
        or (size == 3 and {cell for row in rows for cell in row.cells} <= {"0", "1"})
    )


def _add_matrix(matrix: _Matrix, draft: Draft) -> None:
    """Add the matrix's nodes and links to the draft. A symmetric one is undirected."""
    counts: dict[tuple[str, str], int] = {}
    places = {}
    for tail, row in zip(matrix.tails, matrix.rows, strict=True):
        zeros = set(filter(_is_zero, set(row.cells)))
        for head, cell in zip(matrix.heads, row.cells, strict=False):
            if cell not in zeros:
                places[tail, head] = row.place
                counts[tail, head] = channel_count(cell, f"{row.place}, column {head:.40}")
                check_size(0, len(counts) // 2)
    totals = _totals(matrix, counts, draft)
    counts = {ends: count for ends, count in counts.items() if totals.isdisjoint(ends)}
    mirrored = all(counts.get((head, tail)) == count for (tail, head), count in counts.items())
    undirected = mirrored and any(tail != head for tail, head in counts)
    draft.format = "adjacency matrix"
    if matrix.note:
        draft.note(matrix.note)
    transposed = False
    if undirected:
        draft.note("The matrix is symmetric, so it was read as an undirected graph.")
    else:
        readings = {
            "rows": "channels from its row to its column",
            "columns": "channels from its column to its row",
        }
        transposed = draft.guess("tails", "Each entry", readings, quiet=True) == "columns"
    for name in (*matrix.tails, *matrix.heads):
        if name not in totals:
            draft.add_node(name)
    order = {name: index for index, name in enumerate(draft.labels)}
    for (tail, head), count in counts.items():
        if not undirected or order[tail] <= order[head]:
            ends = (head, tail) if transposed else (tail, head)
            draft.add_link(Link(*ends, not undirected, places[tail, head]), count)
    draft.unify_spellings()


def _totals(matrix: _Matrix, counts: dict[tuple[str, str], int], draft: Draft) -> set[str]:
    """The labels of a last row or column to skip: it is called a total and adds up the others."""
    totals = set()
    for side, name in enumerate((matrix.tails[-1], matrix.heads[-1])):
        balance: Counter[str] = Counter()
        for ends, count in counts.items():
            balance[ends[1 - side]] += -count if ends[side] == name else count
        if _TOTAL.fullmatch(name) and not any(balance.values()):
            readings = {"skipped": "the totals of the matrix", "used": "a node"}
            if draft.guess("totals", f"“{name}”", readings) == "skipped":
                totals.add(name)
    return totals


def refuse_misshapen_matrix(rows: Sequence[Row]) -> None:
    """Wide rows of numbers were meant for a matrix, so say what is wrong with it as one."""
    binary = all(set(row.cells) <= {"0", "1"} for row in rows)
    binary = binary and any(row.cells[2:] == ["0"] for row in rows)
    wide = [row for row in rows if len(row.cells) > (2 if binary else 3)]
    if len(wide) <= max(1, len(rows) / 2) or not all(_are_numbers(r.cells[1:]) for r in wide[1:]):
        return
    [(width, _)] = Counter(len(row.cells) for row in wide).most_common(1)
    for row in rows[1:]:
        if len(row.cells) != width:
            raise error_at(
                row.place,
                f"the row has {counted(len(row.cells), 'cell')}, but the others have {width}.",
            )
    raise InputError(
        f"The table has {len(rows)} rows of {width} cells. An adjacency matrix must be square "
        "or have labels on its rows and columns. A table of links needs a header such as "
        "“source,target”."
    )


def _distinct(names: list[str], place: str) -> list[str]:
    """The labels unchanged. Raises if one appears twice."""
    [(name, uses)] = Counter(names).most_common(1)
    if uses > 1:
        raise error_at(place, f"the matrix has the label “{name:.40}” twice.")
    return names


def _are_numbers(cells: Sequence[str]) -> bool:
    return all(cell in _NOTHING or NUMBER.fullmatch(cell) for cell in set(cells))


def _is_zero(cell: str) -> bool:
    return cell in _NOTHING or not cell.lower().partition("e")[0].strip("+-−0.,")
