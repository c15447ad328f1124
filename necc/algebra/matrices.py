"""Row spaces over a field. A subspace is the matrix of its reduced basis, one vector a row."""

from itertools import product

import numpy as np

from necc.algebra.fields import Array, Field


def row_reduce(field: Field, matrix: Array) -> tuple[Array, list[int]]:
    """The nonzero rows of the reduced echelon form, and their pivot columns."""
    rows = np.array(matrix, dtype=np.int64)
    pivots: dict[int, int] = {}
    for index in range(len(rows)):
        nonzero = rows[index].nonzero()[0]
        if not len(nonzero):
            continue
        column = int(nonzero[0])
        rest = rows[:, column:]  # the pivot row is zero before that
        pivot_row = field.multiply(rest[index], field.inverse(rest[index, 0]))
        rest[:] = field.cross(1, rest, rest[:, :1], pivot_row)
        rest[index] = pivot_row
        pivots[column] = index
        if len(pivots) == rows.shape[1]:
            break
    columns = sorted(pivots)
    return rows[[pivots[column] for column in columns]], columns


def basis(field: Field, matrix: Array) -> Array:
    """The reduced basis of the row space."""
    return row_reduce(field, matrix)[0]


def rank(field: Field, matrix: Array) -> int:
    """The dimension of the row space."""
    return len(row_reduce(field, matrix)[1])


def left_null_space(field: Field, matrix: Array) -> Array:
    """A basis of {x : x · matrix = 0}."""
    reduced, pivots = row_reduce(field, matrix.T)
    free = [row for row in range(len(matrix)) if row not in pivots]
    space = np.zeros((len(free), len(matrix)), np.int64)
    space[range(len(free)), free] = 1
    space[:, pivots] = field.negative(reduced[:, free].T)
    return space


def solve(field: Field, matrix: Array, target: Array) -> Array | None:
    """An x with x · matrix = target that prefers the first rows, or None if there is none."""
    reduced, pivots = row_reduce(field, np.vstack([matrix, target]).T)
    if len(matrix) in pivots:
        return None
    solution = np.zeros(len(matrix), np.int64)
    solution[pivots] = reduced[:, -1]
    return solution


def intersection(field: Field, first: Array, second: Array) -> Array:
    """A basis of the vectors that both row spaces hold."""
    relations = left_null_space(field, np.vstack([first, second]))
    return basis(field, field.matmul(relations[:, : len(first)], first))


def split(field: Field, rows: Array, space: Array, pivots: list[int]) -> Array:
    """Each row as its class modulo a row-reduced space, then its coordinates in that space."""
    others = [column for column in range(rows.shape[1]) if column not in pivots]
    inside = rows[:, pivots]
    outside = field.subtract(rows[:, others], field.matmul(inside, space[:, others]))
    return np.hstack([outside, inside])


def normalise(field: Field, rows: Array) -> Array:
    """Scale each nonzero row to start with 1, so that proportional rows become equal."""
    if not rows.size:
        return rows
    leading = rows[np.arange(len(rows)), (rows != 0).argmax(axis=1)]
    return field.multiply(rows, field.inverse(leading)[:, None])


def all_vectors(field: Field, length: int) -> Array:
    """The qⁿ vectors of a length, in dictionary order."""
    return np.array(list(product(range(field.order), repeat=length)), np.int64)


def points(field: Field, space: Array) -> Array:
    """Every vector of a subspace, given its basis."""
    return field.matmul(all_vectors(field, len(space)), space)
