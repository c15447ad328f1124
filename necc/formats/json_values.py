"""Checks of the values in necc's own JSON files. Each error names the value and its place."""

from typing import Any, TypeVar

from necc.errors import InputError
from necc.formats.json_text import compact_json
from necc.formats.messages import within

_WANTED = {
    dict: "an object",
    list: "a list",
    str: "text",
    int: "a whole number",
    bool: "true or false",
}

T = TypeVar("T")


def wrong(value: Any, place: str, wanted: str) -> InputError:
    return InputError(f"{place} must be {wanted}, not {compact_json(value):.40}.")


def typed(value: Any, kind: type[T], place: str) -> T:
    """The value, if it is of this `kind`. 2.0 is a whole number, and true is none."""
    if kind is int and type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not kind:
        raise wrong(value, place, _WANTED[kind])
    return value


def typed_list(values: Any, kind: type[T], place: str) -> list[T]:
    return [typed(v, kind, f"{place}[{i}]") for i, v in enumerate(typed(values, list, place))]


def member(data: dict[str, Any], place: str, kind: type[T], default: T | None = None) -> T:
    """The value under the last key of `place`. With a `default` it may be missing or null."""
    value = data.get(place.rpartition(".")[2])
    if value is None and default is None:
        raise InputError(f"{place} is missing.")
    return typed(default if value is None else value, kind, place)


def check_version(data: dict[str, Any], what: str, newest: int) -> None:
    """`what` names the file, such as "project"."""
    with within(f"The {what} is damaged:"):
        version = member(data, "version", int)
        if version < 1:
            raise InputError(f"there is no version {version}.")
    if version > newest:
        raise InputError(
            f"This {what} comes from a newer necc: it has version {version}, and this necc reads "
            f"version {newest}. Upgrade necc to open it."
        )
