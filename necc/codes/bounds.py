"""Field sizes that are sure to suffice. Each bound is the N of |F| > N, with δ = C − ω."""

import warnings
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import comb

from necc.core import costs
from necc.core.checks import instance
from necc.core.display import Summary, Tabular
from necc.core.work import Meter
from necc.errors import LimitError, NeccWarning
from necc.network.cuts import redundancy
from necc.network.graph import Network, Receiver
from necc.network.kinds import DEFAULT_KIND, KINDS, Kind, check_kind, code_name
from necc.network.patterns import count_patterns
from necc.network.receivers import (
    Sinks,
    check_distance,
    check_rate,
    check_sinks,
    listed_receivers,
    named_nodes,
    served_receivers,
    unserved_sinks_notice,
)

Terms = Sequence[int | None]

_COLLECTIONS_SHARE = 0.05  # of the work limit


@dataclass(frozen=True)
class ReceiverShare:
    """What one receiver t adds to each of the three `Bounds`, which are sums over receivers.

    `corollary` counts all sets of δ_t channels, `theorem` is |R_t(δ_t)|, and `primary` counts the
    primary patterns among those.

    >>> import necc
    >>> share = field_bounds(necc.example("triangle"), 1).shares[-1]
    >>> str(share.receiver), share.corollary, share.theorem, share.primary
    ('t', 3, 3, 2)
    """

    receiver: Receiver
    capacity: int
    corollary: int | None
    theorem: int | None
    primary: int | None


@dataclass(frozen=True, repr=False)
class Bounds(Tabular):
    """Three numbers N, each such that an MDS code exists over every field F with |F| > N.

    A bound is None where the paper has none for the kind, or it is past the work limit.

    >>> import necc
    >>> field_bounds(necc.example("butterfly"), 1)
    A multicast MDS code exists over every F with |F| > N.
    bound             N
    Corollary 9       30
    Theorem 4         21
    primary patterns  11
    """

    corollary: int | None
    """Corollary 9."""
    theorem: int | None
    """Theorem 4 for multicast, and Theorem 8 for broadcast and dispersion."""
    primary: int | None
    """The number of pairs (t, ρ) with ρ primary, over the minimal receivers."""
    shares: tuple[ReceiverShare, ...]
    """They add up to the bounds, except that Theorem 8 counts all collections, minimal or not."""
    notes: tuple[str, ...]
    """Why a bound is missing."""
    kind: Kind = DEFAULT_KIND
    distance: int | None = None
    """With a distance D, the sums are over patterns of min(δ, D − 1) channels."""

    @property
    def theorem_name(self) -> str:
        """Which theorem of the paper `theorem` comes from."""
        return KINDS[self.kind].theorem or "Theorem 8"

    def summary(self) -> Summary:
        names = ("Corollary 9", self.theorem_name, "primary patterns")
        values = map(_shown, (self.corollary, self.theorem, self.primary))
        heading = f"A {code_name(self.kind, self.distance)} exists over every F with |F| > N."
        return Summary(heading, ("bound", "N"), list(zip(names, values, strict=True)), self.notes)


def field_bounds(
    network: Network,
    rate: int,
    kind: str = DEFAULT_KIND,
    sinks: Iterable[str | Receiver] | None = (),
    distance: int | None = None,
) -> Bounds:
    """The paper's bounds on the field size, and the smaller one that primary patterns give.

    Arguments:
        network: The network.
        rate: ω, the number of symbols in a message.
        kind: "multicast", "broadcast", "dispersion" or "generic".
        sinks: Count only these receivers.
        distance: Ask only for d_min ≥ min(distance, δ + 1), so that the patterns are smaller.

    Returns:
        The bounds. One that is past the work limit is None, with a note that says so.

    Raises:
        InputError: If an argument makes no sense, or no receiver can get the rate.

    >>> import necc
    >>> bounds = field_bounds(necc.example("butterfly"), 1)
    >>> bounds.corollary, bounds.theorem, bounds.primary
    (30, 21, 11)
    """
    network = instance(network, Network, "network")
    rate, goal, named = check_rate(rate), check_kind(kind), check_sinks(network, sinks)
    distance = check_distance(distance)
    notes: list[str] = []
    receivers = _receivers(network, rate, goal, named, notes)
    if notice := unserved_sinks_notice(network, rate, goal, named):
        warnings.warn(notice, NeccWarning, stacklevel=2)
    capacities = [network.capacity(receiver) for receiver in receivers]
    missing: Terms = [None] * len(receivers)

    def terms(channels: int) -> Terms:
        return [_term(channels, capacity, rate, distance) for capacity in capacities]

    def counts(primary: bool, name: str) -> Terms:
        """The counts of patterns, or `missing` and a note if counting exceeds a limit."""
        try:
            return count_patterns(network, receivers, rate, primary, distance)
        except LimitError as error:
            notes.append(f"{name} is missing. {error}")
            return missing

    corollary = theorem = missing
    family = KINDS[goal]
    if family.of_single_nodes:
        corollary = terms(len(network.channels))
        theorem = counts(False, f"{family.theorem}'s bound")
        total = _total(theorem)
    elif family.theorem:
        notes.append(f"Corollary 9 has no bound for {goal} codes.")
        theorem = terms(_enlarged_channels(network, named))
        try:
            total = _dispersion_bound(network, rate, named, distance)
        except LimitError as error:
            notes.append(f"Theorem 8's bound is missing. {error}")
            theorem, total = missing, None
    else:
        notes.append(f"The paper leaves {goal} codes out, so it has no bound for them.")
        total = None
    # The paper counts a node that the source cannot reach, though it asks for nothing.
    patterns = counts(True, "The primary-pattern bound")
    primary = [
        count if c or count is None else 0 for count, c in zip(patterns, capacities, strict=True)
    ]
    shares = tuple(map(ReceiverShare, receivers, capacities, corollary, theorem, primary))
    return Bounds(_total(corollary), total, _total(primary), shares, tuple(notes), goal, distance)


def _receivers(
    network: Network, rate: int, kind: Kind, sinks: Sinks, notes: list[str]
) -> list[Receiver]:
    """The receivers that the bounds sum over."""
    try:
        served = served_receivers(network, rate, kind, sinks)
    except LimitError as error:
        notes.append(f"The primary-pattern bound is missing. {error}")
        return []
    counts_every_node = KINDS[kind].of_single_nodes and KINDS[kind].serves_below_rate
    return listed_receivers(network, kind, sinks) if counts_every_node else served


def _shown(bound: int | None) -> str:
    """A bound as a table shows it: a dash, its digits, or rounded if it is huge."""
    if bound is None:
        return "–"
    return str(bound) if bound < 10**15 else f"about {Decimal(bound):.2e}"


def _term(channels: int, capacity: int, rate: int, distance: int | None) -> int:
    """What one receiver adds to a bound that counts all sets of channels."""
    return comb(channels, redundancy(capacity, rate, distance))


def _total(terms: Terms) -> int | None:
    """The sum, or None if a term is missing."""
    return None if not terms or None in terms else sum(filter(None, terms))


def _enlarged_channels(network: Network, sinks: Sinks) -> int:
    """|E| + Σ_T Σ_{t ∈ T} C_t, in which each node lies in half of all collections."""
    nodes = named_nodes(network, sinks)
    return len(network.channels) + sum(map(network.capacity, nodes)) * 2 ** len(nodes) // 2


def _dispersion_bound(network: Network, rate: int, sinks: Sinks, distance: int | None) -> int:
    """Theorem 8's sum over all collections, and over any other receiver that is named."""
    nodes = named_nodes(network, sinks)
    capacities = _collections_by_capacity(network, nodes)
    for sink in sinks:
        if isinstance(sink, Receiver) and (sink.channels or not {*sink.nodes} <= {*nodes}):
            capacities[network.capacity(sink)] += 1
    channels = _enlarged_channels(network, sinks)
    return sum(count * _term(channels, c, rate, distance) for c, count in capacities.items())


def _collections_by_capacity(network: Network, nodes: list[str]) -> Counter[int]:
    """How many collections have each capacity.

    A node that adds nothing to a collection adds nothing to a larger one, so it only doubles
    the count from there on.
    """
    advice = "Naming a few sinks would make the job smaller."
    meter = Meter("Finding the capacity of every collection", advice, share=_COLLECTIONS_SHARE)
    most = network.capacity(nodes) if nodes else 0
    counts = Counter({0: -1})  # the empty set is no collection
    stack: list[tuple[tuple[str, ...], int, list[str], int]] = [((), 0, nodes, 1)]
    while stack:
        chosen, capacity, rest, copies = stack.pop()
        wider = {}
        for node in rest if capacity < most else ():
            grown = network.capacity((*chosen, node))
            meter.spend(costs.capacity(len(network.channels), grown))
            if grown > capacity:
                wider[node] = grown
        copies <<= len(rest) - len(wider)
        counts[capacity] += copies
        # The widest first, so that the many collections that hold them end soonest.
        order = sorted(wider, key=lambda node: -wider[node])
        stack += [((*chosen, n), wider[n], order[i + 1 :], copies) for i, n in enumerate(order)]
    return counts
