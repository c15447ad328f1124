"""The paper's symbols as text: X, Z and k, and the names of the kernels' coordinates."""

import re
from collections.abc import Mapping, Sequence

from necc.network.graph import Network, Receiver
from necc.scenes.elements import Notation
from necc.scenes.text import (
    Text,
    as_math,
    channel_name,
    name_set,
    pointing,
    primed,
    receiver_name,
    say,
    styled,
)
from necc.views.plain_words import abridged
from necc.words import listed


def message_symbol(index: int, rate: int) -> Text:
    """Xᵢ for the index i − 1, or just X at rate 1."""
    return styled(say("$X_{}$", index + 1) if rate > 1 else say("$X$"), "message")


def error_symbol(channel: str) -> Text:
    """Z₄ for the channel e4, and otherwise Z with the channel's name."""
    numbered = re.fullmatch("e([0-9]+)", channel)
    if numbered:
        index = numbered[1]
    else:
        index = f"({channel})" if channel.isdecimal() else channel_name(channel)
    return styled(pointing(say("$Z_{}$", index), [channel]), "error")


def symbols_of(rate: int, messages: int, pattern: Sequence[str]) -> list[Text]:
    """What Lemma 4's paths carry, in their order: X₁, X₂, …, and then a Z for each error."""
    return [*(message_symbol(i, rate) for i in range(messages)), *map(error_symbol, pattern)]


def symbol_of_row(network: Network, rate: int, row: int) -> Text:
    """The X or Z that an index into In(s) ∪ E stands for."""
    return (
        message_symbol(row, rate) if row < rate else error_symbol(network.channels[row - rate].id)
    )


def coordinate_name(network: Network, rate: int, row: int, imaginary: bool = False) -> Text:
    """An element of In(s) ∪ E by its index: d′ᵢ or e, or e′ for `imaginary`."""
    if row < rate:
        return primed(f"d{row + 1}")
    return (primed if imaginary else channel_name)(network.channels[row - rate].id)


def input_symbols(network: Network, rate: int, channel: str) -> list[Text]:
    """What a channel can mix: message symbols at the source, and channels elsewhere."""
    tail = network.channel(channel).tail
    if tail == network.source:
        return symbols_of(rate, rate, ())
    return [channel_name(incoming) for incoming in network.incoming(tail)]


def coefficient_name(source: str | int, channel: str, rate: int) -> Text:
    """k(d, e), where d is a channel's id, or the number i − 1 of the message symbol Xᵢ."""
    mixed = channel_name(source) if isinstance(source, str) else message_symbol(source, rate)
    return say("$k({}, {})$", mixed, channel_name(channel))


def pair_name(receiver: Receiver, pattern: Sequence[str]) -> Text:
    """A receiver and an error pattern as text, such as "t, ρ = {e1}"."""
    return say("{}, $ρ$ = {}", receiver_name(receiver), name_set(pattern))


def equation(left: Text, right: Text) -> Text:
    """An equation as text that stays on one line."""
    return as_math(f"{left}\xa0=\xa0{right}".replace(" + ", "\xa0+\xa0"))


def vector_text(notation: Notation, vector: Sequence[int]) -> Text:
    """Field elements as a vector, or without brackets if there is only one."""
    entries = abridged(notation.each(vector), 32, ",\xa0")
    return as_math(entries if len(vector) == 1 else f"({entries})")


def example_message(rate: int, order: int) -> tuple[int, ...]:
    """A message with no 0 and, if the field allows, no equal neighbours, so that mixing shows."""
    return tuple(i % (order - 1) + 1 for i in (range(rate) if rate > 1 else [1]))


def message_text(notation: Notation, message: Sequence[int]) -> Text:
    """A message as the coloured equation X = (…)."""
    return styled(say("$X$\xa0=\xa0{}", vector_text(notation, message)), "message")


def error_text(notation: Notation, channel: str, value: int) -> Text:
    """One channel's error as a coloured equation between its symbol and its value."""
    return error_symbol(channel) + styled(as_math(f"\xa0=\xa0{notation(value)}"), "error")


def errors_listed(notation: Notation, errors: Mapping[str, int]) -> Text:
    """The first few errors with their values, as a list in words."""
    return listed((error_text(notation, *error) for error in errors.items()), 4)
