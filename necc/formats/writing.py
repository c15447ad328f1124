"""Writing files, so that a failure never leaves half of one."""

import os
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from necc.codes.code import Code
from necc.errors import InputError
from necc.formats.dot import dot_text
from necc.formats.edge_list import edge_list_text
from necc.formats.graphml import graphml_text
from necc.formats.project_file import project_to_text
from necc.project import Project


def write_code(code: Code, path: str | os.PathLike[str]) -> None:
    """Save a code with its network as a project file, which `read_code` and the explorer open."""
    write_atomically(path, project_to_text(Project.of_code(code)))


def graph_text(project: Project, format: str) -> str:
    """The project's network as "dot", "graphml" or "edges"."""
    if format == "edges":
        return edge_list_text(project.network)
    if format not in ("dot", "graphml"):
        raise InputError(f"“{format}” is no graph format. The formats are dot, graphml and edges.")
    return dot_text(project) if format == "dot" else graphml_text(project)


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
        raise InputError(
            f"Cannot write {path}: {(error.strerror or str(error)).lower()}."
        ) from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".necc-{secrets.token_hex(6)}.tmp")
    try:
        with open(draft, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)
