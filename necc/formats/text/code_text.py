"""A code as text: global kernels by channel, or the generator matrix of a block code.

The matrix may stand as papers, LaTeX, numpy, galois, MATLAB, GAP or Sage print it.
"""

import re
from typing import Any

from necc.algebra.expressions import parse_order, split_elements
from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code
from necc.core.checks import instance
from necc.errors import InputError, LimitError
from necc.network.graph import Network

_LONGEST = 1_000_000  # characters
_ORDER = r"[0-9]{1,12}(?:(?:\^|\*\*)[0-9]{1,2})?"
_FIELD = re.compile(
    rf"(?:\b(?:field|order) ?[:=] ?)?\bGF\(({_ORDER})\)(?: array\.)?"
    rf"|\b(?:field|order) ?[:=] ?({_ORDER})",
    re.I,
)
_POLYNOMIAL = re.compile(
    r"""(?:primitive |irreducible_)?poly(?:nomial)? ?[:=] ?['"]?([^'"()\n]*)['"]?"""
    r"(?:\(\d+ decimal\))?",
    re.I,
)
_MATLAB_CALL = re.compile(r"\bgf\((\[[^\[\]]*\]) ?, ?([0-9]{1,2})(?: ?, ?([0-9]{1,6}))? ?\)")
_GAP_ROOT = re.compile(rf"\bZ\(({_ORDER})\)")
_NOISE = re.compile(
    r"(?:#|%|//).*|dtype ?= ?[\w.]+|Array elements =|\\(?:end|begin)\{\w+\}(?:\{[clr| ]+\})?"
    r"|\\(?:left|right|hline)|\\[\[\]]|\$|^ ?\[[-+]{3,}\]|\b(?:\w+\.)?(?:array|[Mm]atrix|GF|gf)\(",
    re.M,
)
_KEY = re.compile(
    r"""(?:^|(?<=[,;{])) ?['"]?([^\s'",;:={}\[\]][^\n'",;:=\[\]]{0,200})['"]? ?[:=]""", re.M
)
# For the degrees at which MATLAB's default polynomial is not Conway's.
_MATLAB_DEFAULTS = {6: 67, 7: 137, 10: 1033, 12: 4179, 14: 17475, 15: 32771, 16: 69643}
_MATLAB_COLUMNS = re.compile(r"^ ?Columns? \d+(?: (?:through|and) \d+)?:? ?$", re.M)


def read_code_text(
    text: str,
    field: Any = None,
    network: Network | None = None,
    notices: list[str] | None = None,
    fallback: Field | None = None,
) -> Code:
    """The code in some text. Kernels need their `network`.

    The field is the one that is given or that the text names, and otherwise `fallback`. What had
    to be chosen is added to `notices`, or else becomes a warning.

    >>> read_code_text("G = [1 0 1; 0 1 -1]", 3).message
    {'e1': [1, 0], 'e2': [0, 1], 'e3': [1, 2]}
    """
    if len(text) > _LONGEST:
        raise LimitError(f"A code's text may have at most {_LONGEST:,} characters.")
    text = "\n".join(filter(None, (" ".join(line.split()) for line in text.splitlines())))
    text = _MATLAB_CALL.sub(_spelled_out, text)
    chosen = _field_of(text, field, fallback)
    if root := re.search(rf"^z = (Z\({_ORDER}\))$", text, re.M):  # GAP's Display names it so
        text = re.sub(r"\bz\b", root[1], text.replace(root[0], ""))
    text = _NOISE.sub(" ", _FIELD.sub("", _POLYNOMIAL.sub("", text)))
    text = re.sub(" +", " ", text)
    network = None if network is None else instance(network, Network, "network")
    ids = network.channel_index if network else {}
    text = re.sub(r"\A\s*\w+ ?= ?(?=\{)", "", text)  # the name of a dictionary
    before, *entries = _KEY.split(text)
    names = [_channel_named(name.strip(), ids) for name in entries[::2]]
    if len(names) < 2 and not any(name in ids for name in names):
        return Code.from_generator(_matrix(entries[-1] if names else text, chosen), chosen)
    if network is None:
        raise InputError("These are kernels by channel, so they need the network that they are on.")
    if words := _elements(before):
        raise InputError(f"“{words[0]:.40}” stands before the first channel's name.")
    kernels: dict[str, list[str]] = {}
    for name, vector in zip(names, entries[1::2], strict=True):
        if name in kernels:
            raise InputError(f"The kernel of {name} is given twice.")
        kernels[name] = _elements(re.sub(r"(?<=[\])])(?:\^\{?(?:T|\\top)\}?|ᵀ)", "", vector))
    return Code.from_kernels(network, chosen, kernels, notices)


def _spelled_out(call: re.Match[str]) -> str:
    """Rewrite MATLAB's gf(matrix, m, polynomial) as the matrix and lines that give the field."""
    matrix, degree, polynomial = call.groups()
    polynomial = polynomial or _MATLAB_DEFAULTS.get(int(degree))
    return f"{matrix}\nfield: 2^{degree}\n" + (f"polynomial: {polynomial}\n" if polynomial else "")


def names_a_field(text: str) -> bool:
    """Whether the text says which field it is over, as no network does."""
    return bool(_FIELD.search(text) or _GAP_ROOT.search(text) or _MATLAB_CALL.search(text))


def _field_of(text: str, given: Any, fallback: Field | None) -> Field:
    """The field that is given or that the text names, or else `fallback`. Raises on conflict."""
    named, polynomial = _FIELD.search(text), _POLYNOMIAL.search(text)
    field = None if given is None else finite_field(given)
    if named:
        order = parse_order(named[1] or named[2])
        if field and field.order != order:
            raise InputError(f"The text is over GF({order}), but the field given is {field}.")
        field = field or (fallback if fallback and fallback.order == order else finite_field(order))
    elif field is None and (roots := set(_GAP_ROOT.findall(text))):
        field = finite_field(max(map(parse_order, roots)))
    field = field or fallback
    if field is None:
        raise InputError("The text names no field. Add a line such as “field: 8”, or give one.")
    stated = finite_field(field.order, polynomial[1].strip()) if polynomial else field
    if stated == field:
        return field
    if given is not None and not isinstance(given, int | str):
        raise InputError(
            f"The text is over {stated.full_name}, but the field given is {field.full_name}."
        )
    return stated


def _channel_named(name: str, ids: dict[str, int]) -> str:
    """The id in “e1”, or in “f_e1” or “f_{e_1}” as papers write it."""
    plain = re.sub(r"^f|[_{}()]", "", name)
    return plain if name not in ids and plain in ids else name


def _elements(text: str) -> list[str]:
    """The field elements in a row of text. A dot is 0, as GAP prints it."""
    words = split_elements(re.sub("['\"]", " ", text))
    return ["0" if word == "." else word for word in words]  # GAP displays 0 as a dot


def _matrix(text: str, field: Field) -> list[list[str]]:
    """The entries of the generator matrix in the text, row by row and still as text."""
    # MATLAB prints a wide matrix in blocks of columns.
    blocks = [rows for block in _MATLAB_COLUMNS.split(text) if (rows := _rows(block))]
    if not blocks:
        raise InputError("The text holds neither a generator matrix nor kernels.")
    if len({len(block) for block in blocks}) > 1:
        raise InputError("The blocks of columns have different numbers of rows.")
    rows = [[word for part in parts for word in part] for parts in zip(*blocks, strict=True)]
    # Papers print the rows of a matrix over a small field without spaces.
    if field.order <= 10 and all(len(row) == 1 and row[0].isdigit() for row in rows):
        return [list(row[0]) for row in rows]
    return rows


def _rows(text: str) -> list[list[str]]:
    """The matrix's rows of entries: one for each pair of brackets, or else for each line."""
    bracketed = re.findall(r"\[([^\[\]]*)\]", text)
    if len(bracketed) > 1 or re.search(r"\[\s*\[", text):
        if stray := _elements(re.sub(r"\[[^\[\]]*\]", " ", text)):
            raise InputError(f"“{stray[0]:.40}” stands outside the rows of the matrix.")
        lines = bracketed
    else:
        lines = re.split(r"\\\\|[;\n]", text)
    return [row for line in lines if (row := _elements(line))]
