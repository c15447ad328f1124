"""GML. networkx's reader refuses repeated labels and edges, which real files are full of."""

import re
from typing import Any, NamedTuple

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import Draft, Link, unescaped
from necc.formats.figures.diagrams import as_drawn
from necc.formats.messages import check_count, check_depth, error_at

_TOKEN = re.compile(r'#[^\n]*+|"(?:[^"\\]|\\"(?![ \t]*+[\n\]])|\\)*+"|[\[\]"]|[^\s\[\]"]++')
_KEY = re.compile(r"[A-Za-z_][\w.-]*")


class _Entry(NamedTuple):
    key: str
    value: Any
    """Text, or a list of entries."""
    line: int


def read_gml(text: str, draft: Draft) -> None:
    """Read a GML graph into the draft."""
    graphs = _groups(_parsed(text), "graph")
    if not graphs:
        raise InputError("The GML file holds no “graph [ … ]”.")
    entries = graphs[draft.which_graph(len(graphs))].value
    for node in _groups(entries, "node"):
        values = _values(node.value)
        key = values.get("id", values.get("label"))
        for graphics in _groups(node.value, "graphics"):
            values = _values(graphics.value) | values
        draft.add_declared_node(key, values, f"line {node.line}")
    directed = _values(entries).get("directed", "0").lower() in ("1", "1.0", "true")
    for edge in _groups(entries, "edge"):
        values, place = _values(edge.value), f"line {edge.line}"
        for end in ("source", "target"):
            if end not in values:
                raise error_at(place, f"the edge has no {end}.")
        link = Link(values["source"], values["target"], directed, place)
        for graphics in _groups(edge.value, "graphics")[:1]:
            link = _with_arrows(link, _values(graphics.value), draft)
        draft.add_declared_link(link, values)


def _with_arrows(link: Link, graphics: dict[str, str], draft: Draft) -> Link:
    """The link, directed by the arrowheads in its `graphics` if that mentions any."""
    # yEd names the arrowhead at each end. Other programs say which ends have one.
    if not graphics.keys() & {"arrow", "sourcearrow", "targetarrow"}:
        return link
    ends = graphics.get("arrow")
    at_tail = ends in ("first", "both") or graphics.get("sourcearrow", "none") != "none"
    at_head = ends in ("last", "both") or graphics.get("targetarrow", "none") != "none"
    return as_drawn(link, at_tail, at_head, draft)


def _groups(entries: list[_Entry], key: str) -> list[_Entry]:
    """The entries with this key that hold a bracketed list."""
    return [entry for entry in entries if entry.key == key and isinstance(entry.value, list)]


def _values(entries: list[_Entry]) -> dict[str, str]:
    """The entries that hold a plain value, by key."""
    return {entry.key: entry.value for entry in entries if isinstance(entry.value, str)}


def _parsed(text: str) -> list[_Entry]:
    """Parse GML into its top-level entries, each a key with a text or a list of entries."""
    opened = [_Entry("", [], 1)]
    key, line, position = None, 1, 0
    for count, match in enumerate(_TOKEN.finditer(text)):
        check_count(count, 2 * limits.FILE_PARTS)
        token = match[0]
        line, position = line + text.count("\n", position, match.start()), match.start()
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(opened) > 1:
            opened.pop()
        elif key is None and _KEY.fullmatch(token):
            key = token.lower()
        elif key is None or token in ("]", '"'):
            wanted = f"a value for {key:.40}" if key else "a key"
            raise InputError(
                f"The GML file is damaged at line {line}: {token!r:.40} stands where {wanted} "
                "should."
            )
        else:
            entry = _Entry(key, [] if token == "[" else _text(token), line)
            opened[-1].value.append(entry)
            key = None
            if token == "[":
                opened.append(entry)
            check_depth(len(opened), "The GML file")
    if key or len(opened) > 1:
        raise InputError(f"The GML file is damaged at line {line}: it ends too soon.")
    return opened[0].value


def _text(token: str) -> str:
    """A GML value as text, without its quotes and escapes."""
    if token[0] != '"':
        return re.sub(r"^([0-9]+)\.0*$", r"\1", token)
    return unescaped(token[1:-1].replace('\\"', '"'))
