"""What the Practice page keeps. Keys that begin with "homework" stay out of links and slides."""

from typing import Annotated, Any, Literal

import msgspec

from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.exercises.setting import Edition
from necc.views.selection import Natural, Positive, Selection

Mode = Literal["practice", "homework", "set", "mark"]

Outcome = Literal["first", "later", "wrong", "shown"]
"""Right at the first try, right at a later one, not right so far, or given up for the solution."""

Tally = dict[str, Outcome]
"""By the exercise's stamp, so that going back to an exercise does not count it twice."""

_MOST_TALLIED = 300
_Coordinate = Annotated[int, msgspec.Meta(gt=-(10**6), lt=10**6)]


class StudentAttempt(msgspec.Struct, frozen=True):
    stamp: str = ""
    """The digest that identifies the exercise. An attempt with another stamp is ignored."""
    answer: Any = None
    showing: Literal["", "verdict", "solution"] = ""
    hints: Natural = 0
    moved: dict[str, tuple[_Coordinate, _Coordinate]] = {}
    """Where nodes were dragged to, if the network is not the project's."""


def tally_after(tally: Tally, stamp: str, outcome: Outcome) -> Tally:
    """The tally after a try. Only an exercise that is still wrong can change."""
    before = tally.get(stamp)
    if before == "wrong":
        outcome = "later" if outcome == "first" else outcome
    elif before:
        outcome = before
    return dict(list({**tally, stamp: outcome}.items())[-_MOST_TALLIED:])


def tally_text(tally: Tally) -> str:
    """A line that says how many exercises were solved, and how many at the first try."""
    outcomes = list(tally.values())
    first, later = outcomes.count("first"), outcomes.count("later")
    if not outcomes:
        return "None tried yet"
    return f"Solved {first + later} of {len(outcomes)}, {first} at the first try"


class PracticeSelection(Selection, frozen=True):
    practice_mode: Mode = "practice"

    exercise: str = ""
    exercise_set: Positive = 1
    exercise_number: Positive = 1
    exercise_generated: bool = False
    exercise_edition: Edition | None = None
    """None at the first exercise, and in the links that were made when there was only edition 1."""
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
    homework_extended: str = ""
    """The title of an issued set that was opened to add students to it."""

    # Marking it
    homework_student: Natural = 0
    """Whose answer the picture shows, as a place among those who got the exercise wrong."""
