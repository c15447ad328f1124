"""Blocks that the panels of several pages use."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any

from necc.codes.verdict import Report
from necc.network.receivers import Sinks
from necc.scenes.elements import Notation
from necc.scenes.panel import (
    Action,
    Block,
    Button,
    Details,
    Entry,
    Options,
    Paragraph,
    Table,
    columns,
    stack,
)
from necc.scenes.text import Text, channel_name, name, receiver_name, say, styled
from necc.views.plain_words import distance_text
from necc.words import listed

MOST_ROWS = 60
_MOST_CHIPS = 30
_MOST_OPTIONS = 100
_MOST_OPEN_PATHS = 5
_LONGEST_PATH = 9


def in_the_papers_terms(text: Text, *more: Block) -> Details:
    """A folded section that restates a panel in the paper's notation."""
    return Details("In the paper's terms", [Paragraph(text), *more])


def left_out(number: int, what: str = "more") -> list[Block]:
    """A note on how many items are not shown, or no block if all are."""
    return [Paragraph(f"… and {number:,} {what}, not shown.", "quiet")] if number > 0 else []


def sinks_note(sinks: Sinks) -> list[Block]:
    """A note that the verdict covers only the named sinks, and not the whole network."""
    names = [name(sink) if isinstance(sink, str) else receiver_name(sink) for sink in sinks]
    return [Paragraph(f"All of this is for {listed(names)} only.", "info")] if sinks else []


def name_picker(label: Text, action: Action, names: Sequence[str], chosen: Sequence[str]) -> Block:
    """A control for picking nodes or channels by name, in place of clicking on the picture."""
    options = [(word, name(word)) for word in names]
    if len(options) <= _MOST_CHIPS:
        return Options(label, action, options, chosen, "chips")
    picked = Options(label, action, [(word, name(word)) for word in chosen], chosen, "chips")
    return stack(picked, Options(label, action, [(names[0], "…"), *options], [], "list"))


def window(middle: int, start: int, stop: int) -> range:
    """A short range of numbers around `middle`, to list in place of thousands."""
    first = max(start, min(middle - _MOST_OPTIONS // 2, stop - _MOST_OPTIONS))
    return range(first, min(stop, first + _MOST_OPTIONS))


def step_buttons(back: Text, on: Text, place: int, last: int, primary: bool = False) -> list[Block]:
    """Buttons that step back and forward like the arrow keys, at a place from 0 to `last`."""
    return [
        Button(f"‹ {back}", ("step", -1), enabled=place > 0, tip="←"),
        Button(f"{on} ›", ("step", 1), "primary" if primary else "plain", place < last, tip="→"),
    ]


def long_table(
    title: str,
    columns: Sequence[Text],
    items: Sequence[Any],
    line: Callable[[Any], Sequence[Text | Button | Entry]],
    most: int = MOST_ROWS,
    **looks: Any,
) -> list[Block]:
    """A `line` for each of the first items. Only an export works out the lines of the others."""
    rows = [line(item) for item in items[:most]]
    table = Table(title, columns, rows, rest=lambda: map(line, items[most:]), **looks)
    return [table, *left_out(len(items) - most)]


def labelled_rows(
    notation: Notation, labels: Iterable[Text], rows: Iterable[Iterable[int]]
) -> list[list[Text]]:
    """Table rows of field elements, each preceded by its label."""
    return [[label, *notation.each(row)] for label, row in zip(labels, rows, strict=True)]


def coordinate_roles(rate: int, rows: Iterable[int]) -> dict[int, str]:
    """The colour role, "message" or "error", of each table row, given its index in In(s) ∪ E."""
    return {place: "message" if row < rate else "error" for place, row in enumerate(rows)}


def symbols_table(
    title: str,
    notation: Notation,
    channels: Sequence[str],
    transmissions: Sequence[tuple[Text, Mapping[str, int], str]],
) -> Table:
    """What some channels carry in each of a few transmissions, given with a label and a colour."""
    rows = [
        [styled(text, colour) for text in (label, *(notation(sent[e]) for e in channels))]
        for label, sent, colour in transmissions
    ]
    return Table(title, ["", *map(channel_name, channels)], rows)


def report_table(reports: Sequence[Report], action: Action | None = None) -> list[Block]:
    """Each receiver's C, dim Φ and d_min beside its Singleton bound, failures first."""
    reports = sorted(reports, key=lambda report: (bool(report.holds), not report.served))

    def cells(report: Report) -> list[Text | Button]:
        who = report.receiver
        label = receiver_name(who)
        return [
            Button(label, (*action, who.nodes, who.channels), "link") if action else label,
            str(report.capacity),
            str(report.dimension),
            distance_text(report),
            str(report.bound) if report.served and report.is_regular else "–",
            _outcome(report),
        ]

    roles = {
        number: "quiet" if not report.served else "good" if report.holds else "error"
        for number, report in enumerate(reports)
    }
    titles = ["receiver", say("$C$"), say("dim $Φ$"), say("$d_min$"), "Singleton bound", ""]
    return long_table("Receivers", titles, reports, cells, 4 * MOST_ROWS, row_roles=roles)


def _outcome(report: Report) -> Text:
    """A few words for a table on whether a receiver meets its goal, or why it does not."""
    if not report.served:
        return say("$C < ω$") if report.capacity else "out of reach"
    if not report.is_regular:
        return say("✗ dim $Φ$ < {}", report.full_dimension)
    if report.holds is None:
        return "? not settled"
    if report.holds:
        return "✓ MDS" if report.is_mds else f"✓ at least {report.goal}"
    return f"✗ below {'the bound' if report.goal == report.bound else report.goal}"


def path_lines(
    paths: Sequence[Sequence[str]],
    role: str = "",
    cut: Collection[str] = (),
    titles: Sequence[Text] = (),
) -> Block:
    """A line for each path, which lights it. Without `titles` they are numbered."""
    titles = titles or [styled(f"Path {number}", role) for number in range(1, len(paths) + 1)]
    lines: list[Block] = [
        Paragraph(f"{title}\u2003{route(path, cut)}", "formula", path)
        for title, path in zip(titles[:MOST_ROWS], paths, strict=False)
    ]
    if len(lines) > _MOST_OPEN_PATHS:
        rest = [*lines[_MOST_OPEN_PATHS - 1 :], *left_out(len(paths) - len(lines))]
        lines[_MOST_OPEN_PATHS - 1 :] = [
            Details(f"{len(paths) - _MOST_OPEN_PATHS + 1:,} more paths", rest)
        ]
    if len(paths) > 2 and max(map(len, paths)) <= 3:
        return columns(*lines)  # short ones share a line
    return stack(*lines)


def route(path: Sequence[str], cut: Collection[str] = ()) -> Text:
    """A path as channels joined by arrows, shortened if long, with those of `cut` coloured."""
    steps = [styled(channel_name(e), "cut") if e in cut else channel_name(e) for e in path]
    if len(steps) > _LONGEST_PATH:
        steps[_LONGEST_PATH - 3 : -2] = ["…"]
    return " → ".join(steps)
