"""The Learn page, the front door: the chapters, where the learner left off, and a search."""

from necc.scenes.panel import (
    Block,
    Button,
    Entry,
    Heading,
    Menu,
    Paragraph,
    row,
    stack,
)
from necc.scenes.scene import Scene
from necc.scenes.text import styled
from necc.scenes.typed_text import typeset
from necc.teaching.talk import one_line
from necc.views import gallery
from necc.views.learn.search import Found, search
from necc.views.page import Page
from necc.views.selection import Selection
from necc.views.state import Screen, State
from necc.views.talks.addresses import chapter_title
from necc.views.talks.playing import left_off
from necc.views.talks.shipped import CHAPTERS, SHIPPED
from necc.views.transmit.page import TransmitPage

_MOST_FOUND = 6
_WELCOME = (
    "A course to take alone, with live pictures. It needs only linear algebra modulo a prime."
)
_INVITATION = "Click any channel to move the error. Both sinks still get the message."


class LearnSelection(Selection, frozen=True):
    search: str = ""
    struck: str = "e1"
    """The channel of the picture that has the error."""


class LearnPage(Page):
    """The course's contents and search, beside the trident whatever the user's project is."""

    selected: LearnSelection

    def screen(self) -> Screen:
        query = self.selected.search
        hint = "Search for a term or a theorem, such as “Lemma 4”"
        tour = Button("Five-minute introduction", ("show", "introduction"))
        panel: list[Block] = [
            Heading("How a network corrects its own errors"),
            Paragraph(_WELCOME),
            row(self._continue_button(), tour, _lecturers_menu()),
            Entry("Search the course", ("search",), query, hint=hint, labelled=False, live=True),
            *(_results(query) if query.strip() else [stack(*map(self._chapter, CHAPTERS))]),
        ]
        return Screen(self._picture(), panel, [Paragraph(_INVITATION)])

    def _picture(self) -> Scene:
        """The scene of a transmission on the trident, with one error that the reader can move."""
        trident = gallery.example("trident")
        struck = self.selected.struck
        errors = {struck if struck in trident.network.channel_index else "e1": 1}
        chosen = {"transmit": "all", "errors": errors, "labels": "value"}
        return TransmitPage(State(trident, chosen)).screen().scene

    def _chapter(self, key: str) -> Button:
        """The button that opens a chapter, with its length or the reader's progress."""
        place, status = self._place(key), f"{CHAPTERS[key].minutes} min"
        if self._is_finished(key):
            status = styled("✓ done", "good")
        elif place:
            status = f"at slide {place + 1}"
        status = styled(styled(status, "small"), "quiet")
        label = f"{styled(chapter_title(key), 'strong')}\u2003{status}"
        return Button(label, ("show", key, place), "item", note=typeset(CHAPTERS[key].summary))

    def _continue_button(self) -> Button:
        """A button to the chapter that was last open or, if that is finished, to the next."""
        keys, begun = list(CHAPTERS), [key for key in left_off(self.state) if key in CHAPTERS]
        start = keys.index(begun[-1]) if begun else 0
        for key in (*keys[start:], *keys[:start]):
            if not self._is_finished(key):
                label = (
                    f"Continue with chapter {keys.index(key) + 1}" if begun else "Start the course"
                )
                return Button(label, ("show", key, self._place(key)), "primary")
        return Button("Go on to Practice", ("go", "practice"), "primary")

    def _is_finished(self, key: str) -> bool:
        """Whether the reader left off at the last slide of a chapter."""
        number, count = left_off(self.state).get(key, (0, 0))
        return number == count - 1

    def _place(self, key: str) -> int:
        """The slide at which a chapter opens."""
        return 0 if self._is_finished(key) else left_off(self.state).get(key, [0])[0]

    def on_search(self, typed: str) -> State:
        """Search the course for the typed words."""
        return self.state.select(search=one_line(typed, "A search") or None)

    def on_channel(self, channel: str) -> State:
        """Put the opening picture's error on this channel."""
        return self.state.select(struck=channel)

    def on_move(self, node: str, x: float, y: float) -> State:
        return self.state


def _lecturers_menu() -> Menu:
    """The menu for presenting or copying each of the built-in talks."""
    blocks: list[Block] = [Paragraph("A copy opens on the Talk page, to adapt or export.", "quiet")]
    for key, shipped in SHIPPED.items():
        title = f"{chapter_title(key)} ({shipped.minutes} min)"
        buttons = Button("Present", ("show", key), "link"), Button("Copy", ("copy", key), "link")
        blocks.append(row(Paragraph(title), *buttons))
    return Menu("For lecturers", blocks, "lecturers", informs=False)


def _results(query: str) -> list[Block]:
    """The blocks that list the slides which match a search."""
    found = search(query)[:_MOST_FOUND]
    back = row(Button("Show the chapters", ("search", "")))
    if not found:
        return [Paragraph(f"No slide speaks of “{query}”. Try another word for it.", "info"), back]
    return [stack(*map(_result, found)), back]


def _result(found: Found) -> Button:
    """The button that opens one slide found by a search."""
    headline = typeset(found.slide.headline)
    label = f"{styled(typeset(found.term), 'strong')}\u2003{headline}" if found.term else headline
    place = f"Chapter {chapter_title(found.key)}, slide {found.number + 1}"
    return Button(label, ("look_up", found.key, found.number), "item", note=place)
