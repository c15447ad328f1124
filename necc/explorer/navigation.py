"""The row of pages above the stage, the same on every host."""

from functools import cache
from json import dumps

from necc.render.html_text import tag
from necc.views.pages import PAGES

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
