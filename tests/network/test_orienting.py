"""Orienting for named sinks, and the capacity that plain orienting leaves unused."""

import random
from collections import Counter
from itertools import permutations

import networkx as nx
import pytest

from necc import NeccWarning, read_network
from necc.cli import main
from necc.errors import InputError
from necc.formats.reading import load, read_content

RING = "s -- a -- b -- c -- s"


def random_links(seed, nodes, most):
    generator = random.Random(seed)
    return [generator.sample(nodes, 2) for _ in range(generator.randint(len(nodes), most))]


def content_of(nodes, links, arrow="--"):
    return read_content("\n".join([*nodes, *(f"{a} {arrow} {b}" for a, b in links)]))


def min_cut(nodes, arcs, sink):
    graph = nx.empty_graph(nodes, nx.DiGraph)
    graph.add_edges_from((*arc, {"capacity": n}) for arc, n in Counter(map(tuple, arcs)).items())
    return nx.minimum_cut_value(graph, "s", sink)


@pytest.mark.parametrize("arrow", ["--", "->"])
def test_one_sink_gets_its_whole_minimum_cut(arrow):
    nodes = "sabcdefgt"
    for seed in range(40):
        links = random_links(seed, nodes, 24)
        arcs = links + [(b, a) for a, b in links if arrow == "--" or b == "s"]
        loaded = load(content_of(nodes, links, arrow), "s", towards=["t"])
        network, cut = loaded.project.network, min_cut(nodes, arcs, "t")
        got = network.capacity("t")
        assert got == cut or (arrow == "->" and got > cut)  # links on cycles are turned
        assert loaded.report.shares == [("t", got, got)]
        assert [set(channel[1:]) for channel in network.channels] == list(map(set, links))
        assert all(
            map(network.capacity, nx.descendants(nx.DiGraph([*arcs, ("s", "s")]), "s") - {"s"})
        )


def test_two_sinks_get_what_the_best_order_of_the_nodes_gives():
    nodes = "sabtu"
    for seed in range(6):
        links = random_links(seed, nodes, 12)
        best = max(
            min(
                min_cut(nodes, [sorted(k, key=["s", *order].index) for k in links], t) for t in "tu"
            )
            for order in permutations(nodes[1:])
        )
        loaded = load(content_of(nodes, links), "s", towards=["t", "u"])
        got = [loaded.project.network.capacity(sink) for sink in "tu"]
        assert [share.capacity for share in loaded.report.shares] == got
        assert min(got) == best


def test_unused_capacity_is_reported_just_when_there_is_some():
    nodes = "sabcde"
    for seed in range(40):
        links = random_links(seed, nodes, 9)
        loaded = load(content_of(nodes, links), "s", orient=True)
        arcs, network = links + [link[::-1] for link in links], loaded.project.network
        loss = max(min_cut(nodes, arcs, node) - network.capacity(node) for node in nodes[1:])
        unused = loaded.report.unused
        assert (unused.possible - unused.capacity if unused else 0) == loss


def test_the_library_and_the_command(tmp_path, capsys):
    (path := tmp_path / "ring.txt").write_text(RING)
    with pytest.warns(NeccWarning, match="unused: a gets 1 of a possible 2"):
        assert read_network(path, orient=True).capacity("a") == 1
    with pytest.warns(NeccWarning, match="gets 1 of a possible 2"):
        read_network(path, towards=["a", "c"])
    assert main(["info", str(path), "--towards", "a"]) == 0
    assert "a gets 2 of a possible 2" in capsys.readouterr().err
    for sink, message in (("s", "s is the source"), ("A", "Did you mean a")):
        with pytest.raises(InputError, match=message):
            read_network(path, towards=sink)


def test_the_command_settles_a_guess(tmp_path, capsys):
    (path := tmp_path / "net.csv").write_text("from,to,weight\ns,t,3")
    assert main(["info", str(path), "--read-as", "weight=capacity"]) == 0
    assert "3 channels" in capsys.readouterr().out
    assert main(["info", str(path), "--read-as", "weight"]) == 2
    assert "KEY=CHOICE" in capsys.readouterr().err


def test_the_weakest_sink_counts_before_the_total():
    # a has two links. Giving it both leaves a total of 7, though 1 + 4 + 3 = 8 could be had.
    links = [tuple(ends) for ends in ("cb", "cs", "bc", "ca", "as", "cs", "cb", "bs")]
    network = load(content_of("sabc", links), "s", towards=["a", "b", "c"]).project.network
    assert min(map(network.capacity, "abc")) == 2
