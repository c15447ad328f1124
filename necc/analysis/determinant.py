"""The proof of Theorem 4 for one pair (t, ρ): a determinant that is a nonzero polynomial."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple

from necc.codes.code import input_rows
from necc.core import costs
from necc.core.work import Meter
from necc.errors import InputError
from necc.network.cuts import DisjointPaths, disjoint_paths
from necc.network.graph import Network, ReceiverLike
from necc.network.masks import mask_of
from necc.network.receivers import check_rate

Variable = tuple[str | int, str]
"""k(d, e) as (d, e). The input d′ᵢ is the number i − 1."""

_SHARE = 0.01  # a polynomial that takes longer is too long to read
_ADVICE = "A receiver nearer the source, or a smaller network, has a shorter one."


class Term(NamedTuple):
    coefficient: int
    variables: tuple[Variable, ...]
    """The factors in ancestral order, each as often as its power."""


@dataclass(frozen=True)
class PathDeterminant:
    """det (F̃^ρ) on In′(t), the last channels of Lemma 4's paths, over the integers."""

    paths: DisjointPaths
    rows: tuple[str | int, ...]
    """The d′ᵢ and then ρ, in the order of the paths."""
    columns: tuple[str, ...]
    """In′(t), in the same order."""
    terms: tuple[Term, ...]
    degree: int
    """The largest degree in any one variable."""
    assignment: dict[Variable, int]
    """For each variable of the polynomial, 1 if it lies along a path and else 0."""
    value: int
    """The determinant at that assignment."""


def path_determinant(
    network: Network, receiver: ReceiverLike, rate: int, pattern: Iterable[str]
) -> PathDeterminant:
    """The determinant of the case (t, ρ), as a polynomial in the local coefficients k(d, e).

    Its matrix is the decoding matrix, cut down to the rows of the message and of ρ and to the
    columns at which Lemma 4's paths end. ρ must be in R(δ), where δ = C − ω.
    """
    rate = check_rate(rate)
    paths = disjoint_paths(network, receiver, rate, pattern)
    if not paths.all:
        raise InputError(f"No path leads from the source to {network.receiver(receiver)}.")
    names: list[str | int] = [*range(rate), *network.channel_index]
    messages = list(range(len(paths.message)))
    rows = messages + [rate + e for e in network.indices(path[0] for path in paths.error)]
    columns = tuple(path[-1] for path in paths.all)
    ends = [rate + channel for channel in network.indices(columns)]
    meter = Meter("Expanding the determinant", _ADVICE, _SHARE)
    links = _links(network, rate, rows, ends, meter)
    variables = [(names[d], network.channels[e - rate].id) for d, e in links]
    polynomial = _determinant(links, rows, ends, meter)

    along: set[Variable] = {link for path in paths.all for link in pairwise(path)}
    along |= {(index, path[0]) for index, path in enumerate(paths.message)}
    meter.spend(costs.listing_terms(len(polynomial), len(links)))
    terms = tuple(
        Term(int(c), tuple(v for v, n in zip(variables, powers, strict=True) for _ in range(n)))
        for powers, c in polynomial.terms()
    )
    present = {variable for term in terms for variable in term.variables}
    return PathDeterminant(
        paths,
        tuple(names[row] for row in rows),
        columns,
        terms,
        max(polynomial.degrees()),
        {variable: int(variable in along) for variable in variables if variable in present},
        sum(term.coefficient for term in terms if along.issuperset(term.variables)),
    )


def _links(
    network: Network, rate: int, rows: list[int], ends: list[int], meter: Meter
) -> list[tuple[int, int]]:
    """The adjacent pairs (d, e) between the rows and the ends, as indices into In(s) ∪ E."""
    upstream = network.wiring.leading_to(mask_of(end - rate for end in ends))
    routes, links = dict.fromkeys(rows, 1), []
    for channel in network.ancestral(upstream):
        for row in input_rows(network, rate, channel):
            if row in routes:
                links.append((row, rate + channel))
                routes[rate + channel] = routes.get(rate + channel, 0) + routes[row]
    # Each route is a term of a kernel, so a refusal need not wait for sympy to load.
    meter.require(costs.symbolic_kernels(sum(routes.values()), len(links)))
    return links


def _determinant(
    links: list[tuple[int, int]], rows: list[int], ends: list[int], meter: Meter
) -> Any:
    """Expand row by row, the sparse error rows first. Unlike sympy's own, this can be stopped."""
    from sympy import ZZ
    from sympy.polys.rings import ring

    polynomials, *unknowns = ring([f"k{number}" for number in range(len(links))], ZZ)
    zero = polynomials.zero
    minors = {0: polynomials.one}  # of the rows so far, by the mask of their columns
    for row in reversed(rows):
        entries = {row: polynomials.one}
        for (d, e), unknown in zip(links, unknowns, strict=True):
            if d in entries:
                meter.spend(costs.polynomial_sum(len(entries[d]), len(links)))
                entries[e] = entries.get(e, zero) + unknown * entries[d]
        smaller, minors = minors, {}
        for used, minor in smaller.items():
            for column, end in enumerate(ends):
                if end in entries and not used >> column & 1:
                    wider = used | 1 << column
                    known = minors.get(wider, zero)
                    products = len(minor) * len(entries[end])
                    meter.spend(costs.polynomial_product(products, len(known), len(links)))
                    sign = (-1) ** (used & ((1 << column) - 1)).bit_count()
                    minors[wider] = known + sign * entries[end] * minor
    return minors[(1 << len(ends)) - 1]
