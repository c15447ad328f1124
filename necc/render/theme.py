"""The one map from roles to looks. The hues are Okabe and Ito's, safe for colour blindness.

Blue is message, orange is error or failure, purple is a cut, green is a verdict that holds and
yellow is what is being looked at. A dash, a shape or a sign always says the same as the colour.
"""

from functools import cache
from typing import NamedTuple

_LIGHT = {
    "paper": "#ffffff",
    "ink": "#1b2130",
    "quiet": "#5b6373",
    "line": "#d5d9e2",
    "shade": "#e9ecf4",
    "message": "#0069a8",
    "error": "#b04800",
    "cut": "#9c3f80",
    "good": "#00745a",
    "current": "#f0e442",
    "on-current": "#1b2130",
}
_DARK = {
    "paper": "#12161f",
    "ink": "#e9ecf4",
    "quiet": "#a3abbd",
    "line": "#363e50",
    "shade": "#2a3142",
    "message": "#56b4e9",
    "error": "#ff9a52",
    "cut": "#e796c9",
    "good": "#3ed0a6",
    "current": "#f0e442",
    "on-current": "#1b2130",
}

SERIF = '"Times New Roman", "Liberation Serif", "Nimbus Roman", Times, "DejaVu Serif", serif'
MATH = f'"necc math", {SERIF}'
"""For pages, which carry the fonts of `styles.font_faces`. A figure's file keeps to `SERIF`."""
SANS = '"Source Sans", "Helvetica Neue", Arial, "Liberation Sans", "DejaVu Sans", sans-serif'


class Stroke(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()


class Disc(NamedTuple):
    fill: str
    border: str
    text: str = "ink"
    width: float = 2


CHANNEL_LOOKS = {
    "plain": Stroke("ink", 1.8),
    "message": Stroke("message", 4.5),
    "error": Stroke("error", 4.5, (11, 7)),
    "cut": Stroke("cut", 4.5),
    "erased": Stroke("quiet", 3.5, (1, 8)),
    "chosen": Stroke("ink", 4),
}
IMAGINARY_DASHES = (4, 5)

NODE_LOOKS = {
    "plain": Disc("paper", "ink"),
    "shaded": Disc("shade", "ink"),
    "current": Disc("current", "ink", "on-current"),
    "far": Disc("cut-wash", "cut", width=3),
    "good": Disc("good-wash", "good", width=3),
    "bad": Disc("error-wash", "error", width=3),
}
FAINT_NODE = Disc("paper", "ink-faint", "quiet", 1.6)


@cache
def palette(dark: bool = False) -> dict[str, str]:
    """Each colour by name, with a "-faint" and a "-wash" version that fade into the paper."""
    colours = dict(_DARK if dark else _LIGHT)
    for colour in ("ink", "quiet", "message", "error", "cut", "good", "current"):
        faint, wash = (0.24, 0.12) if colour == "ink" else (0.4, 0.12)
        if colour == "current":
            faint, wash = (0.42, 0.14) if dark else (0.75, 0.28)
        colours[f"{colour}-faint"] = _mix(colours[colour], colours["paper"], faint)
        colours[f"{colour}-wash"] = _mix(colours[colour], colours["paper"], wash)
    return colours


def css_variables(dark: bool) -> str:
    """The light or the dark palette, and the fonts, as CSS declarations."""
    colours = "".join(f"--{name}:{colour};" for name, colour in palette(dark).items())
    return f"{colours}--serif:{MATH};--sans:{SANS};color-scheme:{'dark' if dark else 'light'};"


def _mix(colour: str, paper: str, share: float) -> str:
    """A colour with this share of `colour`, and the rest of `paper`."""
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(paper[1:]), strict=True)
    return "#" + bytes(round(a * share + b * (1 - share)) for a, b in pairs).hex()
