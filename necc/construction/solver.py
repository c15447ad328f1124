"""Is there a code over GF(q)? The definition as equations, which a SAT solver decides.

The unknowns are the local coefficients k(d, e), and a decoder Y for each receiver t and each of its
primary patterns ρ. With F for the message rows of t's decoding matrix, and G for the rows of ρ:

    f̃_e = Σ k(d, e) f̃_d + 1_e        F · Y = I        G · Y = 0

Where C < ω only C dimensions need arrive, so W · F · Y = I for some C × ω matrix W.

Algorithm 1 asks for more, namely that G has full rank. That is not necessary, since a code may keep
an error from reaching t at all, and asking for it here would give a false "impossible".
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import chain

from necc.algebra.fields import Field, finite_field
from necc.algebra.orders import field_orders
from necc.codes.code import Code
from necc.codes.verdict import judge
from necc.construction.clauses import Element, FieldFormula, solver_for
from necc.construction.exhaustive.conditions import Condition, Conditions
from necc.construction.impossibility import ImpossibleError, check_classical_bound, few_receivers
from necc.construction.job import Job
from necc.construction.reed_solomon import with_shared_points
from necc.core.work import Meter
from necc.errors import LimitError, NoCodeError
from necc.network.graph import Receiver
from necc.network.kinds import code_name
from necc.network.masks import members

Kernels = Mapping[str, Sequence[int]]
Matrix = list[list[Element]]

_SHARE_FOR_A_FIELD = 1 / 20  # of the work limit, where the field is left open
_LARGEST_ORDER = 32  # that is tried then
_LEAST_OPERATIONS = 15  # that one decoder is expected to take


class Equations(FieldFormula):
    """The question for one job and one field. Given global `kernels` are further equations."""

    def __init__(
        self, job: Job, field: Field, meter: Meter, kernels: Kernels | None = None
    ) -> None:
        super().__init__(field, meter)
        self.expect(job.effort.patterns * max(_LEAST_OPERATIONS, job.rate**3))  # before listing any
        self.network, self.rate = job.network, job.rate
        self.conditions = conditions = Conditions(job.plan)
        # Rows and entries are numbered as in `Code.kernels`: the d′ᵢ, and then the channels.
        self.k: dict[int, dict[int, Element]] = {}
        self.f: dict[int, dict[int, Element]] = {i: {i: 1} for i in range(job.rate)}
        self._encode(kernels or {})
        self.expect(sum(map(self._operations, conditions.final)))
        # A receiver's equations hold if its literal does, so that a failure names the receivers.
        decodable = {condition: self._decoder(condition) for condition in conditions.final}
        self.served = {receiver: self.variable() for receiver in job.receivers}
        for receiver, demanded in conditions.by_receiver().items():
            for condition in demanded:
                self.add(-self.served[receiver], decodable[condition])

    def _encode(self, kernels: Kernels) -> None:
        """f̃_e = Σ k(d, e) f̃_d + 1_e. A channel that the source cannot reach is ignored."""
        network, rate, f = self.network, self.rate, self.f
        channels = network.wiring.leading_to(self.conditions.upstream | network.mask(kernels))
        wanted = dict.fromkeys(range(rate), channels) | self._errors_wanted()
        for e in network.ancestral(channels):
            given = kernels.get(network.channels[e].id, ())
            if inputs := [d for d in self.conditions.inputs[e] if d in f]:
                k = [self.unknown() for _ in inputs] if kernels else self._normal_mix(inputs)
                rows = {row for d in inputs for row in f[d] if wanted.get(row, 0) >> e & 1}
                f[rate + e] = {row: self.dot(k, self._row(row, inputs)) for row in sorted(rows)}
                f[rate + e][rate + e] = 1
                self.k[e] = dict(zip(inputs, k, strict=True))
            for i, value in enumerate(given):
                self.require(f.get(rate + e, {}).get(i, 0), value)
                f.get(rate + e, {})[i] = value  # what follows is then linear in the k(d, e)

    def _errors_wanted(self) -> dict[int, int]:
        """For each error's row, the mask of the channels on which some G depends on it."""
        seen_with: dict[int, int] = defaultdict(int)
        for seen, pattern, _ in self.conditions.final:
            for error in members(pattern):
                seen_with[self.rate + error] |= seen
        return {row: self.network.wiring.leading_to(seen) for row, seen in seen_with.items()}

    def _row(self, row: int, columns: Sequence[int]) -> list[Element]:
        """One entry of each of some kernels."""
        return [self.f.get(column, {}).get(row, 0) for column in columns]

    def _matrices(self, condition: Condition) -> tuple[Matrix, Matrix]:
        """F and G, with a column for each channel that the receiver observes."""
        seen = [self.rate + e for e in members(condition.seen) if self.rate + e in self.f]
        errors = [self.rate + e for e in members(condition.pattern)]
        return [self._row(i, seen) for i in range(self.rate)], [self._row(e, seen) for e in errors]

    def _operations(self, condition: Condition) -> int:
        """About how many sums and products a decoder takes. One with a known factor is free."""
        rows = [[x for x in row if x != 0] for row in chain(*self._matrices(condition))]
        unknown = sum(not isinstance(x, int) for row in rows for x in row)
        return condition.needed * (unknown + sum(len(row) - 1 for row in rows if row))

    def _decoder(self, condition: Condition) -> int:
        """A literal that implies F · Y = I and G · Y = 0, for a Y of its own."""
        holds, (f, g) = self.variable(), self._matrices(condition)
        if condition.needed < self.rate:
            w = [[self.unknown() for _ in f] for _ in range(condition.needed)]
            f = [[self.dot(mix, column) for column in zip(*f, strict=True)] for mix in w]
        for j in range(condition.needed):
            y = [self.unknown() for _ in f[0]]
            for i, row in enumerate([*f, *g]):
                self.require(self.dot(row, y), int(i == j), holds)
        return holds

    def _normal_mix(self, inputs: list[int]) -> list[Element]:
        """The k(d, e), without the choices that only rescale a channel or the messages.

        A channel may as well carry something, with 1 as its first nonzero coefficient. A change of
        the messages' basis leaves the source's j-th channel only the first j of them to mix, and
        the next one after those only the coefficients 0 and 1.
        """
        is_source = inputs[0] < self.rate
        earlier = sum(0 in row for row in self.k.values()) if is_source else None
        count = len(inputs) if earlier is None else min(earlier + 1, self.rate)
        if count == 1:
            return [1, *[0] * (len(inputs) - 1)]
        mix = [self.unknown() for _ in range(count)]
        self.add(*(-k[0] for k in mix))
        for place, k in enumerate(mix):
            before = [] if earlier == self.rate else mix[:place]
            self.add(*(-other[0] for other in before), k[0], k[1])
            if earlier == count - 1 and place < earlier:  # a new dimension comes unmixed
                self.add(mix[-1][0], k[0])
        return [*mix, *[0] * (len(inputs) - count)]


def solve(
    job: Job, field: Field, kernels: Kernels | None = None, meter: Meter | None = None
) -> Code:
    """A code that solves the equations.

    Raises `ImpossibleError` if there is none, and `LimitError` if the work runs out first.
    """
    meter = meter or meter_for(field)
    equations = Equations(job, field, meter, kernels)
    with solver_for(equations) as solver:

        def ruling_out(receivers: Sequence[Receiver]) -> list[Receiver] | None:
            """Some of these receivers that no code serves together, or None if one serves all."""
            if solver.solve([equations.served[receiver] for receiver in receivers]):
                return None
            core = solver.core()
            return [receiver for receiver in receivers if equations.served[receiver] in core]

        if (core := ruling_out(job.receivers)) is not None:
            few = few_receivers(job.network, core, ruling_out, meter)
            raise ImpossibleError(field.order, few, "the SAT solver")
        rows = [
            tuple(solver.value(equations.k.get(e, {}).get(d, 0)) for d in inputs)
            for e, inputs in enumerate(equations.conditions.inputs)
        ]
    return _verified(job, Code(job.network, job.rate, field, tuple(rows)))


def _verified(job: Job, code: Code) -> Code:
    """The solver's code, once `verify` has judged it by the definition."""
    code = job.labelled(code, "solver")
    if (holds := judge(code, job.kind, job.sinks, job.distance).holds) is None:
        raise LimitError("Verifying the solver's code takes more than the work limit allows.")
    if not holds:
        raise RuntimeError("The solver's code fails `verify`, which is a fault in necc.")
    return code


def route(job: Job, field: Field, meter: Meter) -> Code | None:
    """A code whose relays only forward. This smaller question needs no error patterns."""
    code = with_shared_points(job, field, meter)
    return code and _verified(job, code)


def decide(job: Job, field: Field, share: float = 1.0) -> Code:
    """`solve` with a share of the work limit, unless the classical bound or `route` settles it."""
    check_classical_bound(job, field.order)
    code = route(job, field, meter_for(field, share / 10))
    return code or solve(job, field, meter=meter_for(field, share))


def meter_for(field: Field, share: float = 1.0) -> Meter:
    """The meter for one question, with a share of the work limit."""
    return Meter(f"Solving the equations over {field}", share=share)


def build(job: Job, field: Field | None) -> Code:
    """Decide one field with all the work allowed, or rising fields with a little each."""
    if field is not None:
        return decide(job, field)
    for order in field_orders(below=_LARGEST_ORDER + 1):
        with suppress(NoCodeError, LimitError):
            return decide(job, finite_field(order), _SHARE_FOR_A_FIELD)
    raise LimitError(
        f"The solver found no code up to GF({_LARGEST_ORDER}) within the work limit, and is not "
        "made for larger fields."
    )


def dimacs(job: Job, field: Field) -> str:
    """The equations in DIMACS form, with comments that tell how to read a code off a solution."""
    equations, network = Equations(job, field, Meter("Writing the equations")), job.network
    names = [*(f"d'{i + 1}" for i in range(job.rate)), *map(ascii, network.channel_index)]
    comments = [
        f"Is there a {code_name(job.kind, job.distance, job.rate)} over {field.full_name}?",
        "This formula is satisfiable exactly if there is. Written by necc.",
        "Each k(d, e) is a number, or lists the literals for its values 0, 1, ... The rest are 0.",
    ]
    for e, row in equations.k.items():
        comments += [f"k({names[d]}, {names[job.rate + e]}) = {k}" for d, k in row.items()]
    for receiver, literal in equations.served.items():
        comments.append(f"The unit clause {literal} asks to serve {str(receiver)!a}.")
        equations.add(literal)
    return equations.dimacs(comments)
