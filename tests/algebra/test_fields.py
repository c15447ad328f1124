import pickle
from itertools import islice

import galois
import numpy as np
import pytest

from necc.algebra.fields import finite_field
from necc.algebra.orders import field_orders, next_prime, prime_power, rising_primes
from necc.errors import InputError, LimitError
from tests import reference

# The first two are not primitive, so x does not generate them.
OTHER_POLYNOMIALS = [(9, "x^2 + 1"), (256, "x^8 + x^4 + x^3 + x + 1"), (8, "x^3 + x^2 + 1")]
ORDERS = [2, 3, 4, 9, 25, 27, 256, 3**10, 2**16, 65_537, 2**31 - 1]


def elements(order):
    drawn = np.random.default_rng(order).integers(order, size=(4, 30))
    drawn[:, :4] = [[0, 0, 1, order - 1], [0, 1, 0, order - 1], [1, 0, 0, 0], [0, 0, 1, 1]]
    return drawn


@pytest.mark.parametrize(("order", "polynomial"), [(q, None) for q in ORDERS] + OTHER_POLYNOMIALS)
def test_arithmetic_is_that_of_galois(order, polynomial):
    field = finite_field(order, polynomial)
    # Compiling each of these fields would take seconds.
    galois.GF(field.characteristic, compile="python-calculate")
    galois.GF(order, irreducible_poly=polynomial, compile="python-calculate")
    assert field.galois.order == order
    assert polynomial is None or str(field.galois.irreducible_poly) == polynomial
    a, b, c, d = elements(order)
    w, x, y, z = map(field.galois, elements(order))
    assert field.add(a, b).tolist() == (w + x).tolist()
    assert field.subtract(a, b).tolist() == (w - x).tolist()
    assert field.multiply(a, b).tolist() == (w * x).tolist()
    assert field.cross(a, b, c, d).tolist() == (w * x - y * z).tolist()
    assert field.dot(a, b) == int(np.add.reduce(w * x))
    assert field.inverse(a[a != 0]).tolist() == (w[a != 0] ** -1).tolist()
    assert field.inverse(0) == 0
    assert field.dot(a[:0], b[:0]) == 0
    assert finite_field(field.galois) == field == pickle.loads(pickle.dumps(field))


@pytest.mark.parametrize("order", [*reference.MODULI, 7, 2**31 - 1])
def test_elements_are_numbered_as_polynomials_modulo_conways(order):
    field, plain = finite_field(order), reference.field(order)
    a, b, *_ = elements(order)
    assert field.add(a, b).tolist() == list(map(plain.add, a.tolist(), b.tolist()))
    assert field.multiply(a, b).tolist() == list(map(plain.times, a.tolist(), b.tolist()))
    left, right = a.reshape(5, 6), b.reshape(6, 5)
    expected = [[reference.dot(plain, r, c) for c in right.T.tolist()] for r in left.tolist()]
    assert field.matmul(left, right).tolist() == expected


@pytest.mark.parametrize("order", [9, 256, 65_537, 2**31 - 1])
def test_arrays_of_32_bits_give_the_same_results(order):
    """In a browser, numpy makes such arrays unless it is told otherwise."""
    field, plain = finite_field(order), reference.field(order)
    a, b, c, d = elements(order).astype(np.int32)
    products = list(map(plain.times, a.tolist(), b.tolist()))
    results = [field.multiply(a, b), field.add(a, b), field.power(a, 2), field.cross(a, b, 0, d)]
    sums, squares = (
        list(map(f, a.tolist(), x.tolist())) for f, x in ((plain.add, b), (plain.times, a))
    )
    assert [result.tolist() for result in results] == [products, sums, squares, products]
    assert {result.dtype for result in results} == {np.dtype(np.int64)}
    assert field.dot(c, d) == reference.dot(plain, c.tolist(), d.tolist())
    assert field.multiply(a, field.inverse(a)).tolist() == np.sign(a).tolist()


def test_the_polynomial_is_part_of_a_field():
    assert finite_field(9, "x^2 + 1") != finite_field(9)
    assert finite_field(9, "x^2+2x+2") == finite_field(9)


def test_orders():
    assert list(islice(field_orders(), 12)) == [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19]
    assert list(islice(rising_primes(13), 5)) == [17, 19, 23, 37, 59]
    assert (next_prime(7), prime_power(243), prime_power(12)) == (11, (3, 5), None)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ((6,), InputError, "order 6: it is not a prime power.*7"),
        ((1,), InputError, "order 1"),
        ((-3,), InputError, "order -3"),
        ((2.0,), InputError, "whole number"),
        ((True,), InputError, "whole number"),
        ((2**17,), LimitError, "too large"),
        ((2**31 + 11,), LimitError, "too large"),
        ((4, "x^2 + 1"), InputError, "irreducible"),
        ((4, "x^3 + x + 1"), InputError, "degree 2"),
        ((4, "nonsense"), InputError, "nonsense"),
        ((4, ""), InputError, "irreducible"),
        ((4, "x^99999999999 + 1"), InputError, "degree 2"),
        ((4, "x**9 9_9 9_9 9_9 9_9 9_9"), InputError, "degree 2"),
    ],
)
def test_what_is_no_field_is_refused(arguments, error, cause):
    with pytest.raises(error, match=cause):
        finite_field(*arguments)


@pytest.mark.parametrize(
    "value", [5, -5, 1.5, "x", "1 1", "", "7a", "Z(4)", True, None, [1], np.array(1.5)]
)
def test_what_is_no_element_is_refused_with_its_place(value):
    with pytest.raises(InputError, match=r"k\(d, e\) is .* 0 to 4"):
        finite_field(5).check(value, "k(d, e)")
