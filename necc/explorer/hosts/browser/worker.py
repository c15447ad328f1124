"""What assets/published/worker.js calls. It imports the explorer only when the first events come,
so that even this import may ask the page for a library.
"""

import gc
import json
import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Any

from necc.core import graphviz
from necc.explorer.hosts.browser import requests

# pyvis imports these for the page that it can write, which necc never asks for.
_UNUSED_BY_PYVIS = ("IPython", "IPython.display", "jinja2", "jsonpickle", "networkx")


class Worker:
    """`site` is JSON, `post` sends JSON to the page, and `is_signalled` says when to stop."""

    def __init__(self, site: str, post: Callable[[str], None], is_signalled: Callable[[], Any]):
        self._site, self._post, self._read_signal = json.loads(site), post, is_signalled
        self._events: list[Any] = []
        self._host: Any = None
        import_pyvis()
        sys.meta_path.append(requests.PackFinder(self._site["packOf"]))
        graphviz.viz_js = partial(requests.ask, "Running Graphviz", "graphviz")

    def answer(self, events: str, question: str, reply: str) -> None:
        """Take numbered events, and the `reply` to the last `question` if there was one.

        The last message that this posts has "over", and perhaps another question.
        """
        if question:
            requests.supply(question, json.loads(reply))
        self._events += json.loads(events)
        try:
            if not self._host:
                host = import_module("necc.explorer.hosts.browser.host")
                self._host = host.Host(self._site, self._send, self._is_signalled)
                gc.freeze()  # a collection need not walk through all that was imported
                gc.enable()
            waiting, self._events = self._events, []
            self._host.answer(waiting)
        except requests.Request as request:
            self._send(question=request.question, busy=(request.task, 0), over=True)

    def use_idle_time(self) -> bool:
        """Do a little of what the next clicks may need. Tells whether there is more to do."""
        return bool(self._host and self._host.use_idle_time())

    def _is_signalled(self) -> bool:
        """The answer is a promise where the worker has to pause Python to hear the page."""
        answer = self._read_signal()
        return answer if isinstance(answer, bool) else import_module("pyodide.ffi").run_sync(answer)

    def _send(self, **message: Any) -> None:
        self._post(json.dumps(message, separators=(",", ":"), check_circular=False))


class _Unused(ModuleType):
    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *arguments, **options: None


def import_pyvis() -> None:
    """Import pyvis without the libraries that the browser does not have."""
    sys.modules.update({name: _Unused(name) for name in _UNUSED_BY_PYVIS})
    import_module("pyvis.network")
    for name in _UNUSED_BY_PYVIS:
        del sys.modules[name]
