"""The view for picking the message paths and the error paths."""

from collections.abc import Sequence
from typing import Any

from necc.network.cuts import DisjointPaths, Path
from necc.scenes.panel import Block, Button, Paragraph, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, name_set, primed, say, styled
from necc.teaching.exercises import paths
from necc.views.blocks import path_lines, route
from necc.views.highlights import label_with_symbols, mark_paths
from necc.views.plain_words import errors_on
from necc.views.practice.view import ExerciseView, Reply, right, step, wrong
from necc.views.selection import toggled
from necc.views.symbols import symbols_of
from necc.words import counted, listed


class PathsView(ExerciseView):
    """The answer holds the channels of each path, and which path the next click goes to."""

    exercise: paths.PathsExercise
    summary = "Keep the message and the errors on separate paths"
    purpose = say(
        "With a path of its own for each message symbol and each error, a code can keep them all "
        "apart. Algorithm 1 builds its code along such paths."
    )
    reason = ("disjoint-paths", "Why do such paths always exist?")

    @property
    def drawn(self) -> list[Path]:
        """The paths of the answer so far."""
        return self.answer or self.exercise.starts

    @property
    def active(self) -> int:
        """The index of the path that a click extends."""
        place = self.stored.get("active") if self.answer else None
        return place if type(place) is int and 0 <= place < len(self.drawn) else 0

    def task(self) -> Text:
        errors = errors_on(self.exercise.pattern)
        return say("Find separate paths to {} for the message and {}.", self.who, errors)

    def given(self) -> Text:
        return say(
            "You need {} from the source, and an error path that starts with each channel that has "
            "an error. No two may share a channel.",
            counted(self.exercise.rate, "message path"),
        )

    def in_the_paper(self) -> Text:
        return say(
            "Find the $ω + δ$ channel-disjoint paths of Lemma 4 for $ρ$ = {}. They start at the "
            "imaginary channels {} and at {} for each $e$ of $ρ$.",
            name_set(self.exercise.pattern),
            listed(primed(f"d{i + 1}") for i in range(self.exercise.rate)),
            primed("e"),
        )

    def controls(self) -> list[Block]:
        lines: list[Block] = []
        for place, path in enumerate(self.drawn):
            label = styled(f"Path {place + 1}", self._role(place))
            button = Button(label, ("answer", 0, place), pressed=place == self.active)
            ending = "" if self.exercise.break_in(place, path) is None else " → …"
            text = " → ".join([self._start(place), *map(name, path)]) + ending
            lines.append(row(button, Paragraph(text, "formula", path)))
        if self.answer is None:
            lines.append(Paragraph("Click along the paths in the picture.", "hint"))
        label = f"Channels of path {self.active + 1}"
        return [*lines, self.channel_picker(label, self.drawn[self.active])]

    @property
    def clickable(self) -> Sequence[str]:
        return self.shown_channels

    def clicked(self, channel: str) -> Any:
        drawn, active = [[*path] for path in self.drawn], self.active
        drawn[active] = toggled(drawn[active], channel)
        unfinished = [i for i, path in enumerate(drawn) if self.exercise.break_in(i, path)]
        if unfinished and active not in unfinished:
            active = unfinished[0]
        return {"paths": drawn, "active": active}

    def entered(self, place: Any, value: Any) -> Any:
        return {"paths": [[*path] for path in self.drawn], "active": value}

    def blanks(self) -> list[tuple[Text, Text]]:
        starts = map(self._start, range(len(self.drawn)))
        return [(f"Path of {e}:", route(path)) for e, path in zip(starts, self.drawn, strict=True)]

    def missing(self) -> Text:
        return (
            "Click the channels of the paths first." if self.drawn == self.exercise.starts else ""
        )

    def scene(self) -> Scene:
        return self._scene_with(self.drawn)

    def hints(self) -> list[Text]:
        return [
            "Route the error paths first, since their starts are fixed. If a message path is then "
            "blocked, give the path in its way another route.",
            say(
                "One solution has {} as path 1.",
                styled(route(self.exercise.best.message[0]), "message"),
            ),
        ]

    def verdict(self) -> Reply:
        scene = self.scene()
        match self.exercise.judge(self.drawn):
            case paths.Shared(channel, (first, second)):
                scene.mark_channels([channel], "used twice", current=True)
                text = say("Paths {} and {} both use {}.", first + 1, second + 1, name(channel))
                return wrong(scene, text)
            case paths.Broken(place, node, stray):
                scene.mark_nodes([node], "where it breaks", role="bad")
                scene.mark_channels([stray] if stray else [], "does not follow on", current=True)
                return wrong(scene, self._break_text(place + 1, node, stray))
        text = say(
            "Each path reaches {} and no two share a channel, so a code can keep the message "
            "apart from these errors.",
            self.who,
        )
        return right(scene, text)

    def solution(self) -> Reply:
        exercise, found = self.exercise, self.exercise.best.all
        starts = [styled(self._start(place), self._role(place)) for place in range(len(found))]
        count = say(
            "{} has room for $C$ = {} paths: {} for the message, and {} to spare for errors.",
            self.who,
            len(found),
            exercise.rate,
            len(exercise.pattern),
        )
        method = (
            "Where the next path is blocked, let it take over the rest of the path in its way, "
            "and find a new ending for that one. Here is one result."
        )
        worked = [*step(1, "Count the paths", count), *step(2, "Add them one at a time", method)]
        return Reply(self._scene_with(found), [*worked, path_lines(found, titles=starts)])

    def _break_text(self, number: int, node: str, stray: str | None) -> Text:
        """A sentence that says where and how a path is broken."""
        if stray is None:
            return say("Path {} stops at {}, not at {}.", number, name(node), self.who)
        if node == self.exercise.receiver:
            return say(
                "Path {} has reached {}, so {} does not belong to it.",
                number,
                self.who,
                name(stray),
            )
        return say(
            "Path {} has reached {}, but its next channel {} starts at {}.",
            number,
            name(node),
            name(stray),
            name(self.network.channel(stray).tail),
        )

    def _role(self, place: int) -> str:
        """Whether the path with this index carries a message symbol or an error."""
        return "message" if place < self.exercise.rate else "error"

    def _start(self, place: int) -> Text:
        """The X or Z that a path carries."""
        rate = self.exercise.rate
        return symbols_of(rate, rate, self.exercise.pattern)[place]

    def _scene_with(self, drawn: Sequence[Path]) -> Scene:
        """The network with these message and error paths, and the pattern's channels boxed."""
        scene, rate = self.picture(), self.exercise.rate
        mark_paths(scene, DisjointPaths(tuple(drawn[:rate]), tuple(drawn[rate:])))
        label_with_symbols(scene, rate)
        scene.mark_channels(self.exercise.pattern, "has an error", boxed="error")
        return scene
