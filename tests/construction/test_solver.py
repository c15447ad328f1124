"""The solver's answers, against the exhaustive search and the reference's list of all codes."""

import random

import pytest
from pysat.formula import CNF
from pysat.solvers import Minisat22

import necc
from necc.algebra.fields import finite_field
from necc.construction.exhaustive.search import ExhaustiveSearch
from necc.construction.impossibility import ImpossibleError, check_classical_bound
from necc.construction.job import Job
from necc.construction.solver import dimacs, solve
from necc.core.work import watched
from necc.errors import Cancelled
from necc.network.families import butterfly, combination, layered
from necc.network.kinds import KINDS
from tests import reference
from tests.codes.samples import reference_of
from tests.construction.test_exhaustive import small_jobs
from tests.network.samples import graph_of, multigraph, network_of, parallel, seen_by


def is_solvable(job, order):
    """The equations' answer, once their code or their reason has been checked another way."""
    field = finite_field(order)
    try:
        code = solve(job, field)
    except ImpossibleError as error:
        part = Job(job.network, job.rate, job.kind, error.receivers, distance=job.distance)
        assert ExhaustiveSearch(part.plan).run(field, 1) == "impossible"
        return False
    if job.distance is None:
        assert all(reference_of(code).serves(seen_by(job.network, who)) for who in job.receivers)
    check_classical_bound(job, order)
    return True


def random_job(seed):
    generator, kind = random.Random(seed), list(KINDS)[seed % 4]
    network = multigraph(seed, 6 if kind == "generic" else 10)
    widest = max(network.order[1:], key=network.capacity)
    rate = generator.randint(1, min(3, network.capacity(widest) + (kind != "multicast")))
    sinks = [widest, generator.choice(network.order[1:])] if seed % 5 == 0 else ()
    return Job(network, rate, kind, tuple(sinks), distance=generator.choice([None, None, 2, 3]))


@pytest.mark.parametrize(("order", "count"), [(2, 80), (3, 48)])
def test_the_solver_agrees_with_the_exhaustive_search(order, count):
    outcomes = set()
    for job in map(random_job, range(count)):
        if order > 2 and job.rate > 2 and len(job.plan) > 20:
            continue  # seconds of solving
        found = ExhaustiveSearch(job.plan).run(finite_field(order), 1)
        assert is_solvable(job, order) == (found != "impossible")
        outcomes.add(found == "impossible")
    assert outcomes == {True, False}


def test_the_solver_agrees_with_the_references_list_of_all_codes():
    outcomes = []
    for network, rate, kind in small_jobs(2, 5, 64, 512)[:30]:
        codes = reference.all_codes(graph_of(network), rate, reference.field(2))
        outcomes.append(any(code.is_mds(kind) for code in codes))
        assert is_solvable(Job.checked(network, rate, kind), 2) == outcomes[-1]
    assert min(outcomes.count(True), outcomes.count(False)) >= 3


@pytest.mark.parametrize(("order", "rate", "longest"), [(2, 2, 3), (2, 4, 5), (3, 3, 4), (4, 3, 6)])
def test_the_equations_allow_just_the_classical_mds_codes(order, rate, longest):
    assert is_solvable(Job.checked(parallel(longest), rate, "multicast"), order)
    assert not is_solvable(Job.checked(parallel(longest + 1), rate, "multicast"), order)


@pytest.mark.parametrize(
    ("length", "rate", "distance", "order"),
    [(7, 4, 3, 2), (23, 12, 7, 2), (32, 6, 16, 2), (11, 6, 5, 3), (6, 3, None, 4), (9, 8, None, 2)],
)
def test_the_classical_bound_admits_the_best_known_codes(length, rate, distance, order):
    job = Job.checked(parallel(length), rate, "multicast", distance=distance)
    assert check_classical_bound(job, order) is None


def test_a_wide_receiver_is_ruled_out_with_no_search():
    with necc.work_limit(0.01), pytest.raises(ImpossibleError, match="classical bound") as caught:
        necc.construct(layered(9, 4), 2, field=7, method="solver")
    assert [layered(9, 4).capacity(who) for who in caught.value.receivers] == [9]


def test_the_reason_has_no_receiver_to_spare():
    with pytest.raises(ImpossibleError, match="t1 and t2 together") as caught:
        necc.construct(butterfly(), 1, field=2, method="solver")
    assert caught.value.receivers == (necc.Receiver(("t1",)), necc.Receiver(("t2",)))


def test_relays_that_share_points_need_a_smaller_field_than_reed_solomon():
    fan = network_of("s a, s a, s a, s b, s b, s b")
    code = necc.construct(fan, 2, field=2, method="solver")
    assert code.method == "solver" and reference_of(code).is_mds("multicast")


def test_given_global_kernels_are_kept_and_the_local_coefficients_chosen():
    job, field = Job.checked(butterfly(), 1, "multicast"), finite_field(3)
    code = solve(job, field, {e: [1] for e in butterfly().channel_index})
    assert {code.kernel(e)[0].item() for e in butterfly().channel_index} == {1}
    assert code.local["e7"] == {"e4": 2, "e5": 2} and reference_of(code).is_mds("multicast")
    with pytest.raises(ImpossibleError):
        solve(job, field, {"e7": [0]})


@pytest.mark.parametrize(("order", "exists"), [(2, False), (3, True)])
def test_another_solver_gives_the_same_answer_on_the_dimacs_file(order, exists):
    text = dimacs(Job.checked(butterfly(), 1, "multicast"), finite_field(order))
    formula = CNF(from_string=text)
    assert f"p cnf {formula.nv} {len(formula.clauses)}\n" in text and text.isascii()
    with Minisat22(bootstrap_with=formula) as other:
        assert other.solve() == exists


def test_the_work_is_counted_so_every_run_reports_and_stops_alike():
    def reports():
        seen = []
        watching = watched(lambda _, done: seen.append(done))
        with watching, necc.work_limit(0.5), pytest.raises(necc.LimitError, match="work limit"):
            solve(Job.checked(parallel(13), 2, "multicast"), finite_field(11))
        return seen

    assert reports() == reports() != []


def test_the_solver_can_be_cancelled():
    def cancel(task, done):
        if task.startswith("Solving") and done > 0.002:
            raise Cancelled

    with watched(cancel), pytest.raises(Cancelled):
        solve(Job.checked(parallel(13), 2, "multicast"), finite_field(11))


@pytest.mark.parametrize(("network", "order"), [(butterfly(), 65537), (combination(8, 5), 101)])
def test_a_question_that_is_too_large_is_refused_before_any_solving(network, order):
    tasks = set()
    with watched(lambda task, _: tasks.add(task)), pytest.raises(necc.LimitError, match="clauses"):
        solve(Job.checked(network, 2, "multicast"), finite_field(order))
    assert not any(task.startswith("Solving") for task in tasks)
