import pytest

from necc.scenes import panel
from necc.scenes.text import plain
from necc.views.cuts.page import CutsPage
from necc.views.gallery import example
from tests.views.using import User, all_ones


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


def cases(user):
    (listing,) = [block for block in user.screen.bar if isinstance(block, panel.Options)]
    return [pattern for pattern, _ in listing.options]


def test_the_cases_are_listed_and_stepped_through():
    user = User(CutsPage, cuts="paths")
    assert len(cases(user)) == 7
    assert user.do("step", 1).channels(boxed="error") == {"e2"}
    assert cases(user.do("step", -1).do("set", "primary", True)) == [["e1"], ["e3"], ["e8"]]


@pytest.mark.parametrize(
    ("project", "pattern", "reason", "kept", "size"),
    [
        ("butterfly", ["e6"], "No path leads from e₆ to t₁", set(), 1),
        ("butterfly", ["e1", "e2"], "has room for 1 error path", {"e1"}, 1),
        ("butterfly", ["e4", "e5"], "squeeze through e₈", {"e8"}, 1),
        ("combination-6-4", ["e1", "e7"], "squeeze through e₇", {"e7"}, 2),
        ("trident", ["e5"], "A case has 2 errors here", {"e5"}, 2),
    ],
)
def test_errors_that_are_no_case_still_show_paths_and_are_told_why(
    project, pattern, reason, kept, size
):
    user = User(CutsPage, project, cuts="paths", pattern=pattern)
    struck = user.channels(boxed="error")
    assert reason in user.text and user.text.startswith("The message has a way")
    assert kept <= struck and len(struck) == size and user.channels(role="message")


def test_a_click_on_a_channel_moves_an_error_there():
    user = User(CutsPage, cuts="paths").do("channel", "e7")
    assert user.channels(boxed="error") == {"e7"}
    assert user.do("channel", "e6").notice == "No path leads from e₆ to t₁."


def test_the_picture_says_that_the_receiver_is_told():
    scene = User(CutsPage, cuts="paths", pattern=["e3"]).screen.scene
    assert plain(scene.node("t1").badge) == "is told of an error on e₃"


def test_the_limit_cancels_a_message_on_a_minimum_cut():
    user = all_ones(CutsPage, 3, cuts="limit", stage=1)
    assert user.channels(boxed="cut") == {"e1", "e2"}
    rows = user.do("step", 1, "end").table("Symbols on the cut")
    assert rows == {"the message alone": ["1", "1"], "with the errors": ["0", "0"]}
    assert "With Z₁ = 2 and Z₂ = 2, only zeros" in user.text  # 1 + 2 = 0 in GF(3)


@pytest.mark.parametrize(
    ("project", "errors"), [(example("trident").with_rate(2), "two"), ("mesh", "three")]
)
def test_the_limit_at_a_higher_rate_gets_some_zeros_for_free(project, errors):
    user = User(CutsPage, project, cuts="limit", nodes=["t1"])
    network, rate = user.state.project.network, user.state.project.rate
    assert user.text.startswith(f"Under any code, {errors} errors can cancel a message at t₁")
    alone = user.table("Symbols on the cut")["the message alone"]
    assert set(alone[: rate - 1]) == {"0"} != set(alone)
    scene = user.screen.scene
    assert {plain(scene.channel(e).carries[-1]) for e in network.incoming("t1")} == {"0"}


def test_the_limit_at_rate_1_offers_an_example_at_rate_2():
    user = User(CutsPage, cuts="limit")
    (offer,) = user.blocks(panel.Button)
    assert "one equation in two unknowns" in user.do(*offer.action).text
    assert "at most C − ω + 1 = 3 − 2 + 1 = 2." in user.text


def test_the_paths_are_said_to_buy_a_code_for_one_case():
    user = User(CutsPage, cuts="paths", pattern=["e3"])
    assert "t₁ reads X on e₈, untouched by Z₃" in user.text
    assert user.channels(role="error") == {"e3"}
