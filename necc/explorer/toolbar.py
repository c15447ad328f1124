"""The row of menus that every page has: the project, its settings, sharing and exporting."""

import time
from collections.abc import Sequence
from dataclasses import replace

from necc.explorer.actions.downloads import export_menu
from necc.explorer.actions.settings import field_menu, goal_menu
from necc.explorer.actions.sharing import publish_blocks
from necc.explorer.actions.talks import talk_controls
from necc.explorer.server_options import LAUNCH
from necc.network.families import GENERATORS
from necc.scenes.panel import (
    SPACER,
    Block,
    Button,
    Caption,
    Details,
    Entry,
    FilePicker,
    Menu,
    Paragraph,
    columns,
    row,
    stack,
)
from necc.scenes.text import keyboard_only, say
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Talk
from necc.views import gallery
from necc.views.page import Page
from necc.views.state import Earlier, Screen
from necc.views.talks.playing import shows_setting
from necc.words import counted

_MOST_UNFOLDED = 4  # pieces of earlier work
_TIME_UNITS = {"day": 86_400, "hour": 3_600, "minute": 60}


def toolbar(page: Page, screen: Screen) -> list[Block]:
    """The toolbar's controls. A preview, a presentation and Learn have few or none."""
    state = page.state
    if state.upload:
        return [Button("‹ Back to my work", ("upload_discard",))]
    if page.selected.present:
        words = say("rate $ω$ = {} per message", counted(page.rate, "symbol"))
        if field := page.field_in_use:
            meaning = f": numbers modulo {field.order}" if field.degree == 1 else ""
            words = f"{field}{meaning} · {words}"
        setting = Paragraph(words if shows_setting(state) else "", "quiet")
        leave = Button("Leave" + keyboard_only(" (Esc)"), ("present",), "link")
        return [setting, row(Button("Share", ("share",), "link"), leave)]
    if page.key == "learn":  # it shows the course, and not the user's project
        title = "Talks and projects on this site"
        return [Menu(title, _published(), "published", informs=False)] if LAUNCH.published else []
    export = export_menu(screen)
    redo = [Button("Redo", ("redo",), tip="Ctrl + Shift + Z")] if state.future else []
    return [
        _project_menu(page),
        goal_menu(page),
        field_menu(page),
        *_picture_field(page),
        row(Button("Undo", ("undo",), enabled=bool(state.past), tip="Ctrl + Z"), *redo),
        SPACER,
        Button("Share", ("share",)),
        replace(export, blocks=[*export.blocks, *publish_blocks(page)]),
        *talk_controls(page),
        Details("More", []),  # on a phone, this unfolds all that one row has no room for
    ]


def _picture_field(page: Page) -> list[Block]:
    """A note of the picture's field, where that is not the code's field."""
    code, field = vars(page).get("code"), page.field_in_use
    differs = code and field and field != code.field
    return [Paragraph(f"This picture is over {field}.", "quiet")] if differs else []


def _project_menu(page: Page) -> Menu:
    """The menu that opens files, earlier work, examples and generated networks."""
    generators = [
        Entry(f"{name} ({family.meaning})", ("generate", name), hint=family.sample, width=8)
        for name, family in GENERATORS.items()
    ]
    networks, codes = (gallery.example_buttons(has_code) for has_code in (False, True))
    generating: list[Block] = [Caption("Generate: type the numbers, then Enter"), *generators]
    blocks: list[Block] = [
        row(FilePicker("Open a file…", ("upload",)), Button("New, empty network", ("new",))),
        *_published(),
        *_earlier_work(page.state.earlier),
        columns(
            stack(Caption("Networks"), *networks, *generating),
            stack(Caption("Codes to diagnose"), *codes),
        ),
    ]
    return Menu(page.project.title[:32] or "My network", blocks, "project")


def _published() -> list[Block]:
    """The talks and projects that came with a published site."""
    items = []
    for name, file in LAUNCH.published.items():
        title = typeset(file.title) if isinstance(file, Talk) else file.project.title
        note = counted(len(file.slides), "slide") if isinstance(file, Talk) else "A project"
        items.append(Button(title or name, ("open_published", name), "item", note=note))
    return [Caption("Published here"), _in_two_columns(items)] if items else []


def _earlier_work(earlier: Sequence[Earlier]) -> list[Block]:
    """The other projects and talks that this browser keeps."""
    items = []
    for key, label, changed in earlier:
        title, _, size = label.partition("\n")
        note = " · ".join(filter(None, [size, _time_ago(time.time() - changed) if changed else ""]))
        items.append(Button(typeset(title), ("reopen", key), "item", note=note))
    if not items:
        return []
    folded = items[_MOST_UNFOLDED:]
    remove = Button(f"Remove all {len(items)} from this browser for good", ("forget_earlier",))
    return [
        Caption("Your earlier work"),
        _in_two_columns(items[:_MOST_UNFOLDED]),
        Details("Older work, and removing it", [_in_two_columns(folded), row(remove)]),
    ]


def _in_two_columns(items: Sequence[Button]) -> Block:
    return columns(stack(*items[::2]), stack(*items[1::2]))


def _time_ago(seconds: float) -> str:
    """A length of time in words, such as “3 hours ago”."""
    for unit, length in _TIME_UNITS.items():
        if seconds >= length:
            return f"{counted(int(seconds // length), unit)} ago"
    return "just now"
