"""The view for giving a pattern's rank."""

from collections.abc import Sequence
from typing import Any

from necc.scenes.panel import Block, Options, Paragraph, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, channel_name, name_set, say, styled
from necc.teaching.exercises import rank
from necc.views.blocks import path_lines
from necc.views.highlights import mark_cut, mark_numbered
from necc.views.practice.view import (
    ExerciseView,
    Reply,
    right,
    step,
    wrong,
)
from necc.words import counted, listed


class RankView(ExerciseView):
    exercise: rank.RankExercise
    summary = "Find the bottleneck of some errors"
    purpose = say(
        "A code has to deal with the rank of the errors, not with their number. Two errors that "
        "merge into one channel do no more harm than one error there."
    )
    reason = ("rank", "Why does only the rank matter?")

    def task(self) -> Text:
        channels = listed(map(channel_name, self.exercise.pattern))
        return say("What rank do errors on {} have at {}?", channels, self.who)

    def given(self) -> Text:
        return say(
            "Errors may merge on their way to {}. Their rank is the size of their bottleneck: the "
            "fewest channels whose removal blocks them all.",
            self.who,
        )

    def in_the_paper(self) -> Text:
        return say(
            "Find $rank_t(ρ)$ for the error pattern $ρ$ = {} (Definition 5). By Lemma 1 it is the "
            "size of a minimum cut between $ρ$ and $t$.",
            name_set(self.exercise.pattern),
        )

    def controls(self) -> list[Block]:
        ranks = [(n, str(n)) for n in range(len(self.exercise.pattern) + 1)]
        return [row(Paragraph("Rank:"), Options("Your rank", ("answer", 0), ranks, [self.answer]))]

    def entered(self, place: Any, value: Any) -> Any:
        return value

    def blanks(self) -> list[tuple[Text, Text]]:
        return [("Rank:", str(self.answer))]

    def missing(self) -> Text:
        return "Choose a number first." if self.answer is None else ""

    def scene(self) -> Scene:
        return self._scene_with()

    def hints(self) -> list[Text]:
        return [
            say(
                "Remove as few channels as you can, so that no error reaches {}. You may remove a "
                "channel that has an error itself.",
                self.who,
            ),
            say(
                "Start a path to {} on each channel with an error. How many can you keep without "
                "two sharing a channel?",
                self.who,
            ),
        ]

    def verdict(self) -> Reply:
        best = self.exercise.cut
        match self.exercise.judge(self.answer):
            case rank.TooLow(paths):
                text = say("The rank is more than {}. {}", self.answer, self._lower_bound(paths))
                return wrong(self._scene_with(paths), text, path_lines(paths, "error"))
            case rank.TooHigh(cut):
                text = say("The rank is less than {}. {}", self.answer, self._upper_bound(cut))
                return wrong(self._scene_with(cut=cut), text)
        text = f"{self._upper_bound(best.channels)} {self._lower_bound(best.paths)}"
        return right(
            self._scene_with(best.paths, best.channels), text, path_lines(best.paths, "error")
        )

    def solution(self) -> Reply:
        best = self.exercise.cut
        worked = [
            *step(1, f"The rank is at least {len(best)}", self._lower_bound(best.paths)),
            path_lines(best.paths, "error"),
            *step(2, f"The rank is at most {len(best)}", self._upper_bound(best.channels)),
        ]
        return Reply(self._scene_with(best.paths, best.channels), worked)

    def _lower_bound(self, paths: Sequence[Sequence[str]]) -> Text:
        """The sentence that disjoint error paths show the rank to be at least their number."""
        if len(paths) == 1:
            return say("This path leads from an error to {}.", self.who)
        return say("These {} error paths to {} share no channel.", len(paths), self.who)

    def _upper_bound(self, cut: Sequence[str]) -> Text:
        """A sentence that bounds the rank from above by a cut."""
        return say(
            "Every error must pass {} to reach {}: a bottleneck of {}.",
            styled(name_set(cut), "cut"),
            self.who,
            counted(len(cut), "channel"),
        )

    def _scene_with(self, paths: Sequence[Sequence[str]] = (), cut: Sequence[str] = ()) -> Scene:
        """The network with the error pattern, and any paths and cut, marked."""
        scene, pattern = self.picture(), self.exercise.pattern
        if not paths:
            scene.mark_channels(pattern, role="error")
        mark_numbered(scene, paths, "error", "error path")
        mark_cut(scene, cut, "bottleneck")
        scene.mark_channels(pattern, "has an error", boxed="error")
        return scene
