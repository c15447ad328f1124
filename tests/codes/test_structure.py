"""Distances and decoding by algebra and through the messages, against the definitions."""

import random
import warnings
from itertools import combinations, product
from math import inf

import pytest

import necc
from necc.codes import distance, error_location
from necc.codes.distance import minimum_distance
from necc.codes.weights import Weights
from necc.network.families import layered
from tests import reference
from tests.codes.samples import at, random_code, reference_of
from tests.network.samples import multigraph, network_of, parallel, seen_by, some_receivers

MIXING = network_of("s a, s a, s b, s b, s t, a b, a t, a t, b t, b t")
WIDE = necc.Network.from_edges([("s", "a")] * 6 + [("a", "t")] * 6)


@pytest.fixture
def by_algebra(monkeypatch):
    """Small cases are searched because that is quicker, so make them take the other ways."""
    monkeypatch.setattr(distance, "_QUICK_SUBSETS", -1)


@pytest.fixture
def by_messages(monkeypatch):
    work = Weights.work
    monkeypatch.setattr(distance, "_FEW_SUBSETS", -1)
    monkeypatch.setattr(Weights, "work", lambda *given: 0 if work(*given) < 5_000 else inf)


def algebraic_codes(seed):
    network = multigraph(seed)
    widest = max(map(network.capacity, network.order[1:]))
    rate = random.Random(seed).randint(1, max(widest - 1, 1))
    for method, field in (("rank-metric", None), ("rank-metric", 256), ("reed-solomon", 4)):
        try:
            code = necc.construct(network, rate, "broadcast", field, seed % 3, method=method)
        except necc.NoCodeError:
            continue
        yield code


def with_one_change(code, generator):
    channel = generator.choice([e for e, row in enumerate(code.coefficients) if row])
    row = list(code.coefficients[channel])
    row[generator.randrange(len(row))] = generator.choice(
        [0, 1, generator.randrange(code.field.order)]
    )
    changed = code.with_coefficients({code.network.channels[channel].id: row})
    # A stored claim must count for nothing.
    return necc.Code(code.network, code.rate, code.field, changed.coefficients, method=code.method)


def checked_proofs(code, seed):
    truth = reference_of(code)
    for receiver in some_receivers(code.network, seed):
        observed, found = seen_by(code.network, receiver), minimum_distance(code, receiver)
        assert (found and found.exact) == truth.distance(observed)
        if found:
            assert truth.confuses(found.pattern, observed)
            yield found.proof


def test_recognised_distances_are_exact_also_with_one_coefficient_changed(by_algebra):
    proofs = []
    for seed in range(25):
        generator = random.Random(seed)
        for code in algebraic_codes(seed):
            for each in [code, *(with_one_change(code, generator) for _ in range(4))]:
                proofs += checked_proofs(each, seed)
    assert min(proofs.count("rank-metric"), proofs.count("reed-solomon")) > 30


def test_distances_through_the_messages_are_exact(by_messages):
    codes = [(random_code(seed, order=2 + seed % 3), seed) for seed in range(80)]
    proofs = [proof for code, seed in codes for proof in checked_proofs(code, seed)]
    assert proofs.count("messages") > 50


def lightest_by_definition(truth, observed, word, erased):
    """The fewest errors that explain a word, and whether just one message needs so few."""
    gf, rate = truth.gf, truth.rate
    live = [e for e in truth.graph.channels if e not in erased]
    units = [[int(i == j) for j in range(rate)] for i in range(rate)]
    messages = [at(truth.send(x, {}, erased), observed) for x in units]
    errors = [at(truth.send([0] * rate, {e: 1}, erased), observed) for e in live]
    errors = [row for row in errors if any(row)]
    for size in range(len(errors) + 1):
        fitting = [
            [*rows]
            for rows in combinations(errors, size)
            if reference.rank(gf, [*messages, *rows, word])
            == reference.rank(gf, [*messages, *rows])
        ]
        if fitting:
            return size, messages, fitting
    raise AssertionError("errors on the observed channels explain any word")


def check_decoding(code, receiver, generator):
    truth, order = reference_of(code), code.field.order
    gf, observed, channels = truth.gf, seen_by(code.network, receiver), truth.graph.channels
    message = [generator.randrange(order) for _ in range(code.rate)]
    faulty = generator.sample(channels, generator.randint(1, 3))
    errors = {e: generator.choice([1, generator.randrange(1, order)]) for e in faulty}
    erased = generator.sample(channels, generator.choice([0, 0, 1, 2]))
    radius = generator.choice([None, None, 1, 2])
    word = at(truth.send(message, errors, erased), observed)
    size, messages, fitting = lightest_by_definition(truth, observed, word, erased)
    found = necc.decode(code, receiver, word, erased, radius)
    if radius is not None and size > radius:
        assert found.status == "detected"
        return
    assert found.weight == size
    assert at(truth.send(found.nearest, found.errors, erased), observed) == word
    sent = at(truth.send(found.nearest, {}, erased), observed)
    error = [gf.add(y, gf.minus(x)) for x, y in zip(sent, word, strict=True)]
    is_alone = reference.rank(gf, messages) == code.rate and all(
        reference.rank(gf, [*rows, error]) == size for rows in fitting
    )
    assert (found.status != "ambiguous") == is_alone


def test_algebraic_decoding_is_minimum_distance_decoding(by_algebra, monkeypatch):
    located, locate = [], error_location._locate
    monkeypatch.setattr(
        error_location, "_locate", lambda *given: located.append(1) or locate(*given)
    )
    generator = random.Random(0)
    for network, rate, method, field in (
        (MIXING, 1, "rank-metric", 256),
        (MIXING, 2, "rank-metric", 256),
        (layered(4, 2), 2, "rank-metric", 16),
        (MIXING, 1, "reed-solomon", 4),
        (MIXING, 2, "reed-solomon", 5),
        (parallel(8), 3, "reed-solomon", 7),
    ):
        for seed in range(3):
            code = necc.construct(network, rate, field=field, seed=seed, method=method)
            for each in [code] * 8 + [with_one_change(code, generator) for _ in range(4)]:
                check_decoding(each, network.receiver(network.order[-1]), generator)
    assert len(located) > 40


def test_decoding_through_the_messages_is_minimum_distance_decoding(by_messages):
    for seed in range(60):
        code = random_code(seed, order=2 + seed % 3)
        for receiver in some_receivers(code.network, seed)[::2]:
            check_decoding(code, receiver, random.Random(seed))


@pytest.mark.parametrize("method", ["rank-metric", "reed-solomon"])
def test_a_large_code_is_proved_and_decoded_with_almost_no_work(method):
    network, generator = layered(7, 4), random.Random(0)
    code = necc.construct(network, 2, seed=1, method=method)
    stripped = necc.Code(network, 2, code.field, code.coefficients)
    with necc.work_limit(0.001):
        assert necc.verify(stripped)
        assert stripped.min_distance("v28") == 6
    for errors, erasures in [(2, 1), (1, 3), (0, 5)] * 4:
        faulty = generator.sample(list(network.channel_index), errors + erasures)
        values = {e: generator.randrange(1, code.field.order) for e in faulty[:errors]}
        symbols = necc.transmit(code, [3, 5], values, faulty[errors:])
        decoding = necc.decode(stripped, "v28", symbols, faulty[errors:])
        assert decoding.message == (3, 5)
        assert decoding.weight <= errors


def test_the_message_is_given_where_naming_the_channels_is_past_the_limit():
    code = necc.construct(layered(8, 4), 2, seed=1, method="rank-metric")
    symbols = necc.transmit(code, [3, 5], dict.fromkeys(["e20", "e90", "e200"], 1))
    with necc.work_limit(1e-4):
        decoding = necc.decode(code, "v32", symbols)
    assert (decoding.status, decoding.message) == ("corrected", (3, 5))
    assert (decoding.located, decoding.errors, decoding.weight) == (False, {}, None)
    assert "Naming the faulty channels takes more than the work limit" in str(decoding)
    decoding = necc.decode(code, "v32", symbols)
    assert (decoding.located, decoding.message, decoding.note) == (True, (3, 5), "")
    assert decoding.weight <= 3


def cyclic(polynomial, length):
    """The shifts of a generator polynomial."""
    room = length - len(polynomial)
    return [[0] * shift + polynomial + [0] * (room - shift) for shift in range(room + 1)]


def cyclic_reed_solomon(order, length, dimension):
    """Its generator polynomial has the roots α, α², …, where α = x, or 2 in GF(11)."""
    gf = reference.PolynomialField(2, (1, 0, 1, 0, 0)) if order == 32 else reference.field(order)
    polynomial, root = [1], 1
    for _ in range(length - dimension):
        root = gf.times(root, 2)
        pairs = zip([0, *polynomial], [*polynomial, 0], strict=True)
        polynomial = [gf.add(low, gf.minus(gf.times(root, high))) for low, high in pairs]
    return cyclic(polynomial, length)


@pytest.mark.parametrize(
    ("rows", "order", "published"),
    [
        (cyclic([1, 1, 0, 1], 7), 2, 3),
        (cyclic([1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1], 23), 2, 7),
        ([[1] * 32, *zip(*product((0, 1), repeat=5), strict=True)], 2, 16),
        (cyclic_reed_solomon(11, 10, 5), 11, 6),
        (cyclic_reed_solomon(16, 15, 7), 16, 9),
        (cyclic_reed_solomon(32, 31, 23), 32, 9),
    ],
    ids=["Hamming", "Golay", "Reed-Muller", "RS 10", "RS 15", "RS 31"],
)
def test_classical_codes_have_their_published_distance_and_correct_half_of_it(
    rows, order, published
):
    code, generator = necc.Code.from_generator(rows, order), random.Random(0)
    message = tuple(generator.randrange(order) for _ in rows)
    faulty = generator.sample(code.network.incoming("t"), (published - 1) // 2)
    errors = {e: generator.randrange(1, order) for e in faulty}
    with necc.work_limit(0.2):
        assert code.min_distance("t") == published
        decoding = necc.decode(code, "t", necc.transmit(code, message, errors))
    assert (decoding.message, decoding.errors) == (message, errors)


def test_an_unlocated_message_states_its_condition_within_the_radius():
    code = necc.construct(layered(8, 4), 2, seed=1, method="rank-metric")
    symbols = necc.transmit(code, [3, 5], dict.fromkeys(["e20", "e90", "e200"], 1))
    with necc.work_limit(1e-4):
        note = necc.decode(code, "v32", symbols, radius=2).note
    assert "were not counted" in note and "if at most 2 channels had errors" in note


def test_past_the_limit_no_status_claims_more_than_is_known(by_algebra):
    generator, statuses = random.Random(0), []
    for network, node in [(layered(6, 2), "v12"), (WIDE, "t")]:
        code = necc.construct(network, 1, seed=1, sinks=[node], method="rank-metric")
        truth, observed = reference_of(code), seen_by(code.network, code.network.receiver(node))
        upstream = code.network.ids(code.network.flows(node).upstream)
        for _ in range(40):
            # Equal values keep the error's rank below the number of faulty channels.
            errors = dict.fromkeys(generator.sample(upstream, generator.randint(1, 3)), 1)
            word = at(truth.send([1], errors), observed)
            fewest, *_ = lightest_by_definition(truth, observed, word, ())
            for radius in (1, 2):
                with necc.work_limit(1e-4):
                    found = necc.decode(code, node, word, radius=radius)
                statuses.append((found.status, fewest <= radius))
                assert (found.status == "unconfirmed") == (not found.located)
                assert found.weight in (None, fewest)
                assert found.message in (None, (1,))
    assert not {("corrected", False), ("detected", True)} & {*statuses}
    assert {("corrected", True), ("detected", False), ("unconfirmed", False)} <= {*statuses}


def test_the_ranks_of_all_groups_count_against_the_radius_before_any_search(by_algebra):
    network = necc.Network.from_edges([*(e[1:] for e in WIDE.channels), ("s", "t")])
    code = necc.construct(network, 1, seed=1, method="rank-metric")
    truth, observed, searched = reference_of(code), seen_by(network, network.receiver("t")), 0
    for pair in combinations(WIDE.channel_index, 2):
        errors = dict.fromkeys(pair, 1)
        with necc.work_limit(1e-4):
            if necc.decode(code, "t", necc.transmit(code, [1], errors), radius=2).located:
                continue
            word = at(truth.send([1], errors | {network.channels[-1].id: 1}), observed)
            assert necc.decode(code, "t", word, radius=2).status == "detected"
        assert lightest_by_definition(truth, observed, word, ())[0] > 2
        searched += 1
    assert searched


def test_a_long_search_beyond_the_algebraic_radius_is_announced():
    code = necc.construct(necc.Network.from_edges([("s", "t")] * 30), 15, method="reed-solomon")
    symbols = necc.transmit(code, [1] * 15, {f"e{n}": n for n in range(1, 9)})
    with warnings.catch_warnings(action="error"), pytest.raises(necc.NeccWarning, match="radius=7"):
        necc.decode(code, "t", symbols)
    assert necc.decode(code, "t", symbols, radius=7).status == "detected"
