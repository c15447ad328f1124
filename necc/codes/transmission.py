"""Sending a message through a code, with errors and erasures on the way."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from necc.algebra.fields import Array
from necc.codes.code import Code
from necc.codes.kernels import propagate, vector_of
from necc.core.checks import by_channel, instance
from necc.errors import InputError
from necc.network.graph import ReceiverLike
from necc.words import counted

Symbols = dict[str, int]
"""The output Ũₑ of each channel e."""


def transmit(
    code: Code,
    message: Sequence[int],
    errors: Mapping[str, int] | None = None,
    erasures: Iterable[str] = (),
) -> Symbols:
    """Send the message X through a code, with the errors Z.

    Arguments:
        code: The code to send it through.
        message: The ω symbols of X.
        errors: By channel id, the element Zₑ that is added on that channel.
        erasures: The ids of channels that deliver 0, whatever their error.

    Returns:
        By channel id, the output Ũₑ = Uₑ + Zₑ.

    Raises:
        InputError: If the message has not ω symbols, a value is no element of the field, or there
            is no such channel.

    >>> import necc
    >>> transmit(Code.filled(necc.example("triangle"), 1, 5, lambda: 1), [3], {"e1": 4})
    {'e1': 2, 'e2': 3, 'e3': 2}
    """
    code = instance(code, Code, "code")
    network, field, rate = code.network, code.field, code.rate
    message = vector_of(field, message, "message")
    errors = by_channel({} if errors is None else errors, "errors")
    if len(message) != rate:
        raise InputError(
            f"The message has {counted(len(message), 'symbol')}, but the rate is {rate}."
        )
    symbols = np.zeros((rate + len(network.channels), 1), np.int64)
    symbols[:rate, 0] = message
    for channel, (name, value) in zip(network.indices(errors), errors.items(), strict=True):
        symbols[rate + channel] = field.check(value, f"The error on {name}")
    erased = set(network.indices(network.chosen(erasures, "erasures")))
    symbols[[rate + channel for channel in erased]] = 0
    working = (channel for channel in network.channel_order if channel not in erased)
    propagate(network, field, code.coefficients, symbols, working)
    return dict(zip(network.channel_index, symbols[rate:, 0].tolist(), strict=True))


@lru_cache(maxsize=1)
def silenced(code: Code, erased: tuple[str, ...]) -> Code:
    """The code with some channels sending nothing. Every receiver asks for the same one."""
    if not erased:
        return code
    rows = dict(zip(code.network.channel_index, code.coefficients, strict=True))
    return code.with_coefficients({channel: [0] * len(rows[channel]) for channel in erased})


def erased_rows(code: Code, receiver: ReceiverLike, erased: tuple[str, ...]) -> Array:
    """The decoding matrix F̃ when the `erased` channels pass on neither symbols nor errors."""
    rows = silenced(code, erased).rows(receiver).copy()
    rows[code.rate :][code.network.indices(erased)] = 0
    return rows
