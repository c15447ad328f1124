"""What each receiver gets, beside the most that it could."""

from necc.codes.report import Report
from necc.network.kinds import KINDS
from necc.scenes.panel import Button, Options, Paragraph, StepTitle, row
from necc.scenes.text import Text, receiver_name, say
from necc.views.blocks import MOST_ROWS, in_the_papers_terms, long_table, report_table
from necc.views.debug.judged import JudgedPage
from necc.views.reasons import reason_link
from necc.views.state import View
from necc.words import counted

_MOST_LINKED = 4  # the list and the picture lead to the others
MDS = say(
    "A code is MDS (Definition 9) if each receiver has dim $Φ$ = min($ω$, $C$) and its minimum "
    "distance $d_min$ meets the Singleton bound, which is $C − ω + 1$, or 1 if $C < ω$."
)


def receivers_view(page: JudgedPage) -> View:
    """The tab Receivers."""
    verdict = page.verdict
    reports = sorted(verdict.receivers, key=lambda report: (bool(report.holds), not report.served))
    goal = (
        f"The message takes {counted(page.rate, 'path')}. It should arrive whole, and fooling the "
        "receiver should take one error more than it has spare paths."
    )
    if verdict.distance:
        goal += f" You asked for no more than {counted(verdict.distance, 'error')}."
    family = KINDS[verdict.kind]
    if family.serves_below_rate:
        goal += " With too few paths, it should get a symbol on each."
    if not family.of_single_nodes:
        goal += " Only the smallest groups are listed, since the others pass whenever these do."
    roles = {
        number: {True: "good", False: "error", None: "quiet"}[r.holds if r.served else None]
        for number, r in enumerate(reports)
    }
    titles = ["receiver", "paths", "symbols", "errors to fool it", ""]
    named = [report.receiver for report in reports[: 4 * MOST_ROWS]]
    options = [([who.nodes, who.channels], receiver_name(who)) for who in named]
    picker = Options("Explain", ("inspect_listed",), [(None, "…"), *options], [None], "list")
    linked = {report.receiver for report in verdict.failures[:_MOST_LINKED]}

    def line(report: Report) -> list[Text | Button]:
        who, label = report.receiver, receiver_name(report.receiver)
        link = Button(label, ("inspect", who.nodes, who.channels), "link")
        return [link if who in linked else label, str(report.capacity), *_outcome(report)]

    return page.judged_scene(), [
        page.verdict_heading(),
        StepTitle(1, "What each receiver should get"),
        Paragraph(goal),
        row(reason_link("singleton-bound", "Why can no code give more?"), picker),
        StepTitle(2, "What each one gets"),
        *long_table("What each gets", titles, reports, line, 4 * MOST_ROWS, row_roles=roles),
        in_the_papers_terms(MDS, *report_table(verdict.receivers)),
    ]


def _outcome(report: Report) -> list[Text]:
    """The symbols that a receiver gets, the errors that it takes to fool it, and the finding."""
    if not report.served:
        return [str(report.dimension), "–", "too few paths" if report.capacity else "no path"]
    if not report.is_regular:
        return [f"{report.dimension} of {report.full_dimension}", "–", "✗ misses a symbol"]
    finding = {True: "✓", False: f"✗ should be {report.goal}", None: "? not settled"}[report.holds]
    return [str(report.dimension), str(report.distance), finding]
