"""The shipped talks by name: their titles, and the slide that an address or a link leads to."""

from collections.abc import Mapping

from necc.errors import InputError
from necc.scenes.text import Text
from necc.scenes.typed_text import typeset
from necc.views.state import State
from necc.views.talks.playing import shown_at, shown_by_link
from necc.views.talks.shipped import CHAPTERS, SHIPPED, shipped_talk


def from_query(state: State, query: Mapping[str, str]) -> State:
    """The slide of `?scene=NAME`, or of `?talk=KEY` with an optional `slide` counted from 1."""
    if "scene" in query:
        key, number = scene_named(query["scene"])
        return shown_by_link(state, shipped_talk(key), number, key)
    return shown_at(state, shipped_talk(query["talk"]), slide_in(query), query["talk"])


def slide_query(state: State) -> dict[str, str] | None:
    """The query that opens the slide being shown, if there is one."""
    if (showing := state.showing) is None:
        return None
    guest = state.own.guest_talk
    query = guest.query if guest and guest.talk is showing.talk else {"talk": showing.key}
    return {**query, "slide": str(showing.number + 1)}


def slide_in(query: Mapping[str, str]) -> int:
    """The place, counted from 0, of the `slide` that an address counts from 1."""
    typed = query.get("slide", "")[:6]
    return int(typed) - 1 if typed.isdecimal() else 0


def chapter_title(key: str) -> Text:
    """A shipped talk's title, after its number if it is a chapter."""
    number = f"{list(CHAPTERS).index(key) + 1}. " if key in CHAPTERS else ""
    return number + typeset(SHIPPED[key].title)


def scene_named(name: str) -> tuple[str, int]:
    """The key of the shipped talk, and the place in it, of the slide that has this name."""
    for key in sorted(SHIPPED, key=lambda key: key not in CHAPTERS):
        for number, slide in enumerate(shipped_talk(key).slides):
            if name and slide.name == name:
                return key, number
    raise InputError(f"The course has no scene “{name:.40}”.")
