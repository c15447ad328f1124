"""The examples, for the library and the explorer: networks that teach something, and codes."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.core.checks import wrong
from necc.errors import InputError
from necc.network import families
from necc.network.families import GENERATORS
from necc.network.graph import Network
from necc.network.kinds import Kind
from necc.project import Point, Project


class Example(NamedTuple):
    title: str
    lesson: str
    """What it shows. The parts between dollar signs are formulas."""
    make: Callable[[], Project]
    """Without positions, the explorer draws the network in plain layers."""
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


def _with_code(
    project: Project,
    order: int,
    changes: Mapping[str, tuple[int, ...]],
    kind: Kind = "multicast",
) -> Project:
    """All coefficients 1, but for `changes`."""
    code = Code.filled(project.network, project.rate, finite_field(order), lambda: 1)
    return replace(project, kind=kind).with_code(code.with_coefficients(changes))


def _just_missing(edges: str, kind: Kind, **carried: tuple[int, int]) -> Project:
    """A code over GF(2) at rate 2 that just misses `kind`."""
    network = Network.from_edges([(ends[0], ends[1]) for ends in edges.split()], "s")
    return _with_code(Project(network, rate=2), 2, carried, kind)


def _pooling(kind: Kind, *kernels: tuple[int, int]) -> Project:
    """A code over GF(5) of this `kind`, for two nodes with two channels each and one with one."""
    network = Network.from_edges([("s", node) for node in "aabbc"])
    places: dict[str, Point] = {"s": (0, 0), "a": (-260, 320), "b": (0, 320), "c": (260, 320)}
    carried = dict(zip(network.channel_index, kernels, strict=True))
    return _with_code(Project(network, places, 2), 5, carried, kind)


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
        lambda: Project(families.combination(4, 2), rate=2),
    ),
    "combination-6-4": Example(
        "Combination (6, 4)",
        "Fifteen sinks each hear four of six relays.",
        lambda: Project(families.combination(6, 4), rate=2),
    ),
    "layered-3-3": Example(
        "Layered (3, 3)",
        "Each node feeds the whole next layer.",
        lambda: Project(families.layered(3, 3), rate=1),
    ),
    "mesh": Example("Mesh", "Three symbols survive an error.", _mesh),
    "all-ones": Example(
        "All ones over GF(2)",
        "The message cancels itself. Over GF(3) the same code is MDS.",
        lambda: _with_code(_butterfly(1), 2, {}),
        True,
    ),
    "routing": Example(
        "Routing only",
        "Node $c$ forwards instead of mixing, and one sink misses a symbol.",
        lambda: _with_code(_butterfly(2), 2, {"e1": (1, 0), "e2": (0, 1), "e7": (1, 0)}),
        True,
    ),
    "repeated-relay": Example(
        "A repeated relay",
        "Two relays carry the same point, so six sinks lose distance.",
        lambda: _with_code(
            Project(families.combination(6, 4), rate=2),
            7,
            {f"e{relay}": (1, min(relay, 5)) for relay in range(1, 7)},
        ),
        True,
    ),
    "not-broadcast": Example(
        "Multicast, not broadcast",
        "A node below the rate gets nothing at all.",
        lambda: _just_missing("sa st st", "broadcast", e1=(0, 0), e2=(1, 0), e3=(0, 1)),
        True,
    ),
    "not-dispersion": Example(
        "Broadcast, not dispersion",
        "Two nodes gain nothing by pooling.",
        lambda: _just_missing("sa sb", "dispersion", e1=(1, 0), e2=(1, 0)),
        True,
    ),
    "not-generic": Example(
        "Dispersion, not generic",
        "Two channels that could differ carry the same symbol.",
        lambda: _just_missing("sa sa ab", "generic", e1=(1, 0), e2=(0, 1), e3=(1, 0)),
        True,
    ),
    "pooling-multicast": Example(
        "Pooling: multicast",
        "Nodes $a$ and $b$ get the message, and $c$ gets nothing.",
        lambda: _pooling("multicast", (1, 0), (0, 1), (1, 0), (0, 1), (0, 0)),
        True,
    ),
    "pooling-broadcast": Example(
        "Pooling: broadcast",
        "Node $c$ gets a symbol too, but $a$ and $b$ together cannot correct an error.",
        lambda: _pooling("broadcast", (1, 0), (0, 1), (1, 0), (0, 1), (1, 0)),
        True,
    ),
    "pooling": Example(
        "Pooling: dispersion",
        "Alone, $a$ and $b$ cannot notice an error. Together they correct it.",
        lambda: _pooling("dispersion", (1, 0), (0, 1), (1, 1), (1, 2), (1, 3)),
        True,
    ),
}


def example(name: str) -> Any:
    """An example of the explorer's gallery, or a member of a family of networks.

    Arguments:
        name: A network: "triangle", "butterfly", "trident", "mesh", and for any numbers
            "combination-N-K", "layered-WIDTH-DEPTH" and "random-NODES-CHANNELS-SEED". Or a code:
            "all-ones", "routing", "repeated-relay", "not-broadcast", "not-dispersion",
            "not-generic", "pooling-multicast", "pooling-broadcast" and "pooling".

    Returns:
        The `Network`, or the `Code`, which has its `network` and the kind to judge it by.

    Raises:
        InputError: If there is no such example.
        LimitError: If the member of a family is too large.

    >>> example("butterfly").capacity("t1"), example("combination-4-2")
    (2, <Network: source s, 11 nodes, 16 channels>)
    >>> example("all-ones")
    <Code: rate 1 over GF(2), 9 channels>
    """
    project = example_project(name)
    return replace(project.code, kind=project.kind) if project.code else project.network


def example_project(name: str) -> Project:
    """The example of this name as a project, with its title and rate."""
    if not isinstance(name, str):
        raise wrong("name", "text such as “butterfly”", name)
    words = re.findall(r"[^\s(),_-]+", name.lower()) or [""]
    if entry := EXAMPLES.get("-".join(words)):
        return replace(entry.make(), title=entry.title)
    family, *numbers = words
    if family in GENERATORS and all(re.fullmatch("[0-9]{1,9}", number) for number in numbers):
        return family_project(family, [int(number) for number in numbers])
    samples = [f"{key}-{entry.sample.replace(', ', '-')}" for key, entry in GENERATORS.items()]
    raise InputError(
        f"There is no example with the name “{name:.40}”. Try {', '.join([*EXAMPLES, *samples])}."
    )


def family_project(family: str, numbers: list[int]) -> Project:
    """The member of a family of networks that these numbers pick, at a rate that suits it."""
    network = GENERATORS[family].network(numbers)
    # At most two short of the capacity: enough to correct an error, and few patterns.
    width = {"combination": numbers[1], "layered": numbers[0]}.get(family, 1)
    title = f"{family.capitalize()} ({', '.join(map(str, numbers))})"
    return Project(network, rate=min(max(1, width - 2), 8), title=title)
