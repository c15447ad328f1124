"""Nothing that a user did in any tab is dropped, and what earlier releases kept still opens."""

import json
import random
from base64 import b64encode
from pathlib import Path

import pytest

from necc.explorer.server_options import LAUNCH, Opening
from necc.formats.native.links import encode_link, encode_talk_link
from necc.formats.native.project_file import project_from_text, project_to_text
from necc.views.gallery import example
from necc.views.practice.page import PracticePage
from necc.views.talks.opening import talk_in
from tests.explorer.tabs import Browser
from tests.views.test_practice_page import solving

FIXTURES = Path(__file__).parents[1] / "fixtures"
SHEET = b64encode((FIXTURES / "homework-v1" / "student-1.json").read_bytes()).decode()
TALK_FILE = (FIXTURES / "talk-v1.json").read_text("utf-8")
TALK = talk_in(TALK_FILE, [])


@pytest.fixture
def undrawn(monkeypatch):
    monkeypatch.setattr("necc.explorer.session.frame_of", lambda page, state: {})


def answer(tab, number):
    tab.do("upload", "mine.json", SHEET).do("set", "homework_number", number).do("clear")
    for action in solving(tab.state):
        tab.do(*action)


def answered(tab):
    answers = PracticePage(tab.do("upload", "mine.json", SHEET).state).homework.answers
    return {number for number, given in enumerate(answers, 1) if given is not None}


def all_nodes(tab):
    """Those of the tab's project, and of every earlier one that its menu offers."""
    texts = [tab.browser.records[each.key] for each in tab.state.earlier if "node" in each.label]
    projects = [tab.state.project, *map(project_from_text, texts)]
    return {node for project in projects for node in project.network.nodes}


@pytest.mark.parametrize("seed", range(25))
def test_random_interleavings_of_tabs_reloads_and_restarts_drop_nothing(undrawn, seed):
    generator, browser = random.Random(seed), Browser()
    tabs = [browser.tab(), browser.tab()]
    nodes, captions, numbers = set(), set(), set()
    for step in range(60):
        tab, name = generator.choice(tabs), f"n{step}"
        match generator.randrange(11):
            case 0 | 1:
                before = set(tab.do("go", "network").state.project.network.nodes)
                tab.do("add_node", step, 0, is_answered=generator.random() < 0.7)
                if tab.session._received > tab.sent:
                    (tab.connect() if step % 2 else tab).do("add_node", step, 0)
                (new,) = set(tab.state.project.network.nodes) - before
                tab.do("rename", new, name)
                nodes.add(name)
            case 2 | 3:
                tab.add_slide(name)
                captions.add(name)
            case 4 if tab.captions:
                number = generator.randrange(len(tab.captions))
                captions.discard(tab.captions[number])
                tab.do("go", "talk").do("set", "slide", number).do("remove")
            case 5:
                numbers.add(number := generator.randint(1, 3))
                answer(tab, number)
            case 6:
                tab.do("example", generator.choice(["triangle", "trident"]))
            case 7:
                tab.connect()
            case 8:
                tabs[tabs.index(tab)] = browser.tab()
            case 9 if len(tabs) < 4:
                tabs.append(browser.tab())
            case _:
                tab.catch_up()
    for tab in [*(tab.catch_up() for tab in tabs), browser.tab()]:
        assert sorted(tab.captions) == sorted(captions)
        assert tab.captions == tabs[0].captions
        assert nodes <= all_nodes(tab)
    assert all(answered(tab.catch_up()) == numbers for tab in tabs)


def test_two_edits_to_one_slide_are_both_kept_and_the_later_title_counts():
    browser = Browser()
    first = browser.tab().add_slide("a").add_slide("b").add_slide("c").do("go", "talk")
    second = browser.tab(page="talk")
    first.do("title", "Mine").do("write", 1, "caption", "first")
    second.do("write", 1, "caption", "second").do("set", "slide", 0).do("remove")
    assert sorted(first.catch_up().captions[:2]) == ["first", "second"]
    assert (first.captions[2:], first.state.talk.title) == (["c"], "Mine")
    assert first.do("undo").captions == second.catch_up().captions


def test_two_tabs_that_open_one_talk_at_once_have_it_once():
    browser = Browser()
    tabs = [browser.tab().add_slide("old"), browser.tab()]
    for tab in tabs:
        tab.do("paste", TALK_FILE)
    assert [tab.catch_up().state.talk for tab in tabs] == [TALK, TALK]


@pytest.mark.parametrize(
    "address", [{"page": "cutz"}, {"example": "x"}, {"talk": "x"}, {"p": "1.x"}]
)
def test_a_wrong_address_is_explained_and_leaves_the_work(address):
    browser = Browser()
    browser.tab(example="mesh")
    tab = browser.tab(**address)
    assert "Your own work is unchanged" in tab.frame["html"]["notice"][0]
    assert tab.state.project == example("mesh")


def test_each_tab_comes_back_to_its_own_project_and_a_new_one_to_the_latest():
    browser = Browser()
    first = browser.tab(example="mesh").do("rate", 3)
    looking, second = browser.tab(), browser.tab(example="triangle").do("move", "i", 1, 2)
    first.do("rate", 4)
    looking.catch_up().do("node", "s")
    assert [tab.connect().state.project.rate for tab in (first, looking)] == [4, 3]
    assert second.connect().state.project.positions["i"] == (1, 2)
    assert browser.tab().state.project == first.state.project


def test_edits_do_not_pile_up_and_unchanged_examples_are_not_listed(undrawn):
    tab = Browser().tab(example="mesh")
    for x in range(30):
        tab.do("move", "s", x, 0)
    mine = tab.state.project
    for key in ["triangle", "trident"] * 30:
        tab.do("example", key)
    (earlier,) = tab.state.earlier
    assert len(tab.browser.records) < 25
    assert tab.reopen(earlier).state.project == mine


def test_a_replaced_talk_joins_the_earlier_work_until_that_is_removed():
    browser = Browser()
    browser.tab().add_slide("mine")
    browser.tab().do("paste", TALK_FILE)
    tab = browser.tab()
    assert tab.state.talk == TALK and "Your earlier work" in tab.frame["html"]["toolbar"][0]
    assert tab.reopen(tab.state.earlier[0]).captions == ["mine"]
    tab.do("forget_earlier").connect()
    assert (tab.state.earlier, tab.captions) == ((), ["mine"])


def test_the_place_in_a_talk_is_the_tabs_own_and_the_progress_is_shared():
    browser = Browser()
    first, second = browser.tab(talk="lesson", slide="3"), browser.tab()
    assert first.do("turn", 1, "large").connect().state.showing.number == 3
    assert second.state.showing is None
    second.do("show", "introduction", 1)
    progress = browser.tab().state.selection["course_progress"]
    assert [(key, place[0]) for key, place in progress.items()] == [
        ("lesson", 3),
        ("introduction", 1),
    ]


@pytest.mark.parametrize("address", [{"p": encode_talk_link(TALK)}, {"talk": "given"}, {}])
def test_a_linked_or_published_talk_leaves_the_visitors_own(monkeypatch, address):
    browser = Browser()
    browser.tab().add_slide("mine")
    for name, value in {"published": {"given": TALK}, "file": TALK, "serverless": True}.items():
        monkeypatch.setattr(LAUNCH, name, value)
    tab = browser.tab(**address, slide="3").connect()
    assert (tab.state.showing.talk, tab.state.showing.number) == (TALK, 2)
    assert tab.do("present").captions == ["mine"]


def test_a_link_goes_on_top_of_the_kept_work_and_leads_from_learn_to_network():
    browser = Browser()
    assert browser.tab(example="mesh").state.past == ()
    tab = browser.tab(page="learn", p=encode_link(example("triangle"), {"step": 2})).connect()
    assert (tab.state.project, tab.state.selection["step"]) == (example("triangle"), 2)
    assert tab.frame["page"] == "network"
    assert tab.do("undo").state.project == example("mesh")


def test_the_launch_file_opens_once_in_a_browser(monkeypatch):
    monkeypatch.setattr(LAUNCH, "file", Opening(example("triangle")))
    browser = Browser()
    assert browser.tab().state.project == example("triangle")
    browser.tab().do("example", "mesh")
    assert browser.tab().state.project == example("mesh")


def test_what_the_releases_kept_is_migrated_once_by_any_number_of_tabs():
    def work(key, displaced, **selection):
        texts = {"project": example(key), "displaced": displaced}
        texts = {name: project and project_to_text(project) for name, project in texts.items()}
        return json.dumps({**texts, "selection": selection})

    own = project_from_text((FIXTURES / "project-v1.json").read_text("utf-8"))
    latest = work("mesh", own, step=2, homework_answers={"a 1": {"answer": 1}})
    released = {"work": latest, "talk": TALK_FILE}
    in_tab = work("triangle", None, step=1, homework_answers={"a 2": {"answer": 2}})
    browser = Browser()
    first = browser.tab(released)
    second = browser.tab({**released, "tab_work": in_tab, "place": '["", 1]'})
    assert (first.state.project, first.state.selection["step"]) == (example("mesh"), 2)
    assert first.connect().do("undo").state.project.code == own.code
    assert (second.state.own.project, second.state.showing.number) == (example("triangle"), 1)
    assert browser.tab().state.talk == TALK
    assert set(browser.tab().state.selection["homework_answers"]) == {"a 1", "a 2"}


@pytest.mark.parametrize("name", ["work", "talk"])
def test_kept_work_that_cannot_be_read_is_handed_back_and_stays_in_the_store(name):
    text = '{"format": "necc", "version": 7}' if name == "work" else TALK_FILE[:200]
    browser = Browser()
    tab = browser.tab({name: json.dumps({"project": text}) if name == "work" else text})
    assert tab.frame["download"][1:] == [
        f"necc-kept-{name}.json",
        b64encode(text.encode()).decode(),
    ]
    assert text in browser.records.values()
    assert browser.tab().frame["download"] is None


def test_a_file_is_sent_until_the_browser_has_it_even_if_other_actions_follow():
    tab = Browser().tab()
    tab.session.receive([[2, "export_work", "project"], [3, "node", "s"]])
    tab.sent = 2
    assert tab.do("node", "s", is_answered=False).do("node", "s").frame["download"]
    assert tab.do("poll").frame["download"] is None
