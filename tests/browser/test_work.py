"""Opening, keeping and sharing work."""

import json

import pytest

from tests.browser.driver import Server

RING = b"""<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">
<node id="p"/><node id="q"/><node id="r"/><node id="u"/><edge source="p" target="q"/>
<edge source="q" target="r"/><edge source="r" target="u"/><edge source="u" target="p"/>
<edge source="p" target="r"/></graph></graphml>"""


def work_on_the_mesh(visitor):
    """Leave a network, a position and a code that no example has."""
    visitor.open("debug?example=mesh").press("A random code")
    x, y = visitor.where("node", "i3")
    return kept(visitor.drag((x, y), (x + 10, y + 60)))


def kept(visitor):
    return json.loads(visitor.menu("export").download("Project file"))


def test_an_upload_is_previewed_oriented_and_coded(visitor):
    visitor.open().upload("ring.graphml", RING)
    assert "4 nodes and 5 links" in visitor.text()
    assert "undirected" in visitor.text()
    assert len(visitor.press("Keep my work").nodes) == 7

    visitor.upload("ring.graphml", RING).click("node", "q").press("Orient and use")
    assert sum(tail == "q" for tail, _ in visitor.channels.values()) == 2
    visitor.menu("rate").press("2").key("Escape").turn_to("Algorithm 1", "algorithm")
    assert visitor.key("End").heading.startswith("Finished over GF(2)")


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("cut.graphml", RING[:150], "line 2"),
        ("paper.pdf", b"%PDF-1.7\n", "PDF"),
        ("huge.txt", b"a b\n" * 1_500_000, "5 MB"),
    ],
    ids=["damaged", "foreign", "huge"],
)
def test_a_failed_upload_leaves_the_work_alone(visitor, name, data, cause):
    before = kept(visitor.open("?example=mesh"))
    assert cause in visitor.upload(name, data).text("notice")
    assert kept(visitor) == before


def test_work_survives_a_reload_a_new_tab_and_a_broken_link(visitor):
    before = work_on_the_mesh(visitor)
    assert "code" in before
    visitor.page.reload()
    assert kept(visitor.settle()) == before
    visitor.page = visitor.context.new_page()
    assert kept(visitor.open("spaces")) == before
    assert "link" in visitor.open("cuts?p=1.broken").text("notice")
    assert kept(visitor) == before


def test_work_survives_a_restart_of_the_server(new_visitor):
    with Server() as server:
        visitor = new_visitor(server.address)
        before = work_on_the_mesh(visitor)
        session = visitor.page.evaluate("necc.queue.session")
        server.stop()
        server.start()
        visitor.page.wait_for_function(
            "old => ![old, null].includes(necc.queue.session)", arg=session
        )
        assert kept(visitor.settle()) == before


def test_an_example_can_be_undone_even_after_a_reload(visitor):
    before = work_on_the_mesh(visitor)
    assert len(visitor.open("?example=triangle").nodes) == 3
    visitor.page.reload()
    assert kept(visitor.settle().press("Undo")) == before


def test_two_people_never_see_each_others_work(new_visitor):
    first, second = new_visitor().open("?example=triangle"), new_visitor().open()
    first.click("node", "i").type("Name", "mine")
    second.click("node", "c").type("Name", "yours")
    second.page.reload()
    assert set(first.settle().nodes) == {"s", "mine", "t"}
    assert {"yours", "mine"} & set(second.settle().nodes) == {"yours"}
    assert {"yours", "mine"} & set(new_visitor().open().nodes) == set()


def test_a_link_opens_the_same_step_in_another_browser_on_another_server(new_visitor):
    sender = new_visitor().open("algorithm?example=mesh").menu("field").press("16").key("Escape")
    sender.click("channel", "e13").click("node", "t2").press("Share")
    link = sender.page.get_by_label("Link", exact=True).input_value()
    with Server() as server:
        reader = new_visitor(server.address).open(link.replace(sender.address, server.address))
        assert reader.heading.startswith("Node i4 forwards e4, so e13 carries")
        assert reader.text() == sender.text()


@pytest.mark.parametrize(("label", "name"), [("SVG", "f.svg"), ("TikZ", "f.tex")])
def test_an_exported_figure_resumes_the_work(new_visitor, label, name):
    author = new_visitor()
    before = work_on_the_mesh(author)
    reader = new_visitor().open().upload(name, author.menu("export").download(label))
    assert kept(reader.press("Use this network")) == before


def test_a_table_exports_as_it_is_shown(visitor):
    visitor.open("spaces?example=all-ones").menu("field").press("3").key("Escape")
    lines = visitor.press("Decoding matrix").menu("export").download("CSV").decode("utf-8-sig")
    assert lines.splitlines()[1].split(",")[1:] == ["1", "2"]


def test_looking_round_in_an_old_tab_does_not_overwrite_newer_work(visitor):
    old = visitor.open().page
    visitor.page = visitor.context.new_page()
    before = work_on_the_mesh(visitor)
    visitor.page = old
    visitor.click("node", "c")
    visitor.page = visitor.context.new_page()
    assert kept(visitor.open()) == before
