"""What the command line gave the server: a file to open or to follow, and a public address."""

from __future__ import annotations

import os
import secrets
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from necc.errors import NeccError

if TYPE_CHECKING:
    from necc.project import Project
    from necc.teaching.talk import Talk

_SECONDS_BETWEEN_LOOKS = 0.15


class Opening(NamedTuple):
    """A project, with the page and the selection that its file asks for, if any."""

    project: Project
    page: str = ""
    selection: Mapping[str, Any] = {}


@dataclass
class Launch:
    """What the explorer was started with. All sessions share the one value `LAUNCH`."""

    file: Opening | Talk | None = None
    """The file that `necc explore FILE` named. Each browser opens it once, told by `id`."""
    id: str = field(default_factory=lambda: secrets.token_hex(4))
    public_url: str = ""
    serverless: bool = False
    """Whether this is a published site, whose Python runs in the browser."""
    published: Mapping[str, Opening | Talk] = field(default_factory=dict)
    """The files of a published site, by the name that `?talk=` or `?example=` gives."""

    watching: bool = False
    revision: int = 0
    """How often the watched file has changed."""
    previous: Opening | Talk | None = None
    fault: str = ""
    """Why the latest version of the watched file could not be read."""

    def watch(self, path: str, read: Callable[[], Opening | Talk]) -> None:
        """From now on, read the file again whenever it has been rewritten."""
        self.watching = True
        threading.Thread(
            target=self._poll, args=(path, read, _file_version(path)), daemon=True
        ).start()

    def _poll(self, path: str, read: Callable[[], Opening | Talk], taken: object) -> None:
        """Look at the file for ever, and read it whenever it differs from the version `taken`."""
        seen = taken
        while True:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            before, seen = seen, _file_version(path)
            # Half of an edge list is still an edge list, so wait until the writing has paused.
            if seen == before != taken:
                taken = seen
                self.take(read)

    def take(self, read: Callable[[], Opening | Talk]) -> None:
        """Read the watched file's new version. If that fails, keep the old one and the error."""
        try:
            self.file, self.previous, self.fault = read(), self.file, ""
        except NeccError as error:
            self.fault = f"This is the last version of the file that could be read. {error}"
        self.revision += 1


def _file_version(path: str) -> object:
    """A value that changes when a file is rewritten. None if the file is missing."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino


LAUNCH = Launch()
