"""A transmission for the page: its results are kept between clicks, and each fate has a look."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from necc.analysis.sending import Fate, Sending, decoding_within_limit
from necc.codes.code import Code
from necc.codes.decoding import Decoding
from necc.codes.transmission import transmit
from necc.codes.verdict import Report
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


def remembered_sending(
    code: Code,
    message: tuple[int, ...],
    errors: Mapping[str, int],
    erasures: tuple[str, ...],
    cautious: bool,
) -> Sending:
    faultless, decoder = _faultless(code, message), _decoder_of(code)
    return Sending(code, message, errors, erasures, cautious, faultless, decoder)


def outcome_at(sending: Sending, report: Report) -> Outcome:
    return _OUTCOMES[sending.fate(report)]


@remembered
def _decoder_of(code: Code) -> Callable[..., Decoding | None]:
    """A click changes what only some of the receivers observe, so the others' results are kept."""
    return lru_cache(maxsize=256)(partial(decoding_within_limit, code))
