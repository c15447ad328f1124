"""Each step of Algorithm 1 in plain words. Here a pair (t, ρ) is called a case."""

from typing import Literal

from necc.algebra import matrices
from necc.algebra.fields import Field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.construction.batched.run import PairAtStep
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.plan import Plan
from necc.scenes.elements import Notation
from necc.scenes.panel import SPACER, Block, Button, Entry, Heading, Paragraph, StepTitle, row
from necc.scenes.text import (
    Text,
    as_math,
    channel_name,
    node_name,
    pointing,
    receiver_name,
    say,
)
from necc.views.algorithm.forbidden import Forbidden, Reason, consequence
from necc.views.cache import cached
from necc.views.channel_labels import carried_formula
from necc.views.plain_words import mixing_phrase
from necc.views.reasons import reason_link
from necc.views.symbols import error_text, message_text, symbols_of
from necc.words import counted, listed

_MOST_TERMS = 4
_SEARCH_SHARE = 0.005  # of the work limit
_SMALL_FIELD = 17
_SEARCH_FINDINGS = {
    "impossible": "Here a search through all codes settles it: over {} no code is good enough.",
    "found": "Here they would: a search through all codes finds one over {}.",
    "not found": "A brief search through all codes over {} did not settle it.",
}


def step_panel(forbidden: Forbidden, following: list[Block]) -> list[Block]:
    """The panel for a step with an allowed choice. `following` names the case in the picture."""
    focus, notation = forbidden.focus, forbidden.notation
    mix, channel = focus.step.coefficients, channel_name(focus.channel)
    formula = carried_formula(focus.run.code, notation, focus.channel, most=_MOST_TERMS)
    if focus.inputs and focus.inputs[0] < focus.run.plan.rate:
        heading = f"The source sends {formula} on {channel}"
    else:
        doing = mixing_phrase(forbidden.inputs, mix)
        heading = f"Node {_tail(focus)} {doing}, so {channel} carries {formula}"
    taken = say("$k$ = {}", notation(mix[0])) if len(mix) == 1 else notation.vector(mix)
    choice = taken if 0 < len(mix) <= 2 * _MOST_TERMS else "This choice"
    return [
        Heading(heading),
        *_choice(forbidden),
        StepTitle(3, f"{choice} keeps every case solvable"),
        *following,
        _fronts(forbidden),
        _trial_controls(forbidden),
    ]


def unused_panel(focus: PairAtStep, following: list[Block]) -> list[Block]:
    """The panel for a channel that lies on no pair's paths."""
    channel = channel_name(focus.channel)
    return [
        Heading(f"Node {_tail(focus)} leaves {channel} empty"),
        StepTitle(1, "No case needs this channel"),
        Paragraph(f"No receiver's paths use {channel}, wherever the errors are."),
        StepTitle(2, "So there is nothing to choose"),
        Paragraph("It carries 0, or just its own error, and all paths stay where they were."),
        *following,
    ]


def refusal_panel(forbidden: Forbidden, reason: Reason) -> list[Block]:
    """The panel that explains why a choice that the user tried is forbidden."""
    focus, notation, violation = forbidden.focus, forbidden.notation, reason.violation
    assert focus.trial
    mix, who = focus.trial[:-1], receiver_name(violation.pair.receiver)
    tried = say("$k$ = 0") if len(mix) == 1 else notation.vector(mix)
    sent = message_text(notation, violation.message)
    errors = [
        f"{error_text(notation, channel, value)} to {channel_name(channel)}"
        for channel, value in violation.errors.items()
    ]
    setting = f"Send {sent}" + (f", and let noise add {listed(errors, 4)}." if errors else ".")
    if violation.certain:
        outcome = say(
            "Then {} hears only zeros, whatever later nodes do. It cannot tell that from $X$ = 0.",
            who,
        )
    else:
        outcome = (
            f"Then the paths to {who} all deliver 0 so far, as if nothing had happened. "
            f"That need not be fatal, but Algorithm 1 could then promise {who} nothing."
        )
    return [
        Heading(f"{tried} is forbidden: {consequence(violation)}"),
        *_choice(forbidden),
        StepTitle(3, "See it go wrong in the picture"),
        Paragraph(f"{setting} {outcome}"),
        row(Button("Back", ("set", "trial", None)), SPACER, choice_entry(focus, notation)),
    ]


def stuck_panel(forbidden: Forbidden) -> list[Block]:
    """The panel for a channel at which Algorithm 1 found no allowed coefficients."""
    focus, field = forbidden.focus, forbidden.field
    finding = "every choice fails some receiver"
    if focus.step.gave_up:
        finding = "no allowed choice turned up"
    elif not all(reason.violation.certain for reason in forbidden.reasons):
        finding = "every choice is forbidden"
    elif all(reason.violation.errors for reason in forbidden.reasons):
        finding = "with every choice, some error goes unnoticed"
    larger = next(field_orders(field.order + 1), None)
    room = "In a larger field, each forbidden set takes a smaller share of the choices."
    if forbidden.size == 2 and larger:
        room = (
            "A choice and its multiples form a line, and stand or fall together. "
            f"{field} has {field.order + 1:,} lines, and GF({larger}) has {larger + 1:,}."
        )
    searched = _SEARCH_FINDINGS[_search(focus.run.plan, field)].format(field)
    return [
        Heading(f"Stuck at {channel_name(focus.channel)} over {field}: {finding}"),
        *_choice(forbidden),
        StepTitle(3, "A larger field has more room"),
        Paragraph(room),
        row(reason_link("field-size", "How large is large enough?")),
        StepTitle(4, f"Is {field} really too small?"),
        Paragraph(f"Getting stuck does not prove it: other earlier choices might work. {searched}"),
        row(
            *([Button(f"Try GF({larger})", ("field", larger), "primary")] if larger else []),
            Button("Find a field that works", ("field", None)),
            Button("Try other choices", ("reseed",)),
        ),
    ]


def choice_entry(focus: PairAtStep, notation: Notation, paper: bool = False) -> Entry:
    """The text box for typing a choice. The paper's g̃ has one more coefficient, that of e′."""
    if paper:
        choice = focus.trial or focus.step.candidate or ()
    else:
        choice = focus.trial[:-1] if focus.trial else focus.step.coefficients
    width = max(4, (len(focus.inputs) + paper) * (len(str(notation.field.order)) + 1))
    return Entry("Your choice", ("type_choice",), ", ".join(map(str, choice)), min(width, 24))


def _tail(focus: PairAtStep) -> Text:
    """The name of the node that the step's channel leaves."""
    return node_name(focus.run.plan.network.channel(focus.channel).tail)


def _choice(forbidden: Forbidden) -> list[Block]:
    """The first two steps: what is to be chosen, and which choices are forbidden."""
    focus, terms = forbidden.focus, forbidden.products
    if len(terms) > _MOST_TERMS:
        terms = [terms[0], "…", terms[-1]]
    formula = as_math(f"{channel_name(focus.channel)} = {' + '.join(terms) or '0'}")
    numbers = "a coefficient" if len(terms) == 1 else "coefficients"
    task = f"picks {numbers} from {forbidden.field}" if terms else "has no inputs"
    return [
        StepTitle(1, f"{_tail(focus)} {task}:\u2002{formula}"),
        StepTitle(2, forbidden.title()),
        forbidden.block(),
    ]


def _fronts(forbidden: Forbidden) -> Paragraph:
    """The explanation that the channels of the followed CUT carry independent formulas."""
    focus, notation = forbidden.focus, forbidden.notation
    code, pattern, messages = focus.run.code, focus.pair.pattern, len(focus.paths.message)
    symbols = symbols_of(code.rate, messages, pattern)
    rank = matrices.rank(code.field, focus.matrix)
    fronts = focus.fronts
    carried = [
        pointing(carried_formula(code, notation, front, pattern, _MOST_TERMS), [front])
        if front
        else symbol
        for front, symbol in zip(fronts[:2], symbols, strict=False)
    ]
    equations = counted(rank, "independent equation")
    if len(fronts) == 1:
        sentence = f"So far its path delivers {carried[0]}"
    elif len(fronts) == 2:
        sentence = f"So far its paths deliver {listed(carried)}. These are {equations}"
    else:
        sentence = f"So far its paths deliver {equations}"
    if messages == code.rate:
        sentence += f", enough to find {listed(symbols, 5)}"
    return Paragraph(
        f"{forbidden.followed_note()}{sentence}.", lights=[front for front in fronts if front]
    )


def _trial_controls(forbidden: Forbidden) -> Block:
    """The controls for trying a forbidden choice, a smaller field or one's own coefficients."""
    order, buttons = forbidden.field.order, []
    if len(forbidden.planes):
        example = forbidden.point_on(forbidden.order[0])
        buttons.append(Button("Try a forbidden choice", ("choose", example)))
    if forbidden.size > 1 and 2 < order <= _SMALL_FIELD:
        smaller = max(field_orders(below=order))
        buttons.append(Button(f"Try GF({smaller})", ("field", smaller)))
    return row(*buttons, SPACER, choice_entry(forbidden.focus, forbidden.notation))


@cached
def _search(plan: Plan, field: Field) -> Literal["impossible", "not found", "found"]:
    """Whether a brief exhaustive search finds a code over the field, or proves there is none."""
    outcome = ExhaustiveSearch(plan).run(field, _SEARCH_SHARE)
    return "found" if isinstance(outcome, Code) else outcome
