import runpy
from dataclasses import replace

import pytest

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.exports.registry import export_file
from necc.network.graph import Receiver
from necc.views.gallery import example
from tests.exports.samples import awkward


def run_script(project, folder, name="script"):
    path = folder / "rebuild.py"
    path.write_bytes(export_file(project, ".py"))
    return runpy.run_path(str(path), run_name=name)["code"]


@pytest.mark.parametrize(
    ("order", "polynomial"), [(5, None), (9, None), (8, "x^3 + x^2 + 1")], ids=str
)
@pytest.mark.parametrize("project", [awkward(), example("combination-6-4")], ids=["ids", "e1"])
def test_the_script_rebuilds_the_code(tmp_path, project, order, polynomial):
    field, network = finite_field(order, polynomial), project.network
    code = Code.random(network, project.rate, field, seed=1)
    sinks = (network.nodes[-1], Receiver(network.nodes[1:3]), Receiver(channels=("e6",)))
    rebuilt = run_script(replace(project, kind="generic", sinks=sinks).with_code(code), tmp_path)
    assert rebuilt == code
    assert rebuilt.field.polynomial == field.polynomial
    assert (rebuilt.kind, rebuilt.sinks) == ("generic", sinks)


@pytest.mark.parametrize(("key", "verdict"), [("butterfly", True), ("all-ones", False)])
def test_the_script_prints_its_verdict(tmp_path, capsys, key, verdict):
    run_script(example(key), tmp_path, "__main__")
    assert capsys.readouterr().out.endswith(f"MDS: {verdict}\n")


def test_the_script_of_an_unfinished_code_says_so():
    project = replace(example("butterfly"), field=finite_field(2))
    assert b"# Algorithm 1 gets stuck" in export_file(project, ".py")
