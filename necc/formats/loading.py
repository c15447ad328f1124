"""From a graph to a network: choosing the source, orienting, placing, and saying what was done.

Orienting needs networkx, which is slow to import, so it is imported only when a file is read.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import count
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import Content, Guess, Link, with_guesses
from necc.formats.figures.diagrams import BoxIndex
from necc.formats.names import clean_name
from necc.network.graph import Channel, Network
from necc.network.parts import evident_source
from necc.project import Point, Project
from necc.words import counted, listed

if TYPE_CHECKING:
    from necc.network.orienting import SinkCapacity

_ORIENT = "Orient it away from a source with --orient (orient=True in Python)."
_SPACING = 120  # between neighbouring nodes on the canvas
_AS_DRAWN = (80, 200)  # a drawing whose neighbours are this far apart is left as it is
_CLEARANCE = 50
_SAMPLE = 200


@dataclass
class ReadingReport:
    """What was guessed, changed and left out on the way from a file to a network."""

    guesses: Sequence[Guess]
    changes: list[str]
    """Sentences about what was assumed, changed or left out."""
    notes: list[str]
    """Sentences that only explain."""
    shares: list[SinkCapacity] = field(default_factory=list)
    """What each sink got, if the graph was oriented towards some."""
    unused: SinkCapacity | None = None
    """A node to which plain orienting gave less than it could have."""

    def sentences(self, only_warnings: bool = False) -> list[str]:
        """All of it in words, or only the part that a program should be warned of."""
        guesses = (g for g in self.guesses if not (g.answered or (g.quiet and only_warnings)))
        sentences = [*(guess.notice() for guess in guesses), *self.changes]
        if not only_warnings:
            sentences += self.notes
        is_short = any(got < possible or not possible for _, got, possible in self.shares)
        if is_short or (self.shares and not only_warnings):
            parts = [f"{t} gets {got} of a possible {possible}" for t, got, possible in self.shares]
            sentences.append(f"Capacity after orienting: {listed(parts, len(parts))}.")
        if self.unused:
            sink, got, possible = self.unused
            sentences.append(
                f"This orientation leaves capacity unused: {sink} gets {got} of a possible "
                f"{possible}. Name the sinks that matter with --towards (towards= in Python)."
            )
        return sentences


@dataclass(frozen=True)
class Loaded:
    """A project made from a file."""

    project: Project
    report: ReadingReport

    @property
    def notices(self) -> tuple[str, ...]:
        """What was assumed or changed in loading, one sentence each."""
        return tuple(self.report.sentences())


def needs_orienting(content: Content, source: str | None = None) -> str | None:
    """Why the graph is not a network as it stands, or None if it is one."""
    error = _orientation_error(content, source or default_source(content, orient=False))
    return str(error) if error else None


def load(
    content: Content, source: str | None = None, orient: bool = False, towards: Sequence[str] = ()
) -> Loaded:
    """Make `content` a project. With `orient` or `towards`, links are turned as that requires."""
    report = ReadingReport(content.guesses, list(content.notices), list(content.notes))
    sinks = list(dict.fromkeys(_named_node(content, t, "to orient towards") for t in towards))
    orient = orient or bool(sinks)
    if source is None:
        source = default_source(content, orient, sinks, report)
    else:
        source = _named_node(content, str(source), "to be the source")
    if source in sinks:
        raise InputError(f"{source} is the source, so the graph cannot be oriented towards it.")
    if not orient and (error := _orientation_error(content, source)):
        error.args = (f"{error} {_ORIENT}",)
        raise with_guesses(error, content.guesses)
    if source is None:
        heads = {link.head for link in content.links}
        unclear = InputError(
            f"{listed(node for node in content.nodes if node not in heads)} have no incoming "
            "channels, so it is not clear which is the source. Name it with --source (source= in "
            "Python)."
        )
        raise with_guesses(unclear, content.guesses)
    links = _orient(content, source, sinks, report) if orient else content.links
    if (whole := content.project) and _is_unchanged(whole.network, content, source):
        return Loaded(whole, report)
    network = Network(source, content.nodes, _channels(links, report))
    if not sinks and tuple(links) != content.links:
        from necc.network.orienting import unused_capacity

        report.unused = unused_capacity(content.links, network)
    reached = {source}
    for channel in (network.channels[index] for index in network.channel_order):
        if channel.tail in reached:
            reached.add(channel.head)
    if missed := [node for node in network.nodes if node not in reached]:
        # A node without links is plainly meant so. A link that is cut off may be a stray line.
        is_cut_off = any(link.tail not in reached for link in links) and content.source is None
        (report.changes if is_cut_off else report.notes).append(
            f"No path leads from the source to {listed(missed)}, so "
            f"{'it has' if len(missed) == 1 else 'they have'} capacity 0."
        )
    if content.project:
        if content.project.code:
            report.changes.append("The file's code was left out, since the network differs.")
        return Loaded(replace(content.project, code=None).with_network(network), report)
    positions = _canvas_positions(content.positions)
    return Loaded(Project(network, positions, title=content.title), report)


def default_source(
    content: Content, orient: bool, sinks: Sequence[str] = (), report: ReadingReport | None = None
) -> str | None:
    """The source that `load` takes if none is named. None where the user must choose."""
    report = report or ReadingReport((), [], [])
    if content.source is not None:
        if not content.project:
            report.notes.append(f"The source is {content.source}, as the file says.")
        return content.source
    heads = {link.head for link in content.links if link.tail != link.head}
    if not content.directed:
        heads = set(content.nodes)
    if (source := evident_source(content.nodes, heads)) is not None:
        only = source not in heads and len(heads) == len(content.nodes) - 1
        reason = "the only node without incoming channels" if only else "because of its name"
        report.notes.append(f"The source is {source}, {reason}.")
    elif orient:
        from necc.network.orienting import best_connected

        source = best_connected(content.nodes, content.links, sinks)
        report.changes.append(f"No source was named, so it is {source}, the best-connected node.")
    return source


def _is_unchanged(network: Network, content: Content, source: str) -> bool:
    """Whether a network has the file's own source, nodes and number of links."""
    parts = (network.source, network.nodes, len(network.channels))
    return parts == (source, content.nodes, content.link_count)


def _named_node(content: Content, name: str, purpose: str) -> str:
    """The node that the user named. If there is none, the error suggests a close name."""
    for spelling in (name, clean_name(name)):
        if spelling in content.nodes:
            return spelling
    folded = {node.casefold(): node for node in content.nodes}
    close = get_close_matches(name[: limits.NAME_LENGTH].casefold(), folded, n=1)
    hint = f"Did you mean {folded[close[0]]}?" if close else f"It has {listed(content.nodes, 9)}."
    missing = InputError(f"The graph has no node “{clean_name(name):.60}” {purpose}. {hint}")
    raise with_guesses(missing, content.guesses)


def _orientation_error(content: Content, source: str | None) -> InputError | None:
    """The error that says why the graph must be oriented, or None if it need not be."""
    from necc.network.orienting import cycle_error

    if undirected := [link for link in content.links if not link.directed]:
        if len(undirected) == content.link_count:
            return InputError("The graph is undirected, and a network's channels have directions.")
        places = listed(link.place for link in undirected)
        return InputError(f"The graph has undirected links ({places}).")
    if cycle := cycle_error(content.links):
        return cycle
    if tails := [link.tail for link in content.links if link.head == source]:
        return InputError(
            f"The graph has channels from {listed(tails)} into the source {source}, which must "
            "have none."
        )
    return None


def _orient(content: Content, source: str, sinks: list[str], report: ReadingReport) -> list[Link]:
    """The links without self-loops, directed to have no cycle. Changes go in the report."""
    from necc.network.orienting import oriented, oriented_towards

    if loops := [link.tail for link in content.links if link.tail == link.head]:
        report.changes.append(f"Dropped {counted(len(loops), 'self-loop')}, at {listed(loops)}.")
    before = [link for link in content.links if link.tail != link.head]
    if sinks:
        after, report.shares = oriented_towards(content.nodes, before, source, sinks)
    else:
        after = oriented(content.nodes, before, source)
    if undirected := sum(not link.directed for link in before):
        aim = f" and towards {listed(sinks)}" if sinks else ""
        report.notes.append(
            f"Directed {counted(undirected, 'undirected link')} away from {source}{aim}."
        )
    turned = [old for old, new in zip(before, after, strict=True) if old.directed and old != new]
    if turned:
        report.changes.append(
            f"Turned {counted(len(turned), 'link')} that closed a cycle or entered the source: "
            f"{listed(f'{link.tail} → {link.head}' for link in turned)}."
        )
    return after


def channel_names(links: Sequence[Link]) -> list[str]:
    """A name for each link: the file's if no other link shares it, and else e1, e2, …"""
    given = list(map(_given_name, links))
    uses = Counter(filter(None, given))
    spare = (f"e{number}" for number in count(len(links) + 1) if f"e{number}" not in uses)
    return [
        name if uses[name] == 1 else next(spare) if uses[f"e{number}"] == 1 else f"e{number}"
        for number, name in enumerate(given, 1)
    ]


def _given_name(link: Link) -> str:
    """The channel name that the file gives a link, or ""."""
    return clean_name(link.id or "")[: limits.NAME_LENGTH]


def _channels(links: Sequence[Link], report: ReadingReport) -> tuple[Channel, ...]:
    """The links as channels with unique names. The report notes names that were shared."""
    uses = Counter(filter(None, map(_given_name, links)))
    if shared := [name for name in uses if uses[name] > 1]:
        report.changes.append(f"Channels that share a name were numbered: {listed(shared)}.")
    names = channel_names(links)
    return tuple(Channel(name, k.tail, k.head) for name, k in zip(names, links, strict=True))


def _canvas_positions(points: Mapping[str, Point]) -> dict[str, Point]:
    """Scaled so that a typical node is 80 to 120 from its nearest, and none covers another."""
    places = np.array([complex(*point) for point in points.values()])
    distinct = np.unique(places)
    if len(distinct) < 2:
        return {}
    gaps = abs(distinct[:: len(distinct) // _SAMPLE + 1, None] - distinct)
    gap = float(np.median(np.where(gaps > 0, gaps, np.inf).min(axis=1)))
    corner, scale = complex(distinct.real.min(), distinct.imag.min()), _SPACING / gap
    if _AS_DRAWN[0] <= gap <= _AS_DRAWN[1] and abs(corner) < limits.POSITION / 4:
        corner, scale = 0j, 1.0
    if not float(abs(distinct - corner).max()) * scale < limits.POSITION / 2:
        return {}
    places = (places - corner) * scale
    if scale != 1 and len(places) <= _SAMPLE:
        places = _compressed(places)
    return _separated(dict(zip(points, places.tolist(), strict=True)))


def _compressed(places: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """The positions of a large layout, shrunk to be seen whole, with crowded nodes spread out."""
    width = max(900, 150 * len(places) ** 0.5)
    excess = max(np.ptp(places.real) / width, np.ptp(places.imag) / (0.75 * width))
    if excess <= 1:
        return places
    places = places / excess
    for _ in range(80):
        apart = places[:, None] - places
        gaps = np.maximum(abs(apart), 1e-9)
        places = places + (apart / gaps * np.maximum(_AS_DRAWN[0] - gaps, 0)).sum(axis=1) / 4
    return places


def _separated(points: dict[str, complex]) -> dict[str, Point]:
    """Move each node that would cover an earlier one, as two routers in one city do."""
    placed = BoxIndex[complex](_CLEARANCE)
    searches: dict[tuple[float, float], Iterator[complex]] = {}

    def is_clear(point: complex) -> bool:
        return all(abs(point - other) >= _CLEARANCE for other in placed.at(point))

    positions = {}
    for node, point in points.items():
        if not is_clear(point):
            search = searches.setdefault(placed.square(point), _spiral(point))
            point = next(filter(is_clear, search))
        placed.add(point, point, _CLEARANCE * (1 + 1j))
        positions[node] = (round(point.real, 1), round(point.imag, 1))
    return positions


def _spiral(centre: complex) -> Iterator[complex]:
    """Points in ever wider rings around a centre, to try as a free place."""
    for ring in count(1):
        for step in range(6 * ring):
            yield centre + 1.2 * _CLEARANCE * ring * 1j ** (4 * step / (6 * ring))
