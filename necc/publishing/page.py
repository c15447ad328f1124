"""The one HTML page of a published explorer: the stage, the first picture, and what to load."""

import hashlib
import json
import re
from base64 import b64encode
from collections.abc import Mapping
from html import escape
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from necc.core import limits
from necc.core.site_files import ASSETS, vis_folder
from necc.errors import NeccError
from necc.explorer.dispatch import STOPPING
from necc.explorer.frames import STYLESHEETS, stage_settings, theme_css
from necc.explorer.server_options import Opening
from necc.explorer.session import Session
from necc.formats.native.links import encode_link, encode_talk_link
from necc.publishing.packs import AT_START, Pack
from necc.render.drawing import drawing_of
from necc.render.figure import figure_of
from necc.render.html_text import tag
from necc.render.styles import stylesheet
from necc.render.svg import svg_document
from necc.scenes.text import plain
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Talk
from necc.views.pages import PAGES, page_class

Published = Mapping[str, Opening | Talk]
"""The talks and projects by their names in the address. The site opens on the first."""

_WORKERS = ("unpack.js", "python.js", "worker.js", "graphviz.js")
_RELATIVE_IMPORT = re.compile(r'(?<=from ")\.\.?/(?=[\w-]+\.js")')
_NO_SCRIPTS = "This is only a picture. The live explorer needs JavaScript, and a current browser."


def pack_file(name: str, pack: Pack) -> str:
    """A pack's path, which changes with its content. No server treats its suffix as gzip."""
    return f"packs/{name}-{_digest(pack.data)}.bin"


def query_for(name: str, file: Opening | Talk) -> str:
    """What opens a published file, after the "?" of the site's address."""
    return f"{'talk' if isinstance(file, Talk) else 'example'}={name}"


def page_html(files: Published, packs: Mapping[str, Pack], licences: str | None = None) -> str:
    """The page of a folder or, given the `licences`, the one file that holds them and the packs."""
    first = next(iter(files.values()), None)
    sessions = {query_for(name, file): _opened_on(file) for name, file in files.items()}
    sessions = sessions or {"": _opened_on(None)}
    frames = {query: session.current_frame() for query, session in sessions.items()}
    title = _title(first)
    head = [
        tag("meta", None, charset="utf-8"),
        tag("meta", None, name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", escape(title)),
        tag(
            "link",
            None,
            rel="icon",
            href=_data((ASSETS / "icon.svg").read_bytes(), "image/svg+xml"),
        ),
        tag("link", None, rel="license", href="LICENCES.txt") * (licences is None),
        tag("style", theme_css() + stylesheet(*STYLESHEETS, "published/page.css") + _sans_faces()),
    ]
    scripts = [
        tag("script", _json({"imports": _modules()}), type="importmap"),
        tag("script", (vis_folder() / "vis-network.min.js").read_text("utf-8")),
        tag("script", 'import "necc/published/host.js";', type="module", async_=True),
    ]
    site = _site(files, packs, one_file=licences is not None) | {"frames": frames}
    site["version"] = _digest(_json([head, scripts, site]).encode())
    body = [
        tag("figure", tag("h1", escape(title)) + _still(next(iter(sessions.values()))), id="still"),
        tag("p", tag("span", _NO_SCRIPTS) + tag("progress"), id="loading", role="status"),
        tag("script", _json(site), id="site", type="application/json"),
        *scripts,
    ]
    if licences is not None:
        body += (
            tag("script", b64encode(pack.data).decode(), id=f"pack-{name}", type="text/plain")
            + tag("template", id=f"after-{name}")
            for name, pack in packs.items()
        )
        body.append(tag("pre", escape(licences), id="licences", hidden=True))
    page = tag("body", "\n".join(body), class_="necc standalone still")
    return f'<!doctype html><html lang="en"><head>{"".join(head)}</head>{page}</html>'


def _site(files: Published, packs: Mapping[str, Pack], one_file: bool) -> dict[str, Any]:
    """What the scripts of assets/published/ need to know. "python" goes on to the worker."""
    links = {name: _link(file) for name, file in files.items()}
    return {
        "python": {
            # A browser opens the first file once for each id, on top of the visitor's work.
            "id": _digest(_json([*links.values()][:1]).encode()),
            "files": [*links.items()],
            "packOf": {
                module: name
                for name, pack in packs.items()
                if name not in AT_START
                for module in pack.modules
            },
        },
        "oneFile": one_file,
        "settings": stage_settings(),
        "stopping": sorted(STOPPING),
        "graphvizSeconds": limits.DOT_SECONDS,
        "workers": {name: (ASSETS / "published" / name).read_text("utf-8") for name in _WORKERS},
        "packs": {
            name: {
                "file": pack_file(name, pack),
                "bytes": len(pack.data),
                "atStart": name in AT_START,
            }
            for name, pack in packs.items()
        },
    }


def _link(file: Opening | Talk) -> tuple[str, str]:
    """The page that a file opens on, if it names one, and its token."""
    if isinstance(file, Talk):
        return "", encode_talk_link(file)
    return file.page, encode_link(file.project, file.selection)


def _opened_on(file: Opening | Talk | None) -> Session:
    """A session in the state that a first visitor sees."""
    session = Session(page_class(next(iter(PAGES))))
    address = dict(zip(("page", "p"), _link(file), strict=True)) if file else {}
    session.send("hello", None, {key: value for key, value in address.items() if value})
    session.work(lambda task, done: None)
    return session


def _still(session: Session) -> str:
    """The first picture as an image, for a browser that cannot show more."""
    page = session.current_page(session.state)
    try:
        scene = page.shown().scene
    except NeccError:
        scene = page.scene()
    svg = svg_document(drawing_of(figure_of(scene)))
    return tag("img", None, src=_data(svg.encode(), "image/svg+xml"), alt="The network")


def _title(file: Opening | Talk | None) -> str:
    """The title of the browser's tab: that of the project or talk, followed by "necc"."""
    title = file.project.title if isinstance(file, Opening) else file and plain(typeset(file.title))
    return f"{title} · necc" if title else "necc"


def _modules() -> dict[str, str]:
    """The import map: every script inside the page, since a file on disk can import no other."""
    modules = {}
    for file in sorted(ASSETS.rglob("*.js")):
        name = f"necc/{file.relative_to(ASSETS).as_posix()}"
        folders = {"./": name.removesuffix(file.name), "../": "necc/"}
        text = _RELATIVE_IMPORT.sub(lambda dots, to=folders: to[dots[0]], file.read_text("utf-8"))  # type: ignore[misc]
        modules[name] = _data(text.encode(), "text/javascript")
    return modules


def _sans_faces() -> str:
    """Source Sans, which Streamlit carries and gives the page on a server."""
    streamlit = find_spec("streamlit")
    assert streamlit and streamlit.origin
    return "".join(
        '@font-face{font-family:"Source Sans";font-weight:200 900;'
        f"src:url({_data(file.read_bytes(), 'font/woff2')})}}"
        for file in Path(streamlit.origin).parent.glob("static/static/media/SourceSansVF-Upright*")
    )


def _json(value: object) -> str:
    """JSON in which nothing can end a script element."""
    return json.dumps(value, separators=(",", ":")).replace("<", "\\u003c")


def _data(content: bytes, media_type: str) -> str:
    """The content as a base64 `data:` URL."""
    return f"data:{media_type};base64,{b64encode(content).decode()}"


def _digest(content: bytes) -> str:
    """The first 12 hexadecimal digits of the content's SHA-256 hash."""
    return hashlib.sha256(content).hexdigest()[:12]
