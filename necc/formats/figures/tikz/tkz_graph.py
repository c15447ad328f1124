r"""The commands of the packages tkz-graph and tikz-network, such as \Vertex and \Edge."""

from itertools import pairwise

from necc.formats.figures.labels import tex_label
from necc.formats.figures.tikz.arithmetic import length
from necc.formats.figures.tikz.coordinates import locate
from necc.formats.figures.tikz.edges import join
from necc.formats.figures.tikz.marks import NOWHERE, TikzMark
from necc.formats.figures.tikz.picture import TikzPicture
from necc.formats.figures.tikz.scope import Scope, turn
from necc.formats.figures.tikz.source import NotUnderstood, Source, split

_COMPASS = {"EA": 1, "WE": -1, "NO": 1j, "SO": -1j}
_COMPASS |= {"NOEA": 1 + 1j, "NOWE": -1 + 1j, "SOEA": 1 - 1j, "SOWE": -1 - 1j}

COMMANDS = {*_COMPASS, "Vertex", "Vertices", "Edge", "Edges", "Loop", "SetGraphUnit", "SetUpEdge"}


def read_command(command: str, source: Source, scope: Scope, picture: TikzPicture) -> None:
    """What follows one of the `COMMANDS`."""
    line, expand = source.line, scope.macros.expand
    options = expand(source.options())
    values = {key: value or "" for key, value in scope.inner().apply(options)}
    unit = length(values.get("unit") or scope.values.get("graph unit", "1"))

    def add_vertex(name: str, point: complex) -> None:
        label = tex_label(values.get("L") or values.get("label") or name)
        picture.add_mark(TikzMark(name.strip(), line, point, label, 0.3 + 0.3j, True, True, point))

    def bracketed() -> str:
        if (text := source.group("(")) is None:
            raise NotUnderstood(f"“\\{command}”")
        return expand(text).strip()

    if command == "SetGraphUnit":
        scope.values["graph unit"] = expand(source.argument())
    elif command == "SetUpEdge":
        scope.define("EdgeStyle", "append style", _style(options))
    elif command == "Vertex":
        name = expand(source.argument())
        place = complex(length(values.get("x", "0")), length(values.get("y", "0")))
        if "d" in values:
            place = turn(length(values.get("a", "0"))) * length(values["d"])
        point = locate(name, scope, picture) if "Node" in values else scope.axes.point(place)
        add_vertex(name, point)
    elif command in _COMPASS:
        point = locate(bracketed(), scope, picture) + scope.axes.vector(unit * _COMPASS[command])
        add_vertex(expand(source.argument()), point)
    elif command == "Vertices":
        shape, names = source.argument().strip(), source.group()
        if names is None:
            raise NotUnderstood("vertices from another file")
        for number, name in enumerate(vertices := split(expand(names))):
            places = {"circle": turn(360 * number / len(vertices)), "line": number}
            add_vertex(name, scope.axes.point(unit * places.get(shape, NOWHERE)))
    else:
        ends = split(bracketed()) if command == "Edges" else [bracketed()]
        if command != "Edges":
            ends.append(bracketed() if command == "Edge" else ends[0])
        tips = "->," if "Direct" in values else ""
        for start, end in pairwise(picture.find(name.strip(), line) for name in ends):
            own = f"label={{{values.get('label', '')}}},{_style(options)}"
            bend = f",bend={values['bend']}" if "bend" in values else ""
            join(start, end, f"EdgeStyle,{tips}{own}{bend}", scope, picture, line)


def _style(options: str) -> str:
    """Only the `style` options of a tkz-graph command, which are those that TikZ reads."""
    return ",".join(part for part in split(options) if part.strip().startswith("style"))
