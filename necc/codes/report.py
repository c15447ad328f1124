"""Judging a code at one receiver."""

from dataclasses import dataclass

from necc.codes.code import Code
from necc.codes.distance import Distance, minimum_distance, singleton_bound
from necc.core.work import Meter
from necc.network.graph import Receiver
from necc.network.kinds import Kind
from necc.network.receivers import is_served


@dataclass(frozen=True)
class Report:
    """How one receiver fares: it is MDS if dim Φ = min(ω, C) and d_min = δ + 1.

    >>> import necc
    >>> report = necc.verify(necc.Code.from_generator([[1, 1, 0]], 2)).receivers[0]
    >>> report.capacity, report.distance.exact, report.bound, report.finding
    (3, 2, 3, 'distance below the bound')
    """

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
    asked: int | None = None
    """The distance that was asked for in the place of the Singleton bound."""

    @property
    def is_regular(self) -> bool:
        """Whether dim Φ = min(ω, C), or nothing is asked of this receiver (Definition 7)."""
        return not self.served or self.dimension == self.full_dimension

    @property
    def goal(self) -> int:
        """The d_min that the receiver must have."""
        return min(self.bound, self.asked or self.bound)

    @property
    def holds(self) -> bool | None:
        """Whether it has full dimension and meets its `goal`, or is not `served`. None if open."""
        return self._reaches(self.goal)

    @property
    def is_mds(self) -> bool | None:
        """Whether it has full dimension and meets the bound, or is not `served`. None if open."""
        return self._reaches(self.bound)

    @property
    def finding(self) -> str:
        """The outcome in a few words."""
        if not self.served:
            return "nothing asked (C < ω)" if self.capacity else "out of reach"
        if not self.is_regular:
            return f"lost dimension: {self.dimension} of {self.full_dimension}"
        if self.holds is None:
            return "unsettled"
        if self.is_mds:
            return "MDS"
        if self.holds:
            return f"distance at least {self.goal}"
        return f"distance below {'the bound' if self.goal == self.bound else self.goal}"

    def _reaches(self, distance: int) -> bool | None:
        """Whether the dimension is full and d_min is at least `distance`. None if that is open."""
        if not self.served:
            return True
        if not self.is_regular or self.distance is None or self.distance.upper < distance:
            return False
        return True if self.distance.lower >= distance else None


def report_on(
    code: Code,
    receiver: Receiver,
    kind: Kind,
    meter: Meter | None = None,
    distance: int | None = None,
) -> Report:
    """Judge a code at one receiver, by the bound or by a smaller `distance`."""
    capacity = code.network.capacity(receiver)
    return Report(
        receiver,
        capacity,
        len(code.message_basis(receiver)),
        minimum_distance(code, receiver, meter, distance),
        min(code.rate, capacity),
        singleton_bound(capacity, code.rate),
        is_served(kind, capacity, code.rate),
        distance,
    )
