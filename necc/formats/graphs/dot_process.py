"""The script in which Graphviz parses a DOT file: text in, JSON out, errors on standard error.

It runs as a process of its own, and imports nothing of necc's. It never lays the graph out, so no
attribute can make Graphviz open a file.
"""

import json
import os
import sys
from contextlib import suppress
from typing import Any

NODE_ATTRIBUTES = ("label", "shape", "pos", "style")
EDGE_ATTRIBUTES = (
    "capacity",
    "weight",
    "channel",
    "label",
    "dir",
    "arrowhead",
    "arrowtail",
    "style",
    "color",
)


def main(most_nodes: int, most_edges: int, memory: int) -> None:
    """Parse standard input with Graphviz within these limits, and print the graph as JSON."""
    from pygraphviz import graphviz as gv

    with suppress(ImportError, OSError, ValueError):  # only Linux has both
        import resource

        with open("/proc/self/statm") as sizes:
            in_use = int(sizes.read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (in_use + memory, in_use + memory))

    def values(item: Any, names: tuple[str, ...]) -> dict[str, str]:
        found = {name: gv.agget(item, name.encode()) for name in names}
        return {name: _text(value) for name, value in found.items() if value}

    graph = gv.agread(sys.stdin.buffer, None)
    nodes = []
    edges: list[tuple[Any, ...]] = []
    if gv.agnnodes(graph) <= most_nodes and gv.agnedges(graph) <= most_edges:
        for node in _each(gv.agfstnode, gv.agnxtnode, graph):
            nodes.append((_text(gv.agnameof(node)), values(node, NODE_ATTRIBUTES)))
            for edge in _each(gv.agfstout, gv.agnxtout, graph, node):
                ends = [_text(gv.agnameof(end)) for end in (node, gv.aghead(edge))]
                edges.append((_sequence(edge), *ends, values(edge, EDGE_ATTRIBUTES)))
    edges.sort(key=lambda edge: edge[0])
    described = {
        "counts": (gv.agnnodes(graph), gv.agnedges(graph)),
        "directed": bool(gv.agisdirected(graph)),
        "strict": bool(gv.agisstrict(graph)),
        "source": values(graph, ("source",)).get("source"),
        "nodes": nodes,
        "edges": [edge[1:] for edge in edges],
    }
    print(json.dumps(described), flush=True)
    os._exit(0)  # freeing a large graph takes as long as reading it


def _each(first: Any, following: Any, graph: Any, *start: Any) -> Any:
    """Iterate with a pair of Graphviz's functions for the first and the next item."""
    with suppress(StopIteration):
        item = first(graph, *start)
        while item is not None:
            yield item
            item = following(graph, item)


def _sequence(edge: Any) -> int:
    """The edge's place in the file: cgraph.h's AGSEQ, a macro that pygraphviz does not wrap.

    No public function gives it, so requirements.txt bounds pygraphviz's version.
    """
    import ctypes

    return ctypes.c_uint32.from_address(int(edge)).value >> 4


def _text(value: bytes | str) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else value


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
