"""A transmission for the page: its results are kept between clicks, and each outcome has a look."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

from necc.analysis.sending import Outcome, Sending, decoding_within_limit
from necc.codes.code import Code
from necc.codes.decoding import Decoding
from necc.codes.verdict import Report
from necc.views.cache import cached


class OutcomeLook(NamedTuple):
    sign: str
    word: str
    colour: str


CLEAN = OutcomeLook("✓", "clean", "good")
CORRECTED = OutcomeLook("✓", "corrected", "good")
WRONG = OutcomeLook("✗", "wrongly decoded", "error")
UNFINISHED = OutcomeLook("…", "past the work limit", "quiet")

_OUTCOMES: dict[Outcome, OutcomeLook] = {
    "clean": CLEAN,
    "corrected": CORRECTED,
    "detected": OutcomeLook("!", "detected", "quiet"),
    "ambiguous": OutcomeLook("?", "ambiguous", "quiet"),
    "wrong": WRONG,
    "unfinished": UNFINISHED,
}


def cached_sending(
    code: Code,
    message: tuple[int, ...],
    errors: Mapping[str, int],
    erasures: tuple[str, ...],
    cautious: bool,
) -> Sending:
    """A transmission that reuses the code's cached decoder."""
    return Sending(code, message, errors, erasures, cautious, _decoder_of(code))


def outcome_at(sending: Sending, report: Report) -> OutcomeLook:
    """The sign, word and colour that show how decoding ends at a receiver."""
    return _OUTCOMES[sending.outcome(report)]


@cached
def _decoder_of(code: Code) -> Callable[..., Decoding | None]:
    """The code's decoder, with cached results, since a click affects only some receivers."""
    return lru_cache(maxsize=256)(partial(decoding_within_limit, code))
