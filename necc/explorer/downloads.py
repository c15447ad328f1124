"""The Export menu's actions. The writers are imported when first used, to keep the start quick."""

from typing import Any

from necc.explorer.handlers import Handlers
from necc.explorer.toolbar import charts_of, tables_of
from necc.formats.project_file import project_to_text
from necc.views.state import State


class Downloads(Handlers):
    def on_export_picture(self, suffix: str) -> State:
        from necc.exports.files import picture_file

        data = picture_file(self.page.shown().scene, self.project, f".{suffix}")
        return self._download(f"-{self.page.key}.{suffix}", data)

    def on_export_chart(self, number: int, suffix: str) -> State:
        from necc.exports.files import chart_file

        for chart in charts_of(self.page.screen())[number : number + 1]:
            data = chart_file(chart, self.project, f".{suffix}")
            return self._download(f".{suffix}", data, chart.title)
        return self.state

    def on_export_steps(self, suffix: str) -> State:
        from necc.exports.files import export_file

        data = export_file(self.project, f".{suffix}", beamer=suffix == "tex")
        return self._download(f"-steps.{suffix}", data)

    def on_export_table(self, number: int, suffix: str) -> State:
        from necc.exports.files import table_file

        for table in tables_of(self.page.screen())[number : number + 1]:
            return self._download(f".{suffix}", table_file(table, f".{suffix}"), table.title)
        return self.state

    def on_export_work(self, what: str) -> State:
        if what == "script":
            from necc.exports.files import export_file

            return self._download("-code.py", export_file(self.project, ".py"))
        if what == "code":
            return self._download(
                "-code.json", project_to_text(self.project.with_code(self.page.code))
            )
        return self._download(".json", project_to_text(self.project))

    def on_export_graph(self, form: Any) -> State:
        from necc.formats.writing import graph_text

        return self._download(
            ".txt" if form == "edges" else f".{form}", graph_text(self.project, form)
        )

    def _download(self, ending: str, data: bytes | str, part: str = "") -> State:
        has_title = any(letter.isalnum() for letter in self.project.title)
        title = self.project.title if has_title else "network"
        return self.state.offer(f"{title[:35]} {part}" if part else title, ending, data)
