"""The highest rank that a half-chosen code can still give a receiver.

The determinants have degree at most one in each free coefficient, so plain routing attains the
highest rank, over any field. What is left is to find the most channel-disjoint paths through the
free channels that start at independent kernels, which augmenting paths do as for any flow.
"""

from contextlib import suppress
from itertools import pairwise

import networkx as nx
import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.core import costs
from necc.core.work import Meter
from necc.network.flow import SINK, Flows
from necc.network.masks import members

_START = "start"


def attainable_rank(code: Code, flows: Flows, pattern: int, fixed: int, meter: Meter) -> int:
    """The highest rank of F̃^ρ when only the channels in `fixed` keep their coefficients.

    `pattern` and `fixed` are masks, and `fixed` holds all that is upstream of its members.
    """
    network, rate = code.network, code.rate
    coordinates = [*range(rate), *(rate + e for e in members(pattern))]
    # Arcs are numbered as in In(s) ∪ E. A path starts at a d′ᵢ, a fixed channel or an error.
    starts = [*range(rate), *(rate + e for e in members((fixed | pattern) & flows.upstream))]
    free = members(flows.upstream & ~(fixed | pattern))
    vectors = dict(zip(starts, code.kernels[starts][:, coordinates], strict=True))
    for channel in members(pattern & ~fixed & flows.upstream):
        vectors[rate + channel] = np.array([int(row == rate + channel) for row in coordinates])
    heads = {arc: flows.source if arc < rate else flows.head(arc - rate) for arc in starts}

    links = [(rate + e, network.tails[e], flows.head(e)) for e in free]
    used = _greedy_paths(code.field, vectors, heads, links)
    while True:
        meter.spend(costs.augmenting_path(len(starts) + len(free)))
        chosen = [arc for arc in starts if arc in used]
        others = [arc for arc in starts if arc not in used]
        # Column j writes the j-th start in terms of the chosen ones, and of more if need be.
        reduced, _ = matrices.row_reduce(
            code.field, np.array([vectors[arc] for arc in chosen + others]).T
        )
        residual = nx.DiGraph()
        residual.add_nodes_from([_START, ("node", SINK)])
        residual.add_edges_from((("node", heads[arc]), arc) for arc in chosen)
        for arc, column in zip(others, reduced.T[len(chosen) :], strict=True):
            residual.add_edge(arc, ("node", heads[arc]))
            if column[len(chosen) :].any():
                residual.add_edge(_START, arc)
            else:
                residual.add_edges_from((chosen[place], arc) for place in column.nonzero()[0])
        for arc, tail, head in links:
            route = [("node", tail), arc, ("node", head)]
            nx.add_path(residual, route[::-1] if arc in used else route)
        try:
            # Only along a shortest path do all the exchanges keep the kernels independent.
            path = nx.shortest_path(residual, _START, ("node", SINK))
        except nx.NetworkXNoPath:
            return len(chosen)
        used ^= {arc for arc in path if isinstance(arc, int)}


def _greedy_paths(
    field: Field,
    vectors: dict[int, Array],
    heads: dict[int, int],
    links: list[tuple[int, int, int]],
) -> set[int]:
    """The arcs of some disjoint paths from independent starts, which saves most augmentations."""
    unused = nx.empty_graph([SINK], nx.MultiDiGraph)
    unused.add_edges_from((tail, head, arc, {}) for arc, tail, head in links)
    steps_left = nx.shortest_path_length(unused, target=SINK)
    starts = sorted(
        (a for a in vectors if heads[a] in steps_left), key=lambda a: steps_left[heads[a]]
    )
    used = set()
    for place in matrices.row_reduce(field, np.array([vectors[a] for a in starts]).T)[1]:
        with suppress(nx.NetworkXNoPath):
            for tail, head in pairwise(nx.shortest_path(unused, heads[starts[place]], SINK)):
                arc = next(iter(unused[tail][head]))
                unused.remove_edge(tail, head, arc)
                used.add(arc)
            used.add(starts[place])
    return used
