"""What talks add to every page: their buttons, the strip above a slide, and their actions."""

from dataclasses import replace
from typing import Any

from necc.errors import InputError
from necc.explorer.actions.handlers import Handlers
from necc.explorer.speaker import speaker_html
from necc.scenes.panel import Block, Button, Entry, Menu, Paragraph, row, stack
from necc.scenes.text import Text, styled
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Slide, one_line
from necc.views.page import Page
from necc.views.pages import PAGES
from necc.views.selection import field_types, read_selection
from necc.views.state import Showing, State
from necc.views.talks.addresses import chapter_title, scene_named
from necc.views.talks.editor import with_talk
from necc.views.talks.page import TalkPage, TalkSelection
from necc.views.talks.playing import (
    NOT_ON_SLIDES,
    answered,
    current_slide,
    is_asking,
    pressed,
    shown_at,
    shown_by_link,
    turned,
)
from necc.views.talks.screens import caption_of, layout_of
from necc.views.talks.shipped import CHAPTERS, shipped_talk
from necc.words import counted

_MOST_OUTLINED = 60  # slides in the menu of the strip
_NOTES = Button("Notes", ("preview",), tip="Notes, next slide and clock in a second window (S)")


def talk_controls(page: Page) -> list[Block]:
    """The Present menu at the end of the toolbar, with the buttons that make slides."""
    count = len(page.state.talk.slides)
    if isinstance(page, TalkPage):
        return [Button("Present", ("show",), enabled=count > 0)]
    items = [
        Button("Present page", ("present",), "item", note="Only this page, in large type"),
        Button("Add to talk", ("add_slide",), "item", note="This scene becomes its next slide"),
    ]
    if count:
        items.insert(0, Button("Present my talk", ("show",), "item", note=counted(count, "slide")))
    menu = Menu("Present", [*items], "present")
    if (editing := _edited_slide_index(page.state)) is None:
        return [menu]
    return [Button(f"Update slide {editing + 1}", ("update_slide",), "primary"), menu]


def slide_data(page: Page) -> dict[str, Any] | None:
    """What assets/talk.js needs to know of the slide that is shown."""
    slide, showing = current_slide(page.state), page.state.showing
    if not slide or not showing:
        return None
    return {"layout": layout_of(slide), "speaker": showing.preview and speaker_html(page.state)}


def caption_strip(page: Page) -> list[Block]:
    """The slide's caption, and the buttons that turn the slides."""
    slide, showing = current_slide(page.state), page.state.showing
    if not slide or not showing:
        return []
    title = chapter_title(showing.key) if showing.key else typeset(showing.talk.title)
    caption = caption_of(page)
    controls = row(
        *([Button("↩ Return to where I was", ("present",))] if showing.origin else []),
        *([_NOTES] if slide.notes or not showing.key else []),
        Button("‹ Back", ("turn", -1), enabled=bool(showing.number or showing.steps)),
        _outline_menu(page, showing),
        _next_button(page, showing),
    )
    return [Paragraph(caption) if caption else Paragraph(title, "quiet"), controls]


def _outline_menu(page: Page, showing: Showing) -> Block:
    """The menu of all slides. An open question has none, since a title may give the answer."""
    slides = showing.talk.slides
    place = f"{showing.number + 1} of {len(slides)}"
    if is_asking(page) or len(slides) > _MOST_OUTLINED:
        return Paragraph(place, "quiet")
    items = (
        Button(
            _outline_entry(number, slide),
            ("jump", number),
            "item",
            pressed=number == showing.number,
        )
        for number, slide in enumerate(slides)
    )
    return Menu(place, [stack(*items)], "outline", informs=False)


def _outline_entry(number: int, slide: Slide) -> Text:
    """A slide's number and title, for the menu of all slides."""
    words = typeset(slide.headline) or (PAGES[slide.page][0] if slide.page else "")
    return f"{styled(str(number + 1), 'quiet')}\u2002{words}"


def _next_button(page: Page, showing: Showing) -> Button:
    """The button that reveals the answer, turns the slide or ends the talk."""
    if is_asking(page):
        return Button("Show the answer", ("turn", 1))
    if showing.number < len(showing.talk.slides) - 1 or pressed(page, 1):
        return Button("Next ›", ("turn", 1), "primary")
    keys = ["introduction", *CHAPTERS]
    if showing.key in keys[:-1] and not showing.origin:
        following = keys.index(showing.key) + 1
        return Button(f"Chapter {following} ›", ("show", keys[following]), "primary")
    return Button("Finish", ("present",), "primary")


class Talks(Handlers):
    def on_add_slide(self) -> State:
        """Add the scene on the screen to the end of the user's talk."""
        talk = self.state.talk
        end = len(talk.slides)
        state = with_talk(self.state, talk.spliced(end, end, self._scene_as_slide())).select(
            slide=end
        )
        return state.tell(
            f"This scene is now slide {end + 1}. The Talk page arranges and saves your slides.",
            Entry("Caption", ("caption_last",), width=40),
            tone="good",
        )

    def on_caption_last(self, typed: str) -> State:
        """Give the talk's last slide this caption."""
        talk = self.state.talk
        last = [replace(slide, caption=one_line(typed)) for slide in talk.slides[-1:]]
        return self.state.edit_talk(replace(talk, slides=(*talk.slides[:-1], *last)))

    def on_update_slide(self) -> State:
        """Put the scene on the screen into the slide that is being edited."""
        talk, number = self.state.talk, _edited_slide_index(self.state)
        if number is None:
            return self.state
        scene = self._scene_as_slide()
        new = replace(
            talk.slides[number], page=scene.page, project=scene.project, selection=scene.selection
        )
        return with_talk(self.state, talk.spliced(number, number + 1, new)).at("talk")

    def on_copy(self, key: str) -> State:
        """Put the slides of a shipped talk after the user's own."""
        state, copy = self.state.own, shipped_talk(key)
        end = len(state.talk.slides)
        state = with_talk(state, state.talk.spliced(end, end, *copy.slides) if end else copy)
        state = state.select(slide=end).at("talk")
        added = f"The copy's {counted(len(copy.slides), 'slide')} come after your own."
        return state.tell(added) if end else state

    def on_show(self, key: str = "", number: int = 0) -> State:
        """Play the user's talk, or one that comes with necc."""
        talk = shipped_talk(key) if key else self.state.talk
        return shown_at(self.state, talk, number, key) if talk.slides else self.state

    def on_reason(self, name: str) -> State:
        """Follow a link to the slide of the course that has this name, or to a page."""
        return self.state.own.at(name) if name in PAGES else self.on_look_up(*scene_named(name))

    def on_look_up(self, key: str, number: int) -> State:
        """Show a slide of the shipped talk `key`, with a way back to where the user was."""
        return shown_by_link(self.state, shipped_talk(key), number, key)

    def on_turn(self, direction: int, unit: str = "small") -> State:
        """Go on or back in the talk. The `unit` "large" skips a slide's answer and steps."""
        showing = self.state.showing
        if showing and unit == "end":
            return self.on_jump(direction * len(showing.talk.slides))
        return turned(self.page, direction, whole=unit == "large")

    def on_jump(self, number: int) -> State:
        """Show the slide with this index."""
        showing = self.state.showing
        return shown_at(self.state, showing.talk, number, showing.key) if showing else self.state

    def on_predict(self, choice: int) -> State:
        """Answer the slide's question with the choice that has this index."""
        slide = current_slide(self.state)
        is_choice = slide and slide.question and 0 <= choice < len(slide.question.choices)
        return answered(self.page, choice) if is_choice else self.state

    def on_preview(self) -> State:
        """The speaker's window is open, and asks for this slide's notes and for the next slide."""
        showing = self.state.showing
        return replace(self.state, showing=showing and showing._replace(preview=True))

    def on_export_talk(self, suffix: str) -> State:
        """Download the user's talk in the format with this suffix."""
        from necc.exports.registry import talk_file

        talk = self.state.talk
        return self.state.offer(talk.title or "talk", f".{suffix}", talk_file(talk, f".{suffix}"))

    def _scene_as_slide(self) -> Slide:
        """The page, project and selection on the screen, as a slide."""
        if self.page.key in NOT_ON_SLIDES:
            raise InputError("Turn to the page that the slide should show, and add it there.")
        fields = field_types(self.page.selection_type())
        selection = {k: v for k, v in self.state.public_selection.items() if k in fields}
        return Slide(self.page.key, self.project, "", selection)


def _edited_slide_index(state: State) -> int | None:
    """The index of the slide whose scene is being edited, if there is one."""
    number = read_selection(TalkSelection, state.selection).editing
    return number if number is not None and number < len(state.talk.slides) else None
