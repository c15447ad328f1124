"""Which channel is looked at, which errors are drawn, and the picture."""

from collections.abc import Sequence
from typing import Literal

from necc.analysis.transfer import MatrixName
from necc.core.lazy import cached_property
from necc.errors import InputError
from necc.network.graph import Receiver
from necc.scenes.panel import Block, Menu, Options
from necc.scenes.scene import Scene
from necc.scenes.text import channel_name, say
from necc.views import results
from necc.views.blocks import name_picker
from necc.views.channel_labels import is_crowded, label_channels, labels_menu
from necc.views.extended.kernel import kernel_panel
from necc.views.extended.matrices import MOST_WHOLE, matrices_panel
from necc.views.highlights import add_imaginary, label_with_symbols
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import moved
from necc.views.state import Screen, State

_TABS = {"kernel": "One channel", "matrices": "All channels as matrices"}
_ERRORS = [("all", "Errors anywhere"), ("pattern", "Only where I click")]


class ExtendedSelection(ReceiverSelection, frozen=True):
    extended: Literal["kernel", "matrices"] = "kernel"
    shown: Literal["all", "pattern"] = "all"
    matrix: MatrixName = "M"
    channel: str | None = None


class ExtendedPage(ReceiverPage):
    selected: ExtendedSelection

    def screen(self) -> Screen:
        shown, ids = self.selected.shown, list(self.network.channel_index)
        erring = ids if shown == "all" else self.pattern
        if self.tab == "kernel":
            blocks = kernel_panel(self.code, self.notation, self.channel, erring)
        else:
            blocks = matrices_panel(self.code, self.notation, self.channel, self.selected.matrix)
        picker = name_picker("Channel", ("set", "channel"), ids, [self.channel])
        bar: list[Block] = [
            Menu(f"Channel {channel_name(self.channel)}", [picker], "channel"),
            Options("Error channels", ("set", "shown"), _ERRORS, [shown]),
            *([self.pattern_menu()] if shown == "pattern" else []),
            labels_menu(self.selected.labels, values=False),
        ]
        return Screen(self._scene(erring), [self.tabs(_TABS), *self.code_warning(), *blocks], bar)

    @cached_property
    def channel(self) -> str:
        """The selected channel, or else the last of those that mix the most inputs."""
        network = self.network
        if not network.channels:
            raise InputError("The network has no channels yet. Draw or open one.")
        if self.selected.channel and self.selected.channel in network.channel_index:
            return self.selected.channel
        upstream = network.flows(results.showcase_node(network)).upstream
        order = sorted(
            network.channel_order,
            key=lambda e: (upstream >> e & 1, network.entering[network.tails[e]].bit_count()),
        )
        return network.channels[order[-1]].id

    def example_pattern(self) -> Sequence[str]:
        return [self.channel]

    def _scene(self, erring: Sequence[str]) -> Scene:
        """The extended network, with an imaginary error channel for each channel in `erring`."""
        network, rate = self.network, self.rate
        is_large = len(network.channels) > MOST_WHOLE
        scene = self.scene(faint=is_large)
        upstream = network.upstream(Receiver(channels=(self.channel,)))
        scene.mark_channels(upstream)
        add_imaginary(scene, rate, erring)
        label_with_symbols(scene, rate)
        kernel = self.code.kernels[rate + network.channel_index[self.channel]]
        scene.imaginary = [
            arrow._replace(faint=not kernel[rate + network.channel_index[arrow.channel]])
            if arrow.channel
            else arrow
            for arrow in scene.imaginary
        ]
        for arrow in sorted(scene.imaginary, key=lambda arrow: arrow.faint):
            meaning = say("error $Z$") if arrow.channel else say("message $X$")
            scene.explain(arrow, f"not in {channel_name(self.channel)}" if arrow.faint else meaning)
        scene.mark_channels([self.channel], "chosen", current=True, role="chosen")
        inputs = network.incoming(network.channel(self.channel).tail)
        scene.mark_channels(inputs, "its inputs", role="chosen")
        every = list(network.channel_index)
        labelled = upstream if is_large or is_crowded(self.code, every, erring) else every
        label_channels(scene, self.code, self.notation, self.selected.labels, labelled, erring)
        return scene

    def on_channel(self, channel: str) -> State:
        erring = self.selected.shown == "pattern"
        return (self.on_erring(channel) if erring else self.state).select(channel=channel)

    def on_node(self, node: str, additive: bool = False) -> State:
        """Go through the node's outgoing channels in turn, or a sink's incoming ones."""
        channels = self.network.outgoing(node) or self.network.incoming(node)
        after = channels.index(self.channel) + 1 if self.channel in channels else 0
        return (
            self.state.select(channel=channels[after % len(channels)]) if channels else self.state
        )

    def on_step(self, direction: int, unit: str = "small") -> State:
        order = self.network.channel_order
        place = self.network.channel_rank[self.network.channel_index[self.channel]]
        place = moved(place, direction, unit, len(order) - 1)
        return self.state.select(channel=self.network.channels[order[place]].id)
