"""What all pages share: the project, the selection, and the handlers that change them.

A control's action ("toggle", "pattern", "e4") calls `on_toggle("pattern", "e4")`, which returns
the next state. Clicks on the picture call `on_node` and `on_channel`, and arrow keys `on_step`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import Any, ClassVar, get_type_hints

from necc.algebra.fields import Field
from necc.codes.code import Code
from necc.core import limits
from necc.core.lazy import cached_property
from necc.project import Point, Project
from necc.scenes.elements import Notation
from necc.scenes.focus import can_focus, focused
from necc.scenes.mentions import with_mentions
from necc.scenes.panel import Action, Block, Button, Options, Paragraph
from necc.scenes.scene import Scene
from necc.views import results
from necc.views.pages import key_of, route_of
from necc.views.selection import Selection, read_selection
from necc.views.state import Screen, State


class Page:
    key: ClassVar[str]
    """Its name in `pages.PAGES`."""
    route: ClassVar[str]
    shows_code: ClassVar[bool] = True
    """False spares `necc export` the wait for a code."""
    selected: Selection
    """A page with fields of its own annotates this with its subclass."""

    def __init_subclass__(cls) -> None:
        cls.key = key_of(cls)
        cls.route = route_of(cls.key)

    @classmethod
    @cache
    def selection_type(cls) -> type[Selection]:
        """The page's subclass of `Selection`, which is the type of its `selected`."""
        return get_type_hints(cls)["selected"]

    @classmethod
    def figure_state(cls, project: Project) -> State:
        """What `necc export --view` draws."""
        return State(project)

    def __init__(self, state: State) -> None:
        self.state = state
        self.selected = read_selection(self.selection_type(), state.selection)
        self.project = state.project
        self.network = state.project.network
        self.rate = state.project.rate
        self.field_in_use: Field | None = state.project.field
        """Where the project leaves the field open, the one that this page ended up with."""

    def screen(self) -> Screen:
        raise NotImplementedError

    def shown(self) -> Screen:
        """The screen as the user sees it: with what its text names labelled, and in focus."""
        screen = self.screen()
        scene = with_mentions(screen.scene, screen.panel)
        if not _can_focus(screen):
            return replace(screen, scene=scene)
        is_on = self.selected.focus
        tip = "Show only what can reach the receiver"
        switch = Button("Focus", ("set", "focus", not is_on or None), "corner", True, is_on, tip)
        return replace(screen, scene=focused(scene) if is_on else scene, bar=[*screen.bar, switch])

    @property
    def tab(self) -> str:
        """A page with tabs keeps the open one in the selection, under the page's own key."""
        return getattr(self.selected, self.key)

    def tabs(self, titles: Mapping[str, str]) -> Options:
        """The page's row of tabs, from their keys and titles."""
        return Options("View", ("set", self.key), list(titles.items()), [self.tab], "tabs")

    def scene(self, faint: bool = False) -> Scene:
        """A picture of the project's network with nothing marked."""
        return Scene(self.network, self.project.positions, faint)

    @cached_property
    def code(self) -> Code:
        """The code that the pages show: the user's own, or else one built for the project."""
        code, _ = results.code_in_use(self.project)
        self.field_in_use = code.field
        return code

    def code_warning(self) -> list[Block]:
        """The warning that goes with the code in use, if there is one."""
        _, warning = results.code_in_use(self.project)
        return [Paragraph(warning, "bad")] if warning else []

    def onward(self, topic: str, action: Action) -> list[Block]:
        """A button to what comes next. A presentation has an order of its own."""
        return [] if self.selected.present else [Button(f"Next: {topic}", action)]

    @cached_property
    def notation(self) -> Notation:
        """How this page writes the elements of its field."""
        return Notation(self.field_in_use or self.code.field, self.selected.notation)

    def vector(self, chosen: Sequence[int], length: int) -> tuple[int, ...] | None:
        """A selected vector, if it has this length and lies in the field in use."""
        order = self.notation.field.order
        return tuple(chosen) if len(chosen) == length and all(k < order for k in chosen) else None

    def on_set(self, key: str, value: Any) -> State:
        """Set one key of the selection."""
        return self.state.select(**{key: value})

    def on_files_too_large(self, size: int) -> State:
        """The browser sends this in place of files that one message could not hold."""
        return self.state.tell(
            f"These files have {size / 2**20:.1f} MB together, and at most "
            f"{limits.FILE_BYTES // 2**20} MB can be opened at once. Choose fewer of them.",
            tone="bad",
        )

    def on_several_files(self, count: int) -> State:
        """The browser sends this in place of several files dropped where only one is taken."""
        return self.state.tell(
            f"None of these {count} files was opened, because only one at a time can be dropped "
            "here. Hand-ins go on the panel of Mark homework, once the issued set is open.",
            tone="bad",
        )

    def on_node(self, node: str, additive: bool = False) -> State:
        """Answer a click on a node. It is `additive` if it adds to the selection."""
        return self.state

    def on_channel(self, channel: str) -> State:
        """Answer a click on a channel."""
        return self.state

    def on_blank(self) -> State:
        """Answer a click on an empty part of the picture."""
        return self.state

    def on_step(self, direction: int, unit: str = "small") -> State:
        """`unit` is "small", "large" (with Shift) or "end" (Home and End)."""
        return self.state

    def on_move(self, node: str, x: float, y: float) -> State:
        """Keep the new position of a node that was dragged."""
        if node not in self.network.node_index:
            return self.state
        if self.selected.focus and _can_focus(self.screen()):
            return self.state.tell("The focus view lays itself out. Leave it to move nodes.")
        positions = {**self.project.positions, node: point(x, y)}
        return self.state.edit(replace(self.project, positions=positions))


def _can_focus(screen: Screen) -> bool:
    """Whether the screen's picture can be cut down to what reaches the receiver."""
    return not screen.tool and can_focus(screen.scene)


def point(x: float, y: float) -> Point:
    """A position in the picture, rounded to whole units."""
    return round(x), round(y)
