"""Algorithm 1 one channel at a time, for callers who want to watch it or choose the kernels."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, finite_field
from necc.codes.code import Code
from necc.codes.kernels import vector_of
from necc.construction.batched.algorithm import algorithm_steps, field_advice, stuck_error
from necc.construction.job import Job
from necc.construction.registry import DEFAULT_METHOD
from necc.core.checks import by_channel, check_function
from necc.core.display import Summary, Tabular
from necc.errors import InputError
from necc.network.graph import Network, Receiver
from necc.network.kinds import DEFAULT_KIND
from necc.words import counted


class Hyperplane(NamedTuple):
    """What one pair (t, ρ) forbids on a channel: the k with Σ `normal`[i] · k[i] = 0.

    >>> import necc
    >>> step = next(necc.steps(necc.example("triangle"), rate=1, field=3))
    >>> print(step.forbidden[0], step.forbidden[0].normal)
    (t = i, ρ = {}) (1,)
    """

    normal: tuple[int, ...]
    receiver: Receiver
    pattern: tuple[str, ...]

    def __str__(self) -> str:
        return f"(t = {self.receiver}, ρ = {{{', '.join(self.pattern)}}})"


@dataclass(frozen=True, repr=False)
class Step(Tabular):
    """Algorithm 1 at one channel e.

    >>> import necc
    >>> step = list(necc.steps(necc.example("butterfly"), rate=2, field=3))[6]
    >>> step.channel, step.inputs, step.coefficients, step.allows([1, 0])
    ('e7', ('e4', 'e5'), (1, 1), False)
    """

    channel: str
    inputs: tuple[str, ...]
    """In(tail(e)): channel ids, or "d′1", "d′2", … at the source."""
    forbidden: tuple[Hyperplane, ...]
    """A hyperplane for each pair whose paths use e. Pairs with e ∈ ρ forbid no coefficients."""
    coefficients: tuple[int, ...] | None
    """The k(d, e), one for each input. None while they are being chosen."""
    code: Code
    """The code so far. Channels that have not had their turn carry nothing."""

    def broken_by(self, coefficients: Any) -> list[Hyperplane]:
        """The forbidden hyperplanes on which these coefficients lie.

        Arguments:
            coefficients: The k(d, e), as a list in the order of `inputs` or by channel id.

        Returns:
            A hyperplane for each pair (t, ρ) that forbids them.

        Raises:
            InputError: If they do not fit the inputs or the field.

        >>> import necc
        >>> step = list(necc.steps(necc.example("butterfly"), rate=2, field=3))[6]
        >>> [str(plane.receiver) for plane in step.broken_by([0, 1])]
        ['t2']
        """
        if not self.forbidden:
            return []
        field, normals = self.code.field, [plane.normal for plane in self.forbidden]
        products = field.dot(np.array(normals), np.array(_checked(self, coefficients)))
        return [plane for plane, value in zip(self.forbidden, products, strict=True) if not value]

    def allows(self, coefficients: Any) -> bool:
        """Whether Algorithm 1 may take these coefficients.

        Arguments:
            coefficients: The k(d, e), as a list in the order of `inputs` or by channel id.

        Returns:
            True if they lie on no forbidden hyperplane.

        Raises:
            InputError: If they do not fit the inputs or the field.

        >>> import necc
        >>> step = list(necc.steps(necc.example("butterfly"), rate=2, field=3))[6]
        >>> step.allows([1, 2]), step.allows([0, 1])
        (True, False)
        """
        return not self.broken_by(coefficients)

    def summary(self) -> Summary:
        taken = "" if self.coefficients is None else f" with the coefficients {self.coefficients}"
        rows = [(plane.normal, plane) for plane in self.forbidden]
        heading = f"{self.channel} mixes {', '.join(self.inputs) or 'nothing'}{taken}"
        return Summary(heading, ("forbidden normal", "pair"), rows)


def steps(
    network: Network,
    rate: int,
    field: Any,
    kind: str = DEFAULT_KIND,
    choose: Callable[[Step], Any] | None = None,
    sinks: Iterable[str | Receiver] | None = None,
    seed: int = 0,
    distance: int | None = None,
) -> Iterator[Step]:
    """The steps of Algorithm 1 on the primary patterns, one a channel, in ancestral order.

    Arguments:
        network: The network.
        rate: ω, the number of symbols in a message.
        field: An order or a galois class.
        kind: "multicast", "broadcast", "dispersion" or "generic".
        choose: Called with the step of each channel that has inputs and lies on a path. It returns
            the coefficients, or None to leave them to necc.
        sinks: Serve only these receivers.
        seed: 0 takes the simplest coefficients, and any other seed random ones.
        distance: Ask only for d_min ≥ min(distance, δ + 1).

    Returns:
        An iterator over the steps. The last one holds the finished code.

    Raises:
        InputError: If an argument makes no sense, or `choose` returns forbidden coefficients. The
            message names the pair (t, ρ) that they break.
        NoCodeError: If a channel has no allowed choice.
        LimitError: If the patterns are past the work limit.

    >>> import necc
    >>> *_, last = necc.steps(necc.example("butterfly"), 1, 5, choose=lambda s: [2] * len(s.inputs))
    >>> necc.verify(last.code).holds
    True
    """
    if choose is not None:
        check_function(choose, "argument choose", "a function of a step", 1)
    job = Job.checked(network, rate, kind, sinks, seed, distance)
    _ = job.plan  # a job that is too large is refused now, not at the first step
    silent = Code.filled(job.network, job.rate, finite_field(field), lambda: 0)
    return _steps(job, job.labelled(silent, None), choose)


def _steps(job: Job, code: Code, choose: Callable[[Step], Any] | None) -> Iterator[Step]:
    """The generator behind `steps`, which starts from a code that carries nothing."""

    def rule(channel: int, forms: Array) -> list[int] | None:
        """Ask `choose` for a channel's coefficients, and reject them if they are forbidden."""
        step = _open_step(job, code, channel, forms)
        answer = choose(step) if choose and step.inputs else None
        if answer is None:
            return None
        mix = _checked(step, answer)
        if broken := step.broken_by(mix):
            raise InputError(
                f"The coefficients {tuple(mix)} for {step.channel} are forbidden: they break the "
                f"pair {broken[0]}, whose CUT would become linearly dependent."
            )
        return [*mix, 1]

    for decision in algorithm_steps(job.plan, code.field, job.seed, rule=rule if choose else None):
        step = _open_step(job, code, decision.channel, decision.forms)
        if decision.stuck:
            raise stuck_error(code.field, step.channel, field_advice(job.plan))
        code = code.with_coefficients({step.channel: decision.coefficients})
        code = job.labelled(code, None if choose else DEFAULT_METHOD)
        yield replace(step, coefficients=decision.coefficients, code=code)


def _open_step(job: Job, code: Code, index: int, forms: Array) -> Step:
    """The step of a channel whose coefficients are yet to be chosen."""
    network, plan = job.network, job.plan
    channel = network.channels[index]
    inputs = network.incoming(channel.tail)
    if channel.tail == network.source:
        inputs = tuple(f"d′{number}" for number in range(1, job.rate + 1))
    pairs = plan.crossings[index].pairs.tolist() if len(forms) else []
    normals = matrices.normalise(code.field, forms).tolist()
    forbidden = tuple(
        Hyperplane(tuple(normal), *plan.pair(pair))
        for normal, pair in zip(normals, pairs, strict=True)
        if any(normal)
    )
    return Step(channel.id, inputs, forbidden, None, code)


def _checked(step: Step, answer: Any) -> list[int]:
    """A caller's coefficients as field elements, one for each input."""
    what = f"coefficients for {step.channel}"
    if isinstance(answer, Mapping):
        given = by_channel(answer, what)
        for unknown in given.keys() - step.inputs:
            raise InputError(f"{unknown} is not an input of {step.channel}.")
        answer = [given.get(name, 0) for name in step.inputs]
    mix = vector_of(step.code.field, answer, what)
    if len(mix) != len(step.inputs):
        raise InputError(
            f"{step.channel} takes {counted(len(step.inputs), 'coefficient')}, not {len(mix)}."
        )
    return mix
