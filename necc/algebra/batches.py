"""Row operations on many small matrices at once, where one at a time would be all overhead."""

from collections.abc import Iterator
from math import comb

import numpy as np

from necc.algebra.fields import Array, Field
from necc.core import costs
from necc.core.work import Meter

CELLS_AT_ONCE = 200_000


def eliminate(field: Field, stack: Array, count: int) -> tuple[Array, Array]:
    """In each matrix of a stack, clear the later rows by each of the first `count` in turn.

    Gives the pivot columns of those rows (-1 for one that depends on the earlier ones), and the
    rows that are left, all of one matrix scaled alike.
    """
    leads = np.empty((len(stack), count), np.int64)
    for index in range(count):
        stack, leads[:, index] = _clear(field, stack[:, 1:], stack[:, 0])
    return leads, stack


def combinations_inside(
    field: Field, rows: Array, outside: int, inside: int, size: int, meter: Meter
) -> Iterator[tuple[Array, Array]]:
    """Sets of at most `size` rows that combine to 0 in the first `outside` columns, but not in
    all of the `inside` columns after those.

    Yields batches: the sets' row numbers, and a combination for each. If there is any such set,
    one is found; and if none is smaller than `size`, all are. A state is all the rows after
    eliminating by the chosen ones, and a batch of states advances at once.
    """
    count = len(rows)
    size = min(size, count)
    meter.require(combinations_work(rows, size))
    batch = max(1, CELLS_AT_ONCE // rows.size)
    numbers = np.arange(count)
    states, chosen = rows[None], np.zeros((1, 0), np.int64)
    waiting: list[tuple[Array, Array, Array, Array]] = []
    while True:
        meter.spend(costs.subset_step(states.size))
        hits = ~states[:, :, :outside].any(axis=2)
        hits &= states[:, :, outside : outside + inside].any(axis=2)
        if hits.any():
            which, lasts = np.nonzero(hits)
            yield np.column_stack([chosen[which], lasts]), states[which, lasts]
        depth = chosen.shape[1]
        if depth + 1 < size:
            last = chosen[:, -1:] if depth else np.full((1, 1), -1)
            # A later row, with enough rows after it to fill the subset.
            parents, nexts = ((numbers > last) & (numbers <= count - size + depth)).nonzero()
            for start in range(0, len(parents), batch):
                part = slice(start, start + batch)
                waiting.append((states, chosen, parents[part], nexts[part]))
        if not waiting:
            return
        states, chosen, parents, nexts = waiting.pop()
        states, _ = _clear(field, states[parents], states[parents, nexts])
        chosen = np.concatenate([chosen[parents], nexts[:, None]], axis=1)


def combinations_work(rows: Array, size: int) -> int:
    """What `combinations_inside` costs if it finds nothing."""
    return comb(len(rows) - 1, min(size, len(rows)) - 1) * rows.size // costs.CELLS_PER_UNIT


def _clear(field: Field, stack: Array, pivot_rows: Array) -> tuple[Array, Array]:
    """In each matrix, clear the pivot column of its pivot row. Gives those columns too."""
    each = np.arange(len(stack))
    columns = (pivot_rows != 0).argmax(axis=1)
    pivots = pivot_rows[each, columns]
    # A row that is already zero has no pivot, and leaves its matrix as it is.
    scales = np.maximum(pivots, 1)[:, None, None]
    cleared = field.cross(scales, stack, stack[each, :, columns][:, :, None], pivot_rows[:, None])
    return cleared, np.where(pivots, columns, -1)
