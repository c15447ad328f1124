"""The licences of all that a published explorer holds, as one text."""

import re
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from zipfile import ZipFile

from necc.core.site_files import SITE
from necc.publishing.packs import LIBRARIES
from necc.publishing.runtime import PYODIDE_VERSION, PYTHON_VERSION, VIZ_VERSION, Runtime

_TEXTS = Path(__file__).with_name("licences")
_IS_LICENCE = re.compile(r"(^|/)[^/]*(LICEN[CS]E|COPYING)[^/]*$", re.IGNORECASE)

# What comes without a file of its licence, by the text in licences/ that applies.
_WITHOUT_FILE = {
    "MPL-2.0": [
        f"Pyodide {PYODIDE_VERSION}, unchanged. Copyright Pyodide contributors and Mozilla. Its "
        "source, with that of the libraries compiled into it: https://github.com/pyodide/pyodide"
    ],
    "Python": [f"Python {PYTHON_VERSION}, as Pyodide builds it, less some unused modules."],
    "MIT": [
        "Emscripten. Copyright (c) 2010-2014 Emscripten authors.",
        f"Viz.js {VIZ_VERSION}. Copyright (c) Michael Daines.",
        "Expat. Copyright (c) 1998-2000 Thai Open Source Software Center Ltd and Clark Cooper, "
        "and (c) 2001 onwards Expat maintainers.",
        "vis-network. Copyright (c) 2011-2017 Almende B.V, and (c) 2017-2019 visjs contributors.",
        "KaTeX's fonts, as files. Copyright (c) 2013-2020 Khan Academy and other contributors.",
    ],
    "OFL-1.1": [
        "The font Source Sans. Copyright Adobe, with Reserved Font Name “Source”.",
        "KaTeX's fonts. Copyright (c) 2009-2010 Design Science, Inc., and (c) 2014-2018 Khan "
        "Academy, with Reserved Font Names KaTeX_Main and KaTeX_Math.",
    ],
}


def licence_text(runtime: Runtime) -> str:
    """A heading for each part, and then its licence in full."""
    own = (SITE / "LICENSE").read_text("utf-8")
    sections = [("necc", own), *_of_runtime(runtime), *_of_installed_libraries()]
    return "\n\n".join(
        f"{'=' * 80}\n{what}\n{'=' * 80}\n\n{text.strip()}" for what, text in sections
    )


def _of_runtime(runtime: Runtime) -> Iterator[tuple[str, str]]:
    """The name and the licence text of each part of the Pyodide runtime."""
    for name, parts in _WITHOUT_FILE.items():
        yield "\n".join(parts), (_TEXTS / f"{name}.txt").read_text("utf-8")
    for file in runtime.values():
        if file.suffix == ".whl":
            with ZipFile(file) as wheel:
                for name in filter(_IS_LICENCE.search, wheel.namelist()):
                    if ".dist-info/" in name:
                        yield name, wheel.read(name).decode(errors="replace")


@cache
def _of_installed_libraries() -> list[tuple[str, str]]:
    """The name and the licence text of each installed library that is published."""
    sections = []
    # pygraphviz is not published, but it has the licence of the Graphviz inside Viz.js.
    for name in ["pygraphviz", *(name for pack in LIBRARIES.values() for name in pack.installed)]:
        library = metadata.distribution(name)
        files = [file for file in library.files or () if _IS_LICENCE.search(file.as_posix())]
        what = f"{library.name} {library.version}"
        if name == "pygraphviz":
            files = [file for file in files if file.suffix == ".graphviz"]
            what = "Graphviz, unchanged. Its source: https://graphviz.org/download/source/"
        texts = [file.read_text("utf-8") for file in files if file.suffix not in (".py", ".pyc")]
        sections.append((what, "\n\n".join(texts) or library.metadata["License"] or ""))
    return sections
