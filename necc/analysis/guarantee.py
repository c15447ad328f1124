"""The proof that Algorithm 1's code has d_min ≥ δ + 1, carried out with one example's numbers."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array
from necc.analysis.candidates import Candidate
from necc.codes.code import Code
from necc.codes.decoding import decoding_radius
from necc.codes.distance import Distance, imitation
from necc.network.cuts import pattern_cut
from necc.network.graph import Network, Receiver


def full_rank_pattern(
    network: Network, receiver: Receiver, preferred: Iterable[str], size: int
) -> list[str]:
    """A pattern of R(`size`) with as many of the `preferred` channels as fit, the earlier first.

    A minimum cut has rank C, so its channels can always fill up the rest.
    """
    kept: list[str] = []
    for channel in dict.fromkeys([*preferred, *network.min_cut(receiver)]):
        if len(kept) < size and network.rank(receiver, [*kept, channel]) > len(kept):
            kept.append(channel)
    return sorted(kept, key=network.channel_index.__getitem__)


def dominating_pattern(
    network: Network, receiver: Receiver, pattern: Sequence[str], size: int, primary: bool = False
) -> list[str]:
    """A pattern of R(`size`) that dominates `pattern`, if that has no greater rank than `size`.

    A pattern of R(`size`) is its own answer, unless a `primary` one is asked for.
    """
    bottleneck = pattern_cut(network, receiver, pattern).channels
    seed = pattern if len(bottleneck) == len(pattern) else bottleneck
    full = [*seed] if len(seed) == size else full_rank_pattern(network, receiver, seed, size)
    found = pattern_cut(network, receiver, full).channels if primary else full
    return sorted(found, key=network.channel_index.__getitem__)


def equivalent_errors(
    code: Code, receiver: Receiver, errors: Mapping[str, int], pattern: Sequence[str]
) -> dict[str, int]:
    """Errors on a dominating `pattern` that change what the receiver observes as `errors` do."""
    values = np.array([*errors.values()], np.int64)
    effect = code.field.matmul(values, _error_rows(code, receiver, errors))
    return _errors_giving(code, _error_rows(code, receiver, pattern), effect, pattern)


def cancelling_errors(
    code: Code, receiver: Receiver, message: Sequence[int], pattern: Sequence[str]
) -> dict[str, int]:
    """Errors on `pattern` that turn dim Δ(ρ) of a message's observed symbols into 0."""
    field, rows = code.field, _error_rows(code, receiver, pattern)
    word = field.matmul(np.array(message, np.int64), code.rows(receiver)[: code.rate])
    _, places = matrices.row_reduce(field, rows)
    return _errors_giving(code, rows[:, places], field.negative(word[places]), pattern)


def rival_explanations(
    code: Code, receiver: Receiver, message: Sequence[int], distance: Distance
) -> tuple[Candidate, Candidate]:
    """Two explanations of one observation, which share between them the errors of `distance`.

    The first has `message` and as many errors as can be corrected, but at least one.
    """
    field, found = code.field, imitation(code, receiver, distance.pattern)
    errors, share = [*found.errors.items()], max(decoding_radius(distance.lower), 1)
    other = field.add(np.array(message, np.int64), np.array(found.message, np.int64))
    rest = {channel: int(field.negative(value)) for channel, value in errors[share:]}
    return Candidate(tuple(message), dict(errors[:share])), Candidate(tuple(other.tolist()), rest)


def _error_rows(code: Code, receiver: Receiver, pattern: Iterable[str]) -> Array:
    """The rows of a receiver's decoding matrix for the errors on `pattern`."""
    return code.rows(receiver)[code.rate :][code.network.indices(pattern)]


def _errors_giving(
    code: Code, rows: Array, effect: Array, pattern: Sequence[str]
) -> dict[str, int]:
    """Error values on `pattern`, whose rows are `rows`, that add `effect` to what is received."""
    values = matrices.solve(code.field, rows, effect)
    assert values is not None
    return dict(zip(pattern, values.tolist(), strict=True))
