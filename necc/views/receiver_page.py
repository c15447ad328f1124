"""The base of the pages that look at one receiver and one error pattern, picked by clicking."""

from collections.abc import Sequence
from typing import Literal

from necc.lazy import cached_property
from necc.network.graph import Receiver
from necc.scenes.panel import Block, Button, Caption, Menu, Options
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name_set, receiver_name, say
from necc.views import results
from necc.views.blocks import name_picker
from necc.views.marks import mark_receiver
from necc.views.page import Page
from necc.views.selection import Selection, among, toggled
from necc.views.state import State

_SORTS = {"node": "One node", "nodes": "A collection", "channels": "A set of channels"}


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
        network = self.network
        channels = among(network.channel_index, self.selected.observed)
        if self.sort == "channels" and channels:
            return Receiver(channels=tuple(channels))
        nodes = among(network.nodes, set(self.selected.nodes) - {network.source})
        return Receiver(tuple(nodes or [self.example_node()]))

    def example_node(self) -> str:
        """The receiver until the user picks one."""
        return results.showcase_node(self.network)

    @property
    def sort(self) -> str:
        return self.selected.sort

    @property
    def who(self) -> Text:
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
        return self.network.upstream(self.receiver)

    @cached_property
    def pattern(self) -> list[str]:
        """ρ. Until the user picks one, it is the page's own example."""
        if self.selected.pattern is not None:
            return among(self.network.channel_index, self.selected.pattern)
        return list(self.example_pattern())

    def example_pattern(self) -> Sequence[str]:
        return ()

    def receiver_scene(self) -> Scene:
        """The network with the receiver marked, and all that cannot reach it dimmed."""
        scene = self.scene(faint=True)
        scene.mark_channels(self.upstream)
        mark_receiver(scene, self.receiver)
        return scene

    def receiver_menu(self) -> Menu:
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
        blocks: list[Block] = [
            Caption("Channels with errors"),
            name_picker(
                "Error pattern", ("erring",), list(self.network.channel_index), self.pattern
            ),
            Button("Clear", ("set", "pattern", []), enabled=bool(self.pattern)),
        ]
        return Menu(say("$ρ$ = {}", name_set(self.pattern)), blocks, "pattern")

    def observing(self, nodes: Sequence[str], channels: Sequence[str]) -> State:
        """The state with another receiver."""
        sort = "channels" if channels else None
        return self.state.select(sort=sort, nodes=[*nodes], observed=[*channels])

    def on_sort(self, sort: str) -> State:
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
        observed = toggled(self.network.observed(self.receiver), channel) or [channel]
        return self.state.select(sort="channels", observed=observed)

    def on_erring(self, channel: str) -> State:
        return self.state.select(pattern=toggled(self.pattern, channel))
