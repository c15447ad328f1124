"""Rows in brackets: Python's tuples and lists, JSON's arrays, and MATLAB's or numpy's matrices."""

import re

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import Row
from necc.formats.messages import check_count, check_depth, error_at
from necc.formats.names import Quoted, clean_name

# What may stand before the first bracket: `edges =`, `A = np.array`, `G.add_edges_from`.
_OPENING = re.compile(
    r"(?:\s++|[#%][^\n]*+)*+(?:\w++ *+(?::?=|<-) *+)?"
    r"(?:[A-Za-z_][\w.]*+(?=\(\s*+[\[{(]))?(?=[\[({])"
)
_STRING = r"""(?:"(?:[^"\\\n]|\\.)*+"|'(?:[^'\\\n]|\\.)*+'|“[^“”\n]*+”|‘[^‘’\n]*+’)"""
_TOKEN = re.compile(
    rf"""(?P<skip>[#%][^\n]*+|\.\.\.|dtype=[\w.]++)
      | (?P<attributes>\{{\s*+(?:{_STRING}\s*+:[^{{}}]*+)?\}})
      | (?P<string>{_STRING})
      | (?P<mark>[\[\](){{}};\n])
      | (?P<words>[^\s\[\](){{}};,#][^\[\](){{}};,\n#"]*+)""",
    re.VERBOSE,
)
_ATTRIBUTE = re.compile(
    r"""["'](capacity|weight)["']\s*+:\s*+(?:np\.\w++\()?["']?([^,})"']*+)""", re.IGNORECASE
)
_ESCAPE = re.compile(r"""\\(?:u([0-9a-fA-F]{4})|([\\"'/]))""")


def attributes_in(dictionary: str) -> dict[str, str]:
    """The keys and values of a dictionary as Python or JSON writes it."""
    return {name: value.strip() for name, value in _ATTRIBUTE.findall(dictionary)}


def bracketed_rows(text: str, line: int = 1) -> list[Row] | None:
    """The innermost groups of `text`, or None if there is more to it than brackets."""
    opening = _OPENING.match(text)
    if not opening:
        return None
    line += text.count("\n", 0, opening.end())
    rows: list[Row] = []
    opened: list[int] = []
    parts: list[Row] = []  # the open group, cut at each semicolon and line break
    for count, token in enumerate(_TOKEN.finditer(text, opening.end())):
        kind, value = token.lastgroup, token[0]
        check_count(count, limits.TABLE_CELLS)
        check_count(len(rows) + len(parts), limits.CHANNELS + limits.NODES)
        if kind == "skip":
            continue
        if kind != "mark":
            if not opened:
                return None
            if kind == "words" and value[0] in "\"'":
                raise error_at(f"line {line}", f"the quote before {value[1:]:.40} is not closed.")
            parts = parts or [Row(f"line {line}", [])]
            if kind == "attributes":
                parts[-1] = parts[-1]._replace(attributes=attributes_in(value))
            else:
                parts[-1].cells.append(_unquoted(value) if kind == "string" else value.strip())
            line += value.count("\n")
        elif value in ";\n":
            line += value == "\n"
            if parts and parts[-1].cells:
                parts.append(Row(f"line {line}", []))
        elif value in "[({":
            if parts:
                raise error_at(f"line {line}", "a bracket opens in the middle of a row.")
            opened.append(line)
            check_depth(len(opened), "The text")
        elif not opened:
            raise error_at(f"line {line}", f"“{value}” closes no bracket.")
        else:
            opened.pop()
            rows += _rows_of(parts, nested=bool(opened))
            parts = []
    if opened:
        raise InputError(f"The bracket that opens on line {opened[-1]} is never closed.")
    return rows


def _rows_of(parts: list[Row], nested: bool) -> list[Row]:
    """The rows of one bracketed group, given its parts."""
    # In an inner group a line break is only layout. In `[0 1; 0 0]` it ends a row.
    parts = [part for part in parts if part.cells or part.attributes]
    if parts and (
        nested or all(len(part.cells) == 1 and " " not in part.cells[0] for part in parts)
    ):
        cells = [cell for part in parts for cell in part.cells]
        parts = [Row(parts[0].place, cells, parts[-1].attributes)]
    return [part._replace(cells=_spaced(part.cells)) for part in parts]


def _spaced(cells: list[str]) -> list[str]:
    """The cells, split again at spaces if they are numbers or there is only one."""
    if any(isinstance(cell, Quoted) for cell in cells):
        return [cell if isinstance(cell, Quoted) else clean_name(cell) for cell in cells]
    joined = " ".join(cells)
    if len(cells) == 1 or re.fullmatch(r"[-+0-9.eE\s]*+", joined):
        return joined.split()
    return [clean_name(cell) for cell in cells]


def _unquoted(string: str) -> Quoted:
    """A string literal's text, without its quotes and escapes."""
    text = _ESCAPE.sub(lambda match: match[2] or chr(int(match[1], 16)), string[1:-1])
    # JSON writes a character beyond U+FFFF as two escapes.
    return Quoted(clean_name(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")))
