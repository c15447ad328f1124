"""Finite fields as arithmetic on numpy integers, numbered as galois numbers them.

galois defines the extension fields and types the public matrices. The inner loops run on the
tables here, because a call into galois costs a hundred times a small row operation.

numpy's default integer has only 32 bits in a browser, and a product of two elements needs up to 62.
So the operations here widen whatever they are given, and arrays of elements are always `int64`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from necc.algebra import expressions, galois_classes
from necc.algebra.galois_classes import is_galois_class
from necc.algebra.orders import check_order, least_primitive_root, prime_power
from necc.core.checks import is_whole, wrong
from necc.core.lazy import cached_property
from necc.errors import InputError

if TYPE_CHECKING:
    from galois import FieldArray

Array = NDArray[np.int64]
Elements = Any  # an element, or an array of them: the operations broadcast as numpy's do

_PRODUCTS_AT_ONCE = 500_000  # which bounds the memory of a matrix product


class Field(ABC):
    """The base field F = GF(q), q = pᵐ. It is a code's `field`.

    Its elements are the integers below `order`. In an extension field, the digits of an element
    in base p are the coefficients of a polynomial in x, taken modulo `polynomial`.
    Calculate with the class `galois`: the operations here are for necc's inner loops, and do not
    check their arguments.

    >>> field = finite_field(8)
    >>> field.polynomial, field.check("α³"), field.check("x + 1")
    ('x^3 + x + 1', 3, 3)
    """

    def __init__(self, prime: int, degree: int, modulus: int | None, primitive: int) -> None:
        self.characteristic = prime
        self.degree = degree
        self.order: int = prime**degree
        self.modulus = modulus
        self.polynomial = expressions.polynomial_text(modulus, prime) if modulus else None
        self.primitive_element = primitive
        """α. It only names elements, so fields that differ in it alone are equal."""

    @abstractmethod
    def add(self, a: Elements, b: Elements) -> Array:
        """Addition.

        Arguments:
            a: An element, or an array of them.
            b: The same.

        Returns:
            a + b.
        """

    @abstractmethod
    def negative(self, a: Elements) -> Array:
        """Negation.

        Arguments:
            a: An element, or an array of them.

        Returns:
            −a.
        """

    @abstractmethod
    def multiply(self, a: Elements, b: Elements) -> Array:
        """Multiplication.

        Arguments:
            a: An element, or an array of them.
            b: The same.

        Returns:
            ab.
        """

    @abstractmethod
    def inverse(self, a: Elements) -> Array:
        """Inversion.

        Arguments:
            a: An element, or an array of them.

        Returns:
            1/a, and 0 for 0.
        """

    @abstractmethod
    def dot(self, a: Array, b: Array) -> Array:
        """Inner products along the last axis.

        Arguments:
            a: An array of vectors.
            b: The same.

        Returns:
            Σ aᵢbᵢ for each pair of vectors.
        """

    def subtract(self, a: Elements, b: Elements) -> Array:
        """Subtraction.

        Arguments:
            a: An element, or an array of them.
            b: The same.

        Returns:
            a − b.
        """
        return self.add(a, self.negative(b))

    def cross(self, a: Elements, b: Elements, c: Elements, d: Elements) -> Array:
        """A row operation that needs no division.

        Arguments:
            a: An element, or an array of them.
            b: The same.
            c: The same.
            d: The same.

        Returns:
            ab − cd.
        """
        scaled = b if type(a) is int and a == 1 else self.multiply(a, b)
        return self.subtract(scaled, self.multiply(c, d))

    def matmul(self, a: Array, b: Array) -> Array:
        """A vector or a matrix times a matrix.

        Arguments:
            a: A vector or a matrix.
            b: A matrix.

        Returns:
            The product ab.
        """
        if a.ndim == 2 and len(a) > 1 and len(a) * b.size > _PRODUCTS_AT_ONCE:
            return np.concatenate([self.matmul(half, b) for half in np.array_split(a, 2)])
        return self.dot(a[..., None, :], b.T)

    def power(self, base: Elements, exponent: int) -> Array:
        """A power by repeated squaring.

        Arguments:
            base: An element, or an array of them.
            exponent: Any whole number.

        Returns:
            The power.
        """
        if exponent < 0:
            base, exponent = self.inverse(base), -exponent
        result = np.ones(np.shape(base), np.int64)
        while exponent:
            if exponent & 1:
                result = self.multiply(result, base)
            base, exponent = self.multiply(base, base), exponent >> 1
        return result

    @cached_property
    def galois(self) -> type[FieldArray]:
        """The same field as a galois class."""
        return galois_classes.galois_class(
            self.characteristic, self.degree, self.modulus, self.primitive_element
        )

    @property
    def full_name(self) -> str:
        """GF(q), with its polynomial if it has one."""
        return f"{self} modulo {self.polynomial}" if self.polynomial else str(self)

    def array(self, elements: ArrayLike) -> FieldArray:
        """Elements as a galois array, the form in which they reach callers.

        Arguments:
            elements: Their numbers, nested to any depth.

        Returns:
            An array of the class `galois`.
        """
        return self.galois(np.asarray(elements, dtype=np.int64))

    def check(self, value: Any, place: str = "The value") -> int:
        """Read an element in any of the ways that it may be written.

        Arguments:
            value: A number, an element of this field in galois, or text such as "-1", "a^2", "α³",
                "x + 1", "Z(4)^2" or "0x1b".
            place: What an error calls the value.

        Returns:
            The element's number.

        Raises:
            InputError: If it is no element of this field.
        """
        if type(value) is int and 0 <= value < self.order:
            return value
        if is_galois_class(type(value)):
            theirs = finite_field(type(value))
            if theirs != self and theirs.order != self.characteristic:
                raise InputError(
                    f"{place} is an element of {theirs.full_name}, but the field is "
                    f"{self.full_name}. Give the same galois class as the field."
                )
        if isinstance(value, np.ndarray | np.generic) and not value.ndim:
            value = value.item()
        is_text = isinstance(value, str) and len(value) <= expressions.LONGEST
        if is_text or is_whole(value) or isinstance(value, float):
            element = _parsed(self, self.primitive_element, str(value))
            if element is not None:
                return element
        others = ", and can be written as -1, a^2 or x + 1 too" if self.polynomial else ""
        raise InputError(
            f"{place} is {value!r:.40}, but the elements of {self} are 0 to "
            f"{self.order - 1}{others}."
        )

    def _value_of(self, term: expressions.WrittenTerm) -> int | None:
        """The element that one term of a sum means, if any."""
        base = self._named(term.symbol)
        # Beside a symbol, 2 could mean 1 + 1 or the element x, so only digits are taken there.
        if base is None or term.number >= (self.characteristic if term.symbol else self.order):
            return None
        value = self.multiply(term.number, self.power(base, term.exponent % (self.order - 1)))
        return int(self.negative(value) if term.negative else value)

    def _named(self, symbol: str) -> int | None:
        """The element that a symbol stands for."""
        if symbol in ("a", "α", "alpha"):
            return self.primitive_element
        if symbol in ("x", "D", f"z{self.degree}") and self.polynomial:  # D in MATLAB, z3 in Sage
            return self.characteristic
        if symbol.startswith("Z("):  # in GAP, the root of Conway's polynomial for that order
            order = expressions.parse_order(symbol[1:])
            if order == self.characteristic:
                return least_primitive_root(order)
            is_subfield = order > 2 and order % self.characteristic == 0
            if is_subfield and (self.order - 1) % (order - 1) == 0 and prime_power(order):
                if self != finite_field(self.order):
                    raise InputError(f"GAP's {symbol} needs Conway's polynomial as the field's.")
                return int(self.power(self.characteristic, (self.order - 1) // (order - 1)))
        return None if symbol else 1

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    def __reduce__(self) -> tuple[Any, ...]:
        return _finite_field, (*self._key, self.primitive_element)

    def __repr__(self) -> str:
        return f"GF({self.order})"

    @property
    def _key(self) -> tuple[int, int | None]:
        return self.order, self.modulus


class PrimeField(Field):
    """GF(p): the integers modulo p."""

    def add(self, a: Elements, b: Elements) -> Array:
        return (_wide(a) + _wide(b)) % self.order

    def negative(self, a: Elements) -> Array:
        return -_wide(a) % self.order

    def multiply(self, a: Elements, b: Elements) -> Array:
        return _wide(a) * _wide(b) % self.order

    def cross(self, a: Elements, b: Elements, c: Elements, d: Elements) -> Array:
        return (_wide(a) * _wide(b) - _wide(c) * _wide(d)) % self.order

    def dot(self, a: Array, b: Array) -> Array:
        a, b = _wide(a), _wide(b)
        if a.shape[-1] * self.order**2 < 2**63:
            return np.vecdot(a, b) % self.order
        return (a * b % self.order).sum(axis=-1) % self.order

    def inverse(self, a: Elements) -> Array:
        return self._inverses[a] if self.order < 2**17 else self._fermat(_wide(a))

    @cached_property
    def _inverses(self) -> Array:
        return self._fermat(np.arange(self.order, dtype=np.int64))

    def _fermat(self, a: Array) -> Array:
        """1/a = aᵖ⁻², and 0 for 0."""
        return np.sign(a) * self.power(a, self.order - 2)


class ExtensionField(Field):
    """Multiplies by logarithms to the base α, and adds by Zech's (or by XOR where p = 2)."""

    def __init__(self, prime: int, degree: int, modulus: int, primitive: int) -> None:
        super().__init__(prime, degree, modulus, primitive)
        period = self.order - 1
        powers = _powers_of(primitive, prime, degree, modulus)
        # The logarithm of 0 points into a run of zeros, so that products need no special case.
        self.logarithms = np.full(self.order, 2 * period)
        self.logarithms[powers] = np.arange(period)
        self._powers = np.concatenate([powers, powers, np.zeros(2 * period + 1, np.int64)])
        self._inverses = np.concatenate([[0], self._powers[period - self.logarithms[1:]]])
        elements = np.arange(self.order)
        self._successors = elements - elements % prime + (elements + 1) % prime

    def add(self, a: Elements, b: Elements) -> Array:
        if self.characteristic == 2:
            return _wide(a) ^ _wide(b)
        # a + b = a(1 + b/a)
        total = self.multiply(a, self._successors[self.multiply(b, self._inverses[a])])
        return np.where(a == 0, b, total)

    def negative(self, a: Elements) -> Array:
        return _wide(a) if self.characteristic == 2 else self.multiply(a, self.characteristic - 1)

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


@lru_cache(maxsize=4_096)
def _parsed(field: Field, primitive: int, text: str) -> int | None:
    """The element that a text means, if any. A large matrix repeats the same few.

    Equal fields may differ in α, so that is part of the cache's key.
    """
    values = [field._value_of(term) for term in expressions.terms_of(text) or []]
    if not values or None in values:
        return None
    return int(field.dot(np.array(values, np.int64), np.ones(len(values), np.int64)))


def _wide(elements: Elements) -> Any:
    """Elements in a type that cannot overflow: Python's own integer, or int64."""
    return elements if type(elements) is int else np.asarray(elements, np.int64)


def finite_field(order: Any, polynomial: str | None = None) -> Field:
    """GF(order), by Conway's polynomial unless another is given. Takes a galois class too."""
    if isinstance(order, Field):
        return order
    if is_galois_class(order):
        modulus = int(order.irreducible_poly) if order.degree > 1 else None
        return _finite_field(order.order, modulus, int(order.primitive_element))
    if isinstance(order, str):
        order = expressions.parse_order(order)
    if not is_whole(order):
        raise wrong("field", "a whole number (its order) or a galois class", order)
    if not isinstance(polynomial, str | None):
        raise wrong("field's polynomial", "text", polynomial)
    return _field_modulo(int(order), polynomial)


def field_for(field: Any, elements: Any) -> Field:
    """The field of some nested elements. Their galois class settles what `field` leaves open."""
    if field is None or is_whole(field):
        found = galois_classes.class_within(elements)
        if found is not None and field in (None, found.order):
            return finite_field(found)
    return finite_field(field)


@lru_cache(maxsize=64)
def _field_modulo(order: int, polynomial: str | None) -> Field:
    """GF(order) with this polynomial, once that is checked, or else with Conway's."""
    prime, degree = check_order(order)
    if degree == 1:
        return _finite_field(order, None, least_primitive_root(order))
    if polynomial is None:
        return _finite_field(order, galois_classes.conway_modulus(prime, degree), prime)
    modulus = expressions.parse_polynomial(polynomial, prime, degree)
    if not modulus or not (primitive := galois_classes.least_primitive(prime, modulus)):
        raise InputError(
            f"“{polynomial:.60}” is not a monic irreducible polynomial of degree {degree} over "
            f"GF({prime}), so it does not define GF({order})."
        )
    return _finite_field(order, modulus, primitive)


@lru_cache(maxsize=64)
def _finite_field(order: int, modulus: int | None, primitive: int) -> Field:
    """A prime field if there is no modulus, and otherwise an extension field."""
    prime, degree = check_order(order)
    if modulus is None:
        return PrimeField(prime, degree, None, primitive)
    return ExtensionField(prime, degree, modulus, primitive)


def _powers_of(primitive: int, prime: int, degree: int, modulus: int) -> Array:
    """The successive powers of the primitive element α, which are all the nonzero elements."""
    # 1, α, α², …: multiplying by αᵏ is linear over GF(p), so each pass doubles the list.
    period, places = prime**degree - 1, prime ** np.arange(degree, dtype=np.int64)
    times_x = np.vstack([np.eye(degree, dtype=np.int64)[1:], -(modulus // places) % prime])
    images = [primitive // places % prime]  # the digits of α, αx, αx², …
    while len(images) < degree:
        images.append(images[-1] @ times_x % prime)
    # Floating point is exact for these small sums, and multiplies matrices much faster.
    step = np.array(images, np.float64)
    digits = np.eye(1, degree, dtype=np.int32)
    while len(digits) < period:
        digits = np.concatenate([digits, (digits @ step).astype(np.int32) % prime])
        step = step @ step % prime
    return digits[:period] @ places
