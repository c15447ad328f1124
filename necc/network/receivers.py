"""The receivers that a code of each kind must serve."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from necc.core import costs, limits
from necc.core.checks import is_whole, list_of, whole_number
from necc.core.work import Meter
from necc.errors import InputError, LimitError
from necc.network.kinds import KINDS, Kind
from necc.network.parts import Receiver
from necc.words import listed

if TYPE_CHECKING:
    from necc.network.graph import Network

Sinks = tuple[str | Receiver, ...]
"""What a job is limited to; empty for no limit.

A name admits that node to the kind's family. A `Receiver` is served as it is, whatever the kind.
"""

_ADVICE = "The kind broadcast has far fewer receivers. Naming fewer sinks may also help."


def check_rate(value: object) -> int:
    """ω as a whole number within the limit."""
    rate = whole_number(value, "rate", least=1)
    if rate > limits.RATE:
        raise LimitError(f"The rate {rate} is above {limits.RATE}, the most that necc takes.")
    return rate


def check_distance(value: object) -> int | None:
    """The d_min to ask for. None and "full" both ask for the Singleton bound."""
    if value is None or (isinstance(value, str) and value == "full"):
        return None
    return whole_number(value, "distance", least=1)


def check_sinks(network: Network, sinks: Any) -> Sinks:
    """Names stay names, and anything else becomes a `Receiver` of this network."""
    if isinstance(sinks, str | Receiver) or is_whole(sinks):
        sinks = [sinks]
    checked: list[str | Receiver] = []
    for sink in [] if sinks is None else list_of(sinks, "sinks"):
        receiver = network.receiver(sink)
        checked.append(str(sink) if isinstance(sink, str) or is_whole(sink) else receiver)
    return tuple(dict.fromkeys(checked))


def listed_receivers(network: Network, kind: Kind, sinks: Sinks = ()) -> list[Receiver]:
    """Every node for multicast and broadcast; the minimal receivers for the other kinds."""
    if not KINDS[kind].of_single_nodes:
        meter = Meter("Listing the minimal receivers", _ADVICE)
        family = []
        for receiver, _ in minimal_receivers(network, kind, sinks, meter):
            meter.spend(costs.LISTED_RECEIVER)
            family.append(receiver)
    else:
        family = [Receiver((node,)) for node in named_nodes(network, sinks)]
    return list(dict.fromkeys([*family, *(sink for sink in sinks if isinstance(sink, Receiver))]))


def named_nodes(network: Network, sinks: Sinks) -> list[str]:
    """The non-source nodes that a job admits to its family."""
    named = {sink for sink in sinks if isinstance(sink, str)} if sinks else set(network.nodes)
    return [node for node in network.nodes if node in named and node != network.source]


def is_served(kind: Kind, capacity: int, rate: int) -> bool:
    """Whether a code of this kind must serve a receiver of this capacity."""
    return capacity >= (1 if KINDS[kind].serves_below_rate else rate)


def served_receivers(network: Network, rate: int, kind: Kind, sinks: Sinks = ()) -> list[Receiver]:
    """The receivers that a code must serve. It is an error if there are none."""
    capacities = {who: network.capacity(who) for who in listed_receivers(network, kind, sinks)}
    served = [who for who, capacity in capacities.items() if is_served(kind, capacity, rate)]
    if not served:
        raise InputError(why_none_is_served(network, rate, capacities))
    return served


def why_none_is_served(network: Network, rate: int, capacities: Mapping[Receiver, int]) -> str:
    """A sentence on why a code would serve none of the receivers with these capacities."""
    best = max(capacities, key=capacities.__getitem__, default=None)
    if best is None or not capacities[best]:
        return f"No path leads from the source {network.source} to any receiver."
    return f"The rate {rate} is above every cut: the largest is C = {capacities[best]}, at {best}."


def unserved_sinks_notice(network: Network, rate: int, kind: Kind, sinks: Sinks) -> str:
    """A warning of the named sinks that a code of this kind leaves out. Empty if there are none."""
    capacities = ((sink, network.capacity(sink)) for sink in sinks)
    left_out = [f"{sink} (C = {c})" for sink, c in capacities if not is_served(kind, c, rate)]
    if not left_out:
        return ""
    noun, them = ("sinks", "them") if left_out[1:] else ("sink", "it")
    return (
        f"The named {noun} {listed(left_out)} cannot get the rate {rate} under any code, "
        f"so a {kind} code asks nothing of {them}."
    )


def minimal_receivers(
    network: Network, kind: Kind, sinks: Sinks, meter: Meter, enough: int | None = None
) -> Iterator[tuple[Receiver, int]]:
    """The collections (for generic, channel sets) that lose capacity when any member is dropped,
    smallest first, each with its C. The rest are MDS when these are.

    Capacity is submodular, so every subset of such a set is one too. A set whose capacity is
    `enough` is not enlarged.
    """
    members = named_nodes(network, sinks)
    of_channels = KINDS[kind].of_channels
    if of_channels:
        named = set(members)
        members = [channel.id for channel in network.channels if channel.head in named]
    most = len(network.outgoing(network.source))
    most = most if enough is None else min(most, enough)
    level: dict[tuple[str, ...], int] = {(): 0}
    place = {member: index for index, member in enumerate(members)}
    while level:
        smaller, level = level, {}
        for base, base_capacity in smaller.items():
            if base_capacity >= most:
                continue
            for member in members[place[base[-1]] + 1 if base else 0 :]:
                group = (*base, member)
                parts = [smaller.get(group[:i] + group[i + 1 :], most) for i in range(len(group))]
                meter.spend(costs.CANDIDATE_RECEIVER)
                if max(parts) >= most:
                    continue
                receiver = Receiver(channels=group) if of_channels else Receiver(group)
                capacity = network.capacity(receiver)
                meter.spend(costs.capacity(len(network.channels), capacity))
                if capacity > max(parts):
                    level[group] = capacity
                    yield receiver, capacity
