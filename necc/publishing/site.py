"""Publishing: talks and projects in, and a folder, a ZIP of it or one HTML file out."""

import io
import os
import re
import secrets
import shutil
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from necc.core.site_files import ASSETS
from necc.errors import InputError
from necc.explorer.server_options import Opening
from necc.formats.writing import write_atomically
from necc.publishing.notices import licence_text
from necc.publishing.packs import all_packs
from necc.publishing.page import Published, pack_file, page_html
from necc.publishing.runtime import Runtime, cached_runtime
from necc.scenes.layout import placed
from necc.teaching.talk import Talk
from necc.views import gallery
from necc.views.state import State

_LIST = "necc-files.txt"
"""Names what necc wrote in a folder, and so what it may replace."""
_LEFT_BY_SYSTEMS = (".DS_Store", "Thumbs.db", "desktop.ini")


def named(files: Iterable[tuple[str, Opening | Talk]]) -> Published:
    """The files as they are published, under names fit for an address and made from these."""
    published: dict[str, Opening | Talk] = {}
    for given, file in files:
        plain = unicodedata.normalize("NFKD", given).encode("ascii", "ignore").decode().lower()
        stem = "-".join(re.findall("[a-z0-9]+", plain))[:40] or "work"
        names = (f"{stem}-{number}" if number > 1 else stem for number in count(1))
        published[next(name for name in names if name not in published)] = _public(file)
    return published


def folder_files(files: Published, runtime: Runtime) -> dict[str, bytes]:
    """The content of a published folder, by path. The page comes last."""
    packs = all_packs(runtime)
    content = {
        **{pack_file(name, pack): pack.data for name, pack in packs.items()},
        "offline.js": (ASSETS / "published" / "offline.js").read_bytes(),
        "LICENCES.txt": licence_text(runtime).encode(),
    }
    listed = "".join(f"{path}\n" for path in [*content, "index.html"])
    return content | {_LIST: listed.encode(), "index.html": page_html(files, packs).encode()}


def single_file(files: Published, runtime: Runtime) -> bytes:
    """The whole explorer as one HTML file."""
    return page_html(files, all_packs(runtime), licence_text(runtime)).encode()


def download(title: str, file: Opening | Talk, form: str) -> bytes:
    """What the explorer's own Publish buttons give: one file ("html"), or a folder's "zip"."""
    files, runtime = named([(title, file)]), cached_runtime()
    if form == "html":
        return single_file(files, runtime)
    with ZipFile(archive := io.BytesIO(), "w") as folder:
        for path, data in folder_files(files, runtime).items():
            folder.writestr(f"{next(iter(files))}/{path}", data)
    return archive.getvalue()


def check_folder(folder: Path) -> None:
    """Refuse a place that publishing would fail on, or would do harm to."""
    if not folder.resolve().parent.is_dir():
        raise InputError(f"Cannot write {folder}: there is no folder {folder.parent}.")
    if folder.exists() and not folder.is_dir():
        raise InputError(f"Cannot write the folder {folder}: there is a file of that name.")
    is_used = folder.is_dir() and any(f.name not in _LEFT_BY_SYSTEMS for f in folder.iterdir())
    if is_used and not (folder / _LIST).is_file():
        raise InputError(
            f"{folder} holds files that `necc publish` did not write, so it is left as it is. "
            "Name a new or empty folder."
        )


def write_folder(folder: Path, content: Mapping[str, bytes]) -> None:
    """Write a site, or replace necc's own files in one. A failure leaves it as it was.

    Packs are named by their content, so the old page works until the new one takes its place.
    """
    check_folder(folder)
    listing = folder / _LIST
    old = set(listing.read_text("utf-8", "replace").split()) if listing.is_file() else set()
    with _staging(folder) as draft:
        for path, data in content.items():
            write_atomically(draft / path, data)
        (folder / "packs").mkdir(exist_ok=True)
        for path in content:
            os.replace(draft / path, folder / path)
    for file in (folder / "packs").iterdir():
        if (path := f"packs/{file.name}") in old and path not in content:
            file.unlink()


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """A scratch folder inside `folder`. If the block fails, a `folder` that is new goes too."""
    is_new, draft = not folder.exists(), folder / f".necc-{secrets.token_hex(6)}.tmp"
    rubbish = folder if is_new else draft
    try:
        (draft / "packs").mkdir(parents=True)
        yield draft
        rubbish = draft
    except OSError as error:
        raise InputError(f"Cannot write {folder}: {str(error.strerror).lower()}.") from None
    finally:
        shutil.rmtree(rubbish, ignore_errors=True)


def _public(file: Opening | Talk) -> Opening | Talk:
    """The content without homework, names and answers, and with its layout already computed."""

    def public(selection: Mapping[str, Any]) -> dict[str, Any]:
        """The part of a selection that may be published."""
        return State(gallery.blank(), selection).public_selection

    if isinstance(file, Opening):
        return Opening(placed(file.project), file.page, public(file.selection))
    slides = (
        replace(slide, project=placed(slide.project), selection=public(slide.selection))
        for slide in file.slides
    )
    return replace(file, slides=tuple(slides))
