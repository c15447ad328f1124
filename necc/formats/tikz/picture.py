"""One picture, and which of its marks and strokes make up a graph."""

import cmath
from collections.abc import Iterator
from itertools import pairwise

from necc import limits
from necc.formats.content import Draft
from necc.formats.diagrams import Connector, Tips, add_lines
from necc.formats.messages import check_count
from necc.formats.tikz.marks import Finder, Polyline, TikzMark, spot
from necc.formats.tikz.source import Budget, NotUnderstood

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
        self._routes: set[object] = set()

    def add_mark(self, mark: TikzMark) -> TikzMark:
        earlier = self.named.get(mark.name)
        if earlier and not earlier.helper and abs(earlier.centre - mark.centre) < 0.01:
            earlier.label = earlier.label or mark.label  # drawn again, to highlight it
            return earlier
        self.marks.append(mark)
        if mark.name:
            self.named[mark.name] = mark
        check_count(len(self.marks) + len(self.strokes), _MOST_PARTS)
        return mark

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
        detail = " ".join(detail[:60].split())
        place = f"{detail} on line {line}" if detail else f"line {line}"
        self.remarks.setdefault(sentence, {})[place] = None

    def connect(self, budget: Budget) -> None:
        """Work out the `lines`: the pieces of the strokes that lead from one node to another."""
        finder = Finder(self.marks, self.tips)
        ends = {stroke.stops[index].mark for stroke in self.strokes for index in (0, -1)}
        for stroke in self.strokes:
            budget.spend()
            nodes = dict(self._nodes_on(stroke, finder, ends))
            if not {0, len(stroke.stops) - 1} <= nodes.keys():
                self.remark("Lines that do not join two nodes were left out ({}).", stroke.line)
            if len(nodes) > 1 and stroke.arrow is Tips.NONE:
                self._look_for_arrow(stroke, finder)
            if len(nodes) > 2 and stroke.arrow is not Tips.NONE:
                self.remark(
                    "An arrow that passes through several nodes was read as a channel for each "
                    "step ({}).",
                    stroke.line,
                )
            for first, last in pairwise(nodes):
                self._add_line(stroke, range(first, last + 1), nodes[first], nodes[last])
        for mark in self._nodes:
            caption = None if mark.label else finder.caption_of(mark)
            if caption and caption not in self._nodes:
                mark.label, caption.helper = caption.label, True

    def fill(self, draft: Draft) -> None:
        """Put the graph into `draft`, with a notice for all that is not plainly decoration."""
        shapes = {mark.round for mark in self._nodes if mark.drawn}
        taken = {spot(mark.centre) for mark in self._nodes} - {None}
        for mark in self.marks:
            if mark in self._nodes:
                self._add_node(mark, draft)
            elif mark.helper or spot(mark.centre) in taken:
                continue
            elif mark.name and mark.drawn and mark.round in shapes:
                self.remark("Nodes that no line touches were kept ({}).", mark.line, mark.name)
                self._add_node(mark, draft)
            elif mark.name or mark.drawn:
                self.remark("Shapes and texts that no line touches were left out ({}).", mark.line)
        add_lines(draft, self.lines)
        for sentence, places in self.remarks.items():
            for place in places:
                draft.remark(sentence, place)

    def _key(self, mark: TikzMark) -> str:
        return self._nodes.setdefault(mark, str(len(self._nodes)))

    def _add_node(self, mark: TikzMark, draft: Draft) -> None:
        if mark.helper:
            sentence = "Coordinates or labels that lines end in were read as nodes ({})."
            self.remark(sentence, mark.line, mark.name)
        if mark.label in ("...", "…", "⋯", "⋮", "⋱"):
            self.remark("Dots that a line ends in were read as one node ({}).", mark.line)
        if not cmath.isfinite(mark.centre):
            draft.note("necc could not work out where some nodes are ({}).", f"line {mark.line}")
        label = mark.label or mark.name or f"n{len(draft.labels) + 1}"
        values = {"label": label, "x": mark.centre.real, "y": -mark.centre.imag}
        draft.add_described_node(self._key(mark), values)

    def _add_line(self, stroke: Polyline, stops: range, start: TikzMark, end: TikzMark) -> None:
        label = " ".join(filter(None, map(stroke.labels.get, stops[1:])))
        line = Connector(
            self._key(start), self._key(end), stroke.arrow, f"line {stroke.line}", label
        )
        bends = "".join(stroke.bends.get(index, "") for index in stops[1:])
        ends = line.link[:2] if line.link.directed or bends else frozenset(line[:2])
        route = (ends, bends, frozenset(spot(stroke.stops[index].point) for index in stops))
        if route in self._routes:
            self.remark("A line drawn on top of another counts once ({}).", stroke.line)
        else:
            self._routes.add(route)
            self.lines.append(line)

    def _look_for_arrow(self, stroke: Polyline, finder: Finder) -> None:
        """Editors such as Mathcha draw each arrowhead as a shape of its own."""
        stroke.arrow = Tips.of(finder.has_tip(stroke.stops[-1]), finder.has_tip(stroke.stops[0]))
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
        self, stroke: Polyline, finder: Finder, ends: set[TikzMark | None]
    ) -> Iterator[tuple[int, TikzMark]]:
        """The nodes that a stroke meets, each with the index of its stop.

        A coordinate on the way is only a corner, unless it has a label or is among the `ends`.
        """
        previous: TikzMark | None = None
        for index, (point, mark) in enumerate(stroke.stops):
            is_end = index in (0, len(stroke.stops) - 1)
            if mark is None or mark.helper:
                found = finder.node_near(point) if is_end else finder.node_at(point)
                if found and found is previous and index == 1 and not stroke.bends.get(1):
                    continue  # a short tick, not a loop
                # Between nodes that have a shape, a text at a corner labels the line.
                if not found and (is_end or not (previous and previous.is_solid)):
                    found = finder.text_at(point)
                if found:
                    self._note_guess(found, point, stroke.line)
                if found and found.drawn and mark and not found.name:  # a dot on a coordinate
                    found.name, found.label = mark.name, found.label or mark.label
                mark = found or (mark if mark and (mark in ends or mark.label) else None)
            if mark:
                previous = mark
                yield index, mark

    def _note_guess(self, mark: TikzMark, point: complex, line: int) -> None:
        if not mark.is_solid:
            sentence = "Texts that lines end in were read as nodes ({})."
            self.remark(sentence, mark.line, f"“{mark.label:.30}”")
        elif spot(point) not in (spot(mark.centre), spot(mark.at)):
            self.remark("Lines that end beside a node were joined to that node ({}).", line)
