"""Marking: each hand-in's answers are judged against the questions as they were issued."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, Self

from necc.core.lazy import cached_property
from necc.errors import InputError
from necc.teaching.exercises.exercise import Exercise
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.homework.issuing import Assignment, HomeworkSet
from necc.teaching.homework.progress import map_with_progress
from necc.words import counted

Status = Literal["marked", "repeated", "missing", "damaged", "other homework"]
BLANK, UNREADABLE = "no answer", "the answer cannot be read"


class HandIn(NamedTuple):
    """All of it is the student's own word. Only the answers count towards a mark."""

    file: str
    assignment: str
    title: str
    student: str
    time: str
    """When it was made, in UTC and ISO 8601, so that later times sort later."""
    answers: Sequence[Any]
    notices: Sequence[str] = ()
    """What had to be guessed to read the file."""


class Unreadable(NamedTuple):
    """A file that is no hand-in, or a damaged one."""

    file: str
    reason: str
    ids: frozenset[str] = frozenset()
    """Whatever in it looks like an assignment's id, which may tell whose it is."""


class Mark(NamedTuple):
    assignment: Assignment
    status: Status
    hand_in: HandIn | None = None
    mistakes: Sequence[str] = ()
    """For each question what is wrong with the answer, or "" if it is right."""
    notes: Sequence[str] = ()
    """What the lecturer should know about this student's files."""

    @property
    def score(self) -> int:
        """The number of right answers."""
        return self.mistakes.count("")

    @property
    def out_of(self) -> int:
        """The number of questions."""
        return len(self.assignment.questions)


class ClassResult(NamedTuple):
    """How those who handed in did on one exercise."""

    kind: str
    right: int
    wrong: int
    blank: int
    usual_mistake: str


@dataclass(frozen=True)
class Marking:
    homework: HomeworkSet
    received: tuple[HandIn | Unreadable, ...] = ()

    def adding(self, files: Iterable[HandIn | Unreadable]) -> Self:
        """With more files. One that was already added, under the same name, is not a repeat."""
        known = {repr(file): file for file in (*self.received, *files)}
        return replace(self, received=tuple(known.values()))

    @cached_property
    def marks(self) -> list[Mark]:
        """One for each student, in the order of the class list."""
        return map_with_progress("Marking", self.homework.assignments, self._mark)

    @property
    def problems(self) -> list[str]:
        """A sentence for each student or file that needs the lecturer's attention."""
        own = [f"{mark.assignment.student}: {note}" for mark in self.marks for note in mark.notes]
        return own + [self._refusal(file) for file in self._by_student.get(None, [])]

    @property
    def results(self) -> list[ClassResult]:
        """For each exercise, the counts of right, wrong and blank, and the usual mistake."""
        marked = [mark for mark in self.marks if mark.hand_in]
        results = []
        for number, question in enumerate(self.homework.assignments[0].questions):
            mistakes = Counter(mark.mistakes[number] for mark in marked)
            right, blank = mistakes.pop("", 0), mistakes.pop(BLANK, 0)
            usual = max(mistakes, key=mistakes.__getitem__, default="")
            results.append(ClassResult(question.kind, right, mistakes.total(), blank, usual))
        return results

    @property
    def hardest(self) -> int:
        """The number of the exercise that the fewest got right."""
        right = [result.right for result in self.results]
        return right.index(min(right)) + 1

    @property
    def finding(self) -> str:
        """A headline that names the hardest exercise, if any answer was wrong or blank."""
        kind, right, wrong, blank, _ = self.results[self.hardest - 1]
        if not wrong + blank:
            return "Everyone who handed in got everything right" if right else "Nothing was marked"
        among = "among " if sum(result.right == right for result in self.results) > 1 else ""
        return (
            f"Exercise {self.hardest} ({EXERCISES[kind]}) was {among}the hardest: {right} of "
            f"{right + wrong + blank} got it right"
        )

    @property
    def summary(self) -> str:
        """Sentences on how many were marked, their mean score, and the other statuses."""
        scores = [mark.score for mark in self.marks if mark.hand_in]
        text = f"“{self.homework.title}”: {len(scores)} of {len(self.marks)} students were marked"
        if scores:
            text += (
                f", with a mean of {sum(scores) / len(scores):.1f} out of {self.marks[0].out_of}"
            )
        statuses = Counter(mark.status for mark in self.marks if mark.status != "marked")
        counts = [f" {status.capitalize()}: {count}." for status, count in statuses.items()]
        return f"{text}.{''.join(counts)}"

    @cached_property
    def _by_id(self) -> dict[str, Assignment]:
        return {assignment.id: assignment for assignment in self.homework.assignments}

    @cached_property
    def _by_student(self) -> dict[str | None, list[HandIn | Unreadable]]:
        """Each student's files. Those that belong to nobody on the list are under None."""
        students = {assignment.student for assignment in self.homework.assignments}
        files: dict[str | None, list[HandIn | Unreadable]] = {}
        for file in self.received:
            if isinstance(file, HandIn):
                owner = file.student if file.student in students else None
            else:
                known = sorted(file.ids & self._by_id.keys())
                owner = self._by_id[known[0]].student if len(known) == 1 else None
            files.setdefault(owner, []).append(file)
        return files

    def _refusal(self, file: HandIn | Unreadable) -> str:
        """Why a file is not marked, or "" if it can be."""
        if isinstance(file, Unreadable):
            reason = file.reason
        elif (assignment := self._by_id.get(file.assignment)) is None:
            same = file.title == self.homework.title
            what = "another set with the same title" if same else f"“{file.title}”"
            reason = f"It is by {file.student}, but for {what}, not for this homework."
        elif assignment.student != file.student:
            reason = f"It names {file.student}, but answers the sheet of {assignment.student}."
        elif len(file.answers) != len(assignment.questions):
            reason = (
                f"It is damaged: answers has {counted(len(file.answers), 'entry', 'entries')} "
                f"instead of {len(assignment.questions)}."
            )
        else:
            return ""
        notices = file.notices if isinstance(file, HandIn) else ()
        return " ".join([f"“{file.file}” was not marked.", reason, *notices])

    def _mark(self, assignment: Assignment) -> Mark:
        """Mark a student's latest usable hand-in, with notes on their other files."""
        files = self._by_student.get(assignment.student, [])
        if not files:
            return Mark(assignment, "missing", notes=["The hand-in is missing."])
        notes = [refusal for refusal in map(self._refusal, files) if refusal]
        usable = [file for file in files if isinstance(file, HandIn) and not self._refusal(file)]
        if not usable:
            other = all(isinstance(f, HandIn) and f.assignment not in self._by_id for f in files)
            return Mark(assignment, "other homework" if other else "damaged", notes=notes)
        *earlier, latest = sorted(usable, key=lambda file: (file.time, file.file))
        notes += latest.notices
        for file in earlier:
            same = "the same" if file.answers == latest.answers else "other"
            notes.append(
                f"The hand-in is repeated. The latest, “{latest.file}”, was marked, and not "
                f"“{file.file}”, which has {same} answers."
            )
        mistakes = []
        for number, question in enumerate(assignment.questions):
            try:
                mistakes.append(mistake_in(question.exercise, latest.answers[number]))
            except InputError as error:
                mistakes.append(UNREADABLE)
                notes.append(f"Answer {number + 1} in “{latest.file}” counts as wrong: {error}")
        return Mark(assignment, "repeated" if earlier else "marked", latest, mistakes, notes)


def mistake_in(exercise: Exercise, stored: Any) -> str:
    """What is wrong with a stored answer, in a few words, or "" if it is right."""
    if stored is None:
        return BLANK
    evidence = exercise.judge(exercise.read_answer(stored))
    return "" if evidence is None else exercise.mistakes[type(evidence)]
