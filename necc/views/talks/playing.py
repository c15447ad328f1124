"""Playing a talk. Each slide is a whole state of the explorer, so it answers every click.

The user's own work waits in `Showing.before`, and comes back when the talk is left.
"""

from dataclasses import replace
from typing import Any

from necc.errors import NeccError
from necc.scenes.layout import placed
from necc.teaching.talk import Slide, Talk
from necc.views.page import Page
from necc.views.pages import page_class
from necc.views.state import Showing, State
from necc.views.stepping import SteppingPage

NOT_ON_SLIDES = ("learn", "talk")
"""The pages that no slide can show."""


def slide_page(slide: Slide) -> Page:
    """The slide's page as the slide opens, outside any talk."""
    return page_class(_page_key(slide))(State(placed(slide.project), slide.selection))


def showing_page(state: State) -> Page:
    """The page of a state in which a talk is played."""
    assert state.showing
    return page_class(state.showing.page)(state)


def current_slide(state: State) -> Slide | None:
    return state.showing.talk.slides[state.showing.number] if state.showing else None


def shown_at(state: State, talk: Talk, number: int, key: str = "") -> State:
    """A slide as it was prepared, counting from 0. `key` names a talk that comes with necc."""
    number = max(0, min(number, len(talk.slides) - 1))
    origin = state.showing.origin if state.showing and state.showing.talk is talk else None
    before = state.own.settled()
    if key and not origin:
        others = {k: place for k, place in left_off(before).items() if k != key}
        before = before.select(course_progress={**others, key: [number, len(talk.slides)]})
    return opened_slide(before, talk, number, key, origin).select(present=True)


def opened_slide(
    before: State, talk: Talk, number: int, key: str = "", origin: State | None = None
) -> State:
    """The state that shows a slide, with the user's work `before` kept to return to."""
    slide = talk.slides[number]
    showing = Showing(talk, key, number, _page_key(slide), before, origin=origin)
    return State(placed(slide.project), slide.selection, talk=before.talk, showing=showing)


def shown_by_link(state: State, talk: Talk, number: int, key: str) -> State:
    """A slide with its answer, from which `left` leads back. It does not count as progress."""
    shown = shown_at(state, talk, number, key)
    assert shown.showing
    origin = state.settled()
    showing = shown.showing._replace(before=origin.own, origin=origin, revealed=True)
    return replace(shown, showing=showing)


def left(state: State) -> State:
    """The state after leaving a talk: the slide that linked to it, or else the user's own work."""
    origin = state.showing and state.showing.origin
    if origin and origin.showing:
        return replace(origin, talk=state.talk, showing=origin.showing._replace(before=state.own))
    return state.own


def left_off(state: State) -> dict[str, Any]:
    """For each shipped talk that was begun, the slide last seen and the number of its slides."""
    stored = state.own.selection.get("course_progress")
    places = stored.items() if isinstance(stored, dict) else ()
    return {
        key: place
        for key, place in places
        if isinstance(place, list) and [type(number) for number in place] == [int, int]
    }


def asks_exercise(slide: Slide) -> bool:
    """Whether the slide's question is the exercise of its Practice page."""
    return slide.page == "practice" and slide.question is not None and not slide.question.choices


def is_concealed(state: State) -> bool:
    """Whether the slide's page is out of sight, behind text or an open question."""
    slide = current_slide(state)
    if not slide or not state.showing or asks_exercise(slide):
        return False
    return not slide.page or bool(slide.question and not state.showing.revealed)


def shows_setting(state: State) -> bool:
    """Whether the field and the rate may be named: a question may ask for either."""
    slide = current_slide(state)
    if not slide or not is_concealed(state):
        return True
    return bool(slide.page and slide.question and {"code", "received"} & {*slide.question.given})


def is_asking(page: Any) -> bool:
    """Whether the slide has a question that has been neither answered nor revealed."""
    slide = current_slide(page.state)
    if not slide or not slide.question:
        return False
    if not asks_exercise(slide):
        return not page.state.showing.revealed
    try:
        return not page.is_answered
    except NeccError:  # a slide that cannot be shown must not hold up the talk
        return False


def answered(page: Any, choice: int | None = None) -> State:
    """The state in which an open question has got this `choice`, or has been revealed."""
    state, slide = page.state, current_slide(page.state)
    if not slide or not is_asking(page):
        return state
    if asks_exercise(slide):
        return page.revealed()
    return replace(state, showing=state.showing._replace(revealed=True, choice=choice))


def pressed(page: Page, direction: int) -> State | None:
    """The state after a clicker press that stays on the slide, to show its answer or a step."""
    state, showing, slide = page.state, page.state.showing, current_slide(page.state)
    assert showing and slide
    if is_asking(page):
        return answered(page) if direction > 0 else None
    plays = slide.steps and showing.steps + direction >= 0
    if plays and (moved := stepped(page, direction)):
        return replace(moved, showing=showing._replace(steps=showing.steps + direction))
    if direction < 0 and slide.question and showing.revealed:
        return shown_at(state, showing.talk, showing.number, showing.key)
    return None


def turned(page: Page, direction: int, whole: bool = False) -> State:
    """The state after a clicker press. A `whole` press skips the slide's answer and its steps."""
    state, showing = page.state, page.state.showing
    if showing is None:
        return state
    if not whole and (within := pressed(page, direction)):
        return within
    number = showing.number + direction
    if not 0 <= number < len(showing.talk.slides):
        return state
    return shown_at(state, showing.talk, number, showing.key)


def stepped(page: Page, direction: int) -> State | None:
    """The state one of the page's own steps further, or None at the end of them."""
    try:
        if isinstance(page, SteppingPage) and not 0 <= page.position + direction <= page.last:
            return None
        state = page.on_step(direction)
    except NeccError:  # a slide that cannot be shown must not hold up the talk
        return None
    return state if type(page)(state).selected != page.selected else None


def _page_key(slide: Slide) -> str:
    """The key of the page that shows a slide. For a slide of text it is the Talk page's."""
    return slide.page or "talk"
