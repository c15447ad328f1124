"""Small random networks, and the same networks as the reference sees them."""

import random
from functools import lru_cache

from necc.network.graph import Network, Receiver
from tests import reference


def network_of(text):
    """A network from "s a, s a, a t"."""
    return Network.from_edges([edge.split() for edge in text.split(",")], "s")


def parallel(count):
    return Network.from_edges([("s", "t")] * count)


def chain(nodes):
    return Network.from_edges([(number, number + 1) for number in range(nodes - 1)])


def multigraph(seed, most=9):
    """Up to `most` channels, often parallel or out of the source's reach, listed in any order."""
    generator = random.Random(seed)
    names = ["s", *"abcde"[: generator.randint(2, min(5, most // 2 + 1))]]
    edges = [("s", "a"), ("s", generator.choice(names[1:]))]
    for _ in range(generator.randint(most - 4, most - 2)):
        tail, head = sorted(generator.sample(range(len(names)), 2))
        # Past five channels from the source, brute force is slow and shows nothing new.
        if tail or sum(edge[0] == "s" for edge in edges) < 5:
            edges.append((names[tail], names[head]))
        else:
            edges.append(("a", names[max(head, 2)]))
    generator.shuffle(edges)
    generator.shuffle(names)
    return Network.from_edges(edges, "s", names)


def some_receivers(network, seed):
    """Every node, two collections and two channel sets."""
    generator = random.Random(seed)
    nodes = [node for node in network.nodes if node != network.source]
    channels = list(network.channel_index)
    receivers = [Receiver((node,)) for node in nodes]
    for _ in range(2):
        receivers.append(Receiver(tuple(generator.sample(nodes, 2))))
        receivers.append(Receiver(channels=tuple(generator.sample(channels, 3))))
    return [network.receiver(receiver) for receiver in receivers]


@lru_cache(maxsize=4)
def graph_of(network):
    return reference.Graph(network.source, network.nodes, network.channels)


def seen_by(network, receiver):
    """The reference's form of a receiver."""
    return receiver.channels or graph_of(network).into(receiver.nodes)


def cases(seed, most=9):
    """(network, reference graph, receiver, the channels it observes) for one random network."""
    network = multigraph(seed, most)
    for receiver in some_receivers(network, seed):
        yield network, graph_of(network), receiver, seen_by(network, receiver)


def assert_disjoint_paths(graph, paths, starts, observed):
    used = [channel for path in paths for channel in path]
    assert len(used) == len(set(used))
    for path in paths:
        assert path[0] in starts
        assert path[-1] in observed
        assert [graph.head[e] for e in path[:-1]] == [graph.tail[e] for e in path[1:]]
