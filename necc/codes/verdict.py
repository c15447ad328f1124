"""Judging a code against Definitions 7 and 9."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from necc.codes.code import Code
from necc.codes.distance import Distance, minimum_distance, singleton_bound
from necc.network.graph import Receiver
from necc.network.receivers import Kind, check_kind, check_sinks, is_served, listed_receivers
from necc.work import Meter

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Report:
    """How one receiver fares."""

    receiver: Receiver
    capacity: int
    """C."""
    dimension: int
    """dim Φ."""
    distance: Distance | None
    """d_min; None where Φ = {0}."""
    full_dimension: int
    """min(ω, C)."""
    bound: int
    """The Singleton bound δ + 1."""
    served: bool
    """Whether the kind asks anything of this receiver."""

    @property
    def is_regular(self) -> bool:
        return not self.served or self.dimension == self.full_dimension

    @property
    def is_mds(self) -> bool | None:
        """None where the work limit left it open."""
        if not self.served:
            return True
        if not self.is_regular or self.distance is None or self.distance.upper < self.bound:
            return False
        return True if self.distance.lower == self.bound else None


@dataclass(frozen=True)
class Verdict:
    """Whether a code is MDS of a kind, with a report on each receiver."""

    kind: Kind
    receivers: tuple[Report, ...]

    @property
    def failures(self) -> tuple[Report, ...]:
        """The receivers that fail, those that lost dimension first."""
        failing = [report for report in self.receivers if report.is_mds is False]
        return tuple(sorted(failing, key=lambda report: report.is_regular))

    @property
    def is_mds(self) -> bool | None:
        """None where no receiver is known to fail, but the work limit left one open."""
        if self.failures:
            return False
        return True if all(report.is_mds for report in self.receivers) else None

    def table(self) -> pd.DataFrame:
        """One row a receiver. A distance that is undefined or not settled is missing."""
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
    code: Code, kind: str | None = None, sinks: Iterable[str | Receiver] | None = None
) -> Verdict:
    """Judge a code as the kind, and for the sinks, that it was made for, or as those given."""
    goal = check_kind(code.kind if kind is None else kind)
    named = code.sinks if sinks is None else check_sinks(code.network, sinks)
    receivers = listed_receivers(code.network, goal, named)
    meter = Meter("Finding the minimum distances")
    reports = []
    for number, receiver in enumerate(receivers):
        meter.done = number / len(receivers)
        reports.append(report_on(code, receiver, goal, meter))
    return Verdict(goal, tuple(reports))


def report_on(code: Code, receiver: Receiver, kind: Kind, meter: Meter | None = None) -> Report:
    capacity = code.network.capacity(receiver)
    return Report(
        receiver,
        capacity,
        len(code.message_basis(receiver)),
        minimum_distance(code, receiver, meter),
        min(code.rate, capacity),
        singleton_bound(capacity, code.rate),
        is_served(kind, capacity, code.rate),
    )
