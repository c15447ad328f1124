"""From kernels, as papers give a code, back to local coefficients that realise them.

Global kernels do not fix a code. Where a node's inputs are dependent, several choices of local
coefficients give the same kernel, and they pass errors on differently. Extended kernels do fix it,
since each input has an entry of its own.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.kernels import extended_kernel, input_rows, vector_of
from necc.errors import InputError
from necc.network.graph import Network
from necc.network.masks import mask_of
from necc.network.receivers import check_rate
from necc.words import counted, listed

_MOST_LISTED = 40
_LEFT_OPEN = "Some nodes have dependent inputs, so the kernels leave their local coefficients open."


class Realisation(NamedTuple):
    """Local coefficients that give some kernels."""

    rate: int
    coefficients: tuple[tuple[int, ...], ...]
    notices: list[str]
    """What was chosen where the kernels left it open."""


def realise(network: Network, field: Field, kernels: Mapping[str, Any]) -> Realisation:
    """The k(d, e) for global or extended kernels. Dependent inputs are used in the order listed."""
    given = {e: vector_of(field, kernel, f"kernel of {e}") for e, kernel in kernels.items()}
    network.indices(given)
    length = _common_length(given)
    is_extended = _are_extended(network, given, length)
    rate = check_rate(length - len(network.channels) * is_extended)
    carried: Array = np.eye(rate + len(network.channels), length, dtype=np.int64)
    rows: dict[int, tuple[int, ...]] = {}
    copied, chosen = [], []
    for index in network.channel_order:
        channel, row = network.channels[index], rate + index
        inputs, names = carried[input_rows(network, rate, index)], network.incoming(channel.tail)
        if channel.id not in given:
            if len(names) != 1:
                raise InputError(f"The kernels leave out {channel.id}.")
            rows[index] = (1,)
            carried[row] = extended_kernel(field, [1], inputs, row) if is_extended else inputs[0]
            copied.append(channel.id)
            continue
        kernel = np.array(given[channel.id], np.int64)
        mixed = field.subtract(kernel, carried[row])  # without the 1ₑ of an extended kernel
        if channel.tail == network.source:
            mix = None if mixed[rate:].any() else mixed[:rate]
        else:
            mix = matrices.solve(field, inputs, mixed)
        if mix is None:
            raise _unrealisable(network, channel.id, given[channel.id], is_extended)
        if names and not is_extended and matrices.rank(field, inputs) < len(inputs):
            chosen += [f"k({d}, {channel.id}) = {k}" for d, k in zip(names, mix, strict=True)]
        rows[index], carried[row] = tuple(mix.tolist()), kernel
    notices = []
    if copied:
        notices.append(f"A channel without a kernel copies its one input ({listed(copied)}).")
    if chosen:
        notices.append(
            f"{_LEFT_OPEN} necc chose {listed(chosen, _MOST_LISTED)}. Other choices pass errors on "
            "differently, and can give other distances."
        )
    return Realisation(rate, tuple(rows[index] for index in sorted(rows)), notices)


def is_about_open_coefficients(notice: str) -> bool:
    """Whether a notice of `realise` says that other local coefficients give the same kernels."""
    return notice.startswith(_LEFT_OPEN)


def _are_extended(network: Network, kernels: Mapping[str, list[int]], length: int) -> bool:
    """Whether most kernels end in errors: 1 for their own channel, and 0 for all not upstream."""
    rate = length - len(network.channels)
    if rate < 1:
        return False
    fitting = 0
    for index, kernel in zip(network.indices(kernels), kernels.values(), strict=True):
        errors = mask_of(e for e, entry in enumerate(kernel[rate:]) if entry)
        is_own_alone = errors & ~network.above[network.tails[index]] == 1 << index
        fitting += is_own_alone and kernel[rate + index] == 1
    return 2 * fitting > len(kernels)


def _unrealisable(network: Network, name: str, kernel: list[int], is_extended: bool) -> InputError:
    """The error for a channel whose kernel no local coefficients can give."""
    tail = network.channel(name).tail
    inputs = "the message" if tail == network.source else listed(network.incoming(tail))
    entering = f"what enters {tail} ({inputs or 'nothing'})"
    if is_extended:
        return InputError(
            f"The extended kernel of {name} is not its own error plus a combination of {entering}, "
            "so no code has it. Its entries are for the message symbols, and then for the channels "
            "in the network's order."
        )
    return InputError(
        f"The kernel {tuple(kernel)} of {name} is outside the span of {entering}, "
        "so no code has it."
    )


def _common_length(kernels: Mapping[str, list[int]]) -> int:
    """The number of entries that all the kernels have."""
    if not kernels:
        raise InputError("The kernels are empty. Give a vector for each channel.")
    first, length = next((channel, len(kernel)) for channel, kernel in kernels.items())
    for channel, kernel in kernels.items():
        if len(kernel) != length:
            raise InputError(
                f"The kernel of {channel} has {counted(len(kernel), 'entry', 'entries')}, but "
                f"that of {first} has {length}."
            )
    return length
