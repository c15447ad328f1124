"""Φ and Δ(ρ) at a receiver, against transmissions by the reference."""

import random
from itertools import product

import pytest

from necc.analysis.subspaces import Subspaces
from necc.network.graph import Receiver
from tests import reference
from tests.codes.samples import at, random_code, reference_of


def cases(seed):
    code, generator = random_code(seed, order=(2, 3, 4, 5)[seed % 4]), random.Random(seed)
    network, known = code.network, reference_of(code)
    for nodes in [*((node,) for node in known.graph.others), tuple(known.graph.others)]:
        if observed := known.graph.into(nodes):
            pattern = generator.sample(list(network.channel_index), generator.randrange(3))
            yield Subspaces(code, Receiver(nodes), pattern), known, observed


@pytest.mark.parametrize("seed", range(40))
def test_the_spaces_meet_exactly_where_errors_can_imitate_a_message(seed):
    for spaces, known, observed in cases(seed):
        gf, errors = known.gf, known.rows(spaces.pattern, observed)
        assert len(spaces.cancelling) == len(observed) - reference.rank(gf, errors)
        assert not any(reference.dot(gf, a, e) for a in spaces.cancelling.tolist() for e in errors)
        assert bool(len(spaces.common)) == known.confuses(spaces.pattern, observed)


@pytest.mark.parametrize("seed", range(40))
def test_the_solution_gives_the_message_whatever_the_errors(seed):
    for spaces, known, observed in cases(seed):
        solution, gf, pattern = spaces.solution(), known.gf, spaces.pattern
        can_solve = known.dimension(observed) == known.rate and not known.confuses(
            pattern, observed
        )
        assert (solution is not None) == can_solve
        for message in product((0, 1), repeat=known.rate) if can_solve else ():
            seen = at(known.send(message, dict.fromkeys(pattern, gf.order - 1)), observed)
            assert tuple(reference.dot(gf, row, seen) for row in solution.tolist()) == message
