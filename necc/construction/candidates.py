"""The coefficient vectors that the exhaustive search tries, up to its symmetries."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from necc.algebra.fields import Array

_BLOCK = 512


def choice_count(order: int, inputs: int) -> int:
    """The nonzero ways to mix some inputs, where multiples of one another count once."""
    return int((order**inputs - 1) // (order - 1))


def directions(order: int, length: int) -> Iterator[Array]:
    """In blocks, every vector whose first nonzero entry is 1."""
    for start in range(0, choice_count(order, length), _BLOCK):
        yield _direction_block(order, length, start)


@lru_cache(maxsize=256)
def _direction_block(order: int, length: int, start: int) -> Array:
    """Those from number `start` on. Zeros come late, since full vectors serve more often."""
    parts, before = [], 0
    for lead in range(length):
        count = order ** (length - lead - 1)
        first, stop = max(start - before, 0), min(start + _BLOCK - before, count)
        before += count
        if first < stop:
            numbers = np.arange(first, stop)
            part = np.zeros((len(numbers), length), np.int64)
            part[:, lead] = 1
            for place in range(length - 1, lead, -1):
                part[:, place] = (numbers + 1) % order
                numbers = numbers // order
            parts.append(part)
    return np.concatenate(parts)


def source_vectors(order: int, rate: int, earlier: list[list[int]]) -> Iterator[Array]:
    """The vectors for a channel of the source, up to the changes of basis that keep the earlier."""
    groups: list[set[int]] = []  # of coordinates that the earlier vectors tie together
    for vector in earlier:
        support = {place for place, k in enumerate(vector) if k}
        touched = [group for group in groups if group & support]
        groups = [group for group in groups if not group & support] + [support.union(*touched)]
    spanned = sum(map(len, groups))
    if spanned < rate:
        yield np.eye(1, rate, spanned, dtype=np.int64)
    for block in directions(order, spanned):
        for group in groups if len(groups) > 1 else ():
            part = block[:, sorted(group)]
            block = block[part[np.arange(len(part)), (part != 0).argmax(axis=1)] <= 1]
        yield np.hstack([block, np.zeros((len(block), rate - spanned), np.int64)])
