"""A hash that is the same on every host."""

from typing import Any


def portable_hash(value: int | tuple[Any, ...]) -> int:
    """`hash` as 64-bit CPython computes it for nested tuples of small natural numbers (xxHash).

    Stored talks and links hold these values, and in a browser `hash` itself has only 32 bits.

    >>> portable_hash((1, 2))
    -3550055125485641917
    """
    if isinstance(value, int):
        return value
    total = 2870177450012600261
    for part in value:
        total = (total + portable_hash(part) * 14029467366897019727) % 2**64
        total = (total << 31 | total >> 33) * 11400714785074694791 % 2**64
    total += len(value) ^ 2870177450012600261 ^ 3527539
    return (total + 2**63) % 2**64 - 2**63
