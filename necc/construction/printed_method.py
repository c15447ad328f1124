"""Running `printed.algorithm_1` as a method: what the paper leaves to its reader.

That is how to choose g̃, which field to take, and when the job is too large.
"""

import random
from collections.abc import Iterable
from contextlib import suppress
from itertools import product

import numpy as np

from necc import costs
from necc.algebra import matrices
from necc.algebra.fields import Field, finite_field
from necc.algebra.galois_classes import uncompiled
from necc.algebra.orders import rising_primes
from necc.codes.code import Code
from necc.codes.encoding import input_rows
from necc.construction.batched import stuck_error
from necc.construction.job import Job
from necc.construction.plan import make_plan
from necc.construction.printed import Subspace, Vector, algorithm_1, lies_in
from necc.errors import NoCodeError
from necc.work import Meter

_MOST_CANDIDATES = 500  # for one channel; where there are more, this many random ones are tried


def build(job: Job, field: Field | None) -> Code:
    meter = Meter("Running Algorithm 1 as printed", "The method “batched” is much faster.")
    plan = make_plan(job.network, job.rate, job.receivers, primary=False, distance=job.distance)
    tests = sum(len(crossing.pairs) for crossing in plan.crossings.values())
    columns = job.rate + len(job.network.channels)
    meter.require(2 * tests * costs.galois_rank(plan.coordinates.shape[1] + 1, columns))
    if field is not None:
        return _run(job, field, meter)
    orders = rising_primes()
    while True:
        with suppress(NoCodeError):
            return _run(job, finite_field(next(orders)), meter)


def _run(job: Job, field: Field, meter: Meter) -> Code:
    generator = random.Random(job.seed)

    def choose(channel: str, inputs: Subspace, forbidden: list[Subspace]) -> Vector:
        def is_allowed(candidate: Vector, subspace: Subspace) -> bool:
            meter.spend(2 * costs.galois_rank(len(subspace), len(candidate)))
            return not lies_in(candidate, subspace)

        for mix in _mixes(field.order, len(inputs) - 1, generator, shuffled=bool(job.seed)):
            # No pair objects to the coefficient 1 on e′.
            candidate = np.add.reduce(field.array([*mix, 1])[:, None] * np.stack(inputs))
            if all(is_allowed(candidate, subspace) for subspace in forbidden):
                return candidate
        raise stuck_error(field, channel, "A larger field will work.")

    with uncompiled(field.galois):
        kernels = algorithm_1(
            job.network, job.rate, job.receivers, field.galois, choose, job.distance
        )
    return _code_with(job, field, np.array([kernel.tolist() for kernel in kernels.values()]))


def _mixes(
    order: int, length: int, generator: random.Random, shuffled: bool
) -> Iterable[tuple[int, ...]]:
    """Coefficients to try on In(i): all of them, the simplest first, or else random ones."""
    if order**length > _MOST_CANDIDATES:
        draws = range(_MOST_CANDIDATES)
        return (tuple(generator.randrange(order) for _ in range(length)) for _ in draws)
    mixes = list(product([*range(1, order), 0], repeat=length))
    return generator.sample(mixes, len(mixes)) if shuffled else mixes


def _code_with(job: Job, field: Field, kernels: np.ndarray) -> Code:
    """Extended kernels, unlike plain ones, fix the k(d, e): each input has an entry of its own."""
    everything = np.vstack([np.eye(job.rate, kernels.shape[1], dtype=np.int64), kernels])
    rows = []
    for channel, kernel in enumerate(kernels):
        inputs = input_rows(job.network, job.rate, channel)
        mix = matrices.solve(field, everything[np.ix_(inputs, inputs)], kernel[inputs])
        assert mix is not None
        rows.append(tuple(mix.tolist()))
    return Code(job.network, job.rate, field, tuple(rows))
