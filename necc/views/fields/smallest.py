"""The smallest field with a code, and what goes wrong in the one below it."""

from necc.algebra.fields import finite_field
from necc.analysis.dead_end import Choice, DeadEnd, dead_end
from necc.codes.code import Code
from necc.construction.candidates import choice_count
from necc.construction.smallest import SmallestField
from necc.network.cuts import redundancy
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, Table, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, channel_name, node_name, receiver_name, say, styled
from necc.views.blocks import in_the_papers_terms
from necc.views.carrying import mixture_text, sum_text
from necc.views.fields.searching import QUICK_SECONDS, SearchingPage
from necc.views.plain_words import errors_on
from necc.views.remembering import found_within
from necc.views.state import View
from necc.views.transmissions import draw_counterexample, label_code
from necc.words import counted, listed

_TERMS = say(
    "The goal is an MDS code (Definition 9): every receiver meets the Singleton bound. The paper "
    "only bounds the field size from above. necc tries each field in turn, first by Algorithm 1 "
    "and then by a search of all codes. A code over one field does not imply one over every "
    "larger field."
)


def smallest_view(page: SearchingPage) -> View:
    if (smallest := page.smallest) is None:
        return page.served_scene(), [
            Heading("The smallest field takes a long search here"),
            Paragraph("It has to go through every set of errors that a receiver must notice."),
            row(Button("Compare the methods", ("set", "fields", "methods")), page.longer_button()),
        ]
    end, field = dead_end_of(page), smallest.code.field
    buttons = [Button(f"Use the code over {field}", ("use_smallest",))]
    if end and page.selected.choice < len(end.choices):
        choice, scene = end.choices[page.selected.choice], page.scene(faint=True)
        show = _notation(page, choice.code)
        draw_counterexample(scene, choice.code, show, page.selected.labels, choice.fault)
        buttons.insert(0, Button("Show it", ("set", "choice", len(end.choices))))
    else:
        scene = _working_scene(page, smallest.code)
    if end:
        scene.mark_channels([end.channel], "the channel to choose", current=True)
    if not smallest.proven:
        buttons.append(page.longer_button())
    return scene, [
        Heading(_finding(smallest)),
        StepTitle(1, "The goal"),
        Paragraph(_goal(page, end)),
        *(_explained(page, smallest, end) if end else _searched(smallest)),
        row(*buttons),
        in_the_papers_terms(_TERMS),
    ]


def dead_end_of(page: SearchingPage) -> DeadEnd | None:
    """In the largest field that is proven too small."""
    trials = page.smallest.trials if page.smallest else ()
    orders = [trial.order for trial in trials if trial.outcome == "impossible"]
    return (
        found_within(QUICK_SECONDS, dead_end, page.job, finite_field(orders[-1]))
        if orders
        else None
    )


def _finding(smallest: SmallestField) -> str:
    field = smallest.code.field
    if len(smallest.trials) == 1:
        return "GF(2), the smallest field of all, is enough"
    if smallest.proven:
        return f"GF({smallest.trials[-2].order}) is too small here, and {field} is enough"
    return f"{field} is enough, and a smaller field may be"


def _goal(page: SearchingPage, end: DeadEnd | None) -> Text:
    """What is asked of the receiver in the picture, or else of the widest node."""
    if end:
        receiver = end.choices[min(page.selected.choice, len(end.choices) - 1)].fault.receiver
    else:
        receiver = max(page.served or [page.receiver], key=page.network.capacity)
    capacity = page.network.capacity(receiver)
    spare = redundancy(capacity, page.rate, page.job.distance)
    if spare:
        duty = f"notice any {counted(spare, 'error')}" if spare > 1 else "notice any single error"
    else:
        duty = "get the whole message" if capacity == page.rate else f"get {capacity} of them"
    return (
        f"{receiver_name(receiver)} has {counted(capacity, 'path')} from the source for "
        f"{counted(page.rate, 'message symbol')}, so it should {duty}. The same rule holds for "
        "every receiver."
    )


def _outcomes(smallest: SmallestField) -> str:
    sentences = []
    for outcome, sentence in (
        ("impossible", "A search of all codes rules out {}."),
        ("not found", "For {} the search was cut short, which proves nothing."),
    ):
        if fields := [f"GF({t.order})" for t in smallest.trials if t.outcome == outcome]:
            sentences.append(sentence.format(listed(fields, 4)))
    return " ".join(sentences)


def _searched(smallest: SmallestField) -> list[Block]:
    return [
        StepTitle(2, "Try the fields in turn"),
        Paragraph(_outcomes(smallest) or "The coefficients 0 and 1 already reach that goal."),
        StepTitle(3, f"{smallest.code.field} has a code"),
        Paragraph("The picture shows it. Another rate may need another field."),
    ]


def _explained(page: SearchingPage, smallest: SmallestField, end: DeadEnd) -> list[Block]:
    code, small = smallest.code, end.choices[0].code.field
    tail, channel = page.network.channel(end.channel).tail, channel_name(end.channel)
    count = choice_count(code.field.order, len(end.choices[0].coefficients))
    if tail == page.network.source:
        room = f"{node_name(tail)} now has {count} choices for each channel, which is enough."
    else:
        mixture = mixture_text(code, _notation(page, code), end.channel)
        room = (
            f"There is a code in which {node_name(tail)} sends {mixture}, which is "
            f"{sum_text(code, _notation(page, code), end.channel)}, and no receiver fails."
        )
    multiples = " Multiples count as one choice." if small.order > 2 else ""
    return [
        StepTitle(2, f"Over {small}, all {len(end.choices)} choices for {channel} fail"),
        _choices_table(page, end),
        Paragraph(f"{_outcomes(smallest)}{multiples}", "quiet"),
        StepTitle(3, f"{code.field} has room"),
        Paragraph(room),
    ]


def _choices_table(page: SearchingPage, end: DeadEnd) -> Table:
    tail, rows = page.network.channel(end.channel).tail, []
    for number, choice in enumerate(end.choices):
        mixture = mixture_text(choice.code, _notation(page, choice.code), end.channel)
        if tail != page.network.source:
            meaning = sum_text(choice.code, _notation(page, choice.code), end.channel)
        else:
            meaning = f"a repeat of {channel_name(choice.twin)}" if choice.twin else "new"
        line: list[Text | Button] = [Button(mixture, ("set", "choice", number), "link"), meaning]
        rows.append([*line, _fault_text(choice)])
    return Table(
        "Choices",
        [f"{node_name(tail)} sends", "which is", "what goes wrong"],
        rows,
        row_roles={page.selected.choice: "current"},
        row_lights={n: [end.channel, *c.fault.errors] for n, c in enumerate(end.choices)},
        left=[1, 2],
    )


def _fault_text(choice: Choice) -> Text:
    who, errors = receiver_name(choice.fault.receiver), list(choice.fault.errors)
    if not errors:
        return f"{who} loses a message symbol"
    if len(errors) > 1:
        return f"{counted(len(errors), 'error')} fool {who}"
    return f"{errors_on(errors)} fools {who}"


def _working_scene(page: SearchingPage, code: Code) -> Scene:
    scene = page.served_scene()
    scene.mark_nodes(list(scene.nodes), role="good")
    scene.mark_nodes([page.network.source], badge=styled(f"over {code.field}", "strong"))
    label_code(scene, code, _notation(page, code), page.selected.labels)
    return scene


def _notation(page: SearchingPage, code: Code) -> Notation:
    return Notation(code.field, page.selected.notation)
