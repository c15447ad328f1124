"""The four kinds of code. A kind is only a family of receivers."""

from collections.abc import Iterable, Iterator
from typing import Literal, get_args

from necc import limits
from necc.errors import InputError, LimitError
from necc.network.graph import Network, Receiver
from necc.work import Meter

Kind = Literal["multicast", "broadcast", "dispersion", "generic"]
KINDS: tuple[Kind, ...] = get_args(Kind)

Sinks = tuple[str | Receiver, ...]
"""What a job is limited to; empty for no limit.

A name admits that node to the kind's family. A `Receiver` is served as it is, whatever the kind.
"""

# Each receiver is charged for what will be done with it, so that a refusal comes early.
_RECEIVER_COST = 2_000
_ADVICE = "Naming a few sinks would make the job smaller."


def check_kind(kind: object) -> Kind:
    for known in KINDS:
        if kind == known:
            return known
    raise InputError(f"“{kind}” is no kind of code. The kinds are {', '.join(KINDS)}.")


def check_rate(rate: object) -> int:
    if isinstance(rate, bool) or not hasattr(rate, "__index__") or rate.__index__() < 1:
        raise InputError(f"The rate must be a whole number of at least 1, not {rate!r}.")
    if rate.__index__() > limits.RATE:
        raise LimitError(f"The rate {rate} is above {limits.RATE}, the most that necc takes.")
    return rate.__index__()


def check_sinks(network: Network, sinks: Iterable[str | Receiver] | None) -> Sinks:
    sinks = [sinks] if isinstance(sinks, str | Receiver) else list(sinks or ())
    checked = [(sink, network.receiver(sink)) for sink in sinks]
    return tuple(dict.fromkeys(sink if isinstance(sink, str) else who for sink, who in checked))


def listed_receivers(network: Network, kind: Kind, sinks: Sinks = ()) -> list[Receiver]:
    """Every node for multicast and broadcast; the minimal receivers for the other kinds."""
    if kind in ("dispersion", "generic"):
        meter = Meter("Listing the minimal receivers", _ADVICE)
        family = []
        for receiver, _ in minimal_receivers(network, kind, sinks, meter):
            meter.spend(_RECEIVER_COST)
            family.append(receiver)
    else:
        family = [Receiver((node,)) for node in named_nodes(network, sinks)]
    return list(dict.fromkeys([*family, *(sink for sink in sinks if isinstance(sink, Receiver))]))


def named_nodes(network: Network, sinks: Sinks) -> list[str]:
    """The non-source nodes that a job admits to its family."""
    named = {sink for sink in sinks if isinstance(sink, str)} if sinks else set(network.nodes)
    return [node for node in network.nodes if node in named and node != network.source]


def is_served(kind: Kind, capacity: int, rate: int) -> bool:
    """Whether a code of this kind owes anything to a receiver of this capacity."""
    return capacity >= (rate if kind == "multicast" else 1)


def served_receivers(network: Network, rate: int, kind: Kind, sinks: Sinks = ()) -> list[Receiver]:
    """The receivers that a code must serve. It is an error if there are none."""
    capacities = {who: network.capacity(who) for who in listed_receivers(network, kind, sinks)}
    served = [who for who, capacity in capacities.items() if is_served(kind, capacity, rate)]
    if served:
        return served
    best = max(capacities, key=capacities.__getitem__, default=None)
    if best is None or not capacities[best]:
        raise InputError(f"No path leads from the source {network.source} to any receiver.")
    raise InputError(
        f"The rate {rate} is above every cut: the largest is C = {capacities[best]}, at {best}."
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
    if kind == "generic":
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
                meter.spend(3)
                if max(parts) >= most:
                    continue
                receiver = Receiver(channels=group) if kind == "generic" else Receiver(group)
                capacity = network.capacity(receiver)
                meter.spend(capacity_cost(network, capacity))
                if capacity > max(parts):
                    level[group] = capacity
                    yield receiver, capacity


def capacity_cost(network: Network, capacity: int) -> float:
    """The units of work that finding a capacity takes: one search for each path, and one more."""
    return 15 + (capacity + 1) * (2 + len(network.channels) / 5)
