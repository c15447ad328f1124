"""The other tabs of Spaces: the decoding matrix, and its rows for one error pattern."""

import numpy as np

from necc.algebra.fields import Array
from necc.analysis.subspaces import Subspaces
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Caption, Heading, Paragraph, StepTitle, Table, columns, stack
from necc.scenes.text import Text, channel_name, receiver_name, say
from necc.views.blocks import (
    MOST_ROWS,
    coordinate_roles,
    in_the_papers_terms,
    labelled_rows,
    left_out,
)
from necc.views.channel_labels import carried_formula, solution_text
from necc.views.plain_words import errors_on
from necc.views.symbols import symbol_of_row, vector_text
from necc.words import counted, listed

_MATRIX = say(
    "This is the decoding matrix $F̃$ (Definition 2), and the receiver observes $(X Z)·F̃$. Its "
    "columns are the extended global kernels $f̃_e$. The paper labels the rows with the imaginary "
    "channels $d′_i$ and the channels $e$. The message rows span $Φ$, and those of $ρ$ span $Δ(ρ)$."
)
_RESTRICTIONS = say(
    "These columns are the restricted kernels $f̃^ρ$ of Definition 1, which keep only the entries "
    "of $In(s) ∪ ρ$. In $f^ρ$ the other entries are set to 0 instead, and $f^{ρᶜ}$ is the rest."
)


def matrix_panel(spaces: Subspaces, notation: Notation) -> list[Block]:
    """The panel that explains a receiver's decoding matrix."""
    code, who = spaces.code, receiver_name(spaces.receiver)
    whole, rows = code.rows(spaces.receiver), _upstream_rows(spaces)
    last = spaces.observed[-1]
    example = spaces.unknowns[-1]
    effect = say(
        "Each unit of {} adds {} to what {} receives.",
        _unknown(spaces, example),
        vector_text(notation, whole[example].tolist()),
        who,
    )
    if zero := len(whole) - len(rows):
        effect += f" Channels that cannot reach it have rows of zeros ({zero:,} left out)."
    formula = carried_formula(code, notation, last, spaces.pattern)
    return [
        Heading(f"One matrix gives everything that {who} receives"),
        StepTitle(1, "Each column is an incoming channel"),
        Paragraph(
            f"The coloured entries under {channel_name(last)} say that it carries {formula}."
        ),
        _table("Decoding matrix", spaces, notation, whole, rows),
        *left_out(len(rows) - MOST_ROWS, "more rows"),
        StepTitle(2, "Each row is a message symbol or an error"),
        Paragraph(effect),
        Paragraph(
            "Point at a row to find its channel, and click the channel to put an error on it.",
            "hint",
        ),
        in_the_papers_terms(_MATRIX),
    ]


def kernels_panel(spaces: Subspaces, notation: Notation) -> list[Block]:
    """The panel that splits the kernels into their parts inside and outside the pattern."""
    whole, who = spaces.code.rows(spaces.receiver), receiver_name(spaces.receiver)
    kept, rows = spaces.unknowns, _upstream_rows(spaces)
    inside = np.isin(range(len(whole)), kept)[:, None]
    zeroed = _table("Kernels zeroed outside the pattern", spaces, notation, whole * inside, rows)
    rest = _table("Kernels zeroed inside the pattern", spaces, notation, whole * ~inside, rows)
    rank = len(spaces.messages) + len(spaces.errors) - len(spaces.common)
    unknowns = listed(_unknown(spaces, row) for row in kept)
    outcome = "There is no single solution: different messages fit the same symbols."
    if solution := solution_text(spaces, notation):
        outcome = solution + (", whatever these errors are." if spaces.pattern else ".")
    knowing = f"Told of {errors_on(spaces.pattern)}" if spaces.pattern else "Without errors"
    return [
        Heading(f"{knowing}, {who} {'cannot' if solution is None else 'can'} find the message"),
        StepTitle(1, "Keep only the rows that are in play"),
        Paragraph(f"All other errors are 0, which leaves {unknowns} unknown."),
        _table("Kernels restricted to the pattern", spaces, notation, whole, kept, False),
        StepTitle(2, "Count the equations"),
        Paragraph(
            f"Each column is an equation. The rank is {rank}, for {counted(len(kept), 'unknown')}."
        ),
        StepTitle(3, "Solve for the message"),
        Paragraph(outcome),
        Paragraph("Click channels to add or remove errors, and watch the rank.", "hint"),
        in_the_papers_terms(
            _RESTRICTIONS,
            columns(stack(Caption(say("$f^ρ$")), zeroed), stack(Caption(say("$f^{ρᶜ}$")), rest)),
        ),
    ]


def _upstream_rows(spaces: Subspaces) -> list[int]:
    """In(s) ∪ ρ first, and then the other channels upstream. All remaining rows are zero."""
    network, rate = spaces.code.network, spaces.code.rate
    upstream = network.indices(network.upstream(spaces.receiver))
    return list(dict.fromkeys([*spaces.unknowns, *(rate + e for e in upstream)]))


def _unknown(spaces: Subspaces, row: int) -> Text:
    """The message or error symbol that belongs to a row of the decoding matrix."""
    return symbol_of_row(spaces.code.network, spaces.code.rate, row)


def _table(
    title: str,
    spaces: Subspaces,
    notation: Notation,
    matrix: Array,
    rows: list[int],
    has_zero_rows: bool = True,
) -> Table:
    """The first of some rows of a matrix. An export has them all, and then its rows of zeros."""

    def written(chosen: list[int]) -> list[list[Text]]:
        """The chosen rows of the matrix as text, each labelled with its symbol."""
        return labelled_rows(notation, (_unknown(spaces, row) for row in chosen), matrix[chosen])

    shown, rate = rows[:MOST_ROWS], spaces.code.rate
    everything = [*rows, *range(len(matrix))] if has_zero_rows else rows
    roles = coordinate_roles(rate, spaces.unknowns)
    return Table(
        title,
        ["", *map(channel_name, spaces.observed)],
        written(shown),
        True,
        roles,
        rule_after=rate - 1,
        rest=lambda: written(list(dict.fromkeys(everything))[len(shown) :]),
    )
