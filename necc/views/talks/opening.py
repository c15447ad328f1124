"""Opening a talk's file."""

import os
from contextlib import suppress

from necc.core import limits
from necc.formats.native.talk_file import Known, talk_from_text, talk_text_in
from necc.teaching.talk import Talk
from necc.views import gallery
from necc.views.pages import PAGES, page_class
from necc.views.selection import field_types
from necc.views.state import State
from necc.views.talks.playing import NOT_ON_SLIDES
from necc.words import counted, listed

_KNOWN = Known([name for name in PAGES if name not in NOT_ON_SLIDES], gallery.example)


def talk_in(data: bytes | str, notices: list[str]) -> Talk | None:
    """The talk in a talk file or an exported talk. None for any other file."""
    text = talk_text_in(data, notices)
    if text is None:
        return None
    talk = talk_from_text(text, _KNOWN, notices)
    for number, slide in enumerate(talk.slides, 1):
        fields = field_types(page_class(slide.page or "talk").selection_type())
        if unknown := [f"{key!r:.40}" for key in slide.selection if key not in fields]:
            notices.append(f"Slide {number} selects {listed(unknown)}, which its page ignores.")
    return talk


def talk_at(path: str, notices: list[str]) -> Talk | None:
    """Like `talk_in`, for a file on disk. Faults in any other file are left to its own reader."""
    # A pipe can be read only once, and is left to the reader of networks.
    if os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            return talk_in(file.read(limits.UNPACKED_BYTES), notices)
    return None


def with_opened_talk(state: State, talk: Talk, notices: list[str]) -> State:
    """The state with this talk in the editor, and a message that says it was opened."""
    state = state.own
    undo = " Undo brings back the talk that you had." if state.talk.slides else ""
    said = [f"Opened a talk of {counted(len(talk.slides), 'slide')}.{undo}", *notices[:5]]
    return state.edit_talk(talk).select(slide=None, editing=None).at("talk").tell(" ".join(said))
