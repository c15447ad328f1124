"""The talk file, version 1, and the line by which an exported talk carries it."""

import re
from collections.abc import Callable, Collection
from difflib import get_close_matches
from typing import Any, NamedTuple

from necc.errors import InputError, NeccError
from necc.formats.json_text import compact_json, parse_json, readable_json
from necc.formats.json_values import check_version, typed
from necc.formats.messages import within
from necc.formats.packing import packed, unpacked
from necc.formats.project_file import project_from_data, project_to_data
from necc.formats.text_encoding import as_text
from necc.project import Project
from necc.talk import Slide, Talk, check_slide_count, one_line

VERSION = 1

_FORMAT = re.compile(r'"format"\s*:\s*"necc-talk"')
_MARKER = re.compile(rb'(?:content="|^% )necc-talk:([\w-]*)', re.MULTILINE)
_TALK_KEYS = {"format": str, "version": int, "title": str, "slides": list}
_SLIDE_KEYS = {
    "page": str,
    "caption": str,
    "selection": dict,
    "steps": bool,
    "project": dict,
    "example": str,
}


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
    data = typed(parse_json(text, "The talk"), dict, "The talk")
    check_version(data, "talk", VERSION)
    _check_keys(data, _TALK_KEYS, "The talk", notices)
    if "slides" not in data:
        raise InputError('The talk needs a list of "slides".')
    check_slide_count(len(data["slides"]))
    slides: list[Slide] = []
    for number, entry in enumerate(data["slides"], 1):
        _check_keys(entry, _SLIDE_KEYS, f"Slide {number}", notices)
        with within(f"Slide {number} of the talk cannot be opened.", NeccError):
            before = slides[-1].project if slides else known.example("butterfly")
            slides.append(_slide(entry, before, known))
    return Talk(one_line(data.get("title", ""), "A talk's title"), tuple(slides))


def _talk_data(talk: Talk) -> dict[str, Any]:
    slides, before = [], None
    for slide in talk.slides:
        entry: dict[str, Any] = {"page": slide.page, "caption": slide.caption}
        if slide.steps:
            entry["steps"] = True
        if slide.selection:
            entry["selection"] = dict(slide.selection)
        if slide.project != before:
            entry["project"] = project_to_data(slide.project)
        slides.append(entry)
        before = slide.project
    return {"format": "necc-talk", "version": VERSION, "title": talk.title, "slides": slides}


def _slide(entry: dict[str, Any], project: Project, known: Known) -> Slide:
    if entry.get("page") not in known.pages:
        given = f", not “{entry['page']:.40}”" if "page" in entry else ""
        raise InputError(f'Its "page" must be one of {", ".join(known.pages)}{given}.')
    if "project" in entry and "example" in entry:
        raise InputError('It has both a "project" and an "example". Keep one of them.')
    if "project" in entry:
        project = project_from_data(entry["project"])
    elif "example" in entry:
        project = known.example(entry["example"])
    caption = one_line(entry.get("caption", ""))
    return Slide(
        entry["page"], project, caption, entry.get("selection", {}), entry.get("steps", False)
    )


def _check_keys(data: Any, types: dict[str, type], place: str, notices: list[str]) -> None:
    for key, value in typed(data, dict, place).items():
        if key in types:
            typed(value, types[key], f'{place}: "{key}"')
        else:
            hint = "".join(f" Did you mean “{near}”?" for near in get_close_matches(key, types, 1))
            notices.append(f"{place} has the unknown key {key!r:.40}, which was ignored.{hint}")
