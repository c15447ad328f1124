"""Orienting a graph for named sinks, and finding the capacity that an orientation leaves unused.

A cheapest maximum flow has no cycle, so it extends to an acyclic orientation in which its sink gets
its whole minimum cut. Several sinks may need one link in opposite directions. They take turns, each
adding a flow that forms no cycle with those before, and the best of a few orders of turns is kept.
"""

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import networkx as nx
from networkx.algorithms.flow import build_residual_network, edmonds_karp

from necc import limits
from necc.errors import LimitError
from necc.formats.content import Link
from necc.formats.orienting import oriented, passable
from necc.network.graph import Network

_MOST_ORDERS = 12
_EFFORT = 6_000  # links × flows to spend on further orders, or on finding unused capacity
_FEWEST_CHECKED = 6


class SinkCapacity(NamedTuple):
    """The capacity that a sink got, and the most that any orientation could give it."""

    sink: str
    capacity: int
    possible: int


def oriented_towards(
    nodes: Sequence[str], links: Sequence[Link], source: str, sinks: Sequence[str]
) -> tuple[list[Link], list[SinkCapacity]]:
    """The links, each with a direction, and what each sink gets from them."""
    if len(sinks) * len(links) > limits.ORIENTING_SIZE:
        most = max(1, limits.ORIENTING_SIZE // len(links))
        raise LimitError(f"A graph of this size can be oriented towards at most {most} sinks.")
    graph = _capacities(nodes, links, source)
    possible = {sink: _max_flow(graph, source, sink) for sink in sinks}

    def outcome(flows: nx.DiGraph | None) -> tuple[list[Link], list[SinkCapacity]]:
        directed = oriented(nodes, links, source, flows)
        network = _capacities(nodes, directed, source)
        got = {sink: _max_flow(network, source, sink) for sink in sinks}
        # A directed link that is turned to break a cycle may add to what was possible.
        return directed, [SinkCapacity(t, got[t], max(got[t], possible[t])) for t in sinks]

    best = outcome(None)  # so the result is never worse than plain orienting
    tries = min(_MOST_ORDERS, _EFFORT // max(1, len(sinks) * len(links)) + 1)
    for number, order in zip(range(tries), _orders(sinks, possible), strict=False):
        if all(share.capacity == share.possible for share in best[1]):
            break
        # In every other try all sinks first get an equal part, and only then the rest.
        equal = [min(filter(None, possible.values()))] if number % 2 == 0 and sinks[1:] else []
        flows = nx.empty_graph([source], nx.DiGraph)
        for most in [*equal, len(links)]:
            for sink in order:
                _add_flow(flows, graph, source, sink, min(most, possible[sink]))
        best = max(best, outcome(flows), key=lambda result: _merit(result[1]))
    return best


def unused_capacity(links: Sequence[Link], network: Network) -> SinkCapacity | None:
    """The node found to lose most because `links` were oriented as in `network`, if any does."""
    source = network.source
    graph = _capacities(network.nodes, links, source)
    residual = build_residual_network(graph, "capacity")
    leaving = graph.out_degree(source, "capacity")
    bound = {node: min(leaving, entering) for node, entering in graph.in_degree(weight="capacity")}
    entering = Counter(channel.head for channel in network.channels)
    suspects = sorted((n for n in bound if bound[n] > 1), key=lambda n: entering[n] - bound[n])
    worst, loss = None, 0
    for node in suspects[: max(_FEWEST_CHECKED, 4 * _EFFORT // max(1, len(links)))]:
        if bound[node] - (capacity := network.capacity(node)) > loss:
            possible = edmonds_karp(graph, source, node, residual=residual).graph["flow_value"]
            if possible - capacity > loss:
                worst, loss = SinkCapacity(node, capacity, possible), possible - capacity
    return worst


def _capacities(nodes: Sequence[str], links: Sequence[Link], source: str) -> nx.DiGraph:
    """How many links can carry a symbol from each node to each other."""
    usable = (k.turned() if k.head == source else k for k in links if k.tail != k.head)
    graph = passable(nodes, usable)
    graph.remove_edges_from(list(graph.in_edges(source)))
    return graph


def _max_flow(graph: nx.DiGraph, source: str, sink: str) -> int:
    return edmonds_karp(graph, source, sink).graph["flow_value"]


def _add_flow(flows: nx.DiGraph, graph: nx.DiGraph, source: str, sink: str, most: int) -> None:
    """Add up to `most` disjoint paths to the sink, leaving out any that would close a cycle."""
    later = _descendants(flows)
    usable = nx.empty_graph(graph, nx.DiGraph)
    for tail, head, capacity in graph.edges(data="capacity"):
        if tail not in later.get(head, ()):
            # A link that already has its direction is cheap, which keeps others free.
            cost = 1 if flows.has_edge(tail, head) else 3
            usable.add_edge(tail, head, capacity=capacity, weight=cost)
    value = min(most, _max_flow(usable, source, sink))
    nx.set_node_attributes(usable, {source: -value, sink: value}, "demand")
    flow = nx.min_cost_flow(usable)
    for _ in range(value):
        path, node = [], source
        while node != sink:
            following = next(head for head, amount in flow[node].items() if amount)
            flow[node][following] -= 1
            path.append((node, following))
            node = following
        new = [link for link in path if not flows.has_edge(*link)]
        flows.add_edges_from(new)
        # The paths of one flow form no cycle among themselves.
        if new and len(later) > 1 and not nx.is_directed_acyclic_graph(flows):
            flows.remove_edges_from(new)
            flows.remove_nodes_from([n for n in nx.isolates(flows) if n != source])


def _descendants(flows: nx.DiGraph) -> dict[str, set[str]]:
    later: dict[str, set[str]] = {}
    for node in reversed(list(nx.topological_sort(flows))):
        later[node] = set(flows[node]).union(*(later[head] for head in flows[node]))
    return later


def _orders(sinks: Sequence[str], possible: dict[str, int]) -> Iterator[list[str]]:
    """Orders in which the sinks may take turns, each twice. The same sinks give the same orders."""
    order, generator = sorted(sinks, key=lambda sink: (possible[sink], sink)), random.Random(0)
    yield from (order, order, order[::-1], order[::-1])
    while len(sinks) > 2:
        shuffled = generator.sample(order, len(order))
        yield from (shuffled, shuffled)


def _merit(shares: list[SinkCapacity]) -> tuple[int, int]:
    """The least capacity bounds the rate of a multicast, so it counts first. Then the total."""
    capacities = [share.capacity for share in shares if share.possible]
    return min(capacities, default=0), sum(capacities)
