"""The table of pages. The navigation, `--view` and the slides of a talk all come from it."""

from pkgutil import resolve_name
from typing import Any

from necc.errors import InputError

# By the page's file in pages/: its title, and its class under necc.views. A class is named
# rather than imported so that `necc --help` can list the pages without loading the mathematics.
PAGES = {
    "learn": ("Learn", "learn.page:LearnPage"),
    "network": ("Network", "network.page:NetworkPage"),
    "extended": ("Extended", "extended.page:ExtendedPage"),
    "cuts": ("Cuts and paths", "cuts.page:CutsPage"),
    "algorithm": ("Algorithm 1", "algorithm.page:AlgorithmPage"),
    "spaces": ("Spaces", "spaces.page:SpacesPage"),
    "debug": ("Debug", "debug.page:DebugPage"),
    "transmit": ("Transmit", "transmit.page:TransmitPage"),
    "fields": ("Field size", "fields.page:FieldsPage"),
    "practice": ("Practice", "practice.page:PracticePage"),
    "talk": ("Talk", "talks.page:TalkPage"),
}


def page_class(name: str) -> Any:
    """The subclass of `Page` that shows a page of the table."""
    if name not in PAGES:
        raise InputError(f"There is no page “{name:.40}”. The pages are {', '.join(PAGES)}.")
    return resolve_name(f"necc.views.{PAGES[name][1]}")


def key_of(page: type) -> str:
    """The way back from a class. A base of several pages is not in the table, and has ""."""
    place = f"{page.__module__.removeprefix('necc.views.')}:{page.__name__}"
    return next((name for name, (_, listed) in PAGES.items() if listed == place), "")


def route_of(name: str) -> str:
    """The first page is at the bare address."""
    return "" if name == next(iter(PAGES)) else name
