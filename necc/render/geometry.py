"""The curves of the channels: parallel ones fan out, and none passes through a node."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np
from numpy.typing import NDArray

from necc.network.graph import Network
from necc.project import Point
from necc.render.shapes import point_on

Points = NDArray[np.complex128]  # x + iy, with y downwards

RADIUS = 22.0

_DETOURS = (0.0, *(side * step for step in (0.1, 0.17, 0.25, 0.33, 0.42, 0.52) for side in (1, -1)))
_SAMPLES = np.linspace(0.04, 0.96, 40)


@dataclass(frozen=True, eq=False)
class Geometry:
    scale: float
    """Marks grow with a spread-out network, so that they stay readable when all of it is shown."""
    nodes: Points
    bends: list[float]
    controls: Points
    directions: list[list[float]]
    """For each node, the angles at which channels touch it."""


def geometry(network: Network, positions: Mapping[str, Point]) -> Geometry:
    """The curve of every channel, for nodes at these positions."""
    return _geometry(network, tuple(complex(*positions[node]) for node in network.nodes))


def control_point(tail: Points | float, head: Points | float, bend: NDArray[np.float64]) -> Points:
    """The control point of a channel's quadratic curve, by vis-network's formula for roundness."""
    return tail + (head - tail) * (1 + np.abs(bend)) / 2 * np.exp(-0.5j * pi * bend)


@lru_cache(maxsize=64)
def _geometry(network: Network, places: tuple[complex, ...]) -> Geometry:
    """Work out the scale, the channels' curves and the directions taken at each node."""
    nodes = np.array(places)
    scale = _scale(nodes)
    tails, heads = nodes[network.tails], nodes[network.heads]
    bends = _bends(network, nodes, RADIUS * scale)
    controls = control_point(tails, heads, bends)
    directions: list[list[float]] = [[] for _ in places]
    for ends in (network.tails, network.heads):
        for node, angle in zip(ends, np.angle(controls - nodes[ends]).tolist(), strict=True):
            directions[node].append(angle)
    return Geometry(scale, nodes, bends.tolist(), controls, directions)


def _scale(nodes: Points) -> float:
    """The factor, at least 1, by which nodes and text are enlarged in a wide layout."""
    extent = max(np.ptp(nodes.real) / 720, np.ptp(nodes.imag) / 520)
    if extent < 1.25:
        return 1.0
    apart = np.abs(nodes[:400, None] - nodes)
    room = np.quantile(np.partition(apart, 1, axis=1)[:, 1], 0.1) / (3.2 * RADIUS)
    # In coarse steps, so that dragging a node seldom changes it.
    return float(1.25 ** np.floor(np.log(max(min(extent, room), 1)) / np.log(1.25)))


def _bends(network: Network, nodes: Points, radius: float) -> NDArray[np.float64]:
    """How far each channel bends, so that parallel ones fan out and pass clear of nodes."""
    bundles: dict[tuple[int, int], list[int]] = {}
    for channel, ends in enumerate(zip(network.tails, network.heads, strict=True)):
        bundles.setdefault(ends, []).append(channel)
    bends = np.zeros(len(network.channels))
    middle, pairs = nodes.mean(), np.array(list(bundles), np.int64)
    for (tail, head), channels in bundles.items():
        start, end = nodes[[tail]], nodes[[head]]
        length = max(abs(end[0] - start[0]), 1)
        step = 0.0
        if len(channels) > 1:  # as wide as the neighbours allow, to leave room for the labels
            even = 1.1 * _free_angle(pairs, nodes, tail, head) / len(channels)
            step = min(
                max(even, 4.4 * radius / length), 7.5 * radius / length, 0.66, 1.4 / len(channels)
            )
        fan = (np.arange(len(channels)) - (len(channels) - 1) / 2) * step
        # The other nodes, with the straight line from 0 to `length` as the axis.
        seen = np.delete(nodes - start, [tail, head]) * np.conj(end - start) / length
        seen = seen[(seen.real > 0) & (seen.real < length)]
        outwards = 1 if ((middle - start[0]) * np.conj(end[0] - start[0])).imag >= 0 else -1
        best = (-1.0, 0.0)
        for detour in _DETOURS if len(seen) else ():
            tried = fan[:: max(1, len(fan) // 8)] + detour * outwards
            clearance = _clearance(seen, length, tried)
            best = max(best, (clearance - 8 * abs(detour), detour * outwards))
            if clearance > 1.3 * radius:
                best = (clearance, detour * outwards)
                break
        bends[channels] = np.clip(fan + best[1], -0.95, 0.95)
    return bends.round(3)


def _free_angle(pairs: NDArray[np.int64], nodes: Points, tail: int, head: int) -> float:
    """The least angle between the line from tail to head and another that shares an end."""
    least = pi
    for end, far in ((tail, head), (head, tail)):
        others = pairs[(pairs == end).any(axis=1)].sum(axis=1) - end
        ways = (nodes[others[others != far]] - nodes[end]) * np.conj(nodes[far] - nodes[end])
        least = np.abs(np.angle(ways)).min(initial=least)
    return float(least)


def _clearance(others: Points, length: float, bends: NDArray[np.float64]) -> float:
    """How near the curves from 0 to `length` on the real axis come to any of `others`."""
    if len(bends) == 1 and bends[0] == 0:
        return float(np.abs(others.imag).min())
    curves = point_on((0, control_point(0, length, bends)[:, None], length), _SAMPLES)
    near = others[np.argsort(np.abs(others.imag))[:40]]
    return float(np.abs(curves[:, :, None] - near).min())
