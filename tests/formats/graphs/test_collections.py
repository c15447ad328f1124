"""GEXF, SNDlib and DIMACS, in which collections of networks are published."""

import networkx as nx
import pytest

from necc.errors import InputError, LimitError
from necc.formats.reading import read_content
from tests.formats.figures.samples import drawn_links, said

SNDLIB = """?SNDlib native format; type: network; version: 1.0
# network tiny
META (
  unit = MBITPERSEC
)
NODES (
  Bonn ( 7.1 50.7 )
  Ulm ( 10.0 48.4 )
)
LINKS (
  L7 ( Bonn Ulm ) 40.00 0.00 0.00 0.00 ( 30.00 88.00 )  # rented
)
DEMANDS (
  D1 ( Ulm Bonn ) 1 115.00 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L7 )
  )
)
"""
SNDLIB_XML = """<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes coordinatesType="geographical">
<node id="Bonn"><coordinates><x>7.1</x><y>50.7</y></coordinates></node>
<node id="Ulm"><coordinates><x>10.0</x><y>48.4</y></coordinates></node></nodes>
<links><link id="L7"><source>Bonn</source><target>Ulm</target></link></links></networkStructure>
<demands><demand id="D1"><source>Ulm</source><target>Bonn</target></demand></demands></network>"""


@pytest.mark.parametrize(("kind", "links"), [(nx.MultiDiGraph, "s>t"), (nx.MultiGraph, "s~t")])
@pytest.mark.parametrize("version", ["1.1draft", "1.2draft"])
def test_gexf_as_networkx_writes_it(kind, links, version):
    graph = kind()
    graph.add_node(0, label="s", viz={"position": {"x": 1.0, "y": 2.0, "z": 0.0}})
    graph.add_node(1, label="t")
    graph.add_edges_from([(0, 1, {"capacity": 2}), (0, 1, {"weight": 1.0})])
    text = "\n".join(nx.generate_gexf(graph, version=version))
    assert drawn_links(text).split() == [links, links, links]
    assert read_content(text).positions == {"s": (1, -2)} and not said(text)


def test_gexf_edges_with_a_type_of_their_own():
    text = """<gexf><graph><nodes><node id="a"/><node id="b"/></nodes><edges>
    <edge source="a" target="b"/><edge source="b" target="a" type="directed" weight="2"/>
    <edge source="a" target="c" type="mutual"/></edges></graph></gexf>"""
    assert drawn_links(text) == "a~b b>a a~c"
    assert all(words in said(text) for words in ("Weights", "not list: c", "undirected (edge 3)"))


@pytest.mark.parametrize("text", [SNDLIB, SNDLIB_XML], ids=["native", "XML"])
def test_sndlib_gives_links_and_not_demands(text):
    content = read_content(text)
    assert drawn_links(text) == "Bonn~Ulm" and content.links[0].id == "L7"
    assert content.positions == {"Bonn": (7.1, -50.7), "Ulm": (10, -48.4)}


def test_dimacs_flows_have_a_source_and_capacities():
    text = "c a flow\np max 4 2\nn 2 s\nn 3 t\na 2 1 2\na 1 3 1\n"
    content = read_content(text)
    assert (content.source, content.nodes) == ("2", ("1", "2", "3", "4"))
    assert drawn_links(text) == "2>1 2>1 1>3"
    assert drawn_links(text, capacities="ignored") == "2>1 1>3"


@pytest.mark.parametrize(
    ("text", "links", "notice"),
    [
        ("p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 2 9", "1>2 1>2", "costs"),
        ("p sp 2 1\na 1 2 7", "1>2", "Lengths"),
        ("p edge 3 3\ne 1 2\ne 2 1\ne 2 3", "1~2 2~3", "counts once (line 3)"),
        ("p edge 3 5\ne 1 2", "1~2", "announces 5 links, but lists 1"),
        ("p edge 2 1\ne 1 2\nx 1 2", "1~2", "left out (line 3)"),
    ],
)
def test_other_dimacs_problems(text, links, notice):
    assert drawn_links(text) == links and notice in said(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p max 2 1\na 1 3 1", "Line 2: there is no node 3"),
        ("p max 2 1\na 1 2", "Line 2: the arc has no capacity"),
        ("a 1 2 1\np max 2 1", "Line 1: a DIMACS file must begin"),
        (SNDLIB.replace("( Bonn Ulm )", "( Bonn )"), "Line 11: a link should look like"),
        (SNDLIB.partition("# rented")[0], "ends inside its LINKS section"),
        (SNDLIB.replace("type: network", "type: solution"), "holds a solution"),
        ("<network><a/></network>", "no SNDlib network"),
        ('<gexf><graph><node id="a"/><node id="a"/></graph></gexf>', "as an earlier one does"),
        ('<gexf><graph><edge source="a"/></graph></gexf>', "Edge 1: it has no target"),
    ],
)
def test_damage_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        read_content(text)


def test_dimacs_counts_its_nodes_before_it_makes_them():
    with pytest.raises(LimitError, match="nodes"):
        read_content("p max 999999999999 0")


def test_dimacs_names_the_sinks_and_sources_that_it_does_not_take():
    assert "sink was read as a node like any other (node 3 on line 3)" in said(
        "p max 3 1\nn 1 s\nn 3 t\na 1 3 1"
    )
    notices = said("p min 3 1\nn 1 2\nn 2 1\nn 3 -3\na 1 3 0 1 0")
    assert "several sources (1 and 2)" in notices and "node 3 on line 4" in notices
