"""Using the pages without a browser: send actions, and read what would be shown."""

import inspect
from dataclasses import is_dataclass
from unittest.mock import ANY

import msgspec

from necc.explorer.dispatch import handle, handler_of
from necc.render import theme
from necc.scenes import panel
from necc.scenes.text import plain
from necc.views import pages
from necc.views.gallery import example
from necc.views.selection import field_types
from necc.views.state import State

PAGES = [pages.page_class(name) for name in pages.PAGES]
# What a control adds to its action when it is used.
ADDED = {panel.Options: 1, panel.Entry: 1, panel.Slider: 1, panel.FilePicker: 2}


def actions_in(value):
    """Every action anywhere in some blocks, with stand-ins for what its control adds."""
    if action := getattr(value, "action", None):
        options = [[option] for option, _ in getattr(value, "options", ())]
        for added in options or [[ANY] * ADDED.get(type(value), 0)]:
            yield (*action, *added)
    elif is_dataclass(value):
        yield from actions_in(list(vars(value).values()))
    elif isinstance(value, list | tuple):
        for part in value:
            yield from actions_in(part)


def check_action(page, verb, *arguments):
    """The explorer drops an action that has no handler, so a misspelt one must fail here."""
    handler = handler_of(page, verb)
    assert handler, f"{type(page).__name__} has no handler for {verb}"
    inspect.signature(handler).bind(*arguments, *[ANY] * (verb == "share" and not arguments))
    if verb == "set":
        key, value = arguments
        sort = field_types(type(page.selected))[key]
        if value is not ANY and value is not None:
            msgspec.convert(value, sort)


def check_screen(page, *blocks):
    for action in actions_in(blocks):
        check_action(page, *action)


class User:
    def __init__(self, page, project="butterfly", **selection):
        self.page = page
        self.state = State(example(project) if isinstance(project, str) else project, selection)

    def do(self, *action):
        assert handler_of(self.page(self.state), action[0]), f"no handler for {action[0]}"
        before = set(self.state.selection)
        self.state = handle(self.page, self.state, list(action))
        known = {key for page in [*PAGES, self.page] for key in field_types(page.selection_type())}
        assert set(self.state.selection) - before <= known
        return self

    @property
    def screen(self):
        page = self.page(self.state)
        screen = page.shown()
        check_screen(page, screen.panel, screen.bar)
        assert {mark.role for mark in screen.scene.nodes.values()} <= set(theme.NODE_LOOKS)
        assert {mark.role for mark in screen.scene.channels.values()} <= set(theme.CHANNEL_LOOKS)
        return screen

    @property
    def notice(self):
        return self.state.notice and plain(self.state.notice.blocks[0].text)

    def blocks(self, sort):
        return [block for block in panel.walk(self.screen.panel) if isinstance(block, sort)]

    @property
    def text(self):
        said = self.blocks(panel.Heading | panel.Paragraph | panel.Caption | panel.StepTitle)
        return " ".join(" ".join(plain(block.text).split()) for block in said)

    def table(self, title):
        """Its rows by their labels."""
        (table,) = [table for table in self.blocks(panel.Table) if table.title == title]
        rows = [[plain(getattr(cell, "label", cell)) for cell in row] for row in table.rows]
        return {label: cells for label, *cells in rows}

    def channels(self, **marks):
        scene = self.screen.scene
        return {
            channel
            for channel in scene.network.channel_index
            if all(getattr(scene.channel(channel), key) == value for key, value in marks.items())
        }


def all_ones(page, order, **selection):
    return User(page, "all-ones", **selection).do("field", order)
