"""The network while Algorithm 1 runs, with the formulas of the channels that are coded so far."""

from collections.abc import Sequence

from necc.codes.transmission import transmit
from necc.construction.batched.algorithm import scaled_coefficients
from necc.construction.batched.run import PairAtStep
from necc.scenes.elements import Notation
from necc.scenes.scene import Scene
from necc.scenes.text import as_math, say, styled
from necc.views.algorithm.forbidden import Reason
from necc.views.channel_labels import label_channels, write_carried
from necc.views.highlights import (
    add_imaginary,
    label_with_symbols,
    mark_fronts,
    mark_paths,
    mark_told,
)
from necc.views.selection import Labels
from necc.views.symbols import symbols_of
from necc.words import listed

_MOST_UNDIMMED = 30  # channels; in a larger network only the followed paths stand out


def draw_step(
    scene: Scene, focus: PairAtStep, notation: Notation, labels: Labels, paper: bool
) -> None:
    """The followed pair's paths, with the errors of its pattern in the formulas."""
    _mark_pair(scene, focus, paper)
    _mark_progress(scene, focus)
    done = _coded_before(focus)
    if focus.number and not focus.step.stuck and not focus.trial:
        done.append(focus.channel)
    label_channels(scene, focus.run.code, notation, labels, _lit(scene, done), focus.pair.pattern)


def draw_violation(
    scene: Scene, focus: PairAtStep, reason: Reason, notation: Notation, labels: Labels
) -> None:
    """Draw the message and the errors that cancel each other under a forbidden choice."""
    assert focus.trial
    violation, field = reason.violation, notation.field
    _mark_pair(scene, focus, paper=False)
    _mark_progress(scene, focus)
    sent = [*violation.message[: len(focus.paths.message)]]
    sent += [violation.errors.get(channel, 0) for channel in focus.pair.pattern]
    symbols = symbols_of(focus.run.plan.rate, len(focus.paths.message), focus.pair.pattern)
    scene.imaginary = [
        arrow._replace(label=symbol + as_math(f" = {notation(value)}"))
        for arrow, symbol, value in zip(scene.imaginary, symbols, sent, strict=True)
    ]
    code = focus.run.code.with_coefficients(
        {focus.channel: scaled_coefficients(field, focus.trial)}
    )
    done = _lit(scene, [*_coded_before(focus), focus.channel])
    values = transmit(code, violation.message, violation.errors)
    shown: Labels = "names" if labels == "names" else "both"
    label_channels(scene, code, notation, shown, done, [*violation.errors], values)
    if violation.certain:
        ahead = {channel for path in focus.paths.all for channel in path} - {*done}
        write_carried(scene, code, notation, "value", ahead, values=dict.fromkeys(ahead, 0))
        scene.mark_nodes(violation.pair.receiver.nodes, role="bad")
        scene.mark_nodes(
            violation.pair.receiver.nodes[:1], badge="hears only 0", badge_colour="error"
        )


def draw_dead_end(
    scene: Scene, focus: PairAtStep, reasons: Sequence[Reason], notation: Notation, labels: Labels
) -> None:
    """Several reasons at once: each letter stands where its error strikes, and at its receiver."""
    at_channels: dict[str, list[str]] = {}
    at_nodes: dict[str, list[str]] = {}
    for reason in reasons:
        scene.mark_channels(reason.channels)
        for channel in reason.violation.errors:
            at_channels.setdefault(channel, []).append(reason.letter)
        for node in reason.violation.pair.receiver.nodes:
            at_nodes.setdefault(node, []).append(reason.letter)
    add_imaginary(scene, focus.run.plan.rate, [])
    label_with_symbols(scene, focus.run.plan.rate)
    _mark_progress(scene, focus)
    for channel, letters in at_channels.items():
        badge = f"⚡ error of {listed(letters)}"
        scene.mark_channels([channel], boxed="error", badge=badge, badge_colour="error")
    for node, letters in at_nodes.items():
        badge = f"fails with {listed(letters)}"
        scene.mark_nodes([node], ringed=True, badge=badge, badge_colour="error")
    done = _lit(scene, _coded_before(focus))
    label_channels(scene, focus.run.code, notation, labels, done, [*at_channels])
    scene.annotate_channel(focus.channel, carries=(styled("no choice left", "error"), "?"))


def _mark_pair(scene: Scene, focus: PairAtStep, paper: bool) -> None:
    """Draw the followed pair's paths, its receiver and how far its CUT has advanced."""
    network, rate = scene.network, focus.run.plan.rate
    mark_paths(scene, focus.paths, numbered=False)
    if not paper:
        label_with_symbols(scene, rate)
    if focus.number:
        channels = network.indices(channel for path in focus.paths.all for channel in path)
        ahead = (e for e in channels if network.channel_rank[e] >= focus.number)
        scene.mark_channels((network.channels[e].id for e in ahead), faint=True)
    scene.mark_nodes(focus.pair.receiver.nodes, ringed=True)
    if not focus.number:
        mark_told(scene, focus.pair.receiver, focus.pair.pattern)
    if paper or focus.number:
        mark_fronts(
            scene, focus.fronts, say("in $CUT$") if paper else "front: a path has got this far"
        )


def _mark_progress(scene: Scene, focus: PairAtStep) -> None:
    """Mark the channels that are already coded, and the one being coded with its tail."""
    if not focus.number:
        return
    network, done = scene.network, _coded_before(focus)
    if len(network.channels) <= _MOST_UNDIMMED:
        scene.mark_channels(done)
    tail = network.channel(focus.channel).tail
    scene.mark_nodes({network.channel(e).tail for e in _lit(scene, done)}, role="shaded")
    scene.mark_channels(network.incoming(tail))
    scene.mark_nodes([tail], role="current")
    scene.mark_channels([focus.channel], "being coded", current=True)


def _coded_before(focus: PairAtStep) -> list[str]:
    """The channels that were coded before this step."""
    network = focus.run.plan.network
    return [*network.named(network.channel_order[: max(focus.number - 1, 0)])]


def _lit(scene: Scene, channels: Sequence[str]) -> list[str]:
    """Those of the channels that are not dimmed in the scene."""
    return [channel for channel in channels if not scene.channel(channel).faint]
