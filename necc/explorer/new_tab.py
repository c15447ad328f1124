"""What a tab opens on top of the kept work: a link, an example, a talk or the server's file.

A project goes on top so that Undo leads back, and a talk is played without replacing the user's.
"""

from collections.abc import Mapping
from dataclasses import replace

from necc.errors import InputError
from necc.explorer.server_options import LAUNCH, Opening
from necc.formats.native.links import decode_link, linked_talk_text
from necc.project import Project
from necc.scenes.layout import placed
from necc.teaching.talk import Talk
from necc.views import gallery
from necc.views.state import GuestTalk, State
from necc.views.talks.addresses import from_query, slide_in
from necc.views.talks.opening import talk_in
from necc.views.talks.playing import shown_at
from necc.views.talks.shipped import SHIPPED


def from_address(state: State, query: Mapping[str, str]) -> State | None:
    """The state with what `p`, `example`, `talk` or `scene` names. None if the query has none."""
    name = query.get("talk") or query.get("example", "")
    if "p" in query:
        if (text := linked_talk_text(query["p"])) and (talk := talk_in(text, [])):
            return _as_guest(state, GuestTalk(talk, {"p": query["p"]}), query)
        project, selection = decode_link(query["p"])
        return opened(state, Opening(project, "", selection))
    if file := LAUNCH.published.get(name):
        if isinstance(file, Talk):
            return _as_guest(state, GuestTalk(file, {"talk": name}), query)
        return opened(state, file)
    if "example" in query:
        return opened(state, Opening(gallery.example(name)))
    if query.get("talk") == "":
        return _played(state, state.own.talk, query)
    talks = [key for key, file in LAUNCH.published.items() if isinstance(file, Talk)]
    if talks and "talk" in query and name not in SHIPPED:
        raise InputError(f"There is no talk “{name:.40}”. This site has {', '.join(talks)}.")
    return from_query(state, query) if "talk" in query or "scene" in query else None


def with_launch_file(state: State, query: Mapping[str, str], is_first_visit: bool) -> State | None:
    """The state with the file of `necc explore FILE`, or with the first of a published site.

    A browser opens it once. A published talk replaces nothing, so the bare address always plays it.
    """
    file, asks_for_page = LAUNCH.file, LAUNCH.serverless and "page" in query
    if isinstance(file, Talk) and LAUNCH.serverless:
        name = next((name for name, each in LAUNCH.published.items() if each == file), "")
        return None if asks_for_page else _as_guest(state, GuestTalk(file, {"talk": name}), query)
    if isinstance(file, Opening) and asks_for_page:
        file = file._replace(page="")
    elif isinstance(file, Opening) and LAUNCH.serverless and not is_first_visit:
        return state.at(file.page or "network")
    return opened(state, file) if file and is_first_visit else None


def _as_guest(state: State, guest: GuestTalk, query: Mapping[str, str]) -> State:
    """Play a linked or published talk, without replacing the user's own."""
    return _played(replace(state.own, guest_talk=guest), guest.talk, query)


def _played(state: State, talk: Talk, query: Mapping[str, str]) -> State:
    """Play a talk from the slide that the query names."""
    return shown_at(state, talk, slide_in(query)) if talk.slides else state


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
    same_job = isinstance(previous, Opening) and _without_network(new) == _without_network(
        previous.project
    )
    if same_job and not new.code:
        # Only the network changed, so a rate or field that was set in the explorer stays.
        new = replace(state.project.with_network(new.network), title=new.title)
    kept = {node: point for node, point in positions.items() if node in new.network.node_index}
    return state.edit(replace(new, positions=kept))


def opened(state: State, file: Opening | Talk) -> State:
    """The state with a file's project or talk in the place of the user's."""
    if isinstance(file, Talk):
        return shown_at(state.own.edit_talk(file), file, 0)
    state = state.own.load(placed(file.project), file.selection)
    return state.at(file.page) if file.page else state


def _without_network(project: Project) -> Project:
    return replace(project, network=gallery.blank().network, positions={})
