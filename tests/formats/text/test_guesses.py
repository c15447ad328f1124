"""Files are read as their author meant them, and every guess is told and can be overruled."""

import io
import json
import warnings
import zipfile

import pytest

from necc import NeccWarning, read_code, read_network, write_code
from necc.errors import InputError
from necc.formats.reading import load, read_content
from tests.formats.samples import TEXTS, links_of, notices_of, project_of, workbook

DIAMOND = [("s", "a"), ("s", "b"), ("a", "t"), ("b", "t")]
NUMBERED = [("1", "2"), ("1", "3"), ("2", "4"), ("3", "4")]


def written(line, top="", links=DIAMOND):
    """One line for each link. In `line`, T and H stand for the ends and N for its number."""
    lines = [
        line.translate({ord("T"): tail, ord("H"): head, ord("N"): str(n), ord("Z"): str(n - 1)})
        for n, (tail, head) in enumerate(links, 1)
    ]
    return "\n".join([top, *lines] if top else lines) + "\n"


def yed(*arrows, default="directed"):
    edges = "".join(
        f'<edge source="{tail}" target="{head}"><data key="d"><y:PolyLineEdge>'
        f'<y:Arrows source="{start}" target="{end}"/></y:PolyLineEdge></data></edge>'
        for tail, head, start, end in arrows
    )
    nodes = '<node id="s"/><node id="t"/>'
    return f'<graphml xmlns:y="y"><graph edgedefault="{default}">{nodes}{edges}</graph></graphml>'


HEADED = [
    ("T,H", "Sender,Receiver"),
    ("T;H", "Origen;Destino"),
    ("H;T", "Ziel;Quelle"),
    ("T\tH", "Mistä\tMihin"),
    ("T H", "u v"),
    ("T,H", "起点,终点"),
    ("T,H", "Start node,End node"),
    ("T,H", "EndNodes_1,EndNodes_2"),
    ("T,H,0.5", "EndNodes_1,EndNodes_2,Weight"),
    ("T,H,x", "u,v,label"),
    ("T,H,fibre,12.5", "Alku,Loppu,Laji,Pituus"),
    ("N,T,H", "Nr,Alku,Loppu"),
    ("red,T,H", "Väri,Alku,Loppu"),
    ("T,H", "Our network\nAlku,Loppu"),
    ("T,H,x", "Our network,,\n,,\nu,v,note"),
    ("| T | H |", "| Alku | Loppu |\n|---|---|"),
    ("T -> H", "from -> to"),
    ("T -> H", "Butterfly"),
    ("T H", "4 4"),
    ("T H", "4\n4"),
    ("T H", "4"),
    ('"N","T","H"', '"","V1","V2"'),
    ('"N" "T" "H"', '"V1" "V2"'),
    ('"N" "T" "H"', '"from" "to"'),
    ("Z      T      H", "  source target"),
    ("Z,T,H", ",u,v"),
    ("Z,T,H", ",0,1"),
    ("T,H", "0,1"),
    ("T,H,1", "0,1,2"),
]


@pytest.mark.parametrize("links", [DIAMOND, NUMBERED], ids=["letters", "numbers"])
@pytest.mark.parametrize(("line", "top"), HEADED)
def test_what_stands_above_the_links_is_no_link(line, top, links):
    if links == NUMBERED and top.startswith("0,1"):
        links = [(f"1{tail}", f"1{head}") for tail, head in links]  # else 0,1 may be a link
    assert links_of(written(line, top, links)) == links


DECORATED = [
    *(f"{bullet} T -> H" for bullet in ("-", "*", "+", "•", "–", ">", "- [x]", "\\item")),
    *(f"{number} T H" for number in ("N.", "N)", "(N)", "[N]", "-")),
    *("N. T -> H", "N、T→H", "- (T, H)", "- `T -> H`", "**T** → **H**", "$T \\to H$"),
    *("T -> H [label=x]", 'T -> H [label="a, b", color=red];', "T -> H (fibre, slow)"),
    *("T -> H : link N", "T -> H: fast", "(T,H)        1", "  (T, H)\t1.0", "{'T'}    {'H'}"),
    *("eN: T -> H", "eN = (T, H)", "eN: T H", "eN:T->H", "N: T -> H", "T,H,0", "T H 0 {}"),
    *("T H {'note': 'two\nlines'}", "T,H,{'a': {'b': 1}, 'c': '}'}", "T H {'w': [1, 2]}"),
]


@pytest.mark.parametrize("links", [DIAMOND, NUMBERED], ids=["letters", "numbers"])
@pytest.mark.parametrize("line", DECORATED)
def test_decoration_is_no_part_of_a_name(line, links):
    assert links_of(written(line, links=links)) == links


@pytest.mark.parametrize(
    "text",
    [
        *map(written, ("Z,T,H", "eN,T,H", "T,H,xN", "T to H", "T & H \\\\", "T,H,1.5,7")),
        "{s -> a, s -> b, a -> t, b -> t}",
        "[1] s->a s->b a->t b->t",
        "s -> a, s -> b, a -> t, b -> t.",
        "rankdir=LR\ns -> {a b}\n{a b} -> t",
        "Edges:\n- s -> a\n- s -> b\n- a -> t\n- b -> t",
        "Our network\n===========\ns a\ns b\na t\nb t",
        "s a\ns b\n#s t\na t #slow\nb t",
        "from,to\ns,a\ns,b\n#s,t\na,t\nb,t",
        ",a,b,t\ns,1,1,0\na,0,0,1\nb,0,0,1",
        "source,a,b,t\ns,1,1,\na,,,1\nb,,,1",
        ",s,a,b,t\n0,0,1,1,0\n1,0,0,0,1\n2,0,0,0,1\n3,0,0,0,0",
        '"","V1","V2","V3","V4"\n"s",0,1,1,0\n"a",0,0,0,1\n"b",0,0,0,1\n"t",0,0,0,0',
        "digraph { s -> {a b} -> t; a -> b [style=invis]; x [style=invis]; s -> x [color=none] }",
        "digraph { s -> a; s -> b; a -> t; t -> b [dir=both, arrowhead=none] }",
        "graph { edge [dir=forward]; s -- {a b}; a -- t; t -- b [dir=back] }",
    ],
)
def test_further_ways_to_write_the_diamond(text):
    network = project_of(text).network
    assert [channel[1:] for channel in network.channels] == DIAMOND
    assert sorted(network.nodes) == ["a", "b", "s", "t"]


@pytest.mark.parametrize(
    "text",
    [
        "A =\n\n   (1,2)        1\n   (1,3)        1\n   (2,4)        1\n   (3,4)        1\n",
        written(
            "  (T, H)\t1", "<COOrdinate sparse array of dtype 'int64'\n  Coords\tValues", NUMBERED
        ),
        "4\n0 1 1 0\n0 0 0 1\n0 0 0 1\n0 0 0 0",
        ",2,3,4\n1,1,1,0\n2,0,0,1\n3,0,0,1",
        '"","V1","V2","V3","V4"\n"1",0,1,1,0\n"2",0,0,0,1\n"3",0,0,0,1\n"4",0,0,0,0',
        written("T H 1", "4 4", NUMBERED),
        written("T H", "6 4", NUMBERED),
    ],
)
def test_further_ways_to_write_it_with_numbers(text):
    assert links_of(text) == NUMBERED


@pytest.mark.parametrize("line", ["T,H", "T H", "T -> H", "T\tH\t1", '"T","H"', "T;H;x"])
@pytest.mark.parametrize("names", ["s #1 #2 t", "s #a %b t", "#1 #2 #3 #4", "#1 a b t"])
def test_names_that_begin_like_comments(line, names):
    name = dict(zip("sabt", names.split(), strict=True))
    links = [(name[tail], name[head]) for tail, head in DIAMOND]
    assert links_of(written(line, "# a comment", links)) == links


@pytest.mark.parametrize(
    ("text", "channels"),
    [
        ("up: s -> a\ns -> b\ne2 = a -> t", ["up", "e4", "e2"]),
        ("channel,from,to\nx,s,a\ny,a,t", ["x", "y"]),
        ("[('s', 'a', 'e7'), ('a', 't', 'e5')]", ["e7", "e5"]),
        ("up: s -> a 2\ndown: a -> t", ["e1", "e2", "down"]),
    ],
)
def test_channels_keep_their_names(text, channels):
    assert list(project_of(text).network.channel_index) == channels


TWO_GRAPHS = "<graphml>" + '<graph><edge source="s" target="%s"/></graph>' * 2 + "</graphml>"
GML = "graph [ directed 1 node [ id s ] node [ id t ] edge [ source t target s graphics [ %s ] ] ]"
# The file, its guess, the links at first, the other answer and the links then.
GUESSES = [
    ("x,y\ns,t\ns,t", "first-row", "st st", "link", "xy st st"),
    ("x,y\ns,t\ns,u", "first-row", "st su", "reversed", "ts us"),
    ("s,x\na,t\nb,t", "first-row", "sx at bt", "header", "at bt"),
    ("0,1\n1,2\n1,3", "first-row", "01 12 13", "header", "12 13"),
    ("3 2\n1 2\n1 3", "counts", "12 13", "link", "32 12 13"),
    ("s #a\ns t", "marked-text", "s#a st", "comment", "st"),
    ("s t\n#x t", "marked-text", "st", "name", "st #xt"),
    ("s t 0\ns t 1", "third-number", "st st", "capacity", "st"),
    ("s t 2.0", "third-number", "st st", "ignored", "st"),
    ("from,to,weight\ns,t,2", "weight", "st", "capacity", "st st"),
    ("from,to,lines\ns,t,2", "column", "st", "capacity", "st st"),
    ("from,to,Kapazität\ns,t,2", "column", "st st", "ignored", "st"),
    ("s -> Hub 2", "last-number", "sHub sHub", "name", "sHub2"),
    ("s -> a\na -> b\ns -> b (2)\nb -> t", "ending", "sa ab sb sb bt", "name", "sa ab sb(2) bt"),
    ("x y\ns -> a\na -> t", "title", "sa at", "used", "xy sa at"),
    ("0 1\n0 0", "square", "12", "links", "01 00"),
    ("digraph { s -> t; s -> u [style=invis] }", "invisible", "st", "used", "st su"),
    ("digraph { t -> s [dir=back] }", "backward-arrows", "st", "written", "ts"),
    (yed(("t", "s", "standard", "none")), "backward-arrows", "st", "written", "ts"),
    (GML % 'sourceArrow "standard"', "backward-arrows", "st", "written", "ts"),
    (GML % 'arrow "first"', "backward-arrows", "st", "written", "ts"),
    ("digraph { s -> t }\ndigraph { s -> u }", "graph", "st", "2", "su"),
    (TWO_GRAPHS % ("t", "u"), "graph", "st", "2", "su"),
    (workbook(A=[["s", "t"]], B=[["s", "u"]]), "sheet", "st", "2", "su"),
    ("s,ü".encode("cp1252"), "encoding", "sü", "cp1251", "sь"),
]


@pytest.mark.parametrize(
    ("data", "key", "first", "answer", "then"), GUESSES, ids=[case[1] for case in GUESSES]
)
def test_a_guess_is_told_and_can_be_overruled(data, key, first, answer, then):
    def links(content):
        return " ".join((link.tail + link.head).replace(" ", "") for link in content.links)

    content = read_content(data)
    [guess] = [guess for guess in content.guesses if not guess.quiet]
    assert (guess.key, links(content)) == (key, first)
    assert answer in guess.readings
    assert f"--read-as {key}=" in " ".join(load(content, orient=True).report.sentences(True))
    content = read_content(data, read_as={key: answer})
    assert links(content) == then
    assert f"--read-as {key}" not in " ".join(load(content, orient=True).notices)


def test_lines_without_one_arrowhead():
    assert read_content(yed(("s", "t", "none", "standard"), default="undirected")).directed
    for text in (yed(("s", "t", "none", "none")), "digraph { s -> t [dir=both] }"):
        assert read_content(text).directed
        assert not read_content(text, read_as={"plain-lines": "undirected"}).directed


def test_an_error_names_the_guess_that_may_have_caused_it():
    with pytest.raises(InputError, match=r"whole number.*--read-as third-number=ignored"):
        read_content("s t 0.5")
    assert read_content("s t 0.5", read_as={"third-number": "ignored"}).link_count == 1


def test_answers_that_do_not_fit():
    with pytest.raises(InputError, match="The choices are link, header and reversed"):
        read_content("x,y\ns,t\ns,u", read_as={"first-row": "yes"})
    assert "no choice for “shet”" in read_content("s t", read_as={"shet": "2"}).notices[0]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("s -> a b\na -> t\nb -> t", "“a b”"),
        ("s a\na t\nTotal 2", "No path leads from the source to Total"),
        ("s,a,x\na,t,y", "ignored: “no. 3”"),
    ],
)
def test_what_may_be_a_slip_is_named(text, named):
    assert named in notices_of(text)


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("gbk", "信源 节点甲 节点乙 信宿"),
        ("gbk", "北京 广州 成都 南京"),
        ("gbk", "源 甲 乙 汇"),
        ("gbk", "s 路由器1 路由器2 t"),
        ("cp950", "台北 新竹 台中 高雄"),
        ("cp949", "서울 대전 광주 부산"),
        ("cp949", "송신자 노드1 노드2 수신자"),
        ("cp949", "가 나 다 라"),
        ("cp932", "送信元 中継A 中継B 受信先"),
        ("cp1251", "Исток Узел Шлюз Сток"),
        ("cp1251", "МОСКВА КАЗАНЬ САМАРА ОМСК"),
        ("cp1252", "Århus Malmö Åre Umeå"),
    ],
)
def test_windows_code_pages(page, names):
    name = dict(zip("sabt", names.split(), strict=True))
    links = [(name[tail], name[head]) for tail, head in DIAMOND]
    assert links_of(written("T,H", links=links).encode(page)) == links


def rewritten(data, *changes):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(file := io.BytesIO(), "w") as new,
    ):
        for name in old.namelist():
            content = old.read(name)
            for before, after in changes:
                content = content.replace(before, after)
            new.writestr(name, content)
    return file.getvalue()


def test_strict_open_xml_and_escaped_line_ends():
    usual, strict = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
    data = rewritten(
        workbook(Sheet=[["from", "to"], ["s", "New_x000D_\nYork_x000D_"]]),
        (usual + b"spreadsheetml/2006/", strict + b"spreadsheetml/"),
        (usual + b"officeDocument/2006/", strict + b"officeDocument/"),
        (b"<workbook ", b'<workbook conformance="strict" '),
    )
    assert strict in data
    assert links_of(data) == [("s", "New York")]


PROJECT = {
    "format": "necc",
    "version": 1,
    "network": {
        "source": "s",
        "nodes": [{"id": "s"}, {"id": "t"}],
        "channels": [{"id": "e1", "tail": "s", "head": "t"}],
    },
    "code": {"field": {"order": 3}, "message": {"e1": [1]}},
}


@pytest.mark.parametrize(
    ("more", "warning"),
    [
        ({"code": PROJECT["code"] | {"locals": {}}}, "“locals” in code .* mean “local”"),
        ({"Rate": 2}, "“Rate” .* mean “rate”"),
        ({"message": {}}, "“message” .* belongs in code"),
    ],
)
def test_an_unknown_key_is_named_with_the_nearest_known_one(tmp_path, more, warning):
    (path := tmp_path / "code.json").write_text(json.dumps(PROJECT | more))
    with pytest.warns(NeccWarning, match=warning) as caught:
        assert read_code(path).message == {"e1": [1]}
    assert [each.filename for each in caught] == [__file__]


def test_the_library_warns_of_guesses_and_of_nothing_else(tmp_path):
    (path := tmp_path / "net.csv").write_text(written("T,H", "u,v"))
    with pytest.warns(NeccWarning, match='Line 1 .* header.*read_as={"first-row": "link"}'):
        assert len(read_network(path).channels) == 4
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        read_network(path, read_as={"first-row": "header"})
        for name, text in TEXTS.items():
            (path := tmp_path / name).write_text(text, encoding="utf-8")
            read_network(path)
        (path := tmp_path / "code.json").write_text(json.dumps(PROJECT))
        write_code(read_code(path), path)
        read_code(path)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("path", None),
        ("path", 3),
        ("source", []),
        ("orient", "yes"),
        ("towards", [None]),
        ("read_as", "x"),
    ],
)
def test_a_wrong_argument_is_named(tmp_path, name, value):
    (path := tmp_path / "net.txt").write_text("1 2")
    assert read_network(path, source=1, towards=2).source == "1"
    with pytest.raises(InputError, match=name):
        read_network(**{"path": path, name: value})


def test_write_code_names_a_wrong_argument(tmp_path):
    with pytest.raises(InputError, match="code"):
        write_code(tmp_path / "code.json", None)
