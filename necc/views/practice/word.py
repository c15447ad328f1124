"""The view for decoding a received word."""

from typing import Any

from necc.scenes.panel import Block, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, say, styled
from necc.teaching.exercises import word
from necc.views.channel_labels import write_carried
from necc.views.practice.decoding_matrix import MatrixView
from necc.views.practice.numbers import element_box, errors_text, with_typed
from necc.views.practice.view import Reply, right, step, wrong
from necc.views.symbols import error_symbol, message_symbol
from necc.words import counted


class WordView(MatrixView):
    exercise: word.WordExercise
    summary = "Find the message in a word with an error"
    reason = ("decoding-radius", "Why is the simplest explanation right?")

    @property
    def message(self) -> list[int]:
        """The message of the answer so far."""
        return self.answer or [0] * self.exercise.code.rate

    def task(self) -> Text:
        return say("{} receives {}. What was sent?", self.who, self.show.vector(self.exercise.word))

    def given(self) -> Text:
        return say(
            "{} Find the message $X$ that explains the word with the fewest errors.",
            self.matrix_text(),
        )

    def in_the_paper(self) -> Text:
        return say(
            "The table is the decoding matrix $F̃_t$ (Definition 2). Find $X$ and a $Z$ of least "
            "weight for which $(X Z)F̃_t$ is the word."
        )

    def controls(self) -> list[Block]:
        boxes = (
            element_box(message_symbol(i, len(self.message)), i, x)
            for i, x in enumerate(self.message)
        )
        return [row(*boxes)]

    def entered(self, place: Any, value: Any) -> list[int]:
        return with_typed(self.message, place, value, self.exercise.field)

    def blanks(self) -> list[tuple[Text, Text]]:
        return [(say("$X$ ="), self.show.vector(self.message))]

    def missing(self) -> Text:
        return "Type the message first." if self.answer is None else ""

    def scene(self) -> Scene:
        scene, observed = self.picture(self.channels), self.exercise.observed
        scene.mark_channels(observed, "observed, with its symbol", role="chosen")
        values = dict(zip(observed, self.exercise.word, strict=True))
        write_carried(scene, self.exercise.code, self.show, "value", observed, values=values)
        return scene

    def hints(self) -> list[Text]:
        return [
            say(
                "One error is enough. Subtract a multiple of one error's row so that what is "
                "left is a combination of the message rows."
            ),
            say("{} Which row fails these checks as the word does?", self.checks_text()),
        ]

    def verdict(self) -> Reply:
        errors = self.exercise.decoding.errors
        claimed = styled(self.show.vector(self.message), "message")
        if (farther := self.exercise.judge(self.message)) is not None:
            text = say(
                "The message {} arrives as {}. Turning that into the word takes {}, such as {}. "
                "Another message needs only {}.",
                claimed,
                self.show.vector(farther.clean),
                counted(len(farther.errors), "error"),
                errors_text(self.show, farther.errors),
                len(errors),
            )
            reply = wrong(self.transmission_scene(self.message, farther.errors), text)
            return reply._replace(data=self.matrix(farther.errors))
        text = say(
            "The message {} with the error {} gives this word, and every other message needs more "
            "errors.",
            claimed,
            errors_text(self.show, errors),
        )
        reply = right(self.transmission_scene(self.message, errors), text)
        return reply._replace(data=self.evidence(errors))

    def solution(self) -> Reply:
        exercise, show = self.exercise, self.show
        message, errors = exercise.decoding.message, exercise.decoding.errors
        assert message  # one error was made, and d_min ≥ 3
        ((channel, value),) = errors.items()
        locate = say(
            "The word gives {}, which is {} times the checks of {}. So the error {} explains it. "
            "Any other single error that does would leave the same message.",
            show.vector(exercise.syndrome(exercise.word)),
            value,
            error_symbol(channel),
            errors_text(show, errors),
        )
        correct = say(
            "That leaves {}, which the message rows give for $X$ = {}.",
            show.vector(exercise.word_of(message, {})),
            styled(show.vector(message), "message"),
        )
        worked = [
            *self.checks_step(),
            *step(2, "Find an error that fits", locate),
            *step(3, "Subtract it", correct),
        ]
        data = self.evidence(errors, with_syndromes=True)
        return Reply(self.transmission_scene(message, errors), worked, data=data)
