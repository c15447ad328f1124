"""Debug's verdict: why the code passes, or a transmission that it gets wrong and a repair."""

from collections import defaultdict

from necc.analysis.diagnosis import first_loss
from necc.codes.counterexample import Counterexample, counterexample
from necc.codes.report import Report
from necc.kinds import KINDS, code_name
from necc.scenes.panel import Block, Button, Heading, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, node_name, pointing, receiver_name, say
from necc.views.blocks import in_the_papers_terms, long_table, report_table, symbols_table
from necc.views.carrying import arrivals, mixture_text, sum_text
from necc.views.debug.judged import JudgedPage
from necc.views.debug.repairing import repair_blocks
from necc.views.marks import mark_reports
from necc.views.plain_words import abridged, listed_within, protection
from necc.views.remembering import remembered
from necc.views.state import View
from necc.views.symbols import errors_listed, message_text
from necc.views.transmissions import draw_counterexample
from necc.words import counted

_MOST_FAILURES, _MOST_GROUPS = 100, 4
_MDS = say(
    "A code is MDS (Definition 9) if each receiver has dim $Φ$ = min($ω$, $C$) and its minimum "
    "distance $d_min$ meets the Singleton bound, which is $C − ω + 1$, or 1 if $C < ω$."
)

_first_loss = remembered(first_loss)


def verdict_view(page: JudgedPage) -> View:
    return _failing(page) if page.verdict.failures else _passing(page)


def receivers_view(page: JudgedPage) -> View:
    family = KINDS[page.project.kind]
    minimal = " Only the smallest are listed, since the others pass whenever these do."
    return page.judged_scene(), [
        page.verdict_heading(),
        StepTitle(1, "What each receiver should get"),
        Paragraph(
            say(
                "With $C$ separate paths from the source, it should get the whole message "
                "(dim $Φ$ = {}), and it should take $d_min$ = {} errors to fool it.",
                page.rate,
                say("$C$ − {}", page.rate - 1) if page.rate > 1 else say("$C$"),
            )
            + (f" You asked for no more than {asked}." if (asked := page.project.distance) else "")
            + ("" if family.of_single_nodes else minimal)
        ),
        StepTitle(2, "What each one gets"),
        *report_table(page.verdict.receivers, ("inspect",)),
        Paragraph(
            "Click a receiver's name to see why it fails, or why it can do no better.", "hint"
        ),
        in_the_papers_terms(_MDS),
    ]


def _passing(page: JudgedPage) -> View:
    code, verdict = page.code, page.verdict
    if not page.served:
        advice = say(
            "No node has $ω$ = {} separate paths from the source. Lower the rate.", page.rate
        )
        return page.judged_scene(), [page.verdict_heading(), Paragraph(advice)]
    best = max(page.served, key=lambda r: (r.capacity, r.receiver == page.receiver))
    who = receiver_name(best.receiver)
    arriving = listed_within(arrivals(code, page.notation, best.receiver), 60)
    gain = "the message" if best.dimension == page.rate else counted(best.dimension, "symbol")
    verb = "In the paper's words, it " + ("is" if verdict.holds else "may be")
    why = Button("Show why", ("inspect", best.receiver.nodes, best.receiver.channels))
    return page.judged_scene(), [
        page.verdict_heading(),
        Paragraph(
            f"{verb} a {code_name(verdict.kind, verdict.distance)} over {code.field}.", "quiet"
        ),
        StepTitle(1, "Every receiver gets all that its paths can carry"),
        Paragraph(f"For example, {who} finds {gain} from {arriving}."),
        StepTitle(2, "Each spare path makes a receiver harder to fool"),
        *_groups(page.served),
        StepTitle(3, "No code does better" if verdict.is_mds else "The best that a code can do"),
        Paragraph(
            f"{who} has {counted(best.capacity, 'path')} for "
            f"{counted(page.rate, 'message symbol')}, so {counted(best.bound, 'error')} can "
            "fool it under any code."
        ),
        row(why, Paragraph("To break the code, click a channel and type 0.", "hint")),
        in_the_papers_terms(_MDS),
    ]


def _groups(reports: list[Report]) -> list[Block]:
    """The receivers that fare alike share a row, and the best protected come first."""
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
    goal = f"of distance {verdict.distance}" if verdict.distance else f"{verdict.kind} MDS"
    blocks: list[Block] = [
        Heading(f"This code fails: {finding}"),
        row(Paragraph(f"It is not {goal} over {code.field}.", "quiet"), *_picker(page)),
        *(_cancelling(page, found) if found.errors else _vanishing(page, found)),
    ]
    if page.selected.repairing == page.fingerprint:
        return scene, [*blocks, *repair_blocks(page, scene)]
    loss = _first_loss(code, report.receiver, tuple(found.errors))
    scene.mark_channels([loss], "where it goes wrong", current=True)
    tail = node_name(page.network.channel(loss).tail)
    return scene, [
        *blocks,
        StepTitle(3, f"It goes wrong on {channel_name(loss)}"),
        Paragraph(f"{tail} sends {_sent(page, loss)}. After that, no choice can save {who}."),
        row(
            Button("Find a repair", ("set", "repairing", page.fingerprint), "primary"),
            Button(f"Edit node {tail}", ("channel", loss)),
        ),
        in_the_papers_terms(f"{_shortfall(report)} {_MDS}"),
    ]


def _sent(page: JudgedPage, channel: str) -> Text:
    formula = sum_text(page.code, page.notation, channel)
    mixture = mixture_text(page.code, page.notation, channel)
    if page.network.channel(channel).tail == page.network.source or mixture == formula:
        return formula
    return f"{mixture}, which is {formula} in {page.code.field}"


def _picker(page: JudgedPage) -> list[Block]:
    failing = [report.receiver for report in page.verdict.failures]
    options = [([who.nodes, who.channels], receiver_name(who)) for who in failing[:_MOST_FAILURES]]
    chosen = [[page.failure.receiver.nodes, page.failure.receiver.channels]]
    label = f"{len(failing):,} receivers fail:"
    return [Options(label, ("inspect_listed",), options, chosen, "list")] if options[1:] else []


def _cancelling(page: JudgedPage, found: Counterexample) -> list[Block]:
    show, who = page.notation, receiver_name(found.receiver)
    observed = page.network.observed(found.receiver)
    negated = {e: int(page.code.field.negative(found.with_errors[e])) for e in observed}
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
        StepTitle(1, f"Send {message_text(show, found.message)}, and add errors"),
        Paragraph(f"With {errors_listed(show, found.errors)}, this arrives at {who}:"),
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
    show, who, report = page.notation, receiver_name(found.receiver), page.failure
    return [
        StepTitle(1, f"Send {message_text(show, found.message)}, with no errors"),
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
    if report.is_regular:
        goal = "the bound" if report.goal == report.bound else "the goal"
        return say("Here $d_min$ = {}, below {} {}.", report.distance, goal, report.goal)
    return say("Here dim $Φ$ = {}, below {}.", report.dimension, report.full_dimension)
