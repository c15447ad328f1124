"""One user in Chromium, against the floor under the same settings and browser."""

import sys
from collections.abc import Iterator
from operator import truediv
from pathlib import Path
from statistics import median
from time import perf_counter, sleep
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks.table import Row, duration, within
from necc.views.talks.shipped import shipped_talk
from tests.browser.driver import NECC, Server, Visitor, launch_browser

TIMING = Path(__file__).with_name("timing.js")
FLOOR = [sys.executable, "-m", "streamlit", "run", Path(__file__).with_name("floor.py")]
FLOOR += ["--server.headless=true", "--server.port"]

Input = tuple[Any, ...]

_CHANNELS = [("channel", f"e{number}") for number in (1, 2, 3, 4, 5, 6)]
INPUTS: dict[str, list[Input]] = {
    "network": [("node", "t1"), *_CHANNELS[:3], ("node", "t2")],
    "extended": [*_CHANNELS],
    "cuts": [("node", "t2"), *_CHANNELS, ("node", "t1")],
    "algorithm": [("key", "ArrowRight")] * 8 + [("key", "ArrowLeft")] * 8,
    "spaces": [("node", "t2"), *_CHANNELS[:4], ("node", "t1")],
    "debug": [("node", "s"), ("node", "t1"), ("key", "ArrowRight"), ("channel", "e1")],
    "transmit": [*_CHANNELS[:3]],
    "fields": [("node", "t1"), ("node", "t2"), ("action", "set", "fields", "bounds")],
    "practice": [*_CHANNELS],
}
"""For each route, what a user does there, over and over."""

_EXAMPLES = {"butterfly": "butterfly", "combination(6, 4)": "combination-6-4"}
_NEW_FIELDS = (7, 8, 9, 101, 256, 343, 1024, 65537, 59049, 65536, 2**31 - 1)
_ROUNDS = 24


def timed_visitor(browser: Any, address: str) -> Visitor:
    visitor = Visitor(browser, address)
    visitor.context.add_init_script(path=TIMING)
    return visitor


def times(visitor: Visitor, inputs: list[Input], rounds: int = _ROUNDS) -> list[float]:
    found = []
    for number in range(rounds):
        sleep(0.1)
        found.append(
            visitor.page.evaluate("input => bench.necc(input)", inputs[number % len(inputs)])
        )
    return found


def click_rows() -> Iterator[Row]:
    with Server(FLOOR) as bare, Server() as server, sync_playwright() as playwright:
        browser = launch_browser(playwright)
        button, visitor = (timed_visitor(browser, s.address) for s in (bare, server))
        button.page.goto(bare.address)
        button.page.get_by_text("Pressed 0").wait_for()
        visitor.open()
        sleep(8)  # the server loads galois in the background after the first picture

        def beside_floor(
            inputs: list[Input], rounds: int = _ROUNDS, pause: float = 0
        ) -> tuple[list[float], float]:
            """The machine's speed drifts, so the floor is pressed before every single input."""
            ours, floors = [], []
            for number in range(rounds):
                sleep(0.1 + pause)
                floors.append(button.page.evaluate("bench.floor()"))
                ours += times(visitor, [inputs[number % len(inputs)]], 1)
            return ours, median(floors)

        for title, key in _EXAMPLES.items():
            medians = {}
            for route, inputs in INPUTS.items():
                visitor = _afresh(visitor, f"{route}?example={key}")
                clicks, floor = beside_floor(inputs)
                medians[route] = median(clicks), floor
            slowest = max(medians, key=lambda route: truediv(*medians[route]))
            what = f"click or step on {title}, slowest page (/{slowest})"
            yield within(what, *medians[slowest], 2)
            yield within(f"click on {title}, on Transmit", *medians["transmit"], 2)

        visitor = _afresh(visitor, "debug?example=combination-6-4")
        edits, floor = beside_floor(
            [("action", "coefficients", "e1", f"{k // 5}, {k % 5}") for k in range(_ROUNDS)]
        )
        yield within("editing a coefficient on combination(6, 4)", median(edits), floor, 2)

        visitor = _afresh(visitor, "transmit?example=combination-6-4").press("Send a picture")
        jams, floor = beside_floor(_CHANNELS[:4])
        yield within("sending a 96×96 picture through combination(6, 4)", median(jams), floor, 10)

        visitor = _afresh(visitor, "?talk=lesson")
        later_slides = len(shipped_talk("lesson").slides) - 1
        # In the pause the speaker says a few words, and the next slide is prepared.
        turns, floor = beside_floor([("action", "turn", 1, "large")], later_slides, pause=1)
        what = f"the next slide of the lesson (the slowest takes {duration(max(turns))})"
        yield within(what, median(turns), floor, 2)

        visitor = _afresh(visitor, "algorithm?example=combination-6-4")
        yield _held_key(visitor.page.evaluate("bench.hold(66)"), 66)

        fields, floor = beside_floor(
            [("action", "field", order) for order in _NEW_FIELDS], len(_NEW_FIELDS)
        )
        worst = _NEW_FIELDS[fields.index(max(fields))]
        what = f"a new field on combination(6, 4), slowest of {len(fields)} (GF({worst}))"
        yield within(what, max(fields), floor, 5)


def launch_rows() -> Iterator[Row]:
    with sync_playwright() as playwright:
        browser = launch_browser(playwright)

        def launch(command: list[Any], ready: str) -> float:
            visitor, start = Visitor(browser, ""), perf_counter()
            with Server(command) as server:
                visitor.page.goto(server.address, wait_until="commit")
                visitor.page.wait_for_function(ready)
                seconds = perf_counter() - start
            visitor.context.close()
            return seconds

        pairs = [
            (
                launch(NECC, "window.necc?.canvas.boxes.length"),
                launch(FLOOR, "document.querySelector('.stButton button')"),
            )
            for _ in range(5)
        ]
    ours, floor = map(median, zip(*pairs, strict=True))
    yield within("launch to first picture", ours, floor, 2)


def _afresh(visitor: Visitor, route: str) -> Visitor:
    fresh = timed_visitor(visitor.context.browser, visitor.address)
    visitor.context.close()
    return fresh.open(route)


def _held_key(waits: list[float], keys: int) -> Row:
    first, last = median(waits[: keys // 3]), median(waits[-keys // 3 :])
    return Row(
        f"arrow key held for {keys} steps: wait in the last third, against the first",
        f"{duration(last)}, {keys - len(waits)} lost",
        duration(first),
        f"{last / first:.2f}×",
        "none lost, no growth",
        len(waits) == keys and last < 1.5 * first,
    )
