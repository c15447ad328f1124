"""The table of exercises. The Practice page, homework files and `--exercises` all come from it."""

from pkgutil import resolve_name
from typing import Any

# Each kind with its title. The kind "cut" is posed and judged by `CutExercise` in cut.py, and
# shown by `CutView` in views/practice/cut.py. The classes are found by name so that
# `necc --help` can list the kinds without loading the mathematics.
EXERCISES = {
    "cut": "Cut",
    "rank": "Rank",
    "paths": "Paths",
    "kernel": "Kernel",
    "error": "Error",
    "word": "Decoding",
}


def exercise_class(kind: str) -> Any:
    """The subclass of `Exercise` for a kind in the table."""
    return resolve_name(f"necc.teaching.exercises.{kind}:{kind.title()}Exercise")
