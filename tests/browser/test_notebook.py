"""`necc.explore` in a real JupyterLab."""

import json
import sys

import nbformat
import psutil
from playwright.sync_api import expect

import necc
from tests.browser.driver import ROOT, Server, Visitor

CELLS = [
    """import necc
network = necc.Network.from_edges([("s", "a"), ("s", "t"), ("a", "t")])
code = necc.Code.from_coefficients(network, 1, 3, {"e1": [1], "e2": [1]}, {"e3": {"e1": 0}})
explorer = necc.explore(code, height=560)
explorer""",
    'print("edited:", explorer.network.nodes, explorer.code.min_distance("sink"))',
]
_HAS_THE_EDIT = """() => {
    const { href } = document.querySelector("a[download='project.json']");
    return atob(href.split(",")[1]).includes("sink");
}"""


def test_the_explorer_lives_in_a_cell_and_gives_back_the_edits_and_leaves_a_still(
    browser, tmp_path, monkeypatch
):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = [nbformat.v4.new_code_cell(cell) for cell in CELLS]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), tmp_path / "n.ipynb")
    for name in ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path / name))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    # Left alone, JupyterLab would look for news, updates and extensions on the internet.
    offline = {
        "news_url": None,
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "extension_manager": "readonly",
    }
    (settings := tmp_path / "settings.json").write_text(json.dumps({"LabApp": offline}))
    command = [sys.executable, "-m", "jupyterlab", f"--config={settings}", "--no-browser"]
    command += ["--allow-root", "--ip=127.0.0.1", "--IdentityProvider.token=test", "--port"]
    with Server(command, tmp_path) as lab:
        visitor = Visitor(browser, lab.address, viewport={"width": 1500, "height": 1100})
        try:
            use_the_notebook(visitor.page, lab)
        finally:
            visitor.context.close()
            for process in psutil.Process(lab.process.pid).children(recursive=True):
                process.kill()
    assert visitor.outside_requests == []


def use_the_notebook(page, lab):
    def run(cell):
        page.locator(".jp-CodeCell .cm-content").nth(cell).click()
        page.keyboard.press("Control+Enter")

    def settle():
        expect(frame.locator(".stage")).to_have_attribute("data-idle", "true", timeout=60_000)

    page.goto(f"{lab.address}/lab/tree/n.ipynb?token=test")
    page.get_by_text("| Idle").wait_for(timeout=90_000)
    run(0)
    frame = page.frame_locator("iframe[title=necc]")
    settle()
    expect(frame.locator(".stage")).to_have_attribute("data-page", "debug")

    frame.get_by_role("button", name="Find a repair").click()
    frame.locator("""[data-action='["repair"]']""").click()
    frame.locator("nav").get_by_role("link", name="Network").click()
    expect(frame.locator(".stage")).to_have_attribute("data-page", "network")
    settle()
    point = frame.locator("body").evaluate("() => necc.canvas.locate('node', 't')")
    page.mouse.click(*_on_page(page, point))
    frame.get_by_label("Name", exact=True).fill("sink")
    page.keyboard.press("Enter")
    settle()
    run(1)
    expect(page.get_by_text("edited: ('s', 'a', 'sink') 2")).to_be_visible(timeout=30_000)

    still = page.get_by_alt_text("as the explorer last showed it")
    saved = page.get_by_text("the project", exact=True)
    page.wait_for_function(_HAS_THE_EDIT)
    expect(still).to_be_hidden()
    page.get_by_role("button", name="Restart the kernel", exact=False).first.click()
    page.get_by_role("button", name="Confirm Kernel Restart").click()
    expect(page.get_by_text("this explorer has stopped")).to_be_visible(timeout=30_000)
    expect(still).to_be_visible()

    with page.expect_response(
        lambda answer: answer.request.method == "PUT" and "n.ipynb" in answer.url
    ):
        page.keyboard.press("Control+s")
    page.reload()
    expect(still).to_be_visible(timeout=90_000)
    error = page.get_by_text("Error displaying widget")
    expect(error).to_be_attached(timeout=60_000)
    expect(error).to_be_hidden()
    with page.expect_download() as waiting:
        saved.click()
    assert "sink" in necc.read_network(waiting.value.path()).nodes


def _on_page(page, point):
    box = page.locator("iframe[title=necc]").bounding_box()
    return box["x"] + point["x"], box["y"] + point["y"]
