"""Everything that `import necc` offers: its documentation, and how it takes wrong arguments."""

import builtins
import inspect
import json
import random
import re
import warnings
from pathlib import Path

import galois
import networkx as nx
import numpy as np
import pytest

import necc
import necc.errors

NETWORK = necc.example("triangle")
CODE = necc.construct(NETWORK, 1, field=5)
# A good value for each parameter, by its name.
GOOD = {
    "network": NETWORK,
    "code": CODE,
    "rate": 1,
    "field": 5,
    "receiver": "t",
    "node": "t",
    "channel": "e1",
    "pattern": ["e1"],
    "size": 1,
    "message": [1],
    "observed": [1, 1],
    "local": {},
    "changes": {"e1": [2]},
    "kernels": {"e1": [1], "e2": [1], "e3": [1]},
    "matrix": [[1, 1]],
    "coefficients": CODE.coefficients,
    "value": lambda: 1,
    "edges": [("s", "t")],
    "graph": nx.DiGraph([("s", "t")]),
    "source": "s",
    "nodes": NETWORK.nodes,
    "channels": NETWORK.channels,
    "name": "triangle",
    "seconds": 1,
    "path": "code.json",
}
SPECIAL = {"Code.from_coefficients": {"message": {"e1": [1]}}, "Code.from_generator": {"field": 5}}
METHODS = {
    NETWORK: "from_edges from_networkx incoming outgoing observed capacity min_cut rank patterns "
    "disjoint_paths",
    CODE: "from_coefficients from_kernels from_generator filled random with_coefficients kernel "
    "decoding_matrix message_space error_space min_distance",
}
CALLS = {
    **{name: getattr(necc, name) for name in necc.__all__ if name.islower() and name != "explore"},
    **{name: getattr(necc, name) for name in ("Code", "Network", "Receiver")},
    **{
        f"{type(value).__name__}.{name}": getattr(value, name)
        for value, names in METHODS.items()
        for name in names.split()
    },
}
ODD = [
    None,
    -1,
    2.5,
    "??",
    b"x",
    [],
    [[1, 2], [3, 4]],
    np.eye(2),
    {"e1": None},
    {1: 2},
    [None],
    "",
    np.array(1),
    lambda one, two: 1,
]


class Nonsense:
    def __repr__(self):
        return "?"


def call(name, /, **changed):
    function = CALLS[name]
    parameters = inspect.signature(function).parameters.values()
    needed = {p.name: GOOD[p.name] for p in parameters if p.default is p.empty}
    result = function(**needed | SPECIAL.get(name, {}) | changed)
    if name == "work_limit":
        with result:
            pass
    return list(result) if inspect.isgenerator(result) else result


@pytest.mark.parametrize(
    ("name", "parameter"),
    [(name, p) for name, function in CALLS.items() for p in inspect.signature(function).parameters],
)
def test_a_wrong_argument_is_an_input_error_that_names_it(name, parameter, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    necc.write_code(CODE, "code.json")
    call(name)
    with pytest.raises(necc.InputError, match=f"(?i){parameter.removesuffix('s')}"):
        call(name, **{parameter: Nonsense()})
    for odd in ODD:
        try:
            with warnings.catch_warnings(action="ignore"):
                call(name, **{parameter: odd})
        except necc.InputError:
            continue
        except Exception as error:
            pytest.fail(f"{odd!r} gives {error!r}")


def test_what_has_one_obvious_meaning_is_accepted():
    network = necc.Network.from_edges([(0, 1), (0, 2), (1, 2)], source=0)
    code = necc.construct(
        network, np.int64(1), field="GF(5)", sinks=2, seed=np.random.default_rng(1)
    )
    assert (network.capacity(2), network.capacity([1, 2]), code.min_distance(2)) == (2, 2, 2)
    assert (
        necc.transmit(code, np.array([[3]])) == necc.transmit(code, 3) == necc.transmit(code, [-2])
    )
    assert necc.transmit(code, [3], erasures="e2")["e2"] == 0
    assert necc.decode(CODE, "t", [None, 4], erasures=["e2"]).message == (4,)
    with pytest.raises(necc.InputError, match="coefficients must have a row for each of the 3"):
        necc.Code(network, 1, 3, ())


@pytest.mark.parametrize("name", necc.__all__)
def test_a_public_name_has_an_example(name):
    assert ">>>" in getattr(necc, name).__doc__ or name == "explore"


def public_functions():
    """The functions that necc offers, and the methods that its classes have from necc."""
    for name in necc.__all__:
        value = getattr(necc, name)
        if not inspect.isclass(value):
            yield name, value
            continue
        for part, member in inspect.getmembers(value, inspect.isroutine):
            function = getattr(member, "__func__", member)
            if not part.startswith("_") and inspect.isfunction(function):
                yield f"{name}.{part}", member


@pytest.mark.parametrize(("name", "function"), list(public_functions()))
def test_a_docstring_lists_the_arguments_the_result_and_the_errors(name, function):
    text, signature = inspect.getdoc(function) or "", inspect.signature(function)
    sections = dict(re.findall(r"^(\w+):\n((?:    .*\n?)+)", text, re.M))
    arguments, errors = (
        re.findall(r"^    \**(\w+): ", sections.get(title, ""), re.M)
        for title in ("Arguments", "Raises")
    )
    assert text and arguments == [name for name in signature.parameters if name != "self"]
    gives_none = signature.return_annotation in (None, "None")
    assert gives_none or name == "work_limit" or {"Returns", "Yields"} & set(sections)
    assert all(hasattr(necc.errors, error) or hasattr(builtins, error) for error in errors)
    assert name not in CALLS or "InputError" in errors  # as the test of wrong arguments shows


def test_each_method_and_property_in_the_manual_has_an_example():
    manual = (Path(__file__).parents[1] / "docs/reference/library.md").read_text("utf-8")
    named = set(re.findall(r"[`.](\w+)[`(]", manual))
    members = {
        f"{sort.__name__}.{name}": member
        for sort in (necc.Network, necc.Code, necc.Verdict, necc.Step)
        for name, member in inspect.getmembers(sort)
        if name in named and not isinstance(member, str | tuple | None)
    }
    assert {"Network.capacity", "Code.local", "Verdict.counterexample"} <= set(members)
    assert [name for name, member in members.items() if ">>>" not in (member.__doc__ or "")] == []


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: necc.work_limit("5").__enter__(), "not '5'"),
        (lambda: NETWORK.capacity(None), "a name or a list of names"),
        (lambda: necc.decode(CODE, "t", [1]), "observes 2 channels, .* has 1 symbol\\."),
        (lambda: CODE.with_coefficients({"e1": [1, 2]}), "takes 1 coefficient,"),
        (lambda: necc.construct(NETWORK, 1, seed=np.random.Generator), "seed must be"),
        (lambda: necc.construct(NETWORK, 1, seed=random.Random), "seed must be"),
        (lambda: necc.construct(NETWORK, 1, field=galois.FieldArray), "field must be"),
        (lambda: necc.read_network(""), "path must be the name of a file"),
        (lambda: necc.write_code(CODE, "\ud800"), "path must be the name of a file"),
    ],
)
def test_an_error_describes_the_mistake(mistake, message):
    with pytest.raises(necc.InputError, match=message):
        mistake()


@pytest.mark.parametrize("order", [7, 8, 9])
def test_a_negative_power_is_that_of_the_inverse(order):
    field = necc.Code.from_generator([[1]], order).field
    assert field.power(2, -3) == int(field.galois(2) ** -3)


def test_the_types_of_results_are_exported():
    verdict = necc.verify(necc.Code.from_generator([[1, 0]], 2))
    step, bounds = next(necc.steps(NETWORK, 1, 5)), necc.field_bounds(NETWORK, 1)
    results = [verdict, verdict.counterexample, verdict.receivers[0], verdict.receivers[0].distance]
    results += [step, step.forbidden[0], bounds, bounds.shares[0], CODE.field, NETWORK.channels[0]]
    results += [call("decode"), call("Network.disjoint_paths")]
    exported = tuple(getattr(necc, name) for name in necc.__all__ if not name.islower())
    assert all(isinstance(result, exported) for result in results)


def test_tables_in_jupyter_keep_names_as_text_and_stay_short():
    network = necc.Network.from_edges([("s", f"<b>{number}") for number in range(50)])
    html = necc.verify(necc.construct(network, 1))._repr_html_()
    assert "<td>&lt;b&gt;0</td>" in html and html.count("<tr>") == 41 and "10 more rows" in html


def test_the_example_notebook_runs(tmp_path, monkeypatch):
    notebook = Path(__file__).parents[1] / "examples" / "debugging.ipynb"
    cells = json.loads(notebook.read_text("utf-8"))["cells"]
    monkeypatch.chdir(tmp_path)
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    assert not names["verdict"] and necc.verify(necc.read_code("repaired.json"))


def test_wide_letters_keep_the_columns_of_a_summary_in_line():
    network = necc.Network.from_edges([("s", "東京"), ("s", "abcd")])
    rows = repr(necc.verify(necc.construct(network, 1))).splitlines()
    (wide,), (narrow,) = ([row for row in rows if row.startswith(n)] for n in ("東京", "abcd"))
    assert wide.removeprefix("東京") == narrow.removeprefix("abcd")  # each takes four cells
