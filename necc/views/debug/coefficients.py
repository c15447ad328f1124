"""Editing the local coefficients k(d, e), node by node or all at once."""

from necc.scenes.panel import Block, Details, Entry, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, node_name, plain, receiver_name, say
from necc.views.blocks import MOST_ROWS, in_the_papers_terms, left_out, long_table
from necc.views.channel_labels import carried_formula, write_carried
from necc.views.debug.judged import JudgedPage
from necc.views.plain_words import listed_within
from necc.views.state import View
from necc.views.symbols import input_symbols
from necc.words import listed

_MOST_LABELLED = _MOST_BOXES = 6
_DEFINITION = say(
    "These are the local encoding coefficients $k(d, e)$. What a channel carries is $X$ times its "
    "global kernel $f_e = Σ k(d, e) f_d$, where $d$ runs over the inputs of its tail. The inputs "
    "of the source are the imaginary channels $d′_i$, which carry the $X_i$."
)

Row = list[Text | Entry]


def coefficients_view(page: JudgedPage) -> View:
    """The tab Edit: one node's coefficients, and all the others behind a fold."""
    network, scene = page.network, page.judged_scene()
    senders = [node for node in network.order if network.outgoing(node)]
    if not senders:
        return scene, [page.verdict_heading(), Paragraph("The network has no channels yet.")]
    node = page.selected.node
    if node not in senders:  # open on the node that has the most to mix
        node = max(senders, key=lambda sender: max(len(network.incoming(sender)), 1))
    nodes = [(sender, node_name(sender)) for sender in senders]
    picker = Options("Node", ("set", "node"), nodes, [node], "list")
    outgoing = network.outgoing(node)
    start = outgoing.index(page.selected.edited) if page.selected.edited in outgoing else 0
    shown = outgoing[start - start % _MOST_BOXES :][:_MOST_BOXES]
    scene.mark_nodes([node], "being edited", role="current")
    scene.mark_channels(shown, role="chosen")
    near = [*network.incoming(node)[:_MOST_LABELLED], *shown]
    write_carried(scene, page.code, page.notation, page.selected.labels, near)
    has_room = len(outgoing) * len(input_symbols(network, page.rate, shown[0])) <= _MOST_BOXES
    verdict = page.verdict
    if verdict.failures:
        failing = (receiver_name(report.receiver) for report in verdict.failures)
        outcome = f"It fails at {listed_within(failing, 30)}."
    else:
        outcome = "No receiver fails. Try a 0." if verdict else "It is not shown to be good."
    return scene, [
        page.verdict_heading(),
        StepTitle(1, f"Choose how {node_name(node)} mixes its inputs"),
        row(picker, Paragraph("Type a coefficient and press Enter.", "hint")),
        *(_by_input(page, node) if has_room else _by_channel(page, network.indices(shown))),
        *left_out(len(outgoing) - len(shown), "more of its channels"),
        StepTitle(2, "The code is judged again at once"),
        Paragraph(outcome),
        Details("All channels", _by_channel(page, network.channel_order, "All coefficients")),
        in_the_papers_terms(_DEFINITION),
    ]


def _by_channel(
    page: JudgedPage, channels: list[int], title: str = "Local coefficients"
) -> list[Block]:
    """One row for each channel, with one box for all of its coefficients."""

    def line(index: int) -> Row:
        """A channel's row: its inputs, one box for all its coefficients, and its formula."""
        channel = page.network.channels[index].id
        inputs = input_symbols(page.network, page.rate, channel)
        typed = ", ".join(map(str, page.code.coefficients[index]))
        action, width = ("coefficients", channel), min(len(typed), 14)
        box = Entry(f"Coefficients of {channel}", action, typed, width, labelled=False)
        formula = carried_formula(page.code, page.notation, channel, most=3)
        return [channel_name(channel), listed(inputs, 3), box if inputs else "", formula]

    titles = ["channel", "mixes", "coefficients", "carries"]
    return long_table(title, titles, channels, line, 2 * MOST_ROWS)


def _by_input(page: JudgedPage, node: str) -> list[Block]:
    """One row for each outgoing channel, and one column for each input."""
    network, code, outgoing = page.network, page.code, page.network.outgoing(node)
    inputs = input_symbols(network, page.rate, outgoing[0])
    width = len(str(code.field.order - 1))

    def line(channel: str) -> Row:
        """A channel's row: a box for each input's coefficient, and its formula."""
        name, boxes = channel_name(channel), []
        mix = code.coefficients[network.channel_index[channel]]
        for place, (d, k) in enumerate(zip(inputs, mix, strict=True)):
            action = ("coefficient", channel, place)
            boxes.append(Entry(plain(f"k({d}, {name})"), action, str(k), width, labelled=False))
        return [name, *boxes, carried_formula(code, page.notation, channel, most=3)]

    return long_table("Local coefficients", ["", *inputs, "carries"], outgoing, line)
