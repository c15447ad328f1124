"""What the two views on a decoding matrix share."""

from collections.abc import Collection, Mapping, Sequence

from necc.codes.transmission import transmit
from necc.exercises.decoding_matrix import MatrixExercise
from necc.scenes.panel import Block, Button, Table, columns
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, primed, say, unbroken
from necc.views.carrying import write_carried
from necc.views.marks import mark_error_values
from necc.views.practice.numbers import arithmetic
from necc.views.practice.view import ExerciseView, step
from necc.views.symbols import coordinate_name
from necc.words import listed

_MOST_ROWS = 12


class MatrixView(ExerciseView):
    exercise: MatrixExercise

    @property
    def channels(self) -> list[str]:
        return list(self.exercise.code.network.channel_index)

    def data(self) -> list[Block]:
        return self.matrix()

    def matrix_text(self) -> Text:
        return say(
            "The rows of $F̃$ say what a message symbol ({}) or an error of 1 on a channel adds to "
            "the word at {}, {}.",
            primed("d1"),
            self.who,
            arithmetic(self.exercise.field),
        )

    def matrix(self, erring: Collection[str] = ()) -> list[Block]:
        """F̃ with the rows of `erring` marked. A tall one is set in two halves."""
        rows = range(len(self.exercise.rows))
        if len(rows) <= _MOST_ROWS:
            return [self._table("Decoding matrix", rows, erring)]
        half = (len(rows) + 1) // 2
        top = self._table("Decoding matrix, first half", rows[:half], erring)
        return [columns(top, self._table("Decoding matrix, second half", rows[half:], erring))]

    def evidence(self, erring: Collection[str], checked: bool = False) -> list[Block]:
        """F̃ beside a right answer, perhaps with parity checks. If tall, only the rows used."""
        code, rows = self.exercise.code, list(range(len(self.exercise.rows)))
        if len(rows) > _MOST_ROWS:
            rows = [*range(code.rate), *sorted(code.rate + e for e in code.network.indices(erring))]
        return [self._table("Decoding matrix", rows, erring, checked)]

    def _table(
        self, title: str, rows: Sequence[int], erring: Collection[str], checked: bool = False
    ) -> Table:
        exercise, code = self.exercise, self.exercise.code
        labels = [coordinate_name(code.network, code.rate, row) for row in rows]
        titles = [say("$F̃$"), *map(name, exercise.observed)]
        lines: list[list[Text | Button]] = []
        for label, row in zip(labels, rows, strict=True):
            channel = self.channels[row - code.rate] if row >= code.rate else None
            head = (
                Button(label, ("channel", channel), "link") if channel in self.clickable else label
            )
            lines.append([head, *self.show.each(exercise.rows[row])])
        if checked:
            titles.append("checks")
            for line, row in zip(lines, rows, strict=True):
                line.append(self.show.vector(exercise.syndrome(exercise.rows[row])))
        roles = dict.fromkeys(range(code.rate), "message")
        roles |= {code.rate + e: "error" for e in code.network.indices(erring)}
        shown = {place: roles[row] for place, row in enumerate(rows) if row in roles}
        rule = code.rate - 1 if rows[0] == 0 else None
        return Table(title, titles, lines, True, shown, rule_after=rule)

    def check_text(self, check: Sequence[int]) -> Text:
        """A parity check as a sum over the entries y₁, y₂, … of a word."""
        terms = ((k, say("$y_{}$", place)) for place, k in enumerate(check, 1))
        return unbroken(self.show.combination(terms))

    def checks_text(self) -> Text:
        checks = [
            f"{self.check_text(check)}\u00a0=\u00a00" for check in self.exercise.checks.tolist()
        ]
        return say("A word $y$ comes from a message exactly when {}.", listed(checks))

    def checks_step(self) -> list[Block]:
        text = say("{} The last column gives these checks for each row.", self.checks_text())
        return step(1, "Find the parity checks", text)

    def mark_errors(self, scene: Scene, errors: Mapping[str, int], meaning: Text) -> None:
        scene.mark_channels(errors, meaning, boxed="error")
        mark_error_values(scene, self.show, errors)

    def transmission(self, message: Sequence[int], errors: Mapping[str, int]) -> Scene:
        """What each channel delivers, and where that differs from what it should."""
        scene, code = self.picture(self.channels), self.exercise.code
        clean, symbols = transmit(code, message), transmit(code, message, errors)
        changed = [channel for channel in symbols if symbols[channel] != clean[channel]]
        meaning = say("symbol changed, with $X$ = {} sent", self.show.vector(message))
        scene.mark_channels(changed, meaning, role="error")
        self.mark_errors(scene, errors, "error added")
        write_carried(scene, code, self.show, "value", values=symbols)
        return scene
