import random
from itertools import product

import pytest

from necc.algebra.fields import finite_field
from necc.construction.batched.algorithm import run_algorithm, sufficient_size
from necc.construction.batched.run import Run
from necc.construction.plan import make_plan
from necc.network.families import butterfly, combination, triangle
from necc.network.receivers import KINDS, served_receivers
from tests import reference
from tests.codes.samples import ones, order_for, reference_of
from tests.network.samples import graph_of, multigraph, seen_by


def plan_for(network, rate, kind="multicast", primary=False):
    return make_plan(network, rate, served_receivers(network, rate, kind), primary)


def random_plan(seed, most):
    network = multigraph(seed, most)
    return plan_for(network, 1 + seed // 3 % 2, list(KINDS)[1 + seed % 3], primary=seed % 5 < 2)


class PaperRun:
    """Algorithm 1 as printed, on the reference's arithmetic, following the choices it is given."""

    def __init__(self, plan, gf):
        self.gf, self.rate, self.graph = gf, plan.rate, graph_of(plan.network)
        self.indices = [*range(plan.rate), *self.graph.channels]
        self.kernels = {number: self.unit(number) for number in range(plan.rate)}
        self.kernels |= {f"{e}′": self.unit(e) for e in self.graph.channels}
        self.paths = [plan.paths(number) for number in range(len(plan))]
        self.kept = [[*range(len(p.message)), *(path[0] for path in p.error)] for p in self.paths]
        self.cuts = [[f"{d}′" if isinstance(d, str) else d for d in kept] for kept in self.kept]

    def unit(self, d):
        return [int(d == index) for index in self.indices]

    def inputs(self, e):
        return [self.kernels[d] for d in [*self.graph.inputs(e, self.rate), f"{e}′"]]

    def mix(self, e, candidate):
        return [reference.dot(self.gf, candidate, col) for col in zip(*self.inputs(e), strict=True)]

    def part(self, number, vector, inside):
        """f^ρ, or f^ρᶜ."""
        entries = zip(self.indices, vector, strict=True)
        return [entry * ((d in self.kept[number]) == inside) for d, entry in entries]

    def slots(self, e):
        pairs = enumerate(self.paths)
        return {n: slot for n, paths in pairs for slot, path in enumerate(paths.all) if e in path}

    def forbidding(self, e, candidate):
        """The pairs whose L^ρ(CUT without e(t, ρ)) + L^ρᶜ(In(i) ∪ {e′}) holds the candidate."""
        found = []
        for number, slot in self.slots(e).items():
            rest = self.cuts[number][:slot] + self.cuts[number][slot + 1 :]
            span = [self.part(number, self.kernels[d], True) for d in rest]
            span += [self.part(number, kernel, False) for kernel in self.inputs(e)]
            wider = [*span, self.mix(e, candidate)]
            if reference.rank(self.gf, wider) == reference.rank(self.gf, span):
                found.append(number)
        return found

    def take(self, e, candidate):
        kernel = self.mix(e, candidate)
        if own := kernel[self.indices.index(e)]:
            self.kernels[e] = [self.gf.times(self.gf.over(own), entry) for entry in kernel]
        else:
            self.kernels[e] = list(map(self.gf.add, kernel, self.unit(e)))
        for number, slot in self.slots(e).items():
            self.cuts[number][slot] = e
            cut = [self.part(number, self.kernels[d], True) for d in self.cuts[number]]
            assert reference.rank(self.gf, cut) == len(cut)


@pytest.mark.parametrize("seed", range(40))
def test_a_plan_holds_each_pair_and_agrees_with_its_paths(seed):
    plan = random_plan(seed, 8)
    network, graph = plan.network, graph_of(plan.network)
    assert [plan.pair(number) for number in range(len(plan))] == [
        (receiver, pattern)
        for receiver in plan.receivers
        for pattern in graph.patterns(seen_by(network, receiver), plan.rate, plan.primary)
    ]
    paper = PaperRun(plan, None)
    for index, channel in enumerate(graph.channels):
        slots, crossing = paper.slots(channel), plan.crossings.get(index)
        assert slots == (dict(zip(*crossing[:2], strict=True)) if crossing else {})
        assert not crossing or crossing.starts_error == any(channel in paper.kept[n] for n in slots)


@pytest.mark.parametrize("seed", range(42))
def test_each_step_forbids_what_the_paper_forbids_and_keeps_every_cut_independent(seed):
    plan, order, generator = random_plan(seed, 6), order_for(seed), random.Random(seed)
    field, paper = finite_field(order), PaperRun(plan, reference.field(order))
    graph = paper.graph

    def any_candidate(e):
        values = [0, 1, generator.randrange(order), generator.randrange(order)]
        return tuple(generator.choices(values, k=len(graph.inputs(e, plan.rate)) + 1))

    choices = {e: any_candidate(e) for e in graph.channels}
    run = Run.of(plan, field, seed % 2 * seed, choices)
    steps, code = run.steps, run.code
    for step in steps:
        e = graph.channels[step.channel]
        if not paper.slots(e):
            assert not any(step.candidate) and not any(step.coefficients)
            paper.take(e, step.candidate)
            continue
        for candidate in {any_candidate(e) for _ in range(4)}:
            broken = plan.crossings[step.channel].pairs[step.broken_by(field, candidate)]
            assert broken.tolist() == paper.forbidding(e, candidate)
        assert (step.candidate == choices[e]) == (not paper.forbidding(e, choices[e]))
        if step.stuck:
            candidates = product(range(order), repeat=len(choices[e]))
            assert all(paper.forbidding(e, candidate) for candidate in candidates)
            assert step is steps[-1] and order <= sufficient_size(plan)
            return
        assert not paper.forbidding(e, step.candidate)
        paper.take(e, step.candidate)
    assert code.kernels[plan.rate :].tolist() == [paper.kernels[e] for e in graph.channels]
    assert all(reference_of(code).serves(seen_by(plan.network, who)) for who in plan.receivers)


def test_both_branches_end_with_the_error_coefficient_one():
    field = finite_field(5)
    first = Run.of(plan_for(triangle(), 1), field, 0, {"e1": (1, 2)}).steps[0]
    assert (first.candidate, first.coefficients) == ((1, 2), (3,))  # 1/2
    first = Run.of(plan_for(butterfly(), 2), field, 0, {"e1": (4, 2, 0)}).steps[0]
    assert (first.candidate, first.coefficients) == ((4, 2, 0), (4, 2))


@pytest.mark.parametrize("wish", [(0, 1), (1, 0), (1,), (1, 1, 1), (7, 1), (-1, 1)])
def test_a_choice_that_is_forbidden_or_malformed_is_passed_over(wish):
    first = Run.of(plan_for(triangle(), 1), finite_field(4), 0, {"e1": wish}).steps[0]
    assert first.candidate == (1, 1) != wish


def test_a_stuck_run_keeps_its_steps_so_far():
    plan, field = plan_for(combination(4, 2), 2), finite_field(2)
    run = Run.of(plan, field, 0)
    steps = run.steps
    # e3 must differ from e1 and e2, and on the paths to {r3, r4} it must hold X₁ as they do.
    assert [step.stuck for step in steps] == [False, False, True]
    assert not steps[-1].gave_up
    assert run_algorithm(plan, field) == "e3"
    assert run.code.coefficients[:4] == ((1, 1), (1, 0), (0, 0), (0, 0))


def test_a_run_near_a_code_keeps_what_it_can():
    near = ones(combination(4, 2), 2, 7).with_coefficients({"e1": (3, 5), "e16": (6,)})
    code = run_algorithm(plan_for(near.network, 2), near.field, near=near)
    pairs = zip(sum(code.coefficients, ()), sum(near.coefficients, ()), strict=True)
    assert sum(new != old for new, old in pairs) == 2  # e3 and e4 repeated e2
    assert reference_of(code).is_mds("multicast")
