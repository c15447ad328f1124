"""Find a lightest error that a node takes for a nonzero message. Its weight is d_min."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from random import Random
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from necc.algebra import matrices
from necc.codes.code import Code
from necc.codes.distance import Imitation, imitation, minimum_distance
from necc.core.lazy import cached_property
from necc.teaching.exercises.decoding_matrix import MatrixExercise, keeps_message
from necc.teaching.exercises.exercise import Vector, read_channels, read_vector, require
from necc.teaching.exercises.setting import (
    FEWEST_ANSWERS,
    GUESSABLE,
    Setting,
    Unsuitable,
    upstream_code,
    upstream_network,
)

_NODES, _CODES = 4, 8


class NoEffect(NamedTuple):
    """The receiver observes 0, as if there were no error."""


class Detected(NamedTuple):
    """What the receiver observes fails a parity check, so it is not in Φ."""

    word: Vector
    check: Vector
    value: int


class Lighter(NamedTuple):
    found: Imitation


@dataclass(frozen=True)
class ErrorExercise(MatrixExercise):
    """An answer gives some channels their error values Zₑ."""

    shapes = ((1, (3, 3, 1)), (2, (3, 2, 1)), (1, (3, 2, 1)), (2, (4, 2, 1)))
    mistakes: ClassVar = {
        NoEffect: "the errors have no effect",
        Detected: "the errors are detected",
        Lighter: "fewer errors will do",
    }

    @classmethod
    def pose(cls, setting: Setting, generator: Random) -> Self:
        if setting.edition > 1:
            # The errors must be in a ratio that changes with the code, so each gets its own code.
            setting = replace(setting, code=None)
            if setting.small_field().order - 1 < FEWEST_ANSWERS:
                raise Unsuitable(GUESSABLE)
        for node in setting.decoding_receivers(redundancy=1)[:_NODES]:
            for code in _codes(setting, node, generator):
                if not keeps_message(code, node):
                    continue
                exercise = cls(setting.network, node, code)
                # In a drawn code, one row that lies in Φ would end the search before it began.
                if setting.code or len(exercise.lightest.errors) > 1:
                    return exercise
        if setting.code:
            raise Unsuitable("the code loses part of the message even without errors")
        raise Unsuitable(f"no code that detects an error was found over {setting.small_field()}")

    @cached_property
    def lightest(self) -> Imitation:
        """An error on the fewest channels that the receiver takes for a nonzero message."""
        distance = minimum_distance(self.code, self.receiver)
        assert distance and distance.exact  # the matrix is small, and Φ ≠ {0}
        return imitation(self.code, self.receiver, distance.pattern)

    def imitated(self, errors: Mapping[str, int]) -> Imitation | None:
        """The message that gives the same word as these errors alone, if any does."""
        word = self.word_of([0] * self.code.rate, errors)
        message = matrices.solve(self.field, self.rows[: self.code.rate], np.array(word))
        return None if message is None else Imitation(tuple(message.tolist()), {**errors}, word)

    def judge(self, errors: Mapping[str, int]) -> NoEffect | Detected | Lighter | None:
        word = self.word_of([0] * self.code.rate, errors)
        if not any(word):
            return NoEffect()
        for check, value in zip(self.checks.tolist(), self.syndrome(word), strict=True):
            if value:
                return Detected(word, tuple(check), value)
        weight = sum(value != 0 for value in errors.values())
        return Lighter(self.lightest) if weight > len(self.lightest.errors) else None

    def read_answer(self, stored: Any) -> dict[str, int]:
        require(isinstance(stored, dict), "an error for each of some channels was expected")
        channels = read_channels(list(stored), self.code.network)
        values = read_vector([stored[e] for e in channels], self.field, len(channels))
        return {e: value for e, value in zip(channels, values, strict=True) if value}

    @property
    def solution(self) -> dict[str, int]:
        return dict(self.lightest.errors)


def _codes(setting: Setting, node: str, generator: Random) -> Iterator[Code]:
    """Codes to try: the user's, or else random ones, which need not meet the Singleton bound."""
    field = setting.small_field()
    if setting.code:
        yield upstream_code(setting.code, node)
        return
    network = upstream_network(setting.network, node)
    for _ in range(_CODES):
        yield Code.filled(network, setting.rate, field, lambda: generator.randrange(1, field.order))
