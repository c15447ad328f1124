"""The lecturer's two screens: setting homework, and marking it."""

from necc.errors import NeccError
from necc.formats.names import clean_name
from necc.formats.text.class_list import read_class_list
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
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.exercises.setting import Setting
from necc.teaching.homework.issuing import HomeworkSet, notes_on_networks
from necc.teaching.homework.marking import BLANK, Mark, Marking
from necc.views.blocks import left_out, step_buttons
from necc.views.cache import cached
from necc.views.practice.selection import PracticeSelection
from necc.views.practice.view import view_of
from necc.views.state import Screen
from necc.words import counted

_MOST_PROBLEMS = 100
_notes_on_networks = cached(notes_on_networks)


def chosen_kinds(selected: PracticeSelection) -> tuple[str, ...]:
    """The kinds of exercise that are ticked for the homework, in their usual order."""
    return tuple(kind for kind in EXERCISES if kind in selected.homework_kinds)


def extended_set(selected: PracticeSelection, marking: Marking | None) -> HomeworkSet | None:
    """The issued set that students are being added to: the open one, if it has the typed title."""
    if marking and marking.homework.title == (clean_name(selected.homework_title) or "Homework"):
        return marking.homework
    return None


@cached
def _class_size(names: str) -> str:
    """How many students a typed class list holds, or what is wrong with it."""
    try:
        return counted(len(read_class_list(names)[0]), "student") if names.strip() else ""
    except NeccError as error:
        return str(error)


def _exercise_choice(
    project: Project, selected: PracticeSelection, issued: HomeworkSet | None
) -> list[Block]:
    """The controls for the kinds and number of exercises, or a note if a set is open."""
    if issued:
        kept = counted(len(issued.assignments), "sheet")
        text = (
            f"“{issued.title}” is open, and its {kept} will not change. Students whom you add get "
            f"the same kinds, on this network at rate {project.rate}. Another title starts anew."
        )
        return [Paragraph(text, "info")]
    kinds = chosen_kinds(selected)
    notes = _notes_on_networks(Setting.of(project), kinds)
    return [
        row(
            Options("Kinds", ("homework_kind",), list(EXERCISES.items()), kinds, "chips"),
            Entry("Of each", ("homework_each",), str(selected.homework_each), width=2),
        ),
        Paragraph(f"They are set on this network, at rate {project.rate}.", "quiet"),
        *([Details("Some use generated networks", [*map(Paragraph, notes)])] if notes else []),
    ]


def setting_screen(
    project: Project, selected: PracticeSelection, marking: Marking | None, menu: Block
) -> Screen:
    """The screen on which a lecturer chooses exercises, lists the class and issues homework."""
    names = selected.homework_names
    panel: list[Block] = [
        Heading("Give each student their own exercises"),
        StepTitle(1, "Choose the exercises"),
        *_exercise_choice(project, selected, extended_set(selected, marking)),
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
            Paragraph(_class_size(names), "quiet"),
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
    late = FilePicker("Add late students to an issued set…", ("extend_set",), accept=".json,.zip")
    return Screen(Scene(project.network, project.positions), panel, [row(menu, late)])


def marking_screen(
    scene: Scene, marking: Marking | None, selected: PracticeSelection, menu: Block
) -> Screen:
    """The screen that asks for the issued set and hand-ins, or the results once it has both."""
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
        Paragraph("Choose all the students' files or a ZIP file of them, or drop them here."),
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
    """The class's results, beside one student's wrong answer to the selected exercise."""
    results, problems = marking.results, marking.problems
    number = min(selected.homework_number, len(results))
    names = [f"{n}. {EXERCISES[result.kind]}" for n, result in enumerate(results, 1)]
    is_short = len(names) <= len(EXERCISES)  # else one list takes the place of many links
    chooser = Options("Exercise", ("look_at",), [*enumerate(names, 1)], [number], "list")
    rows: list[list[str | Button]] = [
        [
            Button(names[n - 1], ("look_at", n), "link") if is_short else names[n - 1],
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
        *([] if is_short else [row(Paragraph("Show the wrong answers to"), chooser)]),
        Table("Results by exercise", titles, rows, row_roles={number - 1: "current"}, left=[4]),
        row(
            Button("Download the marks (CSV)", ("export_marks",), "primary"),
            Button("Download feedback for each student (ZIP)", ("export_feedback",)),
        ),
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
