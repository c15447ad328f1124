"""The code judged as each of the four kinds (Definition 9), and its regularity (Definition 7)."""

from necc.analysis.diagnosis import QUICK_SHARE, REGULARITIES, Classification, classify
from necc.codes.counterexample import counterexample
from necc.network.kinds import KINDS, Kind
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, Table, row
from necc.scenes.text import Text, receiver_name, say, styled
from necc.views.blocks import in_the_papers_terms
from necc.views.cache import cached
from necc.views.debug.judged import JudgedPage
from necc.views.reasons import reason_link
from necc.views.state import View
from necc.views.transmissions import draw_counterexample
from necc.words import counted, spelled

_LARGE = 30  # channels; unasked, their many collections and sets get only a glance
_SIGNS = {True: styled("✓", "good"), False: styled("✗", "error"), None: styled("?", "quiet")}
_DEFINITION = say(
    "A good code is MDS (Definition 9), and generic extends that to sets of channels. Regularity "
    "(Definition 7) ignores errors and asks only for dim $Φ$ = min($ω$, $C$): at nodes with "
    "$C ≥ ω$ (regular), at all nodes (strongly regular), and likewise at collections (sup-regular)."
)

_classify = cached(classify)


def classes_view(page: JudgedPage) -> View:
    """The tab Classes."""
    is_thorough = page.is_thorough
    quick = QUICK_SHARE / (20 if len(page.network.channels) > _LARGE else 1)
    classes = _classify(page.code, page.project.sinks, 1.0 if is_thorough else quick)
    rows = [
        [
            _linked(kind),
            family.benefit or family.in_plain_words,
            _outcome(classes, kind, classes.mds[kind]),
        ]
        for kind, family in KINDS.items()
    ]
    blocks: list[Block] = [
        Heading(_finding(classes)),
        StepTitle(1, "Each class asks for more than the last"),
        Table("Classes", ["class", "what it buys", "this code"], rows, left=[1]),
        Paragraph(
            "Whoever is served also resists as many errors as its spare paths allow.", "quiet"
        ),
    ]
    if classes.reasons:
        action, tip = ("set", "thorough", page.fingerprint), " ".join(classes.reasons.values())
        more = Button("Check further", action, enabled=not is_thorough, tip=tip)
        blocks.append(row(Paragraph("? means that the check was cut short.", "quiet"), more))
    failed = next((kind for kind in KINDS if classes.mds[kind] is False), None)
    if failed:
        report, scene = classes.witnesses[failed], page.scene(faint=True)
        found, who = counterexample(page.code, report), receiver_name(report.receiver)
        draw_counterexample(scene, page.code, page.notation, page.selected.labels, found)
        if found.errors:
            fault = (
                f"is fooled by {counted(len(found.errors), 'error')}. It should take {report.bound}"
            )
        else:
            fault = f"gets {report.dimension} of {counted(report.full_dimension, 'message symbol')}"
        blocks += [
            StepTitle(2, f"Why it is not a good {failed} code"),
            Paragraph(
                f"{who} has {counted(report.capacity, 'path')} from the source, but {fault}."
            ),
            row(Button(f"Debug it as a {failed} code", ("judge_as", failed))),
        ]
    else:
        scene = page.judged_scene()
        text = "No node, group of nodes or set of channels that was checked falls short."
        blocks += [StepTitle(2, "No receiver was found to fail"), Paragraph(text)]
    regular = [[word, _outcome(classes, word, classes.regularity[word])] for word in REGULARITIES]
    return scene, [
        *blocks,
        in_the_papers_terms(_DEFINITION, Table("Regularity", ["property", ""], regular)),
    ]


def _linked(kind: Kind) -> Text | Button:
    """The name of a class, which leads to its scene in the course if the paper has the class."""
    return reason_link(kind, kind) if KINDS[kind].theorem else kind


def _finding(classes: Classification) -> str:
    """The heading: the strongest class that is met, and the first that is not."""
    met = [kind for kind in KINDS if classes.mds[kind]]
    failed = [kind for kind in KINDS if classes.mds[kind] is False]
    if classes.without_receivers >= KINDS.keys():
        return "Nothing was judged: no path leads to any receiver"
    if len(met) == len(KINDS):
        return f"The code is the best possible in all {spelled(len(KINDS))} classes"
    if len(failed) == len(KINDS):
        return f"The code falls short in all {spelled(len(KINDS))} classes"
    if met and failed:
        return f"The code is a good {met[-1]} code, but not a good {failed[0]} code"
    if met:
        return f"The code is a good {met[-1]} code, and may be more"
    if failed:
        return f"The code is not a good {failed[0]} code"
    return "The check of the classes is unfinished"


def _outcome(classes: Classification, name: str, holds: bool | None) -> Text:
    """A tick, a question mark, or a cross with the receiver that fails."""
    if name in classes.without_receivers:
        return styled("– not judged", "quiet")
    if holds is not False:
        return _SIGNS[holds]
    return f"{_SIGNS[False]} at {receiver_name(classes.witnesses[name].receiver)}"
