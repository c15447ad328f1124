"""Damaged and large files in the formats of docs/reference/figures.md."""

import random
import re
import time

import pytest

from necc.core import limits
from necc.errors import NeccError
from necc.formats.reading import load, read_content
from tests.formats.figures.samples import connector, model, shape

TIKZ = r"""\def\n{3}\newcommand{\link}[2][red]{\draw[e,#1] (s) -- (#2);}\tikzstyle{v}=[circle,draw]
\begin{tikzpicture}[scale=2, x=1cm, e/.style={-{Stealth[red]}}, node distance=1 and 2]
\node[v] (s) at (0,0) {$s_1$}; \node[v, below left=of s, label=90:$\alpha$] (t) {};
\foreach \i [count=\k, evaluate=\i as \j using \i*2] in {1,...,\n} {
  \node[v] (v\i) at ({30*\j}:2cm) {\k}; \ifnum\i>1 \link{v\i} \else \link[blue]{t} \fi }
\begin{scope}[shift={($(s)!.5!(t)$)},rotate=9] \fill (1,1) circle (2pt) node[left] {d}; \end{scope}
\path[->] (v1) edge["2"] node {x} (t.north) (s) to ++(1,0) -| ([xshift=1pt]v2 |- t);
\graph {(t) -> {p, q} -> r}; \node {a} child {node {b} edge from parent node {1}};
\matrix (m) [matrix of nodes] {a & |(c)| b \\}; \Vertex[x=1]{A} \EA(A){B} \Edges(A,B)
\end{tikzpicture} \begin{tikzcd} a \arrow[r, "f"] & b \end{tikzcd}"""


def pairs(count):
    return [(number, number + 1) for number in range(count)]


def tikz(count):
    nodes = (
        rf"\node[draw] (v{n}) at ({n % 70},{n // 70}) {{$v_{{{n}}}$}};" for n in range(count + 1)
    )
    # Every other line is drawn to a point beside its node.
    ends = ((a, f"v{b}" if a % 2 else f"{b % 70}.1,{b // 70}") for a, b in pairs(count))
    return "\n".join([*nodes, *(rf"\draw[->] (v{a}) -- ({b});" for a, b in ends)])


def drawio(count):
    shapes = "".join(shape(f"v{n}", 100 * n, 0) for n in range(count + 1))
    return model(shapes + "".join(connector(f"v{a}", f"v{b}") for a, b in pairs(count)))


def mermaid(count):
    return "graph TD\n" + "".join(f'v{a}(("{a}")) -->|x| v{b}[b{b}]\n' for a, b in pairs(count))


def gexf(count):
    nodes = "".join(f'<node id="{n}"><position x="{n}" y="1"/></node>' for n in range(count + 1))
    edges = "".join(f'<edge source="{a}" target="{b}"/>' for a, b in pairs(count))
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def sndlib(count):
    nodes = "".join(f"N{n} ( {n} 1.5 )\n" for n in range(count + 1))
    links = "".join(f"L{a} ( N{a} N{b} ) 0 0 0 0 ( 1 2 )\n" for a, b in pairs(count))
    return f"?SNDlib native format; type: network\nNODES (\n{nodes})\nLINKS (\n{links})\n"


def dimacs(count):
    arcs = "".join(f"a {a + 1} {b + 1} 1\n" for a, b in pairs(count))
    return f"p max {count + 1} {count}\nn 1 s\n{arcs}"


WRITERS = [tikz, drawio, mermaid, gexf, sndlib, dimacs]
ODD_WORDS = ["0", "-1", "1e999", "nan", "9" * 400, "²", "...", "/0", "\\", "\n", '"', *"{}[]()$#;,"]


def damaged(text, generator):
    words = re.findall(r"\\?\w+|.", text, re.DOTALL)
    for _ in range(generator.randint(1, 4)):
        at, other = generator.randrange(len(words)), generator.randrange(len(words))
        choices = [
            [""],
            words[other : other + generator.randint(1, 9)],
            [generator.choice(ODD_WORDS)],
        ]
        words[at : at + generator.randint(0, 2)] = generator.choice(choices)
    return "".join(words)


@pytest.mark.parametrize(
    "text", [TIKZ, *(write(3) for write in WRITERS)], ids=lambda text: text[:8]
)
def test_damage_gives_a_network_or_an_error_of_our_own(text, monkeypatch):
    monkeypatch.setattr(limits, "DOT_SECONDS", 0.1)
    generator, networks = random.Random(1), 0
    for _ in range(60):
        try:
            load(read_content(damaged(text, generator)), orient=True)
        except NeccError:
            continue
        networks += 1
    assert networks > 0


@pytest.mark.parametrize("write", WRITERS)
def test_ten_times_the_channels_take_about_ten_times_as_long(write):
    def seconds(count):
        text, start = write(count), time.process_time()
        assert read_content(text).link_count == count
        return time.process_time() - start

    small = min(seconds(100) for _ in range(3))
    assert any(seconds(1_000) < 25 * small for _ in range(3))
