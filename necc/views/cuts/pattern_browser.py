"""Leafing through R(δ) of a page's receiver, with the primary patterns marked."""

from itertools import islice

from necc.network.cuts import pattern_cut, redundancy
from necc.network.graph import Network, Receiver
from necc.network.patterns import count_patterns
from necc.scenes.panel import Block, Button, Options, Paragraph
from necc.scenes.text import Text, channel_name, say
from necc.views.receiver_page import ReceiverPage
from necc.views.remembering import found_within, remembered
from necc.views.selection import moved
from necc.words import counted

_MOST_LISTED = 5_000
_CHANNELS_AT_ONCE = 10  # on all the chips together, so that they stay on one line
_COUNTING_SECONDS = 0.4
_PRIMARY = "★ marks the primary patterns. A code that handles these handles all the others."

Pattern = tuple[str, ...]


class PatternBrowser:
    def __init__(self, page: ReceiverPage) -> None:
        self.page = page
        self.size = redundancy(page.capacity, page.rate)
        self.listed = _patterns(page.network, page.receiver, self.size, page.selected.primary)
        self.at_once = max(1, _CHANNELS_AT_ONCE // max(1, self.size))

    @property
    def place(self) -> int | None:
        pattern = tuple(self.page.pattern)
        return self.listed.index(pattern) if pattern in self.listed else None

    def stepped(self, direction: int, unit: str) -> Pattern:
        if self.place is None:
            return self.listed[0]
        return self.listed[moved(self.place, direction, unit, len(self.listed) - 1, self.at_once)]

    def chips(self) -> list[Block]:
        start = (self.place or 0) // self.at_once * self.at_once
        options = [([*rho], self._label(rho)) for rho in self.listed[start : start + self.at_once]]
        chips = Options("Patterns", ("set", "pattern"), options, [self.page.pattern], "chips")
        key = Paragraph("Handling the cases with a ★ handles all the others.", "hint")
        return [chips] if self.page.selected.present else [chips, key]

    def controls(self) -> list[Block]:
        """For the bar."""
        place, count, only = self.place, len(self.listed), self.page.selected.primary
        extent = f"the first {count:,}" if count == _MOST_LISTED else f"{count:,}"
        has_next = place != count - 1
        leap = Button("»", ("step", 1, "large"), enabled=has_next, tip="More patterns (Shift + →)")
        starred = Button("★ only", ("set", "primary", not only), pressed=only, tip=_PRIMARY)
        return [
            Button("‹", ("step", -1), enabled=bool(place), tip="Previous pattern (←)"),
            Button("next case ›", ("step", 1), enabled=has_next, tip="→"),
            *([leap] if count > self.at_once else []),
            *([] if self.page.selected.present else [starred]),
            Paragraph("" if place is None else f"{place + 1:,} of {extent}", "quiet"),
        ]

    def count(self) -> Paragraph:
        job = self.page.network, (self.page.receiver,), self.page.rate
        total, primaries = (
            found_within(_COUNTING_SECONDS, count_patterns, *job, only) for only in (False, True)
        )
        return Paragraph(
            say(
                "$R_{}$({}) holds {}, of which {} primary. {}",
                self.page.letter,
                self.size,
                "too many patterns to count" if total is None else counted(total[0], "pattern"),
                "many are" if primaries is None else counted(primaries[0], "is", "are"),
                _PRIMARY,
            )
        )

    def _label(self, pattern: Pattern) -> Text:
        nearest = pattern_cut(self.page.network, self.page.receiver, pattern)
        star = " ★" if set(nearest.channels) == set(pattern) else ""
        return (", ".join(map(channel_name, pattern)) or "no errors") + star


@remembered
def _patterns(network: Network, receiver: Receiver, size: int, primary: bool) -> list[Pattern]:
    return list(islice(network.patterns(receiver, size, primary), _MOST_LISTED))
