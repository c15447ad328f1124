"""Building an MDS code: Algorithm 1 from start to end, and the search for a field."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from necc.algebra.fields import Field, finite_field, next_prime
from necc.codes.algorithm import algorithm_steps, code_of
from necc.codes.code import Code
from necc.codes.plan import Plan, make_plan
from necc.errors import InputError, NoCodeError
from necc.network.graph import Network, Receiver
from necc.network.receivers import check_kind, check_rate, check_sinks, served_receivers

_ATTEMPTS = 12
_PAIRS_FOR_ATTEMPTS = 100_000


def construct(
    network: Network,
    rate: int,
    kind: str = "multicast",
    field: Any = None,
    seed: int = 0,
    sinks: Iterable[str | Receiver] | None = None,
) -> Code:
    """An MDS code of a kind, by Algorithm 1 on the primary patterns.

    `field` is an order, a galois class, or None for a small prime field that works. `sinks`
    limits the job to those receivers. The same arguments always give the same code.

    >>> from necc.network.families import butterfly
    >>> construct(butterfly(), rate=1, field=3).min_distance("t1")
    2
    """
    rate, goal, named = check_rate(rate), check_kind(kind), check_sinks(network, sinks)
    if isinstance(seed, bool) or not hasattr(seed, "__index__"):
        raise InputError(f"The seed must be a whole number, not {seed!r}.")
    chosen = None if field is None else finite_field(field)
    plan = make_plan(network, rate, served_receivers(network, rate, goal, named), primary=True)
    code = over_small_field(plan, seed) if chosen is None else over_field(plan, chosen, seed)
    return replace(code, kind=goal, sinks=named)


def over_field(plan: Plan, field: Field, seed: int = 0) -> Code:
    """Run Algorithm 1 over a field, starting again with other choices a few times if it sticks."""
    attempts = max(1, min(_ATTEMPTS, _PAIRS_FOR_ATTEMPTS // len(plan)))
    outcomes = []
    for attempt in range(attempts):
        outcome = _attempt(plan, field, seed + attempt * 1_000_003)
        if isinstance(outcome, Code):
            return outcome
        outcomes.append(outcome)
    raise NoCodeError(
        f"Algorithm 1 found no code over {field}: it found no allowed kernel for channel "
        f"{outcomes[0]}. That does not prove that none exists. Any field with more than "
        f"{sure_size(plan)} elements works, and a much smaller one often does."
    )


def over_small_field(plan: Plan, seed: int = 0) -> Code:
    """Algorithm 1's code over the first prime field tried in which it runs through."""
    outcomes = (_attempt(plan, field, seed) for field in _prime_fields())
    return next(outcome for outcome in outcomes if isinstance(outcome, Code))


def sure_size(plan: Plan) -> int:
    """The most pairs on one channel. Algorithm 1 cannot stick in a larger field."""
    return max(len(crossing.pairs) for crossing in plan.crossings.values())


def _attempt(plan: Plan, field: Field, seed: int) -> Code | str:
    """The code, or the channel at which Algorithm 1 stuck."""
    steps = []
    for step in algorithm_steps(plan, field, seed):
        if step.stuck:
            return plan.network.channels[step.channel].id
        steps.append(
            step if len(step.forms) < 1_000 else replace(step, forms=step.forms[:0].copy())
        )
    return code_of(plan, field, steps)


def _prime_fields() -> Iterator[Field]:
    """Primes, whose arithmetic can be followed by eye: each up to 23, then in growing strides."""
    order = 2
    while True:
        yield finite_field(order)
        order = next_prime(order if order < 23 else order * 3 // 2)
