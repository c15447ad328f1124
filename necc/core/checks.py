"""Checks of what callers pass in. Each returns a clean value, or an error names the argument."""

from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any, TypeVar

from necc.errors import InputError

_Value = TypeVar("_Value")


def wrong(argument: str, wanted: str, value: object) -> InputError:
    """The error for a `value` that is not what the `argument` takes."""
    shown = " ".join(f"{value!r:.60}".split())
    return InputError(f"The {argument} must be {wanted}, not {shown}.")


def is_whole(value: object) -> bool:
    """Whether it is an integer of any type other than bool."""
    return isinstance(value, Integral) and not isinstance(value, bool)


def instance(value: object, sort: type[_Value], argument: str) -> _Value:
    """The value, which must be of this class."""
    if not isinstance(value, sort):
        raise wrong(argument, f"a {sort.__name__}", value)
    return value


def whole_number(value: Any, argument: str, least: int | None = None) -> int:
    """The value as an int, which must be `least` or more."""
    if not is_whole(value) or (least is not None and value < least):
        bound = "" if least is None else f" of at least {least}"
        raise wrong(argument, f"a whole number{bound}", value)
    return int(value)


def check_flag(value: object, argument: str) -> bool:
    """True or False, also as 1 or 0."""
    if not isinstance(value, int):
        raise wrong(f"argument {argument}", "True or False", value)
    return bool(value)


def check_seed(seed: Any) -> int:
    """A whole number. One is drawn from a numpy Generator or a `random.Random`."""
    if not isinstance(seed, type):
        if hasattr(seed, "integers"):
            return int(seed.integers(1, 2**31))
        if hasattr(seed, "randrange"):
            return seed.randrange(1, 2**31)
    return whole_number(seed, "seed")


def check_function(value: Any, argument: str, wanted: str, arity: int) -> None:
    """Refuse what cannot be called with `arity` arguments."""
    import inspect  # here, so that `necc --help` need not load it

    try:
        inspect.signature(value).bind(*[None] * arity)
    except TypeError:
        raise wrong(argument, wanted, value) from None
    except ValueError:
        pass  # some built-in functions do not tell their signature


def name_of(value: object, argument: str) -> str:
    """The name of a node or a channel. The integer 3 means the name "3"."""
    if not (isinstance(value, str) or is_whole(value)):
        raise wrong(argument, "a name (text or a whole number)", value)
    return str(value)


def names_of(value: Any, argument: str) -> list[str]:
    """Several names, or a single one."""
    if isinstance(value, str) or is_whole(value):
        return [str(value)]
    names = list_of(value, argument, "a name or a list of names")
    return [name_of(name, f"names in the {argument}") for name in names]


def list_of(value: Any, argument: str, wanted: str = "a list") -> list[Any]:
    """The items of any iterable other than text."""
    is_scalar = isinstance(value, str | bytes) or getattr(value, "ndim", 1) == 0
    if is_scalar or not isinstance(value, Iterable):
        raise wrong(argument, wanted, value)
    return list(value)


def by_channel(value: object, argument: str) -> dict[str, Any]:
    """A dictionary whose keys are channel ids."""
    if not isinstance(value, Mapping):
        raise wrong(argument, "a dictionary with channel ids as its keys", value)
    return {name_of(key, f"keys of the {argument}"): entry for key, entry in value.items()}
