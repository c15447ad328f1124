"""What a new tab opens on: the work that the browser kept, a link, an example or a file.

The address is known at once, but the kept work only once the browser says hello. Whatever the
address or the command line brings goes on top of it, so that Undo leads back.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from necc.errors import NeccError
from necc.explorer.launched import LAUNCH, Opening
from necc.formats.links import decode_link
from necc.formats.project_file import project_from_text
from necc.project import Project
from necc.scenes.layout import placed
from necc.talk import Talk
from necc.views import gallery
from necc.views.state import Download, State, Work
from necc.views.talks.opening import talk_in
from necc.views.talks.playing import shown_at
from necc.views.talks.shipped import SHIPPED, shipped_talk


def from_address(state: State, query: Mapping[str, str]) -> State:
    if "p" in query:
        try:
            project, selection = decode_link(query["p"])
        except NeccError as error:
            return state.tell(f"{error} Your own work is unchanged.", tone="bad")
    elif "example" in query:
        project, selection = gallery.example(query["example"]), {}
    elif "talk" in query:
        return replace(shown_at(state, shipped_talk(query["talk"]), 0, query["talk"]), arrived=True)
    else:
        return state
    return replace(opened(state, Opening(project, "", selection)), arrived=True)


def with_stored_work(state: State, stored: Any, last_launch: Any, talk: Mapping[str, Any]) -> State:
    """The kept work and talk, and on top of them what `state` has from the address."""
    kept = with_stored_talk(_kept_work(state.own, stored), talk.get("text"))
    if state.showing:
        return shown_at(kept, state.showing.talk, 0, state.showing.key)
    if state.arrived:
        file: Opening | Talk | None = Opening(state.project, "", state.selection)
    else:
        file = LAUNCH.file if last_launch != LAUNCH.id else None
    if file:
        state = replace(opened(kept, file), notice=kept.notice, download=kept.download)
        # With nothing kept, the project underneath is only the example that stands in for it.
        return state if stored else replace(state, past=(), displaced=None)
    match talk.get("place"):
        case [str(key), int(number)] if key in SHIPPED or (not key and kept.talk.slides):
            return shown_at(kept, shipped_talk(key) if key else kept.talk, number, key)
    return kept


def with_stored_talk(state: State, text: str | None) -> State:
    try:
        talk = (talk_in(text, []) if text else None) or Talk()
    except NeccError as error:
        return _rescued(state, "talk", text or "", error)
    if state.showing:
        before = with_stored_talk(state.own, text)
        return replace(state, talk=talk, showing=state.showing._replace(before=before))
    # Undo in this tab must not take back slides that another tab has made.
    past, future = (
        tuple(work._replace(talk=talk) for work in works) for works in (state.past, state.future)
    )
    return replace(state, talk=talk, past=past, future=future)


def following_file(state: State) -> State:
    """The watched file's new version, with the selection and the user's layout as they were."""
    state, file, previous = replace(state, file_fault=LAUNCH.fault), LAUNCH.file, LAUNCH.previous
    if LAUNCH.fault or file is None:
        return state
    if isinstance(file, Talk):
        edited = state.own.edit_talk(file)
        return shown_at(edited, file, state.showing.number) if state.showing else edited
    new = file.project
    positions = {**state.project.positions, **new.positions}
    same_job = isinstance(previous, Opening) and _settings(new) == _settings(previous.project)
    if same_job and not new.code:
        # Only the network changed, so a rate or field that was set in the explorer stays.
        new = replace(state.project.with_network(new.network), title=new.title)
    kept = {node: point for node, point in positions.items() if node in new.network.node_index}
    return state.edit(replace(new, positions=kept))


def opened(state: State, file: Opening | Talk) -> State:
    if isinstance(file, Talk):
        return shown_at(state.edit_talk(file), file, 0)
    # "tour": 0 keeps the welcome off the page that was asked for.
    state = state.load(placed(file.project), {**file.selection, "tour": 0})
    return state.at(file.page) if file.page else state


def _kept_work(state: State, stored: Any) -> State:
    """The browser's project and selection, or else those of `state`."""
    state = replace(state, past=(), displaced=None, arrived=False)
    if not isinstance(stored, dict):
        return state
    try:
        project = placed(project_from_text(stored["project"]))
    except NeccError as error:
        return _rescued(state, "work", stored["project"], error)
    displaced = _displaced(stored.get("displaced"))
    selection = stored["selection"] if isinstance(stored.get("selection"), dict) else {}
    past = (Work(displaced, Talk()),) if displaced else ()
    return State(project, selection, past, displaced=displaced, notice=state.notice)


def _rescued(state: State, what: str, text: str, error: NeccError) -> State:
    """The browser is about to store something new in the place of what could not be opened."""
    told = state.tell(f"The {what} kept in this browser was saved as a file. {error}", tone="bad")
    return replace(told, download=Download(f"necc-kept-{what}.json", text.encode(errors="replace")))


def _settings(project: Project) -> Project:
    return replace(project, network=gallery.blank().network, positions={})


def _displaced(text: str | None) -> Project | None:
    try:
        return placed(project_from_text(text)) if text else None
    except NeccError:
        return None
