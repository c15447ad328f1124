"""The network G = (V, E), with its cuts, ranks, patterns and paths as methods."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from typing import TYPE_CHECKING, Any

from necc.core.checks import check_flag, list_of, name_of, names_of, whole_number, wrong
from necc.core.display import Displayable
from necc.core.lazy import cached_property
from necc.errors import CycleError, InputError
from necc.network import cuts
from necc.network.flow import Flows, Wiring
from necc.network.masks import mask_of, masks_by_node, members
from necc.network.parts import Channel as Channel
from necc.network.parts import Receiver as Receiver
from necc.network.parts import ReceiverLike as ReceiverLike
from necc.network.parts import check_channel, check_names, check_size, evident_source
from necc.network.patterns import patterns_of_size
from necc.network.receivers import check_rate
from necc.words import counted

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, repr=False)
class Network(Displayable):
    """The network G = (V, E): an immutable directed acyclic graph with one source s.

    Each channel carries one field symbol at a time. Channels may be parallel, and nodes may be
    out of the source's reach.

    >>> network = Network.from_edges([("s", "a"), ("s", "a"), ("a", "t")])
    >>> network.capacity("a"), network.incoming("a"), network.outgoing("a"), network.observed("t")
    (2, ('e1', 'e2'), ('e3',), ('e3',))
    """

    source: str
    nodes: tuple[str, ...]
    channels: tuple[Channel, ...]
    order: tuple[str, ...] = field(init=False, compare=False)
    """The nodes in ancestral order: the source first, and every tail before its head."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "source", name_of(self.source, "source"))
        object.__setattr__(self, "nodes", tuple(names_of(self.nodes, "nodes")))
        object.__setattr__(
            self, "channels", tuple(map(check_channel, list_of(self.channels, "channels")))
        )
        check_size(len(self.nodes), len(self.channels))
        check_names("node", self.nodes)
        check_names("channel", [channel.id for channel in self.channels])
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

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[Any, Any]] | Mapping[str, tuple[Any, Any]],
        source: Any = None,
        nodes: Iterable[Any] = (),
    ) -> Network:
        """A network from (tail, head) pairs, which become the channels e1, e2, …

        Arguments:
            edges: The pairs, or a dictionary of them by channel id. A pair that is repeated gives
                parallel channels.
            source: By default the only node without incoming channels, or the one named "s".
            nodes: Adds nodes, or puts them in order.

        Returns:
            The network.

        Raises:
            InputError: If the source is unclear or has incoming channels, or there is a cycle.
            LimitError: If the network is too large.

        >>> Network.from_edges({"up": ("s", "t"), "down": ("s", "t")}).incoming("t")
        ('up', 'down')
        """
        if (
            not isinstance(edges, Iterable)
            or isinstance(edges, str)
            or not getattr(edges, "ndim", 1)
        ):
            raise wrong("edges", "a list or a dictionary of (tail, head) pairs", edges)
        # networkx's view of a graph's edges is a mapping too, but its keys are the pairs.
        is_named = isinstance(edges, Mapping) and not any(isinstance(key, tuple) for key in edges)
        numbered = ((f"e{number}", edge) for number, edge in enumerate(edges, 1))
        named: Any = edges.items() if is_named and isinstance(edges, Mapping) else numbered
        channels = []
        for number, (name, edge) in enumerate(named, 1):
            check_size(0, number)
            try:
                tail, head = [] if isinstance(edge, str) else edge
            except (TypeError, ValueError):
                raise InputError(f"Edge {number} is {edge!r}, not a (tail, head) pair.") from None
            channels.append(Channel(name, str(tail), str(head)))
        ends = [end for channel in channels for end in (channel.tail, channel.head)]
        nodes = nodes if isinstance(nodes, str) else list_of(nodes, "nodes")
        names = tuple(dict.fromkeys([*map(str, nodes), *ends]))
        if source is None:
            source = evident_source(names, {channel.head for channel in channels})
        if source is None:
            raise InputError("It is not clear which node is the source. Please name it.")
        return cls(str(source), names, tuple(channels))

    @classmethod
    def from_networkx(
        cls, graph: nx.Graph, source: Any = None, orient: bool = False, towards: Any = None
    ) -> Network:
        """A network from a networkx graph. An edge's `capacity` counts parallel channels.

        The edges' keys become the channel ids if all of them are distinct text. A `NeccWarning`
        reports what had to be chosen, reversed or left out.

        Arguments:
            graph: Any of networkx's four sorts of graph.
            source: By default `graph.graph["source"]`, or as in `from_edges`.
            orient: Whether to direct undirected edges away from the source, and reverse those that
                close a cycle or enter the source.
            towards: A sink, or several, to which the orientation should give as much capacity as it
                can. It implies `orient`.

        Returns:
            The network.

        Raises:
            InputError: If the graph needs orienting and `orient` is false, or lacks a named node.
            LimitError: If the network is too large.

        >>> import networkx as nx
        >>> Network.from_networkx(nx.DiGraph([("s", "t", {"capacity": 3})])).capacity("t")
        3
        >>> Network.from_networkx(nx.cycle_graph(5), source=0, towards=1).capacity(1)
        2
        """
        from necc.network.from_networkx import network_parts  # networkx is slow to import

        return cls.from_edges(*network_parts(graph, source, check_flag(orient, "orient"), towards))

    def to_networkx(self) -> nx.MultiDiGraph:
        """The network as a networkx graph.

        Returns:
            A multigraph keyed by channel id, with the source in `graph["source"]`.

        >>> import necc
        >>> necc.example("butterfly").to_networkx().has_edge("c", "d", "e7")
        True
        """
        import networkx as nx

        graph = nx.MultiDiGraph(source=self.source)
        graph.add_nodes_from(self.nodes)
        for position, channel in enumerate(self.channels):
            graph.add_edge(channel.tail, channel.head, key=channel.id, position=position)
        return graph

    def channel(self, name: str) -> Channel:
        """The channel with this id.

        Arguments:
            name: The channel's id.

        Returns:
            Its id, tail and head.

        Raises:
            InputError: If the network has no such channel.

        >>> import necc
        >>> necc.example("butterfly").channel("e7")
        Channel(id='e7', tail='c', head='d')
        """
        return self.channels[self.indices([name_of(name, "channel")])[0]]

    def incoming(self, node: str) -> tuple[str, ...]:
        """In(i): the real channels into a node.

        Arguments:
            node: The name of i.

        Returns:
            Their ids.

        Raises:
            InputError: If the network has no such node.

        >>> import necc
        >>> necc.example("butterfly").incoming("c")
        ('e4', 'e5')
        """
        return self.ids(self.entering[self._locate(node)])

    def outgoing(self, node: str) -> tuple[str, ...]:
        """Out(i): the channels that leave a node.

        Arguments:
            node: The name of i.

        Returns:
            Their ids.

        Raises:
            InputError: If the network has no such node.

        >>> import necc
        >>> necc.example("butterfly").outgoing("d")
        ('e8', 'e9')
        """
        return self.ids(self.leaving[self._locate(node)])

    def capacity(self, receiver: ReceiverLike) -> int:
        """C: the most channel-disjoint paths from the source to the receiver.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            C, which is also the size of a minimum cut.

        Raises:
            InputError: If the network has no such receiver.

        >>> import necc
        >>> necc.example("butterfly").capacity("t1")
        2
        """
        return self.flows(receiver).capacity

    def receiver(self, who: ReceiverLike) -> Receiver:
        """Check a receiver against the network, and put its members in the network's order.

        Arguments:
            who: A node's name, a list of names, or a `Receiver`.

        Returns:
            The `Receiver`.

        Raises:
            InputError: If it is empty, holds the source, or names what the network lacks.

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

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            Their ids, in the network's order.

        Raises:
            InputError: If the network has no such receiver.

        >>> import necc
        >>> necc.example("butterfly").observed(["a", "t1"])
        ('e1', 'e3', 'e8')
        """
        return self.ids(self.flows(receiver).observed)

    def min_cut(self, receiver: ReceiverLike) -> tuple[str, ...]:
        """The fewest channels whose removal cuts the receiver off from the source.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            The ids of C channels. Of all minimum cuts, this is the one nearest the source.

        Raises:
            InputError: If the network has no such receiver.

        >>> import necc
        >>> necc.example("butterfly").min_cut("t1")
        ('e1', 'e2')
        """
        return cuts.minimum_cut(self, receiver).channels

    def rank(self, receiver: ReceiverLike, pattern: Iterable[str]) -> int:
        """rank_t(ρ), the size of the smallest pattern that dominates ρ (Definition 5, Lemma 1).

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.
            pattern: The ids of the channels of ρ.

        Returns:
            The rank.

        Raises:
            InputError: If the network has no such receiver or channel.

        >>> import necc
        >>> necc.example("butterfly").rank("t1", ["e4", "e5"])
        1
        """
        return len(cuts.pattern_cut(self, receiver, self.chosen(pattern, "pattern")))

    def patterns(
        self, receiver: ReceiverLike, size: int, primary: bool = False
    ) -> Iterator[tuple[str, ...]]:
        """R_t(size): the error patterns ρ with |ρ| = rank_t(ρ) = size, in dictionary order.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.
            size: The number of channels in each pattern.
            primary: Whether to keep only those that are their own minimum cut nearest the receiver.

        Returns:
            An iterator over the patterns, each a tuple of channel ids.

        Raises:
            InputError: If the network has no such receiver.
            LimitError: While iterating, past the work limit.

        >>> import necc
        >>> list(necc.example("butterfly").patterns("t1", 1, primary=True))
        [('e1',), ('e3',), ('e8',)]
        """
        size, primary = whole_number(size, "size", 0), check_flag(primary, "primary")
        return patterns_of_size(self, self.receiver(receiver), size, primary)

    def disjoint_paths(
        self, receiver: ReceiverLike, rate: int, pattern: Iterable[str]
    ) -> cuts.DisjointPaths:
        """Lemma 4's paths P(t, ρ) for a pattern ρ in R_t(δ), where δ = C − ω.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.
            rate: ω.
            pattern: The ids of the channels of ρ.

        Returns:
            The ω message paths and the δ error paths.

        Raises:
            InputError: If the pattern's size or rank is not δ.

        >>> import necc
        >>> paths = necc.example("triangle").disjoint_paths("t", 1, ["e1"])
        >>> paths.message, paths.error
        ((('e2',),), (('e1', 'e3'),))
        """
        return cuts.disjoint_paths(
            self, receiver, check_rate(rate), self.chosen(pattern, "pattern")
        )

    # The algorithms work on positions in `nodes` and `channels`, and on masks of channels.

    def flows(self, receiver: ReceiverLike) -> Flows:
        """The flow problems of one receiver.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            Its `Flows`, which are kept if it is a single node.
        """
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

    def upstream(self, receiver: ReceiverLike) -> tuple[str, ...]:
        """The channels on some path into a receiver.

        Arguments:
            receiver: A node's name, a list of names, or a `Receiver`.

        Returns:
            Their ids.
        """
        return self.ids(self.flows(receiver).upstream)

    def chosen(self, channels: Any, argument: str) -> tuple[str, ...]:
        """The channels that a caller names, checked and without repeats.

        Arguments:
            channels: An id, or several.
            argument: What an error calls them.

        Returns:
            Their ids.

        Raises:
            InputError: If the network has no such channel.
        """
        names = tuple(dict.fromkeys(names_of(channels, argument)))
        self.indices(names)
        return names

    def indices(self, channels: Iterable[str]) -> list[int]:
        """The places of these channels in `channels`.

        Arguments:
            channels: Their ids.

        Returns:
            The places, in the same order.

        Raises:
            InputError: If the network has no such channel.
        """
        try:
            return [self.channel_index[name] for name in channels]
        except KeyError as error:
            raise InputError(f"The network has no channel “{error.args[0]}”.") from None

    def mask(self, channels: Iterable[str]) -> int:
        """These channels as the bits of one number.

        Arguments:
            channels: Their ids.

        Returns:
            The mask, in which bit i stands for `channels[i]`.
        """
        return mask_of(self.indices(channels))

    def ids(self, mask: int) -> tuple[str, ...]:
        """The channels of a mask.

        Arguments:
            mask: A set of channels as bits.

        Returns:
            Their ids, in the network's order.
        """
        return self.named(members(mask))

    def named(self, indices: Iterable[int]) -> tuple[str, ...]:
        """The channels at these places.

        Arguments:
            indices: Places in `channels`.

        Returns:
            Their ids.
        """
        return tuple(self.channels[index].id for index in indices)

    def ancestral(self, mask: int) -> list[int]:
        """The channels of a mask in ancestral order.

        Arguments:
            mask: A set of channels as bits.

        Returns:
            Their places in `channels`.
        """
        return sorted(members(mask), key=self.channel_rank.__getitem__)

    @cached_property
    def node_index(self) -> dict[str, int]:
        """Each node's place in `nodes`."""
        return {node: index for index, node in enumerate(self.nodes)}

    @cached_property
    def channel_index(self) -> dict[str, int]:
        """Each channel's place in `channels`."""
        return {channel.id: index for index, channel in enumerate(self.channels)}

    @cached_property
    def tails(self) -> list[int]:
        """For each channel, the place of its tail."""
        return [self.node_index[channel.tail] for channel in self.channels]

    @cached_property
    def heads(self) -> list[int]:
        """For each channel, the place of its head."""
        return [self.node_index[channel.head] for channel in self.channels]

    @cached_property
    def entering(self) -> list[int]:
        """For each node, In(i) as a mask."""
        return masks_by_node(self.heads, len(self.nodes))

    @cached_property
    def leaving(self) -> list[int]:
        """For each node, Out(i) as a mask."""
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
        """The network by positions alone, for the flows."""
        source = self.node_index[self.source]
        return Wiring(
            source, self.tails, self.heads, self.entering, self.leaving, self.channel_rank
        )

    @cached_property
    def _node_flows(self) -> dict[str | Receiver, Flows]:
        """The cache of flow problems, by node or receiver, which starts empty."""
        return {}

    @cached_property
    def _hash(self) -> int:
        return hash((self.source, self.nodes, self.channels))

    def _locate(self, node: str) -> int:
        """A node's index in `nodes`. Raises `InputError` if there is no such node."""
        node = name_of(node, "node")
        if node not in self.node_index:
            raise InputError(f"The network has no node “{node}”.")
        return self.node_index[node]

    def _ancestral_order(self) -> tuple[str, ...]:
        """Kahn's topological sort, which takes the source first and else the first node listed."""
        waiting = [mask.bit_count() for mask in self.entering]
        keys = [(node != self.source, index) for index, node in enumerate(self.nodes)]
        ready = [key for key, count in zip(keys, waiting, strict=True) if not count]
        heapify(ready)
        order = []
        while ready:
            _, node = heappop(ready)
            order.append(self.nodes[node])
            for head in (self.heads[e] for e in members(self.leaving[node])):
                waiting[head] -= 1
                if not waiting[head]:
                    heappush(ready, keys[head])
        if len(order) < len(self.nodes):
            import networkx as nx

            raise CycleError([tail for tail, _ in nx.find_cycle(nx.DiGraph(self.to_networkx()))])
        return tuple(order)

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.nodes), 'node')}, {counted(len(self.channels), 'channel')}"
        return f"<Network: source {self.source}, {sizes}>"

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        # The cached hash holds in this process only.
        return type(self), (self.source, self.nodes, self.channels)
