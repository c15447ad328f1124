"""A state as the data that assets/stage.js shows."""

import logging
from collections.abc import Sequence
from typing import Any

from necc.core import limits
from necc.errors import NeccError
from necc.explorer.actions.talks import caption_strip, slide_data
from necc.explorer.navigation import navigation_html
from necc.explorer.toolbar import toolbar
from necc.render.canvas import canvas_data
from necc.render.figure import figure_of
from necc.render.html import blocks_html
from necc.render.html_charts import legend_html
from necc.render.theme import MATH, css_variables, palette
from necc.scenes.panel import Block, Button, Heading, Paragraph, row
from necc.scenes.text import plain, say
from necc.views import results
from necc.views.network.preview import preview_screen
from necc.views.page import Page
from necc.views.state import Screen, State
from necc.views.talks.screens import screen_of

Frame = dict[str, Any]

FAULT = "This is a fault in necc, not in your input. Your work is unchanged."

STYLESHEETS = ("panel.css", "stage.css", "hosts.css", "talk.css")
"""The files of assets/ that every host gives the stage."""

_last_blocks: dict[tuple[str, int], tuple[Block, str]] = {}


def stage_settings() -> dict[str, Any]:
    """What the stage needs once, before its first frame."""
    palettes = {"light": palette(False), "dark": palette(True)}
    return {
        "palettes": palettes,
        "serif": MATH,
        "fileBytes": limits.FILE_BYTES,
        "stylesheets": STYLESHEETS,
    }


def theme_css() -> str:
    """The theme's colours as CSS variables, for light and dark."""
    return f".necc{{{css_variables(False)}}} .necc.dark{{{css_variables(True)}}}"


def frame_of(page_class: type[Page], state: State) -> Frame:
    """All that the browser shows for a page in a state. An error becomes its panel."""
    if state.stopped:
        return paused_frame(page_class, state)
    page = page_class(state)
    try:
        return _frame(
            page, preview_screen(state, state.upload) if state.upload else screen_of(page)
        )
    except NeccError as error:
        blocks = [Heading("This cannot be shown"), Paragraph(str(error), "bad"), *_remedies(state)]
    except Exception:
        logging.getLogger("necc").exception("Drawing /%s failed", page.route)
        blocks = [Heading("Something went wrong"), Paragraph(FAULT, "bad")]
    return _frame(page, Screen(page.scene(), blocks))


def paused_frame(page_class: type[Page], state: State) -> Frame:
    """The bare network, while the page's own work goes on or after it was cancelled."""
    blocks: list[Block] = [
        Heading("Stopped"),
        Paragraph("A higher rate or a few named sinks make the job smaller."),
        row(Button("Start again", ("dismiss",), "primary")),
    ]
    page = page_class(state)
    return _frame(page, Screen(page.scene(), blocks if state.stopped else []))


def changes(old: Any, new: Any, depth: int = 3) -> dict[str, Any]:
    """{"is": new}, or {"parts": …} with the changes of only those parts that differ.

    Three levels down lie the single nodes, channels and blocks, of which a click changes few.
    """
    if depth and isinstance(old, dict) and isinstance(new, dict) and old.keys() == new.keys():
        keys: Any = new
    elif depth and isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        keys = range(len(new))
    else:
        return {"is": new}
    return {"parts": {k: changes(old[k], new[k], depth - 1) for k in keys if old[k] != new[k]}}


def _remedies(state: State) -> list[Block]:
    """Buttons for the changes of setting that may let a failed page be shown."""
    project = state.project
    most = max(results.capacities(project.network).values(), default=0)
    buttons = []
    if most and most != project.rate:
        # One more is the least that makes a job smaller; a rate above every cut must come down.
        rate = min(project.rate + 1, most, limits.RATE)
        buttons.append(Button(say("Use rate $ω$ = {}", rate), ("rate", rate), "primary"))
    if project.sinks:
        buttons.append(Button("Serve all receivers", ("all_sinks",)))
    if project.kind != "multicast":
        buttons.append(Button("Use multicast", ("kind", "multicast")))
    if not most:
        buttons.append(Button("Open the butterfly", ("example", "butterfly"), "primary"))
    return [row(*buttons)]


def _frame(page: Page, screen: Screen) -> Frame:
    """A page's screen as a frame, with the toolbar, navigation and notice around it."""
    state, figure = page.state, figure_of(screen.scene)
    stale = [Paragraph(state.file_fault, "bad")] if state.file_fault else []
    parts = {
        "toolbar": toolbar(page, screen),
        "caption": caption_strip(page),
        "bar": screen.bar,
        "panel": [*stale, *screen.panel],
    }
    close = Button("×", ("dismiss",), "link", tip="Close")
    notice = [*state.notice.blocks, close] if state.notice else []
    return {
        "page": page.key,
        "route": page.route,
        "canvas": canvas_data(figure),
        "description": next((plain(b.text) for b in screen.panel if isinstance(b, Heading)), ""),
        "tool": screen.tool,
        "playing": screen.playing,
        "steps": type(page).on_step is not Page.on_step,
        "present": page.selected.present,
        "html": {
            "navigation": navigation_html(page.key),
            "legend": [legend_html([key]) for key in figure.legend],
            **{name: _html_of_each(blocks, f"{page.key} {name}") for name, blocks in parts.items()},
            "notice": [blocks_html([block]) for block in notice],
        },
        "slide": slide_data(page),
        "tone": state.notice and state.notice.tone,
        "scene": _scene_name(page),
    }


def _scene_name(page: Page) -> str:
    """Changes with the page, the slide or the open file, but not with an edit or a selection."""
    state, showing = page.state, page.state.showing
    which = (showing.key, showing.number) if showing else (state.opened, bool(state.upload))
    return f"{page.key} {which}"


def _html_of_each(blocks: Sequence[Block], part: str) -> list[str]:
    """One element a block, so that the browser touches only those that changed.

    A click changes few blocks, so the last one in each place of each `part` is kept with its HTML.
    """
    elements = []
    for place, block in enumerate(blocks):
        last, html = _last_blocks.get((part, place), (None, ""))
        if block != last:
            _, html = _last_blocks[part, place] = block, blocks_html([block])
        elements.append(html)
    return elements
