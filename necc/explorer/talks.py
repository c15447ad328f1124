"""What talks add to every page: their buttons, the caption above a slide, and their actions."""

from dataclasses import replace

from necc import limits
from necc.errors import InputError, LimitError
from necc.explorer.handlers import Handlers
from necc.formats.talk_file import talk_to_text
from necc.scenes.panel import SPACER, Block, Button, Entry, Group, Paragraph, row
from necc.talk import Slide, Talk, one_line
from necc.views.page import Page
from necc.views.selection import field_types, read_selection
from necc.views.state import State
from necc.views.talks.page import TalkPage, TalkSelection
from necc.views.talks.playing import caption_text, shown_at, stepped, turned
from necc.views.talks.shipped import shipped_talk


def talk_buttons(page: Page) -> list[Block]:
    """The end of the toolbar."""
    buttons: list[Block] = []
    if not isinstance(page, TalkPage):
        if (editing := _edited_slide(page.state)) is not None:
            buttons.append(Button(f"Update slide {editing + 1}", ("update_slide",), "primary"))
        buttons.append(Button("Add to talk", ("add_slide",)))
    if not page.state.talk.slides:
        return [*buttons, Button("Present", ("present",))]
    if not isinstance(page, TalkPage):
        buttons.append(Button("Present page", ("present",), tip="Present only this page"))
    return [*buttons, Button("Present", ("show",), tip="Give your talk")]


def welcome(page: Page) -> list[Block]:
    """What a first visit offers."""
    if page.selected.tour is not None or page.route or page.state.upload:
        return []
    start = Button("Five-minute introduction", ("show", "introduction"), "primary")
    skip = Button("Skip", ("set", "tour", 0))
    return [Group([row(Paragraph("New here?"), SPACER, start, skip)], "card")]


def caption_strip(page: Page) -> list[Block]:
    showing = page.state.showing
    if showing is None:
        return []
    number, slides = showing.number, showing.talk.slides
    ends = number == len(slides) - 1 and not (slides[number].steps and stepped(page, 1))
    controls = row(
        Button("‹ Back", ("turn", -1), enabled=bool(number or showing.steps)),
        Paragraph(f"{number + 1} of {len(slides)}", "quiet"),
        Button("Finish", ("present",), "primary")
        if ends
        else Button("Next ›", ("turn", 1), "primary"),
    )
    return [Paragraph(caption_text(slides[number].caption or showing.talk.title)), controls]


class Talks(Handlers):
    def on_add_slide(self) -> State:
        talk = self.state.talk
        end = len(talk.slides)
        state = self._with_talk(talk.spliced(end, end, self._scene())).select(slide=end)
        return state.tell(
            f"This scene is now slide {end + 1}. The Talk page arranges and saves your slides.",
            Entry("Caption", ("caption_last",), width=40),
            tone="good",
        )

    def on_caption_last(self, typed: str) -> State:
        talk = self.state.talk
        last = [replace(slide, caption=one_line(typed)) for slide in talk.slides[-1:]]
        return self.state.edit_talk(replace(talk, slides=(*talk.slides[:-1], *last)))

    def on_update_slide(self) -> State:
        talk, number = self.state.talk, _edited_slide(self.state)
        if number is None:
            return self.state
        old = talk.slides[number]
        new = replace(self._scene(), caption=old.caption, steps=old.steps)
        return self._with_talk(talk.spliced(number, number + 1, new)).at("talk")

    def on_show(self, key: str = "", number: int = 0) -> State:
        """Play the user's talk, or one that comes with necc."""
        talk = shipped_talk(key) if key else self.state.talk
        return shown_at(self.state, talk, number, key) if talk.slides else self.state

    def on_turn(self, direction: int, unit: str = "small") -> State:
        """`unit` is as for a page's steps: "large" skips the steps of a slide."""
        showing = self.state.showing
        if showing and unit == "end":
            last = len(showing.talk.slides)
            return shown_at(self.state, showing.talk, direction * last, showing.key)
        return turned(self.page, direction, whole=unit == "large")

    def on_export_talk(self, suffix: str) -> State:
        from necc.exports.files import talk_file

        talk = self.state.talk
        return self.state.offer(talk.title or "talk", f".{suffix}", talk_file(talk, f".{suffix}"))

    def _with_talk(self, talk: Talk) -> State:
        """A talk must stay small enough to be opened again."""
        if len(talk_to_text(talk).encode()) > limits.FILE_BYTES:
            raise LimitError(
                f"With this scene the talk's file would pass {limits.FILE_BYTES // 2**20} MB, "
                "which is the most that necc opens. Save this talk, and start another."
            )
        return self.state.edit_talk(talk)

    def _scene(self) -> Slide:
        if isinstance(self.page, TalkPage):
            raise InputError("Turn to the page that the slide should show, and add it there.")
        fields = field_types(self.page.selection_type())
        selection = {k: v for k, v in self.state.public_selection.items() if k in fields}
        return Slide(self.page.key, self.project, "", selection)


def _edited_slide(state: State) -> int | None:
    number = read_selection(TalkSelection, state.selection).editing
    return number if number is not None and number < len(state.talk.slides) else None
