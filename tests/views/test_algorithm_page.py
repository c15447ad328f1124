import pytest

from necc.exports.registry import table_file
from necc.scenes import panel
from necc.scenes.panel import Table
from necc.scenes.text import plain
from necc.views import results
from necc.views.algorithm.page import AlgorithmPage
from necc.views.gallery import generated
from tests.views.using import User, all_ones


def at_e7(order):
    return User(AlgorithmPage).do("field", order).do("seek", 7)


@pytest.mark.parametrize(("order", "good"), [(2, 0), (3, 2), (5, 12)])
def test_the_grid_leaves_the_good_values_free(order, good):
    (grid,) = at_e7(order).blocks(panel.Grid)
    assert sum(cell.role in ("", "current") for row in grid.cells for cell in row) == good


def test_the_case_on_the_picture_names_its_line():
    # t₂'s error path from e₁ enters e₇ from e₄, so that case needs k₁ ≠ 0.
    user = at_e7(3)
    assert plain(user.blocks(panel.Menu)[0].label) == "Following t₂ with an error on e₁"
    assert "Line B: if k₁ = 0" in user.text and "This case forbids line B too" in user.text


def test_a_field_that_is_too_small_stops_the_run_and_keeps_its_steps():
    user = at_e7(2).do("step", 1, "end")
    assert "Stuck at e₇ over GF(2)" in user.text
    assert "does not prove" in user.text
    assert "so e₆ carries X" in user.do("step", -1).text


def test_a_forbidden_choice_is_explained_and_not_taken():
    user = at_e7(5).do("choose", [1, 0])
    assert "(1, 0) is forbidden: an error on e₁ would cancel the message at t₁" in user.text
    assert "Send X = 1, and let noise add Z₁ = 4 to e₁" in user.text  # 1 + 4 = 0 in GF(5)
    assert "rank 1 < ω + |ρ| = 2" in user.do("set", "paper", True).text
    assert user.state.project.choices == ()


def test_a_candidate_without_its_own_error_is_forbidden_where_the_channel_is_in_a_pattern():
    text = at_e7(5).do("type_choice", "1, 1, 0").text
    assert "e₇ is in ρ" in text
    assert "rank 1 <" in text


def test_an_allowed_choice_is_scaled_and_reaches_the_finished_code():
    user = at_e7(5).do("type_choice", "1, 2, 3")
    code, _ = results.code_in_use(user.state.project)
    assert code.local["e7"] == {"e4": 2, "e5": 4}  # 1/3 = 2 in GF(5)
    user.do("set", "paper", True)
    assert user.do("step", 1, "end").table("Receivers")["t₁"] == ["2", "1", "2", "2", "✓ MDS"]


def test_stepping_by_node_stops_after_each_nodes_last_channel():
    user = User(AlgorithmPage)
    stops = [user.do("step", 1, "large").state.selection["step"] for _ in range(7)]
    assert stops == [2, 4, 6, 7, 9, 10, 10]
    assert user.do("step", -1, "large").do("step", -1, "large").state.selection["step"] == 7


@pytest.mark.parametrize("kind", ["multicast", "broadcast", "dispersion", "generic"])
def test_every_shown_cut_has_full_rank(kind):
    user = (
        User(AlgorithmPage, paper=True).do("rate", 2 if kind == "broadcast" else 1).do("kind", kind)
    )
    for pair in (0, 3, 5):
        for step in range(10):
            assert "✓ rank" in user.do("set", "pair", pair).do("seek", step).text
    assert f"A {kind} MDS code" in user.do("seek", 10).text


def test_all_patterns_are_followed_unless_primary_ones_are_asked_for_or_needed():
    user = User(AlgorithmPage, "combination-6-4", paper=True)
    assert "360 pairs" in user.text
    assert "90 pairs" in user.do("primary", True).text
    assert "too many error patterns" not in user.text
    assert (
        "only the primary ones"
        in User(AlgorithmPage, generated("layered", [5, 3])).do("rate", 1).text
    )


def test_play_stops_by_itself_at_the_end():
    user = User(AlgorithmPage, "triangle").do("play")
    assert user.screen.playing
    for _ in range(6):
        user.do("tick")
    assert (user.state.selection["step"], user.screen.playing) == (4, False)


def test_it_opens_on_the_idea_and_keeps_the_erratum_behind_the_definition():
    assert User(AlgorithmPage).text.startswith("The idea")
    assert "Section III" not in User(AlgorithmPage).text
    (definition,) = User(AlgorithmPage, paper=True).blocks(panel.Details)
    assert "Section III" in definition.blocks[0].text


def test_formulas_appear_as_the_steps_go():
    user = all_ones(AlgorithmPage, 3)
    for step in range(10):
        scene = user.do("seek", step).screen.scene
        written = {e for e in scene.network.channel_index if scene.channel(e).carries}
        assert written == {f"e{number}" for number in range(1, step + 1)}


def test_a_change_of_the_followed_case_is_announced():
    user, changes = User(AlgorithmPage), 0
    before = user.blocks(panel.Menu)[0].label
    for _ in range(9):
        now = user.do("step", 1).blocks(panel.Menu)[0].label
        assert ("New case" in user.text) == (now != before)
        before, changes = now, changes + (now != before)
    assert changes  # e6 leads only to t2, and e3 only to t1


def test_a_slow_job_is_not_run_unasked_and_a_smaller_distance_is_offered():
    user = User(AlgorithmPage, generated("layered", [8, 3])).do("rate", 2)
    assert user.text.startswith("Algorithm 1 would take") and "Reed–Solomon" in user.text
    for action in (("step", 1), ("step", 1, "large"), ("node", "v9"), ("choose", [1]), ("play",)):
        assert user.do(*action).text.startswith("Algorithm 1 would take")
    offer = user.blocks(panel.Button)[0]
    assert user.do(*offer.action).text.startswith("The idea")
    assert user.do("step", 1, "end").text.startswith("Finished")


def test_it_ends_by_saying_why_and_leads_to_the_proof():
    user = User(AlgorithmPage, "trident").do("step", 1, "end")
    assert "So two errors cannot make one message look like another" in user.text
    assert user.do(*user.blocks(panel.Button)[0].action).text.startswith("Why the code is good")
    assert [user.do("step", 1).state.selection["why"] for _ in range(6)] == [2, 3, 4, 5, 6, 6]
    assert user.do("view", "plain").text.startswith("Finished")


def test_the_proof_on_the_trident():
    # t₁ gets e₄ = X + Z₁, e₆ = X + Z₂ and e₁₁ = 2X + Z₁ + Z₅ + Z₈ + Z₁₁, modulo 5.
    user = User(AlgorithmPage, "trident", why=1)
    assert "e₄ = X + Z₁, e₆ = X + Z₂, e₁₁ = 2X + Z₁" in user.text
    assert "They give X = 4e₄ + e₁₁" in user.do("step", 1).text
    assert user.do("step", 1).table("What arrives") == {
        "X = 2 with Z₅ = 1 and Z₈ = 1": ["2", "2", "1"],
        "X = 2 with Z₁₁ = 2": ["2", "2", "1"],
    }
    assert user.do("step", 1).table("What arrives") == {
        "X = 2": ["2", "2", "4"],
        "X = 2 with Z₁ = 3 and Z₂ = 3": ["0", "0", "2"],
    }
    (true, word), (rival, same) = user.do("step", 1).table("What arrives").items()
    assert word == same and (true.count("Z"), rival.count("Z")) == (1, 2) and true[:5] != rival[:5]
    assert plain(user.do("step", 1).screen.scene.node("t1").badge) == "gets only 0"


@pytest.mark.parametrize("key", ["butterfly", "triangle", "mesh", "layered-3-3", "pooling"])
def test_the_proof_holds_wherever_the_errors_are_put(key):
    user = User(AlgorithmPage, key, why=3)
    for channel in user.state.project.network.channel_index:
        picked, *covering = user.do("channel", channel).do("seek", 3).blocks(Table)[0].rows
        assert all(row[1:] == picked[1:] for row in covering)
        assert {plain(cell) for cell in user.do("seek", 4).blocks(Table)[0].rows[1][1:]} != {"0"}
        assert "None" not in user.do("seek", 2).text


@pytest.mark.parametrize(
    ("setting", "reason"), [(("field", 2), "gets stuck"), (("rate", 2), "has a path to spare")]
)
def test_without_a_code_that_withstands_errors_the_proof_offers_one(setting, reason):
    user = User(AlgorithmPage, why=4).do(*setting)
    assert reason in user.text
    assert user.do(*user.blocks(panel.Button)[0].action).text.startswith("Why the code is good")


def test_the_table_of_the_result_exports_every_receiver():
    user = User(AlgorithmPage, generated("combination", [12, 2])).do("step", 1, "end")
    (table,) = user.blocks(Table)
    lines = table_file(table, ".csv").splitlines()
    assert len(lines) == 1 + 12 + 66  # the heading, the relays, and a sink for each pair of them
