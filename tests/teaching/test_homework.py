"""Setting and marking homework with the commands."""

import csv
import json
import re
import shutil
import zipfile
from dataclasses import replace
from html import escape
from pathlib import Path

import pytest

from necc.algebra.fields import finite_field
from necc.cli import main
from necc.core.work import watched
from necc.errors import InputError
from necc.formats.native.hand_ins import read_hand_ins, read_set
from necc.formats.native.homework_files import (
    assignment_from_data,
    check_homework,
    file_stems,
    hand_in_text,
    issued_set_text,
)
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.homework.issuing import Student, issue_homework
from necc.teaching.homework.marking import Marking
from necc.views import gallery

STORED = Path(__file__).parents[1] / "fixtures" / "homework-v1"
BUTTERFLY = "s a\ns b\na t1\na c\nb c\nb t2\nc d\nd t1\nd t2\n"
AWKWARD = ["../../up", "<script>x</script>", "=1+1", "key", "Student 1", "student 1", "学生"]


def set_homework(folder, names, *options, output="out"):
    (folder / "network.txt").write_text(BUTTERFLY)
    (folder / "names.txt").write_text("\n".join(names), "utf-8")
    files = [folder / "network.txt", "--students", folder / "names.txt", "-o", folder / output]
    return main(["homework", *map(str, files), "--rate", "1", *options])


def students(names):
    return [*map(Student, names)]


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def stored_set():
    return read_set((STORED / "issued-set.json").read_bytes())


def solved(assignment, **changes):
    answers = [question.exercise.solution for question in assignment.questions]
    return json.dumps(json.loads(hand_in_text(assignment, answers)) | changes)


def marks(folder, *hand_ins):
    assert main(["mark", *map(str, [folder, *hand_ins, "-o", folder / "marks.csv"])]) == 0
    with open(folder / "marks.csv", encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def test_names_stay_text_and_each_gets_files_of_its_own(tmp_path):
    assert set_homework(tmp_path, AWKWARD, "--exercises", "rank") == 0
    assert {file.name for file in tmp_path.iterdir()} == {"network.txt", "names.txt", "out"}
    files = contents(tmp_path / "out")
    assert len({name.casefold() for name in files}) == 2 * len(AWKWARD) + 3
    for name, stem in zip(AWKWARD, file_stems(AWKWARD), strict=True):
        assert json.loads(files[f"{stem}.json"])["selection"]["homework"]["student"] == name
        sheet = files[f"{stem}.html"].decode()
        assert escape(name) in sheet and "Answer." not in sheet and "<script" not in sheet
    assert files["key.html"].count(b"Answer.") == len(AWKWARD)
    assert list(marks(tmp_path / "out")) == [n if n != "=1+1" else "'=1+1" for n in AWKWARD]


def test_the_same_arguments_give_the_same_files_and_a_late_student_changes_none(tmp_path, capsys):
    assert set_homework(tmp_path, ["A", "B"]) == set_homework(tmp_path, "AB", output="again") == 0
    before = contents(tmp_path / "out")
    assert contents(tmp_path / "again") == before
    assert set_homework(tmp_path, ["C", "A", "B"]) == 0
    after = contents(tmp_path / "out")
    assert all(after[name] == before[name] for name in ("a.json", "a.html", "b.json", "b.html"))
    assert set_homework(tmp_path, ["C", "A", "B"], "--title", "Week 2") == 2
    assert "holds other homework" in capsys.readouterr().err
    assert contents(tmp_path / "out") == after


def test_a_late_student_joins_a_set_of_edition_1_and_its_questions_stay(tmp_path, capsys):
    week = shutil.copytree(STORED.with_name("homework-v1-canvas"), tmp_path / "week")
    before = read_set((week / "issued-set.json").read_bytes()).assignments
    rows = (week / "class.csv").read_text().splitlines()
    (week / "class.csv").write_text("\n".join([*rows[:3], '"Late, L",13,0044,l3,A,', *rows[3:]]))
    files = [week / "network.txt", "--students", week / "class.csv", "-o", week]
    command = ["homework", *map(str, files), "--rate", "1", "--title", "Week 3"]
    assert main([*command, "--seed", "1"]) == 2
    assert main(command) == 0
    assert "Added: “Late, L”." in capsys.readouterr().err
    *after, late = read_set((week / "issued-set.json").read_bytes()).assignments
    assert tuple(after) == before and late.student == "Late, L"
    (tmp_path / "old.json").write_text(solved(before[1]))
    row = marks(week, tmp_path / "old.json")["One, Learner"]
    assert (row["score"], row["SIS User ID"]) == ("6", "0042")


def test_namesakes_keep_their_own_sheets_and_ids_when_the_list_changes(tmp_path):
    def issue(*rows):
        assert set_homework(tmp_path, ["Name,ID,Email", *rows], "--exercises", "rank") == 0
        issued = read_set((tmp_path / "out/issued-set.json").read_bytes()).assignments
        return {each.columns["ID"]: each.id for each in issued}

    before = issue("A,007,a@example.org", "A,008,b@example.org")
    after = issue("A,006,c@example.org", "A,008,b@example.org", "A B,007,a@example.org")
    assert before.items() < after.items() and len(set(after.values())) == 3
    assert len(issue("A,005,d@example.org")) == 4
    rows = marks(tmp_path / "out")
    assert [*rows["A (2)"].items()][:4] == [
        ("student", "A (2)"),
        ("ID", "008"),
        ("Email", "b@example.org"),
        ("score", "0"),
    ]


def text_of(page):
    return " ".join(re.sub(r"<style>.*</style>|<[^>]*>", "", page, flags=re.DOTALL).split())


def test_feedback_explains_each_students_own_mistakes(tmp_path, capsys):
    week = shutil.copytree(STORED, tmp_path / "week")
    for _ in range(2):  # the pages of the first time are not taken for hand-ins
        marks(week, "--feedback", week / "back")
        assert capsys.readouterr().err == "necc: note: Student 2: The hand-in is missing.\n"
    first, second = ((week / f"back/student-{n}-feedback.html").read_text("utf-8") for n in (1, 2))
    text = text_of(first)
    assert "Your score is 4 of 6" in text and text.count("✓ Right.") == 4
    assert "The rank is less than" in text and "You gave no answer." in text
    assert first.count("<figure>") == 3 and "Student 2" not in first
    assert "No hand-in of yours" in second and "<figure>" not in second


def test_feedback_copes_with_any_wrong_answer_and_replaces_no_other_file(tmp_path, capsys):
    week = shutil.copytree(STORED, tmp_path / "week")
    (_, second) = stored_set().assignments
    paths = {"paths": [[] for _ in second.questions[2].exercise.starts]}
    zeros = [[0] * len(second.questions[n].exercise.solution) for n in (3, 5)]
    (week / "2.json").write_text(solved(second, answers=[[], "<b>", paths, zeros[0], {}, zeros[1]]))
    marks(week, "--feedback", week)
    text = text_of((page := week / "student-2-feedback.html").read_text("utf-8"))
    assert text.count("✗ Not yet.") == text.count("A right answer.") == 5
    assert "Your answer could not be read." in text
    page.write_text("mine")
    assert main(["mark", str(week), "-o", str(week / "m.csv"), "--feedback", str(week)]) == 2
    assert "would replace" in capsys.readouterr().err and page.read_text() == "mine"


def test_no_other_file_is_replaced(tmp_path, capsys):
    (tmp_path / "a.json").write_text("mine")
    assert set_homework(tmp_path, ["A"], "--exercises", "rank", output=".") == 2
    assert "a.json" in capsys.readouterr().err and (tmp_path / "a.json").read_text() == "mine"


def test_no_two_students_get_the_same_sheet_and_progress_is_steady():
    reports = []
    with watched(lambda task, done: reports.append(done)):
        homework = issue_homework(
            gallery.example("butterfly"), students("ABCDEFGHIJKLMNOPQRST"), ["paths"], ""
        )
    exercises = {assignment.questions[0].exercise for assignment in homework.assignments}
    assert len(exercises) == 20
    assert reports[-20:] == [n / 20 for n in range(20)]


@pytest.mark.parametrize(
    "project",
    [
        gallery.example("mesh"),
        gallery.example("repeated-relay"),
        gallery.example("combination-6-4").with_field(finite_field(8)),
        replace(gallery.example("butterfly"), kind="generic"),
    ],
    ids=["mesh", "own code", "large, over GF(8)", "generic"],
)
def test_a_set_is_read_back_as_it_was_issued(project):
    issued = issue_homework(project, students("AB"), list(EXERCISES), "Week 1")
    read = read_set(issued_set_text(issued).encode())
    for before, after in zip(issued.assignments, read.assignments, strict=True):
        assert [q[:2] for q in before.questions] == [q[:2] for q in after.questions]
        assert all(len(q.exercise.network.channels) <= 30 for q in after.questions)
    files = [(each.student, solved(each).encode()) for each in issued.assignments]
    assert [mark.score for mark in Marking(read, read_hand_ins(files)).marks] == [6, 6]


def test_the_files_of_version_1_open_and_get_the_same_marks():
    homework = stored_set()
    student_file = json.loads((STORED / "student-1.json").read_bytes())
    assert assignment_from_data(student_file["selection"]["homework"]) == homework.assignments[0]
    received = read_hand_ins([("file", (STORED / "hand-in.json").read_bytes())])
    mistakes = Marking(homework, received).marks[0].mistakes
    assert mistakes == ["", "the rank is too high", "", "", "", "no answer"]


def test_every_trouble_is_reported_by_name_and_stops_nothing(tmp_path, capsys):
    names = [
        "Right",
        "Missing",
        "Twice",
        "Cut short",
        "Last week",
        "Boastful",
        "Copier",
        "Unopened",
    ]
    assert set_homework(tmp_path, names, "--exercises", "rank", "cut") == 0
    out = tmp_path / "out"
    issued = read_set((out / "issued-set.json").read_bytes())
    sheet = dict(zip(names, issued.assignments, strict=True))
    (earlier,) = issue_homework(
        gallery.example("mesh"), students(["Last week"]), ["cut"], "Old"
    ).assignments
    files = {
        "1.json": solved(sheet["Right"]),
        "2.json": solved(sheet["Twice"], time="2030-01-02", answers=[99, None]),
        "3.json": solved(sheet["Twice"], time="2030-01-01"),
        "4.json": solved(sheet["Cut short"])[:-20],
        "5.json": solved(earlier),
        "6.json": solved(sheet["Boastful"], answers=[99, ["e99"]], score=2, exercises=[]),
        "7.json": solved(sheet["Right"], student="Copier"),
        "8.json": (out / "unopened.json").read_text("utf-8"),
        "9.pdf": "%PDF-1.4",
        "huge.json": " " * 300_000,
        "__MACOSX/._1.json": "\0",
    }
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    capsys.readouterr()
    rows = marks(out, tmp_path / "all.zip", tmp_path / "absent.json")
    assert [(row["score"], row["out_of"], row["status"]) for row in rows.values()] == [
        ("2", "2", "marked"),
        ("0", "2", "missing"),
        ("0", "2", "repeated"),
        ("0", "2", "damaged"),
        ("0", "2", "other homework"),
        ("0", "2", "marked"),
        ("0", "2", "damaged"),
        ("0", "2", "damaged"),
    ]
    printed, notes = capsys.readouterr()
    assert all(f"note: {name}: " in notes for name in names[1:]) and "note: Right" not in notes
    assert all(
        word in notes for word in ("9.pdf", "256 KB", "absent.json", "line 1, column", "e99")
    )
    assert "MACOSX" not in notes and "1. Rank 1 2 0 the rank is too high" in " ".join(
        printed.split()
    )


def test_hand_ins_are_found_in_the_folder(tmp_path, capsys):
    shutil.copytree(STORED, tmp_path / "week")
    for _ in range(2):
        assert marks(tmp_path / "week")["Student 1"]["score"] == "4"
        assert capsys.readouterr().err == "necc: note: Student 2: The hand-in is missing.\n"


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["version"], 2, "newer necc"),
        (["students"], [], "at students"),
        (["students", 1, "student"], 5, r"students\[1\].student must be text, not 5"),
        (["students", 1, "student"], "Student 1", r"students\[1\]: an earlier"),
        (["students", 1, "exercises", 0, "receiver"], "q", r"students\[1\].exercises\[0\]: .*q"),
        (
            ["students", 0, "exercises", 1, "pattern"],
            [1],
            r"exercises\[1\]: pattern\[0\] must be text, not 1",
        ),
        (["students", 0, "exercises", 2, "pattern"], [], r"exercises\[2\]: its pattern"),
        (["students", 0, "exercises", 3, "conditions", 0, "cut"], [], r"exercises\[3\]: a cond"),
        (["students", 0, "exercises", 4, "project", "code"], None, "its code is missing"),
        (["students", 0, "exercises", 5, "word"], [99], r"exercises\[5\]: a list of length"),
    ],
)
def test_a_damaged_set_is_refused_with_the_place(path, value, message):
    part = data = json.loads((STORED / "issued-set.json").read_bytes())
    for key in path[:-1]:
        part = part[key]
    part[path[-1]] = value
    with pytest.raises(InputError, match=message):
        read_set(json.dumps(data).encode())


def test_junk_anywhere_in_a_question_is_refused_and_never_crashes():
    data = json.loads((STORED / "student-1.json").read_bytes())
    homework = data["selection"]["homework"]
    for exercise in homework["exercises"]:
        alone = {"selection": {"homework": homework | {"exercises": [exercise]}}}
        for part in [exercise, *exercise.get("conditions", [])[:1]]:
            for key, kept in part.items():
                for junk in (None, -1, "?", [[]], {"a": 1}):
                    part[key] = junk
                    with pytest.raises(InputError, match=r"damaged at exercises\[0\]"):
                        check_homework(alone)
                part[key] = kept
