"""Text slides, questions and notes: playing them, and writing them on the Talk page."""

import json
import re
from dataclasses import replace
from html import unescape
from pathlib import Path

import pytest

from necc.algebra.fields import finite_field
from necc.errors import NeccError
from necc.explorer.dispatch import handle
from necc.explorer.frames import frame_of
from necc.formats.native.talk_file import talk_to_text
from necc.scenes.text import plain
from necc.teaching.talk import Question, Slide, Talk
from necc.views.gallery import example
from necc.views.pages import PAGES, page_class
from necc.views.state import State
from necc.views.talks.opening import talk_in
from necc.views.talks.playing import NOT_ON_SLIDES, showing_page
from necc.views.talks.screens import screen_of

TEXT = (Path(__file__).parents[1] / "fixtures" / "talk-v1-teaching.json").read_text("utf-8")
TALK = talk_in(TEXT, [])


class Audience:
    """Sends actions, and reads the whole frame that the browser would get."""

    def __init__(self, talk=TALK, page="talk"):
        self.home, self.state = page, State(example("mesh"), talk=talk)

    @property
    def page(self):
        return page_class(self.state.showing.page if self.state.showing else self.home)

    def do(self, *action):
        self.state = handle(self.page, self.state, list(action))
        return self

    @property
    def frame(self):
        return frame_of(self.page, self.state)

    @property
    def seen(self):
        frame = self.frame
        return {part: frame[part] for part in ("canvas", "description", "html", "slide")}

    def text(self, part="panel"):
        return words_in(" ".join(self.frame["html"][part]))

    @property
    def number(self):
        return self.state.showing.number


def words_in(html):
    return " ".join(unescape(re.sub("<[^>]*>", "", re.sub("</(p|h1|button)>", " ", html))).split())


def playing(*slides):
    return Audience(Talk("", slides)).do("show")


def test_a_talk_with_every_key_opens_and_is_saved_whole():
    notices = []
    title, question, text, *_ = talk_in(TEXT, notices).slides
    assert (title.page, title.title, title.notes) == ("", "Why three paths?", "Two minutes.")
    assert (question.question.choices, question.question.answer) == (("0", "2", "nothing"), 1)
    assert (text.project, text.terms) == (example("trident"), ("Theorem 2",))
    assert talk_in(talk_to_text(TALK), notices) == TALK and not notices


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ('"answer": 1', '"answer": 3', "Slide 2 .*counts its 3 choices from 0"),
        ('"answer": 1,', "", 'Slide 2 .*needs an "answer"'),
        ('["0", "2",', '[0, "2",', r"Slide 2 .*question.choices\[0\] must be text"),
        ('["0",', '["0", "1", "3", "4", "5",', "Slide 2 .*at most 6 choices"),
        ('"received"', '"answer"', "Slide 4 .*no choice 'answer'"),
        ("Two minutes.", "x\\n" * 61, "Slide 1 .*at most 60 lines"),
    ],
)
def test_a_damaged_question_is_refused_with_the_place(old, new, fault):
    with pytest.raises(NeccError, match=fault):
        talk_in(TEXT.replace(old, new), [])


def test_each_slide_has_its_layout():
    audience = Audience()
    layouts = [audience.do("show", "", n).frame["slide"]["layout"] for n in range(7)]
    assert layouts == ["title", "both", "text", "both", "both", "picture", "text"]


@pytest.mark.parametrize("page", [page for page in PAGES if page not in NOT_ON_SLIDES])
def test_an_open_question_looks_the_same_whatever_its_answer_is(page):
    def seen(answer, order, rate, channel):
        project = example("trident").with_field(finite_field(order)).with_rate(rate)
        picked = {"errors": {channel: 1}, "pattern": [channel], "nodes": [f"t{rate}"]}
        question = Question("Which?", ("this", "that"), answer, f"Because of {channel}.")
        slide = Slide(page, project, f"About {channel}", picked, notes=channel, question=question)
        audience = playing(slide, Slide("", project, title=f"So it is {channel}"))
        asked = audience.do("channel", "e2").do("node", "s").seen
        return asked, audience.do("turn", 1).seen

    first, second = seen(0, 5, 1, "e1"), seen(1, 7, 2, "e6")
    assert first[0] == second[0] and first[1] != second[1]


def test_what_is_given_does_not_tell_the_error_from_the_message():
    def seen(given, **picked):
        slide = Slide(
            "transmit", example("trident"), "", picked, question=Question("?", given=given)
        )
        return playing(slide).seen

    one, other = {"message": [1], "errors": {"e4": 1}}, {"message": [2], "errors": {"e4": 3}}
    assert seen(("code", "errors"), **one) == seen(("code", "errors"), **other)
    assert seen(("errors",), **one) != seen(("errors",), errors={"e6": 1})
    # An error on e₇ reaches only t₂, so t₁ gets the same with it and without it.
    assert seen(("received",), errors={"e7": 1}) == seen(("received",), errors={})
    assert seen(("received",), **one) != seen(("received",), **other)


def test_a_choice_is_judged_and_then_explained():
    audience = Audience().do("show", "", 1)
    assert audience.text() == "What will t1 decode? (A) 0 (B) 2 (C) nothing"
    assert "You chose (A) 0 The answer is (B) 2 One error explains it." in (
        audience.do("predict", 0).do("predict", 1).text()
    )
    assert "finds X = 2" in audience.text("caption")
    assert "✓ Right: (B) 2" in audience.do("turn", -1).do("predict", 1).text()


def test_one_press_reveals_and_the_next_goes_on():
    audience = Audience().do("show", "", 1).do("turn", 1)
    assert audience.number == 1 and "The answer is (B) 2" in audience.text()
    assert "chose" not in audience.text() and audience.do("turn", 1).number == 2
    assert "answer is" not in audience.do("turn", -1).text()
    assert audience.do("turn", 1, "large").number == 2


def test_the_steps_of_a_slide_follow_its_answer():
    audience = playing(
        Slide("algorithm", example("triangle"), "", {"step": 0}, True, question=Question("?"))
    )
    steps = [audience.do("turn", 1).state.selection["step"] for _ in range(3)]
    assert steps == [0, 1, 2]


def test_an_exercise_says_why_once_it_is_solved_or_revealed():
    why = "as many paths as channels"
    audience = Audience().do("show", "", 4)
    assert why not in audience.do("channel", "e1").do("check").text()
    audience.do("clear")
    page = showing_page(audience.state)
    for channel in page.network.incoming(page.view.exercise.receiver):
        audience.do("channel", channel)
    for solved in (audience.do("check"), Audience().do("show", "", 4).do("turn", 1)):
        assert solved.number == 4 and why in solved.text()
        assert solved.do("turn", 1).number == 5


def test_a_hidden_panel_leaves_the_picture_live():
    audience = Audience().do("show", "", 5)
    assert audience.text() == ""
    assert audience.do("node", "t2").state.selection["nodes"] == ["t2"]


def test_the_names_in_a_question_are_labelled_in_its_picture():
    slide = Slide("cuts", example("combination-6-4"), question=Question("Is $e_{40}$ needed?"))
    assert "ce40" in screen_of(showing_page(playing(slide).state)).scene.named


def test_the_notes_are_sent_only_to_the_speaker():
    audience = Audience().do("show", "", 1)
    assert "vote" not in json.dumps(audience.seen)
    speaker = words_in(audience.do("preview").frame["slide"]["speaker"])
    assert "Let them vote first. The answer is (B) 2" in speaker
    assert "The Singleton bound" in speaker


def test_every_kind_of_slide_can_be_made_on_the_talk_page():
    author = Audience(Talk()).do("add_text").do("write", 0, "title", "Why three paths?")
    author.do("write", 0, "text", " $C = 3$ \n\n- one\x00error").do("write", 0, "notes", "Slowly.")
    author.home = "transmit"
    author.do("add_slide").home = "talk"
    author.do("write", 1, "ask", "What?").do("write", 1, "choices", "0\n2\n").do("right_choice", 1)
    author.do("write", 1, "choices", "none\n0\n2").do("write", 1, "why", "So.")
    first, second = author.do("give", "code").do("panel").state.talk.slides
    text = "$C = 3$\n\n- one error"
    assert first == Slide("", first.project, title="Why three paths?", text=text, notes="Slowly.")
    assert second.question == Question("What?", ("none", "0", "2"), 2, "So.", ("code",))
    assert not second.panel and "The answer is (C) 2" in author.text("bar")
    for key in ("ask", "choices", "why"):
        author.do("write", 1, key, "")
    assert author.state.talk.slides[1].question is None


def test_an_emptied_text_slide_opens_again():
    talk = Audience(Talk()).do("add_text").do("write", 0, "title", "").state.talk
    assert talk_in(talk_to_text(talk), []) == talk


def test_too_long_a_text_is_refused_and_nothing_is_lost():
    author = Audience().do("write", 0, "text", "x" * 2001)
    assert "at most 2,000" in plain(author.state.notice.blocks[0].text)
    assert author.state.talk == TALK and author.state.notice.blocks[1].value == "x" * 2001


def test_changing_a_scene_keeps_the_words_of_its_slide():
    author = Audience().do("set", "slide", 1).do("change")
    author.home = "transmit"
    changed = author.do("node", "t2").do("update_slide").state.talk.slides[1]
    assert changed == replace(TALK.slides[1], selection=changed.selection) != TALK.slides[1]
