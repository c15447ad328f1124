"""A talk: a row of slides, each a scene of the explorer, some text, or both."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from necc.core import limits
from necc.errors import InputError, LimitError
from necc.network.parts import UNPRINTABLE
from necc.project import Project

LINE_LENGTH = 300  # characters in a title, a caption, a question or a choice
TEXT_LENGTH = 2_000  # in a slide's text, its notes, or the reason for an answer
MOST_LINES = 60  # in the same
MOST_CHOICES = 6

Given = Literal["code", "errors", "received"]
"""What the picture may show while a question is open: each channel's formula in the message,
where the errors are, and the symbols that reach the receiver."""


@dataclass(frozen=True)
class Question:
    """What the learner predicts before the slide shows its scene.

    With `choices`, `answer` is the place of the right one, counting from 0. Without them, a slide
    of the Practice page asks its exercise, and any other slide leaves the learner to think.
    """

    ask: str = ""
    choices: tuple[str, ...] = ()
    answer: int = 0
    why: str = ""
    given: tuple[Given, ...] = ()

    def __post_init__(self) -> None:
        count = len(self.choices)
        if count > MOST_CHOICES:
            raise LimitError(f"A question has at most {MOST_CHOICES} choices, not {count:,}.")
        if not 0 <= self.answer < max(count, 1):
            raise InputError(
                f'The question\'s "answer" counts its {count} choices from 0, so it cannot be '
                f"{self.answer}."
            )


@dataclass(frozen=True)
class Slide:
    """One slide. All its words may hold mathematics between dollar signs."""

    page: str
    """A key of the table of pages, or "" for a slide of text alone."""
    project: Project
    caption: str = ""
    """What the scene shows. It stands above the slide, once any question has been answered."""
    selection: Mapping[str, Any] = field(default_factory=dict)
    steps: bool = False
    """Whether the page's own steps are played before the talk goes on."""
    title: str = ""
    text: str = ""
    """Paragraphs and lists. With a page, the title and the text stand beside its picture."""
    notes: str = ""
    """For the speaker alone."""
    question: Question | None = None
    panel: bool = True
    """Whether the page's own panel is shown."""
    name: str = ""
    """The name by which a link leads to this scene, such as "min-cut"."""
    terms: tuple[str, ...] = ()
    """The terms and theorems for which the search on the Learn page leads here."""

    @property
    def headline(self) -> str:
        """What stands for the slide in a list. It never gives the answer to a question away."""
        words = (self.question.ask or "An exercise") if self.question else self.caption
        return self.title or words or self.text.partition("\n")[0]


@dataclass(frozen=True)
class Talk:
    title: str = ""
    slides: tuple[Slide, ...] = ()

    def __post_init__(self) -> None:
        check_slide_count(len(self.slides))

    def spliced(self, start: int, stop: int, *slides: Slide) -> Talk:
        """The talk with `slides` in the place of its slides from `start` up to `stop`."""
        return replace(self, slides=(*self.slides[:start], *slides, *self.slides[stop:]))


def check_slide_count(count: int) -> None:
    if count > limits.TALK_SLIDES:
        raise LimitError(f"A talk has at most {limits.TALK_SLIDES} slides, not {count:,}.")


def one_line(text: str, what: str = "A caption") -> str:
    """A caption or a title, without line breaks and characters that cannot be shown."""
    return _at_most(_printable(text), LINE_LENGTH, what)


def several_lines(text: str, what: str) -> str:
    """Text that keeps its line breaks, without characters that cannot be shown."""
    kept = _at_most("\n".join(map(_printable, text.splitlines())).strip(), TEXT_LENGTH, what)
    if (lines := kept.count("\n") + 1) > MOST_LINES:
        raise LimitError(f"{what} has at most {MOST_LINES} lines, not {lines:,}.")
    return kept


def _printable(line: str) -> str:
    """A line with single spaces in the place of control characters and runs of spaces."""
    return " ".join(UNPRINTABLE.sub(" ", line).split())


def _at_most(text: str, most: int, what: str) -> str:
    """The text itself, or `LimitError` if it is longer than `most`."""
    if len(text) > most:
        raise LimitError(f"{what} has at most {most:,} characters, not {len(text):,}.")
    return text
