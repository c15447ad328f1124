"""GraphML, as yEd, networkx, Gephi and the Topology Zoo write it.

networkx's reader is not used: it loses the order of edges, merges those that share an id, refuses
mixed directions and fails on values of the wrong type in attributes that necc has no use for.
"""

from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import Element
from xml.sax.saxutils import escape

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.figures.diagrams import as_drawn
from necc.formats.xml_text import ends_of, id_of, parse_xml
from necc.project import Project

_NODE_SIZE = 40
_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="source" for="graph" attr.name="source" attr.type="string"/>
  <key id="label" for="node" attr.name="label" attr.type="string"/>
  <key id="x" for="node" attr.name="x" attr.type="double"/>
  <key id="y" for="node" attr.name="y" attr.type="double"/>
  <key id="channel" for="edge" attr.name="channel" attr.type="string"/>
  <key id="shape" for="node" yfiles.type="nodegraphics"/>
  <key id="line" for="edge" yfiles.type="edgegraphics"/>
  <graph id="G" edgedefault="directed">"""


def read_graphml(text: str, draft: Draft) -> None:
    """Read a GraphML graph into the draft."""
    root = parse_xml(text, "The GraphML file")
    graphs = root.findall("graph")
    if root.tag != "graphml" or not graphs:
        raise InputError("The GraphML file holds no <graph> element.")
    chosen = graphs[draft.which_graph(len(graphs))]
    keys = _Keys(root)
    for number, node in enumerate(chosen.iter("node"), 1):
        draft.add_declared_node(id_of(node), _drawn(node) | keys.values(node), f"node {number}")
        if node.find("graph") is not None:
            name = draft.labels[node.attrib["id"].strip()]
            draft.remark("A group was read as one more node, beside its members ({}).", name)
    if next(chosen.iter("hyperedge"), None) is not None:
        raise InputError("The GraphML file has hyperedges, and a channel joins only two nodes.")
    directed = {
        edge: graph.get("edgedefault", "directed").strip().lower() != "undirected"
        for graph in chosen.iter("graph")
        for edge in graph.findall("edge")
    }
    for number, edge in enumerate(chosen.iter("edge"), 1):
        place, own = f"edge {number}", edge.get("directed", "").strip().lower()
        one_way = own in ("true", "1") if own else directed.get(edge, True)
        link = Link(*ends_of(edge.get, place), one_way, place)
        if (arrows := edge.find("data//Arrows")) is not None:  # as yEd draws it
            at_tail, at_head = (arrows.get(end, "none") != "none" for end in ("source", "target"))
            link = as_drawn(link, at_tail, at_head, draft)
        label = {"label": edge.findtext("data//EdgeLabel", "")}
        draft.add_declared_link(link, label | keys.values(edge))
    draft.source = keys.values(chosen).get("source")


def graphml_text(project: Project) -> str:
    """GraphML with one id for each parallel channel, and the shapes that yEd needs to draw it."""
    network = project.network
    ids = {node: f"n{index}" for index, node in enumerate(network.nodes)}
    lines = [_OPENING, f'    <data key="source">{ids[network.source]}</data>']
    for node in network.nodes:
        lines += [f'    <node id="{ids[node]}">', f'      <data key="label">{escape(node)}</data>']
        corner = ""
        if node in project.positions:
            x, y = project.positions[node]
            lines.append(f'      <data key="x">{x:.10g}</data><data key="y">{y:.10g}</data>')
            corner = f' x="{x - _NODE_SIZE / 2:.10g}" y="{y - _NODE_SIZE / 2:.10g}"'
        lines += [
            '      <data key="shape"><y:ShapeNode>'
            f'<y:Geometry{corner} width="{_NODE_SIZE}" height="{_NODE_SIZE}"/>'
            f'<y:NodeLabel>{_yed_label(node)}</y:NodeLabel><y:Shape type="ellipse"/>'
            "</y:ShapeNode></data>",
            "    </node>",
        ]
    for number, channel in enumerate(network.channels, 1):
        lines += [
            f'    <edge id="e{number}" source="{ids[channel.tail]}" target="{ids[channel.head]}">',
            f'      <data key="channel">{escape(channel.id)}</data>',
            '      <data key="line"><y:PolyLineEdge><y:Arrows source="none" target="standard"/>'
            f"<y:EdgeLabel>{_yed_label(channel.id)}</y:EdgeLabel></y:PolyLineEdge></data>",
            "    </edge>",
        ]
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _yed_label(name: str) -> str:
    """The name, escaped for use as a label in yEd."""
    # yEd renders a label that begins with <html> as HTML, unless something comes before it.
    return escape(f" {name}" if name.lower().startswith("<html") else name)


class _Keys:
    """The declared attributes, with their defaults."""

    def __init__(self, root: Element) -> None:
        self.names = {}
        self.defaults: dict[str, dict[str, str]] = {}
        for key in root.findall("key"):
            name = self.names[key.get("id")] = key.get("attr.name", "").strip().lower()
            if name in ("capacity", "weight") and (default := key.findtext("default")):
                self.defaults.setdefault(key.get("for", "all"), {})[name] = default

    def values(self, element: Element) -> dict[str, str]:
        """An element's <data> values by their names, with defaults filled in."""
        values = self.defaults.get("all", {}) | self.defaults.get(element.tag, {})
        for data in element.findall("data"):
            key = data.get("key", "")
            if data.text and data.text.strip():
                values[self.names.get(key) or key.lower()] = data.text.strip()
        return values


def _drawn(node: Element) -> dict[str, Any]:
    """The label and the centre of a yEd node."""
    values: dict[str, Any] = {}
    labels = (label.text for label in node.iterfind("data//NodeLabel") if label.text)
    if label := next(filter(str.strip, labels), None):
        values["label"] = label
    if (box := node.find("data//Geometry")) is not None:
        with suppress(ValueError):
            for axis, size in (("x", "width"), ("y", "height")):
                values[axis] = float(box.get(axis, "")) + float(box.get(size, 0)) / 2
    return values
