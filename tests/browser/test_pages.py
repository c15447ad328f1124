"""Every page, in a real browser."""

import pytest

from tests.browser.driver import Server

HEADINGS = {
    "algorithm": "The idea",
    "network": "reaches t1 along 2 separate paths",
    "extended": "e7 carries 2X",
    "cuts": "t1 has capacity",
    "spaces": "cannot pass for a message",
    "debug": "This code is as good as the network allows",
    "transmit": "t1 notices the damage",
    "fields": "GF(3) is enough",
    "practice": "",
}


def words(text):
    return " ".join(text.split())


@pytest.mark.parametrize("route", HEADINGS)
def test_a_route_opens_directly_on_a_fresh_server(new_visitor, route):
    with Server() as server:
        visitor = new_visitor(server.address).open(f"{route}?example=butterfly")
        assert visitor.page.locator(".stage").get_attribute("data-page") == route
        assert HEADINGS[route] in words(visitor.heading)
        assert len(visitor.channels) >= 3
        assert "Traceback" not in server.log


def test_clicking_channels_forms_a_pattern(visitor):
    visitor.open("cuts").click("node", "t2").click("channel", "e4").click("channel", "e5")
    assert words(visitor.heading) == "Errors on e4 and e5 count as only 1 error at t2"
    assert visitor.coloured("cut") == {"e9"}


def test_stepping_both_ways_by_keys_buttons_and_slider(visitor):
    visitor.open("algorithm").key("ArrowRight").key("ArrowRight").key("Shift+ArrowRight")
    assert "channel 4 of 9" in visitor.text("bar")
    assert "channel 2 of 9" in visitor.key("ArrowLeft").press("‹ channel").text("bar")
    visitor.page.get_by_label("Step", exact=True).fill("7")
    assert visitor.settle().heading == "Node c mixes e4 and e5, so e7 carries 2X"
    visitor.page.get_by_label("(1, 0): forbidden").click()
    assert "(1, 0) is forbidden" in visitor.settle().text()
    assert visitor.key("End").heading == "Finished over GF(3): t1 can detect 1 error"


def test_no_key_is_lost_in_a_burst(visitor):
    visitor.open("algorithm?example=combination-6-4")
    for _ in range(40):
        visitor.page.keyboard.down("ArrowRight")
    assert "channel 40 of 66" in visitor.settle().text("bar")


def test_play_runs_to_the_end(visitor):
    visitor.open("algorithm?example=triangle").press("Play")
    visitor.page.get_by_text("Finished over").wait_for()
    assert "Play" in visitor.settle().text("bar")


def test_the_canvas_keeps_its_zoom_through_steps_and_pages(visitor):
    visitor.open("algorithm")
    fitted = visitor.where("node", "a")
    visitor.page.get_by_label("Zoom in").click()
    visitor.drag((100, 200), (140, 230))
    visitor.page.evaluate("document.querySelector('.stage canvas').marked = true")
    moved = visitor.where("node", "a")
    visitor.key("ArrowRight").turn_to("Spaces", "spaces").turn_to("Network", "")
    assert fitted != moved == pytest.approx(visitor.where("node", "a"), abs=0.5)
    assert visitor.page.evaluate("document.querySelector('.stage canvas').marked")


def test_breaking_a_code_shows_a_counterexample_and_a_repair_mends_it(visitor):
    visitor.open("debug").click("node", "c").type("k(e₅, e₇)", "2")
    assert visitor.heading.startswith("This code fails")
    assert "never reaches d" in visitor.press("Verdict").click("node", "d").text()
    assert "It goes wrong on e7" in visitor.text()
    assert "Changing 1 coefficient" in visitor.press("Find a repair").text()
    assert visitor.press("Apply the repair").heading == "This code is as good as the network allows"


def test_an_error_travels_downstream(visitor):
    visitor.open("transmit").press("All receivers").press("Clear").click("channel", "e4")
    assert visitor.coloured("error") == {"e4", "e7", "e8", "e9"}
    assert visitor.key("ArrowLeft").coloured("error") == {"e4", "e7"}


def test_the_proof_is_stepped_through_from_the_end_of_a_run(visitor):
    visitor.open("algorithm?example=trident").key("End").press("See why")
    assert "They give X = 4e4 + e11" in visitor.key("ArrowRight").text()
    visitor.key("End").press("This proof in full").arrive_at("cuts")
    assert words(visitor.heading) == "Under any code, three errors can cancel a message at t1"


def test_long_work_shows_progress_and_is_cancelled(visitor):
    visitor.open().menu("project").type("layered (width, depth)", "5, 5")
    visitor.menu("rate").press("2").key("Escape")
    visitor.turn_to("Algorithm 1", "algorithm")
    visitor.page.get_by_role("button", name="Run it anyway").click()
    visitor.page.get_by_text("Choosing paths").wait_for()
    assert visitor.press("Cancel").heading == "Stopped"
    assert len(visitor.channels) == 105


def test_presenting_hides_the_controls_and_pages_step(visitor):
    visitor.open("algorithm")
    size = "parseFloat(getComputedStyle(document.querySelector('.stage h1')).fontSize)"
    before = visitor.page.evaluate(size)
    visitor.press("Present").key("PageDown").key("PageDown").key("PageUp")
    assert visitor.heading == "The source sends X on e1"
    assert visitor.page.evaluate(size) > 1.2 * before
    assert "GF(3)" in visitor.text("toolbar") and "Export" not in visitor.text("toolbar")
    assert "channel 3 of 9" in visitor.key("Space").key("ArrowDown").text("bar")
    assert "channel 3 of 9" in visitor.press("‹ channel").key("Space").text("bar")
    assert "Export" in visitor.key("Escape").text("toolbar")


def test_after_enter_the_menu_is_closed_and_a_clicker_still_steps(visitor):
    visitor.open("transmit").menu("field").type("Another prime power", "17")
    assert visitor.page.locator(".menu[open]").count() == 0
    assert "hop 3 of 4" in visitor.key("PageUp").text("bar")
    visitor.menu("faults").type("Message X", "5")
    assert "hop 2 of 4" in visitor.key("PageUp").text("bar")


def test_the_first_picture_after_nodes_have_moved_is_the_final_one(visitor):
    pixels = "document.querySelector('.stage canvas').toDataURL()"
    visitor.open("cuts?example=combination-6-4").click("node", "t15")
    for _ in range(2):
        first = visitor.press("Focus").settle().page.evaluate(pixels)
        visitor.page.evaluate("necc.canvas.network.redraw()")
        is_final = first == visitor.page.evaluate(pixels)
        assert is_final
