"""What the two exercises on a decoding matrix share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.core.lazy import cached_property
from necc.teaching.exercises.exercise import NodeExercise, Vector, require
from necc.teaching.exercises.setting import MATRIX_COLUMNS, MATRIX_ROWS


@dataclass(frozen=True)
class MatrixExercise(NodeExercise):
    """An exercise that is worked on the decoding matrix F̃ of a node."""

    code: Code
    """On the channels upstream of the receiver only."""

    @property
    def field(self) -> Field:
        return self.code.field

    @property
    def observed(self) -> tuple[str, ...]:
        """In(t): the channels into the receiver."""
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

    def check(self) -> None:
        small = (
            len(self.code.network.channels) <= MATRIX_ROWS and len(self.observed) <= MATRIX_COLUMNS
        )
        require(small, "its decoding matrix is too large")
        require(keeps_message(self.code, self.receiver), "its code loses part of the message")

    def syndrome(self, word: Sequence[int]) -> Vector:
        """The values of the parity checks on a word. All are 0 for a codeword."""
        return tuple(self.field.dot(self.checks, np.array(word)).tolist())

    def word_of(self, message: Sequence[int], errors: Mapping[str, int]) -> Vector:
        """(X Z)·F̃."""
        inputs = [*message, *(errors.get(e, 0) for e in self.code.network.channel_index)]
        return tuple(self.field.matmul(np.array(inputs), self.rows).tolist())


def keeps_message(code: Code, node: str) -> bool:
    """Whether dim Φ = ω at the node."""
    return len(code.message_basis(node)) == code.rate
