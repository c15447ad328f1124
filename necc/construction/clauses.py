"""Formulas for a SAT solver: equations over a finite field as clauses, and solving on a budget.

An unknown element has one literal for each value, of which exactly one is true. A sum or a product
is a new unknown, with a clause for each entry of the field's table.
"""

import signal
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, combinations
from typing import Any

import numpy as np

from necc.algebra.fields import Field
from necc.core import costs, limits
from necc.core.work import Meter
from necc.errors import LimitError

Unknown = tuple[int, ...]
"""Entry a is the literal that says "the value is a"."""
Element = int | Unknown
Table = list[list[int]]


class Formula:
    """Clauses over numbered variables. A literal is a variable's number, or its negative."""

    def __init__(self, meter: Meter) -> None:
        self.meter = meter
        self.variables = 0
        self.size = 0
        """The number of clauses."""
        self._clauses: deque[Iterable[Sequence[int]]] = deque()

    def variable(self) -> int:
        """A new variable."""
        self.variables += 1
        return self.variables

    def one_of(self, count: int) -> Unknown:
        """New literals of which exactly one is true."""
        if count == 2:
            return -self.variable(), self.variables
        literals = tuple(self.variable() for _ in range(count))
        self.add(*literals)
        self.add_many(count * (count - 1) // 2, combinations([-x for x in literals], 2))
        return literals

    def add(self, *literals: int) -> None:
        """Require one of the literals to be true."""
        self.add_many(1, [literals])

    def add_many(self, count: int, clauses: Iterable[Sequence[int]]) -> None:
        """Add clauses that are only written out when they are read, so a refusal comes early."""
        self.size += count
        _require_size(self.size)
        self.meter.spend(costs.CONSTRAINT)
        self.meter.require(costs.CLAUSE * self.size)
        self._clauses.append(clauses)

    def take_clauses(self) -> Iterator[Sequence[int]]:
        """The clauses, which the formula then forgets."""
        while self._clauses:
            yield from self._clauses.popleft()

    def dimacs(self, comments: Iterable[str]) -> str:
        """The formula in DIMACS form."""
        head = [*(f"c {line}\n" for line in comments), f"p cnf {self.variables} {self.size}\n"]
        lines = (" ".join([*map(str, clause), "0\n"]) for clause in self.take_clauses())
        return "".join(chain(head, lines))


def _require_size(clauses: float) -> None:
    """Refuse a formula that would take too much memory."""
    if clauses > limits.CLAUSES:
        raise LimitError(
            f"The question is too large for the solver: it takes more than {limits.CLAUSES:,} "
            "clauses. A smaller field or distance, or naming a few sinks, would make it smaller."
        )


class FieldFormula(Formula):
    """A formula made of equations over a field."""

    def __init__(self, field: Field, meter: Meter) -> None:
        super().__init__(meter)
        _require_size(100 * field.order**2)  # before the tables are made
        self.order, values = field.order, np.arange(field.order, dtype=np.int64)
        self._sums: Table = field.add(values[:, None], values).tolist()
        self._products: Table = field.multiply(values[:, None], values).tolist()

    def unknown(self) -> Unknown:
        """A new unknown element."""
        return self.one_of(self.order)

    def dot(self, left: Iterable[Element], right: Iterable[Element]) -> Element:
        """Σ aᵢ bᵢ."""
        total: Element = 0
        for a, b in zip(left, right, strict=True):
            if a != 0 and b != 0:
                total = self._apply(self._sums, total, self._apply(self._products, a, b))
        return total

    def expect(self, operations: float) -> None:
        """Refuse now if so many more sums and products would pass the size or the work allowed."""
        clauses = self.size + operations * (self.order**2 + (self.order > 2) * self.order**2 // 2)
        _require_size(clauses)
        self.meter.require(costs.CLAUSE * clauses)

    def require(self, element: Element, value: int, *conditions: int) -> None:
        """Require an element to have a value, provided that the `conditions` are true."""
        if not isinstance(element, int):
            self.add(*(-literal for literal in conditions), element[value])
        elif element != value:
            self.add(*(-literal for literal in conditions))

    def _apply(self, table: Table, a: Element, b: Element) -> Element:
        """The sum or the product. With a known operand it only renames the other's literals."""
        if isinstance(b, int):
            a, b = b, a
        if isinstance(b, int):
            return table[b][a]  # type: ignore[index]
        if isinstance(a, int):
            return tuple(literal for _, literal in sorted(zip(table[a], b, strict=True)))
        result = self.unknown()
        self.add_many(self.order**2, _table_clauses(table, a, b, result))
        return result


def _table_clauses(table: Table, a: Unknown, b: Unknown, result: Unknown) -> Iterator[Unknown]:
    """If a is i and b is j, then the result is table[i][j]."""
    for a_is_i, row in zip(a, table, strict=True):
        for b_is_j, entry in zip(b, row, strict=True):
            yield -a_is_i, -b_is_j, result[entry]


class Solver:
    """CaDiCaL on one formula. It works in short rounds, each of which is charged to its meter."""

    def __init__(self, engine: Any, formula: Formula) -> None:
        self._engine, self._formula, self._meter = engine, formula, formula.meter
        self._charged = 0.0
        self._model: set[int] = set()

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        """Whether the formula holds with these literals true. Past the allowance, `LimitError`."""
        while True:
            self._engine.conf_budget(costs.conflicts_in_a_round(self._formula.size))
            with _interruptible():
                answer = self._engine.solve_limited(assumptions)
            counts = self._engine.accum_stats()
            total = costs.solving(counts["conflicts"], counts["propagations"])
            work = total - self._charged + costs.starting_a_round(self._formula.size)
            self._charged = total
            if answer is not None:
                self._meter.spent += work  # an answer stands even if it came late
                self._model = set(self._engine.get_model() if answer else ())
                return bool(answer)
            self._meter.spend(work)

    def value(self, element: Element) -> int:
        """An element's value in the last solution."""
        if isinstance(element, int):
            return element
        return next((a for a, literal in enumerate(element) if literal in self._model), 0)

    def core(self) -> set[int]:
        """After a failure, some of the assumptions that cannot all hold."""
        return set(self._engine.get_core() or ())


@contextmanager
def _interruptible() -> Iterator[None]:
    """Turn python-sat's error for Ctrl + C into the usual one, and make Ctrl + C work again."""
    import pysolvers

    try:
        yield
    except pysolvers.error:
        signal.signal(signal.SIGINT, signal.getsignal(signal.SIGINT))
        if hasattr(signal, "pthread_sigmask"):
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        raise KeyboardInterrupt from None


@contextmanager
def solver_for(formula: Formula) -> Iterator[Solver]:
    """A solver that holds the formula."""
    from pysat.solvers import Cadical195

    with Cadical195() as engine:
        for clause in formula.take_clauses():
            engine.add_clause(clause)
            formula.meter.spend(costs.CLAUSE)
        yield Solver(engine, formula)
