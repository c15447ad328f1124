"""The networks of the literature, and generators of whole families."""

import random
from collections.abc import Callable, Sequence
from itertools import combinations, product
from math import comb
from typing import NamedTuple

from necc.errors import InputError
from necc.network.graph import Network
from necc.network.parts import check_size


def triangle() -> Network:
    """A direct channel, and a way round through one relay."""
    return _network("s i, s t, i t")


def butterfly() -> Network:
    """Two sinks that share a bottleneck."""
    return _network("s a, s b, a t1, a c, b c, b t2, c d, d t1, d t2")


def trident() -> Network:
    """Three paths to each of two sinks."""
    return _network("s a, s b, s c, a t1, a m, b t1, b t2, c m, c t2, m n, n t1, n t2")


def mesh() -> Network:
    """Five paths to each of two sinks."""
    return _network(
        "s i1, s i2, s i3, s i4, s i5, i1 t1, i1 i6, i2 i6, i2 t2, i3 t1, i3 t2, i4 t1, i4 i7, "
        "i5 i7, i5 t2, i6 i8, i7 i9, i8 t1, i8 t2, i9 t1, i9 t2"
    )


def combination(relays: int, chosen: int) -> Network:
    """combination(n, k): n relays, and a sink fed by each k of them."""
    if not 1 <= chosen <= relays:
        raise InputError(f"combination(n, k) needs 1 ≤ k ≤ n, not n = {relays} and k = {chosen}.")
    check_size(0, relays)
    check_size(0, relays + chosen * comb(relays, chosen))
    names = [f"r{number}" for number in range(1, relays + 1)]
    edges = [("s", relay) for relay in names]
    for number, group in enumerate(combinations(names, chosen), 1):
        edges += [(relay, f"t{number}") for relay in group]
    return Network.from_edges(edges, "s")


def layered(width: int, depth: int) -> Network:
    """layered(w, d): d layers of w nodes, each node feeding the whole next layer."""
    if width < 1 or depth < 1:
        raise InputError(f"layered(w, d) needs w, d ≥ 1, not w = {width} and d = {depth}.")
    check_size(width * depth + 1, width + width * width * (depth - 1))
    edges: list[tuple[str, str]] = []
    above = ["s"]
    for layer in range(depth):
        here = [f"v{layer * width + number}" for number in range(1, width + 1)]
        edges += product(above, here)
        above = here
    return Network.from_edges(edges, "s")


def random_network(nodes: int, channels: int, seed: int = 0) -> Network:
    """A random network in which the source reaches every node. Channels may be parallel."""
    if nodes < 2 or channels < nodes - 1:
        raise InputError(
            f"A random network needs at least 2 nodes, and a channel into each but the source: "
            f"{nodes} nodes and {channels} channels will not do."
        )
    check_size(nodes, channels)
    generator = random.Random(seed)
    reach = max(3, nodes // 3)  # short channels make a picture that can be read
    edges = [(generator.randrange(max(0, head - reach), head), head) for head in range(1, nodes)]
    while len(edges) < channels:
        # The source gets more than its share, since its channels bound every cut.
        tail = max(0, generator.randrange(-1, nodes - 1))
        edge = (tail, generator.randint(tail + 1, min(nodes - 1, tail + reach)))
        if edge not in edges or generator.random() < 0.15:
            edges.append(edge)
    names = ["s", *(f"v{number}" for number in range(1, nodes))]
    return Network.from_edges([(names[tail], names[head]) for tail, head in sorted(edges)], "s")


class Generator(NamedTuple):
    """A family of networks, each picked by a few numbers."""

    meaning: str
    sample: str
    make: Callable[..., Network]

    def network(self, numbers: Sequence[int]) -> Network:
        """The member that these numbers pick."""
        if len(numbers) != len(self.meaning.split(",")):
            raise InputError(
                f"This family takes the numbers {self.meaning}, such as {self.sample}."
            )
        return self.make(*numbers)


GENERATORS = {
    "combination": Generator("n, k", "5, 3", combination),
    "layered": Generator("width, depth", "4, 3", layered),
    "random": Generator("nodes, channels, seed", "8, 16, 1", random_network),
}


def _network(edges: str) -> Network:
    """A network with the source s, from edges written as "s a, a t"."""
    pairs = [edge.split() for edge in edges.split(",")]
    return Network.from_edges([(tail, head) for tail, head in pairs], "s")
