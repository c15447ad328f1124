"""Orienting a networkx graph on its way to a network."""

from collections import Counter

import networkx as nx
import pytest

import necc


@pytest.mark.parametrize("seed", range(12))
def test_a_sink_gets_its_whole_undirected_cut_and_every_link_is_kept(seed):
    graph = nx.connected_watts_strogatz_graph(14, 4, 0.4, seed=seed)
    network = necc.Network.from_networkx(graph, 0, towards=7)
    assert network.capacity(7) == nx.edge_connectivity(graph, 0, 7)
    plain = necc.Network.from_networkx(graph, 0, orient=True)
    links = Counter(frozenset(map(str, edge)) for edge in graph.edges)
    for each in (network, plain):
        assert Counter(frozenset(channel[1:]) for channel in each.channels) == links
        assert all(each.capacity(node) for node in graph if node)


def test_nodes_may_be_tuples_and_capacities_count():
    grid = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(grid, 2, "capacity")
    assert necc.Network.from_networkx(grid, (1, 1), towards=(0, 1)).capacity("(0, 1)") == 6


def test_what_was_chosen_turned_or_dropped_is_said():
    graph = nx.DiGraph([("a", "b"), ("b", "c"), ("c", "a"), ("c", "c")])
    with pytest.warns(necc.NeccWarning) as told:
        network = necc.Network.from_networkx(graph, orient=True)
    assert [channel[1:] for channel in network.channels] == [("a", "b"), ("b", "c"), ("a", "c")]
    said = " ".join(str(warning.message) for warning in told)
    assert all(part in said for part in ("so it is a", "1 self-loop", "c → a"))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"source": 0}, "undirected.*orient=True"),
        ({"source": 0, "towards": [9]}, "no node “9”"),
        ({"source": 0, "towards": 0}, "0 is the source"),
        ({"source": 9, "orient": True}, "source “9”"),
    ],
)
def test_a_wrong_request_is_refused(arguments, cause):
    with pytest.raises(necc.InputError, match=cause):
        necc.Network.from_networkx(nx.path_graph(3), **arguments)
