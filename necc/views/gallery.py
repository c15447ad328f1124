"""The examples: networks that teach something, and codes to diagnose."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.errors import InputError
from necc.kinds import Kind
from necc.network import families
from necc.network.families import GENERATORS
from necc.network.graph import Network
from necc.project import Point, Project
from necc.scenes.layout import in_layers, placed
from necc.scenes.panel import Button
from necc.scenes.text import Text, say


class Example(NamedTuple):
    title: str
    lesson: Text
    make: Callable[[], Project]
    has_code: bool = False


def _butterfly(rate: int) -> Project:
    places = {"s": (0, 0), "a": (-190, 100), "b": (190, 100), "c": (0, 205), "d": (0, 335)}
    return Project(families.butterfly(), places | {"t1": (-230, 445), "t2": (230, 445)}, rate)


def _triangle() -> Project:
    return Project(families.triangle(), {"s": (0, 0), "i": (-190, 170), "t": (0, 340)})


def _trident() -> Project:
    places: dict[str, Point] = {"s": (0, 0), "a": (-240, 120), "b": (0, 120), "c": (240, 120)}
    places |= {"m": (0, 265), "n": (0, 385), "t1": (-240, 465), "t2": (240, 465)}
    # Algorithm 1's simplest choices are all 1 here, so the example needs no code of its own.
    return Project(families.trident(), places, field=finite_field(5))


def _mesh() -> Project:
    places: dict[str, Point] = {"s": (0, 0), "i1": (-330, 125), "i2": (-170, 125), "i3": (0, 125)}
    places |= {"i4": (170, 125), "i5": (330, 125), "i6": (-250, 250), "i7": (250, 250)}
    places |= {"i8": (-250, 375), "i9": (250, 375), "t1": (-120, 530), "t2": (120, 530)}
    return Project(families.mesh(), places, 3)


def _layers(network: Network, rate: int) -> Project:
    return Project(network, in_layers(network), rate)


def _coded(
    project: Project,
    order: int,
    changes: Mapping[str, tuple[int, ...]],
    kind: Kind = "multicast",
) -> Project:
    """All coefficients 1, but for `changes`."""
    code = Code.filled(project.network, project.rate, finite_field(order), lambda: 1)
    return replace(project, kind=kind).with_code(code.with_coefficients(changes))


def _apart(edges: str, kind: Kind, **carried: tuple[int, int]) -> Project:
    """A code over GF(2) at rate 2 that just misses `kind`."""
    network = Network.from_edges([(ends[0], ends[1]) for ends in edges.split()], "s")
    return _coded(_layers(network, 2), 2, carried, kind)


EXAMPLES = {
    "butterfly": Example(
        "Butterfly",
        "Two sinks share a bottleneck, so a node has to mix.",
        lambda: _butterfly(1),
    ),
    "trident": Example("Trident", "Three paths to each sink correct any one error.", _trident),
    "triangle": Example("Triangle", "The smallest network with a spare path.", _triangle),
    "combination-4-2": Example(
        "Combination (4, 2)",
        "Bits are too few here, even without errors.",
        lambda: _layers(families.combination(4, 2), 2),
    ),
    "combination-6-4": Example(
        "Combination (6, 4)",
        "Fifteen sinks each hear four of six relays.",
        lambda: _layers(families.combination(6, 4), 2),
    ),
    "layered-3-3": Example(
        "Layered (3, 3)",
        "Each node feeds the whole next layer.",
        lambda: _layers(families.layered(3, 3), 1),
    ),
    "mesh": Example("Mesh", "Three symbols survive an error.", _mesh),
    "all-ones": Example(
        "All ones over GF(2)",
        "The message cancels itself. Over GF(3) the same code is MDS.",
        lambda: _coded(_butterfly(1), 2, {}),
        True,
    ),
    "routing": Example(
        "Routing only",
        say("Node $c$ forwards instead of mixing, and one sink misses a symbol."),
        lambda: _coded(_butterfly(2), 2, {"e1": (1, 0), "e2": (0, 1), "e7": (1, 0)}),
        True,
    ),
    "repeated-relay": Example(
        "A repeated relay",
        "Two relays carry the same point, so six sinks lose distance.",
        lambda: _coded(
            _layers(families.combination(6, 4), 2),
            7,
            {f"e{relay}": (1, min(relay, 5)) for relay in range(1, 7)},
        ),
        True,
    ),
    "not-broadcast": Example(
        "Multicast, not broadcast",
        "A node below the rate gets nothing at all.",
        lambda: _apart("sa st st", "broadcast", e1=(0, 0), e2=(1, 0), e3=(0, 1)),
        True,
    ),
    "not-dispersion": Example(
        "Broadcast, not dispersion",
        "Two nodes gain nothing by pooling.",
        lambda: _apart("sa sb", "dispersion", e1=(1, 0), e2=(1, 0)),
        True,
    ),
    "not-generic": Example(
        "Dispersion, not generic",
        "Two channels that could differ carry the same symbol.",
        lambda: _apart("sa sa ab", "generic", e1=(1, 0), e2=(0, 1), e3=(1, 0)),
        True,
    ),
}


@cache
def example(key: str) -> Project:
    if key not in EXAMPLES:
        raise InputError(f"There is no example “{key:.40}”. There are: {', '.join(EXAMPLES)}.")
    return replace(EXAMPLES[key].make(), title=EXAMPLES[key].title)


def is_example(project: Project) -> bool:
    """Whether a project holds no network or code of the user's."""
    keys = (key for key, entry in EXAMPLES.items() if entry.title == project.title)
    return any(
        (project.network, project.code) == (example(k).network, example(k).code) for k in keys
    )


def generated(family: str, numbers: list[int]) -> Project:
    network = GENERATORS[family].network(numbers)
    project = placed(Project(network)) if family == "random" else _layers(network, 1)
    # At most two short of the capacity: enough to correct an error, and few patterns.
    width = {"combination": numbers[1], "layered": numbers[0]}.get(family, 1)
    title = f"{family.capitalize()} ({', '.join(map(str, numbers))})"
    return replace(project, rate=min(max(1, width - 2), 8), title=title)


def blank() -> Project:
    return Project(Network("s", ("s",), ()), {"s": (0, 0)})


def example_buttons(has_code: bool) -> list[Button]:
    """The networks, or the codes to diagnose, as the items of a menu."""
    return [
        Button(entry.title, ("example", key), "item", note=entry.lesson)
        for key, entry in EXAMPLES.items()
        if entry.has_code == has_code
    ]
