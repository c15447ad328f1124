"""The settings of a project (rate, field, method, kind, sinks, distance): menus and actions."""

from dataclasses import replace
from typing import Any

from necc.algebra.fields import finite_field
from necc.construction.registry import METHODS, check_method
from necc.explorer.actions.handlers import Handlers
from necc.network.kinds import KINDS, check_kind
from necc.network.receivers import check_distance, check_sinks
from necc.project import Project
from necc.scenes.elements import NOTATIONS, parse_integer
from necc.scenes.panel import (
    Block,
    Button,
    Caption,
    Entry,
    Menu,
    Options,
    Paragraph,
    row,
)
from necc.scenes.text import receiver_name, say
from necc.views import results
from necc.views.blocks import name_picker
from necc.views.page import Page
from necc.views.state import State
from necc.words import listed

_POLYNOMIAL_HELP = (
    "Arithmetic is modulo this polynomial; clear the box for the default. Elements can be typed "
    "as 3, -1, a^2, x + 1 or 0x1b."
)
_METHOD_HELP = (
    "Automatic takes the paper's Algorithm 1, or another method where that is slow or gets stuck."
)
_DISTANCE_HELP = "Distance 3 corrects one error. Asking for less than MDS takes far less work."
_ORDERS = (2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 256)


def goal_menu(page: Page) -> Menu:
    """What the code must do: its rate, kind, distance and sinks."""
    rate, kind = _rate_menu(page), _kind_menu(page)
    blocks = [*rate.blocks, Caption("Kind of code"), *kind.blocks]
    return Menu(f"{rate.label}, {kind.label}", blocks, "rate")


class Settings(Handlers):
    def on_rate(self, rate: object) -> State:
        if rate == "":
            return self.state
        project = self.project.with_rate(parse_integer(rate, "The rate"))
        return self._with_setting(project)

    def on_field(self, order: object) -> State:
        """Use GF(order), or with None let necc choose the field."""
        if order == "":
            return self.state
        field = None if order is None else finite_field(str(order))
        state = self._with_setting(self.project.with_field(field))
        if self.project.code and field is None:
            return state.tell("Your own code was replaced by a new one. Undo brings it back.")
        return state

    def on_method(self, method: str | None) -> State:
        """Build the code by this method, or with None by the one that necc chooses."""
        chosen = None if method is None else check_method(method)
        project = replace(self.project, method=chosen, choices=(), patient=False)
        if self.project.code is None:
            return self.state.edit(project).select(pair=None, trial=None)
        state = self.state.edit(project.with_field(None)).select(pair=None, trial=None)
        return state.tell("Your own code was replaced by a new one. Undo brings it back.")

    def on_wait(self) -> State:
        """Run Algorithm 1, however long it takes."""
        return self.state.edit(replace(self.project, patient=True))

    def on_distance(self, distance: object) -> State:
        """Ask for this minimum distance, or with None for an MDS code."""
        if distance == "":
            return self.state
        number = None if distance is None else parse_integer(distance, "The distance")
        return self._with_goal(distance=check_distance(number))

    def on_polynomial(self, order: int, typed: str) -> State:
        """Use GF(order) with the typed polynomial, or with the default if that is empty."""
        field = finite_field(order, typed.strip() or None)
        if field == self.project.field:
            return self.state
        state = self._with_setting(self.project.with_field(field))
        if self.project.code:
            return state.tell(
                "Your code keeps its numbers, which multiply differently in this field."
            )
        return state

    def on_kind(self, kind: str) -> State:
        return self._with_goal(kind=check_kind(kind))

    def on_sink(self, node: str) -> State:
        """Add a node to the named sinks, or take it out if it is one."""
        sinks = self.project.sinks
        others = [sink for sink in sinks if sink != node]
        chosen = others if node in sinks else [*others, node]
        return self._with_goal(sinks=check_sinks(self.project.network, chosen))

    def on_all_sinks(self) -> State:
        """Drop the named sinks, so that the code must serve every receiver."""
        return self._with_goal(sinks=())

    def _with_setting(self, project: Project) -> State:
        """Take a project with another rate or field, and say if the user's code changed."""
        state = self.state.edit(project).select(pair=None, trial=None)
        old, new = self.project.code, project.code
        if old and new and old.coefficients != new.coefficients:
            return state.tell(
                "Your code's coefficients were changed to fit. Undo brings them back."
            )
        return state

    def _with_goal(self, **goal: Any) -> State:
        """Set the kind, distance or sinks, and drop the user's choices in Algorithm 1."""
        project = replace(self.project, choices=(), **goal)
        return self.state.edit(project).select(pair=None, follow=None, trial=None)


def _rate_menu(page: Page) -> Menu:
    rates = [(rate, str(rate)) for rate in range(1, 7)]
    blocks: list[Block] = [
        Paragraph("How many symbols the source sends at a time.", "quiet"),
        Options("Rate", ("rate",), rates, [page.rate]),
        Entry("Another rate", ("rate",)),
    ]
    return Menu(say("rate $ω$ = {}", page.rate), blocks, "rate")


def field_menu(page: Page) -> Menu:
    """How the code is made: its field, the notation for that, and the method."""
    # Only a page that has asked for the code knows it without doing the work.
    project, code = page.project, vars(page).get("code")
    chosen, field = project.field, code.field if code else page.field_in_use
    orders = [(None, "automatic"), *((order, str(order)) for order in _ORDERS)]
    blocks: list[Block] = [
        Paragraph(
            "Automatic takes the first field that works quickly. Field size finds the smallest.",
            "quiet",
        ),
        Options("Field order", ("field",), orders, [chosen and chosen.order], "chips"),
        Entry("Another prime power", ("field",), width=10),
    ]
    if field and field.polynomial:
        styles = list(
            zip(NOTATIONS, ("integers", say("powers of $α$"), "polynomials"), strict=True)
        )
        blocks += [
            Caption("Write elements as"),
            Options("Notation", ("set", "notation"), styles, [page.selected.notation]),
            Entry("Polynomial", ("polynomial", field.order), field.polynomial, width=24),
            Paragraph(_POLYNOMIAL_HELP, "quiet"),
        ]
    methods: list[tuple[str | None, str]] = [(None, "automatic")]
    methods += [
        (key, m.title) for key, m in METHODS.items() if m.is_in_menu or key == project.method
    ]
    blocks += [
        Caption("Method"),
        Options("Method", ("method",), methods, [] if project.code else [project.method], "chips"),
        Paragraph(results.made_by(project) if code else _METHOD_HELP, "quiet"),
    ]
    label = str(field) if chosen else f"{field}, automatic" if field else "field: automatic"
    method = code.method if code else None
    if method and not METHODS[method].is_the_papers:
        label = f"{field}, {METHODS[method].title}"
    return Menu(label, blocks, "field")


def _kind_menu(page: Page) -> Menu:
    project, network = page.project, page.network
    nodes = [node for node in network.nodes if node != network.source]
    named = [sink for sink in project.sinks if isinstance(sink, str)]
    others = [receiver_name(sink) for sink in project.sinks if not isinstance(sink, str)]
    blocks: list[Block] = [
        Button(
            kind, ("kind", kind), "item", pressed=kind == project.kind, note=say(family.description)
        )
        for kind, family in KINDS.items()
    ]
    distances = [(None, "MDS"), *((d, str(d)) for d in sorted({2, 3, 4, 5, project.distance or 2}))]
    blocks += [
        Caption("Distance to ask for"),
        row(
            Options("Distance", ("distance",), distances, [project.distance], "chips"),
            Entry("Another distance", ("distance",), width=4),
        ),
        Paragraph(_DISTANCE_HELP, "quiet"),
    ]
    blocks += [Caption("Only these sinks"), name_picker("Sinks", ("sink",), nodes, named)]
    if others:
        blocks.append(Paragraph(f"And {listed(others)}.", "quiet"))
    if project.sinks:
        blocks.append(row(Button("Serve all receivers", ("all_sinks",))))
    limited = f", {len(project.sinks)} named" if project.sinks else ""
    distance = f", distance {project.distance}" if project.distance else ""
    return Menu(project.kind + distance + limited, blocks, "kind")
