r"""One path, as \draw, \path, \node and their kin write it."""

import cmath
import re
from dataclasses import replace

from necc.formats.figures.tikz.arithmetic import length
from necc.formats.figures.tikz.coordinates import direction, locate, read_waypoint
from necc.formats.figures.tikz.edges import LARGEST_NODE, add_shape, add_stroke, edge_label
from necc.formats.figures.tikz.graphs import read_graph
from necc.formats.figures.tikz.marks import NOWHERE, Bend, Polyline, TikzMark, Waypoint
from necc.formats.figures.tikz.nodes import NodeText, place_node, read_node
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Option, Scope, turn
from necc.formats.figures.tikz.source import NotUnderstood, Source

_OPERATION = (
    r"--|-\||\|-|\.\.|edge\s++from\s++parent|to|edge|node|coordinate|child|graph|circle|ellipse"
    r"|rectangle|grid|arc|let|[{}]"
)


class Path:
    """Follows a path, and adds its nodes and strokes to the picture."""

    def __init__(self, scope: Scope, picture: TikzPicture, here: Waypoint | None = None) -> None:
        self.scope, self.picture = scope, picture
        self.here = here or Waypoint(scope.axes.origin)
        self._base = self.here.point  # what + and ++ count from
        self._first = self.here
        self._inherited_style = scope.unknown
        self._latest_node: TikzMark | None = None
        self._strokes: list[Polyline] = []
        self._open: Polyline | None = None
        self._labelled: Polyline | None = None  # the one that a `node[midway]` would belong to
        self._box: tuple[TikzMark, complex] | None = None  # or else this, with its first corner
        self.level = 0
        """How deep in a tree of `child` operations this path is."""
        self.first_node: TikzMark | None = None
        self.parent_edge = ""
        """The options and nodes that follow `edge from parent`."""

    def follow(self, source: Source) -> None:
        """Read the whole path, and add its shapes and drawn lines to the picture."""
        try:
            while source.peek():
                self.scope.macros.budget.spend()
                self._step(source)
        finally:
            # Options hold for the whole path, wherever they stand in it.
            for stroke in self._strokes:
                if not add_shape(stroke, self.picture) and self._is_drawn:
                    add_stroke(stroke, self.scope, self.picture)
                    if not self.scope.drawn:
                        sentence = "A style that the text does not define was taken to draw ({})."
                        self.picture.remark(sentence, stroke.line, f"“{self.scope.unknown:.30}”")

    @property
    def _is_drawn(self) -> bool:
        """Whether the path is drawn. A style that the text does not define is taken to draw."""
        has_own_style = self.scope.unknown != self._inherited_style
        return self.scope.drawn or (has_own_style and self.scope.values.get("colour") != "none")

    def _step(self, source: Source) -> None:
        """Read the path's next part: options, a coordinate or an operation."""
        line = source.line
        if source.peek() == "[":
            self.scope.apply(source.options())
            return
        if source.peek() in "(+":
            self.here = self._first = self._waypoint(source, named=self._is_drawn)
            self._open = self._latest_node = None
            return
        match operation := source.take(_OPERATION):
            case "--" | "-|" | "|-" | ".." | "to":
                self._line_to(source, operation, line)
            case "edge":
                self._edge(source, line)
            case "node" | "coordinate":
                self._node(read_node(source, operation == "coordinate"))
            case "child":
                self._children(source)
            case "graph":
                read_graph(source, self.scope.inner(), self.picture)
            case "circle" | "ellipse":
                self._circle(source, line)
            case "rectangle" | "grid":
                self._rectangle(source, line, is_grid=operation == "grid")
            case "arc":
                if not source.options():
                    source.group("(")
                self._extend(Waypoint(NOWHERE), line)
            case "let":
                source.skip_to(r"\bin\b")
            case "{" | "}":
                pass
            case "":
                raise NotUnderstood(f"“{source.peek(20).splitlines()[0].strip()}”")
            case _:
                self.parent_edge = source.take(r".*")

    def _waypoint(self, source: Source, named: bool = True) -> Waypoint:
        """The coordinate that comes next. If `named`, a name that is unknown makes a node."""
        if source.take("cycle"):
            return self._first
        relative, line = source.take(r"\+\s*+\+|\+"), source.line
        if (text := source.group("(")) is None:
            found = source.peek(20)
            raise NotUnderstood(f"“{found}”" if found else "a line without an end")
        is_name = named or source.peek(4) == "edge"
        waypoint = read_waypoint(text, self.scope, self.picture, line if is_name else 0)
        if relative:
            waypoint = Waypoint(self._base + waypoint.point - self.scope.axes.origin)
        if relative != "+":
            self._base = waypoint.point
        return waypoint

    def _line_to(self, source: Source, operation: str, line: int) -> None:
        """Read a segment (--, -|, |-, .. or to) with its options, labels and end point."""
        scope, start = self.scope.inner(), self.here.point
        controls = source.take(r".*?\.\.") if operation == ".." and source.take("controls") else ""
        options = scope.apply(("every to," if operation == "to" else "") + source.options())
        nodes = self._edge_nodes(source, scope, options)
        stroke = self._extend(
            self.here if source.take(r"\(\s*+\)") else self._waypoint(source), line
        )
        bend, end = scope.bend(is_straight=operation != "to"), self.here.point
        if controls:
            bend = self._through(bend, controls[:-2], start, end)
        elif operation in ("-|", "|-"):
            first, second = (end, start) if operation == "-|" else (start, end)
            bend = bend._replace(controls=(complex(first.real, second.imag),) * 2)
        self._describe(stroke, options, nodes, scope, bend)
        stroke.is_dashed |= scope.is_dashed
        if scope.direction is not self.scope.direction:
            stroke.arrow = scope.direction
        stroke.unknown_style = scope.unknown

    def _through(self, bend: Bend, controls: str, start: complex, end: complex) -> Bend:
        """With the control points in “(1, 2) and +(0, 1)”. A relative one counts from its end."""
        texts = re.split(r"(?<=\))\s*+and", controls)
        first, second = (
            locate(text.strip().lstrip("+ "), self.scope, self.picture)
            + (base - self.scope.axes.origin if text.strip().startswith("+") else 0)
            for text, base in ((texts[0], start), (texts[-1], end if texts[1:] else start))
        )
        is_known = cmath.isfinite(first + second)
        return bend._replace(
            controls=(first, second), routing=bend.routing if is_known else controls
        )

    def _rectangle(self, source: Source, line: int, is_grid: bool) -> None:
        """Read a rectangle or a grid, and add a small rectangle as a possible node."""
        source.options()
        corner, nodes = self.here.point, []
        while source.take("node"):
            nodes.append(read_node(source))
        self.here, self._open = self._waypoint(source, named=False), None
        centre, diagonal = (corner + self.here.point) / 2, self.here.point - corner
        size = complex(abs(diagonal.real), abs(diagonal.imag)) / 2
        is_node = size.real <= 2 * LARGEST_NODE and size.imag <= LARGEST_NODE
        if is_grid or not (is_node and self.scope.drawn) or self.scope.is_dashed:
            return
        box = self.picture.add_mark(TikzMark("", line, centre, size=size, drawn=True, at=centre))
        self._labelled, self._box = None, (box, corner)
        for node in nodes:
            self._node(replace(node, options="midway," + node.options))

    def _extend(self, waypoint: Waypoint, line: int) -> Polyline:
        """Continue the open polyline to the waypoint, starting one if none is open."""
        if self._open is None:
            self._open = Polyline([self.here], line)
            self._strokes.append(self._open)
        self._open.waypoints.append(waypoint)
        self.here, self._latest_node, self._labelled = waypoint, None, self._open
        return self._open

    def _edge(self, source: Source, line: int) -> None:
        """Read an `edge` operation. The current point stays, so the next edge starts there too."""
        scope = replace(self.scope.inner(), drawn=True)
        source.take(r"<[^<>]*+>")  # a Beamer overlay
        options = scope.apply("every edge," + source.options())
        nodes = self._edge_nodes(source, scope, options)
        node, base = self._latest_node, self._base
        start = Waypoint(node.centre, node) if node and node.name else self.here
        end = start if source.take(r"\(\s*+\)") else self._waypoint(source)
        stroke, self._base = Polyline([start, end], line), base
        self._describe(stroke, options, nodes, scope, scope.bend())
        if scope.drawn:
            add_stroke(stroke, scope, self.picture)

    def _edge_nodes(self, source: Source, scope: Scope, options: list[Option]) -> list[NodeText]:
        """The nodes between an operation and its target. More options may stand among them."""
        nodes = []
        while word := source.take("node|coordinate"):
            nodes.append(read_node(source, word == "coordinate"))
            options += scope.apply(source.options())
        return nodes

    def _describe(
        self,
        stroke: Polyline,
        options: list[Option],
        nodes: list[NodeText],
        scope: Scope,
        bend: Bend,
    ) -> None:
        """Give the stroke's last piece its labels and its shape."""
        start, end = (waypoint.point for waypoint in stroke.waypoints[-2:])
        texts = [edge_label(options)]
        for node in nodes:
            node.options = "midway," + node.options
            texts.append(place_node(node, scope, self.picture, end, start).label)
        index = len(stroke.waypoints) - 1
        stroke.labels[index] = " ".join(filter(None, texts))
        stroke.bends[index] = bend

    def _node(self, node: NodeText) -> None:
        """Place a node on the path. A mere label also labels the latest segment or box."""
        stroke = self._labelled
        box, corner = self._box or (None, None)
        before = stroke.waypoints[-2].point if stroke else corner
        mark = place_node(node, self.scope, self.picture, self.here.point, before)
        if stroke and mark.is_auxiliary and node.text is not None:
            index = len(stroke.waypoints) - 1
            stroke.labels[index] = f"{stroke.labels.get(index, '')} {mark.label}".strip()
        elif box and mark.is_auxiliary and node.text is not None:
            box.label = box.label or mark.label
            if mark.name:  # a line to the text is a line to the box
                box.name, self.picture.named[mark.name] = mark.name, box
        self._latest_node = mark
        self.first_node = self.first_node or mark

    def _circle(self, source: Source, line: int) -> None:
        """Read a circle or an ellipse, and add it as a possible node if it is small enough."""
        scope = self.scope.inner()
        scope.apply(source.options())
        sizes = None if source.peek() != "(" or "radius" in scope.values else source.group("(")
        wide = (sizes or scope.values.get("radius", "")).partition("and")[0]
        radius = abs(scope.axes.vector(scope.step(wide, "0")))
        if radius <= LARGEST_NODE and (self.here.mark is None or not self.here.mark.drawn):
            point = self.here.point
            dot = TikzMark(
                "", line, point, size=radius * (1 + 1j), round=True, drawn=True, at=point
            )
            self.picture.add_mark(dot)

    def _children(self, source: Source) -> None:
        """The children of a tree's node, spread out as TikZ does it."""
        parent = self._latest_node
        children: list[tuple[str, int, str]] = []
        if parent is None:
            raise NotUnderstood("a child without a parent node")
        while not children or source.take("child"):
            children.append((source.options(), source.line, source.group() or ""))
        for number, (options, line, body) in enumerate(children):
            scope = self.scope.inner()
            if ("missing", None) in scope.apply(f"level {self.level + 1},{options}"):
                continue
            grow = scope.values.get("grow", "down")
            way = direction(grow) or turn(length(grow))
            sideways = (number - (len(children) - 1) / 2) * scope.length("sibling distance", 1.5)
            step = way * complex(scope.length("level distance", 1.5), sideways)
            child = Path(scope, self.picture, Waypoint(parent.centre + scope.axes.vector(step)))
            child.level = self.level + 1
            with scope.macros.budget.inside(body):
                child.follow(Source(body, line))
            if child.first_node is None:
                raise NotUnderstood("a child without a node")
            ends = [Waypoint(mark.centre, mark) for mark in (parent, child.first_node)]
            rest, scope.drawn = Source(child.parent_edge, line), True
            edge_options = scope.apply("edge from parent," + rest.options())
            stroke = Polyline(ends, line)
            nodes = self._edge_nodes(rest, scope, edge_options)
            self._describe(stroke, edge_options, nodes, scope, scope.bend())
            if scope.drawn:
                add_stroke(stroke, scope, self.picture)
