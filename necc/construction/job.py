"""What every method is asked for."""

from __future__ import annotations

from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

from necc.algebra.fields import Field
from necc.checks import check_seed, instance
from necc.codes.code import Code
from necc.construction.effort import Effort, expected_effort, most_seconds
from necc.construction.plan import Plan, make_plan, refusal
from necc.construction.table import METHODS
from necc.kinds import Kind, check_kind
from necc.lazy import cached_property
from necc.network.cuts import redundancy
from necc.network.graph import Network, Receiver
from necc.network.receivers import Sinks, check_distance, check_rate, check_sinks, served_receivers
from necc.work import allowed_seconds


@dataclass(frozen=True)
class Job:
    """An MDS code of a rate and a kind, for all receivers or the named `sinks`.

    With a `distance`, each receiver needs only that d_min, or its Singleton bound if that is less.
    """

    network: Network
    rate: int
    kind: Kind
    sinks: Sinks = ()
    seed: int = 0
    distance: int | None = None

    @classmethod
    def checked(
        cls,
        network: Any,
        rate: Any,
        kind: Any,
        sinks: Any = (),
        seed: Any = 0,
        distance: Any = None,
    ) -> Job:
        """The job that a caller's arguments describe."""
        network = instance(network, Network, "network")
        named = check_sinks(network, sinks)
        rate, kind = check_rate(rate), check_kind(kind)
        return cls(network, rate, kind, named, check_seed(seed), check_distance(distance))

    @cached_property
    def receivers(self) -> list[Receiver]:
        """Those that the code must serve."""
        return served_receivers(self.network, self.rate, self.kind, self.sinks)

    @cached_property
    def plan(self) -> Plan:
        """The paths of all primary patterns. It is made only for a method that asks for it."""
        allowed = allowed_seconds()
        if self.takes_longer_than(allowed) and self.effort.least_seconds > allowed:
            raise refusal(self.network, self.rate, self.receivers, self.distance)
        return make_plan(self.network, self.rate, self.receivers, True, self.distance)

    @cached_property
    def effort(self) -> Effort:
        """What Algorithm 1 is expected to cost."""
        return expected_effort(self.network, self.rate, self.receivers, self.distance)

    def takes_longer_than(self, seconds: float) -> bool:
        """Whether Algorithm 1 is expected to. A small job is told without sampling it."""
        return self.most_seconds > seconds and self.effort.seconds > seconds

    @cached_property
    def most_seconds(self) -> float:
        """A bound on what Algorithm 1 costs, which takes no sampling."""
        return most_seconds(self.network, self.rate, self.receivers, self.distance)

    def symbols_needed(self, receiver: Receiver) -> int:
        """How many independent symbols must reach a receiver: C, or fewer for a small distance."""
        capacity = self.network.capacity(receiver)
        return min(capacity, self.rate) + redundancy(capacity, self.rate, self.distance)

    def built_by(self, method: str, field: Field | None) -> Code:
        """The code of one method in the table."""
        module = import_module(f"necc.construction.{METHODS[method].module}")
        return self.labelled(module.build(self, field), method)

    def labelled(self, code: Code, method: str | None) -> Code:
        """The code, with what it was made for and by which method."""
        return replace(
            code, kind=self.kind, sinks=self.sinks, method=method, distance=self.distance
        )
