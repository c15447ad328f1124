"""Every receiver's outcome: as a table, and on the picture."""

from collections import Counter
from collections.abc import Callable, Sequence

from necc.analysis.sending import Sending
from necc.codes.verdict import Report
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Heading
from necc.scenes.scene import Scene
from necc.scenes.text import Text, as_math, receiver_name, styled
from necc.views.blocks import long_table
from necc.views.plain_words import distance_text
from necc.views.transmit.explanation import faults_phrase
from necc.views.transmit.sending import CLEAN, CORRECTED, WRONG, outcome_at
from necc.words import listed

_ROWS = 15
MOST_IN_WORDS = 6  # receivers; with more, a badge is only a sign


def overview_heading(sending: Sending, reports: Sequence[Report], total: int, noun: str) -> Heading:
    """A heading that sums up the `reports` of those decoded so far, of `total` receivers."""
    tally = Counter(outcome_at(sending, report) for report in reports)
    right = tally.pop(CLEAN, 0) + tally.pop(CORRECTED, 0)
    whom = f"{right} of {'' if len(reports) == total else 'the first '}{len(reports)} {noun}s"
    rest = listed(f"{number} {outcome.word}" for outcome, number in tally.items())
    faults = faults_phrase(len(sending.errors), len(sending.erasures))
    if total == 1:
        whom = f"{'the' if right else 'no'} {noun}"
    gets = "gets" if 1 in (right, total) else "get"
    return Heading(f"With {faults}, {whom} {gets} the message{f' ({rest})' if rest else ''}")


def overview_table(
    sending: Sending,
    reports: Sequence[Report],
    decoded: Sequence[Report],
    show: Notation,
    has_arrived: Callable[[Report], bool],
) -> list[Block]:
    """A table of what each receiver gets and decodes, with its distance and guarantee."""

    def line(report: Report) -> list[Text]:
        who, cells = report.receiver, [styled("waiting", "quiet"), "", ""]
        if has_arrived(report):
            sign, word, colour = outcome_at(sending, report)
            decoding = sending.decoding(report)
            symbols = (
                "?" if channel in sending.erasures else show(sending.symbols[channel])
                for channel in sending.observed(report)
            )
            message = show.vector(decoding.message) if decoding and decoding.message else "–"
            cells = [
                styled(f"{sign} {word}", colour),
                as_math(f"({', '.join(symbols)})"),
                as_math(message),
            ]
        return [receiver_name(who), *cells, distance_text(report), sending.guarantee(report)]

    troubled = [
        report for report in decoded if outcome_at(sending, report) not in (CLEAN, CORRECTED)
    ]
    ordered = list(dict.fromkeys([*troubled, *reports]))
    titles = ["", "outcome", "observes", "decodes", "distance", "is sure of"]
    return long_table("Decoding", titles, ordered, line, _ROWS)


def mark_outcomes(
    scene: Scene, sending: Sending, reports: Sequence[Report], show: Notation
) -> None:
    """Put a badge on each receiving node that says how its decoding ended."""
    for report in reports:
        nodes = report.receiver.nodes
        if not nodes or (nodes[1:] and reports[1:]):  # a badge would pass for one node's own
            continue
        outcome, decoding = outcome_at(sending, report), sending.decoding(report)
        words = outcome.word
        if decoding and decoding.message is not None:
            words = f"decodes {show.message(decoding.message)}"
        node, words = nodes[0], words + (" by pooling" if nodes[1:] else "")
        badge = f"{outcome.sign} {words}" if len(reports) <= MOST_IN_WORDS else outcome.sign
        scene.annotate_node(node, badge=badge, badge_colour=outcome.colour, tip=outcome.word)
        if not scene.node(node).faint:
            role = "bad" if outcome is WRONG else "good" if outcome.colour == "good" else "shaded"
            scene.mark_nodes(nodes, role=role)
