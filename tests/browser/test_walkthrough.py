import pytest
from axe_playwright_python.sync_playwright import Axe

from necc.exports.registry import export_file
from necc.views.gallery import example
from tests.browser.driver import Visitor
from tests.exports.samples import AWKWARD, awkward


@pytest.fixture
def play(browser, tmp_path):
    """Opens a project's walk-through from a file, with the network off."""
    visitors = []

    def start(project, fragment="", dark=False, **options):
        path = tmp_path / f"steps{len(visitors)}.html"
        path.write_bytes(export_file(project, ".html", dark=dark))
        visitors.append(Visitor(browser, path.as_uri(), offline=True, **options))
        visitors[-1].page.goto(path.as_uri() + fragment)
        return visitors[-1].page

    yield start
    for visitor in visitors:
        visitor.context.close()
        assert visitor.errors == []
        assert {url.partition("#")[0] for url in visitor.requests} == {visitor.address}


def caption(page):
    return page.inner_text("#caption")


def test_keys_buttons_and_the_slider_step(play):
    page = play(example("butterfly"))
    assert caption(page) == "start"
    for key, number in [("ArrowRight", 1), ("PageDown", 2), ("Space", 3), ("ArrowLeft", 2)]:
        page.keyboard.press(key)
        assert caption(page) == f"channel {number} of 9"
    page.click("#next")
    page.click("#next")
    page.click("#back")
    page.keyboard.press("Space")
    assert caption(page) == "channel 4 of 9"
    page.locator("#slider").focus()
    page.locator("#slider").fill("8")
    page.keyboard.press("PageUp")
    assert page.url.endswith("#7")
    page.reload()
    assert page.inner_text("h1") == "Node c mixes e4 and e5, so e7 carries 2X"
    assert "Following t" in page.inner_text("#panel")
    assert "would cancel the message" in page.inner_text("#panel")
    assert page.get_by_title("(1, 1): chosen").is_visible()
    page.keyboard.press("End")
    page.keyboard.press("ArrowRight")
    assert page.inner_text("h1") == "Finished over GF(3): t1 can detect 1 error"
    page.evaluate("location.hash = 'nonsense'")
    page.get_by_text("start", exact=True).wait_for()


@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)], ids=str)
def test_every_step_fits_and_the_picture_stays_put(play, size):
    page = play(example("combination-6-4"), viewport={"width": size[0], "height": size[1]})
    seen = page.evaluate(
        """() => Array.from({ length: 68 }, () => {
          const { x, y, width } = document.querySelector("#network circle").getBoundingClientRect();
          const boxes = [document.documentElement, document.querySelector("#panel")];
          const fits = boxes.every((box) => box.scrollHeight <= box.clientHeight);
          document.querySelector("#next").click();
          return [Math.round(x), Math.round(y), Math.round(width), fits];
        })"""
    )
    assert caption(page) == "result"
    assert seen == [[*seen[0][:3], True]] * 68
    assert page.locator("#network").bounding_box()["width"] > 0.45 * size[0]


def test_names_stay_text(play):
    page = play(awkward(), "#1")
    assert set(AWKWARD) <= set(page.locator("#network text").all_text_contents())
    assert page.inner_text("h1").endswith(" on =1+1")
    assert "<img src=x> picks coefficients" in page.inner_text("#panel")
    assert page.title().startswith("<b>100% $ & 東京</b>")
    assert page.locator("img").count() == page.locator("b", has_text="100%").count() == 0


def test_the_theme_follows_the_reader_the_export_and_the_switch(play):
    def paper(page):
        return page.evaluate("getComputedStyle(document.querySelector('#network circle')).fill")

    light, dark = "rgb(255, 255, 255)", "rgb(18, 22, 31)"
    assert paper(play(example("triangle"), color_scheme="dark")) == dark
    page = play(example("triangle"), dark=True, color_scheme="light")
    assert paper(page) == dark
    page.keyboard.press("d")
    assert paper(page) == light


@pytest.mark.parametrize(("scheme", "step"), [("light", 7), ("dark", 7), ("light", 10)])
def test_axe_finds_nothing(play, scheme, step):
    results = Axe().run(play(example("butterfly"), f"#{step}", color_scheme=scheme))
    assert results.violations_count == 0, results.generate_report()
