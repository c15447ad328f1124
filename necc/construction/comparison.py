"""Algorithm 1 and the algebraic methods side by side on one job: field, work and guarantee."""

from contextlib import suppress
from dataclasses import dataclass

from necc.codes.code import Code
from necc.construction.batched import sure_size
from necc.construction.effort import about
from necc.construction.job import Job
from necc.construction.methods import build
from necc.construction.table import ALGEBRAIC, METHODS
from necc.errors import LimitError, NoCodeError
from necc.words import counted


@dataclass(frozen=True)
class Attempt:
    """How one method fares, over the field that it picks itself."""

    method: str
    code: Code | None
    patterns: int | None
    """The pairs (t, ρ) that it handles: an estimate where it did not run."""
    work: str
    guarantee: str
    """When the method is sure to give a code, in words that follow "It works"."""
    obstacle: str = ""
    """Why there is no code."""

    @property
    def title(self) -> str:
        return METHODS[self.method].title


def compare_methods(job: Job, seconds: float = 1.0) -> tuple[Attempt, ...]:
    """Try each method. Algorithm 1 is only estimated if it needs more than `seconds`."""
    try:
        degree = max(map(job.symbols_needed, job.receivers))
    except LimitError as error:
        return tuple(
            Attempt(m, None, None, "unknown", "not known here.", str(error))
            for m in ("batched", *ALGEBRAIC)
        )
    count, length = len(job.receivers), len(job.network.outgoing(job.network.source))
    size = f"every field with at least {length - 1} elements"
    forwarding = (
        "wherever relays can simply forward, over "
        f"{size if job.rate > 1 and length > 3 else 'every field'}."
    )
    flows = counted(count, "flow")
    ordinary = (
        f"on every network, in the extension of degree {degree} of any field with more than "
        f"{counted(count, 'element')}, and often of a much smaller one."
    )
    promises = {
        "reed-solomon": (flows, forwarding),
        "rank-metric": (f"{flows} and an ordinary code", ordinary),
    }
    others = (_algebraic(job, m, *promises.get(m, ("unknown", "not known."))) for m in ALGEBRAIC)
    return _algorithm_1(job, seconds), *others


def _algorithm_1(job: Job, seconds: float) -> Attempt:
    always = "on every network, over every field with more than {} elements."
    with suppress(LimitError):
        if not job.takes_longer_than(seconds):
            code, pairs = build(job, None, "batched"), len(job.plan)
            work = counted(pairs, "error pattern")
            return Attempt("batched", code, pairs, work, always.format(sure_size(job.plan)))
    patterns, time = round(float(f"{job.effort.patterns:.2g}")), about(job.effort.seconds)
    count = f"about {patterns:,}" if patterns < 10**12 else "over 10¹²"
    guarantee = "on every network, over every field with more elements than patterns."
    obstacle = f"Algorithm 1 was not run, because it would take {time}."
    return Attempt("batched", None, patterns, f"{count} error patterns", guarantee, obstacle)


def _algebraic(job: Job, method: str, work: str, guarantee: str) -> Attempt:
    try:
        return Attempt(method, build(job, None, method), 0, work, guarantee)
    except (NoCodeError, LimitError) as error:
        return Attempt(method, None, 0, work, guarantee, str(error))
