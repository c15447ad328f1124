"""How large the field must be, and why."""

from dataclasses import replace

from necc.construction.registry import check_method
from necc.core.lazy import cached_property
from necc.scenes.elements import parse_integer
from necc.scenes.panel import Block
from necc.scenes.scene import Scene
from necc.views.blocks import sinks_note, step_buttons
from necc.views.channel_labels import labels_menu
from necc.views.fields.bounds import bounds_view
from necc.views.fields.determinant import determinant_view
from necc.views.fields.methods import methods_view
from necc.views.fields.random_codes import random_view
from necc.views.fields.searching import SearchingPage
from necc.views.fields.smallest import dead_end_of, just_below, shown_trial, smallest_view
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
        return Screen(scene, panel, self._bar(scene))

    @cached_property
    def _choices(self) -> tuple[int, int]:
        """The place in the failing choices, and the last place, where the code that works is."""
        if self.tab != "smallest" or (smallest := self.smallest) is None:
            return 0, 0
        trial = shown_trial(self, smallest)
        is_found = trial.outcome == "found"
        end = dead_end_of(self, just_below(smallest) if is_found else trial)
        last = len(end.choices) if end else 0
        return last if is_found else min(self.selected.choice, last - 1), last

    def _bar(self, scene: Scene) -> list[Block]:
        """The bar's controls: the proof's menus, or the smallest code's steps and labels."""
        if self.tab == "proof":
            return [self.receiver_menu(), self.pattern_menu()]
        if self.tab != "smallest" or not any(mark.carries for mark in scene.channels.values()):
            return []
        choice, last = self._choices
        steps = step_buttons("choice", "choice", choice, last, primary=True) if last else []
        return [*steps, labels_menu(self.selected.labels, choice < last)]

    def on_step(self, direction: int, unit: str = "small") -> State:
        """Step through the choices that fail in a field that is too small."""
        choice, last = self._choices
        if not last or not (smallest := self.smallest):
            return self.state
        place, shown = moved(choice, direction, unit, last), self.selected.field_shown
        order = smallest.order if place == last else shown if shown < smallest.order else 0
        return self.state.select(choice=place or None, field_shown=order or None)

    def on_show_field(self, order: int) -> State:
        """Show the outcome for GF(order): its code, or why it has none."""
        return self.state.select(field_shown=order, choice=None)

    def on_sample_seed(self, typed: str) -> State:
        """Draw the random codes again with the typed seed."""
        return self.state.select(sample_seed=abs(parse_integer(typed, "The seed")))

    def on_use_smallest(self) -> State:
        """Make the code over the smallest field the project's."""
        if (smallest := self.smallest) is None:
            return self.state
        state = self.state.edit(self.project.with_code(smallest.code))
        text = f"The other pages now show this code over {smallest.code.field}."
        return state.tell(text, tone="good")

    def on_use_method(self, method: str) -> State:
        """Let the project's code be built by this method."""
        project = replace(self.project.with_field(None), method=check_method(method))
        return self.state.edit(project).tell("The other pages now show its code.", tone="good")

    def on_node(self, node: str, additive: bool = False) -> State:
        return super().on_node(node, additive).select(fields="proof", pattern=None)

    def on_move(self, node: str, x: float, y: float) -> State:
        if self.screen().scene.network != self.network:
            return self.state.tell("This part lays itself out. Choose another field to move nodes.")
        return super().on_move(node, x, y)

    def on_channel(self, channel: str) -> State:
        return self.on_erring(channel) if self.tab == "proof" else self.state
