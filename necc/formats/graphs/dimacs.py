"""The formats of the DIMACS challenges: flows, shortest paths, assignments and plain graphs."""

from necc.errors import InputError
from necc.formats.content import Draft, Link
from necc.formats.messages import check_count, error_at
from necc.network.parts import check_size
from necc.words import counted, listed

# For the flow problems, which of the numbers after an arc's two ends is its capacity.
_CAPACITY_AT = {"max": 0, "min": 1}


def read_dimacs(text: str, draft: Draft) -> None:
    """Read a DIMACS graph into the draft."""
    check_count(text.count("\n"))
    rows = [
        (f"line {number}", line.split())
        for number, line in enumerate(text.split("\n"), 1)
        if line.strip() and line.lstrip()[0] not in "c#%"
    ]
    problem, announced = _read_problem(rows, draft)
    arcs, edges, supplies = 0, set(), []
    for place, (kind, *fields) in rows[1:]:
        if kind in ("a", "e"):
            arcs += 1
            tail, head = (_node(fields, index, place, draft) for index in (0, 1))
            if kind == "e" and (head, tail) in edges:
                draft.remark("An edge that is listed in both directions counts once ({}).", place)
                continue
            edges.add((tail, head))
            capacity = _capacity(problem, fields[2:], place, draft)
            draft.add_link(Link(tail, head, kind == "a", place), capacity)
        elif kind == "n" and problem in _CAPACITY_AT and len(fields) == 2:
            node = _node(fields, 0, place, draft)
            if fields[1] == "s" or (fields[1].isdecimal() and fields[1].strip("0")):
                supplies.append(node)
            elif fields[1].strip("-0"):
                sentence = "The file's sink was read as a node like any other ({})."
                draft.remark(sentence, f"node {node} on {place}")
        elif kind == "v" and len(fields) == 3:
            draft.add_described_node(_node(fields, 0, place, draft), {"pos": fields[1:]})
        else:
            draft.remark("Lines that describe no link were left out ({}).", place)
    if len(supplies) == 1:
        draft.source = supplies[0]
    elif supplies:
        draft.remark(f"The file names several sources ({listed(supplies)}), so none was taken.")
    if announced not in (arcs, 2 * arcs if problem in ("edge", "col") else arcs):
        draft.remark(f"The file announces {counted(announced, 'link')}, but lists {arcs:,}.")


def _read_problem(rows: list[tuple[str, list[str]]], draft: Draft) -> tuple[str, int]:
    """Add the nodes that the first line announces. Return the problem and its number of links."""
    if not rows:
        raise InputError("The DIMACS file holds only comments.")
    place, words = rows[0]
    if len(words) < 4 or words[0] != "p" or not all(map(_is_count, words[2:4])):
        raise error_at(place, "a DIMACS file must begin with a line such as “p max 4 5”.")
    check_size(int(words[2]), 0)
    for number in range(1, int(words[2]) + 1):
        draft.add_node(str(number))
    return words[1], int(words[3])


def _node(fields: list[str], index: int, place: str, draft: Draft) -> str:
    """The node that `fields[index]` numbers. Raises if it is missing or unknown."""
    if index >= len(fields) or not _is_count(fields[index]):
        raise error_at(place, "a node's number is missing.")
    if (node := str(int(fields[index]))) not in draft.labels:
        raise error_at(
            place, f"there is no node {node}. The nodes are numbered 1 to {len(draft.labels):,}."
        )
    return node


def _capacity(problem: str, numbers: list[str], place: str, draft: Draft) -> str | None:
    """The capacity among an arc's numbers, or None if it has none or it is ignored."""
    index = _CAPACITY_AT.get(problem)
    if len(numbers) > (0 if index is None else 1):
        draft.remark("Lengths, costs and lower bounds were left out.")
    if index is None:
        return None
    if index >= len(numbers):
        raise error_at(place, "the arc has no capacity.")
    readings = {"channels": "that many parallel channels", "ignored": "a single channel"}
    is_plain = numbers[index] in ("0", "1")
    is_used = is_plain or draft.guess("capacities", "Each capacity", readings) == "channels"
    return numbers[index] if is_used else None


def _is_count(word: str) -> bool:
    return word.isdecimal() and len(word) < 16
