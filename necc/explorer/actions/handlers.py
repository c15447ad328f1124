"""The base of the groups of actions that work on every page."""

from necc.views.page import Page


class Handlers:
    """The action ("undo",) calls `on_undo()`, which returns the next state, as on a page."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.state = page.state
        self.project = page.project
