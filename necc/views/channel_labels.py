"""Writing on each channel what it carries: the formula, the value or both."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache

from necc.analysis.subspaces import Subspaces
from necc.codes.code import Code
from necc.network.graph import Receiver
from necc.scenes.elements import Notation
from necc.scenes.panel import Options
from necc.scenes.scene import Scene
from necc.scenes.text import Text, as_math, channel_name, plain, styled
from necc.views.plain_words import abridged, listed_within
from necc.views.selection import Labels
from necc.views.symbols import equation, error_symbol, input_symbols, message_symbol

_MOST_TERMS = 6
_MOST_IN_TIP = 30
_MOST_IN_PICTURE = 40  # terms in all formulas together, where two lines count as one term
_MOST_VALUES = 70
_CHOICES = {"both": "formula = value", "formula": "formula", "value": "value", "names": "names"}

_Terms = tuple[tuple[int, int | str], ...]
"""Coefficients, each with the number i − 1 of an Xᵢ or the channel of a Z."""


def labels_menu(chosen: Labels, values: bool = True) -> Options:
    """The menu for choosing channel labels. It offers values only if `values` is true."""
    if values:
        return Options("Labels", ("set", "labels"), list(_CHOICES.items()), [chosen], "list")
    options = [(key, _CHOICES[key]) for key in ("formula", "names")]
    shown = "names" if chosen == "names" else "formula"
    return Options("Labels", ("set", "labels"), options, [shown], "list")


def label_channels(
    scene: Scene,
    code: Code,
    notation: Notation,
    labels: Labels,
    channels: Sequence[str],
    errors: Sequence[str] = (),
    values: Mapping[str, int | None] | None = None,
) -> None:
    """`write_carried`, thinned out where the formulas would hide the network.

    Only the `_key_channels` then keep their formula, and the others show at most their value.
    Choosing other labels than the default asks for them on every channel.
    """
    if labels == "both" and is_crowded(code, channels, errors):
        if values and len(channels) <= _MOST_VALUES:
            write_carried(scene, code, notation, "value", channels, errors, values)
        key = _key_channels(scene)
        channels = [channel for channel in channels if channel in key]
    write_carried(scene, code, notation, labels, channels, errors, values)


def is_crowded(code: Code, channels: Sequence[str], errors: Sequence[str] = ()) -> bool:
    """Whether the formulas of these channels have too many terms for one picture."""
    room = _MOST_IN_PICTURE - len(code.network.channels) // 2
    return len(channels) > room or sum(map(len, _terms(code, channels, errors))) > room


def _key_channels(scene: Scene) -> set[str]:
    """Those that are boxed, enter a receiver, or meet the current one's tail. Else the source's."""
    network = scene.network
    receivers = [node for node, mark in scene.nodes.items() if mark.ringed]
    tails = [network.channel(e).tail for e, mark in scene.channels.items() if mark.current]
    return {
        *(channel for channel, mark in scene.channels.items() if mark.boxed),
        *(channel for node in receivers + tails for channel in network.incoming(node)),
        *(channel for node in tails for channel in network.outgoing(node)),
        *(() if receivers or tails else network.outgoing(network.source)),
    }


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
    needs_formulas = labels != "value" or values is None
    all_terms = _terms(code, channels, errors) if needs_formulas else [()] * len(channels)
    for channel, terms in zip(channels, all_terms, strict=True):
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
    """What a channel carries, such as X₁ + 2X₂ + Z₄, with no more than `most` terms."""
    (terms,) = _terms(code, [channel], errors)
    return _formula(notation, code.rate, terms, most)


def _terms(code: Code, channels: Sequence[str], errors: Sequence[str]) -> list[_Terms]:
    """For each channel, the nonzero (coefficient, symbol) terms in the message and `errors`."""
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
    """A sum of at most `most` terms, with message and error symbols in their colours."""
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


def solution_text(spaces: Subspaces, notation: Notation) -> Text | None:
    """Each Xᵢ as a sum of observed symbols in which the errors cancel, if there are such sums."""
    if (solution := spaces.solution()) is None:
        return None

    def formula(index: int, combination: Iterable[int]) -> Text:
        """The equation that gives one message symbol in terms of the observed channels."""
        terms = zip(combination, spaces.observed, strict=True)
        parts = (notation.combination([(k, channel_name(e))]) for k, e in terms if k)
        return equation(message_symbol(index, spaces.code.rate), abridged(parts, 40, " + "))

    return listed_within((formula(*each) for each in enumerate(solution)), 90)


def arrivals(
    code: Code, notation: Notation, receiver: Receiver, errors: Sequence[str] = ()
) -> Iterator[Text]:
    """The formula of each channel that a receiver observes."""
    for channel in code.network.observed(receiver):
        yield equation(channel_name(channel), carried_formula(code, notation, channel, errors, 6))
