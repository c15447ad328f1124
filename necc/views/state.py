"""All that one user's explorer knows, as one immutable value, and what a page makes of it."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from necc.formats.loading import needs_orienting
from necc.lazy import cached_property
from necc.project import Project
from necc.scenes.layout import placed
from necc.scenes.panel import Block, Paragraph, Tone
from necc.scenes.scene import Scene
from necc.scenes.text import Text
from necc.talk import Talk
from necc.views.gallery import is_example
from necc.views.pages import route_of

if TYPE_CHECKING:
    from necc.exercises.marking import Marking
    from necc.formats.reading import Content

_UNDO_DEPTH = 100
_PREFERENCES = ("present", "notation", "labels", "tour", "tool", "homework", "homework_answers")
_PRIVATE = ("playing", "present", "tour", "tool", "attempt", "tally", "practice_mode", "editing")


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


@dataclass(frozen=True)
class Upload:
    """A file that has been read, waiting for the user to accept it."""

    name: str
    content: Content
    source: str | None
    tidy: bool = False
    """Whether to lay it out afresh rather than as the file has it."""
    data: bytes | str = ""
    """The file itself, to be read again when the user settles a guess."""
    towards: tuple[str, ...] = ()
    """The sinks to orient it for."""
    problem: str = ""
    """Why the reading that is chosen gives no graph."""

    @cached_property
    def obstacle(self) -> str | None:
        """Why the graph has to be oriented, if it has."""
        return needs_orienting(self.content, self.source)


class Work(NamedTuple):
    """What Undo brings back."""

    project: Project
    talk: Talk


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


@dataclass(frozen=True)
class State:
    project: Project
    selection: Mapping[str, Any] = field(default_factory=dict)
    """What is picked, on every page. It travels in links, so pages check it as they read it."""
    past: tuple[Work, ...] = ()
    future: tuple[Work, ...] = ()
    displaced: Project | None = None
    """The work that the last file, link or example replaced. The browser keeps it too."""
    arrived: bool = False
    """Whether a link, an example or a file on the command line chose the first project."""
    talk: Talk = field(default_factory=Talk)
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
        return replace(self._remembered(), project=placed(project), typed=None)

    def edit_talk(self, talk: Talk) -> State:
        if talk == self.talk:
            return self
        return replace(self._remembered(), talk=talk).select(editing=None)

    def at(self, page: str) -> State:
        """Turn to another page, named as in the table of pages."""
        if self.showing:
            return replace(self, showing=self.showing._replace(page=page))
        return replace(self, goto=route_of(page))

    def load(self, project: Project, selection: Mapping[str, Any] | None = None) -> State:
        """Open another project. What was picked in the old one no longer applies."""
        kept = {key: self.selection[key] for key in _PREFERENCES if key in self.selection}
        expendable = project == self.project or (self.displaced and is_example(self.project))
        displaced = self.displaced if expendable else self.project
        opened = self.edit(project)
        return replace(
            opened, selection=kept | {**(selection or {})}, displaced=displaced, upload=None
        )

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
        return Work(self.project, self.talk)

    def _remembered(self) -> State:
        return replace(self, past=(*self.past[-_UNDO_DEPTH:], self._work), future=())

    def _back_to(self, work: Work, past: tuple[Work, ...], future: tuple[Work, ...]) -> State:
        project, talk = work
        return replace(self, project=project, talk=talk, past=past, future=future, typed=None)

    def tell(self, text: Text, *more: Block, tone: Tone = "info") -> State:
        return replace(self, notice=Notice(tone, (Paragraph(text), *more)))

    def offer(self, title: str, ending: str, data: bytes | str) -> State:
        """Let the browser save a file, named after the letters and digits of a title."""
        name = "-".join(re.findall(r"\w+", title.lower()))[:60] + ending
        return replace(
            self, download=Download(name, data.encode() if isinstance(data, str) else data)
        )

    def settled(self) -> State:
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
