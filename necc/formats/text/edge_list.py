"""The edge list that necc writes, and that the user edits beside the drawing."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from itertools import count

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.messages import error_at
from necc.formats.names import clean_name
from necc.formats.text.markup import with_names_protected, without_markup
from necc.formats.text.typed_lines import read_typed_lines
from necc.formats.text_encoding import file_text
from necc.network.graph import Channel, Network
from necc.network.parts import evident_source
from necc.project import Project
from necc.words import listed

_PLAIN = re.compile(r"(?!\d+\.\d)\w(?:[\w.′']|-(?=\w))*")


def edge_list_text(network: Network) -> str:
    """One channel on each line, then the nodes that have none. The source is named unless evident.

    >>> print(edge_list_text(Network.from_edges([("s", "New York"), ("s", "t")])), end="")
    s -> "New York"
    s -> t
    """
    heads = {channel.head for channel in network.channels}
    linked = heads | {channel.tail for channel in network.channels}
    lines = [
        f"{_quoted_if_needed(c.tail)} -> {_quoted_if_needed(c.head)}" for c in network.channels
    ]
    lines += [_quoted_if_needed(node) for node in network.nodes if node not in linked]
    if not heads or len(heads) < len(network.nodes) - 1:
        lines.insert(0, f"source: {_quoted_if_needed(network.source)}")
    return "\n".join(lines) + "\n"


def project_edge_list(project: Project) -> str:
    return edge_list_text(project.network)


def network_from_edited_text(text: str, previous: Network) -> Network:
    """The network in an edited list. What was in `previous` keeps its id and its place."""
    from necc.network.orienting import cycle_error  # which imports networkx

    draft = Draft("edge list")
    text = with_names_protected(file_text(text, draft), draft)
    read_typed_lines(without_markup(text), draft, is_file=False)
    if not draft.labels:
        raise InputError("The list is empty. Write one channel on each line, such as “s -> t”.")
    content = draft.finish()
    for link in content.links:
        if not link.directed:
            raise error_at(link.place, "a channel has one direction. Write it as “a -> b”.")
    if cycle := cycle_error(content.links):
        raise cycle
    heads = {link.head for link in content.links}
    roots = [node for node in content.nodes if node not in heads]
    source = content.source or (
        previous.source if previous.source in roots else evident_source(roots, set())
    )
    if source is None:
        raise InputError(
            f"{listed(roots)} have no incoming channels. Say which is the source, with a line "
            f"such as “source: {_quoted_if_needed(roots[0])}”."
        )
    for link in content.links:
        if link.head == source:
            raise error_at(link.place, f"no channel may lead into the source {source}.")
    nodes = sorted(content.nodes, key=lambda n: previous.node_index.get(n, len(previous.nodes)))
    return Network(source, tuple(nodes), _channels(content.links, previous))


def _channels(links: Sequence[Link], previous: Network) -> tuple[Channel, ...]:
    """The links as channels, each with its typed id, its previous id or a new one."""
    uses = Counter(link.id for link in links)
    typed = [link.id if uses[link.id] == 1 else None for link in links]
    known: defaultdict[tuple[str, str], deque[str]] = defaultdict(deque)
    for channel in previous.channels:
        if uses[channel.id] != 1:
            known[channel.tail, channel.head].append(channel.id)
    kept = [
        name or (ids.popleft() if (ids := known[link.tail, link.head]) else None)
        for name, link in zip(typed, links, strict=True)
    ]
    # A removed channel's id is not handed on in the same edit: its coefficients would go with it.
    taken = {*previous.channel_index, *uses}
    free = (name for number in count(1) if (name := f"e{number}") not in taken)
    return tuple(
        Channel(name or next(free), link.tail, link.head)
        for name, link in zip(kept, links, strict=True)
    )


def _quoted_if_needed(name: str) -> str:
    """A name as an edge list writes it: in quotes unless it is plain."""
    if _PLAIN.fullmatch(name) and clean_name(name) == name:
        return name
    if '"' in name and "'" not in name:
        return f"'{name}'"
    return '"' + name.replace('"', '""') + '"'
