"""Sending bytes through a network as many packets, past jammed and erased channels.

A jammed channel adds a fresh random error to every packet. An erased one delivers nothing.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from necc.algebra import matrices
from necc.algebra.fields import Array, Field
from necc.codes.code import Code
from necc.codes.decoding import decode
from necc.codes.transmission import erased_rows
from necc.core import costs
from necc.core.work import Meter
from necc.network.graph import Network, Receiver


class Arrived(NamedTuple):
    """The bytes that a receiver decodes, and which of them it knows to be lost."""

    data: Array
    lost: np.ndarray
    """Where it knows that it does not have the byte."""

    def wrong(self, sent: bytes) -> int:
        """How many bytes are wrong, among those that are not lost."""
        return int(((self.data != np.frombuffer(sent, np.uint8)) & ~self.lost).sum())


def send_coded(
    code: Code,
    receiver: Receiver,
    data: bytes,
    jammed: Sequence[str],
    erased: tuple[str, ...],
    radius: int | None,
) -> Arrived:
    """ω symbols a packet, through the code and its decoder.

    A receiver with fewer than ω equations solves for some symbols as if the others were 0.
    """
    field, rate = code.field, code.rate
    messages = _packets(field, data, rate)
    errors = _noise(code.network, field, jammed, len(messages))
    rows = erased_rows(code, receiver, erased)
    used = rows[[*range(rate), *(rate + e for e in code.network.indices(jammed))]]
    words = field.matmul(np.hstack([messages, errors]), used)
    if matrices.rank(field, rows[:rate]) < rate:
        return _arrived(field, *_guesses(field, rows[:rate], words), len(data))
    decoded, undecided = decode_all(code, receiver, words, erased, radius)
    return _arrived(field, decoded, np.repeat(undecided[:, None], rate, axis=1), len(data))


def send_plain(
    network: Network,
    field: Field,
    receiver: Receiver,
    data: bytes,
    jammed: Sequence[str],
    erased: tuple[str, ...],
) -> Arrived:
    """With no redundancy: C symbols a packet, each forwarded along a path of its own."""
    paths = network.disjoint_paths(receiver, network.capacity(receiver), ()).message
    symbols = _packets(field, data, len(paths))
    errors = _noise(network, field, jammed, len(symbols))
    crosses = np.array([[channel in path for path in paths] for channel in jammed], np.int64)
    arrived = field.add(symbols, field.matmul(errors, crosses.reshape(len(jammed), len(paths))))
    broken = np.array([any(channel in path for channel in erased) for path in paths])
    return _arrived(field, arrived, np.broadcast_to(broken, arrived.shape), len(data))


def decode_all(
    code: Code, receiver: Receiver, words: Array, erased: tuple[str, ...], radius: int | None
) -> tuple[Array, Array]:
    """What `decode` gives for each word: the messages, and where it gives none.

    The code is linear, so a word's outcome also settles each of its multiples plus a vector of Φ.
    One run of the decoder therefore serves many packets.
    """
    field, rate = code.field, code.rate
    rows = erased_rows(code, receiver, erased)
    messages, undecided = np.zeros((len(words), rate), np.int64), np.ones(len(words), bool)
    if matrices.rank(field, rows[:rate]) < rate:
        return messages, undecided
    # Each word as its syndrome (its class modulo Φ), and the message of its part in Φ.
    units = np.eye(rate, dtype=np.int64)
    space, pivots = matrices.row_reduce(field, np.hstack([rows[:rate], units]))
    parts = matrices.split(field, words, space[:, :-rate], pivots)
    syndromes, apparent = parts[:, :-rate], field.matmul(parts[:, -rate:], space[:, -rate:])
    classes, factors = _up_to_scale(field, syndromes)

    meter = Meter("Decoding the packets", "Jam fewer channels, or take a smaller field.")
    firsts = np.unique(classes, return_index=True)[1]
    corrections, failed = np.zeros((len(firsts), rate), np.int64), np.zeros(len(firsts), bool)
    for number, first in enumerate(firsts):
        meter.done = number / len(firsts)
        meter.spend(costs.DECODED_PACKET)
        message = decode(code, receiver, words[first].tolist(), erased, radius).message
        if message is None:
            failed[number] = True
        else:
            shift = field.subtract(np.array(message), apparent[first])
            corrections[number] = field.multiply(shift, field.inverse(factors[first]))
    messages = field.add(apparent, field.multiply(factors[:, None], corrections[classes]))
    return messages, failed[classes]


def _guesses(field: Field, rows: Array, words: Array) -> tuple[Array, Array]:
    """Solve for each word's message with its free symbols set to 0, and say which are free."""
    symbols, channels = (matrices.row_reduce(field, each)[1] for each in (rows.T, rows))
    square = np.hstack([rows[symbols][:, channels], np.eye(len(symbols), dtype=np.int64)])
    inverse = matrices.row_reduce(field, square)[0][:, len(symbols) :]
    messages = np.zeros((len(words), len(rows)), np.int64)
    messages[:, symbols] = field.matmul(words[:, channels], inverse)
    return messages, np.broadcast_to(~np.isin(range(len(rows)), symbols), messages.shape)


def _up_to_scale(field: Field, rows: Array) -> tuple[Array, Array]:
    """A number for each row, the same for proportional rows, and each row's first nonzero entry."""
    factors, classes = np.zeros(len(rows), np.int64), np.zeros(len(rows), np.int64)
    for column in rows.T:
        factors = np.where(factors, factors, column)
        scaled = field.multiply(column, field.inverse(factors))
        classes = np.unique(classes * field.order + scaled, return_inverse=True)[1].astype(np.int64)
    return classes, factors


def _digits(field: Field) -> Array:
    """The powers of q that it takes to write a byte."""
    powers = (field.order**exponent for exponent in range(8))
    return np.array([power for power in powers if power < 256], np.int64)


def _packets(field: Field, data: bytes, width: int) -> Array:
    """A row for each packet. A byte's digits follow each other in one column."""
    padded = np.frombuffer(data + bytes(-len(data) % width), np.uint8).astype(np.int64)
    digits = padded.reshape(-1, 1, width) // _digits(field)[:, None] % field.order
    return digits.reshape(-1, width)


def _arrived(field: Field, packets: Array, lost: Array, length: int) -> Arrived:
    """Reassemble decoded packets into `length` bytes. A byte is lost if any digit of it is."""
    powers = _digits(field)
    shape = (-1, len(powers), packets.shape[1])
    values = (packets.reshape(shape) * powers[:, None]).sum(axis=1) % 256
    return Arrived(values.ravel()[:length], lost.reshape(shape).any(axis=1).ravel()[:length])


def _noise(network: Network, field: Field, jammed: Sequence[str], packets: int) -> Array:
    """A column of nonzero errors for each jammed channel, whatever the other channels do."""
    columns = [
        np.random.default_rng(channel).integers(1, field.order, packets, np.int64)
        for channel in network.indices(jammed)
    ]
    return np.array(columns, np.int64).reshape(len(jammed), packets).T
