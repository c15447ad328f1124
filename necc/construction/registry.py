"""The methods that build a code. A new method is its module and one entry here.

Each module has `build(job: Job, field: Field | None) -> Code`. Given None, it picks a field that
works. Where it finds no code it raises `NoCodeError`, and past the work limit `LimitError`.
This table loads none of them, so that `necc --help` can read it.
"""

from typing import NamedTuple

from necc.errors import InputError


class Method(NamedTuple):
    """A way to build a code, and what the menus, the help and the chooser know of it."""

    module: str
    """In `necc.construction`."""
    title: str
    description: str
    is_the_papers: bool = False
    is_algebraic: bool = False
    """It needs no error patterns, so it is tried where Algorithm 1 is slow or gets stuck."""
    is_in_menu: bool = True
    """False for a method that is too slow for the explorer on most networks."""
    is_stepwise: bool = False
    """The explorer steps through its run, and the user may make its choices."""
    guarantee: str = "not known."
    """When it is sure to give a code. `comparison.job_sizes` fills in the braces."""
    work: str = "unknown"
    """What it has to compute, with the same braces."""


METHODS = {
    "printed": Method(
        "printed",
        "Algorithm 1 as printed",
        "Algorithm 1 exactly as printed, for small networks",
        is_the_papers=True,
        is_in_menu=False,
    ),
    "batched": Method(
        "batched",
        "Algorithm 1",
        "Algorithm 1 on the primary patterns, many at a time",
        is_the_papers=True,
        is_stepwise=True,
        guarantee="on every network, over every field with {pattern_field}.",
        work="{patterns}",
    ),
    "exhaustive": Method(
        "exhaustive.search",
        "exhaustive search",
        "a search of all codes, which can prove that none exists",
        is_in_menu=False,
    ),
    "solver": Method(
        "solver",
        "SAT solver",
        "the definition as equations for a SAT solver, which can prove that no code exists",
        is_in_menu=False,
    ),
    # Reed–Solomon is tried first because its field is far smaller, and can be a prime one.
    "reed-solomon": Method(
        "reed_solomon",
        "Reed–Solomon",
        "a Reed–Solomon code at the source, and relays that only forward",
        is_algebraic=True,
        guarantee="wherever relays can simply forward, over {point_field}.",
        work="{flows}",
    ),
    "rank-metric": Method(
        "rank_metric",
        "rank-metric",
        "a Gabidulin code at the source, and relays that mix in a subfield",
        is_algebraic=True,
        guarantee="on every network, in the extension of degree {degree} of any field with more "
        "than {receivers}, and often of a much smaller one.",
        work="{flows} and an ordinary code",
    ),
}
DEFAULT_METHOD = "batched"
"""The one that is tried first where none is named."""
ALGEBRAIC = [name for name, method in METHODS.items() if method.is_algebraic]


def check_method(method: object) -> str:
    """The name of a method, or an error that lists them."""
    if not isinstance(method, str) or method not in METHODS:
        raise InputError(f"“{method!s:.40}” is not a method. The methods are {', '.join(METHODS)}.")
    return method
