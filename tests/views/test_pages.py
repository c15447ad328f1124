import pytest

from necc.network.graph import Network
from necc.project import Project
from necc.scenes.layout import placed
from necc.views.debug.page import DebugPage
from necc.views.extended.page import ExtendedPage
from necc.views.gallery import example
from necc.views.network import NetworkPage
from tests.views.using import User, all_ones


@pytest.mark.parametrize(
    ("action", "cause"),
    [
        (("field", "6"), "not a prime power"),
        (("field", "2^17"), "too large"),
        (("field", "seven"), "seven"),
        (("rate", "0"), "at least 1"),
        (("rate", "1.5"), "whole number"),
        (("generate", "combination", "3, 5"), "k ≤ n"),
        (("generate", "combination", "40, 20"), "5,000"),
        (("rename", "a", "b"), "Two nodes"),
        (("erase", "s", None), "source"),
        (("example", "moth"), "no example"),
        (("paste", '{"format": "necc", "version": 99}'), "newer"),
    ],
)
def test_bad_input_names_its_cause_and_changes_nothing(action, cause):
    user = User(NetworkPage).do(*action)
    assert cause in user.notice
    assert user.state.project == example("butterfly")


@pytest.mark.parametrize(
    ("style", "written"), [("integer", "3"), ("power", "α²"), ("polynomial", "x+1")]
)
def test_extension_field_elements_are_written_as_chosen(style, written):
    user = all_ones(DebugPage, 4, notation=style).do("coefficients", "e1", "3")
    user.page = ExtendedPage
    assert user.do("channel", "e1").table("Local coefficients")["k(d, e₁)"] == [written, "1"]


def test_a_link_that_is_too_long_gives_way_to_the_file():
    edges = [("s", f"{number**7:x}") for number in range(1, 1200)]
    user = User(NetworkPage, placed(Project(Network.from_edges(edges)))).do("share", "http://x/")
    assert "Send the file instead" in user.notice


def test_browsing_examples_does_not_displace_the_users_own_work():
    user = User(NetworkPage).do("type", "s x")
    own = user.state.project
    assert user.do("example", "mesh").do("example", "triangle").state.displaced == own


def test_nothing_acts_on_the_project_behind_a_preview():
    user = User(NetworkPage).do("rate", 2).do("paste", "s x\nx y").do("undo").do("rate", 1)
    assert user.do("upload_discard").state.project.rate == 2
