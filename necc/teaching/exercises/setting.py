"""What an exercise is posed on, and which parts of it are small enough to work by hand."""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import Literal, Self, TypeVar

from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code
from necc.network.cuts import Path
from necc.network.graph import Network
from necc.network.receivers import Kind, Sinks
from necc.project import Project

MOST_CHANNELS = 30
"""As many as a picture labels."""

MATRIX_ROWS, MATRIX_COLUMNS = 16, 5
_USUAL_ORDER, LARGEST_ORDER = 5, 13

Edition = Literal[1, 2]
"""How exercises are drawn. Edition 1 is kept for the links and sets that were made with it. In
edition 2 no fixed answer is right for more than about a third of the exercises of a kind."""

NEWEST_EDITION: Edition = 2
FEWEST_ANSWERS = 4
"""From edition 2 on, the answer is drawn evenly from at least so many that exclude one another.
With only three, chance would give one of them to far more than a third of many a class."""
GUESSABLE = "one guess would be right too often"

_Option = TypeVar("_Option")


class Unsuitable(Exception):
    """The setting offers no such exercise. The message says why, as a clause."""


@dataclass(frozen=True)
class Setting:
    """The mathematics of a project, or of a generated network."""

    network: Network
    rate: int
    field: Field | None = None
    code: Code | None = None
    """The user's own. Without one, each exercise draws a code."""
    kind: Kind = "multicast"
    sinks: Sinks = ()
    turn: int = 0
    """Rises by one with each exercise, so that the next is about something else."""
    generated: bool = False
    """Another network can be generated, so an exercise may reject one that makes it trivial."""
    edition: Edition = 1

    @classmethod
    def of(cls, project: Project) -> Self:
        return cls(
            project.network, project.rate, project.field, project.code, project.kind, project.sinks
        )

    def small_field(self) -> Field:
        """The field, if one can calculate in it by hand."""
        field = self.field or finite_field(_USUAL_ORDER)
        if field.order > LARGEST_ORDER:
            raise Unsuitable(f"{field} is too large to work in by hand")
        return field

    def rotated(self, options: Sequence[_Option]) -> list[_Option]:
        """The options, rotated by `turn` places."""
        first = self.turn % max(len(options), 1)
        return [*options[first:], *options[:first]]

    def receivers(self, capacity: int, most: int = MOST_CHANNELS) -> list[str]:
        """The nodes of at least this capacity that have at most `most` channels upstream."""
        network = self.network
        sizes = {
            node: network.above[index].bit_count()
            for index, node in enumerate(network.nodes)
            if network.entering[index].bit_count() >= capacity
            and not (self.generated and network.leaving[index])
        }
        found = [t for t, size in sizes.items() if size <= most and network.capacity(t) >= capacity]
        if found:
            return found
        if any(size > most for size in sizes.values()):
            raise Unsuitable(f"no node with C ≥ {capacity} has at most {most} channels upstream")
        raise Unsuitable(f"no node has the capacity of {capacity} that this exercise needs")

    def pick_receiver(self, nodes: Sequence[str]) -> str:
        """One of the `nodes` with the most channels upstream, chosen by `turn`."""
        sizes = {node: len(self.network.upstream(node)) for node in nodes}
        most = max(sizes.values())
        return self.rotated([node for node in nodes if sizes[node] > 0.7 * most])[0]

    def decoding_receivers(self, redundancy: int) -> list[str]:
        """The nodes with δ ≥ `redundancy` whose decoding matrix is small enough, rotated."""
        nodes = self.receivers(self.rate + redundancy, MATRIX_ROWS)
        narrow = [t for t in nodes if len(self.network.incoming(t)) <= MATRIX_COLUMNS]
        if not narrow:
            raise Unsuitable("the decoding matrices are too large to work by hand")
        return self.rotated(narrow)


def shortest_path(network: Network, start: str, end: str, avoided: Container[str]) -> Path | None:
    """A path of fewest channels from one node to another that uses none of the `avoided`."""
    paths: dict[str, Path] = {start: ()}
    queue = [start]
    for node in queue:
        for channel in map(network.channel, network.outgoing(node)):
            if channel.id not in avoided and channel.head not in paths:
                paths[channel.head] = (*paths[node], channel.id)
                queue.append(channel.head)
    return paths.get(end)


def subnetwork(network: Network, kept: Container[str]) -> Network:
    """The network with only some of its channels, under the same names."""
    channels = tuple(channel for channel in network.channels if channel.id in kept)
    ends = {network.source, *(end for channel in channels for end in channel[1:])}
    return Network(network.source, tuple(n for n in network.nodes if n in ends), channels)


def upstream_network(network: Network, node: str) -> Network:
    """The part of the network from which the node can be reached."""
    return subnetwork(network, set(network.upstream(node)))


def upstream_code(code: Code, node: str) -> Code:
    """The code on the channels upstream of the node."""
    network = upstream_network(code.network, node)
    rows = (code.coefficients[e] for e in code.network.indices(network.channel_index))
    return Code(network, code.rate, code.field, tuple(rows))
