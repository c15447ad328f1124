"""Seeded random use of every page: whatever is clicked or typed, necc itself never fails."""

import json
import random
from dataclasses import replace

import pytest

from necc.core.work import work_limit
from necc.errors import NeccError
from necc.explorer.frames import frame_of
from necc.explorer.toolbar import toolbar
from necc.formats.native.project_file import project_from_text, project_to_text
from necc.network.graph import Network
from necc.project import Project
from necc.scenes import panel
from necc.scenes.layout import placed
from necc.views import gallery
from necc.views.selection import field_types
from tests.views.using import PAGES, User, check_screen

AWKWARD = ["<img src=x>", "![a](b)", "$\\frac$", "=1+1", 'a"b']
TYPED = ["", "0", "1", "2", "1, 1", "1 0 1", "3, 2", "-1", "x", "99999999999999999999", "s t"]
JUNK = [None, True, -5, 10**20, 1.5, "e1", "s", [], [[]], ["e1", 7], ["s"], {"e1": "x"}, {"e2": 9}]
JUNK += ["\ud800", ["\ud800"]]  # JSON can hold half a surrogate pair


def starts():
    edges = [("s", word) for word in AWKWARD] + [(word, "t") for word in AWKWARD[:3] * 2]
    ragged = Network.from_edges([("u", "a"), ("s", "a"), ("s", "a"), ("a", "t")], "s", ["lone"])
    others = [Network.from_edges(edges), ragged, Network("s", ("s", "t"), ())]
    small = [key for key in gallery.EXAMPLES if len(gallery.example(key).network.channels) < 30]
    return [*map(gallery.example, small), gallery.blank(), *(placed(Project(n)) for n in others)]


def offered(user, generator):
    """Every action that the screen offers now."""
    page, network = user.page(user.state), user.state.project.network
    actions = [("node", node, generator.random() < 0.3) for node in network.nodes]
    actions += [("channel", channel) for channel in network.channel_index]
    actions += [("step", way, unit) for way in (1, -1) for unit in ("small", "large", "end")]
    try:
        screen = page.screen()
    except NeccError:
        return [*actions, ("undo",), ("rate", 1)]
    check_screen(page, screen.panel, screen.bar, toolbar(page, screen))
    settings = [m for m in toolbar(page, screen) if getattr(m, "name", "") in ("rate", "field")]
    menu = [generator.choice(settings)] if settings else []  # Learn and slides have none
    blocks = list(panel.walk([*screen.panel, *screen.bar, *menu]))
    blocks += [c for b in blocks if isinstance(b, panel.Table) for row in b.rows[:3] for c in row]
    for block in blocks:
        match block:
            case panel.Button(action=action, enabled=True) if action[0] not in ("example", "show"):
                actions += [action] * 2
            case panel.Options(action=action, options=options) if options:
                actions += [(*action, generator.choice(options)[0]) for _ in range(3)]
            case panel.Entry(action=action):
                actions.append((*action, generator.choice(TYPED)))
            case panel.Grid(cells=cells) if cells[0][0].action:
                actions += [generator.choice(generator.choice(cells)).action for _ in range(4)]
    return actions


def check(user):
    frame = frame_of(user.page, user.state)
    json.dumps(frame)
    html = "".join(block for part in frame["html"].values() for block in part)
    assert "<img src=x" not in html
    assert not set(html) & {"\ufdd0", "\ufdd1"}
    assert project_from_text(project_to_text(user.state.project)) == user.state.project


@pytest.mark.parametrize("page", PAGES)
def test_random_use(page, caplog):
    generator = random.Random(page.route)
    with work_limit(1):
        for project in starts():
            user = User(page, project)
            for _ in range(14):
                check(user)
                action = json.loads(json.dumps(generator.choice(offered(user, generator))))
                user.do(*action)
                assert not caplog.text, (action, user.state.selection)


@pytest.mark.parametrize("page", PAGES)
def test_any_selection_from_a_link_is_harmless(page, caplog):
    generator = random.Random(page.route)
    user, keys = User(page), field_types(page.selection_type())
    for _ in range(40):
        selection = {key: generator.choice(JUNK) for key in keys if generator.random() < 0.5}
        tabs = {"cuts": "paths", "debug": "proof", "fields": "proof", "spaces": "kernels"}
        user.state = replace(
            user.state, selection=selection | (tabs if generator.random() < 0.5 else {})
        )
        check(user)
        assert not caplog.text, selection
