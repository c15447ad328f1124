"""The Debug page, against values worked out from the definitions."""

import pytest

import necc
from necc.project import Project
from necc.scenes import panel
from necc.scenes.layout import placed
from necc.scenes.text import plain
from necc.views.debug import classes
from necc.views.debug.page import DebugPage
from necc.views.gallery import EXAMPLES
from tests.codes.samples import at, reference_of
from tests.views.using import User, all_ones


def test_a_good_code_is_explained_by_its_receivers_protection():
    user = User(DebugPage, "trident")
    assert user.text.startswith("This code is as good as the network allows")
    assert user.table("Protection")["t₁, t₂"] == ["3", "3", "correct 1 error or detect 2"]
    assert plain(user.screen.scene.channel("e10").carries[0]) == "2X"


def test_the_other_classes_are_judged_only_on_request(monkeypatch):
    monkeypatch.setattr(classes, "_classify", None)
    user = User(DebugPage, "repeated-relay")
    for tab in ("failure", "receivers", "coefficients", "paste", "proof"):
        assert user.do("set", "debug", tab).text
    with pytest.raises(TypeError):
        assert user.do("set", "debug", "classes").text


@pytest.mark.parametrize(
    ("key", "signs"),
    [("not-broadcast", "✓✗✗✗"), ("not-dispersion", "–✓✗✗"), ("not-generic", "✓✓✓✗")],
)
def test_the_gallery_tells_the_classes_apart(key, signs):
    rows = User(DebugPage, key, debug="classes").table("Classes")
    assert list(rows) == ["multicast", "broadcast", "dispersion", "generic"]
    assert "".join(outcome[0] for _, outcome in rows.values()) == signs


def test_debugging_as_another_class_keeps_the_code():
    user = User(DebugPage, "butterfly", debug="classes")
    before = DebugPage(user.state).code
    project = user.do("judge_as", "generic").state.project
    assert (project.kind, project.code) == ("generic", before)


@pytest.mark.parametrize("key", ["all-ones", "routing", "repeated-relay", "not-generic"])
def test_the_picture_shows_a_true_counterexample_for_each_failing_receiver(key):
    user = User(DebugPage, key)
    known = reference_of(user.state.project.code)
    for report in DebugPage(user.state).verdict.failures:
        who = report.receiver
        scene = user.do("inspect", [*who.nodes], [*who.channels]).screen.scene
        written = plain(scene.node("s").badge).removeprefix("X = ").strip("()")
        message = [int(x) for x in written.split(",")]
        errors = {
            e: int(plain(m.badge).split("=")[1]) for e, m in scene.channels.items() if m.badge
        }
        sent, observed = known.send(message, errors), who.channels or known.graph.into(who.nodes)
        assert any(message) and not any(at(sent, observed))
        assert len(errors) <= max(known.graph.capacity(observed) - known.rate, 0)
        values = {e: plain(m.carries[-1]) for e, m in scene.channels.items() if m.carries}
        assert values.keys() >= {*observed} and values == {e: str(sent[e]) for e in values}


def test_the_errors_in_the_table_cancel_the_message():
    alone, errors, both = (
        User(DebugPage, "repeated-relay").table("What the receiver observes").values()
    )
    assert [(int(x) + int(z)) % 7 for x, z in zip(alone, errors, strict=True)] == [0] * 4
    assert alone.count("0") == 2 and both == ["0"] * 4


@pytest.mark.parametrize("key", ["all-ones", "routing", "repeated-relay", "not-generic"])
def test_a_broken_example_is_repaired(key):
    user = User(DebugPage, key)
    assert user.text.startswith("This code fails")
    project = user.do("repair").state.project
    assert reference_of(project.code).is_mds(project.kind)


def test_a_repair_says_what_it_changes_and_when_it_leaves_the_field():
    def offered(key):
        user = User(DebugPage, key)
        (button,) = [b for b in user.blocks(panel.Button) if b.label == "Find a repair"]
        return user.do(*button.action)

    assert offered("routing").table("The repair") == {"k(e₅, e₇)": ["0", "1"]}
    assert "No multicast MDS code exists over GF(2)" in offered("all-ones").text


def test_the_channel_where_the_message_cancels_is_pointed_to():
    user = User(DebugPage, "all-ones")
    assert "a message never reaches d" in user.text
    assert "c sends e₄ + e₅, which is X + X = 0 in GF(2)" in user.text
    assert user.channels(current=True) == {"e7"}


def test_a_stored_selection_of_the_proof_still_shows_it():
    user = all_ones(DebugPage, 3, debug="proof")
    assert user.channels(boxed="cut") == {"e1", "e2"}
    rows = user.do("step", 1, "end").table("Symbols on the cut")
    assert rows == {"the message alone": ["1", "1"], "with the errors": ["0", "0"]}
    assert plain(user.screen.scene.node("t1").badge) == "gets only 0"


def test_a_verdict_for_named_sinks_says_so():
    assert "for t₁ only" in User(DebugPage).do("sink", "t1").text


def test_a_code_is_judged_and_repaired_by_the_distance_that_was_asked_for():
    # A repetition code on three of five channels has distance 3, where the bound is 5.
    code = necc.Code.from_generator([[1, 1, 1, 0, 0]], 5)
    user = User(DebugPage, placed(Project(code.network).with_code(code)))
    assert user.text.startswith("This code fails: 3 errors")
    assert user.do("distance", 3).text.startswith("This code has the distance 3")
    assert user.do("set", "debug", "receivers").table("Receivers")["t"][-1] == "✓ at least 3"
    assert user.do("distance", 4).table("Receivers")["t"][-1] == "✗ below 4"
    repaired = user.do("repair").state.project.code
    assert sum(any(row) for row in repaired.coefficients) == 4


def test_a_channel_that_is_left_empty_is_said_to_send_0():
    user = User(DebugPage, "triangle").do("coefficients", "e3", "0")
    assert "i sends 0. After that" in user.text


def test_a_receiver_that_passes_leads_to_the_proof_that_no_code_does_better():
    state = User(DebugPage, "trident").do("node", "t2").state
    assert (state.goto, state.selection["cuts"], state.selection["nodes"]) == (
        "cuts",
        "limit",
        ["t2"],
    )


def test_a_request_for_a_repair_that_a_release_stored_still_opens_it():
    # What `hash` gives for this code on a 64-bit host.
    assert "repairs it" in User(DebugPage, "routing", repairing="-2408475749630240632").text


def test_the_page_says_when_it_judged_nothing_or_left_a_named_sink_out():
    user = User(DebugPage, "all-ones").do("rate", 3)
    for tab in ("failure", "receivers", "coefficients", "paste"):
        assert user.do("set", "debug", tab).text.startswith("Nothing was judged")
    assert user.do("set", "debug", "classes").table("Classes")["multicast"][1] == "– not judged"
    user = User(DebugPage, "butterfly").do("rate", 2).do("sink", "t1").do("sink", "a")
    assert "allows, for 1 receiver" in user.text and "sink a (C = 1) cannot get" in user.text


def test_a_distance_beyond_the_bound_is_not_claimed():
    code = necc.Code.from_generator([[1, 0, 1], [0, 1, 1]], 2)
    text = User(DebugPage, placed(Project(code.network, distance=7).with_code(code))).text
    assert "No code has the distance 7" in text and "This code has the distance" not in text


def test_pasted_kernels_are_judged_before_the_coefficients_that_were_guessed():
    user = User(DebugPage).do("paste_code", "field: 5\ne1: 1\ne2: 2\ne7: 3")
    assert user.text.startswith("Other coefficients make the same formulas a good code")
    plain_code = reference_of(user.do("realise").state.project.code)
    assert plain_code.is_mds("multicast") and plain_code.response(0)["e7"] == 3
    user.do("paste_code", "e1: 1\ne2: 2\ne7: 0")
    assert user.text.startswith("No coefficients make these formulas a good code")


def controls(blocks):
    """Those that can be seen without opening a menu or a fold."""
    for block in blocks:
        if isinstance(block, panel.Group):
            yield from controls(block.blocks)
        elif isinstance(block, panel.Table):
            yield from controls([cell for cells in block.rows for cell in cells])
        elif isinstance(block, panel.Options) and block.look != "list":
            yield from block.options
        elif isinstance(block, panel.Control | panel.Details):
            yield block


@pytest.mark.parametrize("key", EXAMPLES)
def test_no_tab_has_more_than_15_controls(key):
    for tab in ("failure", "receivers", "coefficients", "paste", "classes"):
        screen = User(DebugPage, key, debug=tab).screen
        assert len(list(controls([*screen.panel, *screen.bar]))) <= 15, tab


def test_a_long_counterexample_shows_the_symbols_that_are_not_zero():
    rows = [[int(j in (i, 12)) for j in range(14)] for i in range(12)]  # weight 2, bound 3
    user = User(DebugPage, placed(Project.of_code(necc.Code.from_generator(rows, 2))))
    assert user.table("What the receiver observes")["the message alone"] == ["1", "1"]
    assert "Send a message with only X" in user.text and "0 on its other channels" in user.text
