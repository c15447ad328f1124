"""Where nodes go when the user has not placed them: in layers, the source on top."""

import json
from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate, count, pairwise
from math import dist
from statistics import fmean

import numpy as np

from necc.core import graphviz
from necc.errors import LimitError
from necc.network.graph import Network
from necc.project import Point, Project

_WIDTH, _HEIGHT = 560, 470  # what a small network is stretched to fill
_NODE_GAP, _LAYER_GAP = 58, 92
_MOST_FOR_DOT = 1_000  # channels, each counted once for every layer that it spans
_DOT_SETTINGS = (
    "splines=none",
    "nodesep=0.3",
    'node[shape=circle label="" width=0.6 fixedsize=true]',
)


def placed(project: Project) -> Project:
    """The project with a position for every node. Those that it has are kept if most are there."""
    network, known = project.network, project.positions
    missing = [node for node in network.order if node not in known]
    if not missing:
        return project
    if len(missing) > max(1, len(known) // 2) or not known:
        return replace(project, positions=layered_layout(network))
    positions = dict(known)
    for node in missing:
        positions[node] = _free_spot(network, positions, node)
    return replace(project, positions=positions)


def layered_layout(network: Network) -> dict[str, Point]:
    """Graphviz's layered layout, or plain layers where that would take too long."""
    depth = depths(network)
    if sum(depth[e.head] - depth[e.tail] for e in network.channels) > _MOST_FOR_DOT:
        return in_layers(network)
    spots = [position.split(",") for position in _dot_positions(network)]
    heights = sorted({float(y) for _, y in spots}, reverse=True)
    places = [(float(x), heights.index(float(y))) for x, y in spots]
    return _stretched(network, dict(zip(network.nodes, places, strict=True)))


def _dot_positions(network: Network) -> list[str]:
    """Each node's "x,y". The graph has neutral names: nothing that a user wrote reaches it."""
    nodes = range(len(network.nodes))
    edges = (f"{tail}->{head}" for tail, head in zip(network.tails, network.heads, strict=True))
    text = f"strict digraph {{{';'.join([*_DOT_SETTINGS, *map(str, nodes), *edges])}}}"
    if graphviz.viz_js:
        if not (result := graphviz.viz_js(text, "dot", "json0")):
            raise LimitError("Graphviz ran out of time or memory while laying out the network.")
        return [node["pos"] for node in json.loads(result["output"])["objects"]]
    import pygraphviz

    with graphviz.LOCK:
        graph = pygraphviz.AGraph(string=text)
        graph.layout("dot")
        positions = [graph.get_node(node).attr["pos"] for node in nodes]
        graph.close()
    return positions


def in_layers(network: Network) -> dict[str, Point]:
    """Each layer centred and evenly spread in the network's own order, which keeps symmetry."""
    layers: dict[int, list[str]] = {}
    depth = depths(network)
    for node in network.nodes:
        layers.setdefault(depth[node], []).append(node)
    return _stretched(
        network,
        {
            node: ((place + 0.5) / len(layer), level)
            for level, layer in layers.items()
            for place, node in enumerate(layer)
        },
    )


def depths(network: Network) -> dict[str, int]:
    """For each node, the length of the longest path that leads to it."""
    depth = dict.fromkeys(network.nodes, 0)
    for index in network.channel_order:
        _, tail, head = network.channels[index]
        depth[head] = max(depth[head], depth[tail] + 1)
    return depth


def _free_spot(network: Network, positions: Mapping[str, Point], node: str) -> Point:
    """A place for a new node: below those that feed it, and clear of all others."""
    above = [positions[e.tail] for e in network.channels if e.head == node and e.tail in positions]
    above = above or list(positions.values())
    x, y = fmean(x for x, _ in above), max(y for _, y in above) + 110
    spots = ((x + side * step * 45, y) for step in count() for side in (1, -1))
    return next(s for s in spots if all(dist(s, other) > 85 for other in positions.values()))


def spot_above(network: Network, positions: Mapping[str, Point], node: str) -> Point:
    """A place inside the picture for a node that only sends: near its heads, in the open."""
    points = np.array([complex(*point) for point in positions.values()])
    heads = np.array([complex(*positions[e.head]) for e in network.channels if e.tail == node])
    others = [e for e in network.channels if e.tail != node][:_MOST_FOR_DOT]
    ends = np.array([[complex(*positions[end]) for end in e[1:]] for e in others]).reshape(-1, 2)
    shares = np.linspace(0, 1, 12)
    lines = np.append(ends[:, :1] * shares + ends[:, 1:] * (1 - shares), points)
    xs = np.linspace(points.real.min() - 40, points.real.max() + 40, 21)
    ys = np.linspace(points.imag.min() - 60, points.imag.max(), 21)
    spots = (xs + 1j * ys[:, None]).reshape(-1, 1)
    cost = (
        np.abs(spots - (heads - 130j)).mean(axis=1)
        + 20 * np.maximum(0, 75 - np.abs(spots - points).min(axis=1))
        + 6 * np.maximum(0, 45 - np.abs(spots - lines).min(axis=1))
    )
    best = spots[cost.argmin(), 0]
    return round(best.real), round(best.imag)


def _stretched(network: Network, places: Mapping[str, tuple[float, int]]) -> dict[str, Point]:
    """Scale (across, layer) to the shape of the canvas, keeping neighbours apart."""
    ordered = sorted((layer, x) for x, layer in places.values())
    gaps = [b[1] - a[1] for a, b in pairwise(ordered) if a[0] == b[0]]
    left, right = min(x for _, x in ordered), max(x for _, x in ordered)
    layers = max(ordered[-1][0], 1)
    height: float = max(min(_HEIGHT, 190 * layers), _LAYER_GAP * layers)
    spread = right - left or 1
    scale = _NODE_GAP / min(gaps, default=spread)
    scale = max(scale, min(height / _HEIGHT * _WIDTH / spread, 4 * scale))
    height = max(height, spread * scale * 0.64)
    # More room under a layer whose channels run far across, so that they clear its neighbours.
    room = [3.0 * _LAYER_GAP] * layers
    for _, tail, head in network.channels:
        (x, top), (other_x, bottom) = places[tail], places[head]
        if bottom == top + 1:
            room[top] = max(room[top], abs(other_x - x) * scale)
    drops = (max(share * height / sum(room), 0.19 * share, 0.9 * _LAYER_GAP) for share in room)
    ys = [0, *accumulate(drops)]
    return {
        node: (round((x - (left + right) / 2) * scale), round(ys[layer]))
        for node, (x, layer) in places.items()
    }
