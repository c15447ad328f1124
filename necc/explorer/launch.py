"""Starting the explorer from the `necc` command."""

from __future__ import annotations

import socket
import threading
import time
import webbrowser
from contextlib import suppress
from typing import TYPE_CHECKING

from necc.errors import InputError
from necc.site_files import SITE

if TYPE_CHECKING:
    from necc.project import Project

_FIRST_PORT = 8501
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


def launch(project: Project | None, host: str, port: int | None, open_browser: bool) -> None:
    """Serve until interrupted, with `project` open if there is one."""
    import click
    from streamlit.web.cli import main as streamlit

    if project:
        from necc.explorer.arrival import LAUNCH

        LAUNCH.project = project
    port = _free_port(host, port)
    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    address = f"http://{f'[{local}]' if ':' in local else local}:{port}"
    print(f"necc is at {address} (Ctrl+C stops it)", flush=True)
    if open_browser:
        threading.Thread(target=_open_when_up, args=(local, port, address), daemon=True).start()
    options = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    # Streamlit's own greeting looks up the machine's outside address when it listens widely.
    options.append("--logger.hideWelcomeMessage=true")
    if host not in _LOOPBACK:
        options.append("--server.allowedHosts=*")
    with suppress(click.Abort):  # Ctrl+C, which is how the explorer is meant to end
        streamlit(["run", str(SITE / "app.py"), *options], standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in range(_FIRST_PORT, _FIRST_PORT + 100) if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError) as error:
            reason = error
    raise InputError(f"necc cannot listen on {host}, port {port}: {reason}")


def _open_when_up(host: str, port: int, address: str) -> None:
    for _ in range(600):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.05)
        else:
            webbrowser.open(address)
            return
