"""The view for finding a minimum cut."""

from collections.abc import Sequence

from necc.exercises import cut
from necc.scenes.panel import Block
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, name_set, say, styled
from necc.views.blocks import name_picker, path_lines, route
from necc.views.marks import mark_cut, mark_numbered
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
    how_to_answer = "Click them in the picture or below."
    purpose = say(
        "All that the receiver learns has to cross the cut, one symbol on each channel. So no "
        "code can bring it more symbols than a minimum cut has channels. That number is its "
        "capacity $C$."
    )

    @property
    def chosen(self) -> list[str]:
        return self.answer or []

    def task(self) -> Text:
        return say("Find a minimum cut between {} and {}.", name(self.network.source), self.who)

    def given(self) -> Text:
        return say("Remove as few channels as you can, so that no path to {} is left.", self.who)

    def controls(self) -> list[Block]:
        return [name_picker("Your cut", ("channel",), self.clickable, self.chosen)]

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
        return self._showing(self.chosen, "your cut")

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
                scene = self._showing(smaller, "smaller cut", paths)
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
        scene = self._showing(self.chosen, "your cut", self.exercise.best.paths)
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
        return Reply(self._showing(best.channels, "minimum cut", best.paths), worked)

    def _showing(
        self, channels: Sequence[str], meaning: Text, paths: Sequence[Sequence[str]] = ()
    ) -> Scene:
        scene = self.picture()
        mark_numbered(scene, paths, "message", "disjoint path")
        mark_cut(scene, channels, meaning)
        return scene
