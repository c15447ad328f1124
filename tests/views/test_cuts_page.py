import pytest

from necc.scenes import panel
from necc.views.cuts.page import CutsPage
from tests.views.using import User


@pytest.mark.parametrize(("nearest", "cut"), [("source", {"e1", "e2"}), ("receiver", {"e3", "e8"})])
def test_both_minimum_cuts(nearest, cut):
    assert User(CutsPage, nearest=nearest).do("node", "t1").channels(boxed="cut") == cut


def test_a_collection_pools_its_nodes():
    user = User(CutsPage).do("node", "a").do("node", "b", True)
    assert "{a, b} has capacity 2" in user.text


def test_rank_and_the_dominating_pattern():
    user = User(CutsPage).do("channel", "e4").do("channel", "e5")
    assert "Errors on e₄ and e₅ count as only 1 error at t₁" in user.text
    assert user.channels(boxed="cut") == {"e8"}
    assert user.screen.scene.network.outgoing("s_ρ") == ("e4", "e5")


def test_the_patterns_are_browsed_with_the_primary_ones_marked():
    user = User(CutsPage, cuts="paths")
    (chips,) = [options for options in user.blocks(panel.Options) if options.label == "Patterns"]
    assert len(chips.options) == 7
    assert [rho for rho, label in chips.options if "★" in label] == [["e1"], ["e3"], ["e8"]]
    assert user.do("step", 1).channels(boxed="error") == {"e2"}


@pytest.mark.parametrize(
    ("project", "pattern", "reason"),
    [
        ("butterfly", ["e6"], "no path leads from e₆ to t₁"),
        ("butterfly", ["e1", "e2"], "this one has 2 channels"),
        ("combination-6-4", ["e1", "e7"], "squeeze through {e₇}"),
    ],
)
def test_a_pattern_outside_r_is_told_why(project, pattern, reason):
    assert reason in User(CutsPage, project, cuts="paths", pattern=pattern).text


def test_the_paths_are_said_to_buy_a_code_for_one_case():
    user = User(CutsPage, cuts="paths", pattern=["e3"])
    assert "t₁ reads X on e₈, untouched by Z₃" in user.text
    assert user.channels(role="error") == {"e3"}
