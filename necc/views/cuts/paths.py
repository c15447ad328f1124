"""The tab "Lemma 4's paths": the paths of one case, and what they are for."""

from necc.network.cuts import DisjointPaths, pattern_cut
from necc.scenes.panel import Block, Heading, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, say
from necc.views.blocks import in_the_papers_terms, path_lines
from necc.views.cuts.cases import Cases
from necc.views.highlights import label_with_symbols, mark_paths, mark_told
from necc.views.plain_words import capitalised, errors_on
from necc.views.reasons import reason_link
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.views.symbols import symbols_of
from necc.words import counted, listed

_DEFINITION = say(
    "A case is a pair $(t, ρ)$ with $ρ$ in $R_t(δ_t)$: $|ρ| = rank(ρ) = δ_t$. For each, "
    "Lemma 4 gives $ω + δ_t$ channel-disjoint paths to $t$: one from each $d′$, and one from "
    "each $e′$ of $ρ$ through its own $e$. The redundancy is $δ_t = C_t − ω$. The paper's "
    "Section III prints $C_t − ω + 1$, which would ask for more paths than a cut holds, and it "
    "numbers this lemma 5."
)


def paths_view(page: ReceiverPage, cases: Cases) -> View:
    """The scene and the panel that show Lemma 4's disjoint paths for one error pattern."""
    scene, pattern, who = page.receiver_scene(), cases.shown, page.who
    terms = in_the_papers_terms(_DEFINITION, *cases.in_the_papers_terms())
    paths = page.network.disjoint_paths(page.receiver, page.rate, pattern)
    if not paths.all:
        return scene, [Heading(f"No path leads from the source to {who}"), terms]
    symbols = symbols_of(page.rate, len(paths.message), pattern)
    mark_paths(scene, paths, numbered=False)
    label_with_symbols(scene, page.rate)
    scene.mark_channels(pattern, "has an error", boxed="error")
    mark_told(scene, page.receiver, pattern)
    if page.selected.labels != "names":
        for symbol, path in zip(symbols, paths.all, strict=True):
            scene.mark_channels(path, carries=(symbol,))
    heading, easy = f"{who} has no path to spare for errors", "One receiver alone is easy to serve"
    if pattern:
        heading = f"The message has a way to {who} that avoids {errors_on(pattern)}"
        easy = f"If {who} is told where the errors are, that is enough"
    blocks: list[Block] = [
        Heading(heading),
        *([Paragraph(_why_another(page, pattern), "info")] if pattern != page.pattern else []),
        StepTitle(1, "Each symbol gets a path, and no two share a channel"),
        path_lines(paths.all, titles=symbols),
        StepTitle(2, easy),
        Paragraph(_forwarding(page, paths, symbols)),
        StepTitle(3, "One code must serve every such case"),
        Paragraph(_all_cases(bool(pattern))),
        row(
            *page.onward("Algorithm 1", ("to_algorithm",)),
            reason_link("disjoint-paths", "Why do the paths exist?"),
        ),
        terms,
    ]
    return scene, blocks


def _why_another(page: ReceiverPage, case: list[str]) -> Text:
    """Why the errors that the user picked are no case, and how the one shown relates to them."""
    pattern, who = page.pattern, page.who
    bottleneck = pattern_cut(page.network, page.receiver, pattern).channels
    if len(bottleneck) > len(case):
        return (
            f"{capitalised(errors_on(pattern))} would be too much: beside the message, {who} has "
            f"room for {counted(len(case), 'error path')}."
        )
    if lost := [channel_name(e) for e in pattern if e not in page.upstream]:
        return f"No path leads from {listed(lost)} to {who}, so an error there needs no case."
    if len(bottleneck) < len(pattern):
        return (
            f"{capitalised(errors_on(pattern))} all squeeze through "
            f"{listed(map(channel_name, bottleneck))}, so this case covers them."
        )
    return f"A case has {counted(len(case), 'error')} here. This one covers {errors_on(pattern)}."


def _forwarding(page: ReceiverPage, paths: DisjointPaths, symbols: list[Text]) -> Text:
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
    """A paragraph on why one set of paths is not enough, so that a code must mix symbols."""
    others = "Other receivers have other paths."
    if has_errors:
        others = "A real receiver is told nothing, and errors elsewhere need other paths."
    return (
        f"{others} So the real code mixes symbols. Algorithm 1 builds it, and checks along each "
        "case's paths that message and errors can still be told apart."
    )
