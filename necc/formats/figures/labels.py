"""The labels of figures, in TeX or HTML, as plain text that can name a node."""

import logging
import re
from functools import cache
from typing import Any

from necc.core import limits
from necc.formats.content import unescaped

_FONT = re.compile(
    r"\\(?:(?:text)?color|hspace|vspace|[hv]?phantom|parbox|scalebox|rotatebox|raisebox)"
    r"\*?\s*+\{[^{}]*+\}"
    r"|\\(?:math|text)(?:bf|it|rm|sf|tt|sc|cal|scr|frak|normal)?(?![A-Za-z])"
    r"|\\(?:mbox|bm|boldsymbol|ensuremath|operatorname|shortstack)(?![A-Za-z])"
)
_DECLARATION = re.compile(
    r"tiny|(?:script|footnote|normal)size|small|[lL]arge|LARGE|[hH]uge|\w\w(?:series|family|shape)"
    r"|bf|it|rm|sf|tt|sc|sl|em|cal|(?:un)?boldmath|\w+style|(?:math)?strut|centering|ragged\w+"
    r"|left|right|[bB]igg?[lr]?|(?:no)?limits|relax|protect|normalfont|selectfont|xspace|newline|par"
)
# A command, unless it has an argument that is more than a number: \vect{x} only styles its x.
_COMMAND = re.compile(r"\\([A-Za-z]++)(?!\s*+(?:\[|\{(?![0-9]*+\})))")
_MATHEMATICS = re.compile(r"\$\$(.+?)\$\$|\\\((.+?)\\\)")


def tex_label(label: str) -> str:
    r"""A label as a name that is easy to type. A macro that is not defined keeps its name.

    >>> tex_label(r"$t_{1}$"), tex_label(r"\small $\mathbf{x}\oplus\alpha'$"), tex_label(r"$\bv_1$")
    ('t1', "x⊕α'", 'bv1')
    """
    text = _COMMAND.sub(lambda m: f"{{{m[1]}}}" if _is_undefined(m[1]) else m[0], _bare(label))
    text = re.sub(r"(?<!\\)_", "{}", text)
    if "\\" in text:
        try:
            text = _converter().latex_to_text(text)
        except Exception:  # pylatexenc has no error of its own for a command that lacks arguments
            text = re.sub(r"[\\${}]", "", text)
    else:
        text = re.sub(r"[${}]", "", text).replace("~", " ")
    return " ".join(text.replace("^'", "'").split())


def undefined_macros(label: str) -> list[str]:
    """The macros whose names `tex_label` puts in their place."""
    return [match[0] for match in _COMMAND.finditer(_bare(label)) if _is_undefined(match[1])]


def html_label(label: str) -> str:
    """The text that a label in HTML shows."""
    text = re.sub(r"(?i)<(?:br|/?div|/?p|/td|/li|hr)\b[^<>]*+>", " ", label)
    text = re.sub(r"</?[A-Za-z][^<>]*+>", "", text)
    return " ".join(unescaped(text[: 10 * limits.NAME_LENGTH]).split())


def with_plain_mathematics(label: str) -> str:
    r"""With the formulas between $$ and $$, or \( and \), as plain text."""
    return _MATHEMATICS.sub(lambda m: tex_label(m[1] or m[2]), label[: 10 * limits.NAME_LENGTH])


def _bare(label: str) -> str:
    """A TeX label without its font commands and line breaks."""
    return _FONT.sub("", label[: 5 * limits.NAME_LENGTH]).replace("\\\\", " ")


def _is_undefined(name: str) -> bool:
    """Whether a TeX macro is none that necc knows."""
    return not (_DECLARATION.fullmatch(name) or _converter().latex_context.get_macro_spec(name))


@cache
def _converter() -> Any:
    """A pylatexenc converter from LaTeX to plain text, with its warnings silenced."""
    from pylatexenc.latex2text import LatexNodes2Text

    # Otherwise it prints a warning for each label that it finds odd.
    logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
    return LatexNodes2Text()
