"""Mermaid flowcharts, by themselves or in the code blocks of a Markdown document."""

import re
from collections.abc import Iterator
from itertools import product

from necc.core import limits
from necc.errors import InputError
from necc.formats.content import Draft
from necc.formats.figures.annotations import TEXT, End, without_annotations
from necc.formats.figures.diagrams import Connector, Tips, add_lines, chosen_picture
from necc.formats.figures.labels import html_label, with_plain_mathematics
from necc.formats.messages import check_count
from necc.network.parts import check_size

_HEADING = re.compile(
    r"(?m)^[ \t>]*+(?:graph|flowchart(?:-elk)?)(?:[ \t]++(?:TD|TB|BT|LR|RL|[<>^v]))?[ \t]*+"
    r"(?=;|%%|$)|^[ \t>]*+(?:graph|flowchart)[ \t]++(?:TD|TB|BT|LR|RL)\b"
)
_BLOCK_END = re.compile(r"(?m)^[ \t>]*+(?:```|~~~|:::[ \t]*+$|</(?:pre|div)>|\{\{< ?/|\{% ?end)")
_GAP = re.compile(r"(?:[\s;]++|%%\{[^%]*+(?<=\})%%|%%[^\n]*+)*+")
_DECORATION = re.compile(
    r"(?:style|classDef|class|linkStyle|click|direction)[ \t]++(?![-=&~<])"
    r"(?:\"[^\"\n]*+\"|[^;\n])*+"
    r"|accDescr\s*+\{[^}]*+\}?|acc(?:Title|Descr)\s*+:[^\n]*+|end(?=[ \t]*+(?:[;\n]|%%|\Z))"
)
_ID = r"(?:[^\s\[\](){}<>|&;:\"@=~%.-]|[.-](?![-.>=])|:(?!:))++"
_SUBGRAPH = re.compile(rf"subgraph\b[ \t]*+({_ID})?[^;\n]*+")
_TEXT = r'(?:"[^"]*+"|[^"\[\](){}])*+'
_NODE = re.compile(
    rf"[ \t]*+(?P<id>{_ID})"
    rf"(?:[ \t]*+(?P<outline>[\[({{]{{1,3}}+|>(?=[^\]\n]*+\]))(?P<text>{_TEXT})[\])}}]{{1,3}}+"
    rf"|@\{{(?P<data>{_TEXT})\}})?(?::::(?P<style>[\w-]*\w))?"
)
_AND = re.compile(r"[ \t]*+&")
_LINK = re.compile(
    r"(?:\s*+(?![xo])|[ \t]*+)(?:\w++@)?(?P<start>[<xo])?"
    r"(?:(?P<stroke>--++(?=[>xo])|---++|==++(?=[>xo])|===++|-?\.++-|~~~++)"
    r'|(?:--|==|-\.)(?P<inner>(?:"[^"]*+"|(?!--|==|\.-)[^"\n])++)(?:--++|==++|\.++-))'
    r'(?P<end>[>xo])?(?:[ \t]*+\|(?P<label>(?:"[^"]*+"|[^|"\n])*+)\|)?\s*+'
)
_STYLING = re.compile(r"(style|classDef|class)[ \t]++([^\s,]++(?:,[ \t]*+[^\s,]++)*+)[ \t]++(.*)")
_NO_OUTLINE = re.compile(
    r"stroke: ?(?:none|transparent|#fff(?:fff)?\b|white)|stroke-width: ?0(?:px)?\b(?!\.)"
)
_NO_FILLING = re.compile(r"fill: ?(?:none|transparent|#fff(?:fff)?\b|white)")
_NOT_UNDERSTOOD = "necc did not understand some of the lines, and left them out ({})."


def read_mermaid(text: str, draft: Draft) -> None:
    """Read one of the text's flowcharts into the draft."""
    check_count(sum(map(text.count, "\n;&-")))
    charts = list(_charts(text))
    if not charts:
        raise InputError(
            "The text holds no Mermaid flowchart, which begins with a line such as “flowchart TD”. "
            "necc does not read Mermaid's other diagrams."
        )
    descriptions = [(f"its flowchart on line {chart.line}", len(chart.lines)) for chart in charts]
    charts[chosen_picture(draft, descriptions)].fill(draft)


class _Chart:
    def __init__(self, text: str, line: int) -> None:
        self.line = line
        self.lines: list[Connector] = []
        self._labels: dict[str, str] = {}
        self._outlines: dict[str, str] = {}
        self._styles: dict[str, list[str]] = {}  # of each node and each class
        self._glued: list[str] = []
        self._groups: set[str] = set()
        self._link_names: set[str] = set()
        self._left_out: list[str] = []
        self._text, self._position = text, 0
        counted = 0
        while self._take(_GAP) and self._position < len(text):
            line += text.count("\n", counted, self._position)
            counted = self._position
            self._statement(f"line {line}")

    def fill(self, draft: Draft) -> None:
        """Add the chart's nodes and links to the draft, leaving out annotations."""
        ends = {key: End(label or key, self._shape(key)) for key, label in self._labels.items()}
        lines, annotations = without_annotations(draft, ends, self.lines)
        joined = {end for line in lines for end in line[:2]}
        for key, label in self._labels.items():
            if key in annotations:
                continue
            if key in joined and key in self._groups:
                draft.remark("A subgraph that a link ends in was read as one more node ({}).", key)
            if key in joined or not (key in self._groups or key in self._link_names):
                draft.add_node(key, label)
        for place in self._left_out:
            draft.remark(_NOT_UNDERSTOOD, place)
        for place in self._glued:
            draft.remark(
                "As in Mermaid, an o or x straight after a link was read as its tip, and not as a "
                "letter ({}). Put a space before it if it begins a word.",
                place,
            )
        add_lines(draft, lines)

    def _shape(self, key: str) -> str:
        """A node's kind of outline, or TEXT if it is drawn as bare text."""
        own = self._styles.get(key, [])
        style = ",".join(
            [*own, *(text for name in own for text in self._styles.get(f".{name}", []))]
        )
        outline = self._outlines.get(key, "[")
        is_bare = _NO_OUTLINE.search(style) and _NO_FILLING.search(style)
        return TEXT if is_bare or outline in ("text", "comment", "brace", "braces") else outline

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Match the pattern at the current position, and move past it if it matches."""
        match = pattern.match(self._text, self._position)
        self._position = match.end() if match else self._position
        return match

    def _statement(self, place: str) -> None:
        """Read a subgraph, a style or a chain of links, or else skip the line and record it."""
        start = self._position
        if subgraph := self._take(_SUBGRAPH):
            self._groups.add(subgraph[1])
        elif decoration := self._take(_DECORATION):
            if styling := _STYLING.match(decoration[0]):
                for name in styling[2].split(","):
                    key = ("." if styling[1] == "classDef" else "") + name.strip()
                    self._styles.setdefault(key, []).append(styling[3].strip())
        elif not self._chain(place):
            self._position = start
            self._take(re.compile(r"[^\n]*+"))
            self._left_out.append(place)

    def _chain(self, place: str) -> bool:
        """Read nodes with links between them. Nothing is kept unless the whole is understood."""
        groups, links = [self._nodes()], []
        while groups[-1] and (link := self._take(_LINK)):
            links.append(link)
            groups.append(self._nodes())
        if not groups[-1] or not self._take(re.compile(r"[ \t]*+(?=[;\n]|%%|\Z)")):
            return False
        for node in (node for group in groups for node in group):
            self._labels[node["id"]] = _node_label(node) or self._labels.get(node["id"], "")
            shape = re.search(r"\bshape\s*+:\s*+([\w-]++)", node["data"] or "")
            if outline := shape[1] if shape else node["outline"]:
                self._outlines[node["id"]] = outline
            if node["style"]:
                self._styles.setdefault(node["id"], []).append(node["style"])
        for tails, link, heads in zip(groups, links, groups[1:], strict=False):
            self._link_names.add(link[0].partition("@")[0].strip())
            if "~" in (link["stroke"] or ""):
                continue  # an invisible link only arranges the nodes
            check_size(0, len(self.lines) + len(tails) * len(heads))
            arrow = Tips.of(bool(link["end"]), bool(link["start"]))
            label = _shown(link["label"] or link["inner"] or "")
            if link["end"] in ("o", "x") and link.end("end") == heads[0].start("id"):
                self._glued.append(f"“{link[0].strip()}{heads[0]['id']:.20}” on {place}")
            is_dashed = "-." in link[0].partition("|")[0] or "." in (link["stroke"] or "")
            for tail, head in product(tails, heads):
                self.lines.append(Connector(tail["id"], head["id"], arrow, place, label, is_dashed))
        return True

    def _nodes(self) -> list[re.Match[str]]:
        """One node, or several with & between them. Empty if one is missing."""
        nodes = []
        while node := self._take(_NODE):
            nodes.append(node)
            if not self._take(_AND):
                return nodes
        return []


def _charts(text: str) -> Iterator[_Chart]:
    """Each flowchart in the text. One ends with its code block, or where the next begins."""
    headings = list(_HEADING.finditer(text))
    check_count(len(headings), limits.NODES)
    line, counted, links = 1, 0, 0
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        line += text.count("\n", counted, heading.start())
        counted = heading.start()
        body = text[heading.end() : following.start() if following else None]
        if end := _BLOCK_END.search(body):
            body = body[: end.start()]
        body = re.sub(r"(?m)^[ \t]*+>[ \t>]*+", "", body)  # a block inside a quotation
        chart = _Chart(body.replace("--&gt;", "-->"), line)
        links += len(chart.lines)
        check_count(links)
        yield chart


def _node_label(node: re.Match[str]) -> str:
    """The text that a node shows, in either of Mermaid's notations."""
    if label := re.search(r'\blabel\s*+:\s*+("[^"]*+"|[^,\n]*+)', node["data"] or ""):
        return _shown(label[1])
    return _shown((node["text"] or "").strip("/\\"))


def _shown(text: str) -> str:
    """A label without its quotes, icons and markup. Mermaid writes &amp; as #amp;."""
    text = text.strip().strip('"')
    if text.startswith("`"):
        text = text.strip("`").replace("*", "")
    text = re.sub(r"\bfa[bsrl]?:fa-[\w-]++|\\n", " ", text)
    text = re.sub(r"&?#(\d{1,7}|[A-Za-z]{2,8});", _html_entity, text)
    return with_plain_mathematics(html_label(text))


def _html_entity(code: re.Match[str]) -> str:
    return f"&#{code[1]};" if code[1].isdigit() else f"&{code[1]};"
