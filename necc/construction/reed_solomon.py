"""A Reed–Solomon code at the source, and relays that only forward. It is not the paper's method.

The source sends the values of a polynomial with ω coefficients at n distinct points, one on each
channel. A field has q + 1 points, infinity included, so q ≥ n − 1 will do. Suppose that forwarding
brings a receiver C different ones of these values. A nonzero polynomial vanishes at fewer than ω
points, so C − ω + 1 or more of them are not zero. Nothing is mixed, so an error on one channel
spoils only one of them. Hence d_min = C − ω + 1.
"""

import random
from collections.abc import Mapping, Sequence

from necc.algebra.evaluation_codes import projective_line, vandermonde
from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import next_prime
from necc.codes.code import Code
from necc.construction.clauses import Formula, solver_for
from necc.construction.job import Job
from necc.core.work import Meter
from necc.errors import LimitError, NoCodeError
from necc.network.forwarding import forwarding


def build(job: Job, field: Field | None) -> Code:
    """The code with a point of its own on each of the source's channels that is in use."""
    network, rate = job.network, job.rate
    carried = forwarding(network, {who: job.symbols_needed(who) for who in job.receivers})
    symbols = sorted(set(carried.values()), key=network.channel_index.__getitem__)
    if job.seed:
        random.Random(job.seed).shuffle(symbols)

    field = field or finite_field(next_prime(len(symbols) - 2))
    if rate > 1 and field.order < len(symbols) - 1:  # a constant has the same value everywhere
        raise NoCodeError(
            f"A Reed–Solomon code of length {len(symbols)} needs a field with at least "
            f"{len(symbols) - 1} elements, and {field} is smaller."
        )
    return _forwarding_code(
        job, field, {e: symbols.index(carried[e]) for e in carried}, len(symbols)
    )


def with_shared_points(job: Job, field: Field, meter: Meter) -> Code | None:
    """A code in which several of the source's channels may carry the same point.

    That needs fewer points, and so a smaller field. A SAT solver gives each channel a point that
    one of its inputs has, such that each receiver gets enough different ones. None proves nothing.
    """
    network, formula = job.network, Formula(meter)
    count = len(network.outgoing(network.source))
    count = min(count, field.order + 1) if job.rate > 1 else count
    if max(map(job.symbols_needed, job.receivers)) > count:
        return None
    try:
        point: dict[str, Sequence[int]] = {}  # for each channel, a literal for each point
        for node in network.order:
            inputs = [point[d] for d in network.incoming(node) if d in point]
            for e in network.outgoing(node) if inputs or node == network.source else ():
                point[e] = formula.one_of(count)
                for p in range(count if inputs else 0):
                    formula.add(-point[e][p], *(each[p] for each in inputs))
        for receiver in job.receivers:
            observed = [point[e] for e in network.observed(receiver) if e in point]
            # Each of the symbols that it needs is a point that it observes, and no two are equal.
            symbols = [formula.one_of(count) for _ in range(job.symbols_needed(receiver))]
            for place, symbol in enumerate(symbols):
                for p in range(count):
                    formula.add(-symbol[p], *(each[p] for each in observed))
                    if place:
                        formula.add(-symbol[p], *symbols[place - 1][:p])
        with solver_for(formula) as solver:
            if not solver.solve():
                return None
            carried = {e: solver.value(tuple(literals)) for e, literals in point.items()}
    except LimitError:
        return None
    return _forwarding_code(job, field, carried, count)


def _forwarding_code(job: Job, field: Field, carried: Mapping[str, int], count: int) -> Code:
    """The code in which each channel has the value at the point, of `count`, that is `carried`."""
    network = job.network
    columns = vandermonde(field, projective_line(field, count), job.rate).T.tolist()
    # A channel copies one of its tail's inputs that carries the same point.
    supplier = {(network.channel(e).head, point): e for e, point in carried.items()}
    message, local = {}, {}
    for e, point in carried.items():
        if (tail := network.channel(e).tail) == network.source:
            message[e] = columns[point]
        else:
            local[e] = {supplier[tail, point]: 1}
    return Code.from_coefficients(network, job.rate, field, message, local)
