"""A transmission for the page: its results are kept between clicks, and each fate has a look."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from necc.analysis.sending import Fate, Transmission, decoding_within_limit
from necc.codes.code import Code
from necc.codes.decoding import Decoding
from necc.codes.transmission import transmit
from necc.codes.verdict import Report
from necc.lazy import cached_property
from necc.views.remembering import remembered


class Outcome(NamedTuple):
    sign: str
    word: str
    colour: str


CLEAN = Outcome("✓", "clean", "good")
CORRECTED = Outcome("✓", "corrected", "good")
WRONG = Outcome("✗", "wrongly decoded", "error")
UNFINISHED = Outcome("…", "past the work limit", "quiet")

_OUTCOMES: dict[Fate, Outcome] = {
    "clean": CLEAN,
    "corrected": CORRECTED,
    "detected": Outcome("!", "detected", "quiet"),
    "ambiguous": Outcome("?", "ambiguous", "quiet"),
    "wrong": WRONG,
    "unfinished": UNFINISHED,
}

_faultless = remembered(transmit)


class Sending(Transmission):
    @cached_property
    def faultless(self) -> dict[str, int]:
        return _faultless(self.code, self.message)

    def decoding(self, report: Report) -> Decoding | None:
        word, radius = self.word(report), self.radius(report)
        return _decoder_of(self.code)(report.receiver, word, self.erasures, radius)

    def outcome(self, report: Report) -> Outcome:
        return _OUTCOMES[self.fate(report)]


@remembered
def _decoder_of(code: Code) -> Callable[..., Decoding | None]:
    """A click changes what only some of the receivers observe, so the others' results are kept."""
    return lru_cache(maxsize=256)(partial(decoding_within_limit, code))
