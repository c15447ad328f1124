"""What lies on and around the picture: notices, tooltips, scrolling and the text in Present."""

from playwright.sync_api import expect

from tests.browser.engines import start

PHONE = {"viewport": {"width": 390, "height": 700}, "has_touch": True}


def overlap(one, other):
    return all(
        one[start] < other[start] + other[size] and other[start] < one[start] + one[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


def test_a_notice_neither_covers_nor_moves_the_picture(visitor):
    picture = visitor.open("transmit?example=trident").page.locator(".stage .frame")
    before = picture.bounding_box()
    assert "link" in visitor.press("Share").text("notice")
    assert picture.bounding_box() == before
    assert not overlap(visitor.part("notice").bounding_box(), before)


def test_on_a_phone_a_notice_spares_the_source_and_a_new_page_starts_at_the_top(new_visitor):
    visitor = new_visitor(**PHONE).open("transmit?example=trident")
    visitor.page.evaluate("necc.queue.push(['add_slide'])")
    notice = visitor.settle().part("notice").bounding_box()
    assert not overlap(notice, visitor.page.locator(".stage .canvas").bounding_box())
    stage = visitor.page.locator(".stage")
    assert stage.evaluate("stage => (stage.scrollTop = 200, stage.scrollTop)") > 100
    visitor.turn_to("Cuts", "cuts")
    assert stage.evaluate("stage => stage.scrollTop") == 0


def test_a_tooltip_does_not_outlast_its_slide(visitor):
    visitor.open("transmit?example=trident").press("Add to talk").press("Add to talk")
    visitor.press("Present my talk").page.mouse.move(*visitor.where("channel", "e10"))
    tooltip = visitor.page.locator(".stage .tooltip")
    expect(tooltip).to_be_visible()
    visitor.key("PageDown")
    assert "2 of 2" in visitor.text("caption") and tooltip.is_hidden()


def test_on_a_slide_what_was_typed_is_sent_before_a_click(visitor):
    visitor.open("practice?example=trident").menu("exercise").press("Decoding").press("Add to talk")
    box = visitor.press("Present my talk").part("panel").locator("input:visible").first
    box.fill("1")
    sent = visitor.page.evaluate("necc.queue.sent")
    assert visitor.press("Check").page.evaluate("necc.queue.sent") == sent + 2
    assert box.get_attribute("value") == "1"


def test_the_toolbar_says_when_the_picture_is_over_another_field(visitor):
    toolbar = visitor.open("fields?example=butterfly").text("toolbar")
    assert "GF(3)" in toolbar and "This picture is over GF(2)" in toolbar
    assert visitor.press("Present page").text("toolbar").startswith("GF(2)")


def test_in_webkit_presented_text_is_large_enough_for_a_room(server):
    with start("webkit") as engine:
        engine.open(f"{server.address}/transmit?example=trident").settle()
        engine.evaluate("necc.queue.push(['present'])")
        size = "getComputedStyle(document.querySelector('[data-part=panel]')).fontSize"
        assert float(engine.settle().evaluate(size).removesuffix("px")) >= 18


def test_the_first_page_opens_under_its_name_too(visitor):
    visitor.open("learn").arrive_at("learn")
    assert visitor.page.url.rstrip("?") == f"{visitor.address}/"
    assert visitor.page.get_by_text("Page not found").count() == 0
