"""What the user has picked on a page, as typed fields.

All pages share one stored mapping, so that a receiver picked on one page is still picked on the
next. That mapping travels in links and talks: its keys must keep their meaning, and its values may
be stale or nonsense. A page therefore reads it through its own subclass of `Selection`.
"""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from functools import cache
from typing import Annotated, Any, Literal, TypeVar

import msgspec

from necc.errors import InputError
from necc.formats.native.json_shapes import converted

Natural = Annotated[int, msgspec.Meta(ge=0, le=10**15)]
Positive = Annotated[int, msgspec.Meta(ge=1, le=10**15)]
Labels = Literal["both", "formula", "value", "names"]


class Selection(msgspec.Struct, frozen=True):
    """What every page has."""

    notation: Literal["integer", "power", "polynomial"] = "integer"
    labels: Labels = "both"
    """What is written on the channels, on the pages that show a code."""
    focus: bool = False
    """Whether the picture shows only what matters to the receiver."""
    present: bool = False
    playing: bool = False
    tour: Natural | None = None


_Selection = TypeVar("_Selection", bound=Selection)


def read_selection(sort: type[_Selection], stored: Mapping[str, Any]) -> _Selection:
    """A field whose stored value is missing, or of another type, takes its default."""
    values = {}
    for name, annotation in field_types(sort).items():
        if name in stored:
            with suppress(InputError):
                values[name] = converted(stored[name], annotation)
    return sort(**values)


@cache
def field_types(sort: type[Selection]) -> dict[str, Any]:
    """The type of each key of a selection."""
    return {field.name: field.type for field in msgspec.structs.fields(sort)}


def among(known: Iterable[str], chosen: Collection[str]) -> list[str]:
    """The chosen names that the network still has, in its order."""
    picked = set(chosen)
    return [name for name in known if name in picked]


def toggled(items: Collection[str], item: str) -> list[str]:
    """The items with this one removed if it is among them, and otherwise added."""
    return [other for other in items if other != item] if item in items else [*items, item]


def moved(place: int, direction: int, unit: str, last: int, large: int = 1) -> int:
    """Where an arrow key leads among the places 0 to `last`. A `large` step passes so many."""
    stride = {"large": large, "end": last}.get(unit, 1)
    return max(0, min(min(place, last) + direction * stride, last))
