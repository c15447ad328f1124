"""Finding a file's line in the table of formats."""

import io
import re
import zipfile

from necc.errors import InputError
from necc.formats.registry import FORMATS, Format, readable_formats

_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*+)?>)*+<(?:[\w.-]++:)?([\w.-]++)",
    re.DOTALL | re.IGNORECASE,
)
ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_REFUSAL_LENGTH = 20_000  # a telltale further down than this is no reason to refuse a file


def binary_format(data: bytes) -> Format | None:
    """The format of a file that is not text."""
    for format in FORMATS:
        if data.startswith(format.signatures):
            return format
    if not data.startswith(ZIP_SIGNATURES):
        return None
    try:
        members = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("The file is a damaged workbook or ZIP archive.") from None
    for format in FORMATS:
        if format.zip_member and any(name.startswith(format.zip_member) for name in members):
            return format
    return Format("ZIP archive")


def format_by_content(text: str, suffix: str) -> Format | None:
    """The format that the text itself shows."""
    root = _xml_root(text)
    # A list may well begin with a node named <img src=x>, but then it does not end in a tag.
    declared = re.match(r"\s*+<(?:\?xml|!doctype)", text, re.IGNORECASE)
    is_xml = declared or (root and re.search(r"</[\w:.-]++>\s*+\Z|/>\s*+\Z", text[-200:]))
    for format in FORMATS:
        if root in format.xml_roots.split() and (is_xml or format.reader):
            return format
    if is_xml:
        claimed = format_by_suffix(suffix)
        is_damaged = not root and claimed and claimed.xml_roots
        return claimed if is_damaged else Format("XML file of an unknown kind")
    for format in FORMATS:
        searched = text if format.reader else text[:_REFUSAL_LENGTH]
        if format.telltale and re.search(format.telltale, searched, re.MULTILINE):
            return format
    return None


def format_by_suffix(suffix: str) -> Format | None:
    return next((format for format in FORMATS if suffix in format.suffixes.split()), None)


def refusal(format: Format) -> InputError:
    """The error for a format that necc recognises but does not read."""
    # Abbreviations are spelled out when spoken: an SVG, an xz.
    article = "an" if re.match(r"[AEIOaeiox]|X|S[VQN]|H[TD]|RT|LG", format.name) else "a"
    empty = " without a necc project in it" if format.figure else ""
    sheet = "If it is a homework sheet, open the .json file that came with it. Otherwise necc"
    return InputError(
        f"This is {article} {format.name}{empty}, which necc does not read. "
        f"{sheet if format.xml_roots == 'html' else 'It'} reads these formats: "
        f"{readable_formats()}."
    )


def _xml_root(text: str) -> str | None:
    """The name of the XML root element, or None. A draw.io SVG counts as "mxfile"."""
    if re.match(r"\s*+<!doctype html", text, re.IGNORECASE):
        return "html"
    match = _XML_ROOT.match(text)
    if match and match[1] == "svg" and re.search(r'\scontent="(?:&lt;|%3C)mx', text[:5_000]):
        return "mxfile"  # draw.io keeps the diagram in the pictures that it saves
    return match[1].lower() if match else None
