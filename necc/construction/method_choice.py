"""The choice of a method, for the library, the explorer and the exports alike."""

import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from math import inf
from typing import Any, NamedTuple

from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code
from necc.construction import solver
from necc.construction.advice import remedies, warn_if_slow
from necc.construction.batched.run import Run
from necc.construction.effort import rough_time
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.job import Job
from necc.construction.registry import DEFAULT_METHOD, METHODS, check_method
from necc.construction.smallest_field import search_by_method, search_upward
from necc.core.work import allowed_seconds, work_limit
from necc.errors import LimitError, NeccWarning, NoCodeError
from necc.network.graph import Network, Receiver
from necc.network.kinds import DEFAULT_KIND
from necc.words import listed

# Shares of the work limit, for a field in which Algorithm 1 has no code.
_SEARCH_SHARE = 0.005
_SOLVER_SHARE = 0.1


class Chosen(NamedTuple):
    """A code, and why it is not the one of Algorithm 1's first run, in words after "because"."""

    code: Code
    reason: str = ""


def construct(
    network: Network,
    rate: int,
    kind: str = DEFAULT_KIND,
    field: Any = None,
    seed: int = 0,
    sinks: Iterable[str | Receiver] | None = None,
    method: str | None = None,
    distance: int | None = None,
) -> Code:
    """Build an MDS code (Definition 9): one that corrects as many errors as any code can.

    The same arguments under the same work limit give the same code.

    Arguments:
        network: The network.
        rate: ω, the number of symbols in a message.
        kind: "multicast", "broadcast", "dispersion" or "generic".
        field: An order, a galois class, None for a small field that works, or "smallest" for the
            field of `smallest_field`, with a `NeccWarning` if a smaller one is not ruled out.
        seed: 0 takes the simplest coefficients, and any other seed random ones.
        sinks: Serve only these receivers.
        method: "printed", "batched", "exhaustive", "solver", "reed-solomon" or "rank-metric".
            None takes Algorithm 1, and the others where it finds no code or is past the work limit.
        distance: Ask only for d_min ≥ min(distance, δ + 1), which is far less work for a large δ.

    Returns:
        The code. Its `method` says which method made it.

    Raises:
        InputError: If an argument makes no sense, or no receiver can get the rate.
        NoCodeError: If no code was found over the field. The message says whether none exists.
        LimitError: If the job is past the work limit.

    >>> import necc
    >>> code = construct(necc.example("butterfly"), rate=1, field=3)
    >>> code.min_distance("t1"), code.method
    (2, 'batched')
    """
    job = Job.checked(network, rate, kind, sinks, seed, distance)
    method = None if method is None else check_method(method)
    wants_smallest = isinstance(field, str) and field == "smallest"
    chosen = None if field is None or wants_smallest else finite_field(field)
    _ = job.receivers  # where even listing them is refused, no method can help
    runs_algorithm_1 = METHODS[method].is_stepwise if method else not wants_smallest
    if runs_algorithm_1:
        warn_if_slow(job, chosen)
    try:
        if wants_smallest:
            return _over_smallest_field(job, method)
        return choose_code(job, chosen, method).code
    except (NoCodeError, LimitError) as error:
        error.args = (" ".join([str(error), *remedies(job, chosen, method, error)]).strip(),)
        raise error from None


def choose_code(
    job: Job,
    field: Field | None,
    method: str | None = None,
    patience: float = inf,
    first_run: Callable[[], Run] | None = None,
) -> Chosen:
    """The code of the named method, or else of the first that has one.

    `patience` is how many seconds of work the caller will wait where an algebraic method could
    answer at once. A caller that shows Algorithm 1's steps passes its own `first_run`, so that the
    code is the one which those steps lead to.
    """
    if method and not (first_run and METHODS[method].is_stepwise):
        return Chosen(job.built_by(method, field))
    is_slow = not method and (job.takes_longer_than(patience) or job.is_past_limit())
    if is_slow and (code := job.algebraic_code(field)):
        return Chosen(code, f"Algorithm 1 would take {rough_time(job.effort.seconds)} here")
    if first_run is None:
        return Chosen(_first_code(job, field))

    try:
        run = first_run()
    except LimitError:
        if field and not method:
            with suppress(NoCodeError, LimitError), work_limit(min(patience, allowed_seconds())):
                return Chosen(solver.decide(job, field), "Algorithm 1 is past the work limit here")
        raise
    if run.stuck_at is None:
        return Chosen(job.labelled(run.code, DEFAULT_METHOD))
    if not method:
        with suppress(NoCodeError, LimitError):
            code = job.algebraic_code(field)
            with work_limit(min(patience, allowed_seconds())):
                code = code or _first_code(job, field)
            if METHODS[code.method or DEFAULT_METHOD].is_stepwise:
                return Chosen(code, f"it was started again after it got stuck at {run.stuck_at}")
            return Chosen(code, f"Algorithm 1 gets stuck at {run.stuck_at}")
    raise NoCodeError(f"Algorithm 1 gets stuck at {run.stuck_at} over {run.code.field}.")


def _first_code(job: Job, field: Field | None) -> Code:
    """Try Algorithm 1, a brief exhaustive search, the algebraic methods and the solver in turn."""
    try:
        return job.built_by(DEFAULT_METHOD, field)
    except (NoCodeError, LimitError) as error:
        is_stuck = isinstance(error, NoCodeError)
        if field and is_stuck and (code := ExhaustiveSearch(job.plan).decide(field, _SEARCH_SHARE)):
            return job.labelled(code, "exhaustive")
        if code := job.algebraic_code(field):
            return code
        if field:
            with suppress(LimitError):
                return solver.decide(job, field, _SOLVER_SHARE)
        raise


def _over_smallest_field(job: Job, method: str | None) -> Code:
    """The code over the smallest field found, with a warning if a smaller one may have a code."""
    found = search_by_method(job, method) if method else search_upward(job)
    if fields := [f"GF({trial.order})" for trial in found.trials if trial.outcome == "not found"]:
        warnings.warn(
            f"{found.code.field} is the smallest field in which a code was found, but it is not "
            f"proved to be the smallest: {listed(fields, 4)} could not be ruled out.",
            NeccWarning,
            stacklevel=3,
        )
    return found.code
