r"""One path, as \draw, \path, \node and their kin write it."""

from dataclasses import replace

from necc.formats.tikz.arithmetic import length
from necc.formats.tikz.coordinates import direction, read_stop
from necc.formats.tikz.edges import LARGEST_NODE, add_shape, add_stroke, bend_of, edge_label
from necc.formats.tikz.graphs import read_graph
from necc.formats.tikz.marks import NOWHERE, Polyline, Stop, TikzMark
from necc.formats.tikz.nodes import NodeText, place_node, read_node
from necc.formats.tikz.picture import TikzPicture
from necc.formats.tikz.scope import Option, Scope, turn
from necc.formats.tikz.source import NotUnderstood, Source

_OPERATION = (
    r"--|-\||\|-|\.\.|edge\s++from\s++parent|to|edge|node|coordinate|child|graph|circle|ellipse"
    r"|rectangle|grid|arc|let|[{}]"
)


class Path:
    """Follows a path, and adds its nodes and strokes to the picture."""

    def __init__(self, scope: Scope, picture: TikzPicture, here: Stop | None = None) -> None:
        self.scope, self.picture = scope, picture
        self.here = here or Stop(scope.frame.origin)
        self._base = self.here.point  # what + and ++ count from
        self._first = self.here
        self._inherited_style = scope.unknown
        self._latest_node: TikzMark | None = None
        self._strokes: list[Polyline] = []
        self._open: Polyline | None = None
        self._labelled: Polyline | None = None  # the one that a `node[midway]` would belong to
        self.level = 0
        """How deep in a tree of `child` operations this path is."""
        self.first_node: TikzMark | None = None
        self.parent_edge = ""
        """The options and nodes that follow `edge from parent`."""

    def follow(self, source: Source) -> None:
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
        """A style that the text does not define most likely draws the path."""
        has_own_style = self.scope.unknown != self._inherited_style
        return self.scope.drawn or (has_own_style and self.scope.values.get("colour") != "none")

    def _step(self, source: Source) -> None:
        line = source.line
        if source.peek() == "[":
            self.scope.apply(source.options())
            return
        if source.peek() in "(+":
            self.here = self._first = self._stop(source, named=self._is_drawn)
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
                source.options()
                while source.take("node"):
                    read_node(source)
                self.here, self._open = self._stop(source, named=False), None
            case "arc":
                if not source.options():
                    source.group("(")
                self._extend(Stop(NOWHERE), line)
            case "let":
                source.skip_to(r"\bin\b")
            case "{" | "}":
                pass
            case "":
                raise NotUnderstood(f"“{source.peek(20).splitlines()[0].strip()}”")
            case _:
                self.parent_edge = source.take(r".*")

    def _stop(self, source: Source, named: bool = True) -> Stop:
        """The coordinate that comes next. If `named`, a name that is unknown makes a node."""
        if source.take("cycle"):
            return self._first
        relative, line = source.take(r"\+\s*+\+|\+"), source.line
        if (text := source.group("(")) is None:
            found = source.peek(20)
            raise NotUnderstood(f"“{found}”" if found else "a line without an end")
        is_name = named or source.peek(4) == "edge"
        stop = read_stop(text, self.scope, self.picture, line if is_name else 0)
        if relative:
            stop = Stop(self._base + stop.point - self.scope.frame.origin)
        if relative != "+":
            self._base = stop.point
        return stop

    def _line_to(self, source: Source, operation: str, line: int) -> None:
        scope, bend = self.scope.inner(), "" if operation in ("--", "to") else operation
        if operation == ".." and source.take("controls"):
            bend = source.take(r".*?\.\.")
        options = scope.apply(("every to," if operation == "to" else "") + source.options())
        nodes = self._edge_nodes(source, scope, options)
        stroke = self._extend(self.here if source.take(r"\(\s*+\)") else self._stop(source), line)
        self._describe(stroke, options, nodes, scope, bend)
        if scope.direction is not self.scope.direction:
            stroke.arrow = scope.direction
        stroke.unknown_style = scope.unknown

    def _extend(self, stop: Stop, line: int) -> Polyline:
        if self._open is None:
            self._open = Polyline([self.here], line)
            self._strokes.append(self._open)
        self._open.stops.append(stop)
        self.here, self._latest_node, self._labelled = stop, None, self._open
        return self._open

    def _edge(self, source: Source, line: int) -> None:
        """An edge is a path of its own, so the next one begins at the same node."""
        scope = replace(self.scope.inner(), drawn=True)
        source.take(r"<[^<>]*+>")  # a Beamer overlay
        options = scope.apply("every edge," + source.options())
        nodes = self._edge_nodes(source, scope, options)
        node, base = self._latest_node, self._base
        start = Stop(node.centre, node) if node and node.name else self.here
        end = start if source.take(r"\(\s*+\)") else self._stop(source)
        stroke, self._base = Polyline([start, end], line), base
        self._describe(stroke, options, nodes, scope)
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
        bend: str = "",
    ) -> None:
        """Give the stroke's last piece its labels and its shape."""
        start, end = (stop.point for stop in stroke.stops[-2:])
        texts = [edge_label(options)]
        for node in nodes:
            node.options = "midway," + node.options
            texts.append(place_node(node, scope, self.picture, end, start).label)
        index = len(stroke.stops) - 1
        stroke.labels[index] = " ".join(filter(None, texts))
        stroke.bends[index] = bend + bend_of(options) + scope.values.get("transform canvas", "")

    def _node(self, node: NodeText) -> None:
        stroke = self._labelled
        before = stroke.stops[-2].point if stroke else None
        mark = place_node(node, self.scope, self.picture, self.here.point, before)
        if stroke and mark.helper and node.text is not None:
            index = len(stroke.stops) - 1
            stroke.labels[index] = f"{stroke.labels.get(index, '')} {mark.label}".strip()
        self._latest_node = mark
        self.first_node = self.first_node or mark

    def _circle(self, source: Source, line: int) -> None:
        scope = self.scope.inner()
        scope.apply(source.options())
        sizes = None if source.peek() != "(" or "radius" in scope.values else source.group("(")
        wide = (sizes or scope.values.get("radius", "")).partition("and")[0]
        radius = abs(scope.frame.vector(scope.step(wide, "0")))
        if radius <= LARGEST_NODE and (self.here.mark is None or self.here.mark.helper):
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
            child = Path(scope, self.picture, Stop(parent.centre + scope.frame.vector(step)))
            child.level = self.level + 1
            with scope.macros.budget.inside(body):
                child.follow(Source(body, line))
            if child.first_node is None:
                raise NotUnderstood("a child without a node")
            ends = [Stop(mark.centre, mark) for mark in (parent, child.first_node)]
            rest, scope.drawn = Source(child.parent_edge, line), True
            edge_options = scope.apply("edge from parent," + rest.options())
            stroke = Polyline(ends, line)
            nodes = self._edge_nodes(rest, scope, edge_options)
            self._describe(stroke, edge_options, nodes, scope)
            if scope.drawn:
                add_stroke(stroke, scope, self.picture)
