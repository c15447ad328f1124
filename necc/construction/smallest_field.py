"""The smallest field with a code: a search from GF(2) up, with every method, cheapest first."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from math import inf
from typing import Literal

from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders, rising_primes
from necc.codes.code import Code
from necc.codes.verdict import judge
from necc.construction import solver
from necc.construction.batched.algorithm import attempts, run_algorithm
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.impossibility import ImpossibleError, check_classical_bound
from necc.construction.job import Job
from necc.construction.registry import ALGEBRAIC, DEFAULT_METHOD
from necc.core import costs, limits
from necc.core.display import Summary, Tabular
from necc.core.lazy import cached_property
from necc.core.work import Meter, allowed_seconds, work_limit
from necc.errors import LimitError, NoCodeError
from necc.network.graph import Network, Receiver
from necc.network.kinds import DEFAULT_KIND

Outcome = Literal["impossible", "not found", "found"]

_QUICK_SECONDS = 0.1  # if Algorithm 1 takes no longer, it and a brief exhaustive search come first
# Shares of the work limit. Those for one field shrink with each field that is left open.
_PLAN_SHARE = 1 / 3
_TOTAL_SHARE = 1 / 3
_FIRST_SEARCH_SHARE = 1 / 200
_ROUTING_SHARE = 1 / 30
_SOLVER_SHARE = 1 / 6
_EXHAUSTIVE_SHARE = 1 / 60


@dataclass(frozen=True)
class Trial:
    """What is known of the field with `order` elements.

    The `outcome` "impossible" is proved, and "not found" says only that the work allowed ran out.

    >>> import necc
    >>> trial = smallest_field(necc.example("butterfly"), rate=1).trials[0]
    >>> trial.order, trial.outcome, [str(receiver) for receiver in trial.receivers]
    (2, 'impossible', ['t1', 't2'])
    """

    order: int
    outcome: Outcome
    receivers: tuple[Receiver, ...] = ()
    """If it is impossible, a few receivers that no code over this field serves together."""
    proof: str = ""
    """What proves that, in words that can follow "by"."""


@dataclass(frozen=True, repr=False)
class SmallestField(Tabular):
    """A `code` over the smallest field in which one was found, and a trial for each field up to it.

    >>> import necc
    >>> smallest_field(necc.example("butterfly"), rate=1)
    GF(3) is the smallest field with a code.
    field  outcome     ruled out by
    GF(2)  impossible  t1, t2
    GF(3)  found
    """

    code: Code
    trials: tuple[Trial, ...]

    @property
    def order(self) -> int:
        """The number of elements in the code's field.

        >>> import necc
        >>> smallest_field(necc.example("combination-6-4"), rate=2).order
        5
        """
        return self.code.field.order

    @property
    def proven(self) -> bool:
        """Whether every smaller field is impossible.

        >>> import necc
        >>> smallest_field(necc.example("combination-6-4"), rate=2).proven
        True
        """
        return all(trial.outcome != "not found" for trial in self.trials)

    def summary(self) -> Summary:
        rows: list[tuple[str, str, str]] = []
        for (outcome, receivers), run in groupby(self.trials, lambda t: (t.outcome, t.receivers)):
            fields = [f"GF({trial.order})" for trial in run]
            fields = fields if len(fields) <= 8 else [f"{fields[0]} to {fields[-1]}"]
            rows += [(field, outcome, ", ".join(map(str, receivers))) for field in fields]
        claim = "the smallest field with a code" if self.proven else "the smallest that was found"
        return Summary(f"{self.code.field} is {claim}.", ("field", "outcome", "ruled out by"), rows)


def smallest_field(
    network: Network,
    rate: int,
    kind: str = DEFAULT_KIND,
    sinks: Iterable[str | Receiver] | None = None,
    distance: int | None = None,
    seed: int = 0,
) -> SmallestField:
    """Find the smallest field with an MDS code, and prove that the smaller ones have none.

    Each field gets a share of the work limit, and is left open if that does not settle it.

    Arguments:
        network: The network.
        rate: ω, the number of symbols in a message.
        kind: "multicast", "broadcast", "dispersion" or "generic".
        sinks: Serve only these receivers.
        distance: Ask only for d_min ≥ min(distance, δ + 1).
        seed: 0 takes the simplest coefficients, and any other seed random ones.

    Returns:
        The field's `order`, its `code`, whether it is `proven` the smallest, and the `trials`.

    Raises:
        InputError: If an argument makes no sense, or no receiver can get the rate.
        LimitError: If no method has a code over any field within the work limit.

    >>> import necc
    >>> found = smallest_field(necc.example("butterfly"), rate=1)
    >>> found.order, found.proven
    (3, True)
    """
    return search_upward(Job.checked(network, rate, kind, sinks, seed, distance))


def search_upward(job: Job, known: Code | None = None) -> SmallestField:
    """`smallest_field` for a job. It goes no higher than a `known` code that meets the goal."""
    if known and not judge(known, job.kind, job.sinks, job.distance):
        known = None
    search, code = _FieldSearch(job), None
    ruled_out: dict[int, ImpossibleError] = {}
    for order in field_orders(below=known.field.order) if known else field_orders():
        try:
            check_classical_bound(job, order)
            code = search.code_over(finite_field(order))
        except ImpossibleError as error:
            ruled_out[order] = error
            continue
        if code or search.is_used_up:
            code = code or search.last_resort(order, known)
            break
    code = code or known
    assert code is not None
    return _result(code, ruled_out)


def search_by_method(job: Job, method: str) -> SmallestField:
    """The smallest field in which one method finds a code."""
    code = job.built_by(method, None)
    ruled_out: dict[int, ImpossibleError] = {}
    for order in field_orders(below=code.field.order):
        try:
            check_classical_bound(job, order)
            return _result(job.built_by(method, finite_field(order)), ruled_out)
        except ImpossibleError as error:
            ruled_out[order] = error
        except (NoCodeError, LimitError):
            continue
    return _result(code, ruled_out)


def _result(code: Code, ruled_out: dict[int, ImpossibleError]) -> SmallestField:
    """The code, with a trial for each field up to its own."""
    trials = [
        Trial(order, "impossible", error.receivers, error.proof)
        if (error := ruled_out.get(order))
        else Trial(order, "not found")
        for order in field_orders(below=code.field.order)
    ]
    return SmallestField(code, (*trials, Trial(code.field.order, "found")))


class _FieldSearch:
    """Tries the construction methods on one field after another, within a shared work budget."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.open_fields = 0
        self.total = Meter("Looking for the smallest field", share=inf)
        self.budget = Meter("", share=_TOTAL_SHARE).allowance

    @property
    def is_used_up(self) -> bool:
        """Whether the work done so far exceeds the budget."""
        return self.total.spent > self.budget

    def code_over(self, field: Field) -> Code | None:
        """A code over the field, or None if undecided. Raises `ImpossibleError` if none exists."""
        for method in self._methods():
            self.total.done = min(1, self.total.spent / self.budget)
            with suppress(LimitError):
                if code := method(field):
                    return code
        self.open_fields += 1
        return None

    def last_resort(self, order: int, known: Code | None) -> Code:
        """With the work used up at `order`, the best code of the methods that need no search."""
        job, codes = self.job, [known] if known else []
        for method in ALGEBRAIC:
            with suppress(NoCodeError, LimitError):
                codes.append(job.built_by(method, None))
                # A method that prefers a prime field may also work in a power just below it.
                for smaller in [*field_orders(order, codes[-1].field.order)][:-4:-1]:
                    codes.append(job.built_by(method, finite_field(smaller)))
        best = min(codes, key=lambda code: code.field.order, default=None)
        # Algorithm 1 strides on through the primes, and cannot get stuck for ever.
        for prime in rising_primes(order) if not best or self._has_plan else ():
            if best and prime >= best.field.order:
                break
            if isinstance(code := run_algorithm(job.plan, finite_field(prime), job.seed), Code):
                return job.labelled(code, DEFAULT_METHOD)
        assert best is not None
        return best

    def _methods(self) -> Iterator[Callable[[Field], Code | None]]:
        """The methods to try on a field, the cheapest first."""
        is_quick = not self.job.takes_longer_than(_QUICK_SECONDS) and self._has_plan
        # A higher work limit is for the last methods, and must not make these first tries long.
        brief = min(allowed_seconds(), limits.WORK_SECONDS)
        if is_quick:
            yield self._algorithm_1
            yield work_limit(brief)(partial(self._exhaustive, _FIRST_SEARCH_SHARE))
        yield self._algebraic
        yield work_limit(brief)(partial(self._by_solver, solver.route, _ROUTING_SHARE))
        if self._has_plan:
            if not is_quick:
                yield self._algorithm_1
            yield partial(self._by_solver, solver.solve, _SOLVER_SHARE)
            yield partial(self._exhaustive, _EXHAUSTIVE_SHARE)

    def _algorithm_1(self, field: Field) -> Code | None:
        """A few runs of Algorithm 1, each with other choices."""
        outcomes = attempts(self.job.plan, field, self.job.seed, tally=self.total)
        code = next((outcome for outcome in outcomes if isinstance(outcome, Code)), None)
        return code and self.job.labelled(code, DEFAULT_METHOD)

    def _algebraic(self, field: Field) -> Code | None:
        """A Reed–Solomon or rank-metric code."""
        upstream = (self.job.network.flows(who).upstream.bit_count() for who in self.job.receivers)
        self.total.spend(costs.ROUTING * sum(upstream))
        return self.job.algebraic_code(field)

    def _by_solver(
        self, ask: Callable[..., Code | None], share: float, field: Field
    ) -> Code | None:
        """Put one question to the SAT solver, with a share of the work limit."""
        meter = solver.meter_for(field, share / (1 + self.open_fields) ** 2)
        try:
            return ask(self.job, field, meter=meter)
        finally:
            self.total.spent += meter.spent

    def _exhaustive(self, share: float, field: Field) -> Code | None:
        """Search all codes, with a share of the work limit."""
        before = self._search.spent
        try:
            code = self._search.decide(field, share / (1 + self.open_fields))
        finally:
            self.total.spent += self._search.spent - before
        return code and self.job.labelled(code, "exhaustive")

    @cached_property
    def _has_plan(self) -> bool:
        """Whether the error patterns could be listed, with a share of the work limit."""
        with suppress(LimitError), work_limit(_PLAN_SHARE * allowed_seconds()):
            return bool(self.job.plan)
        return False

    @cached_property
    def _search(self) -> ExhaustiveSearch:
        """The exhaustive search for this job, shared by all fields."""
        return ExhaustiveSearch(self.job.plan)
