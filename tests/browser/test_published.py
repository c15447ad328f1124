"""A published explorer on a plain static server and in one file, with no necc process running."""

import io
import json
import zipfile
from base64 import b64encode
from pathlib import Path

import openpyxl
import pytest
from PIL import Image

from necc.explorer.server_options import Opening
from necc.publishing import site
from necc.teaching.talk import Slide, Talk
from necc.views.gallery import example
from necc.views.talks.opening import talk_at
from tests.browser import engines
from tests.browser.driver import Visitor
from tests.browser.test_talks import TEACHING, use_the_clicker
from tests.publishing.sites import LIVE, local_runtime, publish, serving

SLIDES = (
    Slide("transmit", example("trident"), "What if?"),
    Slide("cuts", example("butterfly"), "A cut"),
)
TALK = Talk("Errors", SLIDES)
MESH = Opening(example("mesh"), "cuts")
PATH = "/course/week 1/"
KEPT_FOR_OFFLINE = "html[data-offline=ready]"
IS_SEARCHING = "document.querySelector('.busy:not([hidden])')?.innerText.includes('Choosing paths')"
LONG_SEARCH = [("generate", "layered", "5 5"), ("rate", 2), ("go", "algorithm")]


@pytest.fixture(scope="module")
def static(tmp_path_factory):
    root = tmp_path_factory.mktemp("static")
    publish(root / PATH.strip("/"), errors=TALK, mesh=MESH, teaching=talk_at(TEACHING, []))
    (root / "one.html").write_bytes(
        site.single_file({"errors": TALK, "teaching": talk_at(TEACHING, [])}, local_runtime())
    )
    with serving(root) as server:
        server.root, server.site = root, server.address + PATH.replace(" ", "%20")
        server.file = (root / "one.html").as_uri()
        yield server


@pytest.fixture
def new_visitor(browser, static):
    """As in conftest.py, but with no necc server."""
    visitors = []

    def make(**options):
        visitors.append(Visitor(browser, static.address, **options))
        visitors[-1].context.set_default_timeout(120_000)
        return visitors[-1]

    yield make
    static.is_down = False
    for visitor in visitors:
        visitor.context.close()
        assert visitor.errors == []
        assert visitor.outside_requests == []


def live(visitor, address):
    visitor.page.goto(address)
    visitor.page.wait_for_function(LIVE)
    return visitor.settle()


def do(visitor, *action):
    visitor.page.evaluate("action => necc.queue.push(action)", action)
    return visitor.settle()


def saved(visitor, *action):
    with visitor.page.expect_download() as waiting:
        do(visitor, *action)
    return Path(waiting.value.path()).read_bytes()


def test_the_first_picture_precedes_python_and_an_early_click_is_answered(visitor, static):
    held = []
    visitor.context.route("**/packs/python-*", lambda route: held.append(route), times=1)
    visitor.page.goto(static.site)
    visitor.page.wait_for_function("window.necc?.canvas.boxes.length")
    assert "What if?" in visitor.text("caption")
    assert "Downloading" in visitor.page.locator("#loading").inner_text()
    visitor.page.mouse.click(*visitor.where("channel", "e2"))
    assert "e2" not in visitor.coloured("error")
    held[0].continue_()
    visitor.page.wait_for_function(LIVE)
    assert "e2" in visitor.settle().coloured("error")
    assert "A cut" in visitor.key("ArrowRight").text("caption")


def test_one_file_works_from_a_disk_with_every_library(new_visitor, static):
    visitor = live(new_visitor(offline=True), static.file)
    assert "e2" in visitor.click("channel", "e2").coloured("error")
    do(visitor.key("Escape"), "example", "butterfly")
    for page, library in [("transmit", ("field", 9)), ("fields", ("set", "fields", "proof"))]:
        assert "fault" not in do(do(visitor, "go", page), *library).text()
    assert "GF(9)" in visitor.text("toolbar")

    picture = Image.open(io.BytesIO(saved(visitor, "export_picture", "png"))).convert("L")
    assert picture.width > 900 and picture.getextrema() == (pytest.approx(0, abs=40), 255)
    assert b"KaTeX" not in (walk := saved(visitor, "export_steps", "html")) and b"woff2" in walk
    assert b"\\begin{frame}" in saved(visitor, "export_steps", "tex")

    dot = b'digraph { charset=latin1; b -> t; s -> b; s -> "\xc3\xa9"; s -> b; "\xc3\xa9" -> t }'
    do(visitor.upload("a.gv", dot), "upload_accept")
    expected = {
        name: (tail, head)
        for name, (tail, head) in zip(
            ["e1", "e2", "e3", "e4", "e5"], ["bt", "sb", "sé", "sb", "ét"], strict=True
        )
    }
    assert visitor.channels == expected
    tikz = rb"\node (s) {s}; \node (t) at (2,0) {Z\"urich}; \draw[->] (s) -- (t);"
    do(visitor.upload("a.tex", tikz), "upload_accept")
    assert visitor.channels == {"e1": ("s", "Zürich")}
    assert "nested" in visitor.upload("a.json", b'{"a":' * 100_000).text("notice")
    assert "syntax error at line 2" in visitor.upload("a.gv", b"digraph {\n a -> ; }").text(
        "notice"
    )
    assert "only on this machine" in visitor.press("Share").text("notice")
    assert "where necc is installed" in do(visitor, "publish", "html").text("notice")


@pytest.mark.parametrize("form", ["site", "file"])
def test_long_work_shows_progress_and_is_cancelled_with_undo_intact(visitor, static, form):
    live(visitor, f"{getattr(static, form)}?page=network&example=trident")
    for action in LONG_SEARCH:
        do(visitor, *action)
    visitor.page.get_by_role("button", name="Run it anyway").click()
    visitor.page.wait_for_function(IS_SEARCHING)
    assert visitor.press("Cancel").heading == "Stopped"
    assert visitor.page.locator(".banner").inner_text() == ""
    do(visitor, "go", "network")
    for _ in range(3):
        do(visitor, "undo")
    assert len(visitor.channels) == len(example("trident").network.channels)


def test_a_speaker_has_notes_with_the_one_file(visitor, static):
    live(visitor, f"{static.file}?talk=teaching")
    use_the_clicker(visitor.page, visitor.part("panel"))


def test_the_address_and_the_snippet_lead_to_the_slide_on_show(new_visitor, static):
    speaker = live(new_visitor(), static.site).key("ArrowRight")
    assert (speaker.page.url, speaker.page.title()) == (
        f"{static.site}?talk=errors&slide=2",
        "Errors · necc",
    )
    speaker.press("Share").page.get_by_text("Put it in a course page").click()
    snippet = speaker.page.get_by_label("HTML", exact=True).input_value()
    assert "?talk=errors&amp;slide=2&amp;embed=1" in snippet
    assert speaker.key("Escape").key("Escape").page.url == f"{static.site}?page=learn"

    embedded = live(speaker, f"{static.site}?talk=errors&slide=2&embed=1")
    assert embedded.page.locator("[data-action='[\"present\"]']:visible").count() == 0
    assert "A cut" in embedded.key("Escape").text("caption")
    assert "errors, teaching" in live(speaker, f"{static.site}?talk=nope").text("notice")


def test_a_link_opens_on_a_phone_and_frames_share_one_download(new_visitor, static):
    sender = live(new_visitor(), f"{static.site}?page=transmit&example=trident")
    sender.click("channel", "e3").press("Share")
    assert sender.part("notice").get_by_alt_text("QR code").is_visible()
    link = sender.page.get_by_label("Link", exact=True).input_value()
    assert link.startswith(f"{static.site}?page=transmit&p=")
    snippet = sender.page.get_by_label("HTML", exact=True).input_value()

    phone = new_visitor(viewport={"width": 390, "height": 844}, is_mobile=True, has_touch=True)
    assert live(phone, link).heading == sender.heading
    assert phone.page.evaluate("document.documentElement.scrollWidth") <= 390

    (static.root / "notes.html").write_text(snippet * 2)
    for other in (sender, phone):  # their own downloads must not be counted
        other.page.wait_for_selector(KEPT_FOR_OFFLINE, state="attached")
    reader = new_visitor()
    static.log.clear()
    reader.page.goto(f"{static.address}/notes.html")
    frames = reader.page.frames[1:]
    assert len(frames) == 2
    for frame in frames:
        frame.wait_for_function(LIVE)
        assert frame.locator("[data-part=panel] h1").inner_text() == sender.heading
        assert not frame.locator("[data-part=navigation]").is_visible()
    packs = [path for path, _ in static.log if "/packs/" in path]
    assert len(packs) == len(set(packs))


def test_a_second_visit_needs_no_network_and_a_new_version_keeps_the_work(visitor, static):
    publish(folder := static.root / "versions", mesh=MESH)
    address = f"{static.address}/versions/"
    do(live(visitor, address), "example", "trident")
    visitor.page.wait_for_selector(KEPT_FOR_OFFLINE, state="attached")

    static.is_down = True
    assert "Trident" in live(visitor, f"{address}?page=network").text("toolbar")
    assert "GF(4)" in do(do(visitor, "go", "transmit"), "field", 4).text("toolbar")
    static.is_down = False

    publish(folder, mesh=MESH, errors=TALK)
    static.log.clear()
    visitor.page.reload()
    visitor.page.wait_for_selector(KEPT_FOR_OFFLINE, state="attached")
    assert [path for path, _ in static.log if "/packs/" in path] == []
    static.is_down = True
    assert "What if?" in live(visitor, f"{address}?talk=errors").text("caption")
    kept = do(visitor.key("Escape"), "go", "transmit").text("toolbar")
    assert "Trident" in kept and "GF(4)" in kept


def test_homework_goes_from_sheet_to_marks(new_visitor, static):
    lecturer, student = (live(new_visitor(), f"{static.site}?page=practice") for _ in range(2))
    book = openpyxl.Workbook()
    for name in ("Name", "Student 1", "Student 2"):
        book.active.append([name])
    book.save(class_list := io.BytesIO())
    do(lecturer, "class_list", "class.xlsx", b64encode(class_list.getvalue()).decode())
    issued = saved(lecturer, "issue_homework")
    with zipfile.ZipFile(io.BytesIO(issued)) as archive:
        sheet = archive.read(next(n for n in archive.namelist() if n.endswith("student-1.json")))
    assert "Student 1" in student.upload("sheet.json", sheet).text("bar")
    student.click("channel", next(iter(student.channels)))
    hand_in = saved(student, "hand_in")

    do(lecturer, "issued_set", "set.zip", b64encode(issued).decode())
    do(lecturer, "hand_ins", ["a.json"], [b64encode(hand_in).decode()])
    first, second = saved(lecturer, "export_marks").decode().splitlines()[1:]
    assert first.startswith("Student 1") and "marked" in first and "marked" not in second


def test_a_browser_that_cannot_run_it_shows_the_picture_and_says_why(new_visitor, static):
    without_scripts, without_wasm, cut_off = (
        new_visitor(java_script_enabled=scripts) for scripts in (False, True, True)
    )
    without_wasm.context.add_init_script("delete globalThis.WebAssembly")
    cut_off.context.route("**/packs/stdlib-*", lambda route: route.abort())
    reasons = {without_scripts: "JavaScript", without_wasm: "WebAssembly", cut_off: "connection"}
    for visitor, reason in reasons.items():
        visitor.page.goto(static.site)
        visitor.page.locator("#loading", has_text=reason).wait_for()
        assert visitor.page.get_by_alt_text("The network").bounding_box()["height"] > 400
        assert visitor.page.locator("button:visible").count() == 0


@pytest.mark.parametrize("name", engines.PROGRAMS)
def test_other_browsers_run_the_folder_and_the_file_and_cancel(name, static):
    with engines.start(name) as engine:
        for address in (static.site, static.file):
            engine.open(address).wait_for(LIVE, 300)
            before = engine.text()
            assert engine.click("channel", "e2").text() != before
            engine.key("Escape")
            for action in [("go", "network"), *LONG_SEARCH, ("wait",)]:
                engine.settle().evaluate(f"necc.queue.push({json.dumps(action)})")
            engine.wait_for(IS_SEARCHING)
            engine.evaluate("document.querySelector('.busy button').click()")
            assert engine.wait_for(LIVE, 300).text().startswith("Stopped")
            assert engine.errors == []
