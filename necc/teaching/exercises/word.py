"""Decode a received word: find the message that explains it with the fewest errors."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from necc.codes.code import Code
from necc.codes.decoding import Decoding, decode
from necc.codes.transmission import transmit
from necc.construction.batched.algorithm import run_algorithm
from necc.construction.plan import make_plan
from necc.core.lazy import cached_property
from necc.teaching.exercises.decoding_matrix import MatrixExercise, keeps_message
from necc.teaching.exercises.exercise import Vector, read_vector, require
from necc.teaching.exercises.setting import (
    FEWEST_ANSWERS,
    GUESSABLE,
    Setting,
    Unsuitable,
    upstream_code,
    upstream_network,
)

_NODES, _RUNS = 4, 4


class NotNearest(NamedTuple):
    """The claimed message arrives as `clean`. No fewer errors than these turn it into the word."""

    clean: Vector
    errors: dict[str, int]


@dataclass(frozen=True)
class WordExercise(MatrixExercise):
    """An answer is the message X."""

    word: Vector

    shapes = ((1, (3, 2, 1)), (1, (3, 3, 1)), (2, (4, 2, 1)))
    mistakes: ClassVar = {NotNearest: "another message is nearer"}

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        field, lowest = setting.small_field(), 1
        if setting.edition > 1 and (field.order - 1) ** setting.rate < FEWEST_ANSWERS:
            lowest = 0  # there are too few messages without a zero
            if field.order**setting.rate < FEWEST_ANSWERS:
                raise Unsuitable(GUESSABLE)
        for node in setting.decoding_receivers(redundancy=2)[:_NODES]:
            if code := _correcting_code(setting, node, generator):
                errors = zip(code.network.channel_index, code.rows(node)[code.rate :], strict=True)
                channel = generator.choice([e for e, row in errors if row.any()])
                message = [generator.randrange(lowest, field.order) for _ in range(code.rate)]
                symbols = transmit(code, message, {channel: generator.randrange(1, field.order)})
                word = tuple(symbols[e] for e in code.network.incoming(node))
                return cls(setting.network, node, code, word)
        if setting.code:
            raise Unsuitable("the code does not correct an error")
        raise Unsuitable(f"no code that corrects an error was found over {field}")

    @cached_property
    def decoding(self) -> Decoding:
        return decode(self.code, self.receiver, self.word)

    def judge(self, message: Sequence[int]) -> NotNearest | None:
        clean = self.word_of(message, {})
        rest = self.field.subtract(np.array(self.word), np.array(clean))
        errors = decode(self._code_without_message, self.receiver, rest.tolist()).errors
        return NotNearest(clean, errors) if len(errors) > len(self.decoding.errors) else None

    @cached_property
    def _code_without_message(self) -> Code:
        """The code with a source that sends 0: its decoder explains a word by errors alone."""
        return self.code.with_coefficients({e: [0] * self.code.rate for e in self.code.message})

    def check(self) -> None:
        super().check()
        read_vector(self.word, self.field, len(self.observed))
        require(self.solution and len(self.decoding.errors) == 1, "its word has no single error")

    def read_answer(self, stored: Any) -> list[int]:
        return read_vector(stored, self.field, self.code.rate)

    @property
    def solution(self) -> list[int]:
        return list(self.decoding.message or ())


def _correcting_code(setting: Setting, node: str, generator: Random) -> Code | None:
    """A code with dim Φ = ω and d_min ≥ 3 at the node: the user's, or else Algorithm 1's."""
    if setting.code:
        code = upstream_code(setting.code, node)
        return code if keeps_message(code, node) and (code.min_distance(node) or 0) >= 3 else None
    network = upstream_network(setting.network, node)
    plan = make_plan(network, setting.rate, [network.receiver(node)], primary=True)
    seeds = [generator.randrange(1, 10**6) for _ in range(_RUNS)]
    outcomes = (run_algorithm(plan, setting.small_field(), seed) for seed in seeds)
    return next((outcome for outcome in outcomes if isinstance(outcome, Code)), None)
