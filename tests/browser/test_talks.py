"""A talk, from the first slide added to the clicker and the offline file."""

import json
import re
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from necc.cli import main
from tests.browser.driver import NECC, Server

FILE = Path(__file__).parents[1] / "fixtures" / "talk-v1.json"
TEACHING = FILE.with_name("talk-v1-teaching.json")


def test_a_talk_is_made_kept_and_given_with_a_clicker(visitor):
    visitor.open("cuts?example=mesh").press("Add to talk").type("Caption", "Cuts come first")
    visitor.open("transmit?example=trident").press("Add to talk")
    other = visitor.context.new_page()
    other.goto(f"{visitor.address}/talk")
    expect(other.locator("h1")).to_have_text("Your talk has 2 slides", timeout=30_000)
    visitor.turn_to("Algorithm 1", "algorithm").press("Add to talk")
    expect(other.locator("h1")).to_have_text("Your talk has 3 slides")
    other.close()

    visitor.press("Present").arrive_at("cuts")
    assert "Cuts come first" in visitor.text("caption") and len(visitor.nodes) == 12
    prepared = visitor.key("PageDown").arrive_at("transmit").text()
    assert visitor.click("channel", "e2").text() != prepared
    visitor.key("Space").arrive_at("algorithm").page.reload()
    assert visitor.arrive_at("algorithm").key("PageUp").text() == prepared
    assert visitor.key("Escape").arrive_at("algorithm").text("caption") == ""


def test_the_command_gives_a_talk_and_writes_it_for_offline_use(new_visitor, tmp_path):
    offline = tmp_path / "talk.html"
    assert main(["export", str(FILE), "-o", str(offline)]) == 0
    with Server([*NECC[:-1], offline, "--port"]) as server:
        visitor = new_visitor(server.address).open().arrive_at("cuts")
        assert "Two disjoint paths into t" in visitor.text("caption")
    page = new_visitor(offline.as_uri(), offline=True).page
    page.goto(f"{offline.as_uri()}#3")
    assert page.inner_text("#caption") == "2 of 3 · channel 2 of 3"
    page.keyboard.press("End")
    assert page.inner_text("header") == "One error, corrected at t1"


def test_a_learner_goes_on_where_they_left_off_and_finds_a_theorem(visitor):
    visitor.open("?").press("Start the course").press("Show the answer").key("PageDown")
    visitor.key("Escape").arrive_at("learn")
    assert "at slide 2" in visitor.open("?").text()
    assert "2 of" in visitor.press("Continue with chapter 1").text("caption")
    visitor.key("Escape").type("Search the course", "Theorem 2").press("Theorem 2")
    assert "Singleton bound" in visitor.text("caption") + visitor.text()
    assert "Theorem 2" in visitor.press("Return").arrive_at("learn").text()


def is_blank(page):
    return Image.open(BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0)


def use_the_clicker(page, panel):
    """From the title slide: the speaker's window, a question, and a blank screen."""
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    speaker = opened.value
    notes, following = speaker.locator("section").first, speaker.locator("section").last
    expect(notes).to_contain_text("Two minutes.")
    expect(following).to_contain_text("What will t1 decode?")
    assert following.locator("svg").bounding_box()["height"] > 150
    expect(speaker.locator("header button")).to_have_text(re.compile(r"0:0[1-9]|0:[1-5]"))

    speaker.keyboard.press("PageDown")
    expect(notes).to_contain_text("Let them vote first.")
    expect(panel).to_have_text(re.compile(r"^What will t1 decode\?\(A\) 0\(B\) 2\(C\) nothing$"))
    page.keyboard.press("b")
    assert is_blank(page) and speaker.get_by_text("The screen is blank").is_visible()
    page.keyboard.press("PageDown")
    assert not is_blank(page) and "explains" not in panel.inner_text()
    page.keyboard.press("PageDown")
    expect(panel).to_contain_text("One error explains it.")
    return speaker


def test_a_speaker_has_notes_a_clock_and_a_blank_screen(visitor):
    visitor.open("talk").upload("t.json", TEACHING.read_bytes()).press("Present from here")
    assert not visitor.page.locator(".canvas").is_visible()
    speaker = use_the_clicker(visitor.page, visitor.part("panel"))
    with speaker.expect_event("close"):
        visitor.key("Escape")


def test_so_has_the_offline_file(new_visitor, tmp_path):
    offline = tmp_path / "talk.html"
    assert main(["export", str(TEACHING), "-o", str(offline)]) == 0
    page = new_visitor(offline.as_uri(), offline=True).page
    page.goto(offline.as_uri())
    use_the_clicker(page, page.locator("#panel"))


def test_a_slide_of_the_network_page_shows_its_question_and_no_editing(visitor):
    question = {"ask": "How many paths?", "choices": ["one", "two"], "answer": 1}
    slides = [{"page": "network", "question": question}]
    talk = {"format": "necc-talk", "version": 1, "slides": slides}
    visitor.open().upload("talk.json", json.dumps(talk).encode())
    visitor.page.evaluate("necc.queue.push(['show', '', 0])")
    visitor.page.wait_for_selector(".presenting .stage")
    assert "How many paths?" in visitor.settle().text()
    shown = visitor.press("two").click("channel", "e2").text()
    assert "Right" in shown and "Delete" not in shown and "New" not in shown


def test_typing_goes_on_when_a_row_appears_above_its_box(visitor):
    visitor.open("cuts").press("Add to talk").open("talk").press("Question")
    page = visitor.page
    page.get_by_label("Choices, one on each line").fill("one\ntwo")
    why = page.get_by_label("Why, shown with the answer")
    why.evaluate("box => { box.focus(); document.execCommand('insertText', false, 'Count ') }")
    expect(page.get_by_label("Right answer")).to_be_visible()
    page.keyboard.type("the paths.")
    expect(why).to_have_value("Count the paths.")
    why.blur()
    visitor.settle().press("Present").arrive_at("cuts")
    assert "Count the paths." in visitor.press("two").text()
