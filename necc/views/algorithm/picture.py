"""The network while Algorithm 1 runs, with the formulas of the channels that are coded so far."""

from collections.abc import Sequence

from necc.codes.transmission import transmit
from necc.construction.decision import scaled_coefficients
from necc.construction.run import PairAtStep
from necc.scenes.elements import Notation
from necc.scenes.scene import Scene
from necc.scenes.text import as_math, say, styled
from necc.views.algorithm.forbidden import Reason
from necc.views.carrying import is_crowded, write_carried
from necc.views.marks import add_imaginary, label_with_symbols, mark_fronts, mark_paths
from necc.views.selection import Labels
from necc.views.symbols import symbols_of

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
    shown = _lit(scene, done)
    if is_crowded(shown, len(focus.paths.all)):
        near = {focus.channel, *scene.network.incoming(scene.network.channel(focus.channel).tail)}
        shown = [channel for channel in shown if channel in near or scene.channel(channel).boxed]
    write_carried(scene, focus.run.code, notation, labels, shown, focus.pair.pattern)


def draw_breach(
    scene: Scene, focus: PairAtStep, reason: Reason, notation: Notation, labels: Labels
) -> None:
    """A forbidden choice at work, on the message and the errors that it lets cancel."""
    assert focus.trial
    breach, field = reason.breach, notation.field
    _mark_pair(scene, focus, paper=False)
    _mark_progress(scene, focus)
    sent = [*breach.message[: len(focus.paths.message)]]
    sent += [breach.errors.get(channel, 0) for channel in focus.pair.pattern]
    symbols = symbols_of(focus.run.plan.rate, len(focus.paths.message), focus.pair.pattern)
    scene.imaginary = [
        arrow._replace(label=symbol + as_math(f" = {notation(value)}"))
        for arrow, symbol, value in zip(scene.imaginary, symbols, sent, strict=True)
    ]
    code = focus.run.code.with_coefficients(
        {focus.channel: scaled_coefficients(field, focus.trial)}
    )
    done = _lit(scene, [*_coded_before(focus), focus.channel])
    values = transmit(code, breach.message, breach.errors)
    shown: Labels = "names" if labels == "names" else "both"
    write_carried(scene, code, notation, shown, done, [*breach.errors], values)
    if breach.certain:
        ahead = {channel for path in focus.paths.all for channel in path} - {*done}
        write_carried(scene, code, notation, "value", ahead, values=dict.fromkeys(ahead, 0))
        scene.mark_nodes(breach.pair.receiver.nodes, role="bad")
        scene.mark_nodes(breach.pair.receiver.nodes[:1], badge="hears only 0", badge_colour="error")


def draw_dead_end(
    scene: Scene, focus: PairAtStep, reasons: Sequence[Reason], notation: Notation, labels: Labels
) -> None:
    """Several reasons at once: each letter stands where its error strikes and whom it harms."""
    at_channels: dict[str, list[str]] = {}
    at_nodes: dict[str, list[str]] = {}
    for reason in reasons:
        scene.mark_channels(reason.channels)
        for channel in reason.breach.errors:
            at_channels.setdefault(channel, []).append(reason.letter)
        for node in reason.breach.pair.receiver.nodes:
            at_nodes.setdefault(node, []).append(reason.letter)
    add_imaginary(scene, focus.run.plan.rate, [])
    label_with_symbols(scene, focus.run.plan.rate)
    _mark_progress(scene, focus)
    for channel, letters in at_channels.items():
        badge = f"⚡ error of {_cases(letters)}"
        scene.mark_channels([channel], boxed="error", badge=badge, badge_colour="error")
    for node, letters in at_nodes.items():
        badge = f"fails in {_cases(letters)}"
        scene.mark_nodes([node], ringed=True, badge=badge, badge_colour="error")
    done = _lit(scene, _coded_before(focus))
    write_carried(scene, focus.run.code, notation, labels, done, [*at_channels])
    scene.annotate_channel(focus.channel, carries=(styled("no choice left", "error"), "?"))


def _cases(letters: Sequence[str]) -> str:
    return f"case{'s' if letters[1:] else ''} {', '.join(letters)}"


def _mark_pair(scene: Scene, focus: PairAtStep, paper: bool) -> None:
    network, rate = scene.network, focus.run.plan.rate
    mark_paths(scene, focus.paths, numbered=False)
    if not paper:
        label_with_symbols(scene, rate)
    if focus.number:
        channels = network.indices(channel for path in focus.paths.all for channel in path)
        ahead = (e for e in channels if network.channel_rank[e] >= focus.number)
        scene.mark_channels((network.channels[e].id for e in ahead), faint=True)
    scene.mark_nodes(focus.pair.receiver.nodes, ringed=True)
    if paper or focus.number:
        mark_fronts(scene, focus.fronts, say("in $CUT$") if paper else "a path has got this far")


def _mark_progress(scene: Scene, focus: PairAtStep) -> None:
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
    network = focus.run.plan.network
    return [*network.named(network.channel_order[: max(focus.number - 1, 0)])]


def _lit(scene: Scene, channels: Sequence[str]) -> list[str]:
    return [channel for channel in channels if not scene.channel(channel).faint]
