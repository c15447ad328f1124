"""Excel workbooks (.xlsx)."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import chain, repeat
from typing import Any

from necc.core import limits
from necc.errors import InputError, LimitError, NeccError
from necc.formats.content import Draft, Row
from necc.formats.messages import check_count, within
from necc.formats.names import clean_name, text_of
from necc.formats.text.cells import filled_rows
from necc.formats.text.link_rows import find_header
from necc.formats.text.plain_text import read_plain_text, read_rows, report_suspicious_names

# Strict Open XML differs from the usual kind, for all that necc reads, only in these names.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"
_ESCAPED_CONTROL = re.compile("_x00[01][0-9A-Fa-f]_")  # as Excel writes a carriage return


def read_workbook(data: bytes, draft: Draft) -> None:
    """Read the first sheet with a header of links, or else the first that has a graph at all."""
    sheets = workbook_sheets(data)
    if not sheets:
        raise InputError("The workbook has no visible sheet with anything on it.")
    names = {str(number): name for number, name in enumerate(sheets, 1)}
    headed = (number for number, name in names.items() if find_header(sheets[name]))
    linked = (number for number, name in names.items() if _has_links(sheets[name]))
    likely = "1" if len(names) == 1 else next(chain(headed, linked), "1")
    readings = {number: f"its sheet “{name}”" for number, name in names.items()}
    name = names[draft.guess("sheet", "The workbook", readings, likely)]
    with within(f"In the sheet “{name}”:"):
        _read_sheet(sheets[name], draft)
    if not draft.links:
        raise InputError(f"The sheet “{name}” has no links.")
    draft.format = "Excel workbook"


def workbook_sheets(data: bytes) -> dict[str, list[Row]]:
    """The rows of each visible sheet that has any, by the sheet's name."""
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles that openpyxl does not keep
            return _sheets(data)
    except NeccError:
        raise
    except Exception as error:  # openpyxl passes on whatever its own parsers raise
        raise InputError("The workbook is damaged, so it cannot be read.") from error


def _has_links(rows: list[Row]) -> bool:
    """Whether a trial reading of the sheet succeeds and finds a link."""
    trial = Draft("sheet")
    try:
        _read_sheet(rows, trial)
    except InputError:
        return False
    return bool(trial.links)


def _read_sheet(rows: list[Row], draft: Draft) -> None:
    """Read a sheet into the draft: as a table, or as typed lines if it has one column."""
    if any(len(row.cells) > 1 for row in rows):
        read_rows(rows, draft, is_sheet=True)
        report_suspicious_names(draft)
        return
    # A list that was pasted into one column, or a CSV file that Excel did not split.
    lines = {int(row.place.split()[-1]): row.cells[0] for row in rows}
    read_plain_text("\n".join(lines.get(n, "") for n in range(1, max(lines) + 1)), draft)


def _with_usual_namespaces(members: dict[str, bytes]) -> bytes:
    """The workbook repacked with the usual XML namespaces in place of Strict Open XML's."""
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, _STRICT.sub(_USUAL, content))
    return file.getvalue()


def _sheets(data: bytes) -> dict[str, list[Row]]:
    """The rows of each visible sheet that is not empty, by the sheet's name."""
    import openpyxl

    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more than a member declares.
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES:
            raise LimitError(
                f"The workbook unpacks to more than {limits.UNPACKED_BYTES >> 20} MB, which is "
                "the limit. Save the sheet with the links by itself, or as CSV."
            )
        members = {name: archive.read(name) for name in archive.namelist()}
    parts = [content for name, content in members.items() if name.endswith(".xml")]
    if any(map(_STRICT.search, parts)):
        data = _with_usual_namespaces(members)

    def opened(values: bool) -> Any:
        file = io.BytesIO(data)
        return openpyxl.load_workbook(file, read_only=True, data_only=values, keep_links=False)

    cell_count = 0  # in all the sheets

    def rows_of(sheet: Any, formulas: Any) -> Iterator[Row]:
        """The sheet's rows as text. `formulas` is the same sheet unevaluated, or None."""
        nonlocal cell_count
        for each in filter(None, (sheet, formulas)):
            each.reset_dimensions()  # writers often declare them wrongly
        typed = formulas.iter_rows(values_only=True) if formulas else repeat(())
        for number, (cells, texts) in enumerate(zip(sheet.iter_rows(), typed, strict=False), 1):
            cell_count += len(cells) + 1
            check_count(cell_count, limits.TABLE_CELLS)
            yield Row(f"row {number}", list(map(_text, cells, texts or repeat(None))))

    # A name such as =1+1 that a script wrote is a formula without a value: take it as typed.
    unevaluated = any(re.search(rb"</f>(?!<v>[^<])", part) for part in parts)
    typed = opened(False).worksheets if unevaluated else repeat(None)
    sheets = {}
    for sheet, formulas in zip(opened(True).worksheets, typed, strict=False):
        if sheet.sheet_state == "visible":
            sheets[clean_name(sheet.title)] = filled_rows(rows_of(sheet, formulas))
    return {name: rows for name, rows in sheets.items() if rows}


def _text(cell: Any, formula: Any) -> str:
    """A cell's value as text, or its formula if it has no value."""
    value = formula if cell.value is None else cell.value
    if value is None:
        return ""
    if type(value) is int and re.fullmatch("00+", cell.number_format or ""):  # 7 shown as 007
        return str(value).zfill(len(cell.number_format))
    text = text_of(value) or str(value).removesuffix(" 00:00:00")
    return clean_name(_ESCAPED_CONTROL.sub("\n", text))
