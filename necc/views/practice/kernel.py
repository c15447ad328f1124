"""The view for choosing a kernel that Algorithm 1 allows."""

from collections.abc import Sequence
from typing import Any

from necc.exercises.kernel import CutCondition, KernelExercise
from necc.exercises.setting import MOST_CHANNELS
from necc.network.cuts import DisjointPaths
from necc.network.graph import Receiver
from necc.scenes.panel import Block, Paragraph, Table, columns, row, stack
from necc.scenes.scene import Scene
from necc.scenes.text import (
    Text,
    name,
    name_set,
    plain,
    primed,
    receiver_name,
    say,
    styled,
    unbroken,
)
from necc.views.marks import add_imaginary, mark_fronts, mark_paths
from necc.views.practice.numbers import arithmetic, element_box, with_typed
from necc.views.practice.view import ExerciseView, Reply, right, step, wrong
from necc.views.symbols import pair_name
from necc.words import listed

_UNKNOWNS = (say("$x$"), say("$y$"), say("$z$"))


class KernelView(ExerciseView):
    exercise: KernelExercise
    purpose = say(
        "While a matrix is invertible, its receiver can tell the message from errors on $ρ$."
    )

    @property
    def clickable(self) -> tuple[str, ...]:
        return self.exercise.incoming

    @property
    def chosen(self) -> list[int]:
        return self.answer or [0] * self.exercise.input_count

    @property
    def unknowns(self) -> Sequence[Text]:
        return _UNKNOWNS[: self.exercise.input_count]

    def task(self) -> Text:
        return say(
            "Choose what {} carries, as Algorithm\u00a01 would.", name(self.exercise.channel)
        )

    def given(self) -> Text:
        channel = name(self.exercise.channel)
        inputs = [*map(name, self.exercise.incoming)] or _messages(self.exercise.rate)
        terms = [say("{}$f̃_{}$", *term) for term in zip(self.unknowns, inputs, strict=True)]
        return say(
            "Its kernel is $f̃_{}$ = {} + $1_{}$. Keep each matrix below invertible {}. Each "
            "holds the kernels in the $CUT$ of one pair $(t, ρ)$.",
            channel,
            " + ".join(terms),
            channel,
            arithmetic(self.exercise.field),
        )

    def data(self) -> list[Block]:
        return self._tables()

    def controls(self) -> list[Block]:
        boxes = [element_box(x, i, self.chosen[i]) for i, x in enumerate(self.unknowns)]
        notes = [Paragraph("or click an input to add 1", "hint")] if self.clickable else []
        return [row(*boxes, *notes)]

    def blanks(self) -> list[tuple[Text, Text]]:
        return [(f"({', '.join(self.unknowns)}) =", self.show.vector(self.chosen))]

    def clicked(self, channel: str) -> list[int]:
        place = self.clickable.index(channel)
        field = self.exercise.field
        return with_typed(self.chosen, place, str((self.chosen[place] + 1) % field.order), field)

    def entered(self, place: Any, value: Any) -> list[int]:
        return with_typed(self.chosen, place, value, self.exercise.field)

    def missing(self) -> Text:
        return "" if self.answer else "Type the coefficients first."

    def scene(self) -> Scene:
        return self._showing(self.answer or ())

    def hints(self) -> list[Text]:
        return [
            say(
                "Each determinant is linear in {}. Work them out, and make none of them 0.",
                listed(self.unknowns),
            ),
            say("The first matrix is singular where {}.", self._equations()[0]),
        ]

    def verdict(self) -> Reply:
        singular = self.exercise.judge(self.chosen)
        if singular is None:
            text = say(
                "The determinants are 0 only where {}, and {} avoids that.",
                " or ".join(self._equations()),
                self.show.vector(self.chosen),
            )
            return right(self.scene(), text)._replace(data=self._tables(self.chosen))
        broken = singular.condition
        kernels = (say("$f̃_{}$", member) for member in _cut_names(broken))
        relation = self.show.combination(zip(singular.relation, kernels, strict=True))
        harm = (
            say("could mistake errors on {} for the message", name_set(broken.pattern))
            if broken.pattern
            else "could lose a message symbol"
        )
        text = say(
            "The matrix of ({}) is singular: on its rows, {}. So {} {}.",
            _pair_name(broken),
            unbroken(f"{relation} = 0"),
            receiver_name(Receiver(broken.nodes, broken.channels)),
            harm,
        )
        scene = self._showing(self.chosen, broken)
        return wrong(scene, text)._replace(data=self._tables(self.chosen, broken))

    def solution(self) -> Reply:
        found = self.exercise.solution
        forbidden = say("In turn, the determinants are 0 where {}.", listed(self._equations(), 12))
        choice = say("One choice is ({}) = {}.", ", ".join(self.unknowns), self.show.vector(found))
        worked = [
            *step(1, "Find what is forbidden", forbidden),
            *step(2, "Take anything else", choice),
        ]
        return Reply(self._showing(found), worked)

    def _equations(self) -> list[Text]:
        forms = map(self.exercise.form, self.exercise.conditions)
        return [unbroken(f"{self._in_unknowns(form)} = 0") for form in forms]

    def _in_unknowns(self, factors: Sequence[int]) -> Text:
        return self.show.combination(zip(factors, self.unknowns, strict=True))

    def _tables(self, mix: Sequence[int] = (), broken: CutCondition | None = None) -> list[Block]:
        return [columns(*(self._table(c, mix, c is broken) for c in self.exercise.conditions))]

    def _table(self, condition: CutCondition, mix: Sequence[int], broken: bool) -> Block:
        """A CUT's kernels on In(s) ∪ ρ. Without a `mix`, the new one is written in unknowns."""
        slot, messages = condition.cut.index(self.exercise.channel), len(condition.message_paths)
        rows = [*map(self.show.each, self.exercise.matrix(condition, mix or self.chosen))]
        if not mix:
            for line, factors in zip(rows, zip(*condition.inputs, strict=True), strict=True):
                line[slot] = self._in_unknowns(factors).replace(" ", "")
        labels = [*_messages(messages), *map(name, condition.pattern)]
        table = Table(
            f"The CUT of {plain(_pair_name(condition))}",
            ["", *_cut_names(condition)],
            [[label, *line] for label, line in zip(labels, rows, strict=True)],
            matrix=True,
            row_roles={i: "message" if i < messages else "error" for i in range(len(rows))},
            current_column=slot + 1,
        )
        lights = [channel for path in condition.paths for channel in path]
        title = (styled("✗ ", "error") if broken else "") + _pair_name(condition)
        return row(stack(Paragraph(title, "formula", lights), table))

    def _showing(self, mix: Sequence[int], broken: CutCondition | None = None) -> Scene:
        network, exercise = self.network, self.exercise
        crowded = len(network.channels) > MOST_CHANNELS
        scene = Scene(network, self.positions, faint=crowded or bool(broken))
        for condition in [broken] if broken else exercise.conditions:
            scene.mark_channels(e for path in condition.paths for e in path)
            scene.mark_nodes(condition.nodes, ringed=True)
        if broken:
            mark_paths(scene, DisjointPaths(broken.message_paths, broken.error_paths), False)
            mark_fronts(scene, broken.cut, say("in $CUT$"))
        else:
            add_imaginary(scene, exercise.rate, ())
            scene.mark_channels(self.clickable, "input", role="chosen")
        for channel, factor in zip(self.clickable, mix, strict=False):
            scene.mark_channels([channel], carries=(f"× {factor}",))
        scene.mark_nodes([network.channel(exercise.channel).tail], role="current")
        scene.mark_channels([exercise.channel], "being coded", current=True)
        return scene


def _messages(count: int) -> list[Text]:
    return [primed(f"d{number}") for number in range(1, count + 1)]


def _cut_names(condition: CutCondition) -> list[Text]:
    starts = [*_messages(len(condition.message_paths)), *map(primed, condition.pattern)]
    return [name(e) if e else start for e, start in zip(condition.cut, starts, strict=True)]


def _pair_name(condition: CutCondition) -> Text:
    return pair_name(Receiver(condition.nodes, condition.channels), condition.pattern)
