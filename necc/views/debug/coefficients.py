"""Editing the local coefficients k(d, e), node by node or all at once."""

from necc.scenes.panel import Block, Entry, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, node_name, plain, receiver_name, say
from necc.views.blocks import MOST_ROWS, in_the_papers_terms, long_table
from necc.views.carrying import carried_formula, write_carried
from necc.views.debug.judged import JudgedPage
from necc.views.plain_words import listed_within
from necc.views.state import View
from necc.views.symbols import input_symbols
from necc.words import listed

_MOST_LABELLED, _MOST_INPUTS = 6, 30
_DEFINITION = say(
    "These are the local encoding coefficients $k(d, e)$. What a channel carries is $X$ times its "
    "global kernel $f_e = Σ k(d, e) f_d$, where $d$ runs over the inputs of its tail. The inputs "
    "of the source are the imaginary channels $d′_i$, which carry the $X_i$."
)

Row = list[Text | Entry]


def coefficients_view(page: JudgedPage) -> View:
    network, scene = page.network, page.judged_scene()
    senders = [node for node in network.order if network.outgoing(node)]
    node = page.selected.node if page.selected.node in senders else None
    nodes = [(None, "all"), *((sender, node_name(sender)) for sender in senders)]
    picker = Options("Node", ("set", "node"), nodes, [node], "list")
    if node is not None:
        outgoing = network.outgoing(node)
        scene.mark_nodes([node], "being edited", role="current")
        scene.mark_channels(outgoing, role="chosen")
        near = [*network.incoming(node)[:_MOST_LABELLED], *outgoing[:_MOST_LABELLED]]
        write_carried(scene, page.code, page.notation, page.selected.labels, near)
    failing = [receiver_name(report.receiver) for report in page.verdict.failures]
    outcome = (
        f"It fails at {listed_within(failing, 30)}." if failing else "No receiver fails. Try a 0."
    )
    return scene, [
        page.verdict_heading(),
        StepTitle(1, f"Choose how {node_name(node) if node else 'each node'} mixes its inputs"),
        row(picker, Paragraph("Type a coefficient and press Enter.", "hint")),
        *(_of_node(page, node) if node else _of_all(page)),
        StepTitle(2, "The code is judged again at once"),
        Paragraph(outcome),
        in_the_papers_terms(_DEFINITION),
    ]


def _of_all(page: JudgedPage) -> list[Block]:
    """One row for each channel, upstream first."""

    def line(index: int) -> Row:
        channel = page.network.channels[index].id
        inputs = input_symbols(page.network, page.rate, channel)
        typed = ", ".join(map(str, page.code.coefficients[index]))
        action, width = ("coefficients", channel), min(len(typed), 14)
        box = Entry(f"Coefficients of {channel}", action, typed, width, labelled=False)
        formula = carried_formula(page.code, page.notation, channel, most=3)
        return [channel_name(channel), listed(inputs, 3), box if inputs else "", formula]

    titles = ["channel", "mixes", "coefficients", "carries"]
    return long_table("Local coefficients", titles, page.network.channel_order, line, 2 * MOST_ROWS)


def _of_node(page: JudgedPage, node: str) -> list[Block]:
    """One row for each outgoing channel, and one column for each input."""
    network, code, outgoing = page.network, page.code, page.network.outgoing(node)
    inputs = input_symbols(network, page.rate, outgoing[0])[:_MOST_INPUTS]
    width = len(str(code.field.order - 1))

    def line(channel: str) -> Row:
        name, boxes = channel_name(channel), []
        mix = code.coefficients[network.channel_index[channel]]
        for place, (d, k) in enumerate(zip(inputs, mix, strict=False)):
            action = ("coefficient", channel, place)
            boxes.append(Entry(plain(f"k({d}, {name})"), action, str(k), width, labelled=False))
        return [name, *boxes, carried_formula(code, page.notation, channel, most=3)]

    return long_table("Local coefficients", ["", *inputs, "carries"], outgoing, line)
