"""Algorithm 1 of Guang and Fu, as printed. Each comment gives a line of it.

A kernel is a galois vector indexed by In(s) ∪ E, and a subspace is a list of vectors that span it.
As everywhere in necc, δ = C − ω, and a receiver with C < ω has C message paths. With a
`distance` D, which the paper does not have, D − 1 takes the place of any larger δ.
"""

from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from necc.network.cuts import disjoint_paths, redundancy
from necc.network.graph import Network, Receiver

Vector = Any  # a galois array
Subspace = list[Vector]
Choose = Callable[[str, Subspace, list[Subspace]], Vector]
"""Given e, a subspace and the forbidden ones, it returns a vector of the first in none of them."""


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
    in_s = [("message", i) for i in range(rate)]  # the d′ᵢ; ("error", e) is e′
    index: dict[Any, int] = {d: place for place, d in enumerate([*in_s, *channels])}
    one = dict(zip(index, field.Identity(len(index)), strict=True))  # the indicators 1_d

    # Initialisation. For each t with C_t ≥ ω (the `receivers`) and each ρ ∈ R_t(δ_t), …
    previous, cut, kept = {}, {}, {}
    for t in receivers:
        for rho in network.patterns(t, redundancy(network.capacity(t), rate, distance)):
            # … choose ω + δ_t channel-disjoint paths from In(s) or ρ′ to t, as in Lemma 4.
            paths = disjoint_paths(network, t, rate, rho, distance)
            messages = in_s[: len(paths.message)]
            starts: list[Any] = [*messages, *(("error", path[0]) for path in paths.error)]
            # E_{t,ρ} is the set of their channels, and e(t, ρ) is the channel before e on its path.
            whole = [[start, *path] for start, path in zip(starts, paths.all, strict=True)]
            previous[t, rho] = {e: before for path in whole for before, e in pairwise(path)}
            # Initialise CUT_{t,ρ} = In(s) ∪ ρ′, …
            cut[t, rho] = set(starts)
            # (f^ρ keeps the entries of f on In(s) ∪ ρ, and f^ρᶜ = f − f^ρ keeps the others.)
            kept[t, rho] = field([int(d in messages or d in rho) for d in index])
    # … and f̃_e = 1_e for all imaginary channels e ∈ In(s) ∪ E′.
    f: dict[Any, Vector] = {d: one[d] for d in in_s} | {("error", e): one[e] for e in channels}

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
            inputs = [f[d] for d in [*in_i, ("error", e)]]
            forbidden = [
                [f[d] * kept[pair] for d in cut[pair] - {previous[pair][e]}]
                + [kernel - kernel * kept[pair] for kernel in inputs]
                for pair in pairs
            ]
            g = choose(e, inputs, forbidden)
            # If g̃_e(e) = 0, then f̃_e = g̃_e + 1_e. Else f̃_e = g̃_e(e)⁻¹ · g̃_e.
            f[e] = g + one[e] if g[index[e]] == 0 else g / g[index[e]]
            # For those (t, ρ) with e ∈ E_{t,ρ}, update CUT_{t,ρ} = (CUT_{t,ρ} \ {e(t, ρ)}) ∪ {e}.
            # The others remain unchanged.
            for pair in pairs:
                cut[pair] = cut[pair] - {previous[pair][e]} | {e}

    # Output: the extended global kernels, which form an MDS code.
    return {e: f[e] for e in channels}


def lies_in(vector: Vector, subspace: Subspace) -> bool:
    return bool(_dimension([*subspace, vector]) == _dimension(subspace))


def _dimension(subspace: Subspace) -> int:
    return int(np.linalg.matrix_rank(np.stack(subspace)))
