"""The tab "Rank of errors": the rank of an error pattern, as the size of its bottleneck."""

from necc.network.cuts import Cut, pattern_cut
from necc.network.graph import Network, Receiver
from necc.scenes.layout import spot_above
from necc.scenes.panel import (
    Block,
    Button,
    Details,
    Heading,
    Options,
    Paragraph,
    StepTitle,
    columns,
    row,
)
from necc.scenes.scene import Scene
from necc.scenes.text import Text, channel_name, name_set, say, styled
from necc.views.blocks import path_lines
from necc.views.highlights import mark_cut, mark_numbered, mark_receiver
from necc.views.plain_words import capitalised, errors_on
from necc.views.reasons import reason_link
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.words import counted, listed

_PICTURES = [(True, "Errors as a source"), (False, "The network itself")]
_BOTTLENECKS_TRIED = 40
_DEFINITION = say(
    "The channels with errors are an error pattern $ρ$, and the source of noise is $s_ρ$. "
    "$ρ_1$ is dominated by $ρ_2$ if $Δ(ρ_1) ⊆ Δ(ρ_2)$ for every code, and $rank(ρ)$ is the size of "
    "a smallest pattern that dominates $ρ$ (Definitions 4 and 5). By Lemma 1, it is the size of a "
    "minimum cut between $s_ρ$ and the receiver. A pattern is primary if it is its own minimum "
    "cut nearest the receiver."
)


def rank_view(page: ReceiverPage, rewired: bool) -> View:
    """The scene and the panel that show the rank of an error pattern as a minimum cut."""
    pattern, who = page.pattern, page.who
    cut = pattern_cut(page.network, page.receiver, pattern)
    scene = _rewired_scene(page) if rewired and pattern else page.receiver_scene()
    mark_numbered(scene, cut.paths, "error", "error path")
    mark_cut(scene, cut.channels, "bottleneck")
    scene.mark_channels(
        [e for e in pattern if e not in cut.channels], "has an error", boxed="error"
    )
    is_primary = set(cut.channels) == set(pattern)
    summary = say("In the paper's terms: $rank(ρ)$ = {}", len(cut))
    finding = say("Here $ρ$ = {} is primary.", name_set(pattern))
    if not is_primary:
        finding = say(
            "Here $ρ$ = {} is dominated by {}.", name_set(pattern), name_set(cut.channels)
        )
    terms = Details(summary, [Paragraph(_DEFINITION), Paragraph(finding)])
    if not pattern:
        hint = f"Click channels to put errors on them, and see how many of those {who} can feel."
        return scene, [Heading("No channel has an error yet"), Paragraph(hint), terms]
    start = "An error enters on its channel, and travels on from there."
    if rewired:
        start += say(" The picture starts all errors at one source of noise, $Z$.")
    blocks: list[Block] = [
        Heading(_heading(pattern, len(cut), who)),
        StepTitle(1, "Errors flow downstream, as messages do"),
        Paragraph(start, lights=pattern),
        Options("Picture", ("set", "rewired"), _PICTURES, [rewired]),
        *_bottleneck(cut, is_primary, who),
    ]
    buttons = page.onward("keeping errors apart", ("to_paths",))
    if cut.channels and not is_primary:
        label = "Move the errors to the bottleneck"
        buttons.insert(0, Button(label, ("set", "pattern", [*cut.channels])))
    return scene, [
        *blocks,
        row(*buttons),
        columns(terms, reason_link("rank", "Why does it matter?")),
    ]


def bottleneck_inputs(network: Network, receiver: Receiver) -> tuple[str, ...]:
    """The channels into some node, if their rank is below their number. Otherwise none."""
    for channel in network.upstream(receiver)[:_BOTTLENECKS_TRIED]:
        inputs = network.incoming(network.channel(channel).tail)
        if network.rank(receiver, inputs) < len(inputs):
            return inputs
    return ()


def _heading(pattern: list[str], rank: int, who: Text) -> Text:
    """A heading that says how many errors a pattern counts as at the receiver."""
    errors = capitalised(errors_on(pattern))
    if not rank:
        return f"{errors} cannot reach {who}"
    verb = "counts" if len(pattern) == 1 else "count"
    only = "only " if rank < len(pattern) else ""
    return f"{errors} {verb} as {only}{counted(rank, 'error')} at {who}"


def _bottleneck(cut: Cut, is_primary: bool, who: Text) -> list[Block]:
    """The blocks that explain the minimum cut between the errors and the receiver."""
    if not cut.channels:
        return [
            StepTitle(2, "No path leads on to the receiver"),
            Paragraph(f"So {who} never notices, whatever the code. The rank is 0."),
        ]
    count = len(cut)
    if is_primary:
        title = "There is no bottleneck further down"
        sentence = f"No other set of {counted(count, 'channel')} or fewer blocks the way to {who}."
    else:
        names = listed((styled(channel_name(channel), "cut") for channel in cut.channels), 5)
        title = f"Removing just {counted(count, 'channel')} would block them all"
        sentence = (
            f"That is their bottleneck. In any code, whatever they do to {who}, "
            f"{'an error' if count == 1 else 'errors'} on {names} could do too."
        )
    paths = "a path gets through" if count == 1 else f"{count} separate paths get through"
    return [
        StepTitle(2, title),
        Paragraph(sentence, lights=cut.channels),
        StepTitle(3, f"Their rank is {count} and no less, since {paths}"),
        path_lines(cut.paths, "error", cut.channels),
    ]


def _rewired_scene(page: ReceiverPage) -> Scene:
    """Lemma 1's network, in which the channels of ρ start at a new source."""
    network, pattern, positions = page.network, page.pattern, page.project.positions
    source = "s_ρ"
    while source in network.node_index:
        source += "′"
    channels = tuple(e._replace(tail=source) if e.id in pattern else e for e in network.channels)
    rewired = Network(source, (*network.nodes, source), channels)
    spot = spot_above(rewired, positions, source)
    scene = Scene(rewired, {**positions, source: spot}, faint=True)
    scene.mark_channels(page.upstream)
    mark_receiver(scene, page.receiver)
    scene.mark_nodes([source], role="bad", label=say("$Z$"), tip="The source of noise")
    return scene
