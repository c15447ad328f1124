"""The one component that shows every page, and its tie to the Streamlit session.

The shell mounts it, not the pages, so it outlives a page switch and the canvas keeps its zoom.
"""

import json
from collections.abc import Mapping
from typing import Any

import streamlit as st

from necc.core.site_files import ASSETS
from necc.explorer.frames import stage_settings, theme_css
from necc.explorer.hosts.streamlit.exchange import SESSIONS
from necc.explorer.hosts.streamlit.server import ASSET_ROUTE
from necc.explorer.server_options import LAUNCH
from necc.explorer.session import Session
from necc.render.styles import font_faces
from necc.views.pages import page_class

# The real scripts are served as files, which the browser caches and which can import each other.
_COMPONENT = st.components.v2.component(
    "necc_stage",
    js=(ASSETS / "loader.js").read_text("utf-8"),
    css=font_faces() + theme_css(),
    isolate_styles=False,
)


def show(key: str) -> None:
    """What a file in pages/ calls. A tab begins on this page, and then turns its pages itself."""
    if "session" not in st.session_state:
        st.session_state.session = Session(page_class(key))
    SESSIONS[st.session_state.session.id] = st.session_state.session


def mount(routes: Mapping[str, Any], route: str) -> None:
    """Show the stage, and follow it from `route` to another of `routes` when it has turned."""
    session: Session = st.session_state.session
    data = {
        "session": session.id,
        "route": route,
        "launch": LAUNCH.id if LAUNCH.file else None,
        "watching": LAUNCH.watching,
        "assets": ASSET_ROUTE,
        "reply": _reply(session, st.session_state.get("stage", {}).get("batch")),
        **stage_settings(),
    }
    asked = _COMPONENT(
        key="stage",
        # As bytes, since for a dict Streamlit imports pandas to look for data frames in it.
        data=json.dumps(data).encode(),
        on_goto_change=lambda: None,
        on_batch_change=lambda: None,
    )
    if asked.goto and asked.goto["route"] in routes:
        st.switch_page(routes[asked.goto["route"]])


def _reply(session: Session, batch: Mapping[str, Any] | None) -> dict[str, Any] | None:
    """The answer to events that came by Streamlit's connection, in place of the socket."""
    if not batch or batch["session"] != session.id:
        return None
    # Every rerun brings the last batch again, and the browser takes only one answer to each.
    if st.session_state.get("reply", {}).get("number") != batch["number"]:
        frame = session.answer(batch["events"])
        st.session_state.reply = {"number": batch["number"], "change": {"is": frame}}
    return st.session_state.reply
