"""Why a field is too small, shown on one channel for which every choice fails some receiver."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Field
from necc.analysis.completion import attainable_rank
from necc.codes.code import Code
from necc.codes.counterexample import Counterexample, counterexample
from necc.codes.report import report_on
from necc.construction.batched.run import Run
from necc.construction.exhaustive.search import choice_count, directions
from necc.construction.job import Job
from necc.core.work import Meter
from necc.network.masks import mask_of

_MOST_CHANNELS, _MOST_CHOICES = 8, 10


class Choice(NamedTuple):
    coefficients: tuple[int, ...]
    """The k(d, e) of the channel at the dead end."""
    code: Code
    fault: Counterexample
    """It fails a receiver that no choice on the later channels could save."""
    twin: str | None
    """An earlier channel of the same node with the same coefficients, up to a factor."""


@dataclass(frozen=True)
class DeadEnd:
    """A channel with all that it could carry, up to a factor, and why each choice fails.

    The earlier channels have one set of coefficients, mostly Algorithm 1's. So this illustrates
    why a field is too small, and proves nothing by itself.
    """

    channel: str
    choices: tuple[Choice, ...]


def dead_end(job: Job, field: Field) -> DeadEnd | None:
    """A short explanation of why Algorithm 1 gets stuck. None if it does not, or none is found."""
    if choice_count(field.order, 2) > _MOST_CHOICES:
        return None
    run = Run.of(job.plan, field, job.seed)
    if run.stuck_at is None:
        return None
    network, rows = job.network, run.code.coefficients
    later = network.channel_order[network.channel_rank[run.steps[-1].channel] :]
    code = run.code.with_coefficients({network.channels[e].id: [1] * len(rows[e]) for e in later})
    # Algorithm 1 may stick only because of its paths. A choice that is sound then leads further.
    for index in [e for e in later if len(rows[e]) > 1][:_MOST_CHANNELS]:
        channel, choices = network.channels[index].id, []
        if choice_count(field.order, len(rows[index])) > _MOST_CHOICES:
            return None
        for mix in _mixes(field.order, len(rows[index])):
            code = code.with_coefficients({channel: mix})
            if (fault := _irreparable_fault(job, code, index)) is None:
                break
            choices.append(Choice(mix, code, fault, _repeated_channel(code, index)))
        else:
            return DeadEnd(channel, tuple(choices))
    return None


def _mixes(order: int, inputs: int) -> list[tuple[int, ...]]:
    """A channel's possible coefficients up to a factor, with plain forwarding first."""
    mixes = [tuple(mix) for block in directions(order, inputs) for mix in block.tolist()]
    return sorted(mixes, key=lambda mix: (-mix.count(0), mix.index(1), mix))


def _repeated_channel(code: Code, channel: int) -> str | None:
    """An earlier channel of the same node whose coefficients are a multiple of this one's."""
    network = code.network
    for other in network.channel_order[: network.channel_rank[channel]]:
        if network.tails[other] == network.tails[channel]:
            pair = np.array([code.coefficients[other], code.coefficients[channel]])
            if pair[0].any() and matrices.rank(code.field, pair) == 1:
                return network.channels[other].id
    return None


def _irreparable_fault(job: Job, code: Code, channel: int) -> Counterexample | None:
    """A failure downstream of a channel that the channels after it cannot mend."""
    network, meter = job.network, Meter("Looking for a dead end")
    fixed = mask_of(network.channel_order[: network.channel_rank[channel] + 1])
    for receiver in job.receivers:
        flows = network.flows(receiver)
        if not flows.upstream >> channel & 1:
            continue
        if (report := report_on(code, receiver, job.kind, meter, job.distance)).holds is False:
            fault = counterexample(code, report)
            pattern = network.mask(fault.errors)
            rank = attainable_rank(code, flows, pattern, fixed & flows.upstream, meter)
            if rank < report.full_dimension + len(fault.errors):
                return fault
    return None
