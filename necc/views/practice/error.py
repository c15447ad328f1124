"""The view for finding a lightest undetectable error."""

from collections.abc import Mapping
from typing import Any

from necc.codes.distance import Imitation, singleton_bound
from necc.scenes.panel import Block, Paragraph, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, say, styled
from necc.teaching.exercises import error
from necc.views.practice.decoding_matrix import MatrixView
from necc.views.practice.numbers import element_box, errors_text, typed_element
from necc.views.practice.view import Reply, right, step, wrong
from necc.views.symbols import error_symbol
from necc.words import counted


class ErrorView(MatrixView):
    exercise: error.ErrorExercise
    summary = "Fool a receiver with the fewest errors"
    reason = ("distance", "Why does this number matter?")

    @property
    def errors(self) -> dict[str, int]:
        """The answer so far: the error's value on each channel."""
        return self.answer or {}

    def task(self) -> Text:
        return say("Fool {} with errors on as few channels as you can.", self.who)

    def given(self) -> Text:
        return say(
            "{} Combine as few rows of errors as you can into the word of a nonzero message.",
            self.matrix_text(),
        )

    def in_the_paper(self) -> Text:
        return say(
            "The table is the decoding matrix $F̃_t$. Find a smallest $ρ$ for which $Δ(t, ρ)$ and "
            "$Φ(t)$ share a nonzero word. Its size is $d_min$ (Definition 8)."
        )

    def data(self) -> list[Block]:
        return self.matrix([*self.errors])

    def controls(self) -> list[Block]:
        boxes = [element_box(error_symbol(e), e, z) for e, z in self.errors.items()]
        how = Paragraph("Click a channel to add 1 to its error.", "hint")
        return [row(*boxes) if boxes else how, self.channel_picker("Errors", [*self.errors])]

    @property
    def clickable(self) -> list[str]:
        return self.channels

    def clicked(self, channel: str) -> dict[str, int]:
        value = (self.errors.get(channel, 0) + 1) % self.exercise.field.order
        return self.errors | {channel: value}

    def entered(self, place: Any, value: Any) -> dict[str, int]:
        if place not in self.channels:
            return self.errors
        return self.errors | {place: typed_element(value, self.exercise.field)}

    def blanks(self) -> list[tuple[Text, Text]]:
        return [("Channels and their errors:", errors_text(self.show, self.errors))]

    def missing(self) -> Text:
        return "" if self.errors else "Click a channel to give it an error first."

    def scene(self) -> Scene:
        scene = self.picture(self.channels)
        scene.mark_channels(self.errors, role="error")
        self.mark_errors(scene, self.errors, "your error")
        return scene

    def hints(self) -> list[Text]:
        capacity = self.network.capacity(self.exercise.receiver)
        return [
            say(
                "Errors on {} channels of a minimum cut fool any code. Fewer might fool this one.",
                singleton_bound(capacity, self.exercise.code.rate),
            ),
            say(
                "{} Here the distance is {}.",
                self.checks_text(),
                len(self.exercise.lightest.errors),
            ),
        ]

    def verdict(self) -> Reply:
        scene = self._errors_without_message(self.errors)
        match self.exercise.judge(self.errors):
            case error.NoEffect():
                text = say("{} observes only zeros, so this error changes nothing.", self.who)
                return wrong(scene, text)
            case error.Detected(word, check, value):
                text = say(
                    "{} observes $y$ = {} and detects the error: every message gives {} = 0, but "
                    "this word gives {}.",
                    self.who,
                    self.show.vector(word),
                    self.check_text(check),
                    value,
                )
                return wrong(scene, text)
            case error.Lighter(found):
                text = say(
                    "Your errors go undetected, but fewer will do: with {}, {}",
                    errors_text(self.show, found.errors),
                    self._imitation_text(found),
                )
                reply = wrong(self._errors_without_message(found.errors), text)
                return reply._replace(data=self.matrix(found.errors))
        imitated = self.exercise.imitated(self.errors)
        assert imitated
        text = say(
            "{} Fewer errors cannot do that, so the distance is {}.",
            self._imitation_text(imitated),
            len(self.errors),
        )
        return right(scene, text)._replace(data=self.evidence(self.errors))

    def solution(self) -> Reply:
        found = self.exercise.lightest
        weight = len(found.errors)
        cancel = say(
            "The checks add up to 0 for the errors {}. Then {}",
            errors_text(self.show, found.errors),
            self._imitation_text(found),
        )
        least = say(
            "With only {}, the checks are 0 only if the word is. So the distance is {}.",
            counted(weight - 1, "row"),
            weight,
        )
        worked = [
            *self.checks_step(),
            *step(2, "Make the checks cancel", cancel),
            *step(3, "Fewer will not do", least if weight > 1 else "So the distance is 1."),
        ]
        return Reply(
            self._errors_without_message(found.errors),
            worked,
            data=self.evidence(found.errors, True),
        )

    def _imitation_text(self, found: Imitation) -> Text:
        """A sentence that says which message the receiver mistakes the errors for."""
        return say(
            "{} observes {}, just as for the message {}.",
            self.who,
            self.show.vector(found.observed),
            styled(self.show.vector(found.message), "message"),
        )

    def _errors_without_message(self, errors: Mapping[str, int]) -> Scene:
        """The picture of these errors travelling with the zero message."""
        return self.transmission_scene([0] * self.exercise.code.rate, errors)
