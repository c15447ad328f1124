"""GEXF, as Gephi, networkx and graphology write it.

networkx's reader is not used: it expands XML entities, loses the order of edges, refuses mixed
directions and fails on attributes that necc has no use for.
"""

from xml.etree.ElementTree import Element

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.xml_text import ends_of, id_of, parse_xml


def read_gexf(text: str, draft: Draft) -> None:
    """Read a GEXF graph into the draft."""
    graph = parse_xml(text, "The GEXF file").find("graph")
    if graph is None:
        raise InputError("The GEXF file holds no <graph> element.")
    nodes, edges = _Attributes(graph, "node"), _Attributes(graph, "edge")
    for number, node in enumerate(graph.iter("node"), 1):
        values = nodes.values(node)
        if (position := node.find("position")) is not None:
            values["pos"] = f"{position.get('x')},{position.get('y')}"  # y grows upwards
        draft.add_declared_node(id_of(node), values, f"node {number}")
        if node.find("nodes") is not None or "pid" in values:
            draft.remark("A group was read as one more node, beside its members.")
    default = graph.get("defaultedgetype", "undirected")
    for number, edge in enumerate(graph.iter("edge"), 1):
        place, kind = f"edge {number}", edge.get("type", default).strip().lower()
        link = Link(*ends_of(edge.get, place), kind == "directed", place)
        draft.add_declared_link(link, edges.values(edge))
        if kind == "mutual":
            draft.remark("A mutual edge was read as undirected ({}).", place)
    if graph.get("mode") == "dynamic":
        draft.remark("The graph changes over time, and was read with the edges of all times.")


class _Attributes:
    """The attributes that are declared for nodes or for edges, with their defaults."""

    def __init__(self, graph: Element, owner: str) -> None:
        self._titles, self._defaults = {}, {}
        for attribute in graph.iterfind(f"attributes[@class='{owner}']/attribute"):
            title = self._titles[attribute.get("id")] = attribute.get("title", "").strip().lower()
            if title == "capacity" and (default := attribute.findtext("default")):
                self._defaults[title] = default

    def values(self, element: Element) -> dict[str, str]:
        """A node's or an edge's attributes by their titles, with defaults filled in."""
        values = self._defaults | element.attrib
        for value in element.iterfind("attvalues/attvalue"):
            key = value.get("for", value.get("id", ""))
            values[self._titles.get(key) or key] = value.get("value", "")
        return values
