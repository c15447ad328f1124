"""Choosing g̃ at one channel, given the hyperplanes that are forbidden there."""

import random
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from necc import costs
from necc.algebra.fields import Array, Field
from necc.algebra.hyperplanes import avoid
from necc.construction.plan import Crossing
from necc.errors import LimitError
from necc.work import Meter, work_limit


@dataclass(frozen=True, eq=False)
class Decision:
    """What Algorithm 1 did at one channel e."""

    channel: int
    forms: Array
    """A row for each pair on e. The k(d, e) on which it vanishes are forbidden, unless the row
    is zero: then e is in the pair's pattern, and what it forbids is g̃(e) = 0."""
    candidate: tuple[int, ...] | None
    """g̃ as its coefficients on In(i) and last on e′. None where no allowed one was found."""
    coefficients: tuple[int, ...]
    """The k(d, e) that result, once k(e′, e) is made 1."""
    gave_up: bool = False
    """No candidate was found, but the search stopped before it had tried them all."""

    @property
    def stuck(self) -> bool:
        return self.candidate is None

    def broken_by(self, field: Field, candidate: Sequence[int]) -> Array:
        """Which rows of `forms` forbid a candidate."""
        *mix, own = candidate
        vanishes = field.dot(self.forms, np.array(mix, np.int64)) == 0
        return np.where(self.forms.any(axis=1), vanishes, own == 0).nonzero()[0]


def scaled_coefficients(field: Field, candidate: Sequence[int]) -> tuple[int, ...]:
    """The two printed branches: f̃ = g̃ + 1ₑ where g̃(e) = 0, and f̃ = g̃ / g̃(e) elsewhere."""
    *mix, own = candidate
    if own <= 1:
        return tuple(mix)
    return tuple(field.multiply(np.array(mix, np.int64), field.inverse(own)).tolist())


def decide(
    field: Field,
    channel: int,
    crossing: Crossing,
    forms: Array,
    wish: Sequence[int] | None,
    kept: Sequence[int] | None,
    generator: random.Random | None,
    tally: Meter,
) -> Decision:
    """The `wish` if it is allowed, and otherwise an allowed candidate near `kept`, if any."""
    count = forms.shape[1]
    if wish and len(wish) == count + 1 and all(0 <= k < field.order for k in wish):
        wished = Decision(channel, forms, tuple(wish), scaled_coefficients(field, wish))
        if not len(wished.broken_by(field, wish)):
            return wished
    mix: Array | None = np.ones(count, np.int64)
    # With one input every form is a multiple of k itself, so 1 will do.
    if count > 1 or (count and (generator or kept)):
        with work_limit(costs.seconds_to_choose(forms.size)):
            meter = Meter(f"Choosing a kernel over {field}")
        try:
            mix = avoid(field, forms[forms.any(axis=1)], meter, generator, kept)
        except LimitError:
            return Decision(channel, forms, None, (0,) * count, gave_up=True)
        finally:
            tally.spent += meter.spent
    if mix is None:
        return Decision(channel, forms, None, (0,) * count)
    coefficients = tuple(mix.tolist())
    return Decision(channel, forms, (*coefficients, int(crossing.starts_error)), coefficients)
