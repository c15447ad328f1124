"""Panels as HTML. assets/panel.css styles it, and assets/controls.js works the controls."""

import json
from base64 import b64encode
from collections.abc import Sequence
from functools import lru_cache
from html import escape

from necc.render.html_charts import chart_html
from necc.render.html_text import lights, tag, text_html
from necc.scenes import panel
from necc.scenes.panel import Block
from necc.scenes.text import plain, runs, targets_of

_MOST_UNSCROLLED = 6  # rows; a longer table scrolls by itself where the panel is short of room


def blocks_html(blocks: Sequence[Block], controls: bool = True) -> str:
    """Panel blocks as HTML. Without `controls` it is read-only, as in a walk-through."""
    return "".join(_block(block, controls) for block in blocks)


def _block(block: Block, controls: bool) -> str:
    """One panel block as HTML. It is interactive only if `controls` is true."""
    match block:
        case panel.Heading(text):
            return tag("h1", text_html(text))
        case panel.Caption(text):
            return tag("h2", text_html(text))
        case panel.StepTitle(number, text):
            return tag("h2", tag("b", str(number)) + tag("span", text_html(text)), class_="step")
        case panel.Paragraph(text, tone, channels):
            lit = lights(targets_of(channels))
            # With the keyboard's focus, it lights all that it names.
            focusable = controls and (lit or any(run.targets for run in runs(text)))
            stop = 0 if focusable else None
            marker = block.marker or None
            words = text_html(text)
            return tag("p", words, class_=tone, data_lights=lit, data_marker=marker, tabindex=stop)
        case panel.Picture():
            return _picture(block)
        case panel.Table():
            return _table(block, controls)
        case panel.Grid():
            return _grid(block, controls)
        case panel.Pseudocode():
            return _pseudocode(block)
        case panel.LogBars() | panel.Estimates():
            return chart_html(block)
        case panel.Group(blocks, layout):
            return tag("div", blocks_html(blocks, controls), class_=layout)
        case panel.Details(summary, blocks):
            inside = tag("summary", text_html(summary)) + blocks_html(blocks, controls)
            return tag("details", inside, class_="more", data_key=plain(summary))
        case panel.Button(label, look="choice") if not controls:
            return tag("p", text_html(label), class_="choice")
    return _control(block) if controls else ""


def _control(block: panel.Control) -> str:
    """A menu, button, text box, slider or other control as HTML."""
    match block:
        case panel.Menu(label, blocks, name):
            sheet = tag("div", blocks_html(blocks), class_="sheet")
            inside = tag("summary", text_html(label)) + sheet
            return tag("details", inside, class_="menu", data_key=name)
        case panel.Button():
            return _button(block)
        case panel.Options():
            return _options(block)
        case panel.Entry():
            return _entry(block)
        case panel.Slider(label, action, value, last, caption):
            slider = tag(
                "input",
                None,
                type="range",
                min=0,
                max=last,
                value=value,
                aria_label=label,
                aria_valuetext=plain(caption),
                data_action=_json(action),
            )
            return tag("div", slider + tag("span", text_html(caption)), class_="slider")
        case panel.FilePicker(label, action, several, accept):
            picker = tag(
                "input",
                None,
                type="file",
                multiple=several,
                accept=accept or None,
                data_action=_json(action),
            )
            return tag("label", tag("span", text_html(label)) + picker, class_="file")
        case panel.Copyable(label, text):
            box = tag("input", None, readonly=True, value=text, aria_label=plain(label))
            copy = tag("button", "Copy", type="button", class_="primary", data_copy=True)
            return tag("div", box + copy, class_="copyable")


_json = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def _button(button: panel.Button) -> str:
    look = button.label, button.note, button.look, button.tip, button.enabled, button.pressed
    return f'<button data-action="{escape(_json(button.action))}"{_button_rest(*look)}'


@lru_cache(maxsize=8192)
def _button_rest(
    label: str, note: str, look: str, tip: str, enabled: bool, pressed: bool | None
) -> str:
    """A button's HTML after its action. Cached, since a click changes few of a page's buttons."""
    whole = tag(
        "button",
        tag("span", text_html(label)) + (tag("small", text_html(note)) if note else ""),
        type="button",
        class_=look,
        data_tip=tip or None,
        # Not `disabled`, which would take the keyboard's focus away.
        aria_disabled=None if enabled else "true",
        aria_pressed=None if pressed is None else str(pressed).lower(),
    )
    return whole.removeprefix("<button")


def _options(block: panel.Options) -> str:
    """A choice among options as HTML: a drop-down list or a group of buttons."""
    label = tag("span", text_html(block.label), class_="label")
    if block.look == "list":
        items = "".join(
            _option(_json(value), text, value in block.chosen) for value, text in block.options
        )
        select = tag("select", items, data_action=_json(block.action))
        return tag("label", label + select, class_="entry")
    buttons = "".join(
        _button(panel.Button(text, (*block.action, value), pressed=value in block.chosen))
        for value, text in block.options
    )
    return tag("div", buttons, class_=block.look, role="group", aria_label=plain(block.label))


@lru_cache(maxsize=8192)
def _option(value: str, text: str, is_chosen: bool) -> str:
    """One line of a drop-down list. Cached, since a list may name every channel."""
    return tag("option", escape(plain(text)), value=value, selected=is_chosen)


def _entry(entry: panel.Entry) -> str:
    """A text box and its label as HTML."""
    shared = {
        "data_action": _json(entry.action),
        "data_live": entry.live,
        "placeholder": entry.hint or None,
        "aria_label": plain(entry.label),
        "spellcheck": "false",
        "autocomplete": "off",
    }
    if entry.lines > 1:
        # A parser drops the first line break in a text area, so it is given one to drop.
        box = tag("textarea", "\n" + escape(entry.value), rows=entry.lines, **shared)
    else:
        box = tag("input", None, value=entry.value, style=f"width:{entry.width + 2.5}ch", **shared)
    label = tag("span", text_html(entry.label), class_="label") if entry.labelled else ""
    return tag("label", label + box, class_="entry wide" if entry.lines > 1 else "entry")


def _picture(picture: panel.Picture) -> str:
    """An image as an HTML figure, with its data embedded."""
    sort = "png" if picture.is_png else "svg+xml"
    source = f"data:image/{sort};base64,{b64encode(picture.data).decode()}"
    image = tag("img", None, src=source, alt=picture.alt, class_="crisp" if picture.crisp else None)
    caption = tag("figcaption", text_html(picture.caption)) if picture.caption else ""
    return tag("figure", image + caption, class_="image", style=f"width:{picture.width}em")


def _table(table: panel.Table, controls: bool) -> str:
    """A table as HTML. Without `controls`, its buttons and text boxes become plain text."""

    def content(cell: str | panel.Button | panel.Entry) -> str:
        if isinstance(cell, str):
            return (
                '<span class="zero">0</span>' if table.matrix and cell == "0" else text_html(cell)
            )
        return _control(cell) if controls else text_html(panel.cell_text(cell))

    def opening(column: int) -> str:
        """The class attribute for the cells of a column, or "" if they need none."""
        classes = ["current"] if column == table.current_column else []
        if column in table.left:
            classes.append("left")
        return f' class="{" ".join(classes)}"' if classes else ""

    head = "".join(
        f'<th scope="col"{opening(column)}>{text_html(title)}</th>' if title else "<td></td>"
        for column, title in enumerate(table.columns)
    )
    body = []
    for number, (label, *cells) in enumerate(table.rows):
        classes = [f"is-{table.row_roles[number]}"] if number in table.row_roles else []
        if number == table.rule_after:
            classes.append("ruled")
        inside = f'<th scope="row">{content(label)}</th>' + "".join(
            f"<td{opening(column)}>{content(cell)}</td>" for column, cell in enumerate(cells, 1)
        )
        lit = lights(targets_of(table.row_lights.get(number, ())))
        body.append(tag("tr", inside, class_=" ".join(classes) or None, data_lights=lit))
    inside = (f"<thead><tr>{head}</tr></thead>" if head else "") + tag("tbody", "".join(body))
    sort = "matrix" if table.matrix else "table"
    if table.columns[-1:] == [""]:  # an untitled last column holds words
        sort += " remarked"
    box = "scroll tall" if len(table.rows) > _MOST_UNSCROLLED else "scroll"
    whole = tag("table", inside, class_=sort)
    return tag("div", whole, class_=box, tabindex=0, role="group", aria_label=table.title)


def _grid(grid: panel.Grid, controls: bool) -> str:
    """A grid of coloured cells, with labelled axes, as HTML."""
    parts = []
    for label, cells in reversed(list(zip(grid.up, grid.cells, strict=True))):
        parts.append(tag("span", text_html(label), class_="tick"))
        for cell in cells:
            action = _json(cell.action) if controls and cell.action else None
            parts.append(
                tag(
                    "span",
                    escape(cell.sign),
                    class_=f"cell {cell.role}",
                    role="img",
                    aria_label=cell.tip,
                    data_tip=cell.tip,
                    data_action=action,
                    data_lights=lights(targets_of(cell.lights)),
                )
            )
    parts += ["<span></span>", *(tag("span", text_html(x), class_="tick") for x in grid.across)]
    width = 12.5 if len(grid.up) > 5 else 30
    side = min(grid.cell_size, 11 / len(grid.up), width / len(grid.across))
    style = f"--across:{len(grid.across)};--most:{side:.2f}em"
    points = tag("div", "".join(parts), style=style, role="group", aria_label=grid.title)
    titles = {"up": grid.up_title, "across": grid.across_title}
    axes = "".join(tag("span", text_html(t), class_=axis) for axis, t in titles.items() if t)
    caption = tag("figcaption", text_html(grid.caption)) if grid.caption else ""
    return tag("figure", points + axes + caption, class_="grid")


def _pseudocode(code: panel.Pseudocode) -> str:
    lines = [
        tag(
            "li",
            text_html(text),
            style=f"--indent:{indent}",
            class_="taken" if number in code.taken else None,
            aria_current="step" if number == code.current else None,
        )
        for number, (indent, text) in enumerate(code.lines)
    ]
    return tag("ol", "".join(lines), class_="pseudocode")
