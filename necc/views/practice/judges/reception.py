"""What the two exercises on a decoding matrix share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.lazy import cached_property
from necc.network.graph import Network

Vector = tuple[int, ...]


@dataclass(frozen=True)
class Reception:
    network: Network
    receiver: str
    code: Code
    """On the channels upstream of the receiver only."""

    @property
    def field(self) -> Field:
        return self.code.field

    @property
    def observed(self) -> tuple[str, ...]:
        return self.network.incoming(self.receiver)

    @cached_property
    def rows(self) -> Array:
        """The decoding matrix F̃."""
        return self.code.rows(self.receiver)

    @cached_property
    def checks(self) -> Array:
        """Parity checks, one a row: Φ holds just the words on which all of them vanish."""
        checks = matrices.left_null_space(self.field, self.rows[: self.code.rate].T)
        return matrices.normalise(self.field, checks)

    def syndrome(self, word: Sequence[int]) -> Vector:
        return tuple(self.field.dot(self.checks, np.array(word)).tolist())

    def word_of(self, message: Sequence[int], errors: Mapping[str, int]) -> Vector:
        """(X Z)·F̃."""
        inputs = [*message, *(errors.get(e, 0) for e in self.code.network.channel_index)]
        return tuple(self.field.matmul(np.array(inputs), self.rows).tolist())
