"""Giving links directions that lead away from a source and form no cycle.

Plain orienting follows a breadth-first search. For named sinks, a cheapest maximum flow has no
cycle, so it extends to an acyclic orientation in which its sink gets its whole minimum cut. Several
sinks may need one link in opposite directions. They take turns, each adding a flow that forms no
cycle with those before, and the best of a few orders of turns is kept.
"""

from __future__ import annotations

import random
from collections import Counter, deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

import networkx as nx
from networkx.algorithms.flow import build_residual_network, edmonds_karp

from necc.core import limits
from necc.errors import CycleError, LimitError
from necc.network.parts import Link

if TYPE_CHECKING:
    from necc.network.graph import Network

_MOST_ORDERS = 12
_WORK_BUDGET = 6_000  # links × flows to spend on further orders, or on finding unused capacity
_FEWEST_CHECKED = 6


class SinkCapacity(NamedTuple):
    """The capacity that a sink got, and the most that any orientation could give it."""

    sink: str
    capacity: int
    possible: int


def cycle_error(links: Sequence[Link]) -> CycleError | None:
    """The error for a cycle among directed links, naming the line that closes it if known."""
    graph = nx.DiGraph((link.tail, link.head) for link in links)
    components = (part for part in nx.strongly_connected_components(graph) if len(part) > 1)
    on_cycles = set(nx.nodes_with_selfloops(graph)).union(*components)
    if not on_cycles:
        return None
    start = next(node for node in graph if node in on_cycles)
    routes = nx.predecessor(graph, start)
    cycle = [next(node for node in routes if graph.has_edge(node, start))]
    while cycle[-1] != start:
        cycle.append(routes[cycle[-1]][0])
    cycle.reverse()
    first_use = {link[:2]: index for index, link in reversed(list(enumerate(links)))}
    place = links[max(first_use[ends] for ends in pairwise([*cycle, start]))].place
    error = CycleError(cycle)
    if place.startswith(("line", "row")):
        error.args = (f"{place.capitalize()}: t{str(error)[1:]}",)
    return error


def best_connected(nodes: Sequence[str], links: Sequence[Link], sinks: Sequence[str]) -> str:
    """Of the nodes that reach the most others, the first with the most links. It is no sink."""
    parts = nx.condensation(_capacity_graph(nodes, links))
    bits = {node: 1 << index for index, node in enumerate(nodes)}
    reach: dict[int, int] = {}
    for part in reversed(list(nx.topological_sort(parts))):
        reach[part] = sum(bits[member] for member in parts.nodes[part]["members"])
        for later in parts.successors(part):
            reach[part] |= reach[later]
    degree = Counter(end for link in links if link.tail != link.head for end in link[:2])
    part_of = parts.graph["mapping"]
    others = [node for node in nodes if node not in sinks] or nodes[:1]
    return max(others, key=lambda node: (reach[part_of[node]].bit_count(), degree[node]))


def oriented(
    nodes: Sequence[str], links: Sequence[Link], source: str, flows: nx.DiGraph | None = None
) -> list[Link]:
    """The links, which must not be self-loops, in their order and each with its direction.

    Undirected links follow the breadth-first order from the source. A directed link is turned only
    if it enters the source, or would close a cycle with those that keep their direction.

    With `flows`, an acyclic graph of paths from the source, the search waits at each node for the
    paths that lead to it, so those paths are all kept.
    """
    links = [link.turned() if link.head == source else link for link in links]
    graph, paths = _capacity_graph(nodes, links), flows or nx.DiGraph()
    rank, parent = _breadth_first(graph, source, paths)
    links = [k if k.directed or rank[k.tail] < rank[k.head] else k.turned() for k in links]
    if not any(link.directed for link in links):
        return [link._replace(directed=True) for link in links]

    # Only a link within one strongly connected part can be on a cycle.
    part = nx.condensation(graph).graph["mapping"]
    kept, doubtful = nx.empty_graph(nodes, nx.DiGraph), []
    for number, (tail, head, directed, *_) in enumerate(links):
        if part[tail] != part[head]:
            continue
        is_needed = parent.get(head) == tail or paths.has_edge(tail, head)
        if is_needed or (directed and rank[tail] < rank[head]):
            kept.add_edge(tail, head)
        else:
            doubtful.append((not directed, number, tail, head))
    for _, number, tail, head in sorted(doubtful):
        if nx.has_path(kept, head, tail):
            links[number] = links[number].turned()
        else:
            kept.add_edge(tail, head)
    return [link._replace(directed=True) for link in links]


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
        """The links oriented by `flows`, and each sink's achieved and possible capacity."""
        directed = oriented(nodes, links, source, flows)
        network = _capacities(nodes, directed, source)
        got = {sink: _max_flow(network, source, sink) for sink in sinks}
        # A directed link that is turned to break a cycle may add to what was possible.
        return directed, [SinkCapacity(t, got[t], max(got[t], possible[t])) for t in sinks]

    best = outcome(None)  # so the result is never worse than plain orienting
    tries = min(_MOST_ORDERS, _WORK_BUDGET // max(1, len(sinks) * len(links)) + 1)
    for number, order in zip(range(tries), _orders(sinks, possible), strict=False):
        if all(share.capacity == share.possible for share in best[1]):
            break
        # In every other try all sinks first get an equal part, and only then the rest.
        equal = [min(filter(None, possible.values()))] if number % 2 == 0 and sinks[1:] else []
        flows = nx.empty_graph([source], nx.DiGraph)
        for most in [*equal, len(links)]:
            for sink in order:
                _add_flow(flows, graph, source, sink, min(most, possible[sink]))
        best = max(best, outcome(flows), key=lambda result: _score(result[1]))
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
    for node in suspects[: max(_FEWEST_CHECKED, 4 * _WORK_BUDGET // max(1, len(links)))]:
        if bound[node] - (capacity := network.capacity(node)) > loss:
            possible = edmonds_karp(graph, source, node, residual=residual).graph["flow_value"]
            if possible - capacity > loss:
                worst, loss = SinkCapacity(node, capacity, possible), possible - capacity
    return worst


def _capacity_graph(nodes: Sequence[str], links: Iterable[Link]) -> nx.DiGraph:
    """An arc for each direction in which links can be used, with their number as its capacity."""
    counts: Counter[tuple[str, str]] = Counter()
    for tail, head, directed, *_ in links:
        counts[tail, head] += 1
        if not directed:
            counts[head, tail] += 1
    graph = nx.empty_graph(nodes, nx.DiGraph)
    graph.add_edges_from((*ends, {"capacity": count}) for ends, count in counts.items())
    return graph


def _breadth_first(
    graph: nx.DiGraph, source: str, paths: nx.DiGraph
) -> tuple[dict[str, int], dict[str, str]]:
    """Each node's rank and parent, in a search from the source and then from what it missed."""
    rank: dict[str, int] = {}
    parent = {}
    awaited = dict(paths.in_degree)
    for root in (source, *graph):
        queue = deque([] if root in rank else [root])
        rank.setdefault(root, len(rank))
        while queue:
            node = queue.popleft()
            for successor in graph[node]:
                if paths.has_edge(node, successor):
                    awaited[successor] -= 1
                if successor not in rank and not awaited.get(successor):
                    rank[successor], parent[successor] = len(rank), node
                    queue.append(successor)
    return rank, parent


def _capacities(nodes: Sequence[str], links: Sequence[Link], source: str) -> nx.DiGraph:
    """How many links can carry a symbol from each node to each other."""
    usable = (k.turned() if k.head == source else k for k in links if k.tail != k.head)
    graph = _capacity_graph(nodes, usable)
    graph.remove_edges_from(list(graph.in_edges(source)))
    return graph


def _max_flow(graph: nx.DiGraph, source: str, sink: str) -> int:
    """The value of a maximum flow from the source to the sink."""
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
    """For each node of an acyclic graph, the nodes that can be reached from it."""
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


def _score(shares: list[SinkCapacity]) -> tuple[int, int]:
    """How good an orientation is: the least capacity of any sink, and then their total."""
    capacities = [share.capacity for share in shares if share.possible]
    return min(capacities, default=0), sum(capacities)
