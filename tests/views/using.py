"""Using the pages without a browser: send actions, and read what would be shown."""

from necc.explorer.commands import handle
from necc.scenes import panel
from necc.scenes.text import plain
from necc.views.algorithm.page import AlgorithmPage
from necc.views.cuts import CutsPage
from necc.views.debug.page import DebugPage
from necc.views.extended import ExtendedPage
from necc.views.fields import FieldsPage
from necc.views.gallery import example
from necc.views.network import NetworkPage
from necc.views.practice.page import PracticePage
from necc.views.spaces import SpacesPage
from necc.views.state import State
from necc.views.transmit import TransmitPage

PAGES = [
    NetworkPage,
    ExtendedPage,
    CutsPage,
    AlgorithmPage,
    SpacesPage,
    DebugPage,
    TransmitPage,
    FieldsPage,
    PracticePage,
]


class User:
    def __init__(self, page, project="butterfly", **selection):
        self.page = page
        self.state = State(example(project) if isinstance(project, str) else project, selection)

    def do(self, *action):
        self.state = handle(self.page, self.state, list(action))
        return self

    @property
    def screen(self):
        return self.page(self.state).screen()

    @property
    def notice(self):
        return self.state.notice and plain(self.state.notice.blocks[0].text)

    def blocks(self, sort):
        return [block for block in panel.walk(self.screen.panel) if isinstance(block, sort)]

    @property
    def text(self):
        said = self.blocks(panel.Heading | panel.Paragraph | panel.Caption)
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
