"""Figures as papers draw them: with arrows for message and errors, cuts, notes and highlights."""

import pytest

import necc
from necc.formats.reading import read_content
from tests.formats.figures.samples import connector, drawn_links, model, shape

STYLES = r"\tikzset{v/.style={draw, circle, minimum size=7mm}, e/.style=->}"
TRIANGLE = "s>a s>t a>t"


def triangle(more, node="v"):
    """s → a → t and s → t. What is added begins on line 3."""
    return (
        rf"{STYLES}\begin{{tikzpicture}} \node[{node}] (s) at (0,0) {{$s$}};"
        rf"\node[{node}] (a) at (2,2) {{$a$}}; \node[{node}] (t) at (4,0) {{$t$}};"
        f"\n\\path[e] (s) edge (a) edge (t) (a) edge (t);\n{more}\\end{{tikzpicture}}"
    )


def doubts(text):
    return {guess.key: guess.subject for guess in read_content(text).guesses}


MESSAGE = r"\node (x) at (-2,0) {$X$}; \draw[e] (x) -- (s);"
ANNOTATIONS = [
    MESSAGE,
    r"\node (x) at (-2,1) {$b_1$}; \node (y) at (-2,-1) {$b_2$};"
    r"\path[e] (x) edge (s) (y) edge (s);",
    r"\node (x) at (-2,0) {}; \draw[e, dashed] (x) -- node {$d_1'$} (s);",
    r"\draw[<-] (s) -- ++(-2,0) node[left] {$s_1$};",
    r"\node[right=of t] (y) {$\hat X$}; \draw[e] (t) -- (y);",
    r"\draw[e] (t) -- ++(2,0) node[right] {$b_1, b_2$};",
    r"\node[above=of a] (z) {$Z$}; \draw[e, decorate, decoration=snake] (z) -- (a);",
    r"\path (s) -- coordinate (m) (t); \node[below=of m] (z) {$Z$}; \draw[e] (z) -- (m);",
    r"\path (s) -- coordinate (m) (t); \node[below=of m] (z) {$Z$}; \draw[<-] (m) -- (z);",
    r"\draw[dashed, red] (1,3) node[above] {$S$} -- (1,-1) node[below] {$T$};",
    r"\draw (3,3) node[above] {min-cut} to[bend left] (3,-1) node[below] {$U$};",
    r"\coordinate (p) at (1,3); \coordinate (q) at (1,-1); \draw[dotted] (p) -- (q);",
    r"\node (n) at (2,4) {coding node}; \draw[e, gray, dotted] (n) -- (a);",
]


@pytest.mark.parametrize("node", ["v", ""], ids=["circles", "texts"])
@pytest.mark.parametrize("more", ANNOTATIONS)
def test_an_annotation_is_left_out_with_a_switch(more, node):
    text = triangle(more, node)
    assert read_content(text).nodes == ("s", "a", "t") and drawn_links(text) == TRIANGLE
    assert list(doubts(text)) == ["annotations"]
    assert read_content(text, read_as={"annotations": "used"}).link_count > 3


@pytest.mark.parametrize(
    "more",
    [
        r"\node (z) at (2,4) {Eve}; \draw[e] (z) -- (a);",
        r"\node (n) at (5,3) {both add}; \path[e, dotted] (n) edge (a) edge (t);",
        r"\node[draw] (n) at (2,4) {adds}; \draw[dotted] (n) -- (a);",
        r"\node[draw] (x) at (-2,0) {$X$}; \draw[e] (x) -- (s);",
    ],
)
def test_among_circles_other_shapes_stand_out(more):
    assert drawn_links(triangle(more)) == TRIANGLE


def test_the_library_warns_and_the_capacities_are_those_of_the_network(tmp_path):
    (file := tmp_path / "figure.tex").write_text(triangle(MESSAGE))
    with pytest.warns(necc.NeccWarning, match="“X”.*annotations=used"):
        network = necc.read_network(file)
    assert (network.source, network.capacity("t")) == ("s", 2)
    network = necc.read_network(file, read_as={"annotations": "used"})
    assert (network.source, network.capacity("t")) == ("X", 1)


@pytest.mark.parametrize(
    ("more", "node", "links"),
    [
        (r"\node[v] (u) at (4,3) {u}; \draw[e, dashed] (a) -- (u);", "v", "a>u"),
        (r"\node[draw] (u) at (4,3) {5}; \draw[e, dashed] (a) -- (u);", "v", "a>5"),
        (r"\node[v] (u) at (-2,0) {u}; \draw[e] (u) -- (s);", "v", "u>s"),
        (r"\node[v] (u) at (6,0) {u}; \draw[e] (t) -- (u);", "v", "t>u"),
        (r"\node (u) at (4,3) {$t_2$}; \draw[e, dashed] (a) -- (u);", "v", "a>t2"),
        (r"\node (u) at (4,3) {Receiver 2}; \draw[e] (a) -- (u);", "v", "a>Receiver 2"),
        (r"\node (u) at (0,3) {Source}; \draw[e] (u) -- (a);", "v", "Source>a"),
        (r"\node (u) at (4,3) {Y}; \draw[e] (a) -- node {$e_4$} (u);", "v", "a>Y"),
        (r"\node (u) at (5,3) {Y}; \path[e] (a) edge (u) (t) edge (u);", "v", "a>Y t>Y"),
        (r"\node (u) at (-2,2) {A}; \path[e] (u) edge (s) edge (a);", "v", "A>s A>a"),
        (r"\node (u) at (2,-2) {u}; \path[e, dashed] (s) edge (u) (u) edge (t);", "v", "s>u u>t"),
        (r"\node (u) at (4,3) {u}; \draw[e] (a) -- (u);", "", "a>u"),
        (r"\node (u) at (6,0) {$t_2$}; \draw[e] (t) -- (u);", "", "t>t2"),
        (
            r"\node (y) at (5,3) {Y}; \node (w) at (0,3) {W}; \path[e] (a) edge (y) edge (w)"
            r" (s) edge (y);",
            "v",
            "a>Y a>W s>Y",
        ),
    ],
)
def test_real_sources_sinks_and_channels_stay(more, node, links):
    text = triangle(more, node)
    assert drawn_links(text) == f"{TRIANGLE} {links}" and not doubts(text)


def test_a_figure_is_never_all_annotation():
    text = r"\node[draw] (a) {a}; \node (x) at (2,0) {x}; \draw[->] (a) -- (x);"
    assert drawn_links(text) == "a>x"


@pytest.mark.parametrize(
    "more",
    [
        r"\draw[e, bend left] (s) to (t);",
        r"\draw[e, out=-30, in=-150] (s) to (t);",
        r"\path[e, bend right=20] (s) edge (t);",
        r"\begin{scope}[bend left] \draw[e] (s) to (t); \end{scope}",
        r"\tikzset{every to/.style={bend left}} \draw[e] (s) to (t);",
        r"\draw[e] (s) to[out=30, in=210] (t);",
        r"\draw[e] (s.20) -- (t.160);",
        r"\draw[e, transform canvas={yshift=3pt}] (s) -- (t);",
        r"\draw[e] (s) .. controls +(1,-1) and +(-1,-1) .. (t);",
    ],
)
def test_a_line_that_takes_another_course_is_a_parallel_channel(more):
    assert drawn_links(triangle(more)) == f"{TRIANGLE} s>t" and not doubts(triangle(more))


@pytest.mark.parametrize(
    "more",
    [
        r"\draw[e, red] (s) -- (t);",
        r"\draw[<-, red] (t) -- (s);",
        r"\draw[e, red] (s.east) -- (t.west);",
        r"\draw[e, red] (s.north east) -- (a.south west);",
        r"\draw[e, red] (0.4,0) -- (3.6,0);",
        r"\draw[line width=5pt, yellow, opacity=.5] (t) -- (s);",
        r"\draw[line width=5pt, yellow] (s.center) -- (a.center) -- (t.center);",
        # TikZ bends only `to` and `edge`, and shifts no line between named nodes.
        r"\draw[e, bend left] (s) -- (t);",
        r"\draw[e, yshift=4pt] (s) -- (t);",
    ],
)
def test_a_highlight_is_no_second_channel(more):
    text = triangle(more)
    assert drawn_links(text) == TRIANGLE and "(line 3)" in doubts(text)["overlaps"]
    assert read_content(text, read_as={"overlaps": "parallel"}).link_count > 3


@pytest.mark.parametrize("option", ["yshift=4pt", "shift left", "bend left"])
def test_tikz_cd_moves_its_arrows_apart(option):
    text = rf"\begin{{tikzcd}} s \arrow[r, {option}] \arrow[r] & t \end{{tikzcd}}"
    assert drawn_links(text) == "s>t s>t"


def test_a_bent_highlight_may_come_first_and_run_backwards():
    more = r"\draw[yellow] (t) to[bend left] (s); \draw[e, bend right=30] (s) to (t);"
    assert drawn_links(triangle(more)) == f"{TRIANGLE} s>t"


DIAGRAM = shape("s", 0, 0) + shape("a", 100, 100) + shape("t", 200, 0)
DIAGRAM += connector("s", "a") + connector("s", "t") + connector("a", "t")


def second_connector(style="", geometry=""):
    ends = 'edge="1" parent="1" source="s" target="t"'
    return f'<mxCell id="2" style="{style}" {ends}><mxGeometry>{geometry}</mxGeometry></mxCell>'


@pytest.mark.parametrize(
    ("more", "links"),
    [
        (shape("X", -100, 0, "text") + connector("X", "s"), ""),
        (shape("Y", 300, 0, "strokeColor=none;fillColor=none") + connector("t", "Y"), ""),
        (shape("adds", 100, 200, "shape=note") + connector("adds", "a", "endArrow=none"), ""),
        (
            shape("C", 50, -99, "text")
            + shape("cut", 50, 199, "text")
            + connector("C", "cut", "dashed=1;endArrow=none"),
            "",
        ),
        (second_connector("strokeColor=#FF0000;exitX=1;exitY=0.5;entryX=0;entryY=0.5"), ""),
        (second_connector("endArrow=none;strokeWidth=8;opacity=40"), ""),
        (second_connector("exitX=1;exitY=0;entryX=0;entryY=0"), " s>t"),
        (
            second_connector("curved=1", '<Array as="points"><mxPoint x="120" y="-40"/></Array>'),
            " s>t",
        ),
        (shape("u", 300, 100, "rounded=1") + connector("a", "u", "dashed=1"), " a>u"),
    ],
)
def test_drawio_follows_the_same_rules(more, links):
    text = model(DIAGRAM + more)
    assert drawn_links(text) == TRIANGLE + links and bool(doubts(text)) != bool(links)


@pytest.mark.parametrize(
    ("more", "links"),
    [
        ("X --> s", ""),
        ("t -.-> Y((Y))", ""),
        ('n["adds them"] -.-> a', ""),
        ("Z@{ shape: text } --> a", ""),
        ("Z --> a\nstyle Z fill:none,stroke:none", ""),
        ("Z:::bare --> a\nclassDef bare fill:#fff,stroke-width:0px", ""),
        ("a -.-> u[user]", " a>user"),
        ("u((u)) --> s", " u>s"),
        ("s ==> t", " s>t"),  # Mermaid draws the two side by side
    ],
)
def test_mermaid_follows_the_same_rule(more, links):
    text = f"flowchart LR\ns((s)) --> a((a)) & t((t))\na --> t\n{more}"
    assert drawn_links(text) == TRIANGLE + links and bool(doubts(text)) != bool(links)
