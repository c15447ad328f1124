"""Recognising, from a receiver's decoding matrix alone, a code whose distance needs no search.

Both structures give a weight on words that an error on one channel changes by at most 1, however
far it spreads. So d_min is at least the least weight of a nonzero codeword.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from necc.algebra import matrices
from necc.algebra.evaluation_codes import EvaluationCode, as_reed_solomon, frobenius, moore_matrix
from necc.algebra.fields import Array, Field


@dataclass(frozen=True, eq=False)
class Structure:
    """Some of the observed symbols form a classical code, and they determine the rest of Φ."""

    name: Literal["reed-solomon", "rank-metric"]
    columns: list[int]
    """The places of those symbols among the observed ones."""
    code: EvaluationCode


def recognise(field: Field, messages: Array, errors: Array) -> Structure | None:
    """The structure that proves the larger distance, given F̃'s message rows and error rows.

    Each error row must be scaled to start with 1.
    """
    found = (_reed_solomon(field, messages, errors), _rank_metric(field, messages, errors))
    return max(filter(None, found), key=lambda structure: structure.code.distance, default=None)


def _reed_solomon(field: Field, messages: Array, errors: Array) -> Structure | None:
    """Look for a Reed–Solomon code on observed symbols of which each error reaches at most one."""
    columns, reaching = [], np.zeros(len(errors), bool)
    for column in np.flatnonzero(messages.any(axis=0)).tolist():
        if not errors[reaching, column].any():
            columns.append(column)
            reaching |= errors[:, column] != 0
    code = as_reed_solomon(field, messages[:, columns]) if columns else None
    if code is None or code.dimension < matrices.rank(field, messages):
        return None
    return Structure("reed-solomon", columns, code)


def _rank_metric(field: Field, messages: Array, errors: Array) -> Structure | None:
    """Look for a Gabidulin code in which each error has rank 1 over a subfield."""
    rate, length = messages.shape
    for twist in range(1, field.degree):
        # The message rows are g, σ(g), σ²(g), …, and σ fixes every error row.
        if (frobenius(field, messages[:-1], twist) != messages[1:]).any():
            continue
        if (frobenius(field, errors, twist) != errors).any():
            continue
        # Keep as many of the g as are independent over the subfield that σ fixes.
        conjugates = moore_matrix(field, messages[0], twist, min(length, field.degree))
        _, columns = matrices.row_reduce(field, conjugates)
        if len(columns) > rate:
            code = EvaluationCode(field, rate, messages[0, columns], twist=twist)
            return Structure("rank-metric", columns, code)
    return None
