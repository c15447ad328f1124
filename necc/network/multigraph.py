"""The graph under a network: its nodes, channels and receivers, by name and by position.

Cuts and patterns are written for this class. `graph.Network` adds them as methods.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import networkx as nx

from necc import limits
from necc.checks import list_of, name_of, names_of, wrong
from necc.errors import CycleError, InputError, LimitError
from necc.lazy import cached_property
from necc.network.flow import Flows, Wiring
from necc.network.masks import mask_of, masks_by_node, members

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
"""What no name may hold: these cannot be shown, or cannot be written to XML."""


class Channel(NamedTuple):
    """A unit-capacity channel e from tail(e) to head(e).

    >>> import necc
    >>> necc.example("triangle").channels[0]
    Channel(id='e1', tail='s', head='i')
    """

    id: str
    tail: str
    head: str


@dataclass(frozen=True)
class Receiver:
    """Whoever observes channels: a node t, a collection T of `nodes`, or a set ξ of `channels`.

    Wherever a receiver is asked for, a node's name or a list of names will do too.

    >>> import necc
    >>> necc.example("butterfly").capacity(necc.Receiver(channels=("e3", "e4")))
    1
    """

    nodes: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for part in ("nodes", "channels"):
            names = getattr(self, part)
            if type(names) is not tuple or not all(type(name) is str for name in names):
                object.__setattr__(self, part, tuple(names_of(names, f"receiver's {part}")))

    def __str__(self) -> str:
        if len(self.nodes) == 1:
            return self.nodes[0]
        return "{" + ", ".join(self.nodes or self.channels) + "}"


ReceiverLike = Receiver | str | int | Iterable[str]
"""A receiver, a node's name, or the names of a collection."""


@dataclass(frozen=True, repr=False)
class Multigraph:
    """An immutable directed acyclic multigraph with one source."""

    source: str
    nodes: tuple[str, ...]
    channels: tuple[Channel, ...]
    order: tuple[str, ...] = field(init=False, compare=False)
    """The nodes in ancestral order: the source first, and every tail before its head."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "source", name_of(self.source, "source"))
        object.__setattr__(self, "nodes", tuple(names_of(self.nodes, "nodes")))
        object.__setattr__(
            self, "channels", tuple(map(_channel, list_of(self.channels, "channels")))
        )
        check_size(len(self.nodes), len(self.channels))
        _check_names("node", self.nodes)
        _check_names("channel", [channel.id for channel in self.channels])
        if self.source not in self.node_index:
            raise InputError(f"The source “{self.source}” is not a node of the network.")
        for channel in self.channels:
            for end in (channel.tail, channel.head):
                if end not in self.node_index:
                    raise InputError(f"Channel {channel.id} touches “{end}”, which is not a node.")
        object.__setattr__(self, "order", self._ancestral_order())
        for name in self.incoming(self.source):
            raise InputError(
                f"Channel {name} leads from {self.channel(name).tail} into the source "
                f"{self.source}, which must have no incoming channels."
            )

    def channel(self, name: str) -> Channel:
        """The channel with this id.

        >>> import necc
        >>> necc.example("butterfly").channel("e7")
        Channel(id='e7', tail='c', head='d')
        """
        return self.channels[self.indices([name_of(name, "channel")])[0]]

    def incoming(self, node: str) -> tuple[str, ...]:
        """In(i): the real channels into a node.

        >>> import necc
        >>> necc.example("butterfly").incoming("c")
        ('e4', 'e5')
        """
        return self.ids(self.entering[self._locate(node)])

    def outgoing(self, node: str) -> tuple[str, ...]:
        """Out(i): the channels that leave a node.

        >>> import necc
        >>> necc.example("butterfly").outgoing("d")
        ('e8', 'e9')
        """
        return self.ids(self.leaving[self._locate(node)])

    def capacity(self, receiver: ReceiverLike) -> int:
        """C: the most channel-disjoint paths from the source to the receiver.

        >>> import necc
        >>> necc.example("butterfly").capacity("t1")
        2
        """
        return self.flows(receiver).capacity

    def receiver(self, who: ReceiverLike) -> Receiver:
        """Check a receiver against the network, and put its members in the network's order.

        >>> import necc
        >>> necc.example("butterfly").receiver(["t2", "t1"]).nodes
        ('t1', 't2')
        """
        if not isinstance(who, Receiver):
            who = Receiver(tuple(names_of(who, "receiver")))
        if bool(who.nodes) == bool(who.channels):
            raise InputError("A receiver is one or more nodes, or else one or more channels.")
        if self.source in who.nodes:
            raise InputError(f"{self.source} is the source, so it cannot be a receiver.")
        if who.channels:
            return Receiver(channels=self.ids(self.mask(who.channels)))
        return Receiver(tuple(sorted(set(who.nodes), key=self._locate)))

    def observed(self, receiver: ReceiverLike) -> tuple[str, ...]:
        """The channels that a receiver sees: In(t), In(T) or ξ.

        >>> import necc
        >>> necc.example("butterfly").observed(["a", "t1"])
        ('e1', 'e3', 'e8')
        """
        return self.ids(self.flows(receiver).observed)

    def flows(self, receiver: ReceiverLike) -> Flows:
        """The flow problems of one receiver."""
        if isinstance(receiver, str | Receiver) and receiver in self._node_flows:
            return self._node_flows[receiver]
        receiver = self.receiver(receiver)
        observed = self.mask(receiver.channels)
        for node in receiver.nodes:
            observed |= self.entering[self.node_index[node]]
        flows = Flows(self.wiring, observed)
        # Single nodes are asked for again and again; collections are too many to keep.
        if len(receiver.nodes) == 1:
            flows = self._node_flows.setdefault(receiver, flows)
            self._node_flows[receiver.nodes[0]] = flows
        return flows

    # The algorithms work on positions in `nodes` and `channels`, and on masks of channels.

    def upstream(self, receiver: ReceiverLike) -> tuple[str, ...]:
        """The channels on some path into a receiver."""
        return self.ids(self.flows(receiver).upstream)

    def chosen(self, channels: Any, argument: str) -> tuple[str, ...]:
        """The channels that a caller names, checked and without repeats."""
        names = tuple(dict.fromkeys(names_of(channels, argument)))
        self.indices(names)
        return names

    def indices(self, channels: Iterable[str]) -> list[int]:
        """The places of these channels in `channels`."""
        try:
            return [self.channel_index[name] for name in channels]
        except KeyError as error:
            raise InputError(f"The network has no channel “{error.args[0]}”.") from None

    def mask(self, channels: Iterable[str]) -> int:
        """These channels as the bits of one number."""
        return mask_of(self.indices(channels))

    def ids(self, mask: int) -> tuple[str, ...]:
        """The channels of a mask."""
        return self.named(members(mask))

    def named(self, indices: Iterable[int]) -> tuple[str, ...]:
        """The channels at these places."""
        return tuple(self.channels[index].id for index in indices)

    def ancestral(self, mask: int) -> list[int]:
        """The channels of a mask in ancestral order."""
        return sorted(members(mask), key=self.channel_rank.__getitem__)

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def channel_index(self) -> dict[str, int]:
        return {channel.id: index for index, channel in enumerate(self.channels)}

    @cached_property
    def tails(self) -> list[int]:
        return [self.node_index[channel.tail] for channel in self.channels]

    @cached_property
    def heads(self) -> list[int]:
        return [self.node_index[channel.head] for channel in self.channels]

    @cached_property
    def entering(self) -> list[int]:
        return masks_by_node(self.heads, len(self.nodes))

    @cached_property
    def leaving(self) -> list[int]:
        return masks_by_node(self.tails, len(self.nodes))

    @cached_property
    def above(self) -> list[int]:
        """For each node, the channels upstream of it."""
        masks = list(self.entering)
        for channel in self.channel_order:
            masks[self.heads[channel]] |= masks[self.tails[channel]]
        return masks

    @cached_property
    def channel_order(self) -> list[int]:
        """The channels in ancestral order, those of one tail together."""
        return [e for node in self.order for e in members(self.leaving[self.node_index[node]])]

    @cached_property
    def channel_rank(self) -> dict[int, int]:
        """Each channel's place in `channel_order`."""
        return {channel: place for place, channel in enumerate(self.channel_order)}

    @cached_property
    def wiring(self) -> Wiring:
        source = self.node_index[self.source]
        return Wiring(
            source, self.tails, self.heads, self.entering, self.leaving, self.channel_rank
        )

    @cached_property
    def _node_flows(self) -> dict[str | Receiver, Flows]:
        return {}

    @cached_property
    def _hash(self) -> int:
        return hash((self.source, self.nodes, self.channels))

    def _locate(self, node: str) -> int:
        node = name_of(node, "node")
        if node not in self.node_index:
            raise InputError(f"The network has no node “{node}”.")
        return self.node_index[node]

    def _ancestral_order(self) -> tuple[str, ...]:
        graph = nx.DiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from((channel.tail, channel.head) for channel in self.channels)
        try:
            return tuple(
                nx.lexicographical_topological_sort(
                    graph, key=lambda node: -1 if node == self.source else self.node_index[node]
                )
            )
        except nx.NetworkXUnfeasible:
            raise CycleError([tail for tail, _ in nx.find_cycle(graph)]) from None

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        # The cached hash holds in this process only.
        return type(self), (self.source, self.nodes, self.channels)


def check_size(nodes: int, channels: int) -> None:
    """Refuse a network past the limits, before anything is built for it."""
    for count, limit, what in (
        (channels, limits.CHANNELS, "channels"),
        (nodes, limits.NODES, "nodes"),
    ):
        if count > limit:
            raise LimitError(
                f"The network has more than {limit:,} {what}, the most that necc takes. "
                "Keep only the part that leads to the receivers you care about."
            )


def _channel(value: Any) -> Channel:
    if not isinstance(value, tuple | list) or len(value) != len(Channel._fields):
        raise wrong("channels", "(id, tail, head) triples", value)
    return Channel(*(name_of(part, "parts of the channels") for part in value))


def _check_names(what: str, names: Iterable[str]) -> None:
    for name, count in Counter(names).items():
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A {what}'s name must be text that is not empty, not {name!r}.")
        if len(name) > limits.NAME_LENGTH:
            raise LimitError(
                f"The {what} name {name[:30]!r}… is longer than {limits.NAME_LENGTH} characters."
            )
        if UNPRINTABLE.search(name):
            raise InputError(f"The {what} name {name!r} contains a character that cannot be shown.")
        if count > 1:
            raise InputError(f"Two {what}s are named “{name}”.")
