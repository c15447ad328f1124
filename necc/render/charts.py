"""Charts as drawings, which serve the page and its exported figures alike."""

from collections.abc import Iterator
from itertools import pairwise
from math import ceil, log10
from typing import Literal

from necc.render.shapes import Circle, Drawing, Shape, Words, bounds_of, straight
from necc.render.theme import Stroke
from necc.scenes.panel import Chart, Estimates, LogBars
from necc.scenes.text import Text, large_number, power_of_ten, styled

FONT = 15
_WIDTH = 400
_ROW = 35
_HEIGHT = 150
_RULE = Stroke("line", 1)


def chart_drawing(chart: Chart) -> Drawing:
    """A chart as bare shapes."""
    shapes = list(_log_bars(chart) if isinstance(chart, LogBars) else _estimate_shapes(chart))
    return Drawing(shapes, bounds_of(shapes, 2), FONT / 22)


def _words(
    at: complex, text: Text, colour: str, anchor: Literal["start", "middle", "end"] = "middle"
) -> Words:
    """A label in the charts' font."""
    return Words(at, text, FONT, colour, prose=True, anchor=anchor)


def _log_bars(chart: LogBars) -> Iterator[Shape]:
    """The shapes of a bar chart on a logarithmic axis."""
    # Each bar lies under its label and its value, so that neither can run into it.
    decades = max(1, ceil(max(log10(bar.value or 1) for bar in chart.bars)))
    stride = ceil(decades / 6)
    decades = stride * ceil(decades / stride)
    ticks = {_WIDTH * power / decades: power for power in range(0, decades + 1, stride)}
    for number, bar in enumerate(chart.bars):
        top = 1j * _ROW * number
        track = top + 15j
        yield _words(top, bar.label, "ink", "start")
        value = "none" if bar.value is None else large_number(bar.value)
        yield _words(top + _WIDTH, styled(value, "strong"), "ink", "end")
        yield straight(track, track + _WIDTH, Stroke("shade", 9), rounded=False)
        if bar.value is not None:
            length = max(2, _WIDTH * log10(bar.value or 1) / decades)
            yield straight(track, track + length, Stroke(bar.role, 9), rounded=False)
    axis = 1j * (_ROW * len(chart.bars) - 8)
    yield straight(axis, axis + _WIDTH, Stroke("quiet", 1))
    for x, power in ticks.items():
        yield straight(axis + x, axis + x + 4j, Stroke("quiet", 1))
        yield _words(axis + x + 15j, power_of_ten(power) if power > 3 else str(10**power), "quiet")


def _estimate_shapes(chart: Estimates) -> Iterator[Shape]:
    """The shapes of a chart of estimated proportions, each with an error bar."""

    def at(x: float, share: float) -> complex:
        return complex(x, _HEIGHT * (1 - share))

    width = _WIDTH - 30
    for share in (0, 0.25, 0.5, 0.75, 1):
        yield straight(at(0, share), at(width, share), _RULE)
        yield _words(at(-6, share), f"{share:.0%}", "quiet", "end")
    places = [(width * (n + 0.5) / len(chart.points), p) for n, p in enumerate(chart.points)]
    for start, end in pairwise(at(x, point.value) for x, point in places):
        yield straight(start, end, Stroke("good-faint", 1.5))
    whisker, free_from = Stroke("good", 1.5), -float(width)
    for x, point in places:
        yield straight(at(x, point.low), at(x, point.high), whisker)
        for share in (point.low, point.high):
            yield straight(at(x - 4, share), at(x + 4, share), whisker)
        tip = f"{point.label}: {point.value:.1%} ({point.low:.1%} to {point.high:.1%})"
        yield Circle(at(x, point.value), 4, "good", tip=tip)
        tick = _words(at(x, 0) + 16j, point.label, "quiet")
        if x - tick.extent.real / 2 >= free_from:
            free_from = x + tick.extent.real / 2
            yield tick
    yield _words(at(width / 2, 0) + 36j, chart.axis, "quiet")
