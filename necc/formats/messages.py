"""The errors and the checks of limits that the readers share."""

from collections.abc import Iterator
from contextlib import contextmanager

from necc.core import limits
from necc.errors import InputError, LimitError, NeccError


def check_depth(depth: int, what: str) -> None:
    """Refuse deep nesting. The error begins with `what`, such as "The GML file"."""
    if depth > limits.NESTING:
        raise too_deep(what)


def too_deep(what: str) -> LimitError:
    """The error for something that is nested past the limit."""
    return LimitError(
        f"{what} is nested more than {limits.NESTING} levels deep, which is the limit."
    )


def check_count(count: int, most: int = limits.FILE_PARTS) -> None:
    """Refuse a file with more than `most` parts of some kind, before work is spent on them."""
    if count > most:
        raise LimitError(
            "The file has more rows, cells or entries than a network of "
            f"{limits.CHANNELS:,} channels needs, and that is the limit. Keep only the part that "
            "leads to the receivers you care about."
        )


def error_at(place: str, message: str) -> InputError:
    """An error whose message begins with its place in the file, such as “Line 3”."""
    return InputError(f"{place[:1].upper()}{place[1:]}: {message}")


def badly_written(place: str, message: str) -> InputError:
    """The error for a link that cannot be read, with advice on how to write one."""
    advice = "Write a link as “a -> b”, and put a name that has spaces or commas in quotes."
    return error_at(place, f"{message} {advice}")


@contextmanager
def within(prefix: str, kind: type[NeccError] = InputError) -> Iterator[None]:
    """Begin each error of this `kind` with `prefix`, which says where it arose."""
    try:
        yield
    except kind as error:
        message = str(error)
        if prefix[-1] != "." and message.startswith(("The ", "A ", "Two ", "There ", "Channel ")):
            message = message[0].lower() + message[1:]
        error.args = (f"{prefix} {message}",)
        raise
