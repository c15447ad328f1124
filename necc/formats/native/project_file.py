"""The project file, version 1. Links and the browser's storage hold the same data."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from msgspec import Struct

from necc.algebra.fields import Field, finite_field
from necc.codes.code import Code, input_rows
from necc.construction.registry import METHODS, check_method
from necc.core import limits
from necc.errors import InputError
from necc.formats.json_text import parse_json, readable_json
from necc.formats.messages import within
from necc.formats.native.json_shapes import check_version, converted, wrong
from necc.network.graph import Channel, Network, Receiver, check_size
from necc.network.kinds import check_kind
from necc.network.parts import UNPRINTABLE
from necc.network.receivers import Sinks, check_distance, check_rate, check_sinks
from necc.project import Point, Project
from necc.words import counted

VERSION = 1

_SHORT_ROW = 8  # longer rows of coefficients leave out their zeros


# The shape of the file. A key whose default is None may be missing or null.


class _Field(Struct):
    order: int
    polynomial: str | None = None


class _Node(Struct):
    id: str
    x: float | None = None
    y: float | None = None


class _Channel(Struct):
    id: str
    tail: str
    head: str


class _Network(Struct):
    source: str
    nodes: list[_Node]
    channels: list[_Channel]


class _Receiver(Struct):
    nodes: tuple[str, ...] = ()
    channels: tuple[str, ...] = ()


class _Code(Struct):
    """Its elements may be numbers or text, so the field checks them."""

    field: _Field
    message: dict[str, list[Any]] | None = None
    local: dict[str, dict[str, Any]] | None = None
    kernels: dict[str, list[Any]] | None = None
    generator: list[Any] | None = None
    method: Any = None


class ProjectFile(Struct):
    format: str
    version: int
    rate: int | None = None
    kind: str | None = None
    title: str | None = None
    field: _Field | None = None
    sinks: list[str | _Receiver] | None = None
    seed: int | None = None
    primary: bool | None = None
    patient: bool | None = None
    choices: dict[str, list[int]] | None = None
    network: _Network | None = None
    code: _Code | None = None
    distance: int | None = None
    method: str | None = None
    # Where the explorer opens it. `json_file.py` reads these two.
    page: Any = None
    selection: Any = None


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
        "patient": project.patient,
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
        return _project(converted(data, ProjectFile), [] if notices is None else notices)


def _field_data(field: Field) -> dict[str, Any]:
    return {"order": field.order} | ({"polynomial": field.polynomial} if field.polynomial else {})


def _sink_data(sink: str | Receiver) -> Any:
    if isinstance(sink, str):
        return sink
    return {"nodes": list(sink.nodes)} if sink.nodes else {"channels": list(sink.channels)}


def _code_data(code: Code) -> dict[str, Any]:
    """A code as JSON data. Long rows of local coefficients leave out their zeros."""
    return {
        "field": _field_data(code.field),
        **({"method": code.method} if code.method else {}),
        "message": {e: [int(k) for k in row] for e, row in code.message.items()},
        "local": {
            e: {d: int(k) for d, k in row.items() if k or len(row) <= _SHORT_ROW}
            for e, row in code.local.items()
        },
    }


def _project(file: ProjectFile, notices: list[str]) -> Project:
    """The project that a decoded file describes, with every setting checked."""
    if file.network:
        network, positions = _network(file.network)
    elif file.code and file.code.generator is not None:
        network, positions = _block_code(file.code).network, {}
    else:
        raise InputError("network is missing.")
    project = Project(
        network,
        positions,
        title=UNPRINTABLE.sub(" ", (file.title or "")[: limits.TITLE_LENGTH]),
        rate=check_rate(1 if file.rate is None else file.rate),
        kind=check_kind("multicast" if file.kind is None else file.kind),
        sinks=_sinks(network, file.sinks or []),
        seed=file.seed or 0,
        primary=bool(file.primary),
        patient=bool(file.patient),
        distance=check_distance(file.distance),
        method=None if file.method is None else check_method(file.method),
    )
    if file.code:
        code = _code(project, file.code, notices)
        if file.rate not in (None, code.rate):
            raise InputError(f"rate is {project.rate}, but the code has the rate {code.rate}.")
        project = project.with_code(code)
    elif file.field:
        project = replace(project, field=_field(file.field, "field"))
    with within("in choices,"):
        choices = tuple((e, _candidate(project, e, row)) for e, row in (file.choices or {}).items())
    return replace(project, choices=choices)


def _network(stored: _Network) -> tuple[Network, dict[str, Point]]:
    """The stored network, and the positions of those nodes that have one."""
    check_size(len(stored.nodes), len(stored.channels))
    positions = {}
    for index, node in enumerate(stored.nodes):
        if node.x is not None or node.y is not None:
            at = f"network.nodes[{index}]"
            positions[node.id] = _coordinate(node.x, f"{at}.x"), _coordinate(node.y, f"{at}.y")
    channels = tuple(Channel(e.id, e.tail, e.head) for e in stored.channels)
    return Network(stored.source, tuple(node.id for node in stored.nodes), channels), positions


def _sinks(network: Network, stored: list[str | _Receiver]) -> Sinks:
    """The stored sinks, checked against the network and without repeats."""
    sinks: list[str | Receiver] = []
    for index, sink in enumerate(stored):
        receiver = sink if isinstance(sink, str) else Receiver(sink.nodes, sink.channels)
        with within(f"in sinks[{index}],"):
            sinks += check_sinks(network, [receiver])
    return tuple(dict.fromkeys(sinks))


def _field(stored: _Field, place: str) -> Field:
    """The field that a project file describes at `place`."""
    with within(f"in {place},"):
        return finite_field(stored.order, stored.polynomial)


def _code(project: Project, stored: _Code, notices: list[str]) -> Code:
    """The code, from its local coefficients, its global kernels or a generator matrix."""
    network, field = project.network, _field(stored.field, "code.field")
    forms = ["kernels", "generator", "message", "local"]
    forms = [form for form in forms if getattr(stored, form) is not None]
    if len(forms) > 1 and forms != ["message", "local"]:
        raise InputError(f"code has both {forms[0]} and {forms[1]}. Keep one of them.")
    kernels = stored.kernels
    if stored.generator is not None:
        columns = _block_code(stored).coefficients
        if len(columns) != len(network.channels):
            raise InputError("code.generator must have one column for each channel.")
        kernels = dict(zip(network.channel_index, map(list, columns), strict=True))
    with within("in code,"):
        if kernels is not None:
            code = Code.from_kernels(network, field, kernels, notices)
        else:
            message, local = stored.message or {}, stored.local or {}
            code = Code.from_coefficients(network, project.rate, field, message, local)
    # A method that only a newer necc knows says nothing here.
    method = next((name for name in METHODS if name == stored.method), None)
    return replace(
        code, kind=project.kind, sinks=project.sinks, distance=project.distance, method=method
    )


def _block_code(stored: _Code) -> Code:
    """The code that a project file gives as a generator matrix."""
    field = _field(stored.field, "code.field")
    with within("in code,"):
        return Code.from_generator(stored.generator, field)


def _candidate(project: Project, channel: str, row: Sequence[int]) -> tuple[int, ...]:
    """The stored choice of coefficients for a channel, checked for length and range."""
    [index] = project.network.indices([channel])
    count = len(input_rows(project.network, project.rate, index)) + 1
    if len(row) != count:
        raise InputError(f"{channel} takes {counted(count, 'coefficient')}, not {len(row)}.")
    order = project.field.order if project.field else limits.FIELD_PRIME
    for element in row:
        if not 0 <= element < order:
            raise wrong(element, f"a coefficient of {channel}", f"from 0 to {order - 1}")
    return tuple(row)


def _coordinate(value: float | None, place: str) -> float:
    """A node's x or y. Raises if it is missing or out of range."""
    if value is None:
        raise InputError(f"{place} is missing.")
    if abs(value) <= limits.POSITION:  # false for NaN
        return value
    raise wrong(value, place, f"a number between ±{limits.POSITION:,}")
