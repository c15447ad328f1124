"""The browser's own store: several tabs, a server that goes away, and storage that fails."""

import json
import os
import random
from base64 import b64encode
from pathlib import Path

import pytest
from playwright.sync_api import expect

from necc.formats.native.project_file import project_to_text
from necc.views.gallery import example
from necc.views.practice.page import PracticePage
from tests.browser.driver import Server
from tests.browser.engines import PROGRAMS, start
from tests.views.test_practice_page import solving
from tests.views.using import User

FIXTURES = Path(__file__).parents[1] / "fixtures"
SHEET = (FIXTURES / "homework-v1" / "student-1.json").read_bytes()
SEEDS = range(int(os.environ.get("INTERLEAVINGS", "1")))


def act(visitor, *actions):
    visitor.page.evaluate("actions => actions.forEach(it => necc.queue.push(it))", actions)
    return visitor


def solution(number):
    """The actions that answer an exercise of the sheet."""
    student = User(PracticePage).do("upload", "mine.json", b64encode(SHEET).decode())
    return [["clear"], *map(list, solving(student.do("set", "homework_number", number).state))]


def saved(visitor, *action):
    with visitor.page.expect_download() as waiting:
        act(visitor, action)
    return Path(waiting.value.path()).read_text("utf-8")


def restart(server, tabs):
    sessions = [tab.evaluate("necc.queue.session") for tab in tabs]
    server.start()
    for tab, old in zip(tabs, sessions, strict=True):
        tab.wait_for_function("old => ![old, null].includes(necc.queue.session)", arg=old)


@pytest.mark.parametrize("seed", SEEDS)
def test_random_use_of_two_tabs_through_reloads_and_a_restart(new_visitor, seed):
    generator, captions, networks, answers = random.Random(seed), [], [], set()
    with Server() as server:
        visitor = new_visitor(server.address)
        tabs = [visitor.open().upload("mine.json", SHEET).page, visitor.context.new_page()]
        visitor.page = tabs[1]
        visitor.open()
        for step in range(18):
            visitor.page, is_down = generator.choice(tabs), 8 <= step < 14
            if step == 8:
                server.stop()
            elif step == 14:
                restart(server, tabs)
            sort = generator.choice(["slide", "network", "answer"])
            if sort == "slide":
                captions.append(f"slide {step}")
                act(visitor, ["go", "cuts"], ["add_slide"], ["caption_last", captions[-1]])
            elif sort == "network":
                networks.append(f"Random (5, 7, {step})")
                act(visitor, ["generate", "random", f"5, 7, {step}"])
            else:
                answers.add(number := generator.randint(1, 3))
                turns = [["set", "practice_mode", "homework"], ["set", "homework_number", number]]
                act(visitor, ["go", "practice"], *turns, *solution(number))
            if not is_down and generator.random() < 0.25:
                visitor.page.reload()  # without waiting for the answer
            if not is_down:
                visitor.settle()
        for visitor.page in tabs:
            visitor.settle()
        visitor.page = visitor.context.new_page()
        menu = visitor.open().part("toolbar").text_content()
        assert [title for title in networks if title not in menu] == []
        talk = json.loads(saved(visitor, "export_talk", "json"))
        assert sorted(slide["caption"] for slide in talk["slides"]) == sorted(captions)
        assert f"{len(answers)} of 6" in visitor.upload("mine.json", SHEET).text("bar")


def test_a_hand_in_has_the_answers_of_both_tabs(visitor):
    first = visitor.open().upload("mine.json", SHEET).page
    visitor.page = visitor.context.new_page()
    second = visitor.open().upload("mine.json", SHEET).page
    for visitor.page, number in ((first, 1), (second, 2)):
        act(visitor, ["set", "homework_number", number], *solution(number)).settle()
    visitor.page = first
    expect(visitor.part("bar")).to_contain_text("2 of")
    assert "with 2 of" in visitor.press("Hand in").text("notice")


def test_earlier_work_is_opened_from_the_project_menu(visitor):
    visitor.open("?example=triangle").click("node", "i").type("Name", "mine")
    visitor.page = visitor.context.new_page()
    visitor.open("?example=mesh").open("?example=trident").menu("project")
    visitor.page.locator("[data-action*=reopen]").click()
    visitor.page.wait_for_function("necc.canvas.nodes.has('mine')")


@pytest.mark.parametrize("name", PROGRAMS)
def test_firefox_and_webkit_keep_the_work(name, server):
    with start(name) as engine:
        engine.open(f"{server.address}/cuts?example=mesh").settle()
        engine.evaluate("necc.queue.push(['add_slide'])")
        engine.settle().evaluate("necc.kept.written")
        assert "1 slide" in engine.open(f"{server.address}/talk").settle().text()
        assert "Mesh" in engine.text("toolbar") and engine.errors == []


def test_the_work_of_an_earlier_release_is_taken_over(visitor):
    work = json.dumps({"project": project_to_text(example("mesh")), "selection": {}})
    talk = (FIXTURES / "talk-v1.json").read_text("utf-8")
    visitor.page.goto(f"{visitor.address}/_stcore/health")
    old = {"necc.work": work, "necc.talk": talk}
    visitor.page.evaluate("old => Object.assign(localStorage, old)", old)
    assert len(visitor.open().nodes) == 12
    assert visitor.page.evaluate("localStorage['necc.talk']") is None
    visitor.page = visitor.context.new_page()
    assert "3 slides" in visitor.open("talk").text()


def test_a_full_store_is_reported_until_the_work_is_kept_again(visitor):
    page, notice = visitor.open("?example=triangle").page, visitor.page.locator(".unkept")
    expect(notice).to_be_hidden()
    page.evaluate("""() => {
        window.put = IDBObjectStore.prototype.put;
        IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };
    }""")
    visitor.click("node", "i").type("Name", "mine")
    expect(notice).to_contain_text("not being kept, because this browser's storage is full")
    assert b"mine" in visitor.download("Save the project")
    page.evaluate("() => { IDBObjectStore.prototype.put = put; }")
    visitor.click("node", "t")
    expect(notice).to_be_hidden()
    visitor.page = visitor.context.new_page()
    assert "mine" in visitor.open().nodes


def test_with_storage_switched_off_the_page_says_so_and_outlasts_a_new_session(visitor):
    visitor.context.add_init_script("""for (const name of ["indexedDB", "sessionStorage"]) {
        const get = () => { throw new DOMException("", "SecurityError"); };
        Object.defineProperty(window, name, { get });
    }""")
    visitor.open("?example=triangle").click("node", "i").type("Name", "mine")
    expect(visitor.page.locator(".unkept")).to_contain_text("switched off")
    stored = visitor.page.evaluate("necc.kept.load()")
    assert any("mine" in text for text in stored["records"].values())


def test_an_embedded_scene_has_no_navigation_and_leaves_the_kept_work_alone(visitor):
    visitor.open("?example=mesh").open("?page=cuts&example=triangle&embed=1").arrive_at("cuts")
    expect(visitor.part("navigation")).to_be_hidden()
    visitor.page.reload()
    assert len(visitor.settle().nodes) == 3
    assert len(visitor.open().nodes) == 12


def test_back_and_forward_turn_the_pages(visitor):
    visitor.open("cuts?example=mesh")
    for page in ("spaces", "debug"):
        visitor.turn_to(page.title(), page)
        expect(visitor.page).to_have_url(f"{visitor.address}/{page}", timeout=30_000)
    for go, page in (("go_back", "spaces"), ("go_back", "cuts"), ("go_forward", "spaces")):
        getattr(visitor.page, go)()
        visitor.arrive_at(page)
        expect(visitor.page).to_have_url(f"{visitor.address}/{page}")
