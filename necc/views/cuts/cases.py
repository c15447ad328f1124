"""The cases of one receiver, which are the patterns of R(δ), and stepping through them."""

from itertools import islice

from necc.analysis.guarantee import dominating_pattern
from necc.core.lazy import cached_property
from necc.network.cuts import redundancy
from necc.network.graph import Network, Receiver
from necc.network.patterns import count_patterns
from necc.scenes.panel import Block, Button, Options, Paragraph, row
from necc.scenes.text import channel_name, say
from necc.views.blocks import step_buttons, window
from necc.views.cache import cached, found_within
from necc.views.receiver_page import ReceiverPage
from necc.views.selection import moved
from necc.words import counted

_MOST_LISTED = 5_000
_LARGE_STEP = 10
_COUNTING_SECONDS = 0.4

Pattern = tuple[str, ...]


class Cases:
    def __init__(self, page: ReceiverPage) -> None:
        self.page = page
        self.size = redundancy(page.capacity, page.rate)
        self.listed = _patterns(page.network, page.receiver, self.size, page.selected.primary)

    @cached_property
    def shown(self) -> list[str]:
        """The page's pattern if it is a case, and otherwise the case that stands in for it."""
        page = self.page
        return dominating_pattern(page.network, page.receiver, page.pattern, self.size)

    @cached_property
    def place(self) -> int | None:
        """The index of the shown pattern in the list, or None if it is not listed."""
        pattern = tuple(self.shown)
        return self.listed.index(pattern) if pattern in self.listed else None

    def stepped(self, direction: int, unit: str) -> Pattern:
        """The pattern after one step through the list, or the first if none of it is shown."""
        if self.place is None:
            return self.listed[0]
        return self.listed[moved(self.place, direction, unit, len(self.listed) - 1, _LARGE_STEP)]

    def controls(self) -> list[Block]:
        """The toolbar's controls for stepping through the patterns."""
        if not self.size:
            return []
        place, count = self.place, len(self.listed)
        near = [self.listed[number] for number in window(place or 0, 0, count)]
        patterns = near if place is not None else [tuple(self.shown), *near]
        options = [([*pattern], ", ".join(map(channel_name, pattern))) for pattern in patterns]
        extent = f"the first {count:,}" if count == _MOST_LISTED else f"{count:,}"
        return [
            Options("Errors on", ("set", "pattern"), options, [self.shown], "list"),
            *step_buttons("case", "case", -1 if place is None else place, count - 1),
            Paragraph("" if place is None else f"{place + 1:,} of {extent}", "quiet"),
        ]

    def in_the_papers_terms(self) -> list[Block]:
        """The size of R(δ), and the switch to its primary patterns."""
        page, only = self.page, self.page.selected.primary
        job = page.network, (page.receiver,), page.rate
        total, primaries = (
            found_within(_COUNTING_SECONDS, count_patterns, *job, each) for each in (False, True)
        )
        count = say(
            "$R_{}$({}) holds {}, of which {} primary. A code that handles the primary ones "
            "handles all the others.",
            page.letter,
            self.size,
            "too many patterns to count" if total is None else counted(total[0], "pattern"),
            "many are" if primaries is None else counted(primaries[0], "is", "are"),
        )
        switch = Button("List only the primary ones", ("set", "primary", not only), pressed=only)
        return [Paragraph(count), row(switch)]


@cached
def _patterns(network: Network, receiver: Receiver, size: int, primary: bool) -> list[Pattern]:
    """A receiver's error patterns of this size, up to the most that are listed."""
    return list(islice(network.patterns(receiver, size, primary), _MOST_LISTED))
