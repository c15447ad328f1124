"""A class list: one name a line, or a column of a table or a workbook."""

import re
from collections.abc import Sequence

from necc import limits
from necc.errors import InputError, LimitError
from necc.formats.cells import separated_rows
from necc.formats.content import Row
from necc.formats.names import tidy
from necc.formats.recognition import binary_format
from necc.formats.text_encoding import as_text
from necc.formats.workbook import workbook_sheets
from necc.words import listed

# Headings in lower case, without spaces or punctuation.
_WHOLE = "fullname studentname student students name names nombre nom nome naam 姓名 氏名"
_FIRST = "firstname first givenname forename vorname prénom nombre"
_LAST = "lastname last surname familyname nachname apellido apellidos cognome nom name"
_OTHER = "studentid studentnumber idnumber id username login email emailaddress"
_HEADER_ROWS = 10
_BULLET = re.compile(r"(?:[-*•]|[0-9]{1,4}[.)]) +(?=\S)")


def read_class_list(data: bytes | str, column: str = "") -> tuple[list[str], list[str]]:
    """The students' names, all different, and a notice for each assumption.

    `column` is the heading or the number of the column with the names, where that is not evident.
    """
    if len(data) > limits.FILE_BYTES:
        raise LimitError(f"The class list is larger than {limits.FILE_BYTES >> 20} MB.")
    notices: list[str] = []
    if isinstance(data, bytes) and (format := binary_format(data)):
        if not format.reader:
            raise InputError("The class list must be text, CSV or an .xlsx workbook.")
        sheets = workbook_sheets(data)
        headed = [title for title, rows in sheets.items() if _find_header(rows, column)]
        title = next(iter(headed or sheets), "")
        if len(sheets) > 1:
            notices.append(f"The names were read from the sheet “{title}”.")
        rows = sheets.get(title, [])
    else:
        text, notices = as_text(data)
        rows = _text_rows(text, column)
    return _distinct(_names(rows, column, notices), notices), notices


def _text_rows(text: str, column: str) -> list[Row]:
    text = re.sub(r"\Asep=.\n", "\n", text)  # Excel's hint
    if text.count("\n") > 100 * limits.CLASS_SIZE:
        raise _too_many()
    numbered = enumerate(text.split("\n"), 1)
    lines = [Row(f"line {number}", [tidy(line)]) for number, line in numbered if tidy(line)]
    for mark in sorted("\t;,|", key=text.count, reverse=True):
        try:
            rows = [Row(f"line {number}", cells) for number, cells in separated_rows(text, mark)]
        except InputError:
            if _find_header([Row("", row.cells[0].split(mark)) for row in lines[:9]], column):
                raise
            continue  # a plain list may hold a stray quote
        widths = [sum(map(bool, row.cells)) for row in rows]
        is_table = sum(width > 1 for width in widths) > len(rows) / 2
        if header := _find_header(rows, column):
            if len(rows[header[0]].cells) > 1 or max(widths) == 1:
                return rows
        elif (max(widths, default=1) == 1 and (mark in text or '"' in text)) or (
            is_table and (column or mark != "," or min(widths) > 2)
        ):
            return rows
    return lines


def _find_header(rows: Sequence[Row], column: str) -> tuple[int, list[int]] | None:
    """The number of the header's row, and the columns that make up a name."""
    for number, row in enumerate(rows[:_HEADER_ROWS]):
        words = [_word(cell) for cell in row.cells]
        whole, first, last, other = (
            [words.index(word) for word in headings.split() if word in words][:1]
            for headings in (_WHOLE, _FIRST, _LAST, _OTHER)
        )
        if column and not column.isdecimal():
            columns = [words.index(_word(column))] if _word(column) in words else []
        elif first and last and first != last and whole in ([], first, last):
            columns = first + last
        else:
            columns = whole or last or first or other
        if columns and _is_header(rows, number, columns[0]):
            return number, columns
    return None


def _is_header(rows: Sequence[Row], number: int, column: int) -> bool:
    """Someone may be called “Last”. A heading stands alone in its column, under a title at most."""
    cells = rows[number].cells
    width = sum(map(bool, cells))
    if width > 1 and any(sum(map(bool, row.cells)) >= width for row in rows[:number]):
        return False
    return not any(row.cells != cells and cells[column] in row.cells[column:][:1] for row in rows)


def _word(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _names(rows: Sequence[Row], column: str, notices: list[str]) -> list[tuple[str, str]]:
    """Each name with its place."""
    header = _find_header(rows, column)
    filled = sorted({place for row in rows for place, cell in enumerate(row.cells) if cell})
    if header:
        start, columns = header
        titles = rows[start].cells
        if start:
            skipped = listed(f"“{row.cells[0] or row.place:.30}”" for row in rows[:start])
            place = rows[start].place
            notices.append(f"The text above the heading on {place} was skipped: {skipped}.")
        if len(filled) > 1 and not column:
            under = listed(f"“{titles[place]}”" for place in columns)
            notices.append(f"The names were read from under {under}.")
        rows = [row for row in rows[start + 1 :] if row.cells != titles]
    elif column and not column.isdecimal():
        top = listed(f"“{cell:.30}”" for row in rows[:1] for cell in row.cells)
        raise InputError(f"The class list has no column “{column:.40}”. It begins with {top}.")
    elif len(filled) > 1 and not column:
        raise InputError(
            f"The class list has {len(filled)} columns, and it is not clear which holds the names. "
            "Give that one the heading “Name”, or choose it with --column."
        )
    else:
        columns = filled
    if column.isdecimal():
        columns = [int(column[:9]) - 1]
    names = []
    for row in rows:
        name = " ".join(cell for c in columns for cell in row.cells[c : c + 1] if cell)
        if len(filled) == 1 and name.startswith("# "):
            notices.append(f"The comment on {row.place} was skipped.")
        elif name:
            names.append((" ".join(name.split()), row.place))
        else:
            notices.append(f"There is no name on {row.place}, so it was skipped.")
    if len(names) > 1 and all(_BULLET.match(name) for name, _ in names):
        names = [(_BULLET.sub("", name, count=1), place) for name, place in names]
    return names


def _distinct(names: Sequence[tuple[str, str]], notices: list[str]) -> list[str]:
    if not names:
        raise InputError("The class list holds no names. Write one on each line.")
    if len(names) > limits.CLASS_SIZE:
        raise _too_many()
    listed_names = {name for name, _ in names}
    students: dict[str, str] = {}
    for name, place in names:
        if len(name) > limits.NAME_LENGTH:
            raise LimitError(f"The name on {place} is longer than {limits.NAME_LENGTH} characters.")
        student, number = name, 1
        while student in students or (number > 1 and student in listed_names):
            number += 1
            student = f"{name} ({number})"
        if student != name:
            places = f"{students[name]} and again on {place}"
            notices.append(f"“{name}” is on {places}, where it became “{student}”.")
        students[student] = place
    return list(students)


def _too_many() -> LimitError:
    return LimitError(f"The class list has more than {limits.CLASS_SIZE:,} names. Split it.")
