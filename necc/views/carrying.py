"""Writing on each channel what it carries: the formula, the value or both."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized
from functools import lru_cache

from necc.codes.code import Code
from necc.network.graph import Receiver
from necc.scenes.elements import Notation
from necc.scenes.panel import Options
from necc.scenes.scene import Scene
from necc.scenes.text import Text, as_math, channel_name, plain, styled
from necc.views.plain_words import abridged
from necc.views.selection import Labels
from necc.views.symbols import equation, error_symbol, input_symbols, message_symbol

_MOST_TERMS = 6
_MOST_IN_TIP = 30
_MOST_IN_PICTURE = 40
_CHOICES = {"both": "formula = value", "formula": "formula", "value": "value", "names": "names"}

_Terms = tuple[tuple[int, int | str], ...]
"""Coefficients, each with the number i − 1 of an Xᵢ or the channel of a Z."""


def labels_menu(chosen: Labels, values: bool = True) -> Options:
    """For the bar. A page that sends no message has no `values`, and offers only the others."""
    if values:
        return Options("Labels", ("set", "labels"), list(_CHOICES.items()), [chosen], "list")
    options = [(key, _CHOICES[key]) for key in ("formula", "names")]
    shown = "names" if chosen == "names" else "formula"
    return Options("Labels", ("set", "labels"), options, [shown], "list")


def is_crowded(channels: Sized, symbols: int) -> bool:
    """Whether formulas in so many symbols on all these channels would hide the network."""
    return len(channels) * symbols > _MOST_IN_PICTURE


def write_carried(
    scene: Scene,
    code: Code,
    notation: Notation,
    labels: Labels,
    channels: Iterable[str] | None = None,
    errors: Sequence[str] = (),
    values: Mapping[str, int | None] | None = None,
) -> None:
    """Label `channels` (or all) with Ũₑ = (X, Z) · f̃ₑ. Call it last: it keeps other marks.

    The formulas have a Z for each channel of `errors`. A value of None is an erased symbol.
    """
    if labels == "names":
        return
    channels = list(code.network.channel_index if channels is None else channels)
    for channel, terms in zip(channels, _terms(code, channels, errors), strict=True):
        value = None
        if values is not None and labels != "formula":
            symbol = values[channel]
            value = "?" if symbol is None else notation(symbol)
        with_formula = value is None or (labels == "both" and value != "?")
        forms, tip = _forms(notation, code.rate, terms if with_formula else None, value)
        scene.annotate_channel(channel, carries=forms, tip=scene.channel(channel).tip or tip)


def carried_formula(
    code: Code,
    notation: Notation,
    channel: str,
    errors: Sequence[str] = (),
    most: int = _MOST_IN_TIP,
) -> Text:
    """The same formula for a sentence, such as X₁ + 2X₂ + Z₄, with at `most` so many terms."""
    (terms,) = _terms(code, [channel], errors)
    return _formula(notation, code.rate, terms, most)


def _terms(code: Code, channels: Sequence[str], errors: Sequence[str]) -> list[_Terms]:
    rate, index = code.rate, code.network.channel_index
    symbols: list[int | str] = [*range(rate), *sorted(errors, key=index.__getitem__)]
    columns = [rate + index[symbol] if isinstance(symbol, str) else symbol for symbol in symbols]
    kernels = (code.kernels[rate + index[channel], columns] for channel in channels)
    return [
        tuple((int(kernel[place]), symbols[place]) for place in kernel.nonzero()[0])
        for kernel in kernels
    ]


@lru_cache(maxsize=4096)
def _forms(
    notation: Notation, rate: int, terms: _Terms | None, value: Text | None
) -> tuple[tuple[Text, ...], str]:
    """Ever shorter ways to write a label, and the whole of it for the tooltip if it is long."""
    bold = as_math(styled(value, "strong")) if value else ""
    if terms is None or (value and not terms):
        return (bold,), ""
    ending = as_math(" = ") + bold if value else ""
    forms = [_formula(notation, rate, terms, most) + ending for most in (_MOST_TERMS, 3, 1)]
    tip = plain(_formula(notation, rate, terms, _MOST_IN_TIP) + ending) if len(terms) > 1 else ""
    return tuple(dict.fromkeys([*forms, bold] if value else forms)), tip


def _formula(notation: Notation, rate: int, terms: _Terms, most: int) -> Text:
    parts: list[Text] = []
    for coefficient, symbol in terms[:most]:
        if isinstance(symbol, str):
            role, letter = "error", error_symbol(symbol)
        else:
            role, letter = "message", message_symbol(symbol, rate)
        factor = "" if coefficient == 1 else notation.factor(coefficient)
        parts.append(styled((" + " if parts else "") + factor + letter, role))
    return as_math("".join(parts) + (" + …" if len(terms) > most else "") or "0")


def mixture_text(code: Code, notation: Notation, channel: str) -> Text:
    """How a channel is made from its tail's inputs, such as e₄ + 2e₅."""
    network = code.network
    inputs = input_symbols(network, code.rate, channel)
    terms = zip(code.coefficients[network.channel_index[channel]], inputs, strict=True)
    return as_math(abridged((notation.combination([t]) for t in terms if t[0]), 30, " + ") or "0")


def sum_text(code: Code, notation: Notation, channel: str) -> Text:
    """What a channel carries, with the sum written out where it is as short as X + X."""
    total = carried_formula(code, notation, channel, most=3)
    used = {d: k for d, k in code.local.get(channel, {}).items() if k}
    if code.rate > 1 or list(used.values()) != [1, 1]:
        return total
    return equation(" + ".join(carried_formula(code, notation, d) for d in used), total)


def arrivals(
    code: Code, notation: Notation, receiver: Receiver, errors: Sequence[str] = ()
) -> Iterator[Text]:
    """The formula of each channel that a receiver observes."""
    for channel in code.network.observed(receiver):
        yield equation(channel_name(channel), carried_formula(code, notation, channel, errors, 6))
