"""Walking through TeX source: groups and lists, within the limits on time and size."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager

from necc.core import limits
from necc.errors import LimitError
from necc.formats.messages import check_depth

COMMAND = r"\\(?:[A-Za-z@]++|.)"

_COMMENT = re.compile(r"(\\.)|%[^\n]*+")
_BRACKETS = {"{": "}", "[": "]", "(": ")"}
_SPACE = re.compile(r"\s*+")
# On a server, other users' work must not count. A browser's Python has one user, and no such clock.
_clock = getattr(time, "thread_time", time.monotonic)


class NotUnderstood(Exception):
    """A statement that is left out and named in a notice. The rest of the picture is still read."""


class Budget:
    """What loops, macros and styles may use up, since they can expand without end."""

    def __init__(self) -> None:
        self._characters = limits.UNPACKED_BYTES
        self._deadline = _clock() + limits.DOT_SECONDS
        self._depth = 0

    def spend(self, characters: int = 0) -> None:
        """Count expanded characters, and raise if the limit on size or time is passed."""
        self._characters -= characters
        if self._characters < 0 or _clock() > self._deadline:
            raise LimitError(
                f"The TikZ code expands to more than {limits.UNPACKED_BYTES >> 20} MB or takes "
                f"more than {limits.DOT_SECONDS} seconds to read, the most that necc allows. Keep "
                "only the picture of the network, and check its loops."
            )

    @contextmanager
    def inside(self, text: str) -> Iterator[None]:
        """A context for reading nested `text`, which counts towards the size and depth limits."""
        self.spend(len(text) + 10)
        check_depth(self._depth + 1, "A loop, macro or style in the TikZ code")
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1


class Source:
    """A piece of TeX, with a position in it. Taking anything skips the spaces before it."""

    def __init__(self, text: str, line: int = 1) -> None:
        self.text = text
        self.position = 0
        self._counted, self._line = 0, line

    @property
    def line(self) -> int:
        """The number of the line that the current position is on."""
        self._line += self.text.count("\n", self._counted, self.position)
        self._counted = max(self._counted, self.position)
        return self._line

    def peek(self, length: int = 1) -> str:
        """What comes next, which is empty at the end."""
        if space := _SPACE.match(self.text, self.position):
            self.position = space.end()
        return self.text[self.position : self.position + length]

    def take(self, pattern: str) -> str:
        """The text that matches `pattern` next, or "" if it does not match."""
        self.peek()
        match = re.compile(pattern, re.DOTALL).match(self.text, self.position)
        self.position = match.end() if match else self.position
        return match[0] if match else ""

    def skip_to(self, pattern: str) -> str:
        """Move past the next match of `pattern` and return it, or move to the end and return ""."""
        match = re.compile(pattern, re.DOTALL).search(self.text, self.position)
        self.position = match.end() if match else len(self.text)
        return match[0] if match else ""

    def until(self, end: str, opening: str = "") -> str:
        """The text before the next `end` that stands outside braces and outside `opening`s."""
        start, braces, brackets = self.position, 0, 0
        pattern = rf"\\.|[{{}}{re.escape(end + opening)}]"
        while mark := self.skip_to(pattern):
            if mark == end and not braces and not brackets:
                return self.text[start : self.position - 1]
            braces += (mark == "{") - (mark == "}")
            if not braces and opening:
                brackets += (mark == opening) - (mark == end)
            if braces < 0:
                break
            check_depth(braces + brackets, "The TikZ code")
        raise NotUnderstood(f"a missing “{end}”")

    def group(self, opening: str = "{") -> str | None:
        """What stands in the brackets that come next, or None if something else comes next."""
        if self.peek() != opening:
            return None
        self.position += 1
        return self.until(_BRACKETS[opening], "" if opening == "{" else opening)

    def options(self) -> str:
        """The options in all of the square brackets that come next."""
        return ",".join(iter(lambda: self.group("["), None))

    def argument(self) -> str:
        """A macro's argument: a group, a command or one character."""
        group = self.group()
        return self.take(rf"{COMMAND}|[^}}]") if group is None else group


def without_comments(text: str) -> str:
    return _COMMENT.sub(lambda match: match[1] or "", text)


def split(text: str, separator: str = ",", brackets: str = "") -> list[str]:
    """The parts between the matches of `separator` that stand outside braces and `brackets`."""
    parts, start, depth = [], 0, 0
    opening, closing = "{" + brackets[::2], "}" + brackets[1::2]
    for mark in re.finditer(rf"({separator})|\\.|[{re.escape(opening + closing)}]", text):
        if mark[1] is None:
            depth = max(0, depth + (mark[0] in opening) - (mark[0] in closing))
        elif not depth:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:]]


def unbraced(text: str) -> str:
    """Without the spaces around it, and without one pair of braces around the whole."""
    text = text.strip()
    if text.startswith("{") and text.endswith("}"):
        inner = Source(text)
        group = inner.group() or ""
        return text if inner.peek() else group.strip()
    return text
