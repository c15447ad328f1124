"""An exhaustive search for an MDS code over one field, which can prove that there is none.

It follows the definition, not Algorithm 1's paths. Channels are chosen in ancestral order, and
these codes are left out, since each is MDS only if one that is tried is:

- A channel's coefficients matter only up to a factor, which the next node can undo.
- A channel that the source reaches may as well carry something, since others can ignore it; one
  that it does not reach may as well be ignored.
- A change of the messages' basis brings the source's vectors to echelon form, with a 1 wherever
  scaling a group of basis vectors can put one.

A choice is dropped once the channels that still lead to a receiver keep too few dimensions. A
dead end jumps back to the last channel in its conflict set (conflict-directed backjumping).

The errors on a minimum cut that imitate the messages form a classical [C, ω] MDS code. So the
much smaller search on C parallel channels comes first, and often settles a small field.
"""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import comb, inf
from typing import Any, Literal

import numpy as np

from necc.algebra.batches import CELLS_AT_ONCE, eliminate
from necc.algebra.fields import Array, Field, finite_field
from necc.algebra.orders import rising_primes
from necc.codes.code import Code
from necc.codes.kernels import extended_kernel
from necc.construction.exhaustive.conditions import Condition, ConditionArrays, Conditions
from necc.construction.impossibility import ImpossibleError, few_receivers
from necc.construction.job import Job
from necc.construction.plan import Plan, make_plan
from necc.core import costs
from necc.core.lazy import cached_property
from necc.core.work import UNITS_PER_SECOND, Meter, work_limit
from necc.errors import LimitError
from necc.network.graph import Network, Receiver
from necc.network.masks import mask_of

_SHARE_FOR_A_FIELD = 1 / 50  # of the work limit, where the field is left open
_CLASSICAL_PATTERNS = 2_000
_BLOCK = 512  # vectors that are tried at once


def build(job: Job, field: Field | None) -> Code:
    """Search one field with all the work allowed, or rising prime fields with a little each."""
    search = ExhaustiveSearch(job.plan)
    if field is None:
        outcomes = (search.run(finite_field(q), _SHARE_FOR_A_FIELD) for q in rising_primes())
        code = next((outcome for outcome in outcomes if isinstance(outcome, Code)), None)
    else:
        code = search.decide(field, 1)
    if code:
        return code
    raise LimitError(
        "The exhaustive search takes more than the work limit allows. "
        "The method “batched” is much faster."
    )


@dataclass
class _Level:
    """One channel's place in the search."""

    channel: int
    options: Iterator[list[int]] = dataclasses.field(init=False)
    mix: list[int] = dataclasses.field(init=False)
    conflict_set: int = 0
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

    def decide(self, field: Field, share: float) -> Code | None:
        """As `run`, but None for "not found", and an `ImpossibleError` with its reason."""
        plan, before = self.conditions.plan, self.spent
        if (found := self.run(field, share)) != "impossible":
            return found if isinstance(found, Code) else None
        meter = Meter(f"Finding the receivers that rule out {field}")
        meter.spent = self.spent - before

        def ruling_out(receivers: Sequence[Receiver]) -> Sequence[Receiver] | None:
            """These receivers if the search proves that no code serves them, or else None."""
            part = make_plan(self.network, self.rate, receivers, True, plan.distance)
            search = ExhaustiveSearch(part)
            with work_limit((meter.allowance - meter.spent) / UNITS_PER_SECOND):
                outcome = search.run(field, 1)
            meter.spent += search.spent + costs.planning(len(part), len(self.network.channels))
            return receivers if outcome == "impossible" else None

        few = few_receivers(self.network, plan.receivers, ruling_out, meter)
        raise ImpossibleError(field.order, few, "an exhaustive search")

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
        """Depth first, a channel at a time. None if every code fails."""
        self._find_upstream(meter)
        size, order = self.rate + len(self.network.channels), list(self._inputs)
        kernels = np.zeros((size + 1, size + 1), np.int64)  # the last of each serves the padding
        kernels[range(size), range(size)] = 1
        stack: list[_Level] = []
        while len(stack) < len(order):
            level = _Level(order[len(stack)])
            level.options = self._options(field, kernels, level, stack, meter)
            stack.append(level)
            while (mix := next(stack[-1].options, None)) is None:
                conflicts = stack.pop().conflict_set
                while stack and not conflicts >> stack[-1].channel & 1:
                    stack.pop()
                if not stack:
                    return None
                stack[-1].conflict_set |= conflicts
            stack[-1].mix, channel = mix, stack[-1].channel
            row, inputs = self.rate + channel, kernels[self._inputs[channel]]
            kernels[row] = extended_kernel(field, mix, inputs, row)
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
            level.conflict_set = mask_of(other.channel for other in earlier)
            blocks = _source_vectors(field.order, self.rate, [other.mix for other in earlier[:-1]])
        elif len(inputs) == 1:
            yield [1]  # copying loses nothing
            return
        else:
            blocks = directions(field.order, len(inputs))
        forms, conflict_sets, violated = self._open_checks(field, kernels, channel, meter)
        if violated:
            level.conflict_set |= violated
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
                    rejected = bad.any(axis=1)
                    for check in set(bad[rejected].argmax(axis=1).tolist()):
                        level.conflict_set |= conflict_sets[check]
                    mixes = mixes[~rejected]
                yield from mixes.tolist()

    def _open_checks(
        self, field: Field, kernels: Array, channel: int, meter: Meter
    ) -> tuple[Array, list[int], int]:
        """The checks that need one more dimension from this channel, and their conflict sets.

        Each is its inputs' kernels modulo the other channels seen: their mix must have no error
        part, yet not be zero. The third result is the conflict set of a check that lacks two
        or more dimensions, which no choice here can meet. It is 0 if there is no such check.
        """
        inputs = self._inputs[channel]
        if channel not in self._checks:
            self._checks[channel] = self._checks_at(channel, meter)
        if (checks := self._checks[channel]) is None:
            return np.zeros((0, 0, 0), np.int64), [], 0
        table, conflict_sets = checks
        count, height = table.columns.shape[1] - len(inputs), table.rows.shape[1]
        meter.spend(costs.reducing_checks(count, table.columns.size * height))
        stack = kernels[table.columns[:, :, None], table.rows[:, None, :]]
        leads, rest = eliminate(field, stack, count)
        lacking = table.needed - (leads >= height - self.rate).sum(axis=1)
        short = (lacking == 1).nonzero()[0]
        violated = conflict_sets[(lacking > 1).argmax()] if lacking.max() > 1 else 0
        return rest[short].swapaxes(1, 2), [conflict_sets[i] for i in short], violated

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
        involved = {check: check.seen | conditions.above(check.seen) for check in found}
        ordered = sorted(found, key=lambda check: (involved[check].bit_count(), check))
        table = conditions.table(c._replace(seen=c.seen & ~(1 << channel)) for c in ordered)
        columns = np.hstack([table.columns, np.tile(self._inputs[channel], (len(found), 1))])
        return table._replace(columns=columns), [involved[check] for check in ordered]

    def _find_upstream(self, meter: Meter) -> None:
        """Find for each pair the channels that lead to the receiver other than through ρ."""
        for pair in self._unprepared:
            leading = self.network.wiring.leading_to(pair.seen, stops=pair.pattern)
            self._pairs.append((pair, leading))
            meter.spend(costs.walking_upstream(leading.bit_count()))


def choice_count(order: int, inputs: int) -> int:
    """The nonzero ways to mix some inputs, where multiples of one another count once."""
    return int((order**inputs - 1) // (order - 1))


def directions(order: int, length: int) -> Iterator[Array]:
    """In blocks, every vector whose first nonzero entry is 1."""
    for start in range(0, choice_count(order, length), _BLOCK):
        yield _direction_block(order, length, start)


@lru_cache(maxsize=256)
def _direction_block(order: int, length: int, start: int) -> Array:
    """One block of `directions`, from index `start`. Vectors with zeros come late."""
    parts, before = [], 0
    for lead in range(length):
        count = order ** (length - lead - 1)
        first, stop = max(start - before, 0), min(start + _BLOCK - before, count)
        before += count
        if first < stop:
            numbers = np.arange(first, stop, dtype=np.int64)
            part = np.zeros((len(numbers), length), np.int64)
            part[:, lead] = 1
            for place in range(length - 1, lead, -1):
                part[:, place] = (numbers + 1) % order
                numbers = numbers // order
            parts.append(part)
    return np.concatenate(parts)


def _source_vectors(order: int, rate: int, earlier: list[list[int]]) -> Iterator[Array]:
    """The vectors for a channel of the source, up to the changes of basis that keep the earlier."""
    groups: list[set[int]] = []  # of coordinates that the earlier vectors tie together
    for vector in earlier:
        support = {place for place, k in enumerate(vector) if k}
        touched = [group for group in groups if group & support]
        groups = [group for group in groups if not group & support] + [support.union(*touched)]
    spanned = sum(map(len, groups))
    if spanned < rate:
        yield np.eye(1, rate, spanned, dtype=np.int64)
    for block in directions(order, spanned):
        for group in groups if len(groups) > 1 else ():
            part = block[:, sorted(group)]
            block = block[part[np.arange(len(part)), (part != 0).argmax(axis=1)] <= 1]
        yield np.hstack([block, np.zeros((len(block), rate - spanned), np.int64)])
