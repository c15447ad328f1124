"""The Spaces page, against values worked out from the definitions."""

from collections import Counter

import pytest

from necc.codes.code import Code
from necc.project import Project
from necc.scenes import panel
from necc.scenes.layout import placed
from necc.scenes.text import plain
from necc.views.gallery import EXAMPLES
from necc.views.spaces.page import SpacesPage
from tests.codes.samples import reference_of
from tests.views.using import User, all_ones


def roles(user):
    grids = user.blocks(panel.Grid)
    return Counter(cell.role for grid in grids for row in grid.cells for cell in row)


def test_the_spaces_meet_once_the_pattern_reaches_the_distance():
    user = all_ones(SpacesPage, 3, pattern=["e1"])
    assert user.text.startswith("At t₁, an error on e₁ cannot pass for a message")
    assert "e₃ = X + Z₁, e₈ = 2X + Z₁" in user.text
    assert user.table("Bases")["Φ, dim 1"] == ["1", "2"]
    assert roles(user) == {"both": 1, "message": 2, "error": 2, "": 4}
    user.do("channel", "e2")
    assert "With Z₁ = 1 and Z₂ = 1 it receives (1, 2), just as for X = 1" in user.text
    assert roles(user) == {"both": 3, "error": 6}
    assert plain(user.screen.scene.channel("e8").carries[0]) == "2X + Z₁ + Z₂ = 2"


@pytest.mark.parametrize("key", EXAMPLES)
def test_every_node_of_the_gallery_has_a_picture_that_agrees_with_the_definitions(key):
    user = User(SpacesPage, key)
    known = reference_of(SpacesPage(user.state).code)
    # The sinks of a combination network are all alike.
    for node in known.graph.others[:12]:
        observed = known.graph.into([node])
        for pattern in (known.graph.first[:1], known.graph.first[:2], observed):
            user.do("node", node).do("set", "pattern", [*pattern])
            if cells := roles(user):
                assert (cells["both"] > 1) == known.confuses(pattern, observed)  # 0 is in both
            else:
                assert ("spaces share only 0" not in user.text) == known.confuses(pattern, observed)
            assert (" can pass" in user.text) == known.confuses(pattern, observed)


def test_three_channels_are_drawn_in_layers():
    # e₄ = X + Z₁, e₆ = X + Z₂ and e₁₁ = 2X + Z₁: a line and a plane among 5³ points.
    user = User(SpacesPage, "trident", pattern=["e1", "e2"])
    assert roles(user) == {"both": 1, "message": 4, "error": 24, "": 96}
    layer = user.blocks(panel.Grid)[2]
    assert plain(layer.across_title) == "e₁₁ = 2"
    assert [row[1].role for row in layer.cells] == ["", "message", "", "", ""]  # X = 1
    assert {row[2].role for row in layer.cells} == {"error"}  # Z₁ = 2, with any Z₂


def test_a_large_space_is_shown_by_its_spanning_rows():
    user = User(SpacesPage, "mesh", pattern=["e1"]).do("field", 256)
    assert list(user.table("What each unknown adds")) == ["X₁", "X₂", "X₃", "Z₁"]
    assert "together 4, so the spaces share only 0" in user.text
    user.do("set", "pattern", ["e1", "e2", "e3"])
    assert "together 5, so the spaces share a line" in user.text


def test_a_dead_node_reports_lost_dimension_and_no_distance():
    text = all_ones(SpacesPage, 2).do("node", "d").text
    assert text.index("dim Φ = 0") < text.index("d_min is undefined")


def test_the_message_is_solved_for_until_the_errors_are_too_many():
    user = all_ones(SpacesPage, 5, spaces="kernels", pattern=["e1"])
    assert user.table("Kernels restricted to the pattern") == {"X": ["1", "2"], "Z₁": ["1", "1"]}
    assert user.table("Kernels zeroed inside the pattern")["Z₂"] == ["0", "1"]
    assert user.table("Kernels zeroed outside the pattern")["Z₂"] == ["0", "0"]
    assert "X = 4e₃ + e₈" in user.text
    assert "rank is 2, for 3 unknowns" in user.do("channel", "e2").text
    assert "cannot find the message" in user.text


def test_a_matrix_that_is_cut_short_exports_whole():
    project = placed(Project.of_code(Code.from_generator([[1] * 70], 2)))
    (table,) = User(SpacesPage, project, spaces="matrix", pattern=[]).blocks(panel.Table)
    rows = [row[1:] for row in (*table.rows, *table.rest())]
    assert len(table.rows) < 71
    assert rows == [["1"] * 70, *([str(int(i == j)) for j in range(70)] for i in range(70))]
