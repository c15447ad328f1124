"""Choose a kernel that Algorithm 1 allows at one channel."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import product
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.construction.batched.algorithm import Decision
from necc.construction.batched.run import PairAtStep, Run
from necc.construction.plan import Plan, make_plan
from necc.core.work import work_limit
from necc.errors import InputError, LimitError
from necc.network.cuts import Path
from necc.network.graph import Network
from necc.network.receivers import Kind, Sinks, served_receivers
from necc.teaching.exercises.exercise import Exercise, Vector, read_channels, read_vector, require
from necc.teaching.exercises.random_networks import Shape
from necc.teaching.exercises.setting import (
    FEWEST_ANSWERS,
    LARGEST_ORDER,
    Edition,
    Setting,
    Unsuitable,
)

_MOST_CHANNELS = 120
_PLAN_SECONDS = 0.3
_RUNS = 3
_MOST_INPUTS, _MOST_ROWS, _MOST_COLUMNS = 3, 5, 12


@dataclass(frozen=True)
class Case:
    """A pair (t, ρ) whose CUT must keep full rank. Kernels are given on its In(s) ∪ ρ."""

    nodes: tuple[str, ...]
    channels: tuple[str, ...]
    """The receiver is either these nodes or these channels."""
    message_paths: tuple[Path, ...]
    error_paths: tuple[Path, ...]
    cut: tuple[str | None, ...]
    """The channel that each path has reached, the new one included. None if it has not begun."""
    others: tuple[Vector, ...]
    """The kernels of the CUT, without that of the new channel."""
    inputs: tuple[Vector, ...]
    """The kernels that the new channel mixes."""

    @property
    def paths(self) -> tuple[Path, ...]:
        return self.message_paths + self.error_paths

    @property
    def pattern(self) -> tuple[str, ...]:
        """ρ: the channels at which the case's error paths start."""
        return tuple(path[0] for path in self.error_paths)


class Singular(NamedTuple):
    """A condition that fails: the CUT's kernels times the nonzero `relation` add up to 0."""

    condition: Case
    relation: Vector


@dataclass(frozen=True)
class KernelExercise(Exercise):
    """An answer is the k(d, e) for each input d. k(e′, e) is 1, as Algorithm 1 leaves it."""

    rate: int
    field: Field
    channel: str
    conditions: tuple[Case, ...]
    """One pair for each forbidden hyperplane. The other pairs on the channel add nothing."""

    shapes = ((1, (2, 2, 2)), (2, (3, 2, 2)), (1, (3, 2, 1)))
    mistakes: ClassVar = {Singular: "a case cannot be solved"}

    @classmethod
    def generated_family(cls, edition: Edition) -> tuple[Sequence[Shape], Sequence[int]]:
        # Three sinks give enough cases to forbid all but one ratio of the coefficients in GF(5).
        return super().generated_family(edition) if edition == 1 else ([(1, (2, 3, 3))], [5])

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        network, field = setting.network, setting.small_field()
        plan = _plan(network, setting.rate, setting.kind, setting.sinks)
        if isinstance(plan, str):
            raise Unsuitable(plan)
        plain = None
        for _ in range(_RUNS):
            run = Run.of(plan, field, generator.randrange(1, 10**6))
            numbers = [
                number for number, step in enumerate(run.steps, 1) if _has_small_choice(step)
            ]
            for number in setting.rotated(numbers):
                pairs = _pair_for_each_form(run, number)
                if setting.edition > 1 and _is_guessable(field, pairs):
                    continue
                views = [PairAtStep(run, number, pair) for pair in pairs.values()]
                sizes = [len(view.rows) for view in views]
                if len(sizes) > 1 and 1 < max(sizes) <= _MOST_ROWS and sum(sizes) <= _MOST_COLUMNS:
                    conditions = tuple(map(_condition, views))
                    exercise = cls(network, setting.rate, field, views[0].channel, conditions)
                    if any(np.count_nonzero(form) > 1 for form in pairs):
                        return exercise
                    plain = plain or exercise  # it only forbids zeros
        if plain and not setting.generated:
            return plain
        raise Unsuitable(f"every choice over {field} is too easy or too long")

    @property
    def incoming(self) -> tuple[str, ...]:
        """The real channels that are mixed. The source has none: it mixes the d′ᵢ."""
        return self.network.incoming(self.network.channel(self.channel).tail)

    @property
    def input_count(self) -> int:
        """How many local coefficients are to be chosen."""
        return len(self.incoming) or self.rate

    @property
    def relevant_channels(self) -> set[str]:
        return {*self.incoming, *(e for c in self.conditions for path in c.paths for e in path)}

    def matrix(self, condition: Case, coefficients: Sequence[int]) -> Array:
        """The CUT's kernels, one a column, once the channel takes these coefficients."""
        kernel = self.field.matmul(np.array(coefficients), np.array(condition.inputs))
        slot = condition.cut.index(self.channel)
        return np.array([*condition.others[:slot], kernel, *condition.others[slot:]]).T

    def form(self, condition: Case) -> Vector:
        """The linear form in the k(d, e) that is the CUT's determinant, up to a factor."""
        others = np.array(condition.others, np.int64).reshape(-1, len(condition.cut))
        normal = matrices.left_null_space(self.field, others.T)[0]
        form = self.field.dot(np.array(condition.inputs), normal)
        return tuple(matrices.normalise(self.field, form[None])[0].tolist())

    def check(self) -> None:
        small = self.input_count <= _MOST_INPUTS and self.field.order <= LARGEST_ORDER
        require(small and 0 < len(self.conditions) <= _MOST_COLUMNS, "its size is out of range")
        for condition in self.conditions:
            size = len(condition.cut)
            read_channels([e for path in condition.paths for e in path], self.network)
            require(
                len(condition.paths) == len(condition.others) + 1 == size <= _MOST_ROWS
                and len(condition.inputs) == self.input_count
                and self.channel in condition.cut
                and all(
                    path and e in (None, *path)
                    for e, path in zip(condition.cut, condition.paths, strict=True)
                ),
                "a condition's paths, CUT and kernels do not fit together",
            )
            for kernel in condition.others + condition.inputs:
                read_vector(kernel, self.field, size)
        require(self.solution, "no kernel meets its conditions")

    def read_answer(self, stored: Any) -> list[int]:
        return read_vector(stored, self.field, self.input_count)

    def judge(self, coefficients: Sequence[int]) -> Singular | None:
        for condition in self.conditions:
            relations = matrices.left_null_space(self.field, self.matrix(condition, coefficients).T)
            if len(relations):
                return Singular(condition, tuple(relations[0].tolist()))
        return None

    @property
    def solution(self) -> list[int]:
        choices = product([*range(1, self.field.order), 0], repeat=self.input_count)
        return next((list(choice) for choice in choices if self.judge(choice) is None), [])


@lru_cache(maxsize=16)
def _plan(network: Network, rate: int, kind: Kind, sinks: Sinks) -> Plan | str:
    """Algorithm 1's plan on all of R(δ), or why there is none, under a fixed work limit."""
    heavy = "Algorithm 1 has too much to keep track of"
    if len(network.channels) > _MOST_CHANNELS:
        return heavy
    try:
        with work_limit(_PLAN_SECONDS):
            receivers = served_receivers(network, rate, kind, sinks)
            return make_plan(network, rate, receivers, primary=False)
    except LimitError:
        return heavy
    except InputError:
        return f"no receiver has a capacity of {rate} or more"


def _has_small_choice(step: Decision) -> bool:
    """Whether a step forbids something, and has few enough inputs to do by hand."""
    return not step.stuck and len(step.forms) > 0 and 2 <= step.forms.shape[1] <= _MOST_INPUTS


def _is_guessable(field: Field, forms: Iterable[Vector]) -> bool:
    """Whether the forms allow a coefficient of 0, or over a quarter of the choices without one.

    Each input is scaled at random, so all choices without a 0 are equally likely to be allowed.
    """
    forbidden = np.array([*forms], np.int64)
    if not len(forbidden):
        return True
    count = forbidden.shape[1]
    choices = np.array([*product(range(field.order), repeat=count)], np.int64)
    allowed = choices[field.matmul(choices, forbidden.T).all(axis=1)]
    return not allowed.all() or FEWEST_ANSWERS * len(allowed) > (field.order - 1) ** count


def _pair_for_each_form(run: Run, number: int) -> dict[Vector, int]:
    """For each forbidden hyperplane, the number of the pair with the smallest matrix."""
    forms = map(tuple, matrices.normalise(run.code.field, run.steps[number - 1].forms).tolist())
    pairs = zip(run.pairs_at(number).tolist(), forms, strict=True)
    chosen: dict[Vector, int] = {}
    for pair, form in sorted(pairs, key=lambda entry: len(run.plan.rows(entry[0]))):
        if any(form):  # else the channel is in ρ, and k(e′, e) = 1 satisfies the pair
            chosen.setdefault(form, pair)
    return chosen


def _condition(view: PairAtStep) -> Case:
    """One (receiver, pattern) pair at a step of Algorithm 1, as a case of the exercise."""
    assert view.slot is not None
    code, receiver, paths = view.run.code, view.pair.receiver, view.paths
    others = tuple(map(tuple, np.delete(view.matrix.T, view.slot, axis=0).tolist()))
    inputs = tuple(map(tuple, code.kernels[np.ix_(view.inputs, view.rows)].tolist()))
    return Case(
        receiver.nodes, receiver.channels, paths.message, paths.error, view.fronts, others, inputs
    )
