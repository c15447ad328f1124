"""The minimum distance (Definition 8): the fewest channels whose errors can imitate a message."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import comb, inf
from typing import TYPE_CHECKING

import numpy as np

from necc.algebra import matrices
from necc.algebra.batches import combinations_inside, combinations_work
from necc.algebra.fields import Array, Field
from necc.codes.structure import recognise
from necc.codes.weights import Weights
from necc.core import costs
from necc.core.work import Meter
from necc.errors import LimitError
from necc.network.cuts import minimum_cut, redundancy
from necc.network.graph import Network, ReceiverLike

if TYPE_CHECKING:
    from necc.codes.code import Code

_MOST_KEPT = 200
_FEW_SUBSETS = 2_000
_QUICK_SUBSETS = 200  # quicker to search than to look for a structure


@dataclass(frozen=True)
class Distance:
    """lower ≤ d_min ≤ upper. They differ where the work limit cut the search short, or where
    `lower` already shows the distance that was asked for.

    >>> import necc
    >>> distance = necc.verify(necc.Code.from_generator([[1, 1, 0]], 2)).receivers[0].distance
    >>> distance.exact, distance.pattern
    (2, ('e1', 'e2'))
    """

    lower: int
    upper: int
    pattern: tuple[str, ...]
    """`upper` channels ρ with Δ(ρ) ∩ Φ ≠ {0}."""
    proof: str = field(default="search", compare=False)
    """How `lower` was shown: "search" (of patterns), "messages", "reed-solomon", "rank-metric"."""

    @property
    def exact(self) -> int | None:
        """d_min, or None where the work limit left a range."""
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
    code: Code, receiver: ReceiverLike, meter: Meter | None = None, enough: int | None = None
) -> Distance | None:
    """d_min with a pattern that attains it, or None where Φ = {0}.

    Once d_min is known to be `enough` or more, it is settled only if that is quick.
    """
    flows = code.network.flows(receiver)
    if flows.observed in code.settled_distances:
        return code.settled_distances[flows.observed]
    distance = _search(code, receiver, meter, enough or inf)
    if (distance is None or distance.exact) and len(code.settled_distances) < _MOST_KEPT:
        code.settled_distances[flows.observed] = distance
    return distance


def _search(
    code: Code, receiver: ReceiverLike, meter: Meter | None, enough: float
) -> Distance | None:
    """Narrow the range of d_min by a known structure, by the messages or by the patterns."""
    network, field = code.network, code.field
    rows = code.rows(receiver)
    space, pivots = matrices.row_reduce(field, rows[: code.rate])
    if not pivots:
        return None
    meter = meter or Meter("Finding the minimum distance")
    # Theorem 2's argument holds for any code, with dim Φ in the place of ω.
    pattern = _some_minimum_cut(network, receiver)[len(pivots) - 1 :]
    lower, proof = 1, "search"
    if len(pattern) == 1:
        return Distance(1, 1, pattern)

    channels, errors = distinct_errors(field, rows[code.rate :])
    if not is_quick_to_search(len(errors), len(pattern) - 1, meter) and (
        structure := recognise(field, rows[: code.rate], errors)
    ):
        lower, proof = structure.code.distance, structure.name
    weights = Weights(field, errors, meter)
    classes = matrices.split(field, errors, space, pivots)
    outside, inside = rows.shape[1] - len(pivots), len(pivots)
    try:
        meter.spend(costs.recognising(rows.size))
        while lower < len(pattern):
            # Close the range from whichever end is cheaper. An MDS code needs only the top one.
            top = len(pattern) - 1
            cheap = comb(len(errors), top) <= max(_FEW_SUBSETS, comb(len(errors), lower))
            size = top if cheap else lower
            by_patterns = combinations_work(errors, size)
            by_messages = weights.work(inside - 1) if is_long_search(len(errors), size) else inf
            if lower >= enough and min(by_patterns, by_messages) > costs.BRIEF_WORK:
                break
            if by_messages < by_patterns:
                meter.require(by_messages)
                # One vector on each line of Φ: those whose first nonzero coordinate is 1.
                lines = (weights.lightest(space[i], space[i + 1 :])[0] for i in range(inside))
                pattern = network.named(sorted(channels[min(lines, key=len)]))
                return Distance(len(pattern), len(pattern), pattern, "messages")
            found = next(combinations_inside(field, classes, outside, inside, size, meter), None)
            if found is None:
                lower, proof = size + 1, "search"
            else:
                pattern = network.named(sorted(channels[found[0][0]]))
    except LimitError:
        pass
    return Distance(lower, len(pattern), pattern, proof)


def is_quick_to_search(rows: int, most: int, meter: Meter) -> bool:
    """Whether the sets of up to `most` rows are so few that algebra would save nothing."""
    return comb(rows, min(most, rows // 2)) <= _QUICK_SUBSETS and meter.affords(costs.BRIEF_WORK)


def is_long_search(rows: int, size: int) -> bool:
    """Whether the sets of a size are so many that the messages may be fewer."""
    return comb(rows, size) > _FEW_SUBSETS


def _some_minimum_cut(network: Network, receiver: ReceiverLike) -> tuple[str, ...]:
    """The observed channels if they are one, and else the minimum cut nearest the receiver."""
    flows = network.flows(receiver)
    if flows.observed.bit_count() > flows.capacity:
        return minimum_cut(network, receiver, "receiver").channels
    return network.named(network.ancestral(flows.observed))


def imitation(code: Code, receiver: ReceiverLike, pattern: Sequence[str]) -> Imitation:
    """A vector of Δ(ρ) ∩ Φ other than 0, written both ways. There must be one."""
    field, rows = code.field, code.rows(receiver)
    messages, errors = rows[: code.rate], rows[code.rate :][code.network.indices(pattern)]
    common = matrices.intersection(field, messages, errors)[0]
    message, values = (matrices.solve(field, side, common) for side in (messages, errors))
    assert message is not None and values is not None
    nonzero = {e: value for e, value in zip(pattern, values.tolist(), strict=True) if value}
    return Imitation(tuple(message.tolist()), nonzero, tuple(common.tolist()))


def distinct_errors(field: Field, errors: Array) -> tuple[Array, Array]:
    """The nonzero error rows up to scale, each with the last listed channel that has it."""
    live = np.flatnonzero(errors.any(axis=1))
    scaled = matrices.normalise(field, errors[live])
    kept = list({row.tobytes(): index for index, row in enumerate(scaled)}.values())
    return live[kept], scaled[kept]
