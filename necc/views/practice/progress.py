"""One student's own progress: the attempt at this exercise, and the tally of all of them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, Literal

Outcome = Literal["first", "later", "wrong", "shown"]
"""Right at the first try, right at a later one, not right so far, or given up for the solution."""

_OUTCOMES = ("first", "later", "wrong", "shown")
_MOST_TALLIED = 300


@dataclass(frozen=True)
class Attempt:
    stamp: str
    """That of the exercise. An attempt stored with another stamp is ignored."""
    answer: Any = None
    showing: str = ""
    """"verdict", "solution" or neither."""
    hints: int = 0
    moved: dict[str, list[int]] = field(default_factory=dict)
    """Where nodes of a generated network were dragged to."""

    @classmethod
    def read(cls, stored: Any, stamp: str) -> Attempt:
        if not isinstance(stored, dict) or stored.get("stamp") != stamp:
            return cls(stamp)
        showing, hints, moved = (stored.get(key) for key in ("showing", "hints", "moved"))
        places = moved.items() if isinstance(moved, dict) else ()
        return cls(
            stamp,
            stored.get("answer"),
            showing if showing in ("verdict", "solution") else "",
            max(hints, 0) if type(hints) is int else 0,
            {node: place for node, place in places if _is_point(place)},
        )

    def stored(self) -> dict[str, Any]:
        return asdict(self)


@dataclass(frozen=True)
class Tally:
    outcomes: Mapping[str, Outcome]
    """By stamp, so that going back to an exercise does not count it twice."""

    @classmethod
    def read(cls, stored: Any) -> Tally:
        entries = stored.items() if isinstance(stored, dict) else ()
        return cls({stamp: outcome for stamp, outcome in entries if outcome in _OUTCOMES})

    def after(self, stamp: str, outcome: Outcome) -> dict[str, Outcome]:
        """What to store after a try. Only an exercise that is still wrong can change."""
        before = self.outcomes.get(stamp)
        if before == "wrong":
            outcome = "later" if outcome == "first" else outcome
        elif before:
            outcome = before
        return dict([*{**self.outcomes, stamp: outcome}.items()][-_MOST_TALLIED:])

    def __str__(self) -> str:
        outcomes = [*self.outcomes.values()]
        first, later = outcomes.count("first"), outcomes.count("later")
        if not outcomes:
            return "None tried yet"
        return f"Solved {first + later} of {len(outcomes)}, {first} at the first try"


def _is_point(place: Any) -> bool:
    return (
        isinstance(place, list)
        and len(place) == 2
        and all(type(x) is int and abs(x) < 10**6 for x in place)
    )
