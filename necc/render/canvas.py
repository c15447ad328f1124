"""A figure as data for the live canvas.

pyvis builds the nodes and edges that vis-network draws. What vis-network cannot draw (labels with
subscripts, rings, imaginary channels) is sent under "over", for assets/overlay.js.
"""

from functools import lru_cache
from typing import Any

from pyvis.network import Network as VisNetwork

from necc.render.figure import Arrow, Figure, Label
from necc.render.shapes import shrink_of
from necc.scenes.text import MESSAGE, TextRun, runs


def canvas_data(figure: Figure) -> dict[str, Any]:
    """The figure as JSON data. Colours stay names, which the browser resolves for its theme."""
    picture = VisNetwork(directed=True)
    for node in figure.nodes:
        picture.add_node(
            node.id,
            shape="dot",
            x=node.centre.real,
            y=node.centre.imag,
            size=node.radius,
            borderWidth=node.disc.width,
            color={"background": node.disc.fill, "border": node.disc.border},
            over={
                "ringed": node.ringed,
                "name": _label(node.name),
                "ink": node.disc.text,
                "badge": node.badge and _label(node.badge),
                "arrows": [_arrow(arrow) for arrow in node.arrows],
                "tip": node.tip,
            },
        )
    # In a fixed order, so that only the channels that change need be sent.
    for channel in sorted(figure.channels, key=lambda channel: channel.id):
        side = "curvedCW" if channel.bend > 0 else "curvedCCW"
        picture.add_edge(
            channel.tail,
            channel.head,
            id=channel.id,
            color=channel.stroke.colour,
            width=channel.stroke.width,
            dashes=channel.stroke.dashes or False,
            smooth={"enabled": bool(channel.bend), "type": side, "roundness": abs(channel.bend)},
            over={
                "bend": channel.bend,
                "weight": channel.weight,
                "label": _label(channel.label),
                "badge": channel.badge and _label(channel.badge),
                "glow": channel.glow,
                "moving": channel.moving,
                "tip": channel.tip,
            },
        )
    place = {edge["id"]: number for number, edge in enumerate(picture.edges)}
    order = tuple(place[channel.id] for channel in figure.channels)
    return {"scale": figure.scale, "nodes": picture.nodes, "edges": picture.edges, "order": order}


@lru_cache(maxsize=8192)
def _label(label: Label) -> dict[str, Any]:
    """A label as JSON data, without empty or zero fields, to keep it small."""
    targets = {target for run in runs(label.forms[0]) for target in run.targets}
    fields = {
        **label._asdict(),
        "forms": [[_run(run, label.prose) for run in runs(form)] for form in label.forms],
        "size": round(label.size, 1),
        "angle": round(label.angle, 2),
        "symbols": sorted(target for target in targets if target.startswith(MESSAGE)),
    }
    return {key: value for key, value in fields.items() if value or key == "priority"}


def _run(run: TextRun, prose: bool) -> tuple[str, str, float, int, str]:
    """The text, its face (italic, bold, sans serif), its size, its level and its colour."""
    faces = {"i": run.italic, "b": run.bold, "s": prose and not run.math}
    face = "".join(letter for letter, applies in faces.items() if applies)
    return run.text, face, round(shrink_of(run, prose), 2), run.level, run.style


def _arrow(arrow: Arrow) -> dict[str, Any]:
    """An imaginary channel's arrow as JSON data."""
    return {
        "angle": round(arrow.angle, 3),
        "length": arrow.length,
        **arrow.stroke._asdict(),
        "label": arrow.label and _label(arrow.label),
        "target": arrow.target,
    }
