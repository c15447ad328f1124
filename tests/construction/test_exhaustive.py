import random
from functools import cache
from itertools import product

import numpy as np
import pytest

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.construction.exhaustive.conditions import Conditions
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.plan import make_plan
from necc.core.work import Meter
from necc.network.families import layered, mesh
from necc.network.graph import Receiver
from necc.network.receivers import KINDS, served_receivers
from tests import reference
from tests.codes.samples import ones, order_for, reference_of
from tests.network.samples import graph_of, multigraph, network_of, parallel, seen_by


def plan_for(network, rate, kind="multicast"):
    return make_plan(network, rate, served_receivers(network, rate, kind), primary=True)


def has_code(plan, order):
    """The search's answer, once any code that it gives has passed the reference."""
    found = ExhaustiveSearch(plan).run(finite_field(order), share=1)
    if found != "impossible":
        plain = reference_of(found)
        assert all(plain.serves(seen_by(plan.network, who)) for who in plan.receivers)
    return found != "impossible"


# The longest classical MDS codes: q + 1 symbols, but k + 1 for k ≥ q and 6 for k = 3 over GF(4).
@pytest.mark.parametrize(
    ("order", "rate", "longest"),
    [(2, 2, 3), (2, 4, 5), (3, 2, 4), (3, 3, 4), (4, 2, 5), (4, 3, 6), (5, 3, 6), (5, 4, 6)],
)
def test_parallel_channels_allow_just_the_classical_mds_codes(order, rate, longest):
    assert has_code(plan_for(parallel(longest), rate), order)
    assert not has_code(plan_for(parallel(longest + 1), rate), order)


@pytest.mark.parametrize("seed", range(42))
def test_the_conditions_are_the_definition(seed):
    kind, order, generator = list(KINDS)[1 + seed % 3], order_for(seed), random.Random(seed)
    network, rate, field = multigraph(seed, 7), 1 + seed % 2, finite_field(order)
    values = [0, 1, *(generator.randrange(1, order) for _ in range(8))]
    codes = [Code.filled(network, rate, field, lambda: generator.choice(values)) for _ in range(8)]
    rows = np.array([sum(code.coefficients, ()) for code in codes])
    met = Conditions(plan_for(network, rate, kind)).are_met(field, rows, Meter("Testing"))
    assert met.tolist() == [reference_of(code).is_mds(kind) for code in codes]


def test_a_code_that_ignores_a_channel_can_meet_the_conditions():
    code = ones(network_of("s a, s a, s t, u a, a t"), 1, 2).with_coefficients({"e5": (1, 0, 0)})
    conditions = Conditions(make_plan(code.network, 1, [Receiver(("t",))], primary=False))
    row = np.array([sum(code.coefficients, ())])
    assert conditions.are_met(code.field, row, Meter("Testing")).tolist() == [True]


@cache
def small_jobs(order, most, fewest_codes, most_codes):
    """Jobs whose codes are few enough to be listed."""
    jobs = []
    for seed, rate in product(range(60), (1, 2, 3)):
        network, kind = multigraph(seed, most), list(KINDS)[3 - seed % 5 % 3]
        count = order ** len(sum(ones(network, rate, order).coefficients, ()))
        if fewest_codes <= count <= most_codes:
            jobs.append((network, rate, kind))
    return jobs


def test_the_search_agrees_with_the_references_list_of_all_codes():
    outcomes = []
    for network, rate, kind in small_jobs(2, 5, 64, 512)[:30]:
        codes = reference.all_codes(graph_of(network), rate, reference.field(2))
        outcomes.append(any(code.is_mds(kind) for code in codes))
        assert has_code(plan_for(network, rate, kind), 2) == outcomes[-1]
    assert min(outcomes.count(True), outcomes.count(False)) >= 3


@pytest.mark.parametrize(("order", "most"), [(2, 8), (3, 6)])
def test_the_search_agrees_with_judging_all_codes_of_larger_jobs(order, most):
    outcomes = []
    for network, rate, kind in small_jobs(order, most, 2_000, 20_000)[:30]:
        plan = plan_for(network, rate, kind)
        conditions = Conditions(plan)
        codes = np.indices([order] * conditions.starts[-1]).reshape(conditions.starts[-1], -1).T
        outcomes.append(conditions.are_met(finite_field(order), codes, Meter("Testing")).any())
        assert has_code(plan, order) == outcomes[-1]
    assert set(outcomes) == {True, False}


@pytest.mark.parametrize(
    ("edges", "rate"),
    [
        ("s a, s a, s c, a b, a c, a d, b c, b e, c d, c e, d e", 2),
        ("s a, s b, s b, s c, a b, a c, a d, b c, b d, b e, c d, d e, d e", 1),
    ],
)
def test_a_code_is_found_behind_dead_ends_that_several_channels_caused(edges, rate):
    assert has_code(plan_for(network_of(edges), rate), 2)


def test_a_wide_receiver_behind_a_tangle_rules_out_the_fields_without_a_classical_code():
    search = ExhaustiveSearch(plan_for(layered(7, 2), 3))
    assert [search.run(finite_field(q), share=0.01) for q in (2, 3, 4, 5)] == ["impossible"] * 4


def test_a_search_that_runs_out_never_says_impossible():
    search = ExhaustiveSearch(plan_for(mesh(), 3))
    assert search.run(finite_field(5), share=1e-6) == "not found"
    assert isinstance(search.run(finite_field(7), share=1), Code)
