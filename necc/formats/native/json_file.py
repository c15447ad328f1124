"""A JSON file, which is either a necc project or node-link data."""

from typing import Any

from necc.errors import InputError
from necc.formats.content import Draft
from necc.formats.graphs.node_link import read_node_link
from necc.formats.json_text import parse_json
from necc.formats.messages import within
from necc.formats.native.homework_files import check_homework
from necc.formats.native.json_shapes import converted, unknown_keys
from necc.formats.native.project_file import ProjectFile, project_from_data
from necc.formats.text_encoding import encoding_notices


def read_json(text: str, draft: Draft) -> None:
    """Read a project file or node-link data into the draft."""
    data = parse_json(text, "The project file" if '"necc"' in text[:200] else "The JSON file")
    check_homework(data)
    if isinstance(data, dict) and data.get("format") == "necc":
        _read_project(data, draft)
    else:
        draft.format = "node-link JSON file"
        read_node_link(data if isinstance(data, dict | list) else {}, draft)


def _read_project(data: dict[str, Any], draft: Draft) -> None:
    """Put a stored project, its page and its selection in the draft, noting unknown keys."""
    unknown = unknown_keys(data, ProjectFile)
    try:
        draft.project = project_from_data(data, draft.notices)
    except InputError as error:  # a key that is missing may only be misspelt
        error.args = (" ".join([str(error), *unknown]),)
        raise
    draft.format = "necc project"
    draft.notices += encoding_notices(draft) + unknown
    with within("The project is damaged:"):
        draft.page = converted(data.get("page") or "", str, "page")
        draft.selection = converted(data.get("selection") or {}, dict, "selection")
