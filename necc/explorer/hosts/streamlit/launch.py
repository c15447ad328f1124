"""Starting the explorer from the `necc` command."""

import socket
import threading
import time
import webbrowser
from contextlib import suppress
from urllib.parse import SplitResult, urlsplit

from necc.core.site_files import SITE
from necc.errors import InputError
from necc.explorer.server_options import LAUNCH

_FIRST_PORT = 8501
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


def launch(host: str, port: int | None, open_browser: bool, public_url: str | None = None) -> None:
    """Serve until interrupted. `public_url` is where a reverse proxy offers this server."""
    import click
    from streamlit.web.cli import main as streamlit

    public = _public_address(public_url) if public_url else None
    port = _free_port(host, port)
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    settings = [("address", host), ("port", port), ("headless", True)]
    if public:
        LAUNCH.public_url = f"{public.scheme}://{public.netloc}{public.path.rstrip('/')}/"
        settings.append(("baseUrlPath", public.path.strip("/")))
        # A proxy may pass on the public name, or put ours in its place and keep only the origin.
        settings.append(("corsAllowedOrigins", f"{public.scheme}://{public.netloc}"))
    if host not in _LOOPBACK:
        settings.append(("allowedHosts", "*"))
    elif public:
        settings += [("allowedHosts", name) for name in (*_LOOPBACK, public.hostname)]
    options = [f"--server.{name}={value}" for name, value in settings]
    # Streamlit's own greeting looks up the machine's outside address when it listens widely.
    options.append("--logger.hideWelcomeMessage=true")
    with suppress(click.Abort):  # Ctrl+C, which is how the explorer is meant to end
        streamlit(["run", str(SITE / "app.py"), *options], standalone_mode=False)


def _public_address(typed: str) -> SplitResult:
    """The parts of the `--public-url`, which must be a whole http or https address."""
    with suppress(ValueError):
        address = urlsplit(typed)
        if address.scheme in ("http", "https") and address.hostname and address.port != 0:
            return address
    raise InputError(
        f"--public-url takes a whole address, such as https://example.org/necc/, not “{typed}”."
    )


def _free_port(host: str, wanted: int | None) -> int:
    """The wanted port if it is free, or with None the first free one from 8501."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in range(_FIRST_PORT, _FIRST_PORT + 100) if wanted is None else [wanted]:
        try:
            with socket.create_server((host, port), family=family) as probe:
                return probe.getsockname()[1]
        except (OSError, OverflowError) as error:
            reason = error
    raise InputError(f"necc cannot listen on {host}, port {port}: {reason}")


def _announce(host: str, port: int, open_browser: bool) -> None:
    """Give the address once the server is up, when Streamlit has settled on its base path."""
    from streamlit import get_option

    local = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    while True:
        with suppress(OSError), socket.create_connection((local, port), timeout=1):
            break
        time.sleep(0.05)
    base = get_option("server.baseUrlPath").strip("/")
    address = f"http://{f'[{local}]' if ':' in local else local}:{port}{base and f'/{base}/'}"
    print(f"necc is at {address} (Ctrl+C stops it)", flush=True)
    if LAUNCH.public_url:
        print(f"Others reach it at {LAUNCH.public_url}", flush=True)
    if open_browser:
        webbrowser.open(address)
