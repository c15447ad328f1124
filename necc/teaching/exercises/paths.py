"""Pick Lemma 4's disjoint paths for a node and a pattern of R(δ)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

from necc.core.lazy import cached_property
from necc.network.cuts import DisjointPaths, Path, disjoint_paths
from necc.network.graph import Network
from necc.teaching.exercises.exercise import NodeExercise, read_channels, require
from necc.teaching.exercises.setting import GUESSABLE, Setting, Unsuitable, shortest_path

_MOST_PATHS = 5
_PATTERNS = 3
_FEWEST_STARTS = 8


class Broken(NamedTuple):
    """A path gets as far as `node`. Then it stops, or goes on with a channel from elsewhere."""

    place: int
    node: str
    stray: str | None


class Shared(NamedTuple):
    channel: str
    places: tuple[int, int]


@dataclass(frozen=True)
class PathsExercise(NodeExercise):
    """An answer holds the channels of each path in any order, the ω message paths first."""

    rate: int
    pattern: tuple[str, ...]

    shapes = ((1, (3, 3, 3, 1)), (2, (4, 3, 3, 1)), (2, (4, 4, 4, 1)))
    mistakes: ClassVar = {Broken: "a path is broken", Shared: "two paths share a channel"}

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        network, rate = setting.network, setting.rate
        nodes = [t for t in setting.receivers(rate + 1) if network.capacity(t) <= _MOST_PATHS]
        if not nodes:
            raise Unsuitable(
                f"every node with room for an error takes more than {_MOST_PATHS} paths"
            )
        nodes = [t for t in nodes if len(network.upstream(t)) >= 2 * network.capacity(t)]
        if not nodes:
            raise Unsuitable("the paths leave nothing to choose")
        starts = sum(len(network.upstream(t)) - len(network.incoming(t)) for t in nodes)
        if setting.edition > 1 and starts < _FEWEST_STARTS:
            raise Unsuitable(GUESSABLE)
        node = setting.pick_receiver(nodes)
        for _ in range(_PATTERNS if setting.generated else 1):
            exercise = cls(network, node, rate, _pattern(network, node, rate, generator))
            inner = set(exercise.pattern) - set(network.outgoing(network.source))
            if not setting.generated or (inner and _greedy_choice_fails(exercise)):
                return exercise
        raise Unsuitable("the paths are plain to see")

    @property
    def starts(self) -> list[Path]:
        """What each path is given: nothing for a message path, and e for the path from e′."""
        return [() for _ in range(self.rate)] + [(channel,) for channel in self.pattern]

    def in_order(self, place: int, channels: Iterable[str]) -> Path:
        """A path's start, and then its other channels, upstream first."""
        network, start = self.network, self.starts[place]
        return start + network.named(network.ancestral(network.mask({*channels} - {*start})))

    def break_in(self, place: int, channels: Iterable[str]) -> Broken | None:
        """Where path number `place` fails to lead to the receiver, or None if it is unbroken."""
        path = [self.network.channel(e) for e in self.in_order(place, channels)]
        node = path[0].tail if self.starts[place] else self.network.source
        for channel in path:
            if channel.tail != node or node == self.receiver:
                return Broken(place, node, channel.id)
            node = channel.head
        return None if node == self.receiver else Broken(place, node, None)

    def judge(self, paths: Sequence[Sequence[str]]) -> Broken | Shared | None:
        users: dict[str, int] = {}
        for place, channels in enumerate(paths):
            for channel in self.in_order(place, channels):
                if users.setdefault(channel, place) != place:
                    return Shared(channel, (users[channel], place))
        breaks = (self.break_in(place, channels) for place, channels in enumerate(paths))
        return next(filter(None, breaks), None)

    def check(self) -> None:
        capacity = self.network.capacity(self.receiver)
        rank = self.network.rank(self.receiver, self.pattern)
        require(rank == len(self.pattern) == capacity - self.rate, "its pattern is not in R(δ)")

    def read_answer(self, stored: Any) -> list[Path]:
        paths: Any = stored.get("paths") if isinstance(stored, dict) else None
        count = len(self.starts)
        require(isinstance(paths, list) and len(paths) == count, f"{count} paths were expected")
        return [self.in_order(i, read_channels(path, self.network)) for i, path in enumerate(paths)]

    @cached_property
    def best(self) -> DisjointPaths:
        """A set of Lemma 4's paths, which is the model answer."""
        return disjoint_paths(self.network, self.receiver, self.rate, self.pattern)

    @property
    def solution(self) -> dict[str, Any]:
        return {"paths": [list(path) for path in self.best.all]}


def _greedy_choice_fails(exercise: PathsExercise) -> bool:
    """Whether giving each path in turn the shortest way that is left leads to a dead end."""
    network, used = exercise.network, set(exercise.pattern)
    for start in exercise.starts:
        node = network.channel(start[0]).head if start else network.source
        path = shortest_path(network, node, exercise.receiver, used)
        if path is None:
            return True
        used.update(path)
    return False


def _pattern(network: Network, node: str, rate: int, generator: Random) -> tuple[str, ...]:
    """A random pattern in R(δ). Observed channels, whose paths are trivial, are taken last."""
    channels = list(network.upstream(node))
    generator.shuffle(channels)
    channels.sort(key=lambda e: network.channel(e).head == node)
    pattern: list[str] = []
    for channel in channels:
        wanted = len(pattern) < network.capacity(node) - rate
        if wanted and network.rank(node, [*pattern, channel]) > len(pattern):
            pattern.append(channel)
    return network.ids(network.mask(pattern))
