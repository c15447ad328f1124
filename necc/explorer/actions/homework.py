"""The actions on homework that read or write files. The Practice page has their controls."""

import io
import zipfile
from base64 import b64decode
from collections.abc import Mapping
from dataclasses import replace

from necc.core import limits
from necc.errors import InputError
from necc.explorer.actions.handlers import Handlers
from necc.exports.homework import feedback_files, homework_files, marks_csv
from necc.formats.native.hand_ins import read_hand_ins, read_set
from necc.formats.native.homework_files import SET_FILE, check_title, file_stems, hand_in_text
from necc.formats.text.class_list import class_list_text, read_class_list
from necc.scenes.panel import Paragraph
from necc.teaching.homework.issuing import (
    HomeworkSet,
    Student,
    issue_homework,
    notes_on_issued,
    repeated_kinds,
)
from necc.teaching.homework.marking import Marking
from necc.views.practice.lecturer import chosen_kinds, extended_set
from necc.views.practice.page import PracticePage
from necc.views.state import Download, State
from necc.words import counted

_MOST_NOTICES = 8


class HomeworkActions(Handlers):
    def on_hand_in(self) -> State:
        """Download the student's answers as a hand-in file."""
        work = PracticePage(self.state).homework
        if work is None:
            return self.state
        assignment = work.assignment
        name = _file_name(f"{assignment.student:.30} {assignment.title}", "-hand-in.json")
        state = self.state.tell(
            f"Saved as {name}, with {work.progress}. Send this file to your lecturer: necc sends "
            "nothing itself. If you hand in again, the later file counts."
        )
        return replace(
            state, download=Download(name, hand_in_text(assignment, work.answers).encode())
        )

    def on_class_list(self, name: str, data: str) -> State:
        """Read an uploaded class list into the form that sets homework."""
        students, notices = read_class_list(b64decode(data))
        state = self.state.select(homework_names=class_list_text(students))
        return _with_notices(state, f"Read {counted(len(students), 'student')}.", notices)

    def on_issue_homework(self) -> State:
        """Make a sheet for each student who has none, and download them all as a ZIP file."""
        selected, marking = PracticePage(self.state).selected, self.state.marking
        students, notices = read_class_list(selected.homework_names)
        title, before = check_title(selected.homework_title), extended_set(selected, marking)
        if not before and title == selected.homework_extended:
            raise InputError(
                f"Open the issued set of “{title}” again, with “Add late students”, so that its "
                "sheets stay as they are. For new homework, choose another title."
            )
        issued = before.assignments if before else ()
        kinds = (
            before.kinds
            if before
            else repeated_kinds(chosen_kinds(selected), selected.homework_each)
        )
        homework = issue_homework(self.project, students, kinds, title, issued=issued)
        state = _with_notices(
            replace(self.state, marking=replace(marking, homework=homework))
            if marking and before
            else self.state,
            f"The ZIP file has sheets for {counted(len(homework.assignments), 'student')}. Give "
            f"each their own .json and .html files. Keep key.html to yourself, and keep "
            f"{SET_FILE} for marking.",
            [*notes_on_issued(issued, students), *notices],
        )
        return replace(state, download=_zipped(title, ".zip", homework_files(homework)))

    def on_issued_set(self, name: str, data: str) -> State:
        """Open an uploaded issued set, to mark hand-ins against it."""
        return replace(self.state, marking=Marking(_opened_set(data)))

    def on_extend_set(self, name: str, data: str) -> State:
        """Open an issued set, with its class list, so that students can be added to it."""
        homework = _opened_set(data)
        students = [Student(each.student, each.columns) for each in homework.assignments]
        return replace(self.state, marking=Marking(homework)).select(
            homework_names=class_list_text(students),
            homework_title=homework.title,
            homework_extended=homework.title,
        )

    def on_hand_ins(self, names: list[str], contents: list[str]) -> State:
        """Mark uploaded hand-ins, and show the exercise that most students got wrong."""
        if self.state.marking is None:
            raise InputError("Open the issued set first.")
        files = list(zip(names, map(b64decode, contents), strict=True))
        marking = self.state.marking.adding(read_hand_ins(files))
        state = self.state.select(homework_number=marking.hardest, homework_student=None)
        return replace(state, marking=marking)

    def on_export_marks(self) -> State:
        """Download the marks as a CSV file."""
        if (marking := self.state.marking) is None:
            return self.state
        name = _file_name(marking.homework.title, "-marks.csv")
        return replace(self.state, download=Download(name, marks_csv(marking)))

    def on_export_feedback(self) -> State:
        """Download each student's feedback page, in one ZIP file."""
        if (marking := self.state.marking) is None:
            return self.state
        archive = _zipped(marking.homework.title, "-feedback.zip", feedback_files(marking))
        return replace(self.state, download=archive)


def _opened_set(data: str) -> HomeworkSet:
    """The issued set in an uploaded file, whose `data` is in base 64."""
    content = b64decode(data)
    if len(content) > limits.FILE_BYTES:
        raise InputError(
            f"The page takes files of up to {limits.FILE_BYTES >> 20} MB. Put {SET_FILE} into "
            "a ZIP file by itself and choose that, or use the commands."
        )
    return read_set(content)


def _zipped(title: str, ending: str, files: Mapping[str, str]) -> Download:
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return Download(_file_name(title, ending), data.getvalue())


def _file_name(words: str, ending: str) -> str:
    return file_stems([words])[0] + ending


def _with_notices(state: State, text: str, notices: list[str]) -> State:
    """The state with a message, and under it the first few of the notices."""
    more = len(notices) - _MOST_NOTICES
    shown = [*notices[:_MOST_NOTICES], *([f"There are {more} more notes."] if more > 0 else [])]
    return state.tell(text, *(Paragraph(notice, "quiet") for notice in shown))
