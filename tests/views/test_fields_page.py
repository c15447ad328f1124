"""The Field size page, against values worked out from the definitions."""

import re

import pytest

import necc
from necc.explorer.actions.settings import field_menu
from necc.project import Project
from necc.scenes import panel
from necc.scenes.text import plain
from necc.views import results
from necc.views.fields.page import FieldsPage
from tests.codes.samples import reference_of
from tests.network.samples import parallel
from tests.views.using import User


def test_the_butterfly_needs_three_elements_since_two_copies_cancel():
    user = User(FieldsPage)
    assert user.text.startswith("GF(2) is too small here, and GF(3) is enough")
    assert user.table("Choices") == {
        "e₄": ["X", "an error on e₁ fools t₁"],
        "e₅": ["X", "an error on e₂ fools t₂"],
        "e₄ + e₅": ["X + X = 0", "an error on e₃ fools t₁"],
    }
    assert "X + X = 2X" in user.text
    struck = [
        user.channels(boxed="error"),
        *(user.do("step", 1).channels(boxed="error") for _ in "123"),
    ]
    assert struck == [{"e1"}, {"e2"}, {"e3"}, set()]
    assert plain(user.screen.scene.channel("e7").carries[0]) == "2X"


def chips(user):
    (fields,) = [each for each in user.blocks(panel.Options) if each.label == "Fields"]
    return [plain(label) for _, label in fields.options]


def test_each_field_has_its_outcome_and_only_its_part_of_the_network_is_shown():
    user = User(FieldsPage, "combination-6-4")
    assert chips(user) == [*(f"✗ GF({q}) impossible" for q in (2, 3, 4)), "✓ GF(5) found"]
    # Over GF(2) one sink is enough: it hears four relays, and there are three directions.
    scene = user.do("show_field", 2).screen.scene
    (sink,) = [node for node, mark in scene.nodes.items() if mark.ringed]
    assert set(scene.network.channel_index) == set(user.state.project.network.upstream(sink))
    assert user.do("move", sink, 5, 5).state.project.positions.get(sink) != (5, 5)
    part = user.do("show_field", 4).channels(faint=False)
    assert 6 < len(part) < len(user.screen.scene.network.channels) == 66
    assert "Use the code" not in user.text and not user.do("show_field", 5).channels(faint=True)
    assert chips(User(FieldsPage, "triangle")) == ["✓ GF(2) found"]


def test_a_wide_receiver_is_explained_by_its_cut():
    user = User(FieldsPage, Project(parallel(14), rate=2))
    assert chips(user) == ["✗ GF(2) to GF(11) impossible", "✓ GF(13) found"]
    assert len(user.channels(boxed="cut")) == 14 and "GF(11) has only 12 such formulas" in user.text


def test_an_open_field_is_not_called_impossible_and_offers_a_longer_search():
    user = User(FieldsPage, Project(parallel(13), rate=4))
    assert user.text.startswith("GF(13) is enough, and a smaller field may be")
    assert "? GF(11) open" in chips(user) and "So it may have one" in user.do("show_field", 11).text
    assert "Search longer" in [button.label for button in user.blocks(panel.Button)]


def test_the_users_own_code_counts():
    network = necc.example("layered-3-3")
    own = necc.construct(network, 1, field=2, method="solver", sinks=network.order[1:])
    assert "shows your own code" in User(FieldsPage, Project(network).with_code(own)).text
    broken = necc.Code.filled(necc.example("butterfly"), 1, 2, lambda: 1)
    assert "GF(3) is enough" in User(FieldsPage, Project.of_code(broken)).text


def test_a_larger_field_in_the_toolbar_is_explained():
    user = User(FieldsPage, "layered-3-3")
    assert user.text.startswith("GF(2), the smallest") and "because “automatic”" in user.text
    assert "use GF(11), the field that you chose" in user.do("field", 11).text
    assert "The other pages use" not in User(FieldsPage).text


@pytest.mark.parametrize(
    ("selection", "order"), [({}, 2), ({"choice": 3}, 3), ({"fields": "methods"}, 3)]
)
def test_the_header_names_the_pictures_field_and_the_menu_the_projects(selection, order):
    page = FieldsPage(User(FieldsPage, **selection).do("field", 7).state)
    assert plain(page.screen().scene.node("s").badge).endswith(f"over GF({order})")
    assert page.field_in_use.order == order
    assert plain(field_menu(page).label) == "GF(7)"


def test_the_question_is_exported_for_the_field_that_is_shown():
    download = User(FieldsPage).do("export_question", 2).state.download
    assert download.name.endswith("gf-2.cnf")
    assert download.data.startswith(b"c Is there a multicast MDS code of rate 1 over GF(2)?")


def test_each_bar_has_its_own_bound():
    (chart,) = User(FieldsPage, "combination-6-4", fields="bounds").blocks(panel.LogBars)
    assert {plain(bar.label): bar.value for bar in chart.bars} == {
        "Any channels (Corollary 9)": 32175,
        "Broadcast (Theorem 8)": 366,
        "All cases (Theorem 4)": 360,
        "Primary cases only": 90,
        "Smallest field found": 5,
    }


def test_no_bound_of_a_weaker_kind_is_charted():
    (chart,) = User(FieldsPage, fields="bounds").do("kind", "dispersion").blocks(panel.LogBars)
    assert [bar.value for bar in chart.bars if "Theorem" in bar.label] == [17823]


def test_each_receivers_share_stands_under_its_own_bound():
    user = User(FieldsPage, fields="bounds")
    (table,) = user.blocks(panel.Table)
    titles = [plain(title) for title in table.columns[1:]]
    shares = {
        who: dict(zip(titles, map(int, row), strict=True))
        for who, row in user.table("Shares of the bounds").items()
    }
    assert shares["t₁"] == {"C": 2, "Corollary 9": 9, "Theorem 4": 7, "primary": 3}
    assert shares["c"] == {"C": 2, "Corollary 9": 9, "Theorem 4": 4, "primary": 2}
    totals = {title: sum(share[title] for share in shares.values()) for title in titles[1:]}
    assert totals == {"Corollary 9": 30, "Theorem 4": 21, "primary": 11}
    assert "Every field above 11 is sure to work" in user.text
    assert "Of the 9 such sets, the 7 with separate paths" in user.text


def test_random_codes_on_the_triangle_need_three_nonzero_coefficients():
    user = User(FieldsPage, "triangle", fields="random", samples=1000)
    table, (chart,) = user.table("Random codes"), user.blocks(panel.Estimates)
    for order in (2, 3, 7, 31):
        successes, samples, *percentages = table[f"GF({order})"]
        share, low, high = (float(text.rstrip("%")) / 100 for text in percentages)
        assert samples == "1000" and round(share * 1000) == int(successes)
        assert low < share < high and abs(share - (1 - 1 / order) ** 3) < 0.05
        assert [p.value for p in chart.points if p.label == str(order)] == [int(successes) / 1000]
    spoilt, order = re.search(r"spoils (\d+)% of them over GF\((\d+)\)", user.text).groups()
    assert order == "2" and abs(int(spoilt) - 87.5) < 5
    spoilt, order = re.search(r"and (\d+)% over GF\((\d+)\)", user.text).groups()
    assert abs(int(spoilt) / 100 - (1 - (1 - 1 / int(order)) ** 3)) < 0.03
    assert user.do("sample_seed", "1").table("Random codes") != table


def test_using_the_smallest_field_gives_the_project_an_mds_code_over_it():
    user = User(FieldsPage).do("use_smallest")
    code = user.state.project.code
    assert code.field.order == user.state.project.field.order == 3
    assert reference_of(code).is_mds("multicast")
    assert user.do("undo").state.project.code is None


def test_each_term_of_the_determinant_lights_its_paths():
    user = User(FieldsPage, fields="proof", pattern=["e3"])
    terms = [{*p.lights} for p in user.blocks(panel.Paragraph) if p.tone == "formula"]
    assert terms == [{"e1", "e4", "e7", "e8"}, {"e2", "e5", "e7", "e8"}]
    assert user.channels(role="message") == terms[0]


def test_the_methods_are_compared_and_one_can_be_taken():
    user = User(FieldsPage, fields="methods")
    table = user.table("Methods")
    # The butterfly cannot be served by forwarding, and has 11 primary patterns.
    assert table["Algorithm 1"] == ["GF(3)", "11 primary cases"]
    assert (table["Reed–Solomon"][0], table["Rank-metric"][0]) == ("none", "GF(9)")
    code, _ = results.code_in_use(user.do("use_method", "rank-metric").state.project)
    assert (code.method, code.field.order) == ("rank-metric", 9)


def test_the_bounds_follow_the_distance_that_was_asked_for():
    user = User(FieldsPage, "combination-6-4", fields="bounds").do("distance", 2)
    bars = {plain(bar.label): bar.value for bar in user.blocks(panel.LogBars)[0].bars}
    # One error at each of 15 sinks: on any of 66 channels, on 8 that reach it, or on its own 4.
    names = ("Any channels (Corollary 9)", "All cases (Theorem 4)", "Primary cases only")
    assert [bars[name] for name in names] == [990, 120, 60]
