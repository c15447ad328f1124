import random
from collections import namedtuple
from itertools import combinations

import numpy as np
import pytest

from necc.algebra.fields import finite_field
from necc.analysis.repair import Change, changes_between, repair
from necc.codes.code import Code
from necc.codes.verdict import verify
from necc.construction.method_choice import construct
from necc.core.work import work_limit
from necc.errors import LimitError
from necc.network.families import butterfly, combination, layered, mesh
from necc.network.graph import Network
from necc.network.receivers import KINDS
from tests.codes.samples import ones, random_code, reference_of
from tests.network.samples import parallel

Found = namedtuple("Found", "code note changes")


def repaired(code, *goal):
    mended = repair(code, *goal, notices=(notices := []))
    return Found(mended, "".join(notices), changes_between(code, mended))


@pytest.mark.parametrize("seed", range(56))
def test_a_repair_is_mds_and_has_no_change_to_spare(seed):
    kind, sinks = list(KINDS)[seed % 4], ("a", "b") if seed % 5 == 0 else ()
    code = random_code(seed, 6 if kind == "generic" else 9)
    found = repaired(code, kind, sinks)
    before, after = reference_of(code), reference_of(found.code)
    assert after.is_mds(kind, sinks) and (found.code.kind, found.code.sinks) == (kind, sinks)
    differing = {(*k, old, after.k[k]) for k, old in before.k.items() if old != after.k[k]}
    assert set(found.changes) == differing
    assert ("so this one is over" in found.note) == (found.code.field != code.field)
    for d, e, old, _ in found.changes:
        undone = type(after)(after.graph, after.rate, after.gf, after.k | {(d, e): old})
        assert not undone.is_mds(kind, sinks)


@pytest.mark.parametrize("order", [5, 9, 256, 2**31 - 1])
def test_one_broken_coefficient_takes_one_change(order):
    code = construct(butterfly(), 1, field=order, seed=2)
    for channel, row in zip(code.network.channel_index, code.coefficients, strict=True):
        broken = code.with_coefficients({channel: (0, *row[1:])})
        assert len(repaired(broken).changes) == (not verify(broken).is_mds)


def test_a_change_at_the_source_names_the_message_by_its_number():
    assert repaired(ones(parallel(1), 1, 2).with_coefficients({"e1": [0]})).changes == (
        Change(0, "e1", 0, 1),
    )


def test_all_ones_on_the_combination_network_needs_five_new_directions():
    found = repaired(ones(combination(6, 4), 2, 5))
    assert (len(found.changes), found.note, found.code.field.order) == (5, "", 5)


def test_a_field_without_a_code_is_left_for_the_next_that_has_one():
    found = repaired(ones(butterfly(), 1, 2))
    assert found.changes == () and found.code.field.order == 3
    assert "exists over GF(2)" in found.note and "GF(3)" in found.note
    assert repaired(ones(combination(6, 4), 2, 4)).code.field.order == 5


@pytest.mark.parametrize(("network", "rate"), [(combination(6, 4), 2), (mesh(), 3)])
def test_dead_and_random_codes_are_repaired_in_their_own_field(network, rate):
    field = finite_field(7)
    for code in (Code.filled(network, rate, field, lambda: 0), Code.random(network, rate, field)):
        found = repaired(code)
        assert found.code.field == field and verify(found.code).is_mds is True


def test_past_the_limit_there_is_no_repair():
    with work_limit(0.1), pytest.raises(LimitError, match=r"Finding a repair.*reed-solomon"):
        repair(ones(parallel(40), 20, 101))


def test_a_repair_for_a_smaller_distance_changes_less():
    broken = Code.from_generator([[1, 0, 0, 0, 0]], 5)
    mended = repair(broken, distance=3)
    assert (mended.distance, reference_of(mended).distance(broken.network.incoming("t"))) == (3, 3)
    assert len(changes_between(mended, repair(mended, distance="full"))) == 2


COMPLETE = Network.from_edges(combinations(range(10), 2))


@pytest.mark.parametrize(
    ("network", "rate", "method", "field"),
    [
        (COMPLETE, 2, "rank-metric", None),
        (COMPLETE, 3, "rank-metric", 1024),
        (layered(8, 3), 2, "rank-metric", None),
        (parallel(20), 10, "reed-solomon", 32),
    ],
)
def test_an_overwritten_source_kernel_is_repaired_without_patterns(
    network, rate, method, field, monkeypatch
):
    code = construct(network, rate, field=field, seed=5, method=method)
    monkeypatch.setattr("necc.construction.job.make_plan", None)
    generator = random.Random(1)
    first, second = (code.message[e] for e in ("e1", "e2"))
    mixed = code.field.add(np.array(first), code.field.multiply(np.array(second), 2)).tolist()
    for kernel in (first, [0] * rate, mixed):
        broken = code.with_coefficients({f"e{generator.randint(3, 7)}": kernel})
        with work_limit(0.1):
            assert not verify(broken)
        with work_limit(2 if method == "rank-metric" else 0.2):
            found = repaired(broken)
        changed = {change.channel for change in found.changes}
        assert changed <= set(code.message) and len(changed) <= (2 if len(code.local) > 99 else 1)
        assert found.code.field == code.field and verify(found.code).is_mds


def test_a_silenced_relay_of_a_rank_metric_code_is_repaired():
    code = construct(COMPLETE, 2, method="rank-metric", seed=3)
    found = repaired(code.with_coefficients({"e45": [0] * 8}))
    assert len(found.changes) == 1 and verify(found.code).is_mds
