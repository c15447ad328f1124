"""The rank-metric and Reed–Solomon methods, a distance below the bound, and choosing a method."""

import random
import re
import warnings
from itertools import combinations
from math import comb

import pytest

import necc
from benchmarks.large import backbones
from necc.construction.comparison import compare_methods
from necc.construction.effort import most_seconds
from necc.construction.job import Job
from necc.core.work import watched
from necc.network.families import butterfly, combination, layered
from tests import reference
from tests.codes.samples import random_code, reference_of
from tests.network.samples import graph_of, multigraph, network_of, parallel

KINDS = ("multicast", "broadcast", "dispersion", "generic")


def complete(nodes):
    return necc.Network.from_edges(combinations(range(nodes), 2))


def needing_coding(width, depth):
    """A layered network beside a bottleneck that two sinks share, so that forwarding fails."""
    edges = [channel[1:] for channel in layered(width, depth).channels]
    beside = [tuple(f"b{n}" if n != "s" else n for n in e[1:]) for e in butterfly().channels]
    return necc.Network.from_edges(edges + beside)


def small_job(seed):
    kind = KINDS[seed % 4]
    network = multigraph(seed, 7 if kind == "generic" else 9)
    return (
        network,
        random.Random(seed).randint(1, max(map(network.capacity, network.order[1:]))),
        kind,
    )


def meets(truth, kind, distance):
    """Definition 9 with a distance in the place of the Singleton bound."""
    for observed in truth.graph.receivers(kind, truth.rate):
        if capacity := truth.graph.capacity(observed):
            goal = min(distance, max(capacity - truth.rate, 0) + 1)
            if not truth.is_regular(observed) or truth.distance(observed) < goal:
                return False
    return True


@pytest.mark.parametrize("seed", range(24))
def test_a_rank_metric_code_is_mds(seed):
    network, rate, kind = small_job(seed)
    code = necc.construct(network, rate, kind, seed=seed % 3, method="rank-metric")
    assert code.method == "rank-metric"
    assert reference_of(code).is_mds(kind)


def test_a_reed_solomon_code_is_mds_and_only_forwards():
    built = 0
    for seed in range(40):
        network, rate, kind = small_job(seed)
        try:
            code = necc.construct(network, rate, kind, seed=seed % 3, method="reed-solomon")
        except necc.NoCodeError as error:
            assert "only forward" in str(error)
            continue
        built += 1
        assert reference_of(code).is_mds(kind)
        assert all(sum(row.values()) <= 1 for row in code.local.values())
    assert built > 25


def test_forwarding_always_serves_a_single_sink():
    for seed in range(20):
        network = necc.example(f"random-12-40-{seed}")
        assert necc.verify(necc.construct(network, 1, sinks=["v11"], method="reed-solomon"))


@pytest.mark.parametrize(("length", "order"), [(4, 3), (5, 4), (6, 5)])
def test_reed_solomon_reaches_length_q_plus_one_and_no_further(length, order):
    code = necc.construct(combination(length, 3), 2, field=order, method="reed-solomon")
    assert reference_of(code).is_mds("multicast")
    assert necc.construct(parallel(length), 2, field="smallest", method="reed-solomon").field == (
        code.field
    )
    with pytest.raises(necc.NoCodeError, match=f"at least {order + 1 if order > 3 else 4} elem"):
        necc.construct(parallel(length + 1), 2, field=order, method="reed-solomon")


def test_a_method_that_does_not_apply_says_why_and_names_one_that_does():
    for field in (None, 5, "smallest"):
        with pytest.raises(necc.NoCodeError, match=r"only forward.*The method “"):
            necc.construct(butterfly(), 2, field=field, method="reed-solomon")
    with pytest.raises(necc.NoCodeError, match=r"m at least 3, not GF\(9\)"):
        necc.construct(parallel(3), 2, field=9, method="rank-metric")
    with pytest.raises(necc.LimitError, match=r"m at least 17.*2\^16.*“reed-solomon”.*GF\(17\)"):
        necc.construct(parallel(17), 2, method="rank-metric")


def test_a_rank_metric_code_may_use_any_polynomial_and_keeps_its_relays_at_every_rate():
    network = needing_coding(3, 3)
    field = necc.algebra.fields.finite_field(256, "x^8 + x^4 + x^3 + x + 1")
    codes = [
        necc.construct(network, w, "broadcast", field, method="rank-metric") for w in (1, 2, 3)
    ]
    assert all(map(necc.verify, codes))
    assert codes[0].local == codes[1].local == codes[2].local


def test_every_backbone_gets_a_proved_code():
    networks = dict(backbones())
    assert len(networks) == 26
    for network in networks.values():
        code = necc.construct(network, 1, method="rank-metric")
        assert code.field.order <= 2**9
        with necc.work_limit(0.5):
            assert necc.verify(code)


@pytest.mark.parametrize("method", [None, "printed", "exhaustive", "rank-metric"])
def test_a_code_for_a_distance_has_it(method):
    for seed in range(3 if method == "printed" else 16):
        kind, distance = KINDS[seed % 3], 1 + seed % 3
        network, rate = multigraph(seed, 6 if method == "printed" else 10), 1 + seed % 2
        field = 256 if method == "rank-metric" else None
        code = necc.construct(
            network, rate, "broadcast" if rate > 1 else kind, field, 0, (), method, distance
        )
        assert code.distance == distance
        assert meets(reference_of(code), code.kind, distance)
        assert necc.verify(code)


def test_a_verdict_for_a_distance_follows_the_definition():
    outcomes = []
    for seed in range(80):
        code, distance = random_code(seed), 1 + seed % 3
        verdict, truth = necc.verify(code, "broadcast", distance=distance), reference_of(code)
        assert verdict.holds == meets(truth, "broadcast", distance)
        assert verdict.is_mds == truth.is_mds("broadcast")
        outcomes.append((verdict.holds, verdict.is_mds))
        if found := verdict.counterexample:
            assert len(found.errors) < distance
            symbols = truth.send(found.message, found.errors)
            assert not any(symbols[e] for e in code.network.observed(found.receiver))
        assert (found is None) == verdict.holds
    assert {(True, True), (True, False), (False, False)} == set(outcomes)


def test_a_search_for_a_distance_is_impossible_only_where_no_such_code_exists():
    # There are binary [5, 2, 3] and [7, 4, 3] codes, but no [4, 2, 3] or [6, 4, 3].
    for length, rate in ((5, 2), (7, 4)):
        code = necc.construct(parallel(length), rate, field=2, distance=3)
        assert reference_of(code).distance(code.network.incoming("t")) == 3
        with pytest.raises(necc.NoCodeError, match="impossible"):
            necc.construct(parallel(length - 1), rate, field=2, distance=3)
    network = network_of("s a, s a, s t, a t, a t")
    codes = reference.all_codes(graph_of(network), 1, reference.field(2))
    assert any(meets(code, "multicast", 2) for code in codes)
    assert necc.construct(network, 1, field="smallest", distance=2).field.order == 2


def test_the_bounds_count_the_patterns_of_the_smaller_size():
    network = layered(4, 2)
    graph = graph_of(network)
    receivers = graph.receivers("multicast", 2)
    bounds = necc.field_bounds(network, 2, distance=2)
    # At rate 3, δ is 1.
    assert bounds.corollary == len(receivers) * comb(20, 1)
    assert bounds.theorem == sum(len(graph.patterns(seen, 3)) for seen in receivers)
    assert bounds.primary == sum(len(graph.patterns(seen, 3, True)) for seen in receivers)
    assert (
        necc.field_bounds(network, 2, distance=9).primary == necc.field_bounds(network, 2).primary
    )


@pytest.mark.parametrize("distance", [0, -1, 2.5, "3", True])
def test_a_distance_is_a_positive_whole_number(distance):
    with pytest.raises(necc.InputError, match="The distance must be"):
        necc.construct(butterfly(), 1, distance=distance)


def test_a_code_is_judged_by_its_own_distance_unless_the_full_one_is_asked_for():
    hamming = necc.construct(parallel(7), 4, field=2, distance=3)
    assert (necc.verify(hamming).holds, necc.verify(hamming).is_mds) == (True, False)
    assert necc.verify(hamming, distance="full").holds is False


@pytest.mark.parametrize(
    ("network", "rate", "field", "method"),
    [
        (parallel(10), 5, 11, "reed-solomon"),
        (complete(12), 3, None, "reed-solomon"),
        (layered(5, 7), 2, "smallest", "reed-solomon"),
        (needing_coding(5, 7), 2, None, "rank-metric"),
        (layered(3, 3), 1, None, "batched"),
    ],
)
def test_without_a_method_the_others_follow_where_algorithm_1_has_no_code(
    network, rate, field, method
):
    code = necc.construct(network, rate, field=field)
    assert code.method == method
    assert necc.verify(code)


def test_the_remedies_in_a_refusal_work():
    network = needing_coding(5, 5)
    with necc.work_limit(1):
        with pytest.raises(necc.LimitError) as refusal:
            necc.construct(network, 2, field=101)
        said = str(refusal.value)
        (distance,), (rate,), (sink,), (order,) = (
            re.findall(words, said)
            for words in (r"distance of (\d+)", r"rate to (\d+)", r"such as (\w+)", r"GF\((\d+)\)")
        )
        assert necc.construct(network, 2, distance=int(distance), method="batched")
        assert necc.construct(network, int(rate), method="batched")
        assert necc.construct(network, 2, sinks=[sink], method="batched")
        assert "“rank-metric”" in said
        assert necc.construct(network, 2, field=int(order), method="rank-metric")


def test_the_bound_on_the_work_is_never_too_small():
    for seed in range(12):
        job = Job.checked(necc.example(f"random-8-24-{seed}"), 1 + seed % 2, "broadcast")
        with necc.work_limit(most_seconds(job.network, job.rate, job.receivers, None)):
            assert len(job.plan)


def test_a_slow_run_names_a_quick_method_before_it_starts():
    class Started(Exception):
        pass

    def stop_at_the_plan(task, done):
        if "every error pattern" in task and given:
            raise Started

    with warnings.catch_warnings(record=True) as given, watched(stop_at_the_plan):
        warnings.simplefilter("always", necc.NeccWarning)
        assert necc.construct(layered(4, 3), 2) and not given
        with pytest.raises(Started):
            necc.construct(layered(5, 5), 2)
    assert re.search(r"will take about \d+ s.*“reed-solomon”", str(given[0].message))


def test_the_comparison_gives_each_method_its_field_or_its_obstacle():
    paper, forwarding, lifted = compare_methods(Job.checked(butterfly(), 2, "multicast"))
    assert (paper.code.field.order, paper.work) == (2, "3 primary cases")
    assert forwarding.code is None and "only forward" in forwarding.obstacle
    assert (lifted.code.field.order, lifted.obstacle) == (4, "")
    paper, forwarding, _ = compare_methods(Job.checked(layered(5, 7), 2, "multicast"))
    assert paper.code is None and "would take about" in paper.obstacle
    assert forwarding.code.field.order == 5


@pytest.mark.parametrize(("method", "field"), [(None, 5), ("printed", None), ("rank-metric", 7)])
def test_advice_on_algorithm_1_names_the_method_and_frees_the_field(method, field):
    butterfly = ["0a", "0b", "ax", "ac", "bc", "by", "cd", "dx", "dy"]  # forwarding cannot serve it
    network = necc.Network.from_edges([*combinations("0123456", 2), *map(tuple, butterfly)])
    with necc.work_limit(0.01), pytest.raises(necc.NeccError) as refusal:
        necc.construct(network, 2, field=field, method=method)
    advice = "a field of its own choice, Algorithm 1 (the method “batched”) finishes if the work"
    assert advice in str(refusal.value)
    with necc.work_limit(float("inf")):
        assert necc.construct(network, 2, method="batched").method == "batched"
