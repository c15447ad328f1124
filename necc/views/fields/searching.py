"""What the tabs of Field size share: the selection, the job, and the searches on it."""

from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Literal

from necc.codes.bounds import Bounds, field_bounds
from necc.construction.job import Job
from necc.construction.smallest import SmallestField, search_upward
from necc.lazy import cached_property
from necc.network.graph import Receiver
from necc.scenes.panel import Button
from necc.scenes.scene import Scene
from necc.views.fields.determinant import telling_pattern
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.remembering import found_within, remembered
from necc.views.results import job_of
from necc.views.selection import Natural
from necc.work import allowed_seconds, work_limit

QUICK_SECONDS = 3.0
_receivers_of = attrgetter("receivers")


class FieldsSelection(ReceiverSelection, frozen=True):
    fields: Literal["smallest", "bounds", "methods", "random", "proof"] = "smallest"
    choice: Natural = 0
    """The row that the picture shows, among the choices that fail and then the one that works."""
    samples: Literal[200, 1000, 5000] = 200
    sample_seed: Natural = 0
    thorough: str = ""


class SearchingPage(ReceiverPage):
    selected: FieldsSelection

    @cached_property
    def job(self) -> Job:
        return job_of(replace(self.project, seed=0))

    @property
    def seconds(self) -> float:
        """The work allowed for each search: a little, until the user asks for more."""
        return allowed_seconds() if self.selected.thorough == self._fingerprint else QUICK_SECONDS

    @property
    def smallest(self) -> SmallestField | None:
        return found_within(self.seconds, search_upward, self.job)

    @property
    def served(self) -> list[Receiver]:
        """Empty if there are too many to list quickly."""
        return found_within(QUICK_SECONDS, _receivers_of, self.job) or []

    def bounds_for(self, job: Job) -> Bounds:
        return _bounds(job, self.seconds)

    def longer_button(self) -> Button:
        action = ("set", "thorough", self._fingerprint)
        return Button("Search longer", action, enabled=self.seconds == QUICK_SECONDS)

    def served_scene(self) -> Scene:
        scene = self.scene()
        nodes = (who.nodes[0] for who in self.served if len(who.nodes) == 1)
        scene.mark_nodes(nodes, "receiver", ringed=True)
        return scene

    def example_pattern(self) -> Sequence[str]:
        return telling_pattern(self.network, self.receiver, self.rate)

    @property
    def _fingerprint(self) -> str:
        """Ties a request for long work to this job, so that another does not start it unasked."""
        shape, project = hash((*self.network.tails, *self.network.heads)), self.project
        return f"{shape} {project.rate} {project.kind} {project.distance}"


@remembered
def _bounds(job: Job, seconds: float) -> Bounds:
    with work_limit(seconds):
        return field_bounds(job.network, job.rate, job.kind, job.sinks, job.distance)
