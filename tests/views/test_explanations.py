"""What the pages say on either side of C = ω, and the numbers in their sentences.

In the butterfly C is 1 at a and 2 at t1. In the trident it is 3 at t1.
"""

import pytest

from necc import construct
from necc.scenes import panel
from necc.scenes.text import plain, styled
from necc.views.gallery import example
from necc.views.pages import page_class
from tests.views.using import User, all_ones


def on(page, project="butterfly", rate=None, **selection):
    user = User(page_class(page), project, **selection)
    return user.do("rate", rate) if rate else user


def buttons(user):
    return {plain(button.label): button for button in user.blocks(panel.Button)}


def matrix(user):
    return next(table for table in user.blocks(panel.Table) if table.matrix)


@pytest.mark.parametrize(
    ("rate", "spare", "forwarded"),
    [
        (1, "takes 1 of the 3, which leaves 2. With the best code, t₁ can correct 1", "untouched"),
        (3, "The message takes every path", "A lower rate would leave paths for errors"),
        (4, "has 4 symbols, so t₁ cannot even get all of it", "all that it has room for"),
    ],
)
def test_cuts_tells_what_the_message_leaves_spare(rate, spare, forwarded):
    user = on("cuts", "trident", rate, nodes=["t1"])
    assert spare in user.text
    assert forwarded in user.do("set", "cuts", "paths").text


def test_cuts_opens_on_a_bottleneck_and_says_only_where_the_rank_is_lower():
    user = on("cuts", nodes=["t1"], cuts="rank")
    assert "Errors on e₄ and e₅ count as only 1 error at t₁" in user.text
    assert "count as 2 errors at t₁" in user.do("set", "pattern", ["e1", "e4"]).text


def test_algorithm_1_goes_to_the_clicked_channel_and_dims_the_later_ones():
    user = on("algorithm").do("channel", "e2")
    assert user.text.startswith("The source sends") and " on e₂" in user.text[:40]
    assert user.do("channel", "e3").text.startswith("Node a forwards e₁, so e₃ carries")
    user = on("algorithm", "triangle").do("channel", "e2")
    assert user.channels(faint=False) == {"e1", "e2"}
    assert "enough to find X" in user.text


def test_algorithm_1_ends_on_what_the_best_receiver_gains():
    assert "gets the whole message" in on("algorithm", rate=2).do("step", 1, "end").text
    user = on("algorithm").do("kind", "broadcast").do("rate", 3)
    assert "No receiver has enough paths" in user.do("step", 1, "end").text
    assert "enough to find" not in user.do("channel", "e7").text


def test_a_distance_bounds_the_patterns_by_one_less():
    user = on("algorithm", "trident", step=0, paper=True).do("distance", 2)
    assert "of at most 1 channel," in user.text


def test_debug_takes_its_example_from_the_best_receiver():
    text = on("debug", "trident").text
    assert "finds the message from" in text
    assert "has 3 paths for 1 message symbol, so 3 errors can fool it" in text


def test_debug_tells_the_singleton_bound_from_a_lower_goal():
    user = all_ones(page_class("debug"), 2).do("sink", "t1")
    assert "= 1, below the bound 2" in user.text
    # Without e2 and e3, the trident's t1 hears only what passes through e1.
    project = example("trident")
    code = construct(project.network, 1).with_coefficients({"e2": [0], "e3": [0]})
    weak = project.with_code(code)
    assert "= 1, below the goal 2" in on("debug", weak).do("sink", "t1").do("distance", 2).text


def test_the_recursion_adds_a_channels_own_error():
    user = all_ones(page_class("extended"), 3, channel="e3")
    # The coordinates are X, Z₁ and Z₃.
    assert [*user.table("The recursion").values()] == [list("110"), list("001"), list("111")]


@pytest.mark.parametrize(("channel", "enabled"), [("e1", [0, 1]), ("e8", [1, 1]), ("e9", [1, 0])])
def test_extended_steps_only_between_the_first_and_the_last_channel(channel, enabled):
    steps = [b for b in on("extended", channel=channel).blocks(panel.Button) if "step" in b.action]
    assert [button.enabled for button in steps] == enabled


@pytest.mark.parametrize("rate", [1, 2])
def test_a_matrix_sets_its_message_rows_apart(rate):
    assert matrix(on("extended", rate=rate, extended="matrices")).rule_after == rate - 1
    table = matrix(on("spaces", rate=rate, spaces="matrix", pattern=["e1"]))
    assert table.rule_after == rate - 1
    assert [*table.row_roles.values()] == ["message"] * rate + ["error"]


def test_field_size_states_the_duty_of_the_widest_receiver():
    text = on("fields", "triangle").text
    assert "t has 2 paths from the source for 1 message symbol, so it should notice any" in text
    assert "so it should get the whole message" in on("fields", rate=2).text
    assert "so it should get 2 of them" in on("fields").do("kind", "broadcast").do("rate", 3).text


def test_spaces_compares_the_distance_with_the_bound():
    user = all_ones(page_class("spaces"), 3, nodes=["t1"], pattern=["e1"])
    assert "= 2 errors to imitate a message, so t₁ can detect 1 error. No code does" in user.text
    assert "bad" not in {paragraph.tone for paragraph in user.blocks(panel.Paragraph)}
    user.do(*buttons(user)["Show 2 errors that can imitate a message"].action)
    assert "Take one error away" in buttons(user)
    assert "With the best codes it takes 2." in all_ones(page_class("spaces"), 2, nodes=["t1"]).text


def test_transmit_offers_what_the_receiver_can_show():
    user = on("transmit", nodes=["t1"], errors={})
    assert "t₁ has an independent equation for each unknown" in user.text
    assert {"Fool it with two errors", "See one corrected"} <= set(buttons(user))
    assert "See one corrected" not in buttons(on("transmit", "trident", nodes=["t1"]))
    user = on("transmit", rate=2, nodes=["a"], errors={})
    assert "independent equation for each" not in user.text
    assert not any(label.startswith("Fool it") for label in buttons(user))


def test_practice_offers_every_rank_up_to_the_size_of_the_pattern():
    user = on("practice", exercise="rank")
    (options,) = [o for o in user.blocks(panel.Options) if o.label == "Your rank"]
    size = len(user.channels(boxed="error"))
    assert size > 1 and [rank for rank, _ in options.options] == list(range(size + 1))


def test_practice_sets_the_message_row_apart():
    table = matrix(on("practice", exercise="error"))
    assert table.rule_after == 0


def test_practice_colours_the_message_path_and_the_error_path():
    shown = buttons(on("practice", exercise="paths"))
    assert shown["Path 1"].label == styled("Path 1", "message")
    assert shown["Path 2"].label == styled("Path 2", "error")
