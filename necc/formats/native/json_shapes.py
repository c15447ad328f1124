"""Checking stored JSON against a type, with errors that name the value and its place.

Each of necc's files describes its shape as `msgspec.Struct` classes, and is read with `converted`.
"""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from functools import cache
from typing import Any

import msgspec
from msgspec import inspect

from necc.errors import InputError
from necc.formats.json_text import compact_json
from necc.formats.messages import within
from necc.words import counted

# msgspec's name for each sort of JSON value: its Python type, and what an error calls it.
_SORTS = {
    "object": (dict, "an object"),
    "array": (list, "a list"),
    "str": (str, "text"),
    "int": (int, "a whole number"),
    "float": (float, "a number"),
    "bool": (bool, "true or false"),
    "null": (type(None), ""),
}
_MOST_KEYS_NAMED = 8


def converted(data: Any, shape: Any, place: str = "") -> Any:
    """The data as a value of the type `shape`. 2.0 is a whole number, and true is none.

    An error names the place of the wrong value, such as `network.nodes[0].x`, starting at `place`.
    """
    try:
        return msgspec.convert(data, shape)
    except msgspec.ValidationError as error:
        if "got `float`" in str(error) and repr(whole := _with_integers(data)) != repr(data):
            return converted(whole, shape, place)
        raise _explained(str(error), data, place) from None
    except UnicodeEncodeError:  # msgspec cannot handle a lone surrogate, such as "\ud800"
        raise InputError(f"{place or 'it'} holds an escape that stands for no character.") from None


def wrong(value: Any, place: str, wanted: str) -> InputError:
    """The error for a value that is not what is `wanted` at its place."""
    return InputError(f"{place} must be {wanted}, not {compact_json(value):.40}.")


def check_version(data: dict[str, Any], what: str, newest: int) -> None:
    """Refuse a file whose version necc cannot read. `what` names the file, such as "project"."""
    with within(f"The {what} is damaged:"):
        version = converted(data.get("version"), int, "version")
        if version < 1:
            raise InputError(f"there is no version {version}.")
    if version > newest:
        raise InputError(
            f"This {what} comes from a newer necc: it has version {version}, and this necc reads "
            f"version {newest}. Upgrade necc to open it."
        )


def unknown_keys(data: Any, shape: type[msgspec.Struct]) -> list[str]:
    """A sentence for each key that `shape` lacks, with the known key that it is most like."""
    known = _keys_by_place(shape)
    found = list(dict.fromkeys(_unknown(data, "", known)))
    sentences = [_hint(place, key[:40], known) for place, key in found[:_MOST_KEYS_NAMED]]
    if (more := len(found) - _MOST_KEYS_NAMED) > 0:
        sentences.append(f"The file has {counted(more, 'more unknown key')}.")
    return sentences


def _with_integers(value: Any) -> Any:
    """The same JSON value with 2 for every 2.0."""
    if isinstance(value, dict):
        return {key: _with_integers(member) for key, member in value.items()}
    if isinstance(value, list):
        return [_with_integers(member) for member in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _explained(message: str, data: Any, start: str) -> InputError:
    """One of msgspec's messages, such as "Expected `int`, got `str` - at `$.rate`", reworded."""
    fault, _, path = message.partition(" - at `$")
    steps = re.findall(r"\.{3}|\w+", path)
    if missing := re.fullmatch(r"Object missing required field `(.*)`", fault):
        places = (at for at, value in _values_at(steps, data, start) if missing[1] not in value)
        return InputError(f"{next(places, start)}.{missing[1]} is missing.".lstrip("."))
    if types := re.fullmatch(r"Expected `(.*)`, got `(\w+)`", fault):
        wanted = [_SORTS[sort][1] for sort in types[1].split(" | ") if sort in _SORTS]
        for place, value in _values_at(steps, data, start):
            if types[2] in _SORTS and type(value) is _SORTS[types[2]][0]:
                if value is None:
                    return InputError(f"{place or 'it'} is missing.")
                return wrong(value, place or "it", " or ".join(filter(None, wanted)))
    place = (start + path.removesuffix("`")).lstrip(".")
    fault = fault.replace("`", "").replace("Invalid enum value", "there is no choice")
    return InputError(f"{fault[0].lower()}{fault[1:]}{f' at {place}' if place else ''}.")


def _values_at(steps: list[str], value: Any, place: str) -> Iterator[tuple[str, Any]]:
    """The values along a path, with their places. msgspec writes "..." for any key."""
    if not steps:
        yield place, value
    elif isinstance(value, dict):
        for key in value:
            if steps[0] in (key, "..."):
                yield from _values_at(steps[1:], value[key], f"{place}.{key:.40}".lstrip("."))
    elif isinstance(value, list) and steps[0].isdigit() and int(steps[0]) < len(value):
        yield from _values_at(steps[1:], value[int(steps[0])], f"{place}[{steps[0]}]")


@cache
def _keys_by_place(shape: type[msgspec.Struct]) -> dict[str, list[str]]:
    """The keys of each object in a shape. The members of a list have the list's place."""

    def walk(sort: inspect.Type, place: str) -> Iterator[tuple[str, list[str]]]:
        """Each object within the type, as its dotted path and the keys that it allows."""
        match sort:
            case inspect.StructType(fields=fields):
                yield place, [field.encode_name for field in fields]
                for field in fields:
                    yield from walk(field.type, f"{place}.{field.encode_name}".lstrip("."))
            case inspect.CollectionType(item_type=item):
                yield from walk(item, place)
            case inspect.UnionType(types=options):
                for option in options:
                    yield from walk(option, place)

    return dict(walk(inspect.type_info(shape), ""))


def _unknown(value: Any, place: str, known: dict[str, list[str]]) -> Iterator[tuple[str, str]]:
    """Each key in the value that is not known at its place, as (place, key)."""
    for member in value if isinstance(value, list) else [value]:
        for key in member if isinstance(member, dict) else ():
            if key not in known[place]:
                yield place, key
            elif (inner := f"{place}.{key}".lstrip(".")) in known:
                yield from _unknown(member[key], inner, known)


def _hint(place: str, key: str, known: dict[str, list[str]]) -> str:
    """The notice for an unknown key, which suggests a known key or the right place."""
    homes = [home for home, keys in known.items() if key in keys]
    if close := get_close_matches(key.lower(), known[place], n=1):
        hint = f"Did you mean “{close[0]}”?"
    elif homes:
        hint = f"It belongs {f'in {homes[0]}' if homes[0] else 'at the top level'}."
    else:
        nearest = get_close_matches(key, known[place], n=1, cutoff=0)[0]
        hint = f"The nearest known key is “{nearest}”."
    return f"The key “{key}”{f' in {place}' if place else ''} is unknown and was ignored. {hint}"
