"""At most 30 controls are in view on any page and tab, with the navigation and the toolbar."""

import pytest

from necc.views.pages import PAGES

MOST = 30
# What is scrolled out of its panel counts too. What is in a closed menu or fold does not.
CONTROLS = """() => [...document.querySelectorAll(
        "button, a[href], summary, input, select, textarea, [role=button], [role=tab]")]
    .filter(control => control.checkVisibility({ visibilityProperty: true }))
    .filter(control => control.getBoundingClientRect().width > 1) // not only for screen readers
    .map(control => control.ariaLabel || control.innerText || control.type)"""


@pytest.mark.parametrize("example", ["trident", "combination-6-4"])
def test_no_page_has_more_than_thirty_controls_in_view(visitor, example):
    visitor.open(f"?example={example}")
    crowded = {}
    for page, (title, _) in PAGES.items():
        tabs = visitor.turn_to(title, page).part("panel").locator(".tabs button")
        for number in range(max(1, tabs.count())):
            if number:
                tabs.nth(number).click()
            controls = visitor.settle().page.evaluate(CONTROLS)
            if page != "learn" and "e2" in visitor.channels:
                after_a_click = visitor.click("channel", "e2").page.evaluate(CONTROLS)
                controls = max(controls, after_a_click, key=len)
            assert len(controls) >= 6, "the navigation alone has six"
            if len(controls) > MOST:
                crowded[page, number] = len(controls), controls
    assert not crowded, "\n".join(map(str, crowded.items()))
