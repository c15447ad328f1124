"""Field elements as text, and text as field elements."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from necc.algebra.expressions import split_elements
from necc.algebra.fields import ExtensionField, Field
from necc.errors import InputError
from necc.scenes.text import Text, say

NOTATIONS = ("integer", "power", "polynomial")


@dataclass(frozen=True)
class Notation:
    """Writes the elements of an extension field as integers, powers of α or polynomials in x."""

    field: Field
    style: str = "integer"

    def __call__(self, element: int) -> Text:
        element, field = int(element), self.field
        if element < 2 or self.style == "integer" or not isinstance(field, ExtensionField):
            return str(element)
        if self.style == "power":
            return _power(say("$α$"), int(field.logarithms[element]))
        terms = []
        for degree in reversed(range(field.degree)):
            if digit := element // field.characteristic**degree % field.characteristic:
                factor = "" if digit == 1 and degree else str(digit)
                terms.append(factor + (_power(say("$x$"), degree) if degree else ""))
        return "+".join(terms)

    def factor(self, element: int) -> Text:
        """An element written as a factor in a product."""
        text = self(element)
        return f"({text})" if "+" in text else text

    def each(self, elements: Iterable[int]) -> list[Text]:
        """The text of each of some field elements."""
        return [self(element) for element in elements]

    def vector(self, elements: Iterable[int]) -> Text:
        """Field elements written as a vector, such as (1, 0, 2)."""
        return "(" + ", ".join(self.each(elements)) + ")"

    def message(self, symbols: Sequence[int]) -> Text:
        """A message as a vector, or without brackets if it has only one symbol."""
        return self(symbols[0]) if len(symbols) == 1 else self.vector(symbols)

    def combination(self, terms: Iterable[tuple[int, Text]], most: int | None = None) -> Text:
        """A sum such as X₁ + 2X₂, without its zero terms, and with "…" after the `most`."""
        parts = [("" if k == 1 else self.factor(k)) + term for k, term in terms if k]
        if most is not None and len(parts) > most:
            parts[most:] = ["…"]
        return " + ".join(parts) or "0"


def parse_elements(field: Field, typed: str, length: int, what: str) -> tuple[int, ...]:
    """Parse `length` field elements, separated by commas or spaces."""
    words = split_elements(typed)
    if len(words) != length:
        numbers = "one number" if length == 1 else f"{length} numbers separated by commas"
        raise InputError(f"{what} takes {numbers}, but “{typed:.40}” has {len(words)}.")
    return tuple(field.check(word, "A value") for word in words)


def parse_integer(typed: object, what: str) -> int:
    """The whole number that was typed. `what` names it in the error."""
    if not re.fullmatch(r"\s*-?[0-9]{1,15}\s*", str(typed)):
        raise InputError(f"{what} must be a whole number, not “{typed!s:.40}”.")
    return int(str(typed))


def _power(base: Text, exponent: int) -> Text:
    """A power as text, without the exponent if that is 1."""
    return base if exponent == 1 else base + say("$^{}$", exponent)
