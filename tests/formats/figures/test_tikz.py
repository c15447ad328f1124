"""TikZ figures, written in the many ways that people write them."""

import pytest

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.formats.reading import read_content
from tests.formats.figures.samples import drawn_links, said

NODES = r"\node (s) at (0,0) {$s$}; \node (a) at (2,1) {a}; \node (t) at (4,0) {t};"


def picture(body, options="", preamble=""):
    """The body begins on line 3."""
    return f"{preamble}\\begin{{tikzpicture}}[{options}]\n{NODES}\n{body}\n\\end{{tikzpicture}}"


def test_a_figure_from_lecture_notes():
    text = r"""\begin{tikzpicture}[>=stealth, vertex/.style={circle, draw}, channel/.style={->}]
      \node[vertex] (src) at (0, 2) {$s$};
      \node[vertex] (a) [below left=of src] {$a$};
      \node[vertex] (b) [below right=of src] {$b$};
      \node[vertex] (snk) at (0, -1) {$t_1$};
      \node at (3, 2) {A caption, not a node};
      \foreach \relay in {a, b} \draw[channel] (src) -- (\relay);
      \path[->] (a) edge[bend right] node[left] {$X_1$} (snk);
      \draw[<-] (snk) to (b); % \draw[->] (a) -- (b);
    \end{tikzpicture}"""
    content = read_content(text)
    assert content.nodes == ("s", "a", "b", "t1")
    assert drawn_links(text) == "s>a s>b a>t1 b>t1"
    assert not content.notices and not content.guesses
    s, a, b, t = content.positions.values()
    assert s[1] < a[1] == b[1] < t[1] and a[0] < s[0] == t[0] < b[0]


@pytest.mark.parametrize(
    ("options", "link"),
    [
        *((tips, "s>t") for tips in ("->", "-latex", "-stealth'", "|->", "o->>", ">->", ">-")),
        *((tips, "s>t") for tips in ("-{Stealth[length=2mm, sep=-1pt]}", "arrows={-Latex}")),
        *((tips, "t>s") for tips in ("<-", "latex-", "{Latex[red]}-", "pre", "-<", "->, <-")),
        *((tips, "s~t") for tips in ("", "thick", "->, -", "<->", "*-*", "|-|", ">=latex")),
        ("-triangle 45", "s>t"),
        (r"postaction={decorate,decoration={markings,mark=at position .5 with \arrow{>}}}", "s>t"),
        (
            r"decoration={markings, mark=at position .5 with {\arrow{<}}}, postaction=decorate",
            "t>s",
        ),
    ],
)
def test_arrow_tips(options, link):
    assert drawn_links(picture(rf"\draw[{options}] (s) -- (t);")) == link
    assert drawn_links(picture(r"\path (s) edge (t);", options)) == link


@pytest.mark.parametrize(
    "preamble",
    [
        r"\tikzset{link/.style={thick, ->}}",
        r"\tikzstyle{link} = [draw, -latex]",
        r"\tikzstyle{link}=[thick] \tikzstyle{link}+=[->]",
        r"\tikzset{base/.style=->, link/.style={base}, link/.append style={red}}",
        r"\tikzset{link/.style={#1}, link/.default=->}",
        r"\tikzset{link/.style={}, every path/.style={->}}",
        r"\tikzset{link/.style={}, every picture/.append style={->}}",
        r"\def\tips{->}\tikzset{link/.style=\tips} {\tikzset{link/.style=<-}}",
    ],
)
def test_arrows_through_styles(preamble):
    assert drawn_links(picture(r"\draw[link] (s) -- (t);", preamble=preamble)) == "s>t"


@pytest.mark.parametrize(
    ("body", "links"),
    [
        (r"\draw (s) -- (a) (a) to[bend left] (t);", "s>a a>t"),
        (r"\path (s) edge (a) edge node {x} (t) (a) edge[<-] (t);", "s>a s>t t>a"),
        (r"\draw (s.north) -- ++(0,2) -| (t.90);", "s>t"),
        (r"\draw (s) .. controls (1,2) and +(up:1) .. node[above] {x} (t);", "s>t"),
        (r"\coordinate (m) at (2,-1); \draw (s) -- (m) -- (t);", "s>t"),
        (r"\draw ([yshift=2pt]s.east) -- (t); \draw ([yshift=-2pt]s.east) -- (t);", "s>t s>t"),
        (r"\draw (s) to[bend left] (t); \draw (s) to[bend right] (t);", "s>t s>t"),
        (r"\node (b) at (2,-1) {b} edge[<-] (s) edge (t);", "s>b b>t"),
        (r"\path (s) -- node {$\cdots$} (a); \draw (s) -- (t);", "s>t"),
        (r"\path (s) edge[draw=none] (a) edge (t); \draw (-1,-1) rectangle (5,2);", "s>t"),
        (r"\draw[decorate, decoration=brace] (s) -- (a); \draw (s) -- (t);", "s>t"),
        (r"\begin{scope}[<-] \draw (a) -- (s); \end{scope} \draw (a) -- (t);", "s>a a>t"),
        (r"{[<-] \draw (a) -- (s); } \draw (a) -- (t);", "s>a a>t"),
        (r"\path (a) edge[loop above] ();", "a>a"),
        (r"\foreach \from/\to in {s/a, a/t} {\draw (\from) -- (\to);}", "s>a a>t"),
        (r"\foreach \x in {s,a} \foreach \y in {t} \draw (\x) -- (\y);", "s>t a>t"),
        (r"\path \foreach \x in {a,t} {(s) edge (\x)};", "s>a s>t"),
        (r"\foreach \x [remember=\x as \y (initially s)] in {a,t} \draw (\y)--(\x);", "s>a a>t"),
        (r"\newcommand{\link}[3][]{\draw[#1] (#2) -- (#3);} \link{s}{a} \link[<-]ta", "s>a a>t"),
        (r"\path foreach \x in {a,t} {(s) edge (\x)};", "s>a s>t"),
        (r"\NewDocumentCommand{\e}{O{} m}{\draw[#1] (s) -- (#2);} \e{a} \e[<-]{t}", "s>a t>s"),
        (r"\tikzset{e/.style 2 args={#1,#2}} \draw[e={red}{<-}] (s) -- (t);", "t>s"),
        (r"\def\i{1} \node (v2) at (9,9) {v}; \draw (s) -- (v\the\numexpr\i+1\relax);", "s>v"),
        (r"\def\ends{a,t} \foreach \x in \ends \draw (s) -- (\x);", "s>a s>t"),
        (r"\iffalse \draw (s) -- (a); \else \draw (s) -- (t); \fi", "s>t"),
        (r"\graph {(s) -> {(a), b} -> (t); b <- c/$\gamma$};", "s>a s>b a>t b>t γ>b"),
        (r"\node {r} child {node {x} child {node {z}}} child {node {y}};", "x>z r>x r>y"),
        (r"\matrix (m) [matrix of nodes] {p & q \\ & |(r)| r \\}; \draw (m-1-2) -- (r);", "q>r"),
    ],
)
def test_paths_that_need_no_notice(body, links):
    text = picture(body, "->")
    assert drawn_links(text) == links
    assert all("no line touches" in notice for notice in read_content(text).notices)


@pytest.mark.parametrize(
    ("items", "names"),
    [
        ("1,...,4", "1 2 3 4"),
        ("1,3,...,8", "1 3 5 7"),
        ("3,...,1", "3 2 1"),
        ("x,...,z", "x y z"),
        ("v1,v...,v3", "v1 v2 v3"),
        ("1,...,3,7,8,...,10", "1 2 3 7 8 9 10"),
        ("0,0.5,...,1", "0 0.5 1"),
    ],
)
def test_ranges(items, names):
    body = rf"\foreach \i [count=\n] in {{{items}}} \node at (\n,5) (n\n) {{\i}} edge (s);"
    assert [link.tail for link in read_content(picture(body)).links] == names.split()


def test_loops_with_arithmetic_and_conditions():
    text = r"""\def\n{3}\begin{tikzpicture}
    \foreach \i in {1,...,\n} \node (v\i) at ({360/\n*\i}:2cm) {$v_{\i}$};
    \foreach \i in {1,...,\n} \foreach \j in {1,...,\n} {\ifnum\i<\j \draw[->] (v\i)--(v\j); \fi}
    \foreach \i [evaluate=\i as \j using {int(mod(\i,\n)+1)}] in {3} \draw (v\i) -- (v\j);
    \foreach \i in {1,2} {\pgfmathtruncatemacro{\j}{\i+1} \ifthenelse{\i=2}{\draw (v\i)--(v\j);}{}}
    \end{tikzpicture}"""
    assert drawn_links(text, overlaps="parallel") == "v1>v2 v1>v3 v2>v3 v3~v1 v2~v3"


@pytest.mark.parametrize(
    ("node", "place"),
    [
        (r"\node (x) at (1cm+5mm, -2*0.5) {};", (1.5, -1)),
        (r"\node (x) at (90:2) {};", (0, 2)),
        (r"\node[below of=a, node distance=2cm] (x) {};", (2, -1)),
        (r"\node[on grid, above right=1 and 3 of a] (x) {};", (5, 2)),
        (r"\node[right=2cm of a.center, anchor=center, yshift=1cm] (x) {};", (4, 2)),
        (r"\node (x) at ($(s)!0.25!(t) + 2*(0,1)$) {};", (1, 2)),
        (r"\node (x) at (t |- a) {};", (4, 1)),
        (r"\path (a) ++(1,1) +(5,5) +(1,0) node (x) {};", (4, 2)),
        (
            r"\begin{scope}[xshift=1cm, scale=2, rotate=90] \node (x) at (1,0) {}; \end{scope}",
            (1, 2),
        ),
        (r"\begin{scope}[shift={(a)}, x=2cm] \node (x) at (1,1) {}; \end{scope}", (4, 2)),
    ],
)
def test_positions(node, place):
    x, y = read_content(picture(node + r"\draw (s) -- (x);")).positions["x"]
    assert (x, -y) == pytest.approx(place, abs=1e-6)


@pytest.mark.parametrize(
    ("node", "name"),
    [
        (r"{$t_{12}$}", "t12"),
        (r"{\small\textsf{M\"uller}\\ 50\%}", "Müller 50%"),
        (r"{\textcolor{red}{$\alpha^\prime$}}", "α'"),
        (r"{relay\_1; a, b}", "relay_1; a, b"),
        (r"[label={[red]above:$u_1$}] {}", "u1"),
        (r"{}; \node[above] at (x) {$w$}", "w"),
        (r"{}", "x"),
    ],
)
def test_names(node, name):
    assert drawn_links(picture(rf"\node (x) at (1,5) {node}; \draw[->] (s) -- (x);")) == f"s>{name}"


def test_edge_labels_name_channels_or_count_them():
    text = picture(r"""\draw[->] (s) -- node {$e_7$} (a); \draw[->] (a) to["1/2"] (t);
        \draw[->] (s) -- (t) node[midway] {3};""")
    assert [link.id for link in read_content(text).links] == ["e7", None, None]
    assert drawn_links(text, numbers="capacities") == "s>a a>t a>t s>t s>t s>t"


def test_dots_and_lines_that_are_drawn_by_their_coordinates():
    text = r"""\fill (0,0) circle (2pt) node[left] {$s$};
    \draw (2,0) circle [radius=0.3] node {$a$};
    \coordinate[label=right:$t$] (T) at (4,0); \fill (T) circle (1pt);
    \draw[->] (0,0) -- (1.7,0);
    \draw[->] (2,0) -- (T);"""
    assert drawn_links(text) == "s>a a>t"
    assert "joined to that node (line 4)" in said(text)


def test_an_editor_that_draws_circles_as_curves_and_arrowheads_as_shapes():
    def circle(x):
        corners = [f"({x},80)", f"({x + 20},100)", f"({x},120)", f"({x - 20},100)"]
        curves = "".join(f" .. controls (0,0) and (0,0) .. {corner}" for corner in corners)
        return rf"\draw {corners[-1]}{curves} -- cycle;"

    text = rf"""\begin{{tikzpicture}}[x=0.75pt,y=0.75pt,yscale=-1]{circle(100)}{circle(200)}
    \draw (180,100) -- (122,100);
    \draw [shift={{(120,100)}}, rotate=360][fill=black][draw opacity=0] (9,-4)--(0,0)--(9,4)--cycle;
    \draw (94,92) node [anchor=north west][inner sep=0.75pt] {{$t$}};
    \draw (194,92) node [anchor=north west][inner sep=0.75pt] {{$s$}};\end{{tikzpicture}}"""
    assert drawn_links(text) == "s>t"
    assert "read as its arrow (line 2)" in said(text)


@pytest.mark.parametrize(
    ("body", "links", "notice"),
    [
        (r"\draw[->] (s) -- (a) -- (t);", "s>a a>t", "a channel for each step (line 4)"),
        (r"\draw[->] (t) -- ++(2,0);", "", "do not join two nodes were left out (line 4)"),
        (r"\draw[->] (t) -- (u);", "t>u", "does not define (u on line 4)"),
        (r"\draw[mine] (s) -- (a);", "s~a", "“mine” on line 4"),
        (r"\path[mine, ->] (s) -- (a); \fill[mine] (a) -- (t);", "s>a", "“mine” on line 4"),
        (r"\draw[->] (t) -- (7,0) node[right] {$X$};", "t>X", "as nodes (“X” on line 4)"),
        (r"\draw (0,5) node {p} -- (1,5) node {q} -- (2,5) node {r};", "p~q q~r", "“q” on line"),
        (r"\coordinate (c) at (9,9); \draw (s)--(c)--(t) (c)--(a);", "s~c c~t c~a", "c on line 4"),
        (r"\Edge(s)()", "", "a node without a name on line 4"),
        (r"\draw[double, ->] (s) -- (a);", "s>a", "double line was read as one link (line 4)"),
        (r"\draw[<->] (s) -- (a);", "s~a", "a tip at each end was read as undirected (line 4)"),
        (r"\draw[white] (s) -- (a);", "", "transparent lines were left out (line 4)"),
        (r"\connect{s}{a}", "", r"“\connect” on line 4"),
        (r"\draw (s) to[out=9] plot (a);", "", "“plot (a)” on line 4"),
        (r"\ifx\a\b \draw (s) -- (a); \fi", "", r"the condition \ifx on line 4"),
        (r"\graph {subgraph K_n [n=3]};", "", "“subgraph K_n” on line 4"),
        (r"\begin{axis} \draw (s) -- (a); \end{axis}", "", "“axis” on line 4"),
        (r"draw (s) -- (a);", "", "“draw (s) -- (a);” on line 4"),
        (r"\only<2>{\draw[->] (s) -- (a);}", "s>a", "overlays were read as one picture (line 4)"),
        (r"\coordinate (c) at (9,9); \draw[->] (t) -- (c);", "t>c", "as nodes (c on line 4)"),
    ],
)
def test_what_is_assumed_or_left_out_is_named_with_its_line(body, links, notice):
    text = picture("\\draw[->] (s) -- (t);\n" + body)
    assert drawn_links(text, annotations="used") == f"s>t {links}".strip()
    assert notice in said(text, annotations="used")


def test_a_node_without_lines_stays_if_it_looks_like_the_others():
    text = r"""\tikz[nodes={draw, circle}]{\node (s) {s}; \node (t) at (2,0) {t} edge[<-] (s);
    \node (u) at (4,0) {u}; \node[draw=none] (title) at (2,2) {Figure};}"""
    assert read_content(text).nodes == ("s", "t", "u")
    assert "were kept (u on line 2)" in said(text) and "left out (line 2)" in said(text)


@pytest.mark.parametrize(
    "text",
    [
        r"""\begin{tikzpicture}\SetGraphUnit{2} \Vertex{s} \NOEA[L=$a$](s){1} \SOEA(1){t}
        \tikzset{EdgeStyle/.style={post}} \Edges(s,1,t) \Edge[style=<-](t)(s) \end{tikzpicture}""",
        r"""\begin{tikzpicture}\Vertex{s} \Vertex[x=1,y=1,label=a]{A} \Vertex[x=2]{t}
        \Edge[Direct](s)(A) \Edge[Direct](A)(t) \Edge[Direct,bend=9](s)(t) \end{tikzpicture}""",
        r"""\[\begin{tikzcd}[row sep=large] & a \\ s \arrow[ur, "x"] & & t
        \arrow[from=1-2, to=2-3] \ar[ll, leftarrow] \end{tikzcd}\]""",
    ],
    ids=["tkz-graph", "tikz-network", "tikz-cd"],
)
def test_packages_on_top_of_tikz(text):
    assert drawn_links(text) == "s>a a>t s>t"
    assert not read_content(text).notices


def test_a_document_with_several_pictures_offers_a_choice():
    first, second = picture(r"\draw[e] (s) -- (a);"), picture(r"\draw[e] (a) -- (t);")
    text = (
        "\\documentclass{article}\\tikzset{e/.style=->}\n\\begin{document} 5\\% \\verb|{|\n"
        f"\\tikz \\draw (0,0) circle (1);\n\\resizebox{{5cm}}{{!}}{{{first}}}\n{second}"
        f"\\begin{{verbatim}}{first}\\end{{verbatim}}\\end{{document}}"
    )
    [guess] = read_content(text).guesses
    assert list(guess.readings) == ["2", "3"] and "line 8" in guess.readings["3"]
    assert (drawn_links(text), drawn_links(text, picture="3")) == ("s>a", "a>t")
    assert "passed over (line 3)" in said(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (r"\documentclass{article} \input{figure}", "holds no TikZ picture"),
        (picture(r"\connect{s}{t}"), r"no line that joins two nodes.*connect” on line 3"),
    ],
)
def test_a_document_without_a_graph(text, cause):
    with pytest.raises(InputError, match=cause):
        read_content(text)


@pytest.mark.parametrize(
    "body",
    [
        r"\def\a{\a\a} \a",
        r"\def\a#1{\a{#1#1#1#1}} \draw \a x;",
        r"\def\a{x} \foreach \i in {1,...,99} {\xdef\a{\a\a\a\a}}",
        r"\tikzset{a/.style={a, a}} \draw[a] (s) -- (t);",
        r"\foreach \i in {1,...,999999999999} {}",
        r"\foreach \i in {1,...,999999999999} \draw (s) to[bend left=\i] (t);",
        "{" * 200,
        r"\draw (" + "$(" * 200 + "s" + ")$" * 200 + ");",
    ],
)
def test_loops_and_macros_are_bounded(body, monkeypatch):
    monkeypatch.setattr(limits, "DOT_SECONDS", 0.2)
    with pytest.raises(LimitError):
        read_content(picture(body))


def test_dots_that_stand_for_many_nodes_are_pointed_out():
    assert "Dots" in said(picture(r"\node (d) at (2,-1) {$\cdots$}; \draw[->] (s) -- (d);"))


@pytest.mark.parametrize(
    "boxes",
    [
        r"\draw (0,0) rectangle (1,1) node[midway] {S} (3,0) rectangle (4,1) node[pos=.5] {D};",
        r"\draw (0,0) rectangle node {S} +(1,1); \draw (4,1) rectangle node {D} (3,0);",
        r"\draw (0,0) rectangle (1,1) (3,0) rectangle (4,1);"
        r"\path (.5,.5) node {S} (3.5,.5) node {D};",
        r"\node (s) at (.5,.5) {S}; \draw (s) circle (.5); \draw (3,0) rectangle (4,1);"
        r"\node (d) at (3.5,.5) {D};",
    ],
)
def test_outlines_that_are_drawn_by_themselves_are_nodes(boxes):
    content = read_content(boxes + r"\draw[->] (1,.5) -- (3,.5);")
    assert content.nodes == ("S", "D") and content.links[0][:3] == ("S", "D", True)


@pytest.mark.parametrize(
    ("options", "name"),
    [
        ("fill", "w"),
        ("fill, red", "w"),
        ("fill=black", "w"),
        ("draw, text opacity=0", "w"),
        ("fill, text=white", "x"),
        ("white, fill=black", "x"),
        ("fill=yellow", "x"),
    ],
)
def test_a_text_that_cannot_be_seen_gives_way_to_the_caption(options, name):
    dot = rf"\node[{options}, circle] at (1,5) {{x}}; \node[above] at (1,5) {{$w$}};"
    assert drawn_links(picture(dot + r"\draw[->] (s) -- (1,5);")) == f"s>{name}"


@pytest.mark.parametrize(
    ("label", "name", "is_noticed"),
    [
        (r"$\src$", "src", True),
        (r"$\bv_1$", "bv1", True),
        (r"\relay{2}", "relay2", True),
        (r"$\vect{x}$", "x", False),
        (r"\footnotesize\bf $\displaystyle\left(v\right)$\strut", "(v)", False),
    ],
)
def test_a_macro_that_is_not_defined_keeps_its_name(label, name, is_noticed):
    text = picture(rf"\node (x) at (1,5) {{{label}}}; \draw[->] (s) -- (x);")
    assert drawn_links(text) == f"s>{name}" and ("own names" in said(text)) == is_noticed


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (r"\[ \xymatrix{ s \ar[r] & t } \]", "xy-pic"),
        (r"\begin{pspicture}(4,4) \psline{->}(0,0)(1,1) \end{pspicture}", "PSTricks"),
        (r"\fbox{\begin{picture}(9,9) \put(0,0){\vector(1,0){9}} \end{picture}}", "picture env"),
    ],
)
def test_other_languages_for_figures_are_refused_by_name(text, name):
    with pytest.raises(InputError, match=name):
        read_content(text)
    assert name in said(picture(r"\draw[->] (s) -- (t);") + text)


@pytest.mark.parametrize("loops", [[10**9], [1000, 1000], [100, 100, 100]])
def test_an_endless_loop_is_refused_before_it_runs(loops):
    heading = "".join(rf"\foreach \i in {{1,...,{last}}} " for last in loops)
    with pytest.raises(LimitError, match=r"loop on line 3 .* 50,000 times"):
        read_content(picture(heading + r"{\node at (\i,0) {\i};}"))
