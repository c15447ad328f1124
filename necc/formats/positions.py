"""A file's coordinates, in whatever unit, as positions on the canvas."""

from collections.abc import Iterator, Mapping
from itertools import count

import numpy as np
from numpy.typing import NDArray

from necc import limits
from necc.formats.diagrams import BoxIndex
from necc.project import Point

_SPACING = 120
_AS_DRAWN = (80, 200)  # a drawing whose neighbours are this far apart is left as it is
_CLEARANCE = 50
_SAMPLE = 200


def canvas_positions(points: Mapping[str, Point]) -> dict[str, Point]:
    """Scaled so that a typical node is 80 to 120 from its nearest, and none covers another."""
    spots = np.array([complex(*point) for point in points.values()])
    distinct = np.unique(spots)
    if len(distinct) < 2:
        return {}
    gaps = abs(distinct[:: len(distinct) // _SAMPLE + 1, None] - distinct)
    gap = float(np.median(np.where(gaps > 0, gaps, np.inf).min(axis=1)))
    corner, scale = complex(distinct.real.min(), distinct.imag.min()), _SPACING / gap
    if _AS_DRAWN[0] <= gap <= _AS_DRAWN[1] and abs(corner) < limits.POSITION / 4:
        corner, scale = 0j, 1.0
    if not float(abs(distinct - corner).max()) * scale < limits.POSITION / 2:
        return {}
    spots = (spots - corner) * scale
    if scale != 1 and len(spots) <= _SAMPLE:
        spots = _drawn_in(spots)
    return _apart(dict(zip(points, spots.tolist(), strict=True)))


def _drawn_in(spots: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """A map has crowded and empty parts. Shrink it to be read whole, and let the crowds spread."""
    width = max(900, 150 * len(spots) ** 0.5)
    excess = max(np.ptp(spots.real) / width, np.ptp(spots.imag) / (0.75 * width))
    if excess <= 1:
        return spots
    spots = spots / excess
    for _ in range(80):
        apart = spots[:, None] - spots
        gaps = np.maximum(abs(apart), 1e-9)
        spots = spots + (apart / gaps * np.maximum(_AS_DRAWN[0] - gaps, 0)).sum(axis=1) / 4
    return spots


def _apart(points: dict[str, complex]) -> dict[str, Point]:
    """Move each node that would cover an earlier one, as two routers in one city do."""
    placed = BoxIndex[complex](_CLEARANCE)
    searches: dict[tuple[float, float], Iterator[complex]] = {}

    def is_clear(point: complex) -> bool:
        return all(abs(point - other) >= _CLEARANCE for other in placed.at(point))

    positions = {}
    for node, point in points.items():
        if not is_clear(point):
            search = searches.setdefault(placed.square(point), _spiral(point))
            point = next(filter(is_clear, search))
        placed.add(point, point, _CLEARANCE * (1 + 1j))
        positions[node] = (round(point.real, 1), round(point.imag, 1))
    return positions


def _spiral(centre: complex) -> Iterator[complex]:
    for ring in count(1):
        for step in range(6 * ring):
            yield centre + 1.2 * _CLEARANCE * ring * 1j ** (4 * step / (6 * ring))
