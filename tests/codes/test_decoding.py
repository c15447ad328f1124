import random
from itertools import combinations, product

import pytest

from necc.codes.code import Code
from necc.codes.decoding import decode
from necc.codes.transmission import transmit
from necc.construction.method_choice import construct
from necc.core.work import work_limit
from necc.errors import InputError, LimitError
from necc.network.families import butterfly, combination, layered, mesh
from tests.codes.samples import at, ones, random_code, reference_of
from tests.network.samples import network_of, parallel, seen_by, some_receivers


def assert_corrects_all_it_promises(code, receiver, generator):
    plain, order = reference_of(code), code.field.order
    seen = seen_by(code.network, code.network.receiver(receiver))
    distance = plain.distance(seen)
    channels = [e for e in plain.graph.channels if plain.graph.reached((e,)) & set(seen)]
    for a, b in product(range(distance), repeat=2):
        if 2 * a + b >= distance:
            continue
        for erased in combinations(channels, b):
            for wrong in combinations([e for e in channels if e not in erased], a):
                message = tuple(generator.randrange(order) for _ in range(code.rate))
                errors = {e: generator.randrange(1, order) for e in wrong}
                result = decode(code, receiver, plain.send(message, errors, erased), erased)
                assert result.message == message and result.weight <= a
                assert result.status == ("corrected" if result.weight else "clean")


@pytest.mark.parametrize(
    ("network", "rate", "node", "order"),
    [
        (combination(6, 4), 2, "t15", 5),
        (mesh(), 3, "t1", 256),
        (layered(3, 2), 1, "v6", 65_537),
        (parallel(7), 2, "t", 9),
        (network_of("s a, s a, s b, s b, s t, a b, a t, b t, b t, b t"), 1, "t", 2**31 - 1),
    ],
)
def test_mds_codes_correct_every_a_errors_and_b_erasures(network, rate, node, order):
    code = construct(network, rate, field=order, seed=1)
    assert_corrects_all_it_promises(code, node, random.Random(order))


@pytest.mark.parametrize("seed", range(42))
def test_any_code_corrects_what_its_distance_promises(seed):
    code = random_code(seed)
    for receiver in some_receivers(code.network, seed):
        if reference_of(code).dimension(seen_by(code.network, receiver)) == code.rate:
            assert_corrects_all_it_promises(code, receiver, random.Random(seed))


def lightest_explanations(plain, seen, erased):
    """For each word, the least weight that explains it and the messages that then do."""
    order, table = plain.gf.order, {}
    channels = [e for e in plain.graph.channels if e not in erased]
    for weight in range(len(seen) + 1):
        for wrong in combinations(channels, weight):
            for values in product(range(1, order), repeat=weight):
                errors = dict(zip(wrong, values, strict=True))
                for message in product(range(order), repeat=plain.rate):
                    word = tuple(at(plain.send(message, errors, erased), seen))
                    least, messages = table.setdefault(word, (weight, set()))
                    if least == weight:
                        messages.add(message)
        if len(table) == order ** len(set(seen) - set(erased)):
            break
    return table


@pytest.mark.parametrize("seed", range(45))
def test_every_word_is_decoded_as_by_trying_all_messages_and_errors(seed):
    code, generator = random_code(seed, 7, order=(2, 3, 4)[seed % 3]), random.Random(seed)
    plain = reference_of(code)
    erased = generator.sample(plain.graph.channels, seed % 2)
    sizes = {w: len(seen_by(code.network, w)) for w in some_receivers(code.network, seed)}
    receiver = max((w for w in sizes if code.field.order ** sizes[w] <= 81), key=sizes.get)
    seen = seen_by(code.network, receiver)
    for word, (weight, messages) in lightest_explanations(plain, seen, erased).items():
        result = decode(code, receiver, word, erased)
        assert result.weight == weight and result.nearest in messages
        assert tuple(at(plain.send(result.nearest, result.errors, erased), seen)) == word
        if len(messages) == 1:
            assert result.status == ("corrected" if weight else "clean")
            assert (result.message, result.rival) == (result.nearest, None)
        else:
            assert (result.status, result.message) == ("ambiguous", None)
            assert result.rival in messages - {result.nearest}
            assert len(result.rival_errors) == weight
            assert tuple(at(plain.send(result.rival, result.rival_errors, erased), seen)) == word
        if weight:
            short = decode(code, receiver, word, erased, radius=weight - 1)
            assert (short.status, short.message, short.weight) == ("detected", None, None)
            assert decode(code, receiver, word, erased, radius=weight) == result


def test_a_receiver_that_observes_nothing_can_tell_no_messages_apart():
    assert decode(ones(network_of("s t, u t"), 1, 3), "u", []).status == "ambiguous"


def test_past_the_limit_the_decoder_says_what_it_knows():
    code = Code.random(parallel(40), 3, 65_537, seed=1)  # with no structure for algebra to use
    received = transmit(code, [5, 6, 7], {f"e{number}": number for number in range(1, 16)})
    with work_limit(0.05), pytest.raises(LimitError, match=r"at least \d errors"):
        decode(code, "t", received)
    assert decode(code, "t", received, radius=2).status == "detected"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([1],), "t1 observes 2 channels, but the observed word has 1 symbol"),
        (({"e3": 1},), "e8"),
        (([1, 3],), "Entry 2 of the observed symbols is 3"),
        (([1, 1], ["e0"]), "e0"),
        (([1, 1], (), -1), "radius"),
    ],
)
def test_a_bad_word_names_its_fault(arguments, cause):
    with pytest.raises(InputError, match=cause):
        decode(ones(butterfly(), 1, 3), "t1", *arguments)
