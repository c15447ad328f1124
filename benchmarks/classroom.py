"""Thirty users, each in a browser profile of their own, on one server on loopback.

`MINUTES=50 make bench ROWS=class` runs it for a whole lesson.
"""

import os
import random
from collections.abc import Iterator
from statistics import median, quantiles
from time import sleep

import psutil
from playwright.sync_api import sync_playwright

from benchmarks.interaction import INPUTS, timed_visitor, times
from benchmarks.table import Row, within
from necc.words import counted
from tests.browser.driver import Server, Visitor, launch_browser

USERS = 30
MINUTES = int(os.environ.get("MINUTES", "5"))
_GAPS = (2.0, 5.0)  # seconds between one user's actions


def rows() -> Iterator[Row]:
    generator, routes = random.Random(0), list(INPUTS)
    with Server() as server, sync_playwright() as playwright:
        browser = launch_browser(playwright)
        users: list[tuple[Visitor, str]] = []
        alone: list[float] = []
        for number in range(USERS):
            route, example = (
                routes[number % len(routes)],
                ("butterfly", "combination-6-4")[number % 2],
            )
            visitor = timed_visitor(browser, server.address).open(f"?example={example}")
            # A node that only this user has, to tell afterwards whose state they were shown.
            times(
                visitor,
                [
                    ("action", "add_node", 300, 0),
                    ("action", "rename", "g" if number % 2 == 0 else "a", f"u{number}"),
                ],
                2,
            )
            users.append((visitor.open(route), route))
            if number < 2 * len(routes):
                alone += times(visitor, INPUTS[route], 10)

        for visitor, route in users:
            gaps = [generator.uniform(*_GAPS) for _ in range(200)]
            start = "a => void (window.attending = bench.attend(...a))"
            visitor.page.evaluate(start, [INPUTS[route], MINUTES * 60, gaps])
        memory = []
        for _ in range(MINUTES):
            sleep(60)
            memory.append(psutil.Process(server.process.pid).memory_info().rss / 1e6)
        together = [
            seconds for visitor, _ in users for seconds in visitor.page.evaluate("attending")
        ]

        faults = server.log.count("Traceback") + sum(len(visitor.errors) for visitor, _ in users)
        mixed = 0
        for number, (visitor, _) in enumerate(users):
            own = [
                node for node in visitor.turn_to("Network", "network").nodes if node.startswith("u")
            ]
            mixed += own != [f"u{number}"]

    what = f"{USERS} users for {MINUTES} minutes ({len(together):,} actions): 95th percentile"
    what += ", against one user's median"
    yield within(what, quantiles(together, n=20)[-1], median(alone), 5)
    yield Row(
        "their errors and mixed-up states",
        f"{faults} and {mixed}",
        "",
        "",
        "none",
        not faults + mixed,
    )
    growth = memory[-1] / memory[len(memory) // 2]
    step = max(1, MINUTES // 10)
    readings = ", ".join(f"{reading:.0f}" for reading in memory[step - 1 :: step]) + " MB"
    yield Row(
        f"the server's memory, every {counted(step, 'minute')}",
        readings,
        "",
        f"{growth:.2f}× in the second half",
        "levels off",
        growth < 1.05,
    )
