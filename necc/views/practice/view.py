"""What every kind of exercise gives the Practice page and the printed sheets."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any, NamedTuple

from necc.algebra.fields import Field
from necc.core.lazy import cached_property
from necc.errors import InputError
from necc.network.graph import Network
from necc.project import Point
from necc.scenes.layout import layered_layout
from necc.scenes.panel import Block, Details, Paragraph, StepTitle
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, styled
from necc.teaching.exercises.exercise import Exercise
from necc.teaching.exercises.setting import MOST_CHANNELS
from necc.views.blocks import name_picker
from necc.views.cache import cached
from necc.views.practice.numbers import IntegerNotation

cached_layout = cached(layered_layout)


class Reply(NamedTuple):
    """A verdict or a worked solution, with the picture that goes with it."""

    scene: Scene
    blocks: Sequence[Block]
    right: bool = False
    data: Sequence[Block] | None = None
    """Shown in place of the question's own."""


class ExerciseView(ABC):
    """An exercise, with the answer so far as it is stored."""

    summary: Text
    """The task in general, for the menu of kinds."""
    purpose: Text = ""
    """Why the exercise matters. It stands where the verdict will."""
    reason: tuple[str, Text]
    """The scene of the course that explains the exercise, and the label of the link to it."""

    def __init__(self, exercise: Any, stored: Any, positions: Mapping[str, Point]) -> None:
        self.exercise = exercise
        self.stored = stored
        self.positions = positions
        self.network: Network = exercise.network
        self.field: Field | None = getattr(exercise, "field", None)

    @cached_property
    def answer(self) -> Any:
        """None where nothing is stored, or nothing that makes sense."""
        with suppress(InputError):
            return self.exercise.read_answer(self.stored)
        return None

    @property
    def who(self) -> Text:
        """The receiver's name."""
        return name(self.exercise.receiver)

    @property
    def show(self) -> IntegerNotation:
        """How the exercise's field elements are written."""
        return IntegerNotation(self.exercise.field)

    @abstractmethod
    def task(self) -> Text:
        """One plain sentence."""

    @abstractmethod
    def given(self) -> Text:
        """What the task means, and what else must be known."""

    @abstractmethod
    def in_the_paper(self) -> Text:
        """The task in the paper's notation."""

    def data(self) -> list[Block]:
        """The matrices to work on."""
        return []

    @abstractmethod
    def controls(self) -> list[Block]:
        """The boxes and buttons with which the answer is given."""

    @abstractmethod
    def blanks(self) -> list[tuple[Text, Text]]:
        """The lines to fill in on paper: a label, and what the answer so far puts after it."""

    def answer_text(self) -> Text:
        """The answer so far, on one line."""
        return "; ".join(f"{label} {value}" for label, value in self.blanks())

    @abstractmethod
    def scene(self) -> Scene:
        """The question, and the answer so far."""

    @abstractmethod
    def hints(self) -> list[Text]:
        """The first gives only the method. The second gives part of the answer away."""

    @abstractmethod
    def missing(self) -> Text:
        """What to do first, or "" once there is something to judge."""

    @abstractmethod
    def verdict(self) -> Reply:
        """Whether the answer is right, and for a wrong one why, on the picture."""

    @abstractmethod
    def solution(self) -> Reply:
        """The worked solution, with its picture."""

    @property
    def clickable(self) -> Sequence[str]:
        """The channels that an answer may hold."""
        return ()

    def clicked(self, channel: str) -> Any:
        """What to store after a click on one of them."""
        return self.stored

    def entered(self, place: Any, value: Any) -> Any:
        """What to store after a control gave a value for one place of the answer."""
        return self.stored

    def channel_picker(self, label: Text, chosen: Sequence[str]) -> Block:
        """A list for choosing channels by name, as an alternative to clicking them."""
        return Details("Choose by name", [name_picker(label, ("channel",), self.clickable, chosen)])

    @property
    def shown_channels(self) -> list[str]:
        """All channels, or in a large network only those that matter."""
        channels = list(self.network.channel_index)
        if len(channels) <= MOST_CHANNELS:
            return channels
        relevant = set(self.exercise.relevant_channels)
        return [channel for channel in channels if channel in relevant]

    def picture(self, channels: Iterable[str] | None = None) -> Scene:
        """The network with the receiver marked, and all but `channels` dimmed."""
        scene = Scene(self.network, self.positions, faint=True)
        scene.mark_channels(self.shown_channels if channels is None else channels)
        scene.mark_nodes([self.exercise.receiver], "receiver", ringed=True)
        return scene


def view_of(
    kind: str, exercise: Exercise, stored: Any, positions: Mapping[str, Point]
) -> ExerciseView:
    """The view for a kind in `EXERCISES`. Nodes without a position are laid out."""
    if any(node not in positions for node in exercise.network.nodes):
        positions = {**cached_layout(exercise.network), **positions}
    return view_class(kind)(exercise, stored, positions)


def view_class(kind: str) -> type[ExerciseView]:
    return resolve_name(f"necc.views.practice.{kind}:{kind.title()}View")


def right(scene: Scene, text: Text, *more: Block) -> Reply:
    """The verdict on a right answer."""
    return Reply(scene, [Paragraph(f"{styled('✓ Right.', 'strong')} {text}", "good"), *more], True)


def wrong(scene: Scene, text: Text, *more: Block) -> Reply:
    """The verdict on a wrong answer."""
    return Reply(scene, [Paragraph(f"{styled('✗ Not yet.', 'strong')} {text}", "bad"), *more])


def step(number: int, title: Text, text: Text) -> list[Block]:
    """One step of a worked solution."""
    return [StepTitle(number, title), Paragraph(text)]
