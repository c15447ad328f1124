"""What every method is asked for."""

from __future__ import annotations

import warnings
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import import_module
from typing import Any

from necc.algebra.fields import Field
from necc.codes.code import Code
from necc.construction.effort import Effort, expected_effort, is_surely_past_limit, most_seconds
from necc.construction.plan import Plan, make_plan, refusal
from necc.construction.registry import ALGEBRAIC, METHODS
from necc.core.checks import check_seed, instance
from necc.core.lazy import cached_property
from necc.core.work import allowed_seconds
from necc.errors import LimitError, NeccWarning, NoCodeError
from necc.network.cuts import redundancy
from necc.network.graph import Network, Receiver
from necc.network.kinds import Kind, check_kind
from necc.network.receivers import (
    Sinks,
    check_distance,
    check_rate,
    check_sinks,
    served_receivers,
    unserved_sinks_notice,
)

_UNDERESTIMATE = 30  # the work is taken never to be more than this many times the `effort`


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
        """The job that a caller's arguments describe. It warns of sinks that cannot be served."""
        network = instance(network, Network, "network")
        named = check_sinks(network, sinks)
        rate, kind = check_rate(rate), check_kind(kind)
        job = cls(network, rate, kind, named, check_seed(seed), check_distance(distance))
        if notice := unserved_sinks_notice(network, rate, kind, named):
            _ = job.receivers  # if no sink is left, that is an error instead
            warnings.warn(notice, NeccWarning, stacklevel=3)
        return job

    @cached_property
    def receivers(self) -> list[Receiver]:
        """The receivers that the code must serve."""
        return served_receivers(self.network, self.rate, self.kind, self.sinks)

    @cached_property
    def by_capacity(self) -> dict[int, Receiver]:
        """The first receiver of each capacity, the widest first."""
        first = {self.network.capacity(receiver): receiver for receiver in self.receivers[::-1]}
        return dict(sorted(first.items(), reverse=True))

    @cached_property
    def plan(self) -> Plan:
        """The paths of all primary patterns. It is made only for a method that asks for it."""
        if self.is_past_limit():
            raise refusal(self.network, self.rate, self.receivers, self.distance)
        return make_plan(self.network, self.rate, self.receivers, True, self.distance)

    @cached_property
    def effort(self) -> Effort:
        """What Algorithm 1 is expected to cost."""
        return expected_effort(self.network, self.rate, self.receivers, self.distance)

    def takes_longer_than(self, seconds: float) -> bool:
        """Whether Algorithm 1 is expected to take more than `seconds`."""
        return self.most_seconds > seconds and self.effort.seconds > seconds

    def is_past_limit(self) -> bool:
        """Whether Algorithm 1 would be refused, now or midway, under the work limit in force."""
        allowed = allowed_seconds()
        if self.most_seconds <= allowed or self.effort.seconds * _UNDERESTIMATE <= allowed:
            return False
        if self.effort.least_seconds > allowed:
            return True
        if allowed not in self._sampled:
            goal = (self.network, self.rate, self.receivers, self.distance)
            self._sampled[allowed] = is_surely_past_limit(*goal)
        return self._sampled[allowed]

    @cached_property
    def _sampled(self) -> dict[float, bool]:
        """What `is_past_limit` has found by sampling, for each work limit."""
        return {}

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

    def algebraic_code(self, field: Field | None) -> Code | None:
        """The code of the first method that needs no error patterns and has one."""
        for method in ALGEBRAIC:
            with suppress(NoCodeError, LimitError):
                return self.built_by(method, field)
        return None

    def labelled(self, code: Code, method: str | None) -> Code:
        """The code, with what it was made for and by which method."""
        return replace(
            code, kind=self.kind, sinks=self.sinks, method=method, distance=self.distance
        )
