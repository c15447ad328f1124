"""Small seeded networks in layers, to practise on."""

from collections.abc import Sequence
from random import Random

from necc.algebra.fields import finite_field
from necc.network.graph import Network
from necc.teaching.exercises.setting import Setting

Shape = tuple[int, Sequence[int]]
"""A rate, and how many nodes each layer has. The last layer holds the sinks."""

_SECOND_INPUT, _SHORTCUT = 0.5, 0.2


def generated_setting(
    shapes: Sequence[Shape], orders: Sequence[int], generator: Random, turn: int
) -> Setting:
    """A random network of the shape that `turn` picks, over a field of one of the `orders`."""
    rate, widths = shapes[turn % len(shapes)]
    field = finite_field(generator.choice(orders))
    return Setting(_layered_network(widths, generator), rate, field, turn=turn, generated=True)


def _layered_network(widths: Sequence[int], generator: Random) -> Network:
    """A random network with layers of these widths, each node on a path from source to sink."""
    letters = iter("abcghijmnpruvw")  # not those that stand for channels and coefficients
    *inner, last = widths
    sinks = ["t"] if last == 1 else [f"t{number}" for number in range(1, last + 1)]
    layers = [["s"], *([next(letters) for _ in range(width)] for width in inner), sinks]
    edges: set[tuple[str, str]] = set()
    for depth, layer in enumerate(layers[1:], 1):
        above = layers[depth - 1]
        for place, node in enumerate(layer):
            near = _nearest(above, place, len(layer), generator)
            inputs = 2 if layer is sinks or generator.random() < _SECOND_INPUT else 1
            edges.update((tail, node) for tail in near[:inputs])
        for place, node in enumerate(above):
            if all(tail != node for tail, _ in edges):
                edges.add((node, _nearest(layer, place, len(above), generator)[0]))
        # Only the outermost nodes skip a layer, since they can do so without crossing it.
        for side in (0, -1) if depth > 1 else ():
            if generator.random() < _SHORTCUT * (3 if len(above) < 3 else 1):
                edges.add((layers[depth - 2][side], layer[side]))
    nodes = [node for layer in layers for node in layer]
    ordered = sorted(edges, key=lambda edge: (nodes.index(edge[0]), nodes.index(edge[1])))
    return Network.from_edges(ordered, "s", nodes)


def _nearest(layer: Sequence[str], place: int, width: int, generator: Random) -> list[str]:
    """A layer's nodes, roughly by their distance from a place in another, so few channels cross."""
    spot = (place + 0.5) / width + generator.uniform(-0.2, 0.2)
    return sorted(layer, key=lambda node: abs((layer.index(node) + 0.5) / len(layer) - spot))
