"""Between a session's state and the browser's store: what to write, and what a tab begins with."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

import msgspec

from necc.errors import InputError, NeccError
from necc.explorer.keeping.across_tabs import SharedSelection, SharedTalk, released_records
from necc.explorer.keeping.records import Key, Records, digest
from necc.explorer.server_options import LAUNCH
from necc.formats.json_text import compact_json, parse_json
from necc.formats.native.json_shapes import converted
from necc.formats.native.project_file import project_from_text, project_to_data
from necc.project import Project
from necc.scenes.layout import placed
from necc.views import gallery
from necc.views.state import PREFERENCES, RESULT_KEYS, Download, Earlier, State, Work
from necc.views.talks.addresses import slide_query
from necc.words import counted

_MOST_UNLISTED = 20  # unchanged examples and second copies, which only open tabs still need


class View(msgspec.Struct):
    """What one tab comes back to after a reload."""

    project: str | None = None
    """The key of its project's record."""
    displaced: str | None = None
    selection: dict[str, Any] = {}
    place: dict[str, str] | None = None
    """The query that opens the slide being played. The user's own talk has the name ""."""
    launch: str | None = None
    """The id of the last file on a command line that this browser has opened."""


class Released(msgspec.Struct):
    """The texts that earlier releases kept in localStorage and, for one tab, sessionStorage."""

    work: str | None = None
    tab_work: str | None = None
    talk: str | None = None
    place: str | None = None
    launch: str | None = None


class _ReleasedWork(msgspec.Struct):
    project: str
    displaced: str | None = None
    selection: Any = None


class Stored(msgspec.Struct):
    """What the browser sends when a session begins."""

    records: dict[str, str] = {}
    view: Any = None
    is_new_tab: bool = True
    """Whether `view` is only that of the tab that was used last."""
    released: Released = msgspec.field(default_factory=Released)


class Keeper:
    """Follows one session's state. Each tab has its own project, and all share the rest."""

    def __init__(self, stored: Stored) -> None:
        self.records = Records()
        self.records.update(stored.records)
        self._talk, self._selection = SharedTalk(self.records), SharedSelection(self.records)
        self._projects: dict[Key, Project] = {}  # the tab's own, and the one that it displaced
        self._key: Key | None = None
        self._opened: int | None = None  # `State.opened`, if this session wrote that record
        self._earlier: tuple[Earlier, ...] = ()
        view = View()
        with suppress(InputError):
            view = converted(stored.view, View)
        if stored.is_new_tab:
            view.place = None
        self.view = self._migrated(stored.released, view)
        self._is_new_tab = stored.is_new_tab and not stored.released.tab_work

    @property
    def has_project(self) -> bool:
        """Whether the tab has a project in the store."""
        return self._key is not None

    def restored(self, state: State) -> State:
        """The state that the tab begins with: its own last project, or else the latest."""
        keys = {key.text: key for key in self.records.of_kind("project") if self.records.texts[key]}
        view, key = self.view, next(reversed(keys.values()), None)
        if not self._is_new_tab:
            key = keys.get(view.project or "", key)
        if key is None or key.text != view.project:
            view = View(selection={k: v for k, v in view.selection.items() if k in PREFERENCES})
        state = replace(state, selection=view.selection)
        if key:
            try:
                state, self._key = replace(state, project=self._read_project(key)), key
            except NeccError as error:
                state = _rescued(state, "work", self.records.texts[key], error)
        if key := keys.get(view.displaced or ""):
            with suppress(NeccError):
                displaced = self._read_project(key)
                state = replace(state, displaced=displaced, past=(Work(displaced, state.talk),))
        return self.with_shared_work(state)

    def heard(self, state: State, changes: Mapping[str, str | None]) -> State:
        """The state after other tabs have changed these records."""
        self.records.update(changes)
        if self._key and self._key not in self.records.texts:
            # Another tab has gone on from this project, and this one still shows it.
            self.records.add(self._key, _text_of(self._projects[self._key]))
        return self.with_shared_work(state)

    def with_shared_work(self, state: State) -> State:
        """The state with the talk, the answers and the earlier work as the records have them."""
        for file, error in self._talk.load():
            state = _rescued(state, "talk", file, error)
        own, talk = state.own, self._talk.talk
        if talk is not own.talk:
            # Undo in this tab must not take back slides that another tab has made.
            past, future = (
                tuple(work._replace(talk=talk) for work in works)
                for works in (own.past, own.future)
            )
            own = replace(own, talk=talk, past=past, future=future)
        self._list_earlier()
        own = replace(own, selection=self._selection.load(own.selection), earlier=self._earlier)
        return state.with_own(own)

    def saved(self, state: State) -> State:
        """Write what an action has changed. Returns the state with the list of earlier work."""
        own, before = state.own, set(self.records.texts)
        if self._key is None or own.project is not self._projects[self._key]:
            self._save_project(own)
        self._talk.save(own.talk)
        self._selection.save(own.selection)
        if before != self.records.texts.keys():
            self._list_earlier()
        self.view = View(
            self._key and self._key.text,
            next((key.text for key, each in self._projects.items() if each is own.displaced), None),
            {k: v for k, v in own.selection.items() if k not in (*RESULT_KEYS, "playing")},
            slide_query(state),
            LAUNCH.id if LAUNCH.file else self.view.launch,
        )
        if own.earlier == self._earlier:
            return state
        return state.with_own(replace(own, earlier=self._earlier))

    def for_browser(self) -> dict[str, Any]:
        """What a frame tells the browser to store."""
        return {"changes": self.records.unconfirmed(), "view": msgspec.structs.asdict(self.view)}

    def forget_earlier(self) -> None:
        """Remove all projects and talks but the ones in use."""
        keys = self.records.of_kind("project", "earlier talk")
        self.records.remove(*(key for key in keys if key != self._key))
        self._list_earlier()

    def _read_project(self, key: Key) -> Project:
        self._projects[key] = placed(project_from_text(self.records.texts[key]))
        return self._projects[key]

    def _save_project(self, own: State) -> None:
        """An edit replaces the record that this session wrote. Any other record stays."""
        text = _text_of(own.project)
        if self._key is None or self._key.name != digest(text):
            key = _project_key(self.records.new_stamp(), own.project, text)
            if self._key and self._opened == own.opened:
                self.records.remove(self._key)
            self.records.add(key, text)
            self._key, self._opened = key, own.opened
        displaced = {key: each for key, each in self._projects.items() if each is own.displaced}
        self._projects = displaced | {self._key: own.project}

    def _list_earlier(self) -> None:
        """List each project and talk once, the latest first, and drop old unlisted records."""
        listed: dict[str, Earlier] = {}
        unlisted = []
        for key in reversed(self.records.of_kind("project", "earlier talk")):
            if key.label and key.name not in listed and not self._is_in_use(key):
                listed[key.name] = Earlier(key.text, key.label, key.milliseconds / 1000)
            elif key not in self._projects:
                unlisted.append(key)
        self.records.remove(*unlisted[_MOST_UNLISTED:])
        self._earlier = tuple(listed.values())

    def _is_in_use(self, key: Key) -> bool:
        """Whether a record holds the same project as this tab has open."""
        return self._key is not None and self._key.name == key.name

    def _migrated(self, released: Released, view: View) -> View:
        """Make records of what an earlier release kept. Every tab makes the same ones."""
        for order, text in enumerate((released.tab_work, released.work)):
            try:
                work = converted(parse_json(text or "", "The work"), _ReleasedWork)
            except InputError:
                continue
            selection = work.selection if isinstance(work.selection, dict) else {}
            stamp = f"{0:015}-{order}"
            displaced = work.displaced and self._add_released(f"{stamp}0", work.displaced)
            project = self._add_released(f"{stamp}1", work.project)
            for key, value in released_records(selection, stamp).items():
                self.records.add(key, value)
            if text is released.tab_work or view.project is None:
                view = View(project, displaced, selection, launch=released.launch)
        if released.talk:
            self.records.add(Key("talk", f"{0:015}-{digest(released.talk)}"), released.talk)
        with suppress(InputError):
            talk, number = converted(parse_json(released.place or "", "It"), tuple[str, int])
            view.place = {"talk": talk, "slide": str(number + 1)}
        return view

    def _add_released(self, stamp: str, text: str) -> str:
        """Make a record of a project that an earlier release kept, and return its key."""
        try:
            project = placed(project_from_text(text))
            key = _project_key(stamp, project, text := _text_of(project))
        except NeccError:
            key = Key("project", stamp, digest(text), "A project that could not be opened")
        self.records.add(key, text)
        return key.text


def _text_of(project: Project) -> str:
    return compact_json(project_to_data(project))


def _project_key(stamp: str, project: Project, text: str) -> Key:
    """The key of a project's record, with its label for the list of earlier work."""
    network = project.network
    sizes = f"{counted(len(network.nodes), 'node')}, {counted(len(network.channels), 'channel')}"
    label = f"{project.title or 'My network':.60}\n{sizes}, rate {project.rate}"
    label += ", your own code" if project.code else ""
    return Key("project", stamp, digest(text), "" if _holds_no_work(project) else label)


def _holds_no_work(project: Project) -> bool:
    """Whether a project is empty or an unchanged example."""
    keys = (key for key, entry in gallery.EXAMPLES.items() if entry.title == project.title)
    return project == gallery.blank() or any(project == gallery.example(key) for key in keys)


def _rescued(state: State, what: str, text: str, error: NeccError) -> State:
    """Hand back as a file what the browser kept and this necc cannot open."""
    told = state.tell(f"The {what} kept in this browser was saved as a file. {error}", tone="bad")
    return replace(told, download=Download(f"necc-kept-{what}.json", text.encode(errors="replace")))
