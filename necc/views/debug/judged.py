"""What the tabs of Debug share: the selection, the verdict, and the picture that shows it."""

from typing import Literal

from necc.codes.report import Report
from necc.codes.verdict import Verdict
from necc.lazy import cached_property
from necc.scenes.panel import Heading
from necc.scenes.scene import Scene
from necc.scenes.text import receiver_name
from necc.views import results
from necc.views.marks import mark_reports
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import Natural
from necc.views.transmissions import label_code
from necc.words import counted


class DebugSelection(ReceiverSelection, frozen=True):
    debug: Literal["failure", "receivers", "coefficients", "paste", "classes", "proof"] = "failure"
    node: str | None = None
    """The node whose coefficients are edited."""
    stage: Literal[1, 2, 3] = 1
    draw: Natural = 0
    """The seed of the last random code."""
    thorough: str = ""
    repairing: str = ""
    pasted: str = ""
    """Text that could not be read as a code."""


class JudgedPage(ReceiverPage):
    selected: DebugSelection

    @cached_property
    def verdict(self) -> Verdict:
        return results.verdict_of(self.project)

    @cached_property
    def served(self) -> list[Report]:
        return [report for report in self.verdict.receivers if report.served]

    @cached_property
    def failure(self) -> Report:
        """The failing receiver that is looked at: the user's, or else the first."""
        failures = self.verdict.failures
        is_picked = self.selected.nodes or self.selected.observed
        return next((r for r in failures if is_picked and r.receiver == self.receiver), failures[0])

    @cached_property
    def fingerprint(self) -> str:
        """Ties a request for long work to this code, so that an edit does not start it again."""
        return str(hash((self.code.field.order, self.code.coefficients)))

    def verdict_heading(self) -> Heading:
        failures = self.verdict.failures
        if len(failures) == 1:
            return Heading(f"This code fails at {receiver_name(failures[0].receiver)}")
        if failures:
            return Heading(f"This code fails at {len(failures):,} of {self.served_count}")
        if self.verdict.holds is None:
            return Heading("No fault was found, but the check is unfinished")
        if not self.served:
            return Heading("The network cannot carry this rate to any receiver")
        if not self.verdict.is_mds:
            return Heading(f"This code has the distance {self.verdict.distance} that was asked for")
        return Heading("This code is as good as the network allows")

    @property
    def served_count(self) -> str:
        return counted(len(self.served), "receiver")

    def judged_scene(self) -> Scene:
        """Every receiver's outcome."""
        scene = self.scene()
        mark_reports(scene, self.verdict.receivers)
        scene.legend = [
            key._replace(meaning=f"{key.meaning}, with the errors it takes to fool it")
            for key in scene.legend[:1]
        ] + scene.legend[1:]
        label_code(scene, self.code, self.notation, self.selected.labels)
        return scene
