"""What every kind of exercise can do."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, Self

from necc.algebra.fields import Field
from necc.errors import InputError
from necc.network.graph import Network
from necc.teaching.exercises.random_networks import Shape
from necc.teaching.exercises.setting import Edition, Setting

Vector = tuple[int, ...]


@dataclass(frozen=True)
class Exercise(ABC):
    """One question. Its fields hold all that is given and nothing of the answer.

    Homework files store the fields under their names, so renaming one changes that format.
    """

    network: Network

    shapes: ClassVar[Sequence[Shape]]
    """The shapes of the networks that are generated for this kind."""
    mistakes: ClassVar[Mapping[type, str]]
    """Each sort of evidence that `judge` returns, in a few words for the lecturer."""

    @classmethod
    def generated_family(cls, edition: Edition) -> tuple[Sequence[Shape], Sequence[int]]:
        """The shapes of the generated networks, and the orders of their fields."""
        return cls.shapes, (3, 5, 5, 7) if edition == 1 else (5, 7)

    @classmethod
    @abstractmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        """Draw an exercise, or raise `Unsuitable` if the setting offers none."""

    @property
    @abstractmethod
    def relevant_channels(self) -> Collection[str]:
        """The part of the network that the question is about."""

    @abstractmethod
    def check(self) -> None:
        """Raise `InputError` if the fields, as read from a file, do not make an exercise."""

    @abstractmethod
    def read_answer(self, stored: Any) -> Any:
        """The answer in some JSON, ready for `judge`. Anything else raises `InputError`."""

    @abstractmethod
    def judge(self, answer: Any, /) -> Any:
        """None for a right answer, and for a wrong one the evidence against it."""

    @property
    @abstractmethod
    def solution(self) -> Any:
        """One right answer, as JSON."""


@dataclass(frozen=True)
class NodeExercise(Exercise):
    """An exercise about what reaches one node t."""

    receiver: str

    @property
    def relevant_channels(self) -> tuple[str, ...]:
        return self.network.upstream(self.receiver)

    def check(self) -> None:
        require(self.network.capacity(self.receiver) > 0, "no path leads to the receiver")


def require(condition: object, fault: str) -> None:
    """Raise `InputError` with this message unless the condition holds."""
    if not condition:
        raise InputError(f"{fault}.")


def read_channels(stored: Any, network: Network) -> list[str]:
    """A stored list of channels, in the network's order."""
    is_list = isinstance(stored, list | tuple) and all(isinstance(e, str) for e in stored)
    require(is_list, "a list of channels was expected")
    return list(network.ids(network.mask(stored)))


def read_vector(stored: Any, field: Field, length: int) -> list[int]:
    """A stored list of field elements."""
    is_list = isinstance(stored, list | tuple) and len(stored) == length
    require(
        is_list and all(type(k) is int and 0 <= k < field.order for k in stored),
        f"a list of length {length} with elements of {field} was expected",
    )
    return list(stored)
