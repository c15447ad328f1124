"""How often a code with uniformly random coefficients is MDS."""

import random
from collections.abc import Iterable
from dataclasses import dataclass
from math import sqrt
from statistics import NormalDist
from typing import Any

import numpy as np

from necc.algebra.fields import finite_field
from necc.construction.exhaustive.conditions import Conditions
from necc.construction.job import Job
from necc.core.checks import whole_number
from necc.core.work import Meter
from necc.errors import LimitError
from necc.network.graph import Network, Receiver
from necc.network.patterns import ADVICE

_Z = NormalDist().inv_cdf(0.975)
_MOST_AT_ONCE = 1_000


@dataclass(frozen=True)
class Share:
    """Of `samples` random codes over GF(`order`), `successes` were MDS."""

    order: int
    successes: int
    samples: int
    """Fewer than were asked for where the work limit ended the sampling."""

    @property
    def estimate(self) -> float:
        """The fraction of the samples that were MDS."""
        return self.successes / self.samples

    @property
    def low(self) -> float:
        """The lower end of Wilson's 95% interval."""
        return _wilson_low(self.successes, self.samples)

    @property
    def high(self) -> float:
        """The upper end of Wilson's 95% interval."""
        return 1 - _wilson_low(self.samples - self.successes, self.samples)


def mds_share(
    network: Network,
    rate: int,
    kind: str,
    field: Any,
    samples: int,
    seed: int = 0,
    sinks: Iterable[str | Receiver] | None = (),
    distance: int | None = None,
) -> Share:
    """Draw codes with independent, uniform coefficients, and count those that meet the goal."""
    job, field = Job.checked(network, rate, kind, sinks, seed, distance), finite_field(field)
    samples = whole_number(samples, "number of samples", least=1)
    conditions = Conditions(job.plan)
    generator = np.random.default_rng(random.Random(f"{job.seed} {field.order}").getrandbits(64))
    meter = Meter(f"Judging random codes over {field}", ADVICE)
    successes = judged = 0
    try:
        while judged < samples:
            meter.done = judged / samples
            count = min(samples - judged, conditions.codes_at_once, _MOST_AT_ONCE)
            codes = generator.integers(
                field.order, size=(count, conditions.starts[-1]), dtype=np.int64
            )
            successes += int(conditions.are_met(field, codes, meter).sum())
            judged += int(count)
    except LimitError:
        if not judged:
            raise
    return Share(field.order, successes, judged)


def _wilson_low(successes: int, samples: int) -> float:
    """The lower end of Wilson's 95% confidence interval for a proportion."""
    if not successes:
        return 0.0
    spread = _Z * sqrt(successes * (samples - successes) / samples + _Z**2 / 4)
    return (successes + _Z**2 / 2 - spread) / (samples + _Z**2)
