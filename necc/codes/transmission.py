"""Sending a message through a code, with errors and erasures on the way."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from necc.checks import by_channel, instance
from necc.codes.code import Code, input_rows
from necc.codes.kernels import vector_of
from necc.errors import InputError
from necc.words import counted

Symbols = dict[str, int]
"""The output Ũₑ of each channel e."""


def transmit(
    code: Code,
    message: Sequence[int],
    errors: Mapping[str, int] | None = None,
    erasures: Iterable[str] = (),
) -> Symbols:
    """Send the message X with the errors Z, and return each channel's output Ũₑ = Uₑ + Zₑ.

    An erased channel delivers 0, whatever its error.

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
    symbols = np.zeros(rate + len(network.channels), np.int64)
    symbols[:rate] = message
    for channel, (name, value) in zip(network.indices(errors), errors.items(), strict=True):
        symbols[rate + channel] = field.check(value, f"The error on {name}")
    erased = set(network.indices(network.chosen(erasures, "erasures")))
    for channel in network.channel_order:
        mix = np.array(code.coefficients[channel], np.int64)
        sent = field.dot(mix, symbols[input_rows(network, rate, channel)])
        error = symbols[rate + channel]
        symbols[rate + channel] = 0 if channel in erased else field.add(sent, error)
    return dict(zip(network.channel_index, symbols[rate:].tolist(), strict=True))
