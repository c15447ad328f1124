"""The Field size page, against values worked out from the definitions."""

import re

from necc.scenes import panel
from necc.scenes.text import plain
from necc.views import results
from necc.views.fields.page import FieldsPage
from tests.codes.samples import reference_of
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


def test_only_fields_that_were_searched_are_ruled_out():
    assert "rules out GF(2), GF(3) and GF(4)." in User(FieldsPage, "combination-6-4").text
    assert "rules out" not in User(FieldsPage, "triangle").text


def test_each_bar_has_its_own_bound():
    (chart,) = User(FieldsPage, "combination-6-4", fields="bounds").blocks(panel.LogBars)
    assert {plain(bar.label): bar.value for bar in chart.bars} == {
        "Corollary 9": 32175,
        "Theorem 8 (broadcast)": 366,
        "Theorem 4": 360,
        "Primary patterns": 90,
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
    assert "Corollary 9 counts all 9 such sets, and Theorem 4 only the 7" in user.text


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
    assert table["Algorithm 1"] == ["GF(3)", "11 error patterns"]
    assert (table["Reed–Solomon"][0], table["Rank-metric"][0]) == ("none", "GF(9)")
    code, _ = results.code_in_use(user.do("use_method", "rank-metric").state.project)
    assert (code.method, code.field.order) == ("rank-metric", 9)


def test_the_bounds_follow_the_distance_that_was_asked_for():
    user = User(FieldsPage, "combination-6-4", fields="bounds").do("distance", 2)
    bars = {plain(bar.label): bar.value for bar in user.blocks(panel.LogBars)[0].bars}
    # One error at each of 15 sinks: on any of 66 channels, on 8 that reach it, or on its own 4.
    assert [bars[name] for name in ("Corollary 9", "Theorem 4", "Primary patterns")] == [
        990,
        120,
        60,
    ]
