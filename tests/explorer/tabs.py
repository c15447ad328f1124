"""A browser with several tabs, as far as kept work goes. It stands in for assets/kept-work.js."""

import json

from necc.explorer.session import Session
from necc.views.pages import page_class


class Browser:
    def __init__(self):
        self.records, self.last_view = {}, None

    def tab(self, released=None, **address):
        return Tab(self, released or {}, address)


class Tab:
    def __init__(self, browser, released, address):
        self.browser, self.view, self.sent = browser, None, 0
        self.connect(address, released)

    def connect(self, address=None, released=None):
        """Begin a new session, as after a reload or a restart of the server."""
        address = {"page": self.session.page.key} if address is None else address
        self.session, self.known = Session(page_class("network")), set(self.browser.records)
        stored = {
            "records": self.browser.records,
            "view": self.view or self.browser.last_view,
            "is_new_tab": self.view is None,
            "released": released or {},
        }
        return self.do("hello", stored, address)

    def do(self, *action, is_answered=True):
        """Send an action. If its answer is lost, the next call sends it again."""
        self.session.receive(json.loads(json.dumps([[self.sent + 1, *action]])))
        self.session.work(lambda task, done: None)
        self.frame = json.loads(json.dumps(self.session.current_frame()))
        if is_answered:
            self.sent += 1
            self._store(**self.frame["kept"])
        return self

    def _store(self, changes, view):
        self.view = self.browser.last_view = view
        for key, text in changes.items():
            if text is None:
                self.browser.records.pop(key, None)
                self.known.discard(key)
            else:
                self.browser.records[key] = text
                self.known.add(key)

    def catch_up(self):
        """Hear of what the other tabs have changed."""
        records = self.browser.records
        changes = {key: records.get(key) for key in self.known ^ set(records)}
        self.known = set(records)
        return self.do("kept", changes)

    @property
    def state(self):
        return self.session.state

    @property
    def captions(self):
        return [slide.caption for slide in self.state.talk.slides]

    def add_slide(self, caption):
        return self.do("go", "cuts").do("add_slide").do("caption_last", caption)

    def reopen(self, earlier):
        return self.do("reopen", self.browser.records[earlier.key])
