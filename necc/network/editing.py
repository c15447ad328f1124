"""Changes to a network. Each returns a new one, in which the other channels keep their ids."""

import re
from collections.abc import Iterable

from necc.errors import CycleError, InputError
from necc.network.graph import Channel, Network


def with_node(network: Network) -> tuple[Network, str]:
    """The network with one more node, and that node's name."""
    letters = (letter for letter in "abcdghijlmnpruvw" if letter not in network.node_index)
    node = next(letters, None) or _next_name("v", network.nodes)
    return Network(network.source, (*network.nodes, node), network.channels), node


def with_channel(network: Network, tail: str, head: str) -> Network:
    """The network with one more channel. A `CycleError` lists the new channel last."""
    channel = Channel(_next_name("e", network.channel_index), tail, head)
    try:
        return Network(network.source, network.nodes, (*network.channels, channel))
    except CycleError as error:
        start = error.cycle.index(head)
        raise CycleError(error.cycle[start:] + error.cycle[:start]) from None


def without_node(network: Network, node: str) -> Network:
    """The network without a node and its channels."""
    if node == network.source:
        raise InputError(f"{node} is the source. Make another node the source before deleting it.")
    nodes = tuple(other for other in network.nodes if other != node)
    return Network(network.source, nodes, tuple(e for e in network.channels if node not in e[1:]))


def without_channel(network: Network, channel: str) -> Network:
    """The network without one channel."""
    return Network(
        network.source, network.nodes, tuple(e for e in network.channels if e.id != channel)
    )


def renamed(network: Network, old: str, new: str) -> Network:
    """The network in which the node `old` is called `new`."""

    def rename(node: str) -> str:
        return new if node == old else node

    channels = tuple(Channel(e.id, rename(e.tail), rename(e.head)) for e in network.channels)
    return Network(rename(network.source), tuple(map(rename, network.nodes)), channels)


def _next_name(letter: str, taken: Iterable[str]) -> str:
    """A new name: the letter, and one more than the highest number in use with it."""
    numbers = [int(word[1:]) for word in taken if re.fullmatch(f"{letter}[0-9]+", word)]
    return f"{letter}{max(numbers, default=0) + 1}"
