"""The distinct hyperplanes that Algorithm 1 forbids on one channel, and the pairs behind each."""

from collections.abc import Sequence

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array
from necc.construction.run import PairAtStep


class ForbiddenPlanes:
    """Each row of `planes` is a linear form in the k(d, e), whose zeros are forbidden."""

    def __init__(self, focus: PairAtStep) -> None:
        self.focus, self.field = focus, focus.run.code.field
        forms = focus.step.forms
        live = forms.any(axis=1)
        self._pairs = focus.pairs[live]
        self.planes, which = np.unique(
            matrices.normalise(self.field, forms[live]), axis=0, return_inverse=True
        )
        self._which = which.ravel()
        own = self._which[self._pairs == focus.followed].tolist()
        self.followed: int | None = own[0] if own else None
        """The hyperplane that the followed pair forbids."""

    def pairs_of(self, plane: int) -> Array:
        return self._pairs[self._which == plane]

    def lie_on(self, mixes: Array | Sequence[int]) -> Array:
        """For each hyperplane, whether these coefficients, or each row of them, lie on it."""
        return self.field.matmul(np.asarray(mixes, np.int64), self.planes.T) == 0

    def point_on(self, plane: int) -> list[int]:
        """A forbidden choice, other than 0 where there is one."""
        basis = matrices.left_null_space(self.field, self.planes[plane][:, None])
        return basis[0].tolist() if len(basis) else [0]
