"""Redraws the manual's pictures from the running explorer: `make screenshots`."""

from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driver import Server, Visitor, launch_browser

IMAGES = Path(__file__).with_name("images")


def over_five(visitor: Visitor) -> Visitor:
    return visitor.menu("field").press("5").key("Escape")


SHOTS: dict[str, tuple[str, Callable[[Visitor], object]]] = {
    "learn": ("learn", Visitor.settle),
    "network": ("network?example=mesh", Visitor.settle),
    "extended": ("extended?example=butterfly", Visitor.settle),
    "cuts": (
        "cuts?example=combination-6-4",
        lambda v: v.click("node", "t8").press("Lemma 4").press("Focus"),
    ),
    "algorithm": ("algorithm?example=butterfly", lambda v: v.click("channel", "e7")),
    "spaces": ("spaces?example=butterfly", over_five),
    "debug": ("debug?example=all-ones", Visitor.settle),
    "transmit": ("transmit?example=trident", Visitor.settle),
    "picture": ("transmit?example=trident", lambda v: v.press("Send a picture")),
    "fields": ("fields?example=butterfly", Visitor.settle),
    "practice": ("practice?example=mesh", lambda v: v.click("channel", "e1").press("Check")),
}


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with Server() as server, sync_playwright() as playwright:
        browser = launch_browser(playwright)
        for name, (route, prepare) in SHOTS.items():
            visitor = Visitor(browser, server.address).open(route)
            prepare(visitor)
            visitor.page.mouse.move(1365, 767)
            visitor.page.evaluate("document.activeElement.blur()")
            visitor.settle().page.screenshot(path=IMAGES / f"{name}.png")
            visitor.context.close()


if __name__ == "__main__":
    main()
