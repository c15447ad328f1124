"""Before the first channel and after the last: the idea of Algorithm 1, and what it achieved."""

from necc.codes.verdict import Report, Verdict
from necc.construction.run import PairAtStep, Run
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, row
from necc.scenes.text import Text, as_math, channel_name, pointing, receiver_name
from necc.views.blocks import long_table
from necc.views.carrying import carried_formula
from necc.views.plain_words import distance_text, errors_on, protection
from necc.views.symbols import symbols_of
from necc.words import listed

_MOST_TERMS = 3


def telling_step(run: Run) -> int:
    """The step with most to show: a relay that mixes, on the paths of the most pairs."""
    network = run.plan.network

    def interest(number: int) -> tuple[bool, bool, bool, int]:
        step = run.steps[number - 1]
        mixes = sum(map(bool, step.coefficients)) > 1
        is_relay = network.channels[step.channel].tail != network.source
        return step.stuck, mixes, is_relay, len(step.forms)

    return max(range(1, len(run.steps) + 1), key=interest)


def start_panel(focus: PairAtStep, following: list[Block]) -> list[Block]:
    plan, pattern, paths = focus.run.plan, focus.pair.pattern, focus.paths
    who = receiver_name(focus.pair.receiver)
    symbols = symbols_of(plan.rate, len(paths.message), pattern)
    if pattern:
        goal = "never let errors cancel the message"
        supposing = f"Suppose that {who} had to fear only {errors_on(pattern)}. Lemma 4 gives"
        cases = "a receiver and a place for the errors"
    else:
        goal, supposing = "never lose a message symbol", f"Think of {who} alone. There are"
        cases = "a receiver with its own paths"
    if len(symbols) == 1:
        easy = f"Think of {who} alone. Forwarding along one path would bring it {symbols[0]}."
    else:
        easy = (
            f"{supposing} separate paths for {listed(symbols, 5)}. Forwarding along them would "
            f"give {who} one independent equation for each unknown."
        )
    has_relays = any(plan.network.outgoing(node) for t in plan.receivers for node in t.nodes)
    relays = ", since relays count as receivers too" if has_relays else ""
    number = telling_step(focus.run)
    hardest = channel_name(plan.network.channels[focus.run.steps[number - 1].channel].id)
    return [
        Heading(f"The idea: code one channel at a time, and {goal}"),
        StepTitle(1, "One case alone is easy"),
        Paragraph(easy, lights=[channel for path in paths.all for channel in path]),
        *following,
        StepTitle(2, "One code must serve all cases at once"),
        Paragraph(
            f"A case is {cases}. This network has {len(plan):,}{relays}. Where their paths meet, "
            "a node may have to mix its inputs."
        ),
        StepTitle(3, "So each channel avoids the few bad mixtures"),
        Paragraph(
            "Going downstream, each node picks coefficients that keep every case's equations "
            "independent. A large enough field always leaves a choice."
        ),
        row(
            Button("Start", ("step", 1), "primary"),
            Button(f"Jump to the choice on {hardest}", ("seek", number)),
        ),
    ]


def end_panel(run: Run, verdict: Verdict, notation: Notation) -> list[Block]:
    code = run.code
    served = [report for report in verdict.receivers if report.served]
    served.sort(key=lambda r: (-r.capacity, -code.network.flows(r.receiver).upstream.bit_count()))
    best, who = served[0], receiver_name(served[0].receiver)
    observed = code.network.observed(best.receiver)
    heard = [
        as_math(f"{channel_name(e)} = {carried_formula(code, notation, e, most=_MOST_TERMS)}")
        for e in observed[:5]
    ]
    more = f" and {len(observed) - len(heard):,} more" if len(observed) > len(heard) else ""
    if not verdict.holds:
        heading = f"Finished over {code.field}, but too large to check in full"
        meaning = "Checking every receiver passes the work limit, so some numbers are ranges."
    elif best.capacity < code.rate:
        heading = f"Finished over {code.field}: each receiver gets all that its paths can carry"
        meaning = "No receiver has enough paths for the whole message."
    else:
        gain = f"can {protection(best.goal)}" if best.goal > 1 else "gets the whole message"
        heading = f"Finished over {code.field}: {who} {gain}"
        meaning = "These numbers are computed afresh from the finished code."
    return [
        Heading(heading),
        StepTitle(1, f"What {who} hears when there are no errors"),
        Paragraph(",\u2002".join(heard) + more),
        StepTitle(2, "How many errors can turn one message into another"),
        *_strengths(served),
        Paragraph(meaning, "quiet"),
        row(Button("Send a message through this code", ("send_through",), "primary")),
    ]


def _strengths(reports: list[Report]) -> list[Block]:
    def line(report: Report) -> list[Text]:
        who, goal = report.receiver, f"{report.goal} ✓" if report.holds else str(report.goal)
        label = pointing(receiver_name(who), who.channels, who.nodes)
        return [label, str(report.capacity), distance_text(report), goal]

    titles = ["receiver", "paths", "errors needed", "goal" if reports[0].asked else "best possible"]
    return long_table("Errors needed to fool each receiver", titles, reports, line)
