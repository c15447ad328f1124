"""The networks of SNDlib, in its native text format and in XML.

Their links carry traffic both ways, and their capacities are bandwidths, not numbers of channels.
"""

import re

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.messages import check_count, error_at
from necc.formats.xml_text import ends_of, id_of, parse_xml

_NAME = r"([^\s()]++)"
_SECTION = re.compile(r"([A-Z_]++)\s*+\(\s*+(\))?")
_NODE = re.compile(rf"{_NAME}(?:\s*+\(\s*+(?:{_NAME}\s++{_NAME}\s*+)?\))?")
_LINK = re.compile(rf"{_NAME}\s*+\(\s*+{_NAME}\s++{_NAME}\s*+\)[-+\d\s.eE()]*+")


def read_sndlib(text: str, draft: Draft) -> None:
    """Read an SNDlib network, in either of its forms, into the draft."""
    if text.lstrip().startswith("<"):
        _read_xml(text, draft)
    else:
        _read_native(text, draft)
    draft.note("Each link is one channel. Bandwidths, costs and demands were left out.")


def _read_native(text: str, draft: Draft) -> None:
    """Read the NODES and LINKS sections of SNDlib's text format into the draft."""
    if (kind := re.search(r"type: *+(\w++)", text[:200])) and kind[1] != "network":
        raise InputError(
            f"This SNDlib file holds a {kind[1]:.20}. Open the network's file instead."
        )
    check_count(text.count("\n"))
    section, depth = "", 0
    for number, whole_line in enumerate(text.split("\n"), 1):
        line, place = whole_line.partition("#")[0].strip(), f"line {number}"
        if not line or line.startswith("?"):
            continue
        if not depth:
            if not (heading := _SECTION.fullmatch(line)):
                raise error_at(place, "a section such as “NODES (” should begin here.")
            section = heading[1]
            if section not in ("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS"):
                draft.remark("A section of an unknown kind was left out ({}).", place)
        elif section == "NODES" and line != ")":
            if not (node := _NODE.fullmatch(line)):
                raise error_at(place, "a node should look like “Berlin ( 13.4 52.5 )”.")
            draft.add_described_node(node[1], {"longitude": node[2], "latitude": node[3]})
        elif section == "LINKS" and line != ")":
            if not (link := _LINK.fullmatch(line)):
                raise error_at(place, "a link should look like “L1 ( Berlin Bonn ) 0 0 0 0 ( )”.")
            draft.add_declared_link(Link(link[2], link[3], False, place), {"channel": link[1]})
        depth = max(0, depth + line.count("(") - line.count(")"))
    if depth:
        raise InputError(f"The SNDlib file ends inside its {section:.20} section.")


def _read_xml(text: str, draft: Draft) -> None:
    structure = parse_xml(text, "The SNDlib file").find("networkStructure")
    if structure is None:
        raise InputError("The XML file is no SNDlib network: it has no <networkStructure>.")
    in_pixels = structure.find("nodes[@coordinatesType='pixel']") is not None
    across, along = ("x", "y") if in_pixels else ("longitude", "latitude")
    for number, node in enumerate(structure.iterfind("nodes/node"), 1):
        if not (key := id_of(node)):
            raise error_at(f"node {number}", "it has no id.")
        x, y = node.findtext("coordinates/x"), node.findtext("coordinates/y")
        draft.add_described_node(key, {across: x, along: y})
    for number, link in enumerate(structure.iterfind("links/link"), 1):
        place = f"link {number}"
        tail, head = ends_of(link.findtext, place)
        draft.add_declared_link(Link(tail, head, False, place), {"channel": link.get("id")})
