"""Find a minimum cut between the source and a node."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import NamedTuple

from necc.network.cuts import Path, minimum_cut
from necc.network.graph import Network
from necc.views.practice.setting import Setting, Unsuitable, shortest_path, upstream_of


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
class CutExercise:
    network: Network
    receiver: str

    def judge(self, cut: Sequence[str]) -> Missed | Spare | Smaller | None:
        if path := self._path_avoiding(set(cut)):
            return Missed(path)
        best = minimum_cut(self.network, self.receiver)
        if len(set(cut)) == len(best):
            return None
        spare = next((e for e in cut if not self._path_avoiding(set(cut) - {e})), None)
        return Smaller(best.channels, best.paths) if spare is None else Spare(spare)

    def _path_avoiding(self, removed: set[str]) -> Path | None:
        return shortest_path(self.network, self.network.source, self.receiver, removed)


def pose(setting: Setting, generator: Random) -> CutExercise:
    network = setting.network
    nodes = setting.receivers(capacity=2)
    nodes = [t for t in nodes if len(upstream_of(network, t)) >= network.capacity(t) + 2]
    hidden = [t for t in nodes if _has_inner_bottleneck(network, t)]
    if not (hidden if setting.generated else nodes):
        raise Unsuitable("every minimum cut is plain to see")
    return CutExercise(network, setting.in_turn(hidden or nodes)[0])


def _has_inner_bottleneck(network: Network, node: str) -> bool:
    """Whether neither the channels into the node nor those out of the source will do."""
    first = set(network.outgoing(network.source)) & set(upstream_of(network, node))
    return network.capacity(node) < min(len(first), len(network.incoming(node)))
