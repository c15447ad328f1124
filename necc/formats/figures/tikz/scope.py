"""Options and styles, and what they set: arrow tips, visibility and the coordinate system."""

from __future__ import annotations

import cmath
import math
import re
from collections import ChainMap
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from necc.formats.figures.diagrams import Tips
from necc.formats.figures.tikz.arithmetic import has_unit, length
from necc.formats.figures.tikz.macros import Macros
from necc.formats.figures.tikz.marks import Bend
from necc.formats.figures.tikz.source import Source, split, unbraced

# The styles of TikZ's own libraries that bear on the graph.
_STYLES = {
    "state": "draw, circle, minimum size=2.5em, every state",
    "place": "draw, circle, minimum size=5ex, every place",
    "transition": "draw, minimum size=4mm, every transition",
    "pre": "<-",
    "post": "->",
    "pre and post": "<->",
    "nodes": "every node/.append style={#1}",
    "style": "#1",
    "arrows": "#1",
    "shape": "#1",
    "postaction": "#1",
}
# The options whose values hold for everything inside a scope or a path.
_INHERITED = re.compile(
    r"node distance|on grid|minimum (?:size|width|height)|inner sep|radius|name prefix"
    r"|decorat(?:e|ion)|(?:level|sibling) distance|grow'?|transform canvas|double"
    r"|(?:draw |fill |text )?opacity|text|looseness|relative|bend angle"
)
_ROUTING = re.compile(
    r"loop.*|controls|curve|to path|shift (?:left|right)|(?:in |out )?(?:min |max )?distance"
    r"|(?:in|out) (?:looseness|control)"
)
_DASHES = re.compile(r"(?:densely |loosely )?(?:dashed|dotted|dash ?dot.*)|dash(?: pattern)?")
_WAVY = re.compile(r"snake|zigzag|coil|saw|bumps")
_COLOURS = (
    "red|green|blue|cyan|magenta|yellow|black|(?:dark|light)?gray|white|brown|lime|olive|orange|pink"
    "|purple|teal|violet|.*!.*"
)
_POINTED_TIP = re.compile(
    r"[<>]|latex|stealth|\bto\b|triangle|angle|barb|imp?lies|rightarrow|kite|\b(?:left|right) to",
    re.IGNORECASE,
)
_BLUNT_TIP = re.compile(
    r"(?:[\s{}|*o()\[\].]|bar|circle|square|bracket|diamond|ellipse|rays|hooks?|open|cap|round)*+",
    re.IGNORECASE,
)
# Options without a value that are known to give no arrow tip: colours, widths, dashes and so on.
_PLAIN_OPTION = re.compile(
    _COLOURS
    + r"""|(?:(?:very|ultra|densely|loosely)\ )?(?:thick|thin|semithick|dashed|dotted|dash\ ?dot.*)
    |draw|fill|double|auto|swap|sloped|smooth|decorate|overlay|help\ lines
    |(?:rounded|sharp)\ corners|(?:bend|loop|above|below|left|right|near|very\ near|at|every)\b.*
    |solid|midway|relative|circle|rectangle|on\ grid|transform\ shape|remember\ picture|baseline
    |on\ background\ layer|clip|use\ as\ bounding\ box|even\ odd\ rule|none
    |".*|'|(?:Edge|Vertex)Style|level\ .*|edge\ from\ parent""",
    re.VERBOSE | re.DOTALL,
)

Option = tuple[str, str | None]
"""A key, and its value if it has one."""


class Axes(NamedTuple):
    """A coordinate system. Points are complex numbers, in centimetres, with y growing upwards."""

    origin: complex = 0
    right: complex = 1
    up: complex = 1j

    def vector(self, step: complex) -> complex:
        """A step in these axes, as a step on the page."""
        return step.real * self.right + step.imag * self.up

    def point(self, place: complex) -> complex:
        """A point in these axes, as a point on the page."""
        return self.origin + self.vector(place)


def turn(degrees: float) -> complex:
    """The unit vector at an angle."""
    return cmath.rect(1, math.radians(degrees % 360))


@dataclass
class Scope:
    """All that is in force at one place in a document."""

    macros: Macros
    locate: Callable[[str, Scope], complex]
    """Finds the point of a coordinate, such as that in shift={(a)}."""
    styles: ChainMap[str, str] = field(default_factory=lambda: ChainMap(dict(_STYLES)))
    values: dict[str, str] = field(default_factory=dict)
    axes: Axes = field(default_factory=Axes)
    units: Axes = field(default_factory=Axes)
    """The vectors that x= and y= set, for coordinates without a unit."""
    arrow: Tips = Tips.NONE
    drawn: bool = False
    unknown: str = ""
    """An option that may be a style which the text does not define."""

    def inner(self) -> Scope:
        """A scope inside this one, whose settings end with it."""
        styles, values = self.styles.new_child(), dict(self.values)
        return replace(self, macros=self.macros.inner(), styles=styles, values=values)

    def apply(self, text: str) -> list[Option]:
        """Put the options in force, and return them with every style written out."""
        options = []
        for item in filter(str.strip, split(self.macros.expand(text), brackets="[]")):
            self.macros.budget.spend()
            name, *rest = [item] if item.lstrip()[0] == '"' else split(item, "=", "[]")
            key = " ".join(name.split()).removeprefix("/tikz/")
            value = unbraced("=".join(rest)) if rest else None
            if "/." in key:
                style, _, handler = key.partition("/.")
                self.define(style, handler, value or "")
            elif key in self.styles:
                argument = self.styles.get(f"{key}/.default", "") if value is None else value
                arguments = _arguments(argument) if "#2" in self.styles[key] else [argument]
                body = self.macros.filled(self.styles[key], arguments)
                with self.macros.budget.inside(body):
                    options += self.apply(body)
            else:
                options.append((key, value))
                self._set(key, value)
        return options

    def define(self, name: str, handler: str, body: str) -> None:
        """Follow a definition such as name/.style={body}."""
        name, handler = name.strip(), handler.strip()
        if handler in ("style args", "style n args"):
            source = Source(body)
            source.argument()
            body = source.argument()
        if handler.startswith(("append style", "prefix style")):
            parts = [self.styles.get(name, ""), body]
            self.styles[name] = ",".join(parts if handler[0] == "a" else parts[::-1])
            self.macros.budget.spend(len(self.styles[name]))
        elif handler.startswith(("style", "estyle")):
            self.styles[name] = body
        elif handler == "default":
            self.styles[f"{name}/.default"] = body

    def length(self, key: str, default: float) -> float:
        """The value of an inherited option in centimetres."""
        value = length(self.values.get(key, ""), "pt")
        return default if math.isnan(value) else value

    def step(self, x: str, y: str) -> complex:
        """The vector (x, y), before the axes are applied."""
        across = length(x) * (1 if has_unit(x) else self.units.right)
        return across + length(y) * (1j if has_unit(y) else self.units.up)

    def _set(self, key: str, value: str | None) -> None:
        """Apply one option, given as its key and its value, if it has one."""
        if _INHERITED.fullmatch(key):
            self.values[key] = "true" if value is None else value
        elif key == "draw":
            self.drawn = value != "none"
        if key in ("draw", "color") and value:
            self.values["colour"] = value
        elif key == "color" or (value is None and key in ("white", "black")):
            self.values["colour"] = key
        if key == "color" or (value is None and re.fullmatch(_COLOURS, key)):
            self.values["ink"] = self.values["text"] = value or key
        self._shape_lines(key, value)
        if value is not None:
            self._transform(key, value)
        elif (arrow := _arrow(key)) is not None:
            self.arrow = arrow
        elif not _PLAIN_OPTION.fullmatch(key):
            self.unknown = key

    def _shape_lines(self, key: str, value: str | None) -> None:
        """Apply an option if it sets how lines are bent, routed or dashed."""
        values = self.values
        if key in ("bend left", "bend right", "bend"):
            values["bend angle"] = value or values.get("bend angle", "30")
            angle = length(values["bend angle"]) * (-1 if key == "bend right" else 1)
            values |= {"out": str(angle), "in": str(180 - angle), "relative": "true"}
        elif key in ("out", "in") and value:
            values[key] = value
        elif _ROUTING.fullmatch(key):
            values["routing"] = f"{values.get('routing', '')[-200:]}{key}={value},"
        elif key == "solid" or _DASHES.fullmatch(key):
            values["dashes"] = key

    def bend(self, is_straight: bool = False) -> Bend:
        """The shape of a `to` or an `edge` here. Options do not bend a line that `is_straight`."""
        values = self.values
        shift = values.get("transform canvas", "")
        if is_straight:
            return Bend(routing=shift)
        routing = shift + values.get("routing", "")
        if not values.keys() & {"out", "in", "looseness"}:
            return Bend(routing=routing)
        out, into = (
            turn(length(values.get(*default))) for default in (("out", "45"), ("in", "135"))
        )
        looseness = length(values.get("looseness", "1"))
        if not cmath.isfinite(out * into * looseness):
            return Bend(routing=routing + repr([values.get(key) for key in ("out", "in")]))
        return Bend((out, into), values.get("relative") == "true", looseness, routing=routing)

    @property
    def is_dashed(self) -> bool:
        """Whether a line here is dashed, dotted or wavy."""
        is_wavy = "decorate" in self.values and _WAVY.search(self.values.get("decoration", ""))
        return bool(is_wavy) or self.values.get("dashes", "solid") != "solid"

    def _transform(self, key: str, value: str) -> None:
        """Apply an option if it scales, shifts or rotates the axes, or sets their units."""
        origin, right, up = axes = self.axes
        pair = split(value.strip("()"), brackets="()") if key in ("x", "y") else []
        if key in ("scale", "xscale", "yscale"):
            factor = length(value)
            across, along = (1 if key == "yscale" else factor), (1 if key == "xscale" else factor)
            self.axes = Axes(origin, right * across, up * along)
        elif key in ("xshift", "yshift"):
            shift = length(value, "pt") * (1 if key == "xshift" else 1j)
            self.axes = axes._replace(origin=axes.point(shift))
        elif key == "shift":
            self.axes = axes._replace(origin=self.locate(value, self))
        elif key == "rotate":
            direction = turn(length(value))
            self.axes = Axes(origin, axes.vector(direction), axes.vector(direction * 1j))
        elif pair:
            axis = 1 if key == "x" else 1j
            unit = self.step(*pair) if len(pair) == 2 else length(value, "pt") * axis
            self.units = self.units._replace(**{"right" if key == "x" else "up": unit})

    @property
    def direction(self) -> Tips:
        """The arrow of a line: from its tips, or else from a tip that marks its middle."""
        marks = self.values.get("decoration", "") if "decorate" in self.values else ""
        mark = re.search(r"\\arrow(reversed)?\s*+(?:\[[^\[\]]*+\])?\s*+\{?\s*+(<?)", marks)
        if self.arrow is Tips.NONE and mark:
            return Tips.BACK if bool(mark[1]) != bool(mark[2]) else Tips.FORWARD
        return self.arrow

    @property
    def hidden(self) -> bool:
        """Whether a line here is white or transparent."""
        opacities = (self.values.get(key, "1") for key in ("opacity", "draw opacity"))
        return self.values.get("colour") == "white" or 0 in map(length, opacities)


def _arguments(value: str) -> list[str]:
    """The values for a style with several arguments, as in link={red}{->}."""
    return list(iter(Source(value).group, None)) or [value]


def _arrow(key: str) -> Tips | None:
    """The arrow that an option such as -> or {Stealth[red]}- gives. None for any other option."""
    ends = [re.sub(r"\[[^\[\]]++\]", "", end) for end in split(key, "-", "[]")]
    if len(ends) != 2:
        return None
    if not all(_POINTED_TIP.search(end) or _BLUNT_TIP.fullmatch(end) for end in ends):
        return None
    start, end = (bool(_POINTED_TIP.search(end)) for end in ends)
    # A tip may be turned around, as in >- and -<.
    start_turned, end_turned = ">" in ends[0], "<" in ends[1]
    return Tips.of(
        forward=(end and not end_turned) or start_turned,
        back=(start and not start_turned) or end_turned,
    )
