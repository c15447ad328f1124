"""Homework on paper and in a gradebook: the sheets, the key, the marks and the feedback."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from itertools import combinations
from math import dist
from string import Template
from typing import Any

from necc.exports.tables import table_csv
from necc.formats.native import homework_files as files
from necc.project import Point
from necc.render import theme
from necc.render.drawing import drawing_of
from necc.render.figure import figure_of
from necc.render.html import blocks_html
from necc.render.html_charts import legend_html
from necc.render.html_text import tag, text_html
from necc.render.styles import font_faces, stylesheet
from necc.render.svg import svg_document
from necc.scenes.panel import Block, Details, Heading, Paragraph, Table, Tone
from necc.scenes.scene import Scene
from necc.scenes.text import styled
from necc.teaching.exercises.registry import EXERCISES
from necc.teaching.homework.issuing import Assignment, HomeworkSet, Question
from necc.teaching.homework.marking import BLANK, UNREADABLE, Mark, Marking
from necc.teaching.homework.progress import map_with_progress
from necc.views.practice.numbers import field_tables
from necc.views.practice.view import ExerciseView, Reply, cached_layout, view_of

_WIDTH, _HEIGHT, _GAP = 470, 380, 75  # of a network and between its nodes, in the canvas's units
_FEEDBACK_ENDING = "-feedback.html"
_FEEDBACK_MARK = "necc-feedback"
_NOT_MARKED = {
    "missing": "No hand-in of yours was found.",
    "damaged": "Your file could not be marked. Press “Hand in” again, and send that file.",
    "other homework": "The file that you handed in is for other homework.",
}
_PAGE = Template("""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
  content="default-src 'none'; style-src 'unsafe-inline'; font-src data:">
<title>$title</title>
<style>
:root { $colours }
$style</style>
</head>
<body class="$classes">
$body
</body>
</html>
""")


def homework_files(homework: HomeworkSet) -> dict[str, str]:
    """By name: the set for marking, the key, all sheets in one, and two files for each student."""
    assignments = homework.assignments
    sheets = map_with_progress("Writing the sheets", assignments, _sheet)
    keys = map_with_progress("Writing the key", assignments, _key)
    style = stylesheet("panel.css", "homework.css")
    written = {
        files.SET_FILE: files.issued_set_text(homework),
        files.KEY_FILE: _page(f"{homework.title}: key", [_key_cover(homework), *keys], style),
        files.ALL_SHEETS_FILE: _page(homework.title, sheets, style),
    }
    # The fonts would be most of each student's file, and Times does well enough.
    style = style.removeprefix(font_faces())
    for stem, assignment, sheet in zip(
        files.student_stems(homework), assignments, sheets, strict=True
    ):
        written[f"{stem}.html"] = _page(f"{homework.title}: {assignment.student}", [sheet], style)
        written[f"{stem}.json"] = files.student_file_text(assignment)
    return written


def marks_csv(marking: Marking) -> bytes:
    """A row for each student. An exercise's cell is 1 or 0, and empty if nothing was marked."""
    questions = marking.homework.assignments[0].questions
    exercises = [f"{question.kind}_{number}" for number, question in enumerate(questions, 1)]
    headings, rows = marking.homework.headings, []
    for mark in marking.marks:
        points = ["0" if mistake else "1" for mistake in mark.mistakes] or [""] * len(questions)
        ids = [mark.assignment.columns.get(heading, "") for heading in headings]
        summary = [mark.assignment.student, *ids, str(mark.score), str(mark.out_of), mark.status]
        rows.append([*summary, *points, " ".join(mark.notes)])
    titles = ["student", *headings, "score", "out_of", "status", *exercises, "notes"]
    return table_csv(Table("Marks", titles, rows))


def feedback_files(marking: Marking) -> dict[str, str]:
    """By name, a page for each student that explains their wrong answers on the picture."""
    style = stylesheet("panel.css", "homework.css").removeprefix(font_faces())
    articles = map_with_progress("Writing the feedback", marking.marks, _feedback)
    stems, title = files.student_stems(marking.homework), f"{marking.homework.title}: feedback"
    return {
        stem + _FEEDBACK_ENDING: _page(title, [article], style, f"necc {_FEEDBACK_MARK}")
        for stem, article in zip(stems, articles, strict=True)
    }


def is_feedback(data: bytes) -> bool:
    """Whether a file is one of those pages."""
    return f'<body class="necc {_FEEDBACK_MARK}">'.encode() in data


def _page(title: str, parts: Iterable[str], style: str, classes: str = "necc") -> str:
    """A complete HTML document with these parts as its body."""
    colours, body = theme.css_variables(False), "\n".join(parts)
    return _PAGE.substitute(
        title=escape(title), colours=colours, style=style, body=body, classes=classes
    )


def _sheet(assignment: Assignment) -> str:
    """The HTML of one student's exercise sheet, with blanks for the answers."""
    sections = []
    for number, question in enumerate(assignment.questions, 1):
        view = _view(question)
        blanks = [tag("p", text_html(label), class_="blank") for label, _ in view.blanks()]
        sections.append(_section(number, view, view.scene(), view.data(), "".join(blanks)))
    return _article(assignment, "", sections, _appendix(assignment))


def _appendix(assignment: Assignment) -> str:
    """The tables of the extension fields, and the tasks in the paper's terms, folded away."""
    views = [_view(question) for question in assignment.questions]
    tables = [
        table for field in dict.fromkeys(v.field for v in views) for table in field_tables(field)
    ]
    unfolded = [block for table in tables if isinstance(table, Details) for block in table.blocks]
    terms = [Paragraph(f"{n}. {view.in_the_paper()}") for n, view in enumerate(views, 1)]
    return blocks_html([*unfolded, Details("In the paper's terms", terms)])


def _key(assignment: Assignment) -> str:
    """The HTML of one student's answer key, with a worked solution for each question."""
    sections = [_solved(n, question) for n, question in enumerate(assignment.questions, 1)]
    return _article(assignment, ": key", sections)


def _solved(number: int, question: Question, *before: Block) -> str:
    """The section with a question's worked solution."""
    view = _view(question, question.exercise.solution)
    reply = view.solution()
    blocks = [*before, *_data(view, reply), *reply.blocks, _answer("Answer.", view, "good")]
    return _section(number, view, reply.scene, blocks)


def _feedback(mark: Mark) -> str:
    """One student's feedback as HTML. One who has not handed in yet gets no solutions."""
    assignment = mark.assignment
    if not mark.hand_in:
        note = Paragraph(f"{_NOT_MARKED[mark.status]} So your score is 0 of {mark.out_of}.", "bad")
        return _article(assignment, ": feedback", [], before=blocks_html([note]))
    answers = zip(assignment.questions, mark.hand_in.answers, mark.mistakes, strict=True)
    sections = [s for n, answer in enumerate(answers, 1) for s in _judged(n, *answer)]
    score = f"Your score is {styled(f'{mark.score} of {mark.out_of}', 'strong')}."
    if mark.status == "repeated":
        score += " You handed in more than once, and the latest file was marked."
    before = blocks_html([Paragraph(score)])
    return _article(assignment, ": feedback", sections, _appendix(assignment), before)


def _judged(number: int, question: Question, stored: Any, mistake: str) -> list[str]:
    """The sections on one answer. A wrong one has the evidence against it, and then a solution."""
    if mistake in (BLANK, UNREADABLE):
        text = "You gave no answer." if mistake == BLANK else "Your answer could not be read."
        return [_solved(number, question, Paragraph(styled(f"✗ {text}", "strong"), "bad"))]
    view = _view(question, stored)
    if not mistake:
        heading = Heading(f"{number}. {view.task()}")
        return [blocks_html([heading, _answer("✓ Right.", view, "good")])]
    reply = view.verdict()
    blocks = [_answer("Your answer.", view), *reply.blocks, *_data(view, reply)]
    right = _view(question, question.exercise.solution)
    solution = right.solution()
    steps = [*(solution.data or ()), *solution.blocks, _answer("A right answer.", right, "good")]
    title = blocks_html([Heading(f"How to solve exercise {number}")])
    return [_section(number, view, reply.scene, blocks), title + _beside(solution.scene, steps)]


def _data(view: ExerciseView, reply: Reply) -> Sequence[Block]:
    """The data to show with an exercise: the reply's own, or else the exercise's."""
    return view.data() if reply.data is None else reply.data


def _key_cover(homework: HomeworkSet) -> str:
    """The key's first page, with a link to each student's answers."""
    kinds = ", ".join(EXERCISES[question.kind] for question in homework.assignments[0].questions)
    blocks: list[Block] = [
        Heading(f"{homework.title}: key"),
        Paragraph(
            f"The exercises are: {kinds}. Each worked answer is one right answer. A cut, a choice "
            "of paths or coefficients, or a set of errors may have others, and necc accepts "
            "them all."
        ),
    ]
    links = [tag("a", escape(each.student), href=f"#{each.id}") for each in homework.assignments]
    return tag("article", blocks_html(blocks) + tag("nav", "".join(links)))


def _view(question: Question, stored: Any = None) -> ExerciseView:
    """The view that displays a question, laid out compactly for print."""
    kind, exercise, positions = question
    return view_of(kind, exercise, stored, _compacted(positions or cached_layout(exercise.network)))


def _compacted(positions: Mapping[str, Point]) -> dict[str, Point]:
    """The positions moved closer together, so that labels print larger, without nodes touching."""
    xs, ys = zip(*positions.values(), strict=True)
    across, down = (
        min(_WIDTH / (max(xs) - min(xs) + 1), 1),
        min(_HEIGHT / (max(ys) - min(ys) + 1), 1),
    )
    points = [(x * across, y * down) for x, y in positions.values()]
    gap = min((dist(a, b) for a, b in combinations(points, 2) if a != b), default=_GAP)
    grow = max(_GAP / gap, 1)
    across, down = min(across * grow, 1), min(down * grow, 1)
    return {node: (x * across, y * down) for node, (x, y) in positions.items()}


def _answer(title: str, view: ExerciseView, tone: Tone = "plain") -> Block:
    """A paragraph with a bold title, followed by the view's answer."""
    return Paragraph(f"{styled(title, 'strong')} {view.answer_text()}", tone)


def _article(
    assignment: Assignment, suffix: str, sections: Sequence[str], after: str = "", before: str = ""
) -> str:
    """One student's sections as an HTML article, under the title and the student's name."""
    name = escape(assignment.student)
    ids = tag("small", escape(" · ".join(filter(None, assignment.columns.values()))))
    header = tag("b", escape(assignment.title + suffix)) + tag("div", tag("bdi", name) + ids)
    # Each exercise bears the name, since loose pages get mixed up.
    body = "\n".join(tag("section", tag("small", name) + section) for section in sections)
    return tag("article", tag("header", header) + before + body + after, id=assignment.id)


def _section(
    number: int, view: ExerciseView, scene: Scene, blocks: Sequence[Block], blanks: str = ""
) -> str:
    """The HTML of one exercise: its numbered task, then the picture beside what is given."""
    heading = blocks_html([Heading(f"{number}. {view.task()}")])
    return heading + _beside(scene, [Paragraph(view.given()), *blocks], blanks)


def _beside(scene: Scene, blocks: Sequence[Block], blanks: str = "") -> str:
    """A picture, with the blocks beside it."""
    figure = figure_of(scene)
    legend = tag("div", legend_html(figure.legend), class_="legend")
    picture = tag("figure", svg_document(drawing_of(figure)) + legend)
    return picture + tag("div", blocks_html(blocks, controls=False) + blanks, class_="stack")
