"""Cuts, ranks, patterns and paths as a network's methods, and the ways to make a network."""

from itertools import combinations

import networkx as nx
import pytest

import necc
from necc.views import gallery
from tests.network.samples import graph_of, multigraph


@pytest.mark.parametrize("seed", range(15))
def test_cuts_ranks_and_patterns_of_every_size_follow_their_definitions(seed):
    network = multigraph(seed, 7)
    graph, node = graph_of(network), network.order[-1]
    seen = graph.into([node])
    assert set(network.min_cut(node)) == set(graph.first_cut(seen))
    for size in range(4):
        ranks = {p: graph.rank(p, seen) for p in combinations(graph.channels, size)}
        assert {pattern: network.rank(node, pattern) for pattern in ranks} == ranks
        full = [pattern for pattern, rank in ranks.items() if rank == size]
        assert list(network.patterns(node, size)) == full
        primary = [pattern for pattern in full if graph.last_cut(pattern, seen) == pattern]
        assert list(network.patterns(node, size, primary=True)) == primary


@pytest.mark.parametrize(("capacity", "count"), [(3, 3), (2.0, 2), ("4", 4), (None, 1)])
def test_a_capacity_counts_parallel_channels(capacity, count):
    graph = nx.DiGraph([("s", "t", {"capacity": capacity})])
    assert necc.Network.from_networkx(graph, "s").capacity("t") == count


def test_a_capacity_of_zero_gives_no_channel_and_says_so():
    with pytest.warns(necc.NeccWarning, match="capacity 0 gives no channel: s → t"):
        network = necc.Network.from_networkx(nx.DiGraph([("s", "t", {"capacity": 0})]), "s")
    assert network.channels == ()


@pytest.mark.parametrize("capacity", [2.5, -1, 1e9, float("inf"), "10 Gbps", "1.000", True])
def test_a_capacity_that_is_no_count_keeps_one_channel_and_warns(capacity):
    with pytest.warns(necc.NeccWarning, match="s → t"):
        network = necc.Network.from_networkx(nx.DiGraph([("s", "t", {"capacity": capacity})]))
    assert len(network.channels) == 1


def test_a_networkx_edge_view_is_a_list_of_edges():
    assert necc.Network.from_edges(nx.DiGraph([("s", "t")]).edges).incoming("t") == ("e1",)


def test_the_gallerys_examples_have_the_same_names_in_the_library():
    for name, entry in gallery.EXAMPLES.items():
        project = gallery.example(name)
        assert necc.example(name) == (project.code if entry.has_code else project.network)
    assert gallery.example("layered-4-2").network == necc.example("layered-4-2")
    assert len(necc.example("combination-8-3").channels) == 8 + 3 * 56
    for name in ("moth", "layered-4", "butterfly-2", "combination-a-b", ""):
        with pytest.raises(necc.InputError):
            necc.example(name)


def test_the_three_pooling_codes():
    names = ("pooling-multicast", "pooling-broadcast", "pooling")
    kinds = ("multicast", "broadcast", "dispersion")
    codes = [necc.example(name) for name in names]
    assert tuple(code.kind for code in codes) == kinds
    assert [[necc.verify(code, kind).holds for kind in kinds] for code in codes] == [
        [True, False, False],
        [True, True, False],
        [True, True, True],
    ]
    assert codes[1].min_distance(["a", "b"]) == 2
    assert [codes[2].min_distance([*group]) for group in ("a", "b", "ab", "abc")] == [1, 1, 3, 4]


def test_the_trident_with_all_ones():
    code = necc.construct(necc.example("trident"), 1, field=5)
    assert set(sum(code.coefficients, ())) == {1}
    symbols = necc.transmit(code, [2], {"e1": 1})
    assert [symbols[e] for e in code.network.observed("t1")] == [3, 2, 0]
