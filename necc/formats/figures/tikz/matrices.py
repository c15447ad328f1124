r"""Nodes in rows and columns: \matrix, and the commutative diagrams of tikz-cd."""

import re
from collections.abc import Iterator
from dataclasses import replace

from necc.formats.figures.tikz.arithmetic import length
from necc.formats.figures.tikz.edges import join
from necc.formats.figures.tikz.nodes import NodeText, place_node, read_node
from necc.formats.figures.tikz.paths import Path
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Scope
from necc.formats.figures.tikz.source import Budget, Source, split

_CELL = 0.7  # the size of a typical cell, in centimetres
_ARROW = r"\\(?:arrow|ar|[udlr]{1,2}ar)(?![A-Za-z])"
_TIPS = {"leftarrow": "<-", "Leftarrow": "<-", "leftrightarrow": "<->", "Leftrightarrow": "<->"}
_TIPS |= {"dash": "-", "no head": "-", "equal": "-", "phantom": "draw=none"}


def read_matrix(source: Source, outer: Scope, picture: TikzPicture) -> None:
    r"""What follows \matrix. The cells of a `matrix of nodes` are named m-1-1, m-1-2, …"""
    matrix, scope = read_node(source), outer.inner()
    values = dict(scope.apply(matrix.options))
    gaps = [(values.get(f"{side} sep") or "0").partition(",")[0] for side in ("column", "row")]
    width, height = (_CELL + length(gap, "pt") for gap in gaps)
    corner = outer.locate(matrix.at, outer) if matrix.at else outer.axes.origin
    name = matrix.name or values.get("name") or ""
    for row, column, cell in _cells(Source(matrix.text or "", matrix.line), scope.macros.budget):
        point = corner + complex((column - 1) * width, (1 - row) * height)
        local = replace(scope.inner(), drawn=False, unknown="")
        local.axes = local.axes._replace(origin=point)
        cell_name = f"{name}-{row}-{column}"
        if re.match(r"\\(?:node|coordinate|path|draw)\b", cell.peek(12)):
            while command := cell.take(r"\\(?:path|draw)?"):
                line = cell.line
                path = Path(replace(local.inner(), drawn=command == r"\draw"), picture)
                path.follow(Source(cell.until(";"), line))
                if path.first_node:
                    picture.named.setdefault(cell_name, path.first_node)
        elif cell.peek() or "nodes in empty cells" in values:
            own = cell.until("|") if cell.take(r"\|") else ""
            node = read_node(Source(f"{own}{{{cell.take('.*')}}}", cell.line))
            node.name = node.name or cell_name
            picture.named[cell_name] = place_node(node, local, picture, point)


def read_diagram(source: Source, scope: Scope, picture: TikzPicture) -> None:
    """The inside of a tikzcd environment."""
    arrows = []
    for row, column, cell in _cells(source, scope.macros.budget):
        text, start = "", cell.position
        while command := cell.skip_to(_ARROW):
            scope.macros.budget.spend()
            text += cell.text[start : cell.position - len(command)]
            line, options = cell.line, cell.options()
            # The older forms: \rar{label} and \arrow{r}{label}.
            steps = (cell.group() or "") if command in (r"\ar", r"\arrow") else command[1:-2]
            options += f",{steps}"
            while cell.peek() in ("[", "{"):
                scope.macros.budget.spend()
                cell.options()
                options += f',"{{{cell.group() or ""}}}"'
            arrows.append((row, column, options, line))
            start = cell.position
        if text := (text + cell.text[start:]).strip():
            node = NodeText(cell.line, "draw", f"{row}-{column}", text=text)
            place_node(node, scope, picture, complex(2 * column, -1.5 * row))
    for row, column, options, line in arrows:
        ends, others = {"from": "", "to": ""}, ["->"]
        for option in map(str.strip, split(options)):
            key, _, value = (part.strip() for part in option.partition("="))
            if key in ends or re.fullmatch("[udlr]++", option):
                ends[key if value else "to"] = value or option
            elif key in ("xshift", "yshift"):  # which move an arrow here, unlike in plain TikZ
                others.append(f"transform canvas={{{option}}}")
            else:
                others.append(_TIPS.get(option, option))
        tail, head = (picture.find(_target(row, column, end), line) for end in ends.values())
        join(tail, head, ",".join(others), scope, picture, line)


def _target(row: int, column: int, steps: str) -> str:
    """The name of the cell that steps such as “rrd” lead to."""
    if not re.fullmatch("[udlr]*+", steps):
        return steps
    down, right = steps.count("d") - steps.count("u"), steps.count("r") - steps.count("l")
    return f"{row + down}-{column + right}"


def _cells(source: Source, budget: Budget) -> Iterator[tuple[int, int, Source]]:
    """Each cell of a matrix as (row, column, its source), counting from 1."""
    line = source.line
    for row, cells in enumerate(split(source.text[source.position :], r"\\\\"), 1):
        for column, text in enumerate(split(cells, r"\\?&"), 1):
            budget.spend()
            cell = Source(text, line)
            cell.options()  # extra space after \\ or &
            yield row, column, cell
            line += text.count("\n")
