"""Project files, links and the marker in exported figures."""

import json
import random
import re
from dataclasses import replace
from pathlib import Path

import pytest

from necc.algebra.fields import finite_field
from necc.codes.code import Code
from necc.errors import InputError, NeccError, NeccWarning
from necc.formats.native.links import decode_link, encode_link, project_marker
from necc.formats.native.project_file import project_from_text, project_to_text
from necc.formats.reading import load, read_code, read_content
from necc.network.families import combination, triangle
from necc.network.graph import Receiver
from necc.network.receivers import KINDS
from necc.project import Project
from tests.formats.samples import AWKWARD, awkward_network

FIXTURES = Path(__file__).parents[2] / "fixtures"
TEXT = (FIXTURES / "project-v1.json").read_text(encoding="utf-8")
VERSION_1 = Project(
    triangle(),
    {"s": (0, 0), "t": (120, -60.5)},
    kind="broadcast",
    sinks=("t", Receiver(nodes=("i", "t")), Receiver(channels=("e2",))),
    seed=7,
    primary=True,
    choices=(("e3", (3, 1)),),
    title="Triangle ω",
).with_code(Code(triangle(), 1, finite_field(4), ((1,), (2,), (3,))))


def test_version_1_always_opens():
    assert project_from_text(TEXT) == VERSION_1
    link = (FIXTURES / "link-v1.txt").read_text()
    assert decode_link(link) == (VERSION_1, {"page": "algorithm", "step": 2})


def test_a_code_carries_the_kind_and_sinks_of_its_file():
    code = read_code(FIXTURES / "project-v1.json")
    assert (code.kind, code.sinks) == ("broadcast", VERSION_1.sinks)


def random_project(seed):
    generator, network = random.Random(seed), awkward_network(seed)
    project = Project(
        network,
        {node: (generator.uniform(-9, 9), 3) for node in network.nodes if generator.random() < 0.7},
        rate=generator.randint(1, 3),
        kind=generator.choice(list(KINDS)),
        field=generator.choice([None, finite_field(5), finite_field(8, "x^3 + x^2 + 1")]),
        sinks=network.nodes[1 : generator.randint(1, 3)],
        seed=generator.randint(-1, 1),
        patient=seed % 2 == 0,
        title=generator.choice(["", *AWKWARD]),
    )
    if project.field and generator.random() < 0.7:
        return project.with_code(Code.random(network, project.rate, project.field, seed))
    return project


def test_every_project_round_trips():
    for project in map(random_project, range(150)):
        assert project_from_text(project_to_text(project)) == project
        token = encode_link(project, {"nodes": [project.title]})
        assert re.fullmatch(r"[\w.-]+", token, re.ASCII)
        assert decode_link(token) == (project, {"nodes": [project.title]})


def test_defaults_are_left_out():
    data = json.loads(project_to_text(Project(triangle())))
    assert list(data) == ["format", "version", "rate", "kind", "network"]


def test_a_choice_that_no_longer_fits_does_not_spoil_the_file():
    smaller = VERSION_1.with_code(Code.random(triangle(), 1, 2))
    assert project_from_text(project_to_text(smaller)) == replace(smaller, choices=())


def changed(path, value):
    data = place = json.loads(TEXT)
    for key in path[:-1]:
        place = place[key]
    place[path[-1]] = value
    return json.dumps(data)


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (["version"], 2, "newer necc"),
        (["version"], True, "version must be a whole number"),
        (["rate"], 0, "rate must be"),
        (["kind"], "unicast", "unicast"),
        (["primary"], 1, "primary must be true or false"),
        (["network", "nodes", 0, "x"], float("nan"), r"nodes\[0\].x"),
        (["network", "nodes", 0, "y"], 1e30, r"nodes\[0\].y"),
        (["network", "channels", 1, "head"], None, r"channels\[1\].head is missing"),
        (["network", "channels", 1, "head"], "q", "e2 touches “q”"),
        (["sinks", 0], "q", r"sinks\[0\].*no node “q”"),
        (["choices", "e9"], [1, 1], "choices.*e9"),
        (["choices", "e3"], [4, 1], "e3 must be from 0 to 3"),
        (["choices", "e3"], [1], "e3 takes 2"),
        (["code", "field", "order"], 6, "code.field.*prime power"),
        (["code", "field", "polynomial"], "x^2 + 1", "irreducible"),
        (["code", "field", "polynomial"], "x^99999999999 + 1", "code.field, .* not a monic"),
        (["code", "local", "e3", "e1"], 4, r"k\(e1, e3\)"),
        (["code", "message", "e1"], 1, "code.message.e1 must be a list"),
    ],
)
def test_damage_is_named_with_its_place(path, value, message):
    with pytest.raises(InputError, match=message):
        project_from_text(changed(path, value))


def paths(value, path=()):
    members = value.items() if isinstance(value, dict) else enumerate(value)
    for key, member in members:
        yield (*path, key)
        if isinstance(member, dict | list):
            yield from paths(member, (*path, key))


def test_any_value_anywhere_gives_a_project_or_our_own_error():
    for path in paths(json.loads(TEXT)):
        for value in (None, True, -1, 0.5, 10**400, float("inf"), "", "\ud800", [], [[]], {}):
            try:
                project = project_from_text(changed(path, value))
            except NeccError as error:
                assert str(error).endswith(".")
            else:
                assert project_from_text(project_to_text(project)) == project


def test_unknown_keys_are_ignored_and_repeated_ones_are_not():
    assert project_from_text(changed(["later"], {"a": 1})) == VERSION_1
    with pytest.raises(InputError, match="'seed' appears twice"):
        project_from_text(TEXT.replace('"seed": 7', '"seed": 7, "seed": 8'))


def test_a_file_or_a_link_that_was_cut_short():
    with pytest.raises(InputError, match=r"project file is damaged at line \d+.*ends too soon"):
        read_content(TEXT[:200], "x.json")
    token = encode_link(VERSION_1, {})
    for end in range(len(token)):
        with pytest.raises(InputError, match="damaged or was cut short"):
            decode_link(token[:end])
    with pytest.raises(InputError, match="newer necc"):
        decode_link("2" + token[1:])


def test_a_lecture_sized_project_makes_a_short_link():
    project = Project.of_code(Code.random(combination(6, 4), 2, 367))
    assert len(encode_link(project, {})) < 1_500


@pytest.mark.parametrize(
    "figure",
    [
        "<svg><text>necc-project:1.AAAA</text><metadata>{}</metadata></svg>",
        "% {}\n\\documentclass{{standalone}}",
        "% {}\n\\begin{{frame}}\\end{{frame}}",
        "<!DOCTYPE html><html><!-- {} --></html>",
    ],
)
def test_an_exported_figure_opens_as_its_project(figure):
    assert load(read_content(figure.format(project_marker(VERSION_1)))).project == VERSION_1


def test_another_source_keeps_the_drawing_but_not_the_code():
    loaded = load(read_content(TEXT), "i", orient=True)
    assert (loaded.project.code, loaded.project.positions) == (None, VERSION_1.positions)
    assert loaded.project.network.outgoing("i") == ("e1", "e3")
    assert "code was left out" in loaded.notices[-1]


def typed_project(**keys):
    return json.dumps({"format": "necc", "version": 1, **keys})


def test_a_code_may_be_given_by_its_kernels_or_a_generator_matrix():
    network = json.loads(project_to_text(Project(triangle())))["network"]
    kernels = {"e1": [1, 2], "e2": [0, "-1"], "e3": [2, 4]}
    given = {"field": {"order": 5}, "kernels": kernels, "method": "batched"}
    project = project_from_text(typed_project(network=network, code=given))
    assert (project.rate, project.code.message["e2"]) == (2, [0, 4])
    assert project.code.local == {"e3": {"e1": 2}}
    assert project_from_text(project_to_text(project)).code.method == "batched"

    given = {"field": {"order": 2}, "generator": [[1, 0, 1], [0, 1, 1]]}
    code = project_from_text(typed_project(code=given)).code
    assert code.message == {"e1": [1, 0], "e2": [0, 1], "e3": [1, 1]}
    with pytest.raises(InputError, match="rate is 3, but the code has the rate 2"):
        project_from_text(typed_project(code=given, rate=3))
    with pytest.raises(InputError, match="both generator and local"):
        project_from_text(typed_project(code=given | {"local": {}}))


def test_a_project_saved_in_a_code_page_says_that_its_encoding_was_guessed(tmp_path):
    data = TEXT.replace("Triangle ω", "Zürich").encode("cp1252")
    loaded = load(read_content(data))
    assert loaded.project.title == "Zürich"
    assert len(loaded.notices) == 1 and "not UTF-8" in loaded.notices[0]
    assert not read_content(data, read_as={"encoding": "cp1252"}).notices
    (file := tmp_path / "code.json").write_bytes(data)
    with pytest.warns(NeccWarning, match="not UTF-8"):
        read_code(file)
