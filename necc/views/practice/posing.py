"""Which exercise a kind, a set and a number stand for. It is the same on every server."""

from contextlib import suppress
from dataclasses import replace
from hashlib import blake2s
from random import Random
from typing import Any, NamedTuple

from necc.project import Point, Project
from necc.scenes.layout import tidy
from necc.views.practice.generating import generated_setting
from necc.views.practice.setting import Setting, Unsuitable
from necc.views.practice.sheets.cut import CutSheet
from necc.views.practice.sheets.error import ErrorSheet
from necc.views.practice.sheets.kernel import KernelSheet
from necc.views.practice.sheets.paths import PathsSheet
from necc.views.practice.sheets.rank import RankSheet
from necc.views.practice.sheets.sheet import Sheet
from necc.views.practice.sheets.word import WordSheet
from necc.views.results import remembered

SHEETS: dict[str, type[Sheet]] = {
    "cut": CutSheet,
    "rank": RankSheet,
    "paths": PathsSheet,
    "kernel": KernelSheet,
    "error": ErrorSheet,
    "word": WordSheet,
}


class Ticket(NamedTuple):
    kind: str
    set: int
    number: int
    generated: bool = False

    @property
    def turn(self) -> int:
        return Random(self.set).randrange(1000) + self.number

    def generator(self) -> Random:
        return Random(f"{self.kind} {self.set} {self.number}")


class Posed(NamedTuple):
    exercise: Any
    stamp: str
    """Changes with the ticket and with the project's mathematics."""
    positions: dict[str, Point] | None = None
    """Those of a generated network. The project's own has the project's."""
    excuse: str = ""
    """Why the project's network was asked for but not used."""


def posed(project: Project, ticket: Ticket) -> Posed:
    setting = Setting(
        project.network, project.rate, project.field, project.code, project.kind, project.sinks
    )
    return _posed(setting, ticket)


@remembered
def _posed(setting: Setting, ticket: Ticket) -> Posed:
    code = setting.code and setting.code.coefficients
    facts = (ticket, setting, setting.network.source, setting.network.channels, code)
    stamp, excuse = blake2s(repr(facts).encode(), digest_size=6).hexdigest(), ""
    if not ticket.generated:
        try:
            own = replace(setting, turn=ticket.turn)
            return Posed(SHEETS[ticket.kind].pose(own, ticket.generator()), stamp)
        except Unsuitable as reason:
            excuse = str(reason)
    exercise = _generated(ticket)
    return Posed(exercise, stamp, tidy(exercise.network), excuse)


def _generated(ticket: Ticket) -> Any:
    """The exercise of the first generated network that offers one."""
    sheet, generator = SHEETS[ticket.kind], ticket.generator()
    while True:
        with suppress(Unsuitable):
            return sheet.pose(generated_setting(sheet.shapes, generator, ticket.turn), generator)
