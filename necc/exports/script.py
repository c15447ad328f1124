"""The code in use as a project file, or as a Python script that rebuilds it."""

from pprint import pformat

from necc.algebra.fields import Field, finite_field
from necc.formats.native.project_file import project_to_text
from necc.network.graph import Network
from necc.network.kinds import DEFAULT_KIND
from necc.project import Project
from necc.views.results import code_in_use

_LINE_LENGTH = 96


def code_file(project: Project) -> str:
    """The project file, with the code in use written into it."""
    return project_to_text(project.with_code(code_in_use(project)[0]))


def script_file(project: Project) -> str:
    """A script that enters the code in use through the public interface, and verifies it."""
    code, warning = code_in_use(project)
    aim = [] if code.kind == DEFAULT_KIND else [f"kind={code.kind!r}"]
    if code.sinks:
        sinks = (f"{'' if isinstance(sink, str) else 'necc.'}{sink!r}" for sink in code.sinks)
        aim.append(f"sinks=({', '.join(sinks)},)")
    if code.distance:
        aim.append(f"distance={code.distance}")
    field = _field(code.field)
    libraries = ["import galois"] if field.startswith("galois") else []
    sections = [
        [f'"""A network error-correction code of rate {code.rate} over {code.field}."""'],
        [f"# {warning}"] if warning else [],
        ["from dataclasses import replace"] if aim else [],
        [*libraries, "import necc"],
        _network(code.network),
        [
            "# message[e] lists the k(d′ᵢ, e), and local[e][d] is k(d, e).",
            _assignment("message", code.message),
            _assignment("local", code.local),
            f"field = {field}",
            f"code = necc.Code.from_coefficients(network, {code.rate}, field, message, local)",
            *([f"code = replace(code, {', '.join(aim)})"] if aim else []),
        ],
        [
            'if __name__ == "__main__":',
            "    verdict = necc.verify(code)",
            "    print(verdict.table().to_string())",
            "    print(verdict.sentence)" if code.distance else '    print("MDS:", verdict.is_mds)',
        ],
    ]
    return "\n\n".join("\n".join(lines) for lines in sections if lines) + "\n"


def _field(field: Field) -> str:
    """The field as a Python expression."""
    if field.polynomial is None:
        return str(field.order)
    if field == finite_field(field.order):
        return f"{field.order}  # modulo {field.polynomial}"
    return f"galois.GF({field.order}, irreducible_poly={field.polynomial!r})"


def _network(network: Network) -> list[str]:
    """The lines that build the network."""
    edges = {channel.id: (channel.tail, channel.head) for channel in network.channels}
    return [
        _assignment("nodes", list(network.nodes)),
        "# Each channel as (tail, head).",
        _assignment("edges", edges),
        f"network = necc.Network.from_edges(edges, source={network.source!r}, nodes=nodes)",
    ]


def _assignment(name: str, value: object) -> str:
    """A Python assignment, wrapped to the length of a line."""
    start = f"{name} = "
    text = pformat(value, width=_LINE_LENGTH - len(start), compact=True, sort_dicts=False)
    return start + text.replace("\n", "\n" + " " * len(start))
