"""The panel of one exercise: the task, the controls, and what is said about the answer."""

from necc.scenes.panel import Block, Button, Group, Heading, Paragraph, Table, columns, row, stack
from necc.scenes.text import styled
from necc.views.blocks import in_the_papers_terms
from necc.views.practice.numbers import field_tables
from necc.views.practice.selection import StudentAttempt
from necc.views.practice.view import ExerciseView, Reply
from necc.views.reasons import reason_link


def reply_to(view: ExerciseView, attempt: StudentAttempt) -> Reply:
    """The solution, the verdict or a hint, whichever the student asked for last."""
    if attempt.showing == "solution":
        return view.solution()
    if attempt.showing == "verdict":
        if missing := view.missing():
            return Reply(view.scene(), [Paragraph(missing, "info")])
        return view.verdict()
    if not attempt.hints:
        return Reply(view.scene(), [Paragraph(view.purpose, "quiet")] if view.purpose else [])
    hints = view.hints()[: attempt.hints]
    label = styled(f"Hint {len(hints)}.", "strong")
    return Reply(view.scene(), [Paragraph(f"{label} {hints[-1]}", "info")])


def exercise_panel(
    view: ExerciseView, reply: Reply, buttons: Block, answering: bool
) -> list[Block]:
    """The task, the controls (only while `answering`), the buttons, the reply and the tables."""
    answer = Group([*view.controls(), buttons], "card") if answering else buttons
    top = [Paragraph(view.given()), answer]
    return [Heading(view.task()), *top, *beside_data(view, reply), *field_tables(view.field)]


def background(view: ExerciseView) -> list[Block]:
    """The way to the reason behind the exercise, and its task in the paper's notation."""
    return [row(reason_link(*view.reason)), in_the_papers_terms(view.in_the_paper())]


def clear_button(view: ExerciseView) -> list[Block]:
    """A Clear button if the answer is made by clicking channels, and else nothing."""
    return [Button("Clear", ("clear",), enabled=view.stored is not None)] if view.clickable else []


def beside_data(view: ExerciseView, reply: Reply) -> list[Block]:
    """A reply with the matrices that it speaks of."""
    data = view.data() if reply.data is None else reply.data
    # A single matrix is tall and narrow, so what is said about it stands beside it.
    if len(data) == 1 and isinstance(data[0], Table):
        return [columns(*data, stack(*reply.blocks))]
    return [*reply.blocks, *data]
