"""Give the rank of an error pattern at a node (Definition 5, by Lemma 1)."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

from necc.core.lazy import cached_property
from necc.network.cuts import Cut, Path, pattern_cut
from necc.network.graph import Network
from necc.teaching.exercises.exercise import NodeExercise, read_channels, require
from necc.teaching.exercises.random_networks import Shape
from necc.teaching.exercises.setting import FEWEST_ANSWERS, GUESSABLE, Edition, Setting, Unsuitable

_SAMPLES = 12
_LARGEST_PATTERN = 5


class TooLow(NamedTuple):
    """Disjoint paths from ρ to the receiver, one more than the answer allows."""

    paths: tuple[Path, ...]


class TooHigh(NamedTuple):
    """A pattern that dominates ρ and is smaller than the answer."""

    cut: tuple[str, ...]


@dataclass(frozen=True)
class RankExercise(NodeExercise):
    """An answer is a number."""

    pattern: tuple[str, ...]

    shapes = ((1, (3, 3, 3, 1)), (1, (4, 3, 4, 1)), (1, (4, 4, 3, 1)))
    mistakes: ClassVar = {TooLow: "the rank is too low", TooHigh: "the rank is too high"}

    @classmethod
    def generated_family(cls, edition: Edition) -> tuple[Sequence[Shape], Sequence[int]]:
        shapes, orders = super().generated_family(edition)
        return shapes if edition == 1 else ((1, (4, 3, 4, 1)), (1, (4, 4, 4, 1))), orders

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        network = setting.network
        nodes = [t for t in setting.receivers(capacity=2) if len(network.upstream(t)) >= 4]
        if not nodes:
            raise Unsuitable("too few channels lead to any node")
        if setting.edition > 1:
            # The channels into a node have as high a rank as any pattern.
            nodes = [t for t in nodes if len(network.incoming(t)) >= FEWEST_ANSWERS]
            if not nodes:
                raise Unsuitable(GUESSABLE)
            node, rank = setting.pick_receiver(nodes), generator.randint(1, FEWEST_ANSWERS)
            return cls(network, node, _pattern_of_rank(network, node, rank, generator))
        node = setting.pick_receiver(nodes)
        channels = network.upstream(node)
        by_rank: dict[int, Self] = {}
        size = generator.randint(3 if len(channels) > 7 else 2, min(5, (len(channels) + 1) // 2))
        for _ in range(_SAMPLES):
            pattern = network.ids(network.mask(generator.sample(channels, size)))
            exercise = cls(network, node, pattern)
            by_rank.setdefault(len(exercise.cut), exercise)
        # Each rank is as likely as any other, so that guessing |ρ| or |In(t)| does not pay.
        return generator.choice([*by_rank.values()])

    @cached_property
    def cut(self) -> Cut:
        """A minimum cut between the errors and the receiver. Its size is the rank."""
        return pattern_cut(self.network, self.receiver, self.pattern)

    def judge(self, rank: int) -> TooLow | TooHigh | None:
        if rank < len(self.cut):
            return TooLow(self.cut.paths[: rank + 1])
        return TooHigh(self.cut.channels) if rank > len(self.cut) else None

    def check(self) -> None:
        super().check()
        require(read_channels(self.pattern, self.network), "its pattern is empty")

    def read_answer(self, stored: Any) -> int:
        require(type(stored) is int and stored >= 0, "a whole number was expected")
        return stored

    @property
    def solution(self) -> int:
        return len(self.cut)


def _pattern_of_rank(network: Network, node: str, rank: int, generator: Random) -> tuple[str, ...]:
    """A random pattern of this rank. Its size varies, so that it does not give the rank away."""
    channels = list(network.upstream(node))
    size = generator.randint(max(rank, 3), _LARGEST_PATTERN)
    largest: list[str] = []
    for _ in range(_SAMPLES):
        generator.shuffle(channels)
        pattern: list[str] = []
        for channel in channels:  # ranks are those of a matroid, so a greedy choice gets there
            if len(pattern) < rank and network.rank(node, [*pattern, channel]) > len(pattern):
                pattern.append(channel)
        for channel in channels:
            is_wanted = len(pattern) < size and channel not in pattern
            if is_wanted and network.rank(node, [*pattern, channel]) == rank:
                pattern.append(channel)
        largest = max(largest, pattern, key=len)
        if len(largest) >= min(size, 3):
            break
    return network.ids(network.mask(largest))
