"""How necc's values show at a prompt and in Jupyter, without the mathematics knowing how to draw.

Jupyter asks a value itself for its picture. The value hands that question to `painters`, which
the package fills in when it is imported.
"""

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from html import escape
from itertools import zip_longest
from typing import NamedTuple

_MOST_ROWS = 40

painters: dict[str, Callable[[object], str | None]] = {}
"""By format. Each gives None for a value that it does not draw."""


class Displayable:
    """A value that shows as a picture."""

    def _repr_svg_(self) -> str | None:
        return painters["svg"](self)


class Summary(NamedTuple):
    """A finding, the table behind it, and sentences to go under that."""

    heading: str
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()
    notes: Sequence[str] = ()

    def shortened(self) -> tuple[list[list[str]], list[str]]:
        """The table as text, its head first, and the notes."""
        lines = [self.columns, *self.rows[:_MOST_ROWS]] if self.rows else []
        left_out = len(self.rows) - _MOST_ROWS
        notes = [f"… and {left_out:,} more rows."] if left_out > 0 else []
        return [[str(cell) for cell in line] for line in lines], [*notes, *self.notes]


class Tabular:
    """A value that shows as its summary: in columns at a prompt, and as a table in Jupyter."""

    def summary(self) -> Summary:
        """What printing it shows, as data.

        Returns:
            The heading, the table and the notes.
        """
        raise NotImplementedError

    def __repr__(self) -> str:
        summary = self.summary()
        table, notes = summary.shortened()
        return "\n".join([summary.heading, *in_columns(table), *notes])

    def _repr_html_(self) -> str:
        summary = self.summary()
        table, notes = summary.shortened()
        rows = [_tags("td" if number else "th", line) for number, line in enumerate(table)]
        body = "".join(f"<tr>{row}</tr>" for row in rows)
        return f"<p>{_tags('b', [summary.heading])}</p><table>{body}</table>{_tags('p', notes)}"


def in_columns(table: Sequence[Sequence[str]], aligns: str = "") -> Iterator[str]:
    """The rows as lines. A column is aligned to the right where `aligns` has ">" for it."""
    widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = []
        for cell, width, align in zip_longest(row, widths, aligns):
            padding = " " * (width - _width(cell))
            cells.append(padding + cell if align == ">" else cell + padding)
        yield "  ".join(cells).rstrip()


def _tags(tag: str, texts: Sequence[str]) -> str:
    """Each text, escaped, in an HTML element of its own."""
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _width(text: str) -> int:
    """The number of columns that a text takes in a terminal."""
    wide = sum(unicodedata.east_asian_width(letter) in "WF" for letter in text)
    return len(text) + wide - sum(unicodedata.combining(letter) > 0 for letter in text)
