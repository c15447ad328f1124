"""Algorithm 1 of Guang and Fu, as printed. Its comments restate the paper's lines, in order.

A kernel is a galois vector indexed by In(s) ∪ E, and a subspace is a list of vectors that span it.
As everywhere in necc, δ = C − ω, and a receiver with C < ω has C message paths. With a
`distance` D, which the paper does not have, D − 1 takes the place of any larger δ.

`build` supplies what the paper leaves to its reader: how to choose g̃, which field to take, and
when the job is too large.
"""

import random
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from necc.algebra.fields import Field, finite_field
from necc.algebra.galois_classes import uncompiled
from necc.algebra.orders import rising_primes
from necc.codes.code import Code
from necc.codes.realisation import realise
from necc.construction.batched.algorithm import stuck_error
from necc.construction.job import Job
from necc.construction.plan import make_plan
from necc.core import costs
from necc.core.work import Meter
from necc.errors import NoCodeError
from necc.network.cuts import disjoint_paths, redundancy
from necc.network.graph import Network, Receiver

Vector = Any  # a galois array
Subspace = list[Vector]
Choose = Callable[[str, Subspace, list[Subspace]], Vector]
"""Given e, a subspace and the forbidden ones, it returns a vector of the first in none of them."""

_MOST_CANDIDATES = 500  # for one channel; where there are more, this many random ones are tried


class Imaginary(NamedTuple):
    """An imaginary channel: d′ᵢ brings the i-th message symbol, and e′ the error on e."""

    brings: str
    index_or_channel: int | str


def algorithm_1(
    network: Network,
    rate: int,
    receivers: Iterable[Receiver],
    field: Any,
    choose: Choose,
    distance: int | None = None,
) -> dict[str, Vector]:
    """The extended global kernel f̃_e of each channel e, over a galois `field`."""
    # Input: the network G = (V, E), and the information rate ω.
    channels = [channel.id for channel in network.channels]
    in_s = [Imaginary("message", i) for i in range(rate)]
    prime = {e: Imaginary("error", e) for e in channels}  # e′
    coordinates: list[Any] = [*in_s, *channels]
    one = dict(zip(coordinates, field.Identity(len(coordinates)), strict=True))  # 1_d

    # Initialisation. For each t with C_t ≥ ω (the `receivers`) …
    previous, cut, on_rho = {}, {}, {}
    for t in receivers:
        delta = redundancy(network.capacity(t), rate, distance)
        # … and each ρ ∈ R_t(δ_t), …
        for rho in network.patterns(t, delta):
            # … choose ω + δ_t channel-disjoint paths from In(s) or ρ′ to t, as in Lemma 4.
            chosen = disjoint_paths(network, t, rate, rho, distance)
            from_in_s = [[d, *path] for d, path in zip(in_s, chosen.message, strict=False)]
            from_rho = [[prime[path[0]], *path] for path in chosen.error]
            paths = from_in_s + from_rho
            # E_{t,ρ} is the set of their channels, and e(t, ρ) is the channel before e on its path.
            previous[t, rho] = {e: before for path in paths for before, e in pairwise(path)}
            # Initialise CUT_{t,ρ} = In(s) ∪ ρ′.
            cut[t, rho] = {path[0] for path in paths}
            # f^ρ = f · on_rho keeps the entries of f on In(s) ∪ ρ, and f^ρᶜ = f − f^ρ the others.
            on_rho[t, rho] = field([int(d in cut[t, rho] or d in rho) for d in coordinates])
    # Initialise f̃_e = 1_e for all imaginary channels e ∈ In(s) ∪ E′.
    f: dict[Any, Vector] = {d: one[d] for d in in_s} | {prime[e]: one[e] for e in channels}

    # For each node i ∈ V, in ancestral order, …
    for i in network.order:
        in_i = in_s if i == network.source else network.incoming(i)
        # … and each channel e ∈ Out(i):
        for e in network.outgoing(i):
            pairs = [pair for pair in previous if e in previous[pair]]
            # If e is in no E_{t,ρ}, then f̃_e = 1_e, and all CUT_{t,ρ} remain unchanged.
            if not pairs:
                f[e] = one[e]
                continue
            # Else choose g̃_e in L̃(In(i) ∪ {e′}), but for each (t, ρ) with e ∈ E_{t,ρ} outside
            # L^ρ(CUT_{t,ρ} \ {e(t, ρ)}) + L^ρᶜ(In(i) ∪ {e′}).
            inputs = [f[d] for d in [*in_i, prime[e]]]
            forbidden = [
                [f[d] * on_rho[pair] for d in cut[pair] - {previous[pair][e]}]
                + [kernel - kernel * on_rho[pair] for kernel in inputs]
                for pair in pairs
            ]
            g = choose(e, inputs, forbidden)
            # If g̃_e(e) = 0, then f̃_e = g̃_e + 1_e. Else f̃_e = g̃_e(e)⁻¹ · g̃_e.
            g_at_e = g[coordinates.index(e)]
            f[e] = g + one[e] if g_at_e == 0 else g / g_at_e
            # For those (t, ρ) with e ∈ E_{t,ρ}, update CUT_{t,ρ} = (CUT_{t,ρ} \ {e(t, ρ)}) ∪ {e}.
            # The others remain unchanged.
            for pair in pairs:
                cut[pair] = cut[pair] - {previous[pair][e]} | {e}

    # Output: the extended global kernels, which form an MDS code.
    return {e: f[e] for e in channels}


def lies_in(vector: Vector, subspace: Subspace) -> bool:
    """Whether a vector is in the span of some others."""
    return bool(_dimension([*subspace, vector]) == _dimension(subspace))


def _dimension(subspace: Subspace) -> int:
    return int(np.linalg.matrix_rank(np.stack(subspace)))


def build(job: Job, field: Field | None) -> Code:
    """Run `algorithm_1` over a field, or over rising primes until it runs through."""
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
    """One run, which takes for each g̃ the first of the `_mixes` that is allowed."""
    generator = random.Random(job.seed)

    def choose(channel: str, inputs: Subspace, forbidden: list[Subspace]) -> Vector:
        """The first combination of the inputs that lies in none of the forbidden subspaces."""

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
    # Extended kernels, unlike global ones, fix the k(d, e).
    realised = realise(job.network, field, {e: kernel.tolist() for e, kernel in kernels.items()})
    return Code(job.network, job.rate, field, realised.coefficients)


def _mixes(
    order: int, length: int, generator: random.Random, shuffled: bool
) -> Iterable[tuple[int, ...]]:
    """Coefficients to try on In(i): all of them, the simplest first, or else random ones."""
    if order**length > _MOST_CANDIDATES:
        draws = range(_MOST_CANDIDATES)
        return (tuple(generator.randrange(order) for _ in range(length)) for _ in draws)
    mixes = list(product([*range(1, order), 0], repeat=length))
    return generator.sample(mixes, len(mixes)) if shuffled else mixes
