"""Typed lists, tables, matrices and workbooks."""

import warnings

import pytest

from necc import read_network
from necc.errors import InputError
from necc.formats.reading import read_content
from tests.formats.samples import links_of, notices_of, workbook

PATH = [("s", "a"), ("a", "t")]
NUMBERED = [("1", "2"), ("2", "3")]


@pytest.mark.parametrize(
    "text",
    [
        "s -> a -> t",
        "s→a, a→t",
        "s-->a; t <- a;",
        "s,a\na t",
        "s\t\ta\na\tt\t",
        "% one\n// two\ns a // three\na t",
        "(s, a), (a, t)",
        'edges = [\n  ("s", "a"),  # first\n  ("a", "t", {}),\n]',
        '[["s", "a"], ["a", "t"]]',
        "s a {}\na t {'weight': 3}",
        "Butterfly network\ns -> a\na -> t",
        "The path from here\n\ns a\na t",
        "Edges:\ns a\na t",
        "# links from s to t\ns a\na t",
        "source target\ns a\na t",
        "# FromNodeId\tToNodeId\ns\ta\na\tt",
        "Our network, March\n\n;;\nHead;Tail;\na;s;\n;;\nt;a;",
        'sep=;\n "Source" ; "Target" \n s ; a \n"a";"t"',
        ",from,to,weight\n0,s,a,0.5\n1,a,t,7",
        "| from | to |\n|---|---|\n| s | a |\n| a | t |",
        "Von;Nach;Länge\ns;a;12\na;t;7",
        "  s a t\ns 0 1 0\na 0 0 1\nt 0 0 0",
        "s,a,t\n0,1,0\n0,0,1\n0,0,0",
        "s 0 1 0\na 0 0 1\nt 0 0 0",
        "A title\n;s;a;t\nt\na;;;1,0\ns;;1;",
    ],
)
def test_ways_to_write_a_path(text):
    assert links_of(text) == PATH


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n2 3",
        "from,to\n1,2.0\n2,3.0",
        "1.000e+00 2.000e+00\n2.000e+00 3.000e+00",
        "G.add_edges_from([(1, 2), (2, 3)])",
        "[1 2; 2 3]",
        "[0 1 0; 0 0 1; 0 0 0]",
        "A = [0, 1, 0\n     0, 0, 1\n     0, 0, 0];",
        "np.array([[0., 1., 0.],\n [0., 0., 1.],\n [0., 0., 0.]])",
        "My matrix\n0 1 0\n0 0 1\n0 0 0",
        ",1,2,3\n1,0,1,0\n2,0,0,1\n3,0,0,0",
    ],
)
def test_ways_to_write_a_numbered_path(text):
    assert links_of(text) == NUMBERED


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("[0 1; 0 0]", [("1", "2")]),
        ("0 1\n1 2", [("0", "1"), ("1", "2")]),
        ("1 2 1\n2 3 1\n1 3 2", [*NUMBERED, ("1", "3"), ("1", "3")]),
        ("1 2\n1 3 1\n2 3 1", [("1", "2"), ("1", "3"), ("2", "3")]),
        ("1 2 3\n1 4 1\n2 4 1\n3 4 1", [("1", "2")] * 3 + [("1", "4"), ("2", "4"), ("3", "4")]),
        ("s a 2.0", [("s", "a")] * 2),
        ("s a 2,0", [("s", "a")] * 2),
        ("s -> a: 2", [("s", "a")] * 2),
        ("s a 0\ns t", [("s", "t")]),
        ("s a {'capacity': 2}", [("s", "a")] * 2),
        ("New York -> Los Angeles", [("New York", "Los Angeles")]),
        ("Router 1 -> Router 2", [("Router 1", "Router 2")]),
        ("Washington, DC;Boston\nBoston;x:1", [("Washington, DC", "Boston"), ("Boston", "x:1")]),
        ("source a\nsource target", [("source", "a"), ("source", "target")]),
        ("source,target\nNA,None\n007,7", [("NA", "None"), ("007", "7")]),
        ("1.0 1.5\n1.5 1", [("1.0", "1.5"), ("1.5", "1")]),
        ('from,to\n#1,"a, ""b"""\na -> b,=1+1', [("#1", 'a, "b"'), ("a -> b", "=1+1")]),
        (
            '<img src=x> -> ![a](b)\n$\\frac$ -> a"b',
            [("<img src=x>", "![a](b)"), ("$\\frac$", 'a"b')],
        ),
    ],
)
def test_names_and_capacities(text, links):
    assert links_of(text) == links


@pytest.mark.parametrize("text", ["a -- b", "a - b", "a <-> b", ",a,b\na,0,1\nb,1,0"])
def test_undirected_links(text):
    content = read_content(text)
    assert (content.directed, content.link_count) == (False, 1)


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("from,to,weight\ns,t,3", "weight was read as extra data"),
        ("from,to,delay\ns,t,3", "“delay” was read as extra data"),
        ("A title\nfrom,to\ns,t", "skipped (line 1)"),
        ("[0 1; 0 0]", "To read it as a list of links"),
        ("Von,Nach\ns,a\na,t", "was read as a header"),
        ("s -> Router 2", "To read it as part of the name"),
        ("s: a, b", "name of a channel between the next two (line 1)"),
        ("s: a, b\nt: b, c", "does not read adjacency lists"),
    ],
)
def test_assumptions_are_stated(text, notice):
    assert notice in notices_of(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("s a b\na t\nb t", "Line 1: “s a b” has 3 parts"),
        ("s a\n\na ->", "Line 3: an arrow needs a name"),
        ("s -> a, b", "no arrow leads to or from “b”"),
        ("s: a\na: t", "adjacency lists"),
        ("s: a b\na: c d", "adjacency lists"),
        ("s:\ta\tb\na:\tc\td", "adjacency lists"),
        ("s: (a, b)\na: (c, d)", "adjacency lists"),
        ("s: a b\na: c d\nb: c d\nc: t u", "adjacency lists"),
        ("s a 0.5", "Line 1: .* whole number .*“0.5”"),
        ("s a -1", "at least 0"),
        ("from;to;capacity\ns;a;1.000", "Line 2: the capacity 1.000 is ambiguous"),
        ('from,to\n"s,a\na,t', "Line 2: .*quote"),
        ("from,to\ns,a\n,t", "Line 3: the cell under “from” is empty"),
        ("from,to\nWashington, DC,t", "Line 2: the row has 3 cells"),
        ("from,to,to\ns,a,b", "two columns"),
        ("0 1 0 0\n0 0 1\n0 0 0 1\n0 0 0 0", "Line 2: the row has 3 cells"),
        ("0 1 0\n0 0 1", "must be square"),
        (",s,a,t\ns,0,x,0\na,0,0,1\nt,0,0,0", "Line 2, column a"),
        ("[(1, 2),\n (2, 3)", "opens on line 1 is never closed"),
        ("hello", "no links"),
    ],
)
def test_mistakes_are_named_with_their_place(text, message):
    with pytest.raises(InputError, match=message):
        read_content(text)


@pytest.mark.parametrize(
    "rows",
    [
        [["Links"], [], [None, "To", "From", "Capacity"], [None, "a", "s", 1.0], [None, "t", "a"]],
        [["s", "a"], ["a", "t"]],
        [[None, "s", "a", "t"], ["s", 0, 1, 0], ["a", 0, 0, 1], ["t"]],
        [["source;target"], ["s;a"], ["a;t"]],
    ],
)
def test_workbooks(rows):
    data = workbook(Notes=[["Drawn up for the course on network coding"]], Links=rows)
    assert links_of(data) == PATH
    assert "its sheet “Links”. To read it as its sheet “Notes”" in notices_of(data)


def test_a_workbook_keeps_names_as_typed():
    rows = [["tail", "head"], ["=1+1", "007"], [2.0, "NA"]]
    assert links_of(workbook(Sheet=rows)) == [("=1+1", "007"), ("2", "NA")]


def test_a_workbook_names_the_sheet_and_the_row_of_a_mistake():
    with pytest.raises(InputError, match="“Sheet”: Row 3"):
        read_content(workbook(Sheet=[["from", "to", "capacity"], [], ["s", "t", "many"]]))


@pytest.mark.parametrize("between", [" ", "\t", ", ", " -> "])
def test_two_named_channels_are_not_a_header_and_a_row(between, tmp_path):
    (file := tmp_path / "links.txt").write_text(f"e4: s{between}a\ne7: a{between}t")
    with warnings.catch_warnings(action="error"):
        channels = read_network(file).channels
    assert [(c.id, c.tail, c.head) for c in channels] == [("e4", "s", "a"), ("e7", "a", "t")]
