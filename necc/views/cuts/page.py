"""The page's four tabs, and what a click does on each."""

from collections.abc import Sequence
from typing import Literal

from necc.analysis.guarantee import full_rank_pattern
from necc.core.lazy import cached_property
from necc.scenes.panel import Block, Paragraph
from necc.scenes.text import channel_name, keyboard_only
from necc.views.blocks import step_buttons
from necc.views.cuts.capacity import capacity_view
from necc.views.cuts.cases import Cases
from necc.views.cuts.paths import paths_view
from necc.views.cuts.rank import bottleneck_inputs, rank_view
from necc.views.cuts.singleton import STAGES, rate_two_offer, singleton_view
from necc.views.gallery import example
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import moved
from necc.views.state import Screen, State

_TABS = {
    "cut": "Minimum cut",
    "limit": "The limit",
    "rank": "Rank of errors",
    "paths": "Lemma 4's paths",
}


class CutsSelection(ReceiverSelection, frozen=True):
    cuts: Literal["cut", "limit", "rank", "paths"] = "cut"
    nearest: Literal["source", "receiver"] = "source"
    stage: Literal[1, 2, 3] = 3
    """How much of the Singleton bound's proof is shown."""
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
        elif self.tab == "limit":
            scene, (*proof, terms) = singleton_view(self, self.selected.stage)
            blocks = [*self.code_warning(), *proof, *rate_two_offer(self), terms]
            bar += step_buttons("step", "step", self.selected.stage - 1, STAGES - 1)
        elif self.tab == "rank":
            scene, blocks = rank_view(self, self.selected.rewired)
            bar += [
                self.pattern_menu(),
                Paragraph("Click channels to add or remove errors.", "quiet"),
            ]
        else:
            scene, blocks = paths_view(self, self._cases)
            bar += self._cases.controls()
        return Screen(scene, [self.tabs(_TABS), *blocks], bar)

    def example_pattern(self) -> Sequence[str]:
        if self.tab == "paths":
            return self._cases.listed[0]
        return bottleneck_inputs(self.network, self.receiver) or self.upstream[:2]

    @cached_property
    def _cases(self) -> Cases:
        """The receiver's error patterns that the user can step through."""
        return Cases(self)

    def on_channel(self, channel: str) -> State:
        if self.tab == "rank":
            return self.on_erring(channel)
        if self.tab == "paths":
            return self._case_with(channel)
        if self.sort == "channels":
            return self.on_observe(channel)
        return self.state.select(cuts="rank", pattern=[channel])

    def _case_with(self, channel: str) -> State:
        """Turn to a case with an error on this channel, moving as few errors as possible."""
        if channel not in self.upstream:
            return self.state.tell(f"No path leads from {channel_name(channel)} to {self.who}.")
        preferred = [channel, *reversed(self._cases.shown)]
        case = full_rank_pattern(self.network, self.receiver, preferred, self._cases.size)
        return self.state.select(pattern=case or [channel])

    def on_node(self, node: str, additive: bool = False) -> State:
        if node not in self.network.node_index:  # Lemma 1's s_ρ
            return self.state
        state = super().on_node(node, additive)
        if self.tab == "paths" and (after := CutsPage(state))._cases.shown != after.pattern:
            return state.select(pattern=None)  # it was a case of the other receiver
        return state

    def on_step(self, direction: int, unit: str = "small") -> State:
        if self.tab == "limit":
            place = moved(self.selected.stage - 1, direction, unit, STAGES - 1)
            return self.state.select(stage=place + 1)
        if self.tab == "paths":
            return self.state.select(pattern=[*self._cases.stepped(direction, unit)])
        return self.state

    def on_limit_at_rate_two(self) -> State:
        """Open the Singleton proof on the trident at ω = 2, where every step says something."""
        return self.state.load(example("trident").with_rate(2), {"cuts": "limit"})

    def on_to_paths(self) -> State:
        """Open the paths tab without the rank tab's pattern, which Lemma 4 seldom applies to."""
        return self.state.select(cuts="paths", pattern=None)

    def on_to_algorithm(self) -> State:
        """Turn to the first step of Algorithm 1."""
        return self.state.select(step=0, pair=None, follow=None, why=None).at("algorithm")
