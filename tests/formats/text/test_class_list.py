import io

import openpyxl
import pytest

from necc.errors import InputError, LimitError
from necc.formats.text.class_list import class_list_text, read_class_list

NAMES = ["Student Ä", "Student B"]
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz 1 (101)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"One, Learner",11,0042,l1,A,9
"Student, Test",99,,f00d,A,
"""
MOODLE = """"First name","Last name","ID number",Institution,"Email address","Course total (Real)"
Learner,One,004201,U,l1@example.edu,-
"Overall average",,,,,7.5
"""
BLACKBOARD = """"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Availability"\t"Total |12"
"One"\t"Learner"\t"l1"\t"0042"\t"Yes"\t"9"
"Staff_PreviewUser"\t"A"\t"staff_previewuser"\t""\t"Yes"\t""
"""
ROSTER = "No.;Name;Student no.;E-mail;Role\n1;Learner One;0042;l1@example.edu;Student\n2;A;7;;TA"


def names_in(*arguments):
    students, notices = read_class_list(*arguments)
    return [student.name for student in students], notices


@pytest.mark.parametrize(
    ("data", "name", "columns", "left_out"),
    [
        (
            CANVAS,
            "One, Learner",
            {"ID": "11", "SIS User ID": "0042", "SIS Login ID": "l1", "Section": "A"},
            ["Manual Posting", "Points Possible", "Student, Test"],
        ),
        (
            MOODLE,
            "Learner One",
            {"ID number": "004201", "Email address": "l1@example.edu"},
            ["Overall average"],
        ),
        (
            BLACKBOARD.encode("utf-16"),
            "Learner One",
            {"Username": "l1", "Student ID": "0042"},
            ["Staff_PreviewUser"],
        ),
        (ROSTER, "Learner One", {"Student no.": "0042", "E-mail": "l1@example.edu"}, ["“TA”"]),
    ],
    ids=["Canvas", "Moodle", "Blackboard", "roster"],
)
def test_a_gradebook_gives_its_students_with_their_ids(data, name, columns, left_out):
    students, notices = read_class_list(data)
    assert students == [(name, columns)]
    assert all(any(row in n and "left out" in n for n in notices) for row in left_out)
    assert read_class_list(class_list_text(students))[0] == students


def test_a_student_may_have_the_name_of_a_gradebooks_row():
    assert names_in("Max\nTest Student")[0] == ["Max", "Test Student"]
    assert names_in("Name,ID\nMax,1\nNo Id,")[0] == ["Max", "No Id"]


def test_namesakes_are_told_apart_by_their_ids_and_a_repeated_row_is_one_student():
    students, notices = read_class_list("Name,ID\nA,01\nA,02\nA,01")
    assert students == [("A", {"ID": "01"}), ("A (2)", {"ID": "02"})]
    assert "line 3 (02)" in notices[-2] and "repeats line 2" in notices[-1]


@pytest.mark.parametrize(
    "text",
    [
        "Student Ä\nStudent B",
        "\n  Student   Ä \r\n\r\nStudent\xa0B\r\n",
        '"Student Ä"\n"Student B"\n',
        "Student Ä,,\nStudent B,,\n",
        "1. Student Ä\n2. Student B",
        "# Week 3\nStudent Ä\nStudent B",
        "Name\nStudent Ä\nStudent B",
        "id,Full name,email\n1,Student Ä,a@example.org\n2,Student B,b@example.org",
        "sep=;\nWeek 3\n\nID;Student;Group\n1;Student Ä;1,5\n;;\n2;Student B;2",
        "Last name\tFirst name\nÄ\tStudent\nB\tStudent",
        "Name;Vorname\nÄ;Student\nB;Student",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_list_is_read_however_it_was_written(text, encoding):
    assert names_in(text.encode(encoding))[0] == NAMES


@pytest.mark.parametrize("heading", ["", "Name\n"])
def test_a_comma_may_be_part_of_a_name(heading):
    assert names_in(f"{heading}A, Student\nB, Student")[0] == ["A, Student", "B, Student"]


def test_a_name_that_is_also_a_heading_loses_nobody():
    assert names_in("A, B\nLast, C\nD, E")[0] == ["A, B", "Last, C", "D, E"]


def test_a_workbook_gives_its_column_of_names():
    book = openpyxl.Workbook()
    book.active.append(["Notes on the course"])
    sheet = book.create_sheet("Class")
    for row in [("No.", "Name"), *enumerate(NAMES, 7)]:
        sheet.append(row)
    book.save(file := io.BytesIO())
    names, notices = names_in(file.getvalue())
    assert names == NAMES and "“Class”" in notices[0]
    assert names_in(file.getvalue(), "no")[0] == ["7", "8"]


def test_an_unclear_column_must_be_chosen():
    table = "7;Student Ä;x\n8;Student B;y"
    with pytest.raises(InputError, match="3 columns"):
        read_class_list(table)
    assert names_in(table, "2")[0] == NAMES
    with pytest.raises(InputError, match="no column “Email”"):
        read_class_list(table, "Email")


def test_a_repeated_name_is_numbered_and_reported():
    names, (notice,) = names_in("A\nA\nA (2)")
    assert names == ["A", "A (3)", "A (2)"] and "line 1 and again on line 2" in notice


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        (" \n", InputError, "no names"),
        ("Name\n", InputError, "no names"),
        ("A\n" + "B" * 201, LimitError, "line 2"),
        ("\n".join(map(str, range(2001))), LimitError, "2,000"),
    ],
    ids=["empty", "only a heading", "long name", "large class"],
)
def test_a_bad_list_is_refused(text, error, message):
    with pytest.raises(error, match=message):
        read_class_list(text)
