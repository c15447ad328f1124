"""Marks that the pictures of several pages use."""

from collections.abc import Iterable, Mapping, Sequence

from necc.codes.verdict import Report
from necc.network.cuts import DisjointPaths
from necc.network.graph import Receiver
from necc.scenes.elements import Notation
from necc.scenes.scene import ChannelMark, Imaginary, Scene
from necc.scenes.text import Text, channel_name, primed
from necc.views.plain_words import errors_on
from necc.views.symbols import error_symbol, error_text, message_symbol


def mark_receiver(scene: Scene, receiver: Receiver) -> None:
    """Ring a receiver's nodes, or highlight the channels that it observes."""
    scene.mark_nodes(receiver.nodes, "receiver", ringed=True)
    scene.mark_channels(receiver.channels, "observed", current=True)


def mark_told(scene: Scene, receiver: Receiver, pattern: Sequence[str]) -> None:
    """Say beside the receiver that it is told where the errors are, as a real one is not."""
    if pattern:
        scene.mark_nodes(receiver.nodes[:1], badge=f"is told of {errors_on(pattern)}")


def mark_numbered(scene: Scene, paths: Iterable[Sequence[str]], role: str, meaning: Text) -> None:
    """Colour some paths, and number them from 1."""
    for number, path in enumerate(paths, 1):
        scene.mark_channels(path, meaning, role=role, path=number)


def mark_cut(scene: Scene, cut: Sequence[str], meaning: Text) -> None:
    """Colour and box the channels of a cut, with `meaning` in the legend."""
    scene.mark_channels(cut, role="cut")
    scene.mark_channels(cut, meaning, boxed="cut")


def add_imaginary(scene: Scene, messages: int, errors: Iterable[str]) -> None:
    """Draw d′₁ … into the source, and e′ into the tail of each channel of `errors`."""
    network = scene.network
    added = [Imaginary(network.source, primed(f"d{i + 1}")) for i in range(messages)]
    added += [Imaginary(network.channel(e).tail, primed(e), e) for e in errors]
    scene.imaginary += added
    scene.mark_nodes(imaginary.node for imaginary in added)
    if added:
        scene.explain(added[0], "imaginary")


def label_with_symbols(scene: Scene, rate: int) -> None:
    """Label the imaginary channels with what they bring, X or Z, in place of d′ and e′."""
    messages = (message_symbol(index, rate) for index in range(rate))
    # An error's arrow enters the channel's tail, so say which channel it is for, given room.
    has_room = sum(bool(arrow.channel) for arrow in scene.imaginary) <= 2

    def label(channel: str | None) -> Text:
        """The label for a channel's error symbol, or for the next message symbol if None."""
        if channel is None:
            return next(messages)
        return error_symbol(channel) + (f" for {channel_name(channel)}" if has_room else "")

    scene.imaginary = [arrow._replace(label=label(arrow.channel)) for arrow in scene.imaginary]
    scene.legend = [key for key in scene.legend if not isinstance(key.sample, Imaginary)]


def mark_paths(scene: Scene, paths: DisjointPaths, numbered: bool = True) -> None:
    """Lemma 4's paths with the imaginary channels that they start from."""
    for number, path in enumerate(paths.all, 1):
        role = "message" if number <= len(paths.message) else "error"
        scene.mark_channels(path, f"{role} path", role=role, path=number * numbered)
    add_imaginary(scene, len(paths.message), [path[0] for path in paths.error])


def mark_fronts(scene: Scene, fronts: Sequence[str | None], meaning: Text) -> None:
    """Box the channel that each marked path has reached (the paper's CUT). None is its start."""
    scene.imaginary = [
        arrow._replace(boxed="" if front else "ink")
        for arrow, front in zip(scene.imaginary, fronts, strict=True)
    ]
    scene.mark_channels(filter(None, fronts), boxed="ink")
    scene.explain(ChannelMark(boxed="ink"), meaning)


def mark_error_values(scene: Scene, notation: Notation, errors: Mapping[str, int]) -> None:
    """Put a badge with the error's value on each channel that has an error."""
    for channel, value in errors.items():
        badge = "⚡ " + error_text(notation, channel, value)
        scene.annotate_channel(channel, badge=badge, badge_colour="error")


def mark_reports(scene: Scene, reports: Sequence[Report], badges: bool = True) -> None:
    """Colour the nodes that are receivers by how they fare. Any failing receiver marks its own."""
    for report in sorted(reports, key=lambda report: report.holds is False):
        who, failed = report.receiver, report.holds is False
        if report.served and report.holds is not None and (failed or len(who.nodes) == 1):
            role, meaning = ("bad", "✘ fails") if failed else ("good", "✓ meets its goal")
            scene.mark_nodes(who.nodes, meaning, role=role)
            if len(who.nodes) == 1:
                number = str(report.distance) if badges and report.distance else ""
                badge = f"✗ {number or 'fails'}" if failed else f"✓ {number}".strip()
                scene.mark_nodes(who.nodes, badge=badge, badge_colour="error" if failed else "good")
