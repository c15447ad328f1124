"""Drawing and typing on the Network page."""

import pytest

EDGES = "Edge list: one channel per line"


def below(point, across, down):
    return point[0] + across, point[1] + down


def listed(visitor):
    return visitor.page.get_by_label(EDGES).input_value().split("\n")


def test_drawing_a_network_with_the_mouse(visitor):
    visitor.open().press("New")
    source = visitor.where("node", "s")
    visitor.drag(source, below(source, -150, 150))
    visitor.page.mouse.click(*below(source, 60, 300))
    a, b = visitor.settle().where("node", "a"), visitor.where("node", "b")
    visitor.drag(a, b).drag(source, b).drag(source, b)
    assert visitor.channels == {
        "e1": ("s", "a"),
        "e2": ("a", "b"),
        "e3": ("s", "b"),
        "e4": ("s", "b"),
    }
    assert listed(visitor)[:4] == ["s -> a", "a -> b", "s -> b", "s -> b"]

    assert "would close the cycle a → b → a" in visitor.drag(b, a).text("notice")
    assert visitor.coloured("error") == {"e2"}

    visitor.key("Escape").press("Erase").click("channel", "e4")
    assert set(visitor.channels) == {"e1", "e2", "e3"}
    assert "e4" in visitor.key("Control+z").channels
    assert "e4" not in visitor.press("Redo").channels


def test_dragging_renaming_deleting_and_tidying(visitor):
    visitor.open()
    start, other = visitor.where("node", "c"), visitor.where("node", "a")
    visitor.drag(start, below(start, 70, 20))
    assert visitor.where("node", "c") == pytest.approx(below(start, 70, 20), abs=15)
    assert visitor.where("node", "a") == other
    assert visitor.press("Undo").where("node", "c") == pytest.approx(start, abs=1)

    visitor.click("node", "c").type("Name", "hub")
    assert visitor.channels["e7"] == ("hub", "d")
    visitor.click("node", "d").key("Delete").press("Tidy")
    assert set(visitor.nodes) == {"s", "a", "b", "hub", "t1", "t2"}
    assert all(
        visitor.where("node", t)[1] < visitor.where("node", h)[1]
        for t, h in visitor.channels.values()
    )


def test_a_double_click_adds_a_node(visitor):
    visitor.open().page.mouse.dblclick(90, 420)
    assert visitor.settle().where("node", "g") == pytest.approx((90, 420), abs=2)


def test_typed_text_reaches_the_drawing_while_typing_goes_on(visitor):
    box = visitor.open().page.get_by_label(EDGES)
    box.click()
    box.press("Control+End")
    box.press_sequentially("\nt1 z")
    visitor.page.wait_for_function("necc.canvas.nodes.has('z')")
    box.press_sequentially("\nz y")
    visitor.page.wait_for_function("necc.canvas.nodes.has('y')")
    assert listed(visitor.settle())[-2:] == ["t1 z", "z y"]
    assert visitor.channels["e11"] == ("z", "y")


def test_drawing_by_touch(new_visitor):
    visitor = new_visitor(has_touch=True).open().press("New")
    source = visitor.where("node", "s")
    spot = below(source, 100, 200)
    for point in (spot, source, spot):
        visitor.page.touchscreen.tap(*point)
        visitor.settle()
    assert visitor.channels == {"e1": ("s", "a")}


def test_awkward_names_stay_text_on_every_page(visitor):
    names = ["<img src=x>", "![a](b)", "$\\frac$", "=1+1", 'a"b', "constructor", "__proto__"]
    rows = "".join('s,"{}"\n'.format(name.replace('"', '""')) for name in names)
    visitor.open().upload("names.csv", f"source,target\n{rows}".encode()).press("Use this network")
    assert visitor.nodes == ["s", *names]
    drawn = visitor.page.evaluate(
        "[...necc.canvas.nodes.values()].map(n => n.over.name.forms[0][0][0])"
    )
    assert drawn[1:] == names
    visitor.page.mouse.move(*visitor.where("node", names[0]))
    assert visitor.page.locator(".tooltip").inner_text() == "<img src=x>: capacity 1"
    visitor.turn_to("Cuts", "cuts")
    for name in names:
        assert visitor.click("node", name).heading.startswith(f"{name} has capacity")
    tabs = [("Debug", "debug", "Receivers"), ("Transmit", "transmit", "All receivers")]
    for title, route, tab in [*tabs, ("Field size", "fields", "Bounds")]:
        text = visitor.turn_to(title, route).press(tab).part("panel").text_content()
        assert all(name in text for name in names)
        assert visitor.page.locator(".stage img").count() == 0


def test_the_preview_is_corrected_by_clicks_and_by_keyboard(visitor):
    visitor.open().upload("figure.txt", b"x -> p\ny -> p\np -> a\np -> t\np -> t\na -> t")
    visitor.press("Strike out").click("node", "x").click("channel", "e4")
    assert list(visitor.channels.values()) == [("y", "p"), ("p", "a"), ("p", "t"), ("a", "t")]
    visitor.page.get_by_role("combobox", name="Strike out").select_option(label="node y")
    visitor.settle().press("Pick the source").click("node", "p").press("Use this network")
    assert visitor.heading.startswith("The source p reaches t along 2")


def test_a_node_of_a_stretched_drawing_stays_where_it_is_put(visitor):
    dot = b'digraph { s [pos="0,90"]; a [pos="-90,0"]; b [pos="90,0"]; s -> a; s -> b }'
    visitor.open().upload("small.dot", dot).press("Use this network")
    (x, y), other = visitor.where("node", "a"), visitor.where("node", "b")
    visitor.drag((x, y), (x + 60, y + 50))
    assert visitor.where("node", "a") == pytest.approx((x + 60, y + 50), abs=12)
    visitor.press("Draw").page.mouse.click(x, y - 90)
    assert visitor.settle().where("node", visitor.nodes[-1]) == pytest.approx((x, y - 90), abs=3)
    assert visitor.where("node", "b") == pytest.approx(other, abs=1)
