"""One message sent through errors and erasures, and how each receiver fares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from necc.codes.code import Code
from necc.codes.decoding import Decoding, decode, decoding_radius, is_corrected, is_detected
from necc.codes.transmission import transmit
from necc.codes.verdict import Report
from necc.errors import LimitError
from necc.lazy import cached_property
from necc.network.graph import Receiver

Fate = Literal["clean", "corrected", "detected", "ambiguous", "wrong", "unfinished"]


@dataclass(frozen=True)
class Sending:
    code: Code
    message: tuple[int, ...]
    errors: Mapping[str, int]
    erasures: tuple[str, ...]
    cautious: bool
    """Whether the decoder corrects only as many errors as d_min makes sure of."""
    faultless: Mapping[str, int]
    """What each channel would deliver without the errors and erasures."""
    decoder: Callable[..., Decoding | None]
    """`decoding_within_limit` on this code. The caller gives it, and so can keep its results."""

    @cached_property
    def symbols(self) -> dict[str, int]:
        return transmit(self.code, self.message, self.errors, self.erasures)

    def is_spoiled(self, channel: str) -> bool:
        return channel in self.erasures or self.symbols[channel] != self.faultless[channel]

    def observed(self, report: Report) -> tuple[str, ...]:
        return self.code.network.observed(report.receiver)

    def word(self, report: Report) -> tuple[int, ...]:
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
        if not self.cautious:
            return None
        distance = report.distance.lower if report.distance else 1
        return decoding_radius(distance, len(self.faults(report)[1]))

    def decoding(self, report: Report) -> Decoding | None:
        """None where it is past the work limit."""
        return self.decoder(report.receiver, self.word(report), self.erasures, self.radius(report))

    def fate(self, report: Report) -> Fate:
        decoding = self.decoding(report)
        if decoding is None:
            return "unfinished"
        if decoding.message is None:
            return "detected" if decoding.status == "detected" else "ambiguous"
        if decoding.message != self.message:
            return "wrong"
        # Not the decoder's own status, which calls a word clean if erasures alone explain it.
        return "corrected" if any(map(self.is_spoiled, self.observed(report))) else "clean"

    def promise(self, report: Report) -> str:
        """What d_min guarantees a receiver under so many faults, whatever their values."""
        if report.distance is None or report.dimension < self.code.rate:
            return "nothing"
        errors, erasures = map(len, self.faults(report))
        if is_corrected(report.distance.lower, errors, erasures):
            return "the message"
        safe = self.cautious and is_detected(report.distance.lower, errors, erasures)
        return "detection" if safe else "nothing"


def decoding_within_limit(
    code: Code,
    receiver: Receiver,
    word: tuple[int, ...],
    erasures: tuple[str, ...],
    radius: int | None,
) -> Decoding | None:
    try:
        return decode(code, receiver, word, erasures, radius)
    except LimitError:
        return None
