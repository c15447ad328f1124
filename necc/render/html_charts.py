"""The charts and the picture's legend, as SVG that follows the page's colours."""

from collections.abc import Sequence
from functools import lru_cache

from necc.render.charts import FONT, chart_drawing
from necc.render.drawing import sample_shapes
from necc.render.html_text import tag, text_html
from necc.render.shapes import Words
from necc.render.svg import shape_svg, view_box
from necc.scenes.panel import Chart
from necc.scenes.scene import Key
from necc.scenes.text import plain


def chart_html(chart: Chart) -> str:
    shapes, bounds, _ = chart_drawing(chart)
    words = ", ".join(plain(shape.text) for shape in shapes if isinstance(shape, Words))
    return tag(
        "svg",
        "".join(shape_svg(shape) for shape in shapes),
        viewBox=view_box(bounds),
        class_="chart",
        style=f"width:{bounds.width / FONT:.1f}em",
        role="img",
        aria_label=f"{chart.title}: {words}",
    )


def legend_html(legend: Sequence[Key]) -> str:
    return "".join(map(_key, legend))


@lru_cache(maxsize=256)
def _key(key: Key) -> str:
    """One legend entry as HTML: a small sample drawing, and what it means."""
    shapes = "".join(shape_svg(shape) for shape in sample_shapes(key.sample, 10j, 1))
    sample = tag("svg", shapes, viewBox="0 0 34 20", aria_hidden="true")
    return tag("span", sample + tag("span", text_html(key.meaning)))
