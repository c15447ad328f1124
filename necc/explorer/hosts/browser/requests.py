"""What Python asks of the page: a library that is not yet loaded, Graphviz, or a drawn SVG.

The page can answer only once Python has returned to it. So a request is raised as an exception,
and the action that made it is handled again when the answer is here. Handlers have no side
effects, which makes that safe.
"""

import json
import sys
from collections.abc import Mapping
from importlib import invalidate_caches
from typing import Any

from necc.errors import NeccError

SPARE = "spare"
"""The pack with the parts of numpy and the standard library that necc starts without."""

_answers: dict[str, Any] = {}


class Request(BaseException):
    """Like `Cancelled`, no `except Exception` swallows it. `task` is shown while it is answered."""

    def __init__(self, task: str, *question: Any) -> None:
        self.task, self.question = task, json.dumps(question)


def ask(task: str, service: str, *arguments: Any) -> Any:
    """The answer of one of the services in assets/published/services.js."""
    request = Request(task, service, *arguments)
    if request.question not in _answers:
        raise request
    answer = _answers[request.question]
    if isinstance(answer, dict) and "error" in answer:
        raise NeccError(answer["error"])
    return answer


def supply(question: str, answer: Any) -> None:
    """Take the page's answer, and clear away any package whose import the request broke off."""
    _answers[question] = answer
    for name in sorted(sys.modules):
        if "." in name and name.rpartition(".")[0] not in sys.modules:
            del sys.modules[name]
    invalidate_caches()


def forget_answers() -> None:
    """Forget all but that packs are loaded, for which the answer is True."""
    for question in [question for question, answer in _answers.items() if answer is not True]:
        del _answers[question]


class PackFinder:
    """The last finder of `sys.meta_path`: it asks for the pack that holds a missing library."""

    def __init__(self, pack_of: Mapping[str, str]) -> None:
        self._pack_of = pack_of

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name not in self._pack_of:
            return
        # Any library may import spare modules, and a compiled one cannot be imported twice.
        for pack in (SPARE, self._pack_of[name]):
            if pack in self._pack_of.values():
                ask(f"Loading {name}", "pack", pack)
