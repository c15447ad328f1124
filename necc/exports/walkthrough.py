"""A talk as one HTML file that needs nothing else. assets/walkthrough.js plays it."""

import json
import re
from html import escape, unescape
from string import Template

from necc.core import limits
from necc.core.site_files import ASSETS
from necc.exports.stills import deck_of
from necc.project import Project
from necc.render import theme
from necc.render.drawing import drawing_of, enclosing
from necc.render.html import blocks_html
from necc.render.html_charts import legend_html
from necc.render.shapes import Shape
from necc.render.styles import stylesheet
from necc.render.svg import shape_svg, view_box
from necc.scenes.panel import Heading, Paragraph
from necc.scenes.text import plain
from necc.teaching.talk import Talk
from necc.views.talks.screens import notes_of

_PAGE = Template("""<!doctype html>
<html lang="en" data-theme="$theme">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline';
    font-src data:; img-src data:">
<meta name="necc" content="$marker">
<title>$plain_title</title>
<style>
.necc { $light }
.necc.dark { $dark }
$style</style>
</head>
<body class="necc">
<header id="words"></header>
<main>
  <div class="picture">
    <svg id="network" role="img"></svg>
    <div id="legend" class="legend"></div>
  </div>
  <section id="panel" tabindex="0" aria-label="Explanation">
    <noscript>This page needs JavaScript.</noscript>
  </section>
</main>
<nav aria-label="Steps">
  <button id="back" type="button" title="← or Page Up">‹ Back</button>
  <button id="next" type="button" title="→, Page Down or Space">Next ›</button>
  <input id="slider" type="range" min="0" max="$last" value="0" aria-label="Step">
  <output id="caption"></output>
  <button id="notes" type="button" title="S">Notes</button>
  <button id="theme" type="button" title="D">Dark</button>
  <button id="screen" type="button" title="F">Full screen</button>
</nav>
<script id="steps" type="application/json">$steps</script>
<script type="module">
$script</script>
</body>
</html>
""")
_TIP = re.compile(' data-tip="([^"]*)"')


def walkthrough_page(subject: Talk | Project, dark: bool = False) -> str:
    """A talk or a walk-through as one HTML page, in the reader's theme unless `dark` is set."""
    deck = deck_of(subject, limits.WALKTHROUGH_CHANNELS)
    # Most of a step is as in other steps, so each shape, block and tip is written only once.
    shapes: dict[Shape, int] = {}
    blocks: dict[str, int] = {}

    def numbers(*pieces: str) -> list[int]:
        """The index of each piece in the shared table, which stores repeated pieces once."""
        return [blocks.setdefault(piece, len(blocks)) for piece in pieces]

    steps = []
    for run in deck.runs:
        drawings = [drawing_of(still.figure) for still in run]
        box = view_box(enclosing(drawing.bounds for drawing in drawings))
        for still, drawing in zip(run, drawings, strict=True):
            panel = [Heading(still.heading), *still.blocks] if still.heading else still.blocks
            words = Paragraph(still.caption) if still.caption else Paragraph(deck.title, "quiet")
            shown = drawing.shapes if still.slide.page else ()
            steps.append(
                {
                    "caption": plain(still.place),
                    "heading": plain(still.heading),
                    "layout": still.layout,
                    "box": box,
                    "words": numbers(blocks_html([words])),
                    "network": [shapes.setdefault(shape, len(shapes)) for shape in shown],
                    "legend": numbers(legend_html(still.figure.legend)),
                    "panel": numbers(*(blocks_html([block], controls=False) for block in panel)),
                    "notes": numbers(blocks_html(notes_of(still.slide), controls=False)),
                }
            )
    tips: dict[str, int] = {}

    def numbered(tip: re.Match[str]) -> str:
        """A tooltip attribute with its text replaced by an index into the table of tips."""
        return f" data-tip={tips.setdefault(unescape(tip[1]), len(tips))}"

    data = {
        "shapes": [shape_svg(shape) for shape in shapes],
        "blocks": [_TIP.sub(numbered, block) for block in blocks],
        "tips": [*tips],
        "steps": steps,
    }
    return _PAGE.substitute(
        theme="dark" if dark else "",
        marker=deck.marker,
        plain_title=escape(plain(deck.title) or "A talk"),
        light=theme.css_variables(False),
        dark=theme.css_variables(True),
        style=stylesheet("panel.css", "walkthrough.css"),
        last=len(steps) - 1,
        steps=_script_json(data),
        script="".join(
            (ASSETS / name).read_text("utf-8") for name in ("speaker.js", "walkthrough.js")
        ),
    )


def _script_json(data: object) -> str:
    """JSON in which no name can end the script element that holds it."""
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return text.replace("</", "<\\/").replace("<!", "\\u003c!")
