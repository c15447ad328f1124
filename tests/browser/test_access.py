"""Accessibility: axe's rules, the keyboard, and symbols that explain themselves."""

import pytest
from axe_playwright_python.sync_playwright import Axe

PAGES = {
    "Learn": "learn",
    "Network": "network",
    "Extended": "extended",
    "Cuts and paths": "cuts",
    "Algorithm 1": "algorithm",
    "Spaces": "spaces",
    "Debug": "debug",
    "Transmit": "transmit",
    "Field size": "fields",
    "Practice": "practice",
    "Talk": "talk",
}


def serious_findings(visitor):
    found = Axe().run(visitor.page, context=".stage").response["violations"]
    return [
        (rule["id"], rule["nodes"][0]["html"], rule["nodes"][0]["failureSummary"])
        for rule in found
        if rule["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(new_visitor, scheme):
    visitor = new_visitor(color_scheme=scheme).open()
    assert ("dark" in visitor.page.locator(".stage").get_attribute("class")) == (scheme == "dark")
    for title, route in PAGES.items():
        visitor.turn_to(title, route)
        if route == "algorithm":
            visitor.click("channel", "e7")
        if route == "debug":
            visitor.press("A random code")
        assert serious_findings(visitor) == [], route
        for tab in visitor.part("panel").locator(".tabs button").all()[1:]:
            tab.click()
            assert serious_findings(visitor.settle()) == [], route
    for menu in ("project", "field", "rate", "export", "theory"):
        assert serious_findings(visitor.menu(menu)) == [], menu


def test_a_receiver_and_a_pattern_are_picked_by_keyboard_alone(visitor):
    def tab_to(text):
        for _ in range(80):
            visitor.page.keyboard.press("Tab")
            if visitor.page.evaluate("document.activeElement.textContent").startswith(text):
                return visitor.key("Enter")
        raise AssertionError(f"Tab never reaches {text}")

    visitor.open("spaces")
    for text in ("Receiver", "t2", "An error", "e6"):
        tab_to(text)
    assert visitor.coloured("error") == {"e1", "e4", "e6", "e7", "e9"}
    assert visitor.heading.startswith("At t2, errors on e1 and e6 can pass")


def test_a_symbol_explains_itself_on_hover(visitor):
    visitor.open("spaces").part("panel").get_by_text("Φ", exact=True).first.hover()
    assert "message space" in visitor.page.locator(".tooltip").inner_text()
