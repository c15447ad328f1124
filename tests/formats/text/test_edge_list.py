"""The edge list beside the drawing."""

import pytest

from necc.errors import CycleError, InputError
from necc.formats.text.edge_list import edge_list_text, network_from_edited_text
from necc.network.graph import Network
from tests.formats.samples import awkward_network

BEFORE = Network.from_edges([("s", "a"), ("s", "a"), ("a", "t")])


def test_the_text_is_plain():
    assert edge_list_text(BEFORE) == "s -> a\ns -> a\na -> t\n"


def test_unedited_text_changes_nothing():
    for network in map(awkward_network, range(300)):
        assert network_from_edited_text(edge_list_text(network), network) == network


def test_channels_keep_their_ids_and_new_ones_take_free_numbers():
    network = network_from_edited_text("a -> t\ns -> t\ns -> a", BEFORE)
    assert network.channels == (("e3", "a", "t"), ("e4", "s", "t"), ("e1", "s", "a"))


@pytest.mark.parametrize(
    ("text", "source"),
    [("x t\ny t\nsource: y", "y"), ("source t\ns t", "s"), ("r s\ns t", "r"), ("x", "x")],
)
def test_the_source_stays_while_it_can(text, source):
    assert network_from_edited_text(text, BEFORE).source == source


def test_a_cycle_is_refused_with_the_line_that_closes_it():
    with pytest.raises(CycleError, match="Line 4") as refusal:
        network_from_edited_text("s a\na t\n\nt a\ns t", BEFORE)
    assert refusal.value.cycle == ("a", "t")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing", "empty"),
        ("one two three\ns -> a\na -> t", "Line 1"),
        ("s -- a", "Line 1: a channel has one direction"),
        ("x t\ny t", "source: x"),
        ("source: q\ns t", "Line 1: the source “q”"),
        ("source: t\ns t", "Line 2: no channel may lead into the source"),
    ],
)
def test_mistakes(text, message):
    with pytest.raises(InputError, match=message):
        network_from_edited_text(text, BEFORE)
