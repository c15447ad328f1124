"""The paper's notions as the pages say them to a newcomer."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from necc.codes.decoding import decoding_radius
from necc.codes.verdict import Report
from necc.scenes.text import Text, channel_name, plain
from necc.words import counted, listed


def errors_on(pattern: Sequence[str]) -> Text:
    """An error pattern as "an error on e₁" or "errors on e₁ and e₂"."""
    if not pattern:
        return "no errors"
    start = "an error on " if len(pattern) == 1 else "errors on "
    return start + listed(map(channel_name, pattern), 4)


def capitalised(text: Text) -> Text:
    """The phrase with a capital first letter, unless it starts with a marked-up name."""
    return text[:1].upper() + text[1:]


def protection(distance: int) -> Text:
    """What a minimum distance lets a receiver do, to follow "can"."""
    if distance < 2:
        return "not detect errors"
    if radius := decoding_radius(distance):
        return f"correct {counted(radius, 'error')} or detect {distance - 1}"
    return "detect 1 error"


def abridged(items: Iterable[Text], letters: int, between: str = ", ") -> Text:
    """As many of the items as fit in about so many letters, and at least one."""
    kept: list[Text] = []
    for item in items:
        letters -= len(plain(item)) + len(between)
        if kept and letters < 0:
            return between.join([*kept, "…"])
        kept.append(item)
    return between.join(kept)


def listed_within(items: Iterable[Text], letters: int) -> Text:
    """Like `abridged`, but worded for a sentence: "a, b and 3 more"."""
    words = list(items)
    fitting = sum(length <= letters for length in accumulate(len(plain(w)) + 2 for w in words))
    return listed(words, len(words) if fitting == len(words) else max(fitting, 1) + 1)


def mixing_phrase(inputs: Sequence[Text], coefficients: Sequence[int]) -> Text:
    """What a node does on a channel, going by the coefficients that are not 0."""
    used = [source for source, k in zip(inputs, coefficients, strict=True) if k]
    return f"{'mixes' if len(used) > 1 else 'forwards'} {listed(used, 5) or 'nothing'}"


def distance_text(report: Report) -> Text:
    return "undefined" if report.distance is None else str(report.distance)
