"""JSON data as typed values. It stands apart so that reading a network need not load msgspec."""

from typing import Any

import msgspec

from necc.errors import InputError


def converted(data: Any, shape: Any) -> Any:
    """The data as a value of the type `shape`, which may be nested."""
    try:
        return msgspec.convert(data, shape)
    except msgspec.ValidationError as error:
        fault = str(error).replace("`", "").replace(" - at $.", " at ").replace(" - at $", " at ")
        fault = fault.replace("Object missing required field", "there is no")
        raise InputError(f"{fault[0].lower()}{fault[1:]}.") from None
    except UnicodeEncodeError:  # msgspec cannot handle a lone surrogate, such as "\ud800"
        raise InputError("it holds an escape that stands for no character.") from None
