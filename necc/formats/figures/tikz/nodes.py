"""A TikZ node: its name, its text, its size and where it is put."""

import math
import re
from dataclasses import dataclass, replace

from necc.formats.figures.labels import tex_label, undefined_macros
from necc.formats.figures.tikz.arithmetic import length
from necc.formats.figures.tikz.coordinates import (
    anchor_offset,
    direction,
    locate,
    node_name,
    read_waypoint,
)
from necc.formats.figures.tikz.marks import NOWHERE, TikzMark
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Axes, Option, Scope
from necc.formats.figures.tikz.source import NotUnderstood, Source, split, unbraced

_PLACEMENT = re.compile(r"((?:(?:above|below|base|mid) ?)?(?:left|right)?)( of)?")
_ALONG = {"midway": 0.5, "near start": 0.25, "near end": 0.75, "at start": 0, "at end": 1}
_ALONG |= {"very near start": 0.125, "very near end": 0.875}
_LETTER = 0.17 + 0.22j  # the size of a typical letter, in centimetres
_PADDING = 0.117


@dataclass
class NodeText:
    """A node as it is written."""

    line: int
    options: str = ""
    name: str = ""
    at: str = ""
    text: str | None = None
    """None for a coordinate."""


def read_node(source: Source, is_coordinate: bool = False) -> NodeText:
    """What follows the word `node` or `coordinate`. Its parts may come in any order."""
    node, options = NodeText(source.line), []
    while True:
        options.append(source.options())
        if source.take("at"):
            node.at = source.group("(") or source.argument()
        elif source.peek() == "(" and not (is_coordinate and node.name):
            node.name = source.group("(") or ""
        elif is_coordinate:
            return replace(node, options=",".join(options))
        elif (text := source.group()) is not None:
            return replace(node, options=",".join(options), text=text)
        else:
            raise NotUnderstood("a node without its text in braces")


def place_node(
    node: NodeText, outer: Scope, picture: TikzPicture, here: complex, before: complex | None = None
) -> TikzMark:
    """Add the node at `here`. An option such as `midway` puts it on the way from `before`."""
    scope = replace(outer.inner(), axes=Axes(), drawn=False, unknown="")
    styles = [f"every {'coordinate' if node.text is None else 'node'}", node.options]
    options = scope.apply(",".join(styles))
    values = {key: value for key, value in dict(options).items() if value != "none"}
    is_coordinate = node.text is None or "coordinate" in values
    name = node_name(node.name or values.get("name") or "", outer)
    text = tex_label(node.text or "")
    mark = TikzMark(name, node.line, label=text, is_auxiliary=is_coordinate, at=here)
    if _is_text_hidden(node.text or "", scope, values):
        mark.label, mark.hidden_label = "", text
    mark.label = mark.label or _outer_label(values)
    mark.undefined_macro = next(iter(undefined_macros(node.text or "")), "")
    if not is_coordinate:
        _measure(mark, text, scope, values)
    along = length(values.get("pos") or "")
    along = next((_ALONG[key] for key in values if key in _ALONG), along)
    if before is not None and not math.isnan(along):
        mark.at, mark.is_auxiliary = before + along * (here - before), True
    if at := node.at or values.get("at"):
        mark.at = locate(at, outer, picture)
    if "fit" in values or "on chain" in values:
        mark.at = NOWHERE
    if "join" in values or "append after command" in values:
        picture.remark("Lines that an option of a node adds were left out ({}).", node.line)
    mark.centre = _centre(mark, options, scope, outer, picture) + scope.axes.origin
    mark.drawn = mark.drawn and "fit" not in values
    mark = picture.add_mark(mark)
    if alias := values.get("alias"):
        picture.named[node_name(alias, outer)] = mark
    return mark


def _is_text_hidden(text: str, scope: Scope, values: dict[str, str | None]) -> bool:
    """Whether it is transparent, or has the colour of the filling, as in a dot with some text."""
    if length(scope.values.get("text opacity", "1")) == 0:
        return True
    if "fill" not in values or "color" in text or scope.values.keys() & {"fill opacity", "opacity"}:
        return False
    return (values["fill"] or scope.values.get("ink", "black")) == scope.values.get("text", "black")


def _outer_label(values: dict[str, str | None]) -> str:
    """The text beside a node, from label=above:$s$ or from "$s$"."""
    if label := values.get("label"):
        source = Source(label)
        source.options()
        return tex_label(split(label[source.position :], ":")[-1])
    return quoted_label(list(values))


def quoted_label(keys: list[str]) -> str:
    """The label that options in the quotes library's notation give."""
    quotes = (re.match(r'"(.*)"', key) for key in keys)
    return " ".join(tex_label(quote[1]) for quote in quotes if quote)


def _measure(mark: TikzMark, text: str, scope: Scope, values: dict[str, str | None]) -> None:
    """Estimate the size, which relative placement depends on."""
    mark.round = "circle" in values
    # A style that the text does not define most likely gives the node a shape.
    mark.drawn = scope.drawn or bool(scope.unknown) or values.get("fill", "white") != "white"
    padding = scope.length("inner sep", _PADDING)
    width = len(text) * _LETTER.real / 2 + padding
    height = (_LETTER.imag / 2 if text else 0) + padding
    if mark.round:
        width = height = math.hypot(width, height)
    least = scope.length("minimum size", 0)
    width = max(width, scope.length("minimum width", least) / 2)
    height = max(height, scope.length("minimum height", least) / 2)
    mark.size = max(width, height) * (1 + 1j) if mark.round else complex(width, height)


def _centre(
    mark: TikzMark, options: list[Option], scope: Scope, outer: Scope, picture: TikzPicture
) -> complex:
    """Follow `anchor`, `above=2pt`, `above of=a` and the positioning library's `above=of a`."""
    anchor, shift = "", 0j
    distance = scope.values.get("node distance", "1cm and 1cm")
    for key, value in options:
        placement = _PLACEMENT.fullmatch(key)
        if key == "anchor":
            anchor = value or ""
        if not placement or not (way := direction(placement[1])):
            continue
        if placement[2]:
            mark.at, anchor = locate(value or "", outer, picture), ""
            shift += way / abs(way) * length(distance.partition("and")[0], "pt")
            continue
        gap, *other = re.split(r"of(?=\s|\Z)", value or "", maxsplit=1)
        anchor = _opposite(way)
        if other:
            mark.at, reference = read_waypoint(unbraced(other[0]).strip("()"), outer, picture)
            if scope.values.get("on grid") == "true":
                anchor = ""
            elif reference and "." not in other[0]:
                shift += anchor_offset(reference, placement[1])
        shift += _gap(gap.strip() or (distance if other else "0"), way, outer, bool(other))
    return mark.at + shift - anchor_offset(mark, anchor)


def _gap(text: str, way: complex, scope: Scope, is_relative: bool) -> complex:
    """The step for a distance such as “1cm”, or “1cm and 2cm” with the vertical one first."""
    high, both, wide = text.partition("and")
    if not both and not is_relative:
        return way / abs(way) * length(text, "pt")
    step = scope.step(wide or high, high)
    return complex(way.real * step.real, way.imag * step.imag) / (1 if both else abs(way))


def _opposite(way: complex) -> str:
    """The anchor that faces against a direction, such as "south" for up."""
    sides = ("north", "south", "east", "west")
    return " ".join(side for side in sides if (way * direction(side).conjugate()).real < 0)
