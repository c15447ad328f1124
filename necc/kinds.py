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
    members: Literal["nodes", "collections", "channel sets"]
    serves_below_rate: bool
    """Whether a receiver with 0 < C < ω must be served too."""
    theorem: str | None
    """The theorem that bounds the field size, if the paper has one."""

    @property
    def of_single_nodes(self) -> bool:
        return self.members == "nodes"

    @property
    def of_channels(self) -> bool:
        return self.members == "channel sets"


KINDS: dict[Kind, Family] = {
    "multicast": Family(
        "Every node with $C ≥ ω$.", "nodes with enough paths", "nodes", False, "Theorem 4"
    ),
    "broadcast": Family("Every node.", "all nodes", "nodes", True, "Theorem 8"),
    "dispersion": Family(
        "Every collection of nodes.", "all groups of nodes", "collections", True, "Theorem 8"
    ),
    "generic": Family("Every set of channels.", "all sets of channels", "channel sets", True, None),
}


def check_kind(kind: object) -> Kind:
    for known in KINDS:
        if isinstance(kind, str) and kind == known:
            return known
    raise InputError(f"“{kind!s:.40}” is not a kind of code. The kinds are {', '.join(KINDS)}.")


def code_name(kind: Kind, distance: int | None, rate: int | None = None) -> str:
    """What is asked for, as it stands in a sentence after "a".

    >>> code_name("multicast", None, 2), code_name("broadcast", 3, 2)
    ('multicast MDS code of rate 2', 'broadcast code of rate 2 and distance 3')
    """
    name = f"{kind} code" if distance else f"{kind} MDS code"
    sizes = [f"{what} {size}" for what, size in (("rate", rate), ("distance", distance)) if size]
    return f"{name} of {' and '.join(sizes)}" if sizes else name
