"""`construct`: running the method that is asked for, or choosing one."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.construction.algebraic import algebraic_codes, quick_way, warn_if_slow
from necc.construction.effort import BATCHED
from necc.construction.exhaustive import ExhaustiveSearch, impossible_error
from necc.construction.job import Job
from necc.construction.smallest import RUNS_FOR_SMALLEST, search_upward
from necc.construction.table import ALGEBRAIC, check_method
from necc.errors import LimitError, NoCodeError
from necc.kinds import DEFAULT_KIND
from necc.network.graph import Network, Receiver
from necc.work import allowed_seconds

_SEARCH_SHARE = 0.005  # of the work limit, for a brief search where Algorithm 1 gets stuck
_PATIENCE_SECONDS = 300  # of estimated work, which can be several times too low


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
    """An ω-dimensional MDS code of a kind (Definition 9), where ω is the `rate`.

    `field` is an order, a galois class, None for a small field that works, or "smallest" for the
    smallest in which a code is found. `sinks` limits the job to those receivers. A `distance` D
    asks only for d_min ≥ min(D, δ + 1), which takes far less work where δ is large.

    Without a `method`, necc runs "batched" and, if that gets stuck, a brief "exhaustive" search.
    Where those find nothing or are past the work limit, it goes on to "reed-solomon" and
    "rank-metric". `code.method` says which made the code. The same arguments under the same work
    limit always give the same code.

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
    if method in (None, "batched"):
        warn_if_slow(job, chosen, RUNS_FOR_SMALLEST if wants_smallest else 1)
    try:
        if wants_smallest:
            return _over_smallest_field(job, method) if method else search_upward(job).code
        return build(job, chosen, method)
    except (NoCodeError, LimitError) as error:
        raise type(error)(" ".join([str(error), *_remedies(job, chosen, method, error)])) from None


def build(job: Job, field: Field | None, method: str | None) -> Code:
    """The code of one method in the table, or of the first that has one."""
    if method is not None:
        return job.built_by(method, field)
    try:
        return job.built_by("batched", field)
    except (NoCodeError, LimitError) as error:
        if field and isinstance(error, NoCodeError):
            found = ExhaustiveSearch(job.plan).run(field, _SEARCH_SHARE)
            if isinstance(found, Code):
                return job.labelled(found, "exhaustive")
            if found == "impossible":
                raise impossible_error(job.plan, field) from None
        if code := next(algebraic_codes(job, field), None):
            return code
        raise


def _over_smallest_field(job: Job, method: str) -> Code:
    code = build(job, None, method)
    for order in field_orders(below=code.field.order):
        with suppress(NoCodeError):
            return build(job, finite_field(order), method)
    return code


def _remedies(job: Job, field: Field | None, method: str | None, error: Exception) -> list[str]:
    """What would give a code after all, as far as that has been tried or estimated."""
    if method not in ALGEBRAIC and isinstance(error, NoCodeError):
        # Its message names a field that works, so only a code over this very field is news.
        code = next(algebraic_codes(job, field), None) if method else None
        return [f"The method “{code.method}” gives a code over {field}."] if code else []
    remedies = [quick_way(job, field)] if method or field else ["No other method has a code here."]
    if job.most_seconds <= allowed_seconds():
        if method not in (None, "batched"):
            remedies.append(f"{BATCHED} gives a code.")
    elif job.effort.seconds <= _PATIENCE_SECONDS:
        remedies.append(f"{BATCHED} finishes if the work limit is inf, but may take minutes.")
    return [remedy for remedy in remedies if remedy]
