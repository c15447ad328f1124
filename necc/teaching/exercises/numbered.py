"""The exercise that a kind, a set and a number stand for.

Links hold only those three and the edition, so they must give the same exercise on every server and
in every version. That fixes the order in which each kind's `pose` draws its random numbers: a
change to it needs another edition.
"""

from contextlib import suppress
from dataclasses import replace
from hashlib import blake2s
from random import Random
from typing import NamedTuple

from necc.teaching.exercises.exercise import Exercise
from necc.teaching.exercises.random_networks import generated_setting
from necc.teaching.exercises.registry import exercise_class
from necc.teaching.exercises.setting import Edition, Setting, Unsuitable


class ExerciseId(NamedTuple):
    kind: str
    set: int
    number: int
    generated: bool = False
    """Whether it is on a generated network even if the user's own would do."""
    edition: Edition = 1


class Numbered(NamedTuple):
    exercise: Exercise
    generated: bool
    stamp: str
    """A digest of the id and the setting. Attempts and the tally are kept under it."""
    why_generated: str = ""
    """Why the user's network was asked for but not used."""


def numbered_exercise(setting: Setting, which: ExerciseId) -> Numbered:
    """The exercise on the user's network if that offers one, and else on a generated network."""
    turn = Random(which.set).randrange(1000) + which.number
    seed = f"{which.kind} {which.set} {which.number}"
    stamp, reason = _stamp(setting, which), ""
    if not which.generated:
        try:
            own = replace(setting, turn=turn, edition=which.edition)
            return Numbered(exercise_class(which.kind).pose(own, Random(seed)), False, stamp)
        except Unsuitable as error:
            reason = str(error)
    exercise = generated_exercise(which.kind, Random(seed), turn, which.edition)
    return Numbered(exercise, True, stamp, reason)


def generated_exercise(kind: str, generator: Random, turn: int, edition: Edition) -> Exercise:
    """Draw random networks until one suits this kind, and pose the exercise on it.

    `turn` and `edition` are as in `Setting`.
    """
    exercise_type = exercise_class(kind)
    shapes, orders = exercise_type.generated_family(edition)
    while True:
        setting = replace(generated_setting(shapes, orders, generator, turn), edition=edition)
        with suppress(Unsuitable):
            return exercise_type.pose(setting, generator)


def _stamp(setting: Setting, which: ExerciseId) -> str:
    """A short digest that identifies an exercise together with its setting."""
    # Browsers hold these digests, so the text is spelled out and must never change.
    network, code = setting.network, setting.code
    size = f"{len(network.channels)} channels"
    code_text = code and f"<Code: rate {code.rate} over {code.field}, {size}>"
    text = (
        f"(Ticket(kind={which.kind!r}, set={which.set}, number={which.number}, "
        f"generated={which.generated}), Setting(network=<Network: source {network.source}, "
        f"{len(network.nodes)} nodes, {size}>, rate={setting.rate}, field={setting.field}, "
        f"code={code_text}, kind={setting.kind!r}, sinks={setting.sinks}, turn=0, "
        f"generated=False), {network.source!r}, {network.channels}, {code and code.coefficients})"
    )
    if which.edition > 1:
        text += f" edition {which.edition}"
    return blake2s(text.encode(), digest_size=6).hexdigest()
