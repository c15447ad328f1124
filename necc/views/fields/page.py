"""How large the field must be, and why."""

from dataclasses import replace

from necc.construction.table import check_method
from necc.scenes.elements import parse_integer
from necc.scenes.panel import Block
from necc.views.blocks import sinks_note, step_buttons
from necc.views.carrying import labels_menu
from necc.views.fields.bounds import bounds_view
from necc.views.fields.determinant import determinant_view
from necc.views.fields.methods import methods_view
from necc.views.fields.random_codes import random_view
from necc.views.fields.searching import SearchingPage
from necc.views.fields.smallest import dead_end_of, smallest_view
from necc.views.selection import moved
from necc.views.state import Screen, State

_TABS = {
    "smallest": ("Smallest", smallest_view),
    "bounds": ("Bounds", bounds_view),
    "proof": ("Why they hold", determinant_view),
    "methods": ("Methods", methods_view),
    "random": ("Random codes", random_view),
}


class FieldsPage(SearchingPage):
    def screen(self) -> Screen:
        scene, (heading, *blocks) = _TABS[self.tab][1](self)
        tabs = self.tabs({key: title for key, (title, _) in _TABS.items()})
        panel = [tabs, heading, *sinks_note(self.project.sinks), *blocks]
        return Screen(scene, panel, self._bar())

    @property
    def _last_choice(self) -> int:
        """The choices that fail are followed by the code that works."""
        end = dead_end_of(self) if self.tab == "smallest" else None
        return len(end.choices) if end else 0

    def _bar(self) -> list[Block]:
        if self.tab == "proof":
            return [self.receiver_menu(), self.pattern_menu()]
        if self.tab != "smallest":
            return []
        choice, last = self.selected.choice, self._last_choice
        steps = step_buttons("choice", "choice", choice, last, primary=True) if last else []
        return [*steps, labels_menu(self.selected.labels, choice < last)]

    def on_step(self, direction: int, unit: str = "small") -> State:
        if not (last := self._last_choice):
            return self.state
        return self.state.select(choice=moved(self.selected.choice, direction, unit, last) or None)

    def on_sample_seed(self, typed: str) -> State:
        return self.state.select(sample_seed=abs(parse_integer(typed, "The seed")))

    def on_use_smallest(self) -> State:
        if (smallest := self.smallest) is None:
            return self.state
        state = self.state.edit(self.project.with_code(smallest.code))
        text = f"The other pages now show this code over {smallest.code.field}."
        return state.tell(text, tone="good")

    def on_use_method(self, method: str) -> State:
        project = replace(self.project.with_field(None), method=check_method(method))
        return self.state.edit(project).tell("The other pages now show its code.", tone="good")

    def on_node(self, node: str, additive: bool = False) -> State:
        return super().on_node(node, additive).select(fields="proof", pattern=None)

    def on_channel(self, channel: str) -> State:
        return self.on_erring(channel) if self.tab == "proof" else self.state
