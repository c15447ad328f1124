"""Φ and Δ(ρ) as a picture: point by point, modulo Δ(ρ), or dimension by dimension."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from necc.algebra import matrices
from necc.analysis.subspaces import Subspaces, Vector
from necc.scenes.elements import Notation
from necc.scenes.panel import Cell, Grid
from necc.scenes.text import Text, as_math, channel_name, plain, say, styled
from necc.views.plain_words import abridged
from necc.views.symbols import vector_text
from necc.words import counted

_LARGEST_FIELD = 13  # whose plane still has cells that can be told apart
_LARGEST_WITH_DIGITS = 7
_MOST_DIMENSIONS = 14
_MESSAGE, _ERROR, _BOTH = styled("●", "message"), styled("▲", "error"), "✱"


class Illustration(NamedTuple):
    grid: Grid
    reading: Text
    """How to read it."""


def illustration(spaces: Subspaces, notation: Notation) -> Illustration:
    """The most concrete picture that fits."""
    if spaces.field.order > _LARGEST_FIELD:
        return _dimensions(spaces)
    return _points(spaces, notation) if spaces.length <= 2 else _modulo_errors(spaces, notation)


def combination_text(
    spaces: Subspaces, notation: Notation, combination: Iterable[int], letters: int = 22
) -> Text:
    """A sum of observed symbols, such as 2e₃ + e₈."""
    terms = zip(combination, _observed(spaces), strict=True)
    parts = (notation.combination([(k, channel_name(e))]) for k, e in terms if k)
    return as_math(abridged(parts, letters, " + "))


def _observed(spaces: Subspaces) -> tuple[str, ...]:
    return spaces.code.network.observed(spaces.receiver)


def _plane(title: str, notation: Notation, axes: Sequence[Text], cells: dict[Vector, Cell]) -> Grid:
    """A point, a line or a plane, for no, one or two axes."""
    elements = range(notation.field.order)
    across, up = ([(x,) for x in elements] if len(axes) > n else [()] for n in (0, 1))
    rows = [[cells[(*x, *y)] for x in across] for y in up]
    # Polynomials are too long for ticks.
    show = notation if notation.style != "polynomial" else Notation(notation.field)
    ticks = [["".join(show.each(place)) for place in side] for side in (across, up)]
    across_title, up_title = [*axes, "", ""][:2]
    return Grid(title, ticks[0], ticks[1], rows, "", across_title, up_title)


def _all_points(spaces: Subspaces, length: int) -> list[Vector]:
    return [tuple(point) for point in matrices.all_vectors(spaces.field, length).tolist()]


def _points(spaces: Subspaces, notation: Notation) -> Illustration:
    observed = _observed(spaces)
    messages, errors = (
        {*map(tuple, matrices.points(spaces.field, basis).tolist())}
        for basis in (spaces.messages, spaces.errors)
    )

    def cell(point: Vector) -> Cell:
        role, sign, cause, lights = {
            (True, True): ("both", "✱", "a message, or errors alone", spaces.pattern),
            (True, False): ("message", "●", "a message", observed),
            (False, True): ("error", "▲", "errors alone", spaces.pattern),
            (False, False): ("", "", "neither a message nor errors alone", ()),
        }[point in messages, point in errors]
        return Cell(role, sign, f"{plain(notation.vector(point))}: {cause}", lights=lights)

    cells = {point: cell(point) for point in _all_points(spaces, spaces.length)}
    reading = say(
        "Each cell is something that could arrive. The messages {} fill {} $Φ$, and errors "
        "alone\xa0{} fill {} $Δ(ρ)$. {} is in both.",
        _MESSAGE,
        _shape(len(spaces.messages)),
        _ERROR,
        _shape(len(spaces.errors)),
        _BOTH,
    )
    axes = [channel_name(channel) for channel in observed]
    return Illustration(_plane("The spaces as points", notation, axes, cells), reading)


def _shape(dimension: int) -> str:
    return ("the point", "the line", "the plane")[dimension]


def _modulo_errors(spaces: Subspaces, notation: Notation) -> Illustration:
    landing, observed = spaces.landing(), _observed(spaces)
    read = [e for e, column in zip(observed, landing.axes.T, strict=True) if column.any()]
    order, rate = spaces.field.order, spaces.code.rate
    has_digits = notation.style == "integer" and rate <= 2 and order <= _LARGEST_WITH_DIGITS

    def cell(point: Vector) -> Cell:
        messages = landing.messages.get(point, [])
        if not messages:
            return Cell(tip="No message lands here")
        names = abridged((plain(vector_text(notation, message)) for message in messages), 60)
        lights = read if any(point) else spaces.pattern
        if len(messages) > 1:
            return Cell("both", "✱", f"These messages look alike: {names}", lights=lights)
        if not any(point):
            return Cell("error", "▲", "X = 0, with or without errors", lights=lights)
        sign = "".join(map(str, messages[0])) if has_digits else "●"
        return Cell("message", sign, f"X = {names}", lights=lights)

    cells = {point: cell(point) for point in _all_points(spaces, len(landing.axes))}
    drawn = sum(map(len, landing.messages.values()))
    if not len(landing.axes):
        reading = "The errors can produce anything at all, so every message looks like an error."
    else:
        reading = "Cancel the errors: no error changes the sums on the axes. "
        if spaces.imitation:
            reading += f"But {drawn // len(landing.messages)} messages then share each cell\xa0✱."
        elif drawn > 1:
            key = ", marked with its symbols" if has_digits else ""
            reading += f"Each message keeps its own cell{key}. Errors alone stay at\xa0{_ERROR}."
    if len(spaces.messages) > 2:
        reading += f" One plane of {drawn} messages is drawn."
    axes = [combination_text(spaces, notation, axis) for axis in landing.axes]
    return Illustration(_plane("The messages modulo the errors", notation, axes, cells), reading)


def _dimensions(spaces: Subspaces) -> Illustration:
    """Two subspaces always have a basis in common: here is one cell for each of its vectors."""
    shared, observed = len(spaces.common), _observed(spaces)
    messages, errors = len(spaces.messages) - shared, len(spaces.errors) - shared
    parts = [
        (messages, Cell("message", "●", "Only messages", lights=observed)),
        (shared, Cell("both", "✱", "Both messages and errors", lights=spaces.pattern)),
        (errors, Cell("error", "▲", "Only errors", lights=spaces.pattern)),
        (spaces.length - messages - shared - errors, Cell(tip="Neither")),
    ]
    if spaces.length <= _MOST_DIMENSIONS:
        cells = [cell for count, cell in parts for _ in range(count)]
        ticks = [""] * len(cells)
    else:
        cells = [cell for count, cell in parts if count]
        ticks = [f"×{count}" for count, _ in parts if count]
    reading = say(
        "What arrives has {}, one a cell. The messages {} fill {} of them, errors alone {} fill "
        "{}, and they share {}.",
        counted(spaces.length, "dimension"),
        _MESSAGE,
        len(spaces.messages),
        _ERROR,
        len(spaces.errors),
        f"{shared} {_BOTH}" if shared else "none",
    )
    return Illustration(Grid("The dimensions of the spaces", ticks, [""], [cells]), reading)
