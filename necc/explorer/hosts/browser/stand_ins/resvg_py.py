"""resvg's one function that necc calls, with the browser drawing the SVG."""

from base64 import b64decode

from necc.errors import NeccError
from necc.explorer.hosts.browser.requests import ask


def svg_to_bytes(svg_string: str, zoom: float = 1, background: str | None = None) -> bytes:
    png = ask("Drawing the picture", "png", svg_string, zoom, background)
    if not png:
        raise NeccError("This browser could not draw the picture as PNG. Export it as SVG.")
    return b64decode(png)
