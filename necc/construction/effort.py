"""How much work Algorithm 1 has ahead of it, and which smaller jobs it could finish."""

import random
from collections.abc import Sequence
from contextlib import suppress
from math import comb, inf
from statistics import fmean, stdev
from typing import NamedTuple

from necc.core import costs, limits
from necc.core.work import UNITS_PER_SECOND, Meter, allowed_seconds
from necc.errors import LimitError
from necc.network.cuts import redundancy
from necc.network.flow import Flows
from necc.network.graph import Network, Receiver
from necc.network.patterns import ASTRONOMICAL, PatternSearch, pattern_searches, search_cost

BATCHED = "Over a field of its own choice, Algorithm 1 (the method “batched”)"
"""The estimates hold for nothing else, so all advice that rests on them begins with this."""
_ESTIMATING = 0.3 * UNITS_PER_SECOND
_SAMPLING_SHARE = 0.04  # of the work limit
_LEAST_SAMPLES, _MOST_SAMPLES = 6, 30
_FIRST_BEAM, _BEAM = 15, 120  # nodes of the search tree that are sampled on each level


class Effort(NamedTuple):
    """An estimate for the primary patterns."""

    patterns: float
    """The number of pairs (t, ρ)."""
    seconds: float
    least_seconds: float
    """`make_plan` is sure to refuse the job under a smaller work limit."""


def coding_cost(flows: Sequence[Flows], rate: int, distance: int | None) -> float:
    """The estimated work of Algorithm 1's coding loop for one pair."""
    width = max(min(rate, f.capacity) + redundancy(f.capacity, rate, distance) for f in flows)
    return costs.coding_a_pair(max(f.from_source[-1].bit_count() for f in flows), width)


def expected_effort(
    network: Network, rate: int, receivers: Sequence[Receiver], distance: int | None
) -> Effort:
    """Sample the patterns of the hardest receivers, and take the others to be like the last."""
    flows = [network.flows(who) for who in receivers]
    coding = coding_cost(flows, rate, distance)
    flows.sort(key=lambda f: _subset_count(f, rate, distance), reverse=True)
    meter = Meter("Estimating the work", share=inf)
    counts, units = [], []
    for each in flows:
        before = meter.spent
        search = PatternSearch(each, rate, True, meter, redundancy(each.capacity, rate, distance))
        starting = meter.spent - before
        counts.append(min(search.expected(), search.most, ASTRONOMICAL))
        units.append(starting + search.cost(counts[-1], coding))
        if meter.spent > _ESTIMATING:
            break
    left = len(flows) - len(counts)
    seconds = (sum(units) + left * units[-1]) / UNITS_PER_SECOND
    return Effort(sum(counts) + left * counts[-1], seconds, sum(units) / UNITS_PER_SECOND)


def is_surely_past_limit(
    network: Network, rate: int, receivers: Sequence[Receiver], distance: int | None
) -> bool:
    """Whether careful sampling puts the plan's work above the limit, by two standard errors.

    It spends a small share of the limit, so that a run which would be given up is never started.
    """
    meter, generator = Meter("Estimating the work", share=_SAMPLING_SHARE), random.Random(0)
    limit = allowed_seconds() * UNITS_PER_SECOND
    samples: list[float] = []
    with suppress(LimitError):
        searches = pattern_searches(network, receivers, rate, True, distance, meter)
        coding = coding_cost([search.flows for search in searches], rate, distance)
        rough = [search.sampled_work(coding, _FIRST_BEAM, generator) for search in searches]
        # Each receiver gets a part of the sample that matches its part of the work.
        beams = [1 + int(_BEAM * work / (1 + sum(rough))) for work in rough]
        is_near = sum(rough) > 0.25 * limit
        while is_near and len(samples) < _MOST_SAMPLES:
            sized = zip(searches, beams, strict=True)
            samples.append(sum(each.sampled_work(coding, beam, generator) for each, beam in sized))
            mean, count = fmean(samples), len(samples)
            if count >= _LEAST_SAMPLES and mean - 2 * stdev(samples) / count**0.5 > limit:
                return True
            is_near = mean > 0.75 * limit
    return False


def most_seconds(
    network: Network, rate: int, receivers: Sequence[Receiver], distance: int | None
) -> float:
    """A bound that takes no sampling: as if every small set of channels were a pattern."""
    flows = [network.flows(who) for who in receivers]
    each = 2 * coding_cost(flows, rate, distance)
    units = sum(_subset_count(f, rate, distance) * (each + 2 * search_cost(f)) for f in flows)
    return (costs.tracing(0) * len(network.channels) + units) / UNITS_PER_SECOND


def smaller_jobs(
    network: Network, rate: int, receivers: Sequence[Receiver], distance: int | None
) -> str:
    """Advice on what is sure to fit the work limit, if anything is."""

    def fits(rate: int, receivers: Sequence[Receiver], distance: int | None) -> bool:
        """Whether Algorithm 1 would stay within the work limit for this smaller job."""
        return most_seconds(network, rate, receivers, distance) <= allowed_seconds()

    widest = max(map(network.capacity, receivers))
    lower = range(min(redundancy(widest, rate, distance), 7), 1, -1)
    higher = range(rate + 1, min(widest, limits.RATE) + 1)
    remedies = []
    if smaller := next((d for d in lower if fits(rate, receivers, d)), None):
        remedies.append(f"asking only for a distance of {smaller}")
    if larger := next((w for w in higher if fits(w, receivers, distance)), None):
        remedies.append(f"raising the rate to {larger}")
    by_capacity = sorted(receivers, key=network.capacity, reverse=True)
    sink = next((who for who in by_capacity if fits(rate, [who], distance)), None)
    if sink and len(receivers) > 1:
        remedies.append(f"naming only a sink such as {sink}")
    return f"{BATCHED} could finish after {', or '.join(remedies)}." if remedies else ""


def rough_time(seconds: float) -> str:
    """A duration in words, to one significant digit."""
    for unit, size in (("years", 31_557_600), ("days", 86_400), ("hours", 3_600), ("minutes", 60)):
        if seconds >= 2 * size:
            count = float(f"{seconds / size:.1g}")
            return f"about {count:,.0f} {unit}" if count < 1e6 else "millions of years"
    return f"about {float(f'{seconds:.1g}'):.0f} s" if seconds >= 1 else "less than a second"


def _subset_count(flows: Flows, rate: int, distance: int | None) -> float:
    """How many sets of channels upstream of a receiver are no larger than its patterns."""
    total, upstream = 0, flows.upstream.bit_count()
    for count in range(redundancy(flows.capacity, rate, distance) + 1):
        total += comb(upstream, count)
        if total > ASTRONOMICAL:
            return ASTRONOMICAL
    return total
