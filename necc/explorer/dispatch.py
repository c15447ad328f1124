"""Finding the handler of an action, and the actions for opening, undo and presenting."""

import logging
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from necc.errors import CycleError, NeccError
from necc.explorer import new_tab
from necc.explorer.actions.downloads import Downloads
from necc.explorer.actions.handlers import Handlers
from necc.explorer.actions.homework import HomeworkActions
from necc.explorer.actions.settings import Settings
from necc.explorer.actions.sharing import Sharing
from necc.explorer.actions.talks import Talks
from necc.explorer.actions.uploads import Uploads
from necc.explorer.frames import FAULT
from necc.explorer.server_options import LAUNCH
from necc.formats.native.project_file import project_from_text
from necc.scenes.elements import parse_integer
from necc.scenes.layout import placed
from necc.views import gallery
from necc.views.page import Page
from necc.views.pages import PAGES, page_class
from necc.views.state import State
from necc.views.talks.opening import talk_in, with_opened_talk
from necc.views.talks.playing import is_concealed, left

SAVING = ("export_work", "export_graph", "share", "add_slide", "export_talk", "publish")
"""Actions that must not have to wait for a page's long work."""
_DURING_PREVIEW = ("upload", "paste", "arrive", "dismiss", "go", "follow_file")


def handle(page_type: type[Page], state: State, action: list[Any]) -> State:
    """The state after an action. One that fails leaves it as it was, with a notice."""
    verb, *arguments = action
    if verb == "unless_refused":  # a click that left a text box must not hide that box's error
        is_refused = state.notice and state.notice.tone == "bad"
        return state if is_refused else handle(page_type, state, arguments)
    if state.upload and verb in ("node", "channel"):
        verb, arguments = f"upload_{verb}", arguments[:1]
    if state.upload and not verb.startswith(_DURING_PREVIEW):
        return state  # the project is out of sight, so nothing may act on it
    if is_concealed(state) and not group_of(verb):
        return state  # so is the page behind a slide's text or its open question
    stopped = state.stopped and verb in SAVING
    page = page_type(replace(state.settled(), stopped=stopped))
    # An action may have been sent from the page before this one, so an unknown one is dropped.
    handler = handler_of(page, verb)
    try:
        return _leaving_learn(page, handler(*arguments)) if handler else state
    except NeccError as error:
        cycle = error.cycle if isinstance(error, CycleError) else ()
        return replace(page.state.tell(str(error), tone="bad"), cycle=cycle)
    except Exception:
        logging.getLogger("necc").exception("The action %s failed", verb)
        return page.state.tell(f"That did not work. {FAULT}", tone="bad")


def _leaving_learn(page: Page, state: State) -> State:
    """Learn does not show the user's project, so one that is opened there is shown on Network."""
    is_new = state.upload or state.opened != page.state.opened
    stays_on_learn = page.key == "learn" and state.goto is None and not state.showing
    return state.at("network") if is_new and stays_on_learn else state


class Commands(Handlers):
    """The actions for opening work, turning pages, undo and presenting."""

    def on_arrive(
        self, address: dict[str, str], place: dict[str, str] | None = None, launch: Any = None
    ) -> State:
        """Open what a tab's address asks for, or else the server's file, or else its last slide.

        `launch` is the id of the last such file that this browser has opened.
        """
        try:
            if address.get("page"):
                page_class(address["page"])  # the session has turned there, if it exists
            return (
                new_tab.from_address(self.state, address)
                or new_tab.with_launch_file(self.state, address, launch != LAUNCH.id)
                or new_tab.from_address(self.state, place or {})
                or self.state
            )
        except NeccError as error:
            return self.state.tell(f"{error} Your own work is unchanged.", tone="bad")

    def on_open_published(self, name: str) -> State:
        """Open the talk or project of a published site that has this name."""
        return new_tab.from_address(self.state, {"example": name}) or self.state

    def on_reopen(self, text: str | None) -> State:
        """Open some earlier work. The browser sends its text in the place of its key."""
        if text is None:
            return self.state.tell("Another tab has removed that from this browser.", tone="bad")
        if talk := talk_in(text, []):
            return with_opened_talk(self.state, talk, [])
        return self.state.load(placed(project_from_text(text)))

    def on_forget_earlier(self) -> State:
        """Confirm that the earlier work is gone. The session has removed its records."""
        return self.state.tell("The earlier work has been removed from this browser.")

    def on_follow_file(self) -> State:
        """Take the new version of the file that `necc explore --watch` follows."""
        return new_tab.following_file(self.state)

    def on_go(self, page: str) -> State:
        """Turn to a page of the table, or with "" to the first. That leaves a talk."""
        return self.state.own.at(page_class(page or next(iter(PAGES))).key)

    def on_dismiss(self) -> State:
        """Close the notice. Every action does that, so there is nothing more to do."""
        return self.state

    def on_undo(self) -> State:
        return self.state.undo()

    def on_redo(self) -> State:
        return self.state.redo()

    def on_present(self) -> State:
        """Leave a talk, or else switch the page's presentation mode on or off."""
        if self.state.showing:
            return left(self.state)
        return self.state.select(present=not self.page.selected.present or None)

    def on_example(self, key: str) -> State:
        """Open the example with this key."""
        return self.state.load(gallery.example(key))

    def on_generate(self, family: str, typed: str) -> State:
        """Open a network of a family, such as combination, with the typed parameters."""
        words = re.findall(r"[^\s,;()]+", typed)
        numbers = [parse_integer(word, "Each of the numbers") for word in words]
        return self.state.load(gallery.generated(family, numbers)) if numbers else self.state

    def on_new(self) -> State:
        """Start an empty network, with the drawing tool chosen."""
        return self.state.load(gallery.blank(), {"tool": "draw"}).at("network")


GROUPS: tuple[type[Handlers], ...] = (
    Commands,
    Uploads,
    Settings,
    Sharing,
    Downloads,
    Talks,
    HomeworkActions,
)
"""The actions that work on every page. No page may have a handler of the same name."""

STOPPING = frozenset(
    {"cancel"} | {name[3:] for group in GROUPS for name in dir(group) if name.startswith("on_")}
)
"""The verbs that make a page's long work moot, and so stop it."""


def group_of(verb: str) -> type[Handlers] | None:
    """The group of page-independent actions that handles a verb, if any does."""
    return next((group for group in GROUPS if hasattr(group, f"on_{verb}")), None)


def handler_of(page: Page, verb: str) -> Callable[..., State] | None:
    """The method that handles a verb: a group's, or else the page's own."""
    group = group_of(verb)
    return getattr(group(page) if group else page, f"on_{verb}", None)
