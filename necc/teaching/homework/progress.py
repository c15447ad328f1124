"""Work that is done once for each student, under one progress bar."""

from collections.abc import Callable, Sequence
from math import inf
from typing import TypeVar

from necc.core.work import UNITS_PER_SECOND, Meter, watched

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")


def map_with_progress(
    task: str, items: Sequence[_Item], work: Callable[[_Item], _Result]
) -> list[_Result]:
    """The results of `work`. Its own small searches report no progress, which would flicker."""
    meter = Meter(task, share=inf)
    results: list[_Result] = []
    for item in items:
        meter.done = len(results) / len(items)
        meter.spend(UNITS_PER_SECOND)  # enough to be reported every time
        with watched(lambda task, done: None):
            results.append(work(item))
    return results
