"""A published explorer on a plain static server, against `necc explore` in the same run."""

from collections.abc import Iterator
from operator import truediv
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter, sleep
from typing import Any

import psutil
from playwright.sync_api import sync_playwright

from benchmarks.interaction import INPUTS, timed_visitor, times
from benchmarks.table import Row, within
from necc.explorer.server_options import Opening
from necc.views import gallery
from necc.views.talks.shipped import shipped_talk
from tests.browser.driver import Server, Visitor, launch_browser
from tests.publishing.sites import LIVE, publish, serving

_PICTURE = "window.necc?.canvas.boxes.length"
_KEPT_FOR_OFFLINE = "html[data-offline=ready]"
_EXAMPLES = {"the butterfly": "butterfly", "combination(6, 4)": "combination-6-4"}
_STARTS, _ROUNDS = 5, 20


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name, serving(name) as static, sync_playwright() as playwright:
        publish(folder := Path(name, "site"), butterfly=Opening(gallery.example("butterfly")))
        browser, address = launch_browser(playwright), f"{static.address}/site/"
        yield from _start_rows(browser, address)
        yield from _download_rows(browser, static, folder)
        yield from _click_rows(browser, address)
        yield _memory_row(launch_browser(playwright), address)


def _start_rows(browser: Any, address: str) -> Iterator[Row]:
    def launch() -> float:
        visitor, start = Visitor(browser, ""), perf_counter()
        with Server() as server:
            visitor.page.goto(f"{server.address}/?example=butterfly", wait_until="commit")
            visitor.page.wait_for_function(_PICTURE)
            seconds = perf_counter() - start
        visitor.context.close()
        return seconds

    def first_visit() -> tuple[float, float]:
        visitor, start = Visitor(browser, ""), perf_counter()
        visitor.page.goto(address, wait_until="commit")
        visitor.page.wait_for_function(_PICTURE)
        picture = perf_counter() - start
        visitor.page.wait_for_function(LIVE, polling=20)
        live = perf_counter() - start
        visitor.context.close()
        return picture, live

    runs = [(launch(), *first_visit()) for _ in range(_STARTS)]
    server, picture, live = map(median, zip(*runs, strict=True))
    yield within(
        "published: the first picture, against launch to first picture", picture, server, 0.3
    )
    yield within("published: until clicks are answered, against the same", live, server, 1.5)


def _download_rows(browser: Any, static: Any, folder: Path) -> Iterator[Row]:
    def sent() -> int:
        """The bytes of the files that the server has sent since this was last asked."""
        paths = [folder.parent / path[1:] for path, status in static.log if status == 200]
        static.log.clear()
        return sum(
            (path / "index.html" if path.is_dir() else path).stat().st_size for path in paths
        )

    def visit() -> Any:
        page = visitor.context.new_page()
        page.goto(f"{static.address}/site/")
        page.wait_for_function(LIVE, polling=20)
        return page

    visitor = Visitor(browser, "")
    static.log.clear()
    page, first = visit(), sent()
    yield _at_most("published: download before that", first, 12)
    page.wait_for_selector(_KEPT_FOR_OFFLINE, state="attached")
    page.close()
    sent()
    visit().wait_for_selector(_KEPT_FOR_OFFLINE, state="attached")
    second = sent()
    static.is_down = True
    visit()
    static.is_down = False
    what = "published: download on a second visit, which also starts with the server down"
    yield Row(what, f"{second} bytes", "", "", "none", second == 0)
    visitor.context.close()


def _click_rows(browser: Any, address: str) -> Iterator[Row]:
    with Server() as server:
        timed_visitor(browser, server.address).open().context.close()
        sleep(8)  # the server loads galois in the background after the first picture
        for title, example in _EXAMPLES.items():
            both = [timed_visitor(browser, "").open(each) for each in (address, server.address)]
            sleep(4)  # for the published page to fetch the rest
            medians = {}
            for page, inputs in INPUTS.items():
                for visitor in both:
                    times(visitor, [("action", "go", page), ("action", "example", example)], 2)
                # The machine's speed drifts, so the two take turns.
                turns = [
                    [times(visitor, [inputs[number % len(inputs)]], 1)[0] for visitor in both]
                    for number in range(_ROUNDS)
                ]
                medians[page] = tuple(map(median, zip(*turns, strict=True)))
            slowest = max(medians, key=lambda page: truediv(*medians[page]))
            what = f"published: a click on {title}, on the page that loses most ({slowest})"
            yield within(what, medians[slowest][0], medians[slowest][1], 1.5)
            for visitor in both:
                visitor.context.close()


def _memory_row(browser: Any, address: str) -> Row:
    """The tab's process, with its workers, without the libraries that it shares with others."""
    visitor = timed_visitor(browser, "").open(f"{address}?talk=lesson")
    times(visitor, [("action", "turn", 1, "small")], 4 * len(shipped_talk("lesson").slides))
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    tabs = [psutil.Process(each["id"]) for each in processes if each["type"] == "renderer"]
    used = max(tab.memory_full_info().uss for tab in tabs)
    return _at_most("published: the tab's memory after the whole lesson", used, 500)


def _at_most(what: str, size: int, megabytes: int) -> Row:
    return Row(what, f"{size / 1e6:.1f} MB", "", "", f"≤ {megabytes} MB", size <= megabytes * 1e6)
