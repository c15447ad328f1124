"""One user's explorer: events come in, and a frame goes out.

`answer` runs handlers and pages in a worker thread. Nearly always the frame is ready within
moments; when it is not, the browser gets the progress so far and asks again, and Cancel stops the
thread. A host that has no threads calls `receive`, `work` and `current_frame` itself.
"""

import logging
import secrets
import threading
import time
from base64 import b64encode
from collections import deque
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import msgspec

from necc.core.work import Watcher, watched
from necc.errors import Cancelled
from necc.explorer.dispatch import SAVING, STOPPING, handle
from necc.explorer.frames import FAULT, Frame, frame_of, paused_frame
from necc.explorer.keeping.keeper import Keeper, Stored
from necc.explorer.navigation import address_of
from necc.views import gallery
from necc.views.page import Page
from necc.views.pages import PAGES, page_class
from necc.views.state import State
from necc.views.stepping import SteppingPage
from necc.views.talks.playing import shown_at

_PATIENCE = 0.5  # seconds before the user is shown progress instead of the result
_POLL_PATIENCE = 0.25
_SENDING_TIME = 0.1  # for a frame to reach the screen before other work begins
_FROM_STORE = ("hello", "kept")  # the kept work, and other tabs' changes to it: never cancelled

Progress = tuple[str, float]
"""A task, and the share of it that is done."""

_quick_jobs: set["_Job"] = set()


class _Job:
    """The handling of the queued actions, and the drawing of the frame after them."""

    def __init__(self) -> None:
        self.finished = threading.Event()
        self.cancelled = False
        self.started = time.monotonic()
        self.progress = ("Working", 0.0)
        self.verb = ""  # of the action that is being handled

    def watch(self, task: str, done: float) -> None:
        """Note the progress, stop if the job was cancelled, and give way to quick jobs."""
        if self.cancelled:
            raise Cancelled
        self.progress = (task, done)
        if time.monotonic() - self.started > _PATIENCE:
            _quick_jobs.discard(self)
            if _quick_jobs:
                time.sleep(0.01)  # Python runs one thread at a time: let others' clicks go first


class Session:
    """The state of one tab, with the actions that wait to be applied to it."""

    def __init__(self, page: type[Page], state: State | None = None) -> None:
        self.id = secrets.token_hex(16)
        self.page = page
        self.state = state or State(gallery.example("butterfly"))
        self._received = 0
        self._actions: deque[list[Any]] = deque()
        self._last_action: list[Any] = []
        self._job: _Job | None = None
        self._shown: tuple[type[Page], State, Frame] | None = None
        self._prepared: tuple[type[Page], State, Frame] | None = None  # drawn in advance
        self._fresh = False
        self._keeper: Keeper | None = None  # where the browser keeps the work
        self._download: list[str] | None = None  # until the browser has got it
        self._sent_download: list[str] | None = None
        self._lock = threading.RLock()

    @property
    def current_page(self) -> type[Page]:
        """The page on the screen: that of the slide during a talk, and otherwise the user's."""
        showing = self.state.showing
        return page_class(showing.page) if showing else self.page

    def send(self, *action: Any) -> None:
        """Queue an action. One from the toolbar makes the running work moot, so it stops that."""
        with self._lock:
            if action[0] == "cancel":
                self._cancel()
            elif action[0] != "poll":
                if action[0] in STOPPING and self._is_slow():
                    self._stop()
                    self.state = replace(self.state, stopped=action[0] in SAVING)
                self._actions.append(list(action))
                self._fresh = False

    def receive(self, events: Iterable[Sequence[Any]]) -> None:
        """Take the new ones of the browser's numbered events. It repeats what went unanswered."""
        with self._lock:
            events = list(events)
            if all(number > self._received for number, *_ in events):
                self._confirm()
            for number, *action in events:
                if number > self._received:
                    self._received = number
                    self.send(*action)

    def answer(self, events: Iterable[Sequence[Any]]) -> Frame:
        """The frame after some of the browser's events, or the progress if that takes long."""
        self.receive(events)
        with self._lock:
            patience = _POLL_PATIENCE if self._job else _PATIENCE
            if not self._job and not self._fresh:
                self._job = _Job()
                threading.Thread(
                    target=self._work_in_thread, args=(self._job,), daemon=True
                ).start()
            job = self._job
        return self.current_frame(job.progress if job and not job.finished.wait(patience) else None)

    def work(self, watch: Watcher) -> None:
        """Handle the queued actions and draw, in the calling thread. `watch` hears the progress.

        If `watch` interrupts this with a BaseException, the next call begins that action again.
        """
        if self._fresh:
            return
        job = self._job = self._job or _Job()

        def report(task: str, done: float) -> None:
            watch(task, done)
            job.watch(task, done)

        self._run(job, report)

    def current_frame(self, busy: Progress | None = None) -> Frame:
        """What to show at this moment. `busy` is the progress of work that is still going on."""
        with self._lock:
            page, state, shown = self.current_page, self.state, self._shown
            self._sent_download = self._download
            extras = {
                "address": address_of(self.page.key, state),
                "kept": self._keeper and self._keeper.for_browser(),
                "download": self._download,
                "busy": busy,
                "unapplied": sum(action[0] not in _FROM_STORE for action in self._actions),
            }
            if self._actions and self._actions[0][0] == "hello":
                extras["address"] = None  # what the address asks for is not yet open
        if shown and (not busy or (shown[0] is page and shown[1].project is state.project)):
            frame = shown[2]
        else:
            frame = paused_frame(page, state)
        return frame | extras

    def prepare_next(self, watch: Watcher) -> None:
        """While the user reads, draw a talk's next slide, or one more step like the last."""
        page, state = self.current_page, self.state
        if not self._expects_step():
            return
        with watched(watch):
            watch("", 0)
            if showing := state.showing:
                ahead = shown_at(state, showing.talk, showing.number + 1, showing.key)
            else:
                ahead = handle(page, state, self._last_action)
            page = page_class(ahead.showing.page) if ahead.showing else page
            self._prepared = page, ahead, frame_of(page, ahead)

    def _expects_step(self) -> bool:
        """Whether the next action is likely to be another step or the next slide."""
        has_stepped = issubclass(self.page, SteppingPage) and self._last_action[:1] == ["step"]
        return has_stepped or self.state.showing is not None

    def _work_in_thread(self, job: _Job) -> None:
        """Run a job, and then draw the likely next frame in advance."""
        _quick_jobs.add(job)
        try:
            self._run(job, job.watch)
        finally:
            _quick_jobs.discard(job)
            state = self.state
            job.finished.set()

        def until_next_action(task: str, done: float) -> None:
            if self.state is not state:
                raise Cancelled

        if not job.cancelled and self._expects_step():
            time.sleep(_SENDING_TIME)
            with suppress(Cancelled):
                self.prepare_next(until_next_action)

    def _run(self, job: _Job, watch: Watcher) -> None:
        """Advance a job until it is over or cancelled."""
        with suppress(Cancelled), watched(watch):
            while self._advance(job):
                pass

    def _advance(self, job: _Job) -> bool:
        """Handle one action or, with none left, draw. False once the job is over."""
        with self._lock:
            if job.cancelled:
                return False
            page, state = self.current_page, self.state
            action = self._actions[0] if self._actions else None
            job.verb = action[0] if action else ""
        if action:
            state = self._apply(action, page, state)
        elif (prepared := self._prepared) and prepared[:2] == (page, state):
            frame = prepared[2]
        else:
            frame = frame_of(page, state)
        with self._lock:
            if job.cancelled:
                return False
            if action:
                self._take(state)
                self._last_action = self._actions.popleft()
                if job.verb in _FROM_STORE:  # its time must not make the clicks behind it look slow
                    job.started = time.monotonic()
            elif not self._actions:
                self._shown, self._job, self._fresh = (page, state, frame), None, True
            return self._job is job

    def _apply(self, action: list[Any], page: type[Page], state: State) -> State:
        """The state after one action, which comes from the user or from the browser's store."""
        verb, *arguments = action
        try:
            if verb == "hello":
                return self._restored(state, *arguments)
            if verb == "kept":
                return self._keeper.heard(state, *arguments) if self._keeper else state
        except Exception:
            logging.getLogger("necc").exception("Reading the kept work failed")
            return state.tell(f"The work in this browser could not be read. {FAULT}", tone="bad")
        if verb == "forget_earlier" and self._keeper:
            with self._lock:
                self._keeper.forget_earlier()
        return handle(page, state, action)

    def _restored(self, state: State, stored: Any, address: dict[str, str]) -> State:
        """The browser's work, if it keeps any, and on top of it what the address asks for."""
        keeper = None if stored is None else Keeper(msgspec.convert(stored, Stored))
        kept = keeper.restored(state) if keeper else state
        if address.get("page") in PAGES:
            self.page = page_class(address["page"])
        last = (keeper.view.place, keeper.view.launch) if keeper else ()
        state = handle(self.page, kept, ["arrive", address, *last])
        state = replace(state, notice=kept.notice or state.notice, download=kept.download)
        self._keeper = keeper
        if keeper and keeper.has_project:
            return state
        # The project underneath is only the example that stands in for the kept one.
        return state.with_own(replace(state.own, past=(), displaced=None))

    def _take(self, state: State) -> None:
        """Keep a handler's result, turn to the page that it asks for, and send off its file."""
        if self._keeper:
            state = self._keeper.saved(state)
        if state.goto is not None:
            self.page = page_class(state.goto or next(iter(PAGES)))
            state = replace(state, goto=None).select(playing=None)
        if file := state.download:
            self._download = [secrets.token_hex(4), file.name, b64encode(file.data).decode()]
            state = replace(state, download=None)
        self.state = state

    def _confirm(self) -> None:
        """The browser has got the last frame, so what that brought need not be sent again."""
        if self._keeper:
            self._keeper.records.confirm()
        if self._download is self._sent_download:
            self._download = None

    def _can_stop(self) -> bool:
        """Whether a job is running that may be cancelled."""
        return self._job is not None and self._job.verb not in _FROM_STORE

    def _is_slow(self) -> bool:
        """Whether a job that may be cancelled has run long enough to show its progress."""
        job = self._job
        return bool(job and self._can_stop() and time.monotonic() - job.started >= _PATIENCE)

    def _stop(self) -> None:
        """Cancel the running job, and drop the user's actions that wait behind it."""
        if self._job:
            self._job.cancelled, self._job = True, None
            self._actions = deque(action for action in self._actions if action[0] in _FROM_STORE)

    def _cancel(self) -> None:
        """Stop the job, and go back to the last frame or else show that it has stopped."""
        if not self._can_stop():
            return
        self._stop()
        if (
            self._shown
            and self._shown[0] is self.current_page
            and self._shown[1].project is self.state.project
        ):
            # Only a selection asked for the work, so going back to the last one is enough.
            state = self._shown[1].settled()
            self._take(self._keeper.with_shared_work(state) if self._keeper else state)
        else:
            self.state = replace(self.state, stopped=True)
        self._fresh = False
