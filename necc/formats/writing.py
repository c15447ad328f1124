"""Writing files, so that a failure never leaves half of one."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from necc.codes.code import Code
from necc.core.checks import instance, wrong
from necc.errors import InputError
from necc.formats.native.project_file import project_to_text
from necc.formats.registry import writers
from necc.project import Project
from necc.words import listed


def write_code(code: Code, path: str | os.PathLike[str]) -> None:
    """Save a code with its network as a project file, which `read_code` and the explorer open.

    Arguments:
        code: The code.
        path: The file, which is replaced whole or not at all.

    Raises:
        InputError: If the file cannot be written.

    >>> import necc, pathlib, tempfile
    >>> code = necc.construct(necc.Network.from_edges([("s", "t")] * 3), rate=2)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     write_code(code, file := pathlib.Path(folder, "code.json"))
    ...     necc.read_code(file).rate
    2
    """
    instance(code, Code, "code")
    write_atomically(checked_path(path), project_to_text(Project.of_code(code)))


def checked_path(path: Any) -> str:
    """The path as a string. Raises if it cannot be the name of a file."""
    with suppress(TypeError, UnicodeError):
        if (name := os.fsencode(path)) and b"\0" not in name:
            return os.fsdecode(name)
    raise wrong("path", "the name of a file", path)


def graph_text(project: Project, suffix: str) -> str:
    """The project in the format that has this suffix, with or without its dot."""
    writer = writers().get("." + suffix.removeprefix("."))
    if writer is None:
        raise InputError(
            f"“{suffix}” is not a graph format. necc writes {listed(writers(), len(writers()))}."
        )
    return resolve_name(f"necc.formats.{writer}")(project)


def write_atomically(path: str | os.PathLike[str], data: bytes | str) -> None:
    """Replace the file at `path` with `data` (as UTF-8 if it is text), or leave it as it was."""
    content = data.encode() if isinstance(data, str) else data
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            Path(path).write_bytes(content)  # a pipe or a device must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), content)
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = str(error.strerror or error).lower()
        raise InputError(f"Cannot write {path}: {cause}.") from None


def _replace(target: Path, content: bytes) -> None:
    """Write a temporary file and rename it to the target, keeping the target's permissions."""
    temporary = target.with_name(f".necc-{secrets.token_hex(6)}.tmp")
    try:
        with open(temporary, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, temporary)
        os.replace(temporary, target)
    finally:
        temporary.unlink(missing_ok=True)
