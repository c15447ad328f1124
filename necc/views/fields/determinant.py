"""Theorem 4's proof for one pair (t, ρ): its determinant, and why that is not 0."""

from contextlib import suppress
from itertools import accumulate, islice

from necc.analysis.determinant import PathDeterminant, Term, path_determinant
from necc.errors import InputError, LimitError
from necc.network.graph import Network, Receiver
from necc.network.patterns import error_patterns
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, row
from necc.scenes.text import Text, as_math, name_set, plain, say, styled
from necc.views.blocks import in_the_papers_terms, left_out
from necc.views.cache import cached
from necc.views.highlights import label_with_symbols, mark_paths
from necc.views.plain_words import errors_on
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.views.symbols import coefficient_name
from necc.words import counted

_MOST_TERMS, _LETTERS_IN_SIGHT = 12, 150

_determinant = cached(path_determinant)


def determinant_view(page: ReceiverPage) -> View:
    """The tab "Why they hold"."""
    scene = page.receiver_scene()
    scene.mark_channels(page.pattern, "an error strikes", boxed="error")
    try:
        found = _determinant(page.network, page.receiver, page.rate, tuple(page.pattern))
    except (InputError, LimitError) as error:
        blocks: list[Block] = [Heading("There is no determinant to show"), Paragraph(str(error))]
        if isinstance(error, InputError):
            blocks.append(row(Button("Choose errors that fit", ("set", "pattern", None))))
        return scene, blocks
    mark_paths(scene, found.paths, numbered=False)
    label_with_symbols(scene, page.rate)
    terms = sorted(found.terms, key=lambda term: not _survives(found, term))
    lines = [_term(found, term, page.rate) for term in terms[:_MOST_TERMS]]
    lengths = accumulate(max(len(plain(line.text)), _LETTERS_IN_SIGHT // 3) for line in lines)
    shown = max(sum(length <= _LETTERS_IN_SIGHT for length in lengths), 1)
    if page.pattern:
        heading = f"Some code lets {page.who} tell the message from {errors_on(page.pattern)}"
    else:
        heading = f"Some code brings {page.who} all that its paths can carry"
    return scene, [
        Heading(heading),
        StepTitle(1, "One determinant decides"),
        Paragraph(
            say(
                "{} can solve its equations if the sum below is not 0. It has a term for each way "
                "to lay separate paths, and $k(d, e)$ is how much of $d$ goes into $e$.",
                page.who,
            )
        ),
        *lines[:shown],
        *left_out(len(terms) - shown, "more terms" if len(terms) > shown + 1 else "more term"),
        StepTitle(2, "It is not always 0"),
        Paragraph(
            say(
                "Set each $k$ along the coloured paths to 1, and the others to 0. Only the first "
                "term is left, so the value is {}.",
                found.value,
            )
        ),
        StepTitle(3, "A large field serves all receivers at once"),
        Paragraph(
            say(
                "There are $N$ such determinants, one for each case. Choose "
                "the $k$ in turn: each determinant rules out at most one value, so a field with "
                "more than $N$ elements always has one left."
            )
        ),
        Paragraph(
            "Point at a term to see its paths. Click a node or a channel to change it.", "hint"
        ),
        in_the_papers_terms(
            say(
                "This is Theorem 4's proof. The paths are Lemma 4's. On their last channels {}, "
                "det $F̃^ρ$ has {}, of degree {} in each $k(d, e)$. The product over all $N$ pairs "
                "$(t, ρ)$ has degree at most $N$ in each, so by Lemma 6 it is not 0 everywhere.",
                name_set(found.columns),
                counted(len(terms), "term"),
                found.degree,
            ),
            *lines[shown:],
        ),
    ]


@cached
def instructive_pattern(network: Network, receiver: Receiver, rate: int) -> tuple[str, ...]:
    """One of the first few whose determinant is more than a single product, if there is one."""
    patterns = list(islice(error_patterns(network, receiver, rate), 6))
    with suppress(LimitError):
        for pattern in patterns:
            if len(_determinant(network, receiver, rate, pattern).terms) > 1:
                return pattern
    return patterns[0]


def _survives(found: PathDeterminant, term: Term) -> bool:
    """Whether a term stays nonzero when only the coefficients along the paths are 1."""
    return all(found.assignment[variable] for variable in term.variables)


def _term(found: PathDeterminant, term: Term, rate: int) -> Paragraph:
    """One term of the determinant, which highlights its paths when it is pointed at."""
    size = abs(term.coefficient)
    factors = " ".join(coefficient_name(d, e, rate) for d, e in term.variables)
    is_first = _survives(found, term)
    sign = "−" if term.coefficient < 0 else "" if is_first else "+"
    text: Text = as_math(f"{sign} {size if size > 1 or not factors else ''} ".lstrip()) + factors
    channels = {channel for pair in term.variables for channel in pair if isinstance(channel, str)}
    return Paragraph(text if is_first else styled(text, "quiet"), "formula", sorted(channels))
