"""Why Algorithm 1 forbids a choice: a message and errors that a pair's CUT would fail to notice."""

from dataclasses import dataclass

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array
from necc.construction.plan import Pair
from necc.construction.run import PairAtStep
from necc.network.masks import members


@dataclass(frozen=True)
class Breach:
    """A nonzero (X, Z), with Z on ρ, for which every channel of a pair's CUT would carry 0.

    It is the same for all the choices on the hyperplane that the pair forbids.
    """

    pair: Pair
    message: tuple[int, ...]
    errors: dict[str, int]
    """The nonzero ones."""
    certain: bool
    """Whether the receiver would then observe only zeros for a nonzero message, however the
    remaining channels are coded. If not, channels off the pair's paths might still help it."""


def breach_of(view: PairAtStep) -> Breach:
    """The breach of a pair whose paths use the step's channel, and do not start there."""
    assert view.slot is not None
    plan, field = view.run.plan, view.run.code.field
    # The rest of the CUT has rank one less than full, so it misses exactly one direction.
    others = np.delete(view.matrix, view.slot, axis=1)
    (unseen,) = matrices.normalise(field, matrices.left_null_space(field, others))
    values = dict(zip(view.rows, unseen.tolist(), strict=True))
    message = tuple(values.get(row, 0) for row in range(plan.rate))
    errors = {
        plan.network.channels[row - plan.rate].id: value
        for row, value in values.items()
        if row >= plan.rate and value
    }
    # A receiver below the rate misses some message in any code, so that would prove nothing.
    is_lost = any(message) and len(view.paths.message) == plan.rate
    return Breach(view.pair, message, errors, is_lost and _silences(view, unseen))


def _silences(view: PairAtStep, unseen: Array) -> bool:
    """Whether all the coded channels that can still reach the receiver carry 0."""
    network, code = view.run.plan.network, view.run.code
    flows, rank = network.flows(view.pair.receiver), network.channel_rank
    heard = flows.observed
    for channel in members(flows.upstream):
        if rank[channel] >= view.number:
            if network.tails[channel] == flows.source:
                return False
            heard |= network.entering[network.tails[channel]]
    coded = [code.rate + channel for channel in members(heard) if rank[channel] < view.number - 1]
    return not coded or not code.field.dot(code.kernels[np.ix_(coded, view.rows)], unseen).any()
