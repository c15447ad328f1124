"""How the message space Φ and an error space Δ(ρ) lie in all that a receiver can observe."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.codes.distance import Imitation, imitation
from necc.core.lazy import cached_property
from necc.network.graph import Receiver

Vector = tuple[int, ...]


@dataclass(frozen=True)
class Subspaces:
    """Φ and Δ(ρ) of Definition 3, for one receiver and one pattern. Bases are given as rows."""

    code: Code
    receiver: Receiver
    pattern: Sequence[str]

    @property
    def field(self) -> Field:
        return self.code.field

    @cached_property
    def message_rows(self) -> Array:
        """The first ω rows of the decoding matrix."""
        return self.code.rows(self.receiver)[: self.code.rate]

    @property
    def observed(self) -> tuple[str, ...]:
        """The channels that are the coordinates of both spaces."""
        return self.code.network.observed(self.receiver)

    @property
    def unknowns(self) -> list[int]:
        """In(s) ∪ ρ, as rows of the decoding matrix."""
        rate = self.code.rate
        return [*range(rate), *(rate + e for e in self.code.network.indices(self.pattern))]

    @property
    def length(self) -> int:
        """How many symbols the receiver observes."""
        return len(self.observed)

    @cached_property
    def messages(self) -> Array:
        """Φ."""
        return self.code.message_basis(self.receiver)

    @cached_property
    def errors(self) -> Array:
        """Δ(ρ)."""
        return self.code.error_basis(self.receiver, self.pattern)

    @cached_property
    def common(self) -> Array:
        """Φ ∩ Δ(ρ)."""
        return matrices.intersection(self.field, self.messages, self.errors)

    @cached_property
    def imitation(self) -> Imitation | None:
        """Errors on ρ that look like a nonzero message, or None if Φ ∩ Δ(ρ) = {0}."""
        return imitation(self.code, self.receiver, self.pattern) if len(self.common) else None

    @cached_property
    def cancelling(self) -> Array:
        """Combinations of the observed symbols from which every error on ρ drops out.

        They are coordinates for the receiver's space modulo Δ(ρ).
        """
        return matrices.left_null_space(self.field, self.errors.T)

    def solution(self) -> Array | None:
        """For each Xᵢ, a combination that equals it whatever the errors on ρ, if all have one."""
        field, rate = self.field, self.code.rate
        # Each combination beside what it holds of the message. Reducing that to I solves for X.
        held = field.matmul(self.cancelling, self.message_rows.T)
        reduced, pivots = matrices.row_reduce(field, np.hstack([held, self.cancelling]))
        return reduced[:rate, rate:] if pivots[:rate] == [*range(rate)] else None
