"""The page's three tabs, and what a click does on each."""

from collections.abc import Sequence
from typing import Literal

from necc.lazy import cached_property
from necc.scenes.panel import Block, Paragraph
from necc.scenes.text import keyboard_only
from necc.views.cuts.capacity import capacity_view
from necc.views.cuts.paths import objection, paths_view
from necc.views.cuts.pattern_browser import PatternBrowser
from necc.views.cuts.rank import rank_view
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.state import Screen, State

_TABS = {"cut": "Minimum cut", "rank": "Rank of errors", "paths": "Lemma 4's paths"}
_BOTTLENECKS_TRIED = 40


class CutsSelection(ReceiverSelection, frozen=True):
    cuts: Literal["cut", "rank", "paths"] = "cut"
    nearest: Literal["source", "receiver"] = "source"
    rewired: bool = True


class CutsPage(ReceiverPage):
    shows_code = False
    selected: CutsSelection

    def screen(self) -> Screen:
        bar: list[Block] = [self.receiver_menu()]
        if self.tab == "cut":
            scene, blocks = capacity_view(self, self.selected.nearest)
            hint = "Click any node." + keyboard_only(" Shift-click to pool several.")
            bar.append(Paragraph(hint, "quiet"))
        elif self.tab == "rank":
            scene, blocks = rank_view(self, self.selected.rewired)
            bar += [
                self.pattern_menu(),
                Paragraph("Click channels to add or remove errors.", "quiet"),
            ]
        else:
            scene, blocks = paths_view(self, self._browser)
            bar += [self.pattern_menu(), *self._browser.controls()]
        return Screen(scene, [self.tabs(_TABS), *blocks], bar)

    def example_pattern(self) -> Sequence[str]:
        if self.tab == "cut":
            return ()
        if self.tab == "paths":
            return self._browser.listed[0]
        # The inputs of a bottleneck, whose rank is below their number.
        for channel in self.upstream[:_BOTTLENECKS_TRIED]:
            inputs = self.network.incoming(self.network.channel(channel).tail)
            if self.network.rank(self.receiver, inputs) < len(inputs):
                return inputs
        return self.upstream[:2]

    @cached_property
    def _browser(self) -> PatternBrowser:
        return PatternBrowser(self)

    def on_channel(self, channel: str) -> State:
        if self.tab != "cut":
            return self.on_erring(channel)
        if self.sort == "channels":
            return self.on_observe(channel)
        return self.state.select(cuts="rank", pattern=[channel])

    def on_node(self, node: str, additive: bool = False) -> State:
        if node not in self.network.node_index:  # Lemma 1's s_ρ
            return self.state
        state = super().on_node(node, additive)
        # A valid pattern should not turn into a complaint just because the receiver changed.
        if self.tab == "paths" and not objection(self) and objection(CutsPage(state)):
            return state.select(pattern=None)
        return state

    def on_step(self, direction: int, unit: str = "small") -> State:
        if self.tab != "paths":
            return self.state
        return self.state.select(pattern=[*self._browser.stepped(direction, unit)])

    def on_to_paths(self) -> State:
        """The rank tab's pattern is seldom one that Lemma 4 takes, so it is left behind."""
        return self.state.select(cuts="paths", pattern=None)

    def on_to_algorithm(self) -> State:
        return self.state.select(step=0, pair=None, follow=None).at("algorithm")
