"""Algorithm 1 as printed, against the definitions; and the fast version, against it."""

import subprocess
import sys

import pytest

import necc
from necc.algebra.fields import finite_field
from necc.construction.batched.algorithm import run_algorithm, sufficient_size
from necc.construction.job import Job
from necc.construction.plan import make_plan
from necc.construction.printed import algorithm_1
from necc.construction.registry import METHODS
from necc.network.kinds import KINDS
from tests.codes.samples import reference_of
from tests.network.samples import multigraph, parallel


@pytest.mark.parametrize("seed", range(16))
def test_the_fast_version_makes_the_same_choices_and_gets_stuck_at_the_same_channel(seed):
    network, rate = multigraph(seed, 6), 1 + seed // 4 % 2
    kind, order = list(KINDS)[1 + seed % 3], (2, 3, 4)[seed // 2 % 3]
    plan = make_plan(network, rate, Job(network, rate, kind).receivers, primary=False)
    fast = run_algorithm(plan, finite_field(order))
    if isinstance(fast, str):
        with pytest.raises(necc.NoCodeError, match=f"channel {fast}\\."):
            necc.construct(network, rate, kind, order, method="printed")
    else:
        printed = necc.construct(network, rate, kind, order, method="printed")
        assert printed == fast and reference_of(printed).is_mds(kind)


@pytest.mark.parametrize("own", [0, 1, 3])
def test_a_candidate_is_scaled_so_that_its_own_error_arrives_unchanged(own):
    field, network = finite_field(7).galois, parallel(1)

    def choose(channel, inputs, forbidden):
        message, error = inputs
        return field(2) * message + field(own) * error

    kernels = algorithm_1(network, 1, [necc.Receiver(("t",))], field, choose)
    # g̃ = (2, 0) gains 1ₑ, (2, 1) stays, and (2, 3) is divided by 3: 2 · 5 = 3 modulo 7.
    assert kernels["e1"].tolist() == {0: [2, 1], 1: [2, 1], 3: [3, 1]}[own]


@pytest.mark.filterwarnings("ignore:.*not proved to be the smallest")
@pytest.mark.parametrize("method", ["printed", "batched", "exhaustive"])
@pytest.mark.parametrize(("field", "seed"), [(None, 0), ("smallest", 0), (1009, 3)])
def test_each_method_on_patterns_builds_an_mds_code_and_signs_it(method, field, seed):
    code = necc.construct(necc.example("butterfly"), 1, field=field, seed=seed, method=method)
    assert reference_of(code).is_mds("multicast") and code.method == method
    assert code.field.order == (1009 if field == 1009 else 3)
    assert code.with_coefficients({"e1": [1]}).method is None


@pytest.mark.parametrize("method", METHODS)
def test_only_the_complete_searches_say_impossible(method):
    with pytest.raises(necc.NoCodeError) as caught:
        necc.construct(necc.example("butterfly"), 1, field=2, method=method)
    assert ("impossible" in str(caught.value)) == (method in ("exhaustive", "solver"))


def test_the_printed_algorithm_keeps_to_the_work_limit():
    with necc.work_limit(2), pytest.raises(necc.LimitError, match="batched"):
        necc.construct(necc.example("combination-6-4"), 2, method="printed")


def test_the_size_that_is_sure_is_that_of_the_busiest_channel():
    network = necc.Network.from_edges([("s", "i"), ("s", "t"), ("s", "t"), ("s", "t")])
    assert sufficient_size(Job(network, 1, "multicast").plan) == 3  # the pairs of channels into t
    with pytest.raises(necc.NoCodeError, match="more than 6 elements"):
        both = necc.Network.from_edges([("s", "i"), *[("s", "t")] * 4])
        necc.construct(both, 2, "broadcast", field=2)
    assert sufficient_size(Job(parallel(4), 2, "multicast").plan) == 6


def test_the_tables_load_no_mathematics():
    check = "import sys, necc.cli.arguments; sys.exit(bool({'numpy', 'networkx'} & {*sys.modules}))"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
