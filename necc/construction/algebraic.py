"""The methods that need no error pattern, as a way out where Algorithm 1 is slow or stuck."""

import warnings
from collections.abc import Iterator

from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.construction import rank_metric, reed_solomon
from necc.construction.effort import about
from necc.construction.job import Job
from necc.errors import LimitError, NeccWarning, NoCodeError
from necc.work import allowed_seconds

# Reed–Solomon comes first because its field is far smaller, and can be a prime one.
_BUILDERS = {"reed-solomon": reed_solomon.build, "rank-metric": rank_metric.build}
_SLOW_SECONDS = 5


def algebraic_codes(job: Job, field: Field | None) -> Iterator[Code]:
    """The code of each method that has one over this field, or over a field of its choice."""
    for method, build in _BUILDERS.items():
        try:
            code = build(job, field)
        except (NoCodeError, LimitError):
            continue
        yield job.labelled(code, method)


def smallest_algebraic_code(job: Job) -> Code | None:
    """The first method's code, over the smallest field in which that method has one."""
    code = next(algebraic_codes(job, None), None)
    if code and code.method == "reed-solomon":  # rank-metric tries its fields in order itself
        length = sum(map(any, code.message.values()))
        order = next(field_orders(length - 1 if job.rate > 1 else 2))
        return job.labelled(reed_solomon.build(job, finite_field(order)), code.method)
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
