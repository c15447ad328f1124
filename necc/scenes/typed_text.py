r"""What a user typed on a slide, with its TeX mathematics, as a `Text`.

The TeX is read here and is never passed on, so an unknown command is shown as it was typed.
"""

import re
from collections import deque
from functools import lru_cache

from necc.scenes.text import TILDE, Text, as_math, formula, name, runs, styled, unbroken


def _table(signs: str, commands: str) -> dict[str, str]:
    """A dictionary from each LaTeX command to the character that it stands for."""
    return {f"\\{command}": sign for sign, command in zip(signs, commands.split(), strict=True)}


SYMBOLS = {
    **_table(
        "αβγδεζηθικλμνξπρςστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
        "varsigma sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma "
        "Upsilon Phi Psi Omega",
    ),
    **_table(
        "→←↔↑↓⇒⇐⇔↦∪∩≥≤≠≈≡∼⊆⊂⊇⊃∈∉≺⪯×·±⊕⊗∘∖∧∨¬∅∞⟨⟩⌊⌋⌈⌉∑∏∀∃⊥⊤ℓ⋯",
        "to leftarrow leftrightarrow uparrow downarrow Rightarrow Leftarrow Leftrightarrow mapsto "
        "cup cap geq leq neq approx equiv sim subseteq subset supseteq supset in notin prec preceq "
        "times cdot pm oplus otimes circ setminus wedge vee neg emptyset infty langle rangle "
        "lfloor rfloor lceil rceil sum prod forall exists perp top ell cdots",
    ),
}
"""The sign for each of TeX's commands. No two have the same sign."""
BLACKBOARD = dict(zip("FNZQRC", "𝔽ℕℤℚℝℂ", strict=True))

_SIGNS = {
    **SYMBOLS,
    **_table(
        "εφ≥≤≥≤≠<>→←⇒⇔∅……′∧∨|||∥{}%&#_$",
        "epsilon phi ge le geqslant leqslant ne lt gt rightarrow gets implies iff varnothing "
        "dots ldots prime land lor vert lvert rvert | { } % & # _ $",
    ),
    "-": "−",
    "'": "′",
    "\\mid": "\xa0| ",
    "\\\\": "; ",
    "\\bmod": "\xa0mod\xa0",
    "\\mod": "\xa0mod\xa0",
    **dict.fromkeys(["\\,", "\\;", "\\:", "\\ ", "~", "&"], "\xa0"),
    **dict.fromkeys(["\\quad", "\\qquad"], "\u2003"),
    **dict.fromkeys(["\\left", "\\right", "\\big", "\\Big", "\\!", "\\displaystyle"], ""),
}
_RELATIONS = set("=<>≥≤≠≈≡∼⊆⊂⊇⊃∈∉≺⪯→←↔⇒⇐⇔↦")
_OPERATORS = set("+−±×·⊕⊗∘∖∪∩∧∨")
_WORDS = "dim|rank|min|max|log|det|deg|ker|gcd|span|GF|CUT|In|Out"  # upright, also without a \
_UPRIGHT = {"\\text", "\\textrm", "\\mathrm", "\\operatorname", "\\mbox"}
_ACCENTS = {"\\tilde": TILDE, "\\widetilde": TILDE, "\\hat": "\u0302", "\\bar": "\u0304"}
_LONGEST_UNBROKEN = 24  # characters of a formula that stays on one line
_DEEPEST = 12  # groups within groups

_TOKEN = re.compile(
    rf"(?:\\text|\\textrm|\\mathrm|\\operatorname|\\mbox)\s*\{{[^{{}}]*\}}"
    r"|d_(?:\\?min|\{\\?min\}|\{\\(?:mathrm|text)\{min\}\})"
    r"|[a-z]_(?:[0-9]+|\{[0-9]+\})"
    rf"|\\[A-Za-z]+|\\.|(?:{_WORDS})(?![a-z])|[0-9]+(?:\.[0-9]+)?|[A-Za-z]{TILDE}|\S"
)
_FUNCTION = re.compile(rf"\\?(?:{_WORDS})|\\operatorname.*")
_NO_SPACE_BEFORE = ("(", "_", "^", "}", "\\{", "\\left")
_NAME = re.compile(r"([a-z])_\{?([0-9]+)\}?")
_SUBSCRIPT = r"_(?:\{[^{}]*\}|[0-9]+|min|[A-Za-z])(?!\w)"
_COMMAND = "|".join(re.escape(command) for command in _SIGNS if command[1:].isalpha())
_BARE = rf"(?:(?:{_COMMAND})(?![A-Za-z])(?:{_SUBSCRIPT})?|[A-Za-zα-ω]{_SUBSCRIPT})"
# As in Markdown, a formula neither begins nor ends with a space, so "$5 or $6" is no formula.
# A subscript or a known command needs no dollar signs.
_MATHEMATICS = re.compile(
    r"\\\$|\$\$(?P<display>[^$]+)\$\$|\$(?P<inline>[^\s$](?:[^$]*[^\s$])?)\$(?![0-9])"
    rf"|(?<![\w\\])(?P<bare>{_BARE}(?: [-+=] {_BARE})*)"
    r"|\b(?P<name>[A-Za-z][₀-₉]+)"
)
_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


@lru_cache(maxsize=4096)
def typeset(typed: str) -> Text:
    r"""One line, in which $…$ is mathematics and t₁ or t_1 is set as it is on the picture.

    >>> from necc.scenes.text import plain
    >>> plain(typeset(r"For $5, $t_1$ has $\delta=C-\omega$."))
    'For $5, t₁ has δ = C − ω.'
    """
    return _MATHEMATICS.sub(_mathematics, typed)


def _mathematics(match: re.Match[str]) -> Text:
    """Typeset one matched formula. One that is nested too deeply stays as it was typed."""
    if not match.lastgroup:
        return "$"
    source = match[match.lastgroup]
    if match.lastgroup == "name":
        source = f"{source[0]}_{source[1:].translate(_DIGITS)}"
    try:
        text = _sequence(deque(_TOKEN.findall(source)), 0, spaced=True)
    except RecursionError:
        return match[0]
    return unbroken(text) if sum(len(run.text) for run in runs(text)) <= _LONGEST_UNBROKEN else text


def _sequence(tokens: deque[str], depth: int, spaced: bool) -> Text:
    """The tokens up to the brace that closes this group. Scripts are not `spaced`."""
    text, follows_operand = "", False
    while tokens and not (depth and tokens[0] == "}"):
        sign = _SIGNS.get(tokens[0], tokens[0])
        atom = _atom(tokens, depth, spaced)
        is_applied = _FUNCTION.fullmatch(sign) and tokens and tokens[0] not in _NO_SPACE_BEFORE
        if spaced and (sign in _RELATIONS or (sign in _OPERATORS and follows_operand)):
            while tokens and tokens[0] in ("_", "^"):  # its scripts come before the space
                atom += _atom(tokens, depth, spaced)
            atom = f"\xa0{atom} " if text and tokens else atom  # a line may break after it
        elif is_applied or (spaced and sign in (",", ";", ":")):
            atom += "\xa0"
        text += atom
        follows_operand = not (sign in _RELATIONS | _OPERATORS or sign in ("(", "[", ",", "{"))
    if tokens:
        tokens.popleft()
    return text


def _atom(tokens: deque[str], depth: int, spaced: bool) -> Text:
    """The next symbol, group, script or command with its arguments."""
    if depth > _DEEPEST:
        raise RecursionError
    if not tokens:
        return ""
    token = tokens.popleft()

    def argument() -> Text:
        """Consume and typeset the next argument of a command."""
        return _atom(tokens, depth + 1, spaced)

    match token:
        case "{":
            return _sequence(tokens, depth + 1, spaced)
        case "_" | "^":
            return styled(_atom(tokens, depth + 1, spaced=False), token)
        case "\\frac" | "\\tfrac" | "\\dfrac":
            return _factor(argument()) + formula("/") + _factor(argument())
        case "\\binom":
            return as_math(f"({argument()}\xa0choose\xa0{argument()})")
        case "\\pmod":
            return as_math(f"\xa0(mod\xa0{argument()})")
        case "\\sqrt":
            return formula("√") + _factor(argument())
        case "\\begin" | "\\end":  # a matrix is written row by row on one line
            argument()
            return formula("(" if token == "\\begin" else ")")
        case "\\mathbf" | "\\boldsymbol" | "\\vec":
            return styled(argument(), "strong")
        case "\\mathcal" | "\\mathit":
            return argument()
        case "\\mathbb":
            letter = _letters(tokens)
            return as_math(BLACKBOARD.get(letter, letter))
        case _ if token in _ACCENTS:
            letter = _letters(tokens) + _ACCENTS[token]
            return formula(letter) if re.fullmatch(f"[A-Za-z]{TILDE}", letter) else as_math(letter)
    return _symbol(token)


def _symbol(token: str) -> Text:
    """Typeset one token of a typed formula: a name, a LaTeX command, a letter or a sign."""
    if token.startswith("d_") and "min" in token:
        return formula("d_min")
    if named := _NAME.fullmatch(token):
        return name(named[1] + named[2])
    command, _, words = token.partition("{")
    if command.strip() in _UPRIGHT and words:
        return formula(words[:-1]) if re.fullmatch(_WORDS, words[:-1]) else as_math(words[:-1])
    sign = _SIGNS.get(token, token)
    if re.fullmatch(rf"\\?(?:{_WORDS})|[A-Za-zα-ωΦΔ]{TILDE}?", sign):
        return formula(sign.removeprefix("\\"))
    return as_math(sign) if sign.strip() else sign


def _letters(tokens: deque[str]) -> str:
    """An argument that is no formula, such as the F of \\mathbb{F}."""
    taken = [tokens.popleft()] if tokens else []
    if named := _NAME.fullmatch("".join(taken)):  # the accent of \tilde f_1 is on the f alone
        taken = [named[1]]
        tokens.extendleft([named[2], "_"])
    while taken[:1] == ["{"] and tokens and taken[-1] != "}":
        taken.append(tokens.popleft())
    return "".join(_SIGNS.get(token, token) for token in taken if token not in ("{", "}"))


def _factor(text: Text) -> Text:
    """A numerator or a denominator, in brackets if it is more than one symbol with its scripts."""
    on_the_line = [run for run in runs(text) if not run.level]
    return text if len(on_the_line) < 2 else formula("(") + text + formula(")")
