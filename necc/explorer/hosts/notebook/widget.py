"""The explorer as a Jupyter widget. Events and frames travel over the kernel's own connection."""

import json
import re
from secrets import token_hex
from typing import Any

from anywidget import AnyWidget
from IPython.display import display, update_display
from traitlets import Int, Unicode

from necc.codes.code import Code
from necc.core.site_files import ASSETS, vis_folder
from necc.explorer.frames import STYLESHEETS, stage_settings, theme_css
from necc.explorer.hosts.notebook.still import WORDS, data_address, still_html
from necc.explorer.session import Session
from necc.network.graph import Network
from necc.project import Project
from necc.render.html_text import tag
from necc.render.styles import stylesheet
from necc.scenes.layout import placed
from necc.views import results
from necc.views.pages import page_class
from necc.views.state import State

_RELATIVE_IMPORT = re.compile(r'(?<=from ")\./(?=[\w-]+\.js")')


class Explorer(AnyWidget):
    """What `necc.explore` returns in a notebook."""

    _esm = (ASSETS / "widget.js").read_text("utf-8")
    height = Int().tag(sync=True)
    still_id = Unicode().tag(sync=True)
    """Names the still picture that follows the widget, and is saved with the notebook."""

    def __init__(self, project: Project, height: int) -> None:
        super().__init__(height=height, still_id=f"necc-{token_hex(6)}")
        first = page_class("debug" if project.code else "network")
        self._session = Session(first, State(placed(project)))
        self.on_msg(self._answer)

    @property
    def network(self) -> Network:
        """The network as it is in the explorer now."""
        return self._session.state.own.project.network

    @property
    def code(self) -> Code:
        """The code that the pages show: yours as edited there, or else the one built for you."""
        return results.code_in_use(self._session.state.own.project)[0]

    def _ipython_display_(self) -> None:
        data, metadata = self._repr_mimebundle_() or ({}, {})
        display({**data, "text/plain": "necc explorer"}, metadata=metadata, raw=True)
        display(self._still(is_drawn=False), raw=True, display_id=self.still_id)

    def _still(self, is_drawn: bool) -> dict[str, str]:
        """The still picture as a Jupyter output, by media type."""
        page = self._session.current_page(self._session.state)
        return {
            "text/html": still_html(page, self.still_id, self.height, is_drawn),
            "text/plain": WORDS,
        }

    def _answer(self, widget: object, message: dict[str, Any], buffers: object) -> None:
        """Answer the browser's request for a frame, a new still picture or the document."""
        view = message["view"]
        if "events" in message:
            # The kernel's connection loses and repeats nothing, and each view counts for itself.
            for _, *action in message["events"]:
                self._session.send(*action)
            change = {"is": self._session.answer(())}
            self.send({"view": view, "number": message["number"], "change": change})
        elif "still" in message:
            still = self._still(is_drawn=not self._session.state.stopped)
            update_display(still, raw=True, display_id=self.still_id)
        else:
            self.send({"view": view, "document": _document()})


def _document() -> str:
    """The stage with every script and style inside it, since no server offers them."""
    scripts = {
        f"necc/{file.name}": _script_address(_RELATIVE_IMPORT.sub("necc/", file.read_text("utf-8")))
        for file in ASSETS.glob("*.js")
    }
    parts = [
        tag("style", theme_css() + stylesheet(*STYLESHEETS)),
        tag("script", json.dumps(stage_settings()), id="shell", type="application/json"),
        tag("script", json.dumps({"imports": scripts}), type="importmap"),
        tag(
            "script", src=_script_address((vis_folder() / "vis-network.min.js").read_text("utf-8"))
        ),
        tag("script", 'import "necc/notebook-host.js";', type="module"),
    ]
    body = tag("body", "".join(parts), class_="necc standalone notebook")
    return f'<!doctype html><html lang="en"><meta charset="utf-8"><title>necc</title>{body}</html>'


def _script_address(script: str) -> str:
    return data_address(script, "text/javascript")
