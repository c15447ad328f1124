"""Adjacency matrices, with or without labels. Entry (i, j) counts the channels from i to j."""

from collections import Counter
from collections.abc import Sequence

from necc.errors import InputError
from necc.formats.content import NUMBER, Draft, Link, Row, channel_count
from necc.formats.messages import error_at
from necc.network.graph import check_size

_TITLE_ROWS = 3
_NOTHING = frozenset(["0", "", "0.0", "0.", "-", "."])


def read_matrix(rows: Sequence[Row]) -> Draft | None:
    """The matrix in `rows`, or None if they look more like a list of links."""
    for start in range(min(_TITLE_ROWS + 1, len(rows) - 1)):
        if found := _labelled(rows[start:]) or _bare(rows[start:]):
            draft = _draft(*found)
            for row in rows[:start]:
                draft.remark("Text above the matrix was skipped ({}).", row.place)
            return draft
        # Only words are a title, and above a 2 × 2 matrix they may as well be a link.
        first, last = rows[start].cells, rows[-1].cells
        if _numbers(first[1:] or first) or (len(last) < 3 and len(first) > 1):
            break
    _refuse_misshapen(rows)
    return None


Found = tuple[list[str], list[Row], list[str]]
"""The nodes, a row of entries for each in the same order, and notices."""


def _labelled(rows: Sequence[Row]) -> Found | None:
    top, body = rows[0].cells, rows[1:]
    size, sides = len(body), [row.cells[0] for row in body]
    if size > 1 and len(top) - size in (0, 1) and set(top[-size:]) == set(sides) - {""}:
        entries = {row.cells[0]: row._replace(cells=row.cells[1:]) for row in body}
        ordered = [entries[name] for name in top[-size:]]
        # With numbers for labels, only the corner tells the first row from data.
        numbered = len(top) > size and NUMBER.fullmatch(top[0])
        # Rows of two or three cells are links, unless their shape says otherwise.
        wide = len(top) > 3 or top[0] == "" or all(len(row.cells) > 3 for row in body)
        fits = all(sides) and all(len(row.cells) <= size for row in ordered)
        if fits and not numbered and (wide or _is_square(ordered)):
            return _distinct(top[-size:], rows[0].place), ordered, []
    if len(top) == size and all(top) and not _numbers(top) and _is_square(body):
        return _distinct(top, rows[0].place), list(body), []
    if len(top) == size and top == [str(n) for n in range(size)] and size > 3 and _is_square(body):
        return top, list(body), ["The first row was taken for the nodes' names."]
    bare = [row._replace(cells=row.cells[1:]) for row in rows]
    sides = [row.cells[0] for row in rows]
    if len(rows) > 1 and all(sides) and not _numbers(sides) and _is_square(bare):
        return _distinct(sides, "the first column"), bare, []
    return None


def _bare(rows: Sequence[Row]) -> Found | None:
    if not _is_square(rows):
        return None
    size = len(rows)
    notices = [f"The matrix has no labels, so its nodes were named 1 to {size}."]
    if size < 4:
        notices.append(
            f"{size} rows of {size} numbers could also be a list of links. If they are, write them "
            "with arrows or under the header “source,target”."
        )
    return [str(number) for number in range(1, size + 1)], list(rows), notices


def _is_square(rows: Sequence[Row]) -> bool:
    size = len(rows)
    if not all(len(row.cells) == size and _numbers(row.cells) for row in rows):
        return False
    # Two or three numbers on a row are a link, unless they look like nothing but a matrix.
    return (
        size > 3
        or all(_is_zero(row.cells[index]) for index, row in enumerate(rows))
        or (size == 3 and {cell for row in rows for cell in row.cells} <= {"0", "1"})
    )


def _draft(names: list[str], rows: list[Row], notices: list[str]) -> Draft:
    counts: dict[tuple[str, str], int] = {}
    places = {}
    for tail, row in zip(names, rows, strict=True):
        zeros = set(filter(_is_zero, set(row.cells)))
        for head, cell in zip(names, row.cells, strict=False):
            if cell not in zeros:
                places[tail, head] = row.place
                counts[tail, head] = channel_count(cell, f"{row.place}, column {head:.40}")
                check_size(0, len(counts) // 2)
    mirrored = all(counts.get((head, tail)) == count for (tail, head), count in counts.items())
    undirected = mirrored and any(tail != head for tail, head in counts)
    draft = Draft("adjacency matrix")
    draft.notices += notices
    draft.notices.append(
        "The matrix is symmetric, so it was read as an undirected graph."
        if undirected
        else "Each entry counts the channels from its row's node to its column's."
    )
    order = {name: index for index, name in enumerate(names)}
    for name in names:
        draft.add_node(name)
    for (tail, head), count in counts.items():
        if not undirected or order[tail] <= order[head]:
            draft.add_link(Link(tail, head, not undirected, places[tail, head]), count)
    draft.unify_spellings()
    return draft


def _refuse_misshapen(rows: Sequence[Row]) -> None:
    """Wide rows of numbers were meant for a matrix, so say what is wrong with it as one."""
    binary = all(set(row.cells) <= {"0", "1"} for row in rows)
    binary = binary and any(row.cells[2:] == ["0"] for row in rows)
    wide = [row for row in rows if len(row.cells) > (2 if binary else 3)]
    if len(wide) <= max(1, len(rows) / 2) or not all(_numbers(r.cells[1:]) for r in wide[1:]):
        return
    [(width, _)] = Counter(len(row.cells) for row in wide).most_common(1)
    for row in rows[1:]:
        if len(row.cells) != width:
            raise error_at(
                row.place, f"the row has {len(row.cells)} cells, but the others have {width}."
            )
    raise InputError(
        f"The table has {len(rows)} rows of {width} cells. An adjacency matrix must be square, "
        "with the same labels (if any) on its rows and columns; a table of links needs a header "
        "such as “source,target”."
    )


def _distinct(names: list[str], place: str) -> list[str]:
    [(name, uses)] = Counter(names).most_common(1)
    if uses > 1:
        raise error_at(place, f"the matrix has the label “{name:.40}” twice.")
    return names


def _numbers(cells: Sequence[str]) -> bool:
    return all(cell in _NOTHING or NUMBER.fullmatch(cell) for cell in set(cells))


def _is_zero(cell: str) -> bool:
    return cell in _NOTHING or not cell.lower().partition("e")[0].strip("+-−0.,")
