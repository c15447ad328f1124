import re
from dataclasses import replace

import pytest

from necc.algebra.fields import finite_field
from necc.network.graph import Network
from necc.project import Project
from necc.scenes import panel
from necc.scenes.layout import placed
from necc.scenes.text import plain
from necc.views.debug.page import DebugPage
from necc.views.extended.page import ExtendedPage
from necc.views.gallery import example
from necc.views.network.page import NetworkPage
from necc.views.pages import page_class
from necc.views.state import State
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


TABS = [
    *(("transmit", {"transmit": tab}) for tab in ("one", "all", "picture", "text")),
    *(("spaces", {"spaces": tab}) for tab in ("spaces", "matrix", "kernels")),
    *(("cuts", {"cuts": tab}) for tab in ("cut", "limit", "rank", "paths")),
    *(("extended", {"extended": tab, "shown": "pattern"}) for tab in ("kernel", "matrices")),
    *(("algorithm", {"step": n, "paper": paper}) for n in (0, 3, 7, 99) for paper in (False, True)),
    *(("algorithm", {"why": step}) for step in range(1, 7)),
]


def controls_in_view(blocks):
    """A closed menu counts as one. A grid's cells are clicked as the picture is, and do not."""
    for block in blocks:
        if isinstance(block, panel.Group):
            yield from controls_in_view(block.blocks)
        elif isinstance(block, panel.Options) and block.look != "list":
            yield from block.options
        elif isinstance(block, panel.Table):
            yield from controls_in_view(cell for row in block.rows for cell in row)
        elif isinstance(block, panel.Control | panel.Details):
            yield block


@pytest.mark.parametrize("key", ["butterfly", "trident", "combination-6-4", "all-ones", "pooling"])
def test_a_tab_has_at_most_15_controls(key):
    for page, selection in TABS:
        screen = User(page_class(page), key, **selection).screen
        assert len([*controls_in_view([*screen.panel, *screen.bar])]) <= 15, (page, selection)


@pytest.mark.parametrize(("page", "selection"), TABS)
def test_the_papers_terms_are_one_click_away_and_no_nearer(page, selection):
    user = User(page_class(page), "trident", **selection)
    tabs, *blocks = user.screen.panel
    folds = [plain(block.summary) for block in user.blocks(panel.Details)]
    assert any(
        title.startswith("In the paper's") for title in [*folds, *dict(tabs.options).values()]
    )
    if not selection.get("paper"):
        said = [b.text for b in blocks if isinstance(b, panel.Paragraph | panel.StepTitle)]
        assert not re.search("CUT|ρ|′|f̃", plain(" ".join(said)))


@pytest.mark.parametrize(("page", "selection"), TABS)
def test_a_page_names_the_field_that_it_computed_in(page, selection):
    # No Reed–Solomon code over GF(2) has six points, so a larger field's is shown in its place.
    project = replace(example("combination-6-4"), field=finite_field(2), method="reed-solomon")
    shown = page_class(page)(State(project, selection))
    shown.screen()
    if page == "algorithm":  # which shows its own run
        assert shown.field_in_use.order == 2
    elif page != "cuts" or selection["cuts"] == "limit":
        assert shown.field_in_use == shown.notation.field == shown.code.field != project.field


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
