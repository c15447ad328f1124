"""Giving links directions that lead away from a source and form no cycle."""

from collections import Counter, deque
from collections.abc import Iterable, Sequence
from itertools import pairwise

import networkx as nx

from necc.errors import CycleError
from necc.formats.content import Link


def cycle_error(links: Sequence[Link]) -> CycleError | None:
    """The error for a cycle among directed links, naming the line that closes it if known."""
    graph = nx.DiGraph((link.tail, link.head) for link in links)
    knots = (part for part in nx.strongly_connected_components(graph) if len(part) > 1)
    tangled = set(nx.nodes_with_selfloops(graph)).union(*knots)
    if not tangled:
        return None
    start = next(node for node in graph if node in tangled)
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
    parts = nx.condensation(passable(nodes, links))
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
    graph, paths = passable(nodes, links), flows or nx.DiGraph()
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


def passable(nodes: Sequence[str], links: Iterable[Link]) -> nx.DiGraph:
    """The ways from each node to each other, with the number of their links as a capacity."""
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
