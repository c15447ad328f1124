"""The talk file, version 1, and the line by which an exported talk carries it."""

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import msgspec

from necc.errors import InputError, NeccError
from necc.formats.compression import packed, unpacked
from necc.formats.json_text import compact_json, parse_json, readable_json
from necc.formats.messages import within
from necc.formats.native.json_shapes import check_version, converted, unknown_keys
from necc.formats.native.project_file import project_from_data, project_to_data
from necc.formats.text_encoding import as_text
from necc.project import Project
from necc.teaching.talk import (
    Given,
    Question,
    Slide,
    Talk,
    check_slide_count,
    one_line,
    several_lines,
)

VERSION = 1

_FORMAT = re.compile(r'"format"\s*:\s*"necc-talk"')
_MARKER = re.compile(rb'(?:content="|^% )necc-talk:([\w-]*)', re.MULTILINE)


class _StoredQuestion(msgspec.Struct, omit_defaults=True):
    ask: str = ""
    choices: tuple[str, ...] = ()
    answer: int | None = None
    why: str = ""
    given: tuple[Given, ...] = ()


class _StoredSlide(msgspec.Struct, omit_defaults=True):
    page: str | None = None
    title: str = ""
    text: str = ""
    caption: str = ""
    question: _StoredQuestion | None = None
    notes: str = ""
    steps: bool = False
    panel: bool = True
    name: str = ""
    terms: tuple[str, ...] = ()
    selection: dict[str, Any] = {}
    project: dict[str, Any] | None = None
    example: str | None = None


class _StoredTalk(msgspec.Struct):
    format: str
    version: Any
    slides: list[Any]
    title: str = ""


class Known(NamedTuple):
    """What a slide may name."""

    pages: Collection[str]
    example: Callable[[str], Project]


def talk_to_text(talk: Talk) -> str:
    return readable_json(_talk_data(talk)) + "\n"


def talk_marker(talk: Talk) -> str:
    """One line of ASCII that needs no escaping in HTML or in a TeX comment."""
    return "necc-talk:" + packed(compact_json(_talk_data(talk)))


def talk_text_in(data: bytes | str, notices: list[str]) -> str | None:
    """The talk's JSON in a talk file or an exported talk. None for any other file."""
    # An exported talk may be past the limit on files, and its marker is all that is needed.
    if marker := _MARKER.search(data.encode(errors="replace") if isinstance(data, str) else data):
        return unpacked(marker[1].decode(), "The talk in this file")
    try:
        text, guessed = as_text(data)
    except NeccError:
        return None
    if not _FORMAT.search(text):
        return None
    notices += guessed
    return text


def talk_from_text(text: str, known: Known, notices: list[str]) -> Talk:
    data = converted(parse_json(text, "The talk"), dict, "The talk")
    check_version(data, "talk", VERSION)
    notices += unknown_keys(data, _StoredTalk)
    with within("The talk is damaged:"):
        talk = converted(data, _StoredTalk)
    check_slide_count(len(talk.slides))
    slides: list[Slide] = []
    for number, entry in enumerate(talk.slides, 1):
        with within(f"Slide {number} of the talk cannot be opened:", NeccError):
            before = slides[-1].project if slides else known.example("butterfly")
            slides.append(_slide(converted(entry, _StoredSlide), before, known))
        notices += (f"Slide {number}: {notice}" for notice in unknown_keys(entry, _StoredSlide))
    return Talk(one_line(talk.title, "A talk's title"), tuple(slides))


def _talk_data(talk: Talk) -> dict[str, Any]:
    """A talk as JSON data. A slide leaves out a project that the one before it has."""
    slides, before = [], None
    for slide in talk.slides:
        question = slide.question and _StoredQuestion(**vars(slide.question))
        if question and not question.choices:
            question.answer = None
        project = None if slide.project == before else project_to_data(slide.project)
        keys: dict[str, Any] = {**vars(slide), "selection": dict(slide.selection)}
        keys.update(question=question, project=project)
        slides.append(msgspec.to_builtins(_StoredSlide(**keys)))
        before = slide.project
    return {"format": "necc-talk", "version": VERSION, "title": talk.title, "slides": slides}


def _slide(stored: _StoredSlide, project: Project, known: Known) -> Slide:
    """The slide, on the `project` of the one before unless it has its own."""
    is_text = stored.page == "" or (
        stored.page is None and bool(stored.title or stored.text or stored.question)
    )
    if stored.page not in known.pages and not is_text:
        given = f", not “{stored.page:.40}”" if stored.page else ', or it needs a "title" or "text"'
        raise InputError(f'its "page" must be one of {", ".join(known.pages)}{given}.')
    if stored.project is not None and stored.example is not None:
        raise InputError('it has both a "project" and an "example". Keep one of them.')
    if stored.project is not None:
        project = project_from_data(stored.project)
    elif stored.example is not None:
        project = known.example(stored.example)
    return Slide(
        stored.page or "",
        project,
        one_line(stored.caption),
        stored.selection,
        stored.steps,
        title=one_line(stored.title, "A title"),
        text=several_lines(stored.text, "The text"),
        notes=several_lines(stored.notes, "The text of the notes"),
        question=_question(stored.question) if stored.question else None,
        panel=stored.panel,
        name=one_line(stored.name, "A name"),
        terms=tuple(one_line(term, "A term") for term in stored.terms),
    )


def _question(stored: _StoredQuestion) -> Question:
    """A slide's stored question, checked."""
    if stored.choices and stored.answer is None:
        raise InputError('its question needs an "answer": the right choice, counting from 0.')
    return Question(
        one_line(stored.ask, "A question"),
        tuple(one_line(choice, "A choice") for choice in stored.choices),
        stored.answer or 0,
        several_lines(stored.why, "The reason for an answer"),
        stored.given,
    )
