"""Give the rank of an error pattern at a node (Definition 5, by Lemma 1)."""

from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

from necc.exercises.exercise import NodeExercise, read_channels, require
from necc.exercises.setting import Setting, Unsuitable
from necc.lazy import cached_property
from necc.network.cuts import Cut, Path, pattern_cut

_SAMPLES = 12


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
    def pose(cls, setting: Setting, generator: Random) -> Self:
        network = setting.network
        nodes = [t for t in setting.receivers(capacity=2) if len(network.upstream(t)) >= 4]
        if not nodes:
            raise Unsuitable("too few channels lead to any node")
        node = setting.richest(nodes)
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
