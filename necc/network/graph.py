"""The network G = (V, E), with its cuts, ranks, patterns and paths as methods."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

import networkx as nx

from necc import limits
from necc.checks import instance, list_of, whole_number, wrong
from necc.display import Displayable
from necc.errors import InputError, NeccWarning
from necc.network import cuts
from necc.network.multigraph import Channel, Multigraph, ReceiverLike, check_size
from necc.network.multigraph import Receiver as Receiver
from necc.network.patterns import patterns_of_size
from necc.network.receivers import check_rate
from necc.words import counted, listed


class Network(Multigraph, Displayable):
    """The network G = (V, E): an immutable directed acyclic graph with one source s.

    Each channel carries one field symbol at a time. Channels may be parallel, and nodes may be
    out of the source's reach.

    >>> network = Network.from_edges([("s", "a"), ("s", "a"), ("a", "t")])
    >>> network.capacity("a"), network.incoming("a"), network.outgoing("a"), network.observed("t")
    (2, ('e1', 'e2'), ('e3',), ('e3',))
    """

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[tuple[Any, Any]] | Mapping[str, tuple[Any, Any]],
        source: Any = None,
        nodes: Iterable[Any] = (),
    ) -> Network:
        """A network from (tail, head) pairs, which become the channels e1, e2, …

        A dictionary of pairs names its channels. `nodes` may add nodes or put them in order.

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
    def from_networkx(cls, graph: nx.DiGraph, source: Any = None) -> Network:
        """A network from a directed graph. An edge's `capacity` counts parallel channels.

        The edges' keys become the channel ids if all of them are distinct text.

        >>> Network.from_networkx(nx.DiGraph([("s", "t", {"capacity": 3})])).capacity("t")
        3
        """
        if not instance(graph, nx.Graph, "graph").is_directed():
            raise InputError("The graph is undirected, and a network needs directed channels.")
        if len({str(node) for node in graph}) < len(graph):
            raise InputError("Two nodes of the graph have the same name when written as text.")
        source = graph.graph.get("source") if source is None else source
        edges = list(nx.MultiDiGraph(graph).edges(keys=True, data=True))
        edges.sort(key=lambda edge: _position(edge[3]))
        keys: list[Any] = []
        pairs: list[tuple[Any, Any]] = []
        unreadable, empty = [], []
        for tail, head, key, attributes in edges:
            count = _channel_count(attributes)
            if count is None:
                unreadable.append(f"{tail} → {head}")
                count = 1
            elif not count:
                empty.append(f"{tail} → {head}")
            check_size(0, len(pairs) + count)
            keys += [key] * count
            pairs += [(tail, head)] * count
        if unreadable:
            warnings.warn(
                f"The capacity of {listed(unreadable)} is not a count of channels from 0 to "
                f"{limits.CHANNELS:,}, so one channel was kept for each.",
                NeccWarning,
                stacklevel=2,
            )
        if empty:
            notice = f"A link of capacity 0 gives no channel: {listed(empty)}."
            warnings.warn(notice, NeccWarning, stacklevel=2)
        if all(isinstance(key, str) for key in keys) and len(set(keys)) == len(keys):
            return cls.from_edges(dict(zip(keys, pairs, strict=True)), source, graph.nodes)
        return cls.from_edges(pairs, source, graph.nodes)

    def to_networkx(self) -> nx.MultiDiGraph:
        """A multigraph keyed by channel id, with the source in `graph["source"]`.

        >>> import necc
        >>> necc.example("butterfly").to_networkx().has_edge("c", "d", "e7")
        True
        """
        graph = nx.MultiDiGraph(source=self.source)
        graph.add_nodes_from(self.nodes)
        for position, channel in enumerate(self.channels):
            graph.add_edge(channel.tail, channel.head, key=channel.id, position=position)
        return graph

    def min_cut(self, receiver: ReceiverLike) -> tuple[str, ...]:
        """The fewest channels whose removal cuts the receiver off from the source.

        There are C of them. Of all minimum cuts, this is the one nearest the source.

        >>> import necc
        >>> necc.example("butterfly").min_cut("t1")
        ('e1', 'e2')
        """
        return cuts.minimum_cut(self, receiver).channels

    def rank(self, receiver: ReceiverLike, pattern: Iterable[str]) -> int:
        """rank_t(ρ), the size of the smallest pattern that dominates ρ (Definition 5, Lemma 1).

        >>> import necc
        >>> necc.example("butterfly").rank("t1", ["e4", "e5"])
        1
        """
        return len(cuts.pattern_cut(self, receiver, self.chosen(pattern, "pattern")))

    def patterns(
        self, receiver: ReceiverLike, size: int, primary: bool = False
    ) -> Iterator[tuple[str, ...]]:
        """R_t(size): the error patterns ρ with |ρ| = rank_t(ρ) = size, in dictionary order.

        The `primary` ones are those that are their own minimum cut nearest the receiver.

        >>> import necc
        >>> list(necc.example("butterfly").patterns("t1", 1, primary=True))
        [('e1',), ('e3',), ('e8',)]
        """
        if not isinstance(primary, int):
            raise wrong("argument primary", "True or False", primary)
        return patterns_of_size(
            self, self.receiver(receiver), whole_number(size, "size", 0), primary
        )

    def disjoint_paths(
        self, receiver: ReceiverLike, rate: int, pattern: Iterable[str]
    ) -> cuts.DisjointPaths:
        """Lemma 4's paths P(t, ρ) for a pattern ρ in R_t(δ), where δ = C − ω.

        >>> import necc
        >>> paths = necc.example("triangle").disjoint_paths("t", 1, ["e1"])
        >>> paths.message, paths.error
        ((('e2',),), (('e1', 'e3'),))
        """
        return cuts.disjoint_paths(
            self, receiver, check_rate(rate), self.chosen(pattern, "pattern")
        )

    def __repr__(self) -> str:
        sizes = f"{counted(len(self.nodes), 'node')}, {counted(len(self.channels), 'channel')}"
        return f"<Network: source {self.source}, {sizes}>"


def evident_source(nodes: Iterable[str], heads: set[str]) -> str | None:
    """The only node without incoming channels, else the one named s or source."""
    nodes = list(nodes)
    for candidates in (
        [node for node in nodes if node not in heads],
        [node for node in nodes if node in ("s", "source")],
        [node for node in nodes if node.lower() in ("s", "source")],
    ):
        if len(candidates) == 1:
            return candidates[0]
    return None


def _position(attributes: Mapping[Any, Any]) -> int:
    position = attributes.get("position")
    return position if isinstance(position, int) else 0


def _channel_count(attributes: Mapping[Any, Any]) -> int | None:
    """How many parallel channels an edge stands for. None if its capacity is no such count."""
    capacity = {str(name).lower(): value for name, value in attributes.items()}.get("capacity")
    text = "" if capacity is None else str(capacity).strip()
    if not text:
        return 1
    with suppress(ValueError):
        count = float(text)
        # In text such as "1.000", the point may mark decimals or thousands.
        ambiguous = isinstance(capacity, str) and text[-4:-3] == "."
        if count.is_integer() and 0 <= count <= limits.CHANNELS and not ambiguous:
            return int(count)
    return None
