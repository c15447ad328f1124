"""The minimum-distance decoder: the message that explains what was seen with the fewest errors."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array
from necc.codes.code import Code
from necc.codes.distance import distinct_errors
from necc.codes.error_location import Unlocated, lightest_patterns
from necc.codes.kernels import vector_of
from necc.codes.transmission import erased_rows
from necc.core.checks import by_channel, instance, whole_number
from necc.core.display import Summary, Tabular
from necc.errors import InputError
from necc.network.graph import ReceiverLike
from necc.words import counted

Status = Literal["clean", "corrected", "ambiguous", "detected", "unconfirmed"]
Message = tuple[int, ...]


@dataclass(frozen=True, repr=False)
class Decoding(Tabular):
    """What a receiver concludes: a message X and errors Z. It cannot know what was really sent.

    >>> decode(Code.from_generator([[1, 1, 1]], 5), "t", [2, 3, 2])
    corrected: the message is (2)
    message  errors that explain what arrived
    (2)      1 on e2
    """

    status: Status
    """clean: one message fits with no error. corrected: one message needs fewer errors than any
    other. ambiguous: several tie, as they always do where dim Φ < ω. detected: none fits within
    the radius. unconfirmed: algebra found a message, but the work limit left open whether it fits
    within the radius."""
    nearest: Message | None
    """A message with a lightest explanation, unique or not. None where detected."""
    errors: dict[str, int]
    """That explanation: `nearest`, sent with these errors, gives what was observed."""
    rival: Message | None
    """Another message with an equally light explanation, `rival_errors`."""
    rival_errors: dict[str, int]
    note: str = ""
    """Empty, unless algebra found the message but naming the faulty channels was past the work
    limit. Then `errors` is empty, and the message holds only on the condition that this states."""

    @property
    def located(self) -> bool:
        """Whether `errors` names the faulty channels."""
        return not self.note

    @property
    def message(self) -> Message | None:
        """The decoded message, if there is just one."""
        return self.nearest if self.rival is None else None

    @property
    def weight(self) -> int | None:
        """The fewest errors that explain what was observed. None if detected or not `located`."""
        return None if self.nearest is None or self.note else len(self.errors)

    def summary(self) -> Summary:
        rows = [
            (
                f"({', '.join(map(str, x))})",
                ", ".join(f"{z} on {e}" for e, z in errors.items()) or "none",
            )
            for x, errors in ((self.nearest, self.errors), (self.rival, self.rival_errors))
            if x is not None
        ]
        finding = "several messages fit equally well" if rows else "no message is within the radius"
        if self.message is not None:
            finding = f"the message is {rows[0][0]}"
        if self.note:
            return Summary(f"{self.status}: {finding}", notes=[self.note])
        columns = ("message", "errors that explain what arrived")
        return Summary(f"{self.status}: {finding}", columns, rows)


def decoding_radius(distance: int, erasures: int = 0) -> int:
    """The most errors a that are sure to be corrected beside b erasures: 2a + b < d_min."""
    return max(distance - 1 - erasures, 0) // 2


def is_corrected(distance: int, errors: int, erasures: int) -> bool:
    """Whether so many faults always leave the true message as the one nearest."""
    return 2 * errors + erasures < distance


def is_detected(distance: int, errors: int, erasures: int) -> bool:
    """Whether a decoder that keeps to `decoding_radius` can never be misled by so many faults."""
    return errors + erasures + decoding_radius(distance, erasures) < distance


def decode(
    code: Code,
    receiver: ReceiverLike,
    observed: Sequence[int] | Mapping[str, int],
    erasures: Iterable[str] = (),
    radius: int | None = None,
) -> Decoding:
    """Minimum-distance decoding: solve (X Z)·F̃ = `observed` with the fewest errors Z.

    It corrects a errors and b erasures if 2a + b < d_min. Reed–Solomon and rank-metric codes are
    decoded by algebra, and other codes by a search through the error patterns or the messages,
    whichever are fewer.

    Arguments:
        code: The code that was used.
        receiver: A node's name, a list of names, or a `Receiver`.
        observed: The symbols in the order of `network.observed(receiver)`, or by channel id as
            `transmit` gives them.
        erasures: The ids of channels that are known to have delivered 0.
        radius: The most errors to correct. A word that needs more is reported as detected.

    Returns:
        A `Decoding`, with the `status`, the `message` and the `errors`.

    Raises:
        InputError: If a symbol is missing or no element of the field.
        LimitError: Past the work limit. The message gives a lower bound on the errors.

    >>> import necc
    >>> code = necc.construct(necc.example("trident"), rate=1, field=5)
    >>> decode(code, "t1", necc.transmit(code, [2], errors={"e1": 1})).message
    (2,)
    """
    code = instance(code, Code, "code")
    network, field, rate = code.network, code.field, code.rate
    radius = None if radius is None else whole_number(radius, "radius", least=0)
    erased = network.ids(network.mask(network.chosen(erasures, "erasures")))
    word = _word(code, receiver, observed, erased)
    rows = erased_rows(code, receiver, erased)
    messages, errors = rows[:rate], rows[rate:]

    channels, distinct = distinct_errors(field, errors)
    lightest = lightest_patterns(field, messages, distinct, word, radius)
    explanations: list[tuple[Message, dict[str, int]]] = []
    unseen = matrices.left_null_space(field, messages)
    note = ""
    if isinstance(lightest, Unlocated):
        most = lightest.rivals_need - 1 if radius is None else min(lightest.rivals_need - 1, radius)
        note = (
            "Naming the faulty channels takes more than the work limit allows, so they were not "
            f"counted. The message was found by algebra. It {'looks like' if len(unseen) else 'is'}"
            f" the one that was sent if at most {counted(most, 'channel')} had errors."
        )
        word, lightest = lightest.codeword, [[]]
    for pattern in (sorted(channels[each].tolist()) for each in lightest):
        solution = matrices.solve(field, np.vstack([messages, errors[pattern]]), word)
        assert solution is not None
        names, values = network.named(pattern), solution.tolist()
        explanations.append((tuple(values[:rate]), dict(zip(names, values[rate:], strict=True))))
    if not explanations:
        return Decoding("detected", None, {}, None, {})
    nearest, found = explanations[0]
    if len(explanations) > 1:
        return Decoding("ambiguous", nearest, found, *explanations[1])
    status: Status = "corrected" if found or note else "clean"
    rival = None
    if len(unseen):
        status, rival = "ambiguous", tuple(field.add(np.array(nearest), unseen[0]).tolist())
    if note and radius is not None:
        status = "unconfirmed"
    return Decoding(status, nearest, found, rival, dict(found) if rival else {}, note)


def _word(
    code: Code,
    receiver: ReceiverLike,
    observed: Sequence[int] | Mapping[str, int],
    erased: tuple[str, ...],
) -> Array:
    """What was observed as a checked vector, with 0 for each erased symbol."""
    channels = code.network.observed(receiver)
    if not isinstance(observed, Mapping):
        # Whatever stands in the place of an erased symbol is ignored.
        is_list = isinstance(observed, list | tuple) and len(observed) == len(channels)
        if is_list:
            observed = [0 if e in erased else x for e, x in zip(channels, observed, strict=True)]
        observed = vector_of(code.field, observed, "observed symbols")
        if len(observed) != len(channels):
            raise InputError(
                f"{code.network.receiver(receiver)} observes {counted(len(channels), 'channel')}, "
                f"but the observed word has {counted(len(observed), 'symbol')}."
            )
        observed = dict(zip(channels, observed, strict=True))
    symbols = by_channel(observed, "observed symbols") | dict.fromkeys(erased, 0)
    for channel in channels:
        if channel not in symbols:
            raise InputError(f"No symbol is given for the observed channel {channel}.")
    word = [code.field.check(symbols[e], f"The symbol on {e}") for e in channels]
    return np.array(word, np.int64)
