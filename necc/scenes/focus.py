"""The focus view: only what can reach the receiver, laid out afresh."""

from dataclasses import replace
from functools import lru_cache

from necc.network.graph import Network
from necc.scenes.layout import layered_layout
from necc.scenes.scene import Scene


def can_focus(scene: Scene) -> bool:
    """Whether the scene is about a receiver or some channels, and has more than what feeds them."""
    ringed = any(mark.ringed for mark in scene.nodes.values())
    has_subject = ringed or any(mark.current for mark in scene.channels.values())
    return has_subject and len(_part(scene).channels) < len(scene.network.channels)


def focused(scene: Scene) -> Scene:
    """The receivers, the channels that are singled out, and all that lies upstream of them."""
    network = _part(scene)
    imaginary = [
        arrow
        for arrow in scene.imaginary
        if arrow.channel is None or arrow.channel in network.channel_index
    ]
    return replace(scene, network=network, positions=_laid_out(network), imaginary=imaginary)


def _part(scene: Scene) -> Network:
    """The subnetwork upstream of the scene's ringed nodes and its current or boxed channels."""
    return _upstream(
        scene.network,
        frozenset(node for node, mark in scene.nodes.items() if mark.ringed),
        frozenset(e for e, mark in scene.channels.items() if mark.current or mark.boxed),
    )


@lru_cache(maxsize=64)
def _upstream(network: Network, nodes: frozenset[str], channels: frozenset[str]) -> Network:
    """The subnetwork of these nodes and channels and everything upstream of them."""
    reaching = {network.source, *nodes, *(network.channel(e).tail for e in channels)}
    for node in reversed(network.order):
        if node in reaching:
            reaching.update(network.channel(e).tail for e in network.incoming(node))
    kept = tuple(e for e in network.channels if e.head in reaching or e.id in channels)
    ends = reaching | {channel.head for channel in kept}
    return Network(network.source, tuple(node for node in network.nodes if node in ends), kept)


_laid_out = lru_cache(maxsize=64)(layered_layout)
