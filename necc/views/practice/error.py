"""The view for finding a lightest undetectable error."""

from collections.abc import Mapping
from typing import Any

from necc.codes.distance import Imitation, singleton_bound
from necc.exercises import error
from necc.scenes.panel import Block, Paragraph, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, say, styled
from necc.views.practice.decoding_matrix import MatrixView
from necc.views.practice.numbers import element_box, errors_text, typed_element
from necc.views.practice.view import Reply, right, step, wrong
from necc.views.symbols import error_symbol
from necc.words import counted


class ErrorView(MatrixView):
    exercise: error.ErrorExercise

    @property
    def errors(self) -> dict[str, int]:
        return self.answer or {}

    def task(self) -> Text:
        return say("Fool {} with errors on as few channels as you can.", self.who)

    def given(self) -> Text:
        return say(
            "{} Combine as few channels' rows as you can into the word of a nonzero message.",
            self.matrix_text(),
        )

    def data(self) -> list[Block]:
        return self.matrix([*self.errors])

    def controls(self) -> list[Block]:
        boxes = [element_box(error_symbol(e), e, z) for e, z in self.errors.items()]
        how = Paragraph("Click a channel or its row's name to add 1 to its error.", "hint")
        return [row(*boxes) if boxes else how]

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
                "By the Singleton bound {} rows suffice. The code need not be MDS, so fewer might.",
                singleton_bound(capacity, self.exercise.code.rate),
            ),
            say("{} Here $d_min$ = {}.", self.checks_text(), len(self.exercise.lightest.errors)),
        ]

    def verdict(self) -> Reply:
        scene = self._alone(self.errors)
        match self.exercise.judge(self.errors):
            case error.Harmless():
                text = say("{} observes only zeros, so this error changes nothing.", self.who)
                return wrong(scene, text)
            case error.Seen(word, check, value):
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
                    "Your error goes undetected, but a lighter one does too: with {}, {}",
                    errors_text(self.show, found.errors),
                    self._disguise(found),
                )
                reply = wrong(self._alone(found.errors), text)
                return reply._replace(data=self.matrix(found.errors))
        imitated = self.exercise.imitated(self.errors)
        assert imitated
        text = say(
            "{} No lighter error does that, so $d_min$ = {}.",
            self._disguise(imitated),
            len(self.errors),
        )
        return right(scene, text)._replace(data=self.evidence(self.errors))

    def solution(self) -> Reply:
        found = self.exercise.lightest
        weight = len(found.errors)
        cancel = say(
            "The checks add up to 0 for the errors {}. Then {}",
            errors_text(self.show, found.errors),
            self._disguise(found),
        )
        least = say(
            "With only {}, the checks are 0 only if the word is. So $d_min$ = {}.",
            counted(weight - 1, "row"),
            weight,
        )
        worked = [
            *self.checks_step(),
            *step(2, "Make the checks cancel", cancel),
            *step(3, "Fewer will not do", least if weight > 1 else say("So $d_min$ = 1.")),
        ]
        return Reply(self._alone(found.errors), worked, data=self.evidence(found.errors, True))

    def _disguise(self, found: Imitation) -> Text:
        return say(
            "{} observes {}, just as for the message {}.",
            self.who,
            self.show.vector(found.observed),
            styled(self.show.vector(found.message), "message"),
        )

    def _alone(self, errors: Mapping[str, int]) -> Scene:
        return self.transmission([0] * self.exercise.code.rate, errors)
