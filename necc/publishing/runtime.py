"""The runtime of a published explorer: Python and its compiled libraries, for WebAssembly.

Each file is pinned by its SHA-256, downloaded once and kept in a cache.
"""

import hashlib
import os
import sys
from collections.abc import Callable
from http.client import HTTPException
from pathlib import Path
from typing import NamedTuple
from urllib.error import HTTPError
from urllib.request import urlopen

from necc.core.work import Meter
from necc.errors import InputError, NeccError
from necc.formats.writing import write_atomically

PYODIDE_VERSION, PYTHON_VERSION, VIZ_VERSION = "314.0.3", "3.14", "3.31.0"
PLATFORM = "pyemscripten_2026_0_wasm32"

_PYODIDE = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE_VERSION}/full/"
_VIZ = f"https://cdn.jsdelivr.net/npm/@viz-js/viz@{VIZ_VERSION}/dist/"
_TIMEOUT = 30  # seconds without a byte
_MOST_BYTES = 32 * 2**20


class Pin(NamedTuple):
    name: str
    sha256: str
    address: str = _PYODIDE
    """The folder that it is downloaded from."""


def _wheel(release: str, sha256: str) -> Pin:
    """The file name and checksum of a library's wheel for Pyodide."""
    return Pin(f"{release}-cp314-cp314-{PLATFORM}.whl", sha256)


PINS: dict[str, list[Pin]] = {
    "loader": [
        Pin("pyodide.mjs", "5cfc46f5dcbaf2a16f26e2363f441873eb424762609cc03db00d6a2ace4d00e5")
    ],
    "glue": [
        Pin("pyodide.asm.mjs", "1a9775427ef6e8abaa7db88ece0515422d1886915ae5c9093776410c865dfd8d")
    ],
    "interpreter": [
        Pin("pyodide.asm.wasm", "e7f8fac36f8bf11085309cbc5c829b3ec3057c18bf1d73b05a6741612d63cdbf")
    ],
    "stdlib": [
        Pin("python_stdlib.zip", "444c770dfd75a32097fc0a7d5c1413fd3140601f49c3a1f2e9af0376fcd124b4")
    ],
    "numpy": [
        _wheel("numpy-2.4.3", "0cad9c1b91f0082e4f959bc0e0bf5835a2efbba6ab3b1e9d1fe6e7e564cca98e")
    ],
    "pillow": [
        _wheel("pillow-12.2.0", "a50d83a8a76d646768e99e93ed5bf365d0b83563fd8b597e77562e75c8f575a9")
    ],
    "msgspec": [
        _wheel(
            "msgspec-0.20.0", "c83b7ee0a54570ef95f02c5a665355dbade5fb476b9edd1433335e1272238bb2"
        ),
        _wheel(
            "msgspec-0.23.0", "1836f50ad87e7c56600b648a1b75c3bbcce62835cb1f489435fc5fee8d068831"
        ),
    ],
    "python-sat": [
        _wheel(
            "python_sat-1.8.dev26",
            "38cd81b473e50bd8f6bc69d957bd2cce477d5979a3b20a0099230312a97a699d",
        ),
        _wheel(
            "python_sat-1.9.dev24",
            "621b06b68cbd46c4862f6fa1872f506c982cb7e4635235f9ae0749de0564a03d",
        ),
    ],
    "graphviz": [
        Pin("viz.js", "b9840ae5b70681356c207510db8820ac3f883607740616455d9c7c47d67ea646", _VIZ)
    ],
}
"""For each part, the files that may serve. Where there are two, the first is Pyodide's build and
the second the library's own, which `make runtime` gets from the package index."""

Runtime = dict[str, Path]
"""A checked file for each part."""


def cache_folder() -> Path:
    """Where downloads are kept: under $NECC_CACHE, or else the system's usual place for caches."""
    usual = {
        "win32": os.environ.get("LOCALAPPDATA"),
        "darwin": Path.home() / "Library" / "Caches",
    }.get(sys.platform, os.environ.get("XDG_CACHE_HOME"))
    root = os.environ.get("NECC_CACHE") or Path(usual or Path.home() / ".cache", "necc")
    return Path(root, f"runtime-{PYODIDE_VERSION}")


def intact_file(folder: Path, part: str) -> Path | None:
    """The file in `folder` that is one of the part's pins and has its hash, if there is one."""
    for pin in PINS[part]:
        file = folder / pin.name
        if file.is_file() and _matches(file.read_bytes(), pin):
            return file
    return None


def runtime_in(folder: Path) -> Runtime:
    """The runtime in a user's folder. A file that is missing or fails its hash is an error."""
    if not folder.is_dir():
        raise InputError(f"There is no folder {folder} to take the runtime from.")
    runtime = {}
    for part, pins in PINS.items():
        if file := intact_file(folder, part):
            runtime[part] = file
        elif damaged := [pin.name for pin in pins if (folder / pin.name).exists()]:
            raise InputError(
                f"{folder / damaged[0]} is damaged or of another version: its hash is not the one "
                f"that necc pins for Pyodide {PYODIDE_VERSION}."
            )
        else:
            raise InputError(
                f"The runtime in {folder} lacks {pins[0].name}. "
                f"It is published at {pins[0].address}{pins[0].name}."
            )
    return runtime


def cached_runtime() -> Runtime:
    """The runtime in the cache, after downloading whatever is missing or damaged there."""
    folder, meter = cache_folder(), Meter("Downloading the Python runtime", share=float("inf"))
    runtime = {}
    for number, part in enumerate(PINS):

        def report(share: float, number: int = number) -> None:
            """Tell the progress meter what share of the current file has been downloaded."""
            meter.done = (number + share) / len(PINS)
            meter.spend(10_000)

        runtime[part] = intact_file(folder, part) or store(folder, *_download(part, report))
    return runtime


def store(folder: Path, pin: Pin, data: bytes) -> Path:
    """Put a file in the cache, whole or not at all, if it has its pinned hash."""
    if not _matches(data, pin):
        raise NeccError(
            f"The download of {pin.name} is damaged: its hash is not the one that necc pins. "
            "Nothing was published. Try again, perhaps on another network."
        )
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"Cannot make the cache {folder}: {error.strerror}. Set NECC_CACHE to another folder."
        ) from None
    write_atomically(folder / pin.name, data)
    return folder / pin.name


def _matches(data: bytes, pin: Pin) -> bool:
    """Whether the data has the pinned SHA-256 checksum."""
    return hashlib.sha256(data).hexdigest() == pin.sha256


def _download(part: str, report: Callable[[float], None]) -> tuple[Pin, bytes]:
    """The first of a part's files that the distribution, or $NECC_RUNTIME_URL, has."""
    mirror = os.environ.get("NECC_RUNTIME_URL")
    for pin in PINS[part]:
        address = f"{(mirror or pin.address).rstrip('/')}/{pin.name}"
        try:
            return pin, _fetch(address, report)
        except (OSError, HTTPException, ValueError) as error:
            cause = f"{address} could not be downloaded ({getattr(error, 'reason', error)})"
            if not isinstance(error, HTTPError) or error.code != 404:
                break
    raise NeccError(
        f"Publishing needs the Python runtime once, and {cause}. Nothing was published. Try again "
        "when you are online, or give a folder that holds it with `necc publish --runtime DIR`."
    )


def _fetch(address: str, report: Callable[[float], None]) -> bytes:
    """Download a file, up to a size limit, calling `report` with the share received so far."""
    data = bytearray()
    with urlopen(address, timeout=_TIMEOUT) as response:
        size = int(response.headers.get("Content-Length") or 0)
        while len(data) < _MOST_BYTES and (chunk := response.read(2**16)):
            data += chunk
            report(min(1, len(data) / size) if size else 0)
    return bytes(data)
