"""What version 0.1 offered to programs, and what users stored with it, keeps working.

The fixtures were written by that version. Add to these tests, and never loosen them.
"""

import importlib
import inspect
import json
from functools import reduce
from pathlib import Path

import pytest

import necc
from necc.cli import main
from necc.cli.arguments import parse

FIXTURES = Path(__file__).with_name("fixtures")
PROJECT = FIXTURES / "project-v1.json"
BUTTERFLY = "s>a s>b a>t1 a>c b>c b>t2 c>d d>t1 d>t2"

PARAMETERS = {
    "Code": "network rate field coefficients kind sinks",
    "Code.from_coefficients": "network rate field message local",
    "Code.random": "network rate field seed",
    "Code.filled": "network rate field value",
    "Code.with_coefficients": "self changes",
    "Code.kernel": "self channel",
    "Code.decoding_matrix": "self receiver",
    "Code.message_space": "self receiver",
    "Code.error_space": "self receiver pattern",
    "Code.min_distance": "self receiver",
    "Network": "source nodes channels",
    "Network.from_edges": "edges source nodes",
    "Network.from_networkx": "graph source",
    "Network.to_networkx": "self",
    "Network.incoming": "self node",
    "Network.outgoing": "self node",
    "Network.observed": "self receiver",
    "Network.capacity": "self receiver",
    "Receiver": "nodes channels",
    "construct": "network rate kind field seed sinks",
    "decode": "code receiver observed erasures radius",
    "field_bounds": "network rate kind sinks",
    "read_code": "path",
    "read_network": "path source orient",
    "transmit": "code message errors erasures",
    "verify": "code kind sinks",
    "work_limit": "seconds",
    "write_code": "code path",
}
JOB = "--source s --orient --kind generic --sinks a b --work-limit inf"
LINES = [
    "",
    "--port 8600 --host ::1 --no-browser",
    "explore f --source s --orient --port 8600 --host 0.0.0.0 --no-browser",
    "info f --source s --orient --json",
    f"bounds f {JOB} --rate 2 --field smallest --seed 3 --json",
    f"construct f {JOB} --rate 2 --field 2^8 --seed 3 --json -o g",
    "construct f --field GF(7) --output g --sinks",
    f"verify f {JOB} --json",
    f"export f {JOB} --rate 2 --field smallest --seed 3 --beamer --dark -o g.tex",
    *(
        f"export f --view {view} -o g.svg"
        for view in ("network", "extended", "cuts", "algorithm", "spaces")
    ),
]
JSON_KEYS = {
    "info": "source nodes channels capacity",
    "bounds": "corollary theorem primary receivers notes",
    "construct --field smallest -o c.json": "found rate kind seed field output smallest proven "
    "trials",
    "verify": "mds kind rate field receivers",
}


def network_of(edges, nodes=""):
    return necc.Network.from_edges([edge.split(">") for edge in edges.split()], "s", nodes.split())


@pytest.mark.parametrize("name", PARAMETERS)
def test_arguments_keep_their_names_and_places_and_new_ones_are_optional(name):
    parameters = inspect.signature(reduce(getattr, name.split("."), necc)).parameters
    released = PARAMETERS[name].split()
    assert list(parameters)[: len(released)] == released
    assert all(new.default is not new.empty for new in list(parameters.values())[len(released) :])


def test_the_errors_keep_their_bases():
    for error in (necc.InputError, necc.LimitError, necc.NoCodeError):
        assert issubclass(error, necc.NeccError)
    assert issubclass(necc.InputError, ValueError)


def test_results_keep_their_attributes():
    code = necc.construct(network_of(BUTTERFLY), 1)
    verdict, symbols = necc.verify(code), necc.transmit(code, [1])
    offered = [
        (code, "network rate message local kind sinks coefficients"),
        (code.field, "order galois polynomial"),
        (code.network.channels[0], "id tail head"),
        (verdict, "kind is_mds failures receivers table"),
        (verdict.receivers[0], "receiver capacity dimension distance bound served is_mds"),
        (verdict.receivers[0].distance, "exact lower upper pattern"),
        (necc.decode(code, "t1", symbols), "status message errors weight nearest rival"),
        (necc.field_bounds(code.network, 1), "corollary theorem primary shares notes"),
    ]
    for value, names in offered:
        assert [name for name in names.split() if not hasattr(value, name)] == []
    assert list(verdict.table()) == ["capacity", "dimension", "distance", "bound", "served", "mds"]
    assert list(symbols) == [f"e{number}" for number in range(1, 10)]


@pytest.mark.parametrize("job", json.loads((FIXTURES / "codes-v1.json").read_text()))
def test_the_same_arguments_give_the_same_code(job):
    code = necc.construct(network_of(job["edges"], job["nodes"]), **job["arguments"])
    assert code.field.order == job["order"]
    assert [list(row) for row in code.coefficients] == job["coefficients"]


def test_the_same_seed_gives_the_same_random_code():
    code = necc.Code.random(network_of("s>i s>t i>t"), 1, 101, seed=7)
    assert code.coefficients == ((41,), (19,), (50,))


@pytest.mark.parametrize("line", LINES)
def test_the_flags_are_still_taken(line):
    command = "explore" if line[:1] in ("", "-") else line.split()[0]
    assert parse(line.split()).command == command


@pytest.mark.parametrize("line", JSON_KEYS)
def test_the_json_keeps_its_keys(line, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    command, *options = line.split()
    assert main([command, str(PROJECT), "--json", *options]) == 0
    assert set(JSON_KEYS[line].split()) <= set(json.loads(capsys.readouterr().out))


@pytest.mark.parametrize("suffix", ["svg", "tex", "html"])
def test_an_export_opens_with_its_code(suffix):
    code = necc.read_code(FIXTURES / f"export-v1.{suffix}")
    assert (code.field.order, code.coefficients) == (4, ((1,), (2,), (3,)))
    assert (code.kind, len(code.sinks)) == ("broadcast", 3)


def test_an_exported_script_runs():
    names = {}
    exec((FIXTURES / "script-v1.txt").read_text("utf-8"), names)
    assert names["code"] == necc.read_code(PROJECT)


def test_the_routes_are_still_there():
    routes = "network extended cuts algorithm spaces debug transmit fields practice"
    assert set(routes.split()) <= {file.stem for file in FIXTURES.parents[1].glob("pages/*.py")}


NAMES_IN_THE_MANUALS = """
    algebra.fields:Field,finite_field analysis.determinant:path_determinant
    analysis.diagnosis:classify analysis.singleton:singleton_proof codes.algorithm:algorithm_steps
    codes.code:Code codes.determinant:path_determinant codes.diagnosis:classify
    codes.singleton:singleton_proof codes.verdict:verify construction.batched:algorithm_steps
    construction.job:Job construction.printed:algorithm_1 construction.table:METHODS,Method
    exercises.table:EXERCISES
    errors:NoCodeError explorer.server:routes explorer.stage:show formats.content:Draft,Link
    formats.messages:error_at formats.table:FORMATS,Format kinds:KINDS
    network.cuts:disjoint_paths,minimum_cut,pattern_cut network.patterns:error_patterns
    project:Project scenes.panel:Block,Button,Heading,Paragraph
    scenes.text:channel_name,node_name,say talk:Talk views.page:Page views.pages:PAGES
    views.receiver_page:ReceiverPage,ReceiverSelection views.remembering:remembered
    views.selection:Selection views.state:Screen,State words:listed
"""


@pytest.mark.parametrize("entry", NAMES_IN_THE_MANUALS.split())
def test_the_names_in_the_released_manuals_import(entry):
    module, names = entry.split(":")
    module = importlib.import_module(f"necc.{module}")
    assert [name for name in names.split(",") if not hasattr(module, name)] == []
