"""The Talk page: writing and arranging the user's slides."""

from dataclasses import replace
from typing import Any

from necc.errors import LimitError, NeccError
from necc.scenes.layout import placed
from necc.scenes.panel import (
    SPACER,
    Block,
    Button,
    Caption,
    Entry,
    FilePicker,
    Group,
    Heading,
    Menu,
    Options,
    Paragraph,
    row,
    stack,
)
from necc.scenes.scene import Scene
from necc.scenes.text import Text, styled
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Given, Slide, Talk, one_line
from necc.views.blocks import left_out
from necc.views.page import Page
from necc.views.pages import PAGES
from necc.views.selection import Natural, Selection, moved
from necc.views.state import Screen, State
from necc.views.talks.addresses import chapter_title
from necc.views.talks.editor import PARTS, Part, boxes, given_switches, with_talk, written
from necc.views.talks.playing import slide_page
from necc.views.talks.screens import slide_words
from necc.views.talks.shipped import SHIPPED
from necc.words import counted

_LISTED = 5  # slides at a time, so that the page fits the screen


class TalkSelection(Selection, frozen=True):
    slide: Natural = 0
    talk: Part = "words"
    editing: Natural | None = None
    """The slide that has been opened on its own page, to be changed there."""


class TalkPage(Page):
    selected: TalkSelection

    def screen(self) -> Screen:
        talk = self.state.talk
        if not talk.slides:
            return Screen(self.scene(), _beginning())
        panel: list[Block] = [
            Heading(f"Your talk has {counted(len(talk.slides), 'slide')}"),
            row(_file_menu(talk), Button("Add a text slide", ("add_text",))),
            stack(*self._slides()),
            *left_out(len(talk.slides) - _LISTED),
        ]
        bar = [*self._preview(), Button("Present from here", ("show", "", self.number), "primary")]
        return Screen(self._slide_scene(), panel, bar)

    def shown(self) -> Screen:
        """The screen unchanged, since the slide's own page has labelled and focused its picture."""
        return self.screen()

    @property
    def number(self) -> int:
        """The index of the selected slide, kept within the talk."""
        return max(0, min(self.selected.slide, len(self.state.talk.slides) - 1))

    @property
    def slide(self) -> Slide:
        """The selected slide."""
        return self.state.talk.slides[self.number]

    def _slides(self) -> list[Block]:
        """The list of slides around the selected one, which is shown as an editor."""
        slides = self.state.talk.slides
        first = max(0, min(self.number - _LISTED // 2, len(slides) - _LISTED))
        return [
            self._editor() if number == self.number else _line(number, slide)
            for number, slide in enumerate(slides[first : first + _LISTED], first)
        ]

    def _editor(self) -> Block:
        """The card in which the selected slide is edited."""
        name = Paragraph(_label(self.number, self.slide))
        head = row(name, self.tabs(PARTS), SPACER, self._slide_menu())
        return Group([head, *boxes(self.slide, self.number, self.selected.talk)], "card")

    def _slide_menu(self) -> Menu:
        """The menu for moving, changing or deleting the selected slide."""
        slide = self.slide
        blocks: list[Block] = [
            Options("Move", ("reorder",), [(-1, "↑ Earlier"), (1, "↓ Later")], [])
        ]
        if slide.page:
            note = "The picture then stands alone, or beside your own words"
            blocks += [
                Button("Change the scene", ("change",), "item", note="On its own page"),
                Button("Hide the panel", ("panel",), "item", pressed=not slide.panel, note=note),
            ]
            if type(slide_page(slide)).on_step is not Page.on_step:
                note = "The clicker goes through this page's steps before the next slide"
                blocks.append(
                    Button("Play its steps", ("steps",), "item", pressed=slide.steps, note=note)
                )
        blocks += [Button("Delete", ("remove",), "item"), *given_switches(slide)]
        return Menu("Slide", blocks, "slide", informs=False)

    def _preview(self) -> list[Block]:
        """The slide's words as they will be set. Those of a text slide take the picture's room."""
        slide = self.slide
        caption = [Paragraph(typeset(slide.caption))] if slide.caption else []
        words = [*caption, *slide_words(slide, is_asking=False)]
        if not slide.page:
            return [Group(words, "page")]
        return [Group(words, "preview")] if words else []

    def _slide_scene(self) -> Scene:
        """The selected slide's scene, or the bare network if it has none that can be drawn."""
        page = slide_page(self.slide)
        try:
            return page.shown().scene if self.slide.page else page.scene()
        except NeccError:  # the slide must stay within reach, to be changed or deleted
            return page.scene()

    def on_step(self, direction: int, unit: str = "small") -> State:
        last = len(self.state.talk.slides) - 1
        return self.state.select(slide=moved(self.number, direction, unit, last, _LISTED))

    def on_move(self, node: str, x: float, y: float) -> State:
        if not self.state.talk.slides:
            return super().on_move(node, x, y)
        project = slide_page(self.slide).on_move(node, x, y).project
        return self._with_slide(self.number, replace(self.slide, project=project))

    def on_title(self, typed: str) -> State:
        """Give the talk the typed title."""
        return self.state.edit_talk(replace(self.state.talk, title=one_line(typed, "A title")))

    def on_add_text(self) -> State:
        """A slide of text after the chosen one, whose project it shares to keep the file small."""
        talk = self.state.talk
        place, project = (self.number + 1, self.slide.project) if talk.slides else (0, self.project)
        new = Slide("", project, title="A new slide" if place else talk.title or "A new talk")
        state = with_talk(self.state, talk.spliced(place, place, new))
        return state.select(slide=place, talk=None)

    def on_write(self, number: int, key: str, typed: str) -> State:
        """Store a box's text in the slide that it names, which may not be the selected one."""
        slides = self.state.talk.slides[number : number + 1]
        try:
            return self._with_slide(number, *(written(slide, key, typed) for slide in slides))
        except LimitError as error:  # the box goes back to the slide's text, so this keeps the new
            again = Entry("Shorten it here", ("write", number, key), typed, lines=6)
            return self.state.tell(str(error), again, tone="bad")

    def on_right_choice(self, choice: int) -> State:
        """Make this choice the right answer to the slide's question."""
        return self._with_question(answer=choice)

    def on_give(self, given: Given) -> State:
        """Switch whether the slide's open question shows this part of the scene."""
        had = self.slide.question.given if self.slide.question else ()
        return self._with_question(given=tuple(sorted({*had} ^ {given})))

    def on_steps(self) -> State:
        """Switch whether the slide plays its page's steps."""
        return self._with_slide(self.number, replace(self.slide, steps=not self.slide.steps))

    def on_panel(self) -> State:
        """Switch whether the slide shows its panel."""
        return self._with_slide(self.number, replace(self.slide, panel=not self.slide.panel))

    def on_reorder(self, direction: int) -> State:
        """Move the selected slide one place up or down."""
        talk = self.state.talk
        place = moved(self.number, direction, "small", len(talk.slides) - 1)
        talk = talk.spliced(self.number, self.number + 1).spliced(place, place, self.slide)
        return self.state.edit_talk(talk).select(slide=place)

    def on_remove(self) -> State:
        """Remove the selected slide."""
        return self.state.edit_talk(self.state.talk.spliced(self.number, self.number + 1))

    def on_discard(self) -> State:
        """Clear the whole talk."""
        return self.state.edit_talk(Talk()).tell("The talk was cleared. Undo brings it back.")

    def on_change(self) -> State:
        """Open the selected slide's scene on its page, for editing."""
        slide, number = self.slide, self.number
        selection = {**slide.selection, "slide": number, "editing": number}
        return self.state.load(placed(slide.project), selection).at(slide.page)

    def _with_question(self, **changes: Any) -> State:
        """The state with some fields of the selected slide's question changed."""
        question = self.slide.question and replace(self.slide.question, **changes)
        return self._with_slide(self.number, replace(self.slide, question=question))

    def _with_slide(self, number: int, *slides: Slide) -> State:
        """The talk with these in the place of one slide."""
        return with_talk(self.state, self.state.talk.spliced(number, number + 1, *slides))


def _beginning() -> list[Block]:
    """The panel for a talk without slides, which offers ways to start one."""
    copies = [
        Button(f"{chapter_title(key)} ({shipped.minutes} min)", ("copy", key), "item")
        for key, shipped in SHIPPED.items()
    ]
    return [
        Heading("Prepare a talk"),
        Paragraph(
            "Set up a scene on any page and press “Add to talk”. Here you add text, questions and "
            "notes. Present then runs your slides from a clicker, and each still answers clicks."
        ),
        row(
            Button("Begin with a title slide", ("add_text",), "primary"),
            FilePicker("Open a talk…", ("upload",)),
        ),
        Caption("Or adapt a copy of one of ours"),
        stack(*copies),
    ]


def _file_menu(talk: Talk) -> Menu:
    """The menu with the talk's title and the ways to save, publish and export it."""

    def export(label: str, suffix: str, note: str) -> Button:
        return Button(label, ("export_talk", suffix), "item", note=note)

    live = "Every slide stays live, with nothing to install"
    blocks: list[Block] = [
        Entry("Title of the talk", ("title",), talk.title, 20),
        export("Save as a file", "json", "To open again, or to pass on"),
        Button("Publish as one HTML file", ("publish", "html"), "item", note=live),
        Button("Publish as a web folder", ("publish", "zip"), "item", note="The same, for a link"),
        export("Offline HTML", "html", "One small file, whose pictures are still"),
        export("Beamer", "tex", "Frames for pdflatex"),
        row(FilePicker("Open a talk…", ("upload",)), Button("Clear", ("discard",))),
    ]
    return Menu("Title, save and export", blocks, "save", informs=False)


def _line(number: int, slide: Slide) -> Button:
    """The button that selects a slide in the list."""
    label = f"{_label(number, slide)} {typeset(slide.headline)}"
    return Button(label, ("set", "slide", number), "item")


def _label(number: int, slide: Slide) -> Text:
    """A slide's number and the name of its page, in bold."""
    return styled(f"{number + 1}. {PAGES[slide.page][0] if slide.page else 'Text'}", "strong")
