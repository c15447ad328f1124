"""Minimum cuts, the rank of an error pattern (Lemma 1) and Lemma 4's disjoint paths."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from necc.core.display import Summary, Tabular
from necc.errors import InputError
from necc.network.flow import Flows, Routes
from necc.network.masks import mask_of, members
from necc.network.parts import ReceiverLike
from necc.words import counted

if TYPE_CHECKING:
    from necc.network.graph import Network

Path = tuple[str, ...]


@dataclass(frozen=True)
class Cut:
    """A minimum cut in ancestral order, with as many disjoint paths to prove it minimum."""

    channels: tuple[str, ...]
    receiver_side: frozenset[str]
    paths: tuple[Path, ...]

    def __len__(self) -> int:
        return len(self.channels)


@dataclass(frozen=True, repr=False)
class DisjointPaths(Tabular):
    """Lemma 4's channel-disjoint paths P(t, ρ), each a tuple of channel ids.

    One `message` path starts at each d′ᵢ, and one `error` path at each channel of ρ.

    >>> import necc
    >>> necc.example("triangle").disjoint_paths("t", 1, ["e1"])
    2 channel-disjoint paths
    carries      path
    X1           e2
    error on e1  e1 → e3
    """

    message: tuple[Path, ...]
    error: tuple[Path, ...]

    @property
    def all(self) -> tuple[Path, ...]:
        """The message paths, then the error paths."""
        return self.message + self.error

    def summary(self) -> Summary:
        carried = [f"X{number}" for number in range(1, len(self.message) + 1)]
        carried += [f"error on {path[0]}" for path in self.error]
        rows = list(zip(carried, map(" → ".join, self.all), strict=True))
        return Summary(counted(len(rows), "channel-disjoint path"), ("carries", "path"), rows)


def minimum_cut(
    network: Network, receiver: ReceiverLike, nearest: Literal["source", "receiver"] = "source"
) -> Cut:
    """The minimum cut between the source and a receiver that lies nearest one of the two."""
    flows = network.flows(receiver)
    flow = flows.from_source[-1]
    if nearest == "receiver":
        far = set(flows.routes(flow))
    else:
        far = set(range(-1, len(network.nodes))) - _reached_from_source(flows, flow)
    crossing = [e for e in members(flow) if network.tails[e] not in far and flows.head(e) in far]
    return _cut(network, receiver, crossing, far, flows.trace(flow, flows.capacity))


def pattern_cut(network: Network, receiver: ReceiverLike, pattern: Iterable[str]) -> Cut:
    """Lemma 1's cut between s_ρ and the receiver, nearest the receiver.

    Its size is rank(ρ), and its channels are the primary pattern that dominates ρ.
    """
    flows = network.flows(receiver)
    rewired = network.mask(pattern)
    flow = 0
    routes: Routes = flows.routes(flow, rewired)
    for channel in members(rewired):
        if (wider := flows.with_error_path(flow, routes, channel)) is not None:
            flow = wider
            routes = flows.routes(flow, rewired)
    crossing = [
        e
        for e in members(flow)
        if flows.head(e) in routes and (rewired >> e & 1 or network.tails[e] not in routes)
    ]
    paths = flows.trace(flow, 0, members(flow & rewired))
    return _cut(network, receiver, crossing, set(routes), paths)


def redundancy(capacity: int, rate: int, distance: int | None = None) -> int:
    """δ = C − ω, or 0 below the rate. (The paper's Section III prints C − ω + 1.)

    Where only a `distance` is asked for, it is the part of δ that this takes: the patterns' size.
    """
    full = max(capacity - rate, 0)
    return full if distance is None else min(full, distance - 1)


def disjoint_paths(
    network: Network,
    receiver: ReceiverLike,
    rate: int,
    pattern: Iterable[str],
    distance: int | None = None,
) -> DisjointPaths:
    """Lemma 4's min(ω, C) message paths and δ error paths, for a pattern ρ in R(δ)."""
    flows = network.flows(receiver)
    starts = members(network.mask(pattern))
    wanted = redundancy(flows.capacity, rate, distance)
    if len(starts) != wanted:
        raise InputError(
            f"Lemma 4 needs a pattern of δ = {counted(wanted, 'channel')}, not {len(starts)}."
        )
    messages = min(rate, flows.capacity)
    flow = flows.from_source[messages]
    for count, channel in enumerate(starts):
        routes = flows.routes(flow, mask_of(starts[:count]))
        wider = flows.with_error_path(flow, routes, channel)
        if wider is None:
            raise InputError(f"Lemma 4 needs a pattern of rank δ = {wanted}; this one has less.")
        flow = wider
    paths = tuple(map(network.named, flows.trace(flow, messages, starts)))
    return DisjointPaths(paths[:messages], paths[messages:])


def _reached_from_source(flows: Flows, flow: int) -> set[int]:
    """The nodes that the source reaches in the residual network of a flow."""
    wiring = flows.wiring
    queue = [flows.source]
    reached = set(queue)
    for node in queue:
        ahead = [wiring.heads[e] for e in members(wiring.leaving[node] & ~flow & ~flows.observed)]
        back = [wiring.tails[e] for e in members(wiring.entering[node] & flow & ~flows.observed)]
        fresh = {*ahead, *back} - reached
        reached |= fresh
        queue += fresh
    return reached


def _cut(
    network: Network,
    receiver: ReceiverLike,
    crossing: list[int],
    far: set[int],
    paths: list[list[int]],
) -> Cut:
    """A `Cut` by names, from the positions of its channels, its far side and its paths."""
    channels = network.named(network.ancestral(mask_of(crossing)))
    side = {network.nodes[node] for node in far if node >= 0} | {*network.receiver(receiver).nodes}
    return Cut(channels, frozenset(side), tuple(map(network.named, paths)))
