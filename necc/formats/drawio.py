"""draw.io diagrams: plain, compressed, or embedded in an SVG picture."""

import math
import re
from contextlib import suppress
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from necc import limits
from necc.errors import InputError
from necc.formats.content import Draft
from necc.formats.diagrams import (
    BoxIndex,
    Connector,
    Tips,
    add_lines,
    box_gap,
    chosen_picture,
    html_label,
)
from necc.formats.messages import check_count, check_depth
from necc.formats.names import tidy
from necc.formats.packing import unpacked
from necc.formats.xml_text import parse_xml

_WHAT = "The draw.io diagram"
_MOST_CELLS = 3 * (limits.NODES + limits.CHANNELS)  # labels and decoration count too
_REACH = 10  # how far from a shape a loose end may lie, in pixels
_BLUNT_TIP = re.compile(r"none|oval|dash|cross|circle\w*|box|diamond\w*|halfCircle|baseDash|ER\w*|")


class _Cell(NamedTuple):
    """A shape, a connector, a group or a layer."""

    attributes: dict[str, str]
    style: dict[str, str]
    label: str
    geometry: Element

    def is_a(self, kind: str) -> bool:
        return self.attributes.get(kind) == "1"


def read_drawio(text: str, draft: Draft) -> None:
    root = parse_xml(text, _WHAT)
    if root.tag == "svg":
        content = root.get("content", "")
        root = parse_xml(content if content.startswith("<") else unquote(content), _WHAT)
    pages, used = [], 0
    for number, page in enumerate(root.findall("diagram") or [root], 1):
        name = tidy(page.get("name", ""))[:40] or str(number)
        if len(page) == 0 and (packed := (page.text or "").strip()):
            xml = unpacked(packed, f"{_WHAT}'s page “{name}”", has_header=False, used=used)
            used += len(xml)
            page = parse_xml(unquote(xml), _WHAT)
        pages.append((f"its page “{name}”", page))
    counts = [(name, len(page.findall(".//mxCell[@edge='1']"))) for name, page in pages]
    _Page(pages[chosen_picture(draft, counts)][1], draft).read()


class _Page:
    def __init__(self, page: Element, draft: Draft) -> None:
        self._draft = draft
        self._cells = _cells(page)
        self._shapes: dict[str, tuple[complex, complex]] = {}
        """The centre and the size of each visible shape."""
        self._attached: dict[str, list[str]] = {}
        """The labels that belong to each connector or group."""
        for key, cell in self._cells.items():
            parent = cell.attributes.get("parent", "")
            if cell.is_a("vertex") and cell.label:
                self._attached.setdefault(parent, []).append(cell.label)
            on_edge = parent in self._cells and self._cells[parent].is_a("edge")
            if cell.is_a("vertex") and not on_edge and self._is_visible(cell):
                size = _point(cell.geometry, "width", "height")
                self._shapes[key] = (self._corner(cell) + size / 2, size)
        self._grid = BoxIndex[str](100)
        for key, (centre, size) in self._shapes.items():
            self._grid.add(key, centre, size / 2 + _REACH * (1 + 1j))

    def read(self) -> None:
        connectors = {key: cell for key, cell in self._cells.items() if cell.is_a("edge")}
        lines = [line for key, cell in connectors.items() if (line := self._line(key, cell))]
        if not lines:
            raise InputError(f"{_WHAT} has no connector that joins two shapes.")
        joined = {end for line in lines for end in line[:2]}
        kinds = {_kind(self._cells[key]) for key in joined} - {"text", "group"}
        parents = {cell.attributes.get("parent") for cell in self._cells.values()}
        taken = {self._shapes[key][0] for key in joined}
        for key, (centre, _) in self._shapes.items():
            cell = self._cells[key]
            is_part = key in parents or centre in taken or cell.attributes.get("parent") in joined
            if key in joined or (not is_part and cell.label and _kind(cell) in kinds):
                label = cell.label or next(iter(self._attached.get(key, [])), "")
                label = label or f"n{len(self._draft.labels) + 1}"
                values = {"label": label, "x": centre.real, "y": centre.imag}
                self._draft.add_described_node(key, values)
                if key not in joined:
                    self._draft.remark(
                        "Shapes that no connector touches were kept ({}).", label[:40]
                    )
            elif not is_part and _kind(cell) != "text":
                name = self._name(key)
                self._draft.remark("Shapes that no connector touches were left out ({}).", name)
        add_lines(self._draft, lines)

    def _line(self, key: str, cell: _Cell) -> Connector | None:
        start, end = self._end(cell, "source"), self._end(cell, "target")
        place = f"the connector from {self._name(start)} to {self._name(end)}"
        is_hidden = cell.style.get("opacity") == "0" or (
            cell.style.get("strokeColor") == "none" and "shape" not in cell.style
        )
        if is_hidden or not self._is_visible(cell):
            self._draft.remark("Hidden connectors were left out ({}).", place)
            return None
        if start is None or end is None:
            self._draft.remark("Connectors that do not join two shapes were left out ({}).", place)
            return None
        if (start, end) != (cell.attributes.get("source"), cell.attributes.get("target")):
            self._draft.remark("A loose end was joined to the shape that it touches ({}).", place)
        default = "none" if cell.style.get("shape") == "link" else "classic"
        tips = cell.style.get("endArrow", default), cell.style.get("startArrow", "none")
        arrow = Tips.of(*(not _BLUNT_TIP.fullmatch(tip) for tip in tips))
        label = " ".join([cell.label, *self._attached.get(key, [])]).strip()
        return Connector(start, end, arrow, place, label)

    def _end(self, cell: _Cell, side: str) -> str | None:
        """The shape that an end is attached to, or else the smallest shape that it touches."""
        if (key := cell.attributes.get(side)) in self._cells:
            return key if key in self._shapes else None
        loose = cell.geometry.find(f"mxPoint[@as='{side}Point']")
        if loose is None:
            return None
        point = self._corner(cell) - _point(cell.geometry) + _point(loose)
        touched = []
        for key in self._grid.at(point):
            centre, size = self._shapes[key]
            # An end that lies deep inside a large shape is in a frame, and does not point at it.
            if -4 * _REACH <= box_gap(point - centre, size / 2) <= _REACH:
                touched.append((_kind(self._cells[key]) == "text", abs(size), key))
        return min(touched)[-1] if touched else None

    def _name(self, key: str | None) -> str:
        if key is None:
            return "nowhere"
        return f"“{self._cells[key].label:.30}”" if self._cells[key].label else "an unnamed shape"

    def _lineage(self, cell: _Cell) -> list[_Cell]:
        """The cell, and the groups and the layer that it is in."""
        cells = [cell]
        while parent := self._cells.get(cells[-1].attributes.get("parent", "\0")):
            cells.append(parent)
            check_depth(len(cells), _WHAT)
        return cells

    def _is_visible(self, cell: _Cell) -> bool:
        return all(each.attributes.get("visible") != "0" for each in self._lineage(cell))

    def _corner(self, cell: _Cell) -> complex:
        """A cell's coordinates count from the corner of its group."""
        return sum(_point(each.geometry) for each in self._lineage(cell))


def _cells(page: Element) -> dict[str, _Cell]:
    cells: dict[str, _Cell] = {}
    for element in page.iterfind(".//root/*"):
        # A cell with data of its own is wrapped in an element that has its id and label.
        cell = element if element.tag == "mxCell" else element.find("mxCell")
        if cell is not None:
            key = element.get("id") or f"cell {len(cells)}"
            if key in cells:
                raise InputError(f"{_WHAT} has two cells with the id “{key:.40}”.")
            cells[key] = _cell(cell, element)
            check_count(len(cells), _MOST_CELLS)
    return cells


def _cell(cell: Element, wrapper: Element) -> _Cell:
    settings = (setting.partition("=") for setting in cell.get("style", "").split(";"))
    style = {key: value for key, _, value in settings}
    label = wrapper.get("label", cell.get("value", ""))
    label = html_label(label) if style.get("html") == "1" else " ".join(label.split())
    geometry = cell.find("mxGeometry")
    return _Cell(cell.attrib, style, label, Element("none") if geometry is None else geometry)


def _kind(cell: _Cell) -> str:
    """The shape's name, such as “ellipse”. It is empty for a rectangle."""
    bare_words = (key for key, value in cell.style.items() if not value)
    return cell.style.get("shape") or next(bare_words, "")


def _point(element: Element, across: str = "x", along: str = "y") -> complex:
    with suppress(ValueError):
        point = complex(float(element.get(across, 0)), float(element.get(along, 0)))
        if math.hypot(point.real, point.imag) < limits.POSITION:
            return point
    return 0
