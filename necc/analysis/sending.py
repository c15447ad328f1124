"""One message sent through errors and erasures, and the outcome at each receiver."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from necc.codes.code import Code
from necc.codes.decoding import Decoding, decode, decoding_radius, is_corrected, is_detected
from necc.codes.transmission import silenced
from necc.codes.verdict import Report
from necc.core.lazy import cached_property
from necc.errors import LimitError
from necc.network.graph import Receiver

Outcome = Literal["clean", "corrected", "detected", "ambiguous", "wrong", "unfinished"]


@dataclass(frozen=True)
class Sending:
    code: Code
    message: tuple[int, ...]
    errors: Mapping[str, int]
    erasures: tuple[str, ...]
    cautious: bool
    """Whether the decoder corrects only as many errors as d_min makes sure of."""
    decoder: Callable[..., Decoding | None]
    """`decoding_within_limit` on this code. The caller gives it, and so can keep its results."""

    @cached_property
    def symbols(self) -> dict[str, int]:
        """What each channel delivers."""
        errors = {e: z for e, z in self.errors.items() if e not in self.erasures}
        return _outputs(silenced(self.code, self.erasures), self.message, errors)

    @cached_property
    def error_free(self) -> dict[str, int]:
        """What each channel would deliver without the errors and erasures."""
        return _outputs(self.code, self.message, {})

    def is_spoiled(self, channel: str) -> bool:
        """Whether the errors and erasures change what a channel delivers."""
        return channel in self.erasures or self.symbols[channel] != self.error_free[channel]

    def observed(self, report: Report) -> tuple[str, ...]:
        """The channels that the report's receiver observes."""
        return self.code.network.observed(report.receiver)

    def word(self, report: Report) -> tuple[int, ...]:
        """The received word: the symbol on each channel that the receiver observes."""
        return tuple(self.symbols[channel] for channel in self.observed(report))

    def faults(self, report: Report) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The errors and the erasures that lie upstream of a receiver."""
        network = self.code.network
        upstream = network.flows(report.receiver).upstream
        return (
            network.ids(upstream & network.mask(self.errors)),
            network.ids(upstream & network.mask(self.erasures)),
        )

    def radius(self, report: Report) -> int | None:
        """How many errors the decoder may assume, or None for any number."""
        if not self.cautious:
            return None
        distance = report.distance.lower if report.distance else 1
        return decoding_radius(distance, len(self.faults(report)[1]))

    def decoding(self, report: Report) -> Decoding | None:
        """The result of decoding at a receiver, or None if that exceeds the work limit."""
        return self.decoder(report.receiver, self.word(report), self.erasures, self.radius(report))

    def outcome(self, report: Report) -> Outcome:
        """How decoding ends at a receiver, judged against the message that was sent."""
        decoding = self.decoding(report)
        if decoding is None:
            return "unfinished"
        if decoding.message is None:
            return "detected" if decoding.status == "detected" else "ambiguous"
        if decoding.message != self.message:
            return "wrong"
        # Not the decoder's own status, which calls a word clean if erasures alone explain it.
        return "corrected" if any(map(self.is_spoiled, self.observed(report))) else "clean"

    def guarantee(self, report: Report) -> str:
        """What d_min guarantees a receiver under so many faults, whatever their values."""
        if report.distance is None or report.dimension < self.code.rate:
            return "nothing"
        errors, erasures = map(len, self.faults(report))
        if is_corrected(report.distance.lower, errors, erasures):
            return "the message"
        safe = self.cautious and is_detected(report.distance.lower, errors, erasures)
        return "detection" if safe else "nothing"


def _outputs(code: Code, message: tuple[int, ...], errors: Mapping[str, int]) -> dict[str, int]:
    """What `transmit` gives, as one product (X Z)·M̃ with the kernels that the code keeps."""
    network, rate = code.network, code.rate
    inputs = [*range(rate), *(rate + e for e in network.indices(errors))]
    values = np.array([*message, *errors.values()], np.int64)
    outputs = code.field.dot(code.kernels[rate:, inputs], values)
    return dict(zip(network.channel_index, outputs.tolist(), strict=True))


def decoding_within_limit(
    code: Code,
    receiver: Receiver,
    word: tuple[int, ...],
    erasures: tuple[str, ...],
    radius: int | None,
) -> Decoding | None:
    """`decode`, or None where that passes the work limit."""
    try:
        return decode(code, receiver, word, erasures, radius)
    except LimitError:
        return None
