"""Compiling a published explorer's Python in advance, which halves the time that it takes to start.

Bytecode belongs to one version of Python, so the pinned Pyodide itself compiles it, in mini-racer's
V8. That is a process of its own, which runs this file and imports nothing of necc's.
"""

import marshal
import re
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

_SECONDS = 600
_EMPTY_ZIP = b"PK\5\6" + bytes(18)

# Runs in Pyodide. Bytecode is larger than source, so of the libraries only what the pages import
# is compiled. Python 3.11 can read version 4 of marshal's format.
_COMPILE = """
import gc, importlib, marshal, pathlib, sys
from importlib.machinery import SourceFileLoader
from importlib.util import MAGIC_NUMBER

gc.disable()
codes, source_to_code = {}, SourceFileLoader.source_to_code

def kept(loader, source, path, **options):
    return codes.setdefault(path, source_to_code(loader, source, path, **options))

SourceFileLoader.source_to_code = kept
from necc.explorer.hosts.browser import worker
worker.import_pyvis()
from necc.views.pages import PAGES, page_class
import necc.explorer.hosts.browser.host, segno
for page in PAGES:
    page_class(page)

paths = {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}
paths.update(map(str, pathlib.Path(necc.__file__).parent.rglob("*.py")))
for path in paths - codes.keys():
    if path.endswith(".py") and pathlib.Path(path).exists():
        codes[path] = compile(pathlib.Path(path).read_bytes(), path, "exec", dont_inherit=True)
files = {path: MAGIC_NUMBER + bytes(12) + marshal.dumps(code) for path, code in codes.items()}
pathlib.Path("/result").write_bytes(marshal.dumps(files, 4))
"""


def compiled(files: Mapping[str, bytes]) -> dict[str, bytes] | None:
    """Bytecode by path, for necc and all that its pages import. None if V8 cannot run here.

    `files` holds Pyodide's own files under their names, and the sources under absolute paths.
    """
    command = [sys.executable, "-P", __file__]
    try:
        process = subprocess.run(
            command, input=marshal.dumps(dict(files)), capture_output=True, timeout=_SECONDS
        )
    except subprocess.TimeoutExpired:
        return None
    return marshal.loads(process.stdout) if process.returncode == 0 else None


def _compile_in_v8(files: dict[str, bytes]) -> bytes:
    """Compile Python files to bytecode by running Pyodide in an embedded V8 engine."""
    from py_mini_racer import MiniRacer

    with MiniRacer() as v8:
        v8.eval(Path(__file__).with_suffix(".js").read_text("utf-8"))
        for name in ("pyodide.asm.mjs", "pyodide.mjs"):
            v8.eval(_as_script(files.pop(name).decode()))
        reserve: Any = v8.eval("reserve")
        run_python: Any = v8.eval("runPython")
        for path, data in (files | {"python_stdlib.zip": _EMPTY_ZIP}).items():
            buffer = reserve(path if path.startswith("/") else f"runtime/{path}", len(data))
            if data:
                buffer[:] = data
        return bytes(run_python(_COMPILE, "/result").get())


def _as_script(module: str) -> str:
    """Rewrite a JavaScript module as a script with a global, since mini-racer runs no modules."""
    script = re.sub(r"export default \w+;", "", module.replace("import.meta.url", '""'))
    return re.sub(r"export\{(\w+) as loadPyodide,.*", r"var loadPyodide = \1;", script)


if __name__ == "__main__":
    sys.stdout.buffer.write(_compile_in_v8(marshal.loads(sys.stdin.buffer.read())))
