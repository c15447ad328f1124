"""The error patterns R(δ) of a receiver, and the primary ones among them.

A pattern is primary when it is its own minimum cut nearest the receiver (Guang and Yeung). Both
families hold every subset of a member, so they are grown a channel at a time, reusing the flow.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from math import comb
from typing import TYPE_CHECKING, NamedTuple

from necc.core import costs
from necc.core.work import Meter
from necc.network.cuts import redundancy
from necc.network.flow import Flows, Routes
from necc.network.masks import members
from necc.network.parts import ReceiverLike

if TYPE_CHECKING:
    from necc.network.graph import Network

ADVICE = "A higher rate, or naming a few sinks, would make the job smaller."
_PROBES, _SAMPLE = 4, 16
_MOST_WITH_ROUTES = 500  # upstream channels; the routes' memory grows with its cube
_FEW_PATTERNS = 200  # not worth estimating
ASTRONOMICAL = 1e30  # a count may be too large for a float


class _Partial(NamedTuple):
    """An error pattern that the search is still extending to δ channels."""

    channels: tuple[int, ...]
    mask: int
    flow: int  # of the message paths and the error paths together
    error_flow: int  # of error paths alone, which tells whether the pattern is primary
    error_routes: Routes | None  # None where there are too many to keep


def search_cost(flows: Flows) -> float:
    """The work of one search of a receiver's residual network."""
    return costs.residual_search(flows.upstream.bit_count(), len(flows.wiring.tails))


class PatternSearch:
    """Finds R(δ), or its primary patterns, each with the flow of its Lemma 4 paths.

    The patterns may have a smaller `size` than δ. At rate 0 there are no message paths, and they
    may have any size.
    """

    def __init__(self, flows: Flows, rate: int, primary: bool, meter: Meter, size: int) -> None:
        self.flows = flows
        self.primary = primary
        self.meter = meter
        self.messages = min(rate, flows.capacity)
        self.size = size
        self.search_cost = search_cost(flows)
        self._root = _Partial((), 0, flows.from_source[self.messages], 0, flows.routes(0))
        self._singles = self._extensions(self._root, members(flows.upstream)) if self.size else []

    def __iter__(self) -> Iterator[tuple[tuple[int, ...], int]]:
        """(channels, flow) for every pattern, in dictionary order."""
        if not self.size:
            yield (), self._root.flow
            return
        # An explicit stack, since δ may pass Python's recursion limit.
        stack = [self._singles[::-1]]
        while stack:
            siblings = stack[-1]
            if len(stack) == self.size:
                yield from ((found.channels, found.flow) for found in reversed(stack.pop()))
            elif len(siblings) <= self.size - len(stack):
                stack.pop()
            else:
                partial = siblings.pop()
                later = [sibling.channels[-1] for sibling in reversed(siblings)]
                stack.append(self._extensions(partial, later)[::-1])

    @property
    def most(self) -> int:
        """An upper bound on the number of patterns."""
        return comb(len(self._singles), self.size)

    def cost(self, count: float, extra: float) -> float:
        """The work of listing this many patterns, at `extra` more units for each."""
        checking = self.search_cost if self.primary else 0
        return min(count, ASTRONOMICAL) * (extra + costs.LISTED_PATTERN + checking)

    def expected(self) -> float:
        """About how many patterns there are, from a few random descents (Knuth's estimator)."""
        if self.most < _FEW_PATTERNS:
            return self.most
        generator = random.Random(0)
        total = 0.0
        for _ in range(_PROBES):
            partial, count = self._root, 1.0
            left = [single.channels[0] for single in self._singles]
            for size in range(1, self.size + 1):
                sample = generator.sample(left, min(len(left), _SAMPLE))
                grown = self._extensions(partial, sample)
                count *= len(left) * len(grown) / max(len(sample), 1) / size
                if not grown:
                    break
                partial = grown[0]
                spent = set(sample) - {other.channels[-1] for other in grown[1:]}
                left = [channel for channel in left if channel not in spent]
            total += count
        return total / _PROBES

    def sampled_work(self, extra: float, beam: int, generator: random.Random) -> float:
        """An unbiased estimate of what listing is charged, at `extra` more units for each pattern.

        `expected` counts only the patterns, and coarsely. This follows the search's own tree, dead
        ends included, with a weighted sample of `beam` nodes a level (stochastic enumeration).
        """
        work, level = 0.0, [(1.0, self._singles)] if self.size else []
        for depth in range(1, self.size):
            left = self.size - depth
            nodes = [(w, row, i) for w, row in level for i in range(len(row) - left)]
            # A node with more siblings after it has the larger subtree, and is kept more often.
            sizes = [w * min(comb(len(row) - i - 1, left), ASTRONOMICAL) for w, row, i in nodes]
            stride, level = sum(sizes) / beam, []
            position = generator.random()
            for (weight, row, i), size in zip(nodes, sizes, strict=True):
                chance = min(1.0, size / stride)
                if (position := position + chance) >= 1:
                    position, before = position - 1, self.meter.spent
                    later = [sibling.channels[-1] for sibling in row[i + 1 :]]
                    level.append((weight / chance, self._extensions(row[i], later)))
                    work += weight / chance * (self.meter.spent - before)
        return work + extra * sum(weight * len(row) for weight, row in level)

    def _extensions(self, partial: _Partial, candidates: list[int]) -> list[_Partial]:
        """The partial patterns that result from adding one of the `candidates` to this one."""
        flows = self.flows
        routes = flows.routes(partial.flow, partial.mask)
        self.meter.spend(self.search_cost + costs.CANDIDATE_CHANNEL * len(candidates))
        beside = partial.error_routes
        if beside is None:
            beside = flows.routes(partial.error_flow, partial.mask)
        keeps_routes = flows.upstream.bit_count() <= _MOST_WITH_ROUTES
        grown = []
        for channel in candidates:
            flow = flows.with_error_path(partial.flow, routes, channel)
            if flow is None:
                continue
            channels, mask = (*partial.channels, channel), partial.mask | 1 << channel
            if not self.primary:
                grown.append(_Partial(channels, mask, flow, 0, {}))
                continue
            error_flow = flows.with_error_path(partial.error_flow, beside, channel)
            assert error_flow is not None  # there was room even beside the message paths
            error_routes = flows.routes(error_flow, mask)
            self.meter.spend(self.search_cost)
            # The nearest cut is the pattern itself if each of its channels has room behind it.
            if all(flows.head(member) in error_routes for member in channels):
                kept = error_routes if keeps_routes else None
                grown.append(_Partial(channels, mask, flow, error_flow, kept))
        return grown


def pattern_searches(
    network: Network,
    receivers: Sequence[ReceiverLike],
    rate: int,
    primary: bool,
    distance: int | None,
    meter: Meter,
) -> list[PatternSearch]:
    """For each receiver, the search for the patterns that a code of this distance must survive."""
    return [
        PatternSearch(flows, rate, primary, meter, redundancy(flows.capacity, rate, distance))
        for flows in map(network.flows, receivers)
    ]


def require_affordable(searches: list[PatternSearch], meter: Meter, extra: float = 0) -> None:
    """Refuse at once searches that could not finish, at `extra` more units for each pattern."""
    if meter.affords(sum(search.cost(search.most, extra) for search in searches)):
        return
    total = 0.0
    for search in sorted(searches, key=lambda search: -search.most):
        total += search.cost(search.expected(), extra)
        meter.require(total)


def error_patterns(
    network: Network, receiver: ReceiverLike, rate: int, primary: bool = False
) -> Iterator[tuple[str, ...]]:
    """R(δ) = {ρ : |ρ| = rank(ρ) = δ} in dictionary order, or only its primary patterns."""
    size = redundancy(network.capacity(receiver), rate)
    return patterns_of_size(network, receiver, size, primary)


def patterns_of_size(
    network: Network, receiver: ReceiverLike, size: int, primary: bool
) -> Iterator[tuple[str, ...]]:
    """R(size), for any size."""
    meter = Meter("Listing the error patterns", "Fewer channels in a pattern would be quicker.")
    for channels, _ in PatternSearch(network.flows(receiver), 0, primary, meter, size):
        yield network.named(channels)


def count_patterns(
    network: Network,
    receivers: Sequence[ReceiverLike],
    rate: int,
    primary: bool = False,
    distance: int | None = None,
) -> list[int]:
    """|R(δ)|, or the number of primary patterns, for each receiver."""
    meter = Meter("Counting the error patterns", ADVICE)
    searches = pattern_searches(network, receivers, rate, primary, distance, meter)
    require_affordable(searches, meter)
    return [sum(1 for _ in search) for search in searches]
