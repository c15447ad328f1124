"""The web application: Streamlit, with routes for the stage's scripts and frames."""

import gc
import mimetypes
import re
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from fnmatch import fnmatchcase
from importlib import import_module
from pathlib import Path

import streamlit as st
from starlette.datastructures import Headers
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse
from starlette.routing import BaseRoute, Mount, Route, WebSocketRoute
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Receive, Scope, Send

from necc.core.site_files import ASSETS, vis_folder
from necc.explorer.hosts.streamlit.exchange import exchange
from necc.explorer.server_options import LAUNCH
from necc.views.pages import PAGES

# The address changes with the files, so a browser never runs an old script against a new server.
ASSET_ROUTE = f"necc-{max(file.stat().st_mtime_ns for file in ASSETS.iterdir()) // 10**9:x}"

# Not beside pages/: there, Streamlit would route a deep link past it.
SHELL = Path(__file__).with_name("shell.py")

_SECONDS_TO_FIRST_PICTURE = 4
_UNKNOWN_HOST = (
    "This necc server has not been told that it is reached at this address. Whoever runs it should "
    "start it with `necc explore --public-url ADDRESS`, giving the address of this page.\n"
)


def routes() -> list[BaseRoute]:
    """The routes beside Streamlit's own: the socket for clicks, and the static files."""
    mimetypes.add_type("text/javascript", ".js")  # Windows may have it as plain text
    base = st.get_option("server.baseUrlPath").strip("/")
    root, first_page = (f"{base}/{name}".lstrip("/") for name in (ASSET_ROUTE, next(iter(PAGES))))
    return [
        # Streamlit serves the first page only at the bare address.
        Route(f"/{first_page}", lambda request: RedirectResponse(f"./?{request.url.query}")),
        WebSocketRoute(f"/{root}/frames/{{session}}", exchange),
        Route(f"/{root}/revision", lambda _: JSONResponse(LAUNCH.revision)),
        Mount(f"/{root}/vis", StaticFiles(directory=vis_folder())),
        Mount(f"/{root}", StaticFiles(directory=ASSETS)),
    ]


def explaining_refused_hosts(app: ASGIApp) -> ASGIApp:
    """Under a name that it does not know, Streamlit serves the page and then leaves it blank."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope) if scope["type"] == "http" else Headers()
        if "text/html" in headers.get("accept", "") and not _is_known(headers.get("host", "")):
            await PlainTextResponse(_UNKNOWN_HOST, 421)(scope, receive, send)
        else:
            await app(scope, receive, send)

    return serve


def _is_known(host: str) -> bool:
    """Whether `server.allowedHosts` has a Host header's name. It is Streamlit that enforces it."""
    name = re.sub(r":\d+$", "", host).strip("[].").lower()
    patterns = st.get_option("server.allowedHosts") or ["*"]
    return any(fnmatchcase(name, pattern.strip().rstrip(".").lower()) for pattern in patterns)


@asynccontextmanager
async def lifespan(_: st.App) -> AsyncIterator[None]:
    sys.setswitchinterval(0.001)  # so that one user's search holds up the server only briefly
    threading.Thread(target=_warm_up, daemon=True).start()
    yield


def _warm_up() -> None:
    """Load what the first picture needs while the browser starts, and galois after it."""
    import_module("necc.explorer.session")
    time.sleep(_SECONDS_TO_FIRST_PICTURE)
    import_module("necc.algebra.fields").finite_field(4)
    gc.freeze()  # a collection need not walk through all that was just imported, ever again
