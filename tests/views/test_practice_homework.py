"""Homework on the Practice page, from setting it to the marks."""

import io
import json
import zipfile
from base64 import b64encode
from pathlib import Path

from necc.formats.native.hand_ins import read_set
from necc.formats.native.links import decode_link
from necc.scenes.panel import Button, Copyable, Options
from necc.scenes.text import plain
from necc.views.practice.page import PracticePage
from necc.views.state import State
from tests.views.test_practice_page import solving
from tests.views.using import User

STORED = Path(__file__).parents[1] / "fixtures" / "homework-v1"


def packed(data):
    return b64encode(data).decode()


def student_with(data):
    return User(PracticePage).do("upload", "mine.json", packed(data))


def solve(user):
    for action in solving(user.state):
        user.do(*action)
    return user


def handed_in(user):
    return user.do("hand_in").state.download.data


def test_homework_is_set_done_and_marked_without_a_terminal():
    lecturer = User(PracticePage, "mesh").do("set", "practice_mode", "set")
    lecturer.do(
        "class_list", "class.csv", packed(b"id,name\n1,Student 1\n2,Student 2\n3,Student 3")
    )
    assert "own exercises" in lecturer.text
    issued = lecturer.do("issue_homework").state.download.data
    archive = zipfile.ZipFile(io.BytesIO(issued))
    good, hasty = (student_with(archive.read(f"student-{n}.json")) for n in (1, 2))
    for _ in range(6):
        assert solve(good).screen
        good.do("step", 1)
    solve(hasty).do("step", 1).do("answer", 0, 0)
    files = [packed(handed_in(good)), packed(handed_in(hasty))]
    assert "2 of 6 exercises answered" in hasty.notice

    assert "Mark homework" in lecturer.do("set", "practice_mode", "mark").text
    assert "3 students" in lecturer.do("issued_set", "homework.zip", packed(issued)).text
    for _ in range(2):
        lecturer.do("hand_ins", ["1.json", "2.json"], files)
    assert "Exercise 2 (Rank) was among the hardest: 1 of 2" in lecturer.text
    assert "Student 3: The hand-in is missing." in lecturer.text
    results = lecturer.table("Results by exercise")
    assert results["1. Cut"] == ["2", "0", "0", ""] and results["3. Paths"] == ["1", "0", "1", ""]
    assert results["2. Rank"] == ["1", "1", "0", "the rank is too low"]
    assert lecturer.channels(path=1)
    rows = lecturer.do("export_marks").state.download.data.decode("utf-8-sig").splitlines()
    assert rows[1:3] == [
        "Student 1,1,6,6,marked,1,1,1,1,1,1,",
        "Student 2,2,1,6,marked,1,0,0,0,0,0,",
    ]
    feedback = zipfile.ZipFile(io.BytesIO(lecturer.do("export_feedback").state.download.data))
    assert feedback.namelist() == [f"student-{n}-feedback.html" for n in (1, 2, 3)]
    assert b"The rank is more than" in feedback.read("student-2-feedback.html")


def test_a_late_student_is_added_to_an_issued_set_without_a_terminal():
    before = (STORED / "issued-set.json").read_bytes()
    lecturer = User(PracticePage, practice_mode="set").do("extend_set", "a.json", packed(before))
    assert "its 2 sheets will not change" in lecturer.text
    lecturer.do("set", "homework_names", "Late\n" + lecturer.state.selection["homework_names"])
    *kept, late = read_set(lecturer.do("issue_homework").state.download.data).assignments
    assert tuple(kept) == read_set(before).assignments and late.student == "Late"
    reloaded = User(PracticePage, **lecturer.state.selection).do("issue_homework")
    assert "Open the issued set" in reloaded.notice and not reloaded.state.download


def test_homework_gives_no_verdict_no_solution_and_only_the_first_hint():
    user = solve(student_with((STORED / "student-1.json").read_bytes()))
    question = user.text
    assert user.do("check").do("solution").text == question
    assert not {"Check", "Solution"} & {plain(button.label) for button in user.blocks(Button)}
    assert "Hint 1." in user.do("hint").do("hint").text


def test_answers_outlast_practice_other_networks_and_reopening_but_stay_out_of_links():
    file = (STORED / "student-1.json").read_bytes()
    user = solve(student_with(file))
    answers = json.loads(handed_in(user))["answers"]
    assert answers[0] and answers[1:] == [None] * 5
    user.do("practise").do("channel", "e1").do("example", "mesh").do(
        "upload", "a.json", packed(file)
    )
    user.state = State(user.state.project, json.loads(json.dumps(user.state.selection)))
    assert json.loads(handed_in(user))["answers"] == answers
    blocks = user.do("share", "/").state.notice.blocks
    (link,) = (block.text for block in blocks if isinstance(block, Copyable))
    assert decode_link(link.partition("?p=")[2])[1] == {}


def test_a_wrong_file_is_refused_and_says_what_it_is():
    damaged = (STORED / "student-1.json").read_bytes().replace(b'"kind": "rank"', b'"kind": "x"')
    user = student_with(damaged)
    assert "damaged at exercises[1]" in user.notice and not user.state.past
    assert "is a hand-in" in student_with((STORED / "hand-in.json").read_bytes()).notice
    assert "open the .json file" in student_with(b"<!doctype html><p>Week 3").notice
    for junk in (None, 3, {"format": "necc-homework", "version": 1}):
        assert (
            "Open your homework" in User(PracticePage, practice_mode="homework", homework=junk).text
        )


def test_the_results_of_a_long_sheet_are_chosen_from_one_list():
    selection = {"homework_names": "A", "homework_kinds": ["rank"], "homework_each": 7}
    lecturer = User(PracticePage, practice_mode="mark", **selection)
    issued = lecturer.do("issue_homework").state.download.data
    student = student_with(zipfile.ZipFile(io.BytesIO(issued)).read("a.json"))
    hand_in = handed_in(student.do("set", "homework_number", 7).do("answer", 0, 0))
    lecturer.do("issued_set", "a.zip", packed(issued)).do("hand_ins", ["a"], [packed(hand_in)])
    (chooser,) = lecturer.blocks(Options)
    assert len(chooser.options) == 7 and not lecturer.channels(path=1)
    assert lecturer.do("look_at", 7).channels(path=1)
