"""The script that a researcher would write, straight from the paper, with networkx and galois."""

import random
from itertools import combinations
from typing import Any

import networkx as nx
import numpy as np

Edges = list[tuple[str, str]]
Path = list[int]


def distances(edges: Edges, rate: int, field: Any) -> dict[str, int]:
    """Build a multicast MDS code from source "s", and find d_min at each node with C ≥ ω."""
    graph = nx.MultiDiGraph(edges)
    capacity = {t: len(_paths(edges, t, len(edges), ())) for t in graph if t != "s"}
    receivers = [t for t in capacity if capacity[t] >= rate]
    pairs = []
    for t in receivers:
        upstream = [e for e, (_, head) in enumerate(edges) if nx.has_path(graph, head, t)]
        for pattern in combinations(upstream, capacity[t] - rate):
            # All C paths exist exactly when the pattern has full rank.
            if len(paths := _paths(edges, t, rate, pattern)) == capacity[t]:
                pairs.append((pattern, paths))
    kernels = _algorithm(edges, list(nx.topological_sort(graph)), rate, field, pairs)
    return {t: _distance(edges, kernels, rate, t) for t in receivers}


def _paths(edges: Edges, t: str, messages: int, pattern: tuple[int, ...]) -> list[Path]:
    """Disjoint paths to t by one maximum flow, each channel given a vertex of its own."""
    graph = nx.DiGraph()
    graph.add_edge("start", "s", capacity=messages)
    for e, (tail, head) in enumerate(edges):
        graph.add_edge("start" if e in pattern else tail, e, capacity=1)
        graph.add_edge(e, head, capacity=1)
    value, flow = nx.maximum_flow(graph, "start", t)
    paths = []
    for _ in range(value):
        at: Any = "start"
        path = []
        while at != t:
            step = next(there for there, units in flow[at].items() if units)
            flow[at][step] -= 1
            at = step
            if isinstance(at, int):
                path.append(at)
        paths.append(path)
    return paths


def _algorithm(
    edges: Edges,
    order: list[str],
    rate: int,
    field: Any,
    pairs: list[tuple[tuple[int, ...], list[Path]]],
) -> Any:
    generator = random.Random(0)
    kernels = field.Identity(rate + len(edges))
    matrices = [field.Identity(len(paths)) for _, paths in pairs]
    rows = [[*range(rate), *(rate + e for e in pattern)] for pattern, _ in pairs]
    for e in sorted(range(len(edges)), key=lambda e: order.index(edges[e][0])):
        tail = edges[e][0]
        incoming = [rate + d for d, (_, head) in enumerate(edges) if head == tail]
        inputs = kernels[incoming or list(range(rate))]
        users = [
            (number, slot)
            for number, (_, paths) in enumerate(pairs)
            for slot, path in enumerate(paths)
            if e in path
        ]
        while True:
            kernel = field([generator.randrange(field.order) for _ in inputs]) @ inputs
            kernel[rate + e] = 1
            for number, slot in users:
                matrices[number][:, slot] = kernel[rows[number]]
            if all(np.linalg.matrix_rank(matrices[n]) == len(rows[n]) for n, _ in users):
                break
        kernels[rate + e] = kernel
    return kernels


def _distance(edges: Edges, kernels: Any, rate: int, t: str) -> int:
    decoding = kernels[[rate + e for e, (_, head) in enumerate(edges) if head == t]].T
    live = [row for row in range(rate, len(decoding)) if decoding[row].any()]
    rank = np.linalg.matrix_rank
    for size in range(1, len(live) + 1):
        for pattern in map(list, combinations(live, size)):
            if rank(decoding[[*range(rate), *pattern]]) < rate + rank(decoding[pattern]):
                return size
    raise ValueError(f"No message reaches {t}.")
