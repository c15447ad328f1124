"""What stands beside the picture, as plain data: sentences, tables, grids and controls.

The explorer and the walk-through set these as HTML, and the Beamer export as TeX.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from necc.scenes.text import Text

Action = tuple[Any, ...]
"""A handler's name and its arguments. A control adds what the user entered as one more."""

Tone = Literal["plain", "quiet", "hint", "formula", "display", "info", "good", "bad"]
"""A hint tells the user what to click, so exports leave it out. A display is a centred formula."""


@dataclass(frozen=True)
class Heading:
    text: Text


@dataclass(frozen=True)
class Caption:
    """The small title of a section."""

    text: Text


@dataclass(frozen=True)
class StepTitle:
    """The title of one step of an explanation, after its number in a disc."""

    number: int
    text: Text


@dataclass(frozen=True)
class Picture:
    data: bytes
    """A PNG or an SVG file."""
    alt: str
    """What it shows, for those who cannot see it."""
    caption: Text = ""
    width: float = 10
    """In ems. Pictures in a `row` shrink to stay side by side."""
    crisp: bool = True
    """Whether enlarged pixels stay sharp squares."""

    @property
    def is_png(self) -> bool:
        return self.data.startswith(b"\x89PNG")


@dataclass(frozen=True)
class Paragraph:
    text: Text
    tone: Tone = "plain"
    lights: Sequence[str] = ()
    """Channels that light up in the picture while the pointer is over it."""
    marker: str = ""
    """The bullet or the number that makes it an item of a list."""


@dataclass(frozen=True)
class Table:
    """A table, or a labelled matrix. Each row starts with its label."""

    title: str
    """Names it in exports and for screen readers."""
    columns: Sequence[Text]
    rows: Sequence[Sequence[Text | Button | Entry]]
    matrix: bool = False
    """Entries are field elements: centred, with quiet zeros."""
    row_roles: Mapping[int, str] = field(default_factory=dict)
    """"message", "error", "good", "quiet" or "current", by row."""
    current_column: int | None = None
    rule_after: int | None = None
    """A line under this row, as between the message rows and the error rows."""
    row_lights: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """The channels that a row stands for, where they are not just those that it names."""
    left: Sequence[int] = ()
    """Columns of words, which are not centred."""
    rest: Callable[[], Iterable[Sequence[Text | Button | Entry]]] | None = field(
        default=None, compare=False
    )
    """Computes the rows after those that are shown, when the table is exported."""


class Cell(NamedTuple):
    role: str = ""
    """One of "error", "message", "both", "tried" and "current", or none."""
    sign: str = ""
    tip: str = ""
    action: Action | None = None
    lights: Sequence[str] = ()
    """Channels that light up in the picture while the pointer is over it."""


@dataclass(frozen=True)
class Grid:
    """Points of a small vector space. `cells[0]` is the bottom row."""

    title: str
    across: Sequence[Text]
    up: Sequence[Text]
    cells: Sequence[Sequence[Cell]]
    caption: Text = ""
    across_title: Text = ""
    up_title: Text = ""
    cell_size: float = 2.5
    """The largest side of a cell, in ems."""


@dataclass(frozen=True)
class Pseudocode:
    lines: Sequence[tuple[int, Text]]
    """Each with its indentation."""
    current: int | None
    taken: Sequence[int] = ()


class Bar(NamedTuple):
    label: Text
    value: int | None
    role: str = "quiet"


@dataclass(frozen=True)
class LogBars:
    title: str
    bars: Sequence[Bar]


class Estimate(NamedTuple):
    label: str
    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Estimates:
    """Shares between 0 and 1, each with its confidence interval."""

    title: str
    axis: str
    points: Sequence[Estimate]


@dataclass(frozen=True)
class Group:
    """Blocks in a row that wraps, or in a column."""

    blocks: Sequence[Block]
    layout: Literal["row", "columns", "stack", "card", "spacer", "preview", "page"] = "row"
    """In the bar, a "preview" stands under the picture, and a "page" in its place."""


@dataclass(frozen=True)
class Details:
    """A section that stays folded until the user opens it."""

    summary: Text
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Menu:
    label: Text
    blocks: Sequence[Block]
    name: str
    """Keeps it open while its label changes."""
    informs: bool = True
    """Whether its label is worth keeping in an export, which has no menus."""


@dataclass(frozen=True)
class Button:
    label: Text
    action: Action
    look: Literal["plain", "primary", "link", "item", "choice", "corner"] = "plain"
    """A "corner" button of the bar lies in the picture's top left corner. A "choice" is one
    of the answers to a question, which exports keep."""
    enabled: bool = True
    pressed: bool | None = None
    tip: str = ""
    note: Text = ""
    """A second line, for an item of a menu."""


@dataclass(frozen=True)
class Options:
    """A few choices side by side. The chosen value is added to the action."""

    label: Text
    action: Action
    options: Sequence[tuple[Any, Text]]
    chosen: Sequence[Any]
    look: Literal["tabs", "segments", "chips", "list"] = "segments"


@dataclass(frozen=True)
class Entry:
    """A text box, whose text is sent on Enter or on leaving the box."""

    label: Text
    action: Action
    value: str = ""
    width: int = 6
    lines: int = 1
    hint: str = ""
    labelled: bool = True
    """Whether the label is shown, and not only read out."""
    live: bool = False
    """Also sent whenever typing pauses."""


@dataclass(frozen=True)
class Slider:
    label: str
    action: Action
    value: int
    last: int
    caption: Text


@dataclass(frozen=True)
class FilePicker:
    """A button for choosing a file, whose name and base64 content are added to the action."""

    label: Text
    action: Action
    several: bool = False
    """Takes any number of files, and adds the list of their names and that of their contents."""
    accept: str = ""
    """What the browser's dialog offers, such as "image/*" or ".json,.txt"."""


@dataclass(frozen=True)
class Copyable:
    label: Text
    text: str


Chart = LogBars | Estimates
Control = Menu | Button | Options | Entry | Slider | FilePicker | Copyable
Block = (
    Heading
    | Caption
    | StepTitle
    | Picture
    | Paragraph
    | Table
    | Grid
    | Pseudocode
    | Chart
    | Group
    | Details
    | Control
)


def row(*blocks: Block) -> Group:
    """A group of blocks side by side."""
    return Group(blocks)


def stack(*blocks: Block) -> Group:
    """A group of blocks one above another."""
    return Group(blocks, "stack")


def columns(*blocks: Block) -> Group:
    """A group in which each block is a column."""
    return Group(blocks, "columns")


SPACER = Group((), "spacer")


def walk(blocks: Sequence[Block]) -> Iterator[Block]:
    """Every block, and every block inside one."""
    for block in blocks:
        yield block
        if isinstance(block, Group | Details | Menu):
            yield from walk(block.blocks)


def cell_text(cell: Text | Button | Entry) -> Text:
    """The text of a table cell: the text itself, a button's label or a text box's value."""
    return cell if isinstance(cell, str) else cell.label if isinstance(cell, Button) else cell.value
