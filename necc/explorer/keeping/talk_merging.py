"""Merging the versions of a talk that several tabs made at once.

Each slide has an id, and a version lists the ids that were removed (an observed-remove set). A
slide that is edited or moved gets a new id, so of two edits to one slide both are kept.
"""

import secrets
from dataclasses import dataclass, field, replace
from difflib import SequenceMatcher
from typing import Self

import msgspec

from necc.errors import InputError
from necc.explorer.keeping.records import digest
from necc.formats.json_text import compact_json, parse_json
from necc.formats.native.json_shapes import converted
from necc.formats.native.talk_file import talk_to_text
from necc.teaching.talk import Talk
from necc.views.talks.opening import talk_in

_MOST_REMOVED = 2_000  # only a tab that missed so many edits could bring a slide back


class StoredTalk(msgspec.Struct):
    """The text of a talk's record: its file, and the other fields of a `TalkVersion`."""

    file: str
    ids: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    titled: str = ""

    @classmethod
    def from_text(cls, text: str) -> "StoredTalk":
        """The record's fields. A damaged record is taken as the file itself."""
        try:
            return converted(parse_json(text, "The talk"), cls)
        except InputError:
            return cls(text)


@dataclass(frozen=True)
class TalkVersion:
    """A talk with what merging needs: an id for each slide, and the removed ids."""

    talk: Talk = field(default_factory=Talk)
    ids: tuple[str, ...] = ()
    """One for each slide."""
    removed: tuple[str, ...] = ()
    titled: str = ""
    """The stamp of the version that gave the talk its title."""

    @classmethod
    def read(cls, stored: StoredTalk, stamp: str) -> Self:
        """The version in a record. Slides that have no ids take them from its `stamp`."""
        talk = talk_in(stored.file, [])
        if talk is None:
            raise InputError("The talk is damaged.")
        ids = stored.ids
        if len(ids) != len(talk.slides):
            ids = tuple(f"{stamp} {number}" for number in range(len(talk.slides)))
        return cls(talk, ids, stored.removed, stored.titled or stamp)

    def to_text(self) -> str:
        """The version as the text of a record."""
        stored = StoredTalk(talk_to_text(self.talk), self.ids, self.removed, self.titled)
        return compact_json(msgspec.structs.asdict(stored))

    def edited(self, talk: Talk, stamp: str) -> Self:
        """The next version. A slide keeps its id if it is the same object, in the same order."""
        old, new = ([id(slide) for slide in each.slides] for each in (self.talk, talk))
        ids = [secrets.token_hex(5) for _ in new]
        for start, to, count in SequenceMatcher(None, old, new, False).get_matching_blocks():
            ids[to : to + count] = self.ids[start : start + count]
        if len(ids) > 1 and set(ids).isdisjoint(self.ids):
            # Tabs that open the same file at once, as with --watch, must not double its slides.
            name = digest(repr((self.ids, self.removed)) + talk_to_text(talk))
            ids = [f"{name} {number}" for number in range(len(ids))]
        removed = (*self.removed, *sorted(set(self.ids) - set(ids)))[-_MOST_REMOVED:]
        titled = self.titled if talk.title == self.talk.title else stamp
        return type(self)(talk, tuple(ids), removed, titled)

    def merged(self, other: Self) -> Self:
        """All the slides of both versions that neither has removed, and the later title."""
        ids = list(self.ids)
        place = 0
        for slide_id in other.ids:
            if slide_id not in ids:
                ids.insert(place, slide_id)
            place = ids.index(slide_id) + 1
        removed = dict.fromkeys((*self.removed, *other.removed))
        kept = tuple(slide_id for slide_id in ids if slide_id not in removed)
        slides = dict(zip(other.ids + self.ids, other.talk.slides + self.talk.slides, strict=True))
        named = max(self, other, key=lambda version: version.titled)
        talk = replace(named.talk, slides=tuple(slides[slide_id] for slide_id in kept))
        return type(self)(talk, kept, tuple(removed), named.titled)
