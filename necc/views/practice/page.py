"""The Practice page: which exercise is shown, and the attempt at it."""

import json
from typing import Any

import msgspec

from necc.core import limits
from necc.core.lazy import cached_property
from necc.errors import InputError
from necc.scenes.elements import parse_integer
from necc.scenes.panel import SPACER, Block, Button, Entry, Menu, Options, Paragraph, row, stack
from necc.scenes.text import name, say
from necc.teaching.exercises.numbered import ExerciseId, Numbered, numbered_exercise
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.exercises.setting import NEWEST_EDITION, Setting
from necc.teaching.homework.issuing import Assignment
from necc.views.cache import cached
from necc.views.page import Page, point
from necc.views.practice.lecturer import marking_screen, setting_screen, wrong_answers
from necc.views.practice.panel import background, clear_button, exercise_panel, reply_to
from necc.views.practice.selection import (
    Outcome,
    PracticeSelection,
    StudentAttempt,
    tally_after,
    tally_text,
)
from necc.views.practice.student import StudentWork, opening_screen, read_assignment
from necc.views.practice.view import ExerciseView, view_class, view_of
from necc.views.selection import moved, toggled
from necc.views.state import Screen, State

_LAST_SET, _LAST_NUMBER = 999_999, 999
_numbered = cached(numbered_exercise)
_MOST_KEPT = 200  # answers to homework, this week's and earlier ones
_MODES = {
    "practice": ("Practice", "Exercises with hints and solutions"),
    "homework": ("My homework", "For students: answer and hand in"),
    "set": ("Set homework", "For lecturers: a sheet for each student"),
    "mark": ("Mark homework", "For lecturers: marks, and what went wrong"),
}


class PracticePage(Page):
    selected: PracticeSelection

    def screen(self) -> Screen:
        mode = self.selected.practice_mode
        if self.homework or self._is_practising:
            self.field_in_use = self.view.field or self.field_in_use
        if self.homework:
            return self.homework.screen(self._menu())
        if mode == "homework":
            return opening_screen(self.scene(True), str(self._assignment), self._menu())
        if mode == "set":
            return setting_screen(self.project, self.selected, self.state.marking, self._menu())
        if mode == "mark":
            return marking_screen(self.scene(True), self.state.marking, self.selected, self._menu())
        view, reply = self.view, reply_to(self.view, self.attempt)
        answering = self.attempt.showing != "solution"
        panel = exercise_panel(view, reply, self._buttons(reply.right), answering)
        if self.state.showing:  # a slide asks this one question
            return Screen(reply.scene, panel)
        panel = [row(self._kind_menu()), *panel, *background(view)]
        return Screen(reply.scene, panel, [] if self.selected.present else self._bar())

    @property
    def is_answered(self) -> bool:
        """Whether the answer was checked and is right, or the solution is shown."""
        return self.attempt.showing == "solution" or reply_to(self.view, self.attempt).right

    def revealed(self) -> State:
        """The state that shows the worked solution. It does not count in the tally."""
        return self._with(showing="solution")

    @cached_property
    def which(self) -> ExerciseId:
        """The id of the selected exercise, with each part brought into range."""
        selected = self.selected
        return ExerciseId(
            selected.exercise if selected.exercise in EXERCISES else next(iter(EXERCISES)),
            min(selected.exercise_set, _LAST_SET),
            min(selected.exercise_number, _LAST_NUMBER),
            selected.exercise_generated,
            1 if self._is_first else selected.exercise_edition or 1,
        )

    @property
    def _is_first(self) -> bool:
        """Whether this is exercise 1 of set 1. A link need not name it, so it never changes."""
        return self.selected.exercise_set == self.selected.exercise_number == 1

    @cached_property
    def numbered(self) -> Numbered:
        """The exercise that the selected kind, set and number stand for."""
        return _numbered(Setting.of(self.project), self.which)

    @cached_property
    def homework(self) -> StudentWork | None:
        """The student's homework, while that is what the page shows."""
        selected = self.selected
        if selected.practice_mode == "homework" and isinstance(self._assignment, Assignment):
            return StudentWork(
                self._assignment, selected.homework_answers, selected.homework_number
            )
        return None

    @cached_property
    def _assignment(self) -> Assignment | str:
        """The student's open homework, or why it cannot be read."""
        return read_assignment(json.dumps(self.selected.homework))

    @property
    def _is_practising(self) -> bool:
        return self.selected.practice_mode == "practice"

    @cached_property
    def attempt(self) -> StudentAttempt:
        """The student's attempt at the exercise on show, or a fresh one."""
        if self.homework:
            return self.homework.attempts[self.homework.number - 1]
        kept, stamp = self.selected.attempt, self.numbered.stamp
        return kept if kept.stamp == stamp else StudentAttempt(stamp)

    @cached_property
    def view(self) -> ExerciseView:
        """The view of the exercise on show, with the answer so far."""
        if self.homework:
            return self.homework.views[self.homework.number - 1]
        positions = self.attempt.moved if self.numbered.generated else self.project.positions
        return view_of(self.which.kind, self.numbered.exercise, self.attempt.answer, positions)

    def _buttons(self, solved: bool) -> Block:
        """The row of buttons under an exercise, from Check to Next exercise."""
        attempt = self.attempt
        shown = attempt.showing == "solution"
        more = bool(attempt.showing) or attempt.hints < len(self.view.hints())
        onward = Button(
            "Next exercise",
            ("step", 1),
            "primary" if solved or shown else "plain",
            enabled=self.which.number < _LAST_NUMBER,
            tip="→",
        )
        return row(
            # Never disabled: the click that leaves a box would come before its value is known.
            Button("Check", ("check",), "plain" if solved or shown else "primary"),
            *clear_button(self.view),
            Button("Hint", ("hint",), enabled=more),
            Button("Solution", ("solution",), pressed=shown),
            *(() if self.state.showing else (SPACER, onward)),
        )

    def _kind_menu(self) -> Block:
        items = [
            Button(
                title,
                ("pick", "exercise", kind),
                "item",
                pressed=kind == self.which.kind,
                note=view_class(kind).summary,
            )
            for kind, title in EXERCISES.items()
        ]
        return Menu(f"Kind of exercise: {EXERCISES[self.which.kind]}", items, "exercise", False)

    def _menu(self) -> Block:
        """The Homework menu, which switches to the page's other modes."""
        items = [
            Button(title, ("set", "practice_mode", mode), "item", note=note)
            for mode, (title, note) in _MODES.items()
            if mode != self.selected.practice_mode
        ]
        return Menu("Homework", items, "homework", informs=False)

    def _bar(self) -> list[Block]:
        """The bar's controls: the Homework menu, the choice of exercise, and the score."""
        which, reason = self.which, self.numbered.why_generated
        networks = [(False, "This network"), (True, "Generated")]
        choices: list[Block] = [
            Options("Network", ("pick", "exercise_generated"), networks, [which.generated]),
            row(
                Entry("Set", ("exercise_set",), str(which.set), width=5),
                Entry("Exercise", ("exercise_number",), str(which.number), width=3),
            ),
        ]
        title = f"Set {which.set}, exercise {which.number}"
        if which.edition < NEWEST_EDITION and not self._is_first:
            title += " (first edition)"
            action = ("pick", "exercise_edition", NEWEST_EDITION)
            choices.append(Button("Use the newest edition", action, "item", note="Harder to guess"))
        controls = row(
            self._menu(),
            Menu(title, choices, "set", informs=False),
            Paragraph(tally_text(self.selected.tally), "quiet"),
        )
        if reason:
            note = f"This is a generated network, because on yours {reason}."
            return [stack(Paragraph(note, "info"), controls)]
        return [controls]

    def on_pick(self, key: str, value: Any) -> State:
        """Turn to another exercise, by one part of its id. A set from a link keeps its edition."""
        edition = self.selected.exercise_edition or (NEWEST_EDITION if self._is_first else 1)
        if key == "exercise_set":
            edition = NEWEST_EDITION
        state = self.state.select(**{"exercise_edition": edition, key: value})
        return self.state if PracticePage(state).which == self.which else state.select(attempt=None)

    def on_exercise_set(self, typed: str) -> State:
        """Turn to the first exercise of the set with the typed number."""
        number = _typed_number(typed, "The set's number", _LAST_SET, self.which.set)
        if number == self.which.set:
            return self.state
        return self.on_pick("exercise_set", number).select(exercise_number=None)

    def on_exercise_number(self, typed: str) -> State:
        """Turn to the exercise with the typed number."""
        number = _typed_number(typed, "The exercise's number", _LAST_NUMBER, self.which.number)
        return self.on_pick("exercise_number", number)

    def on_step(self, direction: int, unit: str = "small") -> State:
        selected, marking = self.selected, self.state.marking
        if unit == "end":
            return self.state
        if self.homework:
            number = 1 + moved(
                self.homework.number - 1, direction, unit, len(self.homework.attempts) - 1
            )
            return self.state.select(homework_number=number)
        if selected.practice_mode == "mark" and marking:
            last = len(wrong_answers(marking, selected.homework_number)) - 1
            place = moved(selected.homework_student, direction, unit, last)
            return self.state.select(homework_student=place)
        if not self._is_practising or self.which.number + direction < 1:
            return self.state
        return self.on_pick("exercise_number", self.which.number + direction)

    def on_practise(self) -> State:
        """From homework to an exercise of the same kind, which has hints and a solution."""
        if not self.homework:
            return self.state
        kind = self.homework.assignment.questions[self.homework.number - 1].kind
        state = self.state.select(practice_mode=None, exercise=kind, exercise_generated=True)
        return state.tell("Your answers are kept. Homework → My homework leads back to them.")

    def on_homework_kind(self, kind: str) -> State:
        """Tick or untick a kind of exercise for the homework that is being set."""
        return self.state.select(homework_kinds=toggled(self.selected.homework_kinds, kind))

    def on_homework_each(self, typed: str) -> State:
        """Set how many exercises of each kind the homework has."""
        most, present = limits.HOMEWORK_EXERCISES, self.selected.homework_each
        return self.state.select(homework_each=_typed_number(typed, "“Of each”", most, present))

    def on_look_at(self, number: int) -> State:
        """While marking, show the exercise with this number."""
        return self.state.select(homework_number=number, homework_student=None)

    def on_channel(self, channel: str) -> State:
        if not (self._is_practising or self.homework):
            return self.state
        view = self.view
        if channel in view.clickable:
            return self._answered(view.clicked(channel))
        if view.clickable and channel in view.network.channel_index:
            return self.state.tell(say("{} plays no part in this answer.", name(channel)))
        return self.state

    def on_answer(self, place: Any, value: Any) -> State:
        """Enter a value at one place of the answer."""
        return self._answered(self.view.entered(place, value))

    def on_clear(self) -> State:
        """Clear the answer."""
        return self._answered(None)

    def on_check(self) -> State:
        """Show the verdict on the answer, and count it in the tally."""
        if not self._is_practising:
            return self.state
        state = self._with(showing="verdict")
        if self.view.missing():
            return state
        return self._tallied(state, "first" if self.view.verdict().right else "wrong")

    def on_hint(self) -> State:
        """Show the next hint, or the last one again if a verdict or the solution hid it."""
        hints = self.attempt.hints
        if not (hints and self.attempt.showing):
            hints = min(hints + 1, len(self.view.hints()))
        return self._with(showing="", hints=hints)

    def on_solution(self) -> State:
        """Show the worked solution, or hide it again."""
        if not self._is_practising:
            return self.state
        if self.attempt.showing == "solution":
            return self._with(showing="")
        return self._tallied(self._with(showing="solution"), "shown")

    def on_move(self, node: str, x: float, y: float) -> State:
        if self.selected.practice_mode == "mark":
            return self.state
        if not self.homework and not (self._is_practising and self.numbered.generated):
            return super().on_move(node, x, y)
        return self._with(moved={**self.attempt.moved, node: point(x, y)})

    def _answered(self, answer: Any) -> State:
        """The state with a new answer, and without the verdict on the old one."""
        if answer == self.attempt.answer:
            return self.state
        return self._with(answer=answer, showing="")

    def _with(self, **changes: Any) -> State:
        """The state with these fields of the current attempt changed."""
        attempt = msgspec.structs.replace(self.attempt, **changes)
        if not self.homework:
            return self.state.select(attempt=_as_json(attempt))
        kept = [*{**self.selected.homework_answers, attempt.stamp: attempt}.items()]
        return self.state.select(homework_answers=_as_json(dict(kept[-_MOST_KEPT:])))

    def _tallied(self, state: State, outcome: Outcome) -> State:
        """The state with this exercise's outcome counted in the tally."""
        return state.select(tally=tally_after(self.selected.tally, self.numbered.stamp, outcome))


def _as_json(value: object) -> Any:
    return json.loads(msgspec.json.encode(value))


def _typed_number(typed: str, what: str, last: int, present: int) -> int:
    """A number from 1 to `last`. An empty box leaves it as it is."""
    number = parse_integer(typed, what) if str(typed).strip() else present
    if not 1 <= number <= last:
        raise InputError(f"{what} must be from 1 to {last:,}, not {number}.")
    return number
