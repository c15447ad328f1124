"""draw.io diagrams: plain, compressed, or embedded in an SVG picture."""

import math
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from necc.core import limits
from necc.errors import InputError
from necc.formats.compression import unpacked
from necc.formats.content import Draft
from necc.formats.figures.annotations import TEXT, End, without_annotations
from necc.formats.figures.diagrams import (
    BoxIndex,
    Connector,
    Tips,
    add_lines,
    box_gap,
    chosen_picture,
)
from necc.formats.figures.labels import html_label, with_plain_mathematics
from necc.formats.messages import check_count, check_depth
from necc.formats.names import clean_name
from necc.formats.xml_text import parse_xml

_WHAT = "The draw.io diagram"
_MOST_CELLS = 3 * (limits.NODES + limits.CHANNELS)  # labels and decoration count too
_REACH = 10  # how far from a shape a loose end may lie, in pixels
_CENTIMETRE = 38  # pixels
_PLACEHOLDER = re.compile(r"%([^%\s]++)%")
_BLUNT_TIP = re.compile(r"none|oval|dash|cross|circle\w*|box|diamond\w*|halfCircle|baseDash|ER\w*|")


class _Cell(NamedTuple):
    """A shape, a connector, a group or a layer."""

    attributes: dict[str, str]
    style: dict[str, str]
    label: str
    geometry: Element

    def is_a(self, kind: str) -> bool:
        """Whether the cell is a "vertex" or an "edge", as `kind` asks."""
        return self.attributes.get(kind) == "1"


def read_drawio(text: str, draft: Draft) -> None:
    """Read one page of a draw.io file into the draft, unpacking it if it is compressed."""
    root = parse_xml(text, _WHAT)
    if root.tag == "svg":
        content = root.get("content", "")
        root = parse_xml(content if content.startswith("<") else unquote(content), _WHAT)
    pages, used = [], 0
    for number, page in enumerate(root.findall("diagram") or [root], 1):
        name = clean_name(page.get("name", ""))[:40] or str(number)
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
        """The labels that belong to each connector, group or shape."""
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
        self._owners = dict(self._parts())

    def _parts(self) -> Iterator[tuple[str, str]]:
        """Each cell that only stands for a shape, with that shape: its ports, text and group."""
        members: dict[str, list[str]] = {}
        for key in self._shapes:
            cell = self._cells[key]
            parent = cell.attributes.get("parent", "")
            is_port = cell.geometry.get("relative") == "1" or _kind(cell) == "port"
            if parent in self._shapes and is_port:
                yield key, parent
            elif _shape(cell) != TEXT:
                members.setdefault(parent, []).append(key)
            elif (under := self._empty_shape_under(key)) is not None:
                self._attached.setdefault(under, []).append(cell.label)
                yield key, under
        for group, shapes in members.items():
            if group in self._shapes and _kind(self._cells[group]) == "group" and len(shapes) == 1:
                self._attached.setdefault(shapes[0], []).extend(self._attached.get(group, []))
                yield group, shapes[0]

    def _empty_shape_under(self, text: str) -> str | None:
        """The id of a small unlabelled shape on which this text is centred, if any."""
        centre = self._shapes[text][0]
        for key in self._grid.at(centre):
            cell, (middle, size) = self._cells[key], self._shapes[key]
            is_empty = not cell.label and _shape(cell) != TEXT and _kind(cell) != "group"
            if is_empty and abs(middle - centre) <= 1.5 * _REACH and abs(size) <= 20 * _REACH:
                return key
        return None

    def _label(self, key: str) -> str:
        """A cell's own label, or else the first one that is attached to it."""
        return self._cells[key].label or next(filter(None, self._attached.get(key, [])), "")

    def read(self) -> None:
        """Add the page's nodes and links to the draft, leaving out annotations."""
        connectors = {key: cell for key, cell in self._cells.items() if cell.is_a("edge")}
        lines = [line for key, cell in connectors.items() if (line := self._line(key, cell))]
        if not lines:
            raise InputError(f"{_WHAT} has no connector that joins two shapes.")
        ends = {key: End(self._label(key), _shape(self._cells[key])) for key in self._shapes}
        joined = {end for line in lines for end in line[:2]}
        lines, annotations = without_annotations(self._draft, ends, lines)
        joined -= annotations
        kinds = {_kind(self._cells[key]) for key in joined} - {"text", "group"}
        parents = {cell.attributes.get("parent") for cell in self._cells.values()}
        taken = {self._shapes[key][0] for key in joined}
        for key, (centre, _) in self._shapes.items():
            if key in annotations or (key in self._owners and key not in joined):
                continue
            cell = self._cells[key]
            is_part = key in parents or centre in taken or cell.attributes.get("parent") in joined
            if key in joined or (not is_part and cell.label and _kind(cell) in kinds):
                label = self._label(key) or f"n{len(self._draft.labels) + 1}"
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
        """The connector that a cell draws, or None if it is hidden or lacks an end."""
        touched = self._end(cell, "source"), self._end(cell, "target")
        start, end = map(self._owner, touched)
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
        if touched != (cell.attributes.get("source"), cell.attributes.get("target")):
            self._draft.remark("A loose end was joined to the shape that it touches ({}).", place)
        default = "none" if cell.style.get("shape") == "link" else "classic"
        tips = cell.style.get("endArrow", default), cell.style.get("startArrow", "none")
        arrow = Tips.of(*(not _BLUNT_TIP.fullmatch(tip) for tip in tips))
        label = " ".join([cell.label, *self._attached.get(key, [])]).strip()
        points = self._course(cell, start, end, touched)
        step = points[-1] - points[0]
        # Only between shapes that are not in line does it matter how draw.io turns its corners.
        routing = (
            cell.style.get("edgeStyle", "").replace("none", "") if step.real * step.imag else ""
        )
        course = tuple(point / _CENTIMETRE for point in points)
        is_dashed = cell.style.get("dashed") == "1"
        return Connector(start, end, arrow, place, label, is_dashed, course, routing)

    def _owner(self, key: str | None) -> str | None:
        """The shape that a cell stands for, if it is a port or a part of one."""
        for _ in range(3):  # a port of a group that stands for a shape
            key = self._owners.get(key or "", key)
        return key

    def _course(
        self, cell: _Cell, start: str, end: str, touched: tuple[str | None, str | None]
    ) -> list[complex]:
        """The points that a connector passes, from one shape's centre to the other's, in pixels."""
        origin = self._corner(cell) - _point(cell.geometry)
        ends = []
        for key, side, word in zip(touched, ("source", "target"), ("exit", "entry"), strict=True):
            centre, size = self._shapes[key or ""]
            loose = cell.geometry.find(f"mxPoint[@as='{side}Point']")
            if loose is not None and key != cell.attributes.get(side):
                centre = origin + _point(loose)
            elif f"{word}X" in cell.style:
                centre += _scaled(_point(cell.style, f"{word}X", f"{word}Y") - 0.5 - 0.5j, size)
            ends.append(centre)
        corners = [origin + _point(p) for p in cell.geometry.findall("Array/mxPoint")[:20]]
        return [self._shapes[start][0], ends[0], *corners, ends[1], self._shapes[end][0]]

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
        """A shape as a notice names it."""
        if key is None:
            return "nowhere"
        return f"“{self._label(key):.30}”" if self._label(key) else "an unnamed shape"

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
        """The position of a cell's corner on the page."""
        # A cell's coordinates count from the corner of its group.
        cells = self._lineage(cell)
        corner = _point(cells[-1].geometry)
        for each, parent in pairwise(cells):
            step = _point(each.geometry)
            if each.is_a("vertex") and each.geometry.get("relative") == "1":  # a port
                step = _scaled(step, _point(parent.geometry, "width", "height"))
            corner += step
        return corner


def _cells(page: Element) -> dict[str, _Cell]:
    """The page's cells by their ids."""
    cells: dict[str, _Cell] = {}
    wrappers = {element.get("id"): element for element in page.iterfind(".//root/*")}
    for element in page.iterfind(".//root/*"):
        # A cell with data of its own is wrapped in an element that has its id and label.
        cell = element if element.tag == "mxCell" else element.find("mxCell")
        if cell is not None:
            key = element.get("id") or f"cell {len(cells)}"
            if key in cells:
                raise InputError(f"{_WHAT} has two cells with the id “{key:.40}”.")
            cells[key] = _cell(cell, element, wrappers)
            check_count(len(cells), _MOST_CELLS)
    return cells


def _cell(cell: Element, wrapper: Element, wrappers: Mapping[str | None, Element]) -> _Cell:
    """Parse an <mxCell> into its attributes, style, plain label and geometry."""
    settings = (setting.partition("=") for setting in cell.get("style", "").split(";"))
    style = {key: value for key, _, value in settings}
    label = wrapper.get("label", cell.get("value", ""))
    if wrapper.get("placeholders") == "1":
        label = _PLACEHOLDER.sub(lambda m: _data(wrapper, m[1], wrappers) or m[0], label[:1000])
    label = html_label(label) if style.get("html") == "1" else " ".join(label.split())
    label = with_plain_mathematics(label)
    geometry = cell.find("mxGeometry")
    return _Cell(cell.attrib, style, label, Element("none") if geometry is None else geometry)


def _data(wrapper: Element, name: str, wrappers: Mapping[str | None, Element]) -> str:
    """The value of a placeholder: the cell's own, or else that of a group that it is in."""
    for _ in range(limits.NESTING):
        inner = wrapper.find("mxCell")
        parent = (wrapper if inner is None else inner).get("parent")
        if name in wrapper.attrib or parent not in wrappers:
            break
        wrapper = wrappers[parent]
    return wrapper.get(name, "")[: limits.NAME_LENGTH]


def _shape(cell: _Cell) -> str:
    """Its outline, as `annotations.End` has it."""
    kind, style = _kind(cell), cell.style
    is_bare = style.get("fillColor", "none" if kind == "text" else "") == "none" and (
        style.get("strokeColor", "none" if kind == "text" else "") == "none"
    )
    return TEXT if (is_bare and kind != "group") or kind in ("note", "callout") else kind


def _scaled(shares: complex, size: complex) -> complex:
    """A point given as shares of a box's width and height, in units."""
    return complex(shares.real * size.real, shares.imag * size.imag)


def _kind(cell: _Cell) -> str:
    """The shape's name, such as “ellipse”. It is empty for a rectangle."""
    bare_words = (key for key, value in cell.style.items() if not value)
    return cell.style.get("shape") or next(bare_words, "")


def _point(element: Element | dict[str, str], across: str = "x", along: str = "y") -> complex:
    """Two attributes of an element as a point, or 0 if they are invalid or too large."""
    with suppress(ValueError):
        point = complex(float(element.get(across, 0)), float(element.get(along, 0)))
        if math.hypot(point.real, point.imag) < limits.POSITION:
            return point
    return 0
