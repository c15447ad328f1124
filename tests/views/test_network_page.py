from necc.scenes import panel
from necc.scenes.text import plain
from necc.views.gallery import example
from necc.views.network.page import NetworkPage
from necc.views.network.preview import preview_screen
from tests.views.using import User, check_screen


def test_every_node_shows_its_capacity():
    scene = User(NetworkPage).screen.scene
    badges = {node: plain(scene.node(node).badge) for node in ("a", "c", "d", "t1")}
    assert badges == {"a": "C=1", "c": "C=2", "d": "C=1", "t1": "C=2"}


def test_a_channel_that_closes_a_cycle_is_refused_and_the_cycle_shown():
    user = User(NetworkPage).do("add_channel", "d", "a")
    assert "a → c → d → a" in user.notice
    assert user.channels(role="error") == {"e4", "e7"}
    assert user.state.project == example("butterfly")


def test_bad_typed_text_stays_in_the_box_and_leaves_the_network():
    user = User(NetworkPage).do("type", "s a\na b\nb a")
    assert "cycle" in user.notice
    assert user.state.project == example("butterfly")
    assert "s a\na b\nb a" in [entry.value for entry in user.blocks(panel.Entry)]


def test_editing_the_network_keeps_the_coefficients_that_still_apply():
    user = User(NetworkPage, "routing").do("erase", None, "e6").do("rename", "c", "hub")
    code = user.do("add_channel", "s", "hub").state.project.code
    assert code.message == {"e1": [1, 0], "e2": [0, 1], "e10": [0, 0]}
    assert code.local["e7"] == {"e4": 1, "e5": 0, "e10": 0}


def test_a_node_with_incoming_channels_becomes_the_source_by_orienting():
    user = User(NetworkPage).do("source", "c")
    assert user.state.project.network.source == "s"
    network = user.do("reorient", "c").do("upload_accept").state.project.network
    assert (network.source, network.incoming("c"), len(network.channels)) == ("c", (), 9)
    assert user.do("undo").state.project == example("butterfly")


def test_a_wholly_new_edge_list_counts_its_channels_from_one():
    project = User(NetworkPage, "routing").do("type", "s x\nx y").state.project
    assert (list(project.network.channel_index), project.code) == (["e1", "e2"], None)


def test_retyping_a_line_or_a_name_keeps_the_coefficients():
    text = "s a\ns b\na t1\na c\nb c\nb t2\nc d\nd t1\nd t2"
    user, code = User(NetworkPage, "routing"), example("routing").code
    assert user.do("type", text.replace("c d", "")).do("type", text).state.project.code == code
    assert user.do("type", text.replace("c", "hub")).state.project.code.local == code.local


def test_a_node_cannot_be_renamed_to_nothing():
    user = User(NetworkPage).do("rename", "c", "  ")
    assert "needs a name" in user.notice
    assert user.state.project == example("butterfly")


def test_channels_can_be_named_in_the_edge_list():
    network = User(NetworkPage).do("type", "up: s -> x\ndown: x -> y").state.project.network
    assert list(network.channel_index) == ["up", "down"]


def previewed(user):
    """The preview's sentences, with every action on it checked."""
    screen = preview_screen(user.state, user.state.upload)
    check_screen(NetworkPage(user.state), screen.panel, screen.bar)
    blocks = panel.walk(screen.panel)
    return " ".join(plain(block.text) for block in blocks if isinstance(block, panel.Paragraph))


def test_the_preview_switches_a_guess_and_keeps_earlier_answers():
    user = User(NetworkPage).do("paste", "u,v,weight\ns,a,2\na,t,1")
    assert "3 nodes and 2 links" in previewed(user)
    user.do("upload_guess", "first-row", "reversed").do("upload_guess", "weight", "capacity")
    network = user.do("upload_accept").state.project.network
    assert [channel[1:] for channel in network.channels] == [("a", "s"), ("a", "s"), ("t", "a")]


def test_the_preview_offers_another_reading_where_the_first_fails():
    user = User(NetworkPage).do("paste", "s a 0.5\na t 1.5")
    assert "must be a whole number" in previewed(user)
    assert user.do("upload_accept").state.project == example("butterfly")
    user.do("upload_guess", "third-number", "ignored").do("upload_accept")
    assert len(user.state.project.network.channels) == 2


def test_the_preview_orients_towards_chosen_sinks():
    user = User(NetworkPage).do("paste", "s -- a -- b -- c -- s")
    assert "a gets 1 of a possible 2" in previewed(user)
    for sink in "cac":  # choosing c again removes it
        user.do("upload_towards", sink)
    assert "unused" not in previewed(user)
    assert user.do("upload_accept").state.project.network.capacity("a") == 2


def accepted(user):
    network = user.do("upload_accept").state.project.network
    return network.source, " ".join(f"{e.tail}>{e.head}" for e in network.channels)


def test_the_preview_strikes_out_what_is_clicked_and_brings_it_back():
    user = User(NetworkPage).do("paste", "x -> s\ns -> a\ns -> t\ns -> t\na -> t\nt -> y")
    user.do("channel", "e2").do("upload_tool", "strike").do("node", "x").do("node", "y")
    user.do("channel", "e3")  # the second s → t, now that the first link is gone
    shown = preview_screen(user.state, user.state.upload)
    assert shown.scene.network.nodes == ("s", "a", "t") and "Struck out" in previewed(user)
    assert plain(shown.scene.node("t").badge) == "C=2"
    user.do("upload_strike", "y")
    assert accepted(user) == ("s", "s>a s>t a>t t>y")


def test_the_preview_shows_the_file_while_its_source_is_open():
    user = User(NetworkPage).do("paste", "p -> a\nq -> a\na -> t")
    scene = preview_screen(user.state, user.state.upload).scene
    assert [node for node in scene.network.nodes if scene.node(node).role == "current"] == [
        "p",
        "q",
    ]
    assert accepted(user.do("node", "q")) == ("q", "p>a q>a a>t")


def test_striking_out_a_stray_line_or_the_source_spares_the_orienting():
    user = User(NetworkPage).do("paste", "s -> a\na -> a\na -> t\nt -- s")
    assert "will be oriented" in previewed(user)
    user.do("upload_tool", "strike").do("channel", "e3").do("upload_strike", 1)
    assert "oriented" not in previewed(user)
    user.do("upload_source", "s").do("node", "s")
    assert accepted(user) == ("a", "a>t")


def test_the_last_node_cannot_be_struck_out():
    user = User(NetworkPage).do("paste", "s -> t").do("upload_strike", "t").do("upload_strike", "s")
    assert "at least one node" in user.notice and accepted(user) == ("s", "")


def test_what_is_struck_out_stays_so_under_another_reading():
    text = "flowchart LR\nX --> s((s))\ns --> a((a)) & t((t)) & u((u))\na --> t"
    user = User(NetworkPage).do("paste", text).do("upload_strike", "u").do("upload_strike", 1)
    assert accepted(user.do("upload_guess", "annotations", "used")) == ("X", "X>s s>a a>t")


def test_striking_out_part_of_a_project_keeps_the_names_of_its_channels():
    user = User(NetworkPage).do("reorient", "s").do("upload_strike", "t1").do("upload_accept")
    assert list(user.state.project.network.channel_index) == [
        "e1",
        "e2",
        "e4",
        "e5",
        "e6",
        "e7",
        "e9",
    ]
