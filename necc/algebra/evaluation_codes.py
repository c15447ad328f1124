"""Reed–Solomon and Gabidulin codes: telling one from its generator matrix, and decoding it.

A codeword lists the values of a polynomial with k coefficients. For Reed–Solomon its terms are the
powers xⁱ, and weight is the number of nonzero symbols. For Gabidulin they are σⁱ(x), where σ is a
power of x ↦ xᵖ, and weight is the rank of the symbols over the subfield that σ fixes. Either way a
nonzero polynomial has fewer than k independent zeros, so a nonzero codeword weighs n − k + 1 or
more.
"""

from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Elements, Field


def frobenius(field: Field, elements: Elements, times: int) -> Array:
    """x ↦ xᵖ, applied so many times. A negative number undoes it."""
    return field.power(elements, field.characteristic ** (times % field.degree))


def moore_matrix(field: Field, word: Array, twist: int, count: int) -> Array:
    """The rows word, σ(word), σ²(word), …, where σ is `twist` times x ↦ xᵖ.

    With as many rows as columns, its rank is that of the symbols over the subfield that σ fixes.
    """
    rows = [word]
    while len(rows) < count:
        rows.append(frobenius(field, rows[-1], twist))
    return np.array(rows, np.int64)


def vandermonde(field: Field, points: Array, count: int) -> Array:
    """The rows aⁱ·bᶜᵒᵘⁿᵗ⁻¹⁻ⁱ for points x = a/b, given as the rows a and b. Infinity is 1/0."""
    powers = [np.ones_like(points)]
    while len(powers) < count:
        powers.append(field.multiply(powers[-1], points))
    table = np.array(powers, np.int64)
    return field.multiply(table[:, 0], table[::-1, 1])


def projective_line(field: Field, count: int) -> Array:
    """The first of the q + 1 points 1, 2, …, 0, ∞, in the form that `vandermonde` takes."""
    numbers = np.arange(1, count + 1, dtype=np.int64)
    return np.array([numbers % field.order, numbers <= field.order], np.int64)


@dataclass(frozen=True, eq=False)
class EvaluationCode:
    """The [n, k] code that is spanned by `terms(base, k)`."""

    field: Field
    dimension: int
    base: Array
    """Reed–Solomon's column multipliers, or Gabidulin's independent points."""
    points: Array | None = None
    """Reed–Solomon's distinct points."""
    twist: int = 0
    """Gabidulin's σ is x ↦ xᵖ applied so many times."""

    @property
    def distance(self) -> int:
        """n − k + 1."""
        return len(self.base) - self.dimension + 1

    def terms(self, word: Array, count: int) -> Array:
        """Each of the first terms of a polynomial, applied to a word."""
        if self.points is None:
            return moore_matrix(self.field, word, self.twist, count)
        return self.field.multiply(word, vandermonde(self.field, self.points, count))

    def weight(self, word: Array) -> int:
        """The Hamming weight for Reed–Solomon, and the rank over the subfield for Gabidulin."""
        if self.points is None:
            return matrices.rank(self.field, self.terms(word, len(word)))
        return int(np.count_nonzero(word))

    def correct(self, word: Array) -> Array | None:
        """The codeword within t = ⌊(n − k)/2⌋ of a word, if there is one (Welch and Berlekamp).

        Some L of degree t vanishes on the error, so L(word) = N(base) where N = L ∘ f and f is
        the message's polynomial. That equation is linear in L and N, and any solution gives f.
        """
        field, radius = self.field, (self.distance - 1) // 2
        system = [self.terms(word, radius + 1), self.terms(self.base, self.dimension + radius)]
        solutions = matrices.left_null_space(field, np.vstack(system))
        if not len(solutions):
            return None
        locator, product = np.split(solutions[0], [radius + 1])
        message = self._quotient(field.negative(product), np.trim_zeros(locator, "b"))
        if message is None:
            return None
        return field.matmul(message, self.terms(self.base, self.dimension))

    def _quotient(self, product: Array, locator: Array) -> Array | None:
        """The f with `locator` ∘ f = `product`, by long division. None if there is a remainder."""
        field, degree = self.field, len(locator) - 1
        rest, quotient = product.copy(), np.zeros(self.dimension, np.int64)
        for place in reversed(range(self.dimension)):
            leading = field.multiply(rest[place + degree], field.inverse(locator[degree]))
            quotient[place] = frobenius(field, leading, -degree * self.twist)
            images = moore_matrix(field, quotient[place], self.twist, degree + 1)
            part = slice(place, place + degree + 1)
            rest[part] = field.subtract(rest[part], field.multiply(locator, images))
        return None if rest.any() else quotient


def as_reed_solomon(field: Field, generator: Array) -> EvaluationCode | None:
    """The generalised Reed–Solomon code with n ≥ k + 2 that these rows span, in any basis.

    The points and multipliers are guessed from the reduced form. Only the last line is the proof.
    """
    reduced, pivots = matrices.row_reduce(field, generator)
    dimension, length = reduced.shape
    others = [column for column in range(length) if column not in pivots]
    if not 0 < dimension <= length - 2 or length > field.order + 1 or not reduced[:, others].all():
        return None
    points = _points_of(field, reduced, pivots, others)
    if points is None:
        return None
    # Multipliers v scale the entry (i, j) of the reduced form by vⱼ / vᵢ.
    plain = matrices.basis(field, vandermonde(field, points, dimension))
    ratios = field.multiply(reduced[:, others], field.inverse(plain[:, others]))
    multipliers = np.zeros(length, np.int64)
    multipliers[others] = ratios[0]
    multipliers[pivots] = field.multiply(ratios[0, 0], field.inverse(ratios[:, 0]))
    code = EvaluationCode(field, dimension, multipliers, points)
    spanned = matrices.basis(field, code.terms(multipliers, dimension))
    return code if multipliers.all() and np.array_equal(spanned, reduced) else None


def _points_of(field: Field, reduced: Array, pivots: list[int], others: list[int]) -> Array | None:
    """Distinct points at which a reduced generator matrix could have been evaluated.

    Each row's polynomial vanishes at the other rows' pivots. So the ratio a/b of the first two rows
    has degree 1 and can serve as x, and ab over any later row has degree 1 and vanishes at that
    row's pivot.
    """
    if len(pivots) == 1:
        return projective_line(field, reduced.shape[1])
    points = reduced[:2].copy()
    known = points[:, others]
    for row, pivot in zip(reduced[2:, others], pivots[2:], strict=True):
        values = field.multiply(field.multiply(known[0], known[1]), field.inverse(row))
        line = matrices.solve(field, known, values)
        if line is None:
            return None
        points[:, pivot] = line[1], field.negative(line[0])
    distinct = np.unique(matrices.normalise(field, points.T), axis=0)
    return points if len(distinct) == reduced.shape[1] and distinct.any(axis=1).all() else None
