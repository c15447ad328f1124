"""The session inside the browser's worker.

While Python works, the worker hears no messages. It can still send them, which gives progress, and
ask whether the page has raised its signal, which gives Cancel.
"""

import gc
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from necc.errors import Cancelled, NeccError
from necc.explorer.frames import Frame, changes
from necc.explorer.hosts.browser import requests
from necc.explorer.server_options import LAUNCH, Opening
from necc.explorer.session import Progress, Session
from necc.formats.native.links import decode_link, linked_talk_text
from necc.teaching.talk import Talk
from necc.views.pages import PAGES, page_class
from necc.views.talks.opening import talk_in

_SECONDS_BEFORE_REPORTS = 0.5
_SECONDS_BETWEEN_REPORTS = 0.15
_SECONDS_TO_PREPARE = 1.0  # a click that comes meanwhile has to wait


class _Signalled(BaseException):
    """Breaks the work off, so that the worker can hear the events that the page holds."""


def _published_file(page: str, token: str) -> Opening | Talk:
    """A talk or a project, from the link that the site holds for it."""
    if (text := linked_talk_text(token)) and (talk := talk_in(text, [])):
        return talk
    project, selection = decode_link(token)
    return Opening(project, page, selection)


class Host:
    """`send` posts its keyword arguments to the page."""

    def __init__(
        self, site: dict[str, Any], send: Callable[..., None], is_signalled: Callable[[], bool]
    ) -> None:
        LAUNCH.serverless, LAUNCH.id, LAUNCH.public_url = True, site["id"], site["address"]
        LAUNCH.published = {name: _published_file(*link) for name, link in site["files"]}
        LAUNCH.file = next(iter(LAUNCH.published.values()), None)
        self._send, self._is_signalled = send, is_signalled
        self._session = Session(page_class(next(iter(PAGES))))
        self._last: Frame = {}
        self._unloaded_pages = list(PAGES)

    def answer(self, events: list[Any]) -> None:
        """Handle the browser's numbered events, and send the frame after them."""
        next_report = time.monotonic() + _SECONDS_BEFORE_REPORTS
        reported = None  # the state of the last frame that went with the progress

        def watch(task: str, done: float) -> None:
            nonlocal next_report, reported
            if time.monotonic() >= next_report:
                if self._is_signalled():
                    raise _Signalled
                is_new, reported = self._session.state is not reported, self._session.state
                self._send(change=self._change((task, done)) if is_new else None, busy=(task, done))
                next_report = time.monotonic() + _SECONDS_BETWEEN_REPORTS

        try:
            self._session.receive(events)
            self._session.work(watch)
            self._send(change=self._change(None), over=True)
            requests.forget_answers()
        except _Signalled:
            self._send(over=True)

    def use_idle_time(self) -> bool:
        """Draw the next slide, or else import a page. Tells whether there is more to do."""
        deadline = time.monotonic() + _SECONDS_TO_PREPARE

        def watch(task: str, done: float) -> None:
            if time.monotonic() > deadline:
                raise Cancelled

        with suppress(Cancelled, NeccError, requests.Request):
            self._session.prepare_next(watch)
            if self._unloaded_pages:
                page_class(self._unloaded_pages.pop())
                gc.freeze()  # a collection need not walk through what was imported
        return bool(self._unloaded_pages)

    def _change(self, busy: Progress | None) -> dict[str, Any]:
        """The page sets "busy" itself, since it alone knows whether more events are waiting."""
        before, self._last = self._last, self._session.current_frame(busy) | {"busy": None}
        return changes(before, self._last)
