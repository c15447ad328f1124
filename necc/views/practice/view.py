"""What every kind of exercise gives the Practice page and the printed sheets."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pkgutil import resolve_name
from typing import Any, NamedTuple

from necc.algebra.fields import Field
from necc.errors import InputError
from necc.exercises.exercise import Exercise
from necc.exercises.setting import MOST_CHANNELS
from necc.lazy import cached_property
from necc.network.graph import Network
from necc.project import Point
from necc.scenes.layout import tidy
from necc.scenes.panel import Block, Paragraph, StepTitle
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, styled
from necc.views.practice.numbers import IntegerNotation
from necc.views.remembering import remembered

laid_out = remembered(tidy)


class Reply(NamedTuple):
    """A verdict or a worked solution, with the picture that goes with it."""

    scene: Scene
    blocks: Sequence[Block]
    right: bool = False
    data: Sequence[Block] | None = None
    """Shown in place of the question's own."""


class ExerciseView(ABC):
    """An exercise, with the answer so far as it is stored."""

    how_to_answer: Text = ""
    """Said on the screen, but not on paper."""
    purpose: Text = ""
    """Why the exercise matters. It stands where the verdict will."""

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
        return name(self.exercise.receiver)

    @property
    def show(self) -> IntegerNotation:
        return IntegerNotation(self.exercise.field)

    @abstractmethod
    def task(self) -> Text:
        """One plain sentence."""

    @abstractmethod
    def given(self) -> Text:
        """What the task means, and what else must be known."""

    def data(self) -> list[Block]:
        """The matrices to work on."""
        return []

    @abstractmethod
    def controls(self) -> list[Block]: ...

    @abstractmethod
    def blanks(self) -> list[tuple[Text, Text]]:
        """The lines to fill in on paper: a label, and what the answer so far puts after it."""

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
    def verdict(self) -> Reply: ...

    @abstractmethod
    def solution(self) -> Reply: ...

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
        positions = {**laid_out(exercise.network), **positions}
    sort = resolve_name(f"necc.views.practice.{kind}:{kind.title()}View")
    return sort(exercise, stored, positions)


def right(scene: Scene, text: Text, *more: Block) -> Reply:
    return Reply(scene, [Paragraph(f"{styled('✓ Right.', 'strong')} {text}", "good"), *more], True)


def wrong(scene: Scene, text: Text, *more: Block) -> Reply:
    return Reply(scene, [Paragraph(f"{styled('✗ Not yet.', 'strong')} {text}", "bad"), *more])


def step(number: int, title: Text, text: Text) -> list[Block]:
    """One step of a worked solution."""
    return [StepTitle(number, title), Paragraph(text)]
