"""The options of `necc homework` and `necc mark`."""

import argparse
from collections.abc import Callable

from necc.teaching.exercises.registry import EXERCISES


def add_homework_commands(
    commands: "argparse._SubParsersAction", command: Callable[[str, str], argparse.ArgumentParser]
) -> None:
    """Add both commands to the parser. `command` adds one that reads a network."""
    homework = command("homework", "write a sheet of exercises for each student, and a key")
    add = homework.add_argument
    add("--rate", type=int, metavar="W", help="the rate ω (needed unless FILE is a project)")
    add(
        "--students", required=True, metavar="NAMES", help="a list of names, a CSV or an .xlsx file"
    )
    add("-o", "--output", dest="folder", required=True, metavar="DIR", help="the folder to write")
    add("--column", default="", metavar="HEADING|N", help="the column that holds the names")
    add(
        "--exercises",
        nargs="+",
        choices=EXERCISES,
        default=list(EXERCISES),
        metavar="KIND",
        help=f"any of {', '.join(EXERCISES)} (default: all)",
    )
    add("--each", type=int, default=1, metavar="N", help="exercises of each kind (default: 1)")
    add("--title", default="", help="printed on each sheet; each title gives other questions")
    add("--seed", type=int, default=0, metavar="N", help="each seed gives other questions")
    add("--field", metavar="Q", help="the field's order (default: the project's, else 5)")
    add("--generated", action="store_true", help="set every exercise on a generated network")

    mark = commands.add_parser(
        "mark",
        help="mark the hand-ins, and write a CSV file for a gradebook",
        description="Mark the hand-ins against the homework as it was issued. Missing, repeated "
        "and damaged ones are reported, and marking continues.",
    )
    add = mark.add_argument
    add(
        "folder", metavar="DIR", help="the folder that `necc homework` wrote, or the explorer's ZIP"
    )
    add(
        "hand_ins",
        nargs="*",
        metavar="HAND-IN",
        help="files, folders or ZIP archives (default: the hand-ins found in DIR)",
    )
    add("-o", "--output", required=True, metavar="MARKS.csv", help="the file to write")
    add(
        "--feedback",
        metavar="DIR",
        help="also write a page for each student that explains their wrong answers",
    )
