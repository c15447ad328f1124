"""A recorded run of Algorithm 1: one pair (t, ρ) at each step, and why it forbids a choice."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code, input_rows
from necc.construction.batched.algorithm import Decision, algorithm_steps, scaled_coefficients
from necc.construction.plan import Pair, Plan
from necc.core.lazy import cached_property
from necc.network.cuts import DisjointPaths
from necc.network.masks import members


class ForbiddenPlanes:
    """Each row of `planes` is a linear form in the k(d, e), whose zeros are forbidden."""

    def __init__(self, focus: PairAtStep) -> None:
        self.focus, self.field = focus, focus.run.code.field
        forms = focus.step.forms
        live = forms.any(axis=1)
        self._pairs = focus.pairs[live]
        self.planes, which = np.unique(
            matrices.normalise(self.field, forms[live]), axis=0, return_inverse=True
        )
        self._which = which.ravel()
        own = self._which[self._pairs == focus.followed].tolist()
        self.followed: int | None = own[0] if own else None
        """The hyperplane that the followed pair forbids."""

    def pairs_of(self, plane: int) -> Array:
        """The pairs that forbid one of the `planes`."""
        return self._pairs[self._which == plane]

    def lie_on(self, mixes: Array | Sequence[int]) -> Array:
        """For each hyperplane, whether these coefficients, or each row of them, lie on it."""
        return self.field.matmul(np.asarray(mixes, np.int64), self.planes.T) == 0

    def point_on(self, plane: int) -> list[int]:
        """A forbidden choice, other than 0 where there is one."""
        basis = matrices.left_null_space(self.field, self.planes[plane][:, None])
        return basis[0].tolist() if len(basis) else [0]


@dataclass(frozen=True, eq=False)
class Run:
    """Algorithm 1 from its start to its end, or to the channel at which it got stuck."""

    plan: Plan
    steps: tuple[Decision, ...]
    code: Code
    """Channels that the steps did not reach carry nothing."""

    @classmethod
    def of(
        cls, plan: Plan, field: Field, seed: int, choices: Mapping[str, Sequence[int]] | None = None
    ) -> Run:
        """A candidate in `choices` is taken wherever it is allowed."""
        network, proposed = plan.network, choices or {}
        steps = tuple(
            algorithm_steps(plan, field, seed, lambda e, _: proposed.get(network.channels[e].id))
        )
        rows = [(0,) * len(input_rows(network, plan.rate, e)) for e in range(len(network.channels))]
        for step in steps:
            rows[step.channel] = step.coefficients
        return cls(plan, steps, Code(network, plan.rate, field, tuple(rows)))

    @property
    def stuck_at(self) -> str | None:
        """The channel that had no allowed kernel, if there is one."""
        last = self.steps[-1]
        return self.plan.network.channels[last.channel].id if last.stuck else None

    def pairs_at(self, number: int) -> Array:
        """The pairs whose paths use the channel of a step. The first step is number 1."""
        stepping = 1 <= number <= len(self.steps)
        crossing = self.plan.crossings.get(self.steps[number - 1].channel) if stepping else None
        return np.zeros(0, np.int64) if crossing is None else crossing.pairs


@dataclass(frozen=True)
class PairAtStep:
    """One step of a run, seen from one pair (t, ρ): its paths, its CUT and the CUT's matrix."""

    run: Run
    number: int
    """0 is the initialisation, and n the n-th channel."""
    followed: int
    """The pair's number in the plan."""
    trial: tuple[int, ...] | None = None
    """A forbidden candidate that the user tried, shown in place of the real one."""

    @property
    def step(self) -> Decision:
        """What Algorithm 1 decided at this step."""
        return self.run.steps[self.number - 1]

    @property
    def channel(self) -> str:
        """The id of the channel that is coded at this step."""
        return self.run.plan.network.channels[self.step.channel].id

    @property
    def inputs(self) -> list[int]:
        """What this step's channel mixes, as indices into In(s) ∪ E."""
        return input_rows(self.run.plan.network, self.run.plan.rate, self.step.channel)

    @property
    def pairs(self) -> Array:
        """The pairs whose paths use this channel, in the order of `step.forms`."""
        return self.run.pairs_at(self.number)

    @cached_property
    def pair(self) -> Pair:
        """The receiver and the error pattern that are being followed."""
        return self.run.plan.pair(self.followed)

    @cached_property
    def rows(self) -> list[int]:
        """The followed pair's In(s) ∪ ρ."""
        return self.run.plan.rows(self.followed)

    @cached_property
    def paths(self) -> DisjointPaths:
        """The disjoint paths of the pair that is being followed."""
        return self.run.plan.paths(self.followed)

    @cached_property
    def slot(self) -> int | None:
        """Which of the followed pair's paths uses this channel."""
        on = [i for i, path in enumerate(self.paths.all) if self.number and self.channel in path]
        return on[0] if on else None

    @cached_property
    def cut_before(self) -> list[tuple[int, bool]]:
        """The followed CUT: for each path an index into In(s) ∪ E, and whether it is imaginary."""
        plan = self.run.plan
        cut = []
        for start, path in zip(self.rows, self.paths.all, strict=True):
            passed = [
                e
                for e in plan.network.indices(path)
                if plan.network.channel_rank[e] < self.number - 1
            ]
            cut.append((plan.rate + passed[-1], False) if passed else (start, True))
        return cut

    @cached_property
    def cut_after(self) -> list[tuple[int, bool]]:
        """The followed CUT once this step's channel has taken the place of e(t, ρ)."""
        cut = list(self.cut_before)
        if self.slot is not None and (self.trial or not self.step.stuck):
            cut[self.slot] = (self.run.plan.rate + self.step.channel, False)
        return cut

    @property
    def fronts(self) -> tuple[str | None, ...]:
        """The CUT after this step by name. None is a path still on its imaginary channel."""
        channels, rate = self.run.plan.network.channels, self.run.plan.rate
        return tuple(
            None if waiting else channels[row - rate].id for row, waiting in self.cut_after
        )

    @cached_property
    def matrix(self) -> Array:
        """The kernels of the CUT after this step, one a column, on the coordinates In(s) ∪ ρ."""
        code, rows = self.run.code, self.rows
        columns = [
            np.array(rows) == index if imaginary else code.kernels[index, rows]
            for index, imaginary in self.cut_after
        ]
        if self.trial and self.slot is not None:
            mix = np.array(scaled_coefficients(code.field, self.trial), np.int64)
            column = code.field.matmul(mix, code.kernels[np.ix_(self.inputs, rows)])
            if self.trial[-1]:  # a candidate with g̃(e) = 0 is judged as it is, without 1ₑ
                column[np.array(rows) == code.rate + self.step.channel] = 1
            columns[self.slot] = column
        return np.array(columns, np.int64).T


@dataclass(frozen=True)
class Violation:
    """A nonzero (X, Z), with Z on ρ, for which every channel of a pair's CUT would carry 0.

    It is the same for all the choices on the hyperplane that the pair forbids.
    """

    pair: Pair
    message: tuple[int, ...]
    errors: dict[str, int]
    """The nonzero ones."""
    certain: bool
    """Whether the receiver would then observe only zeros for a nonzero message, however the
    remaining channels are coded. If not, channels off the pair's paths might still help it."""


def violation_of(view: PairAtStep) -> Violation:
    """The violation of a pair whose paths use the step's channel, and do not start there."""
    assert view.slot is not None
    plan, field = view.run.plan, view.run.code.field
    # The rest of the CUT has rank one less than full, so it misses exactly one direction.
    others = np.delete(view.matrix, view.slot, axis=1)
    (unseen,) = matrices.normalise(field, matrices.left_null_space(field, others))
    values = dict(zip(view.rows, unseen.tolist(), strict=True))
    message = tuple(values.get(row, 0) for row in range(plan.rate))
    errors = {
        plan.network.channels[row - plan.rate].id: value
        for row, value in values.items()
        if row >= plan.rate and value
    }
    # A receiver below the rate misses some message in any code, so that would prove nothing.
    is_lost = any(message) and len(view.paths.message) == plan.rate
    return Violation(view.pair, message, errors, is_lost and _silences(view, unseen))


def _silences(view: PairAtStep, unseen: Array) -> bool:
    """Whether all the coded channels that can still reach the receiver carry 0."""
    network, code = view.run.plan.network, view.run.code
    flows, rank = network.flows(view.pair.receiver), network.channel_rank
    heard = flows.observed
    for channel in members(flows.upstream):
        if rank[channel] >= view.number:
            if network.tails[channel] == flows.source:
                return False
            heard |= network.entering[network.tails[channel]]
    coded = [code.rate + channel for channel in members(heard) if rank[channel] < view.number - 1]
    return not coded or not code.field.dot(code.kernels[np.ix_(coded, view.rows)], unseen).any()
