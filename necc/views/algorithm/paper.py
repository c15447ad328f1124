"""Each step of Algorithm 1 in the paper's terms: its pseudocode, a pair's CUT, and the kernels."""

import numpy as np

from necc.algebra import matrices
from necc.codes.verdict import Verdict
from necc.construction.batched.run import PairAtStep, Run
from necc.network.kinds import code_name
from necc.project import Project
from necc.scenes.elements import Notation
from necc.scenes.panel import (
    SPACER,
    Block,
    Button,
    Caption,
    Details,
    Heading,
    Options,
    Paragraph,
    Pseudocode,
    Table,
    columns,
    row,
    stack,
)
from necc.scenes.text import Text, braces, channel_name, node_name, primed, say, styled
from necc.views.algorithm.forbidden import Forbidden
from necc.views.algorithm.panels import choice_entry
from necc.views.blocks import MOST_ROWS, coordinate_roles, labelled_rows, left_out, report_table
from necc.views.symbols import coordinate_name, pair_name
from necc.words import counted

_LINES = [
    (0, say("start each $CUT$ at $In(s) ∪ ρ′$, where its paths begin")),
    (0, say("for each node $i$, upstream first, and each $e$ in $Out(i)$:")),
    (1, say("if $e$ is on no path: $f̃_e = 1_e$")),
    (1, say("else choose $g̃$ outside every forbidden subspace")),
    (2, say("if $g̃(e) = 0$: $f̃_e = g̃ + 1_e$")),
    (2, say("else $f̃_e = g̃ / g̃(e)$")),
    (2, say("move each $CUT$ whose paths use $e$ on to $e$")),
]
_START, _LOOP, _UNUSED, _CHOOSE, _ADD, _SCALE, _MOVE = range(len(_LINES))
_RECENT_KERNELS, _MOST_KERNELS = 3, 70
_FEW_COORDINATES, _MOST_COORDINATES = 11, 80
_MOST_TERMS = 5
_DEFINITION = say(
    "$R_t(δ_t)$ holds the error patterns with $|ρ| = rank(ρ) = δ_t$. The redundancy is "
    "$δ_t = C_t − ω$. The paper's Section III prints $C_t − ω + 1$, which would ask for more "
    "paths than a cut holds. A pattern is primary if it is its own minimum cut nearest $t$, and a "
    "code that handles the primary patterns handles them all."
)


def start_panel(
    focus: PairAtStep, notation: Notation, following: list[Block], project: Project
) -> list[Block]:
    """The panel for the initialisation of Algorithm 1, in the paper's notation."""
    plan = focus.run.plan
    patterns = say("primary pattern $ρ$") if plan.primary else say("pattern $ρ$ in $R_t(δ_t)$")
    if project.distance:
        patterns += (
            f" (of at most {counted(project.distance - 1, 'channel')}, for the distance asked)"
        )
    options = [(False, say("All of $R_t(δ_t)$")), (True, "Primary patterns only")]
    is_changed = bool(project.seed or project.choices)
    return [
        Heading(say("Start: paths for {} $(t, ρ)$", counted(len(plan), "pair"))),
        Paragraph(
            say(
                "For each receiver $t$ and each {}, Lemma 4 gives disjoint paths. The pair's $CUT$ "
                "slides down them, and must keep full rank.",
                patterns,
            )
        ),
        _cut(focus, notation, following),
        Pseudocode(_LINES, _START),
        Caption("Patterns and choices"),
        Options("Patterns", ("primary",), options, [plan.primary]),
        row(
            Button("Random choices", ("reseed",)),
            Button("Simplest choices", ("reseed", 0), enabled=is_changed),
        ),
        Details("Definition", [Paragraph(_DEFINITION)]),
    ]


def step_panel(forbidden: Forbidden, following: list[Block]) -> list[Block]:
    """The panel for the choice of one channel's kernel, in the paper's notation."""
    focus, notation = forbidden.focus, forbidden.notation
    step, channel = focus.step, channel_name(focus.channel)
    node = node_name(focus.run.plan.network.channel(focus.channel).tail)
    if not len(focus.pairs):
        return [
            Heading(f"Node {node} leaves {channel} empty"),
            _cut(focus, notation, following),
            Pseudocode(_LINES, _UNUSED, [_LOOP]),
        ]
    heading, taken = f"Node {node} chooses the kernel of {channel}", [_LOOP]
    if focus.trial:
        outcome = Paragraph(_refusal(focus, notation), "bad")
    elif step.candidate is None:
        heading = f"Stuck at {channel} over {notation.field}"
        outcome = Paragraph(say("No allowed $g̃$ was found."), "bad")
    else:
        taken += [_SCALE if step.candidate[-1] else _ADD, _MOVE]
        outcome = Paragraph(_candidate(focus, step.candidate, notation), "formula")
    return [
        Heading(heading),
        Pseudocode(_LINES, _CHOOSE, taken),
        row(outcome, SPACER, choice_entry(focus, notation, paper=True)),
        _cut(focus, notation, following),
        *_hyperplanes(forbidden),
    ]


def end_panel(run: Run, verdict: Verdict, notation: Notation) -> list[Block]:
    """The panel for the finished code, with each receiver's distance and the kernels."""
    heading = f"A {code_name(verdict.kind, verdict.distance)} over {run.code.field}"
    sentence = say("Each $d_min$ is computed afresh from the finished code.")
    if not verdict.holds:
        heading = f"The finished code over {run.code.field}"
        sentence = "Checking every distance passes the work limit, so some are ranges."
    kernels = Details("The kernels", _kernels_table(run, len(run.steps), notation, whole=True))
    return [Heading(heading), Paragraph(sentence), *report_table(verdict.receivers), kernels]


def kernels_so_far(run: Run, number: int, notation: Notation, whole: bool) -> list[Block]:
    """A table of the kernels up to a step, with a button to show all or only the latest."""
    if run.steps[0].stuck:
        return []
    label = "Only the latest kernels" if whole else "All kernels so far"
    switch = row(Button(label, ("all_kernels", not whole), "link"))
    return [*_kernels_table(run, number, notation, whole), switch]


def _kernels_table(run: Run, number: int, notation: Notation, whole: bool) -> list[Block]:
    """The kernels of the first `number` steps, the newest on top."""
    network, rate = run.plan.network, run.plan.rate
    done = [rate + step.channel for step in reversed(run.steps[:number]) if not step.stuck]
    shown = done[: _MOST_KERNELS if whole else _RECENT_KERNELS]
    kernels = run.code.kernels[shown]
    used = sorted({*range(rate), *np.flatnonzero(kernels.any(axis=0)).tolist()})
    kept = used[: _MOST_COORDINATES if whole else _FEW_COORDINATES]
    labels = [say("$f̃_{}$", coordinate_name(network, rate, index)) for index in shown]
    more = ["…"] if len(used) > len(kept) else []
    table = Table(
        "Kernels so far",
        ["", *(coordinate_name(network, rate, index) for index in kept), *more],
        [line + more for line in labelled_rows(notation, labels, kernels[:, kept])],
        matrix=True,
        row_roles={} if run.steps[number - 1].stuck else {0: "current"},
    )
    return [table, *left_out(len(done) - len(shown) if whole else 0, "earlier ones")]


def _cut(focus: PairAtStep, notation: Notation, following: list[Block]) -> Block:
    """The block that shows the followed pair's CUT and its matrix."""
    network, rate = focus.run.plan.network, focus.run.plan.rate
    before, after = (
        [coordinate_name(network, rate, *member) for member in cut]
        for cut in (focus.cut_before, focus.cut_after)
    )
    rows = focus.rows
    moved = before != after
    table = Table(
        "The CUT's matrix",
        ["", *after],
        labelled_rows(notation, (coordinate_name(network, rate, r) for r in rows), focus.matrix),
        matrix=True,
        row_roles=coordinate_roles(rate, rows),
        current_column=focus.slot + 1 if moved and focus.slot is not None else None,
    )
    rank = matrices.rank(notation.field, focus.matrix)
    full = say("$ω + |ρ|$") if len(focus.paths.message) == rate else say("$C$")
    if rank == len(rows):
        verdict = styled("✓", "good") + say(" rank {} = {}", rank, full)
    else:
        verdict = styled("✗", "error") + say(" rank {} < {} = {}", rank, full, len(rows))
    if moved:
        change = say("$CUT$ {} → {}", braces(before), braces(after))
    else:
        change = say("$CUT$ {} {}", "stays" if focus.number else "=", braces(before))
    lines = [Paragraph(change, "formula"), Paragraph(verdict, "formula")]
    return columns(stack(*following, *lines), table)


def _inputs(focus: PairAtStep) -> list[Text]:
    """The names of the channels that this step's channel mixes."""
    plan = focus.run.plan
    return [coordinate_name(plan.network, plan.rate, index) for index in focus.inputs]


def _hyperplanes(forbidden: Forbidden) -> list[Block]:
    """Each forbidden equation with a pair that forbids it, the followed pair's first."""
    focus, lines = forbidden.focus, []
    unknowns = [say("$k({}, {})$", d, channel_name(focus.channel)) for d in _inputs(focus)]
    order = sorted(forbidden.order, key=lambda plane: plane != forbidden.followed)
    for plane in order[:MOST_ROWS]:
        pairs = forbidden.pairs_of(plane)
        pair = focus.pair if plane == forbidden.followed else focus.run.plan.pair(pairs[0])
        others = f" and {len(pairs) - 1:,} more" if len(pairs) > 1 else ""
        terms = zip(forbidden.planes[plane].tolist(), unknowns, strict=True)
        who = styled(f"by {pair_name(pair.receiver, pair.pattern)}{others}", "quiet")
        lines.append(Paragraph(f"{forbidden.notation.combination(terms)} = 0\u2002{who}"))
    summary = (
        f"{counted(len(order), 'forbidden subspace')}, from {counted(len(focus.pairs), 'pair')}"
    )
    return [Details(summary, [*lines, *left_out(len(order) - len(lines))])] if lines else []


def _candidate(focus: PairAtStep, candidate: tuple[int, ...], notation: Notation) -> Text:
    """The formula for the chosen g̃, and for the kernel f̃ that follows from it."""
    channel, own = channel_name(focus.channel), candidate[-1]
    kernels = [say("$f̃_{}$", d) for d in (*_inputs(focus), primed(focus.channel))]
    mix = notation.combination(zip(candidate, kernels, strict=True), _MOST_TERMS)
    if own == 0:
        return say("$g̃$ = {}, so $f̃_{} = g̃ + 1_{}$", mix, channel, channel)
    if own == 1:
        return say("$g̃$ = {}; $g̃({})$ = 1, so $f̃_{} = g̃$", mix, channel, channel)
    return say("$g̃$ = {}, so $f̃_{} = g̃$ / {}", mix, channel, notation.factor(own))


def _refusal(focus: PairAtStep, notation: Notation) -> Text:
    """A sentence on why the coefficients that the user tried are forbidden."""
    assert focus.trial
    channel = channel_name(focus.channel)
    if focus.channel in focus.pair.pattern:
        return say("$g̃({})$ = 0 is forbidden, since {} is in $ρ$.", channel, channel)
    return say("{} is forbidden: the $CUT$ would lose rank.", notation.vector(focus.trial[:-1]))
