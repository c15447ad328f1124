"""A project or a talk packed into a link, or into the line that an exported figure carries.

A token is a version, a dot, and deflated JSON in URL-safe base 64. The JSON is the project file's,
with nodes and channels as columns, which deflate to about half the size of rows. A talk's token
has the word "talk" in the place of the version, since its JSON states its own.
"""

import re
from collections.abc import Mapping
from typing import Any

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.formats.compression import damaged, packed, unpacked
from necc.formats.json_text import compact_json, parse_json
from necc.formats.native.project_file import project_from_data, project_to_data
from necc.formats.native.talk_file import talk_marker
from necc.project import Project
from necc.teaching.talk import Talk

VERSION = 1

_TOKEN = re.compile(r"([0-9]{1,6})\.([A-Za-z0-9_-]+)")
_MARK = "necc-project:"
_TALK = "talk."


def encode_link(project: Project, selection: Mapping[str, object]) -> str:
    """The token for a project and what is selected in it. Check the URL against `LINK_LENGTH`."""
    data = project_to_data(project)
    data["network"] = _as_columns(data["network"])
    text = compact_json({"project": data, "selection": _bounded(dict(selection))})
    return f"{VERSION}.{packed(text)}"


def decode_link(token: str) -> tuple[Project, dict[str, Any]]:
    """The project and the selection in a token."""
    return _decode(token, "The link")


def encode_talk_link(talk: Talk) -> str:
    """The token for a whole talk."""
    return _TALK + talk_marker(talk).partition(":")[2]


def linked_talk_text(token: str) -> str | None:
    """The text of the talk's file in a token. None if the token is not a talk's."""
    if not token.startswith(_TALK):
        return None
    return unpacked(token.removeprefix(_TALK).strip(), "The link")


def project_marker(project: Project) -> str:
    """One line of ASCII that needs no escaping in XML, in HTML or in a TeX comment."""
    return _MARK + encode_link(project, {})


def marked_project(text: str) -> Project | None:
    """The project whose marker is in `text`, if there is one."""
    # A node may be named like a marker, but the true one holds that name and more.
    tokens = [match[0] for match in re.finditer(f"(?<={_MARK}){_TOKEN.pattern}", text)]
    return _decode(max(tokens, key=len), "The project in this file")[0] if tokens else None


def _decode(token: str, what: str) -> tuple[Project, dict[str, Any]]:
    """The project and the selection in a link's token. `what` names it in errors."""
    match = _TOKEN.fullmatch(token.strip())
    if not match or int(match[1]) < 1:
        raise damaged(what)
    if int(match[1]) > VERSION:
        raise InputError(f"{what} comes from a newer necc. Upgrade necc to open it.")
    data = parse_json(unpacked(match[2], what), what)
    try:
        project, selection = data["project"], data["selection"]
        project["network"] = _as_rows(project["network"])
    except (TypeError, LookupError, ValueError):
        raise damaged(what) from None
    if not isinstance(selection, dict):
        raise damaged(what)
    return project_from_data(project), _bounded(selection)


def _bounded(selection: dict[str, Any]) -> dict[str, Any]:
    """The selection itself, or `LimitError` if it is too long for a link."""
    if len(compact_json(selection)) > limits.SELECTION_LENGTH:
        raise LimitError(
            f"The link's selection is longer than {limits.SELECTION_LENGTH:,} characters, "
            "which is the limit."
        )
    return selection


def _as_columns(network: dict[str, Any]) -> dict[str, Any]:
    """A network's data as one list for each attribute, which compresses better."""
    nodes, channels = network["nodes"], network["channels"]
    place = {node["id"]: index for index, node in enumerate(nodes)}
    return {
        "source": network["source"],
        **{key: [node.get(key) for node in nodes] for key in ("id", "x", "y")},
        **{end: [place[channel[end]] for channel in channels] for end in ("tail", "head")},
        # 0 stands for the usual id: e1 in the first place, e2 in the second, …
        "channel": [0 if c["id"] == f"e{n}" else c["id"] for n, c in enumerate(channels, 1)],
    }


def _as_rows(columns: dict[str, Any]) -> dict[str, Any]:
    """The inverse of `_as_columns`."""
    # One row past a limit is enough for the project's own check to refuse it.
    names, xs, ys = (columns[key][: limits.NODES + 1] for key in ("id", "x", "y"))
    ids, tails, heads = (columns[key][: limits.CHANNELS + 1] for key in ("channel", "tail", "head"))
    return {
        "source": columns["source"],
        "nodes": [{"id": name, "x": x, "y": y} for name, x, y in zip(names, xs, ys, strict=True)],
        "channels": [
            {"id": name or f"e{n}", "tail": columns["id"][tail], "head": columns["id"][head]}
            for n, (name, tail, head) in enumerate(zip(ids, tails, heads, strict=True), 1)
        ],
    }
