"""The row of menus that every page has: the project, its settings, sharing and exporting."""

from necc.network.receivers import KINDS
from necc.scenes.elements import NOTATIONS
from necc.scenes.panel import (
    SPACER,
    Block,
    Button,
    Caption,
    Entry,
    FilePicker,
    Menu,
    Options,
    Paragraph,
    Table,
    columns,
    row,
    stack,
    walk,
)
from necc.scenes.text import listing, receiver_name, say
from necc.views import gallery
from necc.views.page import Page
from necc.views.state import Screen
from necc.views.widgets import name_picker

_RECEIVERS = {
    "multicast": say("Every node with $C ≥ ω$."),
    "broadcast": "Every node.",
    "dispersion": "Every collection of nodes.",
    "generic": "Every set of channels.",
}
_ORDERS = (2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 256)


def toolbar(page: Page, screen: Screen) -> list[Block]:
    state = page.state
    if state.upload:
        return [Button("‹ Back to my work", ("upload_discard",))]
    if page.flag("present"):
        return [Button("Leave (Esc)", ("present",), "link")]
    rates = [(rate, str(rate)) for rate in range(1, 7)]
    rate_menu: list[Block] = [
        Paragraph("How many symbols the source sends at a time.", "quiet"),
        Options("Rate", ("rate",), rates, [page.rate]),
        Entry("Another rate", ("rate",)),
    ]
    return [
        _project_menu(page),
        Menu(say("rate $ω$ = {}", page.rate), rate_menu, "rate"),
        _field_menu(page),
        _kind_menu(page),
        Button("Undo", ("undo",), enabled=bool(state.past), tip="Ctrl + Z"),
        Button("Redo", ("redo",), enabled=bool(state.future), tip="Ctrl + Shift + Z"),
        SPACER,
        Button("Tour", ("tour", 1)),
        Button("Share", ("share",)),
        _export_menu(page, screen),
        Button("Present", ("present",)),
    ]


def tables_of(screen: Screen) -> list[Table]:
    return [block for block in walk(screen.panel) if isinstance(block, Table)]


def _project_menu(page: Page) -> Menu:
    def items(has_code: bool) -> list[Block]:
        return [
            Button(example.title, ("example", key), "item", note=example.lesson)
            for key, example in gallery.EXAMPLES.items()
            if example.has_code == has_code
        ]

    generators = [
        Entry(f"{family} ({meaning})", ("generate", family), hint=sample, width=8)
        for family, (meaning, sample, _) in gallery.GENERATORS.items()
    ]
    blocks: list[Block] = [
        row(FilePicker("Open a file…", ("upload",)), Button("New, empty network", ("new",))),
        columns(
            stack(Caption("Networks"), *items(False)),
            stack(Caption("Codes to diagnose"), *items(True)),
        ),
        Caption("Generate: type the numbers, then Enter"),
        row(*generators),
    ]
    return Menu(page.project.title[:32] or "My network", blocks, "project")


def _field_menu(page: Page) -> Menu:
    chosen, field = page.project.field, page.field_in_use
    orders = [(None, "automatic"), *((order, str(order)) for order in _ORDERS)]
    blocks: list[Block] = [
        Paragraph("Automatic takes a small prime for which Algorithm 1 runs through.", "quiet"),
        Options("Field order", ("field",), orders, [chosen and chosen.order], "chips"),
        Entry("Another prime power", ("field",), width=10),
    ]
    if field and field.polynomial:
        styles = list(
            zip(NOTATIONS, ("integers", say("powers of $α$"), "polynomials"), strict=True)
        )
        blocks += [
            Caption("Write elements as"),
            Options("Notation", ("set", "notation"), styles, [page.option("notation", NOTATIONS)]),
            Paragraph(
                f"Arithmetic is modulo {field.polynomial}. Type elements as integers.", "quiet"
            ),
        ]
    label = str(chosen) if chosen else f"{field}, automatic" if field else "field: automatic"
    return Menu(label, blocks, "field")


def _kind_menu(page: Page) -> Menu:
    project, network = page.project, page.network
    nodes = [node for node in network.nodes if node != network.source]
    named = [sink for sink in project.sinks if isinstance(sink, str)]
    others = [receiver_name(sink) for sink in project.sinks if not isinstance(sink, str)]
    blocks: list[Block] = [
        Button(kind, ("kind", kind), "item", pressed=kind == project.kind, note=_RECEIVERS[kind])
        for kind in KINDS
    ]
    blocks += [Caption("Only these sinks"), name_picker("Sinks", ("sink",), nodes, named)]
    if others:
        blocks.append(Paragraph(f"And {listing(others)}.", "quiet"))
    if project.sinks:
        blocks.append(row(Button("Serve all receivers", ("all_sinks",))))
    limited = f", {len(project.sinks)} named" if project.sinks else ""
    return Menu(project.kind + limited, blocks, "kind")


def _export_menu(page: Page, screen: Screen) -> Menu:
    def buttons(action: tuple[object, ...], **labels: str) -> Block:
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
    for number, table in enumerate(tables_of(screen)):
        blocks += [Caption(table.title), buttons(("export_table", number), tex="LaTeX", csv="CSV")]
    return Menu("Export", blocks, "export")
