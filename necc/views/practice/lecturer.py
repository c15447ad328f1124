"""The lecturer's two screens: setting homework, and marking it."""

from necc.exercises.homework import notes_on_networks
from necc.exercises.marking import BLANK, Mark, Marking
from necc.exercises.setting import Setting
from necc.exercises.table import EXERCISES
from necc.project import Project
from necc.scenes.panel import (
    Block,
    Button,
    Details,
    Entry,
    FilePicker,
    Heading,
    Options,
    Paragraph,
    StepTitle,
    Table,
    row,
    stack,
)
from necc.scenes.scene import Scene
from necc.scenes.text import styled
from necc.views.blocks import left_out, step_buttons
from necc.views.practice.selection import PracticeSelection
from necc.views.practice.view import view_of
from necc.views.remembering import remembered
from necc.views.state import Screen
from necc.words import counted

_MOST_PROBLEMS = 100
_notes_on_networks = remembered(notes_on_networks)


def chosen_kinds(selected: PracticeSelection) -> tuple[str, ...]:
    return tuple(kind for kind in EXERCISES if kind in selected.homework_kinds)


def setting_screen(project: Project, selected: PracticeSelection, menu: Block) -> Screen:
    kinds, names = chosen_kinds(selected), selected.homework_names
    students = sum(bool(line.strip()) for line in names.split("\n"))
    notes = _notes_on_networks(Setting.of(project), kinds)
    panel: list[Block] = [
        Heading("Give each student their own exercises"),
        StepTitle(1, "Choose the exercises"),
        row(
            Options("Kinds", ("homework_kind",), list(EXERCISES.items()), kinds, "chips"),
            Entry("Of each", ("homework_each",), str(selected.homework_each), width=2),
        ),
        Paragraph(f"They are set on this network, at rate {project.rate}.", "quiet"),
        *([Details("Some use generated networks", [*map(Paragraph, notes)])] if notes else []),
        StepTitle(2, "List the class"),
        Entry(
            "Class list",
            ("set", "homework_names"),
            names,
            lines=4,
            hint="One name on each line",
            labelled=False,
            live=True,
        ),
        row(
            FilePicker("Read a list or spreadsheet…", ("class_list",)),
            Paragraph(counted(students, "line") if students else "", "quiet"),
        ),
        StepTitle(3, "Download the sheets and the key"),
        row(
            Entry("Title", ("set", "homework_title"), selected.homework_title, 16, hint="Homework"),
            Button("Download ZIP", ("issue_homework",), "primary"),
        ),
        Paragraph(
            "Each title gives other questions. Students have the same solver as you, so this is "
            "practice and not an exam.",
            "quiet",
        ),
    ]
    return Screen(Scene(project.network, project.positions), panel, [row(menu)])


def marking_screen(
    scene: Scene, marking: Marking | None, selected: PracticeSelection, menu: Block
) -> Screen:
    open_set = FilePicker("Open the issued set…", ("issued_set",), accept=".json,.zip")
    add = FilePicker("Add hand-ins…", ("hand_ins",), several=True)
    if marking and marking.received:
        return _results_screen(scene, marking, selected, menu, row(add, open_set))
    opened = "Choose issued-set.json, or the ZIP file that you downloaded when you set it."
    if marking:
        size = counted(len(marking.homework.assignments), "student")
        opened = f"✓ “{marking.homework.title}” is open, for {size}."
    panel: list[Block] = [
        Heading("Mark homework"),
        StepTitle(1, "Open the set as you issued it"),
        Paragraph(opened),
        row(open_set),
        StepTitle(2, "Add the hand-ins"),
        Paragraph("Choose all the students' files at once, or a ZIP file of them."),
        *([row(add)] if marking else []),
    ]
    return Screen(scene, panel, [row(menu)])


def wrong_answers(marking: Marking, number: int) -> list[Mark]:
    """The marks of those who answered exercise `number` wrongly, not of those who left it out."""
    marked = [mark for mark in marking.marks if len(mark.mistakes) >= number]
    return [mark for mark in marked if mark.mistakes[number - 1] not in ("", BLANK)]


def _results_screen(
    scene: Scene, marking: Marking, selected: PracticeSelection, menu: Block, pickers: Block
) -> Screen:
    results, problems = marking.results, marking.problems
    number = min(selected.homework_number, len(results))
    rows: list[list[str | Button]] = [
        [
            Button(f"{n}. {EXERCISES[result.kind]}", ("look_at", n), "link"),
            *(str(count) for count in (result.right, result.wrong, result.blank)),
            result.usual_mistake,
        ]
        for n, result in enumerate(results, 1)
    ]
    titles = ["exercise", "right", "wrong", "blank", "usual mistake"]
    listed = [*map(Paragraph, problems[:_MOST_PROBLEMS]), *left_out(len(problems) - _MOST_PROBLEMS)]
    panel: list[Block] = [
        Heading(marking.finding),
        Paragraph(marking.summary),
        Table("Results by exercise", titles, rows, row_roles={number - 1: "current"}, left=[4]),
        row(Button("Download the marks (CSV)", ("export_marks",), "primary")),
        pickers,
        *([Details(f"{counted(len(problems), 'thing')} to look into", listed)] if problems else []),
    ]
    wrong = wrong_answers(marking, number)
    if not wrong:
        kind, exercise, positions = marking.homework.assignments[0].questions[number - 1]
        note = Paragraph(f"Nobody gave a wrong answer to exercise {number}.", "quiet")
        return Screen(view_of(kind, exercise, None, positions).scene(), panel, [row(menu, note)])
    place = min(selected.homework_student, len(wrong) - 1)
    mark = wrong[place]
    assert mark.hand_in
    kind, exercise, positions = mark.assignment.questions[number - 1]
    view = view_of(kind, exercise, mark.hand_in.answers[number - 1], positions)
    scene, verdict = view.scene(), [Paragraph("The answer cannot be read.", "bad")]
    if not view.missing():
        reply = view.verdict()
        scene, verdict = reply.scene, [b for b in reply.blocks[:1] if isinstance(b, Paragraph)]
    controls = row(
        menu,
        *step_buttons("Previous", "Next", place, len(wrong) - 1),
        Paragraph(f"Wrong answer {place + 1} of {len(wrong)} to exercise {number}", "quiet"),
    )
    given = "" if view.missing() else "; ".join(value for _, value in view.blanks())
    whose = Paragraph(
        f"{view.task()} {styled(mark.assignment.student, 'strong')} answered: {given}"
    )
    return Screen(scene, panel, [stack(whose, *verdict, controls)])
