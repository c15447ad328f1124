"""The errors that necc raises on purpose. Each message names the cause and the place."""

from collections.abc import Sequence


class NeccError(Exception):
    """The base of the errors that necc raises on purpose.

    >>> issubclass(InputError, NeccError)
    True
    """


class InputError(NeccError, ValueError):
    """A file, network, field or argument that makes no sense. The message names it.

    >>> import necc
    >>> necc.example("butterfly").capacity("t3")
    Traceback (most recent call last):
    necc.errors.InputError: The network has no node “t3”.
    """


class CycleError(InputError):
    """Channels that form a cycle. `cycle` lists its nodes, the first one only once."""

    def __init__(self, cycle: Sequence[str]) -> None:
        self.cycle = tuple(cycle)
        shown = [*cycle] if len(cycle) <= 12 else [*cycle[:10], "…", cycle[-1]]
        route = " → ".join([*shown, cycle[0]])
        super().__init__(f"The channels {route} form a cycle, and a network must have none.")


class LimitError(NeccError):
    """An input or a computation past one of necc's limits.

    >>> import necc
    >>> necc.construct(necc.example("butterfly"), rate=300)
    Traceback (most recent call last):
    necc.errors.LimitError: The rate 300 is above 256, the most that necc takes.
    """


class NoCodeError(NeccError):
    """No code was found over the field asked for. That alone does not prove that none exists.

    >>> import necc
    >>> try:
    ...     necc.construct(necc.example("butterfly"), rate=1, field=2)
    ... except necc.NoCodeError as error:
    ...     print(error)  # doctest: +ELLIPSIS
    A code over GF(2) is impossible: ...
    """


class Cancelled(BaseException):
    """The user stopped the work. Like KeyboardInterrupt, no `except Exception` swallows it."""


class NeccWarning(UserWarning):
    """The category of notices: necc went on, but had to guess or leave something out.

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", NeccWarning)  # stop wherever necc would have to guess
    """
