"""The forbidden hyperplanes at one channel, each with its reason, and on a grid where they fit."""

from string import ascii_uppercase
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array
from necc.construction.batched.run import ForbiddenPlanes, PairAtStep, Violation, violation_of
from necc.core.lazy import cached_property
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Cell, Details, Grid, Paragraph, columns, stack
from necc.scenes.text import Text, as_math, plain, receiver_name, say, styled
from necc.views.algorithm.following import largest_first
from necc.views.blocks import left_out
from necc.views.plain_words import capitalised, errors_on
from necc.views.symbols import input_symbols
from necc.words import counted

_LARGEST_GRID = {1: 17, 2: 13}
_MOST_REASONS = 14  # all the lines of the largest grid
MOST_OPEN = 3
_PAIRS_TRIED = 4
_MOST_TERMS = 4


class Reason(NamedTuple):
    """A forbidden hyperplane, and the pair that shows best what is wrong with it."""

    letter: str
    form: Array
    view: PairAtStep
    violation: Violation

    @property
    def channels(self) -> list[str]:
        """Where its errors strike, and the paths on which they and the message travel."""
        return [channel for path in self.view.paths.all for channel in path]


def consequence(violation: Violation) -> Text:
    """What a forbidden choice would lead to. It says "at t" only where
    no later choice could save the receiver."""
    who, errors = receiver_name(violation.pair.receiver), errors_on([*violation.errors])
    is_single = len(violation.message) == 1
    if not any(violation.message):
        return f"the paths to {who} would lose track of {errors}"
    if violation.errors:
        where = f"at {who}" if violation.certain else f"on the paths to {who}"
        return f"{errors} would cancel {'the' if is_single else 'a'} message {where}"
    if not violation.certain:
        return f"the paths to {who} would lose {'the message' if is_single else 'a message symbol'}"
    return (
        f"the message would not reach {who}" if is_single else f"{who} would confuse two messages"
    )


class Forbidden(ForbiddenPlanes):
    """What the pairs on a step's channel forbid. A `pinned` pair speaks for its own hyperplane."""

    def __init__(self, focus: PairAtStep, notation: Notation, pinned: bool) -> None:
        super().__init__(focus)
        self.notation = notation
        self._pinned = self.followed if pinned else None
        self.order = sorted(range(len(self.planes)), key=lambda plane: plane != self._pinned)
        self.size = len(focus.inputs)
        self.shape = {2: "line", 3: "plane"}.get(self.size, "hyperplane")

    @cached_property
    def reasons(self) -> list[Reason]:
        """Why each of the first few hyperplanes is forbidden."""
        return [self._reason(place) for place in range(min(len(self.order), _MOST_REASONS))]

    def followed_note(self) -> Text:
        """Which hyperplane the case on the picture forbids, since several cases share each."""
        place = None if self.followed is None else self.order.index(self.followed)
        if place is None or place >= len(self.reasons) or self.size == 1:
            return ""
        reason = self.reasons[place]
        also = "" if reason.view.followed == self.focus.followed else " too"
        return f"This case forbids {self.shape} {reason.letter}{also}. "

    def reason_against(self, mix: tuple[int, ...]) -> Reason | None:
        """The first hyperplane on which some coefficients lie."""
        places = np.flatnonzero(self.lie_on(mix)[self.order]).tolist()
        return self._reason(places[0]) if places else None

    def _reason(self, place: int) -> Reason:
        """Why the hyperplane at `place` is forbidden, by the clearest of the pairs tried."""
        focus, plane = self.focus, self.order[place]
        pairs = largest_first(focus.run.plan, self.pairs_of(plane)).tolist()
        if plane == self._pinned:
            pairs = [focus.followed]
        letter = ascii_uppercase[place] if place < _MOST_REASONS else ""
        found = []
        for pair in pairs[: _PAIRS_TRIED if place < MOST_OPEN else 1]:
            view = PairAtStep(focus.run, focus.number, pair)
            found.append(Reason(letter, self.planes[plane], view, violation_of(view)))
            if found[-1].violation.certain:
                break
        return max(
            found, key=lambda reason: (reason.violation.certain, any(reason.violation.message))
        )

    @cached_property
    def inputs(self) -> list[Text]:
        """The symbols for the inputs that the channel mixes."""
        return input_symbols(
            self.focus.run.plan.network, self.focus.run.plan.rate, self.focus.channel
        )

    @cached_property
    def coefficients(self) -> list[Text]:
        """The names of the coefficients to be chosen: k, or k₁, k₂ and so on."""
        if self.size == 1:
            return [say("$k$")]
        return [say("$k_{}$", number) for number in range(1, self.size + 1)]

    @cached_property
    def products(self) -> list[Text]:
        """Each input with its coefficient, as k₁·e₄."""
        return [f"{k}·{d}" for k, d in zip(self.coefficients, self.inputs, strict=True)]

    def title(self) -> Text:
        """A heading that says how many choices are forbidden."""
        count = len(self.planes)
        verb = "is" if count == 1 else "are"
        if not count:
            return "No choice is forbidden"
        if self.size == 1:
            return say("Only $k$ = 0 is forbidden")
        if self.size > 2:
            return f"{counted(count, self.shape)} of choices {verb} forbidden"
        lines = self.field.order + 1
        share = f"All {lines}" if count == lines else f"{count:,} of the {lines:,}"
        return f"{share} lines through (0, 0) {verb} forbidden"

    def block(self) -> Block:
        """The reasons as paragraphs, beside a grid of all choices if the field is small."""
        lines: list[Block] = [
            Paragraph(self._sentence(reason), "plain", reason.channels) for reason in self.reasons
        ]
        if len(lines) > MOST_OPEN:
            rest = [*lines[MOST_OPEN:], *left_out(len(self.planes) - len(lines))]
            lines[MOST_OPEN:] = [Details(f"{len(self.planes) - MOST_OPEN:,} more", rest)]
        if not lines:
            lines = [
                Paragraph("Only error paths start here, and they need nothing from the inputs.")
            ]
        if self.field.order > _LARGEST_GRID.get(self.size, 0):
            return stack(*lines)
        return columns(self._grid(), stack(*lines))

    def _sentence(self, reason: Reason) -> Text:
        """A sentence that gives a forbidden hyperplane's equation and what goes wrong on it."""
        if self.size == 1:
            return say("With $k$ = 0, {}.", consequence(reason.violation))
        terms = zip(reason.form.tolist(), self.coefficients, strict=True)
        equation = as_math(f"{self.notation.combination(terms, _MOST_TERMS)} = 0")
        letter = styled(styled(f"{self.shape.capitalize()} {reason.letter}:", "strong"), "error")
        return f"{letter} if {equation}, {consequence(reason.violation)}."

    def _grid(self) -> Grid:
        """A grid of all choices of coefficients, each marked as allowed or forbidden."""
        order, focus = self.field.order, self.focus
        vectors = matrices.all_vectors(self.field, self.size)[:, ::-1]
        on = self.lie_on(vectors)[:, self.order]
        crossed = [self._crossed(reason) for reason in self.reasons]
        cells = []
        for vector, planes in zip(map(tuple, vectors.tolist()), on.tolist(), strict=True):
            cell = crossed[planes.index(True)] if any(planes) else Cell("", "✓", "allowed")
            if any(planes) and not any(vector):
                cell = cell._replace(sign="✕")  # it lies on every line
            if focus.trial:
                cell = cell._replace(role="tried") if vector == focus.trial[:-1] else cell
            elif not focus.step.stuck and vector == focus.step.coefficients:
                cell = Cell("current", "✓", "chosen")
            tip = f"{plain(self.notation.vector(vector))}: {cell.tip}"
            cells.append(cell._replace(tip=tip, action=("choose", vector)))
        ticks = self.notation.each(range(order))
        rows = [cells[start : start + order] for start in range(0, len(cells), order)]
        axes = [f"{k}, times {d}" for k, d in zip(self.coefficients, self.inputs, strict=True)]
        up, up_title = (ticks, axes[1]) if self.size == 2 else ([""], "")
        return Grid("The choices of coefficients", ticks, up, rows, "", axes[0], up_title)

    def _crossed(self, reason: Reason) -> Cell:
        """The grid cell for a choice that is forbidden for this reason."""
        has_room = self.field.order <= 5
        sign = ("✕" if has_room else "") + reason.letter if self.size == 2 else "✕"
        tip = f"forbidden. {plain(capitalised(consequence(reason.violation)))}."
        return Cell("error", sign, tip, lights=reason.channels)
