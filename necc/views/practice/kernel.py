"""The view for choosing a kernel that Algorithm 1 allows."""

from collections.abc import Sequence
from typing import Any

from necc.network.cuts import DisjointPaths
from necc.network.graph import Receiver
from necc.scenes.panel import Block, Paragraph, Table, columns, row, stack
from necc.scenes.scene import Scene
from necc.scenes.text import (
    Text,
    name,
    plain,
    receiver_name,
    say,
    styled,
    unbroken,
)
from necc.teaching.exercises.kernel import Case, KernelExercise
from necc.teaching.exercises.setting import MOST_CHANNELS
from necc.views.highlights import add_imaginary, label_with_symbols, mark_fronts, mark_paths
from necc.views.plain_words import errors_on
from necc.views.practice.numbers import arithmetic, element_box, with_typed
from necc.views.practice.view import ExerciseView, Reply, right, step, wrong
from necc.views.symbols import error_symbol, input_symbols, symbols_of
from necc.words import listed

_UNKNOWNS = (say("$k_1$"), say("$k_2$"), say("$k_3$"))


class KernelView(ExerciseView):
    exercise: KernelExercise
    summary = "Choose what a channel carries"
    purpose = "While a case can be solved, its receiver can tell the message from those errors."
    reason = ("forbidden-hyperplanes", "Why does each case forbid so little?")

    @property
    def clickable(self) -> tuple[str, ...]:
        return self.exercise.incoming

    @property
    def chosen(self) -> list[int]:
        """The local coefficients of the answer so far."""
        return self.answer or [0] * self.exercise.input_count

    @property
    def unknowns(self) -> Sequence[Text]:
        """The symbols for the coefficients that are to be chosen."""
        return _UNKNOWNS[: self.exercise.input_count]

    def task(self) -> Text:
        return say(
            "Choose what {} carries, as Algorithm\u00a01 would.", name(self.exercise.channel)
        )

    def given(self) -> Text:
        channel, rate = self.exercise.channel, self.exercise.rate
        inputs = input_symbols(self.network, rate, channel)
        terms = [f"{k}·{symbol}" for k, symbol in zip(self.unknowns, inputs, strict=True)]
        return say(
            "It carries {}. Each table is a case, and its columns are the formulas that the "
            "case's paths have reached. Keep every case solvable: no determinant may be 0 {}.",
            unbroken(" + ".join([*terms, error_symbol(channel)])),
            arithmetic(self.exercise.field),
        )

    def in_the_paper(self) -> Text:
        return say(
            "A case is a pair $(t, ρ)$, and its table holds the kernels $f̃$ of its $CUT$, on the "
            "coordinates $In(s) ∪ ρ$. Choose the local coefficients $k(d, e)$ for $e$ = {} so that "
            "every $CUT$ keeps full rank.",
            name(self.exercise.channel),
        )

    def data(self) -> list[Block]:
        return self._case_tables()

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
        return self._scene_with(self.answer or ())

    def hints(self) -> list[Text]:
        return [
            say(
                "Each determinant is linear in {}. Work them out, and make none of them 0.",
                listed(self.unknowns),
            ),
            say("The first determinant is 0 where {}.", self._equations()[0]),
        ]

    def verdict(self) -> Reply:
        singular = self.exercise.judge(self.chosen)
        if singular is None:
            text = say(
                "The determinants are 0 only where {}, and {} avoids that.",
                " or ".join(self._equations()),
                self.show.vector(self.chosen),
            )
            return right(self.scene(), text)._replace(data=self._case_tables(self.chosen))
        broken = singular.condition
        relation = self.show.combination(zip(singular.relation, self._front(broken), strict=True))
        harm = "mistake errors for the message" if broken.pattern else "lose a message symbol"
        text = say(
            "The case of {} cannot be solved, because in its table {}. So {} could {}.",
            _case_name(broken),
            unbroken(f"{relation} = 0"),
            receiver_name(Receiver(broken.nodes, broken.channels)),
            harm,
        )
        scene = self._scene_with(self.chosen, broken)
        return wrong(scene, text)._replace(data=self._case_tables(self.chosen, broken))

    def solution(self) -> Reply:
        found = self.exercise.solution
        forbidden = say("In turn, the determinants are 0 where {}.", listed(self._equations(), 12))
        choice = say("One choice is ({}) = {}.", ", ".join(self.unknowns), self.show.vector(found))
        worked = [
            *step(1, "Find what is forbidden", forbidden),
            *step(2, "Take anything else", choice),
        ]
        return Reply(self._scene_with(found), worked)

    def _equations(self) -> list[Text]:
        """For each case, the equation that the forbidden coefficients satisfy."""
        forms = map(self.exercise.form, self.exercise.conditions)
        return [unbroken(f"{self._in_unknowns(form)} = 0") for form in forms]

    def _in_unknowns(self, factors: Sequence[int]) -> Text:
        """A linear form in the unknown coefficients, as text."""
        return self.show.combination(zip(factors, self.unknowns, strict=True))

    def _front(self, case: Case) -> list[Text]:
        """The channel that each path has reached, or its X or Z if it has not begun."""
        starts = symbols_of(self.exercise.rate, len(case.message_paths), case.pattern)
        return [name(e) if e else start for e, start in zip(case.cut, starts, strict=True)]

    def _case_tables(self, mix: Sequence[int] = (), broken: Case | None = None) -> list[Block]:
        """Each case's matrix, side by side, with the row that the coefficients `mix` give."""
        return [columns(*(self._table(c, mix, c is broken) for c in self.exercise.conditions))]

    def _table(self, condition: Case, mix: Sequence[int], broken: bool) -> Block:
        """The formulas of a case's front. Without a `mix`, the new one has unknowns."""
        slot, messages = condition.cut.index(self.exercise.channel), len(condition.message_paths)
        rows = [*map(self.show.each, self.exercise.matrix(condition, mix or self.chosen))]
        if not mix:
            for line, factors in zip(rows, zip(*condition.inputs, strict=True), strict=True):
                line[slot] = self._in_unknowns(factors).replace(" ", "")
        labels = symbols_of(self.exercise.rate, messages, condition.pattern)
        table = Table(
            f"The case of {plain(_case_name(condition))}",
            ["", *self._front(condition)],
            [[label, *line] for label, line in zip(labels, rows, strict=True)],
            matrix=True,
            row_roles={i: "message" if i < messages else "error" for i in range(len(rows))},
            current_column=slot + 1,
        )
        lights = [channel for path in condition.paths for channel in path]
        title = (styled("✗ ", "error") if broken else "") + _case_name(condition)
        return row(stack(Paragraph(styled(title, "small"), "plain", lights), table))

    def _scene_with(self, mix: Sequence[int], broken: Case | None = None) -> Scene:
        """The network with the coefficients `mix`, and the paths of any case that they fail."""
        network, exercise = self.network, self.exercise
        crowded = len(network.channels) > MOST_CHANNELS
        scene = Scene(network, self.positions, faint=crowded or bool(broken))
        for condition in [broken] if broken else exercise.conditions:
            scene.mark_channels(e for path in condition.paths for e in path)
            scene.mark_nodes(condition.nodes, ringed=True)
        if broken:
            mark_paths(scene, DisjointPaths(broken.message_paths, broken.error_paths), False)
            mark_fronts(scene, broken.cut, "front of the case")
        else:
            add_imaginary(scene, exercise.rate, ())
            scene.mark_channels(self.clickable, "input", role="chosen")
        label_with_symbols(scene, exercise.rate)
        for channel, factor in zip(self.clickable, mix, strict=False):
            scene.mark_channels([channel], carries=(f"× {factor}",))
        scene.mark_nodes([network.channel(exercise.channel).tail], role="current")
        scene.mark_channels([exercise.channel], "being coded", current=True)
        return scene


def _case_name(case: Case) -> Text:
    return f"{receiver_name(Receiver(case.nodes, case.channels))} with {errors_on(case.pattern)}"
