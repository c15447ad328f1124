"""The table of the talks that come with necc: the course's chapters, and two talks to give."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from necc.errors import InputError
from necc.teaching.course import (
    code_classes,
    construction,
    distance,
    error_correction,
    introduction,
    lesson,
    singleton_bound,
    why_code,
)
from necc.teaching.talk import Slide, Talk


class Shipped(NamedTuple):
    title: str
    summary: str
    minutes: int
    slides: Callable[[], list[Slide]]


CHAPTERS = {
    "why-code": Shipped(
        "Why code?",
        "Mixing beats forwarding, and a cut limits what a sink can get.",
        15,
        why_code.slides,
    ),
    "errors": Shipped(
        "Errors spread, and are corrected",
        "One error spoils many symbols. Spare paths undo it.",
        20,
        error_correction.slides,
    ),
    "distance": Shipped(
        "Spaces, rank and distance",
        "When errors can pass for a message, and how many it takes.",
        20,
        distance.slides,
    ),
    "limit": Shipped(
        "The limit", "Why no code can beat the Singleton bound.", 15, singleton_bound.slides
    ),
    "construction": Shipped(
        "Reaching the limit",
        "Algorithm 1, why its code is good, and how large a field it needs.",
        30,
        construction.slides,
    ),
    "classes": Shipped(
        "Multicast, broadcast and dispersion",
        "What each class buys, up to sinks that pool what they have.",
        20,
        code_classes.slides,
    ),
}
"""The course, in order. A key is the talk's address, as in ?talk=lesson."""

SHIPPED = {
    "introduction": Shipped(
        "Network error correction in five minutes",
        "Why nodes should mix what they hear, what that does to errors, and how a sink corrects "
        "one. It needs only arithmetic modulo a prime.",
        5,
        introduction.slides,
    ),
    **CHAPTERS,
    "lesson": Shipped(
        "From the butterfly to an MDS code",
        "A 50-minute lesson for students who know linear algebra modulo a prime: the course "
        "in brief, with questions for the class and notes for the lecturer.",
        50,
        lesson.slides,
    ),
}


@cache
def shipped_talk(key: str) -> Talk:
    """The built-in talk with this key, or an `InputError` that lists the keys."""
    if key not in SHIPPED:
        raise InputError(f"There is no talk “{key:.40}”. The talks are {', '.join(SHIPPED)}.")
    return Talk(SHIPPED[key].title, tuple(SHIPPED[key].slides()))
