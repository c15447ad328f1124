"""The work that all tabs share: the talk, and the learner's answers and progress."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from necc.errors import NeccError
from necc.explorer.keeping.records import Key, Records, digest
from necc.explorer.keeping.talk_merging import StoredTalk, TalkVersion
from necc.formats.native.talk_file import talk_to_text
from necc.teaching.talk import Talk
from necc.views.state import HOMEWORK_KEYS, RESULT_KEYS
from necc.words import counted


class SharedTalk:
    """The user's talk. It has one record, or several after tabs have changed it at once."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._version = TalkVersion()
        self._keys: list[Key] = []

    @property
    def talk(self) -> Talk:
        return self._version.talk

    def load(self) -> list[tuple[str, NeccError]]:
        """Merge the records. Returns the file and the error of each that had to be set aside."""
        records, failures = self._records, []
        if records.of_kind("talk") == self._keys:
            return []
        merged = TalkVersion()
        for key in records.of_kind("talk"):
            stored = StoredTalk.from_text(records.texts[key])
            try:
                merged = TalkVersion.read(stored, key.stamp).merged(merged)
            except NeccError as error:
                failures.append((stored.file, error))
                self._set_aside(stored.file, "A talk that could not be opened")
                records.remove(key)
        self._version, self._keys = merged, records.of_kind("talk")
        return failures

    def save(self, talk: Talk) -> None:
        """Write a changed talk. One that is replaced as a whole joins the earlier work."""
        old = self._version
        if talk is old.talk:
            return
        key = Key("talk", self._records.new_stamp())
        new = old.edited(talk, key.stamp)
        is_one_edit = len(old.ids) == 1 >= len(new.ids) and talk.title == old.talk.title
        if old.ids and set(old.ids).isdisjoint(new.ids) and not is_one_edit:
            label = f"{old.talk.title or 'My talk'}\n{counted(len(old.ids), 'slide')}"
            self._set_aside(talk_to_text(old.talk), label)
        self._records.remove(*self._keys)
        self._records.add(key, new.to_text())
        self._version, self._keys = new, [key]

    def _set_aside(self, file: str, label: str) -> None:
        """Keep a talk's file in the list of earlier work."""
        self._records.add(Key("earlier talk", self._records.new_stamp(), digest(file), label), file)


class SharedSelection:
    """Each answer, and each other shared value, has its own record. The latest counts."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._saved: dict[str, Any] = {}

    def load(self, selection: Mapping[str, Any]) -> dict[str, Any]:
        """The selection with the shared values in the place of its own."""
        values: dict[str, Any] = {}
        for key in self._records.of_kind("selected"):
            with suppress(ValueError):
                values.pop(key.name, None)
                values[key.name] = json.loads(self._records.texts[key])
        loaded = {k: v for k, v in selection.items() if k not in (*RESULT_KEYS, *HOMEWORK_KEYS)}
        for name, value in values.items():
            part, _, entry = name.partition(" ")
            if part in RESULT_KEYS:
                loaded.setdefault(part, {})[entry] = value
            elif part in HOMEWORK_KEYS:
                loaded[part] = value
        if "homework" in selection:  # two tabs may have two sheets open
            loaded["homework"] = selection["homework"]
        self._saved = _shared_values(loaded)
        return loaded

    def save(self, selection: Mapping[str, Any]) -> None:
        """Write the values that have changed since the last `load` or `save`."""
        records, old, new = self._records, self._saved, _shared_values(selection)
        for name in [name for name in old | new if old.get(name) != new.get(name)]:
            records.remove(*(key for key in records.of_kind("selected") if key.name == name))
            if name in new:
                records.add(Key("selected", records.new_stamp(), name), json.dumps(new[name]))
        self._saved = new


def released_records(selection: Mapping[str, Any], stamp: str) -> dict[Key, str]:
    """The records for the shared values of a selection that was stored as a whole."""
    values = _shared_values(selection).items()
    return {
        Key("selected", f"{stamp}-{place:04}", name): json.dumps(value)
        for place, (name, value) in enumerate(values)
    }


def _shared_values(selection: Mapping[str, Any]) -> dict[str, Any]:
    """By the name of each one's record: its key, and in a dict also that of its entry."""
    values = {key: selection[key] for key in HOMEWORK_KEYS if key in selection}
    for key in RESULT_KEYS:
        if isinstance(entries := selection.get(key), dict):
            values |= {f"{key} {entry}": value for entry, value in entries.items()}
    return values
