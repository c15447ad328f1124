"""Sentences and tables as LaTeX, with their mathematics in math mode, and a page to hold them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from necc.render import theme
from necc.render.latex_letters import MATH_SYMBOLS, escaped, macros_for
from necc.scenes.panel import Table, cell_text
from necc.scenes.text import TILDE, Text, TextRun, runs

_OPERATORS = "=+−<>≥≤≠∪∩⊆∈≺→×·≈≡⊂⊇∉⇒⇔↦±⊕∖"
_SIGNS = f"[0-9 (){{}},|/∅…{_OPERATORS}]"
_FORMULA = re.compile(f"(?:{_SIGNS}|[′ᶜ])*")
# What a sentence's own signs add to the formula before them, and to the one after them.
_CLOSING = re.compile(f"(?:{_SIGNS}*[0-9)}}∅{_OPERATORS}](?!\\w|[.,][0-9]))?")
_OPENING = re.compile(r"(?<![\w.,)])[0-9({]*\Z")
_IN_MATH = MATH_SYMBOLS | {"{": r"\{", "}": r"\}", "…": r"\dots", "ᶜ": "^c"}
_COLOUR = re.compile(r"necc-([a-z-]+)")


@lru_cache(maxsize=8192)
def latex(text: Text, coloured: bool = True, most_letters: int | None = None) -> str:
    """The text for LaTeX's text mode. Names longer than `most_letters` are cut short."""
    styled: list[TextRun] = []
    for run in runs(text.replace("\xa0", " ")):
        if most_letters and run.math and len(run.text) > most_letters:
            run = run._replace(text=run.text[: most_letters - 1] + "…")
        styled.append(run._replace(style=styled[-1].style) if run.level and styled else run)
    parts = []
    for (style, bold, small), group in groupby(styled, lambda run: _look(run, coloured)):
        pieces = list(group)
        source = _sentence(pieces)
        if bold:
            # Times has no bold mathematics, so a bare number is set as text.
            is_number = len(pieces) == 1 and pieces[0].text.isdecimal() and not pieces[0].level
            source = f"\\textbf{{{escaped(pieces[0].text) if is_number else source}}}"
        if small:
            source = f"{{\\scriptsize {source}}}"
        parts.append(in_colour(source, style) if style in theme.palette() else source)
    return "".join(parts)


def _look(run: TextRun, coloured: bool) -> tuple[str, bool, bool]:
    """A run's colour and whether it is bold and small, or the defaults if not `coloured`."""
    return (run.style, run.bold, run.small) if coloured else ("", False, False)


def in_colour(source: str, colour: str) -> str:
    """LaTeX source wrapped in one of necc's named colours."""
    return f"\\textcolor{{necc-{colour}}}{{{source}}}"


def colours_for(source: str, dark: bool) -> list[str]:
    """The definitions of the theme's colours that `source` names."""
    used = set(_COLOUR.findall(source))
    return [
        f"\\definecolor{{necc-{name}}}{{HTML}}{{{value[1:].upper()}}}"
        for name, value in theme.palette(dark).items()
        if name in used
    ]


def table_latex(table: Table) -> str:
    """For a paper: a matrix as an array and any other table as a tabular, with no colour."""
    rows = [[latex(cell_text(cell), False) for cell in row] for row in (table.columns, *table.rows)]
    if not table.matrix:
        return ruled(table, "tabular", rows)
    return f"${ruled(table, 'array', [list(map(_as_math, row)) for row in rows])}$"


def ruled(table: Table, environment: str, rows: Sequence[Sequence[str]]) -> str:
    """The table's heading and rows, already in LaTeX, with its rules between them."""
    head, *body = (" & ".join(row) + r" \\" for row in rows)
    if table.rule_after is not None and table.rule_after < len(body) - 1:
        body[table.rule_after] += r" \hline"
    others = ("l" if column in table.left else "c" for column in range(1, max(map(len, rows))))
    layout = ("c|" if table.matrix else "l") + "".join(others)
    lines = [head + r" \hline", *body] if table.columns else body
    opening = f"\\begin{{{environment}}}{{{layout}}}"
    return "\n  ".join([opening, *lines]) + f"\n\\end{{{environment}}}"


def cropped_document(content: str, packages: str, paper: str = "") -> str:
    """A document whose one page is just as large as `content`, which is marked for pasting."""
    macros = macros_for(content)
    if macros and "tikz" not in packages:
        packages += ",graphicx"
    lines = [
        "% Written by necc. It compiles with pdflatex. To use it in another document, copy the two",
        "% \\usepackage lines below and the part between the two rows of dashes.",
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        f"\\usepackage{{{packages}}}",
        "",
        r"\usepackage{mathptmx} % Times",
        r"\begin{document}",
        *([f"\\pagecolor[HTML]{{{paper[1:].upper()}}}"] if paper else []),
        r"\newsavebox\content",
        r"\begin{lrbox}{\content}",
        "% " + "-" * 60,
        *(macro + "%" for macro in macros),
        content,
        "% " + "-" * 60,
        r"\end{lrbox}",
        r"\pdfpagewidth=\dimexpr\wd\content+4pt\relax",
        r"\pdfpageheight=\dimexpr\ht\content+\dp\content+4pt\relax",
        r"\hoffset=\dimexpr2pt-1in\relax \voffset=\hoffset",
        r"\shipout\box\content",
        r"\end{document}",
    ]
    return "\n".join(lines) + "\n"


def _as_math(source: str) -> str:
    """LaTeX written for text mode, converted for use inside math mode."""
    if re.fullmatch(r"\$[^$]*\$", source):
        return source[1:-1]
    return source and f"\\text{{{source}}}"


def _sentence(pieces: list[TextRun]) -> str:
    """Text runs as LaTeX, with the formulas among them in math mode."""
    parts = []
    for is_formula, group in groupby(_divided(pieces), _is_formula):
        if is_formula:
            parts.append(_formula(list(group)))
        else:
            parts += (_name(run) if run.math else _prose(run.text) for run in group)
    return "".join(parts)


def _divided(pieces: list[TextRun]) -> Iterator[TextRun]:
    """The runs, with the numbers and signs that touch a formula made part of it."""
    for index, run in enumerate(pieces):
        if run.math or _FORMULA.fullmatch(run.text):
            yield run._replace(math=True)
            continue
        closing = index and pieces[index - 1].math and _CLOSING.match(run.text)
        start = closing.end() if closing else 0
        follows = any(after.math and not after.level for after in pieces[index + 1 : index + 2])
        opening = follows and _OPENING.search(run.text, start)
        stop = opening.start() if opening else len(run.text)
        parts = (
            TextRun(run.text[:start], True),
            TextRun(run.text[start:stop]),
            TextRun(run.text[stop:], True),
        )
        yield from (part for part in parts if part.text)


def _is_formula(run: TextRun) -> bool:
    """Whether a run belongs in math mode. Other runs marked as mathematics are names."""
    return run.math and bool(run.level or _symbol(run) or _FORMULA.fullmatch(run.text))


def _prose(words: str) -> str:
    """Ordinary words escaped for LaTeX, with a typographic apostrophe in possessives."""
    return re.sub(r"(?<=\w)\\textquotesingle\{\}(?=s\b)", "'", escaped(words))


def _name(run: TextRun) -> str:
    """A name as upright LaTeX text."""
    return f"\\textrm{{{escaped(run.text)}}}"


def _formula(pieces: list[TextRun]) -> str:
    """Text runs as one inline formula, between dollar signs."""
    inside = _math(pieces, 0)
    # Spaces at the edges, and a comma before one, belong to the sentence.
    before = " " if pieces[0].text[0] == " " and not pieces[0].level else ""
    after = re.search(r"(?:,? +)?\Z", "" if pieces[-1].level else pieces[-1].text)
    tail = after[0] if after else ""
    inside = inside.removeprefix("\\ ").removesuffix("\\ ").strip()
    inside = inside.removesuffix(",") if "," in tail else inside
    if before and inside.startswith("+"):  # a sum that goes on in another colour
        before, inside = "", "{}" + inside
    return f"{before}${inside}${tail}" if inside else tail


def _math(pieces: Iterable[TextRun], depth: int) -> str:
    """Text runs as math-mode LaTeX, with nested subscripts and superscripts."""
    source, taken = "", ""
    for level, group in groupby(pieces, lambda run: max(-depth - 1, min(run.level, depth + 1))):
        if abs(level) <= depth:
            line = _line(group)
            source += "{}" + line if taken and line.startswith(("'", "^")) else line
            taken = "^" if source.endswith(("'", "^c")) else ""
        else:
            shift = "^" if level > 0 else "_"
            # TeX refuses a second script of the same sort on one symbol.
            source += ("{}" if shift in taken else "") + f"{shift}{{{_math(group, depth + 1)}}}"
            taken += shift
    return source


def _line(pieces: Iterable[TextRun]) -> str:
    """Text runs on one baseline as math-mode LaTeX."""
    parts = []
    for signs, group in groupby(pieces, lambda run: bool(_FORMULA.fullmatch(run.text))):
        if signs:
            parts.append(_signs("".join(run.text for run in group)))
        else:
            parts += (_symbol(run) or _name(run) for run in group)
    return _joined(parts)


def _signs(signs: str) -> str:
    """Digits and signs in math mode. Operators are spaced only where typed with spaces."""
    parts = []
    for token in re.findall(f" *[{_OPERATORS}/|] *|, +| +|.", signs):
        sign = _IN_MATH.get(token.strip(), token.strip())
        if not sign:
            parts.append("\\ ")
        elif token == " | ":
            parts.append(r" \mid ")
        elif " " in token:
            parts.append(", " if sign == "," else f" {sign} ")
        else:
            parts.append(f"{{{sign}}}" if token in _OPERATORS + "," else sign)
    # A prime is a superscript, which whatever stands before it may have already.
    return re.sub(r"(?<=')\^c|(?<=\^c)(?:'|\^c)", r"{}\g<0>", _joined(parts))


def _symbol(run: TextRun) -> str | None:
    """A letter such as f̃ or ω, or one of the paper's words, such as CUT."""
    letters = run.text.removesuffix(TILDE)
    if run.italic or (run.symbol and letters in ("Φ", "Δ")):
        letter = MATH_SYMBOLS.get(letters, letters)
        return f"\\tilde{{{letter}}}" if TILDE in run.text else letter
    if run.symbol not in ("", "′") and run.text.isascii() and run.text.isalpha():
        return f"\\mathrm{{{run.text}}}"
    return None


def _joined(parts: Iterable[str]) -> str:
    """Join pieces of LaTeX, with a space wherever a command would run into a letter."""
    source = ""
    for part in parts:
        runs_on = part[:1].isalpha() and re.search(r"\\[A-Za-z]+\Z", source)
        source += f" {part}" if runs_on else part
    return source
