import io
import math
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageChops

import necc
from necc.algebra.fields import finite_field
from necc.exports.registry import export_file, picture_file
from necc.formats.reading import read_content
from necc.network import families
from necc.project import Project
from necc.render.drawing import drawing_of
from necc.render.figure import figure_of
from necc.render.shapes import Line
from necc.scenes.scene import Scene
from necc.views.algorithm.overview import most_instructive_step
from necc.views.gallery import example
from necc.views.results import run_of
from tests.exports.samples import AWKWARD, awkward
from tests.exports.tex import compiled, needs_tex

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


@pytest.mark.parametrize("view", ["network", "extended", "cuts", "algorithm", "spaces"])
def test_every_view_draws_every_channel(view):
    svg = export_file(example("butterfly"), ".svg", view)
    assert {f"e{n}" for n in range(1, 10)} <= {text.split(":")[0].strip() for text in texts(svg)}
    assert len(ElementTree.fromstring(svg).findall(f"{SVG}polygon")) >= 9


def test_the_algorithm_is_shown_where_the_butterfly_mixes():
    assert most_instructive_step(run_of(example("butterfly"))) == 7
    shown = texts(export_file(example("butterfly"), ".svg", "algorithm"))
    assert {"message path", "error path", "being coded"} <= set(shown)
    assert "front: a path has got this far" in shown


def test_arrowheads_touch_the_rim_of_their_node():
    project = example("mesh")
    figure = figure_of(Scene(project.network, project.positions))
    lines = [shape for shape in drawing_of(figure).shapes if isinstance(shape, Line) and shape.head]
    nodes = {node.id: node for node in figure.nodes}
    for channel, line in zip(figure.channels, lines, strict=True):
        head = nodes[channel.head]
        assert line.start == nodes[channel.tail].centre
        assert math.isclose(abs(line.head[0] - head.centre), head.radius, abs_tol=1.5)


def test_names_stay_text_in_svg():
    assert set(AWKWARD) <= set(texts(export_file(awkward(), ".svg")))


@pytest.mark.parametrize(
    ("suffix", "beamer"), [(".svg", False), (".tex", False), (".tex", True), (".html", False)]
)
@pytest.mark.parametrize("project", [awkward(), example("routing")], ids=["awkward", "code"])
def test_an_exported_file_resumes_the_work(project, suffix, beamer):
    assert (
        read_content(export_file(project, suffix, beamer=beamer), "x" + suffix).project == project
    )


@pytest.mark.parametrize(("dark", "paper"), [(False, "#ffffff"), (True, "#12161f")])
def test_png_is_large_and_tightly_cropped(dark, paper):
    image = Image.open(io.BytesIO(export_file(example("butterfly"), ".png", dark=dark)))
    image = image.convert("RGB")
    left, top, right, bottom = ImageChops.difference(
        image, Image.new("RGB", image.size, paper)
    ).getbbox()
    margins = [left, top, image.width - right, image.height - bottom]
    assert min(image.size) > 1400
    assert min(margins) > 0 and max(margins) < 0.04 * image.width


def far_flung():
    places = {"s": (0, 0), "i": (0, 0), "t": (10**9, -(10**8))}
    return Project(families.triangle(), places)


def test_png_is_bounded_however_far_apart_the_nodes_are():
    assert max(Image.open(io.BytesIO(export_file(far_flung(), ".png"))).size) <= 3000


@needs_tex
def test_tikz_compiles_however_far_apart_the_nodes_are(tmp_path):
    assert len(compiled(export_file(far_flung(), ".tex", dark=True), tmp_path)) == 1


@needs_tex
def test_tikz_shows_awkward_names_as_typed(tmp_path):
    (page,) = compiled(export_file(awkward(), ".tex", "cuts"), tmp_path)
    for name in filter(str.isascii, AWKWARD):
        assert name.replace(" ", "") in page.replace(" ", "")
    assert re.search(r"67\s*71", page)  # 東 is U+6771


@needs_tex
def test_the_marked_part_compiles_in_another_document(tmp_path):
    source = export_file(awkward(), ".tex").decode()
    packages = re.findall(r"^\\usepackage.*\n", source, re.MULTILINE)[:2]
    picture = re.split(r"^% -+\n", source, flags=re.MULTILINE)[1]
    paper = rf"\documentclass{{article}}{''.join(packages)}\begin{{document}}{picture}"
    paper += rf"\newpage {picture}\end{{document}}"
    assert ["source" in page for page in compiled(paper.encode(), tmp_path)] == [True, True]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"suffix": ".pdf"}, "“.pdf”"),
        ({"suffix": ".svg", "beamer": True}, ".tex"),
        ({"suffix": ".svg", "view": "map"}, "“map”"),
    ],
)
def test_an_unknown_format_or_view_is_refused(options, cause):
    with pytest.raises(necc.InputError, match=cause):
        export_file(example("triangle"), **options)


def test_a_title_that_xml_cannot_hold_is_cleaned():
    project = replace(example("triangle"), title="a\x00<b>\nc")
    svg = picture_file(Scene(project.network, project.positions), project, ".svg")
    assert ElementTree.fromstring(svg).findtext(f"{SVG}title") == "a <b> c"


def test_a_notebook_shows_what_each_channel_carries():
    code = necc.Code.filled(families.butterfly(), 2, finite_field(3), lambda: 1)
    code = code.with_coefficients({"e1": (1, 0), "e2": (0, 1), "e7": (1, 2), "e9": (0,)})
    assert {"e1: X1", "e6: X2", "e8: X1 + 2X2", "e9: 0"} <= set(texts(code._repr_svg_()))


def test_a_notebook_labels_the_coding_channels_of_a_large_code():
    code = necc.Code.filled(families.combination(6, 4), 1, finite_field(2), lambda: 1)
    assert {f"e{n}: X" for n in range(1, 7)} <= set(texts(code._repr_svg_()))


def test_a_notebook_needs_no_streamlit():
    program = (
        "import sys, necc; network = necc.Network.from_edges([('s', 't')]);"
        "necc.construct(network, rate=1)._repr_svg_(); print(network._repr_svg_());"
        "assert 'streamlit' not in sys.modules"
    )
    assert {"s", "t", "e1"} <= set(texts(subprocess.check_output([sys.executable, "-c", program])))
