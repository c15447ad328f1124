"""One sweep over pages, gallery and screens, which fails on overlap, clipping and overflow.

`pytest tests/browser/test_legibility.py -k transmit` sweeps one page. With SCREENSHOTS set to a
folder, each view is also saved there.
"""

import os
from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

import pytest

from necc.formats.native.project_file import project_to_text
from necc.views.gallery import EXAMPLES
from necc.views.pages import PAGES
from necc.views.talks.shipped import CHAPTERS, SHIPPED
from tests.browser.driver import Visitor
from tests.render.typed_networks import typed_project


class Screen(NamedTuple):
    width: int
    height: int
    presenting: bool = False


LAPTOP, PHONE = Screen(1366, 768), Screen(390, 844)
PROJECTORS = [Screen(1920, 1080, True), Screen(1280, 720, True), Screen(1024, 768, True)]
# The whole gallery is seen on the tightest screens, and these on all of them.
EVERYWHERE = ["butterfly", "combination-6-4"]
TIGHTEST = [LAPTOP, PROJECTORS[2], PHONE]

_ACT = """async (actions) => {
    for (const action of actions) necc.queue.push(action);
    do await new Promise(requestAnimationFrame);
    while (document.querySelector(".stage").dataset.idle !== "true");
    await document.fonts.ready;
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
}"""
_VIEWS = """() => [
    ...[...document.querySelectorAll("[data-part=panel] .tabs button[aria-pressed=false]")]
        .map((tab) => [tab.textContent, JSON.parse(tab.dataset.action)]),
    ...[...document.querySelectorAll("[data-part=bar] input[type=range]")]
        .map((slider) => ["midway", ["seek", Math.ceil(0.7 * slider.max)]]),
]"""


@pytest.fixture(scope="module")
def reader(browser, server):
    visitor = Visitor(browser, server.address, reduced_motion="reduce")
    visitor.context.add_init_script(path=Path(__file__).with_name("legibility.js"))
    yield visitor.open()
    visitor.context.close()
    assert visitor.errors == []


def act(visitor, *actions):
    visitor.page.evaluate(_ACT, actions)


def use(visitor, screen):
    visitor.page.set_viewport_size({"width": screen.width, "height": screen.height})
    act(visitor, ["set", "present", screen.presenting or None])


def faults(visitor, screen):
    demands = {"mustFit": screen != PHONE, "isPhone": screen == PHONE}
    return visitor.page.evaluate("demands => illegible(demands)", demands)


def turn_to(visitor, page):
    use(visitor, LAPTOP)
    visitor.turn_to(PAGES[page][0], page)


@pytest.mark.parametrize("page", PAGES)
def test_nothing_overlaps_is_clipped_or_overflows(reader, page):
    found = []

    def look(screen, example, view):
        where = f"{page} {example} {view} {screen.width}x{screen.height}"
        found.extend(f"{where}: {fault}" for fault in faults(reader, screen))
        if folder := os.environ.get("SCREENSHOTS"):
            reader.page.screenshot(path=Path(folder, "-".join(where.split()) + ".png"))

    turn_to(reader, page)
    for screen in [LAPTOP, *PROJECTORS, PHONE]:
        use(reader, screen)
        for example in EXAMPLES if screen in TIGHTEST else EVERYWHERE:
            act(reader, ["example", example])
            look(screen, example, "opening")
            for view, action in reader.page.evaluate(_VIEWS) if example in EVERYWHERE else []:
                act(reader, action)
                look(screen, example, view)
    assert not found, "\n".join(found)


@pytest.mark.parametrize("key", SHIPPED)
def test_every_slide_that_comes_with_necc_fits_a_projector(reader, key):
    found = []
    slides = list(enumerate(SHIPPED[key].slides()))
    for turn, screen in enumerate(PROJECTORS[1:]):
        use(reader, screen)
        # The course is long, so its slides take turns on the two screens.
        for number, slide in slides[turn::2] if key in CHAPTERS else slides:
            act(reader, ["show", key, number], *[["turn", 1]] * bool(slide.question))
            found += [f"slide {number + 1} at {screen.width}: {f}" for f in faults(reader, screen)]
        act(reader, ["present"])
    assert not found, "\n".join(found)


def test_a_slide_is_fitted_again_once_its_images_have_a_height(reader):
    use(reader, LAPTOP)
    names = [slide.name for slide in SHIPPED["errors"].slides()]
    act(reader, ["show", "errors", names.index("jammed-picture")])
    reader.page.evaluate("""async () => {
        const image = document.querySelector("[data-part=panel] img");
        const taller = Object.assign(document.createElement("canvas"), {width: 5, height: 7});
        image.src = taller.toDataURL();
        await new Promise((done) => image.addEventListener("load", done));
    }""")
    found = faults(reader, LAPTOP)
    act(reader, ["present"])
    assert found == []


def upload(visitor, text):
    act(visitor, ["upload", "network", b64encode(text.encode()).decode()])


@pytest.mark.parametrize("page", ["network", "transmit", "extended"])
def test_labels_belong_to_their_channels_on_networks_with_typed_positions(reader, page):
    found, channels, missing = [], 0, 0
    turn_to(reader, page)
    for seed in range(12):
        screen = [LAPTOP, PROJECTORS[1], PHONE][seed % 3]
        use(reader, screen)
        project = typed_project(seed)
        upload(reader, project_to_text(project))
        act(reader, ["upload_accept"], ["channel", "e2"], ["channel", "e5"])
        assert len(reader.channels) == len(project.network.channels)
        found += [f"seed {seed}: {fault}" for fault in reader.page.evaluate("misplacedLabels()")]
        channels += len(project.network.channels)
        missing += reader.page.evaluate("necc.canvas.labelling.missing.length")
        if folder := os.environ.get("SCREENSHOTS"):
            reader.page.screenshot(path=Path(folder, f"typed-{page}-{seed}.png"))
    assert not found, "\n".join(found)
    assert missing <= 0.02 * channels


def test_a_small_drawing_is_spread_over_the_picture(reader):
    turn_to(reader, "transmit")
    upload(reader, 'digraph { s [pos="0,90"]; a [pos="-120,0"]; b [pos="120,0"]; s -> a; s -> b }')
    act(reader, ["upload_accept"])
    width = reader.page.evaluate("necc.canvas.element.clientWidth")
    assert reader.where("node", "b")[0] - reader.where("node", "a")[0] > 0.6 * width


def test_the_preview_of_700_nodes_is_drawn(reader):
    turn_to(reader, "network")
    upload(reader, "".join(f"n{number // 3} n{number + 1}\n" for number in range(699)))
    assert len(reader.nodes) == 700 and reader.errors == []
    act(reader, ["upload_discard"])


@pytest.mark.parametrize("factor", [0.3, 1, 2.5])
def test_what_is_selected_in_a_large_network_is_legible_at_any_zoom(reader, factor):
    turn_to(reader, "cuts")
    act(reader, ["example", "butterfly"], ["generate", "combination", "8 4"], ["node", "t35"])
    reader.page.evaluate("factor => { necc.canvas.zoom(0); necc.canvas.zoom(factor); }", factor)
    act(reader)
    found = faults(reader, LAPTOP)
    reader.page.evaluate("necc.canvas.zoom(0)")
    # Close up, a channel that the text names may lie outside the picture.
    assert [fault for fault in found if factor <= 1 or "the text names" not in fault] == []


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        ("Object.assign(boxes[0], {x: boxes[1].x, y: boxes[1].y})", "covers the label"),
        ("Object.assign(boxes[0], {x: source.x, y: source.y})", "covers the node s"),
        ("Object.assign(label('e3'), middle('e6'))", "lies on e6"),
        ("label('e3').x -= 60", "is far from e3"),
        ("label('e3').leader = middle('e6')", "is as near to e6"),
        ("boxes[0].x = 0", "is clipped"),
        ("boxes[0].size = 9", "is only 9 px"),
        ("boxes.splice(boxes.findIndex((box) => box.owner === 'e1'), 1)", "names e1"),
        ("style('[data-part=panel] h1 { height: 900px }')", "the panel scrolls"),
        ("style('[data-part=panel] h1 { width: 900px }')", "overflows sideways"),
        ("style('.sheet { margin-left: -100px }')", "the menu project is clipped"),
    ],
)
def test_the_sweep_notices_damage(reader, damage, complaint):
    turn_to(reader, "cuts")
    act(reader, ["example", "butterfly"])
    script = f"""() => {{
        const {{ boxes, labelling }} = necc.canvas, source = labelling.discs.get("s");
        const label = (id) => boxes.find((box) => box.owner === id);
        const middle = (id) => ({{ ...labelling.curves.get(id)[1] }});
        const sheet = document.head.appendChild(document.createElement("style"));
        const style = (rules) => (sheet.textContent = `.necc.stage ${{rules}}`);
        const look = () => illegible({{ mustFit: true }}).join("; ");
        const before = look();
        {damage};
        const after = look();
        sheet.remove();
        return [before, after];
    }}"""
    before, after = reader.page.evaluate(script)
    assert complaint in after and complaint not in before
