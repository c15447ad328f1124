"""Judging a code against Definitions 7 and 9."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from necc.checks import instance
from necc.codes.code import Code
from necc.codes.counterexample import Counterexample, counterexample
from necc.codes.report import Report, report_on
from necc.display import Summary, Tabular
from necc.kinds import Kind, check_kind, code_name
from necc.lazy import cached_property
from necc.network.graph import Receiver
from necc.network.receivers import check_distance, check_sinks, listed_receivers
from necc.words import counted
from necc.work import Meter

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, repr=False)
class Verdict(Tabular):
    """Whether a code is MDS of a kind (Definition 9), with a `Report` on each of its `receivers`.

    It is true in an `if` only where the goal is proven to be met.

    >>> import necc
    >>> necc.verify(necc.Code.from_generator([[1, 1, 1]], 2))
    This code of rate 1 over GF(2) is multicast MDS.
    receiver  C  dim Φ  d_min  bound  verdict
    t         3  1      3      3      MDS
    """

    kind: Kind
    receivers: tuple[Report, ...]
    code: Code
    distance: int | None = None
    """The d_min that is the goal wherever the Singleton bound is larger. None asks for MDS."""

    def __bool__(self) -> bool:
        return self.holds is True

    @property
    def holds(self) -> bool | None:
        """Whether the goal is met. None where the work limit left it open.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5), distance=2)
        >>> verdict.holds
        True
        """
        return _all_of([report.holds for report in self.receivers])

    @cached_property
    def counterexample(self) -> Counterexample | None:
        """Why the first of the `failures` fails. None if there are none.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5))
        >>> verdict.counterexample.errors
        {'e1': 4, 'e2': 4}
        """
        return counterexample(self.code, self.failures[0]) if self.failures else None

    @property
    def failures(self) -> tuple[Report, ...]:
        """The receivers that miss the goal, those that lost dimension first.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5))
        >>> [(str(report.receiver), report.bound) for report in verdict.failures]
        [('t', 3)]
        """
        failing = [report for report in self.receivers if report.holds is False]
        return tuple(sorted(failing, key=lambda report: report.is_regular))

    @property
    def is_mds(self) -> bool | None:
        """Whether every receiver meets its Singleton bound, whatever distance was the goal.

        It is None where no receiver is known to miss the bound, but one was left open.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5), distance=2)
        >>> verdict.is_mds
        False
        """
        return _all_of([report.is_mds for report in self.receivers])

    def summary(self) -> Summary:
        rest = [report for report in self.receivers if report.holds is not False]
        rows = [
            (
                r.receiver,
                r.capacity,
                r.dimension,
                r.distance or "undefined",
                r.bound if r.served else "–",
                r.finding,
            )
            for r in (*self.failures, *rest)
        ]
        verb = {True: "is", False: "is not", None: "may or may not be"}[self.holds]
        goal = f"a {code_name(self.kind, self.distance)}" if self.distance else f"{self.kind} MDS"
        heading = f"This code of rate {self.code.rate} over {self.code.field} {verb} {goal}"
        heading += (
            f": it fails {counted(len(self.failures), 'receiver')}." if self.failures else "."
        )
        notes = [str(self.counterexample)] if self.failures else []
        return Summary(
            heading, ("receiver", "C", "dim Φ", "d_min", "bound", "verdict"), rows, notes
        )

    def table(self) -> pd.DataFrame:
        """A pandas frame with a row for each receiver. An undefined or open d_min is missing.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5))
        >>> len(verdict.table())
        1
        """
        import pandas as pd

        rows = [
            (str(r.receiver), r.capacity, r.dimension, r.distance and r.distance.exact, r.bound)
            for r in self.receivers
        ]
        frame = pd.DataFrame(
            rows, columns=["receiver", "capacity", "dimension", "distance", "bound"]
        )
        frame["served"] = [report.served for report in self.receivers]
        frame["mds"] = pd.array([report.is_mds for report in self.receivers], dtype="boolean")
        return frame.astype({"distance": "Int64"}).set_index("receiver")


def verify(
    code: Code,
    kind: str | None = None,
    sinks: Iterable[str | Receiver] | None = None,
    distance: int | str | None = None,
) -> Verdict:
    """Judge a code by the kind, the sinks and the distance that it was made for, or by those given.

    Each receiver must have dim Φ = min(ω, C) and meet the Singleton bound d_min = δ + 1. With a
    `distance` D it needs only d_min ≥ min(D, δ + 1), and "full" asks for the bound again.

    >>> import necc
    >>> verdict = necc.verify(necc.Code.filled(necc.example("butterfly"), 1, 2, lambda: 1))
    >>> verdict.holds, [str(report.receiver) for report in verdict.failures]
    (False, ['d', 't1', 't2'])
    """
    code = instance(code, Code, "code")
    goal = check_kind(code.kind if kind is None else kind)
    named = code.sinks if sinks is None else check_sinks(code.network, sinks)
    asked = code.distance if distance is None else check_distance(distance)
    receivers = listed_receivers(code.network, goal, named)
    meter = Meter("Finding the minimum distances")
    reports = []
    for number, receiver in enumerate(receivers):
        meter.done = number / len(receivers)
        reports.append(report_on(code, receiver, goal, meter, asked))
    return Verdict(goal, tuple(reports), code, asked)


def _all_of(answers: list[bool | None]) -> bool | None:
    if False in answers:
        return False
    return None if None in answers else True
