"""Making a code MDS by changing few of its coefficients."""

import random
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice, pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from necc.algebra.fields import Array, Field, finite_field
from necc.algebra.orders import field_orders, rising_primes
from necc.analysis.algebraic_repair import algebraic_repairs
from necc.codes.code import Code, input_rows
from necc.codes.verdict import all_of, report_on
from necc.construction.batched.algorithm import attempts
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.job import Job
from necc.core import costs
from necc.core.checks import instance
from necc.core.work import UNITS_PER_SECOND, Meter, allowed_seconds
from necc.errors import LimitError, NeccWarning
from necc.network.graph import Receiver
from necc.network.kinds import check_kind, code_name
from necc.network.masks import members
from necc.network.receivers import check_distance, check_sinks, unserved_sinks_notice

_SHARE = 0.004  # of the work limit, for each way of looking in the code's own field
_VALUES = 16  # tried for one coefficient: all of a small field, and a sample of a large one
_SLOW_SECONDS = 3  # for Algorithm 1; past that, the repairs that need no patterns come first
_TASK = "Looking for a repair"


class Change(NamedTuple):
    """k(`input`, `channel`) goes from `old` to `new`. The input d′ᵢ is the number i − 1."""

    input: str | int
    channel: str
    old: int
    new: int


def repair(
    code: Code,
    kind: str | None = None,
    sinks: Iterable[str | Receiver] | None = None,
    notices: list[str] | None = None,
    distance: int | str | None = None,
) -> Code:
    """A code that passes `verify`, and differs from this one in few of the k(d, e).

    The changes are few, but not always the fewest. If no code is found over the code's field, the
    result is over a larger one, and a `NeccWarning` says so.

    Arguments:
        code: The code to repair.
        kind: The kind that it must be. By default the code's own.
        sinks: Limits the goal to these receivers. By default the code's own.
        notices: A list that takes the sentences of the warning in its place.
        distance: A number D asks only for d_min ≥ min(D, δ + 1), and "full" for the bound. By
            default the code's own.

    Returns:
        The repaired code, labelled with that goal. A code that passes keeps its coefficients.

    Raises:
        InputError: If no receiver can get the code's rate.
        LimitError: If no repair is found within the work limit. The message says what would help.

    >>> import necc
    >>> broken = necc.Code.from_generator([[1, 1, 0]], 5)
    >>> necc.repair(broken).message
    {'e1': [1], 'e2': [1], 'e3': [1]}
    """
    code = instance(code, Code, "code")
    if notices is not None:
        instance(notices, list, "notices")
    kind, sinks = code.kind if kind is None else kind, code.sinks if sinks is None else sinks
    distance = code.distance if distance is None else distance
    goal = (check_kind(kind), check_sinks(code.network, sinks))
    job = Job(code.network, code.rate, *goal, distance=check_distance(distance))
    try:
        repaired, note = _nearby_code(code, job)
    except LimitError:
        raise LimitError(
            f"Finding a repair takes more than the work limit allows. {_advice(code, job)}"
        ) from None
    notes = list(
        filter(None, [unserved_sinks_notice(job.network, job.rate, job.kind, job.sinks), note])
    )
    if notices is not None:
        notices += notes
    elif notes:
        warnings.warn(" ".join(notes), NeccWarning, stacklevel=2)
    return repaired


def _nearby_code(code: Code, job: Job) -> tuple[Code, str]:
    """The repaired code, and a sentence on why it is over a larger field if it is.

    In a larger field the coefficients are read as the same numbers.
    """
    patience = min(_SLOW_SECONDS, allowed_seconds())
    holds = _holds(code, job, patience)  # enough to find a fault, if not every exact distance
    if holds or (holds is None and _holds(code, job)):
        return job.labelled(code, code.method), ""
    algebraic = (c for c in algebraic_repairs(code, job) if _holds(c, job, patience))
    if job.takes_longer_than(patience) and (restored := next(algebraic, None)):
        return job.labelled(restored, None), ""
    search, note = ExhaustiveSearch(job.plan), ""
    for number, field in enumerate(chain([code.field], _larger_fields(code.field))):
        found = _RepairSearch(replace(code, field=field), search, _SHARE / max(number, 1)).best()
        if isinstance(found, Code):
            if _holds(found, job):
                return job.labelled(found, None), note and f"{note}, so this one is over {field}."
            break
        if field == code.field:
            if found != "impossible" and (restored := next(algebraic, None)):
                return job.labelled(restored, None), ""
            verb = "exists" if found == "impossible" else "was found"
            note = f"No {code_name(job.kind, job.distance)} {verb} over {field}"
    raise LimitError


def _holds(code: Code, job: Job, seconds: float | None = None) -> bool | None:
    """Whether a code meets the job's goal, as far as so many seconds of work can tell."""
    meter = Meter(_TASK)
    meter.allowance = min(meter.allowance, (seconds or inf) * UNITS_PER_SECOND)
    return all_of([report_on(code, t, job.kind, meter, job.distance).holds for t in job.receivers])


def _advice(code: Code, job: Job) -> str:
    """What to do where no repair was found."""
    advice = "A smaller distance, or naming a few sinks, would make the job smaller."
    if fresh := job.algebraic_code(code.field) or job.algebraic_code(None):
        advice += f" The method “{fresh.method}” quickly builds a new code over {fresh.field}."
    return advice


class _RepairSearch:
    """The searches for a nearby MDS code in one field. A code is one row of its coefficients."""

    def __init__(self, code: Code, search: ExhaustiveSearch, share: float) -> None:
        self.share = share
        self.code = code
        self.field = code.field
        self.search = search
        self.conditions = search.conditions
        self.original = _flat(code)

    def best(self) -> Code | str:
        """The nearest of the codes found, or else "impossible" or "not found"."""
        found = []
        with suppress(LimitError):
            if (descended := self._descend()) is not None:
                found.append(descended)
        if not found or self._distance(found[0]) > 1:
            found += islice(self._guided(), 3)
        if not found:
            outcome = self.search.run(self.field, self.share)
            if not isinstance(outcome, Code):
                return outcome
            found.append(_flat(outcome))
        meter = Meter(_TASK, share=2 * _SHARE)
        found.sort(key=self._distance)
        nearest = min((self._undo(self._rescale(row), meter) for row in found), key=self._distance)
        rows = (tuple(nearest[a:b].tolist()) for a, b in pairwise(self.conditions.starts))
        return replace(self.code, coefficients=tuple(rows))

    def _descend(self) -> Array | None:
        """Greedy descent: make the one change that restores the most dimensions, while any does."""
        conditions, field, current = self.conditions, self.field, self.original
        meter, generator = Meter(_TASK, share=self.share), random.Random(0)
        lacking = conditions.shortfalls(field, current[None], meter)[0]
        while lacking.any():
            # Every failing condition needs a change upstream of it, so begin with the first.
            seen = conditions.final[lacking.nonzero()[0][0]].seen
            values = [*range(1, min(field.order, _VALUES // 2)), 0]
            rest = range(len(values), field.order)
            values += generator.sample(rest, min(len(rest), _VALUES // 2))
            moves = [
                (place, value)
                for channel in members(seen | conditions.above(seen))
                for place in range(conditions.starts[channel], conditions.starts[channel + 1])
                for value in values
                if value != current[place]
            ]
            meter.spend(costs.trial_codes(len(moves), len(current) + len(lacking)))
            trials = np.tile(current, (len(moves), 1))
            trials[range(len(moves)), [place for place, _ in moves]] = [k for _, k in moves]
            outcomes = conditions.shortfalls(field, trials, meter)
            best = np.lexsort(((trials != self.original).sum(axis=1), outcomes.sum(axis=1)))[0]
            if outcomes[best].sum() >= lacking.sum():
                return None
            current, lacking = trials[best], outcomes[best]
        return current

    def _guided(self) -> Iterator[Array]:
        """Algorithm 1's codes, when it keeps each coefficient that its paths allow."""
        plan, budget = self.conditions.plan, Meter(_TASK, share=self.share)
        tally = Meter(_TASK, share=inf)  # a run once begun is finished, so a large field succeeds
        for code in attempts(plan, self.field, 0, self.code, tally):
            if isinstance(code, Code):
                yield _flat(code)
            if not budget.affords(tally.spent):
                return

    def _rescale(self, row: Array) -> Array:
        """Scale channels towards the original. The next node undoes it, so the code stays MDS."""
        field, conditions, scaled = self.field, self.conditions, row.copy()
        undoing = np.ones(conditions.rate + len(conditions.inputs), np.int64)
        for channel in self.code.network.channel_order:
            part = slice(conditions.starts[channel], conditions.starts[channel + 1])
            mix = field.multiply(row[part], undoing[conditions.inputs[channel]])
            votes = Counter(field.multiply(self.original[part], field.inverse(mix)).tolist())
            factor = max([1, *filter(None, votes)], key=votes.__getitem__)
            scaled[part] = field.multiply(mix, factor)
            undoing[conditions.rate + channel] = field.inverse(factor)
        return min(row, scaled, key=self._distance)

    def _undo(self, row: Array, meter: Meter) -> Array:
        """Take back the changes that the code can do without."""
        with suppress(LimitError):
            while len(places := (row != self.original).nonzero()[0]):
                meter.spend(costs.copying(len(places) * len(row)))
                trials = np.tile(row, (len(places), 1))
                trials[range(len(places)), places] = self.original[places]
                spare = places[self.conditions.are_met(self.field, trials, meter).nonzero()]
                if not len(spare):
                    break
                # Each can go alone, so see how many can go together.
                trials = np.tile(row, (len(spare), 1))
                undone = np.tri(len(spare), dtype=bool)
                trials[:, spare] = np.where(undone, self.original[spare], row[spare])
                row = trials[self.conditions.are_met(self.field, trials, meter).nonzero()[0][-1]]
        return row

    def _distance(self, row: Array) -> int:
        """The number of coefficients that differ from the original's."""
        return int((row != self.original).sum())


def _flat(code: Code) -> Array:
    """All of a code's coefficients as one row."""
    return np.array([k for row in code.coefficients for k in row], np.int64)


def _larger_fields(field: Field) -> Iterator[Field]:
    """The fields to try next: primes, and after an extension field the next three orders too."""
    nearby = list(islice(field_orders(field.order + 1), 3 if field.degree > 1 else 0))
    return map(finite_field, chain(nearby, rising_primes(max([field.order, *nearby]))))


def changes_between(before: Code, after: Code) -> tuple[Change, ...]:
    """The coefficients in which two codes on one network differ, in ancestral order."""
    network, rate = before.network, before.rate
    names: list[str | int] = [*range(rate), *network.channel_index]
    return tuple(
        Change(names[row], network.channels[e].id, old, new)
        for e in network.channel_order
        for row, old, new in zip(
            input_rows(network, rate, e), before.coefficients[e], after.coefficients[e], strict=True
        )
        if old != new
    )
