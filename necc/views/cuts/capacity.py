"""The tab "Minimum cut": a receiver's capacity, proved from both sides by paths and by a cut."""

from typing import Literal

from necc.codes.distance import singleton_bound
from necc.network.cuts import minimum_cut
from necc.scenes.panel import Block, Details, Heading, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, node_name, say, styled
from necc.views.blocks import path_lines
from necc.views.highlights import mark_cut, mark_numbered
from necc.views.plain_words import protection
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.words import counted, listed

_SIDES = [("source", "Cut near the source"), ("receiver", "Cut near the receiver")]
_MOST_NODES = 14
_DEFINITION = say(
    "A cut between the source and a receiver is a set of channels whose removal leaves no path "
    "between them. The capacity $C$ is the size of a minimum cut, and also the largest number of "
    "paths that share no channel. The redundancy is $δ = C − ω$, and no code has a minimum "
    "distance above $δ + 1$ (the Singleton bound, Theorem 2)."
)


def capacity_view(page: ReceiverPage, nearest: Literal["source", "receiver"]) -> View:
    """The scene and the panel that show a receiver's disjoint paths and a minimum cut."""
    network, who, scene = page.network, page.who, page.receiver_scene()
    cut = minimum_cut(network, page.receiver, nearest)
    far = [node for node in network.nodes if node in cut.receiver_side]
    near = [node for node in network.nodes if node not in cut.receiver_side]
    for side, meaning, role in ((near, "source side", "shaded"), (far, "receiver side", "far")):
        dimmed = [node for node in side if scene.node(node).faint]
        scene.mark_nodes(side, meaning, role=role)
        scene.mark_nodes(dimmed, faint=True)
    mark_numbered(scene, cut.paths, "message", "message path")
    mark_cut(scene, cut.channels, "minimum cut")
    terms = Details(
        say("In the paper's terms: $C_{}$ = {}", page.letter, len(cut)),
        [
            Paragraph(_DEFINITION),
            Paragraph("On the source's side: " + listed(map(node_name, near), _MOST_NODES)),
            Paragraph(
                "On the receiver's side: " + (listed(map(node_name, far), _MOST_NODES) or "no node")
            ),
        ],
    )
    if not cut.channels:
        heading = Heading(f"{who} has capacity 0: nothing can reach it")
        return scene, [heading, Paragraph(f"No path leads from the source to {who}."), terms]
    count = len(cut)
    removed = listed((styled(channel_name(channel), "cut") for channel in cut.channels), 5)
    crossing = "it" if count == 1 else "one of them"
    blocks: list[Block] = [
        Heading(f"{who} has capacity {count}: it can get {counted(count, 'symbol')} at a time"),
        StepTitle(
            1, "One path gets through" if count == 1 else f"There are {count} separate paths"
        ),
        path_lines(cut.paths, "message", cut.channels),
        StepTitle(2, "A cut shows that there is no room for more"),
        Paragraph(
            f"Without {removed}, nothing reaches {who}. Every path must use {crossing}, and a "
            "channel carries one symbol.",
            lights=cut.channels,
        ),
        Options("Which minimum cut", ("set", "nearest"), _SIDES, [nearest]),
        StepTitle(3, "What the message leaves spare can fight errors"),
        Paragraph(_spare(count, page.rate, who)),
        row(*page.onward("why no code does better", ("set", "cuts", "limit")), terms),
    ]
    return scene, blocks


def _spare(capacity: int, rate: int, who: Text) -> Text:
    """A sentence on the redundancy C − ω, and on the errors that it protects against."""
    if capacity < rate:
        return f"The message has {rate} symbols, so {who} cannot even get all of it."
    if capacity == rate:
        return f"The message takes every path, so no code lets {who} detect an error."
    return (
        f"The message takes {rate} of the {capacity}, which leaves {capacity - rate}. "
        f"With the best code, {who} can {protection(singleton_bound(capacity, rate))}."
    )
