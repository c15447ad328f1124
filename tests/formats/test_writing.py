"""What necc writes comes back the same, through necc and through other readers."""

import os
import re

import networkx as nx
import pytest

from necc.codes.code import Code
from necc.errors import InputError
from necc.formats.reading import read_code
from necc.formats.writing import graph_text, write_atomically, write_code
from necc.network.families import butterfly
from necc.network.graph import Channel, Network
from necc.project import Project
from tests.formats.samples import AWKWARD, awkward_network, project_of

EVERY_NAME = Network(
    "s",
    ("s", *AWKWARD),
    tuple(Channel(name, "s", name) for name in AWKWARD),
)


@pytest.mark.parametrize(("format", "count"), [("dot", 15), ("graphml", 150), ("edges", 600)])
def test_written_graphs_read_back(format, count):
    for network in map(awkward_network, range(count)):
        again = project_of(graph_text(Project(network), format).encode()).network
        assert (again.source, again.channels) == (network.source, network.channels)
        assert set(again.nodes) == set(network.nodes)


@pytest.mark.parametrize("format", ["dot", "graphml"])
def test_names_ids_and_positions_survive(format):
    positions = {node: (120.0 * index, -30.5) for index, node in enumerate(EVERY_NAME.nodes)}
    project = Project(EVERY_NAME, positions)
    assert project_of(graph_text(project, format)) == project


def test_graphml_gives_each_parallel_channel_its_own_id():
    text = graph_text(Project(Network.from_edges([("s", "a"), ("s", "a"), ("a", "t")])), "graphml")
    assert len(set(re.findall('<edge id="(.*?)"', text))) == 3
    graph = nx.parse_graphml(text)
    assert [graph.nodes[tail]["label"] for tail, _ in graph.edges()] == ["s", "s", "a"]


def test_a_code_is_written_and_read(tmp_path):
    code = Code.random(butterfly(), 2, 7)
    write_code(code, tmp_path / "code.json")
    assert read_code(tmp_path / "code.json") == code


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    write_atomically(path := tmp_path / "work.json", "old ω")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(InputError, match=r"work\.json: no space left"):
        write_atomically(path, b"new")
    assert list(tmp_path.iterdir()) == [path]
    assert path.read_text(encoding="utf-8") == "old ω"


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_replacing_keeps_a_link_and_the_mode(tmp_path):
    (real := tmp_path / "real").touch(0o600)
    (link := tmp_path / "link").symlink_to(real)
    write_atomically(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )
