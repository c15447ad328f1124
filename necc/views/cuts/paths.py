"""The third tab: Lemma 4's paths, and what they are for."""

from necc.network.cuts import DisjointPaths, pattern_cut, redundancy
from necc.scenes.panel import Block, Button, Details, Heading, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, name_set, say
from necc.views.blocks import path_lines
from necc.views.cuts.pattern_browser import PatternBrowser
from necc.views.marks import label_with_symbols, mark_paths
from necc.views.plain_words import errors_on
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.views.symbols import symbols_of
from necc.words import counted, listed

_DEFINITION = say(
    "$R_t(δ_t)$ holds the patterns with $|ρ| = rank(ρ) = δ_t$. For each of them, Lemma 4 gives "
    "$ω + δ_t$ channel-disjoint paths to $t$: one from each $d′$, and one from each $e′$ of $ρ$ "
    "through its own $e$. The redundancy is $δ_t = C_t − ω$. The paper's Section III prints "
    "$C_t − ω + 1$, which would ask for more paths than a cut holds, and it numbers this lemma 5."
)


def paths_view(page: ReceiverPage, browser: PatternBrowser) -> View:
    scene, pattern, who = page.receiver_scene(), page.pattern, page.who
    terms = Details("In the paper's terms", [browser.count(), Paragraph(_DEFINITION)])
    if reason := objection(page):
        scene.mark_channels(pattern, "has an error", boxed="error")
        why = Button("Show its rank", ("set", "cuts", "rank"), enabled=bool(pattern))
        return scene, [
            Heading(f"Lemma 4 has no paths for {errors_on(pattern)}"),
            StepTitle(1, "Why not"),
            Paragraph(reason),
            StepTitle(2, "Pick a pattern that it does cover"),
            *browser.chips(),
            row(Button("Take the first", ("set", "pattern", None), "primary"), why, terms),
        ]
    paths = page.network.disjoint_paths(page.receiver, page.rate, pattern)
    if not paths.all:
        return scene, [Heading(f"No path leads from the source to {who}"), terms]
    symbols = symbols_of(page.rate, len(paths.message), pattern)
    mark_paths(scene, paths, numbered=False)
    label_with_symbols(scene, page.rate)
    scene.mark_channels(pattern, "has an error", boxed="error")
    if page.selected.labels != "names":
        for symbol, path in zip(symbols, paths.all, strict=True):
            scene.mark_channels(path, carries=(symbol,))
    if pattern:
        heading = f"The message has a way to {who} that avoids {errors_on(pattern)}"
    else:
        heading = f"{who} has no path to spare for errors"
    blocks: list[Block] = [
        Heading(heading),
        StepTitle(1, "Each symbol gets a path, and no two share a channel"),
        path_lines(paths.all, titles=symbols),
        StepTitle(2, "What the paths buy: a code for this one case"),
        Paragraph(_gain(page, paths, symbols)),
        StepTitle(3, "One code must serve every such case"),
        Paragraph(_all_cases(bool(pattern))),
        *(browser.chips() if pattern else []),
        row(*page.onward("Algorithm 1", ("to_algorithm",)), terms),
    ]
    return scene, blocks


def objection(page: ReceiverPage) -> Text:
    """Why ρ is outside R(δ), if it is."""
    pattern, who, spare = page.pattern, page.who, redundancy(page.capacity, page.rate)
    if len(pattern) != spare:
        return (
            f"{who} has {counted(page.capacity, 'path')} and the message needs {page.rate}, so "
            f"there is room for {counted(spare, 'error path')}. Lemma 4 takes patterns of just "
            f"that size, and this one has {counted(len(pattern), 'channel')}."
        )
    if page.network.rank(page.receiver, pattern) == spare:
        return ""
    if lost := [channel_name(e) for e in pattern if e not in page.upstream]:
        return (
            f"Each error needs a path of its own, but no path leads from {listed(lost)} to {who}."
        )
    bottleneck = name_set(pattern_cut(page.network, page.receiver, pattern).channels)
    return (
        f"Each error needs a path of its own, but on the way to {who} they all squeeze through "
        f"{bottleneck}. A code that handles errors there handles these too."
    )


def _gain(page: ReceiverPage, paths: DisjointPaths, symbols: list[Text]) -> Text:
    """What happens if each node forwards along the paths, and sends 0 elsewhere."""
    messages = len(paths.message)
    ends = [channel_name(path[-1]) for path in paths.message]
    reading = f"{listed(symbols[:messages], 4)} on {listed(ends, 4)}"
    sentence = f"Imagine that nodes only forward along them. Then {page.who} reads {reading}"
    if paths.error:
        return f"{sentence}, untouched by {listed(symbols[messages:], 4)}."
    if messages < page.rate:
        return f"{sentence}, which is all that it has room for."
    return f"{sentence}. A lower rate would leave paths for errors."


def _all_cases(has_errors: bool) -> Text:
    others = "Errors may strike elsewhere, and need" if has_errors else "Other receivers have"
    return (
        f"{others} other paths. So the real code mixes symbols. Algorithm 1 builds it, and "
        "checks along each case's paths that message and errors can still be told apart."
    )
