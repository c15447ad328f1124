"""The pictures that Jupyter shows for a network and for a code."""

from necc.codes.code import Code
from necc.network.graph import Network
from necc.render.drawing import drawing_of, with_legend
from necc.render.figure import figure_of
from necc.render.svg import svg_document
from necc.scenes.elements import Notation
from necc.scenes.layout import depths, in_layers, layered_layout
from necc.scenes.scene import Scene
from necc.views.channel_labels import write_carried

_MOST_IN_FULL = 30  # channels; a figure has room for about this many labels


def svg_of(value: object) -> str | None:
    """An SVG drawing of a network or a code, or None for any other value."""
    if isinstance(value, Network):
        return network_svg(value)
    return code_svg(value) if isinstance(value, Code) else None


def network_svg(network: Network) -> str:
    return _svg(_scene(network), "A network")


def code_svg(code: Code) -> str:
    """Each channel with what it carries when no error occurs, in terms of the message X."""
    scene = _scene(code.network)
    scene.mark_nodes([code.network.source], badge=f"over {code.field}")
    write_carried(scene, code, Notation(code.field), "formula")
    return _svg(scene, f"A code of rate {code.rate} over {code.field}")


def _scene(network: Network) -> Scene:
    """The network laid out in layers, with its source marked."""
    # A large network in clean layers is spread over the full width, which leaves room for labels.
    depth = depths(network)
    layered = all(depth[head] == depth[tail] + 1 for _, tail, head in network.channels)
    spread = layered and len(network.channels) > _MOST_IN_FULL
    scene = Scene(network, in_layers(network) if spread else layered_layout(network))
    scene.mark_nodes([network.source], "source", role="shaded")
    return scene


def _svg(scene: Scene, title: str) -> str:
    """A scene and its legend as an SVG document."""
    figure = figure_of(scene)
    return svg_document(with_legend(drawing_of(figure), figure.legend), title=title)
