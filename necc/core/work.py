"""Work limits, progress and cancelling for the searches that grow exponentially.

Work is counted in units of about a microsecond rather than timed, so that the same job gets the
same answer on every machine and under any load.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from math import inf
from numbers import Real

from necc.core import limits
from necc.core.checks import wrong
from necc.errors import LimitError

UNITS_PER_SECOND = 1_000_000
_UNITS_BETWEEN_REPORTS = 2_000

Watcher = Callable[[str, float], None]
"""Told the task and the share of it that is done. It may raise `Cancelled`."""

_seconds: ContextVar[float] = ContextVar("seconds", default=limits.WORK_SECONDS)
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def work_limit(seconds: float) -> Iterator[None]:
    """Allow each search inside the block about this many seconds of work (`math.inf` for any).

    A search that needs more raises `LimitError`.

    Arguments:
        seconds: The limit, in counted work rather than time.

    Yields:
        Nothing: it is for a `with` statement.

    Raises:
        InputError: If `seconds` is not a positive number.

    >>> import necc
    >>> with necc.work_limit(600):
    ...     code = necc.construct(necc.example("mesh"), rate=3)
    """
    if not isinstance(seconds, int | float | Real) or not seconds > 0:
        raise wrong("work limit", "a positive number of seconds", seconds)
    token = _seconds.set(seconds)
    try:
        yield
    finally:
        _seconds.reset(token)


def allowed_seconds() -> float:
    """The work limit in force."""
    return _seconds.get()


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    """Report the progress of all work inside the block to `watcher`."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


class Meter:
    """Counts the work of one search, and raises `LimitError` with `advice` past the limit.

    `share` gives the search only that part of the limit in force. Progress is `done` where the
    search sets it, and otherwise the part of the allowance that is spent.
    """

    def __init__(self, task: str, advice: str = "", share: float = 1.0) -> None:
        self.task = task
        self.advice = advice
        self.allowance = _seconds.get() * share * UNITS_PER_SECOND
        self.spent = 0.0
        self.done: float | None = None
        self._watcher = _watcher.get()
        self._next_report = 0.0

    def affords(self, units: float) -> bool:
        """Whether so much more work would stay within the allowance."""
        return self.allowance == inf or self.spent + units <= self.allowance

    def require(self, units: float) -> None:
        """Refuse now what would pass the limit later."""
        if not self.affords(units):
            raise self.refusal()

    def refusal(self) -> LimitError:
        """The error for work that is past the allowance."""
        return LimitError(
            f"{self.task} takes more than the work limit allows "
            f"(about {self.allowance / UNITS_PER_SECOND:g} s). {self.advice}".strip()
        )

    def spend(self, units: float) -> None:
        """Count some work. Every so often this checks the limit and reports the progress."""
        self.spent += units
        if self.spent >= self._next_report:
            self._next_report = min(self.spent + _UNITS_BETWEEN_REPORTS, self.allowance)
            self.require(0)
            if self._watcher:
                done = self.spent / self.allowance if self.done is None else self.done
                self._watcher(self.task, done)
