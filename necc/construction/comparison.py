"""Algorithm 1 and the algebraic methods side by side on one job: field, work and guarantee."""

from contextlib import suppress
from dataclasses import dataclass

from necc.codes.code import Code
from necc.construction.batched.algorithm import sufficient_size
from necc.construction.effort import rough_time
from necc.construction.job import Job
from necc.construction.registry import ALGEBRAIC, DEFAULT_METHOD, METHODS
from necc.errors import LimitError, NoCodeError
from necc.words import counted

_COMPARED = (DEFAULT_METHOD, *ALGEBRAIC)


@dataclass(frozen=True)
class Attempt:
    """How one method fares, over the field that it picks itself."""

    method: str
    code: Code | None
    obstacle: str
    """Why there is no code."""
    work: str
    guarantee: str
    """When the method is sure to give a code, in words that follow "It works"."""

    @property
    def title(self) -> str:
        return METHODS[self.method].title


def compare_methods(job: Job, seconds: float = 1.0) -> tuple[Attempt, ...]:
    """Try each method. Algorithm 1 is only estimated if it needs more than `seconds`."""
    try:
        sizes = job_sizes(job, seconds)
    except LimitError as error:
        return tuple(Attempt(m, None, str(error), "unknown", "not known here.") for m in _COMPARED)
    attempts = []
    for name in _COMPARED:
        method, code, obstacle = METHODS[name], None, ""
        if method.is_algebraic or not job.takes_longer_than(seconds):
            try:
                code = job.built_by(name, None)
            except (NoCodeError, LimitError) as error:
                obstacle = str(error)
        else:
            time = rough_time(job.effort.seconds)
            obstacle = f"{method.title} was not run, because it would take {time}."
        work, guarantee = method.work.format(**sizes), method.guarantee.format(**sizes)
        attempts.append(Attempt(name, code, obstacle, work, guarantee))
    return tuple(attempts)


def job_sizes(job: Job, seconds: float) -> dict[str, str]:
    """What the sentences in the table of methods say about this job, by the names in braces."""
    receivers, points = len(job.receivers), len(job.network.outgoing(job.network.source))
    needs_points = job.rate > 1 and points > 3
    return {
        "flows": counted(receivers, "flow"),
        "receivers": counted(receivers, "element"),
        "degree": str(max(map(job.symbols_needed, job.receivers))),
        "point_field": "every field" + (f" with at least {points - 1} elements" * needs_points),
        **_pattern_sizes(job, seconds),
    }


def _pattern_sizes(job: Job, seconds: float) -> dict[str, str]:
    """The number of patterns and the field that they need, in words. Estimated if slow to count."""
    with suppress(LimitError):
        if not job.takes_longer_than(seconds):
            return {
                "patterns": counted(len(job.plan), "primary case"),
                "pattern_field": f"more than {sufficient_size(job.plan)} elements",
            }
    patterns = round(float(f"{job.effort.patterns:.2g}"))
    count = f"about {patterns:,}" if patterns < 10**12 else "over 10¹²"
    return {"patterns": f"{count} primary cases", "pattern_field": "more elements than cases"}
