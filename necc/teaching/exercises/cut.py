"""Find a minimum cut between the source and a node."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

from necc.core.lazy import cached_property
from necc.network.cuts import Cut, Path, minimum_cut
from necc.network.graph import Network
from necc.teaching.exercises.exercise import NodeExercise, read_channels
from necc.teaching.exercises.setting import (
    FEWEST_ANSWERS,
    GUESSABLE,
    Setting,
    Unsuitable,
    shortest_path,
)

_MOST_NODES = 30


class Missed(NamedTuple):
    """A path from the source to the receiver that avoids the answer."""

    path: Path


class Spare(NamedTuple):
    """The answer is still a cut without this channel."""

    channel: str


class Smaller(NamedTuple):
    """A cut of fewer channels, with as many disjoint paths."""

    cut: tuple[str, ...]
    paths: tuple[Path, ...]


@dataclass(frozen=True)
class CutExercise(NodeExercise):
    """An answer is a list of channels."""

    shapes = ((1, (4, 3, 4, 1)), (1, (3, 3, 3, 1)), (1, (4, 4, 4, 1)))
    mistakes: ClassVar = {
        Missed: "a path avoids the cut",
        Spare: "the cut has a spare channel",
        Smaller: "a smaller cut exists",
    }

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        network = setting.network
        nodes = setting.receivers(capacity=2)
        nodes = [t for t in nodes if len(network.upstream(t)) >= network.capacity(t) + 2]
        hidden = [t for t in nodes if _has_inner_bottleneck(network, t)]
        if not (hidden if setting.generated else nodes):
            raise Unsuitable("every minimum cut is plain to see")
        if setting.edition == 1 or setting.generated:
            return cls(network, setting.rotated(hidden or nodes)[0])
        # Nodes that share any minimum cut also share the one nearest the source.
        for candidates in (hidden, nodes):
            by_cut: dict[tuple[str, ...], list[str]] = {}
            for node in setting.rotated(candidates)[:_MOST_NODES]:
                by_cut.setdefault(minimum_cut(network, node).channels, []).append(node)
            if len(by_cut) >= FEWEST_ANSWERS:
                return cls(network, generator.choice(generator.choice([*by_cut.values()])))
        raise Unsuitable(GUESSABLE)

    @cached_property
    def best(self) -> Cut:
        """A minimum cut, which is the model answer."""
        return minimum_cut(self.network, self.receiver)

    def judge(self, cut: Sequence[str]) -> Missed | Spare | Smaller | None:
        if path := self._path_avoiding(set(cut)):
            return Missed(path)
        best = self.best
        if len(set(cut)) == len(best):
            return None
        spare = next((e for e in cut if not self._path_avoiding(set(cut) - {e})), None)
        return Smaller(best.channels, best.paths) if spare is None else Spare(spare)

    def _path_avoiding(self, removed: set[str]) -> Path | None:
        """A path from the source to the receiver without these channels, if one is left."""
        return shortest_path(self.network, self.network.source, self.receiver, removed)

    def read_answer(self, stored: Any) -> list[str]:
        return read_channels(stored, self.network)

    @property
    def solution(self) -> list[str]:
        return list(self.best.channels)


def _has_inner_bottleneck(network: Network, node: str) -> bool:
    """Whether neither the channels into the node nor those out of the source will do."""
    first = set(network.outgoing(network.source)) & set(network.upstream(node))
    return network.capacity(node) < min(len(first), len(network.incoming(node)))
