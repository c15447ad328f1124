"""One student's own progress: the attempt at this exercise, and the tally of all of them."""

from typing import Annotated, Any, Literal

import msgspec

from necc.views.selection import Natural

Outcome = Literal["first", "later", "wrong", "shown"]
"""Right at the first try, right at a later one, not right so far, or given up for the solution."""

Tally = dict[str, Outcome]
"""By the exercise's stamp, so that going back to an exercise does not count it twice."""

_MOST_TALLIED = 300
_Coordinate = Annotated[int, msgspec.Meta(gt=-(10**6), lt=10**6)]


class StudentAttempt(msgspec.Struct, frozen=True):
    stamp: str = ""
    """That of the exercise. An attempt with another stamp is ignored."""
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
    outcomes = list(tally.values())
    first, later = outcomes.count("first"), outcomes.count("later")
    if not outcomes:
        return "None tried yet"
    return f"Solved {first + later} of {len(outcomes)}, {first} at the first try"
