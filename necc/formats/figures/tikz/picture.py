"""One picture, and which of its marks and strokes make up a graph."""

import cmath
from collections.abc import Iterator
from itertools import pairwise

from necc.core import limits
from necc.formats.content import Draft
from necc.formats.figures.annotations import End, without_annotations
from necc.formats.figures.diagrams import Connector, Tips, add_lines
from necc.formats.figures.tikz.marks import Bend, MarkIndex, Polyline, TikzMark, Waypoint, rounded
from necc.formats.figures.tikz.source import Budget, NotUnderstood
from necc.formats.messages import check_count

_MOST_PARTS = 10 * (limits.NODES + limits.CHANNELS)  # captions and decoration count too


class TikzPicture:
    def __init__(self, line: int) -> None:
        self.line = line
        self.marks: list[TikzMark] = []
        self.named: dict[str, TikzMark] = {}
        self.strokes: list[Polyline] = []
        self.tips: list[complex] = []
        """Where arrowheads are drawn as shapes of their own."""
        self.remarks: dict[str, dict[str, None]] = {}
        self.lines: list[Connector] = []
        self._nodes: dict[TikzMark, str] = {}
        self._texts: set[TikzMark] = set()  # that lines end at without naming them
        self._unmatched: dict[object, TikzMark] = {}  # texts and empty outlines, by their place

    def add_mark(self, mark: TikzMark) -> TikzMark:
        """Add a mark and return it, or return the earlier mark that it repeats or completes."""
        earlier = self.named.get(mark.name)
        if earlier and not earlier.is_auxiliary and abs(earlier.centre - mark.centre) < 0.01:
            earlier.label = earlier.label or mark.label  # drawn again, to highlight it
            return earlier
        if (whole := self._merged_with_earlier(mark)) is not None:
            return whole
        self.marks.append(mark)
        if mark.name:
            self.named[mark.name] = mark
        check_count(len(self.marks) + len(self.strokes), _MOST_PARTS)
        return mark

    def _merged_with_earlier(self, mark: TikzMark) -> TikzMark | None:
        """Merge a text and an outline drawn separately at one place. None if there is no pair."""
        is_outline = mark.drawn and not (mark.name or mark.label)
        place = rounded(mark.centre)
        if place is None or not (is_outline or (mark.looks_like_node and not mark.drawn)):
            return None
        earlier = self._unmatched.setdefault(place, mark)
        if earlier.drawn == mark.drawn or (earlier.drawn and (earlier.name or earlier.label)):
            return None
        outline, text = (mark, earlier) if is_outline else (earlier, mark)
        earlier.name, earlier.label, earlier.drawn = text.name, text.label, True
        earlier.size, earlier.round = outline.size, outline.round
        self.named[text.name] = earlier
        return earlier

    def add_stroke(self, stroke: Polyline) -> None:
        self.strokes.append(stroke)
        check_count(len(self.marks) + len(self.strokes), _MOST_PARTS)

    def find(self, name: str, line: int) -> TikzMark:
        """The mark that a line ends in. It is made if the picture has not defined it."""
        if not name:
            raise NotUnderstood("a node without a name")
        if name not in self.named:
            self.remark("Lines end in nodes that the picture does not define ({}).", line, name)
            self.add_mark(TikzMark(name, line))
        return self.named[name]

    def remark(self, sentence: str, line: int, detail: str = "") -> None:
        """Note something for the reader's notices, with the line where it occurs."""
        detail = " ".join(detail[:60].split())
        place = f"{detail} on line {line}" if detail else f"line {line}"
        self.remarks.setdefault(sentence, {})[place] = None

    def connect(self, budget: Budget) -> None:
        """Work out the `lines`: the pieces of the strokes that lead from one node to another."""
        mark_index = MarkIndex(self.marks, self.tips)
        ends = {stroke.waypoints[index].mark for stroke in self.strokes for index in (0, -1)}
        for stroke in self.strokes:
            budget.spend()
            nodes = dict(self._nodes_on(stroke, mark_index, ends))
            if not {0, len(stroke.waypoints) - 1} <= nodes.keys():
                self.remark("Lines that do not join two nodes were left out ({}).", stroke.line)
            if len(nodes) > 1 and stroke.arrow is Tips.NONE:
                self._look_for_arrow(stroke, mark_index)
            if len(nodes) > 2 and stroke.arrow is not Tips.NONE:
                self.remark(
                    "An arrow that passes through several nodes was read as a channel for each "
                    "step ({}).",
                    stroke.line,
                )
            for first, last in pairwise(nodes):
                self._add_line(stroke, range(first, last + 1), nodes[first], nodes[last])
        for mark in self._nodes:
            caption = None if mark.label else mark_index.caption_of(mark)
            if caption and caption not in self._nodes:
                mark.label, caption.is_auxiliary = caption.label, True
                mark.undefined_macro = caption.undefined_macro
            elif not mark.label and any(map(str.isalnum, mark.hidden_label)):
                mark.label = mark.hidden_label

    def fill(self, draft: Draft) -> None:
        """Put the graph into `draft`, with a notice for all that is not plainly decoration."""
        ends = {key: End(m.label or m.name or "a dot", m.shape) for m, key in self._nodes.items()}
        lines, annotations = without_annotations(draft, ends, self.lines)
        shapes = {m.round for m, key in self._nodes.items() if m.drawn and key not in annotations}
        taken = {rounded(mark.centre) for mark in self._nodes} - {None}
        for mark in self.marks:
            if mark in self._nodes:
                if self._nodes[mark] not in annotations:
                    self._add_node(mark, draft)
            elif mark.is_auxiliary or rounded(mark.centre) in taken:
                continue
            elif mark.name and mark.drawn and mark.round in shapes:
                self.remark("Nodes that no line touches were kept ({}).", mark.line, mark.name)
                self._add_node(mark, draft)
            elif mark.name or mark.drawn:
                self.remark("Shapes and texts that no line touches were left out ({}).", mark.line)
        add_lines(draft, lines)
        for sentence, places in self.remarks.items():
            for place in places:
                draft.remark(sentence, place)

    def _key(self, mark: TikzMark) -> str:
        """The key of the graph's node for a mark. A new mark gets the next number."""
        return self._nodes.setdefault(mark, str(len(self._nodes)))

    def _add_node(self, mark: TikzMark, draft: Draft) -> None:
        """Add a mark to the draft as a node, with a notice for anything doubtful about it."""
        if mark.is_auxiliary:
            sentence = "Coordinates or labels that lines end in were read as nodes ({})."
            self.remark(sentence, mark.line, mark.name)
        elif mark in self._texts:
            sentence = "Texts that lines end in were read as nodes ({})."
            self.remark(sentence, mark.line, f"“{mark.label:.30}”")
        if mark.undefined_macro:
            sentence = "Macros that the text does not define stand for their own names ({})."
            self.remark(sentence, mark.line, f"“{mark.undefined_macro:.30}”")
        if mark.label in ("...", "…", "⋯", "⋮", "⋱"):
            self.remark("Dots that a line ends in were read as one node ({}).", mark.line)
        if not cmath.isfinite(mark.centre):
            draft.note("necc could not work out where some nodes are ({}).", f"line {mark.line}")
        label = mark.label or mark.name or f"n{len(draft.labels) + 1}"
        values = {"label": label, "x": mark.centre.real, "y": -mark.centre.imag}
        draft.add_described_node(self._key(mark), values)

    def _add_line(self, stroke: Polyline, waypoints: range, start: TikzMark, end: TikzMark) -> None:
        """Record the part of a polyline between two marks as a connector."""
        label = " ".join(filter(None, map(stroke.labels.get, waypoints[1:])))
        routing = "".join(stroke.bend(index).routing for index in waypoints[1:])
        course = _course(stroke, waypoints, start, end)
        ends, place = (self._key(start), self._key(end)), f"line {stroke.line}"
        self.lines.append(
            Connector(*ends, stroke.arrow, place, label, stroke.is_dashed, course, routing)
        )

    def _look_for_arrow(self, stroke: Polyline, mark_index: MarkIndex) -> None:
        """Set the stroke's arrow from any small shapes at its ends."""
        # Editors such as Mathcha draw each arrowhead as a shape of its own.
        stroke.arrow = Tips.of(
            mark_index.has_tip(stroke.waypoints[-1]), mark_index.has_tip(stroke.waypoints[0])
        )
        if stroke.arrow is not Tips.NONE:
            self.remark("A small shape at a line's end was read as its arrow ({}).", stroke.line)
        elif stroke.unknown_style:
            self.remark(
                "The text does not define some styles, so their lines have no arrow ({}). Include "
                "the definitions if they give one.",
                stroke.line,
                f"“{stroke.unknown_style:.30}”",
            )

    def _nodes_on(
        self, stroke: Polyline, mark_index: MarkIndex, ends: set[TikzMark | None]
    ) -> Iterator[tuple[int, TikzMark]]:
        """The nodes that a stroke meets, each with the index of its waypoint.

        A coordinate on the way is only a corner, unless it has a label or is among the `ends`.
        """
        previous: TikzMark | None = None
        for index, (point, mark) in enumerate(stroke.waypoints):
            is_end = index in (0, len(stroke.waypoints) - 1)
            if mark is None or mark.is_auxiliary:
                found = mark_index.node_near(point) if is_end else mark_index.node_at(point)
                if found and found is previous and index == 1 and stroke.bend(1) == Bend():
                    continue  # a short tick, not a loop
                # Between nodes that have a shape, a text at a corner labels the line.
                if not found and (is_end or not (previous and previous.looks_like_node)):
                    found = mark_index.text_at(point)
                    if any(
                        found is waypoint.mark
                        for waypoint in (stroke.waypoints[0], stroke.waypoints[-1])
                    ):
                        found = None  # a note that was placed relative to what it points at
                    elif found and not found.looks_like_node:
                        self._texts.add(found)
                if (
                    found
                    and found.looks_like_node
                    and rounded(point) not in map(rounded, (found.centre, found.at))
                ):
                    sentence = "Lines that end beside a node were joined to that node ({})."
                    self.remark(sentence, stroke.line)
                if found and found.drawn and mark and not found.name:  # a dot on a coordinate
                    found.name, found.label = mark.name, found.label or mark.label
                mark = found or (mark if mark and (mark in ends or mark.label) else None)
            if mark:
                previous = mark
                yield index, mark


def _course(
    stroke: Polyline, waypoints: range, start: TikzMark, end: TikzMark
) -> tuple[complex, ...]:
    """The points that a line passes from node to node, with stand-ins for unknown positions."""
    places = [stroke.waypoints[index] for index in waypoints]
    if not all(cmath.isfinite(waypoint.point) for waypoint in places):
        places = [Waypoint(3 * index) for index in range(len(waypoints))]
        places = places if (start.line, start.name) <= (end.line, end.name) else places[::-1]
    pieces = zip(waypoints[1:], pairwise(places), strict=True)
    points = [point for index, ends in pieces for point in stroke.bend(index).points(*ends)]
    if not all(map(cmath.isfinite, points)):
        points = [waypoint.point for waypoint in places]
    first, last = (
        mark.centre if cmath.isfinite(mark.centre) else waypoint.point
        for mark, waypoint in ((start, places[0]), (end, places[-1]))
    )
    return (first, *points, last)
