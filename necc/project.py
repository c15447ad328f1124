"""A project: the one immutable value behind undo, saving, links and the caches."""

from __future__ import annotations

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, replace

from necc.algebra.fields import Field
from necc.codes.code import Code
from necc.network.graph import Network, Receiver
from necc.network.kinds import Kind
from necc.network.receivers import Sinks, check_rate

Point = tuple[float, float]
Choices = tuple[tuple[str, tuple[int, ...]], ...]


@dataclass(frozen=True)
class Project:
    """A network, where its nodes are drawn, and the code that is wanted or given on it.

    `code` is the user's own, and then has the project's network, rate and field. Without one,
    the project's code is what `method` builds. Algorithm 1 follows `seed`, `primary` and `choices`.
    """

    network: Network
    positions: Mapping[str, Point] = dataclasses.field(default_factory=dict)
    """In canvas units (y grows downwards, neighbours about 120 apart). Nodes may be missing."""
    rate: int = 1
    kind: Kind = "multicast"
    field: Field | None = None
    """None asks for a small field that works."""
    sinks: Sinks = ()
    code: Code | None = None
    seed: int = 0
    primary: bool = False
    """Whether Algorithm 1 follows only the primary patterns rather than all of R(δ)."""
    choices: Choices = ()
    """The user's candidates g̃: for a channel e, its k(d, e) and last the coefficient of e′."""
    title: str = ""
    distance: int | None = None
    """The d_min to ask for wherever the Singleton bound is larger. None asks for MDS."""
    method: str | None = None
    """None takes Algorithm 1 where it is quick and finds a code, and otherwise another method."""
    patient: bool = False
    """Whether to wait for Algorithm 1 however slow it is. Another network or rate ends that."""

    @classmethod
    def of_code(cls, code: Code) -> Project:
        """A project that holds a code, and takes its goal from it."""
        goal = cls(code.network, kind=code.kind, sinks=code.sinks, distance=code.distance)
        return goal.with_code(code)

    def with_code(self, code: Code) -> Project:
        """The project with the user's own code, and with that code's rate and field."""
        fits = code.rate == self.rate and self.field in (None, code.field)
        choices = self.choices if fits else ()
        return replace(self, code=code, rate=code.rate, field=code.field, choices=choices)

    def with_rate(self, rate: int) -> Project:
        """The project at another rate. The user's code is fitted to it."""
        return replace(self, rate=check_rate(rate), choices=(), patient=False)._with_fitted_code()

    def with_field(self, field: Field | None) -> Project:
        """Without a field there are no coefficients, so None also drops the user's code."""
        return replace(self, field=field, choices=())._with_fitted_code()

    def with_network(self, network: Network, renamed: Mapping[str, str] | None = None) -> Project:
        """The project on an edited network, keeping whatever still applies."""
        new = renamed or {}
        positions = {new.get(node, node): point for node, point in self.positions.items()}
        sinks: list[str | Receiver] = []
        for sink in self.sinks:
            old = Receiver((sink,)) if isinstance(sink, str) else sink
            nodes = tuple(new.get(node, node) for node in old.nodes)
            present = all(node in network.node_index and node != network.source for node in nodes)
            if present and all(channel in network.channel_index for channel in old.channels):
                sinks.append(nodes[0] if isinstance(sink, str) else replace(old, nodes=nodes))
        return replace(
            self,
            network=network,
            positions={node: positions[node] for node in network.nodes if node in positions},
            sinks=tuple(sinks),
            choices=self.choices if renamed else (),
            patient=self.patient and bool(renamed),
        )._with_fitted_code()

    def _with_fitted_code(self) -> Project:
        """Fit the code to the network, rate and field. A coefficient that is new is 0."""
        if self.code is None or self.field is None:
            return replace(self, code=None)
        network, order = self.network, self.field.order
        old_message, old_local = self.code.message, self.code.local
        message = {
            e: [k % order for k in old_message.get(e, [])[: self.rate]]
            for e in network.outgoing(network.source)
        }
        local = {
            e.id: {d: old_local.get(e.id, {}).get(d, 0) % order for d in network.incoming(e.tail)}
            for e in network.channels
        }
        code = Code.from_coefficients(network, self.rate, self.field, message, local)
        return replace(self, code=code)
