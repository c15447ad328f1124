"""One channel: what it carries, worked out from its inputs, and that formula as its kernel."""

from collections.abc import Sequence

import numpy as np

from necc.codes.code import Code, input_rows
from necc.scenes.elements import Notation
from necc.scenes.panel import (
    Block,
    Details,
    Heading,
    Paragraph,
    StepTitle,
    Table,
    row,
    stack,
)
from necc.scenes.text import Text, as_math, channel_name, node_name, primed, say, unbroken
from necc.views.blocks import MOST_ROWS, labelled_rows, left_out, step_buttons
from necc.views.channel_labels import carried_formula
from necc.views.plain_words import mixing_phrase
from necc.views.reasons import reason_link
from necc.views.symbols import coordinate_name, error_symbol, input_symbols, symbol_of_row
from necc.words import counted

_MOST_INPUTS = 3
_TERMS_IN_HEADING, _TERMS_ON_A_LINE, _MOST_TERMS = 4, 7, 12
_MOST_COLUMNS = 9
_WHY_EXTENDED = say(
    "The dotted arrows extend the network: they bring in the message $X$ and an error $Z$ for each "
    "channel. An error is then just one more input, and every symbol a linear form in both."
)
DEFINITION = say(
    "The extended network adds $ω$ imaginary channels $d′$ into the source, which bring the "
    "message, and for each channel $e$ an imaginary $e′$ into its tail, which brings the error "
    "$Z_e$. They are the dotted arrows. Kernels are indexed by $In(s) ∪ E$, and $f̃_e$ = Σ "
    "$k(d, e) f̃_d + 1_e$, summed over the channels $d$ into the tail of $e$. The channel delivers "
    "$Ũ_e = (X Z)·f̃_e$."
)


def kernel_panel(
    code: Code, notation: Notation, channel: str, erring: Sequence[str]
) -> list[Block]:
    """The panel on a channel's extended kernel. Its formulas show only the errors on `erring`."""
    network, rate, name = code.network, code.rate, channel_name(channel)
    index, tail = network.channel_index[channel], network.channel(channel).tail
    mix, incoming = code.coefficients[index], network.incoming(tail)
    inputs = input_symbols(network, rate, channel)

    def formula(of: str, most: int) -> Text:
        return carried_formula(code, notation, of, erring, most)

    arriving = [
        Paragraph(as_math(f"{channel_name(d)} = {formula(d, _TERMS_ON_A_LINE)}"), "formula", [d])
        for d in incoming[:_MOST_INPUTS]
    ]
    if tail == network.source:
        arriving = [Paragraph(as_math(_shortened(inputs, ", ")), "formula")]
    terms = [f"{notation.factor(k)}·{d}" for k, d in zip(mix, inputs, strict=True)]
    own = [error_symbol(channel)] if channel in erring else []
    total = " + ".join(filter(None, [_shortened(terms, " + "), *own])) or "0"
    sum_of_inputs = unbroken(f"{name} = {total}")
    steps = step_buttons(
        "channel", "channel", network.channel_rank[index], len(network.channels) - 1
    )
    addition = f", and noise adds {own[0]}" if own else ""
    return [
        Heading(_heading(code, notation, channel, erring)),
        Paragraph(_WHY_EXTENDED),
        StepTitle(1, _inputs_title(network.source == tail, node_name(tail), len(inputs))),
        stack(*arriving, *left_out(len(incoming) - _MOST_INPUTS)),
        StepTitle(2, f"It {mixing_phrase(inputs, mix)}{addition}"),
        Paragraph(
            as_math(f"{sum_of_inputs} = {formula(channel, _MOST_TERMS)}"), "formula", [channel]
        ),
        StepTitle(3, f"The coefficients of this formula are the kernel of {name}"),
        *_kernel(code, notation, channel),
        row(*steps, reason_link("errors-as-inputs", "Why does this help?")),
        Details(say("In the paper's terms: $f̃_{}$", name), _recursion(code, notation, channel)),
    ]


def _heading(code: Code, notation: Notation, channel: str, erring: Sequence[str]) -> Text:
    """A heading that says what a channel carries of the message, and how many errors reach it."""
    kernel = code.kernels[code.rate + code.network.channel_index[channel]]
    felt = np.count_nonzero(kernel[code.rate :][code.network.indices(erring)])
    message = carried_formula(code, notation, channel, most=_TERMS_IN_HEADING)
    if not kernel[: code.rate].any():
        message = "none of the message"
    if not felt:
        return f"{channel_name(channel)} carries {message}, and no error reaches it"
    errors = "the error on one channel" if felt == 1 else f"the errors on {felt:,} channels"
    return f"{channel_name(channel)} carries {message}, plus {errors}"


def _inputs_title(is_source: bool, node: Text, count: int) -> Text:
    """A title that says what the channel's tail has to mix."""
    if is_source:
        return f"The source {node} has the message"
    return f"Node {node} receives {counted(count, 'symbol') if count else 'nothing'}"


def _shortened(parts: Sequence[Text], separator: str) -> Text:
    """Join the parts. Of more than five, keep only the first three and the last."""
    return separator.join([*parts[:3], "…", parts[-1]] if len(parts) > 5 else parts)


def _kernel(code: Code, notation: Notation, channel: str) -> list[Block]:
    """A table of a channel's extended kernel, with a note on how to read it."""
    network, rate = code.network, code.rate
    kernel = code.kernels[rate + network.channel_index[channel]]
    used = sorted({*range(rate), *kernel.nonzero()[0].tolist()})
    shown = used[:_MOST_COLUMNS]
    more = ["…"] if len(used) > len(shown) else []
    table = Table(
        "The kernel",
        ["", *(symbol_of_row(network, rate, place) for place in shown), *more],
        [[channel_name(channel), *notation.each(kernel[shown]), *more]],
        matrix=True,
        row_roles={0: "current"},
    )
    zeros = "Every other error has the coefficient 0. " if len(used) < len(kernel) else ""
    use = (
        "A kernel is just this list, and no null space. A receiver knows those of its channels, "
        "so each symbol gives it one equation."
    )
    return [table, Paragraph(use if more else zeros + use)]


def _recursion(code: Code, notation: Notation, channel: str) -> list[Block]:
    """f̃ₑ = Σ k(d, e) f̃_d + 1ₑ, with the numbers filled in."""
    network, rate, name = code.network, code.rate, channel_name(channel)
    index = network.channel_index[channel]
    mix, sources = code.coefficients[index], input_rows(network, rate, index)
    inputs = [coordinate_name(network, rate, source) for source in sources]
    terms = [say("{}·$f̃_{}$", notation.factor(k), d) for k, d in zip(mix, inputs, strict=True)]
    own = say("1$_{}$", name)

    kernels = code.kernels[[*sources, rate + index]]
    used = sorted({*range(rate), *np.flatnonzero(kernels.any(axis=0)).tolist()})
    shown = used if len(used) <= MOST_ROWS else [*used[: MOST_ROWS - 1], used[-1]]
    scaled = code.field.multiply(kernels[:-1, shown], np.array(mix, np.int64)[:, None])
    vectors = np.vstack([scaled, np.array(shown) == rate + index, kernels[-1, shown]])
    labels = [*terms, own, say("= $f̃_{}$", name)]
    return [
        Paragraph(DEFINITION),
        Table(
            "Local coefficients",
            [say("$d$"), *inputs, primed(channel)],
            [[say("$k(d, {})$", name), *notation.each(mix), "1"]],
        ),
        Table(
            "The recursion",
            ["", *(coordinate_name(network, rate, place) for place in shown)],
            labelled_rows(notation, labels, vectors),
            matrix=True,
            row_roles={len(labels) - 1: "current"},
            rule_after=len(labels) - 2,
        ),
        *left_out(len(used) - len(shown), "more coordinates"),
    ]
