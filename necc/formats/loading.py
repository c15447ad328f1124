"""From a graph to a network: choosing the source, orienting, and saying what was done."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import count

import networkx as nx

from necc import limits
from necc.errors import InputError
from necc.formats.content import Content, Link
from necc.formats.guesses import Guess, with_guesses
from necc.formats.names import tidy
from necc.formats.orienting import best_connected, cycle_error, oriented
from necc.formats.positions import canvas_positions
from necc.formats.towards import SinkCapacity, oriented_towards, unused_capacity
from necc.network.graph import Channel, Network, evident_source
from necc.project import Project
from necc.words import counted, listed

_ORIENT = "Orient it away from a source with --orient (orient=True in Python)."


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
        said = [*(guess.notice() for guess in guesses), *self.changes]
        if not only_warnings:
            said += self.notes
        is_short = any(got < possible or not possible for _, got, possible in self.shares)
        if is_short or (self.shares and not only_warnings):
            parts = [f"{t} gets {got} of a possible {possible}" for t, got, possible in self.shares]
            said.append(f"Capacity after orienting: {listed(parts, len(parts))}.")
        if self.unused:
            sink, got, possible = self.unused
            said.append(
                f"This orientation leaves capacity unused: {sink} gets {got} of a possible "
                f"{possible}. Name the sinks that matter with --towards (towards= in Python)."
            )
        return said


@dataclass(frozen=True)
class Loaded:
    """A project made from a file."""

    project: Project
    report: ReadingReport

    @property
    def notices(self) -> tuple[str, ...]:
        return tuple(self.report.sentences())


def needs_orienting(content: Content, source: str | None = None) -> str | None:
    """Why the graph is not a network as it stands, or None if it is one."""
    obstacle = _obstacle(content, source or default_source(content, orient=False))
    return str(obstacle) if obstacle else None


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
    if not orient and (obstacle := _obstacle(content, source)):
        obstacle.args = (f"{obstacle} {_ORIENT}",)
        raise with_guesses(obstacle, content.guesses)
    if source is None:
        heads = {link.head for link in content.links}
        unclear = InputError(
            f"{listed(node for node in content.nodes if node not in heads)} have no incoming "
            "channels, so it is not clear which is the source. Name it with --source (source= in "
            "Python)."
        )
        raise with_guesses(unclear, content.guesses)
    links = _orient(content, source, sinks, report) if orient else content.links
    if content.project and source == content.project.network.source:
        return Loaded(content.project, report)
    network = Network(source, content.nodes, _channels(links, report))
    if not sinks and tuple(links) != content.links:
        report.unused = unused_capacity(content.links, network)
    reached = nx.descendants(network.to_networkx(), source) | {source}
    if missed := [node for node in network.nodes if node not in reached]:
        # A node without links is plainly meant so. A link that is cut off may be a stray line.
        is_cut_off = any(link.tail not in reached for link in links) and content.source is None
        (report.changes if is_cut_off else report.notes).append(
            f"No path leads from the source to {listed(missed)}, so "
            f"{'it has' if len(missed) == 1 else 'they have'} capacity 0."
        )
    if content.project:
        if content.project.code:
            report.changes.append("The file's code was left out, since it is for another source.")
        return Loaded(replace(content.project, code=None).with_network(network), report)
    positions = canvas_positions(content.positions)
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
        source = best_connected(content.nodes, content.links, sinks)
        report.changes.append(f"No source was named, so it is {source}, the best-connected node.")
    return source


def _named_node(content: Content, name: str, purpose: str) -> str:
    for spelling in (name, tidy(name)):
        if spelling in content.nodes:
            return spelling
    folded = {node.casefold(): node for node in content.nodes}
    close = get_close_matches(name[: limits.NAME_LENGTH].casefold(), folded, n=1)
    hint = f"Did you mean {folded[close[0]]}?" if close else f"It has {listed(content.nodes, 9)}."
    missing = InputError(f"The graph has no node “{tidy(name):.60}” {purpose}. {hint}")
    raise with_guesses(missing, content.guesses)


def _obstacle(content: Content, source: str | None) -> InputError | None:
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


def _channels(links: Sequence[Link], report: ReadingReport) -> tuple[Channel, ...]:
    """A channel keeps the name that the file gives it alone. The others are e1, e2, …"""
    names = [tidy(link.id or "")[: limits.NAME_LENGTH] for link in links]
    uses = Counter(filter(None, names))
    if shared := [name for name in uses if uses[name] > 1]:
        report.changes.append(f"Channels that share a name were numbered: {listed(shared)}.")
    spare = (f"e{number}" for number in count(len(links) + 1) if f"e{number}" not in uses)
    channels = []
    for number, (name, link) in enumerate(zip(names, links, strict=True), 1):
        if uses[name] != 1:
            name = next(spare) if uses[f"e{number}"] == 1 else f"e{number}"
        channels.append(Channel(name, link.tail, link.head))
    return tuple(channels)
