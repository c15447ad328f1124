"""A student's homework on the Practice page. It gives no verdicts and no solutions."""

from collections.abc import Mapping
from functools import lru_cache
from json import loads

from necc.errors import InputError
from necc.exercises.homework import Assignment
from necc.exercises.table import EXERCISES
from necc.formats.homework_files import assignment_from_data
from necc.lazy import cached_property
from necc.scenes.panel import SPACER, Block, Button, FilePicker, Heading, Options, Paragraph, row
from necc.scenes.scene import Scene
from necc.views.practice.panel import exercise_panel, reply_to
from necc.views.practice.progress import StudentAttempt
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
        answered = sum(answer is not None for answer in self.answers)
        return f"{answered} of {counted(len(self.views), 'exercise')} answered"

    def screen(self, menu: Block) -> Screen:
        view, attempt = self.views[self.number - 1], self.attempts[self.number - 1]
        reply = reply_to(view, StudentAttempt(hints=min(attempt.hints, HINTS)))
        titles = [EXERCISES[question.kind] for question in self.assignment.questions]
        labels = []
        for number, (title, answer) in enumerate(zip(titles, self.answers, strict=True), 1):
            label = title if len(set(titles)) == len(titles) else str(number)
            labels.append((number, label if answer is None else f"{label} •"))
        tabs = Options("Exercise", ("set", "homework_number"), labels, [self.number], "tabs")
        is_last = self.number == len(self.views)
        buttons = row(
            Button("Clear", ("clear",), enabled=attempt.answer is not None),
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
        return Screen(reply.scene, [tabs, *exercise_panel(view, reply, buttons, True)], [bar])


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
    picker = FilePicker("Open my homework…", ("upload",), accept=".json")
    return Screen(
        scene, [Heading("Open your homework"), Paragraph(advice), row(picker)], [row(menu)]
    )
