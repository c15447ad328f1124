"""The base of the pages that look at one receiver and one error pattern, picked by clicking."""

from collections.abc import Sequence
from typing import Literal

from necc.core.lazy import cached_property
from necc.network.graph import Receiver
from necc.scenes.panel import Block, Button, Caption, Menu, Options
from necc.scenes.scene import Scene
from necc.scenes.text import Text, receiver_name, say
from necc.views import results
from necc.views.blocks import name_picker
from necc.views.highlights import mark_receiver
from necc.views.page import Page
from necc.views.plain_words import capitalised, errors_on
from necc.views.selection import Selection, among, toggled
from necc.views.state import State

_SORTS = {"node": "One node", "nodes": "Several, pooling", "channels": "A set of channels"}


class ReceiverSelection(Selection, frozen=True):
    sort: Literal["node", "nodes", "channels"] = "node"
    nodes: tuple[str, ...] = ()
    observed: tuple[str, ...] = ()
    pattern: tuple[str, ...] | None = None
    primary: bool = False


class ReceiverPage(Page):
    selected: ReceiverSelection

    @cached_property
    def receiver(self) -> Receiver:
        """The receiver that the user has selected, or else the page's example."""
        network = self.network
        channels = among(network.channel_index, self.selected.observed)
        if self.sort == "channels" and channels:
            return Receiver(channels=tuple(channels))
        nodes = among(network.nodes, set(self.selected.nodes) - {network.source})
        return Receiver(tuple(nodes)) if nodes else self.example_receiver()

    def example_receiver(self) -> Receiver:
        """The receiver until the user picks one."""
        return Receiver((results.showcase_node(self.network),))

    @property
    def sort(self) -> str:
        """Which sort of receiver the user is selecting, such as a set of channels."""
        return self.selected.sort

    @property
    def who(self) -> Text:
        """The receiver's name, for use in sentences."""
        return receiver_name(self.receiver)

    @property
    def letter(self) -> Text:
        """What stands for the receiver in a subscript."""
        if self.receiver.channels:
            return say("$ξ$")
        return say("$T$") if len(self.receiver.nodes) > 1 else say("$t$")

    @cached_property
    def capacity(self) -> int:
        return self.network.capacity(self.receiver)

    @cached_property
    def upstream(self) -> tuple[str, ...]:
        """The channels on some path into the receiver."""
        return self.network.upstream(self.receiver)

    @cached_property
    def pattern(self) -> list[str]:
        """The selected error pattern ρ, or else the page's example."""
        if self.selected.pattern is not None:
            return among(self.network.channel_index, self.selected.pattern)
        return list(self.example_pattern())

    def example_pattern(self) -> Sequence[str]:
        """The error pattern to show until the user selects one."""
        return ()

    def receiver_scene(self) -> Scene:
        """The network with the receiver marked, and all that cannot reach it dimmed."""
        scene = self.scene(faint=True)
        scene.mark_channels(self.upstream)
        mark_receiver(scene, self.receiver)
        return scene

    def receiver_menu(self) -> Menu:
        """The menu for choosing the receiver's nodes or channels."""
        network = self.network
        if self.sort == "channels":
            ids = list(network.channel_index)
            picker = name_picker("Observed channels", ("observe",), ids, self.receiver.channels)
        else:
            nodes = [node for node in network.nodes if node != network.source]
            picker = name_picker("Nodes", ("node",), nodes, self.receiver.nodes)
        sorts = Options("Sort of receiver", ("sort",), list(_SORTS.items()), [self.sort])
        return Menu(say("Receiver {}", self.who), [sorts, picker], "receiver")

    def pattern_menu(self) -> Menu:
        """The menu for choosing the channels that have errors."""
        blocks: list[Block] = [
            Caption("Channels with errors"),
            name_picker(
                "Channels with errors", ("erring",), list(self.network.channel_index), self.pattern
            ),
            Button("Clear", ("set", "pattern", []), enabled=bool(self.pattern)),
        ]
        return Menu(capitalised(errors_on(self.pattern)), blocks, "pattern")

    def observing(self, nodes: Sequence[str], channels: Sequence[str]) -> State:
        """The state with another receiver."""
        sort = "channels" if channels else None
        return self.state.select(sort=sort, nodes=[*nodes], observed=[*channels])

    def on_sort(self, sort: str) -> State:
        """Make the receiver one node, a collection of nodes or a set of channels."""
        if sort == "channels":
            return self.state.select(sort=sort, observed=[*self.network.observed(self.receiver)])
        nodes = self.receiver.nodes[: 1 if sort == "node" else None]
        return self.state.select(sort=sort, nodes=[*nodes])

    def on_node(self, node: str, additive: bool = False) -> State:
        if node == self.network.source:
            return self.state.tell("The source is no receiver. Click any other node.")
        if additive or self.sort == "nodes":
            nodes = toggled(self.receiver.nodes, node) or [node]
            return self.state.select(sort=self.sort if self.sort == "nodes" else None, nodes=nodes)
        return self.state.select(sort=None, nodes=[node])

    def on_observe(self, channel: str) -> State:
        """Add a channel to those that the receiver observes, or take it out."""
        observed = toggled(self.network.observed(self.receiver), channel) or [channel]
        return self.state.select(sort="channels", observed=observed)

    def on_erring(self, channel: str) -> State:
        """Add a channel to the error pattern ρ, or take it out."""
        return self.state.select(pattern=toggled(self.pattern, channel))
