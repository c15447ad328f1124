import json
import re
from itertools import product

import pytest

from necc import repair, write_code
from necc.cli import main
from necc.codes.code import Code
from necc.codes.distance import minimum_distance
from necc.codes.verdict import verify
from necc.construction.method_choice import construct
from necc.core.work import work_limit
from necc.errors import InputError, LimitError, NeccWarning
from necc.network.families import butterfly, layered, triangle
from necc.network.graph import Network
from necc.network.receivers import KINDS
from tests.codes.samples import INSTRUCTIVE_CODES, ones, order_for, random_code, reference_of
from tests.network.samples import parallel, seen_by, some_receivers


def test_all_ones_on_the_butterfly():
    assert verify(ones(butterfly(), 1, 3)).is_mds is True
    code = ones(butterfly(), 1, 2)
    assert [code.min_distance(node) for node in ("d", "t1", "t2")] == [None, 1, 1]
    verdict = verify(code)
    assert verdict.is_mds is False
    assert [str(report.receiver) for report in verdict.failures] == ["d", "t1", "t2"]
    table = verdict.table()
    assert table.loc["d", "dimension"] == 0 and table["distance"].isna().sum() == 1
    assert table.loc["t1", ["capacity", "distance", "bound", "mds"]].tolist() == [2, 1, 2, False]


@pytest.mark.parametrize(("order", "good"), [(2, 0), (3, 2), (5, 12)])
def test_good_choices_at_the_butterflys_bottleneck(order, good):
    code = ones(butterfly(), 1, order)
    codes = [code.with_coefficients({"e7": pair}) for pair in product(range(order), repeat=2)]
    assert sum(verify(code).is_mds for code in codes) == good
    assert sum(reference_of(code).is_mds("multicast") for code in codes) == good


@pytest.mark.parametrize("order", [2, 3, 4, 5])
def test_the_triangle_is_mds_when_no_coefficient_is_zero(order):
    codes = [
        Code.from_coefficients(triangle(), 1, order, {"e1": [a], "e2": [b]}, {"e3": {"e1": c}})
        for a, b, c in product(range(order), repeat=3)
    ]
    assert sum(verify(code).is_mds for code in codes) == (order - 1) ** 3


@pytest.mark.parametrize("best", INSTRUCTIVE_CODES)
def test_codes_that_tell_the_classes_apart(best):
    code, expected = INSTRUCTIVE_CODES[best], [i <= list(KINDS).index(best) for i in range(4)]
    assert [reference_of(code).is_mds(kind) for kind in KINDS] == expected
    expected[0] = best != "broadcast"  # no node of that network can get the rate
    assert [verify(code, kind).is_mds for kind in KINDS] == expected


def assert_distance(code, plain, receiver):
    seen, found = seen_by(code.network, receiver), minimum_distance(code, receiver)
    assert (found and found.exact) == plain.distance(seen)
    assert not found or (len(found.pattern) == found.exact and plain.confuses(found.pattern, seen))


@pytest.mark.parametrize("seed", range(49))
def test_distances_follow_definition_8(seed):
    code = random_code(seed, 13)
    plain = reference_of(code)
    for receiver in some_receivers(code.network, seed):
        assert_distance(code, plain, receiver)


@pytest.mark.parametrize("seed", range(14))
def test_distances_of_wide_codes_follow_definition_8(seed):
    network, node = (layered(4, 2), "v8") if seed % 2 else (parallel(8), "t")
    code = Code.random(network, 1 + seed % 3, order_for(seed), seed)
    assert_distance(code, reference_of(code), network.receiver(node))


@pytest.mark.filterwarnings("ignore:The named sink")
@pytest.mark.parametrize("seed", range(49))
def test_verdicts_agree_with_the_reference_on_all_receivers(seed):
    code = random_code(seed, 7)
    plain = reference_of(code)
    for kind, sinks in product(KINDS, [(), ("a", "b")]):
        verdict = verify(code, kind, sinks)
        has_receivers = any(
            map(plain.graph.capacity, plain.graph.receivers(kind, code.rate, sinks))
        )
        assert verdict.is_mds is (has_receivers and plain.is_mds(kind, sinks))
        for report in verdict.receivers:
            seen = seen_by(code.network, report.receiver)
            assert report.capacity == plain.graph.capacity(seen)
            assert report.dimension == plain.dimension(seen)
            assert report.is_mds is (not report.served or plain.serves(seen))


def test_past_the_limit_a_distance_is_a_range_and_the_verdict_is_open():
    code = construct(parallel(12), 5, field=65_537)
    with work_limit(0.0005):
        verdict = verify(code)
        with pytest.raises(LimitError, match=r"between \d and 8"):
            code.min_distance("t")
    distance = verdict.receivers[0].distance
    assert verdict.is_mds is None and not verdict.failures
    assert distance.exact is None and str(distance) == f"{distance.lower} to 8"
    assert code.min_distance("t") == 8


@pytest.mark.parametrize("kind", KINDS)
def test_a_network_without_channels_has_nothing_to_judge(kind):
    code = ones(Network("s", ("s", "t"), ()), 1, 2)
    assert verify(code, kind).is_mds is False and "No path" in verify(code, kind).reason
    assert len(verify(code, kind).table()) == (kind in ("multicast", "broadcast"))
    assert code.min_distance("t") is None


HAMMING = [
    [1, 0, 0, 0, 1, 1, 0],
    [0, 1, 0, 0, 0, 1, 1],
    [0, 0, 1, 0, 1, 1, 1],
    [0, 0, 0, 1, 1, 0, 1],
]


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        (Code.from_generator([*zip(*HAMMING, strict=True)], 2), "C = 4, at t. A .* transposed"),
        (Code.filled(butterfly(), 3, 5, lambda: 0), "rate 3 is above every cut.*C = 2"),
    ],
)
def test_a_verdict_on_no_receiver_is_not_true_and_says_why(code, reason, tmp_path, capsys):
    verdict = verify(code)
    assert (bool(verdict), verdict.holds, verdict.is_mds) == (False, False, False)
    assert (verdict.failures, verdict.counterexample) == ((), None)
    assert verdict.table()["mds"].isna().all()
    write_code(code, path := str(tmp_path / "code.json"))
    assert main(["verify", path]) == 1
    for said in (repr(verdict), verdict._repr_html_(), capsys.readouterr().out):
        assert "No receiver was judged" in said and re.search(reason, said)
    assert main(["verify", path, "--json"]) == 1
    text = capsys.readouterr().out
    assert "true" not in text and re.search(reason, json.loads(text)["summary"])
    with pytest.raises(InputError, match="above every cut"):
        repair(code)


def test_a_named_sink_below_the_rate_gets_a_warning(tmp_path, capsys):
    code = construct(butterfly(), 2)
    with pytest.warns(NeccWarning, match=r"sink a \(C = 1\) cannot get the rate 2"):
        verdict = verify(code, sinks=["a", "t1"])
    assert verdict and verdict.sentence.startswith("For t1 only, this code")
    write_code(code, path := str(tmp_path / "code.json"))
    assert main(["verify", path, "--sinks", "a", "t1"]) == 0
    assert "sink a (C = 1)" in capsys.readouterr().err
    assert main(["verify", path, "--sinks", "a"]) == 1


@pytest.mark.parametrize(
    ("code", "distance", "ending"),
    [
        (Code.from_generator([[1, 0, 1], [0, 1, 1]], 2), 7, "bound allows at most 2."),
        (Code.from_generator(HAMMING, 2), 3, "d_min ≥ 3 at every receiver."),
        (Code.from_generator(HAMMING, 2), 7, "it fails 1 receiver."),
        (ones(triangle(), 1, 2), 2, "d_min ≥ 2 at 1 of 2 receivers. The others meet"),
    ],
)
def test_a_sentence_claims_only_the_distance_that_was_shown(code, distance, ending):
    assert ending in verify(code, distance=distance).sentence
