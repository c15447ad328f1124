"""The row of menus that every page has: the project, its settings, sharing and exporting."""

from necc.explorer.settings import settings_menus
from necc.explorer.talks import talk_buttons
from necc.scenes.panel import (
    SPACER,
    Action,
    Block,
    Button,
    Caption,
    Chart,
    Details,
    Entry,
    FilePicker,
    Menu,
    Paragraph,
    Table,
    columns,
    row,
    stack,
    walk,
)
from necc.scenes.text import keyboard_only, say
from necc.views import gallery
from necc.views.page import Page
from necc.views.state import Screen
from necc.words import counted


def toolbar(page: Page, screen: Screen) -> list[Block]:
    state = page.state
    if state.upload:
        return [Button("‹ Back to my work", ("upload_discard",))]
    if page.selected.present:
        words = say("rate $ω$ = {} per message", counted(page.rate, "symbol"))
        if field := page.field_in_use:
            meaning = f": numbers modulo {field.order}" if field.degree == 1 else ""
            words = f"{field}{meaning} · {words}"
        setting = Paragraph(words, "quiet")
        return [setting, Button("Leave" + keyboard_only(" (Esc)"), ("present",), "link")]
    return [
        _project_menu(page),
        *settings_menus(page),
        Button("Undo", ("undo",), enabled=bool(state.past), tip="Ctrl + Z"),
        Button("Redo", ("redo",), enabled=bool(state.future), tip="Ctrl + Shift + Z"),
        SPACER,
        Button("Share", ("share",)),
        _export_menu(page, screen),
        *talk_buttons(page),
        Details("More", []),  # on a phone, this unfolds all that one row has no room for
    ]


def tables_of(screen: Screen) -> list[Table]:
    return [block for block in walk(screen.panel) if isinstance(block, Table)]


def charts_of(screen: Screen) -> list[Chart]:
    return [block for block in walk(screen.panel) if isinstance(block, Chart)]


def _project_menu(page: Page) -> Menu:
    generators = [
        Entry(f"{family} ({meaning})", ("generate", family), hint=sample, width=8)
        for family, (meaning, sample, _) in gallery.GENERATORS.items()
    ]
    blocks: list[Block] = [
        row(FilePicker("Open a file…", ("upload",)), Button("New, empty network", ("new",))),
        columns(
            stack(Caption("Networks"), *gallery.example_buttons(has_code=False)),
            stack(Caption("Codes to diagnose"), *gallery.example_buttons(has_code=True)),
        ),
        Caption("Generate: type the numbers, then Enter"),
        row(*generators),
    ]
    return Menu(page.project.title[:32] or "My network", blocks, "project")


def _export_menu(page: Page, screen: Screen) -> Menu:
    def buttons(action: Action, **labels: str) -> Block:
        return row(*(Button(label, (*action, key)) for key, label in labels.items()))

    blocks: list[Block] = [
        Caption("This picture"),
        buttons(("export_picture",), svg="SVG", png="PNG", tex="TikZ"),
        Caption("Algorithm 1, step by step"),
        buttons(("export_steps",), html="Walk-through (HTML)", tex="Beamer frames"),
        Caption("The work"),
        buttons(("export_work",), project="Project file", code="Code file", script="Python script"),
        Caption("The network"),
        buttons(("export_graph",), edges="Edge list", dot="DOT", graphml="GraphML"),
    ]
    for number, chart in enumerate(charts_of(screen)):
        formats = buttons(("export_chart", number), svg="SVG", png="PNG", tex="TikZ")
        blocks += [Caption(f"Chart: {chart.title}"), formats]
    for number, table in enumerate(tables_of(screen)):
        blocks += [Caption(table.title), buttons(("export_table", number), tex="LaTeX", csv="CSV")]
    return Menu("Export", blocks, "export")
