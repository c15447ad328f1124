"""Mathematics in what a user types on a slide."""

import random

import pytest

from necc.render.html_text import text_html
from necc.render.latex import latex
from necc.scenes.text import plain, runs
from necc.scenes.typed_text import typeset


@pytest.mark.parametrize(
    ("typed", "source"),
    [
        ("$C_t$", "$C_{t}$"),
        ("t_1, $t_{12}$ and t₁", "$t_{1}, t_{12}$ and $t_{1}$"),
        (r"so \delta_t = C_t - \omega.", r"so $\delta_{t} = C_{t} - \omega$."),
        (r"$d_{\min}\le\delta+1$", r"$d_{\mathrm{min}} \leq \delta + 1$"),
        (r"$\tilde f_e \in \Phi$", r"$\tilde{f}_{e} \in \Phi$"),
        (r"$q^{\omega-1}$", r"$q^{\omega{-}1}$"),
        (r"$\frac{d-1}{2}$", "$(d - 1)/2$"),
        (r"$\operatorname{rank}(\rho)$", r"$\mathrm{rank}(\rho)$"),
        (r"$\{e_1,e_2\}$", r"$\{e_{1}, e_{2}\}$"),
    ],
)
def test_formulas_are_set_as_tex_would(typed, source):
    assert latex(typeset(typed)) == source


@pytest.mark.parametrize(
    "typed", ["$5 or $6", "from 5$ to 6$", "snake_case and a_long_name", r"C:\input\new", "100% $"]
)
def test_other_words_stay_as_they_are(typed):
    assert typeset(typed) == typed


def test_a_relation_keeps_its_subscript_beside_it():
    assert plain(typeset(r"$a \prec_1 b$")).split() == ["a", "≺₁", "b"]


def test_a_name_points_at_the_picture():
    pointed = {target for run in runs(typeset("$t_1$, $Z_4$, e_7")) for target in run.targets}
    assert pointed == {"nt1", "ce4", "ne7"}


def test_commands_and_tags_are_never_passed_on():
    text = typeset(r"$\input{x} \text{<img src=x>} <b>$")
    assert "\\input" in plain(text) and "\\input" not in latex(text)
    assert "<img" not in text_html(text) and "<b>" not in text_html(text)


def test_any_formula_can_be_shown():
    generator = random.Random(1)
    pieces = [*"{}{}^_'x1 \\&", r"\frac", r"\tilde", r"\mathbb", r"\text{", r"\begin", "t_1"]
    formulas = ["".join(generator.choices(pieces, k=12)) for _ in range(500)]
    for formula in [*formulas, "{" * 900, "x^{" * 600, r"\frac" * 300]:
        text = typeset(f"$a{formula}b$")
        assert "\ufdd0" not in plain(text) + text_html(text) + latex(text)
