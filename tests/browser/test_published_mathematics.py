"""The browser's Python is exactly as right as the server's, although its integers have 32 bits.

PYODIDE_TESTS="tests/codes -k distance" runs other tests there than the usual ones.
"""

import json
import os
import random
import re
from importlib.util import find_spec
from pathlib import Path

import pytest

from necc.core.site_files import ASSETS
from necc.explorer.session import Session
from necc.publishing import packs
from necc.views.pages import PAGES, page_class
from tests.browser.driver import ROOT, Visitor
from tests.explorer.test_wandering import offered
from tests.publishing.sites import LIVE, local_runtime, publish, serving
from tests.views.using import User

MATHEMATICS = "tests/algebra tests/network tests/codes tests/analysis,tests/construction"
# One module needs pandas. The page, and not Python, stops a Graphviz that is past its limits.
READERS = (
    "tests/formats --ignore=tests/formats/graphs/test_exporters.py "
    "--deselect=tests/formats/test_limits.py::test_past_a_limit[blow-up] "
    "--deselect=tests/formats/test_limits.py::test_graphviz_is_given_only_so_long"
)
PYTEST = ("pytest", "_pytest", "py", "pluggy", "iniconfig", "packaging", "pygments")
RUN_PYTEST = """
import json, os, numpy, pytest
from necc.core import graphviz
from necc.explorer.hosts.browser import worker

assert numpy.array([1]).dtype == numpy.int32
worker.import_pyvis()
graphviz.viz_js = lambda *arguments: json.loads(render(*arguments))

class SkipWhatNoBrowserHas:
    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self):
        try:
            return (yield)
        except ModuleNotFoundError as error:
            if error.name == "pandas":
                pytest.skip("Only the library's tables use pandas.")
            raise
        except OSError as error:
            if "does not support processes" in str(error):
                pytest.skip("A browser has no processes.")
            raise

os.chdir("/lib/python3.14/site-packages")
options = "-q --import-mode=importlib --assert=plain --capture=sys --tb=short --durations=5"
unwanted = ["-pno:cacheprovider", "-pno:faulthandler"]
int(pytest.main([*options.split(), *unwanted, *{arguments!r}], [SkipWhatNoBrowserHas()]))
"""
IN_WORKER = """([script, message]) => new Promise(done => {
    const worker = new Worker(URL.createObjectURL(new Blob([script])));
    worker.onmessage = ({ data }) => done(data);
    worker.postMessage(message);
})"""


@pytest.mark.parametrize(
    "tests", os.environ.get("PYODIDE_TESTS", f"{MATHEMATICS},{READERS}").split(",")
)
def test_the_tests_of_the_mathematics_and_the_readers_pass_under_pyodide(browser, tmp_path, tests):
    files = {f"{packs.PACKAGES}resource.py": b""}  # for the benchmarks, whose networks tests borrow
    for module in (*PYTEST, "tests", "benchmarks"):
        files |= packs.installed_files(module)
    topohub = Path(find_spec("topohub").origin).parent
    files |= packs.files_below(ROOT / "docs", ROOT.glob("docs/*/*.md"), "docs")
    files |= packs.files_below(topohub, topohub.glob("data/sndlib/*"), "topohub")
    made = {name: pack.data for name, pack in packs.all_packs(local_runtime()).items()}
    for name, data in (made | {"tests": packs.packed(files)}).items():
        (tmp_path / name).write_bytes(data)
    scripts = [ASSETS / "published" / "unpack.js", ASSETS / "published" / "python.js"]
    scripts.append(ROOT / "tests" / "browser" / "pyodide_pytest.js")
    with serving(tmp_path) as server, browser.new_context() as context:
        page = context.new_page()
        page.goto(server.address)
        message = {
            "packs": [(name, f"{server.address}/{name}") for name in [*made, "tests"]],
            "code": RUN_PYTEST.format(arguments=tests.split()),
        }
        script = "\n".join(file.read_text("utf-8") for file in scripts)
        status, output = page.evaluate(IN_WORKER, [script, message])
    print(output)
    assert status == 0
    assert re.search(r"\d+ passed", output)


FIELDS = (2, 3, 7, 8, 9, 256, 59049, 65536, 65537, 2**31 - 1)
EXAMPLES = ("butterfly", "trident", "combination-4-2", "all-ones")
DO = """action => new Promise(done => {
    const show = necc.queue.onFrame;
    necc.queue.onFrame = frame => {
        show(frame);
        if (frame.busy || !necc.queue.idle) return;
        necc.queue.onFrame = show;
        done(JSON.stringify(frame));
    };
    necc.queue.push(JSON.parse(action));
})"""


def seeded_actions(session, generator):
    """On every page, a few of the actions that it offers, over each field in turn."""
    pages = [key for key in PAGES if key not in ("learn", "talk")]
    for number, order in enumerate(FIELDS * 2):
        yield from [("example", generator.choice(EXAMPLES)), ("field", order)]
        for key in (pages[number % len(pages)], "transmit"):
            yield "go", key
            for _ in range(4):
                user = User(session.current_page)
                user.state = session.state
                actions = [each for each in offered(user, generator) if is_repeatable(each)]
                yield generator.choice(actions)


def is_repeatable(action):
    """Play goes by the clock, the field is to stay, and each Pillow draws its own sample."""
    return not re.search("play|field", json.dumps(action[:2])) and action[-1] != "picture"


def compared(frame):
    """All that is shown, by part, so that a failure names the one that differs."""
    shown = {key: frame[key] for key in ("page", "canvas", "tone", "description")}
    return shown | frame["html"]


def test_both_hosts_give_equal_frames(browser, tmp_path):
    publish(tmp_path / "site")
    session, seen = Session(page_class(next(iter(PAGES)))), set()
    with serving(tmp_path) as server:
        visitor = Visitor(browser, server.address)
        visitor.page.goto(f"{server.address}/site/?embed=1")  # which keeps no work
        session.send("hello", None, {"embed": "1"})
        visitor.page.wait_for_function(LIVE, timeout=300_000)
        for action in map(json.dumps, seeded_actions(session, random.Random(21))):
            session.send(*json.loads(action))
            session.work(lambda task, done: None)
            here = json.dumps(compared(session.current_frame()))
            there = compared(json.loads(visitor.page.evaluate(DO, action)))
            for part, expected in json.loads(here).items():
                assert there[part] == expected, (action, part)
            assert "fault in necc" not in here
            seen.add(here)
        visitor.context.close()
    assert len(seen) > 150
