"""XML with bounds and clear errors. Entities are refused, and nothing outside is fetched."""

import io
from collections.abc import Callable
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException, ElementTree

from necc.core import limits
from necc.errors import InputError
from necc.formats.messages import check_count, check_depth, error_at
from necc.network.parts import check_size


def parse_xml(text: str, what: str) -> Element:
    """The tree, without namespaces in its tags. Errors begin with `what`, such as "The file"."""
    stripped = text.lstrip()
    depth, counts = 0, {"node": 0, "edge": 0}
    try:
        events = ElementTree.iterparse(io.StringIO(stripped), ("start", "end"))
        for count, (event, element) in enumerate(events):
            check_count(count, 2 * limits.FILE_PARTS)
            depth += 1 if event == "start" else -1
            check_depth(depth, what)
            element.tag = element.tag.rpartition("}")[2]
            if event == "end" and element.tag in counts:
                counts[element.tag] += 1
                check_size(counts["node"], counts["edge"] // 2)  # some may have capacity 0
    except DefusedXmlException:
        raise InputError(
            f"{what} declares XML entities, which necc does not expand. Remove its "
            "<!DOCTYPE …> and write their text out."
        ) from None
    except ParseError as error:
        line = error.position[0] + text.count("\n", 0, len(text) - len(stripped))
        raise InputError(f"{what} is damaged at line {line}: {ErrorString(error.code)}.") from None
    except ValueError:
        raise InputError(f"{what} holds characters that XML does not allow.") from None
    return events.root


def id_of(node: Element) -> str | None:
    return node.get("id", "").strip() or None


def ends_of(lookup: Callable[[str, str], str], place: str) -> tuple[str, str]:
    """An edge's source and target. `lookup` is its `get` for attributes, or its `findtext`."""
    tail, head = lookup("source", "").strip(), lookup("target", "").strip()
    if not tail or not head:
        raise error_at(place, f"it has no {'target' if tail else 'source'}.")
    return tail, head
