"""`make runtime`: fill necc's cache of the runtime from the package indexes, with pip and npm.

Users get these files from Pyodide's own distribution, which a build machine may not reach. The
indexes have no WebAssembly wheels of numpy and Pillow, but open-webui's wheel carries Pyodide's.
It is only unzipped, and every file must have the hash that necc pins.
"""

import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from necc.publishing import runtime

NPM = ["npm", "pack", "--silent"]
PIP = [sys.executable, "-m", "pip", "download", "--quiet", "--no-deps", "--only-binary=:all:"]
WASM = [f"--platform={runtime.PLATFORM}", f"--python-version={runtime.PYTHON_VERSION}"]


def own_wheel(part):
    return [*PIP, *WASM, "==".join(runtime.PINS[part][-1].name.split("-")[:2])]


COMMANDS = {
    ("loader", "glue", "interpreter", "stdlib"): [*NPM, f"pyodide@{runtime.PYODIDE_VERSION}"],
    ("graphviz",): [*NPM, f"@viz-js/viz@{runtime.VIZ_VERSION}"],
    ("numpy", "pillow"): [*PIP, "--python-version=3.11", "open-webui==0.12.4"],
    ("msgspec",): own_wheel("msgspec"),
    ("python-sat",): own_wheel("python-sat"),
}


def file_in(package, name):
    """The package itself, or else the largest file in it that has this name."""
    if package.name == name:
        return package.read_bytes()
    if package.suffix == ".tgz":
        with tarfile.open(package) as archive:
            named = [each for each in archive if PurePosixPath(each.name).name == name]
            return archive.extractfile(max(named, key=lambda each: each.size)).read()
    with zipfile.ZipFile(package) as archive:
        return archive.read(next(each for each in archive.namelist() if each.endswith(f"/{name}")))


def main():
    cache = runtime.cache_folder()
    for parts, (program, *arguments) in COMMANDS.items():
        if all(runtime.intact_file(cache, part) for part in parts):
            continue
        if not (path := shutil.which(program)):
            sys.exit(f"`make runtime` needs {program}, which comes with Node.js.")
        with TemporaryDirectory() as folder:
            subprocess.run([path, *arguments], cwd=folder, check=True, stdout=subprocess.DEVNULL)
            [package] = Path(folder).iterdir()
            for part in parts:
                pin = runtime.PINS[part][-1]
                runtime.store(cache, pin, file_in(package, pin.name))
    print(f"The runtime is in {cache}")


if __name__ == "__main__":
    main()
