from collections import namedtuple

import pytest

from necc.algebra.fields import finite_field
from necc.analysis.repair import Change, changes_between, repair
from necc.codes.code import Code
from necc.codes.verdict import verify
from necc.construction.methods import construct
from necc.errors import LimitError
from necc.network.families import butterfly, combination, mesh
from necc.network.receivers import KINDS
from necc.work import work_limit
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
    assert bool(found.note) == (found.code.field != code.field)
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
    with work_limit(0.1), pytest.raises(LimitError, match="Finding a repair"):
        repair(ones(parallel(40), 20, 101))
