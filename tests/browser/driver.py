"""Starting the explorer on loopback, and using it in Chromium as a person would.

The browser tests, the benchmarks and the screenshots of the manual all go through this.
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
NECC = [sys.executable, "-m", "necc", "explore", "--no-browser", "--port"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
_PAINTED_AND_KEPT = """async () => {
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    await necc.kept?.written;
}"""
_DROP = """(part, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files))
        dataTransfer.items.add(new File([text], name));
    part.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


class Server:
    """`command` with a free port as its last argument, for as long as the block lasts."""

    def __init__(self, command=NECC, folder=ROOT):
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.address = f"http://127.0.0.1:{self.port}"
        self.command = [*map(str, command), str(self.port)]
        self.folder = folder
        self._log = tempfile.TemporaryFile("a+", encoding="utf-8")  # noqa: SIM115

    def start(self):
        self.process = subprocess.Popen(
            self.command, cwd=self.folder, stdout=self._log, stderr=subprocess.STDOUT
        )
        deadline = time.monotonic() + 60
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                socket.create_connection(("127.0.0.1", self.port), timeout=1).close()
                return self
            except OSError:
                time.sleep(0.02)
        self.stop()
        raise RuntimeError(f"The server did not start:\n{self.log}")

    def stop(self):
        self.process.kill()
        self.process.wait()

    @property
    def log(self):
        self._log.seek(0)
        return self._log.read()

    __enter__ = start

    def __exit__(self, *_):
        self.stop()
        self._log.close()


def chromium_path():
    """The system's Chromium or Chrome, or None for the one that Playwright installs."""
    # The headless shell draws no window, which takes seconds for every new visitor.
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


def launch_browser(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(), args=QUIET)


class Visitor:
    """One person, with a browser profile of their own."""

    def __init__(self, browser, address, **options):
        self.address = address
        self.context = browser.new_context(
            **{"viewport": {"width": 1366, "height": 768}, **options}
        )
        self.context.set_default_timeout(30_000)
        self.page = self.context.new_page()
        self.requests, self.errors = [], []
        self.context.on("request", lambda request: self.requests.append(request.url))
        self.page.on("websocket", lambda socket: self.requests.append(socket.url))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    @property
    def outside_requests(self):
        ours = (
            self.address,
            self.address.replace("http", "ws"),
            "blob:",
            "data:",
            "file:",
        )
        return [url for url in self.requests if not url.startswith(ours)]

    def open(self, route="network"):
        self.page.goto(route if "://" in route else f"{self.address}/{route}")
        return self.settle()

    def settle(self):
        """Wait until the server has answered everything, and the answer is drawn."""
        self.page.wait_for_selector(".stage[data-idle=true]")
        self.page.evaluate(_PAINTED_AND_KEPT)
        return self

    def turn_to(self, title, route):
        self._reach(self.part("navigation").locator(f'a:has(> span:has-text("{title}"))')).click()
        return self.arrive_at(route)

    def _reach(self, control):
        """Open the menus and folds that hold a control."""
        menus = control.locator("xpath=ancestor::details[not(@open)]/summary")
        for _ in range(menus.count()):
            menus.first.click()
        return control

    def arrive_at(self, route):
        self.page.wait_for_selector(f'.stage[data-page="{route or "network"}"]')
        return self.settle()

    def part(self, name):
        return self.page.locator(f".stage [data-part={name}]")

    def text(self, name="panel"):
        return " ".join(self.part(name).inner_text().split())

    @property
    def heading(self):
        return self.part("panel").locator("h1").inner_text()

    def press(self, label):
        """Click the button whose text holds `label`: one in view, or else one in the toolbar."""
        buttons = self.page.locator(".stage button:visible")
        if not buttons.filter(has_text=label).count():
            buttons = buttons.or_(self.part("toolbar").locator("button"))
        exact = buttons.filter(has=self.page.locator(f'xpath=./span[normalize-space(.)="{label}"]'))
        self._reach((exact if exact.count() else buttons.filter(has_text=label)).first).click()
        return self.settle()

    def menu(self, name):
        self.page.locator(f".stage .menu[data-key={name}] > summary").click()
        return self

    def key(self, key):
        self.page.keyboard.press(key)
        return self.settle()

    def type(self, label, text):
        box = self.page.locator(".stage").get_by_label(label, exact=True)
        box.fill(text)
        box.blur() if box.evaluate("box => box.tagName") == "TEXTAREA" else box.press("Enter")
        return self.settle()

    def where(self, sort, name):
        point = self.page.evaluate("([sort, id]) => necc.canvas.locate(sort, id)", [sort, name])
        return point["x"], point["y"]

    def click(self, sort, name):
        """Click a "node" or a "channel" in the picture."""
        self.page.mouse.click(*self.where(sort, name))
        return self.settle()

    def drag(self, start, end):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=6)
        mouse.up()
        return self.settle()

    def upload(self, name, data):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        picker = self.page.locator(".stage input[type=file]").first
        return self._send_files(lambda: picker.set_input_files(file))

    def drop(self, part, files):
        """Drop files, given as texts by their names, on a part of the stage."""
        return self._send_files(lambda: self.part(part).evaluate(_DROP, files))

    def _send_files(self, give):
        """The page reads files before it sends them, so at first it still looks idle."""
        before = self.page.evaluate("necc.queue.sent")
        give()
        self.page.wait_for_function("before => necc.queue.sent > before", arg=before)
        return self.settle()

    def download(self, label):
        with self.page.expect_download() as waiting:
            self.press(label)
        return Path(waiting.value.path()).read_bytes()

    @property
    def nodes(self):
        return self.page.evaluate("[...necc.canvas.nodes.keys()]")

    @property
    def channels(self):
        """Each drawn channel's (tail, head), by id."""
        edges = self.page.evaluate("[...necc.canvas.edges.values()]")
        return {edge["id"]: (edge["from"], edge["to"]) for edge in edges}

    def coloured(self, colour):
        """The channels drawn in a colour of the theme."""
        edges = self.page.evaluate("[...necc.canvas.edges.values()]")
        return {edge["id"] for edge in edges if edge["color"] == colour}
