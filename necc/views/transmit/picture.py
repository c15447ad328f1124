"""The network on the Transmit page: what each channel carries, and where the faults spread."""

from collections.abc import Sequence
from itertools import compress

from necc.analysis.sending import Sending
from necc.codes.transmission import silenced
from necc.network.graph import Receiver
from necc.scenes.scene import Scene
from necc.scenes.text import channel_name, say
from necc.views.channel_labels import is_crowded, label_channels
from necc.views.highlights import mark_error_values, mark_receiver
from necc.views.page import Page
from necc.views.plain_words import abridged
from necc.views.symbols import equation, message_text

_MOST_THICK = 30  # channels; past that, thick lines would hide the spoiled ones
_MOST_WITH_WORDS = 16


def sending_scene(
    page: Page,
    sending: Sending,
    receiver: Receiver | None,
    arrived: Sequence[str],
    moving: Sequence[str],
) -> Scene:
    """One message on the channels that it has reached. Without a receiver, none is dimmed."""
    show, network = page.notation, page.network
    spoiled = [channel for channel in arrived if sending.is_spoiled(channel)]
    scene, relevant = _faults_scene(page, sending, receiver, arrived, spoiled)
    for channel in moving:
        scene.annotate_channel(channel, moving=True)
    mark_error_values(scene, show, sending.errors)
    scene.mark_nodes([network.source], badge=message_text(show, sending.message))
    if len(network.channels) <= _MOST_WITH_WORDS:
        for channel, row in page.code.local.items():
            if sum(map(bool, row.values())) > 1 and channel in arrived:
                scene.annotate_node(network.channel(channel).tail, badge="mixes")
    code = silenced(sending.code, sending.erasures)
    values = {e: None if e in sending.erasures else sending.symbols[e] for e in arrived}
    labels, errors = page.selected.labels, [*sending.errors]
    # Dimmed channels are labelled too, where there is room.
    labelled = relevant if is_crowded(code, arrived, errors) else arrived
    label_channels(scene, code, show, labels, labelled, errors, values)
    return scene


def secret_scene(page: Page, sending: Sending, receiver: Receiver) -> Scene:
    """Only what a receiver knows: the code, the erasures and the symbols that reach it."""
    network, scene = page.network, page.scene(faint=True)
    upstream, observed = network.upstream(receiver), network.observed(receiver)
    scene.mark_channels(upstream)
    scene.mark_channels(sending.erasures, "erased", role="erased", boxed="quiet")
    mark_receiver(scene, receiver)
    code = silenced(sending.code, sending.erasures)
    label_channels(scene, code, page.notation, "both", upstream)
    values = ("?" if e in sending.erasures else page.notation(sending.symbols[e]) for e in observed)
    symbols = map(equation, map(channel_name, observed), values)
    scene.mark_nodes(receiver.nodes[:1], badge=f"gets {abridged(symbols, 40)}", badge_colour="ink")
    return scene


def jamming_scene(page: Page, sending: Sending, receiver: Receiver) -> Scene:
    """A stream of packets: a channel is spoiled if jamming or an erasure changes it."""
    network, rate = page.network, page.rate
    kernels = silenced(sending.code, sending.erasures).kernels[rate:]
    jammed = kernels[:, [rate + e for e in network.indices(sending.errors)]].any(axis=1)
    changed = (kernels[:, :rate] != sending.code.kernels[rate:, :rate]).any(axis=1)
    channels = list(network.channel_index)
    spoiled = list(compress(channels, jammed | changed))
    scene, _ = _faults_scene(page, sending, receiver, channels, spoiled)
    for channel in sending.errors:
        scene.annotate_channel(channel, badge="⚡ jammed", badge_colour="error")
    for channel in sending.erasures:
        scene.annotate_channel(channel, badge="erased")
    return scene


def _faults_scene(
    page: Page,
    sending: Sending,
    receiver: Receiver | None,
    arrived: Sequence[str],
    spoiled: Sequence[str],
) -> tuple[Scene, list[str]]:
    """The scene, and those of the `arrived` channels that matter to the receiver."""
    network, scene = page.network, page.scene(faint=True)
    upstream = set(network.upstream(receiver) if receiver else arrived)
    relevant = [channel for channel in arrived if channel in upstream]
    erased, wrong = set(sending.erasures), set(spoiled) - set(sending.erasures)
    clean = [channel for channel in relevant if channel not in wrong and channel not in erased]
    thick = len(upstream) <= _MOST_THICK
    scene.mark_channels(clean, "as sent", role="message" if thick else "plain")
    scene.mark_channels([e for e in relevant if e in wrong], "spoiled", role="error")
    if len(network.channels) <= _MOST_THICK:
        scene.mark_channels([e for e in spoiled if e not in upstream], role="error", faint=True)
    scene.mark_channels(sending.erasures, "erased", role="erased", boxed="quiet", faint=False)
    scene.mark_channels(sending.errors, say("an error $Z$ is added"), boxed="error", faint=False)
    if receiver:
        mark_receiver(scene, receiver)
    return scene, relevant
