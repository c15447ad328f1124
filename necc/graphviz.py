"""Graphviz keeps global state, so every pygraphviz call in this process is made under `LOCK`."""

import threading

LOCK = threading.RLock()
