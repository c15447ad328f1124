"""The web application: Streamlit, with routes for the stage's scripts and frames."""

import gc
import mimetypes
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import streamlit as st
from starlette.routing import BaseRoute, Mount, WebSocketRoute
from starlette.staticfiles import StaticFiles

from necc.explorer.exchange import exchange
from necc.site_files import ASSETS

# The address changes with the files, so a browser never runs an old script against a new server.
ASSET_ROUTE = f"necc-{max(file.stat().st_mtime_ns for file in ASSETS.iterdir()) // 10**9:x}"

# Not beside pages/: there, Streamlit would route a deep link past it.
SHELL = Path(__file__).with_name("shell.py")

_SECONDS_TO_FIRST_PICTURE = 4


def routes() -> list[BaseRoute]:
    mimetypes.add_type("text/javascript", ".js")  # Windows may have it as plain text
    pyvis = find_spec("pyvis")
    assert pyvis and pyvis.origin
    vis = Path(pyvis.origin).parent / "lib" / "vis-9.1.2"
    root = "/".join(filter(None, [st.get_option("server.baseUrlPath").strip("/"), ASSET_ROUTE]))
    return [
        WebSocketRoute(f"/{root}/frames/{{session}}", exchange),
        Mount(f"/{root}/vis", StaticFiles(directory=vis)),
        Mount(f"/{root}", StaticFiles(directory=ASSETS)),
    ]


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
