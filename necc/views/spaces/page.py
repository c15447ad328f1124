"""Whether errors can pass for a message: Φ, Δ(ρ), the minimum distance and the decoding matrix."""

from collections.abc import Sequence
from typing import Literal

from necc.analysis.subspaces import Subspaces
from necc.codes.report import Report
from necc.core.lazy import cached_property
from necc.scenes.panel import Block, Heading, Paragraph
from necc.scenes.scene import Scene
from necc.scenes.text import say
from necc.views import results
from necc.views.channel_labels import label_channels, labels_menu
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.spaces.intersection import intersection_panel
from necc.views.spaces.matrices import kernels_panel, matrix_panel
from necc.views.state import Screen, State
from necc.views.transmissions import draw_transmission, mark_deceived, mark_flow

_TABS = {"spaces": "Messages and errors", "matrix": "Decoding matrix", "kernels": "Solving"}


class SpacesSelection(ReceiverSelection, frozen=True):
    spaces: Literal["spaces", "matrix", "kernels"] = "spaces"


class SpacesPage(ReceiverPage):
    selected: SpacesSelection

    def screen(self) -> Screen:
        labels = labels_menu(self.selected.labels, values=self._shows_imitation)
        bar: list[Block] = [self.receiver_menu(), self.pattern_menu(), labels]
        return Screen(self._scene(), [self.tabs(_TABS), *self.code_warning(), *self._panel()], bar)

    @cached_property
    def spaces(self) -> Subspaces:
        """The message and error spaces for the selected receiver and pattern."""
        return Subspaces(self.code, self.receiver, self.pattern)

    @cached_property
    def report(self) -> Report:
        """The receiver's capacity, dimension and minimum distance under the code."""
        return results.report(self.code, self.receiver, "broadcast")

    def example_pattern(self) -> Sequence[str]:
        return self.upstream[: max(self.report.goal - 1, 1)]

    @property
    def _shows_imitation(self) -> bool:
        """Whether the picture shows errors that imitate a message."""
        return self.tab == "spaces" and self.spaces.imitation is not None

    def _panel(self) -> list[Block]:
        """The blocks of the open tab."""
        if not self.spaces.length:
            return [
                Heading(f"No channel enters {self.who}"),
                Paragraph(say("It receives nothing, so $d_min$ is undefined. Click another node.")),
            ]
        if self.tab == "spaces":
            return intersection_panel(self.spaces, self.report, self.notation)
        return (matrix_panel if self.tab == "matrix" else kernels_panel)(self.spaces, self.notation)

    def _scene(self) -> Scene:
        """The scene of errors imitating a message, or else of what each channel carries."""
        scene, code, labels = self.receiver_scene(), self.code, self.selected.labels
        if self._shows_imitation and (found := self.spaces.imitation):
            errors = dict.fromkeys(self.pattern, 0) | found.errors
            silence = [0] * self.rate
            draw_transmission(scene, code, self.notation, labels, self.receiver, silence, errors)
            mark_deceived(scene, self.notation, self.receiver, found.message)
        else:
            mark_flow(scene, code, self.upstream, self.pattern)
            label_channels(scene, code, self.notation, labels, self.upstream, self.pattern)
        return scene

    def on_channel(self, channel: str) -> State:
        return self.on_erring(channel)
