"""Finite fields as arithmetic on numpy integers, numbered as galois numbers them.

galois defines the extension fields and types the public matrices. The inner loops run on the
tables here, because a call into galois costs a hundred times a small row operation.
"""

from __future__ import annotations

import re
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import lru_cache
from math import isqrt
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from necc import limits
from necc.errors import InputError, LimitError
from necc.lazy import cached_property

if TYPE_CHECKING:
    from galois import FieldArray

Array = NDArray[np.int64]
Elements = Any  # an element, or an array of them: the operations broadcast as numpy's do

_GALOIS_LOCK = threading.RLock()  # galois builds its classes in shared, unguarded state
# galois works out pⁿ for any exponent that it reads, so one like x^99999999999 must not reach it.
_LONG_EXPONENT = re.compile(r"(\^|\*\*)[\s+]*\d[\s_]*\d[\s_]*\d")


class Field(ABC):
    """GF(q), q = pᵐ. Get one from `finite_field`."""

    def __init__(self, characteristic: int, degree: int, polynomial: str | None = None) -> None:
        self.characteristic = characteristic
        self.degree = degree
        self.order: int = characteristic**degree
        self.polynomial = polynomial

    @abstractmethod
    def add(self, a: Elements, b: Elements) -> Array: ...

    @abstractmethod
    def negative(self, a: Elements) -> Array: ...

    @abstractmethod
    def multiply(self, a: Elements, b: Elements) -> Array: ...

    @abstractmethod
    def inverse(self, a: Elements) -> Array:
        """1/a, and 0 for 0."""

    @abstractmethod
    def dot(self, a: Array, b: Array) -> Array:
        """Inner products along the last axis."""

    def subtract(self, a: Elements, b: Elements) -> Array:
        return self.add(a, self.negative(b))

    def cross(self, a: Elements, b: Elements, c: Elements, d: Elements) -> Array:
        """ab − cd: a row operation that needs no division."""
        return self.subtract(self.multiply(a, b), self.multiply(c, d))

    def matmul(self, a: Array, b: Array) -> Array:
        """A vector or a matrix times a matrix."""
        return self.dot(a[..., None, :], b.T)

    @cached_property
    def galois(self) -> type[FieldArray]:
        """The same field as a galois class."""
        return _galois_field(self.characteristic, self.degree, self.polynomial)

    def array(self, elements: ArrayLike) -> FieldArray:
        """Elements as a galois array, the form in which they reach callers."""
        return self.galois(np.asarray(elements, dtype=np.int64))

    def check(self, value: object, place: str) -> int:
        """`value` as an element, or an error that names its `place`."""
        number = value.item() if isinstance(value, np.ndarray) and not value.ndim else value
        whole = isinstance(number, int | np.integer) and not isinstance(number, bool)
        if whole and 0 <= (element := int(number)) < self.order:  # type: ignore[arg-type]
            return element
        raise InputError(
            f"{place} is {value!r:.40}, but the elements of {self} are 0 to {self.order - 1}."
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return finite_field, self._key

    def __repr__(self) -> str:
        return f"GF({self.order})"

    @property
    def _key(self) -> tuple[int, str | None]:
        return self.order, self.polynomial


class PrimeField(Field):
    def add(self, a: Elements, b: Elements) -> Array:
        return (a + b) % self.order

    def negative(self, a: Elements) -> Array:
        return -a % self.order

    def multiply(self, a: Elements, b: Elements) -> Array:
        return a * b % self.order

    def cross(self, a: Elements, b: Elements, c: Elements, d: Elements) -> Array:
        return (a * b - c * d) % self.order

    def dot(self, a: Array, b: Array) -> Array:
        if a.shape[-1] * self.order**2 < 2**63:
            return np.vecdot(a, b) % self.order
        return (a * b % self.order).sum(axis=-1) % self.order

    def inverse(self, a: Elements) -> Array:
        return self._inverses[a] if self.order < 2**17 else self._fermat(np.asarray(a))

    @cached_property
    def _inverses(self) -> Array:
        return self._fermat(np.arange(self.order))

    def _fermat(self, a: Array) -> Array:
        result, exponent = np.sign(a), self.order - 2
        while exponent:
            if exponent & 1:
                result = self.multiply(result, a)
            a, exponent = self.multiply(a, a), exponent >> 1
        return result


class ExtensionField(Field):
    """Multiplies by logarithms to the base α, and adds by Zech's (or by XOR where p = 2)."""

    def __init__(self, reference: type[FieldArray]) -> None:
        prime, degree = reference.characteristic, reference.degree
        super().__init__(prime, degree, str(reference.irreducible_poly))
        self.galois = reference
        period = self.order - 1
        powers = _powers_of_primitive(reference)
        # The logarithm of 0 points into a run of zeros, so that products need no special case.
        self.logarithms = np.full(self.order, 2 * period)
        self.logarithms[powers] = np.arange(period)
        self._powers = np.concatenate([powers, powers, np.zeros(2 * period + 1, np.int64)])
        self._inverses = np.concatenate([[0], self._powers[period - self.logarithms[1:]]])
        elements = np.arange(self.order)
        self._successors = elements - elements % prime + (elements + 1) % prime

    def add(self, a: Elements, b: Elements) -> Array:
        if self.characteristic == 2:
            return a ^ b
        # a + b = a(1 + b/a)
        total = self.multiply(a, self._successors[self.multiply(b, self._inverses[a])])
        return np.where(a == 0, b, total)

    def negative(self, a: Elements) -> Array:
        return a if self.characteristic == 2 else self.multiply(a, self.characteristic - 1)

    def multiply(self, a: Elements, b: Elements) -> Array:
        return self._powers[self.logarithms[a] + self.logarithms[b]]

    def inverse(self, a: Elements) -> Array:
        return self._inverses[a]

    def dot(self, a: Array, b: Array) -> Array:
        products = self.multiply(a, b)
        if self.characteristic == 2:
            return np.bitwise_xor.reduce(products, axis=-1)
        prime = self.characteristic
        total = np.zeros(products.shape[:-1], np.int64)
        for place in (prime**digit for digit in range(self.degree)):
            total += (products // place).sum(axis=-1) % prime * place
        return total


def finite_field(order: Any, polynomial: str | None = None) -> Field:
    """GF(order), by Conway's polynomial unless another is given. Takes a galois class too."""
    if isinstance(order, Field):
        return order
    if isinstance(order, type) and hasattr(order, "irreducible_poly"):
        reference: Any = order
        order = reference.order
        polynomial = str(reference.irreducible_poly) if reference.degree > 1 else None
    if isinstance(order, bool) or not hasattr(order, "__index__"):
        raise InputError(f"A field's order must be a whole number, not {order!r:.40}.")
    if not isinstance(polynomial, str | None):
        raise InputError(f"A field's polynomial must be text, not {polynomial!r:.40}.")
    return _finite_field(int(order), polynomial)


def field_orders(start: int = 2) -> Iterator[int]:
    """The orders that necc takes, rising from `start`."""
    for order in range(max(start, 2), limits.FIELD_PRIME):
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


@lru_cache(maxsize=64)
def _finite_field(order: int, polynomial: str | None) -> Field:
    too_large = "necc takes prime powers up to 2^16 and primes below 2^31."
    if order >= limits.FIELD_PRIME:
        raise LimitError(f"The field order {order} is too large: {too_large}")
    power = prime_power(order)
    if power is None:
        raise InputError(
            f"There is no field of order {order}: it is not a prime power. "
            f"The next one that is, is {next(field_orders(order))}."
        )
    if power[1] == 1:
        return PrimeField(order, 1)
    if order > limits.FIELD_POWER:
        raise LimitError(f"GF({order}) is too large: {too_large}")
    return ExtensionField(_galois_field(*power, polynomial))


def _galois_field(prime: int, degree: int, polynomial: str | None) -> type[FieldArray]:
    import galois

    # Compiling a field takes seconds, and its prime subfield would be compiled with it.
    with _GALOIS_LOCK:
        subfield = galois.GF(prime, compile="python-calculate")
        if degree == 1:
            return subfield
        if polynomial is None or polynomial == str(galois.conway_poly(prime, degree)):
            return galois.GF(prime, degree, compile="python-calculate")
        try:
            text = "0" if _LONG_EXPONENT.search(polynomial) else polynomial
            modulus = galois.Poly.Str(text, field=subfield)
            if modulus.degree == degree and modulus.is_monic:
                return galois.GF(
                    prime, degree, irreducible_poly=modulus, compile="python-calculate"
                )
        except (ValueError, TypeError, IndexError, OverflowError):
            pass
    raise InputError(
        f"“{polynomial:.60}” is not a monic irreducible polynomial of degree {degree} over "
        f"GF({prime}), so it does not define GF({prime**degree})."
    )


def _powers_of_primitive(reference: type[FieldArray]) -> Array:
    """1, α, α², …: multiplying by αᵏ is linear over GF(p), so each pass doubles the list."""
    prime, period = reference.characteristic, reference.order - 1
    places = prime ** np.arange(reference.degree)
    images = np.array([int(reference(int(p)) * reference.primitive_element) for p in places])
    # Floating point is exact for these small sums, and multiplies matrices much faster.
    step = (images[:, None] // places % prime).astype(np.float64)
    digits = np.eye(1, reference.degree, dtype=np.int32)
    while len(digits) < period:
        digits = np.concatenate([digits, (digits @ step).astype(np.int32) % prime])
        step = step @ step % prime
    return digits[:period] @ places
