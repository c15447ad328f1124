"""The panel of one exercise: the task, the controls, and what is said about the answer."""

from necc.scenes.panel import Block, Group, Heading, Paragraph, Table, columns, stack
from necc.scenes.text import styled
from necc.views.practice.numbers import field_tables
from necc.views.practice.progress import StudentAttempt
from necc.views.practice.view import ExerciseView, Reply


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
    """Unless the student is `answering`, the reply takes the room of the controls."""
    if answering:
        given = Paragraph(f"{view.given()} {view.how_to_answer}".strip())
        top: list[Block] = [given, Group([*view.controls(), buttons], "card")]
    else:
        top = [Paragraph(view.given()), buttons]
    return [Heading(view.task()), *top, *beside_data(view, reply), *field_tables(view.field)]


def beside_data(view: ExerciseView, reply: Reply) -> list[Block]:
    """A reply with the matrices that it speaks of."""
    data = view.data() if reply.data is None else reply.data
    # A single matrix is tall and narrow, so what is said about it stands beside it.
    if len(data) == 1 and isinstance(data[0], Table):
        return [columns(*data, stack(*reply.blocks))]
    return [*reply.blocks, *data]
