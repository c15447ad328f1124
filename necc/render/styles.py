"""The style sheets as one text that needs no other file, with the fonts for mathematics inside."""

from base64 import b64encode
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from necc.core.site_files import ASSETS

# KaTeX's cut of Computer Modern, which Streamlit carries: style and weight by the file's name.
_FACES = {
    "KaTeX_Main-Regular": ("normal", 400),
    "KaTeX_Main-Bold": ("normal", 700),
    "KaTeX_Math-Italic": ("italic", 400),
    "KaTeX_Math-BoldItalic": ("italic", 700),
}
# All but the prime, which TeX's fonts draw large, to be raised and shrunk.
_LETTERS = "U+20-2031,U+2033-22FF,U+27E8-27E9"


def stylesheet(*names: str) -> str:
    """The fonts, and then these files of assets/."""
    return font_faces() + "".join((ASSETS / name).read_text(encoding="utf-8") for name in names)


@cache
def font_faces() -> str:
    """The family that `theme.MATH` names. Where its files are missing, Times takes its place."""
    streamlit = find_spec("streamlit")
    if not streamlit or not streamlit.origin:
        return ""
    folder = Path(streamlit.origin).parent / "static" / "static" / "media"
    return "".join(
        f'@font-face{{font-family:"necc math";font-style:{style};font-weight:{weight};'
        f"unicode-range:{_LETTERS};"
        f"src:url(data:font/woff2;base64,{b64encode(file.read_bytes()).decode()})}}\n"
        for name, (style, weight) in _FACES.items()
        for file in folder.glob(f"{name}.*woff2")
    )
