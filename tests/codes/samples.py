"""Random codes, mostly bad, and the same codes as the reference sees them."""

import random
from functools import cache

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from tests import reference
from tests.network.samples import graph_of, multigraph, network_of

ORDERS = (2, 3, 4, 5, 8, 9, 2**31 - 1)


def order_for(seed):
    return ORDERS[seed % len(ORDERS)]


def ones(network, rate, order):
    return Code.filled(network, rate, finite_field(order), lambda: 1)


def random_code(seed, most=9, order=None):
    """Its coefficients repeat, so that it has faults in a large field too."""
    generator, order = random.Random(f"code {seed}"), order or order_for(seed)
    values = [0, 1, 1, order - 1, *(generator.randrange(1, order) for _ in range(3))]
    rate = generator.choice([1, 1, 2, 2, 3])
    network = multigraph(seed, most)
    return Code.filled(network, rate, finite_field(order), lambda: generator.choice(values))


def reference_of(code):
    graph = graph_of(code.network)
    k = {
        (d, e): value
        for e, row in zip(graph.channels, code.coefficients, strict=True)
        for d, value in zip(graph.inputs(e, code.rate), row, strict=True)
    }
    return reference.Code(graph, code.rate, reference_field(code.field), k)


@cache
def reference_field(field):
    """Where the reference does not list the field, it gets only the polynomial from necc."""
    if field.degree == 1 or field.order in reference.MODULI:
        return reference.field(field.order)
    prime = field.characteristic
    digits = tuple(field.modulus // prime**place % prime for place in range(field.degree))
    return reference.PolynomialField(prime, digits)


def at(symbols, observed):
    return [symbols[channel] for channel in observed]


def binary_code(edges, message, local=None):
    return Code.from_coefficients(network_of(edges), 2, 2, message, local or {})


# For each kind, a code over GF(2) at rate 2 that is MDS of that kind and not of the next.
INSTRUCTIVE_CODES = {
    "multicast": binary_code("s a, s t, s t", {"e2": [1, 0], "e3": [0, 1]}),
    "broadcast": binary_code("s a, s b", {"e1": [1, 0], "e2": [1, 0]}),
    "dispersion": binary_code("s a, s a, a b", {"e1": [1, 0], "e2": [0, 1]}, {"e3": {"e1": 1}}),
}
