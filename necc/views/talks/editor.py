"""The boxes in which a slide's words are typed on the Talk page, and what typing changes."""

from dataclasses import replace
from typing import Literal

from necc.core import limits
from necc.errors import LimitError
from necc.formats.native.talk_file import talk_to_text
from necc.scenes.panel import Block, Button, Caption, Entry, Options
from necc.scenes.text import Text
from necc.teaching.talk import Given, Question, Slide, Talk, one_line, several_lines
from necc.views.state import State
from necc.views.talks.playing import asks_exercise
from necc.views.talks.screens import choice_text

Part = Literal["words", "question", "notes"]
PARTS = {"words": "Words", "question": "Question", "notes": "Speaker's notes"}

_GIVENS: dict[Given, str] = {
    "code": "What each channel carries",
    "errors": "Where the errors are",
    "received": "What reaches the receiver",
}
_TEXT_HINT = "Mathematics goes between dollar signs: $C_t = 3$.\n- A dash begins an item of a list."


def boxes(slide: Slide, number: int, part: Part) -> list[Block]:
    """The controls for one part of the slide at place `number`."""

    def box(label: Text, key: str, value: str, lines: int = 1, hint: str = "") -> Entry:
        """A text box that edits one field of the slide as the user types."""
        return Entry(label, ("write", number, key), value, 40, lines, hint, live=True)

    if part == "notes":
        hint = "Only you see these, in the window that “Notes” opens during the talk."
        return [box("Notes", "notes", slide.notes, 8, hint)]
    if part == "words":
        caption = [box("Caption", "caption", slide.caption, 2, "A line above the slide")]
        text = box("Text", "text", slide.text, 4 if slide.page else 7, _TEXT_HINT)
        return [*(caption if slide.page else ()), box("Title", "title", slide.title), text]
    question = slide.question or Question()
    hint = "Leave this empty to ask the exercise itself." if slide.page == "practice" else ""
    return [
        box("Question", "ask", question.ask),
        box("Choices, one on each line", "choices", "\n".join(question.choices), 3, hint),
        *_right_answer(question),
        box("Why, shown with the answer", "why", question.why, 2),
    ]


def _right_answer(question: Question) -> list[Block]:
    """The list for picking a question's right answer, or no block if it has no choices."""
    choices = [(place, choice_text(question, place)) for place in range(len(question.choices))]
    picker = Options("Right answer", ("right_choice",), choices, [question.answer], "list")
    return [picker] if choices else []


def given_switches(slide: Slide) -> list[Block]:
    """A switch for each thing that the picture may show while the slide's question is open."""
    if not slide.page or not slide.question or asks_exercise(slide):
        return []
    switches = [
        Button(words, ("give", given), "item", pressed=given in slide.question.given)
        for given, words in _GIVENS.items()
        if given != "received" or slide.page == "transmit"
    ]
    return [Caption("While the question is open, also show"), *switches]


def with_talk(state: State, talk: Talk) -> State:
    """The state with a changed talk, which must stay small enough to be opened again."""
    if len(talk_to_text(talk).encode()) > limits.FILE_BYTES:
        raise LimitError(
            f"With this the talk's file would pass {limits.FILE_BYTES // 2**20} MB, which is the "
            "most that necc opens. Save this talk, and start another."
        )
    return state.edit_talk(talk)


def written(slide: Slide, key: str, typed: str) -> Slide:
    """The slide after the box for `key` has been typed in."""
    question = slide.question or Question()
    match key:
        case "caption":
            return replace(slide, caption=one_line(typed))
        case "title":
            return replace(slide, title=one_line(typed, "A title"))
        case "text":
            return replace(slide, text=several_lines(typed, "The text"))
        case "notes":
            return replace(slide, notes=several_lines(typed, "The text of the notes"))
        case "ask":
            question = replace(question, ask=one_line(typed, "A question"))
        case "why":
            question = replace(question, why=several_lines(typed, "The reason for an answer"))
        case "choices":
            lines = (one_line(line, "A choice") for line in typed.splitlines())
            question = _with_choices(question, tuple(filter(None, lines)))
    is_empty = not (question.ask or question.choices or question.why)
    return replace(slide, question=None if is_empty else question)


def _with_choices(question: Question, choices: tuple[str, ...]) -> Question:
    """The question with new choices. The right answer follows its text when lines move."""
    right = question.choices[question.answer] if question.choices else None
    answer = choices.index(right) if right in choices else min(question.answer, len(choices) - 1)
    return replace(question, choices=choices, answer=max(answer, 0))
