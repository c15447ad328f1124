"""The one reading path, for uploads, pasted text, the commands and the library.

`read_content` only parses, so that a preview can show what is there. `load` makes it a network.
"""

import os
from dataclasses import replace
from pathlib import PurePath

from necc import limits
from necc.codes.code import Code
from necc.errors import InputError
from necc.formats import recognition
from necc.formats.content import Content, Link, tidy
from necc.formats.decoding import check_length, decode
from necc.formats.dot import read_dot
from necc.formats.gml import read_gml
from necc.formats.graphml import read_graphml
from necc.formats.json_text import parse_json
from necc.formats.links import marked_project
from necc.formats.loading import Loaded, default_source, load, needs_orienting
from necc.formats.node_link import read_node_link
from necc.formats.plain_text import read_plain_text
from necc.formats.project_file import project_from_data
from necc.formats.workbook import read_workbook
from necc.network.graph import Network
from necc.project import Project

__all__ = [
    "Content",
    "Loaded",
    "default_source",
    "load",
    "needs_orienting",
    "read_code",
    "read_content",
    "read_file",
    "read_network",
    "read_project",
]

FilePath = str | os.PathLike[str]


def read_network(path: FilePath, source: str | None = None, orient: bool = False) -> Network:
    """The network in a file of any format that necc reads.

    `orient` makes an undirected or cyclic graph a DAG that leads away from the source.
    """
    return read_project(path, source, orient).project.network


def read_code(path: FilePath) -> Code:
    """The code in a project file, or in a figure that necc exported."""
    content = read_file(path)
    if content.project is None or content.project.code is None:
        raise InputError(f"{path} holds a network but no code. `necc construct` builds one.")
    return content.project.code


def read_project(path: FilePath, source: str | None = None, orient: bool = False) -> Loaded:
    """The project in a file, with a notice for each assumption."""
    return load(read_file(path), source, orient)


def read_content(data: bytes | str, name: str = "") -> Content:
    """Parse a file's bytes, or pasted text. The content tells the format, helped by the `name`."""
    check_length(len(data))
    file = PurePath(name)
    if isinstance(data, bytes) and recognition.is_workbook(data):
        content = read_workbook(data).finish()
    else:
        text, notices = decode(data)
        content = _read_text(text, file.suffix.lower())
        content = replace(content, notices=(*notices, *content.notices))
    return replace(content, title=tidy(file.stem)[: limits.TITLE_LENGTH])


def read_file(path: FilePath) -> Content:
    """Parse the file at `path`."""
    try:
        with open(os.fspath(path), "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {path}: {str(cause).lower()}.") from None
    return read_content(data, os.fspath(path))


def _read_text(text: str, suffix: str) -> Content:
    if not text.strip():
        raise InputError("The file is empty.")
    if syntax := recognition.syntax_of(text):
        return _read_syntax(text, syntax)
    if foreign := recognition.foreign_format(text, suffix):
        if project := marked_project(text):
            return _of_project(project, "necc figure")
        raise recognition.refusal(foreign)
    claimed = recognition.SUFFIXES.get(suffix)
    if not claimed:
        return _read_plain(text)
    # A list under the wrong suffix is still a list, but a damaged file must not pass for one.
    is_array = claimed == "json" and text.lstrip().startswith("[")
    if is_array or not any(mark in text for mark in ("{", "}", "[", "]", "</", "/>", '":')):
        try:
            content = _read_plain(text)
        except InputError:
            if is_array:
                raise
        else:
            if is_array or content.link_count > 1:
                return content
    return _read_syntax(text, claimed)


def _read_plain(text: str) -> Content:
    content = read_plain_text(text).finish()
    if not content.links and content.source is None and content.format == "edge list":
        raise InputError("The text holds no links. Write one a line, such as “s -> t”.")
    return content


def _read_syntax(text: str, syntax: recognition.Syntax) -> Content:
    if syntax != "json":
        return {"dot": read_dot, "gml": read_gml, "graphml": read_graphml}[syntax](text).finish()
    data = parse_json(text, "The project file" if '"necc"' in text[:200] else "The JSON file")
    if isinstance(data, dict) and data.get("format") == "necc":
        return _of_project(project_from_data(data), "necc project")
    return read_node_link(data if isinstance(data, dict | list) else {}).finish()


def _of_project(project: Project, format: str) -> Content:
    network = project.network
    links = tuple(Link(c.tail, c.head, place=c.id, id=c.id) for c in network.channels)
    return Content(format, network.nodes, links, source=network.source, project=project)
