"""The base of the pages that are stepped through, with buttons, keys, a slider and Play."""

from collections.abc import Sequence
from typing import ClassVar

from necc.core.lazy import cached_property
from necc.scenes.panel import Block, Button, Slider
from necc.scenes.text import Text
from necc.views.blocks import step_buttons
from necc.views.page import Page
from necc.views.selection import moved
from necc.views.state import State


class SteppingPage(Page):
    step_key: ClassVar[str] = "step"
    """The field of the page's selection that holds the step."""

    @property
    def last(self) -> int:
        """The number of the last step. The first is 0."""
        raise NotImplementedError

    @property
    def first_shown(self) -> int:
        """The step to show until the user selects one."""
        return 0

    @cached_property
    def position(self) -> int:
        """The number of the step that is shown."""
        chosen = getattr(self.selected, self.step_key)
        return min(self.first_shown if chosen is None else chosen, self.last)

    def large_stops(self) -> Sequence[int]:
        """The steps at which a large step may land, in increasing order."""
        return range(self.last + 1)

    def player(self, caption: Text, unit: str = "") -> list[Block]:
        """Play and the slider, and a button for each direction if the step has a name."""
        place, last = self.position, self.last
        buttons: list[Block] = [
            Button("Pause" if self.selected.playing else "Play", ("play",), "primary")
        ]
        if unit:
            back, on = step_buttons(unit, unit, place, last)
            buttons = [back, *buttons, on]
        return [*buttons, Slider("Step", ("seek",), place, last, caption)]

    def on_seek(self, number: int) -> State:
        """Go to the step with this number."""
        number = max(0, min(number, self.last))
        playing = self.selected.playing and number < self.last
        return self.state.select(playing=playing or None, **{self.step_key: number})

    def on_step(self, direction: int, unit: str = "small") -> State:
        """Go on or back by one step, by a "large" one, or to the "end"."""
        if unit != "large":
            return self.on_seek(moved(self.position, direction, unit, self.last))
        beyond = (s for s in self.large_stops()[::direction] if (s - self.position) * direction > 0)
        return self.on_seek(next(beyond, self.position))

    def on_play(self) -> State:
        """Start or pause the automatic stepping."""
        if self.selected.playing:
            return self.state.select(playing=None)
        number = 0 if self.position == self.last else self.position + 1
        return self.on_seek(number).select(playing=number < self.last or None)

    def on_tick(self) -> State:
        """The browser's timer while playing. It may still fire once after a pause."""
        return self.on_step(1) if self.selected.playing else self.state
