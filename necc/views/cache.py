"""One bounded cache of results, kept between clicks and shared between users.

Keys are networks, rates, fields and codes, never positions, so moving a node recomputes nothing.
"""

import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from cachetools import LRUCache

from necc.codes.code import Code
from necc.construction.batched.run import Run
from necc.construction.comparison import Attempt
from necc.construction.job import Job
from necc.construction.plan import Plan
from necc.construction.smallest_field import SmallestField
from necc.core.work import work_limit
from necc.errors import LimitError
from necc.network.graph import Network

CACHE_BYTES = 400 * 2**20
_LEAST_BYTES = 200_000  # charged for any entry, which also bounds how many there are

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")
_cache: LRUCache[Hashable, tuple[Any, int]] = LRUCache(CACHE_BYTES, lambda entry: entry[1])
_lock = threading.Lock()


def cached(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """Keep a function's results in the one bounded cache."""

    @wraps(function)
    def lookup(*arguments: _Parameters.args, **options: _Parameters.kwargs) -> _Result:
        """Return the cached result, or compute it and store it with its estimated size."""
        key = (function, *arguments, *options.items())
        with _lock:
            entry = _cache.get(key)
        if entry is None:
            result = function(*arguments, **options)
            size = _LEAST_BYTES + sum(map(_bytes_held, (result, *arguments)))
            entry = (result, min(size, CACHE_BYTES // 3))
            with _lock:
                _cache[key] = entry
        return entry[0]

    return lookup


remembered = cached  # the name under which it was released


@cached
def found_within(seconds: float, search: Callable[..., Any], *arguments: Hashable) -> Any:
    """What a search finds, or None if it takes more work than `seconds`."""
    # A job keeps its plan once it has one, so the search gets a copy that the cache does not hold.
    copies = (replace(each) if isinstance(each, Job) else each for each in arguments)
    with suppress(LimitError), work_limit(seconds):
        return search(*copies)
    return None


def _bytes_held(value: object) -> int:
    """Roughly the memory that a cached value keeps alive."""
    if isinstance(value, Code):
        return 8 * (value.rate + len(value.coefficients)) ** 2
    if isinstance(value, Run):
        forms = sum(step.forms.nbytes for step in value.steps)
        return forms + value.plan.nbytes + _bytes_held(value.code)
    if isinstance(value, Job):
        return _bytes_held(value.network)
    if isinstance(value, Attempt | SmallestField):
        return _bytes_held(value.code)
    if isinstance(value, tuple):
        return sum(map(_bytes_held, value[:3]))  # a code with its warning, or a few attempts
    if isinstance(value, Network):
        return 1_000 * len(value.channels)
    return value.nbytes if isinstance(value, Plan) else 0
