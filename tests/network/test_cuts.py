import random
from itertools import combinations

import pytest

from necc.errors import InputError
from necc.network.cuts import disjoint_paths, minimum_cut, pattern_cut
from necc.network.families import butterfly
from tests.network.samples import assert_disjoint_paths, cases, chain, network_of, parallel


def test_ranks_on_the_butterfly():
    network = butterfly()
    assert network.rank("t1", ["e4", "e5"]) == 1
    assert pattern_cut(network, "t1", ["e4", "e5"]).channels == ("e8",)
    assert network.rank("t1", ["e1", "e4"]) == 2
    assert network.rank("t1", ["e6"]) == 0
    assert network.rank("t1", []) == 0


@pytest.mark.parametrize("seed", range(45))
def test_both_minimum_cuts_are_the_extreme_ones_and_come_with_their_paths(seed):
    for network, graph, receiver, seen in cases(seed, 11):
        assert network.observed(receiver) == seen
        assert network.capacity(receiver) == graph.capacity(seen)
        extremes = {"source": graph.first_cut(seen), "receiver": graph.last_cut(graph.first, seen)}
        for nearest, expected in extremes.items():
            cut = minimum_cut(network, receiver, nearest)
            assert sorted(cut.channels) == sorted(expected)
            assert len(cut.paths) == len(cut)
            assert_disjoint_paths(graph, cut.paths, graph.first, seen)
            for earlier, later in combinations(cut.channels, 2):
                assert earlier not in graph.reached((later,))
            if receiver.nodes:
                side = cut.receiver_side
                assert "s" not in side and side >= set(receiver.nodes)
                crossing = {e for e in graph.into(side) if graph.tail[e] not in side}
                assert crossing & graph.reached(graph.first) == set(cut.channels)


@pytest.mark.parametrize("seed", range(45))
def test_a_pattern_cut_is_the_last_smallest_pattern_that_dominates(seed):
    generator = random.Random(seed)
    for network, graph, receiver, seen in cases(seed, 11):
        for size in (1, 2, 3, 4):
            pattern = tuple(generator.sample(graph.channels, size))
            cut = pattern_cut(network, receiver, pattern)
            assert sorted(cut.channels) == sorted(graph.last_cut(pattern, seen))
            assert len(cut.paths) == graph.rank(pattern, seen)
            assert_disjoint_paths(graph, cut.paths, pattern, seen)


@pytest.mark.parametrize("seed", range(40))
def test_lemma_4_has_paths_for_exactly_the_patterns_of_full_rank(seed):
    rate = 1 + seed % 2
    for network, graph, receiver, seen in cases(seed):
        capacity, full = graph.capacity(seen), graph.patterns(seen, rate)
        for pattern in combinations(graph.channels, max(capacity - rate, 0)):
            if pattern not in full:
                with pytest.raises(InputError, match="rank"):
                    disjoint_paths(network, receiver, rate, pattern)
                continue
            paths = disjoint_paths(network, receiver, rate, pattern)
            assert len(paths.message) == min(rate, capacity)
            assert all(path[0] in graph.first for path in paths.message)
            assert tuple(path[0] for path in paths.error) == pattern
            assert_disjoint_paths(graph, paths.all, graph.channels, seen)


def test_a_pattern_of_the_wrong_size_or_with_an_unknown_channel_is_refused():
    with pytest.raises(InputError, match="δ = 1 channel, not 2"):
        disjoint_paths(butterfly(), "t1", 1, ["e3", "e8"])
    with pytest.raises(InputError, match="e99"):
        butterfly().rank("t1", ["e99"])


def test_wide_long_and_unreachable_receivers():
    assert len(minimum_cut(parallel(40), "t")) == 40
    assert minimum_cut(chain(2_000), "1999", "receiver").channels == ("e1999",)
    assert minimum_cut(network_of("s a, b c"), "c").channels == ()
