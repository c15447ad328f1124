from dataclasses import replace

import pytest

import necc
from benchmarks.smallest import ladder
from necc.algebra.fields import finite_field
from necc.construction.batched import algorithm as batched
from necc.construction.job import Job
from necc.construction.method_choice import choose_code
from necc.construction.smallest_field import smallest_field
from necc.network.families import butterfly, combination, layered, mesh
from necc.network.receivers import KINDS
from necc.project import Project
from necc.views import results
from necc.views.results import code_in_use
from tests.codes.samples import reference_of
from tests.network.samples import chain, multigraph, network_of, parallel


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("kind", KINDS)
def test_constructed_codes_serve_all_receivers(kind, seed):
    network = multigraph(seed, 7 if kind == "generic" else 10)
    widest = max(map(network.capacity, network.order[1:]))
    rate = min(1 + seed // 6 % 3, widest if kind == "multicast" else 3)
    field = [None, 9, 16, 256, 2**31 - 1, "smallest"][seed % 6]
    code = necc.construct(network, rate, kind, field, seed % 4)
    assert reference_of(code).is_mds(kind)
    assert code.kind == kind and necc.verify(code).is_mds is True
    assert code == necc.construct(network, rate, kind, field, seed % 4)


@pytest.mark.parametrize(
    ("network", "rate", "kind"),
    [(butterfly(), 1, "generic"), (butterfly(), 2, "generic"), (butterfly(), 1, "dispersion")],
)
def test_the_stronger_kinds_on_the_butterfly(network, rate, kind):
    assert reference_of(necc.construct(network, rate, kind)).is_mds(kind)


def test_larger_networks_meet_their_singleton_bounds():
    assert necc.verify(necc.construct(mesh(), 3, "dispersion")).is_mds is True
    assert necc.construct(combination(6, 4), 2, field=367).min_distance("t15") == 3
    assert reference_of(necc.construct(layered(3, 3), 1)).is_mds("multicast")


def test_named_sinks_ask_for_less():
    code = necc.construct(butterfly(), 1, field=2, sinks=["t1"])
    assert reference_of(code).is_mds("multicast", ["t1"])
    assert (necc.verify(code).is_mds, necc.verify(code, sinks=()).is_mds) == (True, False)


def test_seeds_give_different_codes():
    assert len({necc.construct(butterfly(), 1, field=101, seed=seed) for seed in range(5)}) == 5


def test_impossible_is_said_only_where_it_is_proven():
    with pytest.raises(necc.NoCodeError, match=r"GF\(2\) is impossible"):
        necc.construct(butterfly(), 1, field=2)
    with pytest.raises(necc.NoCodeError, match="impossible: the classical bound"):
        necc.construct(parallel(20), 2, field=17)
    with necc.work_limit(5), pytest.raises(necc.NoCodeError, match="does not prove") as caught:
        necc.construct(parallel(19), 3, field=17)
    assert "impossible" not in str(caught.value)


def test_the_search_takes_over_where_algorithm_1_sticks(monkeypatch):
    monkeypatch.setattr(batched, "run_algorithm", lambda *_: "e1")
    code = necc.construct(butterfly(), 1, field=3)
    assert reference_of(code).is_mds("multicast") and code.method == "exhaustive"
    with pytest.raises(necc.NoCodeError, match="channel e1"):
        necc.construct(butterfly(), 1, field=3, method="batched")


def test_wide_long_and_partly_unreachable_networks():
    assert necc.construct(parallel(40), 1).min_distance("t") == 40
    assert necc.construct(parallel(40), 39).min_distance("t") == 2
    assert necc.construct(parallel(40), 2, field=41).min_distance("t") == 39
    code = necc.construct(chain(2_000), 1, sinks=["1999"])
    assert (code.field.order, code.min_distance("1999")) == (2, 1)
    code = necc.construct(network_of("u t, s t, s t, v u"), 1, "broadcast")
    assert (code.min_distance("t"), code.min_distance("u")) == (2, None)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"rate": 3}, "above every cut"),
        ({"rate": 1, "field": 6}, "prime power"),
        ({"rate": 1, "field": "tiny"}, "tiny"),
        ({"rate": 1, "seed": 0.5}, "seed"),
        ({"rate": 1, "kind": "any"}, "any"),
    ],
)
def test_bad_arguments_name_their_fault(arguments, cause):
    with pytest.raises(necc.InputError, match=cause):
        necc.construct(butterfly(), **arguments)


def test_the_solver_takes_over_where_no_other_method_has_a_code():
    code = necc.construct(ladder(0), 2, field=2)
    assert code.method == "solver" and necc.verify(code).is_mds is True


def test_patience_decides_between_algorithm_1_and_a_quick_method():
    job = Job.checked(layered(4, 3), 2, "multicast")
    hasty, patient = choose_code(job, None, patience=1e-4), choose_code(job, None)
    assert (hasty.code.method, patient.code.method) == ("reed-solomon", "batched")
    assert "would take" in hasty.reason and not patient.reason


@pytest.mark.parametrize("work", [necc.construct, necc.field_bounds, smallest_field])
def test_a_named_sink_that_cannot_get_the_rate_is_warned_of(work):
    with pytest.warns(necc.NeccWarning, match=r"sink a \(C = 1\) cannot get the rate 2"):
        work(butterfly(), 2, sinks=["a", "t1"])
    with pytest.raises(necc.InputError, match="above every cut"):
        work(butterfly(), 2, sinks=["a"])


def test_a_page_too_goes_on_to_the_solver_past_the_work_limit():
    def refuse():
        raise necc.LimitError("The run is past the work limit.")

    wide = network_of(", ".join(["s a"] * 6 + ["s b"] * 6))
    with necc.work_limit(1):
        chosen = choose_code(Job(wide, 2, "multicast"), finite_field(5), None, 3, refuse)
    assert chosen.code.method == "solver" and reference_of(chosen.code).is_mds("multicast")


def test_a_patient_project_waits_for_algorithm_1(monkeypatch):
    monkeypatch.setattr(results, "QUICK_SECONDS", 1e-4)
    project = Project(layered(4, 2), rate=2, seed=77)
    assert code_in_use(project)[0].method == "reed-solomon"
    patient = replace(project, patient=True)
    assert code_in_use(patient)[0].method == "batched" and not patient.with_rate(1).patient
