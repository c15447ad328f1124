"""A whole run of Algorithm 1 that is kept, and what one pair (t, ρ) looks like at each step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from necc.algebra.fields import Array, Field
from necc.codes.code import Code, input_rows
from necc.construction.batched import algorithm_steps
from necc.construction.decision import Decision, scaled_coefficients
from necc.construction.plan import Pair, Plan
from necc.lazy import cached_property
from necc.network.cuts import DisjointPaths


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
        network, wishes = plan.network, choices or {}
        steps = tuple(
            algorithm_steps(plan, field, seed, lambda e, _: wishes.get(network.channels[e].id))
        )
        rows = [(0,) * len(input_rows(network, plan.rate, e)) for e in range(len(network.channels))]
        for step in steps:
            rows[step.channel] = step.coefficients
        return cls(plan, steps, Code(network, plan.rate, field, tuple(rows)))

    @property
    def stuck_at(self) -> str | None:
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
        return self.run.steps[self.number - 1]

    @property
    def channel(self) -> str:
        return self.run.plan.network.channels[self.step.channel].id

    @property
    def inputs(self) -> list[int]:
        return input_rows(self.run.plan.network, self.run.plan.rate, self.step.channel)

    @property
    def pairs(self) -> Array:
        """The pairs whose paths use this channel, in the order of `step.forms`."""
        return self.run.pairs_at(self.number)

    @cached_property
    def pair(self) -> Pair:
        return self.run.plan.pair(self.followed)

    @cached_property
    def rows(self) -> list[int]:
        """The followed pair's In(s) ∪ ρ."""
        return self.run.plan.rows(self.followed)

    @cached_property
    def paths(self) -> DisjointPaths:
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
