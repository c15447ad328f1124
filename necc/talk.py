"""A talk: a row of scenes, each with a caption."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from necc import limits
from necc.errors import LimitError
from necc.network.multigraph import UNPRINTABLE
from necc.project import Project

CAPTION_LENGTH = 300


@dataclass(frozen=True)
class Slide:
    page: str
    """A key of the table of pages."""
    project: Project
    caption: str = ""
    selection: Mapping[str, Any] = field(default_factory=dict)
    steps: bool = False
    """Whether the page's own steps are played before the talk goes on."""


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
    line = " ".join(UNPRINTABLE.sub(" ", text).split())
    if len(line) > CAPTION_LENGTH:
        raise LimitError(f"{what} has at most {CAPTION_LENGTH} characters, not {len(line):,}.")
    return line
