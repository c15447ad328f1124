"""What a network is made of: channels, links and receivers, with the rules for their names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from necc.core import limits
from necc.core.checks import name_of, names_of, wrong
from necc.errors import InputError, LimitError

UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")
"""What no name may hold: these cannot be shown, or cannot be written to XML."""


class Channel(NamedTuple):
    """A unit-capacity channel e from tail(e) to head(e).

    >>> import necc
    >>> necc.example("triangle").channels[0]
    Channel(id='e1', tail='s', head='i')
    """

    id: str
    tail: str
    head: str


class Link(NamedTuple):
    """An edge as a file or a graph gives it, perhaps undirected. Each becomes one channel."""

    tail: str
    head: str
    directed: bool = True
    place: str = ""
    """Where the file gives it, such as "line 4"."""
    id: str | None = None

    def turned(self) -> Link:
        """The link with its direction reversed."""
        return self._replace(tail=self.head, head=self.tail)


@dataclass(frozen=True)
class Receiver:
    """Whoever observes channels: a node t, a collection T of `nodes`, or a set ξ of `channels`.

    Wherever a receiver is asked for, a node's name or a list of names will do too.

    >>> import necc
    >>> necc.example("butterfly").capacity(necc.Receiver(channels=("e3", "e4")))
    1
    """

    nodes: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for part in ("nodes", "channels"):
            names = getattr(self, part)
            if type(names) is not tuple or not all(type(name) is str for name in names):
                object.__setattr__(self, part, tuple(names_of(names, f"receiver's {part}")))

    def __str__(self) -> str:
        if len(self.nodes) == 1:
            return self.nodes[0]
        return "{" + ", ".join(self.nodes or self.channels) + "}"


ReceiverLike = Receiver | str | int | Iterable[str]
"""A receiver, a node's name, or the names of a collection."""


def evident_source(nodes: Iterable[str], heads: set[str]) -> str | None:
    """The only node without incoming channels, else the one named s or source."""
    nodes = list(nodes)
    for candidates in (
        [node for node in nodes if node not in heads],
        [node for node in nodes if node in ("s", "source")],
        [node for node in nodes if node.lower() in ("s", "source")],
    ):
        if len(candidates) == 1:
            return candidates[0]
    return None


def check_size(nodes: int, channels: int) -> None:
    """Refuse a network past the limits, before anything is built for it."""
    for count, limit, what in (
        (channels, limits.CHANNELS, "channels"),
        (nodes, limits.NODES, "nodes"),
    ):
        if count > limit:
            raise LimitError(
                f"The network has more than {limit:,} {what}, the most that necc takes. "
                "Keep only the part that leads to the receivers you care about."
            )


def check_channel(value: Any) -> Channel:
    """An (id, tail, head) triple as a `Channel`."""
    if not isinstance(value, tuple | list) or len(value) != len(Channel._fields):
        raise wrong("channels", "(id, tail, head) triples", value)
    return Channel(*(name_of(part, "parts of the channels") for part in value))


def check_names(what: str, names: Iterable[str]) -> None:
    """Refuse names that are empty, too long, unprintable or repeated."""
    for name, count in Counter(names).items():
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A {what}'s name must be text that is not empty, not {name!r}.")
        if len(name) > limits.NAME_LENGTH:
            raise LimitError(
                f"The {what} name {name[:30]!r}… is longer than {limits.NAME_LENGTH} characters."
            )
        if UNPRINTABLE.search(name):
            raise InputError(f"The {what} name {name!r} contains a character that cannot be shown.")
        if count > 1:
            raise InputError(f"Two {what}s are named “{name}”.")
