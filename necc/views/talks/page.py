"""The Talk page: arranging the user's slides, and the talks that come with necc."""

from dataclasses import replace

from necc.errors import NeccError
from necc.scenes.layout import placed
from necc.scenes.panel import (
    Block,
    Button,
    Caption,
    Entry,
    FilePicker,
    Group,
    Heading,
    Paragraph,
    row,
    stack,
)
from necc.scenes.scene import Scene
from necc.scenes.text import styled
from necc.talk import Slide, one_line
from necc.views.blocks import left_out, step_buttons
from necc.views.page import Page
from necc.views.pages import PAGES
from necc.views.selection import Natural, Selection, moved
from necc.views.state import Screen, State
from necc.views.talks.playing import caption_text, slide_page
from necc.views.talks.shipped import SHIPPED, shipped_talk
from necc.words import counted

_LISTED = 7  # slides at a time, so that the page fits the screen


class TalkSelection(Selection, frozen=True):
    slide: Natural = 0
    editing: Natural | None = None
    """The slide that has been opened on its own page, to be changed there."""


class TalkPage(Page):
    selected: TalkSelection

    def screen(self) -> Screen:
        talk = self.state.talk
        if not talk.slides:
            return Screen(self.scene(), self._beginning())
        panel: list[Block] = [
            Heading(f"Your talk has {counted(len(talk.slides), 'slide')}"),
            Entry("Title", ("title",), talk.title, width=44),
            stack(*self._slides()),
            row(
                Button("Save as a file", ("export_talk", "json")),
                Button("Offline HTML", ("export_talk", "html")),
                Button("Beamer", ("export_talk", "tex")),
                FilePicker("Open a talk…", ("upload",)),
                Button("Clear", ("discard",)),
            ),
        ]
        bar = [
            *step_buttons("slide", "slide", self.number, len(talk.slides) - 1),
            Button("Present from here", ("show", "", self.number), "primary"),
        ]
        return Screen(self._slide_scene(), panel, bar)

    @property
    def number(self) -> int:
        return max(0, min(self.selected.slide, len(self.state.talk.slides) - 1))

    @property
    def slide(self) -> Slide:
        return self.state.talk.slides[self.number]

    def _beginning(self) -> list[Block]:
        ready = [
            Group(
                [
                    Paragraph(styled(shipped.title, "strong")),
                    Paragraph(shipped.summary),
                    row(
                        Button("Present", ("show", key), "primary"),
                        Button("Adapt or export a copy", ("copy", key)),
                    ),
                ],
                "card",
            )
            for key, shipped in SHIPPED.items()
        ]
        return [
            Heading("Prepare a talk, or give one of ours"),
            Paragraph(
                "Set up a scene on any page and press “Add to talk”. Present then runs your slides "
                "from a clicker, and each one still answers your clicks."
            ),
            row(FilePicker("Open a talk…", ("upload",))),
            Caption("Ready to give"),
            *ready,
        ]

    def _slides(self) -> list[Block]:
        slides = self.state.talk.slides
        first = max(0, min(self.number - _LISTED // 2, len(slides) - _LISTED))
        lines = [
            self._editor() if number == self.number else _line(number, slide)
            for number, slide in enumerate(slides[first : first + _LISTED], first)
        ]
        return [*lines, *left_out(len(slides) - len(lines), "other slides")]

    def _editor(self) -> Block:
        number, slide = self.number, self.slide
        buttons = [
            Button("↑", ("reorder", -1), enabled=number > 0, tip="Move it earlier"),
            Button(
                "↓",
                ("reorder", 1),
                enabled=number < len(self.state.talk.slides) - 1,
                tip="Move it later",
            ),
            Button("Change the scene", ("change",)),
            Button("Delete", ("remove",)),
        ]
        if type(slide_page(slide)).on_step is not Page.on_step:
            tip = "The clicker goes through this page's steps before the next slide"
            buttons.insert(2, Button("Play its steps", ("steps",), pressed=slide.steps, tip=tip))
        label = f"Caption of slide {number + 1} ({PAGES[slide.page][0]})"
        caption = Entry(label, ("caption", number), slide.caption, lines=2, live=True)
        return Group([caption, row(*buttons)], "card")

    def _slide_scene(self) -> Scene:
        page = slide_page(self.slide)
        try:
            return page.shown().scene
        except NeccError:  # the slide must stay within reach, to be changed or deleted
            return page.scene()

    def on_step(self, direction: int, unit: str = "small") -> State:
        last = len(self.state.talk.slides) - 1
        return self.state.select(slide=moved(self.number, direction, unit, last, _LISTED))

    def on_move(self, node: str, x: float, y: float) -> State:
        if not self.state.talk.slides:
            return super().on_move(node, x, y)
        project = slide_page(self.slide).on_move(node, x, y).project
        return self._with_slides(replace(self.slide, project=project))

    def on_title(self, typed: str) -> State:
        return self.state.edit_talk(replace(self.state.talk, title=one_line(typed, "A title")))

    def on_caption(self, number: int, typed: str) -> State:
        talk = self.state.talk
        changed = [replace(s, caption=one_line(typed)) for s in talk.slides[number : number + 1]]
        return self.state.edit_talk(talk.spliced(number, number + 1, *changed))

    def on_steps(self) -> State:
        return self._with_slides(replace(self.slide, steps=not self.slide.steps))

    def on_reorder(self, direction: int) -> State:
        talk = self.state.talk
        place = moved(self.number, direction, "small", len(talk.slides) - 1)
        talk = talk.spliced(self.number, self.number + 1).spliced(place, place, self.slide)
        return self.state.edit_talk(talk).select(slide=place)

    def on_remove(self) -> State:
        return self._with_slides()

    def on_discard(self) -> State:
        state = self.state.edit_talk(replace(self.state.talk, title="", slides=()))
        return state.tell("The talk was cleared. Undo brings it back.")

    def on_copy(self, key: str) -> State:
        return self.state.edit_talk(shipped_talk(key)).select(slide=None)

    def on_change(self) -> State:
        slide, number = self.slide, self.number
        selection = {**slide.selection, "slide": number, "editing": number}
        return self.state.load(placed(slide.project), selection).at(slide.page)

    def _with_slides(self, *slides: Slide) -> State:
        """The talk with these in the place of the chosen slide."""
        return self.state.edit_talk(self.state.talk.spliced(self.number, self.number + 1, *slides))


def _line(number: int, slide: Slide) -> Block:
    words = slide.caption if len(slide.caption) <= 48 else slide.caption[:47].rstrip() + "…"
    label = styled(f"{number + 1}. {PAGES[slide.page][0]}", "strong") + " " + caption_text(words)
    return Button(label, ("set", "slide", number), "item")
