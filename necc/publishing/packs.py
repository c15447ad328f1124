"""The packs of a published explorer: all the files that its Python needs, compressed.

A pack is gzip of one line of JSON, which gives each file's path and length, and then the files.
The page unpacks it much faster than Python could unzip a wheel there. Compiled libraries come from
the pinned runtime, and those in pure Python from this installation, so both hosts run the same.
"""

import gzip
import hashlib
import io
import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.util import find_spec
from math import inf
from pathlib import Path, PurePosixPath
from typing import NamedTuple
from zipfile import BadZipFile, ZipFile, ZipInfo

from necc.core.site_files import ASSETS
from necc.core.work import Meter
from necc.errors import NeccError, NeccWarning
from necc.explorer.hosts.browser.requests import SPARE
from necc.formats.writing import write_atomically
from necc.publishing import bytecode
from necc.publishing.runtime import PYTHON_VERSION, Runtime, cache_folder

Files = Mapping[str, bytes]

_STDLIB = f"/lib/python{PYTHON_VERSION}/"
PACKAGES = f"{_STDLIB}site-packages/"
_NECC = Path(__file__).resolve().parents[1]
_UNUSED = re.compile(
    r"/(__pycache__|tests|benchmarks|include)/|\.dist-info/|\.(pyi|pxd|a)$"
    r"|^numpy/(f2py|distutils)/|^pyvis/(lib|templates)/"
)
_MODULE = re.compile(
    rf"{_STDLIB}(?:site-packages/)?(numpy/(?:random|fft|ma|polynomial|testing)(?=/)|\w+(?=[/.]))"
)
_NOT_COMPILED = (
    "The explorer's Python could not be compiled in advance, which needs the package mini-racer. "
    "It works all the same, but takes about twice as long to start."
)


class Contents(NamedTuple):
    """What a pack is made from."""

    pinned: tuple[str, ...] = ()
    """Parts of the runtime."""
    installed: tuple[str, ...] = ()
    """Libraries of this installation, by the name that is imported."""


LIBRARIES = {
    "python": Contents(("loader", "glue", "interpreter")),
    "stdlib": Contents(("stdlib",)),
    "libraries": Contents(
        ("numpy", "msgspec"),
        ("cachetools", "defusedxml", "lazy_loader", "pyvis", "segno", "typing_extensions"),
    ),
    "graphviz": Contents(("graphviz",)),
    "networkx": Contents(installed=("networkx",)),
    "galois": Contents(installed=("galois",)),
    "pillow": Contents(("pillow",)),
    "python-sat": Contents(("python-sat",), ("six",)),
    "pylatexenc": Contents(installed=("pylatexenc",)),
    "openpyxl": Contents(installed=("openpyxl", "et_xmlfile")),
    "sympy": Contents(installed=("sympy", "mpmath")),
}
AT_START = ("python", "stdlib", "libraries", "necc")
"""The packs that Python needs to start. Any other is unpacked when it is first needed."""


class Pack(NamedTuple):
    data: bytes
    modules: list[str]
    """The names that can be imported from it."""


def all_packs(runtime: Runtime) -> dict[str, Pack]:
    """necc as it is installed, and its libraries. The packs are cached until a file changes."""
    sources = {"necc": _necc_files()}
    sources |= {name: _library_files(contents, runtime) for name, contents in LIBRARIES.items()}
    everything = {path: data for files in sources.values() for path, data in files.items()}
    digest = hashlib.sha256()
    for path in sorted(everything):
        digest.update(path.encode() + hashlib.sha256(everything[path]).digest())
    cached = cache_folder() / f"packs-{digest.hexdigest()[:16]}.zip"
    with suppress(OSError, BadZipFile), ZipFile(cached) as archive:
        entries = archive.infolist()
        return {e.filename: Pack(archive.read(e), e.comment.decode().split()) for e in entries}

    meter = Meter("Compiling the explorer, which is done once", share=inf)
    meter.done = 0.1
    meter.spend(10_000)
    if code := bytecode.compiled(everything):
        sources = _with_bytecode(sources, code)
    packs: dict[str, Pack] = {}
    for name, files in sources.items():
        meter.done = 0.7 + 0.3 * len(packs) / len(sources)
        meter.spend(10_000)
        packs[name] = Pack(packed(files), sorted({*map(_module_of, files)} - {""}))
    if code:
        _keep(packs, cached)
    else:
        warnings.warn(_NOT_COMPILED, NeccWarning, stacklevel=1)
    return packs


def packed(files: Files) -> bytes:
    """The pack of some files, which are named by their paths in the browser's file system."""
    paths = sorted(files)
    index = json.dumps([(path, len(files[path])) for path in paths]).encode()
    return gzip.compress(b"".join([index, b"\n", *map(files.__getitem__, paths)]), 6, mtime=0)


def installed_files(module: str) -> Files:
    """A library of this installation, found without importing it."""
    spec = find_spec(module)
    assert spec and spec.origin
    origin = Path(spec.origin)
    if not spec.submodule_search_locations:
        return {PACKAGES + origin.name: origin.read_bytes()}
    return files_below(origin.parent, origin.parent.rglob("*"), module)


def _with_bytecode(sources: Mapping[str, Files], code: Files) -> dict[str, Files]:
    """Each compiled module in the place of its source, and what nothing imported set aside."""
    imported = {"", "necc", *map(_module_of, code)}
    packs: dict[str, dict[str, bytes]] = {name: {} for name in (*AT_START, SPARE, *sources)}
    for name, files in sources.items():
        for path, data in files.items():
            can_wait = name in ("stdlib", "libraries") and _module_of(path) not in imported
            pack = packs[SPARE if can_wait else name]
            pack[path + "c" * (path in code)] = code.get(path, data)
    return dict(packs)


def _module_of(path: str) -> str:
    """The library that a file belongs to, or the part of numpy that is imported by itself."""
    match = _MODULE.match(path)
    return match[1].replace("/", ".") if match else ""


def _keep(packs: Mapping[str, Pack], file: Path) -> None:
    """Cache the packs if that is possible, with those of the last few versions."""
    with ZipFile(content := io.BytesIO(), "w") as archive:
        for name, pack in packs.items():
            entry = ZipInfo(name)
            entry.comment = " ".join(pack.modules).encode()
            archive.writestr(entry, pack.data)
    with suppress(OSError, NeccError):
        file.parent.mkdir(parents=True, exist_ok=True)
        for old in sorted(file.parent.glob("packs-*.zip"), key=os.path.getmtime)[:-2]:
            old.unlink()
        write_atomically(file, content.getvalue())


def _library_files(contents: Contents, runtime: Runtime) -> Files:
    """The files of a pack's libraries, both the pinned downloads and the installed ones."""
    files: dict[str, bytes] = {}
    for part in contents.pinned:
        files |= _pinned_files(runtime[part])
    for module in contents.installed:
        files |= installed_files(module)
    return files


def _pinned_files(file: Path) -> Files:
    """The contents of a pinned download by path. An archive is unpacked, less unused files."""
    if file.suffix not in (".whl", ".zip"):
        return {file.name: file.read_bytes()}
    # The standard library is unzipped too, since zipimport compiles every module twice.
    folder = PACKAGES if file.suffix == ".whl" else _STDLIB
    with ZipFile(file) as archive:
        names = (entry.filename for entry in archive.infolist() if not entry.is_dir())
        return {folder + n: archive.read(n) for n in names if not _UNUSED.search(n)}


def _necc_files() -> Files:
    """The package as a wheel lays it out, with the stand-ins and the fonts that exports embed."""
    streamlit = find_spec("streamlit")
    assert streamlit and streamlit.origin
    fonts = Path(streamlit.origin).parent
    stand_ins = _NECC / "explorer" / "hosts" / "browser" / "stand_ins"
    return {
        **files_below(_NECC, _NECC.rglob("*"), "necc"),
        f"{PACKAGES}necc/__init__.pyi": (_NECC / "__init__.pyi").read_bytes(),
        **files_below(ASSETS, ASSETS.iterdir(), "necc/site/assets"),
        **{PACKAGES + file.name: file.read_bytes() for file in stand_ins.glob("[!_]*.py")},
        **files_below(fonts, fonts.glob("static/static/media/KaTeX_Ma*.woff2"), "streamlit"),
        f"{PACKAGES}streamlit/__init__.py": b"",
    }


def files_below(folder: Path, files: Iterable[Path], package: str) -> Files:
    """The contents of files in `folder`, by their published path in `package`, less unused ones."""
    named = {str(PurePosixPath(package, *file.relative_to(folder).parts)): file for file in files}
    return {
        PACKAGES + name: file.read_bytes()
        for name, file in named.items()
        if not _UNUSED.search(name) and file.is_file()
    }
