"""Finding the slides of the course that explain a term or a theorem."""

import re
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from necc.scenes.text import plain
from necc.scenes.typed_text import SYMBOLS, typeset
from necc.teaching.talk import Slide
from necc.views.talks.shipped import CHAPTERS, shipped_talk

Words = tuple[str, ...]

_LETTER_NAMES = {sign: command[1:] for command, sign in SYMBOLS.items() if sign.isalpha()}
_SYNONYMS = {
    **{sign: name.lower() for sign, name in _LETTER_NAMES.items()},
    **{"th": "theorem", "thm": "theorem", "lem": "lemma", "cor": "corollary", "def": "definition"},
}
_FILLERS = {"a", "an", "the", "of", "is", "what", "s"}


class Found(NamedTuple):
    key: str
    """The chapter's."""
    number: int
    slide: Slide
    term: str
    """The slide's term that matches, or "" if only its words do."""


class _Indexed(NamedTuple):
    found: Found
    weight: int
    words: Words


def search(query: str) -> list[Found]:
    """The slides that hold every word of the query, the best first.

    A term counts for more than a title, and that for more than the text. A word may be cut short,
    or misspelt if nothing else is found, but a number must be exact.
    """
    wanted = _words(query)
    if not wanted:
        return []
    matches = [entry for entry in _index() if all(_holds(entry.words, word) for word in wanted)]
    if any(word.isdecimal() for word in wanted):  # "Theorem 2" is not any theorem and any 2
        matches = [m for m in matches if m.found.term or f" {' '.join(wanted)} " in _joined(m)]
    elif not matches:
        matches = [entry for entry in _index() if entry.weight and _resembles(entry.words, wanted)]
    typed = _LETTER_NAMES.get(query, query)  # only the case tells Δ from δ
    matches.sort(
        key=lambda m: (m.weight, m.found.term == typed, m.words == wanted, {*wanted} <= {*m.words}),
        reverse=True,
    )
    best: dict[tuple[str, int], Found] = {}
    for match in matches:
        best.setdefault(match.found[:2], match.found)
    return list(best.values())


@cache
def _index() -> list[_Indexed]:
    """The search index of all slides in the course."""
    return [
        entry
        for key in CHAPTERS
        for number, slide in enumerate(shipped_talk(key).slides)
        for entry in _entries(Found(key, number, slide, ""))
    ]


def _entries(found: Found) -> Iterator[_Indexed]:
    """A slide's index entries, ranked: its terms highest, then its title, then its text."""
    slide, question = found.slide, found.slide.question
    for term in slide.terms:
        yield _Indexed(found._replace(term=term), 2, _words(term))
    yield _Indexed(found, 1, _words(f"{slide.name} {slide.title}"))
    asked = [question.ask, question.why] if question else []
    yield _Indexed(found, 0, _words(" ".join([slide.title, slide.caption, slide.text, *asked])))


def _words(text: str) -> Words:
    """A text's words in lower case and without accents, with "delta" for δ and "1" for ₁."""
    letters = unicodedata.normalize("NFKD", plain(typeset(text)))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    words = (_SYNONYMS.get(word, word) for word in re.findall(r"\d+|[^\W\d_]+", bare.lower()))
    return tuple(word for word in words if word not in _FILLERS)


def _holds(words: Words, wanted: str) -> bool:
    """Whether a search word matches one of the words. Short words and numbers must be exact."""
    if wanted.isdecimal() or len(wanted) < 3:
        return wanted in words
    return any(word.startswith(wanted) or word == wanted.removesuffix("s") for word in words)


def _resembles(words: Words, wanted: Words) -> bool:
    """Whether the query is nearly one of the words, or all of them, as "mincut" is."""
    return bool(get_close_matches("".join(wanted), ["".join(words), *words], cutoff=0.8))


def _joined(entry: _Indexed) -> str:
    """An entry's words as one string, with a space at each end, for matching phrases."""
    return f" {' '.join(entry.words)} "
