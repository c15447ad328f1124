"""Debug's verdict: why the code passes, or a transmission that it gets wrong and a repair."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Literal

from necc.analysis.diagnosis import first_loss
from necc.codes.counterexample import Counterexample, counterexample
from necc.codes.report import Report
from necc.scenes.panel import Block, Button, Heading, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, node_name, pointing, receiver_name, say
from necc.views.blocks import in_the_papers_terms, long_table, symbols_table
from necc.views.cache import cached
from necc.views.channel_labels import arrivals, mixture_text, sum_text
from necc.views.debug.judged import JudgedPage
from necc.views.debug.kernels import kernel_blocks, kernel_finding
from necc.views.debug.receivers import MDS
from necc.views.debug.repairing import repair_blocks
from necc.views.highlights import mark_reports
from necc.views.plain_words import abridged, listed_within, protection
from necc.views.reasons import reason_link
from necc.views.state import View
from necc.views.symbols import errors_listed, message_symbol, message_text
from necc.views.transmissions import draw_counterexample
from necc.words import counted, listed

_MOST_FAILURES, _MOST_GROUPS, _MOST_SYMBOLS = 100, 4, 10

_first_loss = cached(first_loss)


def verdict_view(page: JudgedPage) -> View:
    """The tab Verdict."""
    return _failing(page) if page.verdict.failures else _passing(page)


def _passing(page: JudgedPage) -> View:
    """The view for a code in which no fault was found."""
    code, verdict = page.code, page.verdict
    if not verdict.judged:
        return page.judged_scene(), [page.verdict_heading(), *_why_nothing_is_judged(page)]
    best = max(verdict.judged, key=lambda r: (r.capacity, r.receiver == page.receiver))
    who = receiver_name(best.receiver)
    arriving = listed_within(arrivals(code, page.notation, best.receiver), 60)
    gain = "the message" if best.dimension == page.rate else counted(best.dimension, "symbol")
    is_everyone = all(report.served or not report.capacity for report in verdict.receivers)
    first = (
        "gets all that its paths can carry" if is_everyone else "with enough paths gets the message"
    )
    limit = (
        f"{who} has {counted(best.capacity, 'path')} for {counted(page.rate, 'message symbol')}, "
        f"so {counted(best.bound, 'error')} can fool it under any code."
    )
    if verdict.distance and verdict.distance > best.bound:
        limit += f" No code has the distance {verdict.distance} that was asked for."
    why = Button("Show why", ("inspect", best.receiver.nodes, best.receiver.channels))
    return page.judged_scene(), [
        page.verdict_heading(),
        _goal_line(page),
        StepTitle(1, f"Every receiver {first}"),
        Paragraph(f"For example, {who} finds {gain} from {arriving}."),
        StepTitle(2, "Spare paths make a receiver harder to fool"),
        *_protection_table(verdict.judged),
        reason_link("decoding-radius", "Why can it correct only half as many errors?"),
        StepTitle(3, "No code does better" if verdict.is_mds else "The best that a code can do"),
        Paragraph(limit),
        row(why, Paragraph("To break the code, click a channel and type 0.", "hint")),
        in_the_papers_terms(f"{verdict.sentence} {MDS}"),
    ]


def _goal_line(page: JudgedPage) -> Paragraph:
    """The sentence that names the kind and the field by which the code is judged."""
    return Paragraph(f"It is judged as a {page.verdict.kind} code over {page.code.field}.", "quiet")


def _why_nothing_is_judged(page: JudgedPage) -> list[Block]:
    most = max((report.capacity for report in page.verdict.receivers), default=0)
    text = "No path leads from the source to any receiver."
    if most:
        text = (
            f"A message has {counted(page.rate, 'symbol')}, and each needs a path of its own. No "
            f"receiver has more than {counted(most, 'path')} from the source. Lower the rate"
        )
        is_block_code = len(page.network.nodes) == 2
        text += ", or see whether the matrix is transposed." if is_block_code else "."
    return [
        Paragraph(text),
        reason_link("min-cut", "Why does each symbol need a path?"),
        in_the_papers_terms(f"{page.verdict.sentence} {page.verdict.reason}"),
    ]


def _protection_table(reports: Sequence[Report]) -> list[Block]:
    """A table of the receivers, grouped by capacity and distance, largest capacity first."""
    groups = defaultdict(list)
    for report in sorted(reports, key=lambda report: -report.capacity):
        groups[report.capacity, str(report.distance)].append(report)
    rows = []
    for (capacity, distance), alike in groups.items():
        receivers, known = [report.receiver for report in alike], alike[0].distance
        names = abridged(map(receiver_name, receivers), 12)
        nodes, channels = ({x for r in receivers for x in r.nodes}, receivers[0].channels)
        outcome = protection(known.lower if known else 1)
        rows.append([pointing(names, channels, sorted(nodes)), str(capacity), distance, outcome])
    titles = ["receivers", "paths", "errors to fool it", "so it can"]
    return long_table("Protection", titles, rows, list, _MOST_GROUPS, left=[3])


def _failing(page: JudgedPage) -> View:
    """The view with a counterexample, and the channel at fault or a repair."""
    report, verdict, code = page.failure, page.verdict, page.code
    found = verdict.counterexample
    if found is None or found.receiver != report.receiver:
        found = counterexample(code, report)
    scene, who = page.scene(faint=True), receiver_name(report.receiver)
    mark_reports(scene, verdict.failures, badges=False)
    draw_counterexample(scene, code, page.notation, page.selected.labels, found)
    if found.errors:
        finding = f"{counted(len(found.errors), 'error')} can wipe out a message at {who}"
    else:
        finding = f"a message never reaches {who}"
    blocks: list[Block] = [
        Heading(f"This code fails: {finding}"),
        *kernel_blocks(page),
        row(_goal_line(page), *_picker(page)),
        *(_cancelling(page, found) if found.errors else _vanishing(page, found)),
    ]
    if page.selected.repairing == page.fingerprint:
        return scene, [*blocks, *repair_blocks(page, scene)]
    loss = _first_loss(code, report.receiver, tuple(found.errors))
    scene.mark_channels([loss], "where it goes wrong", current=True)
    kernels = kernel_finding(page)
    proof = [Paragraph(kernels.proof)] if kernels and kernels.proof else []
    look: Literal["plain", "primary"] = "plain" if kernels and kernels.code else "primary"
    tail = node_name(page.network.channel(loss).tail)
    return scene, [
        *blocks,
        StepTitle(3, f"It goes wrong on {channel_name(loss)}"),
        Paragraph(f"{tail} sends {_sent(page, loss)}. After that, no choice can save {who}."),
        row(
            Button("Find a repair", ("set", "repairing", page.fingerprint), look),
            Button(f"Edit node {tail}", ("channel", loss)),
            reason_link("distance", "Why must it take more errors?")
            if found.errors
            else reason_link("min-cut", "What can the paths carry?"),
        ),
        in_the_papers_terms(f"{verdict.sentence} {_shortfall(report)} {MDS}", *proof),
    ]


def _sent(page: JudgedPage, channel: str) -> Text:
    """What a channel carries, as a mixture of its inputs and as a formula."""
    formula = sum_text(page.code, page.notation, channel)
    mixture = mixture_text(page.code, page.notation, channel)
    if page.network.channel(channel).tail == page.network.source or mixture == formula:
        return formula
    return f"{mixture}, which is {formula} in {page.code.field}"


def _picker(page: JudgedPage) -> list[Block]:
    """The list of failing receivers, if there are several."""
    failing = [report.receiver for report in page.verdict.failures]
    options = [([who.nodes, who.channels], receiver_name(who)) for who in failing[:_MOST_FAILURES]]
    chosen = [[page.failure.receiver.nodes, page.failure.receiver.channels]]
    label = f"{len(failing):,} receivers fail:"
    return [Options(label, ("inspect_listed",), options, chosen, "list")] if options[1:] else []


def _message(page: JudgedPage, message: tuple[int, ...]) -> Text:
    """A message in full or, if it is long and mostly zeros, by its other symbols."""
    if len(message) <= _MOST_SYMBOLS or 2 * message.count(0) < len(message):
        return message_text(page.notation, message)
    nonzero = ((message_symbol(i, page.rate), x) for i, x in enumerate(message) if x)
    return (
        f"a message with only {listed((f'{name} = {page.notation(x)}' for name, x in nonzero), 3)}"
    )


def _cancelling(page: JudgedPage, found: Counterexample) -> list[Block]:
    """The steps for a message that too few errors turn into zeros."""
    show, who = page.notation, receiver_name(found.receiver)
    observed = page.network.observed(found.receiver)
    is_long = len(observed) > _MOST_SYMBOLS
    if is_long:
        observed = tuple(e for e in observed if found.with_message[e])
    negated = {e: int(page.code.field.negative(found.with_errors[e])) for e in observed}
    rest = ", and 0 on its other channels" if is_long else ""
    table = symbols_table(
        "What the receiver observes",
        show,
        observed,
        [
            ("the message alone", found.with_message, "message"),
            (pointing("the errors alone", found.errors), negated, "error"),
            ("both together", dict.fromkeys(observed, 0), "strong"),
        ],
    )
    return [
        StepTitle(1, f"Send {_message(page, found.message)}, and add errors"),
        Paragraph(f"With {errors_listed(show, found.errors)}, this arrives at {who}{rest}:"),
        table,
        StepTitle(2, "The errors cancel the message"),
        Paragraph(
            say(
                "{} takes these zeros for $X$ = 0. A good code would need {} errors for that.",
                who,
                page.failure.goal,
            )
        ),
    ]


def _vanishing(page: JudgedPage, found: Counterexample) -> list[Block]:
    """The steps for a message that arrives as zeros with no error at all."""
    show, who, report = page.notation, receiver_name(found.receiver), page.failure
    return [
        StepTitle(1, f"Send {_message(page, found.message)}, with no errors"),
        Paragraph(
            say(
                "{} receives {}. That gives only 0, just as $X$ = 0 would.",
                who,
                listed_within(arrivals(page.code, show, found.receiver), 60),
            )
        ),
        StepTitle(2, "The code wastes a path"),
        Paragraph(
            f"The paths to {who} could carry {counted(report.full_dimension, 'message symbol')}"
            + (f" of the {page.rate}" if found.unavoidable else "")
            + f", but this code delivers {report.dimension or 'none'}."
        ),
    ]


def _shortfall(report: Report) -> Text:
    """What a receiver lacks, in the paper's terms."""
    if report.is_regular:
        goal = "the bound" if report.goal == report.bound else "the goal"
        return say("Here $d_min$ = {}, below {} {}.", report.distance, goal, report.goal)
    return say("Here dim $Φ$ = {}, below {}.", report.dimension, report.full_dimension)
