"""The table of formats. Recognition, refusals, writers and help texts all come from it.

Readers and writers are named rather than imported, so that `necc --help` can list the formats
without loading them.
"""

# Each format keeps to one line, however long.
# ruff: noqa: E501

from typing import NamedTuple

from necc.words import listed


class Format(NamedTuple):
    """A kind of file. One without a reader is recognised only to be refused by its name."""

    name: str
    suffixes: str = ""
    """Separated by spaces. They count only where the content does not show the format."""
    reader: str = ""
    """`module:function` in this package. It takes the text and a `Draft`, and fills the draft."""
    writer: str = ""
    """`module:function` in this package. It takes a project and returns the text."""
    telltale: str = ""
    """A regular expression that all of its files match, and no others. ^ starts any line."""
    xml_roots: str = ""
    """The names of the outermost XML element, in lower case and separated by spaces."""
    signatures: tuple[bytes, ...] = ()
    """How a binary file begins."""
    zip_member: str = ""
    """How the name of a member begins, if the file is a ZIP archive. Its reader takes bytes."""
    figure: bool = False
    """Whether necc exports figures in this format. Those carry their project."""


_GAP = r"(?:\s++|(?://|#)[^\n]*+|/\*(?s:.*?)\*/)*+"  # spaces and comments
_DOT = (
    rf'(?i)\A{_GAP}(?:strict\s++)?(?:(?:di)?graph\b{_GAP}(?:"(?:[^"\\]|\\.)*+"|[^\s{{"]++)?{_GAP}\{{'
    r"|digraph\b(?!\s*+[-,;]))"
)
_GML = rf'(?i)\A{_GAP}(?:(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++){_GAP})*+graph\s*+\['
_JSON = r'\A\s*+(?:\{\s*+(?:"[^"\n]*+"\s*+:|"[^"\n]*+"?\s*+\Z|\}|\Z)|\[\s*+\{)'
_TEX = r"^[ \t]*+\\(?:documentclass|begin\{|usepackage|tikz|(?:draw|node|path|foreach|Vertex)\b)|\\begin\{(?:tikz|pspicture|picture\}|xy\})|\\(?:xymatrix|psline|ncline)\b"
_DIMACS = r"^[ \t]*+p[ \t]++(?:max|min|sp|edges?|col|asn)[ \t]++\d++[ \t]++\d"
_MERMAID = r"^[ \t>]*+(?:(?:graph|flowchart(?:-elk)?)[ \t]++(?:TD|TB|BT|LR|RL)\b|```[ {]*+mermaid)|\A(?:\s*+---\n(?s:.*?)\n---)?+(?:\s++|%%.*+)*+(?:flowchart|graph)[ \t]*+[;\n](?s:.*?)(?:--[->]|==[=>]|\.->|-\.-)"
_PYTHON = r"^(?:import [\w.]++(?: as \w++|$(?=(?s:.*)[(=]))|from [\w.]++ import )"
_PLAIN_TEXT = "text.plain_text:read_plain_text"

# Text that nothing else claims is an edge list, a table or a matrix. Their reader tells which.
EDGE_LIST = Format("edge list", ".txt .edges", _PLAIN_TEXT, "text.edge_list:project_edge_list")

# Where two formats match, the earlier one is taken.
FORMATS = (
    EDGE_LIST,
    Format("CSV or TSV table", ".csv .tsv", _PLAIN_TEXT),
    Format("adjacency matrix", "", _PLAIN_TEXT),
    Format("binary Excel workbook (.xlsb)", zip_member="xl/workbook.bin"),
    Format("Excel workbook", "", "text.workbook:read_workbook", zip_member="xl/"),
    Format("DOT file", ".dot .gv", "graphs.dot:read_dot", "graphs.dot:dot_text", _DOT),
    Format("GML file", ".gml", "graphs.gml:read_gml", telltale=_GML),
    Format("GraphML file", ".graphml", "graphs.graphml:read_graphml", "graphs.graphml:graphml_text", xml_roots="graphml"),
    Format("node-link JSON file", "", "native.json_file:read_json", telltale=_JSON),
    Format("necc project", ".json", "native.json_file:read_json", "native.project_file:project_to_text"),
    Format("Mermaid flowchart", ".mmd .mermaid", "figures.mermaid:read_mermaid", telltale=_MERMAID),
    Format("TikZ figure", ".tex .tikz .pgf", "figures.tikz.reader:read_tikz", telltale=_TEX, figure=True),
    Format("draw.io diagram", ".drawio", "figures.drawio:read_drawio", xml_roots="mxfile mxgraphmodel"),
    Format("GEXF file", ".gexf", "graphs.gexf:read_gexf", xml_roots="gexf"),
    Format("SNDlib file", "", "graphs.sndlib:read_sndlib", telltale=r"^\?SNDlib", xml_roots="network"),
    Format("DIMACS file", ".dimacs .max .col .gr", "graphs.dimacs:read_dimacs", telltale=_DIMACS),
    Format("SVG picture", ".svg", xml_roots="svg", figure=True),
    Format("HTML page", ".html .htm", xml_roots="html", figure=True),
    Format("GXL file", xml_roots="gxl"),
    Format("XGMML file", xml_roots="graph"),
    Format("Excel 2003 XML file", xml_roots="workbook"),
    Format("Pajek file", ".net .paj", telltale=r"(?i)^\*(?:vertices|arcs|edges|network)\b"),
    Format("Matrix Market file", ".mtx", telltale=r"^%%MatrixMarket"),
    Format("LEDA file", ".gw .lgr .leda", telltale=r"^LEDA\.GRAPH"),
    Format("GDF file", ".gdf", telltale=r"^(?:node|edge)def>"),
    Format("UCINET DL file", ".dl", telltale=r"(?i)\Adl[\s,]++n *="),
    Format("NetDraw VNA file", ".vna", telltale=r"(?i)^\*(?:node|tie) data"),
    Format("Tulip file", ".tlp", telltale=r'^\(tlp "'),
    Format("graph6 or sparse6 file", ".g6 .s6 .d6", telltale=r"^>>(?:di)?(?:graph|sparse)6<<"),
    Format("PlantUML diagram", ".puml", telltale=r"^@start(?:uml|dot)"),
    Format("Trivial Graph Format file", ".tgf", telltale=r"\A(?:\d++(?: [^\n]*+)?\n)+#\n\d+ \d"),
    Format("Python script", telltale=_PYTHON),
    Format("YAML file", ".yaml .yml", telltale=r"\A(?:%YAML|---\n\w+:)|^\w++:\n *+- (?!.*(?:->|→))"),
    Format("TOML file", ".toml", telltale=r"^\[\[?[A-Za-z_.]++\]\]?\n\w++ *+="),
    Format("networkx adjacency list", ".adjlist", telltale=r"\A#.*\n# GMT "),
    Format("METIS file", ".metis"),
    Format("LGL file", ".lgl"),
    Format("Cytoscape SIF file", ".sif"),
    Format("OpenDocument file (.ods, .odt)", zip_member="content.xml"),
    Format("Word document", zip_member="word/document.xml"),
    Format("PowerPoint presentation", zip_member="ppt/presentation.xml"),
    Format("PDF document", signatures=(b"%PDF",)),
    Format("PostScript file", signatures=(b"%!PS",)),
    Format("RTF document", signatures=(b"{\\rtf",)),
    Format("PNG picture", signatures=(b"\x89PNG",)),
    Format("JPEG picture", signatures=(b"\xff\xd8\xff",)),
    Format("GIF picture", signatures=(b"GIF87a", b"GIF89a")),
    Format("gzip archive", signatures=(b"\x1f\x8b",)),
    Format("bzip2 archive", signatures=(b"BZh91AY",)),
    Format("xz archive", signatures=(b"\xfd7zXZ",)),
    Format("7-Zip archive", signatures=(b"7z\xbc\xaf",)),
    Format("old or password-protected Office file (.xls, .doc)", signatures=(b"\xd0\xcf\x11\xe0",)),
    Format("MATLAB .mat file", signatures=(b"MATLAB 5.0 MAT", b"MATLAB 7.3 MAT")),
    Format("NumPy .npy file", signatures=(b"\x93NUMPY",)),
    Format("HDF5 file", signatures=(b"\x89HDF",)),
    Format("Python pickle", signatures=(b"\x80\x04\x95", b"\x80\x05\x95")),
    Format("Parquet file", signatures=(b"PAR1\x15",)),
    Format("SQLite database", signatures=(b"SQLite format",)),
)  # fmt: skip


def readable_formats() -> str:
    """The formats that necc reads, as they stand in a help text or a message."""
    names = [format.name.removesuffix(" file") for format in FORMATS if format.reader]
    return listed(names, most=len(names))


def writers() -> dict[str, str]:
    """The writer for each suffix under which necc can save a network."""
    writable = (format for format in FORMATS if format.writer)
    return {suffix: format.writer for format in writable for suffix in format.suffixes.split()}
