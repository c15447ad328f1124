"""An exhaustive search for an MDS code over one field, which can prove that there is none.

It follows the definition, not Algorithm 1's paths. Channels are chosen in ancestral order, and
these codes are left out, since each is MDS only if one that is tried is:

- A channel's coefficients matter only up to a factor, which the next node can undo.
- A channel that the source reaches may as well carry something, since others can ignore it; one
  that it does not reach may as well be ignored.
- A change of the messages' basis brings the source's vectors to echelon form, with a 1 wherever
  scaling a group of basis vectors can put one.

A choice is dropped once the channels that still lead to a receiver keep too few dimensions. A
dead end goes back to the last channel that had a part in it.

The errors on a minimum cut that imitate the messages form a classical [C, ω] MDS code. So the
much smaller search on C parallel channels comes first, and often settles a small field.
"""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from math import comb, inf
from typing import Any, Literal

import numpy as np

from necc import costs
from necc.algebra.batches import CELLS_AT_ONCE, eliminate
from necc.algebra.fields import Array, Field, finite_field
from necc.algebra.orders import rising_primes
from necc.codes.code import Code
from necc.construction.batched import field_advice
from necc.construction.candidates import directions, source_vectors
from necc.construction.conditions import Condition, ConditionArrays, Conditions
from necc.construction.job import Job
from necc.construction.plan import Plan, make_plan
from necc.errors import LimitError, NoCodeError
from necc.lazy import cached_property
from necc.network.graph import Network, Receiver
from necc.network.masks import mask_of
from necc.work import Meter, work_limit

_SHARE_FOR_A_FIELD = 1 / 50  # of the work limit, where the field is left open
_CLASSICAL_PATTERNS = 2_000


def build(job: Job, field: Field | None) -> Code:
    """Search one field with all the work allowed, or rising prime fields with a little each."""
    search = ExhaustiveSearch(job.plan)
    for each in [field] if field else map(finite_field, rising_primes()):
        found = search.run(each, 1 if field else _SHARE_FOR_A_FIELD)
        if isinstance(found, Code):
            return found
        if field and found == "impossible":
            raise impossible_error(job.plan, field)
    raise LimitError(
        "The exhaustive search takes more than the work limit allows. "
        "The method “batched” is much faster."
    )


def impossible_error(plan: Plan, field: Field) -> NoCodeError:
    return NoCodeError(
        f"A code over {field} is impossible: an exhaustive search proves that none exists. "
        f"{field_advice(plan)}"
    )


@dataclass
class _Level:
    """One channel's place in the search."""

    channel: int
    options: Iterator[list[int]] = dataclasses.field(init=False)
    mix: list[int] = dataclasses.field(init=False)
    blame: int = 0
    """The channels whose choices ruled out the options tried so far."""


class ExhaustiveSearch:
    """The search for a plan's receivers. What it prepares serves every field that it is run on."""

    def __init__(self, plan: Plan) -> None:
        self.conditions = conditions = Conditions(plan)
        self.network = network = plan.network
        self.rate = rate = plan.rate
        self._spent = 0.0
        self._inputs: dict[int, list[int]] = {}
        reached = set(range(rate))
        for channel in network.channel_order:
            inputs = [row for row in conditions.inputs[channel] if row in reached]
            if inputs and conditions.upstream >> channel & 1:
                self._inputs[channel] = inputs
                reached.add(rate + channel)
        self._unprepared = conditions.pairs()
        self._pairs: list[tuple[Condition, int]] = []
        self._checks: dict[int, tuple[ConditionArrays, list[int]] | None] = {}

    def run(self, field: Field, share: float) -> Code | Literal["impossible", "not found"]:
        """A code, or why there is none to give, within a share of the work limit."""
        meter = Meter(f"Searching all codes over {field}", share=share)
        try:
            if self._classical and self._classical.run(field, share / 4) == "impossible":
                return "impossible"
            return self._search(field, meter) or "impossible"
        except LimitError:
            return "not found"
        finally:
            self._spent += meter.spent

    @property
    def spent(self) -> float:
        """The work of all runs so far."""
        return self._spent + (self._classical.spent if self._classical else 0)

    @cached_property
    def _classical(self) -> "ExhaustiveSearch | None":
        """The search on as many parallel channels as the widest MDS receiver has, if that helps."""
        plan = self.conditions.plan
        most = inf if plan.distance is None else self.rate + plan.distance - 1
        length = max(
            (c for c in map(self.network.capacity, plan.receivers) if c <= most), default=0
        )
        dimension = min(self.rate, length - self.rate)  # a code is MDS when its dual is
        if dimension < 2 or length == len(self.network.channels):
            return None
        while comb(length, dimension) > _CLASSICAL_PATTERNS:
            length -= 1  # and stays MDS when a symbol is dropped
        parallel = Network.from_edges([("s", "t")] * length)
        with work_limit(inf):
            return ExhaustiveSearch(make_plan(parallel, dimension, [Receiver(("t",))], True))

    def _search(self, field: Field, meter: Meter) -> Code | None:
        self._prepare(meter)
        size, order = self.rate + len(self.network.channels), list(self._inputs)
        kernels = np.zeros((size + 1, size + 1), np.int64)  # the last of each serves the padding
        kernels[range(size), range(size)] = 1
        stack: list[_Level] = []
        while len(stack) < len(order):
            level = _Level(order[len(stack)])
            level.options = self._options(field, kernels, level, stack, meter)
            stack.append(level)
            while (mix := next(stack[-1].options, None)) is None:
                blame = stack.pop().blame
                while stack and not blame >> stack[-1].channel & 1:
                    stack.pop()
                if not stack:
                    return None
                stack[-1].blame |= blame
            stack[-1].mix, channel = mix, stack[-1].channel
            row, inputs = self.rate + channel, kernels[self._inputs[channel]]
            kernels[row] = field.matmul(np.array(mix), inputs)
            kernels[row, row] = 1
            meter.spend(costs.one_kernel(inputs.size))
        chosen = {
            (row, level.channel): k
            for level in stack
            for row, k in zip(self._inputs[level.channel], level.mix, strict=True)
        }
        rows = enumerate(self.conditions.inputs)
        coefficients = tuple(tuple(chosen.get((row, e), 0) for row in ins) for e, ins in rows)
        return Code(self.network, self.rate, field, coefficients)

    def _options(
        self, field: Field, kernels: Array, level: _Level, earlier: list[_Level], meter: Meter
    ) -> Iterator[list[int]]:
        """The coefficients for one channel that no check rules out."""
        channel, inputs = level.channel, self._inputs[level.channel]
        if inputs[0] < self.rate:
            level.blame = mask_of(other.channel for other in earlier)
            blocks = source_vectors(field.order, self.rate, [other.mix for other in earlier[:-1]])
        elif len(inputs) == 1:
            yield [1]  # copying loses nothing
            return
        else:
            blocks = directions(field.order, len(inputs))
        forms, blames, hopeless = self._demands(field, kernels, channel, meter)
        if hopeless:
            level.blame |= hopeless
            return
        step = max(1, CELLS_AT_ONCE // max(forms.size, 1))
        for block in blocks:
            meter.spend(costs.BLOCK_OF_VECTORS)
            for start in range(0, len(block), step):
                mixes = block[start : start + step]
                if len(forms):
                    meter.spend(costs.trying_vectors(len(mixes) * forms.size))
                    images = field.dot(forms, mixes[:, None, None, :])
                    bad: Any = images[..., : -self.rate].any(axis=2) | ~images.any(axis=2)
                    barred = bad.any(axis=1)
                    for check in set(bad[barred].argmax(axis=1).tolist()):
                        level.blame |= blames[check]
                    mixes = mixes[~barred]
                yield from mixes.tolist()

    def _demands(
        self, field: Field, kernels: Array, channel: int, meter: Meter
    ) -> tuple[Array, list[int], int]:
        """The checks that need one more dimension from this channel, and who is to blame for each.

        Each is its inputs' kernels modulo the other channels seen: their mix must have no error
        part, yet not be zero. Last comes the blame for a check that is past saving, or 0.
        """
        inputs = self._inputs[channel]
        if channel not in self._checks:
            self._checks[channel] = self._checks_at(channel, meter)
        if (checks := self._checks[channel]) is None:
            return np.zeros((0, 0, 0), np.int64), [], 0
        table, blames = checks
        count, height = table.columns.shape[1] - len(inputs), table.rows.shape[1]
        meter.spend(costs.reducing_checks(count, table.columns.size * height))
        stack = kernels[table.columns[:, :, None], table.rows[:, None, :]]
        leads, rest = eliminate(field, stack, count)
        lacking = table.needed - (leads >= height - self.rate).sum(axis=1)
        open_checks = (lacking == 1).nonzero()[0]
        hopeless = blames[(lacking > 1).argmax()] if lacking.max() > 1 else 0
        return rest[open_checks].swapaxes(1, 2), [blames[i] for i in open_checks], hopeless

    def _checks_at(self, channel: int, meter: Meter) -> tuple[ConditionArrays, list[int]] | None:
        """For each pair, what the channels chosen so far that still lead to it must keep.

        Errors on the pattern's later channels can silence those. Each later channel of the same
        node can bring one dimension at most, so the node's inputs need not be counted.
        """
        network, conditions = self.network, self.conditions
        place = network.channel_rank[channel]
        chosen = mask_of(network.channel_order[: place + 1])
        passed = 0
        for node in network.order[: network.order.index(network.channels[channel].tail) + 1]:
            passed |= network.entering[network.node_index[node]]
        later = network.leaving[network.tails[channel]] & ~chosen
        meter.spend(costs.scanning_pairs(place, len(self._pairs)))
        found = set()
        for (observed, pattern, needed), leading in self._pairs:
            if (leading & ~pattern) >> channel & 1:
                needed -= (leading & ~pattern & later).bit_count()
                seen = chosen & (observed | leading & ~passed)
                meter.spend(costs.one_check(seen.bit_count()))
                if needed > 0:
                    found.add(conditions.simplified(Condition(seen, pattern, needed)))
        if not found:
            return None
        meter.spend(costs.TABULATED_CHECK * len(found))
        blame = {check: check.seen | conditions.above(check.seen) for check in found}
        ordered = sorted(found, key=lambda check: (blame[check].bit_count(), check))
        table = conditions.table(c._replace(seen=c.seen & ~(1 << channel)) for c in ordered)
        columns = np.hstack([table.columns, np.tile(self._inputs[channel], (len(found), 1))])
        return table._replace(columns=columns), [blame[check] for check in ordered]

    def _prepare(self, meter: Meter) -> None:
        """Find for each pair the channels that lead to the receiver other than through ρ."""
        for pair in self._unprepared:
            leading = self.network.wiring.leading_to(pair.seen, stops=pair.pattern)
            self._pairs.append((pair, leading))
            meter.spend(costs.walking_upstream(leading.bit_count()))
