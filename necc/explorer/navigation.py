"""Where the user is: the row of pages above the stage, and the address."""

from functools import cache
from json import dumps
from urllib.parse import urlencode

from necc.explorer.server_options import LAUNCH
from necc.render.html_text import tag
from necc.scenes.text import plain
from necc.scenes.typed_text import typeset
from necc.views.pages import PAGES, route_of
from necc.views.state import State
from necc.views.talks.addresses import slide_query

# The pages in their order. A title with several pages is a menu, which says what each answers.
_ROW: dict[str, dict[str, str]] = {
    "learn": {},
    "network": {},
    "transmit": {},
    "Theory": {
        "cuts": "How much can reach a receiver, and how many errors can it correct?",
        "extended": "How does each error reach each channel?",
        "spaces": "Can an error look like a message?",
        "algorithm": "How is a best code built, channel by channel?",
        "fields": "How large must the field be?",
    },
    "practice": {},
    "Tools": {
        "debug": "Is my own code good? If not, why, and what repairs it?",
        "talk": "Arrange, give and save your slides.",
    },
}


@cache
def navigation_html(current: str) -> list[str]:
    """One element for each entry of the row, with the page `current` marked."""
    listed = {*_ROW, *(key for menu in _ROW.values() for key in menu)}
    unlisted = {key: "" for key in PAGES if key not in listed}
    row = _ROW | {"Tools": _ROW["Tools"] | unlisted}
    return [
        _menu(name, pages, current) if pages else _link(name, current)
        for name, pages in row.items()
        if pages or name in PAGES
    ]


def _menu(title: str, pages: dict[str, str], current: str) -> str:
    """A drop-down menu of pages, each with the question that it answers."""
    place = tag("span", f": {PAGES[current][0]}", class_="place") if current in pages else ""
    links = "".join(_link(key, current, question) for key, question in pages.items())
    inside = tag("summary", title + place) + tag("div", links, class_="sheet")
    return tag("details", inside, class_="menu", data_key=title.lower())


def _link(key: str, current: str, question: str = "") -> str:
    """A real link, so that it can also be opened in a new tab."""
    return tag(
        "a",
        tag("span", PAGES[key][0]) + (tag("small", question) if question else ""),
        href=f"?page={key}",
        data_action=dumps(["go", key]),
        aria_current="page" if key == current else None,
    )


def address_of(key: str, state: State) -> dict[str, str]:
    """What the address bar and the tab's title say, for assets/address.js.

    People copy the address of a published explorer, so there it names the slide on show.
    """
    address = {"key": key, "route": route_of(key), "title": PAGES[key][0]}
    query, showing = slide_query(state), state.showing
    if LAUNCH.serverless and query and query.get("talk") and showing and not showing.origin:
        title = plain(typeset(showing.talk.title)) or address["title"]
        slide = {name: value for name, value in query.items() if (name, value) != ("slide", "1")}
        return address | {"title": title, "slide": urlencode(slide)}
    return address
