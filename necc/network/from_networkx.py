"""From a networkx graph to the channels, the source and the nodes of a network."""

import warnings
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import networkx as nx

from necc.core import limits
from necc.core.checks import instance, list_of
from necc.errors import InputError, NeccWarning
from necc.network.orienting import best_connected, oriented, oriented_towards
from necc.network.parts import Link, check_size, evident_source
from necc.words import counted, listed


def network_parts(
    graph: Any, source: Any, orient: bool, towards: Any
) -> tuple[Any, Any, list[str]]:
    """The arguments of `Network.from_edges`, given those of `Network.from_networkx`."""
    nodes = [str(node) for node in instance(graph, nx.Graph, "graph")]
    if len(set(nodes)) < len(nodes):
        raise InputError("Two nodes of the graph have the same name when written as text.")
    source = graph.graph.get("source") if source is None else source
    sinks = _sinks(graph, nodes, towards)
    notices: list[str] = []
    links = _links(graph, notices)
    if orient or sinks:
        source = _source(nodes, links, sinks, notices) if source is None else str(source)
        links = _oriented(nodes, links, source, sinks, notices)
    elif not graph.is_directed():
        raise InputError(
            "The graph is undirected, and a network needs directed channels. orient=True directs "
            "them away from a source."
        )
    for notice in notices:
        warnings.warn(notice, NeccWarning, stacklevel=3)
    named = {link.id: link[:2] for link in links}
    has_names = len(named) == len(links) and None not in named
    return named if has_names else [link[:2] for link in links], source, nodes


def _sinks(graph: nx.Graph, nodes: list[str], towards: Any) -> list[str]:
    """The names of the nodes to orient towards."""
    if towards is None:
        return []
    is_one = towards in graph or isinstance(towards, str | int)  # a node may be a tuple
    sinks = [*map(str, [towards] if is_one else list_of(towards, "argument towards", "nodes"))]
    for sink in sinks:
        if sink not in nodes:
            raise InputError(f"The graph has no node “{sink:.60}” to orient towards.")
    return list(dict.fromkeys(sinks))


def _links(graph: nx.Graph, notices: list[str]) -> list[Link]:
    """One link for each unit of capacity."""
    directed = graph.is_directed()
    edges = (nx.MultiDiGraph if directed else nx.MultiGraph)(graph).edges(keys=True, data=True)
    links: list[Link] = []
    unreadable, empty = [], []
    for tail, head, key, attributes in sorted(edges, key=lambda edge: _position(edge[3])):
        count = _channel_count(attributes)
        if count is None:
            unreadable.append(f"{tail} → {head}")
            count = 1
        elif not count:
            empty.append(f"{tail} → {head}")
        check_size(0, len(links) + count)
        name = key if isinstance(key, str) else None
        links += [Link(str(tail), str(head), directed, id=name)] * count
    if unreadable:
        notices.append(
            f"The capacity of {listed(unreadable)} is not a count of channels from 0 to "
            f"{limits.CHANNELS:,}, so one channel was kept for each."
        )
    if empty:
        notices.append(f"A link of capacity 0 gives no channel: {listed(empty)}.")
    return links


def _source(nodes: list[str], links: list[Link], sinks: list[str], notices: list[str]) -> str:
    """The evident source, or else the best-connected node."""
    if not nodes:
        raise InputError("The graph has no nodes.")
    heads = {link.head for link in links if link.tail != link.head}
    source = evident_source(nodes, heads if all(link.directed for link in links) else set(nodes))
    if source is None:
        source = best_connected(nodes, links, sinks)
        notices.append(f"No source was named, so it is {source}, the best-connected node.")
    return source


def _oriented(
    nodes: list[str], links: list[Link], source: str, sinks: list[str], notices: list[str]
) -> list[Link]:
    """The links with directions and without self-loops. What changed is added to `notices`."""
    check_size(len(nodes), 0)
    if source not in nodes:
        raise InputError(f"The source “{source:.60}” is not a node of the graph.")
    if source in sinks:
        raise InputError(f"{source} is the source, so the graph cannot be oriented towards it.")
    before = [link for link in links if link.tail != link.head]
    if len(before) < len(links):
        notices.append(f"Dropped {counted(len(links) - len(before), 'self-loop')}.")
    if sinks:
        after, capacities = oriented_towards(nodes, before, source, sinks)
        short = [c for c in capacities if c.capacity < c.possible or not c.possible]
        notices += [f"{t} gets {got} of a possible {most} paths." for t, got, most in short]
    else:
        after = oriented(nodes, before, source)
    pairs = zip(before, after, strict=True)
    if turned := [f"{old.tail} → {old.head}" for old, new in pairs if old.directed and old != new]:
        notices.append(f"Turned what closed a cycle or entered the source: {listed(turned)}.")
    return after


def _position(attributes: Mapping[Any, Any]) -> int:
    """An edge's place among the channels, as `Network.to_networkx` records it."""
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
