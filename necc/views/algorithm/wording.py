"""A pair (t, ρ) in words, and what breaking it would do."""

from collections.abc import Sequence

from necc.construction.breach import Breach
from necc.network.graph import Receiver
from necc.scenes.text import Text, receiver_name
from necc.views.plain_words import errors_on


def case_name(receiver: Receiver, pattern: Sequence[str]) -> Text:
    """The page calls a pair a case."""
    return f"{receiver_name(receiver)} with {errors_on(pattern)}"


def harm(breach: Breach) -> Text:
    """It says "at t" only where no later choice could save the receiver."""
    who, errors = receiver_name(breach.pair.receiver), errors_on([*breach.errors])
    is_single = len(breach.message) == 1
    if not any(breach.message):
        return f"the paths to {who} would lose track of {errors}"
    if breach.errors:
        where = f"at {who}" if breach.certain else f"on the paths to {who}"
        return f"{errors} would cancel {'the' if is_single else 'a'} message {where}"
    if not breach.certain:
        return f"the paths to {who} would lose {'the message' if is_single else 'a message symbol'}"
    return (
        f"the message would not reach {who}" if is_single else f"{who} would confuse two messages"
    )
