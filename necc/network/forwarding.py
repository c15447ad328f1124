"""Routing without coding: each channel repeats one of the symbols that the source sent.

A symbol is named after the channel on which it leaves the source. Whether all receivers can be
served at once is NP-hard to decide, so they are served in turn, each by a maximum flow through
the channels that are still free. That always succeeds for a single receiver.
"""

import random
from collections.abc import Mapping

from necc.core import costs
from necc.core.work import Meter
from necc.errors import NoCodeError
from necc.network.flow import Flows, Wiring
from necc.network.graph import Network, Receiver
from necc.network.masks import mask_of, members
from necc.words import counted

_ATTEMPTS = 12


def forwarding(network: Network, needs: Mapping[Receiver, int]) -> dict[str, str]:
    """The symbol on each channel in use, such that each receiver gets so many different ones."""
    meter = Meter("Routing the source's symbols")
    last = {who: network.ancestral(network.flows(who).observed)[-1] for who in needs}
    order = sorted(needs, key=lambda who: network.channel_rank[last[who]])
    for attempt in range(_ATTEMPTS):
        routing = _Routing(network, random.Random(attempt) if attempt else None, meter)
        unserved = next((who for who in order if not routing.serve(who, needs[who])), None)
        if unserved is None:
            names = [channel.id for channel in network.channels]
            return {names[e]: names[symbol] for e, symbol in routing.carried.items()}
        order = [unserved, *(who for who in order if who != unserved)]
    raise NoCodeError(
        f"A Reed–Solomon code needs relays that only forward, and no way was found to bring "
        f"{counted(needs[order[0]], 'different symbol')} to {order[0]} while serving the other "
        "receivers too."
    )


class _Routing:
    """The channels that have been given a symbol so far."""

    def __init__(self, network: Network, generator: random.Random | None, meter: Meter) -> None:
        self.network, self.generator, self.meter = network, generator, meter
        self.carried: dict[int, int] = {}
        self.held: list[set[int]] = [set() for _ in network.nodes]
        self.taken = network.leaving[network.wiring.source]
        for symbol in members(self.taken):
            self.held[network.heads[symbol]].add(symbol)

    def serve(self, receiver: Receiver, count: int) -> bool:
        """Bring a receiver so many different symbols, if the free channels allow it."""
        network = self.network
        observed = network.flows(receiver).observed
        # The free channels that lead to observed ones through free ones.
        free = network.ancestral(network.wiring.leading_to(observed, self.taken) & ~self.taken)
        # A smaller network: a new source feeds one node for each symbol, which feeds its holders.
        holders = {network.tails[e] for e in free}
        offers = [(symbol, node) for node in sorted(holders) for symbol in sorted(self.held[node])]
        if self.generator:
            self.generator.shuffle(offers)
        arrived = [self.carried.get(e, e) for e in members(observed & self.taken)]
        symbols = list(dict.fromkeys([*arrived, *(symbol for symbol, _ in offers)]))
        arcs = [
            *(("source", ("symbol", symbol)) for symbol in symbols),
            *((("symbol", symbol), "receiver") for symbol in arrived),
            *((("symbol", symbol), node) for symbol, node in offers),
            *((network.tails[e], network.heads[e]) for e in free),
        ]
        first_free = len(arcs) - len(free)
        seen = [*range(len(symbols), len(symbols) + len(arrived))]
        seen += [first_free + place for place, e in enumerate(free) if observed >> e & 1]
        flows = Flows(Wiring.of_arcs(arcs, "source"), mask_of(seen))
        self.meter.spend(costs.capacity(len(arcs), count))
        if flows.capacity < count:
            return False
        for path in flows.trace(flows.from_source[count], count):
            symbol = symbols[path[0]]
            self.carried[symbol] = symbol
            for channel in (free[arc - first_free] for arc in path if arc >= first_free):
                self.carried[channel] = symbol
                self.held[network.heads[channel]].add(symbol)
                self.taken |= 1 << channel
        return True
