"""Repairs that need no error patterns, for a damaged rank-metric or Reed–Solomon code.

Each function proposes a nearby code with that structure. The caller verifies it.
"""

import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from math import gcd

import numpy as np

from necc.algebra import matrices
from necc.algebra.evaluation_codes import (
    as_reed_solomon,
    frobenius,
    moore_matrix,
    projective_line,
    vandermonde,
)
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.codes.transmission import transmit
from necc.construction.job import Job
from necc.core import costs
from necc.core.work import Meter
from necc.errors import LimitError

_SHARE = 0.2  # of the work limit, for each structure
_VALUES = 8  # tried for each element

Changes = dict[str, tuple[int, ...]]


def algebraic_repairs(code: Code, job: Job) -> Iterator[Code]:
    """Codes over the same field that differ from this one on at most half of the channels."""
    for propose in (_as_rank_metric, _as_reed_solomon, _built_afresh):
        with suppress(LimitError):
            for found in propose(code, job, Meter("Looking for a repair", share=_SHARE)):
                if 0 < 2 * _changed_channels(code, found) <= len(code.coefficients):
                    yield found


def _changed_channels(code: Code, other: Code) -> int:
    """The number of channels on which the coefficients of two codes differ."""
    return sum(a != b for a, b in zip(code.coefficients, other.coefficients, strict=True))


def _built_afresh(code: Code, job: Job, meter: Meter) -> Iterator[Code]:
    """A newly built algebraic code, which is close to the damaged one if that began as one."""
    if found := job.algebraic_code(code.field):
        yield found


def _as_rank_metric(code: Code, job: Job, meter: Meter) -> Iterator[Code]:
    """For each σ that nearly fits, restore the form that `rank_metric.py` describes.

    Then change one element at a time, while that raises the rank over the subfield K of the gₑ that
    the receivers get.
    """
    field, needed = code.field, max(map(job.symbols_needed, job.receivers))
    twists = [t for t in range(1, field.degree) if field.degree // gcd(t, field.degree) >= needed]
    forms = {twist: _in_rank_metric_form(code, twist) for twist in twists}
    for twist in sorted(twists, key=lambda twist: _changed_channels(code, forms[twist]))[:2]:
        current = forms[twist]
        if 2 * _changed_channels(code, current) > len(code.coefficients):
            return
        yield _with_full_ranks(current, job, twist, meter)


def _with_full_ranks(code: Code, job: Job, twist: int, meter: Meter) -> Code:
    """Restore the missing ranks by greedy descent, changing the source before the relays."""
    lacking = _lacking_ranks(code, job, twist, meter)
    while any(lacking):
        upstream = job.network.upstream(job.receivers[np.flatnonzero(lacking)[0]])
        best = code
        for changes in (_source_changes, _relay_changes):
            for trial in map(code.with_coefficients, changes(code, upstream, twist)):
                if sum(outcome := _lacking_ranks(trial, job, twist, meter)) < sum(lacking):
                    best, lacking = trial, outcome
                if not any(lacking):
                    return best
            if best is not code:
                break
        else:
            break
        code = best
    return code


def _in_rank_metric_form(code: Code, twist: int) -> Code:
    """The nearest code whose source sends (g, σ(g), …) and whose relays mix within K."""
    field, changes = code.field, {}
    for channel, mix in code.message.items():
        votes = Counter(int(frobenius(field, k, -i * twist)) for i, k in enumerate(mix))
        changes[channel] = _conjugates(code, votes.most_common(1)[0][0], twist)
    for channel, row in code.local.items():
        old = np.array([*row.values()], np.int64)
        changes[channel] = tuple(np.where(frobenius(field, old, twist) == old, old, 0).tolist())
    return code.with_coefficients(changes)


def _conjugates(code: Code, element: int, twist: int) -> tuple[int, ...]:
    """The kernel (g, σ(g), σ²(g), …) of an element g."""
    return tuple(moore_matrix(code.field, np.array(element, np.int64), twist, code.rate).tolist())


def _lacking_ranks(code: Code, job: Job, twist: int, meter: Meter) -> list[int]:
    """For each receiver, how many of the gₑ that it needs, independent over K, are missing."""
    field, sent = code.field, transmit(code, [1] + [0] * (code.rate - 1))
    meter.spend(costs.one_kernel(0) * len(sent))
    lacking = []
    for receiver in job.receivers:
        word = np.array([sent[e] for e in job.network.observed(receiver)], np.int64)
        meter.spend(costs.dimension(3 * len(word)))
        rank = matrices.rank(field, moore_matrix(field, word, twist, len(word)))
        lacking.append(max(job.symbols_needed(receiver) - rank, 0))
    return lacking


def _source_changes(code: Code, channels: tuple[str, ...], twist: int) -> Iterator[Changes]:
    """Another gₑ for one of the channels that leaves the source."""
    generator, message = random.Random(0), code.message
    for _ in range(_VALUES):
        for channel in (e for e in channels if e in message):
            yield {channel: _conjugates(code, generator.randrange(1, code.field.order), twist)}


def _relay_changes(code: Code, channels: tuple[str, ...], twist: int) -> Iterator[Changes]:
    """Another element of K for one k(d, e) of the channels that leave a relay."""
    field, local = code.field, code.local
    size = field.characteristic ** gcd(twist, field.degree)
    primitive = field.power(field.primitive_element, (field.order - 1) // (size - 1))
    subfield = [*(int(field.power(primitive, i)) for i in range(min(size - 1, _VALUES))), 0]
    for channel in (e for e in channels if e in local):
        row = tuple(local[channel].values())
        for place, k in product(range(len(row)), subfield):
            if k != row[place]:
                yield {channel: (*row[:place], k, *row[place + 1 :])}


def _as_reed_solomon(code: Code, job: Job, meter: Meter) -> Iterator[Code]:
    """Where all source kernels but one form a Reed–Solomon code, give that one a new point."""
    field, names = code.field, list(code.message)
    if not code.rate + 3 <= len(names) <= field.order + 1:
        return
    generator = np.array([*code.message.values()], np.int64).T
    for odd in _suspect_columns(field, generator):
        meter.spend(costs.eliminating(code.rate, generator.size))
        rest = np.delete(generator, odd, axis=1)
        found = as_reed_solomon(field, rest)
        if found and found.points is not None and found.dimension == code.rate:
            used = {*map(tuple, matrices.normalise(field, found.points.T).tolist())}
            line = matrices.normalise(field, projective_line(field, len(names)).T)
            point = next(point for point in line if tuple(point.tolist()) not in used)
            # The new column is the same combination of the others in any basis.
            column = vandermonde(field, point[:, None], code.rate)[:, 0]
            mix = matrices.solve(field, found.terms(found.base, code.rate).T, column)
            assert mix is not None
            yield code.with_coefficients({names[odd]: field.matmul(mix, rest.T).tolist()})
            return


def _suspect_columns(field: Field, generator: Array) -> list[int]:
    """All columns, beginning with those that are zero or a multiple of another."""
    lines = [tuple(line) for line in matrices.normalise(field, generator.T).tolist()]
    counts = Counter([*lines, (0,) * len(generator)])
    return sorted(range(len(lines)), key=lambda column: -counts[lines[column]])
