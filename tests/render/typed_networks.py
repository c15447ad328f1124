"""Seeded random networks with positions as people type them: round numbers on a coarse grid."""

import random

from necc.network.graph import Network
from necc.project import Project


def typed_project(seed):
    """Six to ten nodes, and up to twice as many channels, some of them parallel or crossing."""
    rng = random.Random(seed)
    across, down = rng.choice([60, 80, 120, 200]), rng.choice([70, 90, 150])
    grid = [(row, column) for row in range(1, 5) for column in range(5)]
    cells = [(0, 2), *sorted(rng.sample(grid, rng.randint(5, 9)))]
    nodes = ["s", *(f"v{number}" for number in range(1, len(cells)))]
    ends = [(rng.randrange(head), head) for head in range(1, len(nodes))]
    ends += [sorted(rng.sample(range(len(nodes)), 2)) for _ in range(rng.randint(3, len(nodes)))]
    network = Network.from_edges([(nodes[tail], nodes[head]) for tail, head in ends])
    points = [(column * across, row * down) for row, column in cells]
    if rng.random() < 0.3:  # from left to right
        points = [(y, x) for x, y in points]
    return Project(network, dict(zip(nodes, points, strict=True)))
