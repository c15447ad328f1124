"""Choosing the local coefficients that global kernels leave open, so that the code is MDS.

The cheap ways come first: the choices behind Reed–Solomon and rank-metric codes, a proof that the
kernels themselves are at fault, and seeded random choices, which seldom fail in a large field. A
local search follows, and the SAT solver decides what is left.
"""

import random
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import numpy as np

from necc.algebra import matrices
from necc.algebra.evaluation_codes import moore_matrix
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.codes.counterexample import counterexample
from necc.codes.report import Report, report_on
from necc.codes.transmission import transmit
from necc.codes.verdict import judge
from necc.construction.exhaustive.conditions import Conditions
from necc.construction.impossibility import ImpossibleError
from necc.construction.job import Job
from necc.construction.solver import solve
from necc.core.work import UNITS_PER_SECOND, Meter
from necc.errors import LimitError, NoCodeError
from necc.network.graph import Network, Receiver
from necc.network.masks import members
from necc.words import listed

_TASK = "Choosing local coefficients for the kernels"
_RANDOM_CHOICES = 3
_SHARE_FOR_ONE, _SHARE_FOR_SEARCH = 0.05, 0.5  # of the work limit
_MOVES = 32  # that one step of the local search compares
_STEPS_PER_ELEMENT = 30  # in a small field, the solver is the better search
_IDLE_PENALTIES = (0, 0, 1, 3)  # now and then, a step must leave a local minimum


def mds_realisation(code: Code, is_fixed: bool = False) -> Code:
    """A code with the same global kernels that meets this one's kind, sinks and distance.

    `is_fixed` allows no other local coefficients. Raises `NoCodeError` with a reason where it is
    proved that there is none, and `LimitError` where that stays open.
    """
    job = Job(code.network, code.rate, code.kind, code.sinks, distance=code.distance)
    directions = {} if is_fixed else _open_directions(code)
    candidates = _first_choices(code, directions) if directions else [code]
    unsettled = None
    for candidate in candidates:
        meter = Meter(_TASK, share=_SHARE_FOR_ONE if directions else 1)
        reports = [report_on(candidate, t, job.kind, meter, job.distance) for t in job.receivers]
        if all(report.holds for report in reports):
            return candidate
        failures = [report for report in reports if report.holds is False]
        if failures and not directions:
            fault = counterexample(code, failures[0])
            raise _impossible(job, f"they fix the whole code, and {fault}")
        for report in failures:
            _check_kernels(candidate, job, report)
        unsettled = unsettled or (None if failures else candidate)
    try:
        if not directions:
            raise LimitError
        if unsettled and judge(unsettled, job.kind, job.sinks, job.distance):
            return unsettled
        found = _local_search(code, job, directions)
        if found and judge(found, job.kind, job.sinks, job.distance):
            return found
        kernels = zip(code.network.channel_index, _global_kernels(code).tolist(), strict=True)
        return replace(solve(job, code.field, dict(kernels)), method=None)
    except ImpossibleError as error:
        culprits = listed(map(str, error.receivers))
        raise _impossible(job, f"{error.proof} proves that none serve {culprits}.") from None
    except LimitError:
        raise LimitError(
            "The work limit left open whether any local coefficients make these kernels pass. A "
            "smaller distance, or naming a few sinks, would make the question smaller."
        ) from None


def open_channels(code: Code) -> list[str]:
    """The channels whose k(d, e) the global kernels leave open, as their inputs are dependent."""
    return list(code.network.named(_open_directions(code)))


def _global_kernels(code: Code) -> Array:
    """Each channel's global kernel fₑ, the message part of its extended kernel, as a row."""
    return code.kernels[code.rate :, : code.rate]


def _open_directions(code: Code) -> dict[int, Array]:
    """For each open channel, a basis of what can be added to its k(d, e) without changing fₑ."""
    network = code.network
    directions: dict[int, Array] = {}
    for node in (network.node_index[name] for name in network.order[1:]):
        if network.leaving[node]:
            inputs = _global_kernels(code)[members(network.entering[node])]
            if len(relations := matrices.left_null_space(code.field, inputs)):
                directions |= dict.fromkeys(members(network.leaving[node]), relations)
    return directions


def _first_choices(code: Code, directions: dict[int, Array]) -> Iterator[Code]:
    """The code itself, relays that forward, relays that mix within a subfield, and random ones."""
    yield code
    network, field, kernels = code.network, code.field, _global_kernels(code)
    inputs = {e: members(network.entering[network.tails[e]]) for e in directions}
    lines = matrices.normalise(field, kernels)
    forwarded = {}
    for e in directions:
        is_same = (lines[inputs[e]] == lines[e]).all(axis=1)
        is_first = is_same & (is_same.cumsum() == 1)
        forwarded[e] = matrices.solve(field, kernels[inputs[e]] * is_first[:, None], kernels[e])
    yield _with_rows(code, forwarded)
    for twist in range(1, field.degree):
        # Coefficients that also give every conjugate of a kernel are fixed by x ↦ x^(p^twist).
        conjugates = moore_matrix(field, kernels[:, 0], twist, max(field.degree, code.rate)).T
        if np.array_equal(conjugates[:, : code.rate], kernels):
            mixes = {
                e: matrices.solve(field, conjugates[inputs[e]], conjugates[e]) for e in directions
            }
            yield _with_rows(code, mixes)
    generator = random.Random(0)
    for _ in range(_RANDOM_CHOICES):
        shifts = {e: _random_vectors(field, directions[e], 1, generator)[0] for e in directions}
        yield _with_rows(
            code, {e: field.add(np.array(code.coefficients[e]), shifts[e]) for e in shifts}
        )


def _with_rows(code: Code, rows: dict[int, Array | None]) -> Code:
    """The code with new local coefficients, by channel index. None leaves a channel as it is."""
    channels = code.network.channels
    changes = {channels[e].id: tuple(row.tolist()) for e, row in rows.items() if row is not None}
    return code.with_coefficients(changes)


def _random_vectors(field: Field, basis: Array, count: int, generator: random.Random) -> Array:
    """`count` uniformly random vectors from the row space of `basis`."""
    weights = [generator.randrange(field.order) for _ in range(count * len(basis))]
    return field.matmul(np.array(weights, np.int64).reshape(count, -1), basis)


def _local_search(code: Code, job: Job, directions: dict[int, Array]) -> Code | None:
    """A min-conflicts search, as in WalkSAT, on the rank conditions of the primary patterns.

    Each step takes a condition that fails, and makes the best of some random changes to one open
    channel upstream of it, even if that makes things worse.
    """
    meter, generator = Meter(_TASK, share=_SHARE_FOR_SEARCH), random.Random(0)
    if job.takes_longer_than(meter.allowance / UNITS_PER_SECOND / 10):
        return None
    conditions, field = Conditions(job.plan), code.field
    parts = [slice(*ends) for ends in pairwise(conditions.starts)]
    current = np.array([k for row in code.coefficients for k in row], np.int64)
    with suppress(LimitError):
        lacking = conditions.shortfalls(field, current[None], meter)[0]
        for _ in range(_STEPS_PER_ELEMENT * field.order):
            if not lacking.any():
                return _with_rows(code, {e: current[parts[e]] for e in directions})
            seen = conditions.final[generator.choice(np.flatnonzero(lacking).tolist())].seen
            channels = [e for e in members(seen | conditions.above(seen)) if e in directions]
            if not channels:
                return None
            moves = Counter(generator.choices(channels, k=min(_MOVES, field.order * len(channels))))
            trials, start = np.tile(current, (moves.total(), 1)), 0
            for e, count in moves.items():
                shifts = _random_vectors(field, directions[e], count, generator)
                trials[start : start + count, parts[e]] = field.add(current[parts[e]], shifts)
                start += count
            outcomes = conditions.shortfalls(field, trials, meter)
            is_idle = (outcomes == lacking).all(axis=1)
            best = (outcomes.sum(axis=1) + is_idle * generator.choice(_IDLE_PENALTIES)).argmin()
            current, lacking = trials[best], outcomes[best]
    return None


def _check_kernels(code: Code, job: Job, failure: Report) -> None:
    """Raise `NoCodeError` if a failure's counterexample defeats all local coefficients alike."""
    who, message = failure.receiver, counterexample(code, failure).message
    sent = f"the message ({', '.join(map(str, message))})"
    if not failure.is_regular:
        raise _impossible(job, f"{sent} never reaches {who}.")
    carrying = _lightest_cut(job.network, who, transmit(code, message))
    if len(carrying) < failure.goal:
        raise _impossible(
            job,
            f"{sent} can reach {who} only through {listed(carrying)}, where errors can cancel it. "
            f"So d_min is at most {len(carrying)}, not {failure.goal}.",
        )


def _impossible(job: Job, reason: str) -> NoCodeError:
    """The error for kernels that are proved to have no good local coefficients."""
    goal = f"reach the distance {job.distance}" if job.distance else f"{job.kind} MDS"
    return NoCodeError(f"No local coefficients make these kernels {goal}: {reason}")


def _lightest_cut(network: Network, receiver: Receiver, symbols: dict[str, int]) -> list[str]:
    """The fewest channels with a nonzero symbol in a cut that no channel crosses backwards.

    Errors on them leave only zeros beyond the cut, whatever the local coefficients are.
    """
    channels = [network.channel(e) for e in network.upstream(receiver)]
    graph, sink = nx.DiGraph(), ()  # an arc without a capacity cannot be cut
    graph.add_edges_from((network.channel(e).head, sink) for e in network.observed(receiver))
    for name, tail, head in channels:
        before = graph.get_edge_data(tail, head, {}).get("capacity", 0)
        graph.add_edge(tail, head, capacity=before + bool(symbols[name]))
        graph.add_edge(head, tail)
    _, (_, far) = nx.minimum_cut(graph, network.source, sink)
    return [e for e, tail, head in channels if symbols[e] and head in far and tail not in far]
