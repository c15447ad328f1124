"""What the Practice page keeps. Keys that begin with "homework" stay out of links and slides."""

from typing import Any, Literal

import msgspec

from necc.exercises.table import EXERCISES
from necc.views.practice.progress import StudentAttempt, Tally
from necc.views.selection import Natural, Positive, Selection

Mode = Literal["practice", "homework", "set", "mark"]


class PracticeSelection(Selection, frozen=True):
    practice_mode: Mode = "practice"

    exercise: str = ""
    exercise_set: Positive = 1
    exercise_number: Positive = 1
    exercise_generated: bool = False
    attempt: StudentAttempt = msgspec.field(default_factory=StudentAttempt)
    tally: Tally = msgspec.field(default_factory=dict)

    # A student's homework
    homework: Any = None
    """As it stands in the student's file."""
    homework_answers: dict[str, StudentAttempt] = msgspec.field(default_factory=dict)
    """By stamp. Those to earlier homework stay, in case its file is opened again."""
    homework_number: Positive = 1
    """The exercise that the student is on, or that the lecturer is looking at."""

    # Setting homework
    homework_title: str = ""
    homework_names: str = ""
    homework_kinds: tuple[str, ...] = tuple(EXERCISES)
    homework_each: Positive = 1

    # Marking it
    homework_student: Natural = 0
    """Whose answer the picture shows, as a place among those who got the exercise wrong."""
