"""The methods that need no error pattern, as a way out where Algorithm 1 is slow or stuck."""

import warnings
from collections.abc import Iterator
from contextlib import suppress

from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.construction.effort import about
from necc.construction.job import Job
from necc.construction.table import ALGEBRAIC
from necc.errors import LimitError, NeccWarning, NoCodeError
from necc.work import allowed_seconds

_SLOW_SECONDS = 5


def algebraic_codes(job: Job, field: Field | None) -> Iterator[Code]:
    """The code of each method that has one over this field, or over a field of its choice."""
    for method in ALGEBRAIC:
        with suppress(NoCodeError, LimitError):
            yield job.built_by(method, field)


def smallest_algebraic_code(job: Job) -> Code | None:
    """The first method's code, over the smallest field in which that method has one."""
    code = next(algebraic_codes(job, None), None)
    if code and code.method == "reed-solomon":  # rank-metric tries its fields in order itself
        length = sum(map(any, code.message.values()))
        order = next(field_orders(length - 1 if job.rate > 1 else 2))
        return job.built_by(code.method, finite_field(order))
    return code


def quick_way(job: Job, field: Field | None) -> str:
    """A sentence that names a quick method, after trying it. Empty if there is none."""
    code = next(algebraic_codes(job, field), None)
    if code is None and field is not None:
        code = next(algebraic_codes(job, None), None)
    return f"The method “{code.method}” quickly gives a code over {code.field}." if code else ""


def warn_if_slow(job: Job, field: Field | None, runs: int = 1) -> None:
    """Before so many long runs of Algorithm 1, name a method that would be quick."""
    allowed = allowed_seconds()
    is_slow = job.takes_longer_than(_SLOW_SECONDS / runs) and job.effort.least_seconds <= allowed
    if is_slow and (advice := quick_way(job, field)):
        time = about(min(runs * job.effort.seconds, allowed))
        warnings.warn(f"Algorithm 1 will take {time} here. {advice}", NeccWarning, stacklevel=3)
