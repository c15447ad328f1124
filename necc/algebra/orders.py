"""The orders that a finite field can have."""

from collections.abc import Iterator
from math import isqrt

from necc.core import limits
from necc.errors import InputError, LimitError


def field_orders(start: int = 2, below: int = limits.FIELD_PRIME) -> Iterator[int]:
    """The orders that necc takes, rising from `start`."""
    for order in range(max(start, 2), below):
        power = prime_power(order)
        if power and (power[1] == 1 or order <= limits.FIELD_POWER):
            yield order


def next_prime(number: int) -> int:
    """The least prime above `number`."""
    return next(order for order in field_orders(number + 1) if prime_power(order) == (order, 1))


def rising_primes(above: int = 1, stride: float = 1.5) -> Iterator[int]:
    """Primes, whose arithmetic can be followed by eye: each up to 23, then in growing strides."""
    order = above
    while order * stride < limits.FIELD_PRIME - 1:
        order = next_prime(order if order < 23 else int(order * stride))
        yield order


def prime_power(order: int) -> tuple[int, int] | None:
    """(p, m) where order = pᵐ. galois can tell too, but takes seconds to import."""
    if order < 2:
        return None
    prime = next((p for p in range(2, isqrt(order) + 1) if order % p == 0), order)
    degree = 0
    while order % prime == 0:
        order, degree = order // prime, degree + 1
    return (prime, degree) if order == 1 else None


def least_primitive_root(prime: int) -> int:
    """The least element whose powers are all the nonzero elements of GF(p)."""
    period = prime - 1
    small = [divisor for divisor in range(1, isqrt(period) + 1) if period % divisor == 0]
    proper = {*small, *(period // divisor for divisor in small)} - {period}
    return next(g for g in range(1, prime) if all(pow(g, d, prime) != 1 for d in proper))


def check_order(order: int) -> tuple[int, int]:
    """(p, m) where order = pᵐ, or an error that says why necc has no such field."""
    too_large = "necc takes prime powers up to 2^16 and primes below 2^31."
    if order >= limits.FIELD_PRIME:
        raise LimitError(f"The field order {order} is too large: {too_large}")
    power = prime_power(order)
    if power is None:
        raise InputError(
            f"There is no field of order {order}: it is not a prime power. "
            f"The next larger field has {next(field_orders(order))} elements."
        )
    if power[1] > 1 and order > limits.FIELD_POWER:
        raise LimitError(f"GF({order}) is too large: {too_large}")
    return power
