"""Local coefficients and the kernels that follow from them, as plain integer arrays.

Distances are written for this class. `code.Code` adds them as methods, with the ways to enter a
code and its matrices as galois arrays.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.lazy import cached_property
from necc.network.graph import Network, ReceiverLike
from necc.network.masks import members


def input_rows(network: Network, rate: int, channel: int) -> list[int]:
    """What a channel mixes, as indices into In(s) ∪ E: the ω of the d′ᵢ, then the channels."""
    if network.channels[channel].tail == network.source:
        return list(range(rate))
    return [rate + incoming for incoming in members(network.entering[network.tails[channel]])]


@dataclass(frozen=True, repr=False)
class Encoding:
    """The local encoding coefficients k(d, e) of every channel e."""

    network: Network
    rate: int
    field: Field
    coefficients: tuple[tuple[int, ...], ...]

    @cached_property
    def kernels(self) -> Array:
        """Row d is the extended global kernel f̃_d. Rows and entries both run over In(s) ∪ E."""
        rate, network = self.rate, self.network
        kernels = np.eye(rate + len(network.channels), dtype=np.int64)
        for channel in network.channel_order:
            mix = np.array(self.coefficients[channel], np.int64)
            inputs = kernels[input_rows(network, rate, channel)]
            kernels[rate + channel] = self.field.matmul(mix, inputs)
            kernels[rate + channel, rate + channel] = 1
        kernels.flags.writeable = False
        return kernels

    @cached_property
    def settled_distances(self) -> dict[int, Any]:
        """What `minimum_distance` has found, by observed channels: the kinds share receivers."""
        return {}

    def rows(self, receiver: ReceiverLike) -> Array:
        """The decoding matrix F̃ as plain integers: ω message rows, then one for each channel."""
        observed = members(self.network.flows(receiver).observed)
        return self.kernels[[self.rate + channel for channel in observed]].T

    def message_basis(self, receiver: ReceiverLike) -> Array:
        """`Code.message_space` as plain integers."""
        return matrices.basis(self.field, self.rows(receiver)[: self.rate])

    def error_basis(self, receiver: ReceiverLike, pattern: Iterable[str]) -> Array:
        """`Code.error_space` as plain integers."""
        errors = self.rows(receiver)[self.rate :]
        return matrices.basis(self.field, errors[self.network.indices(pattern)])
