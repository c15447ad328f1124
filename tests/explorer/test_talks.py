"""Making, keeping, playing and exporting a talk."""

import json
import random
import threading
import time
from base64 import b64encode
from dataclasses import replace
from html.parser import HTMLParser
from pathlib import Path

import pytest

from necc.core import limits
from necc.errors import InputError, LimitError, NeccError
from necc.explorer import session as sessions
from necc.explorer.frames import frame_of
from necc.explorer.session import Session
from necc.exports.registry import talk_file
from necc.formats.native.talk_file import talk_marker, talk_to_text
from necc.network.families import triangle
from necc.teaching.talk import Slide, Talk
from necc.views.cuts.page import CutsPage
from necc.views.gallery import example
from necc.views.pages import PAGES, page_class
from necc.views.talks.opening import talk_in
from necc.views.talks.playing import NOT_ON_SLIDES, slide_page
from necc.views.talks.shipped import SHIPPED, shipped_talk
from necc.views.transmit.sending import outcome_at
from tests.exports.samples import awkward
from tests.exports.tex import compiled, needs_tex
from tests.views.using import User

FILE = Path(__file__).parents[1] / "fixtures" / "talk-v1.json"
TEXT = FILE.read_text("utf-8")
TALK = talk_in(TEXT, [])
NASTY = '<img src=x> $\\frac{ 100% & #1 </script> "q"'


class Speaker(User):
    """Follows the page as the explorer does."""

    def __init__(self, page="network", project="mesh", talk=TALK):
        super().__init__(page_class(page), project)
        self.home, self.state = self.page, replace(self.state, talk=talk)

    def do(self, *action):
        super().do(*action)
        if self.state.goto is not None:
            self.home = page_class(self.state.goto or next(iter(PAGES)))
        self.page = page_class(self.state.showing.page) if self.state.showing else self.home
        return self

    def turn_to(self, page):
        return self.do("go", page)

    @property
    def pages(self):
        return [slide.page for slide in self.state.talk.slides]


def test_version_1_always_opens():
    assert TALK.title == "Week 3"
    first, second, third = TALK.slides
    assert (first.page, first.selection) == ("cuts", {"cuts": "paths", "nodes": ["t"]})
    assert first.project.network == second.project.network == triangle()
    assert (second.caption, second.selection, second.steps) == ("", {}, True)
    assert (third.caption, third.project) == ("One error, corrected at t₁", example("trident"))


@pytest.mark.parametrize("suffix", [".json", ".html", ".tex"])
def test_a_talk_opens_again_from_each_of_its_files(suffix):
    talk = Talk(NASTY, (*TALK.slides, Slide("network", awkward(), NASTY)))
    written = talk_file(talk, suffix)
    assert talk_in(written.encode(), []) == talk
    if suffix == ".html":
        tags, parser = [], HTMLParser()
        parser.handle_starttag = lambda tag, attributes: tags.append(tag)
        parser.feed(written)
        assert "script" in tags and "img" not in tags


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_talk_opens_as_windows_saves_it(encoding):
    assert talk_in(TEXT.replace("\n", "\r\n").encode(encoding), []) == TALK


def test_a_talk_says_when_its_encoding_was_guessed():
    notices, text = [], TEXT.replace("Week 3", "Übung für Montag").replace("t₁", "t1")
    assert talk_in(text.encode("cp1252"), notices).title == "Übung für Montag"
    assert "save it as UTF-8" in notices[0]


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"version": 1,\n  "title"', '"version": 2,\n  "title"', "newer necc"),
        ('"algorithm"', '"algoritm"', "Slide 2 .* not “algoritm”"),
        ('"page": "algorithm", ', "", 'Slide 2 .*"page" must be one of network'),
        ('"steps": true', '"steps": "yes"', "Slide 2 .*steps must be true or false"),
        ('"steps": true}', '"steps": true', "line 2[67]"),
        ('"trident"', '"tripod"', "Slide 3 .*no example .*“tripod”"),
        ('"head": "i"', '"head": "j"', "Slide 1 .*“j”"),
        ('{"page": "algorithm", "steps": true}', "7", "Slide 2 .*must be an object"),
        ("One error", "x" * 300, "Slide 3 .*at most 300"),
    ],
)
def test_a_damaged_talk_is_refused_with_the_place(old, new, fault):
    with pytest.raises(NeccError, match=fault):
        talk_in(TEXT.replace(old, new), [])


def test_limits_and_cut_exports():
    data = {"format": "necc-talk", "version": 1, "slides": [{"page": "cuts"}] * 501}
    with pytest.raises(LimitError, match="at most 500"):
        talk_in(json.dumps(data), [])
    with pytest.raises(InputError, match="cut short"):
        talk_in(talk_file(Talk("", TALK.slides[:1]), ".tex")[:-40], [])


def test_misspelt_keys_are_noticed():
    notices = []
    talk_in(TEXT.replace('"steps"', '"stepps"').replace('"cuts": "', '"cust": "'), notices)
    assert "Did you mean “steps”" in notices[0] and "Slide 1 selects 'cust'" in notices[1]


def test_mangled_talks_open_or_are_refused():
    generator = random.Random(1)
    for _ in range(300):
        data = json.loads(TEXT)
        entry = generator.choice([data, *data["slides"]])
        entry[generator.choice(list(entry))] = generator.choice([None, 1, "", [], {}, [{}], True])
        try:
            talk = talk_in(json.dumps(data), [])
        except NeccError:
            continue
        assert talk is None or talk_in(talk_file(talk, ".json"), []) == talk


def test_slides_are_added_moved_changed_deleted_and_undone():
    user = Speaker("cuts", talk=Talk()).do("node", "i6").do("add_slide").do("caption_last", NASTY)
    user.do("example", "triangle").turn_to("transmit").do("add_slide").turn_to("talk")
    first, second = user.state.talk.slides
    assert (first.project, first.caption) == (example("mesh"), NASTY)
    assert (first.selection["nodes"], second.project) == (["i6"], example("triangle"))

    assert user.do("reorder", -1).pages == ["transmit", "cuts"]
    user.do("step", 1).do("change").do("node", "t2").do("update_slide")
    changed = user.state.talk.slides[1]
    assert (changed.selection["nodes"], changed.caption, user.page.route) == (["t2"], NASTY, "talk")
    assert user.do("remove").pages == ["transmit"]
    assert user.do("undo").state.talk.slides[1] == changed
    assert user.do("redo").pages == ["transmit"]


def test_a_slide_stays_live_and_comes_back_as_it_was():
    user = Speaker().do("show")
    prepared = user.text
    assert user.do("node", "i").text != prepared
    assert user.do("turn", 1).do("turn", -1).text == prepared
    left = user.do("present").state
    assert (left.project, left.talk, left.showing) == (example("mesh"), TALK, None)


def test_the_clicker_plays_through_the_steps_of_a_slide():
    user, seen = Speaker().do("show"), []
    for _ in range(7):
        user.do("turn", 1)
        seen.append((user.state.showing.number, user.state.selection.get("step", 0)))
    # The start, the triangle's three channels and the result. The last slide holds.
    assert seen == [(1, 0), (1, 1), (1, 2), (1, 3), (1, 4), (2, 0), (2, 0)]
    assert user.do("turn", -1).do("turn", 1).do("turn", -1).state.showing.number == 1
    assert user.do("turn", 1, "large").state.showing.number == 2
    assert user.do("turn", -1, "end").state.showing.number == 0


def test_the_next_slide_is_drawn_before_it_is_asked_for(monkeypatch):
    drawn = threading.Event()

    def watching(page, state):
        if page.route == "algorithm":
            drawn.set()
        return frame_of(page, state)

    monkeypatch.setattr(sessions, "frame_of", watching)
    session = Session(page_class("network"), Speaker().state)
    assert session.answer([(1, "show")])["route"] in ("cuts", "")
    assert drawn.wait(30)
    assert session.state.showing.number == 0
    deadline = time.monotonic() + 30
    while session._prepared is None and time.monotonic() < deadline:
        time.sleep(0.01)
    drawn.clear()
    assert session.answer([(2, "turn", 1)])["route"] == "algorithm" and not drawn.is_set()


def test_an_uploaded_talk_can_be_undone():
    mine = Talk("mine", TALK.slides[:1])
    user = Speaker(talk=mine).do("upload", "t.json", b64encode(FILE.read_bytes()).decode())
    assert (user.state.talk, user.page.route) == (TALK, "talk")
    assert "Opened a talk of 3 slides" in user.notice
    assert user.do("undo").state.talk == mine


@needs_tex
def test_beamer_shows_every_page_with_its_caption(tmp_path):
    names = [name for name in PAGES if name not in NOT_ON_SLIDES]
    slides = [Slide(name, example("butterfly"), f"About {name} at t₁, {NASTY}") for name in names]
    pages = compiled(talk_file(Talk("All pages", tuple(slides)), ".tex").encode(), tmp_path)
    assert len(pages) == len(names)
    for number, (name, page) in enumerate(zip(names, pages, strict=True), 1):
        text = "".join(page.split())
        assert f"About{name}att1,<imgsrc=x>$\\frac{{100%&#1" in text
        assert f"{number}of{len(names)}" in text


@pytest.mark.parametrize("key", SHIPPED)
def test_a_shipped_talk_shows_every_slide_and_can_be_saved(key, caplog):
    talk, notices = shipped_talk(key), []
    assert talk_in(talk_file(talk, ".json"), notices) == talk and not notices
    for slide in talk.slides:
        page = slide_page(slide)
        assert slide.headline and (not slide.page or page.shown().panel)
        assert all(getattr(page.selected, key) is not None for key in slide.selection)


def test_the_captions_of_the_introduction_are_true():
    pages = [slide_page(s) for s in shipped_talk("introduction").slides[1:] if s.page == "transmit"]
    outcomes = [{outcome_at(page.sending, r).word for r in page.receivers} for page in pages]
    why = [{"ambiguous", "clean"}, {"clean"}, {"wrongly decoded"}]
    assert outcomes == [*why, {"detected"}, {"corrected"}]


def test_a_talk_never_grows_past_what_can_be_opened_again(monkeypatch):
    user = User(CutsPage, "mesh").do("add_slide")
    monkeypatch.setattr(limits, "FILE_BYTES", len(talk_to_text(user.state.talk).encode()) + 10)
    assert "start another" in user.do("add_slide").notice
    assert len(user.state.talk.slides) == 1


def test_an_export_does_not_ask_for_clicks_that_it_cannot_answer():
    slides = tuple(Slide(page, example("butterfly")) for page in ("extended", "spaces", "transmit"))
    written = talk_file(Talk("", slides), ".tex")
    assert "cannot pass for a message" in written
    assert "lick" not in written.replace(talk_marker(Talk("", slides)), "")
    assert "\nMore" not in written


def test_going_back_leaves_a_slide_at_the_step_on_which_it_opened():
    later = Slide("algorithm", example("butterfly"), "", {"step": 5}, steps=True)
    speaker = Speaker(talk=Talk("", (Slide("cuts", example("butterfly")), later)))
    speaker.do("show").do("turn", 1).do("turn", 1)
    assert speaker.do("turn", -1).state.selection["step"] == 5
    assert speaker.do("turn", -1).state.showing.number == 0
