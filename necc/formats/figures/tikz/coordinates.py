"""TikZ's ways of giving a point: (1, 2), (30:1), (a), (a.north), (a |- b) and ($(a)!0.5!(b)$)."""

import re
from dataclasses import replace

from necc.formats.figures.tikz.arithmetic import length
from necc.formats.figures.tikz.marks import NOWHERE, TikzMark, Waypoint
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Axes, Scope, turn
from necc.formats.figures.tikz.source import NotUnderstood, Source, split, unbraced

_SIDES = {"north": 1j, "south": -1j, "east": 1, "west": -1}
_SIDES |= {"above": 1j, "below": -1j, "right": 1, "left": -1, "up": 1j, "down": -1j}


def direction(words: str) -> complex:
    """The step that “north east” or “below” stands for. It is 0 for other words."""
    return sum(_SIDES.get(word, 0) for word in words.split())


def anchor_offset(mark: TikzMark, anchor: str) -> complex:
    """From the centre of a node to one of its anchors."""
    way = direction(anchor)
    if re.fullmatch(r"[-\d. ]++", anchor):
        way = turn(length(anchor))
        way /= max(abs(way.real), abs(way.imag))
    if way and mark.round:
        way /= abs(way)
    return complex(way.real * mark.size.real, way.imag * mark.size.imag)


def node_name(text: str, scope: Scope) -> str:
    """A node's name as TikZ stores it, with the scope's name prefix."""
    name = " ".join(text.replace("{", "").replace("}", "").split())
    return scope.values.get("name prefix", "") + name if name else ""


def locate(text: str, scope: Scope, picture: TikzPicture) -> complex:
    """The point of a coordinate, with or without its brackets, or else NOWHERE."""
    try:
        inner = Source(unbraced(text)).group("(")
        return read_waypoint(text if inner is None else inner, scope, picture).point
    except NotUnderstood:
        return NOWHERE


def read_waypoint(text: str, scope: Scope, picture: TikzPicture, line: int = 0) -> Waypoint:
    """What stands between a coordinate's brackets. With a `line`, an unknown name makes a node."""
    with scope.macros.budget.inside(""):
        source = Source(text)
        if options := source.options():
            moved = replace(scope.inner(), axes=Axes())
            moved.apply(options)
            point, mark = read_waypoint(text[source.position :], scope, picture, line)
            return Waypoint(point + scope.axes.vector(moved.axes.origin), mark)
        text = unbraced(text)
        if mark := _named_mark(text, scope, picture):
            return Waypoint(mark.centre, mark)
        if text.startswith("$"):
            return Waypoint(_calculated(Source(text.strip("$")), scope, picture))
        for crossing, order in ((r"\|-", 1), (r"-\|", -1)):
            if len(parts := split(text, crossing, "()")) == 2:
                across, along = (locate(part, scope, picture) for part in parts[::order])
                return Waypoint(complex(across.real, along.imag))
        if "cs:" in text or text.startswith(("current ", "intersection ")):
            return Waypoint(NOWHERE)
        if len(parts := split(text, ",", "()")) > 1:
            return Waypoint(scope.axes.point(scope.step(*parts)) if len(parts) == 2 else NOWHERE)
        if len(parts := split(text, ":", "()")) == 2:
            way = direction(parts[0])
            way = way / abs(way) if way else turn(length(parts[0]))
            wide, _, high = parts[1].partition(" and ")
            step = way.real * scope.step(wide, "0") + way.imag * scope.step("0", high or wide)
            return Waypoint(scope.axes.point(step))
        name, _, anchor = text.partition(".")
        if mark := _named_mark(name, scope, picture):
            return Waypoint(mark.centre + anchor_offset(mark, anchor), mark)
        if line and (name := node_name(name, scope)):
            if "\\" in name or "?" in name:
                raise NotUnderstood(f"“({text:.30})”")
            return Waypoint(NOWHERE, picture.find(name, line))
        return Waypoint(NOWHERE)


def _named_mark(text: str, scope: Scope, picture: TikzPicture) -> TikzMark | None:
    return picture.named.get(node_name(text, scope)) or picture.named.get(text.strip())


def _calculated(source: Source, scope: Scope, picture: TikzPicture) -> complex:
    """A sum of coordinates with factors and partway modifiers, as the calc library writes it."""
    origin, total = scope.axes.origin, 0j
    while source.peek():
        scope.macros.budget.spend()
        sign = -1 if source.take(r"[-+]") == "-" else 1
        factor = source.take(r"[^(]*+").strip().removesuffix("*") or "1"
        if (first := source.group("(")) is None:
            return NOWHERE
        point = read_waypoint(first, scope, picture).point
        while source.take("!"):
            amount = source.until("!")
            angle = source.take(r"[^(:]*+:").removesuffix(":") or "0"
            way = read_waypoint(source.group("(") or "", scope, picture).point - point
            if re.search(r"[a-z]\s*+$", amount) and way:  # a distance, not a share
                way /= abs(way)
            point += way * turn(length(angle)) * length(amount)
        total += sign * length(factor) * (point - origin)
    return origin + total
