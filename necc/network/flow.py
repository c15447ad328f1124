"""Unit flows into one receiver: the engine under capacities, cuts, ranks and paths.

A flow is the mask of the channels that carry it. A path may as well stop at the first observed
channel that it meets, so observed channels are taken to lead straight to one sink. A channel
that starts an error path is cut off from its tail, which is Lemma 1's rewiring.

networkx's flows would do, but Algorithm 1 needs one flow for each of up to a million patterns.
Here one search serves every pattern that adds a channel to the same smaller one.
"""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from necc.core.lazy import cached_property
from necc.network.masks import masks_by_node, members

SINK = -1

Routes = dict[int, int]
"""For each node that can send one more unit to the sink, the channels whose flow would flip."""


class Wiring(NamedTuple):
    """A network by positions alone: each channel's ends, and each node's masks of channels."""

    source: int
    tails: list[int]
    heads: list[int]
    entering: list[int]
    leaving: list[int]
    channel_rank: dict[int, int]

    @classmethod
    def of_arcs(cls, arcs: Sequence[tuple[Hashable, Hashable]], source: Hashable) -> "Wiring":
        """From (tail, head) pairs in ancestral order."""
        index = {source: 0}
        tails = [index.setdefault(tail, len(index)) for tail, _ in arcs]
        heads = [index.setdefault(head, len(index)) for _, head in arcs]
        entering, leaving = masks_by_node(heads, len(index)), masks_by_node(tails, len(index))
        return cls(0, tails, heads, entering, leaving, {e: e for e in range(len(arcs))})

    def leading_to(self, channels: int, stops: int = 0) -> int:
        """The channels and all that is upstream of them, without looking behind the `stops`."""
        found = fresh = channels
        while fresh:
            behind = 0
            for channel in members(fresh & ~stops):
                behind |= self.entering[self.tails[channel]]
            fresh = behind & ~found
            found |= fresh
        return found


class Flows:
    """The flows into the channels of the mask `observed`."""

    def __init__(self, wiring: Wiring, observed: int) -> None:
        self.wiring = wiring
        self.observed = observed
        self.source = wiring.source

    @cached_property
    def from_source(self) -> list[int]:
        """Flows of value 0, 1, …, C from the source."""
        flows = [0]
        while self.source in (routes := self.routes(flows[-1])):
            flows.append(flows[-1] ^ routes[self.source])
        return flows

    @property
    def capacity(self) -> int:
        """C, the value of a maximum flow."""
        return len(self.from_source) - 1

    @cached_property
    def upstream(self) -> int:
        """The channels on some path into the receiver: no others matter to it."""
        return self.wiring.leading_to(self.observed)

    def head(self, channel: int) -> int:
        """The node that a channel leads to, which is `SINK` if it is observed."""
        return SINK if self.observed >> channel & 1 else self.wiring.heads[channel]

    def routes(self, flow: int, rewired: int = 0) -> Routes:
        """Search the residual network backwards from the sink, shortest routes first."""
        wiring = self.wiring
        tails, heads = wiring.tails, wiring.heads
        entering, leaving = wiring.entering, wiring.leaving
        fixed = rewired | self.observed
        free, used = ~(flow | fixed), flow & ~fixed
        found = {SINK: 0}
        queue = [SINK]
        for node in queue:
            route = found[node]
            if node == SINK:
                arcs = self.observed & ~(flow | rewired)
            else:
                arcs = entering[node] & free | leaving[node] & used
            while arcs:
                bit = arcs & -arcs
                arcs ^= bit
                channel = bit.bit_length() - 1
                other = tails[channel]
                if other == node:
                    other = heads[channel]
                if other not in found:
                    found[other] = route | bit
                    queue.append(other)
        return found

    def with_error_path(self, flow: int, routes: Routes, channel: int) -> int | None:
        """The flow with one more path, which starts at `channel`; None if there is no room."""
        bit = 1 << channel
        if flow & bit:
            # The new path takes over the rest of the old one, which needs another way on.
            route = routes.get(self.wiring.tails[channel])
            return None if route is None else flow ^ route
        route = routes.get(self.head(channel))
        return None if route is None else flow ^ route | bit

    def trace(self, flow: int, messages: int, starts: Sequence[int] = ()) -> list[list[int]]:
        """Split a flow into `messages` paths from the source, then one from each of `starts`.

        Where paths meet, the earlier path takes the earlier outgoing channel.
        """
        paths: list[list[int]] = [[] for _ in range(messages + len(starts))]
        at = [self.source] * messages + [SINK] * len(starts)
        for channel in sorted(members(flow), key=self.wiring.channel_rank.__getitem__):
            if channel in starts:
                slot = messages + starts.index(channel)
            else:
                slot = at.index(self.wiring.tails[channel])
            paths[slot].append(channel)
            at[slot] = self.head(channel)
        return paths
