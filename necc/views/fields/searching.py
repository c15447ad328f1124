"""What the tabs of Field size share: the selection, the job, and the searches on it."""

from collections.abc import Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Literal

from necc.algebra.fields import Field
from necc.codes.bounds import Bounds, field_bounds
from necc.construction.job import Job
from necc.construction.smallest_field import SmallestField, search_upward
from necc.core.hashing import portable_hash
from necc.core.lazy import cached_property
from necc.core.work import allowed_seconds, work_limit
from necc.network.graph import Receiver
from necc.scenes.panel import Button
from necc.scenes.scene import Scene
from necc.views.cache import cached, found_within
from necc.views.fields.determinant import instructive_pattern
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.results import QUICK_SECONDS, job_of
from necc.views.selection import Natural

_receivers_of = attrgetter("receivers")


class FieldsSelection(ReceiverSelection, frozen=True):
    fields: Literal["smallest", "bounds", "methods", "random", "proof"] = "smallest"
    choice: Natural = 0
    """The row that the picture shows, among the choices that fail and then the one that works."""
    field_shown: Natural = 0
    """The order that is chosen in the row of fields. 0 leaves that to the page."""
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
        """The smallest field found, counting the code in use. None if the work limit is hit."""
        return found_within(self.seconds, search_upward, self.job, self.code)

    @property
    def served(self) -> list[Receiver]:
        """The receivers that the job serves, or [] if there are too many to list quickly."""
        return found_within(QUICK_SECONDS, _receivers_of, self.job) or []

    def bounds_for(self, job: Job) -> Bounds:
        """A job's field-size bounds, as far as the work allowed reaches."""
        return _bounds(job, self.seconds)

    def longer_button(self) -> Button:
        """The button that gives this job's searches the whole work limit."""
        action = ("set", "thorough", self._fingerprint)
        return Button("Search longer", action, enabled=self.seconds == QUICK_SECONDS)

    def served_scene(self) -> Scene:
        """The network with the receivers ringed."""
        scene = self.scene()
        nodes = (who.nodes[0] for who in self.served if len(who.nodes) == 1)
        scene.mark_nodes(nodes, "receiver", ringed=True)
        return scene

    def label_with_field(self, scene: Scene, field: Field, what: str = "") -> None:
        """Write “`what` over GF(q)” at the source node, and name that field in a talk's header."""
        _ = self.code  # the field menu goes on naming this code's field
        self.field_in_use = field
        source = self.network.source
        words = filter(None, [what or scene.node(source).badge, f"over {field}"])
        scene.mark_nodes([source], badge=" ".join(words))

    def example_pattern(self) -> Sequence[str]:
        return instructive_pattern(self.network, self.receiver, self.rate)

    @property
    def _fingerprint(self) -> str:
        """A key for this job, so that a request for a long search does not pass to another."""
        shape, project = portable_hash((*self.network.tails, *self.network.heads)), self.project
        return f"{shape} {project.rate} {project.kind} {project.distance}"


@cached
def _bounds(job: Job, seconds: float) -> Bounds:
    """The job's bounds on the field size, within a work limit of `seconds`."""
    with work_limit(seconds):
        return field_bounds(job.network, job.rate, job.kind, job.sinks, job.distance)
