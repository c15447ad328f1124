"""Telling formats apart, and naming those that necc does not read."""

import io
import re
import zipfile
from typing import Literal

from necc.errors import InputError

Syntax = Literal["dot", "gml", "graphml", "json"]

SUFFIXES: dict[str, Syntax] = {
    ".dot": "dot",
    ".gv": "dot",
    ".gml": "gml",
    ".graphml": "graphml",
    ".json": "json",
}

_SKIPPED = r"(?:\s++|(?://|#)[^\n]*+|/\*(?s:.*?)\*/)*+"
_BEGINNINGS: dict[Syntax, str] = {
    "dot": rf"{_SKIPPED}(?:strict\s++)?(?:di)?graph\b{_SKIPPED}"
    rf'(?:"(?:[^"\\]|\\.)*+"|[^\s{{"]++)?{_SKIPPED}\{{|{_SKIPPED}(?:strict\s++)?digraph\b(?!\s*+[-,;])',
    "gml": rf'{_SKIPPED}(?:(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++){_SKIPPED})*+graph\s*+\[',
    "json": r'\s*+(?:\{\s*+(?:"[^"\n]*+"\s*+:|"[^"\n]*+"?\s*+\Z|\}|\Z)|\[\s*+\{)',
}
_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*+)?>)*+<(?:[\w.-]++:)?([\w.-]++)",
    re.DOTALL | re.IGNORECASE,
)
_XML_NAMES = {
    "gexf": "a GEXF file",
    "gxl": "a GXL file",
    "graph": "an XGMML file",
    "mxfile": "a draw.io diagram",
    "mxgraphmodel": "a draw.io diagram",
    "network": "an SNDlib XML file",
    "workbook": "an Excel 2003 XML file",
    "svg": "an SVG picture without a necc project in it",
    "html": "an HTML page without a necc project in it",
}
_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"%!PS": "a PostScript file",
    b"\x89PNG": "a PNG picture",
    b"\xff\xd8\xff": "a JPEG picture",
    b"GIF87a": "a GIF picture",
    b"GIF89a": "a GIF picture",
    b"\x1f\x8b": "a gzip archive",
    b"BZh91AY": "a bzip2 archive",
    b"\xfd7zXZ": "an xz archive",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"\xd0\xcf\x11\xe0": "an old or password-protected Office file (.xls, .doc)",
    b"MATLAB 5.0 MAT": "a MATLAB .mat file",
    b"MATLAB 7.3 MAT": "a MATLAB .mat file",
    b"\x93NUMPY": "a NumPy .npy file",
    b"\x89HDF": "an HDF5 file",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
    b"PAR1\x15": "a Parquet file",
    b"SQLite format": "an SQLite database",
    b"{\\rtf": "an RTF document",
}
_TEX = "a LaTeX or TikZ file without a necc project in it"
# Each format's telltale line, and the suffixes that give it away where it has none.
_TEXT_FORMATS = (
    ("a DIMACS file", r"^p +(?:max|min|sp|edge|col|asn) +\d+ +\d+", ".dimacs .max .col .gr"),
    ("a Pajek file", r"(?i:^\*(?:vertices|arcs|edges|network)\b)", ".net .paj"),
    ("a Matrix Market file", r"^%%MatrixMarket", ".mtx"),
    ("a LEDA file", r"^LEDA\.GRAPH", ".gw .lgr .leda"),
    ("a GDF file", r"^(?:node|edge)def>", ".gdf"),
    ("a UCINET DL file", r"(?i:\Adl[\s,]++n *=)", ".dl"),
    ("a NetDraw VNA file", r"(?i:^\*(?:node|tie) data)", ".vna"),
    ("a Tulip file", r'^\(tlp "', ".tlp"),
    ("an SNDlib file", r"^\?SNDlib", ""),
    ("a graph6 or sparse6 file", r"^>>(?:di)?(?:graph|sparse)6<<", ".g6 .s6 .d6"),
    ("a Mermaid diagram", r"^ *(?:graph|flowchart) +(?:TD|TB|BT|LR|RL)\b", ".mmd .mermaid"),
    ("a PlantUML diagram", r"^@start(?:uml|dot)", ".puml"),
    (_TEX, r"^[ \t]*+\\(?:documentclass|begin\{|usepackage|tikz|draw\b|node\b)", ".tex .tikz"),
    ("a Trivial Graph Format file", r"\A(?:\d++(?: [^\n]*+)?\n)+#\n\d+ \d", ".tgf"),
    (
        "a Python script",
        r"^(?:import [\w.]++(?: as \w++|$(?=(?s:.*)[(=]))|from [\w.]++ import )",
        "",
    ),
    ("a YAML file", r"\A(?:%YAML|---\n\w+:)|^\w++:\n *+- ", ".yaml .yml"),
    ("a TOML file", r"^\[\[?[A-Za-z_.]++\]\]?\n\w++ *+=", ".toml"),
    ("a networkx adjacency list", r"\A#.*\n# GMT ", ".adjlist"),
    ("a METIS file", "", ".metis"),
    ("an LGL file", "", ".lgl"),
    ("a Cytoscape SIF file", "", ".sif"),
    ("a GEXF file", "", ".gexf"),
    (_XML_NAMES["svg"], "", ".svg"),
    (_XML_NAMES["html"], "", ".html .htm"),
)


def is_workbook(data: bytes) -> bool:
    """Whether `data` is an .xlsx file. Other binary formats are refused by name."""
    for signature, name in _SIGNATURES.items():
        if data.startswith(signature):
            raise refusal(name)
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return False
    try:
        members = set(zipfile.ZipFile(io.BytesIO(data)).namelist())
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError("The file is a workbook or ZIP archive that is damaged.") from None
    for member, name in (
        ("xl/workbook.bin", "a binary Excel workbook (.xlsb)"),
        ("content.xml", "an OpenDocument file (.ods, .odt)"),
        ("word/document.xml", "a Word document"),
        ("ppt/presentation.xml", "a PowerPoint presentation"),
    ):
        if member in members:
            raise refusal(name)
    if not any(member.startswith("xl/") for member in members):
        raise refusal("a ZIP archive")
    return True


def syntax_of(text: str) -> Syntax | None:
    """The format that `text` begins like, of those that have a syntax of their own."""
    for syntax, beginning in _BEGINNINGS.items():
        if re.match(beginning, text, re.IGNORECASE):
            return syntax
    return "graphml" if _xml_root(text) == "graphml" else None


def foreign_format(text: str, suffix: str) -> str | None:
    """What `text` is, if it is in a format that necc knows but does not read."""
    root = _xml_root(text)
    # A list may well begin with a node named <img src=x>, but then it does not end in a tag.
    declared = re.match(r"\s*+<(?:\?xml|!doctype)", text, re.IGNORECASE)
    if declared or (root and re.search(r"</[\w:.-]++>\s*+\Z|/>\s*+\Z", text[-200:])):
        if re.match(r"\s*+<!doctype html", text, re.IGNORECASE):
            root = "html"
        if root or suffix not in SUFFIXES:
            return _XML_NAMES.get(root or "", "XML that is not GraphML")
    for name, telltale, _ in _TEXT_FORMATS:
        if telltale and re.search(telltale, text[:20_000], re.MULTILINE):
            return name
    return next((name for name, _, suffixes in _TEXT_FORMATS if suffix in suffixes.split()), None)


def refusal(name: str) -> InputError:
    return InputError(
        f"This is {name}. necc does not read that: it reads edge lists, CSV, TSV and xlsx tables, "
        "adjacency matrices, DOT, GraphML, GML, node-link JSON and its own projects."
    )


def _xml_root(text: str) -> str | None:
    match = _XML_ROOT.match(text)
    return match and match[1].lower()
