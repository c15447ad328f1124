"""Φ and Δ(ρ) as a picture: point by point where they fit, or else by their spanning rows."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from necc.algebra import matrices
from necc.analysis.subspaces import Subspaces, Vector
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Cell, Grid, Paragraph, Table, columns, row, stack
from necc.scenes.text import Text, as_math, channel_name, plain, say, styled
from necc.views.blocks import coordinate_roles, labelled_rows
from necc.views.symbols import symbols_of

_LARGEST_FIELD = {1: 13, 2: 13, 3: 5}
"""By the number of observed channels: the largest field whose points can be told apart."""
_LAYERS_WIDTH = 23  # ems, for the cells of all layers together
_MOST_COLUMNS = 7
_MESSAGE, _ERROR, _BOTH = styled("●", "message"), styled("▲", "error"), "✱"
_SHAPES = ("the point", "the line", "the plane", "the whole space")


def illustration(spaces: Subspaces, notation: Notation, conclusion: Block) -> list[Block]:
    """The most concrete picture that fits, how to read it, and then the `conclusion`."""
    if spaces.field.order > _LARGEST_FIELD.get(spaces.length, 0):
        return [_spanning_rows(spaces, notation), Paragraph(_rows_reading(spaces)), conclusion]
    axes = [channel_name(channel) for channel in spaces.observed]
    cell = _cells(spaces, notation)
    reading = say(
        "Each cell is something that could arrive{}. The messages {} fill {} $Φ$, and errors "
        "alone\xa0{} fill {} $Δ$. {} is in both.",
        f": {axes[0]} across, {axes[1]} up, and a layer for each {axes[2]}"
        if spaces.length == 3
        else "",
        _MESSAGE,
        _SHAPES[len(spaces.messages)],
        _ERROR,
        _SHAPES[len(spaces.errors)],
        _BOTH,
    )
    if spaces.length < 3:
        return [columns(_plane(notation, axes, cell), stack(Paragraph(reading), conclusion))]
    order = spaces.field.order
    layers = [
        replace(
            _plane(notation, axes[:2], cell, (height,)),
            title=f"The layer {plain(axes[2])} = {plain(notation(height))}",
            across_title=as_math(f"{axes[2]} = {notation(height)}"),
            up_title="",
            cell_size=min(_LAYERS_WIDTH / order**2, 1.8),
        )
        for height in range(order)
    ]
    return [row(*layers), Paragraph(reading), conclusion]


def _plane(
    notation: Notation, axes: Sequence[Text], cell: Callable[[Vector], Cell], rest: Vector = ()
) -> Grid:
    """A line or a plane of points, for one or two axes. `rest` is their last coordinate."""
    elements = range(notation.field.order)
    across, up = ([(x,) for x in elements] if len(axes) > n else [()] for n in (0, 1))
    rows = [[cell((*x, *y, *rest)) for x in across] for y in up]
    # Polynomials are too long for ticks.
    show = notation if notation.style != "polynomial" else Notation(notation.field)
    ticks = [["".join(show.each(place)) for place in side] for side in (across, up)]
    across_title, up_title = [*axes, ""][:2]
    return Grid("The spaces as points", ticks[0], ticks[1], rows, "", across_title, up_title)


def _cells(spaces: Subspaces, notation: Notation) -> Callable[[Vector], Cell]:
    """A function that gives a vector's grid cell, by which of Φ and Δ(ρ) contain it."""
    messages, errors = (
        {*map(tuple, matrices.points(spaces.field, basis).tolist())}
        for basis in (spaces.messages, spaces.errors)
    )

    def cell(point: Vector) -> Cell:
        role, sign, cause, lights = {
            (True, True): ("both", "✱", "a message, or errors alone", spaces.pattern),
            (True, False): ("message", "●", "a message", spaces.observed),
            (False, True): ("error", "▲", "errors alone", spaces.pattern),
            (False, False): ("", "", "neither a message nor errors alone", ()),
        }[point in messages, point in errors]
        return Cell(role, sign, f"{plain(notation.vector(point))}: {cause}", lights=lights)

    return cell


def _spanning_rows(spaces: Subspaces, notation: Notation) -> Table:
    """What one unit of each X and Z adds to each observed channel."""
    code, rate = spaces.code, spaces.code.rate
    kept = spaces.unknowns
    labels = symbols_of(rate, rate, spaces.pattern)
    rows = labelled_rows(notation, labels, code.rows(spaces.receiver)[kept, :_MOST_COLUMNS])
    more = ["…"] if spaces.length > _MOST_COLUMNS else []
    return Table(
        "What each unknown adds",
        ["", *map(channel_name, spaces.observed[:_MOST_COLUMNS]), *more],
        [[*line, *more] for line in rows],
        True,
        coordinate_roles(rate, kept),
        rule_after=rate - 1,
    )


def _rows_reading(spaces: Subspaces) -> Text:
    """A caption that derives dim(Φ ∩ Δ) from the ranks of the message and error rows."""
    shared = len(spaces.common)
    return say(
        "{} span the messages $Φ$, and {} the errors $Δ$. Their ranks are {} and {}, and together "
        "{}, so the spaces share {}.",
        styled("Blue rows", "message"),
        styled("orange rows", "error"),
        len(spaces.messages),
        len(spaces.errors),
        len(spaces.messages) + len(spaces.errors) - shared,
        ("only 0", "a line", "a plane")[shared] if shared < 3 else f"{shared} dimensions",
    )
