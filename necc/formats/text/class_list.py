"""A class list: one name a line, or a table or a workbook such as a gradebook exports."""

import csv
import io
import re
from collections.abc import Mapping, Sequence

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.formats.content import Row
from necc.formats.names import clean_name
from necc.formats.recognition import binary_format
from necc.formats.text.cells import separated_rows
from necc.formats.text.workbook import workbook_sheets
from necc.formats.text_encoding import as_text
from necc.teaching.homework.issuing import SECTION, Student, numbered_name
from necc.words import listed

# Headings in lower case, without spaces or punctuation.
_WHOLE = "fullname studentname student students name names nombre nom nome naam 姓名 氏名"
_FIRST = "firstname first givenname forename vorname prénom nombre"
_LAST = "lastname last surname familyname nachname apellido apellidos cognome nom name"
_OTHER = "studentid studentnumber idnumber id username login email emailaddress"
# The headings of what a gradebook matches on. An address is one for e-mail.
_IDENTIFYING = re.compile(
    r"(sis|student|user|login|orgdefined|integration|person|campus|university|net|banner|empl|u)*"
    r"(id|identifier|number|no|nr)(number|no|nr)?|(sis|user)*(login|logon)(name)?|user(name)?"
    r"|(student|school|university|primary)?e?mail(add?ress?e?)?|address|courriel|correo\w*"
    r"|adressedecourriel|direccióndecorreo|matri[ck]\w*|anmeldename|benutzername|学号|学籍番号"
)
_ROW_NUMBER = ("no", "nr", "number")
_ROLE = ("role", "roles", "courserole", "rolle")
_STAFF = re.compile(
    r"(nonediting)?teacher|instructor|lecturer|ta|teachingassistant|grader|observer|designer"
    r"|coursebuilder|manager|guest"
)
_STATISTIC = re.compile(
    r"(overall|group|class|course)?(average|mean|median|total|sum|range|count|max(imum)?|min(imum)?)"
    r"(points|score|grade|students)?\d*"
)
# The stand-ins through which staff see a course in Canvas, Brightspace and Blackboard.
_TEST_ACCOUNTS = ("studenttest", "teststudent", "demostudent", "zzdemozzstudent")
_PREVIEW_ACCOUNT = "_previewuser"
_HEADER_ROWS = 10
_BULLET = re.compile(r"(?:[-*•]|[0-9]{1,4}[.)]) +(?=\S)")


def read_class_list(data: bytes | str, column: str = "") -> tuple[list[Student], list[str]]:
    """The students, whose names are made all different, and a notice for each assumption.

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
    return _distinct(_students(rows, column, notices), notices), notices


def class_list_text(students: Sequence[Student]) -> str:
    """The list as text that reads back the same: the names, or a table if there are columns."""
    headings = [*dict.fromkeys(key for student in students for key in student.columns)]
    if not headings:
        return "\n".join(student.name for student in students)
    rows = ([name, *(columns.get(key, "") for key in headings)] for name, columns in students)
    writer = csv.writer(text := io.StringIO(), delimiter="\t", lineterminator="\n")
    writer.writerows([["Name", *headings], *rows])
    return text.getvalue()


def _text_rows(text: str, column: str) -> list[Row]:
    """The text as rows: split at a separator if it is a table, or else one cell a line."""
    text = re.sub(r"\Asep=.\n", "\n", text)  # Excel's hint
    if text.count("\n") > 100 * limits.CLASS_SIZE:
        raise _too_many()
    numbered = enumerate(text.split("\n"), 1)
    lines = [
        Row(f"line {number}", [clean_name(line)]) for number, line in numbered if clean_name(line)
    ]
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
        words = [_normalised(cell) for cell in row.cells]
        whole, first, last, other = (
            [words.index(word) for word in headings.split() if word in words][:1]
            for headings in (_WHOLE, _FIRST, _LAST, _OTHER)
        )
        if column and not column.isdecimal():
            columns = [words.index(_normalised(column))] if _normalised(column) in words else []
        elif first and last and first != last and whole in ([], first, last):
            columns = first + last
        else:
            columns = whole or last or first or other
        if columns and _is_header(rows, number, columns[0]):
            return number, columns
    return None


def _is_header(rows: Sequence[Row], number: int, column: int) -> bool:
    """Whether a cell that reads like a heading really is one, and not a student's name."""
    # Someone may be called “Last”. A heading stands alone in its column, under a title at most.
    cells = rows[number].cells
    width = sum(map(bool, cells))
    if width > 1 and any(sum(map(bool, row.cells)) >= width for row in rows[:number]):
        return False
    return not any(row.cells != cells and cells[column] in row.cells[column:][:1] for row in rows)


def _normalised(heading: str) -> str:
    """A column's heading in lower case, with only its letters and digits."""
    return re.sub(r"[\W_]", "", heading.casefold())


def _students(rows: Sequence[Row], column: str, notices: list[str]) -> list[tuple[Student, str]]:
    """Each student with their place in the file."""
    header, titles = _find_header(rows, column), []
    filled = sorted({place for row in rows for place, cell in enumerate(row.cells) if cell})
    if header:
        start, columns = header
        titles = rows[start].cells
        if start:
            skipped = listed(f"“{row.cells[0] or row.place:.30}”" for row in rows[:start])
            place = rows[start].place
            notices.append(f"The text above the heading on {place} was skipped: {skipped}.")
        if len(filled) > 1 and not column and [titles[place] for place in columns] != ["Name"]:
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
    kept = _kept_columns(titles, columns)
    students = []
    for row in rows:
        name = " ".join(" ".join(_cell(row, place) for place in columns).split())
        student = Student(name, {heading: _cell(row, place) for heading, place in kept.items()})
        if len(filled) == 1 and name.startswith("# "):
            notices.append(f"The comment on {row.place} was skipped.")
        elif not name:
            rest = next(filter(None, row.cells), "")
            notices.append(f"There is no name on {row.place} (“{rest:.30}”), so it was left out.")
        elif reason := _why_no_student(student, dict(zip(titles, row.cells, strict=False))):
            notices.append(f"“{name:.60}” on {row.place} was left out, since it is {reason}.")
        else:
            students.append((student, row.place))
    if kept:
        under = listed((f"“{heading}”" for heading in kept), len(kept))
        notices.append(f"The marks will keep {under} beside the name.")
    if len(students) > 1 and all(_BULLET.match(student.name) for student, _ in students):
        return [(s._replace(name=_BULLET.sub("", s.name, count=1)), at) for s, at in students]
    return students


def _cell(row: Row, place: int) -> str:
    return row.cells[place] if 0 <= place < len(row.cells) else ""


def _kept_columns(titles: Sequence[str], name_columns: Sequence[int]) -> dict[str, int]:
    """The places of the columns that a gradebook matches on, by their headings."""
    words = [_normalised(title) for title in titles]
    kept = {
        title: place
        for place, (title, word) in enumerate(zip(titles, words, strict=True))
        if _IDENTIFYING.fullmatch(word) and word not in _ROW_NUMBER and place not in name_columns
    }
    if "sisloginid" in words and "section" in words:
        kept[SECTION] = words.index("section")
    return kept


def _why_no_student(student: Student, cells: Mapping[str, str]) -> str:
    """What a row is if it is not a student, and else "". `cells` are by their headings."""
    if student.name.casefold() == "points possible":
        return "a row of the gradebook's own"
    for heading, cell in cells.items():
        if _normalised(heading) in _ROLE and _STAFF.fullmatch(_normalised(cell)):
            return f"listed as “{cell}”"
        if cell.casefold().endswith(_PREVIEW_ACCOUNT):
            return "a test account"
    # In a bare list of names, anyone may be called anything.
    words = [_normalised(cell) for cell in cells.values()]
    has_id = any(student.columns.values())
    if has_id and any(w in _TEST_ACCOUNTS for w in (_normalised(student.name), *words)):
        return "a test account"
    if student.columns and not has_id and _STATISTIC.fullmatch(_normalised(student.name)):
        return "a row of the gradebook's own"
    return ""


def _distinct(rows: Sequence[tuple[Student, str]], notices: list[str]) -> list[Student]:
    """The students without repeated rows, and with a number after a name that is taken."""
    if not rows:
        raise InputError("The class list holds no names. Write one on each line.")
    if len(rows) > limits.CLASS_SIZE:
        raise _too_many()
    taken = {student.name for student, _ in rows}
    first_places: dict[str, str] = {}
    identified: dict[tuple[str, ...], str] = {}
    students = []
    for (name, columns), place in rows:
        if max(map(len, [name, *columns, *columns.values()])) > limits.NAME_LENGTH:
            raise LimitError(
                f"The name or id on {place} is longer than {limits.NAME_LENGTH} characters."
            )
        ids = [value for heading, value in columns.items() if heading != SECTION]
        if any(ids) and (first := identified.setdefault((name, *ids), place)) != place:
            notices.append(f"“{name}” on {place} was left out, since it repeats {first}.")
            continue
        if (first := first_places.setdefault(name, place)) != place:
            taken.add(numbered := numbered_name(name, taken))
            whose = f" ({next(filter(None, ids))})" if any(ids) else ""
            notices.append(
                f"“{name}” is on {first} and again on {place}{whose}, where it became “{numbered}”."
            )
            name = numbered
        students.append(Student(name, columns))
    return students


def _too_many() -> LimitError:
    """The error for a class list that is too long."""
    return LimitError(f"The class list has more than {limits.CLASS_SIZE:,} names. Split it.")
