"""What is written on a figure, and where."""

import io
from itertools import combinations

import numpy as np
import pytest
from PIL import Image

import necc
from necc.algebra.fields import finite_field
from necc.exports.registry import picture_file, table_file
from necc.network import families
from necc.network.graph import Network
from necc.project import Project
from necc.render import latex_panel, styles
from necc.render.drawing import drawing_of
from necc.render.figure import figure_of
from necc.render.html import blocks_html
from necc.render.latex import colours_for, cropped_document
from necc.render.latex_letters import macros_for
from necc.render.shapes import Circle, Line, Words, corners_of, point_on
from necc.scenes import panel
from necc.scenes.elements import Notation
from necc.scenes.focus import can_focus, focused
from necc.scenes.layout import placed
from necc.scenes.mentions import with_mentions
from necc.scenes.scene import Scene
from necc.scenes.text import name, plain
from necc.views.channel_labels import write_carried
from necc.views.cuts.page import CutsPage
from necc.views.gallery import EXAMPLES, example
from necc.views.highlights import add_imaginary
from necc.views.state import State
from tests.exports.tex import compiled, needs_tex
from tests.render.typed_networks import typed_project

SHARES = np.linspace(0, 1, 600)
SHORT_PARALLEL = Project(Network.from_edges([("s", "t")] * 4), {"s": (0, 0), "t": (0, 90)})
CHART = panel.LogBars("Bounds", [panel.Bar("Many", 32175), panel.Bar("None", None)])


def scene_of(project, faint=False):
    return Scene(project.network, project.positions, faint)


def words_of(scene):
    return [shape for shape in drawing_of(figure_of(scene)).shapes if isinstance(shape, Words)]


def butterfly_labels(labels, **options):
    """The butterfly at rate 2 over GF(3), whose middle channel e7 sends e4 + 2·e5."""
    code = necc.Code.filled(families.butterfly(), 2, finite_field(3), lambda: 1)
    code = code.with_coefficients({"e1": (1, 0), "e2": (0, 1), "e7": (1, 2), "e9": (0,)})
    scene = scene_of(example("butterfly"))
    write_carried(scene, code, Notation(code.field), labels, **options)
    return {plain(words.text) for words in words_of(scene)}


@pytest.mark.parametrize(
    ("labels", "expected"),
    [
        ("both", {"e₈: X₁ + 2X₂ + 2Z₅ = 1", "e₁: X₁ = 1", "e₃: ?", "e₉: 1"}),
        ("formula", {"e₈: X₁ + 2X₂ + 2Z₅", "e₃: X₁", "e₉: 0"}),
        ("value", {"e₈: 1", "e₃: ?"}),
        ("names", {"e₈", "e₃"}),
    ],
)
def test_a_channel_shows_what_it_carries(labels, expected):
    values = {f"e{number}": 1 for number in range(1, 10)} | {"e3": None}
    assert expected <= butterfly_labels(labels, errors=["e5"], values=values)


def test_a_long_formula_is_cut_after_whole_terms():
    project = placed(Project(Network.from_edges([("s", "t")])))
    code, scene = (
        necc.Code.filled(project.network, 9, finite_field(2), lambda: 1),
        scene_of(project),
    )
    write_carried(scene, code, Notation(code.field), "both", values={"e1": 1})
    mark = scene.channel("e1")
    assert [plain(form) for form in mark.carries[1:]] == ["X₁ + X₂ + X₃ + … = 1", "X₁ + … = 1", "1"]
    assert mark.tip.endswith("X₈ + X₉ = 1")


@pytest.mark.parametrize("key", [*EXAMPLES, "short parallel"])
def test_an_exported_label_covers_no_node_and_no_other_label(key):
    project = example(key) if key in EXAMPLES else SHORT_PARALLEL
    code = necc.Code.filled(project.network, 2, finite_field(5), lambda: 2)
    scene, struck = scene_of(project), list(project.network.channel_index)[:3]
    scene.mark_channels(struck, boxed="error", badge="struck")
    scene.mark_nodes(project.network.nodes, badge="a remark")
    add_imaginary(scene, 2, struck)
    write_carried(scene, code, Notation(code.field), "formula", errors=struck)
    boxes = {words: corners_of(words) for words in words_of(scene) if words.backed}
    assert {plain(name(e)) for e in struck} <= {plain(words.text).split(":")[0] for words in boxes}
    for (a, b), (c, d) in combinations(boxes.values(), 2):
        assert b.real <= c.real or d.real <= a.real or b.imag <= c.imag or d.imag <= a.imag
    for node in (s for s in drawing_of(figure_of(scene)).shapes if isinstance(s, Circle)):
        x, y = node.centre.real, node.centre.imag
        for a, b in boxes.values():
            nearest = complex(min(max(x, a.real), b.real), min(max(y, a.imag), b.imag))
            assert abs(nearest - node.centre) >= node.radius


def misplaced(scene):
    """Which channels' labels and badges in the exported figure are not plainly their own."""
    figure = figure_of(scene)
    shapes = drawing_of(figure).shapes
    arrows = [shape for shape in shapes if isinstance(shape, Line) and shape.head]
    lines = {
        channel.id: np.append(
            point_on(line[:3], SHARES), line.end + (line.head[0] - line.end) * SHARES
        )
        for channel, line in zip(figure.channels, arrows, strict=False)
    }
    leaders = [shape for shape in shapes if isinstance(shape, Line) and not shape.head]
    texts = [shape for shape in shapes if isinstance(shape, Words) and shape.backed]
    owners = {form: channel.id for channel in figure.channels for form in channel.label.forms}
    labels = {owners[words.text]: words for words in texts if words.text in owners}
    badges = {c.badge.forms[0]: c.id for c in figure.channels if c.badge}

    def gap(words, points, extent=0j):
        apart, reach = points - words.at, (words.extent + extent) / 2
        return np.hypot(
            (abs(apart.real) - reach.real).clip(0), (abs(apart.imag) - reach.imag).clip(0)
        ).min()

    faults = []
    for words in texts:
        own = owners.get(words.text) or badges.get(words.text)
        others = {channel: line for channel, line in lines.items() if channel != own}
        faults += [f"{plain(words.text)} lies on {e}" for e in others if gap(words, lines[e]) == 0]
        if words.text in badges and gap(words, np.array([labels[own].at]), labels[own].extent) > 3:
            faults.append(f"the badge of {own} is not beside its label")
        if words.text in owners:
            end = next((line.end for line in leaders if abs(line.start - words.at) < 1e-6), None)
            point = words.at if end is None else end
            if (gap(words, lines[own]) if end is None else abs(lines[own] - end).min()) > 4:
                faults.append(f"the label of {own} is far from it")
            is_long = words.extent.real > 8 * words.extent.imag
            if is_long and abs(lines[own] - point).min() > 4:
                faults.append(f"the long label of {own} is not centred on it")
            if any(
                abs(line - point).min() < abs(lines[own] - point).min() + 1
                for line in others.values()
            ):
                faults.append(f"the label of {own} is as near to another channel")
    return faults, set(lines) - set(labels)


def test_exported_labels_belong_to_their_channels_on_networks_with_typed_positions():
    channels = missing = 0
    for seed in range(40):
        project = typed_project(seed)
        code = necc.Code.filled(project.network, 1 + seed % 2, finite_field(5), lambda: 2)
        scene, struck = scene_of(project), ["e2", "e5"]
        for channel in struck:
            scene.mark_channels([channel], role="error", boxed="error", badge=f"⚡ Z {channel} = 1")
        scene.mark_nodes(project.network.nodes[-3:], badge="decodes 2")
        values = dict.fromkeys(project.network.channel_index, 1)
        write_carried(scene, code, Notation(code.field), "both", errors=struck, values=values)
        faults, unlabelled = misplaced(scene)
        assert faults == [], seed
        channels, missing = channels + len(values), missing + len(unlabelled)
    assert missing <= 0.01 * channels


def test_a_small_drawing_is_spread_out_and_keeps_its_formulas():
    network = Network.from_edges([("s", "a"), ("s", "b"), ("s", "c"), ("a", "t"), ("c", "t")])
    positions = {"s": (80, 0), "a": (0, 80), "b": (80, 80), "c": (160, 80), "t": (80, 160)}
    code, scene = (
        necc.Code.filled(network, 1, finite_field(3), lambda: 1),
        Scene(network, positions),
    )
    values = dict.fromkeys(network.channel_index, 2)
    write_carried(scene, code, Notation(code.field), "both", values=values)
    assert sum(plain(words.text).endswith(": X = 2") for words in words_of(scene)) == 5
    assert misplaced(scene) == ([], set())


def test_in_a_large_network_the_channels_that_the_text_names_are_labelled():
    scene = with_mentions(
        scene_of(example("combination-6-4"), faint=True),
        [panel.row(panel.Paragraph(name("e41"))), panel.Details("", [panel.Heading(name("e9"))])],
    )
    assert {plain(words.text) for words in words_of(scene) if words.backed} == {"e₄₁"}


def test_the_focus_view_keeps_just_what_reaches_the_receiver():
    scene = scene_of(example("butterfly"))
    assert not can_focus(scene)
    scene.mark_nodes(["d"], ringed=True)
    add_imaginary(scene, 1, ["e4", "e6"])
    part = focused(scene)
    assert set(part.network.channel_index) == {"e1", "e2", "e4", "e5", "e7"}
    assert set(part.positions) == {"s", "a", "b", "c", "d"}
    assert [arrow.channel for arrow in part.imaginary] == [None, "e4"]


def test_a_drag_in_the_focus_view_leaves_the_networks_own_layout_alone():
    state = State(example("butterfly"), {"focus": True, "nodes": ["t1"]})
    assert "t2" not in CutsPage(state).shown().scene.network.nodes
    assert CutsPage(state).on_move("a", 5, 5).project == state.project


def test_a_table_that_is_cut_short_exports_whole():
    table = panel.Table("T", ["n"], [["1"]], rest=lambda: [["2"], ["3"]])
    assert ">2<" not in blocks_html([table])
    assert table_file(table, ".csv").decode("utf-8-sig").split() == ["n", "1", "2", "3"]


def test_a_chart_exports_like_a_figure():
    assert b">32,175<" in picture_file(CHART, example("triangle"), ".svg")
    assert Image.open(io.BytesIO(picture_file(CHART, example("triangle"), ".png"))).width > 1200


def test_the_fonts_for_mathematics_are_found():
    assert styles.font_faces().count("@font-face") == 4


@needs_tex
def test_the_blocks_and_the_annotations_compile_in_tex(tmp_path):
    file = io.BytesIO()
    Image.effect_mandelbrot((96, 96), (-2, -1, 1, 1), 50).save(file, "PNG")
    square = (
        b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><path d="M0 0h5v5"/></svg>'
    )
    pictures = [panel.Picture(data, "", "Received", 5) for data in (file.getvalue(), square)]
    grid = panel.Grid("G", ["0"], ["0"], [[panel.Cell()]], "", "Across", "Up")
    blocks = [panel.StepTitle(1, "⚡ Arrives"), panel.row(*pictures), CHART, grid]
    body = latex_panel.blocks_latex(blocks)
    preamble = "".join([*colours_for(body + "necc-paper", False), *macros_for(body)])
    content = f"{preamble}\n{latex_panel.MACROS}\\parbox{{9cm}}{{{body}}}"
    (page,) = compiled(cropped_document(content, "amsmath,amssymb,tikz").encode(), tmp_path)
    assert all(word in page for word in ("Arrives", "Received", "32,175", "Across"))
