"""Algorithm 1's initialisation: every pair (t, ρ) with its paths. It holds for any field."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from necc.algebra.fields import Array
from necc.construction.effort import coding_cost, smaller_jobs
from necc.core import costs
from necc.core.work import Meter
from necc.errors import LimitError
from necc.network.cuts import DisjointPaths, disjoint_paths
from necc.network.graph import Network, Receiver
from necc.network.patterns import pattern_searches, require_affordable

_TASK = "Choosing paths for every error pattern"
_MASK_BYTES_AT_ONCE = 2**22


class Pair(NamedTuple):
    """A receiver t with one of its error patterns ρ."""

    receiver: Receiver
    pattern: tuple[str, ...]


class Crossing(NamedTuple):
    """The pairs whose paths use one channel e."""

    pairs: Array
    slots: Array
    """Which of each pair's paths it is, and so which member of its CUT is e(t, ρ)."""
    starts_error: bool
    """Whether e is in the pattern of any of them."""


@dataclass(frozen=True, eq=False)
class Plan:
    """The pairs, numbered receiver by receiver, as arrays that Algorithm 1 treats in batches."""

    network: Network
    rate: int
    primary: bool
    receivers: tuple[Receiver, ...]
    offsets: Array
    """Receiver i has the pairs from `offsets[i]` up to `offsets[i + 1]`."""
    coordinates: Array
    """Each pair's In(s) ∪ ρ as indices into In(s) ∪ E, padded with the index past the end."""
    crossings: dict[int, Crossing]
    distance: int | None = None
    """With a distance D, the patterns have min(δ, D − 1) channels."""

    def __len__(self) -> int:
        return len(self.coordinates)

    @property
    def nbytes(self) -> int:
        """Roughly how many bytes the plan's arrays take."""
        return self.coordinates.nbytes + sum(16 * len(c.pairs) for c in self.crossings.values())

    def rows(self, number: int) -> list[int]:
        """The coordinates of one pair, without the padding."""
        end = self.rate + len(self.network.channels)
        return [row for row in self.coordinates[number].tolist() if row < end]

    def pair(self, number: int) -> Pair:
        """The receiver and the pattern of the pair with this number."""
        receiver = self.receivers[int(self.offsets.searchsorted(number, "right")) - 1]
        errors = [row - self.rate for row in self.rows(number) if row >= self.rate]
        return Pair(receiver, self.network.named(errors))

    def paths(self, number: int) -> DisjointPaths:
        """Lemma 4's paths for the pair with this number."""
        receiver, pattern = self.pair(number)
        return disjoint_paths(self.network, receiver, self.rate, pattern, self.distance)


def make_plan(
    network: Network,
    rate: int,
    receivers: Sequence[Receiver],
    primary: bool,
    distance: int | None = None,
) -> Plan:
    """Choose Lemma 4's paths for every pattern in R(δ), or every primary one, of each receiver."""
    try:
        return _plan(network, rate, receivers, primary, distance)
    except LimitError:
        raise refusal(network, rate, receivers, distance) from None


def refusal(
    network: Network, rate: int, receivers: Sequence[Receiver], distance: int | None
) -> LimitError:
    """The error for a plan that is past the work limit, with the jobs that would not be."""
    return Meter(_TASK, smaller_jobs(network, rate, receivers, distance)).refusal()


def _plan(
    network: Network, rate: int, receivers: Sequence[Receiver], primary: bool, distance: int | None
) -> Plan:
    """`make_plan`, without the advice in its refusal."""
    meter = Meter(_TASK)
    searches = pattern_searches(network, receivers, rate, primary, distance, meter)
    width = max(search.messages + search.size for search in searches)
    # A pair is charged now for the coding to come.
    coding = coding_cost([search.flows for search in searches], rate, distance)
    require_affordable(searches, meter, coding)

    padding = rate + len(network.channels)
    blocks, flows, ends = [], [], []
    for number, search in enumerate(searches):
        meter.done = number / len(searches)
        patterns = []
        for pattern, flow in search:
            meter.spend(coding)
            patterns.append(pattern)
            flows.append(flow)
            ends.append(flow & search.flows.observed)
        block = np.full((len(patterns), width), padding)
        block[:, : search.messages] = np.arange(search.messages)
        block[:, search.messages : search.messages + search.size] = np.array(patterns) + rate
        blocks.append(block)
    coordinates = np.concatenate(blocks)
    offsets = np.cumsum([0, *map(len, blocks)])
    crossings = _crossings(network, rate, coordinates, flows, ends, meter)
    return Plan(network, rate, primary, tuple(receivers), offsets, coordinates, crossings, distance)


def _crossings(
    network: Network, rate: int, coordinates: Array, flows: list[int], ends: list[int], meter: Meter
) -> dict[int, Crossing]:
    """`Flows.trace` for all pairs at once."""
    count, channels = len(flows), len(network.channels)
    uses = _incidences(flows, channels)
    last = np.zeros(len(uses), bool)
    last[uses.searchsorted(_incidences(ends, channels))] = True
    bounds = uses.searchsorted(np.arange(channels + 1, dtype=np.int64) * count).tolist()
    pair_numbers = (uses % count).astype(np.intp)
    # Where each path stands: at a node, waiting for its first channel, or (-1) at its end.
    waiting = len(network.nodes) + rate
    source = network.node_index[network.source]
    at = np.where(coordinates < rate, source, coordinates + len(network.nodes))
    erring = set(np.unique(coordinates).tolist())
    crossings = {}
    for channel in network.channel_order:
        part = slice(bounds[channel], bounds[channel + 1])
        if part.start == part.stop:
            continue
        pairs = pair_numbers[part]
        here = at[pairs]
        # An error path that starts on the channel has it before a path that stands at its tail.
        claims = np.where(here == waiting + channel, 2, here == network.tails[channel])
        slots = claims.argmax(axis=1)
        at[pairs, slots] = np.where(last[part], -1, network.heads[channel])
        crossings[channel] = Crossing(pairs, slots, rate + channel in erring)
        meter.spend(costs.tracing(len(pairs)))
    return crossings


def _incidences(masks: list[int], channels: int) -> Array:
    """channel · len(masks) + number, for each channel of each mask, sorted."""
    size = channels // 8 + 1
    batch = _MASK_BYTES_AT_ONCE // size
    found = []
    for start in range(0, len(masks), batch):
        packed = b"".join([mask.to_bytes(size, "little") for mask in masks[start : start + batch]])
        octets = np.frombuffer(packed, np.uint8)
        places = (octets != 0).nonzero()[0]
        which, bits = np.unpackbits(octets[places, None], axis=1, bitorder="little").nonzero()
        numbers, columns = np.divmod(places[which], size)
        found.append((columns.astype(np.int64) * 8 + bits) * len(masks) + numbers + start)
    return np.sort(np.concatenate(found))
