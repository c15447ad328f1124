"""What every kind of exercise gives the page."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from random import Random
from typing import Any, ClassVar, NamedTuple

from necc.algebra.fields import Field
from necc.network.graph import Network
from necc.project import Point
from necc.scenes.panel import Block, Paragraph
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, styled
from necc.views.practice.generating import Shape
from necc.views.practice.setting import MOST_CHANNELS, Setting, upstream_of


class Reply(NamedTuple):
    """A verdict or a worked solution, with the picture that goes with it."""

    scene: Scene
    blocks: Sequence[Block]
    right: bool = False
    data: Sequence[Block] | None = None
    """Shown in place of the question's own."""


class Sheet(ABC):
    """An exercise with the answer so far. That is JSON and may be junk, so each kind checks it."""

    title: ClassVar[Text]
    pose: ClassVar["staticmethod[[Setting, Random], Any]"]
    shapes: ClassVar[Sequence[Shape]]
    """Those of the networks that are generated for it."""

    def __init__(self, exercise: Any, answer: Any, positions: Mapping[str, Point]) -> None:
        self.exercise = exercise
        self.answer = answer
        self.positions = positions
        self.network: Network = exercise.network
        self.field: Field | None = getattr(exercise, "field", None)

    @abstractmethod
    def task(self) -> Text:
        """One plain sentence."""

    @abstractmethod
    def given(self) -> Text:
        """What else must be known, and how to answer."""

    def data(self) -> list[Block]:
        """The matrices to work on."""
        return []

    @abstractmethod
    def controls(self) -> list[Block]: ...

    @abstractmethod
    def scene(self) -> Scene:
        """The question, and the answer so far."""

    @abstractmethod
    def hints(self) -> list[Text]:
        """Each gives away more than the one before."""

    def missing(self) -> Text:
        """What to do first, while there is nothing to judge."""
        return ""

    @abstractmethod
    def verdict(self) -> Reply: ...

    @abstractmethod
    def solution(self) -> Reply: ...

    @property
    def clickable(self) -> Sequence[str]:
        """The channels that an answer may hold."""
        return ()

    def clicked(self, channel: str) -> Any:
        """The answer after a click on one of them."""
        return self.answer

    def entered(self, place: Any, value: Any) -> Any:
        """The answer after a control gave a value for one of its places."""
        return self.answer

    def channels_for(self, receiver: str) -> Sequence[str]:
        """All channels, or in a crowd only those that matter to the receiver."""
        if len(self.network.channels) <= MOST_CHANNELS:
            return list(self.network.channel_index)
        return upstream_of(self.network, receiver)

    def picture(self, receiver: str, channels: Iterable[str] | None = None) -> Scene:
        """The network with a receiver marked, and all but `channels` dimmed."""
        scene = Scene(self.network, self.positions, faint=True)
        scene.mark_channels(self.channels_for(receiver) if channels is None else channels)
        scene.mark_nodes([receiver], "receiver", ringed=True)
        return scene


def right(scene: Scene, text: Text, *more: Block) -> Reply:
    return Reply(scene, [Paragraph(f"{styled('✓ Right.', 'strong')} {text}", "good"), *more], True)


def wrong(scene: Scene, text: Text, *more: Block) -> Reply:
    return Reply(scene, [Paragraph(f"{styled('✗ Not yet.', 'strong')} {text}", "bad"), *more])


def steps(*texts: Text) -> list[Block]:
    """The numbered steps of a worked solution."""
    return [Paragraph(f"{styled(f'{n}.', 'strong')} {text}") for n, text in enumerate(texts, 1)]


def route(path: Sequence[str]) -> Text:
    return " → ".join(map(name, path))


def mark_disjoint(scene: Scene, paths: Iterable[Sequence[str]], role: str) -> None:
    for number, path in enumerate(paths, 1):
        scene.mark_channels(path, "disjoint path", role=role, path=number)


def mark_cut(scene: Scene, cut: Sequence[str], meaning: Text) -> None:
    scene.mark_channels(cut, role="cut")
    scene.mark_channels(cut, meaning, boxed="cut")


def among(value: Any, known: Sequence[str]) -> list[str]:
    """Those of `known` that a stored list holds."""
    return [item for item in known if item in value] if isinstance(value, list) else []
