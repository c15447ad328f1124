"""Field elements as answers, and what it takes to calculate with them by hand."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from necc.algebra.fields import Field
from necc.scenes.elements import Notation, parse_elements
from necc.scenes.panel import Block, Details, Entry, Table, columns
from necc.scenes.text import Text, channel_name, say, styled, unbroken
from necc.words import listed


class IntegerNotation(Notation):
    """Elements as the integers that are typed for them, and vectors that stay on one line."""

    def vector(self, elements: Iterable[int]) -> Text:
        return unbroken(super().vector(elements))


def typed_element(typed: Any, field: Field) -> int:
    """The field element that was typed in a box. An empty box means 0."""
    return parse_elements(field, str(typed).strip() or "0", 1, "That entry")[0]


def with_typed(vector: Sequence[int], place: Any, typed: Any, field: Field) -> list[int]:
    """The vector with the typed element at one place."""
    return [typed_element(typed, field) if i == place else k for i, k in enumerate(vector)]


def element_box(label: Text, place: int | str, value: int) -> Entry:
    """A box in which to type the field element for one place of an answer."""
    return Entry(f"{label} =", ("answer", place), str(value or ""), width=2, hint="0")


def arithmetic(field: Field) -> Text:
    """The words that say how to calculate in a field, such as “modulo 5”."""
    if field.polynomial:
        return say("in {} (its tables are below)", field)
    return say("modulo {}", field.order)


def field_tables(field: Field | None) -> list[Block]:
    """Sums and products, where they are not those of the integers."""
    if not field or not field.polynomial:
        return []
    elements = np.arange(field.order)
    tables = [
        Table(
            f"{title} in {field}",
            [sign, *map(str, elements)],
            [[str(a), *map(str, operation(a, elements))] for a in elements],
        )
        for title, sign, operation in (("Sums", "+", field.add), ("Products", "×", field.multiply))
    ]
    return [Details(f"Sums and products in {field}", [columns(*tables)])]


def errors_text(notation: Notation, errors: Mapping[str, int]) -> Text:
    """Errors in words, such as “2 on e₁ and 1 on e₄”."""
    parts = [styled(notation(z), "error") + f" on {channel_name(e)}" for e, z in errors.items()]
    return listed(parts) or "none"
