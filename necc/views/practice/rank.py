"""The view for giving a pattern's rank."""

from collections.abc import Sequence
from typing import Any

from necc.exercises import rank
from necc.scenes.panel import Block, Options, Paragraph, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name_set, say, styled
from necc.views.blocks import path_lines
from necc.views.marks import mark_cut, mark_numbered
from necc.views.practice.view import (
    ExerciseView,
    Reply,
    right,
    step,
    wrong,
)
from necc.words import counted


class RankView(ExerciseView):
    exercise: rank.RankExercise
    purpose = say(
        "A code has to deal with the rank of a pattern, not with its size. Two errors that merge "
        "into one channel do no more harm than one error there."
    )

    def task(self) -> Text:
        return say("What is the rank of $ρ$ = {} at {}?", name_set(self.exercise.pattern), self.who)

    def given(self) -> Text:
        return say(
            "Errors on $ρ$ may merge on their way to {}. The rank is the smallest number of "
            "channels whose errors can have all the same effects there.",
            self.who,
        )

    def controls(self) -> list[Block]:
        ranks = [(n, str(n)) for n in range(len(self.exercise.pattern) + 1)]
        options = Options("Your rank", ("answer", 0), ranks, [self.answer])
        return [row(Paragraph(say("$rank(ρ)$ =")), options)]

    def entered(self, place: Any, value: Any) -> Any:
        return value

    def blanks(self) -> list[tuple[Text, Text]]:
        return [(say("$rank(ρ)$ ="), str(self.answer))]

    def missing(self) -> Text:
        return "Choose a number first." if self.answer is None else ""

    def scene(self) -> Scene:
        return self._showing()

    def hints(self) -> list[Text]:
        return [
            say(
                "By Lemma 1 it is the size of a smallest cut between $ρ$ and {}. That cut may use "
                "channels of $ρ$ itself.",
                self.who,
            ),
            say(
                "Start a path to {} on each channel of $ρ$. How many can you keep without two "
                "sharing a channel?",
                self.who,
            ),
        ]

    def verdict(self) -> Reply:
        best = self.exercise.cut
        match self.exercise.judge(self.answer):
            case rank.TooLow(paths):
                text = say("The rank is more than {}. {}", self.answer, self._lower_bound(paths))
                return wrong(self._showing(paths), text, path_lines(paths, "error"))
            case rank.TooHigh(cut):
                text = say("The rank is less than {}. {}", self.answer, self._upper_bound(cut))
                return wrong(self._showing(cut=cut), text)
        text = f"{self._upper_bound(best.channels)} {self._lower_bound(best.paths)}"
        return right(
            self._showing(best.paths, best.channels), text, path_lines(best.paths, "error")
        )

    def solution(self) -> Reply:
        best = self.exercise.cut
        worked = [
            *step(1, f"The rank is at least {len(best)}", self._lower_bound(best.paths)),
            path_lines(best.paths, "error"),
            *step(2, f"The rank is at most {len(best)}", self._upper_bound(best.channels)),
        ]
        return Reply(self._showing(best.paths, best.channels), worked)

    def _lower_bound(self, paths: Sequence[Sequence[str]]) -> Text:
        if len(paths) == 1:
            return say("This path leads from $ρ$ to {}.", self.who)
        return say("These {} paths from $ρ$ to {} share no channel.", len(paths), self.who)

    def _upper_bound(self, cut: Sequence[str]) -> Text:
        return say(
            "Every path from $ρ$ to {} meets {}, a cut of {}.",
            self.who,
            styled(name_set(cut), "cut"),
            counted(len(cut), "channel"),
        )

    def _showing(self, paths: Sequence[Sequence[str]] = (), cut: Sequence[str] = ()) -> Scene:
        scene, pattern = self.picture(), self.exercise.pattern
        if not paths:
            scene.mark_channels(pattern, role="error")
        mark_numbered(scene, paths, "error", "disjoint path")
        mark_cut(scene, cut, "cut")
        scene.mark_channels(pattern, say("in $ρ$"), boxed="error")
        return scene
