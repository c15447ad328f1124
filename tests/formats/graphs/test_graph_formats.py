"""DOT, GraphML, GML and node-link JSON."""

import json

import networkx as nx
import pytest

from necc.errors import InputError
from necc.formats.reading import read_content
from tests.formats.samples import links_of, notices_of, project_of

YED = """<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://yworks.test/">
<key for="node" id="d" yfiles.type="nodegraphics"/><graph edgedefault="directed">
<node id="n0"><data key="d"><y:ShapeNode><y:Geometry x="0" y="0" width="20" height="20"/>
<y:NodeLabel>two
lines</y:NodeLabel></y:ShapeNode></data></node>
<node id="n1"><graph edgedefault="directed"><node id="n1::n0"><data key="d"><y:ShapeNode>
<y:Geometry x="-10" y="90" width="40" height="40"/><y:NodeLabel>t</y:NodeLabel>
</y:ShapeNode></data></node></graph></node>
<edge source="n0" target="n1::n0"/></graph></graphml>"""


def test_yed_gives_labels_centres_and_the_members_of_groups():
    project = project_of(YED, source="two lines")
    assert project.network.nodes == ("two lines", "n1", "t")
    assert project.positions == {"two lines": (10, 10), "t": (10, 110)}


def test_dot_keeps_the_order_of_edges_and_drops_ports():
    text = "digraph { a -> t; s:p -> b:q:n; subgraph x { s -> a } b -> t; s -> b }"
    assert links_of(text) == [("a", "t"), ("s", "b"), ("s", "a"), ("b", "t"), ("s", "b")]


@pytest.mark.parametrize(
    ("attributes", "name"),
    [
        ('label="one\\ntwo"', "one two"),
        ('label="node \\N"', "node a"),
        ('label=""', "a"),
        ("label=<<b>x</b><br/>&amp; y>", "x & y"),
        ('shape=record, label="<p> x | y"', "a"),
    ],
)
def test_dot_labels(attributes, name):
    assert read_content(f"digraph {{ a [{attributes}] }}").nodes == (name,)


def test_dot_in_its_declared_charset():
    assert read_content(b"digraph { charset=latin1; \xe1\xe2\xe3 }").nodes == ("áâã",)


def test_nodes_with_one_label_stay_apart():
    nodes = 'node [ id 0 label "x" ] node [ id 1 label "x" ] node [ id 2 label "x (2)" ]'
    text = f"graph [ {nodes} edge [ source 0 target 1 ] ]"
    assert read_content(text).nodes == ("x", "x (3)", "x (2)")
    assert "share a label" in notices_of(text, orient=True)


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "write",
    [
        lambda graph: "\n".join(nx.generate_gml(graph)),
        lambda graph: "\n".join(nx.generate_graphml(graph)),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
        lambda graph: json.dumps(nx.node_link_data(graph, edges="links")),
    ],
)
def test_what_networkx_writes(write, kind):
    graph = kind([("s", "é&"), ("s", "é&", {"weight": 5}), ("é&", "t", {"capacity": 2})])
    content = read_content(write(graph))
    assert [link[:2] for link in content.links] == [("s", "é&")] * 2 + [("é&", "t")] * 2
    assert content.directed == graph.is_directed()
    assert [(guess.key, guess.taken) for guess in content.guesses] == [("weight", "ignored")]


def test_a_link_as_a_list_may_end_in_no_attributes():
    """This is how `list(graph.edges(data=True))` comes out of networkx."""
    text = json.dumps({"edges": [("s", "a", {}), ("a", "t", {"capacity": 2}), ("s", "t", 1)]})
    assert links_of(text) == [("s", "a"), ("a", "t"), ("a", "t"), ("s", "t")]


def test_d3_names_the_ends_by_their_place():
    data = {"nodes": [{"name": "s"}, {"name": "t"}], "links": [{"source": 0, "target": 1}]}
    assert links_of(json.dumps(data)) == [("s", "t")]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph {\n a -> b\n c -> ; }", "syntax error at line 3"),
        ('digraph { a -> "b }', "not closed"),
        ("\n<graphml>\n<graph></graphml>", "damaged at line 3"),
        ('<graphml><graph><node id="a"/><node id="a"/></graph></graphml>', "id “a”"),
        ('<graphml><graph><node id="a"/><edge source="a"/></graph></graphml>', "no target"),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedges"),
        ("graph [\n node [ id 1 ]\n edge [ source 1 ] ]", "Line 3: the edge has no target"),
        ("graph [\n node [ id 1 ]", "ends too soon"),
        ('{"links": [{"source": "a"}]}', "Link 1: its target is missing"),
    ],
)
def test_damage_is_named_and_nothing_is_printed(text, message, capfd):
    with pytest.raises(InputError, match=message):
        read_content(text)
    assert capfd.readouterr() == ("", "")


def test_no_file_makes_necc_read_another(tmp_path):
    (other := tmp_path / "other.txt").write_text("elsewhere")
    graph = '<graphml><graph><node id="a"><data key="label">&x;</data></node></graph></graphml>'
    for entity in ('"text"', f'SYSTEM "{other.as_uri()}"'):
        with pytest.raises(InputError, match="entities"):
            read_content(f"<!DOCTYPE graphml [<!ENTITY x {entity}>]>{graph}")
    assert read_content(f'digraph {{ a [image="{other.as_posix()}"] }}').nodes == ("a",)
    (edges := tmp_path / "real.dot").write_text("digraph { a -> b }")
    with pytest.raises(InputError):
        read_content(str(edges), "name.dot")
