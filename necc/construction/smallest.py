"""The smallest field over which an MDS code is found, and what is known of the smaller ones."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Literal

from necc.algebra.fields import finite_field
from necc.algebra.orders import field_orders, rising_primes
from necc.codes.code import Code
from necc.construction.algebraic import smallest_algebraic_code, warn_if_slow
from necc.construction.batched import attempts, run_algorithm
from necc.construction.exhaustive import ExhaustiveSearch
from necc.construction.job import Job
from necc.construction.plan import Plan
from necc.errors import LimitError
from necc.kinds import DEFAULT_KIND
from necc.network.graph import Network, Receiver
from necc.work import Meter

Outcome = Literal["impossible", "not found", "found"]

RUNS_FOR_SMALLEST = 10  # of Algorithm 1: roughly what the search costs
_FIRST_SHARE = 1 / 60  # for one field's exhaustive search; less after each that did not finish
_TOTAL_SHARE = 1 / 8


@dataclass(frozen=True)
class Trial:
    """One field. "impossible" is proven; "not found" says only that the work allowed ran out."""

    order: int
    outcome: Outcome


@dataclass(frozen=True)
class SmallestField:
    code: Code
    trials: tuple[Trial, ...]
    """Every field from GF(2) up to the code's."""

    @property
    def proven(self) -> bool:
        """Whether no smaller field has a code."""
        return all(trial.outcome != "not found" for trial in self.trials)


def smallest_field(
    network: Network,
    rate: int,
    kind: str = DEFAULT_KIND,
    sinks: Iterable[str | Receiver] | None = (),
    seed: int = 0,
    distance: int | None = None,
) -> SmallestField:
    """Search upward from GF(2): in each field Algorithm 1 first, and then all codes.

    Where Algorithm 1 is past the work limit, the code is an algebraic method's.

    >>> from necc.network.families import butterfly
    >>> [trial.outcome for trial in smallest_field(butterfly(), 1).trials]
    ['impossible', 'found']
    """
    job = Job.checked(network, rate, kind, sinks, seed, distance)
    warn_if_slow(job, None, RUNS_FOR_SMALLEST)
    return search_upward(job)


def search_upward(job: Job) -> SmallestField:
    try:
        code, method, impossible = _climb(job.plan, job.seed)
        code = job.labelled(code, method)
    except LimitError:
        if (found := smallest_algebraic_code(job)) is None:
            raise
        code, impossible = found, set()
    smaller = field_orders(below=code.field.order)
    trials = [Trial(q, "impossible" if q in impossible else "not found") for q in smaller]
    return SmallestField(code, (*trials, Trial(code.field.order, "found")))


def _climb(plan: Plan, seed: int) -> tuple[Code, str, set[int]]:
    """A code, its method, and the smaller orders that are proven to have none."""
    search = ExhaustiveSearch(plan)
    budget = Meter("", share=_TOTAL_SHARE).allowance
    tally = Meter("Looking for the smallest field", share=inf)
    impossible: set[int] = set()
    for tried, order in enumerate(field_orders()):
        field = finite_field(order)
        tally.done = min(1, (tally.spent + search.spent) / budget)
        for code in attempts(plan, field, seed, tally=tally):
            if isinstance(code, Code):
                return code, "batched", impossible
        found = search.run(field, _FIRST_SHARE / (1 + tried - len(impossible)))
        if isinstance(found, Code):
            return found, "exhaustive", impossible
        if found == "impossible":
            impossible.add(order)
        if tally.spent + search.spent > budget:
            break
    # With the work used up, stride on to a field in which Algorithm 1 runs through.
    codes = (run_algorithm(plan, finite_field(prime), seed) for prime in rising_primes(order))
    return next(code for code in codes if isinstance(code, Code)), "batched", impossible
