"""Why a field has no code: the classical bound, and a few receivers that already rule it out."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from necc.construction.job import Job
from necc.core import costs
from necc.core.work import Meter
from necc.errors import LimitError, NoCodeError
from necc.network.cuts import redundancy
from necc.network.graph import Network, Receiver
from necc.words import listed

CLASSICAL_BOUND = "the classical bound on a minimum cut"


class ImpossibleError(NoCodeError):
    """It is proved that a field has no code."""

    def __init__(self, order: int, receivers: Sequence[Receiver], proof: str) -> None:
        self.receivers = tuple(receivers)
        """A few receivers that no code over the field serves together."""
        self.proof = proof
        """What proves it, in words that can follow "by"."""
        whom = listed(map(str, receivers)) + (" together" if len(receivers) > 1 else "")
        claim = f"none serves {whom}" if receivers else "none has these kernels"
        super().__init__(f"A code over GF({order}) is impossible: {proof} proves that {claim}.")

    def __reduce__(self) -> tuple[object, ...]:
        """Pickle as a plain `NoCodeError`, since this constructor takes other arguments."""
        return NoCodeError, self.args


def check_classical_bound(job: Job, order: int) -> None:
    """Raise `ImpossibleError` if some receiver needs a block code that cannot exist.

    For each message, some errors on a minimum cut make the receiver see only zeros. These error
    vectors form a linear [C, ω] code, whose distance is at least the receiver's d_min.
    """
    for length, receiver in job.by_capacity.items():
        distance = redundancy(length, job.rate, job.distance) + 1
        if length > job.rate and not _may_exist(length, job.rate, distance, order):
            raise ImpossibleError(order, [receiver], CLASSICAL_BOUND)


def _may_exist(n: int, k: int, d: int, q: int) -> bool:
    """Whether a linear [n, k, d] code meets Griesmer's bound, as its dual must if it is MDS."""

    def griesmer(k: int, d: int) -> int:
        """Griesmer's lower bound on the length of a code of dimension k and distance d."""
        return sum(-(-d // q**i) for i in range(k))

    return griesmer(k, d) <= n and (d <= n - k or griesmer(n - k, k + 1) <= n)


def few_receivers(
    network: Network,
    receivers: Sequence[Receiver],
    ruling_out: Callable[[Sequence[Receiver]], Sequence[Receiver] | None],
    meter: Meter,
) -> list[Receiver]:
    """Drop receivers, many at a time and then singly, while the rest still rule the field out.

    `ruling_out` gives some of its receivers that no code serves together, or None if a code serves
    them all. It works on the `meter` of the proof, and each call gets about as much work as that.
    The receivers with the most channels upstream go first, which leaves a small network.
    """
    for_each = min(meter.spent + costs.SHORTENING_A_PROOF, meter.allowance)
    for_all = meter.spent + 6 * for_each
    kept = sorted(receivers, key=lambda who: -network.flows(who).upstream.bit_count())
    count = len(kept)
    while count > 1:
        count, start = (count + 1) // 2, 0
        while start < len(kept) and meter.spent < for_all:
            rest, core = kept[:start] + kept[start + count :], None
            meter.allowance, meter.done = meter.spent + for_each, meter.spent / for_all
            with suppress(LimitError):
                core = ruling_out(rest) if rest else None
            kept, start = (list(core), start) if core else (kept, start + count)
    return sorted(kept, key=list(receivers).index)
