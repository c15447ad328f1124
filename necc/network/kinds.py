"""The four kinds of code. A kind is only a family of receivers, each of which must be MDS."""

from typing import Literal, NamedTuple

from necc.errors import InputError

Kind = Literal["multicast", "broadcast", "dispersion", "generic"]
DEFAULT_KIND: Kind = "multicast"


class Family(NamedTuple):
    """The receivers of a kind, and what the paper proves about it."""

    description: str
    """For people. The part between dollar signs is a formula."""
    in_plain_words: str
    """The same without symbols."""
    members: Literal["nodes", "collections", "channel sets"]
    serves_below_rate: bool
    """Whether a receiver with 0 < C < ω must be served too."""
    theorem: str | None
    """The theorem that bounds the field size, if the paper has one."""
    benefit: str = ""
    """What the kind gives that the one before it does not, in a few words."""

    @property
    def of_single_nodes(self) -> bool:
        """Whether each receiver in the family is a single node."""
        return self.members == "nodes"

    @property
    def of_channels(self) -> bool:
        """Whether each receiver in the family is a set of channels."""
        return self.members == "channel sets"


KINDS: dict[Kind, Family] = {
    "multicast": Family(
        "Every node with $C ≥ ω$.",
        "nodes with enough paths",
        "nodes",
        False,
        "Theorem 4",
        "nodes with enough paths get the message",
    ),
    "broadcast": Family(
        "Every node.",
        "all nodes",
        "nodes",
        True,
        "Theorem 8",
        "and the others an equation for each path",
    ),
    "dispersion": Family(
        "Every collection of nodes.",
        "all groups of nodes",
        "collections",
        True,
        "Theorem 8",
        "and nodes that pool gain from every path",
    ),
    "generic": Family(
        "Every set of channels.",
        "all sets of channels",
        "channel sets",
        True,
        None,
        "and so does any set of channels",
    ),
}


def check_kind(kind: object) -> Kind:
    """Return the name of a kind, or raise an error if there is no such kind."""
    for known in KINDS:
        if isinstance(kind, str) and kind == known:
            return known
    raise InputError(f"“{kind!s:.40}” is not a kind of code. The kinds are {', '.join(KINDS)}.")


def code_name(kind: Kind, distance: int | None, rate: int | None = None) -> str:
    """What is asked for, as it stands in a sentence after "a".

    A distance is asked only of receivers whose Singleton bound allows it, and the name says so.

    >>> code_name("multicast", None, 2), code_name("broadcast", 3, 2)
    ('multicast MDS code of rate 2', 'broadcast code of rate 2 (distance 3 where possible)')
    """
    of_rate = f" of rate {rate}" if rate else ""
    if distance:
        return f"{kind} code{of_rate} (distance {distance} where possible)"
    return f"{kind} MDS code{of_rate}"
