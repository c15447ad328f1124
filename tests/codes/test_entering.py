"""Codes as people have them: global kernels, generator matrices, and the classical codes."""

import warnings

import pytest

import necc
from necc.formats.text.code_text import read_code_text
from tests import reference
from tests.codes.samples import random_code, reference_of

BUTTERFLY = necc.example("butterfly")


def cyclic(generator, length):
    return [
        [0] * i + generator + [0] * (length - len(generator) - i)
        for i in range(length - len(generator) + 1)
    ]


def reed_solomon(length, dimension):
    return [[f"a^{i * j}" for j in range(length)] for i in range(dimension)]


@pytest.mark.parametrize(
    ("matrix", "order", "parameters"),
    [
        (cyclic([1, 1, 0, 1], 7), 2, (7, 4, 3)),
        (cyclic([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23), 2, (23, 12, 7)),
        (reed_solomon(10, 5), 11, (10, 5, 6)),
        (reed_solomon(15, 7), 16, (15, 7, 9)),
    ],
    ids=["Hamming", "Golay", "Reed–Solomon over GF(11)", "Reed–Solomon over GF(16)"],
)
def test_the_classical_codes(matrix, order, parameters):
    code = necc.Code.from_generator(matrix, order)
    length, dimension, distance = parameters
    assert (code.network.capacity("t"), code.rate, code.min_distance("t")) == parameters
    assert bool(necc.verify(code)) == (distance == length - dimension + 1)
    errors = {f"e{2 * i + 1}": 1 for i in range((distance - 1) // 2)}
    decoding = necc.decode(code, "t", necc.transmit(code, [1] * dimension, errors))
    assert (decoding.message, decoding.errors) == ((1,) * dimension, errors)


@pytest.mark.parametrize("seed", range(40))
def test_kernels_come_back_and_what_was_chosen_is_told(seed):
    code = random_code(seed)
    plain, network = reference_of(code), code.network
    kernels = {e: [plain.response(i)[e] for i in range(code.rate)] for e in plain.graph.channels}
    with warnings.catch_warnings(record=True) as told:
        warnings.simplefilter("always")
        found = necc.Code.from_kernels(network, code.field.order, kernels)
    again = reference_of(found)
    assert all(again.response(i) == plain.response(i) for i in range(code.rate))
    inputs = [[kernels[d] for d in network.incoming(e.tail)] for e in network.channels]
    dependent = any(reference.rank(plain.gf, rows) < len(rows) for rows in inputs)
    assert [warning.category for warning in told] == ([necc.NeccWarning] if dependent else [])
    assert dependent or found == code


@pytest.mark.parametrize(
    ("kernels", "cause"),
    [
        ({"e1": [1, 0], "e2": [0, 1], "e3": [1, 1], "e7": [1, 1]}, "of e3 is outside the span"),
        ({"e1": [1, 0], "e2": [0, 1]}, "leave out e7"),
        ({"e1": [1, 0], "e2": [1]}, "e2 has 1 entry"),
        ({"e1": [1], "up": [1]}, "no channel “up”"),
        ({}, "empty"),
    ],
)
def test_bad_kernels_are_refused_by_channel(kernels, cause):
    with pytest.raises(necc.InputError, match=cause):
        necc.Code.from_kernels(BUTTERFLY, 3, kernels)


@pytest.mark.parametrize("seed", range(30))
def test_a_counterexample_is_silence_and_a_verdict_is_true_only_without_one(seed):
    code = random_code(seed, 7)
    verdict, plain = necc.verify(code, "broadcast"), reference_of(code)
    assert bool(verdict) == verdict.holds == plain.is_mds("broadcast")
    found = verdict.counterexample
    assert (found is None) == verdict.holds
    if found:
        symbols, seen = (
            plain.send(found.message, found.errors),
            code.network.observed(found.receiver),
        )
        assert any(found.message) and not any(symbols[e] for e in seen)
        assert len(found.errors) <= max(plain.graph.capacity(seen) - code.rate, 0)


def test_an_open_verdict_is_not_true():
    code = necc.Code.random(necc.example("combination-15-15"), 7, 65_537, seed=1)
    with necc.work_limit(1e-6):
        verdict = necc.verify(code)
    assert verdict.holds is None and not verdict and verdict.counterexample is None


def test_repair_keeps_the_goal_and_says_when_the_field_grows():
    ones = necc.Code.filled(BUTTERFLY, 1, 2, lambda: 1)
    with pytest.warns(necc.NeccWarning, match=r"exists over GF\(2\).*GF\(3\)"):
        assert reference_of(necc.repair(ones)).is_mds("multicast")
    limited = necc.repair(necc.Code(BUTTERFLY, 1, 2, ones.coefficients, sinks=["t1"]))
    assert limited.field.order == 2 and reference_of(limited).is_mds("multicast", ["t1"])


@pytest.mark.parametrize("seed", range(30))
def test_extended_kernels_give_the_very_code_and_leave_nothing_to_choose(seed):
    code = random_code(seed)
    plain, network = reference_of(code), code.network
    sent = [plain.response(i) for i in range(code.rate)]
    sent += [plain.send([0] * code.rate, {e: 1}) for e in network.channel_index]
    kernels = {e: [symbols[e] for symbols in sent] for e in network.channel_index}
    text = "\n".join(f"{e}: {kernel}" for e, kernel in kernels.items())
    with warnings.catch_warnings(action="error"):
        assert necc.Code.from_kernels(network, code.field, kernels) == code
        assert read_code_text(text, code.field, network) == code


def test_extended_kernels_are_checked_and_are_not_chosen_again():
    code = necc.Code.filled(BUTTERFLY, 1, 3, lambda: 1).with_coefficients({"e7": [2, 0]})
    kernels = {e: code.kernel(e) for e in BUTTERFLY.channel_index}
    assert necc.Code.from_kernels(BUTTERFLY, None, kernels) == code
    with pytest.raises(necc.NoCodeError, match="fix the whole code"):
        necc.Code.from_kernels(BUTTERFLY, 3, kernels, mds=True)
    with pytest.raises(necc.InputError, match="extended kernel of e9 is not its own error plus"):
        necc.Code.from_kernels(BUTTERFLY, 3, kernels | {"e9": kernels["e8"]})


def test_the_long_classical_codes():
    checks = [number for number in range(1, 128) if number.bit_count() > 1]
    rows = [[int(c == d) for d in checks] + [c >> bit & 1 for bit in range(7)] for c in checks]
    hamming = necc.Code.from_generator(rows, 2)
    assert (hamming.rate, hamming.min_distance("t")) == (120, 3)
    code = necc.Code.from_generator(
        [[f"a^{i * j % 255}" for j in range(255)] for i in range(223)], 256
    )
    assert necc.verify(code) and code.min_distance("t") == 33
    errors = {f"e{15 * i}": i for i in range(1, 17)}
    decoding = necc.decode(code, "t", necc.transmit(code, range(223), errors))
    assert (decoding.message, decoding.errors) == (tuple(range(223)), errors)
