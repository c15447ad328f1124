"""The view for finding a minimum cut."""

from collections.abc import Sequence

from necc.scenes.panel import Block, Paragraph
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, name_set, say, styled
from necc.teaching.exercises import cut
from necc.views.blocks import path_lines, route
from necc.views.highlights import mark_cut, mark_numbered
from necc.views.practice.view import (
    ExerciseView,
    Reply,
    right,
    step,
    wrong,
)
from necc.views.selection import toggled
from necc.words import counted


class CutView(ExerciseView):
    exercise: cut.CutExercise
    summary = "Find a minimum cut"
    purpose = say(
        "All that the receiver learns has to cross the cut, one symbol on each channel. So no "
        "code can bring it more symbols than a minimum cut has channels. That number is its "
        "capacity $C$."
    )
    reason = ("min-cut", "Why does a cut limit every code?")

    @property
    def chosen(self) -> list[str]:
        """The channels of the answer so far."""
        return self.answer or []

    def task(self) -> Text:
        return say("Find a minimum cut between {} and {}.", name(self.network.source), self.who)

    def given(self) -> Text:
        return say("Remove as few channels as you can, so that no path to {} is left.", self.who)

    def in_the_paper(self) -> Text:
        return say("Find a cut between $s$ and $t$ = {} that has $C_t$ channels.", self.who)

    def controls(self) -> list[Block]:
        so_far = Paragraph(f"Your cut: {name_set(self.chosen)}")
        how = Paragraph("Click the channels of your cut in the picture.", "hint")
        return [so_far if self.chosen else how, self.channel_picker("Your cut", self.chosen)]

    @property
    def clickable(self) -> Sequence[str]:
        return self.shown_channels

    def clicked(self, channel: str) -> list[str]:
        return toggled(self.chosen, channel)

    def blanks(self) -> list[tuple[Text, Text]]:
        return [("Cut:", name_set(self.chosen))]

    def missing(self) -> Text:
        return "" if self.chosen else "Click the channels of your cut first."

    def scene(self) -> Scene:
        return self._scene_with(self.chosen, "your cut")

    def hints(self) -> list[Text]:
        return [
            "Trace as many paths as you can that share no channel. A cut must break each of them.",
            say("There are {} such paths, so look for as many channels.", len(self.exercise.best)),
        ]

    def verdict(self) -> Reply:
        match self.exercise.judge(self.chosen):
            case cut.Missed(path):
                scene = self.scene()
                scene.mark_channels(path, "path that it misses", role="message")
                text = say(
                    "The path {} still reaches {}.", styled(route(path), "message"), self.who
                )
                return wrong(scene, text)
            case cut.Spare(channel):
                scene = self.scene()
                scene.mark_channels([channel], "not needed", current=True)
                text = say("That is a cut, but it is still one without {}.", name(channel))
                return wrong(scene, text)
            case cut.Smaller(smaller, paths):
                scene = self._scene_with(smaller, "smaller cut", paths)
                scene.mark_channels(set(self.chosen) - set(smaller), "in your cut", boxed="ink")
                text = say(
                    "That is a cut of {}, but {} needs only {}: one for each of these disjoint "
                    "paths.",
                    counted(len(self.chosen), "channel"),
                    styled(name_set(smaller), "cut"),
                    len(smaller),
                )
                return wrong(scene, text, path_lines(self.exercise.best.paths, "message"))
        text = say(
            "No path gets past your cut, and none is smaller: a cut must break each of these {} "
            "disjoint paths.",
            len(self.exercise.best),
        )
        scene = self._scene_with(self.chosen, "your cut", self.exercise.best.paths)
        return right(scene, text, path_lines(self.exercise.best.paths, "message"))

    def solution(self) -> Reply:
        best = self.exercise.best
        lower = say("A cut must break each of these, so it has at least {} channels.", len(best))
        upper = say(
            "Removing {} leaves no path to {}. Any other cut of {} channels is as good.",
            styled(name_set(best.channels), "cut"),
            self.who,
            len(best),
        )
        worked = [
            *step(1, "Find paths that share no channel", lower),
            path_lines(best.paths, "message"),
            *step(2, "Take one channel from each", upper),
        ]
        return Reply(self._scene_with(best.channels, "minimum cut", best.paths), worked)

    def _scene_with(
        self, channels: Sequence[str], meaning: Text, paths: Sequence[Sequence[str]] = ()
    ) -> Scene:
        """The network with these channels marked as a cut, and the paths numbered."""
        scene = self.picture()
        mark_numbered(scene, paths, "message", "disjoint path")
        mark_cut(scene, channels, meaning)
        return scene
