"""One tab's copy of the browser's store, which assets/kept-work.js holds.

A record never changes. A tab adds a new one and removes the one that it replaces, so two tabs
that change the same thing at once leave two records, and neither overwrites the other.
"""

import secrets
import time
from collections.abc import Mapping
from contextlib import suppress
from hashlib import sha256
from typing import Literal, NamedTuple

import msgspec

Kind = Literal["project", "talk", "earlier talk", "selected"]


class Key(NamedTuple):
    """The key of a record. The browser has it as a JSON list, and so sorts it as Python does."""

    kind: Kind
    stamp: str
    """When it was written, in milliseconds, and then some random digits."""
    name: str = ""
    """The part of the selection that it holds, or else a digest of its text."""
    label: str = ""
    """What the list of earlier work calls it. An unchanged example has none."""

    @property
    def text(self) -> str:
        """The key as JSON, which is how the browser stores it."""
        return msgspec.json.encode(self).decode()

    @property
    def milliseconds(self) -> int:
        """When the record was written, in milliseconds since 1970."""
        digits = self.stamp.partition("-")[0]
        return int(digits) if digits.isdecimal() else 0


def digest(text: str) -> str:
    """A short name that differs for different texts."""
    return sha256(text.encode(errors="replace")).hexdigest()[:20]


class Records:
    """The records that this tab knows of, and its changes that the browser has yet to get."""

    def __init__(self) -> None:
        self.texts: dict[Key, str] = {}
        """Projects are fetched only when they are opened, so most of theirs are empty."""
        self._changes: list[tuple[str, str | None]] = []
        self._sent = 0
        self._last_time = 0

    def of_kind(self, *kinds: Kind) -> list[Key]:
        """The keys of these kinds, the oldest first."""
        return sorted((key for key in self.texts if key.kind in kinds), key=lambda key: key.stamp)

    def new_stamp(self) -> str:
        """A stamp later than all that are known, even if the clock has been put back."""
        self._last_time = max(self._last_time + 1, time.time_ns() // 10**6)
        return f"{self._last_time:015}-{secrets.token_hex(4)}"

    def add(self, key: Key, text: str) -> None:
        """Add a record here, and queue it for the browser's store."""
        self.texts[key] = text
        self._changes.append((key.text, text))

    def remove(self, *keys: Key) -> None:
        """Remove records here, and queue their removal from the browser's store."""
        for key in keys:
            if self.texts.pop(key, None) is not None:
                self._changes.append((key.text, None))

    def update(self, changes: Mapping[str, str | None]) -> None:
        """Take in what the browser reports: each record's text, or None for one that is gone."""
        for written, text in changes.items():
            with suppress(msgspec.DecodeError):  # a later necc may keep other kinds
                key = msgspec.json.decode(written, type=Key)
                if text is None:
                    self.texts.pop(key, None)
                else:
                    self.texts[key] = text
                    self._last_time = max(self._last_time, key.milliseconds)

    def unconfirmed(self) -> dict[str, str | None]:
        """This tab's changes, in the form that `update` takes. They repeat until `confirm`."""
        self._sent = len(self._changes)
        return dict(self._changes[: self._sent])

    def confirm(self) -> None:
        """The browser has got what `unconfirmed` last returned."""
        del self._changes[: self._sent]
        self._sent = 0
