"""Text without a format of its own: a table, a matrix or a typed list, told apart by its shape."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import islice

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import Draft, Row
from necc.formats.graphs.dot import is_dot_body, read_dot
from necc.formats.messages import check_count
from necc.formats.names import Quoted
from necc.formats.text.brackets import bracketed_rows
from necc.formats.text.cells import filled_rows, is_comment, rows_of
from necc.formats.text.link_rows import HEADER_ROWS, find_header, read_link_rows
from necc.formats.text.markup import arrows_in_brackets, with_names_protected, without_markup
from necc.formats.text.matrix import read_matrix, refuse_misshapen_matrix
from necc.formats.text.tables import read_known_table, read_unknown_table
from necc.formats.text.tokens import COMMENT, SEPARATORS, has_arrow
from necc.formats.text.typed_lines import is_title, read_typed_lines

_R_INDICES = re.compile(r"^ *+\[\d++,\]|^(?: ++\[,\d++\])++ *+$", re.MULTILINE)
_TABLE_NAMES = {"\t": "TSV table", ",": "CSV table", ";": "CSV table"}
_AS_LATIN = str.maketrans("авекмнорстух", "abekmhopctyx")


def read_plain_text(text: str, draft: Draft) -> None:
    """Read a table, a matrix or a typed list of links into the draft."""
    draft.format = "edge list"
    text = re.sub(r"\Asep=.\n", "\n", text)  # Excel's hint; the text shows its separator anyway
    text = _R_INDICES.sub("", text)
    check_count(text.count("\n"))
    check_count(sum(map(text.count, SEPARATORS)) + text.count("\n"), limits.TABLE_CELLS)
    if inside := arrows_in_brackets(text):
        read_typed_lines(inside, draft)
    elif (rows := bracketed_rows(text)) and any(len(row.cells) > 1 for row in rows):
        read_rows(rows, draft)
    else:
        _read_lines(text, draft)
    if not draft.links and draft.source is None and draft.format == "edge list":
        raise InputError("The text has no links. Write one on each line, such as “s -> t”.")
    report_suspicious_names(draft)


def read_rows(rows: Sequence[Row], draft: Draft, is_sheet: bool = False) -> None:
    """Rows whose cells are already apart, as in a sheet or in brackets."""
    rows = [row for row in rows if not (is_sheet and is_comment(row) and not find_header([row]))]
    if header := find_header(rows):
        read_known_table(rows, header, draft)
        return
    named = any(isinstance(cell, Quoted) for row in rows[:1] for cell in row.cells)
    if (not named and read_matrix(rows, draft)) or read_unknown_table(rows, draft):
        return
    if not named:
        refuse_misshapen_matrix(rows)
    names = {cell for row in rows[1:] for cell in row.cells}
    stands_alone = len(rows) > 2 and len(rows[0].cells) == 1 and rows[0].cells[0] not in names
    if stands_alone and is_title(rows[0].quoted(), draft):
        rows = rows[1:]
    read_link_rows(rows, draft, may_be_pandas=is_sheet)


def _read_lines(text: str, draft: Draft) -> None:
    """Read the text as a table, DOT statements, a matrix or a typed list, whichever fits."""
    lines = _filled_lines(text)
    check_count(len(lines), 4 * limits.CHANNELS)
    for separator in _separators(lines):
        if _read_under_known_header(text, separator, draft):
            return
    if is_dot_body(text):
        draft.format = "list of DOT statements"
        read_dot(f"{'digraph' if '->' in text else 'graph'} {{{text}\n}}", draft)
        return
    text = with_names_protected(text, draft)
    separator, rows = _table_rows(text)
    if read_matrix(rows, draft):  # first, since a matrix may write its zeros as dashes
        return
    bare = without_markup(text)
    if bare.split() != text.split():
        separator, rows = _table_rows(bare)
    if read_unknown_table(rows, draft, spaced=separator == " "):
        draft.format = _TABLE_NAMES.get(separator, "table")
        return
    refuse_misshapen_matrix(rows)
    read_typed_lines(bare, draft)


def _read_under_known_header(text: str, separator: str, draft: Draft) -> bool:
    """Read the text as a table if it has a recognised header, and return whether it has."""
    spaced = separator == " "
    try:
        top = list(islice(rows_of(text, separator, headed=True), HEADER_ROWS + 1))
    except InputError:
        return False
    if not find_header(top, spaced):
        return False
    text = with_names_protected(text, draft) if spaced else text
    rows = filled_rows(rows_of(text, separator, headed=True))
    if header := find_header(rows, spaced):
        draft.format = _TABLE_NAMES.get(separator, "table")
        read_known_table(rows, header, draft)
    return bool(header)


def _table_rows(text: str) -> tuple[str, list[Row]]:
    """The separator that most lines have, and the rows that it gives. A list of arrows has none."""
    lines = _filled_lines(text)
    if _has_arrows(lines):
        return "", []
    usual = (mark for mark in _separators(lines) if _lines_with(mark, lines) > len(lines) / 2)
    separator = next(usual, " ")
    try:
        return separator, filled_rows(rows_of(text, separator))
    except InputError:  # these quotes are not those of CSV, but a typed list may have them
        return "", []


def _separators(lines: list[str]) -> list[str]:
    """What may separate the cells, the most used first."""
    uses = {mark: _lines_with(mark, lines) for mark in SEPARATORS}
    marks = sorted(filter(uses.__getitem__, SEPARATORS), key=lambda mark: -uses[mark])
    if _has_arrows(lines) or any(uses[mark] > len(lines) / 2 for mark in marks if mark != "\t"):
        return marks
    return [*marks, " "]


def _filled_lines(text: str) -> list[str]:
    """The lines that are neither blank nor comments."""
    return [line for line in text.split("\n") if line.strip() and not COMMENT.match(line)]


def _lines_with(mark: str, lines: list[str]) -> int:
    return sum(mark in line for line in lines)


def _has_arrows(lines: list[str]) -> bool:
    """Whether most of the first lines hold an arrow."""
    return sum(map(has_arrow, lines[:HEADER_ROWS])) > len(lines[:HEADER_ROWS]) / 2


def report_suspicious_names(draft: Draft) -> None:
    """Add notices about names that look misread, or differ only in case or alphabet."""
    first_spelling: dict[str, str] = {}
    for name in draft.labels:
        if isinstance(name, Quoted):
            continue
        if _is_suspicious(name, draft):
            draft.remark(
                "These were read as the names of nodes: {}. If that is wrong, write one plain link "
                "on each line.",
                f"“{name:.40}”",
            )
        folded = (
            unicodedata.normalize("NFKC", name[:40]).casefold().translate(_AS_LATIN) + name[40:]
        )
        if (earlier := first_spelling.setdefault(folded, name)) != name:
            draft.remark(
                "Names that differ only in case or alphabet were read as different nodes ({}).",
                f"“{earlier:.40}” beside “{name:.40}”",
            )


def _is_suspicious(name: str, draft: Draft) -> bool:
    """Whether a node's name looks like text that was split wrongly."""
    # Such as “a b” or “t!” beside a node a or t, “a & b”, or “edge(s”.
    if len(re.findall(r"[(\[{]", name)) != len(re.findall(r"[)\]}]", name)):
        return True
    if re.fullmatch(r"\w{1,2}(?: ?[,;&/] ?\w{1,2})++", name):
        return any(map(str.isalpha, name))
    words = [word.strip("()[]{}.:!?*") for word in re.findall(r"[^\s,;]++", name)]
    return words not in ([], [name]) and (words[0] in draft.labels or words[-1] in draft.labels)
