"""The Network page: drawing, typing and opening a network."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import Literal

from necc.errors import CycleError, NeccError
from necc.formats.text.edge_list import edge_list_text, network_from_edited_text
from necc.network import editing
from necc.network.graph import Network
from necc.network.receivers import is_served
from necc.project import Project
from necc.scenes.layout import layered_layout
from necc.scenes.panel import (
    Block,
    Button,
    Entry,
    FilePicker,
    Group,
    Heading,
    Menu,
    Options,
    Paragraph,
    row,
)
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, node_name, say
from necc.views import gallery, results
from necc.views.blocks import in_the_papers_terms
from necc.views.highlights import add_imaginary, label_with_symbols
from necc.views.page import Page, point
from necc.views.selection import Selection
from necc.views.state import Screen, State, TypedEdges
from necc.words import counted, listed

_TOOLS = {
    "move": "Drag a node, or click to select. Double-click for a new node.",
    "draw": "Click for a node. Drag from node to node for a channel.",
    "erase": "Click a node or a channel to delete it.",
}
_MOST_IN_WORDS = 16


class NetworkSelection(Selection, frozen=True):
    tool: Literal["move", "draw", "erase"] = "move"
    node: str | None = None
    channel: str | None = None


class NetworkPage(Page):
    shows_code = False
    selected: NetworkSelection

    def screen(self) -> Screen:
        network, tool = self.network, self.selected.tool
        text = self.state.typed.text if self.state.typed else edge_list_text(network)
        edges = Entry("Edge list: one channel per line", ("type",), text, lines=11, live=True)
        examples = Menu("Examples", gallery.example_buttons(has_code=False), "examples", False)
        panel: list[Block] = [
            *self._summary(),
            self._selected(),
            edges,
            row(examples, FilePicker("Open a file…", ("upload",)), Button("New", ("new",))),
            in_the_papers_terms(_DEFINITION),
        ]
        bar: list[Block] = [
            Options("Tool", ("set", "tool"), [(t, t.capitalize()) for t in _TOOLS], [tool]),
            Button("Tidy", ("lay_out",), tip="Lay the network out afresh"),
            Paragraph(_TOOLS[tool], "quiet"),
        ]
        return Screen(self._scene(), panel, bar, tool)

    @property
    def node(self) -> str | None:
        """The selected node, if the network still has it."""
        return self.selected.node if self.selected.node in self.network.node_index else None

    @property
    def channel(self) -> str | None:
        """The selected channel, if the network still has it."""
        return (
            self.selected.channel if self.selected.channel in self.network.channel_index else None
        )

    def _scene(self) -> Scene:
        """The network with its capacities, the selection, and any refused cycle marked."""
        scene = capacity_scene(self.scene(), self.rate)
        add_imaginary(scene, self.rate, ())
        label_with_symbols(scene, self.rate)
        if self.node:
            scene.mark_nodes([self.node], role="current")
        elif self.channel:
            scene.mark_channels([self.channel], current=True)
        links = set(pairwise([*self.state.cycle, *self.state.cycle[:1]]))
        closing = [e.id for e in self.network.channels if (e.tail, e.head) in links]
        scene.mark_channels(closing, "would be a cycle", role="error")
        scene.mark_nodes((n for n in self.state.cycle if n in self.network.node_index), role="bad")
        return scene

    def _summary(self) -> list[Block]:
        """A heading and a paragraph on the network's size and the nodes a message can reach."""
        network, capacity = self.network, results.capacities(self.network)
        if not capacity:
            hint = "With Draw, drag from it to an empty spot."
            return [Heading("So far there is only the source"), Paragraph(hint)]
        best, source = results.showcase_node(network), node_name(network.source)
        able = [node_name(node) for node, value in capacity.items() if value >= self.rate]
        reached = "every node" if len(able) == len(capacity) else listed(able, 5) or "no node"
        paths = counted(capacity[best], "path", "separate paths")
        return [
            Heading(f"The source {source} reaches {node_name(best)} along {paths}"),
            Paragraph(
                say(
                    "There are {} and {}, and a channel carries one symbol at a time. So a node "
                    "with $C$ separate paths can hear $C$ symbols. A message of $ω$ = {} "
                    "can reach {}.",
                    counted(len(network.nodes), "node"),
                    counted(len(network.channels), "channel"),
                    counted(self.rate, "symbol"),
                    reached,
                )
            ),
        ]

    def _selected(self) -> Block:
        """The controls that select a node or a channel, and edit or delete it."""
        network, node, channel = self.network, self.node, self.channel
        options: list[tuple[list[str] | None, Text]] = [(None, "nothing")]
        options += [(["node", n], f"node {name(n)}") for n in network.nodes]
        options += [(["channel", e], f"channel {name(e)}") for e in network.channel_index]
        chosen = ["node", node] if node else ["channel", channel] if channel else None
        blocks: list[Block] = [Options("Selected", ("pick",), options, [chosen], "list")]
        if node:
            blocks += [
                Entry("Name", ("rename", node), node, width=6, labelled=False),
                Button("Make source", ("source", node), enabled=node != network.source),
            ]
        if chosen:
            blocks.append(Button("Delete", ("delete",)))
        return Group(blocks)

    def on_pick(self, picked: list[str] | None) -> State:
        """Select from a list, by ["node", name] or ["channel", id]."""
        return self.on_blank().select(**({picked[0]: picked[1]} if picked else {}))

    def on_node(self, node: str, additive: bool = False) -> State:
        return self.state.select(node=node, channel=None)

    def on_channel(self, channel: str) -> State:
        return self.state.select(node=None, channel=channel)

    def on_blank(self) -> State:
        return self.state.select(node=None, channel=None)

    def on_add_node(self, x: float, y: float, tail: str | None = None) -> State:
        """Add a node at a point, and a channel to it from `tail` if that is given."""
        network, node = editing.with_node(self.network)
        if tail is not None:
            network = editing.with_channel(network, tail, node)
        positions = {**self.project.positions, node: point(x, y)}
        project = replace(_edited(self.project, network), positions=positions)
        return self.state.edit(project).select(node=node, channel=None)

    def on_add_channel(self, tail: str, head: str) -> State:
        """Add a channel, or name the cycle that it would close."""
        try:
            return self._with_network(editing.with_channel(self.network, tail, head))
        except CycleError as error:
            route = " → ".join(map(name, [*error.cycle[:_MOST_IN_WORDS], "…"][: len(error.cycle)]))
            text = say(
                "A channel from {} to {} would close the cycle {} → {}, so it was not added.",
                name(tail),
                name(head),
                route,
                name(head),
            )
            return replace(self.state.tell(text, tone="bad"), cycle=error.cycle)

    def on_erase(self, node: str | None, channel: str | None) -> State:
        """Remove a node with its channels, or else one channel."""
        if node is not None:
            return self._with_network(editing.without_node(self.network, node))
        return (
            self._with_network(editing.without_channel(self.network, channel))
            if channel
            else self.state
        )

    def on_delete(self) -> State:
        """Remove the selected node or channel."""
        return self.on_erase(self.node, self.channel).select(node=None, channel=None)

    def on_rename(self, old: str, new: str) -> State:
        """Give a node a new name."""
        new = new.strip()
        if not new:
            text = say("A node needs a name, so {} keeps the one it has.", name(old))
            return self.state.tell(text, tone="bad")
        network = editing.renamed(self.network, old, new)
        state = self.state.edit(self.project.with_network(network, {old: new}))
        return state.select(node=new) if self.node == old else state

    def on_source(self, node: str) -> State:
        """Make a node the source, or say why it cannot be one."""
        network = self.network
        if incoming := network.incoming(node):
            return self.state.tell(
                say(
                    "A source has no incoming channels, but {} has {}.",
                    name(node),
                    listed([*map(name, incoming)]),
                ),
                row(
                    Button(
                        say("Turn channels to lead away from {}", name(node)),
                        ("reorient", node),
                        "primary",
                    )
                ),
            )
        return self._with_network(Network(node, network.nodes, network.channels))

    def on_lay_out(self) -> State:
        """Place all nodes afresh, in layers."""
        return self.state.edit(replace(self.project, positions=layered_layout(self.network)))

    def on_type(self, text: str) -> State:
        """Take the network from the edge list as the user has typed it."""
        base = self.state.typed.base if self.state.typed else self.project
        try:
            state = self.state.edit(_retyped(base, network_from_edited_text(text, base.network)))
        except NeccError as error:
            state = self.state.tell(f"{error} The network stays as it was.", tone="bad")
            state = replace(state, cycle=error.cycle if isinstance(error, CycleError) else ())
        return replace(state, typed=TypedEdges(text, base))

    def _with_network(self, network: Network) -> State:
        if network == self.network:
            return self.state
        return self.state.edit(_edited(self.project, network))


def _edited(project: Project, network: Network) -> Project:
    """The project with the edited network, and without its title if that was an example's."""
    is_example = any(project.title == example.title for example in gallery.EXAMPLES.values())
    return replace(project.with_network(network), title="" if is_example else project.title)


def _retyped(project: Project, typed: Network) -> Project:
    """The project after its edge list was edited: a renamed node, an edit or a new network."""
    old = project.network
    if typed == old:
        return project
    edges = [(channel.tail, channel.head) for channel in typed.channels]
    gone, new = set(old.nodes) - set(typed.nodes), set(typed.nodes) - set(old.nodes)
    if len(gone) == len(new) == 1:
        names = {gone.pop(): new.pop()}
        renamed = editing.renamed(old, *names, *names.values())
        if (renamed.source, [e[1:] for e in renamed.channels]) == (typed.source, edges):
            return project.with_network(renamed, names)
    kept = len(set(typed.channels) & set(old.channels))
    are_named = not all(re.fullmatch("e[0-9]+", channel.id) for channel in typed.channels)
    if are_named or (kept and (project.code or 2 * kept >= len(edges))):
        return _edited(project, typed)
    # It is another network, with no coefficients to keep, so the channels count from e1 again.
    fresh = Network.from_edges(edges, typed.source, typed.nodes)
    return _edited(replace(project, code=None), fresh)


def capacity_scene(scene: Scene, rate: int) -> Scene:
    """Every node with its C_t, and a ring where that reaches the rate."""
    capacity = results.capacities(scene.network)
    for node, value in capacity.items():
        badge = say("$C$={}", value) if len(capacity) <= _MOST_IN_WORDS else str(value)
        scene.mark_nodes([node], badge=badge, tip=f"{node}: capacity {value}")
    scene.mark_nodes([scene.network.source], "source", role="shaded")
    served = [node for node, value in capacity.items() if is_served("multicast", value, rate)]
    scene.mark_nodes(served, say("$C ≥ ω$"), ringed=True)
    scene.mark_nodes((n for n, value in capacity.items() if not value), "out of reach", faint=True)
    return scene


_DEFINITION = say(
    "A network is an acyclic directed graph with one source. Each channel carries one symbol at a "
    "time, and channels may be parallel. $C_t$ is the size of a minimum cut between the source "
    "and $t$: the fewest channels whose removal leaves no path from one to the other."
)
