"""Pointing both ways, by mouse, keyboard and finger, and the rest of the phone's layout."""

import pytest

from necc.render.html import blocks_html
from necc.scenes.panel import FilePicker, Paragraph, Table
from necc.scenes.text import channel_name, keyboard_only, name, node_name, say
from tests.browser.driver import Visitor

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


@pytest.fixture(scope="module")
def reader(browser, server):
    visitor = Visitor(browser, server.address).open("cuts?example=butterfly")
    yield visitor
    visitor.context.close()
    assert visitor.errors == []


def show(visitor, *blocks):
    """Put blocks of the test's own beside the picture, so that no page's wording matters."""
    visitor.page.mouse.move(0, 0)
    visitor.part("panel").evaluate("(panel, html) => (panel.innerHTML = html)", blocks_html(blocks))
    return visitor.part("panel")


def lit(visitor):
    return set(visitor.page.evaluate("[...necc.canvas.lit]"))


def test_names_and_symbols_light_the_picture_without_the_server(reader):
    panel = show(reader, Paragraph(say("{} sees {} and $Z_4$", name("t2"), name("e7"))))
    sent = reader.page.evaluate("necc.queue.sent")
    for letter, target in [("t", "vt2"), ("e", "ce7"), ("Z", "ce4")]:
        panel.get_by_text(letter, exact=True).hover()
        assert lit(reader) == {target}
    for sort, word, shown in [
        ("channel", "e7", "e7"),
        ("channel", "e4", "Z4"),
        ("node", "t2", "t2"),
    ]:
        reader.page.mouse.move(*reader.where(sort, word))
        assert panel.locator(".lit").all_inner_texts() == [shown]
    assert reader.page.evaluate("necc.queue.sent") == sent


def test_a_cell_lights_its_row_and_column_and_a_channel_lights_its_line(reader):
    rows = [[name("e1"), "5", "6"], [name("e2"), "7", "8"], ["both", "3", "4"]]
    table = Table("M", ["", name("e3"), name("e8")], rows, True, row_lights={2: ["e4", "e5"]})
    panel = show(reader, table)
    panel.get_by_role("cell", name="7").hover()
    assert lit(reader) == {"ce2", "ce3"}
    panel.get_by_text("both").hover()
    assert lit(reader) == {"ce4", "ce5"}
    for channel, cells in [("e8", "e8 6 8 4"), ("e1", "e1 5 6"), ("e5", "both 3 4")]:
        reader.page.mouse.move(*reader.where("channel", channel))
        assert " ".join(panel.locator(".lit").all_inner_texts()).split() == cells.split()


def test_the_keyboard_points_at_sentences_and_rows(reader):
    rows = [[name("e1"), "5"], [name("t1"), "7"]]
    show(reader, Paragraph(f"{name('e6')} and {name('e9')}"), Table("T", [], rows)).focus()
    seen = [lit(reader.key(key)) for key in ("Tab", "Tab", "ArrowDown", "ArrowDown", "ArrowUp")]
    assert seen == [{"ce6", "ce9"}, set(), {"ce1"}, {"vt1"}, {"ce1"}]


def test_a_name_that_a_node_and_a_channel_share_lights_nothing_wrong(visitor):
    visitor.open().upload("n.txt", b"s e1\ne1 t").press("Use this network")
    texts = [name("e1"), node_name("e1"), channel_name("e1")]
    seen = []
    for paragraph in show(visitor, *map(Paragraph, texts)).locator("p > span").all():
        paragraph.hover()
        seen.append(lit(visitor))
    assert seen == [set(), {"ve1"}, {"ce1"}]


def test_several_files_arrive_in_one_action(reader):
    panel = show(reader, FilePicker("Hand-ins", ("mark",), several=True))
    reader.page.evaluate("() => { necc.queue.push = (action) => (window.pushed = action); }")
    files = [{"name": n, "mimeType": "text/plain", "buffer": n.encode()} for n in ("a", "bc")]
    panel.locator("input").set_input_files(files)
    pushed = reader.page.wait_for_function("window.pushed").json_value()
    reader.page.evaluate("delete necc.queue.push")
    assert pushed == ["mark", ["a", "bc"], ["YQ==", "YmM="]]


def test_a_phone_unfolds_its_toolbar_closes_its_menu_and_explains_on_tap(new_visitor):
    visitor = new_visitor(**PHONE).open()
    assert "Export" not in visitor.text("toolbar")
    visitor.part("toolbar").get_by_text("More").tap()
    assert "Export" in visitor.text("toolbar")

    visitor.turn_to("Spaces", "spaces")
    assert not visitor.page.get_by_role("link", name="Extended").is_visible()

    panel = show(visitor, Paragraph(say("$Φ$ and {}", name("e7")) + keyboard_only(" Shift")))
    assert "Shift" not in visitor.text()
    panel.get_by_text("Φ").tap()
    assert "message space" in visitor.page.locator(".tooltip:visible").inner_text()
    panel.get_by_text("e", exact=True).tap()
    assert lit(visitor) == {"ce7"}
