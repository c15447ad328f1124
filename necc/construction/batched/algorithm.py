"""Algorithm 1 made fast: the same choices as `printed.py` allows, without computing a rank.

The printed algorithm forbids, for each pair (t, ρ) whose paths use e, the subspace
L^ρ(CUT ∖ {e(t, ρ)}) + L^ρᶜ(In(i) ∪ {e′}). The second summand absorbs whatever a candidate has
outside In(s) ∪ ρ. So a candidate is forbidden exactly when its ω + δ entries on In(s) ∪ ρ lie in
the span of the rest of the CUT. The CUT's matrix is invertible, so that span is where one row of
its inverse vanishes: each pair forbids one hyperplane of local coefficients. When e takes the place
of e(t, ρ), a rank-one step updates the inverse. All the pairs on a channel are handled as one
array, and `construct` needs only the primary patterns, since they dominate the others.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from necc.algebra.fields import Array, Field, finite_field
from necc.algebra.hyperplanes import avoid
from necc.algebra.orders import rising_primes
from necc.codes.code import Code, input_rows
from necc.codes.kernels import extended_kernel
from necc.construction.job import Job
from necc.construction.plan import Crossing, Plan
from necc.core import costs
from necc.core.work import Meter, work_limit
from necc.errors import LimitError, NoCodeError

_CELLS_AT_ONCE = 100_000
_ATTEMPTS = 12
_PAIRS_FOR_ATTEMPTS = 100_000
_USES_FOR_FEW_TRIES = 100_000  # a use is one pair's path over one channel
_USES_FOR_ONE_TRY = 5_000_000


def build(job: Job, field: Field | None) -> Code:
    """Run Algorithm 1, and start again a few times with random choices if it gets stuck."""
    if field is None:
        return over_small_field(job.plan, job.seed)
    stuck_at = []
    for outcome in attempts(job.plan, field, job.seed):
        if isinstance(outcome, Code):
            return outcome
        stuck_at.append(outcome)
    raise stuck_error(field, stuck_at[0], field_advice(job.plan))


@dataclass(frozen=True, eq=False)
class Decision:
    """What Algorithm 1 did at one channel e."""

    channel: int
    forms: Array
    """A row for each pair on e. The k(d, e) on which it vanishes are forbidden, unless the row
    is zero: then e is in the pair's pattern, and what it forbids is g̃(e) = 0."""
    candidate: tuple[int, ...] | None
    """g̃ as its coefficients on In(i) and last on e′. None where no allowed one was found."""
    coefficients: tuple[int, ...]
    """The k(d, e) that result, once k(e′, e) is made 1."""
    gave_up: bool = False
    """No candidate was found, but the search stopped before it had tried them all."""

    @property
    def stuck(self) -> bool:
        """Whether no allowed kernel was found for the channel."""
        return self.candidate is None

    def broken_by(self, field: Field, candidate: Sequence[int]) -> Array:
        """Which rows of `forms` forbid a candidate."""
        *mix, own = candidate
        vanishes = field.dot(self.forms, np.array(mix, np.int64)) == 0
        return np.where(self.forms.any(axis=1), vanishes, own == 0).nonzero()[0]


def scaled_coefficients(field: Field, candidate: Sequence[int]) -> tuple[int, ...]:
    """The two printed branches: f̃ = g̃ + 1ₑ where g̃(e) = 0, and f̃ = g̃ / g̃(e) elsewhere."""
    *mix, own = candidate
    if own <= 1:
        return tuple(mix)
    return tuple(field.multiply(np.array(mix, np.int64), field.inverse(own)).tolist())


def _decide(
    field: Field,
    channel: int,
    crossing: Crossing,
    forms: Array,
    proposed: Sequence[int] | None,
    kept: Sequence[int] | None,
    generator: random.Random | None,
    total: Meter,
) -> Decision:
    """The `proposed` candidate if it is allowed, or else an allowed one near `kept`, if any."""
    count = forms.shape[1]
    if proposed and len(proposed) == count + 1 and all(0 <= k < field.order for k in proposed):
        decision = Decision(channel, forms, tuple(proposed), scaled_coefficients(field, proposed))
        if not len(decision.broken_by(field, proposed)):
            return decision
    mix: Array | None = np.ones(count, np.int64)
    # With one input every form is a multiple of k itself, so 1 will do.
    if count > 1 or (count and (generator or kept)):
        with work_limit(costs.seconds_to_choose(forms.size)):
            meter = Meter(f"Choosing a kernel over {field}")
        try:
            mix = avoid(field, forms[forms.any(axis=1)], meter, generator, kept)
        except LimitError:
            return Decision(channel, forms, None, (0,) * count, gave_up=True)
        finally:
            total.spent += meter.spent
    if mix is None:
        return Decision(channel, forms, None, (0,) * count)
    coefficients = tuple(mix.tolist())
    return Decision(channel, forms, (*coefficients, int(crossing.starts_error)), coefficients)


class _Batch(NamedTuple):
    """Some of the pairs on a channel."""

    pairs: Array
    slots: Array
    rows: Array
    """Each pair's coordinates In(s) ∪ ρ."""
    duals: Array
    """The row of its inverse that vanishes on all of its CUT but e(t, ρ)."""


class _Cuts:
    """What Algorithm 1 keeps between channels: the kernels, and each CUT's inverse matrix."""

    def __init__(self, plan: Plan, field: Field, meter: Meter) -> None:
        self.plan, self.field, self.meter = plan, field, meter
        size, width = plan.rate + len(plan.network.channels), plan.coordinates.shape[1]
        self.kernels = np.eye(size, size + 1, dtype=np.int64)  # the last column serves the padding
        # Rows are kept only up to scale, which is all that a hyperplane needs, and spares dividing.
        self.inverses = np.zeros((len(plan), width, width), np.int32)
        self.inverses[:, range(width), range(width)] = 1

    def inputs(self, channel: int) -> Array:
        """The f̃_d for d in In(tail(e)), as rows."""
        return self.kernels[input_rows(self.plan.network, self.plan.rate, channel)]

    def batches(self, crossing: Crossing, inputs: Array) -> list[_Batch]:
        """The pairs on a channel, in groups that fit the processor's cache."""
        width = self.inverses.shape[1]
        size = max(1, _CELLS_AT_ONCE // (width * max(width, len(inputs))))
        batches = []
        for start in range(0, len(crossing.pairs), size):
            part = slice(start, start + size)
            pairs, slots = crossing.pairs[part], crossing.slots[part]
            duals = self.inverses[pairs, slots].astype(np.int64)
            batches.append(_Batch(pairs, slots, self.plan.coordinates[pairs], duals))
        return batches

    def forbidden_forms(self, batches: list[_Batch], inputs: Array) -> Array:
        """For each pair, the linear form in the k(d, e) that must not vanish."""
        forms = [self.field.dot(inputs[:, batch.rows], batch.duals).T for batch in batches]
        return np.concatenate(forms)

    def set_kernel(self, channel: int, inputs: Array, coefficients: Sequence[int]) -> Array:
        """f̃_e = Σ k(d, e) f̃_d + 1_e."""
        row = self.plan.rate + channel
        self.kernels[row] = extended_kernel(self.field, coefficients, inputs, row)
        return self.kernels[row]

    def advance(self, batches: list[_Batch], kernel: Array) -> None:
        """Put e in the place of e(t, ρ) in each CUT, by a rank-one step on its inverse."""
        field = self.field
        for pairs, slots, rows, duals in batches:
            each = np.arange(len(pairs))
            old = self.inverses[pairs].astype(np.int64)
            images = field.dot(old, kernel[rows][:, None, :])
            pivots = images[each, slots]
            new = field.cross(pivots[:, None, None], old, images[:, :, None], duals[:, None, :])
            new[each, slots] = duals
            self.inverses[pairs] = new
            self.meter.spend(costs.updating_inverses(new.size))


def algorithm_steps(
    plan: Plan,
    field: Field,
    seed: int = 0,
    rule: Callable[[int, Array], Sequence[int] | None] | None = None,
    near: Code | None = None,
    tally: Meter | None = None,
) -> Iterator[Decision]:
    """A decision for each channel in ancestral order, until one has no allowed choice.

    Seed 0 takes the simplest allowed candidate and any other a random one. A candidate from
    `rule(channel, forms)` is taken instead wherever it is allowed. With `near`, that code's
    coefficients are kept where they can be. `tally` counts the work, for a caller that makes many
    runs.
    """
    network = plan.network
    # No limit applies here, since making the plan was charged for this work in advance.
    meter = tally or Meter(f"Running Algorithm 1 over {field}", share=inf)
    cuts = _Cuts(plan, field, meter)
    for number, channel in enumerate(network.channel_order):
        if tally is None:
            meter.done = number / len(network.channels)
        inputs, kept = cuts.inputs(channel), near.coefficients[channel] if near else None
        crossing = plan.crossings.get(channel)
        if crossing is None:  # e is on no path
            mix = kept or (0,) * len(inputs)
            yield Decision(channel, np.zeros((0, len(inputs)), np.int64), (*mix, 0), mix)
            if kept:
                cuts.set_kernel(channel, inputs, kept)
            continue
        batches = cuts.batches(crossing, inputs)
        forms = cuts.forbidden_forms(batches, inputs)
        proposed = rule(channel, forms) if rule else None
        generator = random.Random(f"{seed} {channel}") if seed else None
        decision = _decide(field, channel, crossing, forms, proposed, kept, generator, meter)
        yield decision
        if decision.stuck:
            return
        cuts.advance(batches, cuts.set_kernel(channel, inputs, decision.coefficients))


def run_algorithm(
    plan: Plan, field: Field, seed: int = 0, near: Code | None = None, tally: Meter | None = None
) -> Code | str:
    """The code, or the channel at which Algorithm 1 stuck."""
    rows = {}
    for step in algorithm_steps(plan, field, seed, near=near, tally=tally):
        if step.stuck:
            return plan.network.channels[step.channel].id
        rows[step.channel] = step.coefficients
    return Code(plan.network, plan.rate, field, tuple(rows[e] for e in range(len(rows))))


def attempts(
    plan: Plan, field: Field, seed: int, near: Code | None = None, tally: Meter | None = None
) -> Iterator[Code | str]:
    """One run after another, each with other choices. The larger the plan, the fewer there are."""
    for attempt in range(max(1, min(_ATTEMPTS, _PAIRS_FOR_ATTEMPTS // len(plan)))):
        yield run_algorithm(plan, field, seed + attempt * 1_000_003, near, tally)


def over_small_field(plan: Plan, seed: int = 0) -> Code:
    """Algorithm 1's code over the first prime field tried in which it runs through.

    A run that gets stuck costs nearly as much as one that does not, so a large plan gets few tries.
    """
    uses = sum(len(crossing.pairs) for crossing in plan.crossings.values())
    start = sufficient_size(plan) // (1 if uses > _USES_FOR_ONE_TRY else 256)
    orders = rising_primes(start, stride=4) if uses > _USES_FOR_FEW_TRIES else rising_primes()
    outcomes = (run_algorithm(plan, finite_field(order), seed) for order in orders)
    return next(outcome for outcome in outcomes if isinstance(outcome, Code))


def sufficient_size(plan: Plan) -> int:
    """The most pairs on one channel. Algorithm 1 cannot get stuck in a larger field."""
    return max(len(crossing.pairs) for crossing in plan.crossings.values())


def field_advice(plan: Plan) -> str:
    """A sentence on the fields in which Algorithm 1 is sure to succeed."""
    size = sufficient_size(plan)
    return f"Any field with more than {size} elements works, and a smaller one often does."


def stuck_error(field: Field, channel: str, advice: str) -> NoCodeError:
    """The error for a run that found no allowed kernel for a channel."""
    return NoCodeError(
        f"Algorithm 1 found no code over {field}: it found no allowed kernel for channel "
        f"{channel}. That does not prove that none exists. {advice}"
    )
