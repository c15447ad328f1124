"""The minimum distance (Definition 8): the fewest channels whose errors can imitate a message."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import comb
from typing import TYPE_CHECKING

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.errors import LimitError
from necc.network.cuts import minimum_cut, redundancy
from necc.network.graph import ReceiverLike
from necc.work import Meter

if TYPE_CHECKING:
    from necc.codes.code import Code

_BATCH_CELLS = 200_000
_CELLS_PER_UNIT = 60
_FEW_SUBSETS = 2_000


@dataclass(frozen=True)
class Distance:
    """lower ≤ d_min ≤ upper. They differ only where the work limit cut the search short."""

    lower: int
    upper: int
    pattern: tuple[str, ...]
    """`upper` channels ρ with Δ(ρ) ∩ Φ ≠ {0}."""

    @property
    def exact(self) -> int | None:
        return self.lower if self.lower == self.upper else None

    def __str__(self) -> str:
        return str(self.exact or f"{self.lower} to {self.upper}")


@dataclass(frozen=True)
class Imitation:
    """A nonzero message, and errors that alone give the receiver the very same symbols."""

    message: tuple[int, ...]
    errors: dict[str, int]
    observed: tuple[int, ...]


def singleton_bound(capacity: int, rate: int) -> int:
    """Theorem 2's bound on d_min, δ + 1."""
    return redundancy(capacity, rate) + 1


def minimum_distance(
    code: Code, receiver: ReceiverLike, meter: Meter | None = None
) -> Distance | None:
    """d_min with a pattern that attains it, or None where Φ = {0}."""
    network, field = code.network, code.field
    rows = code.rows(receiver)
    space, pivots = matrices.row_reduce(field, rows[: code.rate])
    if not pivots:
        return None
    meter = meter or Meter("Finding the minimum distance")
    # Theorem 2's argument holds for any code, with dim Φ in the place of ω.
    pattern = minimum_cut(network, receiver).channels[len(pivots) - 1 :]
    lower = 1
    if len(pattern) == 1:
        return Distance(1, 1, pattern)

    channels, errors = _distinct_errors(code, rows[code.rate :])
    others = [column for column in range(rows.shape[1]) if column not in pivots]
    inside = errors[:, pivots]
    outside = field.subtract(errors[:, others], field.matmul(inside, space[:, others]))
    search = _Search(field, np.hstack([outside, inside]), len(others), meter)
    try:
        while lower < len(pattern):
            # Close the range from whichever end is cheaper. An MDS code needs only the top one.
            top = len(pattern) - 1
            cheap = comb(len(errors), top) <= max(_FEW_SUBSETS, comb(len(errors), lower))
            size = top if cheap else lower
            found = search.find(size)
            if found is None:
                lower = size + 1
            else:
                pattern = tuple(network.channels[e].id for e in sorted(channels[found]))
    except LimitError:
        pass
    return Distance(lower, len(pattern), pattern)


def imitation(code: Code, receiver: ReceiverLike, pattern: Sequence[str]) -> Imitation | None:
    """A vector of Δ(ρ) ∩ Φ other than 0, written both ways; None if there is none."""
    field, rows = code.field, code.rows(receiver)
    messages, errors = rows[: code.rate], rows[code.rate :][code.network.indices(pattern)]
    common = matrices.intersection(field, messages, errors)
    if not len(common):
        return None
    message, values = (matrices.solve(field, side, common[0]) for side in (messages, errors))
    assert message is not None and values is not None
    nonzero = {e: value for e, value in zip(pattern, values.tolist(), strict=True) if value}
    return Imitation(tuple(message.tolist()), nonzero, tuple(common[0].tolist()))


def _distinct_errors(code: Code, errors: Array) -> tuple[Array, Array]:
    """The error rows up to scale, each under the last listed channel that has it."""
    live = errors.any(axis=1).nonzero()[0]
    scaled = matrices.normalise(code.field, errors[live])
    kept = list({row.tobytes(): index for index, row in enumerate(scaled)}.values())
    return live[kept], scaled[kept]


class _Search:
    """Looks for error rows with a combination that is zero modulo Φ, yet not zero.

    A row's first `width` entries are its class modulo Φ, and the rest its part in Φ. A state is
    all the rows after eliminating by the chosen ones; a batch of states advances at once.
    """

    def __init__(self, field: Field, rows: Array, width: int, meter: Meter) -> None:
        self.field = field
        self.rows = rows
        self.width = width
        self.meter = meter

    def find(self, size: int) -> list[int] | None:
        """At most `size` rows that do, or None."""
        count = len(self.rows)
        size = min(size, count)
        self.meter.require(comb(count - 1, size - 1) * self.rows.size // _CELLS_PER_UNIT)
        batch = max(1, _BATCH_CELLS // self.rows.size)
        numbers = np.arange(count)
        states, chosen = self.rows[None], np.zeros((1, 0), np.int64)
        waiting: list[tuple[Array, Array, Array, Array]] = []
        while True:
            self.meter.spend(40 + states.size / _CELLS_PER_UNIT)
            hits = ~states[:, :, : self.width].any(axis=2) & states.any(axis=2)
            if hits.any():
                state, row = np.argwhere(hits)[0]
                return [*chosen[state].tolist(), int(row)]
            depth = chosen.shape[1]
            if depth + 1 < size:
                last = chosen[:, -1:] if depth else np.full((1, 1), -1)
                # A later row, with enough rows after it to fill the subset.
                parents, nexts = ((numbers > last) & (numbers <= count - size + depth)).nonzero()
                for start in range(0, len(parents), batch):
                    part = slice(start, start + batch)
                    waiting.append((states, chosen, parents[part], nexts[part]))
            if not waiting:
                return None
            states, chosen, parents, nexts = waiting.pop()
            states = self._eliminate(states[parents], nexts)
            chosen = np.concatenate([chosen[parents], nexts[:, None]], axis=1)

    def _eliminate(self, states: Array, rows: Array) -> Array:
        each = np.arange(len(states))
        pivot_rows = states[each, rows]
        columns = (pivot_rows != 0).argmax(axis=1)
        # A row that is already zero has no pivot, and leaves its state as it is.
        pivots = np.maximum(pivot_rows[each, columns], 1)
        factors = states[each, :, columns]
        return self.field.cross(
            pivots[:, None, None], states, factors[:, :, None], pivot_rows[:, None, :]
        )
