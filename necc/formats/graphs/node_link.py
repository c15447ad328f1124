"""Node-link JSON, as networkx and D3 write it."""

from typing import Any

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.messages import error_at
from necc.formats.names import text_of

_OTHER_KINDS = {
    "features": "GeoJSON",
    "nbformat": "a Jupyter notebook",
    "adjacency": "networkx's adjacency JSON",
    "elements": "Cytoscape JSON",
}
_ENDS = (("source", "target"), ("from", "to"), ("tail", "head"))


def read_node_link(data: Any, draft: Draft) -> None:
    """Read parsed node-link JSON, or a bare list of links, into the draft."""
    data = {"edges": data} if isinstance(data, list) else data
    links = data.get("edges", data.get("links"))
    nodes = data.get("nodes", [])
    if not isinstance(links, list) or not isinstance(nodes, list):
        raise InputError(_refusal(data))
    keys = []
    for number, node in enumerate(nodes, 1):
        values = node if isinstance(node, dict) else {"id": node}
        name = values.get("id", values.get("name", values.get("key", number - 1)))
        keys.append(key := _key(name, f"node {number}", "id"))
        draft.add_declared_node(key, values, f"node {number}")
    directed = data.get("directed")
    if directed is None:
        readings = {"directed": "directed", "undirected": "undirected"}
        directed = draft.guess("links", "Each link", readings, quiet=True) == "directed"
    elif directed not in (True, False):
        raise InputError(f'"directed" must be true or false, not {directed!r:.40}.')
    # D3 and early networkx give each end as a place in the list of nodes.
    by_place = bool(nodes) and not any(isinstance(n, dict) and "id" in n for n in nodes)
    by_place = by_place and not any(key.isdigit() for key in keys)
    for number, link in enumerate(links, 1):
        place = f"link {number}"
        match link:
            case [tail, head]:
                link = {"source": tail, "target": head}
            case [tail, head, third]:
                attributes = third if isinstance(third, dict) else {"capacity": third}
                link = {"source": tail, "target": head} | attributes
        if not isinstance(link, dict):
            raise error_at(place, f"it must be an object, not {link!r:.40}.")
        ends = []
        for name in next((pair for pair in _ENDS if pair[0] in link), _ENDS[0]):
            end: Any = link.get(name)
            placed = by_place and type(end) is int and 0 <= end < len(keys)
            ends.append(keys[end] if placed else _key(end, place, name))
        add = draft.add_declared_link if nodes else draft.add_described_link
        add(Link(ends[0], ends[1], bool(directed), place), link)
    if isinstance(graph := data.get("graph"), dict):
        draft.source = text_of(graph.get("source"))


def _key(value: Any, place: str, name: str) -> str:
    """A node's id as text. A list is written as a tuple, and a missing id is an error."""
    if isinstance(value, list):  # a tuple in networkx, such as a grid's (0, 1)
        return f"({', '.join(_key(part, place, name) for part in value)})"
    if not (key := text_of(value)):
        raise error_at(place, f"its {name} is missing, or is neither text nor a number.")
    return key


def _refusal(data: dict[str, Any]) -> str:
    """The error message for JSON that is not node-link data, saying what it seems to be."""
    if "network" in data:
        return 'The project is damaged: it lacks "format": "necc".'
    kinds = (name for key, name in _OTHER_KINDS.items() if key in data)
    name = next(kinds, "JSON that is neither a necc project nor node-link data")
    return f'This is {name}, which necc does not read. Node-link data lists "edges" or "links".'
