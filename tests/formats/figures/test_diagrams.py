"""draw.io diagrams and Mermaid flowcharts."""

import base64
import zlib
from urllib.parse import quote

import pytest

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.formats.reading import read_content
from tests.formats.figures.samples import connector, drawn_links, model, said, shape

SHAPES = shape("s", 0, 0) + shape("t", 200, 0)


def packed(text):
    packer = zlib.compressobj(wbits=-15)
    return base64.b64encode(packer.compress(quote(text).encode()) + packer.flush()).decode()


def pages(*contents):
    diagrams = (f'<diagram name="P{n}">{page}</diagram>' for n, page in enumerate(contents, 1))
    return f"<mxfile>{''.join(diagrams)}</mxfile>"


def test_drawio_plain_and_compressed():
    plain = model(SHAPES + connector("s", "t"))
    for text in (plain, pages(plain), pages(packed(plain))):
        assert drawn_links(text) == "s>t"
        assert read_content(text).positions == {"s": (20, 20), "t": (220, 20)}
        assert not said(text)


@pytest.mark.parametrize(
    ("style", "link"),
    [
        ("endArrow=none;startArrow=classic", "t>s"),
        ("endArrow=none", "s~t"),
        ("startArrow=block", "s~t"),
        ("startArrow=oval;endArrow=open", "s>t"),
    ],
)
def test_drawio_takes_the_arrow_that_is_seen(style, link):
    assert drawn_links(model(SHAPES + connector("s", "t", style))) == link


def test_drawio_groups_wrapped_cells_and_labels():
    text = model(
        shape("s", 0, 0)
        + shape("box", 100, 100, "group", label="")
        + '<object id="t" label="t&lt;sub&gt;1&lt;/sub&gt;&amp;nbsp;"><mxCell vertex="1" '
        'parent="box" style="html=1"><mxGeometry x="10" width="20" height="20"/></mxCell></object>'
        + connector("s", "t")
        + '<mxCell id="l" vertex="1" parent="s-t" value="e4" style="edgeLabel"/>'
        + shape("title", 0, 300, "text")
    )
    content = read_content(text)
    assert content.positions == {"s": (20, 20), "t1": (120, 110)}
    assert [link.id for link in content.links] == ["e4"] and not content.notices


def test_drawio_names_what_it_assumes_or_leaves_out():
    def loose(key, x):
        return (
            f'<mxCell id="{key}" edge="1" parent="1" source="s"><mxGeometry>'
            f'<mxPoint x="{x}" y="20" as="targetPoint"/></mxGeometry></mxCell>'
        )

    others = shape("alone", 0, 99) + shape("legend", 0, 199, "rhombus")
    text = model(SHAPES + others + loose(7, 195) + loose(8, 120) + connector("t", "s", "opacity=0"))
    assert drawn_links(text) == "s>t" and read_content(text).nodes == ("s", "t", "alone")
    for notice in (
        "touches (the connector from “s” to “t”)",
        "left out (the connector from “s” to nowhere)",
        "Hidden connectors were left out (the connector from “t” to “s”)",
        "left out (“legend”)",
    ):
        assert notice in said(text)


def test_drawio_pages_are_a_choice():
    text = pages(
        *(model(SHAPES + lines) for lines in ("", connector("s", "t"), connector("t", "s")))
    )
    assert (drawn_links(text), drawn_links(text, picture="3")) == ("s>t", "t>s")


def test_drawio_damage_and_limits(monkeypatch):
    whole = packed(model(SHAPES + connector("s", "t")))
    with pytest.raises(InputError, match="damaged or was cut short"):
        read_content(pages(whole[:-40]))
    with pytest.raises(LimitError, match="nested"):
        read_content(model('<mxCell id="a" parent="a" vertex="1"/>'))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 5_000)
    with pytest.raises(LimitError, match="unpacks to more than"):
        read_content(pages(*[whole] * 20))


@pytest.mark.parametrize(
    ("body", "links"),
    [
        ("S((s)) --> A[a] & B[b]\nA -->|X1| T((t))\nB -- X2 --> T", "s>a s>b a>t b>t"),
        ("a-->b-->c;c---d;", "a>b b>c c~d"),
        ("a ==> b -.-> c ----> d -. no .-> e == so ==> f -.- g", "a>b b>c c>d d>e e>f f~g"),
        ("a --o b --x c\na --- other", "a>b b>c a~other"),
        ("a & b --> c & d", "a>c a>d b>c b>d"),
        ("node-1-->node.2\nnode-1 --> node.2", "node-1>node.2 node-1>node.2"),
        ('a["x --> (y); z"]:::big --> b{{p<br/>q}} --> c[(r)]', "x --> (y); z>p q p q>r"),
        ('a>p] --> b[/q\\] --> c(["#quot;r#9829;"]) --> d[fa:fa-car s]', 'p>q q>"r♥ "r♥>s'),
        ('a@{ shape: circle, label: "p" } e1@--> b\ne1@{ animate: true }', "p>b"),
        ("a --> b\nb ~~~ a\n%% b --> c\nstyle a fill:#f9f;linkStyle 0 color:red", "a>b"),
        ("subgraph one [The first]\ndirection LR\na --> b\nend\nclass a big", "a>b"),
        ("信源 --> endpoint --> style", "信源>endpoint endpoint>style"),
    ],
)
def test_mermaid(body, links):
    text = "flowchart TD\n" + body
    assert drawn_links(text) == links
    content = read_content(text)
    assert not content.notices
    assert set(content.nodes) == {end for link in content.links for end in link[:2]}


def test_mermaid_names_what_it_assumes_or_leaves_out():
    text = "graph LR\na --> b\nb -> c\nb <--> d\nsubgraph g\nx\nend\nd --> g\nd --> e[open"
    assert drawn_links(text) == "a>b b~d d>g"
    for notice in ("left them out (line 3 and line 9)", "undirected (line 4)", "more node (g)"):
        assert notice in said(text)


def test_mermaid_inside_markdown():
    text = (
        "---\ntitle: Notes\n---\n# Flows\nx --> y is an arrow.\n```mermaid\npie\n```\n"
        "```mermaid\n%%{init: {'theme': 'dark'}}%%\ngraph TD;\n  s -->|2| t\n```\nu --> v\n"
        "> ```mermaid\n> flowchart\n> a --> b\n> ```\n"
    )
    assert read_content(text, "notes.md").links[0].place == "line 12"
    assert drawn_links(text) == "s>t"
    assert drawn_links(text, numbers="capacities") == "s>t s>t"
    assert drawn_links(text, picture="2") == "a>b"


def test_mermaid_refuses_other_diagrams_and_too_many_links():
    with pytest.raises(InputError, match="no Mermaid flowchart"):
        read_content("# Notes\n```mermaid\nsequenceDiagram\na->>b: hello\n```\nText")
    many = " & ".join(f"n{number}" for number in range(100))
    with pytest.raises(LimitError, match="channels"):
        read_content(f"graph TD\n{many} --> {many}")


def child(key, parent, style, geometry, label=""):
    attributes = f'id="{key}" value="{label}" style="{style}" vertex="1" parent="{parent}"'
    return f"<mxCell {attributes}><mxGeometry {geometry}/></mxCell>"


@pytest.mark.parametrize(
    "relay",
    [
        shape("r", 99, 99, label="relay")
        + child("in", "r", "port", 'relative="1"')
        + child("out", "r", "", 'x="1" relative="1"', "output"),
        shape("in", 99, 99, "group", label="")
        + child("out", "in", "ellipse", 'width="40" height="40"', "relay"),
        shape("in", 99, 99, label="") + shape("out", 102, 97, "text", label="relay"),
    ],
    ids=["ports", "group", "text on a shape"],
)
def test_drawio_joins_the_parts_of_one_shape(relay):
    text = model(SHAPES + relay + connector("s", "in") + connector("out", "t"))
    assert read_content(text).nodes == ("s", "t", "relay") and not said(text)
    assert drawn_links(text) == "s>relay relay>t"


@pytest.mark.parametrize(
    ("attributes", "name"),
    [
        ('placeholders="1" label="%city% %other%" city="Oslo"', "Oslo %other%"),
        ('label="%city%" city="Oslo"', "%city%"),
        ('label="$$t_{1}$$"', "t1"),
        (r'label="\(\alpha\)"', "α"),
    ],
)
def test_drawio_labels_are_read_as_they_are_shown(attributes, name):
    cell = f'<object id="t" {attributes}><mxCell vertex="1" parent="1"/></object>'
    assert drawn_links(model(shape("s", 99, 0) + cell + connector("s", "t"))) == f"s>{name}"


@pytest.mark.parametrize(
    "heading", ["flowchart\n", "graph;", "---\ntitle: T\n---\n%% c\nflowchart\n"]
)
@pytest.mark.parametrize("name", ["", "a.mmd"])
def test_a_mermaid_flowchart_needs_no_direction(heading, name):
    content = read_content(heading + "  s ==> a\n  a -.-> t", name)
    assert (content.format, content.nodes) == ("Mermaid flowchart", ("s", "a", "t"))


def test_mermaid_tells_nodes_called_x_and_o_from_tips():
    assert (
        drawn_links('graph LR\n s-->x\n x-->o\n o-->t["$$t_1$$"]\n s\n --> t')
        == "s>x x>o o>t1 s>t1"
    )
    glued = "graph LR\n s--one-->a"
    assert drawn_links(glued) == "s>ne ne>a" and "“--one” on line 2" in said(glued)
