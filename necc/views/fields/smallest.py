"""The smallest field: a row of fields, and for the chosen one its code or why it has none."""

from dataclasses import replace
from itertools import groupby

from necc.algebra.fields import finite_field
from necc.analysis.dead_end import Choice, DeadEnd, dead_end
from necc.codes.code import Code
from necc.construction.exhaustive.search import choice_count
from necc.construction.impossibility import CLASSICAL_BOUND
from necc.construction.smallest_field import SmallestField, Trial
from necc.network.cuts import redundancy
from necc.network.graph import Receiver
from necc.scenes.elements import Notation
from necc.scenes.focus import focused
from necc.scenes.panel import Block, Button, Heading, Options, Paragraph, StepTitle, Table, row
from necc.scenes.text import Text, channel_name, node_name, receiver_name, say
from necc.views.blocks import in_the_papers_terms
from necc.views.cache import found_within
from necc.views.channel_labels import mixture_text, sum_text
from necc.views.fields.searching import SearchingPage
from necc.views.highlights import mark_cut, mark_receiver
from necc.views.plain_words import capitalised, errors_on
from necc.views.reasons import reason_link
from necc.views.state import View
from necc.views.transmissions import draw_counterexample, label_code
from necc.words import counted, listed

_MOST_CHIPS = 4
_SMALL_PART = 4  # a part with under a quarter of the channels is drawn alone
_DEAD_END_SECONDS = 1.0
_MARKS = {"impossible": "✗ {} impossible", "not found": "? {} open", "found": "✓ {} found"}
_TERMS = say(
    "The goal is an MDS code (Definition 9): every receiver meets the Singleton bound. The paper "
    "only bounds the field size from above. necc tries each field in turn with all its methods. "
    "A field is impossible by Griesmer's bound on a minimum cut, by an exhaustive search, or by a "
    "SAT solver. A code over one field does not imply one over every larger field."
)


def smallest_view(page: SearchingPage) -> View:
    """The tab "Smallest"."""
    if (smallest := page.smallest) is None:
        return page.served_scene(), [
            Heading("The smallest field takes a long search here"),
            Paragraph("It has to go through every set of errors that a receiver must notice."),
            row(Button("Compare the methods", ("set", "fields", "methods")), page.longer_button()),
        ]
    trial = shown_trial(page, smallest)
    views = {"impossible": _impossible_view, "not found": _open_view, "found": _found_view}
    scene, blocks = views[trial.outcome](page, smallest, trial)
    page.label_with_field(
        scene, smallest.code.field if trial.outcome == "found" else finite_field(trial.order)
    )
    return scene, [
        Heading(_finding(smallest)),
        _row_of_fields(smallest, trial),
        *blocks,
        *_field_in_use_note(page, smallest),
        in_the_papers_terms(_TERMS),
    ]


def shown_trial(page: SearchingPage, smallest: SmallestField) -> Trial:
    """The chosen field. Until one is chosen, that just below the code's if it is impossible."""
    if chosen := [trial for trial in smallest.trials if trial.order == page.selected.field_shown]:
        return chosen[0]
    if below := just_below(smallest):
        end = dead_end_of(page, below)
        # The choices that fail are followed by the code that works.
        if not end or page.selected.choice < len(end.choices):
            return below
    return smallest.trials[-1]


def just_below(smallest: SmallestField) -> Trial | None:
    """The largest impossible field, if the code's is proved to be the smallest."""
    return smallest.trials[-2] if smallest.proven and smallest.order > 2 else None


def dead_end_of(page: SearchingPage, trial: Trial | None) -> DeadEnd | None:
    """A channel with no good choice in an impossible field, if one is quick to find."""
    if trial is None or trial.outcome != "impossible":
        return None
    part = replace(page.job, sinks=trial.receivers)
    return found_within(_DEAD_END_SECONDS, dead_end, part, finite_field(trial.order))


def _finding(smallest: SmallestField) -> str:
    """The heading, which claims no more than is proved."""
    field = smallest.code.field
    if len(smallest.trials) == 1:
        return "GF(2), the smallest field of all, is enough"
    if smallest.proven:
        return f"GF({smallest.trials[-2].order}) is too small here, and {field} is enough"
    return f"{field} is enough, and a smaller field may be"


def _row_of_fields(smallest: SmallestField, shown: Trial) -> Options:
    """A chip for each field or, where there are many, for each run with the same outcome."""
    runs = [[trial] for trial in smallest.trials]
    if len(runs) > _MOST_CHIPS:
        runs = [list(run) for _, run in groupby(smallest.trials, lambda trial: trial.outcome)]
    chips = []
    for run in runs:
        ends = dict.fromkeys(f"GF({trial.order})" for trial in (run[0], run[-1]))
        # A run stands for its field that is nearest the boundary of what is known.
        member = shown if shown in run else run[0 if run[0].outcome == "not found" else -1]
        chips.append((member.order, _MARKS[member.outcome].format(" to ".join(ends))))
    return Options("Fields", ("show_field",), chips, [shown.order], "chips")


def _field_in_use_note(page: SearchingPage, smallest: SmallestField) -> list[Block]:
    """Why the toolbar names a larger field than the smallest."""
    field, project = page.code.field, page.project
    if field.order <= smallest.order or page.selected.present:
        return []
    if project.field:
        why = "the field of your own code" if project.code else "the field that you chose"
    else:
        why = "because “automatic” takes the first field that works quickly, not the smallest"
    return [Paragraph(f"The other pages use {field}, {why}.", "quiet")]


def _found_view(page: SearchingPage, smallest: SmallestField, trial: Trial) -> View:
    """The code over the smallest field found."""
    code, scene = smallest.code, page.served_scene()
    scene.mark_nodes(list(scene.nodes), role="good")
    label_code(scene, code, _notation(page, code), page.selected.labels)
    whose = "your own code" if code == page.project.code else "such a code"
    text = f"The picture shows {whose}, and no receiver fails. Another rate may need another field."
    buttons = [] if smallest.proven else [page.longer_button()]
    if code != page.project.code:
        buttons.insert(0, Button(f"Use the code over {code.field}", ("use_smallest",)))
    if end := dead_end_of(page, just_below(smallest)):
        scene.mark_channels([end.channel], "the channel to choose", current=True)
    widest = max(page.served or [page.receiver], key=page.network.capacity)
    return scene, [
        StepTitle(1, "The goal"),
        Paragraph(f"{_goal(page, widest)} The same rule holds for every receiver."),
        reason_link("singleton-bound", "Why can no code do better?"),
        StepTitle(2, f"{code.field} has a code"),
        Paragraph(text),
        row(*buttons),
    ]


def _open_view(page: SearchingPage, smallest: SmallestField, trial: Trial) -> View:
    """A field that is neither ruled out nor has a known code."""
    return page.served_scene(), [
        StepTitle(1, f"GF({trial.order}) is open"),
        Paragraph(
            "No method found a code over it, and none proved that there is none, within the work "
            "allowed. So it may have one."
        ),
        StepTitle(2, "To settle it"),
        Paragraph("Search for longer, or give the question to another SAT solver."),
        row(page.longer_button(), _dimacs_button(trial)),
    ]


def _impossible_view(page: SearchingPage, smallest: SmallestField, trial: Trial) -> View:
    """Only the part of the network that rules the field out, with the plainest reason at hand."""
    scene, field, receiver = page.scene(faint=True), f"GF({trial.order})", trial.receivers[0]
    for each in trial.receivers:
        scene.mark_channels(page.network.upstream(each))
        mark_receiver(scene, each)
    whom = listed(map(receiver_name, trial.receivers)) + " together" * (len(trial.receivers) > 1)
    proof = f"{capitalised(trial.proof)} proves that no code over {field} serves {whom}."
    reason: list[Block]
    if end := dead_end_of(page, trial):
        choice = end.choices[min(page.selected.choice, len(end.choices) - 1)]
        receiver, show = choice.fault.receiver, _notation(page, choice.code)
        draw_counterexample(scene, choice.code, show, page.selected.labels, choice.fault)
        scene.mark_channels([end.channel], "the channel to choose", current=True)
        title = f"Over {field}, all {len(end.choices)} choices for {channel_name(end.channel)} fail"
        note = "Multiples count as one choice. " * (trial.order > 2) + proof
        reason = [StepTitle(2, title), _choices_table(page, end), Paragraph(note, "quiet")]
        if trial == just_below(smallest):
            room = _larger_field_text(page, smallest.code, end)
            reason += [StepTitle(3, f"{smallest.code.field} has room"), Paragraph(room)]
    elif trial.proof == CLASSICAL_BOUND:
        mark_cut(scene, page.network.min_cut(receiver), "minimum cut")
        reason = [StepTitle(2, f"{field} is too small for its cut"), _classical_reason(page, trial)]
    else:
        text = f"{proof} The picture shows what leads there, and the rest cannot help."
        reason = [StepTitle(2, f"This part already rules out {field}"), Paragraph(text)]
    goal: list[Block] = [StepTitle(1, "The goal"), Paragraph(_goal(page, receiver))]
    part = focused(scene)
    if _SMALL_PART * len(part.network.channels) < len(page.network.channels):
        scene = part  # it would be too small to read among the rest
    export = [] if page.selected.present else [row(_dimacs_button(trial))]
    return scene, [*goal, *reason, *export]


def _larger_field_text(page: SearchingPage, code: Code, end: DeadEnd) -> Text:
    """A sentence on how a larger field gets past the channel that had no good choice."""
    tail, show = page.network.channel(end.channel).tail, _notation(page, code)
    if tail == page.network.source:
        count = choice_count(code.field.order, page.rate)
        return f"{node_name(tail)} then has {count} choices for each channel, which is enough."
    sent, value = mixture_text(code, show, end.channel), sum_text(code, show, end.channel)
    return (
        f"There is a code in which {node_name(tail)} sends {sent}, which is {value}, and no "
        "receiver fails."
    )


def _goal(page: SearchingPage, receiver: Receiver) -> Text:
    """What is asked of one receiver."""
    capacity = page.network.capacity(receiver)
    spare = redundancy(capacity, page.rate, page.job.distance)
    if spare:
        duty = f"notice any {counted(spare, 'error')}" if spare > 1 else "notice any single error"
    else:
        duty = "get the whole message" if capacity >= page.rate else f"get {capacity} of them"
    return (
        f"{receiver_name(receiver)} has {counted(capacity, 'path')} from the source for "
        f"{counted(page.rate, 'message symbol')}, so it should {duty}."
    )


def _classical_reason(page: SearchingPage, trial: Trial) -> Paragraph:
    """Why the block code that a minimum cut needs does not exist."""
    length, rate = page.network.capacity(trial.receivers[0]), page.rate
    distance = redundancy(length, rate, page.job.distance) + 1
    if rate == 2 and distance == length - 1:
        return Paragraph(
            f"Errors can silence any {length - 2} of the {length} channels of a minimum cut, so "
            "every two must carry the whole message. No formula may then be a multiple of another, "
            f"and GF({trial.order}) has only {trial.order + 1} such formulas."
        )
    return Paragraph(
        f"Errors can silence any {distance - 1} of the {length} channels of a minimum cut. So the "
        f"cut must carry a block code of length {length}, dimension {rate} and distance "
        f"{distance}, and GF({trial.order}) has none."
    )


def _dimacs_button(trial: Trial) -> Button:
    tip = "“Is there a code over this field?” as a file for any SAT solver"
    return Button("Export the question (DIMACS)", ("export_question", trial.order), "link", tip=tip)


def _choices_table(page: SearchingPage, end: DeadEnd) -> Table:
    """Each choice at a dead end, with the errors that defeat it."""
    tail, rows = page.network.channel(end.channel).tail, []
    for choice in end.choices:
        mixture = mixture_text(choice.code, _notation(page, choice.code), end.channel)
        if tail != page.network.source:
            meaning = sum_text(choice.code, _notation(page, choice.code), end.channel)
        else:
            meaning = f"a repeat of {channel_name(choice.twin)}" if choice.twin else "new"
        rows.append([mixture, meaning, _fault_text(choice)])
    return Table(
        "Choices",
        [f"{node_name(tail)} sends", "which is", "what goes wrong"],
        rows,
        row_roles={min(page.selected.choice, len(rows) - 1): "current"},
        row_lights={n: [end.channel, *c.fault.errors] for n, c in enumerate(end.choices)},
        left=[1, 2],
    )


def _fault_text(choice: Choice) -> Text:
    """What goes wrong after one choice."""
    who, errors = receiver_name(choice.fault.receiver), list(choice.fault.errors)
    if not errors:
        return f"{who} loses a message symbol"
    if len(errors) > 1:
        return f"{counted(len(errors), 'error')} fool {who}"
    return f"{errors_on(errors)} fools {who}"


def _notation(page: SearchingPage, code: Code) -> Notation:
    return Notation(code.field, page.selected.notation)
