"""The Learn page: its chapters, the learner's place, the search, and links to reasons."""

import re
from pathlib import Path

import pytest

import necc
from necc.teaching.talk import Talk
from necc.views.learn.search import search
from necc.views.talks.addresses import from_query, scene_named
from necc.views.talks.screens import screen_of
from necc.views.talks.shipped import CHAPTERS, shipped_talk
from tests.views.test_slides import TALK, Audience
from tests.views.using import actions_in

FIRST, SECOND, *_ = CHAPTERS


def learner():
    return Audience(Talk(), "learn")


def test_both_sinks_get_the_message_wherever_the_error_is():
    for number in range(1, 13):
        page = learner().do("channel", f"e{number}")
        scene = page.page(page.state).screen().scene
        assert scene.channel(f"e{number}").boxed == "error"
        assert [scene.node(sink).role for sink in ("t1", "t2")] == ["good", "good"]


def test_the_learner_goes_on_where_they_left_off():
    user = learner()
    assert "Start" in user.text()
    user.do("show", SECOND).do("jump", 3).do("present")
    assert "at slide 4" in user.text() and "Continue with chapter 2" in user.text()
    assert f"[&quot;show&quot;, &quot;{SECOND}&quot;, 3]" in user.frame["html"]["panel"][2]
    user.do("show", SECOND).do("turn", 1, "end").do("present")
    assert "✓ done" in user.text() and "Continue with chapter 3" in user.text()


@pytest.mark.parametrize(
    "stored", [7, {FIRST: 3}, {FIRST: [1]}, {FIRST: ["a", 2]}, {"gone": [1, 5]}]
)
def test_a_damaged_place_is_no_place(stored):
    user = learner()
    user.state = user.state.select(course_progress=stored)
    assert "Start" in user.text()


def test_the_end_of_a_chapter_leads_to_the_next():
    user = learner().do("show", FIRST).do("turn", 1, "end").do("turn", 1)
    assert "Chapter 2 ›" in user.text("caption")


@pytest.mark.parametrize(
    ("query", "scene"),
    [
        ("Theorem 2", "singleton-bound"),
        ("thm2", "singleton-bound"),
        ("singleton", "singleton-bound"),
        ("singelton", "singleton-bound"),
        ("mincut", "min-cut"),
        ("Lemma 4", "disjoint-paths"),
        ("what is the minimum distance?", "distance"),
        ("Dispersion", "dispersion"),
    ],
)
def test_a_term_or_a_theorem_leads_to_its_scene(query, scene):
    assert search(query)[0].slide.name == scene


def test_every_term_finds_its_slide_first():
    for key in CHAPTERS:
        for term in (term for slide in shipped_talk(key).slides for term in slide.terms):
            assert term in search(term)[0].slide.terms


def test_a_search_that_finds_nothing_says_so():
    assert search("Theorem 22") == search("?!") == []
    assert "No slide speaks of “<b>zebra”" in learner().do("search", "<b>zebra").text()


def test_every_link_in_the_source_has_its_scene():
    source = "".join(file.read_text("utf-8") for file in Path(necc.__file__).parent.rglob("*.py"))
    names = set(re.findall(r'reason_link\(\s*"([^"]+)"', source))
    assert "singleton-bound" in names and all(map(scene_named, names))


def test_a_link_leads_to_the_reason_and_back():
    user = Audience(page="cuts").do("node", "i6")
    before = user.state
    assert user.do("reason", "rank").state.showing.talk.slides[user.number].name == "rank"
    assert user.do("turn", 1, "large").do("present").state == before

    before = user.do("show", "", 1).do("predict", 0).state
    assert "Return" in user.do("reason", "min-cut").do("reason", "distance").text("caption")
    assert user.do("present").do("present").state == before


@pytest.mark.parametrize("key", CHAPTERS)
def test_no_slide_links_to_itself(key):
    for number, slide in enumerate(shipped_talk(key).slides):
        user = learner().do("look_up", key, number)
        panel = screen_of(user.page(user.state)).panel
        assert ("reason", slide.name) not in [*actions_in(panel)]


def test_an_address_names_a_slide():
    state = learner().state
    assert from_query(state, {"talk": SECOND, "slide": "3"}).showing[1:3] == (SECOND, 2)
    assert from_query(state, {"talk": "lesson", "slide": "x"}).showing.number == 0
    assert from_query(state, {"scene": "rank"}).showing[1:3] == scene_named("rank")


def test_a_copy_of_a_chapter_keeps_the_lecturers_own_slides():
    assert learner().do("copy", FIRST).state.talk == shipped_talk(FIRST)
    both = Audience(page="learn").do("copy", FIRST).state.talk
    assert (both.title, both.slides) == (TALK.title, TALK.slides + shipped_talk(FIRST).slides)
