from dataclasses import replace

from necc.algebra.fields import finite_field
from necc.construction.method_choice import construct
from necc.network.families import butterfly, triangle
from necc.network.graph import Channel, Network, Receiver
from necc.project import Project
from tests.codes.samples import ones


def without(network, channel):
    return replace(network, channels=tuple(c for c in network.channels if c.id != channel))


def test_a_project_takes_its_job_from_a_code():
    code = construct(butterfly(), 2, "broadcast", 5, sinks=["t1"])
    project = Project.of_code(code)
    assert (project.rate, project.kind, project.sinks) == (2, "broadcast", ("t1",))
    assert (project.network, project.field, project.code) == (butterfly(), finite_field(5), code)


def test_editing_the_network_keeps_the_coefficients_that_still_apply():
    code = ones(butterfly(), 1, 5).with_coefficients({"e7": (2, 3)})
    smaller = without(code.network, "e4")
    edited = replace(smaller, channels=(*smaller.channels, Channel("e10", "s", "c")))
    project = Project.of_code(code).with_network(edited)
    assert project.code.network == edited
    assert project.code.local["e7"] == {"e5": 3, "e10": 0}
    assert project.code.message == {"e1": [1], "e2": [1], "e10": [0]}


def test_a_new_rate_or_field_carries_the_code_over():
    code = ones(triangle(), 2, 7).with_coefficients({"e1": (6, 2)})
    project = replace(Project.of_code(code), choices=(("e1", (1, 1, 1)),))
    assert project.with_rate(1).code.message["e1"] == [6]
    assert project.with_rate(3).code.message["e1"] == [6, 2, 0]
    assert project.with_field(finite_field(5)).code.message["e1"] == [1, 2]
    assert project.with_field(None).code is None
    assert project.with_rate(1).choices == project.with_field(finite_field(5)).choices == ()


def test_renaming_a_node_keeps_its_position_its_place_among_the_sinks_and_the_choices():
    choices = (("e1", (1, 1)),)
    sinks = ("t", Receiver(("i", "t")))
    project = Project(triangle(), {"t": (1.0, 2.0)}, sinks=sinks, choices=choices)
    renamed = Network.from_edges([("s", "i"), ("s", "end"), ("i", "end")])
    project = project.with_network(renamed, {"t": "end"})
    assert project.positions == {"end": (1.0, 2.0)}
    assert (project.sinks, project.choices) == (("end", Receiver(("i", "end"))), choices)


def test_what_was_deleted_is_forgotten():
    sinks = ("t", "i", Receiver(channels=("e1", "e3")))
    project = Project(triangle(), {"t": (0.0, 0.0)}, sinks=sinks, choices=(("e3", (1, 1)),))
    project = project.with_network(Network.from_edges([("s", "i")]))
    assert (project.positions, project.sinks, project.choices) == ({}, ("i",), ())
