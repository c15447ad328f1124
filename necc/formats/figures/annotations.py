"""Telling a figure's annotations from its network.

Papers draw arrows that bring the message or an error, arrows that carry the result away, cut lines
and notes. Each is a line with an end that differs from the network's nodes in several ways, which
`_Figure._signs` lists. They also highlight a channel by drawing it again.
"""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from necc.formats.content import Draft
from necc.formats.figures.diagrams import CHANNEL_NAME, Connector, Tips
from necc.words import listed

TEXT, POINT = "text", "point"
"""The shapes of ends that have no outline: a text that lines refer to, and a mere place."""

_INDEX = r"[ _]?(?:[0-9]*+|[ijkmn])['′]?"
_SOURCE = re.compile(rf"(?i)(?:s|src|source|sender|tx){_INDEX}")
_SINK = re.compile(rf"(?i)(?:t|sink|receiver|destination|rx){_INDEX}")
_SINK_OR_RELAY = re.compile(rf"(?i)[dr]{_INDEX}")
_SIGNS_NEEDED = 3
# Shares of a line's length, and how far from another line it may be there, in centimetres.
_TOLERANCES = ((0.5, 0.04), (0.25, 0.1), (0.75, 0.1))
_MOST_COMPARED = 30


class End(NamedTuple):
    """What a line ends in."""

    name: str
    shape: str
    """`TEXT`, `POINT`, or a word for its outline, such as "circle"."""


def without_annotations(
    draft: Draft, ends: Mapping[str, End], lines: Sequence[Connector]
) -> tuple[list[Connector], set[str]]:
    """The lines of the network, and the keys of the ends that are no nodes of it."""
    lines = _without_highlights(draft, lines)
    found = _Figure(ends, lines).annotations()
    kept = [line for line in lines if found.isdisjoint(line[:2])]
    if not (found and kept):
        return lines, set()
    joined = {key for line in kept for key in line[:2]}
    alone = {key for line in lines for key in line[:2]} - joined
    found |= {key for key in alone if ends[key].shape in (TEXT, POINT)}
    names = listed(f"“{end.name:.30}”" for key, end in ends.items() if key in found)
    readings = {"ignored": "an annotation that is left out", "used": "part of the network"}
    taken = draft.guess("annotations", f"Each line that ends in {names}", readings)
    return (kept, found) if taken == "ignored" else (lines, set())


def _without_highlights(draft: Draft, lines: Sequence[Connector]) -> list[Connector]:
    """The lines without those that are drawn again on top of another, with or without a tip."""
    kept: list[Connector] = []
    between: dict[frozenset[str], list[int]] = {}
    places = []
    for line in lines:
        earlier = between.setdefault(frozenset(line[:2]), [])
        index = next((k for k in earlier[-_MOST_COMPARED:] if _covers(line, kept[k])), None)
        if index is None:
            earlier.append(len(kept))
            kept.append(line)
        else:
            first, second = (
                (line, kept[index]) if kept[index].arrow is Tips.NONE else (kept[index], line)
            )
            kept[index] = first._replace(label=kept[index].label or line.label)
            places.append(second.place)
    if not places:
        return kept
    subject = f"A line drawn on top of another ({listed(dict.fromkeys(places))})"
    readings = {"same": "the same channel", "parallel": "a parallel channel"}
    return kept if draft.guess("overlaps", subject, readings) == "same" else list(lines)


def _covers(line: Connector, other: Connector) -> bool:
    """Whether a reader sees the two as one channel."""
    if not (line.course and other.course) or line.routing != other.routing:
        return False
    if line.label != other.label and all(CHANNEL_NAME.fullmatch(k.label) for k in (line, other)):
        return False
    is_alike = line.link[:3] == other.link[:3] or not (line.link.directed or other.link.directed)
    if not is_alike and Tips.NONE not in (line.arrow, other.arrow):
        return False
    return all(
        _distance(_point_at(first.course[1:-1], share), second.course) <= tolerance
        for share, tolerance in _TOLERANCES
        for first, second in ((line, other), (other, line))
    )


def _point_at(points: Sequence[complex], share: float) -> complex:
    """The point at a share of a polyline's length."""
    rest = share * sum(abs(end - start) for start, end in pairwise(points))
    for start, end in pairwise(points):
        if 0 <= rest < abs(end - start):
            return start + rest * (end - start) / abs(end - start)
        rest -= abs(end - start)
    return points[-1]


def _distance(point: complex, polyline: Sequence[complex]) -> float:
    """The distance from a point to the nearest point of a polyline."""
    return min(
        abs(
            start
            + min(max(((point - start) / (end - start or 1)).real, 0), 1) * (end - start)
            - point
        )
        for start, end in pairwise(polyline)
    )


class _Figure:
    def __init__(self, ends: Mapping[str, End], lines: Sequence[Connector]) -> None:
        self._ends = ends
        self._all_looks = Counter(look for line in lines for look in _unusual_looks(line))
        self._line_count = len(lines)
        self._lines: dict[str, list[Connector]] = {}
        for line in lines:
            for key in {line.start, line.end}:
                self._lines.setdefault(key, []).append(line)

    def annotations(self) -> set[str]:
        """The ends that could be annotations and show enough signs of it."""
        candidates = set(filter(self._could_be_annotation, self._lines))
        shapes = {self._ends[key].shape for key in self._lines if key not in candidates}
        return {key for key in candidates if sum(self._signs(key, shapes)) >= _SIGNS_NEEDED}

    def _signs(self, key: str, network_shapes: set[str]) -> tuple[bool, ...]:
        """For each sign that a shape is an annotation and not a node, whether it holds."""
        shape = self._ends[key].shape
        return (
            shape in (TEXT, POINT),
            shape not in network_shapes,
            len(self._neighbours(key)) == 1,
            self._has_unusual_lines(key),
            self._is_outside_terminal(key),
        )

    def _could_be_annotation(self, key: str) -> bool:
        """Not a node that relays, has a named channel, or is called a source or a sink."""
        (name, shape), lines = self._ends[key], self._lines[key]
        links = [line.link for line in lines if line.link.directed]
        sends, receives = (any(link[side] == key for link in links) for side in (0, 1))
        if (sends and receives) or any(CHANNEL_NAME.fullmatch(line.label) for line in lines):
            return False
        neighbours, is_unusual = self._neighbours(key), self._has_unusual_lines(key)
        if len(neighbours) != 1 and not is_unusual:
            return False
        is_cut_line = is_unusual and all(self._neighbours(other) == {key} for other in neighbours)
        if is_cut_line or self._is_outside_terminal(key):
            return True
        # A framed node that only receives is a sink, however it is drawn.
        is_sink = receives and shape not in (TEXT, POINT)
        return not (is_sink or any(p.fullmatch(name) for p in (_SOURCE, _SINK, _SINK_OR_RELAY)))

    def _neighbours(self, key: str) -> set[str]:
        return {line.end if line.start == key else line.start for line in self._lines[key]}

    def _has_unusual_lines(self, key: str) -> bool:
        """Whether all of its lines are dashed, or have no tip, and most others are not so."""
        lines = self._lines[key]
        others = self._line_count - len(lines)
        shared = set.intersection(*map(_unusual_looks, lines))
        return any(2 * (self._all_looks[look] - len(lines)) < others for look in shared)

    def _is_outside_terminal(self, key: str) -> bool:
        """Whether its arrows all enter a node called a source, or leave one called a sink."""
        name = self._ends[key].name
        for tail, head, is_directed, *_ in (line.link for line in self._lines[key]):
            terminal, other = (_SOURCE, head) if tail == key else (_SINK, tail)
            if not is_directed or not terminal.fullmatch(self._ends[other].name):
                return False
            # The nodes may just be numbered s1, s2, …, or lettered s, t, …
            is_alike = self._ends[other].shape == self._ends[key].shape
            if is_alike and any(p.fullmatch(name) for p in (_SOURCE, _SINK)):
                return False
        return True


def _unusual_looks(line: Connector) -> set[str]:
    """The ways in which a line differs from a solid arrow."""
    looks = {"dashed": line.is_dashed, "no tip": not line.link.directed}
    return {look for look, applies in looks.items() if applies}
