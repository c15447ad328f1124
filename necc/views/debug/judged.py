"""What the tabs of Debug share: the selection, the verdict, and the picture that shows it."""

from typing import Literal

from necc.codes.report import Report
from necc.codes.verdict import Verdict
from necc.core.hashing import portable_hash
from necc.core.lazy import cached_property
from necc.scenes.panel import Heading
from necc.scenes.scene import Scene
from necc.scenes.text import receiver_name
from necc.views import results
from necc.views.highlights import mark_reports
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import Natural
from necc.views.transmissions import label_code
from necc.words import counted


class DebugSelection(ReceiverSelection, frozen=True):
    debug: Literal["failure", "receivers", "coefficients", "paste", "classes", "proof"] = "failure"
    """Stored talks and links may hold "proof", which shows The limit of Cuts and paths."""
    node: str | None = None
    """The node whose coefficients are edited."""
    edited: str = ""
    """The channel that was clicked, which must be among those shown of that node."""
    stage: Literal[1, 2, 3] = 1
    draw: Natural = 0
    """The seed of the last random code."""
    thorough: str = ""
    """The fingerprint of the code for which the user asked for a longer search."""
    repairing: str = ""
    """That of the code for which the user asked for a repair."""
    pasted: str = ""
    """Text that could not be read as a code."""


class JudgedPage(ReceiverPage):
    """A page that shows the verdict on the code in use."""

    selected: DebugSelection

    @cached_property
    def verdict(self) -> Verdict:
        return results.verdict_of(self.project)

    @cached_property
    def failure(self) -> Report:
        """The failing receiver that is looked at: the user's, or else the first."""
        failures = self.verdict.failures
        is_picked = self.selected.nodes or self.selected.observed
        return next((r for r in failures if is_picked and r.receiver == self.receiver), failures[0])

    @cached_property
    def fingerprint(self) -> str:
        """A hash of the code, so that a request for a long search lapses when it is edited."""
        return str(portable_hash((self.code.field.order, self.code.coefficients)))

    @property
    def is_thorough(self) -> bool:
        """Whether searches get the whole work limit."""
        return self.selected.thorough == self.fingerprint

    def verdict_heading(self) -> Heading:
        """The verdict in plain words."""
        verdict, failures = self.verdict, self.verdict.failures
        judged = counted(len(verdict.judged), "receiver")
        if len(failures) == 1:
            return Heading(f"This code fails at {receiver_name(failures[0].receiver)}")
        if failures:
            return Heading(f"This code fails at {len(failures):,} of {judged}")
        if not verdict.judged:
            return Heading("Nothing was judged: no receiver can get this rate")
        if verdict.holds is None:
            return Heading("No fault was found, but the check is unfinished")
        if not verdict.is_mds:
            is_everywhere = all(report.goal == verdict.distance for report in verdict.judged)
            where = "that was asked for" if is_everywhere else "wherever the paths allow it"
            return Heading(f"This code has the distance {verdict.distance} {where}")
        is_partial = verdict.sinks or any(r.capacity and not r.served for r in verdict.receivers)
        scope = f", for {judged}" if is_partial else ""
        return Heading(f"This code is as good as the network allows{scope}")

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
