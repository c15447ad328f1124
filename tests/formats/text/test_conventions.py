"""What people type around their links, and what programs print around them."""

import pytest

from necc.formats.reading import read_content
from tests.formats.figures.samples import drawn_links, said
from tests.formats.samples import workbook

DIAMOND = "s>a s>b a>t b>t"
ARROWS = "s -> a\ns -> b\na -> t\nb -> t\n"


def each(line, marks="1234"):
    return "".join(
        line.format(*ends, mark) + "\n"
        for ends, mark in zip(("sa", "sb", "at", "bt"), marks, strict=True)
    )


@pytest.mark.parametrize(
    "text",
    [
        *map(each, ("G.add_edge('{}', '{}')", "edge({},{}).", "<{}, {}>", "{}，{}", "{}→{}；")),
        *map(each, ("{2} {0} -> {1}", "Edge {2}: {0} -> {1}", "{0} -e{2}-> {1}", "e{2}：{0}→{1}")),
        each("{2}. {0} -> {1}", "ABCD"),
        each("{2}{0} → {1}", "①②③④"),
        *(each("{} → {}").encode(page) for page in ("gbk", "cp949", "cp950", "cp932")),
        each("{}→{}；").encode("gbk"),
        "from,to,capacity\n" + each("{},{},１"),
        ",a,b,t,All\ns,1,1,0,2\na,0,0,1,1\nb,0,0,1,1\nAll,1,1,2,4",
        ",s,a,b,t,合计\ns,0,1,1,0,2\na,0,0,0,1,1\nb,0,0,0,1,1\nt,0,0,0,0,0",
        "s→a，s→b；a→t，b→t。",
        "     [,1] [,2]\n" + each('[{2},] "{0}"  "{1}"'),
        "  source target\n" + each("{2}      {0}      {1}", "0123") + "\n[4 rows x 2 columns]",
        " src | dst\n-----+-----\n" + each(" {}   | {}") + "(4 rows)",
        "# A tibble: 4 × 2\n  from  to\n  <chr> <chr>\n" + each("{2} {0}     {1}"),
        "IGRAPH 3f2a DN-- 4 4 --\n+ attr: name (v/c)\n+ edges from 3f2a (vertex names):\n"
        "[1] s->a s->b a->t b->t",
        "V = {s, a, b, t}\nE = {(s,a), (s,b), (a,t), (b,t)}",
        "sinks: t, b\n" + ARROWS,
        "sinks: t, b\n" + each("{} {}"),
        ARROWS + "author: our group",
    ],
)
def test_the_diamond(text):
    assert drawn_links(text) == DIAMOND
    assert read_content(text).nodes == ("s", "a", "b", "t")


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("北京，总部 -> 上海", "北京，总部>上海"),
        ("① ② 2\n② ③ 1", "①>② ①>② ②>③"),
        ("A. Ax -> B. By\nB. By -> t\nA. Ax -> t", "A. Ax>B. By B. By>t A. Ax>t"),
        ("R 1 -> R 2\nR 2 -> R 3\nR 3 -> R 4", "R 1>R 2 R 2>R 3 R 3>R 4"),
        (",a,sum\ns,2,0\na,0,1", "s>a s>a a>sum"),
        ("s --2--> a\na --1--> t", "s>a s>a a>t"),
        ("G.add_edge('s', 't', capacity=2)", "s>t s>t"),
    ],
)
def test_what_only_looks_like_decoration_stays(text, links):
    assert drawn_links(text) == links


@pytest.mark.parametrize(
    ("data", "named"),
    [
        ("sinks: t, b\n" + ARROWS, "skipped (line 1)"),
        ("s -> a & b\na & b -> t", "“a & b”"),
        ('from,to\ns,"up, down"\nup,t\ndown,t', "“up, down”"),
        (workbook(Sheet=[["from", "to"], ["s", "a;b"], ["a", "t"]]), "“a;b”"),
        ("join(s,a)\njoin(a,t)", "“join(a”"),
        ("s -> a\na -> t\ns -> T", "“t” beside “T”"),
        ("s -> a\n\u0430 -> t", "“a” beside “\u0430”"),
        ("digraph { x [style=invis]; x -> s -> t }", "Invisible nodes"),
    ],
    ids=range(8),
)
def test_what_may_be_a_slip_is_named(data, named):
    assert named in said(data)


@pytest.mark.parametrize("text", ["3 2\n2 3\n2 1 1\n1 3 1", "3 2\n2 1 1\n1 3 1\n2 3"])
def test_a_flow_problem_names_its_source_and_sink(text):
    assert (drawn_links(text), read_content(text).source) == ("2>1 1>3", "2")


YED = (
    '<graphml xmlns:y="y"><graph><node id="s"/><node id="t"/><edge source="s" target="t"><data>'
    "<y:PolyLineEdge><y:EdgeLabel>2</y:EdgeLabel></y:PolyLineEdge></data></edge></graph></graphml>"
)


@pytest.mark.parametrize(
    ("text", "key", "first", "answer", "then"),
    [
        ("0 1 2\n1 3\n2 3", "third-number", "0>1 0>1 1>3 2>3", "neighbour", "0>1 0>2 1>3 2>3"),
        ("digraph { s -> t [label=2] }", "numbers", "s>t", "capacities", "s>t s>t"),
        (YED, "numbers", "s>t", "capacities", "s>t s>t"),
    ],
)
def test_a_number_with_two_meanings_is_asked_about(text, key, first, answer, then):
    assert [guess.key for guess in read_content(text).guesses if not guess.quiet] == [key]
    assert (drawn_links(text), drawn_links(text, **{key: answer})) == (first, then)
