"""From a graph to a network: the source, orienting and positions."""

import json
import random
from itertools import combinations
from math import dist

import networkx as nx
import pytest

from necc.errors import CycleError, InputError
from necc.formats.loading import default_source, load, needs_orienting
from necc.formats.reading import read_content
from tests.formats.samples import notices_of, project_of


@pytest.mark.parametrize(
    ("text", "plain", "oriented"),
    [
        ("a s\ns t", "a", "a"),
        ("x t\nSource t", "Source", "Source"),
        ("x t\ny a\na t", None, "y"),
        ("a -- b\nb -- c", None, "b"),
        ("a -- b\nb -- s", "s", "s"),
        ("source: y\nx t\ny t", "y", "y"),
    ],
)
def test_the_default_source(text, plain, oriented):
    content = read_content(text)
    assert (default_source(content, False), default_source(content, True)) == (plain, oriented)


@pytest.mark.parametrize(
    ("text", "source", "reason"),
    [
        ("a -- b", None, "undirected"),
        ("s a\na b\nb a", None, "Line 3: the channels a → b → a"),
        ("s a\na a", None, "a → a"),
        ("a b\nb c", "b", "from a into the source b"),
    ],
)
def test_what_needs_orienting(text, source, reason):
    content = read_content(text)
    assert reason in needs_orienting(content, source)
    with pytest.raises(CycleError if "→" in reason else InputError, match="--orient"):
        load(content, source)
    assert load(content, source, orient=True).project.network.channels


def test_a_source_that_is_missing_or_not_evident():
    content = read_content("Oslo t\nRome t")
    assert needs_orienting(content) is None
    with pytest.raises(InputError, match=r"Oslo and Rome .*--source"):
        load(content)
    with pytest.raises(InputError, match="Did you mean Oslo"):
        load(content, "oslo")


def test_orienting_reports_what_it_did():
    notices = notices_of("s a\na b\nb a\nb b\nx b", orient=True)
    for part in (
        "source is s",
        "Turned 1 link",
        "b → a",
        "1 self-loop",
        "to x, so it has capacity 0",
    ):
        assert part in notices


@pytest.mark.parametrize("arrows", [["->"], ["--"], ["->", "--"]])
def test_orienting_random_graphs(arrows):
    for seed in range(150):
        generator = random.Random(seed)
        links = [
            (generator.choice("sabcdef"), generator.choice(arrows), generator.choice("sabcdef"))
            for _ in range(generator.randint(1, 12))
        ]
        network = project_of(
            "\n".join(["s", *map(" ".join, links)]), source="s", orient=True
        ).network
        links = [link for link in links if link[0] != link[2]]
        kept, passable, turned = nx.DiGraph(), nx.empty_graph("s", nx.DiGraph), []
        for (tail, arrow, head), channel in zip(links, network.channels, strict=True):
            assert {tail, head} == {channel.tail, channel.head}
            passable.add_edge(tail, head)
            if arrow == "--":
                passable.add_edge(head, tail)
            if arrow == "->" and channel.tail != tail and head != "s":
                turned.append((tail, head))
            else:
                kept.add_edge(channel.tail, channel.head)
        assert all(nx.has_path(kept, head, tail) for tail, head in turned)  # none needlessly
        assert all(network.capacity(node) for node in nx.descendants(passable, "s"))


def drawn(*attributes):
    nodes = [{"id": str(index), **values} for index, values in enumerate(attributes)]
    return project_of(json.dumps({"nodes": nodes, "edges": []}), source="0").positions


def test_north_is_up_and_neighbours_are_120_apart():
    positions = drawn({"Longitude": 5, "Latitude": 52}, {"Longitude": 5, "Latitude": 50}, {})
    assert positions == {"0": (0, 0), "1": (0, 120)}
    assert project_of('digraph { s [pos="0,9"] t [pos="0,1!"] s -> t }').positions["t"] == (0, 120)


def test_nodes_in_one_place_are_moved_apart():
    positions = drawn({"x": 1, "y": 0}, *[{"x": 0, "y": 0}] * 20)
    assert len(positions) == 21
    assert min(dist(*pair) for pair in combinations(positions.values(), 2)) > 45


def test_positions_that_say_nothing_are_left_out():
    assert (
        drawn({"x": 0, "y": 0}, {"x": 0, "y": 0}, {"x": "NaN", "y": 1}, {"x": 1e300, "y": 1}) == {}
    )


def test_the_title_is_the_name_of_the_file():
    assert project_of("s t", "folder/Small net.txt").title == "Small net"


def test_a_map_with_a_far_outpost_is_drawn_in_and_keeps_its_directions():
    town = [{"x": column, "y": row} for row in range(3) for column in range(3)]
    positions = drawn(*town, {"x": 100, "y": 1})
    assert positions["0"][0] < positions["2"][0] < positions["9"][0] < positions["0"][0] + 1100
    assert positions["0"][1] < positions["6"][1]
    assert min(dist(*pair) for pair in combinations(positions.values(), 2)) > 70
