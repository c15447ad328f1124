"""`from_kernels(mds=True)`, against a search of all local coefficients by the definitions."""

import json
import random
from functools import cache
from itertools import combinations, islice, product

import pytest

import necc
from necc.analysis import mds_realisation
from necc.cli import main
from tests.codes.samples import reference_of
from tests.network.samples import multigraph, network_of


def kernels_of(code):
    plain = reference_of(code)
    responses = [plain.response(i) for i in range(code.rate)]
    return {e: [response[e] for response in responses] for e in plain.graph.channels}


def realisations(code):
    """Every code with the same global kernels, as the reference sees it."""
    plain, kernels = reference_of(code), kernels_of(code)
    options = []
    for e, row in code.local.items():
        variants = plain.variants([(d, e) for d in row])
        same = [v for v in variants if [v.response(i)[e] for i in range(code.rate)] == kernels[e]]
        options.append([{(d, e): variant.k[d, e] for d in row} for variant in same])
    for parts in product(*options):
        k = plain.k | {place: value for part in parts for place, value in part.items()}
        yield type(plain)(plain.graph, plain.rate, plain.gf, k)


@cache
def case(seed):
    """A code that may fail, with few realisations, and whether any of those is broadcast MDS."""
    generator, order = random.Random(seed), 2 + seed % 2
    while True:
        network = multigraph(generator.randrange(10**6), 7)
        code = necc.Code.filled(
            network, 1 + (seed % 6 == 0), order, lambda: generator.choice([1, -1])
        )
        others = list(islice(realisations(code), 82))
        if 1 < len(others) < 82 and necc.verify(code, "broadcast").failures:
            is_possible = any(other.is_mds("broadcast") for other in others)
            if is_possible or seed % 3 == 0:
                return code, is_possible


@pytest.mark.parametrize("by_solver_alone", [False, True])
@pytest.mark.parametrize("seed", range(24))
def test_coefficients_are_found_exactly_where_there_are_some(seed, by_solver_alone, monkeypatch):
    if by_solver_alone:
        monkeypatch.setattr(mds_realisation, "_RANDOM_CHOICES", 0)
        for shortcut in ("_check_kernels", "_local_search"):
            monkeypatch.setattr(mds_realisation, shortcut, lambda *_: None)
    code, is_possible = case(seed)
    network, order, kernels = code.network, code.field.order, kernels_of(code)
    if is_possible:
        found = necc.Code.from_kernels(network, order, kernels, mds=True, kind="broadcast")
        assert kernels_of(found) == kernels and reference_of(found).is_mds("broadcast")
        assert (found.kind, found.method) == ("broadcast", None)
    else:
        with pytest.raises(necc.NoCodeError, match="No local coefficients make these kernels"):
            necc.Code.from_kernels(network, order, kernels, mds=True, kind="broadcast")


@pytest.mark.parametrize(
    ("network", "arguments"),
    [
        *((necc.example(f"random-7-18-{seed}"), {"seed": seed}) for seed in range(6)),
        (necc.example("layered-4-3"), {"field": 65_537, "seed": 1}),
        (necc.example("layered-6-3"), {"method": "rank-metric"}),
        (necc.Network.from_edges(combinations(range(9), 2)), {"method": "reed-solomon"}),
    ],
)
def test_a_good_codes_own_kernels_come_back(network, arguments):
    code = necc.construct(network, 2, **arguments)
    found = necc.Code.from_kernels(network, code.field, kernels_of(code), mds=True)
    assert kernels_of(found) == kernels_of(code) and necc.verify(found)


def test_kernels_that_are_at_fault_are_refused_in_a_field_too_large_for_the_solver():
    network = network_of("s a, s a, s a, a t, a t, a t")
    kernels = {"e1": [1], "e2": [1], "e3": [0], "e4": [1], "e5": [2], "e6": [3]}
    with pytest.raises(necc.NoCodeError, match="reach t only through e1 and e2"):
        necc.Code.from_kernels(network, 65_537, kernels, mds=True, sinks=["t"])
    assert necc.Code.from_kernels(network, 65_537, kernels, mds=True, distance=2).distance == 2


def test_the_command_says_whether_the_kernels_or_the_choice_fail(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.txt").write_text("s a\ns a\na t\na t\n")
    (tmp_path / "good.txt").write_text("e1: 1\ne2: 1\ne3: 1\ne4: 1\n")
    (tmp_path / "bad.txt").write_text("e1: 1\ne2: 1\ne3: 1\ne4: 0\n")
    for arguments, status, said in [
        ("good.txt", 1, "--mds takes them"),
        ("good.txt --mds", 0, "The kernels pass with k(e1, e3)"),
        ("bad.txt", 1, "No local coefficients"),
        ("bad.txt --mds", 1, "No local coefficients"),
    ]:
        assert main(f"verify {arguments} --network net.txt --field 2".split()) == status
        assert said in capsys.readouterr().err
    as_json = "verify bad.txt --mds --json --network net.txt --field 2"
    assert main(as_json.split()) == 1
    assert json.loads(capsys.readouterr().out)["holds"] is False
