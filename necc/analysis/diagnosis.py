"""What a code is, and for a receiver that it fails, why and from which channel on."""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from necc.analysis.completion import attainable_rank
from necc.codes.code import Code
from necc.codes.verdict import Report, judge, report_on
from necc.core import costs
from necc.core.work import Meter
from necc.errors import LimitError
from necc.network.graph import Receiver
from necc.network.kinds import KINDS, Kind
from necc.network.masks import mask_of
from necc.network.receivers import (
    Sinks,
    check_sinks,
    listed_receivers,
    minimal_receivers,
    named_nodes,
)

REGULARITIES = ("regular", "strongly regular", "sup-regular", "strongly sup-regular")
QUICK_SHARE = 0.002

# What each property implies directly. The weaker come first. A kind that is not here is
# simply checked by itself.
_IMPLIES: dict[str, tuple[str, ...]] = {
    "regular": (),
    "strongly regular": ("regular",),
    "sup-regular": ("regular",),
    "strongly sup-regular": ("strongly regular", "sup-regular"),
    "multicast": ("regular",),
    "broadcast": ("strongly regular", "multicast"),
    "dispersion": ("strongly sup-regular", "broadcast"),
    "generic": ("dispersion",),
}


@dataclass(frozen=True)
class Classification:
    """Each property is True, False, or None where it is left open or has no receiver to judge."""

    regularity: dict[str, bool | None]
    """Definition 7's properties, under the names in `REGULARITIES`."""
    mds: dict[Kind, bool | None]
    """Whether the code is MDS of each kind."""
    witnesses: dict[str, Report]
    """For each property or kind that is False, a receiver that fails it."""
    reasons: dict[str, str]
    """For each that the work limit left open, how far the check got."""
    without_receivers: frozenset[str] = frozenset()
    """Those that ask nothing of any receiver here, such as multicast at a rate above every cut."""


def classify(
    code: Code, sinks: Iterable[str | Receiver] | None = None, share: float = QUICK_SHARE
) -> Classification:
    """The four regularity properties and the MDS class of each kind, for the code's sinks or these.

    Each check of collections or channel sets gets `share` of the work limit, and ends at its
    first failure.
    """
    named = code.sinks if sinks is None else check_sinks(code.network, sinks)
    findings = _Findings(code, named, share)
    findings.check_nodes()
    findings.check_dimensions()
    for kind, family in KINDS.items():
        if not family.of_single_nodes:
            findings.check_class(kind)
    empty = _without_receivers(code, named)
    holds = {name: None if name in empty else answer for name, answer in findings.holds.items()}
    return Classification(
        {name: holds.get(name) for name in REGULARITIES},
        {kind: holds.get(kind) for kind in KINDS},
        findings.witnesses,
        {name: reason for name, reason in findings.reasons.items() if name not in holds},
        empty,
    )


def _without_receivers(code: Code, sinks: Sinks) -> frozenset[str]:
    """The properties and kinds that ask nothing of any receiver at this rate."""
    network, nodes = code.network, named_nodes(code.network, sinks)
    widest = max(map(network.capacity, listed_receivers(network, "broadcast", sinks)), default=0)
    if not widest:
        return frozenset([*REGULARITIES, *KINDS])
    if widest >= code.rate:
        return frozenset()
    can_pool = nodes and network.capacity(nodes) >= code.rate
    return frozenset(["regular", "multicast", *([] if can_pool else ["sup-regular"])])


def first_loss(code: Code, receiver: Receiver, errors: Collection[str]) -> str:
    """The channel at which a failing receiver's rank was lost.

    With ρ the channels of a counterexample's `errors`, this is the first channel in ancestral
    order after which no choice of the later coefficients gives F̃^ρ the rank min(ω, C) + |ρ|.
    From there on, no choice makes the receiver MDS either.
    """
    network = code.network
    flows, pattern = network.flows(receiver), network.mask(errors)
    full = min(code.rate, flows.capacity) + len(errors)
    order = network.ancestral(flows.upstream)
    meter = Meter("Finding where rank was lost")

    def lost_after(place: int) -> bool:
        """Whether full rank is out of reach once the channels up to `place` are fixed."""
        return attainable_rank(code, flows, pattern, mask_of(order[: place + 1]), meter) < full

    return network.channels[order[bisect_left(range(len(order)), True, key=lost_after)]].id


class _Findings:
    """What is known of a code so far. Each finding settles all that follows from it."""

    def __init__(self, code: Code, sinks: Sinks, share: float) -> None:
        self.code = code
        self.sinks = sinks
        self.share = share
        self.holds: dict[str, bool] = {}
        self.witnesses: dict[str, Report] = {}
        self.reasons: dict[str, str] = {}

    def check_nodes(self) -> None:
        """Settle the properties and kinds that concern single nodes."""
        reports = judge(self.code, "broadcast", self.sinks).receivers
        wide = [report for report in reports if report.capacity >= self.code.rate]
        for name, family in (("regular", wide), ("strongly regular", reports)):
            self._settle(name, next((r for r in family if not r.is_regular), None))
        for name in (kind for kind in KINDS if KINDS[kind].of_single_nodes):
            family = reports if KINDS[name].serves_below_rate else wide
            failure = next((report for report in family if report.is_mds is False), None)
            unsettled = next((report for report in family if report.is_mds is None), None)
            if failure or not unsettled:
                self._settle(name, failure)
            else:
                self.reasons[name] = _open_distance(unsettled)

    def check_dimensions(self) -> None:
        """Settle the sup-regular properties by checking dim Φ on the minimal collections."""
        code, names = self.code, ("sup-regular", "strongly sup-regular")
        if names[0] in self.holds:
            return
        meter = Meter("Checking the dimensions of collections", share=self.share)
        family = minimal_receivers(code.network, "dispersion", self.sinks, meter, code.rate)
        checked = 0
        try:
            for receiver, capacity in family:
                meter.spend(costs.dimension(code.rate))
                name = names[capacity < code.rate]
                full = min(code.rate, capacity)
                if name not in self.holds and len(code.message_basis(receiver)) < full:
                    self._settle(name, report_on(code, receiver, "dispersion", meter))
                    if name == names[0]:
                        return
                checked += 1
        except LimitError:
            self.reasons |= dict.fromkeys(names, _unfinished(checked, "collections"))
            return
        for name in names:
            self._settle(name, None)

    def check_class(self, kind: Kind) -> None:
        """Judge the minimal receivers of a kind, up to the first that fails."""
        if kind in self.holds:
            return
        network = self.code.network
        meter = Meter(f"Checking whether the code is {kind} MDS", share=self.share)
        # Receivers that are named outright were judged with the nodes.
        reason, checked = self.reasons.get("broadcast"), 0
        try:
            for receiver, capacity in minimal_receivers(network, kind, self.sinks, meter):
                meter.spend(costs.report(len(network.channels), capacity))
                report = report_on(self.code, receiver, kind, meter)
                if report.is_mds is False:
                    self._settle(kind, report)
                    return
                if report.is_mds is None:
                    reason = _open_distance(report)
                else:
                    checked += 1
        except LimitError:
            reason = _unfinished(checked, KINDS[kind].members)
        if reason:
            self.reasons[kind] = reason
        else:
            self._settle(kind, None)

    def _settle(self, name: str, failure: Report | None) -> None:
        """Record that a property holds, or fails at a receiver, with all that this implies."""
        if name in self.holds:
            return
        self.holds[name] = failure is None
        if failure is None:
            following = list(_IMPLIES.get(name, ()))
        else:
            self.witnesses[name] = failure
            following = [stronger for stronger, weaker in _IMPLIES.items() if name in weaker]
        for other in following:
            self._settle(other, failure)


def _open_distance(report: Report) -> str:
    """A sentence saying that the work limit left a receiver's d_min undetermined."""
    return f"The work limit left d_min at {report.receiver} open: it is {report.distance}."


def _unfinished(checked: int, what: str) -> str:
    """A sentence saying that the work limit ended a check before any failure was found."""
    return f"The work limit ended the check after {checked:,} {what}, none of which fails."
