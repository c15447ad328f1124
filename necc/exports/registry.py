"""The table of exports. The Export menu, its actions and `necc export` all come from it.

Writers are named rather than imported, so that the explorer and `necc --help` start quickly.
"""

from __future__ import annotations

from collections.abc import Collection
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, NamedTuple

from necc.errors import InputError
from necc.formats.registry import writers
from necc.views.pages import PAGES, page_class

if TYPE_CHECKING:
    from necc.project import Project
    from necc.scenes.panel import Chart, Table
    from necc.scenes.scene import Scene
    from necc.teaching.talk import Talk


class Export(NamedTuple):
    """One sort of file."""

    label: str
    """On its button. The menu leaves out an export that has none."""
    suffix: str
    writer: str
    """A function, as "module:name" below `necc`, that returns the file's text or bytes."""
    tag: str = ""
    """What a download's name has between the project's title and the suffix."""
    shows_code: bool = False
    """Whether it holds the code in use, for which a command then waits."""

    def write(self, *arguments: Any) -> bytes:
        """The file. The arguments depend on the export's group in `EXPORTS`."""
        data = resolve_name(f"necc.{self.writer}")(*arguments)
        return data.encode() if isinstance(data, str) else data


class Group(NamedTuple):
    """The exports of one thing. Their buttons send the action ("export_" + its name, key)."""

    caption: str
    """Above its buttons in the Export menu. A page's charts and tables put their title in."""
    exports: dict[str, Export]


_FIGURES = {
    "svg": Export("SVG", ".svg", "exports.figures:svg_file"),
    "png": Export("PNG", ".png", "exports.figures:png_file"),
    "tex": Export("TikZ", ".tex", "exports.figures:tikz_file"),
}
_SLIDES = {
    "html": Export(
        "Walk-through (HTML)", ".html", "exports.walkthrough:walkthrough_page", "-steps"
    ),
    "tex": Export("Beamer frames", ".tex", "exports.beamer:beamer_document", "-steps"),
}
_WORK = {
    "project": Export("Project file", ".json", "formats.native.project_file:project_to_text"),
    "code": Export("Code file", ".json", "exports.script:code_file", "-code", True),
    "script": Export("Python script", ".py", "exports.script:script_file", "-code", True),
    "question": Export("", ".cnf", "exports.question:question_file"),
}
_GRAPH_LABELS = {".txt": "Edge list", ".dot": "DOT", ".graphml": "GraphML"}
_GRAPHS = {
    suffix[1:]: Export(_GRAPH_LABELS.get(suffix, ""), suffix, f"formats.{writer}")
    for suffix, writer in writers().items()
}
_TABLES = {
    "tex": Export("LaTeX", ".tex", "exports.tables:table_document"),
    "csv": Export("CSV", ".csv", "exports.tables:table_csv"),
}
_TALK = Export("", ".json", "formats.native.talk_file:talk_to_text")

EXPORTS = {
    "picture": Group("This picture", _FIGURES),  # written from (scene, project, dark)
    "steps": Group("Algorithm 1, step by step", _SLIDES),  # (project or talk, dark)
    "graph": Group("The network", _GRAPHS),  # (project)
    "work": Group("The work", _WORK),  # (project)
    "chart": Group("Chart: {}", _FIGURES),  # (chart, project, dark)
    "table": Group("{}", _TABLES),  # (table)
}
PROJECT_GROUPS = ("picture", "steps", "graph", "work")
"""Those that any project has. Where two share a suffix, `necc export` takes the first."""


def export_of(group: str, key: str) -> Export:
    """An entry of the table, or an error that lists the keys."""
    _check(key, EXPORTS[group].exports, "The format")
    return EXPORTS[group].exports[key]


def by_suffix(*groups: str) -> dict[str, tuple[str, Export]]:
    """For each suffix in some groups, the first export that has it, with its group."""
    found: dict[str, tuple[str, Export]] = {}
    for group in groups:
        for export in EXPORTS[group].exports.values():
            found.setdefault(export.suffix, (group, export))
    return found


def export_file(
    project: Project, suffix: str, view: str = "network", beamer: bool = False, dark: bool = False
) -> bytes:
    """The project's file with this suffix. A figure shows the page `view`."""
    from necc.scenes.layout import placed

    group, export = ("steps", _SLIDES["tex"]) if beamer else _lookup(suffix, *PROJECT_GROUPS)
    if suffix != export.suffix:
        raise InputError(f"Beamer frames are LaTeX, so the output must end in {export.suffix}.")
    _check(view, PAGES, "The view")
    if group == "picture":
        page, project = page_class(view), placed(project)
        return export.write(page(page.figure_state(project)).shown().scene, project, dark)
    return export.write(placed(project), dark) if group == "steps" else export.write(project)


def picture_file(shown: Scene | Chart, project: Project, suffix: str, dark: bool = False) -> bytes:
    """A scene with its legend, or a chart, in the format of this suffix."""
    return _lookup(suffix, "picture")[1].write(shown, project, dark)


def table_file(table: Table, suffix: str) -> bytes:
    """A whole table, in the format of this suffix."""
    return _lookup(suffix, "table")[1].write(table)


def talk_file(talk: Talk, suffix: str, dark: bool = False) -> str:
    """The talk itself (.json), one offline page (.html) or Beamer frames (.tex)."""
    _check(suffix, [_TALK.suffix, *by_suffix("steps")], "A talk's suffix")
    if found := by_suffix("steps").get(suffix):
        return found[1].write(talk, dark).decode()
    return _TALK.write(talk).decode()


def _lookup(suffix: str, *groups: str) -> tuple[str, Export]:
    """The export with this suffix and its group, or an error that lists the suffixes."""
    _check(suffix, known := by_suffix(*groups), "The suffix")
    return known[suffix]


def _check(value: str, known: Collection[str], what: str) -> None:
    """Raise an `InputError` that lists the `known` values unless `value` is one of them."""
    if value not in known:
        raise InputError(f"{what} must be one of {', '.join(known)}, not “{value:.40}”.")
