"""What to tell a user whose construction is slow or has failed. All of it is tried or estimated."""

import warnings

from necc.algebra.fields import Field
from necc.construction.batched.algorithm import field_advice
from necc.construction.effort import BATCHED, rough_time
from necc.construction.impossibility import ImpossibleError
from necc.construction.job import Job
from necc.construction.registry import METHODS, Method
from necc.core.work import allowed_seconds
from necc.errors import NeccWarning, NoCodeError

_SLOW_SECONDS = 5
_FEASIBLE_SECONDS = 300  # of estimated work, which can be several times too low


def warn_if_slow(job: Job, field: Field | None) -> None:
    """Before a long run of Algorithm 1, name a method that would be quick."""
    is_slow = job.takes_longer_than(_SLOW_SECONDS) and not job.is_past_limit()
    if is_slow and (advice := _quick_method(job, field)):
        time = rough_time(min(job.effort.seconds, allowed_seconds()))
        warnings.warn(f"Algorithm 1 will take {time} here. {advice}", NeccWarning, stacklevel=3)


def remedies(job: Job, field: Field | None, method: str | None, error: Exception) -> list[str]:
    """Sentences on what would give a code after `method`, or the chooser, failed with `error`."""
    named: Method | None = METHODS[method] if method else None
    if isinstance(error, ImpossibleError):
        is_listed = "plan" in vars(job)  # the advice is not worth a long search of its own
        return [field_advice(job.plan) if is_listed else _quick_method(job, None)]
    if isinstance(error, NoCodeError) and not (named and named.is_algebraic):
        # Its message names a field that works, so only a code over this very field is news.
        code = job.algebraic_code(field) if named else None
        return [f"The method “{code.method}” gives a code over {field}."] if code else []
    found = [_quick_method(job, field)] if named or field else ["No other method has a code here."]
    if job.most_seconds <= allowed_seconds():
        if named and not named.is_stepwise:
            found.append(f"{BATCHED} gives a code.")
    elif job.effort.seconds <= _FEASIBLE_SECONDS:
        found.append(f"{BATCHED} finishes if the work limit is inf, but may take minutes.")
    return [remedy for remedy in found if remedy]


def _quick_method(job: Job, field: Field | None) -> str:
    """A sentence that names a method which has a code at once. Empty if there is none."""
    code = job.algebraic_code(field) or (field and job.algebraic_code(None))
    return f"The method “{code.method}” quickly gives a code over {code.field}." if code else ""
