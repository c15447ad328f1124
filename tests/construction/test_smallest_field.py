"""The climb to the smallest field, against known values."""

import re
import warnings
from itertools import combinations
from pathlib import Path

import pytest

import necc
from benchmarks.large import backbones
from benchmarks.smallest import ladder
from necc.construction.job import Job
from necc.construction.smallest_field import search_upward, smallest_field
from necc.core.work import watched
from necc.network.families import butterfly, combination, layered, triangle
from tests.codes.samples import reference_of
from tests.network.samples import multigraph, network_of, parallel

POOLING = network_of("s a, s a, s b, s b, s c")


def complete(nodes):
    return necc.Network.from_edges(combinations(range(nodes), 2))


@pytest.mark.parametrize(
    ("network", "rate", "kind", "order"),
    [
        (triangle(), 1, "multicast", 2),
        (butterfly(), 1, "multicast", 3),
        (butterfly(), 2, "multicast", 2),
        (combination(4, 2), 2, "multicast", 3),
        (combination(6, 4), 2, "multicast", 5),
        (complete(7), 2, "multicast", 5),
        (complete(10), 2, "multicast", 8),
        (POOLING, 2, "multicast", 2),
        (POOLING, 2, "broadcast", 2),
        (POOLING, 2, "dispersion", 4),
    ],
)
def test_the_smallest_fields_are_proven(network, rate, kind, order):
    found = smallest_field(network, rate, kind)
    expected = [(smaller, "impossible") for smaller in range(2, order) if smaller != 6]
    assert [(trial.order, trial.outcome) for trial in found.trials] == [*expected, (order, "found")]
    assert found.proven and found.order == order and necc.verify(found.code).is_mds is True


def test_each_reason_rules_its_field_out_alone_and_has_no_receiver_to_spare():
    network = combination(5, 2)
    for trial in smallest_field(network, 2).trials[:-1]:
        # With q + 1 directions, q + 2 relays that are all compared in pairs are too many.
        relays = {network.channel(e).tail for t in trial.receivers for e in network.observed(t)}
        assert len(trial.receivers) == len(list(combinations(range(trial.order + 2), 2)))
        assert len(relays) == trial.order + 2


def test_a_reason_on_a_long_network_is_a_few_early_receivers():
    (trial, _) = smallest_field(ladder(61), 2).trials
    assert trial.outcome == "impossible" and len(trial.receivers) <= 5
    with pytest.raises(necc.NoCodeError, match="impossible"):
        necc.construct(ladder(61), 2, field=2, sinks=trial.receivers, method="exhaustive")


@pytest.mark.parametrize("seed", range(12))
def test_no_method_has_a_code_over_a_smaller_field(seed):
    network, kind = multigraph(seed, 10), ["broadcast", "dispersion"][seed % 2]
    found = smallest_field(network, 2, kind)
    assert found.proven and reference_of(found.code).is_mds(kind)
    for trial in found.trials[:-1]:
        for method in ("batched", "reed-solomon", "rank-metric", "exhaustive"):
            with pytest.raises(necc.NoCodeError):
                necc.construct(network, 2, kind, trial.order, method=method)


def test_a_field_that_is_left_open_is_said_to_be():
    # No [9, 3] MDS code exists over GF(7), but Griesmer's bound allows it.
    with necc.work_limit(0.05):
        found = smallest_field(parallel(9), 3, "broadcast", ["t"])
        with pytest.warns(necc.NeccWarning, match=r"not proved.*GF\(7\) could not be ruled out"):
            necc.construct(parallel(9), 3, field="smallest")
    outcomes = [trial.outcome for trial in found.trials]
    assert outcomes == [*["impossible"] * 4, "not found", "found"] and not found.proven
    assert (found.order, found.code.kind, found.code.sinks) == (8, "broadcast", ("t",))
    assert necc.verify(found.code).is_mds is True


def test_a_proven_field_needs_no_warning_and_no_long_run():
    tasks = set()
    with warnings.catch_warnings(action="error"), watched(lambda task, _: tasks.add(task)):
        assert necc.construct(layered(8, 3), 2, field="smallest").field.order == 7
    assert not any("every error pattern" in task for task in tasks)


def test_a_known_code_ends_the_climb_only_if_it_meets_the_goal():
    job = Job.checked(butterfly(), 1, "multicast")
    good = necc.construct(butterfly(), 1, field=3, seed=4)
    assert search_upward(job, good).code is good
    assert search_upward(job, necc.construct(butterfly(), 1, field=7)).order == 3
    assert search_upward(job, necc.Code.filled(butterfly(), 1, 2, lambda: 1)).order == 3


def test_a_run_that_would_be_given_up_is_not_started():
    tasks = set()
    with watched(lambda task, _: tasks.add(task)):
        assert necc.construct(dict(backbones())["dfn-bwin"], 2).method == "reed-solomon"
    assert not any("every error pattern" in task for task in tasks)
    # Listing the patterns of the complete DAG on 9 nodes is charged 6.9 s.
    for seconds in (7.0, 7.5, 9):
        with necc.work_limit(seconds):
            assert not Job.checked(complete(9), 2, "multicast").is_past_limit()


def test_the_manuals_table_of_smallest_fields_is_right():
    manual = Path(__file__).parents[2] / "docs/reference/methods.md"
    rows = re.findall(r"^\| GF\((\d+)\) \| (.*) \|$", manual.read_text("utf-8"), re.MULTILINE)
    table = {name: int(order) for order, names in rows for name in names.split(", ")}
    for name, network in backbones():
        with necc.work_limit(10):
            found = smallest_field(network, 2)
        assert found.proven and found.order == table.pop(name) and necc.verify(found.code)
        widest = max(map(network.capacity, network.order[1:]))
        assert found.order == next(q for q in (2, 3, 4, 5, 7, 8) if q >= widest - 1)
    assert not table
