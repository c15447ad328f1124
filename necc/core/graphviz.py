"""What the layout and the DOT reader share about Graphviz."""

import threading
from collections.abc import Callable
from typing import Any

LOCK = threading.RLock()
"""Graphviz keeps global state, so every pygraphviz call in this process is made under it."""

viz_js: Callable[[str, str, str], dict[str, Any] | None] | None = None
"""Set in the browser, which has no pygraphviz. It takes DOT, a layout engine and an output format,
and gives Viz.js's "output" and "errors", or None if Graphviz ran out of time or memory."""
