"""The fewest channels whose errors explain a word: by algebra, by messages or by patterns."""

import warnings
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.batches import combinations_inside, combinations_work
from necc.algebra.fields import Array, Field
from necc.codes.distance import is_long_search, is_quick_to_search
from necc.codes.structure import Structure, recognise
from necc.codes.weights import Weights, tied_groups
from necc.core.work import UNITS_PER_SECOND, Meter
from necc.errors import LimitError, NeccWarning

_LONG_SECONDS = 5
_LOCATING_SHARE = 1 / 20  # of the work limit: the message is known by then, so do not wait long


class Unlocated(NamedTuple):
    """A codeword that algebra found, where the channels at fault could not be named."""

    codeword: Array
    rivals_need: int
    """Every other codeword needs at least so many errors."""


def lightest_patterns(
    field: Field, messages: Array, errors: Array, word: Array, radius: int | None
) -> list[list[int]] | Unlocated:
    """A lightest set of error rows that explains the word, and a second if it leaves another
    vector of Φ. The rows are distinct, and scaled to start with 1."""
    space, pivots = matrices.row_reduce(field, messages)
    outside = len(word) - len(pivots)
    if not matrices.split(field, word[None], space, pivots)[0, :outside].any():
        return [[]]
    least, most = 1, outside if radius is None else min(radius, outside)
    meter = Meter("Decoding")
    structure = None
    if not is_quick_to_search(len(errors), most, meter):
        structure = recognise(field, messages, errors)
    if structure:
        code, columns = structure.code, structure.columns
        corrected = code.correct(word[columns])
        least = (code.distance + 1) // 2
        if corrected is not None:
            message = matrices.solve(field, messages[:, columns], corrected)
            assert message is not None
            codeword = field.matmul(message, messages)
            error = field.subtract(word, codeword)
            least = code.distance - code.weight(error[columns])  # for any other codeword
            try:
                pattern = _locate(field, structure, errors, error, min(most, least - 1))
            except LimitError:
                return Unlocated(codeword, least)
            if pattern is not None:
                return [pattern]

    weights = Weights(field, errors, meter)
    if structure and least <= most:
        _warn_if_long(min(weights.work(len(space)), combinations_work(errors, least)), least, meter)
    for size in range(least, most + 1):
        found: dict[bytes, list[int]] = {}
        try:
            is_long = is_long_search(len(errors), size)
            if is_long and weights.work(len(space)) < combinations_work(errors, size):
                meter.require(weights.work(len(space)))
                return [rows for rows in weights.lightest(word, space) if len(rows) <= most]
            for left, pattern in _explanations(field, space, pivots, errors, word, size, meter):
                found.setdefault(left, pattern)
                if len(found) > 1:
                    break
        except LimitError:
            known = f"{size} errors explain it" if found else f"it holds at least {size} errors"
            raise LimitError(
                f"Decoding this word takes more than the work limit allows: {known}, but the "
                "search could not finish. A smaller radius would end it sooner."
            ) from None
        if found:
            return list(found.values())
    return []


def _warn_if_long(work: float, errors: int, meter: Meter) -> None:
    """Warn that a long search begins, if the work is large but within the limit."""
    if work > _LONG_SECONDS * UNITS_PER_SECOND and meter.affords(work):
        warnings.warn(
            "This word has more errors than algebra can correct, so a long search for the nearest "
            f"message begins. With radius={errors - 1}, decode would report them at once.",
            NeccWarning,
            stacklevel=4,
        )


def _explanations(
    field: Field,
    space: Array,
    pivots: list[int],
    errors: Array,
    word: Array,
    size: int,
    meter: Meter,
) -> Iterator[tuple[bytes, list[int]]]:
    """Patterns of a size that explain the word, each with a key for the vector of Φ it leaves."""
    outside = len(word) - len(pivots)
    # Write each error row as a class modulo Φ + ⟨word⟩, a multiple of the word and a part in Φ.
    target = matrices.split(field, word[None], space, pivots)[0]
    rows = matrices.split(field, errors, space, pivots)
    lead = int(target.nonzero()[0][0])
    multiples = field.multiply(rows[:, lead], field.inverse(target[lead]))
    rows = np.delete(field.cross(1, rows, multiples[:, None], target), lead, axis=1)
    rows = np.insert(rows, outside - 1, multiples, axis=1)
    for sets, sums in combinations_inside(field, rows, outside - 1, 1, size, meter):
        parts = matrices.normalise(field, sums)
        for index in (0, (parts != parts[0]).any(axis=1).argmax()):
            yield parts[index].tobytes(), sets[index].tolist()


def _locate(
    field: Field, structure: Structure, errors: Array, error: Array, most: int
) -> list[int] | None:
    """The fewest rows that give a known error. None if that takes more than `most`."""
    meter = Meter("Naming the faulty channels", share=_LOCATING_SHARE)
    if structure.code.weight(error[structure.columns]) > most:
        return None
    pattern: list[int] = []
    unsolved = []
    for columns, rows in tied_groups(errors):
        part, tied = error[columns], errors[np.ix_(rows, columns)]
        if not part.any():
            continue
        # The rows at fault span the error, and for a rank-metric code all of its conjugates too.
        is_rank_metric = structure.name == "rank-metric"
        spanned = structure.code.terms(part, len(part)) if is_rank_metric else part[None]
        space, pivots = matrices.row_reduce(field, spanned)
        # Usually they span no more than that, and so can be picked out one by one.
        beyond = matrices.split(field, tied, space, pivots)[:, : -len(pivots)]
        inside = np.flatnonzero(~beyond.any(axis=1))
        if (values := matrices.solve(field, tied[inside], part)) is None:
            unsolved.append((rows, tied, part, len(pivots) + 1))
        else:
            pattern += rows[inside[values != 0]].tolist()
    # All that is known without a search comes first, since it may already pass `most`.
    spare = most - len(pattern) - sum(least for *_, least in unsolved)
    for rows, tied, part, least in unsolved:
        found = _fewest_rows(field, tied, part, range(least, least + spare + 1), meter)
        if found is None:
            return None
        spare -= len(found) - least
        pattern += rows[found].tolist()
    return pattern if spare >= 0 else None


def _fewest_rows(
    field: Field, errors: Array, error: Array, sizes: range, meter: Meter
) -> list[int] | None:
    """The first set of error rows, of one of these sizes, whose span holds the error."""
    for size in sizes:
        for _, pattern in _explanations(field, errors[:0], [], errors, error, size, meter):
            return pattern
    return None
