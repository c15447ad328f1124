"""Decoding made visible: the messages that a receiver weighs, and errors that mislead it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, combinations, islice, product
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.codes.decoding import decoding_radius
from necc.codes.distance import Distance, distinct_errors, imitation
from necc.codes.transmission import erased_rows
from necc.network.graph import Receiver

_MOST_PATTERNS = 400  # a page waits for this, so it gives up long before the work limit
_MOST_STEPS = 10**7  # of all the eliminations together


class Candidate(NamedTuple):
    """A message X, and a lightest Z with (X Z)·F̃ equal to what arrived."""

    message: tuple[int, ...]
    errors: dict[str, int]


def best_candidates(
    code: Code, receiver: Receiver, word: Sequence[int], erased: tuple[str, ...], most: int
) -> list[Candidate]:
    """Up to `most` messages, fewest errors first. No message left out needs fewer than these.

    Patterns are tried from the smallest up, so a message first turns up with its fewest errors.
    """
    field, rate = code.field, code.rate
    rows = erased_rows(code, receiver, erased)
    channels, _ = distinct_errors(field, rows[rate:])
    patterns = chain.from_iterable(
        combinations(sorted(channels.tolist()), size) for size in range(len(word) + 1)
    )
    wanted = min(most, field.order**rate)
    found: dict[tuple[int, ...], dict[str, int]] = {}
    affordable = 1 + _MOST_STEPS // (rate**2 * max(len(word), 1))
    for pattern in islice(patterns, min(affordable, _MOST_PATTERNS)):
        matrix = rows[[*range(rate), *(rate + channel for channel in pattern)]]
        names = code.network.named(pattern)
        for solution in _solutions(field, matrix, np.array(word, np.int64), rate, wanted):
            found.setdefault(tuple(solution[:rate]), dict(zip(names, solution[rate:], strict=True)))
        if len(found) >= wanted:
            break
    return [Candidate(*pair) for pair in found.items()][:wanted]


def misleading_errors(code: Code, receiver: Receiver, distance: Distance) -> dict[str, int]:
    """As few errors as make a receiver decode another message than the one sent, whichever it is.

    d_min errors turn one message into another. With all but a correctable few of them, the
    decoder takes those missing few for the errors, and so arrives at the other message.
    """
    found = imitation(code, receiver, distance.pattern)
    needed = len(found.errors) - decoding_radius(distance.lower)
    return dict(islice(found.errors.items(), needed))


def _solutions(
    field: Field, matrix: Array, word: Array, rate: int, most: int
) -> Iterator[list[int]]:
    """Solutions of (X Z)·matrix = word with different X: all of them, or at least `most`."""
    first = matrices.solve(field, matrix, word)
    if first is None:
        return
    free, pivots = matrices.row_reduce(field, matrices.left_null_space(field, matrix))
    moving = free[[place for place, pivot in enumerate(pivots) if pivot < rate]]
    steps: Iterable[tuple[int, ...]] = product(range(min(most, field.order)), repeat=len(moving))
    for step in islice(steps, most):
        yield field.add(first, field.matmul(np.array(step, np.int64), moving)).tolist()
