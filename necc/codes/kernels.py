"""The recursion for the extended global kernels: f̃ₑ = Σ k(d, e) f̃_d + 1ₑ, over d in In(tail(e)).

Kernels and symbols are kept in arrays with a row for each member of In(s) ∪ E: first the ω
imaginary channels d′ᵢ, and then the channels.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from necc.algebra.fields import Array, Field
from necc.core.checks import list_of
from necc.errors import InputError
from necc.network.graph import Network
from necc.network.masks import members


def input_rows(network: Network, rate: int, channel: int) -> list[int]:
    """What a channel mixes, as indices into In(s) ∪ E: the ω of the d′ᵢ, then the channels."""
    if network.channels[channel].tail == network.source:
        return list(range(rate))
    return [rate + incoming for incoming in members(network.entering[network.tails[channel]])]


def extended_kernel(field: Field, coefficients: ArrayLike, inputs: Array, row: int) -> Array:
    """One step of the recursion: f̃ₑ, given the k(d, e), the f̃_d as rows, and the row of e."""
    kernel = field.matmul(np.asarray(coefficients, np.int64), inputs)
    kernel[row] = 1  # no input holds the error on e
    return kernel


def propagate(
    network: Network, field: Field, coefficients: Any, values: Array, channels: Iterable[int]
) -> None:
    """The whole recursion, in place: add Σ k(d, e)·(row d) to the row of each of the `channels`.

    They must be in ancestral order, and `coefficients[e]` holds the k(d, e). Rows that begin as the
    1ₑ end as the f̃ₑ, and a column that begins as (X, Z) ends as the symbols that are sent. Any
    leading axes of `values` and of the coefficients run over several codes.
    """
    rate = values.shape[-2] - len(network.channels)
    for channel in channels:
        inputs = values[..., input_rows(network, rate, channel), :].swapaxes(-1, -2)
        mixed = field.dot(inputs, np.asarray(coefficients[channel], np.int64)[..., None, :])
        values[..., rate + channel, :] = field.add(values[..., rate + channel, :], mixed)


def vector_of(field: Field, value: Any, what: str) -> list[int]:
    """A list of elements. A single element is a vector of length one, and a column is flattened."""
    if isinstance(value, np.ndarray):
        is_line = value.ndim < 2 or (value.ndim == 2 and 1 in value.shape)
        if not is_line:
            raise InputError(f"The {what} must be one vector, not a matrix of shape {value.shape}.")
        value = value.A1 if isinstance(value, np.matrix) else value.reshape(-1)
    entries = [value] if isinstance(value, int | np.integer | str) else list_of(value, what)
    if all(type(x) is int and 0 <= x < field.order for x in entries):
        return list(map(int, entries))
    return [field.check(x, f"Entry {i} of the {what}") for i, x in enumerate(entries, 1)]
