"""The Export menu and its actions."""

from dataclasses import replace

from necc.algebra.fields import finite_field
from necc.explorer.actions.handlers import Handlers
from necc.exports.registry import EXPORTS, PROJECT_GROUPS, Export, export_of
from necc.scenes.layout import placed
from necc.scenes.panel import Block, Button, Caption, Chart, Menu, Table, row, walk
from necc.views.state import Screen, State


def export_menu(screen: Screen) -> Menu:
    """A row of buttons for each group of exports, and for each chart and table on the screen."""

    def buttons(name: str, title: str = "", *number: int) -> list[Block]:
        caption, exports = EXPORTS[name]
        action = (f"export_{name}", *number)
        offered = (
            Button(each.label, (*action, key)) for key, each in exports.items() if each.label
        )
        return [Caption(caption.format(title)), row(*offered)]

    blocks = [block for name in PROJECT_GROUPS for block in buttons(name)]
    for number, chart in enumerate(charts_of(screen)):
        blocks += buttons("chart", chart.title, number)
    for number, table in enumerate(tables_of(screen)):
        blocks += buttons("table", table.title, number)
    return Menu("Export", blocks, "export")


def tables_of(screen: Screen) -> list[Table]:
    return [block for block in walk(screen.panel) if isinstance(block, Table)]


def charts_of(screen: Screen) -> list[Chart]:
    return [block for block in walk(screen.panel) if isinstance(block, Chart)]


class Downloads(Handlers):
    def on_export_picture(self, key: str) -> State:
        """Download the page's picture in the format `key`."""
        export = export_of("picture", key)._replace(tag=f"-{self.page.key}")
        return self._download(export, export.write(self.page.shown().scene, self.project, False))

    def on_export_steps(self, key: str) -> State:
        """Download Algorithm 1's steps on this project, in the format `key`."""
        export = export_of("steps", key)
        return self._download(export, export.write(placed(self.project), False))

    def on_export_graph(self, key: str) -> State:
        """Download the network in the graph format `key`."""
        export = export_of("graph", key)
        return self._download(export, export.write(self.project))

    def on_export_work(self, key: str) -> State:
        """Download the project with its code, as the export `key` writes it."""
        export = export_of("work", key)
        return self._download(export, export.write(self.project))

    def on_export_question(self, order: int) -> State:
        """Download “is there a code over GF(order)?” as a file for a SAT solver."""
        export = export_of("work", "question")
        asked = replace(self.project, code=None, field=finite_field(order))
        return self._download(export, export.write(asked), f"GF {order}")

    def on_export_chart(self, number: int, key: str) -> State:
        """Download the panel's chart with this index, in the format `key`."""
        export = export_of("chart", key)
        for chart in charts_of(self.page.screen())[number : number + 1]:
            return self._download(export, export.write(chart, self.project, False), chart.title)
        return self.state

    def on_export_table(self, number: int, key: str) -> State:
        """Download the panel's table with this index, in the format `key`."""
        export = export_of("table", key)
        for table in tables_of(self.page.screen())[number : number + 1]:
            return self._download(export, export.write(table), table.title)
        return self.state

    def _download(self, export: Export, data: bytes, part: str = "") -> State:
        """Offer a file that is named after the project and the `part` of the page that it holds."""
        has_title = any(letter.isalnum() for letter in self.project.title)
        title = self.project.title if has_title else "network"
        name = f"{title[:35]} {part}" if part else title
        return self.state.offer(name, export.tag + export.suffix, data)
