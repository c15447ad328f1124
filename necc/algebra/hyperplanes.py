"""Choosing a vector that lies on none of a set of hyperplanes through 0."""

import random
from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from necc.algebra.fields import Array, Field
from necc.core import costs
from necc.core.work import Meter

_MOST_SHUFFLED = 4_096


def avoid(
    field: Field,
    forms: Array,
    meter: Meter,
    generator: random.Random | None = None,
    near: Sequence[int] | None = None,
) -> Array | None:
    """A vector on which no linear form (a row, not zero) vanishes; None if there is none.

    Entries are fixed in turn, trying that of `near` and then 1, 2, … and last 0, or the
    generator's order. A form rules out one value of its last entry, so with more elements than
    forms no step is taken back.
    """
    length = forms.shape[1]
    vector = np.ones(length, np.int64) if near is None else np.array(near, np.int64)
    if (generator is None or near is not None) and field.dot(forms, vector).all():
        return vector
    last = length - 1 - (forms[:, ::-1] != 0).argmax(axis=1)
    settled: dict[int, Array] = {}

    def options(place: int) -> Iterator[int]:
        """The values to try at `place`, without those that put the vector on a hyperplane."""
        if place not in settled:
            # Scaled so that a form's product with the earlier entries is the value it rules out.
            rows = forms[last == place]
            scale = field.negative(field.inverse(rows[:, place]))
            settled[place] = field.multiply(rows[:, :place], scale[:, None])
        meter.spend(costs.fixing_a_coefficient(settled[place].size))
        barred = set(field.dot(settled[place], vector[:place]).tolist())
        values = _values(field.order, generator)
        if generator is None and not vector[:place].any():
            values = iter((1, 0))  # multiples of a vector fare alike
        if near is not None:
            values = chain([near[place]], (value for value in values if value != near[place]))
        return (value for value in values if value not in barred)

    stack = [options(0)]
    while stack:
        value = next(stack[-1], None)
        if value is None:
            stack.pop()
            continue
        vector[len(stack) - 1] = value
        if len(stack) == length:
            return vector
        stack.append(options(len(stack)))
    return None


def _values(order: int, generator: random.Random | None) -> Iterator[int]:
    """The field's elements in the order in which to try them."""
    if generator is None:
        return chain(range(1, order), [0])
    if order <= _MOST_SHUFFLED:
        return iter(generator.sample(range(order), order))
    start = generator.randrange(order)
    return chain(range(start, order), range(start))
