"""What the two views on a decoding matrix share."""

from collections.abc import Collection, Mapping, Sequence

from necc.codes.transmission import transmit
from necc.scenes.panel import Block, Table, columns
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, say, unbroken
from necc.teaching.exercises.decoding_matrix import MatrixExercise
from necc.views.channel_labels import write_carried
from necc.views.highlights import mark_error_values
from necc.views.practice.numbers import arithmetic
from necc.views.practice.view import ExerciseView, step
from necc.views.symbols import symbol_of_row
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
        """Sentences that explain the columns and rows of the decoding matrix."""
        return say(
            "Each column is the formula of a channel into {}, {}. So a row is what a message "
            "symbol $X$ or an error $Z$ of 1 adds to the word (the symbols that arrive).",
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

    def evidence(self, erring: Collection[str], with_syndromes: bool = False) -> list[Block]:
        """F̃ beside a right answer, perhaps with parity checks. If tall, only the rows used."""
        code, rows = self.exercise.code, list(range(len(self.exercise.rows)))
        if len(rows) > _MOST_ROWS:
            rows = [*range(code.rate), *sorted(code.rate + e for e in code.network.indices(erring))]
        return [self._table("Decoding matrix", rows, erring, with_syndromes)]

    def _table(
        self, title: str, rows: Sequence[int], erring: Collection[str], with_syndromes: bool = False
    ) -> Table:
        """These rows of the decoding matrix, with the message and `erring` rows coloured."""
        exercise, code = self.exercise, self.exercise.code
        labels = [symbol_of_row(code.network, code.rate, row) for row in rows]
        titles = ["", *map(name, exercise.observed)]
        entries = (self.show.each(exercise.rows[row]) for row in rows)
        lines = [[label, *line] for label, line in zip(labels, entries, strict=True)]
        if with_syndromes:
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
        """A sentence with the parity checks that every error-free word satisfies."""
        checks = [
            f"{self.check_text(check)}\u00a0=\u00a00" for check in self.exercise.checks.tolist()
        ]
        return say("A word $y$ comes from a message exactly when {}.", listed(checks))

    def checks_step(self) -> list[Block]:
        """The first step of a worked solution, which finds the parity checks."""
        text = say("{} The last column gives these checks for each row.", self.checks_text())
        return step(1, "Find the checks that every message passes", text)

    def mark_errors(self, scene: Scene, errors: Mapping[str, int], meaning: Text) -> None:
        """Mark the errors and their values in the picture."""
        scene.mark_channels(errors, meaning, boxed="error")
        mark_error_values(scene, self.show, errors)

    def transmission_scene(self, message: Sequence[int], errors: Mapping[str, int]) -> Scene:
        """What each channel delivers, and where that differs from what it should."""
        scene, code = self.picture(self.channels), self.exercise.code
        clean, symbols = transmit(code, message), transmit(code, message, errors)
        changed = [channel for channel in symbols if symbols[channel] != clean[channel]]
        meaning = say("symbol changed, with $X$ = {} sent", self.show.vector(message))
        scene.mark_channels(changed, meaning, role="error")
        self.mark_errors(scene, errors, "error added")
        write_carried(scene, code, self.show, "value", values=symbols)
        return scene
