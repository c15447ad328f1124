"""The field sizes that are sure to suffice, beside the smallest that was found."""

from dataclasses import replace

from necc.codes.bounds import Bounds, ReceiverShare
from necc.network.cuts import redundancy
from necc.network.kinds import KINDS
from necc.scenes.panel import (
    Bar,
    Block,
    Details,
    Heading,
    LogBars,
    Paragraph,
    StepTitle,
    row,
)
from necc.scenes.text import Text, large_number, receiver_name, say, styled
from necc.views.blocks import in_the_papers_terms, long_table
from necc.views.fields.searching import SearchingPage
from necc.views.reasons import reason_link
from necc.views.state import View

_TERMS = say(
    "Each bound is an $N$ such that every field with more than $N$ elements has an MDS code. It "
    "counts pairs $(t, ρ)$ of a receiver and an error pattern of $δ = C − ω$ channels: all of "
    "them in Corollary 9, those of rank $δ$ (the cases) in Theorem 4, or only the primary ones "
    "(Guang and Yeung)."
)


def bounds_view(page: SearchingPage) -> View:
    """The tab "Bounds"."""
    bounds, smallest = page.bounds_for(page.job), page.smallest
    found = smallest.code.field.order if smallest else None
    counts_cases = KINDS[page.project.kind].of_single_nodes
    bars = [
        Bar("Any channels (Corollary 9)", bounds.corollary),
        Bar(
            f"All cases ({bounds.theorem_name})" if counts_cases else bounds.theorem_name,
            bounds.theorem,
        ),
        Bar("Primary cases only", bounds.primary),
        Bar(styled("Smallest field found", "strong"), found, "good"),
    ]
    if not KINDS[page.project.kind].serves_below_rate:
        # The broadcast bound holds for multicast too: a broadcast MDS code is a multicast one.
        wider = page.bounds_for(replace(page.job, kind="broadcast"))
        bars.insert(1, Bar("Broadcast (Theorem 8)", wider.theorem))
    scene = page.served_scene()
    for share in bounds.shares:
        if len(share.receiver.nodes) == 1 and share.primary is not None:
            scene.mark_nodes(share.receiver.nodes, badge=str(share.primary))
    scene.legend = [
        key._replace(meaning="receiver, with its primary cases") for key in scene.legend
    ]
    known = [bar for bar in bars if bar.value is not None]
    is_unfinished = bounds.primary is None or smallest is None
    blocks: list[Block] = [
        Heading(_finding(bounds, found)),
        StepTitle(1, "Count the cases: where errors could strike"),
        Paragraph(_example(page, bounds)),
        StepTitle(2, "Add up over the receivers: any larger field has a code"),
        *([LogBars("Bounds on the field size", known)] if known else []),
        *(Paragraph(note, "quiet") for note in bounds.notes[:1]),
        *([row(page.longer_button())] if is_unfinished else []),
        row(
            Paragraph("The scale is logarithmic.", "quiet"),
            reason_link("field-size", "Why is that enough?"),
        ),
        Details("Each receiver's share", _shares(bounds)),
        in_the_papers_terms(" ".join([_TERMS, *bounds.notes[1:]])),
    ]
    return scene, blocks


def _finding(bounds: Bounds, found: int | None) -> Text:
    """The heading: the best bound, and the smallest field found."""
    best = min(filter(None, (bounds.corollary, bounds.theorem, bounds.primary)), default=None)
    if best is None:
        return f"GF({found}) is enough" if found else "No bound could be worked out in time"
    sure = f"Every field above {large_number(best)} is sure to work"
    return f"{sure}, but GF({found}) is enough" if found and found <= best else sure


def _example(page: SearchingPage, bounds: Bounds) -> Text:
    """The counts at the receiver that has the most."""
    share = max(bounds.shares, key=lambda s: (s.primary or 0, s.theorem or 0), default=None)
    spare = redundancy(share.capacity, page.rate, bounds.distance) if share else 0
    if share is None or not spare:
        return "Each receiver adds its own count. One that has no spare path counts once."
    who = receiver_name(share.receiver)
    text = f"{who} must notice errors on any {f'{spare} channels' if spare > 1 else 'one channel'}."
    if share.corollary and share.theorem:
        text += (
            f" Of the {large_number(share.corollary)} such sets, the {large_number(share.theorem)} "
            f"with separate paths to {who} are its cases."
        )
    if share.primary:
        text += f" Guarding against {large_number(share.primary)} “primary” ones covers the rest."
    return text


def _shares(bounds: Bounds) -> list[Block]:
    """Each bound on the field size is a sum over the receivers. This is the table of its terms."""

    def line(share: ReceiverShare) -> list[Text]:
        counts = (share.corollary, share.theorem, share.primary)
        written = ["–" if count is None else large_number(count) for count in counts]
        return [receiver_name(share.receiver), str(share.capacity), *written]

    titles = ["receiver", say("$C$"), "Corollary 9", bounds.theorem_name, "primary"]
    return long_table("Shares of the bounds", titles, bounds.shares, line)
