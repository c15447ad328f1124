"""JSON with bounds and clear errors, and a layout that people can read."""

import json
import re
from collections import Counter
from itertools import accumulate
from typing import Any

from necc.core import limits
from necc.errors import InputError
from necc.formats.messages import too_deep

_WIDTH = 100
_ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++')


def parse_json(text: str, what: str) -> Any:
    """The value in `text`. Errors begin with `what`, such as "The project file"."""
    # Before parsing, since in a browser a deep recursion ends Python instead of raising an error.
    steps = (1 if bracket in "[{" else -1 for bracket in _ALL_BUT_BRACKETS.sub("", text))
    if any(depth > limits.NESTING for depth in accumulate(steps)):
        raise too_deep(what)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        cut_short = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends too soon" if cut_short else error.msg.removesuffix(" at").lower()
        raise InputError(
            f"{what} is damaged at line {error.lineno}, column {error.colno}: {cause}."
        ) from None
    except InputError as error:
        raise InputError(f"{what} is damaged: {error}") from None
    except ValueError:
        raise InputError(f"{what} is damaged: it holds a number too long to read.") from None


def compact_json(value: Any) -> str:
    return _dumps(value, (",", ":"))


def readable_json(value: Any, indent: str = "") -> str:
    """Indented, but with each node, channel and row of coefficients on one line."""
    members = (
        value.values() if isinstance(value, dict) else value if _is_list_or_object(value) else ()
    )
    line = _dumps(value, (", ", ": "))
    if not any(map(_is_list_or_object, members)) or (indent and len(indent + line) < _WIDTH - 20):
        return line
    inner = indent + "  "
    keys = [f"{compact_json(k)}: " for k in value] if isinstance(value, dict) else [""] * len(value)
    lines = (inner + key + readable_json(v, inner) for key, v in zip(keys, members, strict=True))
    return f"{line[0]}\n" + ",\n".join(lines) + f"\n{indent}{line[-1]}"


def _dumps(value: Any, separators: tuple[str, str]) -> str:
    """JSON text that keeps Unicode as it is, and escapes only lone surrogates."""
    text = json.dumps(value, ensure_ascii=False, separators=separators)
    return text.encode(errors="backslashreplace").decode()  # lone surrogates become escapes


def _is_list_or_object(value: Any) -> bool:
    return isinstance(value, dict | list)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A JSON object's pairs as a dict. Raises if a key appears twice."""
    members = dict(pairs)
    if len(members) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {key!r:.60} appears twice in one object.")
    return members
