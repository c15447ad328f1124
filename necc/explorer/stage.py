"""The one component that shows every page, and its tie to the Streamlit session.

The shell mounts it, not the pages, so it outlives a page switch and the canvas keeps its zoom.
"""

import json
from collections.abc import Mapping
from typing import Any

import streamlit as st

from necc.explorer.exchange import SESSIONS
from necc.explorer.frames import stage_settings, theme_css
from necc.explorer.launched import LAUNCH
from necc.explorer.server import ASSET_ROUTE
from necc.explorer.session import Session
from necc.render.styles import font_faces
from necc.site_files import ASSETS
from necc.views.pages import page_class

# The real scripts are served as files, which the browser caches and which can import each other.
_COMPONENT = st.components.v2.component(
    "necc_stage",
    js=(ASSETS / "loader.js").read_text("utf-8"),
    css=font_faces() + theme_css(),
    isolate_styles=False,
)


def show(key: str) -> None:
    """What a file in pages/ calls: put this page of the table on the stage."""
    page = page_class(key)
    if "session" not in st.session_state:
        st.session_state.session = Session(page)
    session: Session = st.session_state.session
    SESSIONS[session.id] = session
    session.turn_to(page)
    if st.query_params:
        session.send("arrive", st.query_params.to_dict())
        st.query_params.clear()  # or a reload would open it again, over the user's changes


def mount(routes: Mapping[str, Any]) -> None:
    """Show the stage, and switch to one of `routes` when it asks for that."""
    session: Session = st.session_state.session
    data = {
        "session": session.id,
        "route": session.page.route,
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
    return {"number": batch["number"], "change": {"is": session.answer(batch["events"])}}
