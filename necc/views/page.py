"""What all pages share: reading the selection safely, and the handlers that change it.

A control's action ("toggle", "pattern", "e4") calls `on_toggle("pattern", "e4")`, which returns
the next state. Clicks on the picture call `on_node` and `on_channel`, and arrow keys `on_step`.
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, ClassVar

from necc.algebra.fields import Field
from necc.codes.code import Code
from necc.lazy import cached_property
from necc.project import Point
from necc.scenes.elements import NOTATIONS, Notation
from necc.scenes.panel import Block, Paragraph
from necc.scenes.scene import Scene
from necc.views import results
from necc.views.state import Screen, State


class Page:
    route: ClassVar[str] = ""

    def __init__(self, state: State) -> None:
        self.state = state
        self.project = state.project
        self.network = state.project.network
        self.rate = state.project.rate
        self.field_in_use: Field | None = state.project.field
        """Where the project leaves the field open, the one that this page ended up with."""

    def screen(self) -> Screen:
        raise NotImplementedError

    def scene(self, faint: bool = False) -> Scene:
        return Scene(self.network, self.project.positions, faint)

    @cached_property
    def code(self) -> Code:
        code, _ = results.code_in_use(self.project)
        self.field_in_use = code.field
        return code

    def code_warning(self) -> list[Block]:
        _, warning = results.code_in_use(self.project)
        return [Paragraph(warning, "bad")] if warning else []

    @cached_property
    def notation(self) -> Notation:
        return Notation(self.field_in_use or self.code.field, self.option("notation", NOTATIONS))

    # The selection may be stale or come from a link, so each read has a fallback.

    def option(self, key: str, options: Sequence[Any]) -> Any:
        """The selected one of `options`, or else the first."""
        value = self.state.selection.get(key)
        return options[options.index(value)] if value in options else options[0]

    def flag(self, key: str) -> bool:
        return self.state.selection.get(key) is True

    def number(self, key: str, default: int, low: int, high: int) -> int:
        value = self.state.selection.get(key)
        return max(low, min(value if type(value) is int else default, high))

    def names(self, key: str, known: Collection[str], default: Sequence[str] = ()) -> list[str]:
        """The selected ones of `known`, in their order."""
        value = self.state.selection.get(key)
        if not isinstance(value, list):
            return list(default)
        chosen = {item for item in value if isinstance(item, str)}
        return [item for item in known if item in chosen]

    def elements(self, key: str, length: int) -> tuple[int, ...] | None:
        """A selected vector over the field in use, if there is one of this length."""
        value, order = self.state.selection.get(key), self.notation.field.order
        if isinstance(value, list) and len(value) == length:
            return tuple(value) if all(type(k) is int and 0 <= k < order for k in value) else None
        return None

    def on_set(self, key: str, value: Any) -> State:
        return self.state.select(**{key: value})

    def on_node(self, node: str, additive: bool = False) -> State:
        return self.state

    def on_channel(self, channel: str) -> State:
        return self.state

    def on_blank(self) -> State:
        return self.state

    def on_step(self, direction: int, unit: str = "small") -> State:
        """`unit` is "small", "large" (with Shift) or "end" (Home and End)."""
        return self.state

    def on_move(self, node: str, x: float, y: float) -> State:
        if node not in self.network.node_index:
            return self.state
        positions = {**self.project.positions, node: point(x, y)}
        return self.state.edit(replace(self.project, positions=positions))


def point(x: float, y: float) -> Point:
    return round(x), round(y)


def toggled(items: Sequence[str], item: str) -> list[str]:
    return [other for other in items if other != item] if item in items else [*items, item]
