"""All that one user's explorer knows, as one immutable value, and what a page makes of it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from necc.project import Project
from necc.scenes.layout import placed
from necc.scenes.panel import Block, Paragraph, Tone
from necc.scenes.scene import Scene
from necc.scenes.text import Text
from necc.teaching.talk import Talk
from necc.views.gallery import is_example
from necc.views.pages import route_of
from necc.views.upload import Upload

if TYPE_CHECKING:
    from necc.teaching.homework.marking import Marking

_UNDO_DEPTH = 100
# Keys of the selection. All tabs share the first two groups: see necc/explorer/keeping.
RESULT_KEYS = ("homework_answers", "tally", "course_progress")
"""What a learner has done. Each is a dict, whose entries are merged one by one."""
HOMEWORK_KEYS = ("homework", "homework_title", "homework_names")
PREFERENCES = ("present", "notation", "labels", "tool", *HOMEWORK_KEYS)
"""With the results, these stay when another project is opened."""
_PRIVATE = {*RESULT_KEYS, "playing", "present", "tour", "tool", "attempt", "practice_mode"}
_PRIVATE |= {"editing", "search", "struck"}


View = tuple[Scene, list[Block]]
"""One tab of a page: its picture, and its part of the panel."""


class Notice(NamedTuple):
    tone: Tone
    blocks: Sequence[Block]


class Download(NamedTuple):
    name: str
    data: bytes


class TypedEdges(NamedTuple):
    """Edge-list text as it was typed, while the network still comes from it."""

    text: str
    base: Project
    """The project when typing began: a line that is cut and pasted back keeps its coefficients."""


class Work(NamedTuple):
    """What Undo brings back."""

    project: Project
    talk: Talk


class Earlier(NamedTuple):
    """A project or a talk that the browser keeps besides those in use."""

    key: str
    label: str
    """Its title, and on a second line its size."""
    time: float
    """When it was last changed, in seconds since 1970."""


class GuestTalk(NamedTuple):
    """A talk from a link or a published site, which is played without replacing the user's own."""

    talk: Talk
    query: Mapping[str, str]
    """The part of an address that opens it."""


class Showing(NamedTuple):
    """A talk while it is played."""

    talk: Talk
    key: str
    """The name of a talk that comes with necc, or "" for the user's own."""
    number: int
    page: str
    before: State
    """The user's own work, which the slides leave alone."""
    steps: int = 0
    """How many of the slide's own steps have been played."""
    choice: int | None = None
    """The answer that was picked for the slide's question."""
    revealed: bool = False
    """Whether the question's answer is shown."""
    preview: bool = False
    """Whether the speaker's window wants the next slide."""
    origin: State | None = None
    """The slide from which a link led here."""


@dataclass(frozen=True)
class State:
    project: Project
    selection: Mapping[str, Any] = field(default_factory=dict)
    """What is picked, on every page. It travels in links, so pages check it as they read it."""
    past: tuple[Work, ...] = ()
    future: tuple[Work, ...] = ()
    displaced: Project | None = None
    """The work that the last file, link or example replaced. The browser keeps it too."""
    opened: int = 0
    """How many projects have been opened, which tells another project from an edit."""
    earlier: tuple[Earlier, ...] = ()
    talk: Talk = field(default_factory=Talk)
    guest_talk: GuestTalk | None = None
    showing: Showing | None = None
    upload: Upload | None = None
    typed: TypedEdges | None = None
    marking: Marking | None = None
    """The homework that a lecturer is marking. The browser does not keep it."""
    file_fault: str = ""
    """Why the watched file, as it is now, is not the one shown."""

    # These last until the next event.
    notice: Notice | None = None
    download: Download | None = None
    cycle: tuple[str, ...] = ()
    goto: str | None = None
    stopped: bool = False
    """The page's work was cancelled."""

    @property
    def own(self) -> State:
        """The state with the user's own work, which waits aside while a talk is played."""
        return self.showing.before if self.showing else self

    def with_own(self, own: State) -> State:
        """The same state, with other work of the user's own."""
        if not self.showing:
            return own
        return replace(self, talk=own.talk, showing=self.showing._replace(before=own))

    @property
    def public_selection(self) -> dict[str, Any]:
        """What a link or a slide passes on: neither the user's answers nor their way of working."""
        return {
            key: value
            for key, value in self.selection.items()
            if key not in _PRIVATE and not key.startswith("homework")
        }

    def select(self, **values: Any) -> State:
        """Set parts of the selection. None removes one."""
        merged = {**self.selection, **values}
        return replace(self, selection={k: v for k, v in merged.items() if v is not None})

    def edit(self, project: Project) -> State:
        """Change the project, so that it can be undone."""
        if project == self.project:
            return self
        return replace(self._with_undo_step(), project=placed(project), typed=None)

    def edit_talk(self, talk: Talk) -> State:
        """The state with a changed talk, as one step for Undo."""
        if talk == self.talk:
            return self
        return replace(self._with_undo_step(), talk=talk).select(editing=None)

    def at(self, page: str) -> State:
        """Turn to another page, named as in the table of pages."""
        if self.showing:
            return replace(self, showing=self.showing._replace(page=page))
        return replace(self, goto=route_of(page))

    def load(self, project: Project, selection: Mapping[str, Any] | None = None) -> State:
        """Open another project. What was picked in the old one no longer applies."""
        kept = {key: self.selection[key] for key in PREFERENCES if key in self.selection}
        kept |= selection or {}
        for key in RESULT_KEYS:
            if isinstance(results := self.selection.get(key), dict):
                kept[key] = results | kept[key] if isinstance(kept.get(key), dict) else results
        expendable = project == self.project or (self.displaced and is_example(self.project))
        displaced = self.displaced if expendable else self.project
        state = replace(self.edit(project), displaced=displaced, opened=self.opened + 1)
        return replace(state, selection=kept, upload=None)

    def undo(self) -> State:
        if not self.past:
            return self
        return self._back_to(self.past[-1], self.past[:-1], (*self.future, self._work))

    def redo(self) -> State:
        if not self.future:
            return self
        return self._back_to(self.future[-1], (*self.past, self._work), self.future[:-1])

    @property
    def _work(self) -> Work:
        """The project and the talk, which are what Undo restores."""
        return Work(self.project, self.talk)

    def _with_undo_step(self) -> State:
        return replace(self, past=(*self.past[-_UNDO_DEPTH:], self._work), future=())

    def _back_to(self, work: Work, past: tuple[Work, ...], future: tuple[Work, ...]) -> State:
        """The state with another version of the work, and this undo history."""
        project, talk = work
        return replace(self, project=project, talk=talk, past=past, future=future, typed=None)

    def tell(self, text: Text, *more: Block, tone: Tone = "info") -> State:
        """The state with a notice for the user."""
        return replace(self, notice=Notice(tone, (Paragraph(text), *more)))

    def offer(self, title: str, ending: str, data: bytes | str) -> State:
        """Let the browser save a file, named after the letters and digits of a title."""
        name = "-".join(re.findall(r"\w+", title.lower()))[:60] + ending
        return replace(
            self, download=Download(name, data.encode() if isinstance(data, str) else data)
        )

    def settled(self) -> State:
        """The state without what lasts for one frame only, such as a notice or a download."""
        return replace(self, notice=None, download=None, cycle=(), goto=None, stopped=False)


@dataclass(frozen=True)
class Screen:
    """A page's picture, the panel beside it and the bar of controls under it."""

    scene: Scene
    panel: Sequence[Block]
    bar: Sequence[Block] = ()
    tool: str = ""
    """"move", "draw" or "erase" where the canvas edits the network."""
    playing: bool = False
    """Whether the browser should go on sending steps."""
