import random

import pytest

from necc.algebra.fields import finite_field
from necc.analysis.completion import attainable_rank
from necc.analysis.diagnosis import classify, first_loss
from necc.analysis.singleton import singleton_proof
from necc.codes.code import Code
from necc.codes.counterexample import counterexample
from necc.codes.verdict import report_on, verify
from necc.construction.method_choice import construct
from necc.core.work import Meter, work_limit
from necc.errors import InputError
from necc.network.families import butterfly, combination, layered
from necc.network.masks import mask_of
from necc.network.receivers import KINDS
from tests import reference
from tests.codes.samples import INSTRUCTIVE_CODES, at, ones, random_code, reference_of
from tests.network.samples import multigraph, parallel, seen_by, some_receivers


def failures(code, seed):
    for receiver in some_receivers(code.network, seed):
        report = report_on(code, receiver, "generic")
        if report.is_mds is False:
            yield report, seen_by(code.network, receiver)


def assert_classified(code, sinks=()):
    plain, found = reference_of(code), classify(code, sinks, share=1)
    graph, rate = plain.graph, code.rate
    nodes, collections = (graph.receivers(k, rate, sinks) for k in ("broadcast", "dispersion"))
    families = {
        "regular": [seen for seen in nodes if graph.capacity(seen) >= rate],
        "strongly regular": nodes,
        "sup-regular": [seen for seen in collections if graph.capacity(seen) >= rate],
        "strongly sup-regular": collections,
    }
    expected = {name: all(map(plain.is_regular, f)) for name, f in families.items()}
    expected |= {kind: plain.is_mds(kind, sinks) for kind in KINDS}
    asked = families | {kind: graph.receivers(kind, rate, sinks) for kind in KINDS}
    empty = {name for name, family in asked.items() if not any(map(graph.capacity, family))}
    assert found.regularity | found.mds == expected | dict.fromkeys(empty)
    assert found.without_receivers == empty
    assert not found.reasons
    assert set(found.witnesses) == {name for name, holds in expected.items() if not holds}
    for name, report in found.witnesses.items():
        seen = seen_by(code.network, report.receiver)
        assert seen in (families.get(name) or graph.receivers(name, rate, sinks))
        assert not (plain.is_regular if name in families else plain.serves)(seen)


@pytest.mark.parametrize("seed", range(49))
def test_classes_follow_definitions_7_and_9(seed):
    assert_classified(random_code(seed, 7), ("a", "b") if seed % 4 == 0 else ())


@pytest.mark.parametrize("seed", range(20))
def test_classes_of_codes_that_fail_only_the_stronger_ones(seed):
    assert_classified(construct(multigraph(seed, 7), 2 + seed % 2, list(KINDS)[1 + seed // 2 % 2]))


@pytest.mark.parametrize("best", INSTRUCTIVE_CODES)
def test_the_codes_that_tell_the_classes_apart(best):
    found, place = classify(INSTRUCTIVE_CODES[best]).mds, list(KINDS).index(best)
    assert found[best] is True and [*found.values()].index(False) == place + 1


def test_a_class_that_is_too_much_work_is_left_open_with_a_reason():
    found = classify(construct(combination(6, 4), 2, field=65_537, seed=1))
    assert all(found.regularity.values())
    assert list(found.mds.values()) == [True, True, None, None]
    assert set(found.reasons) == {"dispersion", "generic"}
    code = construct(parallel(12), 5, field=65_537)
    with work_limit(0.0005):
        found = classify(code)
    assert found.regularity["strongly regular"] is True
    assert set(found.mds.values()) == {None} and "d_min at t" in found.reasons["multicast"]


@pytest.mark.parametrize("seed", range(49))
def test_counterexamples_replay(seed):
    code = random_code(seed, 11)
    plain, rate = reference_of(code), code.rate
    for report, seen in failures(code, seed):
        found, capacity = counterexample(code, report), plain.graph.capacity(seen)
        assert any(found.message)
        assert found.with_message == plain.send(found.message)
        assert found.with_errors == plain.send([0] * rate, found.imitating)
        assert not any(at(plain.send(found.message, found.errors), seen))
        assert at(found.with_message, seen) == at(found.with_errors, seen)
        if plain.is_regular(seen):
            assert found.kind == "imitation" and any(at(found.with_message, seen))
            assert len(found.errors) == plain.distance(seen) <= capacity - rate
        else:
            assert found.kind == "vanishing" and not found.errors
            assert found.unavoidable == max(rate - capacity, 0)
            assert reference.rank(plain.gf, found.vanishing) > found.unavoidable
            assert not any(any(at(plain.send(x), seen)) for x in found.vanishing)


def test_the_butterfly_over_gf2_loses_everything_at_the_bottleneck():
    code = ones(butterfly(), 1, 2)
    found = [counterexample(code, report) for report in verify(code).failures]
    assert [first_loss(code, each.receiver, each.errors) for each in found] == ["e7"] * 3
    sound = verify(code, sinks=["c"]).receivers[0]
    with pytest.raises(InputError, match="c is not known to fail"):
        counterexample(code, sound)


@pytest.mark.parametrize("seed", range(50))
def test_the_first_loss_is_where_no_later_choice_helps_any_more(seed):
    code = random_code(seed, 6, order=2)
    plain, network = reference_of(code), code.network
    ordered = [network.channels[index].id for index in network.channel_order]
    for report, seen in failures(code, seed):
        rows = [*range(code.rate), *counterexample(code, report).errors]
        full = report.full_dimension + len(rows) - code.rate
        place = ordered.index(first_loss(code, report.receiver, rows[code.rate :]))
        free, later = ([k for k in plain.k if k[1] in ordered[n:]] for n in (place, place + 1))
        if len(free) <= 9:
            assert any(other.rank(rows, seen) == full for other in plain.variants(free))
            for other in plain.variants(later):
                assert other.rank(rows, seen) < full and not other.serves(seen)


@pytest.mark.parametrize("seed", range(40))
def test_the_attainable_rank_is_that_of_random_later_choices_in_a_huge_field(seed):
    generator, field = random.Random(seed), finite_field(2**31 - 1)
    network = multigraph(seed, 14) if seed % 2 else layered(4, 2)
    code = Code.filled(network, 1 + seed % 3, field, lambda: generator.randrange(2))
    for receiver in some_receivers(network, seed):
        fixed = network.channel_order[: generator.randrange(len(network.channels))]
        pattern = generator.sample(list(network.channel_index), 2)
        kept = {network.channels[e].id: code.coefficients[e] for e in fixed}
        plain = reference_of(Code.random(network, code.rate, field, seed).with_coefficients(kept))
        masks = network.mask(pattern), mask_of(fixed)
        found = attainable_rank(code, network.flows(receiver), *masks, Meter("Testing"))
        assert found == plain.rank([*range(code.rate), *pattern], seen_by(network, receiver))


@pytest.mark.parametrize("seed", range(50))
def test_the_proof_of_the_singleton_bound_replays(seed):
    code = random_code(seed, 11)
    plain = reference_of(code)
    for receiver in some_receivers(code.network, seed):
        seen, proof = seen_by(code.network, receiver), singleton_proof(code, receiver)
        if not plain.dimension(seen):
            assert proof is None
            continue
        assert sorted(proof.cut) == sorted(plain.graph.first_cut(seen))
        assert len(proof.silent) == plain.dimension(seen) - 1
        assert proof.regular == plain.is_regular(seen)
        assert not proof.regular or len(proof.pattern) == max(len(proof.cut) - code.rate, 0) + 1
        assert proof.with_message == plain.send(proof.message)
        assert proof.with_errors == plain.send([0] * code.rate, proof.errors)
        assert not any(at(proof.with_message, proof.silent)) and any(at(proof.with_message, seen))
        assert set(proof.errors) <= set(proof.pattern)
        assert at(proof.with_message, seen + proof.cut) == at(proof.with_errors, seen + proof.cut)
