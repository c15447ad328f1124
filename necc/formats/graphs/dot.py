"""DOT, read by Graphviz itself.

Its parser is C that prints its errors, keeps state after a failure and expands `{…} -> {…}`
without bound. So it runs in a process of its own, with limits on time and memory.
"""

import json
import re
import subprocess
import sys
import tempfile
from typing import Any

from necc.core import graphviz, limits
from necc.errors import InputError, LimitError
from necc.formats.content import Draft, Link, unescaped
from necc.formats.figures.diagrams import as_drawn
from necc.formats.graphs import dot_process
from necc.formats.messages import check_depth
from necc.network.graph import check_size
from necc.project import Project

_EXHAUSTED = "out of time or memory"
_BRACES = re.compile(r'"(?:[^"\\]|\\.)*+"?|//[^\n]*+|/\*.*?(?:\*/|\Z)|[{}]', re.DOTALL)
_STRING_OR_COMMENT = re.compile(r'"(?:[^"\\]|\\.)*+"?|//[^\n]*+|^#[^\n]*+', re.MULTILINE)
_DOT_ONLY = re.compile(r"\[ *+\w++ *+=|-> *+\{ *+\w|\w *+\} *+->|^ *+rankdir *+=", re.MULTILINE)
_ID = r"\s*+(?:[^\W\d]\w*+|\d++)\s*+"
_STATEMENT = re.compile(rf"{_ID}(?:(?:->|--|=){_ID})*+|\s*+(?:subgraph\b{_ID})?")
_NO_COLOUR = re.compile("invis|none|transparent|#[0-9a-f]{6}00", re.IGNORECASE)
_PLAIN = re.compile(
    r"(?!(?:node|edge|(?:di|sub)?graph|strict)$)[a-z_]\w*", re.ASCII | re.IGNORECASE
)


def read_dot(text: str, draft: Draft) -> None:
    """Read a DOT graph into the draft."""
    ends = _graph_ends(text)
    start = [0, *ends][draft.which_graph(max(len(ends), 1))]
    graph = _parsed("\n" * text.count("\n", 0, start) + text[start:])
    check_size(*graph["counts"])
    edges = [edge for edge in graph["edges"] if _is_used(edge[2], _place(edge), draft)]
    linked = {end for edge in edges for end in edge[:2]}
    has_markup = bool(re.search(r"label\s*+=\s*+<", text))
    for key, values in graph["nodes"]:
        if key in linked or _is_used({"style": values.get("style", "")}, f"node {key:.30}", draft):
            draft.add_described_node(key, values | {"label": _label(key, values, has_markup)})
        if key in linked and "invis" in values.get("style", ""):
            draft.remark("Invisible nodes that an edge ends in were kept ({}).", f"{key:.30}")
    for edge in edges:
        tail, head, values = edge
        arrows = values.get("dir", "forward" if graph["directed"] else "none")
        at_tail = arrows in ("back", "both") and values.get("arrowtail") != "none"
        at_head = arrows in ("forward", "both") and values.get("arrowhead") != "none"
        link = as_drawn(Link(tail, head, graph["directed"], _place(edge)), at_tail, at_head, draft)
        draft.add_described_link(link, values | {"channel": _shown(values.get("channel", ""))})
    if graph["strict"]:
        draft.note("The graph is “strict”, so an edge that is repeated counts once.")
    draft.source = graph["source"]


def is_dot_body(text: str) -> bool:
    """Whether the text is DOT's statements without the “digraph { }” around them."""
    if not _DOT_ONLY.search(text):
        return False
    plain = re.sub(r"\[[^\[\]]*+\]", "", _STRING_OR_COMMENT.sub(_blanked, text))
    plain = re.sub(r"(?<=->)\s*+\{[\w\s,]*+\}|\{[\w\s,]*+\}(?=\s*+->)", "x", plain)
    return all(map(_STATEMENT.fullmatch, re.split(r"[;\n{}]", plain)))


def _blanked(match: re.Match[str]) -> str:
    """A quoted string as one letter, and anything else that was matched as nothing."""
    return "x" if match[0].startswith('"') else ""


def _place(edge: list[Any]) -> str:
    """An edge as an error message names it."""
    return f"the edge from {edge[0]:.30} to {edge[1]:.30}"


def _is_used(values: dict[str, str], what: str, draft: Draft) -> bool:
    """Whether an edge or a node is part of the network. Invisible ones only steer the layout."""
    if "invis" not in values.get("style", "") and not _NO_COLOUR.fullmatch(values.get("color", "")):
        return True
    subject = f"Anything invisible, such as {what},"
    readings = {"ignored": "a hint for the layout", "used": "part of the network"}
    return draft.guess("invisible", subject, readings) == "used"


def dot_text(project: Project) -> str:
    """A project's network as a DOT file."""
    network = project.network
    ids = {}
    for index, node in enumerate(network.nodes):
        # An id cannot end in a backslash or begin with %, so such a name is in the label alone.
        awkward = "\\" in node or node[0] in "%#"
        ids[node] = node if _PLAIN.fullmatch(node) else _quoted(f"#{index}" if awkward else node)
    lines = ["digraph {", f"  source={ids[network.source]}"]
    for node in network.nodes:
        values = [f"label={_as_label(node)}"] if re.search(r"^[%#]|[\\&]", node) else []
        if node in project.positions:
            x, y = project.positions[node]
            values.append(f'pos="{x:.10g},{0 - y:.10g}"')
        lines.append(f"  {ids[node]}" + (f" [{', '.join(values)}]" if values else ""))
    for channel in network.channels:
        name = _as_label(channel.id)
        lines.append(f"  {ids[channel.tail]} -> {ids[channel.head]} [label={name}, channel={name}]")
    return "\n".join([*lines, "}", ""])


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '\\"') + '"'


def _as_label(name: str) -> str:
    """A name as a quoted DOT label that shows it unchanged."""
    return _quoted(name.replace("&", "&amp;").replace("\\", "\\\\"))


def _shown(label: str, key: str = "") -> str:
    """A label as Graphviz shows it."""
    escapes = {"\\": "\\", "n": "\n", "l": "\n", "r": "\n", "N": key}
    return unescaped(re.sub(r"\\(.)", lambda match: escapes.get(match[1], match[0]), label))


def _label(key: str, values: dict[str, str], has_markup: bool) -> str:
    """The text that Graphviz would show for a node with these attributes."""
    label = values.get("label", "\\N")
    if label == "\\N" or (values.get("shape", "").endswith("record") and re.search("[|<{]", label)):
        return key
    if has_markup and re.search(r"</\w+>|/>", label):  # pygraphviz hides which labels are HTML
        return unescaped(re.sub(r"<[^<>]*+>", lambda tag: _tag_gap(tag[0]), label))
    return _shown(label, key)


def _tag_gap(tag: str) -> str:
    """What an HTML tag in a label leaves behind: a line break or nothing."""
    return "\n" if re.match(r"<(?:br|/td)", tag, re.IGNORECASE) else ""


def _graph_ends(text: str) -> list[int]:
    """The position after each graph in a file, which may hold several."""
    depth, ends = 0, []
    for match in _BRACES.finditer(text):
        depth += (match[0] == "{") - (match[0] == "}")
        if match[0] == "}" and depth == 0:
            ends.append(match.end())
        check_depth(depth, "The DOT file")
    return ends


def _parsed(text: str) -> Any:
    """The graph as dot_process.py describes it."""
    graph, errors = _parsed_by_viz_js(text) if graphviz.viz_js else _parsed_in_process(text)
    if match := re.search(r"syntax error in line (\d+)(?: near '(.*)')?", errors):
        near = f", near {match[2]!r:.40}" if match[2] else ": something is not closed"
        raise InputError(f"The DOT file has a syntax error at line {match[1]}{near}.")
    if graph:
        return graph
    if "memory" in errors.lower():
        raise LimitError(
            f"The DOT file expands to far more than the limit of {limits.CHANNELS:,} channels, "
            "or has too many attributes for Graphviz to read in bounded time and memory."
        )
    raise InputError("Graphviz finds no graph in the DOT file.")


def _parsed_in_process(text: str) -> tuple[Any, str]:
    """The graph, or None, and Graphviz's messages."""
    bounds = map(str, (limits.NODES, limits.CHANNELS, limits.DOT_MEMORY_BYTES))
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as messages:
        source.write(text.encode(errors="replace"))
        source.seek(0)
        try:
            process = subprocess.run(
                [sys.executable, "-P", dot_process.__file__, *bounds],
                stdin=source,
                stdout=subprocess.PIPE,
                stderr=messages,
                timeout=limits.DOT_SECONDS,
            )
        except subprocess.TimeoutExpired:
            return None, _EXHAUSTED
        messages.seek(0)
        errors = messages.read(limits.FILE_BYTES).decode(errors="replace")
    graph = json.loads(process.stdout) if process.returncode == 0 else None
    return graph, errors + _EXHAUSTED * (process.returncode < 0)


def _parsed_by_viz_js(text: str) -> tuple[Any, str]:
    """The same in the browser, where Graphviz has a worker of its own and no files to open."""
    assert graphviz.viz_js
    # The text is decoded already, so a "charset" in it must not be applied again.
    result = graphviz.viz_js(re.sub(r"\bcharset(?=\"?\s*=)", "encoding", text), "nop", "dot_json")
    if result is None:
        return None, _EXHAUSTED
    errors = "\n".join(error["message"] for error in result["errors"])
    if not result.get("output"):
        return None, errors
    # An attribute may be named like one of Graphviz's own keys, which come first.
    graph = json.loads(result["output"], strict=False, object_pairs_hook=lambda p: dict(p[::-1]))
    objects, edges = graph.get("objects", []), graph.get("edges", [])
    nodes = objects[graph["_subgraph_cnt"] :]

    def values(item: dict[str, str], names: tuple[str, ...]) -> dict[str, str]:
        return {name: item[name] for name in names if item.get(name)}

    return {
        "counts": (len(nodes), len(edges)),
        "directed": graph["directed"],
        "strict": graph["strict"],
        "source": graph.get("source") or None,
        "nodes": [(node["name"], values(node, dot_process.NODE_ATTRIBUTES)) for node in nodes],
        "edges": [
            (
                objects[edge["tail"]]["name"],
                objects[edge["head"]]["name"],
                values(edge, dot_process.EDGE_ATTRIBUTES),
            )
            for edge in edges
        ],
    }, errors
