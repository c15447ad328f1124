"""A student's homework on the Practice page. It gives no verdicts and no solutions."""

from collections.abc import Mapping
from functools import lru_cache
from json import loads

from necc.core.lazy import cached_property
from necc.errors import InputError
from necc.formats.native.homework_files import assignment_from_data
from necc.scenes.panel import SPACER, Block, Button, FilePicker, Heading, Menu, Paragraph, row
from necc.scenes.scene import Scene
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.homework.issuing import Assignment
from necc.views.practice.panel import background, clear_button, exercise_panel, reply_to
from necc.views.practice.selection import StudentAttempt
from necc.views.practice.view import ExerciseView, view_of
from necc.views.state import Screen
from necc.words import counted

HINTS = 1  # the second hint gives part of the answer away


class StudentWork:
    """An assignment with the attempts at it. `number` counts from 1."""

    def __init__(
        self, assignment: Assignment, kept: Mapping[str, StudentAttempt], number: int
    ) -> None:
        self.assignment = assignment
        count = len(assignment.questions)
        self.number = min(number, count)
        stamps = [f"{assignment.id} {n}" for n in range(1, count + 1)]
        self.attempts = [kept.get(stamp, StudentAttempt(stamp)) for stamp in stamps]

    @cached_property
    def views(self) -> list[ExerciseView]:
        """A view of each question, with the student's answer so far."""
        return [
            view_of(kind, exercise, attempt.answer, {**positions, **attempt.moved})
            for (kind, exercise, positions), attempt in zip(
                self.assignment.questions, self.attempts, strict=True
            )
        ]

    @property
    def answers(self) -> list[object]:
        """What is handed in: None for an exercise that was left out."""
        return [None if view.missing() else view.stored for view in self.views]

    @property
    def progress(self) -> str:
        """How many exercises are answered, in words."""
        answered = sum(answer is not None for answer in self.answers)
        return f"{answered} of {counted(len(self.views), 'exercise')} answered"

    def screen(self, menu: Block) -> Screen:
        """The current question, with buttons for hints, moving on and handing in."""
        view, attempt = self.views[self.number - 1], self.attempts[self.number - 1]
        reply = reply_to(view, StudentAttempt(hints=min(attempt.hints, HINTS)))
        is_last = self.number == len(self.views)
        buttons = row(
            *clear_button(view),
            Button("Hint", ("hint",), enabled=attempt.hints < HINTS),
            Button("Practise", ("practise",), tip="A similar exercise, with its solution"),
            SPACER,
            Button("Next exercise", ("step", 1), "plain" if is_last else "primary", not is_last),
        )
        whose = f"{self.assignment.title:.40} · {self.assignment.student:.40} · {self.progress}"
        bar = row(
            menu,
            Button("Hand in", ("hand_in",), "primary" if is_last else "plain"),
            Paragraph(whose, "quiet"),
        )
        panel = [row(self._menu()), *exercise_panel(view, reply, buttons, True), *background(view)]
        return Screen(reply.scene, panel, [bar])

    def _menu(self) -> Block:
        """The exercises, each with whether it has an answer."""
        titles = [EXERCISES[question.kind] for question in self.assignment.questions]
        items = [
            Button(
                f"{number}. {title}",
                ("set", "homework_number", number),
                "item",
                pressed=number == self.number,
                note="No answer yet" if answer is None else "Answered",
            )
            for number, (title, answer) in enumerate(zip(titles, self.answers, strict=True), 1)
        ]
        label = f"Exercise {self.number} of {len(titles)}: {titles[self.number - 1]}"
        return Menu(label, items, "exercise")


@lru_cache(maxsize=512)
def read_assignment(text: str) -> Assignment | str:
    """The homework in some JSON, or else what a student without any should be told."""
    try:
        if (data := loads(text)) is not None:
            return assignment_from_data(data)
    except InputError as error:
        return f"{error} Open your file again."
    return "Your lecturer gives you a .json file with your name. Choose it, or drop it on the page."


def opening_screen(scene: Scene, advice: str, menu: Block) -> Screen:
    """The screen that asks a student to open their homework file."""
    picker = FilePicker("Open my homework…", ("upload",), accept=".json")
    return Screen(
        scene, [Heading("Open your homework"), Paragraph(advice), row(picker)], [row(menu)]
    )
