"""The actions that work on every page: opening, settings, undo, sharing and exporting."""

import logging
import re
from base64 import b64decode
from dataclasses import replace
from typing import Any

from necc import limits
from necc.algebra.fields import finite_field
from necc.errors import CycleError, InputError, LimitError, NeccError
from necc.explorer import arrival
from necc.explorer.downloads import Downloads
from necc.explorer.frames import FAULT
from necc.formats.links import encode_link
from necc.network.receivers import check_kind, check_sinks
from necc.project import Project
from necc.scenes.elements import parse_integer
from necc.scenes.panel import Button, Copyable, Paragraph, row
from necc.views import gallery, preview
from necc.views.page import Page
from necc.views.state import State
from necc.views.tour import go_on_tour

SAVING = ("export_work", "export_graph", "share")
"""Actions that must not have to wait for a page's long work."""
_NOT_SHARED = ("playing", "present", "tour", "tool", "attempt", "tally")


def handle(page_class: type[Page], state: State, action: list[Any]) -> State:
    """The state after an action. One that fails leaves it as it was, with a notice."""
    verb, *arguments = action
    if state.upload and verb == "node" and arguments[0] in state.upload.content.nodes:
        verb, arguments = "upload_source", arguments[:1]
    if state.upload and not verb.startswith(("upload", "paste", "hello", "dismiss", "visit")):
        return state  # the project is out of sight, so nothing may act on it
    stopped = state.stopped and verb in SAVING
    page = page_class(state if verb == "hello" else replace(state.settled(), stopped=stopped))
    handler = getattr(Commands(page), f"on_{verb}", None) or getattr(page, f"on_{verb}", None)
    try:
        return handler(*arguments) if handler else state
    except NeccError as error:
        cycle = error.cycle if isinstance(error, CycleError) else ()
        return replace(page.state.tell(str(error), tone="bad"), cycle=cycle)
    except Exception:
        logging.getLogger("necc").exception("The action %s failed", verb)
        return page.state.tell(f"That did not work. {FAULT}", tone="bad")


class Commands(Downloads):
    def on_arrive(self, query: dict[str, str]) -> State:
        return arrival.from_address(self.state, query)

    def on_hello(self, stored: Any, launch: Any = None) -> State:
        return arrival.with_stored_work(self.state, stored, launch)

    def on_visit(self) -> State:
        """The user turned to another page."""
        return self.state.select(playing=None)

    def on_dismiss(self) -> State:
        return self.state

    def on_undo(self) -> State:
        return self.state.undo()

    def on_redo(self) -> State:
        return self.state.redo()

    def on_present(self) -> State:
        return self.state.select(present=not self.page.flag("present") or None)

    def on_tour(self, stop: int) -> State:
        state, route = go_on_tour(self.state, stop)
        return state if route is None else self._on_route(state, route)

    def on_example(self, key: str) -> State:
        return self.state.load(gallery.example(key))

    def on_generate(self, family: str, typed: str) -> State:
        words = re.findall(r"[^\s,;()]+", typed)
        numbers = [parse_integer(word, "Each of the numbers") for word in words]
        return self.state.load(gallery.generated(family, numbers)) if numbers else self.state

    def on_new(self) -> State:
        return self._on_route(self.state.load(gallery.blank(), {"tool": "draw"}), "")

    def on_upload(self, name: str, data: str) -> State:
        return preview.begin(self.state, name, b64decode(data))

    def on_paste(self, text: str) -> State:
        return preview.begin(self.state, "", text)

    def on_upload_source(self, source: str | None) -> State:
        return preview.with_source(self.state, source)

    def on_upload_tidy(self, tidy: bool) -> State:
        upload = self.state.upload
        return replace(self.state, upload=upload and upload._replace(tidy=tidy))

    def on_upload_accept(self) -> State:
        return preview.accept(self.state)

    def on_upload_discard(self) -> State:
        return replace(self.state, upload=None)

    def on_reorient(self, source: str) -> State:
        return preview.reorient(self.state, source)

    def on_rate(self, rate: object) -> State:
        if rate == "":
            return self.state
        project = self.project.with_rate(parse_integer(rate, "The rate"))
        return self._with_setting(project)

    def on_field(self, order: object) -> State:
        if order == "":
            return self.state
        field = None if order is None else finite_field(_typed_order(str(order)))
        state = self._with_setting(self.project.with_field(field))
        if self.project.code and field is None:
            return state.tell("Your own code gave way to Algorithm 1's. Undo brings it back.")
        return state

    def on_kind(self, kind: str) -> State:
        return self._with_goal(kind=check_kind(kind))

    def on_sink(self, node: str) -> State:
        sinks = self.project.sinks
        others = [sink for sink in sinks if sink != node]
        chosen = others if node in sinks else [*others, node]
        return self._with_goal(sinks=check_sinks(self.project.network, chosen))

    def on_all_sinks(self) -> State:
        return self._with_goal(sinks=())

    def on_share(self, base: str) -> State:
        selection = {k: v for k, v in self.state.selection.items() if k not in _NOT_SHARED}
        link = f"{base}{self.page.route}?p={encode_link(self.project, selection)}"
        if len(link) > limits.LINK_LENGTH:
            return self.state.tell(
                f"This project needs a link of {len(link):,} characters, and more than "
                f"{limits.LINK_LENGTH:,} do not travel safely. Send the file instead.",
                row(Button("Download the project file", ("export_work", "project"), "primary")),
            )
        return self.state.tell(
            "This link holds the project, the page and all that is selected.",
            Copyable("Link", link),
            Paragraph(
                "Nothing is stored on the server. Put another necc server's address in front of "
                "the “?” and it opens there.",
                "quiet",
            ),
        )

    def _with_setting(self, project: Project) -> State:
        """Another rate or field, with a word if the user's code does not fit it as it is."""
        state = self.state.edit(project).select(pair=None, trial=None)
        old, new = self.project.code, project.code
        if old and new and old.coefficients != new.coefficients:
            return state.tell(
                "Your code's coefficients were changed to fit. Undo brings them back."
            )
        return state

    def _with_goal(self, **goal: Any) -> State:
        project = replace(self.project, choices=(), **goal)
        return self.state.edit(project).select(pair=None, follow=None, trial=None)

    def _on_route(self, state: State, route: str) -> State:
        return state if route == self.page.route else replace(state, goto=route)


def _typed_order(typed: str) -> int:
    """An order as people write it: 256, 2^8 or GF(2^8)."""
    match = re.fullmatch(
        r"(?:gf)?\(?([0-9]{1,15})(?:(?:\^|\*\*)([0-9]+))?\)?", typed.strip().lower()
    )
    if not match:
        raise InputError(f"A field's order is a prime power such as 7 or 2^8, not “{typed:.40}”.")
    if len(match[2] or "") > 2:
        raise LimitError(f"The field order {typed:.40} is far too large.")
    return int(match[1]) ** int(match[2] or 1)
