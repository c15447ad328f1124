"""All kernels at once: M̃ = B̃(I − K)⁻¹, and what each of its factors means."""

from collections.abc import Sequence
from typing import NamedTuple

from necc.analysis.transfer import MatrixName, matrix_entries
from necc.codes.code import Code
from necc.scenes.elements import Notation
from necc.scenes.panel import (
    SPACER,
    Block,
    Details,
    Heading,
    Options,
    Paragraph,
    StepTitle,
    Table,
    row,
)
from necc.scenes.text import Text, channel_name, node_name, say
from necc.views.blocks import (
    MOST_ROWS,
    coordinate_roles,
    in_the_papers_terms,
    labelled_rows,
    left_out,
)
from necc.views.extended.kernel import DEFINITION
from necc.views.symbols import coordinate_name, symbol_of_row

MOST_WHOLE = 24
"""Channels. Of a larger network, only the part that feeds the chosen channel is shown."""
_MOST_COLUMNS = 10


class _Matrix(NamedTuple):
    title: str
    symbol: Text
    heading: Text
    reading: Text
    """How to read the chosen channel's column."""


_MATRICES: dict[MatrixName, _Matrix] = {
    "M": _Matrix(
        "M",
        say("$M̃$"),
        say("$M̃$ holds what every channel carries"),
        "is its formula: how much of each symbol it carries",
    ),
    "B": _Matrix(
        "B",
        say("$B̃$"),
        say("$B̃$ says where the message and the errors enter"),
        "shows what is put straight onto that channel",
    ),
    "K": _Matrix(
        "K",
        say("$K$"),
        say("$K$ holds the coefficients that the relays mix with"),
        "shows how much it takes of each input",
    ),
    "inverse": _Matrix(
        "(I − K) inverse",
        say("$(I − K)^{−1}$"),
        say("$(I − K)^{−1}$ follows a symbol along all routes"),
        "shows how much of each channel ends up on it",
    ),
}
_FORMULA = say("Symbols enter by $B̃$, and each hop multiplies by $K$, so")
_PRODUCT = say("$M̃ = B̃(I + K + K^2 + …) = B̃(I − K)^{−1}$")
_TERMS = say(
    "Column $e$ of $M̃$ is $f̃_e$. $B̃$ has the source's $k(d′, e)$ above an identity, since $e′$ "
    "feeds $e$ alone. Entry $(d, e)$ of $K$ is $k(d, e)$, and in ancestral order $K$ is strictly "
    "upper triangular. Entry $(d, e)$ of $(I − K)^{−1}$ sums, over the paths from $d$ to $e$, the "
    "product of their coefficients."
)


def matrices_panel(code: Code, notation: Notation, channel: str, which: MatrixName) -> list[Block]:
    """The panel that shows and explains one matrix of the transfer formula."""
    network, rate, matrix = code.network, code.rate, _MATRICES[which]
    channels, notes = network.channel_order, []
    if len(channels) > MOST_WHOLE:
        # Nothing else feeds these channels, so the formula holds for them alone.
        head = network.channel(channel).head
        channels = network.ancestral(network.flows(head).upstream)
        notes = [f"Only the channels upstream of {node_name(head)} are shown."]

    def table(title: str, columns: Sequence[int], rows: Sequence[int]) -> Table:
        """The chosen matrix on these rows and columns, which are given as channel indices."""
        is_extended, chosen = which in ("M", "B"), network.channel_index[channel]
        name = symbol_of_row if is_extended else coordinate_name
        rows = [*(range(rate) if is_extended else ()), *(rate + e for e in rows)]
        labels = (name(network, rate, index) for index in rows)
        return Table(
            title,
            ["", *(channel_name(network.channels[e].id) for e in columns)],
            labelled_rows(notation, labels, matrix_entries(code, which, rows, columns)),
            matrix=True,
            row_roles=coordinate_roles(rate, rows) if is_extended else {},
            current_column=columns.index(chosen) + 1 if chosen in columns else None,
            rule_after=rate - 1 if is_extended else None,
        )

    first = channels[:MOST_ROWS]
    shown = table(f"The matrix {matrix.title}", first, first)
    folded: list[Block] = []
    if len(channels) > _MOST_COLUMNS:
        end = max(channels.index(network.channel_index[channel]) + 1, _MOST_COLUMNS)
        folded = [Details("The whole matrix", [shown, *left_out(len(channels) - len(first))])]
        columns = channels[end - _MOST_COLUMNS : end]
        shown = table(f"Part of the matrix {matrix.title}", columns, channels[:end][-MOST_ROWS:])
        notes = [f"These are {_MOST_COLUMNS} of its {len(network.channels):,} columns."]
    symbols = [(key, each.symbol) for key, each in _MATRICES.items()]
    return [
        Heading(matrix.heading),
        StepTitle(1, f"Column {channel_name(channel)} {matrix.reading}"),
        shown,
        *(Paragraph(note, "quiet") for note in notes),
        StepTitle(2, _FORMULA),
        row(
            Paragraph(_PRODUCT, "formula"),
            SPACER,
            Options("Matrix", ("set", "matrix"), symbols, [which]),
        ),
        *folded,
        in_the_papers_terms(_TERMS, Paragraph(DEFINITION)),
    ]
