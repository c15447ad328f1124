"""The project file, version 1. Links and the browser's storage hold the same data."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from necc import limits
from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code, input_rows
from necc.construction.table import METHODS, check_method
from necc.errors import InputError
from necc.formats.json_text import parse_json, readable_json
from necc.formats.json_values import check_version, member, typed, typed_list, wrong
from necc.formats.messages import within
from necc.kinds import check_kind
from necc.network.graph import Channel, Network, Receiver, check_size
from necc.network.multigraph import UNPRINTABLE
from necc.network.receivers import Sinks, check_distance, check_rate, check_sinks
from necc.project import Choices, Point, Project
from necc.words import counted

VERSION = 1

_SHORT_ROW = 8  # longer rows of coefficients leave out their zeros


def project_to_text(project: Project) -> str:
    return readable_json(project_to_data(project)) + "\n"


def project_from_text(text: str) -> Project:
    return project_from_data(parse_json(text, "The project file"))


def project_to_data(project: Project) -> dict[str, Any]:
    """The project as JSON values. Settings that are at their default are left out."""
    network, code = project.network, project.code
    nodes: list[dict[str, Any]] = [{"id": node} for node in network.nodes]
    for node in nodes:
        for axis, value in zip("xy", project.positions.get(node["id"], ()), strict=False):
            node[axis] = int(value) if value == int(value) else float(value)
    choices = {}
    for channel, candidate in project.choices:
        # One that no longer fits is of no use, and must not make the file unreadable.
        with suppress(InputError):
            choices[channel] = list(_candidate(project, channel, [int(k) for k in candidate]))
    settings = {
        "title": project.title,
        "field": project.field and not code and _field_data(project.field),
        "sinks": [_sink_data(sink) for sink in project.sinks],
        "distance": project.distance,
        "method": project.method,
        "seed": int(project.seed),
        "primary": bool(project.primary),
        "choices": choices,
    }
    return {
        "format": "necc",
        "version": VERSION,
        "rate": project.rate,
        "kind": project.kind,
        **{key: value for key, value in settings.items() if value},
        "network": {
            "source": network.source,
            "nodes": nodes,
            "channels": [channel._asdict() for channel in network.channels],
        },
        **({"code": _code_data(code)} if code else {}),
    }


def project_from_data(data: Any, notices: list[str] | None = None) -> Project:
    """The project that JSON values describe. An optional key may be missing or null.

    Where global kernels leave local coefficients open, `notices` is told which were chosen.
    """
    if not isinstance(data, dict) or data.get("format") != "necc":
        raise InputError('This is not a necc project: it lacks "format": "necc".')
    check_version(data, "project", VERSION)
    with within("The project is damaged:"):
        return _project(_without_nulls(data), [] if notices is None else notices)


def _field_data(field: Field) -> dict[str, Any]:
    return {"order": field.order} | ({"polynomial": field.polynomial} if field.polynomial else {})


def _sink_data(sink: str | Receiver) -> Any:
    if isinstance(sink, str):
        return sink
    return {"nodes": list(sink.nodes)} if sink.nodes else {"channels": list(sink.channels)}


def _code_data(code: Code) -> dict[str, Any]:
    return {
        "field": _field_data(code.field),
        **({"method": code.method} if code.method else {}),
        "message": {e: [int(k) for k in row] for e, row in code.message.items()},
        "local": {
            e: {d: int(k) for d, k in row.items() if k or len(row) <= _SHORT_ROW}
            for e, row in code.local.items()
        },
    }


def _project(data: dict[str, Any], notices: list[str]) -> Project:
    given = _without_nulls(member(data, "code", dict, {}))
    if "generator" in given and "network" not in data:
        network, positions = _block_code(given).network, dict[str, Point]()
    else:
        network, positions = _network(member(data, "network", dict))
    project = Project(
        network,
        positions,
        title=UNPRINTABLE.sub(" ", member(data, "title", str, "")[: limits.TITLE_LENGTH]),
        rate=check_rate(member(data, "rate", int, 1)),
        kind=check_kind(member(data, "kind", str, "multicast")),
        sinks=_sinks(network, member(data, "sinks", list, [])),
        seed=member(data, "seed", int, 0),
        primary=member(data, "primary", bool, False),
        distance=check_distance(member(data, "distance", int)) if "distance" in data else None,
        method=check_method(data["method"]) if "method" in data else None,
    )
    if "code" in data:
        code = _code(project, given, notices)
        if "rate" in data and code.rate != project.rate:
            raise InputError(f"rate is {project.rate}, but the code has the rate {code.rate}.")
        project = project.with_code(code)
    elif "field" in data:
        project = replace(project, field=_field(data, "field"))
    return replace(project, choices=_choices(project, member(data, "choices", dict, {})))


def _network(data: dict[str, Any]) -> tuple[Network, dict[str, Point]]:
    nodes = typed_list(member(data, "network.nodes", list), dict, "network.nodes")
    links = typed_list(member(data, "network.channels", list), dict, "network.channels")
    check_size(len(nodes), len(links))
    names, positions = [], {}
    for index, node in enumerate(nodes):
        place = f"network.nodes[{index}]"
        names.append(member(node, f"{place}.id", str))
        if node.get("x") is not None or node.get("y") is not None:
            x, y = (_coordinate(node.get(axis), f"{place}.{axis}") for axis in "xy")
            positions[names[-1]] = (x, y)
    channels = tuple(
        Channel(*(member(link, f"network.channels[{index}].{key}", str) for key in Channel._fields))
        for index, link in enumerate(links)
    )
    return Network(member(data, "network.source", str), tuple(names), channels), positions


def _sinks(network: Network, data: list[Any]) -> Sinks:
    sinks: list[str | Receiver] = []
    for index, sink in enumerate(data):
        place = f"sinks[{index}]"
        if isinstance(sink, dict):
            nodes = typed_list(sink.get("nodes", []), str, f"{place}.nodes")
            channels = typed_list(sink.get("channels", []), str, f"{place}.channels")
            sink = Receiver(tuple(nodes), tuple(channels))
        elif not isinstance(sink, str):
            raise wrong(sink, place, "a node's name or an object")
        with within(f"in {place},"):
            sinks += check_sinks(network, [sink])
    return tuple(dict.fromkeys(sinks))


def _field(owner: dict[str, Any], place: str) -> Field:
    data = member(owner, place, dict)
    order, polynomial = member(data, f"{place}.order", int), data.get("polynomial")
    if not isinstance(polynomial, str | None):
        raise wrong(polynomial, f"{place}.polynomial", "a polynomial such as x^2 + x + 1")
    with within(f"in {place},"):
        return finite_field(order, polynomial)


def _code(project: Project, data: dict[str, Any], notices: list[str]) -> Code:
    """The code, from its local coefficients, its global kernels or a generator matrix."""
    network, field = project.network, _field(data, "code.field")
    forms = [key for key in ("kernels", "generator", "message", "local") if key in data]
    if len(forms) > 1 and forms != ["message", "local"]:
        raise InputError(f"code has both {forms[0]} and {forms[1]}. Keep one of them.")
    if "generator" in data:
        columns = _block_code(data).coefficients
        if len(columns) != len(network.channels):
            raise InputError("code.generator must have one column for each channel.")
        data = data | {"kernels": dict(zip(network.channel_index, map(list, columns), strict=True))}
    kernels = _by_channel(data, "code.kernels", list)
    message, local = _by_channel(data, "code.message", list), _by_channel(data, "code.local", dict)
    with within("in code,"):
        if "kernels" in data:
            code = Code.from_kernels(network, field, kernels, notices)
        else:
            code = Code.from_coefficients(network, project.rate, field, message, local)
    # A method that only a newer necc knows says nothing here.
    method = next((name for name in METHODS if name == data.get("method")), None)
    return replace(
        code, kind=project.kind, sinks=project.sinks, distance=project.distance, method=method
    )


def _block_code(data: dict[str, Any]) -> Code:
    field, rows = _field(data, "code.field"), member(data, "code.generator", list)
    with within("in code,"):
        return Code.from_generator(rows, field)


def _by_channel(code: dict[str, Any], place: str, kind: type) -> dict[str, Any]:
    return {e: typed(row, kind, f"{place}.{e}") for e, row in member(code, place, dict, {}).items()}


def _choices(project: Project, data: dict[str, Any]) -> Choices:
    rows = {e: typed_list(row, int, f"choices.{e}") for e, row in data.items()}
    with within("in choices,"):
        return tuple((e, _candidate(project, e, row)) for e, row in rows.items())


def _candidate(project: Project, channel: str, row: Sequence[int]) -> tuple[int, ...]:
    [index] = project.network.indices([channel])
    count = len(input_rows(project.network, project.rate, index)) + 1
    if len(row) != count:
        raise InputError(f"{channel} takes {counted(count, 'coefficient')}, not {len(row)}.")
    order = project.field.order if project.field else limits.FIELD_PRIME
    for element in row:
        if not 0 <= element < order:
            raise wrong(element, f"a coefficient of {channel}", f"from 0 to {order - 1}")
    return tuple(row)


def _without_nulls(data: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in data.items() if value is not None}


def _coordinate(value: Any, place: str) -> float:
    if value is None:
        raise InputError(f"{place} is missing.")
    if type(value) in (int, float) and abs(value) <= limits.POSITION:  # false for NaN
        return float(value)
    raise wrong(value, place, f"a number between ±{limits.POSITION:,}")
