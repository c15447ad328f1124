"""The examples as the explorer shows them: laid out, and as the items of a menu."""

from dataclasses import replace
from functools import lru_cache

from necc.network.graph import Network
from necc.project import Project
from necc.scenes.layout import in_layers, placed
from necc.scenes.panel import Button
from necc.scenes.text import say
from necc.teaching.examples import EXAMPLES as EXAMPLES
from necc.teaching.examples import example_project, family_project


@lru_cache(maxsize=2 * len(EXAMPLES))
def example(key: str) -> Project:
    """The project of any name that `necc.example` takes."""
    return _laid_out(example_project(key))


def generated(family: str, numbers: list[int]) -> Project:
    """The project of a member of a family of networks."""
    return _laid_out(family_project(family, numbers))


def _laid_out(project: Project) -> Project:
    """The project with a position for every node."""
    if project.positions or project.title.startswith("Random"):  # it has no symmetry to keep
        return placed(project)
    return replace(project, positions=in_layers(project.network))


def is_example(project: Project) -> bool:
    """Whether a project holds no network or code of the user's."""
    keys = (key for key, entry in EXAMPLES.items() if entry.title == project.title)
    return any(
        (project.network, project.code) == (example(k).network, example(k).code) for k in keys
    )


def blank() -> Project:
    """A project whose network has only a source."""
    return Project(Network("s", ("s",), ()), {"s": (0, 0)})


def example_buttons(has_code: bool) -> list[Button]:
    """The networks, or the codes to diagnose, as the items of a menu."""
    return [
        Button(entry.title, ("example", key), "item", note=say(entry.lesson))
        for key, entry in EXAMPLES.items()
        if entry.has_code == has_code
    ]
