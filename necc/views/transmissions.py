"""A code, or one transmission through it, on the picture."""

from collections.abc import Mapping, Sequence
from itertools import compress

from necc.codes.code import Code
from necc.codes.counterexample import Counterexample
from necc.codes.transmission import transmit
from necc.network.graph import Receiver
from necc.scenes.elements import Notation
from necc.scenes.scene import Scene
from necc.scenes.text import say
from necc.views.channel_labels import is_crowded, label_channels
from necc.views.highlights import mark_error_values, mark_receiver
from necc.views.selection import Labels
from necc.views.symbols import message_text, vector_text


def mark_flow(scene: Scene, code: Code, channels: Sequence[str], errors: Sequence[str]) -> None:
    """Colour channels blue if they carry the message alone, and orange if errors reach them."""
    network, rate = code.network, code.rate
    kernels = code.kernels[[rate + e for e in network.indices(channels)]]
    spoilt = [row.any() for row in kernels[:, [rate + e for e in network.indices(errors)]]]
    clean = [row[:rate].any() and not hit for row, hit in zip(kernels, spoilt, strict=True)]
    scene.mark_channels(channels)
    for chosen, role, meaning in ((clean, "message", "message"), (spoilt, "error", "with errors")):
        scene.mark_channels(compress(channels, chosen), meaning, role=role)
    scene.mark_channels(errors, say("an error $Z$ is added"), boxed="error")


def draw_transmission(
    scene: Scene,
    code: Code,
    notation: Notation,
    labels: Labels,
    receiver: Receiver,
    message: Sequence[int],
    errors: Mapping[str, int],
) -> None:
    """A message and errors on their way to one receiver, with each channel's formula and value."""
    network = code.network
    upstream = network.upstream(receiver)
    mark_receiver(scene, receiver)
    mark_flow(scene, code, upstream, list(errors))
    scene.mark_nodes([network.source], badge=message_text(notation, message))
    mark_error_values(scene, notation, errors)
    values = transmit(code, message, errors)
    label_channels(scene, code, notation, labels, upstream, list(errors), values)


def label_code(scene: Scene, code: Code, notation: Notation, labels: Labels) -> None:
    """A whole code. Where only the source's channels get formulas, they stand out."""
    network, channels = code.network, list(code.network.channel_index)
    if labels == "both" and is_crowded(code, channels):
        scene.mark_channels(network.outgoing(network.source), "leaves the source", role="message")
    label_channels(scene, code, notation, labels, channels)


def draw_counterexample(
    scene: Scene, code: Code, notation: Notation, labels: Labels, found: Counterexample
) -> None:
    """Draw a message and errors that cancel, so that the receiver gets only zeros."""
    draw_transmission(scene, code, notation, labels, found.receiver, found.message, found.errors)
    scene.mark_nodes(found.receiver.nodes, role="bad", badge="gets only 0", badge_colour="error")


def mark_deceived(
    scene: Scene, notation: Notation, receiver: Receiver, message: Sequence[int]
) -> None:
    """Say beside the receiver which message the errors imitate."""
    badge = say("looks like $X$ = {}", vector_text(notation, message))
    scene.mark_nodes(receiver.nodes[:1], badge=badge, badge_colour="error")
