"""Before the first channel and after the last: the idea of Algorithm 1, and what it achieved."""

from necc.codes.verdict import Report, Verdict
from necc.construction.batched.run import PairAtStep, Run
from necc.network.graph import Network
from necc.scenes.panel import Block, Button, Details, Heading, Paragraph, StepTitle, columns, row
from necc.scenes.text import Text, channel_name, pointing, receiver_name
from necc.views.blocks import long_table
from necc.views.plain_words import distance_text, errors_on, protection
from necc.views.reasons import reason_link
from necc.views.symbols import symbols_of
from necc.words import listed, spelled


def most_instructive_step(run: Run) -> int:
    """The number of the step to show: one that is stuck, or else a busy relay that mixes."""
    network = run.plan.network

    def interest(number: int) -> tuple[bool, bool, bool, int]:
        """A sort key that prefers steps that are stuck, mix, leave a relay, or have more pairs."""
        step = run.steps[number - 1]
        mixes = sum(map(bool, step.coefficients)) > 1
        is_relay = network.channels[step.channel].tail != network.source
        return step.stuck, mixes, is_relay, len(step.forms)

    return max(range(1, len(run.steps) + 1), key=interest)


def start_panel(focus: PairAtStep, following: list[Block]) -> list[Block]:
    """The panel before the first step, which explains the goal and the paths in plain words."""
    plan, pattern, paths = focus.run.plan, focus.pair.pattern, focus.paths
    who = receiver_name(focus.pair.receiver)
    symbols = symbols_of(plan.rate, len(paths.message), pattern)
    if pattern:
        goal = "never let errors cancel the message"
        supposing = f"Suppose that {who} is told to expect only {errors_on(pattern)}. Lemma 4 gives"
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
    number = most_instructive_step(focus.run)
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
            reason_link("forbidden-hyperplanes", "Why is there a choice?"),
        ),
    ]


def strongest_first(network: Network, verdict: Verdict) -> list[Report]:
    """The receivers that the code serves: most capacity first, and then most channels upstream."""
    return sorted(
        (report for report in verdict.receivers if report.served),
        key=lambda r: (-r.capacity, -network.flows(r.receiver).upstream.bit_count()),
    )


def end_panel(run: Run, verdict: Verdict) -> list[Block]:
    """What the finished code achieves, and the reason in short."""
    code, served = run.code, strongest_first(run.code.network, verdict)
    best, who = served[0], receiver_name(served[0].receiver)
    reasons = _short_proof(best, code.rate)
    if not verdict.holds:
        heading = f"Finished over {code.field}, but too large to check in full"
    elif best.capacity < code.rate:
        heading = f"Finished over {code.field}: each receiver gets all that its paths can carry"
    else:
        gain = f"can {protection(best.goal)}" if best.goal > 1 else "gets the whole message"
        heading = f"Finished over {code.field}: {who} {gain}"
    meaning = "These numbers are computed afresh from the finished code."
    if not verdict.holds:
        meaning = "Checking every receiver passes the work limit, so some numbers are ranges."
    blocks: list[Block] = [Heading(heading)]
    for number, (title, text) in enumerate(reasons, 1):
        blocks += [StepTitle(number, title), Paragraph(text)]
    proof = [Button("See why, step by step", ("set", "why", 1), "primary")] if best.goal > 1 else []
    return [
        *blocks,
        row(*proof, Button("Send a message through this code", ("send_through",))),
        columns(
            Details("Every receiver", [*_strengths(served), Paragraph(meaning, "quiet")]),
            reason_link("singleton-bound", "Why is there a limit?"),
        ),
    ]


def _short_proof(report: Report, rate: int) -> list[tuple[Text, Text]]:
    """Why the finished code works, as a title and a text for each step of the argument."""
    who, spare = receiver_name(report.receiver), report.goal - 1
    if report.capacity < rate:
        text = "No receiver has enough paths for the whole message, but each path adds an equation."
        return [("Every path brings something new", text)]
    if not spare:
        text = (
            f"The paths to {who} bring {spelled(rate, 'independent equation')}, one for each "
            "message symbol. A lower rate would leave paths to spare for errors."
        )
        return [("Every receiver can solve for the message", text)]
    errors = spelled(spare, "error")
    return [
        (
            "Every case can be solved",
            f"Its paths still bring independent equations. So if {who} is told where {errors} "
            "may strike, it finds the message.",
        ),
        (
            f"So {errors} cannot make one message look like another",
            f"Wherever errors strike, some case covers them. It takes at least {spelled(spare + 1)}"
            f" to change the message unseen, so {who} can {protection(spare + 1)} unaided.",
        ),
        (
            "No code does better" if report.goal == report.bound else "There is a limit",
            f"Under any code, {spelled(report.bound, 'error')} on a minimum cut can cancel some "
            "message.",
        ),
    ]


def _strengths(reports: list[Report]) -> list[Block]:
    """A table of each receiver's capacity, minimum distance and goal."""

    def line(report: Report) -> list[Text]:
        who, goal = report.receiver, f"{report.goal} ✓" if report.holds else str(report.goal)
        label = pointing(receiver_name(who), who.channels, who.nodes)
        return [label, str(report.capacity), distance_text(report), goal]

    titles = ["receiver", "paths", "errors needed", "goal" if reports[0].asked else "best possible"]
    return long_table("Errors needed to fool each receiver", titles, reports, line)
