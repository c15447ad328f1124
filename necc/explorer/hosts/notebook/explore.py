"""`necc.explore`: the explorer in a notebook's cell or, from a script, in the browser."""

from __future__ import annotations

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from necc.codes.code import Code
from necc.errors import InputError, NeccError
from necc.formats.native.project_file import project_to_text
from necc.network.graph import Network
from necc.project import Project

if TYPE_CHECKING:
    from necc.explorer.hosts.notebook.widget import Explorer


def explore(subject: Network | Code, height: int = 680) -> Explorer | None:
    """Open a network or a code in the explorer.

    Outside a notebook this opens the browser, and waits until Ctrl+C has stopped the server.

    Arguments:
        subject: The network or the code to open.
        height: The explorer's height in a notebook, in pixels.

    Returns:
        In a notebook, the live explorer, which shows when it is the last line of a cell. Its
        `network` and `code` are as they have been edited there. Anywhere else, None.

    Raises:
        InputError: If the subject is neither a network nor a code, or the height is not positive.
        NeccError: If the notebook lacks the package anywidget.

    >>> import necc
    >>> explorer = necc.explore(necc.example("butterfly"))  # doctest: +SKIP
    """
    if not isinstance(subject, Network | Code):
        raise InputError(f"The subject must be a Network or a Code, not {subject!r:.40}.")
    if type(height) is not int or height <= 0:
        raise InputError(f"The height must be a positive number of pixels, not {height!r:.40}.")
    project = Project.of_code(subject) if isinstance(subject, Code) else Project(subject)
    if not _in_notebook():
        _serve(project)
        return None
    if find_spec("anywidget") is None:
        raise NeccError(
            "The explorer in a notebook needs the package anywidget. Run `%pip install anywidget` "
            "and reload the notebook's page."
        )
    from necc.explorer.hosts.notebook.widget import Explorer

    return Explorer(project, height)


def _in_notebook() -> bool:
    """IPython at a terminal has a shell too, but no kernel."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _serve(project: Project) -> None:
    """In a process of its own, since Streamlit takes over the one that it runs in for good."""
    with TemporaryDirectory() as folder:
        file = Path(folder, "project.json")
        file.write_text(project_to_text(project), "utf-8")
        with subprocess.Popen([sys.executable, "-m", "necc", "explore", file]) as server:
            try:
                server.wait()
            except KeyboardInterrupt:
                server.terminate()
                server.wait()
