"""Definition 9 as rank conditions that can be checked for many codes at once.

A receiver is MDS exactly when min(ω, C) dimensions of Φ survive modulo Δ(ρ) for each of its
primary patterns ρ. Algorithm 1 asks for more, namely that Δ(ρ) has dimension δ too, which a code
that ignores a channel need not meet. So searches and repairs use these conditions instead.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from necc.algebra.batches import CELLS_AT_ONCE, eliminate
from necc.algebra.fields import Array, Field
from necc.codes.code import input_rows
from necc.codes.kernels import propagate
from necc.construction.plan import Plan
from necc.core import costs
from necc.core.lazy import cached_property
from necc.core.work import Meter
from necc.network.graph import Receiver
from necc.network.masks import mask_of, members

_KERNEL_CELLS = 2_000_000


class Condition(NamedTuple):
    """The channels `seen` keep `needed` message dimensions despite any errors on `pattern`."""

    seen: int
    pattern: int
    needed: int


class ConditionArrays(NamedTuple):
    """Conditions as arrays of indices into In(s) ∪ E, padded with the index past the end."""

    columns: Array
    rows: Array
    """The pattern's channels, and last the d′ᵢ."""
    needed: Array


class Conditions:
    """The conditions of a plan's pairs. A code is given as one row of all its coefficients."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.network = network = plan.network
        self.rate = plan.rate
        self.inputs = [input_rows(network, plan.rate, e) for e in range(len(network.channels))]
        self.starts: list[int] = np.cumsum([0, *map(len, self.inputs)]).tolist()
        """Channel e has the coefficients from `starts[e]` up to `starts[e + 1]`."""
        self.upstream = 0
        for receiver in plan.receivers:
            self.upstream |= network.flows(receiver).upstream

    def pairs(self) -> Iterator[Condition]:
        """The condition of each pair (t, ρ), as it stands."""
        return chain.from_iterable(map(self._pairs_of, range(len(self.plan.receivers))))

    def by_receiver(self) -> dict[Receiver, list[Condition]]:
        """Which of the `final` conditions each receiver sets."""
        return {
            receiver: list(dict.fromkeys(map(self.simplified, self._pairs_of(index))))
            for index, receiver in enumerate(self.plan.receivers)
        }

    def _pairs_of(self, index: int) -> Iterator[Condition]:
        """The conditions of the plan's receiver with this index."""
        plan, rate = self.plan, self.rate
        flows = self.network.flows(plan.receivers[index])
        for number in range(plan.offsets[index], plan.offsets[index + 1]):
            pattern = mask_of(row - rate for row in plan.rows(number) if row >= rate)
            yield Condition(flows.observed, pattern, min(rate, flows.capacity))

    def above(self, channels: int) -> int:
        """The channels strictly upstream of any of some."""
        mask = 0
        for channel in members(channels):
            mask |= self.network.above[self.network.tails[channel]]
        return mask

    def simplified(self, condition: Condition) -> Condition:
        """The same demand without the errors that only spoil their own channel, or nothing."""
        sound = condition.seen & ~condition.pattern
        pattern = condition.pattern & self.above(sound)
        return Condition(sound | condition.seen & pattern, pattern, condition.needed)

    def table(self, conditions: Iterable[Condition]) -> ConditionArrays:
        """Some conditions as arrays, to be checked together."""
        seen, patterns, needed = zip(*conditions, strict=True)
        messages = np.tile(np.arange(self.rate), (len(needed), 1))
        rows = np.hstack([self._padded(patterns), messages])
        return ConditionArrays(self._padded(seen), rows, np.array(needed))

    @cached_property
    def final(self) -> list[Condition]:
        """The distinct conditions on a whole code."""
        return list(dict.fromkeys(map(self.simplified, self.pairs())))

    def shortfalls(self, field: Field, codes: Array, meter: Meter, quick: bool = False) -> Array:
        """For each code, the dimensions that it lacks in each of the `final` conditions.

        `quick` may leave zeros after a code's first shortfall.
        """
        step = self.codes_at_once
        parts = (codes[start : start + step] for start in range(0, len(codes), step))
        return np.concatenate([self._shortfalls(field, part, meter, quick) for part in parts])

    def are_met(self, field: Field, codes: Array, meter: Meter) -> Array:
        """Whether each code is MDS."""
        return np.logical_not(self.shortfalls(field, codes, meter, quick=True).any(axis=1))

    @cached_property
    def codes_at_once(self) -> int:
        """How many codes fit in memory together."""
        cells = (self.rate + len(self.inputs)) * len(self._compact[1])
        return max(1, _KERNEL_CELLS // max(cells, self.starts[-1], len(self.final)))

    @cached_property
    def _compact(self) -> tuple[ConditionArrays, Array]:
        """The final table on only the kernel entries that it reads, and which those are."""
        table = self.table(self.final)
        entries, rows = np.unique(table.rows, return_inverse=True)
        return table._replace(rows=rows.reshape(table.rows.shape)), entries

    def _shortfalls(self, field: Field, codes: Array, meter: Meter, quick: bool) -> Array:
        """`shortfalls` for as many codes as fit in memory."""
        table, rate = self._compact[0], self.rate
        kernels = self._kernels(field, codes, meter)
        width, height = table.columns.shape[1], table.rows.shape[1]
        lacking = np.zeros((len(codes), len(table.needed)), np.int64)
        alive, start = np.arange(len(codes)), 0
        while start < len(table.needed) and len(alive):
            part = slice(start, start + max(1, CELLS_AT_ONCE // (len(alive) * width * height)))
            stack = kernels[
                alive[:, None, None, None], table.columns[part, :, None], table.rows[part, None]
            ]
            meter.spend(costs.eliminating(width, stack.size))
            leads, _ = eliminate(field, stack.reshape(-1, width, height), width)
            kept = (leads >= height - rate).sum(axis=1).reshape(len(alive), -1)
            lacking[alive, part] = np.maximum(table.needed[part] - kept, 0)
            if quick:
                alive = alive[~lacking[alive, part].any(axis=1)]
            start = part.stop
        return lacking

    def _kernels(self, field: Field, codes: Array, meter: Meter) -> Array:
        """Each code's extended kernels, on only the entries that the conditions read."""
        entries, size = self._compact[1], self.rate + len(self.inputs)
        kernels = np.zeros((len(codes), size + 1, len(entries)), np.int64)
        kernels[:, :size] = np.arange(size)[:, None] == entries
        channels, starts = self.network.ancestral(self.upstream), self.starts
        mixes = {e: codes[:, starts[e] : starts[e + 1]] for e in channels}
        meter.spend(sum(costs.many_kernels(mix.size * len(entries)) for mix in mixes.values()))
        propagate(self.network, field, mixes, kernels[:, :size], channels)
        return kernels

    def _padded(self, masks: tuple[int, ...]) -> Array:
        """Masks of channels as rows of indices into In(s) ∪ E, all of one length."""
        width, end = max(mask.bit_count() for mask in masks), len(self.inputs)
        lists = [members(mask) + [end] * (width - mask.bit_count()) for mask in masks]
        return np.array(lists, np.int64) + self.rate
