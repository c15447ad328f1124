import random
from itertools import combinations, product

import numpy as np
import pytest

from necc.algebra import matrices
from necc.algebra.batches import combinations_inside, eliminate
from necc.algebra.fields import finite_field
from necc.algebra.hyperplanes import avoid
from necc.core.work import Meter
from tests import reference

ORDERS = [2, 3, 8, 9, 2**31 - 1]


def sparse(generator, order, *shape):
    """Few distinct entries, so that rows are often dependent in a large field too."""
    values = [0, 0, 1, generator.randrange(order)]
    return np.array(generator.choices(values, k=int(np.prod(shape))), np.int64).reshape(shape)


def rank(order, *parts):
    return reference.rank(reference.field(order), np.vstack(parts).tolist())


@pytest.mark.parametrize("order", ORDERS)
def test_bases_null_spaces_solutions_and_intersections(order):
    field, generator = finite_field(order), random.Random(order)
    for height, width, _ in product(range(5), range(5), range(3)):
        first, second = sparse(generator, order, height, width), sparse(generator, order, 2, width)
        size = rank(order, first)
        reduced, pivots = matrices.row_reduce(field, first)
        assert len(reduced) == size == rank(order, first, reduced)
        assert reduced[:, pivots].tolist() == np.eye(size).tolist()
        assert all(not row[:pivot].any() for row, pivot in zip(reduced, pivots, strict=True))

        null = matrices.left_null_space(field, first)
        assert len(null) == rank(order, null) == height - size
        assert not field.matmul(null, first).any()

        solution = matrices.solve(field, first, second[0])
        assert (solution is not None) == (rank(order, first, second[0]) == size)
        assert solution is None or field.matmul(solution, first).tolist() == second[0].tolist()

        common = matrices.intersection(field, first, second)
        assert len(common) == size + rank(order, second) - rank(order, first, second)
        assert all(rank(order, side, common) == rank(order, side) for side in (first, second))


def test_the_points_of_a_subspace():
    field = finite_field(3)
    assert matrices.points(field, np.array([[1, 2]])).tolist() == [[0, 0], [1, 2], [2, 1]]
    assert matrices.points(field, np.zeros((0, 2), np.int64)).tolist() == [[0, 0]]


@pytest.mark.parametrize("order", ORDERS)
def test_a_stack_is_eliminated_as_each_of_its_matrices_would_be(order):
    stack = sparse(random.Random(order), order, 40, 5, 4)
    leads, rest = eliminate(finite_field(order), stack, 3)
    for matrix, pivots, left in zip(stack, leads, rest, strict=True):
        for width in range(1, 5):
            assert ((pivots >= 0) & (pivots < width)).sum() == rank(order, matrix[:3, :width])
        assert rank(order, left) == rank(order, matrix) - rank(order, matrix[:3])


@pytest.mark.parametrize("order", ORDERS)
def test_all_smallest_sets_with_a_combination_inside_are_found(order):
    field, generator = finite_field(order), random.Random(order)
    for _ in range(25):
        rows, expected = sparse(generator, order, 6, 5), set()
        for size in range(1, 5):
            expected = {
                chosen
                for chosen in combinations(range(6), size)
                if rank(order, rows[list(chosen)]) > rank(order, rows[list(chosen), :4])
            }
            batches = combinations_inside(field, rows, 4, 1, size, Meter("Testing"))
            assert {tuple(sorted(s)) for sets, _ in batches for s in sets.tolist()} == expected
            if expected:
                break


@pytest.mark.parametrize("order", [2, 3, 4])
def test_hyperplanes_are_avoided_whenever_they_can_be(order):
    field, plain, generator = finite_field(order), reference.field(order), random.Random(order)
    outcomes = set()
    for _ in range(80):
        length = generator.randint(1, 3)
        vectors = list(product(range(order), repeat=length))
        forms = generator.choices(vectors[1:], k=generator.randint(1, 5 * order))
        allowed = [v for v in vectors if all(reference.dot(plain, v, form) for form in forms)]
        near = generator.choice(vectors)
        for options in ({}, {"generator": generator}, {"near": near}):
            found = avoid(field, np.array(forms), Meter("Testing"), **options)
            assert tuple(found) in allowed if allowed else found is None
        assert near not in allowed or tuple(found) == near
        outcomes.add(bool(allowed))
    assert outcomes == {True, False}
