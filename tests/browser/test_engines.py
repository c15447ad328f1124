"""A short pass over every page in Firefox and WebKit. Chromium gets the long one."""

import pytest

from necc.views.pages import PAGES
from tests.browser.engines import PROGRAMS, start

WIDER_THAN_THE_WINDOW = "document.querySelector('.stage').scrollWidth > innerWidth + 1"


@pytest.mark.parametrize("name", PROGRAMS)
def test_every_page_shows_and_a_click_is_answered(name, server):
    with start(name) as engine:
        engine.open(f"{server.address}/network?example=trident").settle()
        for page in PAGES:
            engine.evaluate(f"necc.queue.push(['go', '{page}'])")
            engine.wait_for(f"document.querySelector('.stage[data-page={page}]')").settle()
            assert len(engine.text()) > 20, page
            assert not engine.evaluate(WIDER_THAN_THE_WINDOW), page
            assert engine.errors == [], page

        engine.open(f"{server.address}/transmit?example=trident").settle()
        assert engine.evaluate("necc.canvas.edges.size") == 12
        assert "Two errors" not in engine.text()
        assert "Two errors" in engine.click("channel", "e2").text()
        assert engine.errors == []

        engine.open(f"{server.address}/?talk=introduction").settle()
        assert engine.resize(1000, 700).settle().key("ArrowRight").errors == []
