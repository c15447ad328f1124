"""Pasting a code as papers and programs give it: global kernels, or a generator matrix."""

from dataclasses import replace

from necc.algebra.fields import Field
from necc.analysis.mds_realisation import open_channels
from necc.errors import NeccError
from necc.formats.text.code_text import read_code_text
from necc.project import Project
from necc.scenes.panel import Block, Button, Entry, Heading, Paragraph, StepTitle, row
from necc.scenes.text import Text, channel_name, say
from necc.views.blocks import in_the_papers_terms
from necc.views.channel_labels import mixture_text, write_carried
from necc.views.debug.judged import JudgedPage
from necc.views.debug.kernels import kernel_blocks, kernel_finding
from necc.views.plain_words import listed_within
from necc.views.state import State, View
from necc.views.symbols import equation

_LINES, _MOST_LABELLED = 5, 12
_HELP = say(
    "A line such as “e3: 1 2” means that $e_3$ carries $X_1$ + 2$X_2$, and “field: 8” sets the "
    "field. A matrix may come from a paper, numpy, MATLAB, GAP or Sage."
)
_DEFINITION = say(
    "A channel's formula is its global kernel $f_e$, and a good code is MDS. The local "
    "coefficients $k(d, e)$ solve $f_e = Σ k(d, e) f_d$. Where there are several solutions, necc "
    "begins with the inputs that are listed first. An extended kernel $f̃_e$, with one more entry "
    "for each channel's error, leaves no choice."
)


def paste_view(page: JudgedPage) -> View:
    """The tab Paste a code."""
    scene, code, text = page.judged_scene(), page.code, page.selected.pasted
    kernels = zip(page.network.channel_index, code.kernels[page.rate :, : page.rate], strict=True)
    lines = [f"{e}: {' '.join(map(str, f[:12]))}" for e, f in list(kernels)[: _LINES - 1]]
    hint = "\n".join([*lines, "…"])
    box = Entry("Kernels or a generator matrix", ("paste_code",), text, 36, _LINES, hint, False)
    finding = kernel_finding(page)
    undecided = open_channels(code)
    scene.mark_channels(undecided, "mixing left open", current=True)
    write_carried(scene, code, page.notation, page.selected.labels, undecided[:_MOST_LABELLED])
    return scene, [
        Heading(finding.sentence) if finding else page.verdict_heading(),
        *kernel_blocks(page, with_sentence=False),
        StepTitle(1, "Paste each channel's formula, or a generator matrix"),
        box,
        _fault(page, text) or Paragraph(_HELP, "quiet"),
        # Leaving the box sends its text, so this button has nothing more to do.
        row(Button("Read the code", ("set", "debug", "paste"))),
        StepTitle(2, "Check how the nodes mix"),
        Paragraph(_choices(page, undecided)),
        in_the_papers_terms(f"{finding.proof} {_DEFINITION}".strip() if finding else _DEFINITION),
    ]


def _fault(page: JudgedPage, text: str) -> Block | None:
    """Why the text that is left in the box could not be read."""
    try:
        if text:
            read_code_text(text, None, page.network, [], fallback=page.code.field)
    except NeccError as error:
        return Paragraph(str(error), "bad")
    return None


def _choices(page: JudgedPage, undecided: list[str]) -> Text:
    """A sentence on how the code mixes where the kernels leave that open."""
    if not undecided:
        return "No node has an input that follows from its others, so the formulas fix the code."
    mixes = (
        equation(channel_name(e), mixture_text(page.code, page.notation, e)) for e in undecided
    )
    return (
        "Where a node's inputs depend on each other, several mixtures give the same formula. "
        f"This code has {listed_within(mixes, 60)}. "
        "Other choices pass errors on differently: click a channel to try one."
    )


def with_pasted_code(state: State, text: str, field: Field) -> State:
    """The state with the code in `text`. Text that cannot be read stays in the box."""
    project, state = state.project, state.select(pasted=None, debug="paste")
    if not text.strip():
        return state
    notices: list[str] = []
    try:
        code = read_code_text(text, None, project.network, notices, fallback=field)
    except NeccError:
        return state.select(pasted=text)
    if code.network == project.network:
        state = state.edit(project.with_code(code))
    else:
        title = f"[{len(code.coefficients)}, {code.rate}] block code"
        state = state.load(replace(Project.of_code(code), title=title), {"debug": "paste"})
        notices.append("Each column is a channel from s to t. Undo brings your network back.")
    return state.tell(" ".join([f"Read a code of rate {code.rate} over {code.field}.", *notices]))
