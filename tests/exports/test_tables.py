import csv
import io
import random

import pytest

from necc.exports.registry import table_file
from necc.network.parts import UNPRINTABLE
from necc.render.latex import latex
from necc.scenes.panel import Button, Entry, Table
from necc.scenes.text import name, name_set, primed, say, styled
from tests.exports.samples import AWKWARD
from tests.exports.tex import compiled, needs_tex

MATRIX = Table(
    "Kernels",
    ["", name("e7"), name("to sink")],
    [
        [primed("d1"), say("$α^{}$", 2), "0"],
        [Button(say("$f̃_{}$", name("e1")), ("pick",)), Entry("k", ("set",), "3"), "1"],
    ],
    matrix=True,
    rule_after=0,
)


def read_csv(table):
    return list(csv.reader(io.StringIO(table_file(table, ".csv").decode("utf-8-sig"))))


def test_csv_holds_labels_and_values():
    assert read_csv(MATRIX) == [["", "e7", "to sink"], ["d′1", "α^2", "0"], ["f̃_e1", "3", "1"]]


def test_csv_keeps_names_and_runs_no_formula():
    formulas = ["=1+1", "+A1", "-1+2", "@SUM(A1)", " =1"]
    harmless = [word for word in AWKWARD if word != "=1+1"] + ["a,b", "-1"]
    table = Table("Names", [], [[name(word)] for word in formulas + harmless])
    assert read_csv(table) == [[f"'{word}"] for word in formulas] + [[word] for word in harmless]


def test_a_matrix_is_an_array():
    assert r"""$\begin{array}{c|cc}
   & e_{7} & \text{\textrm{to sink}} \\ \hline
  d'_{1} & \alpha^{2} & 0 \\ \hline
  \tilde{f}_{e_{1}} & 3 & 1 \\
\end{array}$""" in table_file(MATRIX, ".tex").decode()


@pytest.mark.parametrize(
    ("text", "source"),
    [
        (say("$δ = C − ω$"), r"$\delta = C - \omega$"),
        (say("So $d_min$ = {}, at last.", 3), r"So $d_{\mathrm{min}} = 3$, at last."),
        (say("$ρ$ = {} fails", name_set(["e1", "e2"])), r"$\rho = \{e_{1}, e_{2}\}$ fails"),
        (say("$Φ ∩ Δ(ρ)$"), r"$\Phi \cap \Delta(\rho)$"),
        (say("{}, {} and {}", *map(name, "abc")), "$a, b$ and $c$"),
        (name("a_b--c"), r"\textrm{a\_b-{}-c}"),
        (name("ộế"), r"\textrm{\d{\^{o}}\neccabsent{ế}{1E}{BF}}"),
        (name("Łódź"), r"\textrm{\L{}\'{o}d\'{z}}"),
        (styled("✓ MDS", "good"), r"\textcolor{necc-good}{\ensuremath{\checkmark} MDS}"),
    ],
)
def test_mathematics_is_set_as_mathematics(text, source):
    assert latex(text) == source


@needs_tex
def test_a_table_shows_awkward_names_as_typed(tmp_path):
    names = [*filter(str.isascii, AWKWARD), "[x]", "*", "a--b", "<<", "1-1", "|", "a''"]
    table = Table("Names", ["node", ""], [[name(word), "1"] for word in names])
    (page,) = compiled(table_file(table, ".tex"), tmp_path)
    assert page.replace(" ", "").split() == ["node", *(w.replace(" ", "") + "1" for w in names)]


@needs_tex
@pytest.mark.parametrize("matrix", [False, True])
def test_any_name_compiles_anywhere_in_a_formula(tmp_path, matrix):
    generator = random.Random(matrix)
    letters = [c for c in map(chr, range(0x500)) if not UNPRINTABLE.match(c)]
    letters += "′ᶜ₁ᵢ→−∅…✓‘’“”„‹›–—€•ếṩ\u200b\u2003\ufeff東😀"
    words = ["".join(letters[start : start + 12]) for start in range(0, len(letters), 12)]
    words += [
        "".join(generator.choices("′ᶜ ,{}|=1e$\\'[*α\u0303", k=generator.randint(1, 4)))
        for _ in range(250)
    ]
    rows = [
        [name(w), say("$f̃_{}^{}$", primed(w), name(w)), say("$x^2${}{} {}", primed(w), w, name(w))]
        for w in words
    ]
    assert len(compiled(table_file(Table("Names", [], rows, matrix), ".tex"), tmp_path)) == 1
