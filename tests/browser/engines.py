"""Firefox and WebKit, as Debian ships them, behind one small interface.

Playwright drives only its own builds of these two, so Firefox is driven through Marionette and
WebKitGTK through Selenium. Use one as `with start("firefox") as engine:`.
"""

import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

PROGRAMS = {"firefox": ["firefox-esr"], "webkit": ["WebKitWebDriver", "Xvfb"]}
KEYS = {"Escape": "\ue00c", "Enter": "\ue007", "ArrowLeft": "\ue012", "ArrowRight": "\ue014"}
# With no name resolved, Firefox's own services reach nothing. The tests use 127.0.0.1.
FIREFOX_SETTINGS = {"network.dns.disabled": True, "network.captive-portal-service.enabled": False}
RECORD_ERRORS = """(window.seenErrors = [],
    addEventListener("error", event => seenErrors.push(event.message)),
    addEventListener("unhandledrejection", event => seenErrors.push(String(event.reason))))"""


class Engine:
    """One window. `driver` is Marionette or a Selenium WebDriver, which have much in common."""

    def __init__(self, name, driver):
        self.name, self.driver = name, driver

    def open(self, address):
        (self.driver.navigate if self.name == "firefox" else self.driver.get)(address)
        self.evaluate(RECORD_ERRORS)
        return self

    def evaluate(self, expression):
        """The value of a JavaScript expression in the page, awaited if it is a promise."""
        script = f"""const done = arguments[arguments.length - 1];
            (async () => ({expression}))().then(
                value => done(JSON.stringify({{value}})),
                error => done(JSON.stringify({{error: String(error)}})));"""
        options = {"sandbox": None} if self.name == "firefox" else {}
        result = json.loads(self.driver.execute_async_script(script, **options))
        assert "error" not in result, result["error"]
        return result.get("value")

    def wait_for(self, expression, seconds=90):
        deadline = time.monotonic() + seconds
        while not self.evaluate(f"Boolean({expression})"):
            assert time.monotonic() < deadline, f"{self.name} waited in vain for {expression}"
            time.sleep(0.05)
        return self

    def settle(self):
        """Wait until every action is answered, and the answer is drawn."""
        self.wait_for("document.querySelector('.stage[data-idle=true]')")
        self.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        self.evaluate("necc.kept?.written")
        return self

    @property
    def errors(self):
        """The script errors since the page was loaded."""
        return self.evaluate("seenErrors")

    def text(self, part="panel"):
        shown = self.evaluate(f"document.querySelector('.stage [data-part={part}]').innerText")
        return " ".join(shown.split())

    def resize(self, width, height):
        """Give the page this size, as far as the browser's smallest window allows."""
        edges = self.evaluate("[outerWidth - innerWidth, outerHeight - innerHeight]")
        self.driver.set_window_rect(x=0, y=0, width=width + edges[0], height=height + edges[1])
        return self

    def click_at(self, x, y):
        move = {"type": "pointerMove", "x": round(x), "y": round(y)}
        steps = [move, {"type": "pointerDown", "button": 0}, {"type": "pointerUp", "button": 0}]
        return self._perform({"type": "pointer", "id": "mouse", "actions": steps})

    def click(self, sort, name):
        """Click a "node" or a "channel" in the picture."""
        point = self.evaluate(f"necc.canvas.locate(...{json.dumps([sort, name])})")
        return self.click_at(point["x"], point["y"])

    def press(self, label):
        """Click the visible button whose text starts with `label`."""
        box = self.evaluate(f"""[...document.querySelectorAll(".stage :is(button, summary)")]
            .find(it => it.checkVisibility() && it.innerText.trim().startsWith({json.dumps(label)}))
            .getBoundingClientRect()""")
        return self.click_at(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def key(self, key):
        steps = [{"type": way, "value": KEYS.get(key, key)} for way in ("keyDown", "keyUp")]
        return self._perform({"type": "key", "id": "keyboard", "actions": steps})

    def screenshot(self, path):
        if self.name == "firefox":
            Path(path).write_bytes(self.driver.screenshot(format="binary", full=False))
        else:
            self.driver.save_screenshot(str(path))

    def _perform(self, device):
        if self.name == "firefox":
            self.driver.actions.perform([device])
        else:
            self.driver.execute("actions", {"actions": [device]})
        return self.settle()


@contextmanager
def start(name):
    """The engine "firefox" or "webkit" at 1366×768. Outside CI, one that is missing is skipped."""
    if not all(map(shutil.which, PROGRAMS[name])) and not os.environ.get("CI"):
        pytest.skip(f"needs {' and '.join(PROGRAMS[name])}")
    with ExitStack() as stack:
        home = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        driver = (_firefox if name == "firefox" else _webkit)(stack, home)
        yield Engine(name, driver).resize(1366, 768)


def _firefox(stack, home):
    from marionette_driver.marionette import Marionette

    port = _free_port()
    settings = FIREFOX_SETTINGS | {"marionette.port": port}
    lines = (f"user_pref({json.dumps(key)}, {json.dumps(to)});\n" for key, to in settings.items())
    Path(home, "user.js").write_text("".join(lines))
    _run(stack, ["firefox-esr", "--headless", "--marionette", "--profile", home], HOME=home)
    driver = Marionette("127.0.0.1", port)
    driver.raise_for_port(120)
    driver.start_session()
    stack.callback(driver.delete_session)
    return driver


def _webkit(stack, home):
    from selenium.webdriver import Remote, WebKitGTKOptions

    screen = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1920x1200x24"]
    display = _run(stack, screen, subprocess.PIPE).stdout.readline().decode().strip()
    port = _free_port()
    _run(stack, ["WebKitWebDriver", f"--port={port}"], HOME=home, DISPLAY=f":{display}")
    for _ in range(600):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                break
        time.sleep(0.1)
    driver = Remote(f"http://127.0.0.1:{port}", options=WebKitGTKOptions())
    stack.callback(driver.quit)
    return driver


def _run(stack, command, output=subprocess.DEVNULL, **environment):
    process = subprocess.Popen(
        command, stdout=output, stderr=subprocess.DEVNULL, env=os.environ | environment
    )
    stack.enter_context(process)
    stack.callback(process.terminate)
    return process


def _free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]
