"""Judging a code against Definitions 7 and 9."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from necc.codes.code import Code
from necc.codes.counterexample import Counterexample, counterexample
from necc.codes.report import Report, report_on
from necc.core.checks import instance
from necc.core.display import Summary, Tabular
from necc.core.lazy import cached_property
from necc.core.work import Meter
from necc.errors import NeccWarning
from necc.network.graph import Receiver
from necc.network.kinds import Kind, check_kind, code_name
from necc.network.receivers import (
    Sinks,
    check_distance,
    check_sinks,
    is_served,
    listed_receivers,
    unserved_sinks_notice,
    why_none_is_served,
)
from necc.words import counted, listed

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, repr=False)
class Verdict(Tabular):
    """Whether a code is MDS of a kind (Definition 9), with a `Report` on each of its `receivers`.

    It is true in an `if` only where the goal is proved to be met, at one receiver or more.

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
    sinks: Sinks = ()
    """The receivers that the verdict is limited to, if it is."""

    def __bool__(self) -> bool:
        return self.holds is True

    @property
    def holds(self) -> bool | None:
        """Whether the goal is met. None where the work limit left it open.

        It is False where no receiver was `judged`, and `reason` then says why.

        >>> import necc
        >>> verdict = necc.verify(necc.Code.from_generator([[1, 1, 0]], 5), distance=2)
        >>> verdict.holds
        True
        """
        return all_of([report.holds for report in self.judged])

    @property
    def judged(self) -> tuple[Report, ...]:
        """The receivers that the kind asks something of. Multicast leaves out those with C < ω.

        >>> import necc
        >>> [str(report.receiver) for report in necc.verify(necc.example("routing")).judged]
        ['t1', 'c', 't2']
        """
        return tuple(report for report in self.receivers if report.served)

    @property
    def reason(self) -> str:
        """Why no receiver was judged. Empty if one was.

        >>> import necc
        >>> necc.verify(necc.Code.random(necc.example("butterfly"), 3, 2)).reason
        'The rate 3 is above every cut: the largest is C = 2, at t1.'
        """
        if self.judged:
            return ""
        network = self.code.network
        capacities = {report.receiver: report.capacity for report in self.receivers}
        reason = why_none_is_served(network, self.code.rate, capacities)
        if len(network.nodes) == 2 and network.channels:
            reason += " A generator matrix has a row for each message symbol: is it transposed?"
        return reason

    @property
    def notice(self) -> str:
        """A warning of named sinks that were not judged. Empty if there are none."""
        return unserved_sinks_notice(self.code.network, self.code.rate, self.kind, self.sinks)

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
        return all_of([report.is_mds for report in self.judged])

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
        notes = [self.reason, self.notice, str(self.counterexample or "")]
        columns = ("receiver", "C", "dim Φ", "d_min", "bound", "verdict")
        return Summary(self.sentence, columns, rows, list(filter(None, notes)))

    @property
    def sentence(self) -> str:
        """What was shown, and no more.

        >>> import necc
        >>> print(necc.verify(necc.Code.from_generator([[1, 1, 0]], 5), distance=2).sentence)
        This code of rate 1 over GF(5) is a multicast code with d_min ≥ 2 at every receiver.
        """
        subject = f"code of rate {self.code.rate} over {self.code.field}"
        if not self.judged:
            return f"No receiver was judged, so this {subject} is not shown to be {self.kind} MDS."
        start = f"This {subject}"
        if self.sinks:
            network, rate = self.code.network, self.code.rate
            named = (t for t in self.sinks if is_served(self.kind, network.capacity(t), rate))
            start = f"For {listed(map(str, named))} only, this {subject}"
        asked = self.distance
        goal = f"a {code_name(self.kind, asked)}" if asked else f"{self.kind} MDS"
        if self.failures:
            return f"{start} is not {goal}: it fails {counted(len(self.failures), 'receiver')}."
        if not self.holds or not asked:
            return f"{start} {'is' if self.holds else 'may or may not be'} {goal}."
        reaching = sum(report.bound >= asked for report in self.judged)
        if not reaching:
            best = max(report.bound for report in self.judged)
            return (
                f"{start} is {self.kind} MDS, but no code has the distance {asked} that was asked "
                f"for: the Singleton bound allows at most {best}."
            )
        start += f" is a {self.kind} code with d_min ≥ {asked}"
        if reaching == len(self.judged):
            return f"{start} at every receiver."
        return (
            f"{start} at {reaching:,} of {len(self.judged):,} receivers. The others meet their "
            "Singleton bound, which is smaller."
        )

    def table(self) -> pd.DataFrame:
        """The reports as a table.

        Returns:
            A pandas frame with a row for each receiver. An undefined or open d_min is missing, and
            so is `mds` where it is open or the receiver was not judged.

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
        frame["mds"] = pd.array([r.is_mds if r.served else None for r in self.receivers], "boolean")
        return frame.astype({"distance": "Int64"}).set_index("receiver")


def verify(
    code: Code,
    kind: str | None = None,
    sinks: Iterable[str | Receiver] | None = None,
    distance: int | str | None = None,
) -> Verdict:
    """Judge whether a code is MDS (Definition 9).

    Each receiver must have dim Φ = min(ω, C) and meet the Singleton bound d_min = δ + 1.

    Arguments:
        code: The code to judge.
        kind: "multicast", "broadcast", "dispersion" or "generic". By default the code's own.
        sinks: Limits the verdict to these receivers. By default the code's own. A `NeccWarning`
            names any that cannot get the rate, and so are not judged.
        distance: A number D asks only for d_min ≥ min(D, δ + 1), and "full" for the bound. By
            default the code's own.

    Returns:
        A `Verdict`. It is true only if some receiver was judged and all of those pass.

    Raises:
        InputError: If there is no such kind or sink.
        LimitError: If the collections or channel sets are too many to list.

    >>> import necc
    >>> verdict = necc.verify(necc.Code.filled(necc.example("butterfly"), 1, 2, lambda: 1))
    >>> verdict.holds, [str(report.receiver) for report in verdict.failures]
    (False, ['d', 't1', 't2'])
    """
    code = instance(code, Code, "code")
    goal = check_kind(code.kind if kind is None else kind)
    named = code.sinks if sinks is None else check_sinks(code.network, sinks)
    asked = code.distance if distance is None else check_distance(distance)
    verdict = judge(code, goal, named, asked)
    if verdict.notice:
        warnings.warn(verdict.notice, NeccWarning, stacklevel=2)
    return verdict


def judge(code: Code, kind: Kind, sinks: Sinks = (), distance: int | None = None) -> Verdict:
    """`verify` for a goal that is already checked, and without its warning."""
    receivers = listed_receivers(code.network, kind, sinks)
    meter = Meter("Finding the minimum distances")
    reports = []
    for number, receiver in enumerate(receivers):
        meter.done = number / len(receivers)
        reports.append(report_on(code, receiver, kind, meter, distance))
    return Verdict(kind, tuple(reports), code, distance, sinks)


def all_of(answers: list[bool | None]) -> bool | None:
    """True if there are answers and all are true, and None if only open ones prevent that."""
    if False in answers or not answers:
        return False
    return None if None in answers else True
