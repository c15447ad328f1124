"""Stepping through Algorithm 1: which step is shown, in which words, and the user's own choices."""

from dataclasses import replace

from necc.algebra.expressions import split_elements
from necc.construction.run import PairAtStep, Run
from necc.lazy import cached_property
from necc.project import Project
from necc.scenes.elements import parse_elements
from necc.scenes.panel import SPACER, Block, Button, Options, Paragraph, row
from necc.scenes.text import channel_name, receiver_name
from necc.views import results
from necc.views.algorithm import overview, panels, paper, picture
from necc.views.algorithm.following import by_interest, follow_menu, itinerary
from necc.views.algorithm.forbidden import MOST_OPEN, Forbidden, Reason
from necc.views.algorithm.overview import telling_step
from necc.views.algorithm.too_slow import too_slow_screen
from necc.views.algorithm.wording import case_name
from necc.views.blocks import sinks_note
from necc.views.carrying import labels_menu, write_carried
from necc.views.marks import mark_reports
from necc.views.selection import Natural, Selection
from necc.views.state import Screen, State, View
from necc.views.stepping import SteppingPage
from necc.views.symbols import pair_name

_TABS = [(False, "In plain words"), (True, "In the paper's terms")]
_SWITCHED = (
    "There are too many error patterns here, so only the primary ones are followed. They stand "
    "for all the others."
)


class AlgorithmSelection(Selection, frozen=True):
    step: Natural | None = None
    pair: Natural | None = None
    follow: Natural | None = None
    trial: tuple[Natural, ...] = ()
    all_kernels: bool = False
    paper: bool | None = None
    """Whether the step is told in the paper's terms. A link to all the kernels implies it."""


class AlgorithmPage(SteppingPage):
    """Step 0 is the initialisation, then comes one a channel, and last the result."""

    selected: AlgorithmSelection

    @classmethod
    def figure_state(cls, project: Project) -> State:
        step = telling_step(results.run_of(project))
        return State(replace(project, method="batched"), {"step": step})

    def screen(self) -> Screen:
        if not self._is_quick:
            return too_slow_screen(self)
        number, channels = self.position, len(self.network.channels)
        if number > channels:
            caption, (scene, panel) = "result", self._result()
        elif number:
            caption, (scene, panel) = f"channel {number} of {channels}", self._step()
        else:
            caption, (scene, panel) = "start", self._start()
        tabs = Options("View", ("set", "paper"), _TABS, [self.selected_paper], "tabs")
        top = row(tabs, SPACER, labels_menu(self.selected.labels, values=False))
        bar = self.player(caption, "channel", "node")
        return Screen(scene, [top, *panel, *self._own_code()], bar, playing=self.selected.playing)

    @cached_property
    def run(self) -> Run:
        run = results.run_of(self.project)
        self.field_in_use = run.code.field
        return run

    @cached_property
    def _is_quick(self) -> bool:
        """If not, nothing here may ask for the `run`."""
        return results.algorithm_is_quick(self.project)

    @property
    def last(self) -> int:
        if not self._is_quick:
            return 0
        return len(self.run.steps) + (0 if self.run.stuck_at else 1)  # the result is a step too

    def large_stops(self) -> list[int]:
        """A node is done with its last channel."""
        tails = [self.network.tails[e] for e in self.network.channel_order[: self.last]]
        ends = [n for n in range(1, len(tails) + 1) if tails[n : n + 1] != [tails[n - 1]]]
        return [0, *ends, self.last]

    @property
    def selected_paper(self) -> bool:
        return self.selected.all_kernels if self.selected.paper is None else self.selected.paper

    def _followed(self, number: int) -> int:
        plan, pair, receiver = self.run.plan, self.selected.pair, self.selected.follow
        if pair is not None:
            return min(pair, len(plan) - 1)
        return itinerary(plan, receiver and min(receiver, len(plan.receivers) - 1))[number]

    def _following(self, focus: PairAtStep, in_paper_terms: bool) -> list[Block]:
        """The menu of pairs, after a word of warning if the last step showed another."""
        name = pair_name if in_paper_terms else case_name
        pinned = self.selected.pair is not None or self.selected.follow is not None
        menu = follow_menu(focus, name(focus.pair.receiver, focus.pair.pattern), pinned)
        before = self._followed(max(focus.number - 1, 0))
        if focus.trial or before == focus.followed:
            return [menu]
        earlier = self.run.plan.pair(before)
        whose = "the last case" if earlier.receiver == focus.pair.receiver else None
        change = (
            f"New case: {channel_name(focus.channel)} is not on the paths of "
            f"{whose or receiver_name(earlier.receiver) + ' shown before'}."
        )
        return [Paragraph(change, "info"), menu]

    def _start(self) -> View:
        scene, focus = self.scene(faint=True), PairAtStep(self.run, 0, self._followed(0))
        picture.draw_step(scene, focus, self.notation, self.selected.labels, self.selected_paper)
        following = self._following(focus, self.selected_paper)
        if self.selected_paper:
            panel = paper.start_panel(focus, self.notation, following, self.project)
        else:
            panel = overview.start_panel(focus, following)
        if self.run.plan.primary and not self.project.primary:
            panel.append(Paragraph(_SWITCHED, "quiet"))
        return scene, panel

    def _step(self) -> View:
        number, notation, labels = self.position, self.notation, self.selected.labels
        scene, pinned = self.scene(faint=True), self.selected.pair is not None
        forbidden = Forbidden(
            PairAtStep(self.run, number, self._followed(number)), notation, pinned
        )
        reason = self._try_out(forbidden)
        focus = forbidden.focus
        # Only the paper's terms can say what is wrong with g̃(e) = 0.
        in_paper_terms = self.selected_paper or bool(focus.trial and not reason)
        if in_paper_terms:
            picture.draw_step(scene, focus, notation, labels, paper=True)
            kernels = paper.kernels_so_far(self.run, number, notation, self.selected.all_kernels)
            return scene, paper.step_panel(forbidden, self._following(focus, True)) + kernels
        if reason:
            picture.draw_breach(scene, focus, reason, notation, labels)
            return scene, panels.refusal_panel(forbidden, reason)
        if focus.step.stuck:
            picture.draw_dead_end(scene, focus, forbidden.reasons[:MOST_OPEN], notation, labels)
            return scene, panels.stuck_panel(forbidden)
        picture.draw_step(scene, focus, notation, labels, paper=False)
        if len(focus.pairs):
            return scene, panels.step_panel(forbidden, self._following(focus, False))
        return scene, panels.unused_panel(focus, self._following(focus, False))

    def _try_out(self, forbidden: Forbidden) -> Reason | None:
        """If the user tried a forbidden choice, turn the focus to a pair that it breaks."""
        focus = forbidden.focus
        trial = self.vector(self.selected.trial, len(focus.inputs) + 1)
        if not trial or not len(focus.pairs):
            return None
        broken = focus.pairs[focus.step.broken_by(forbidden.field, trial)]
        if not len(broken):
            return None
        reason = forbidden.reason_against(trial[:-1])
        pair = reason.view.followed if reason else int(by_interest(self.run.plan, broken)[0])
        forbidden.focus = replace(focus, followed=pair, trial=trial)
        return reason

    def _result(self) -> View:
        project, scene, code = self.project, self.scene(), self.run.code
        verdict = results.verdict(code, project.kind, project.sinks, project.distance)
        mark_reports(scene, verdict.receivers)
        write_carried(scene, code, self.notation, self.selected.labels)
        write = paper.end_panel if self.selected_paper else overview.end_panel
        panel = write(self.run, verdict, self.notation)
        panel[1:1] = sinks_note(project.sinks)
        return scene, panel

    def _own_code(self) -> list[Block]:
        other = self.project.code or self.project.method not in (None, "batched")
        if not other or other == self.run.code:
            return []
        whose = "your own" if self.project.code else "another method's"
        note = Paragraph(f"The other pages show {whose} code, not this one.", "quiet")
        adopt = Button("Use this one there", ("adopt",), "link")
        return [row(note) if self.run.stuck_at else row(note, adopt)]

    def on_seek(self, number: int) -> State:
        return super().on_seek(number).select(trial=None)

    def on_channel(self, channel: str) -> State:
        return self.on_seek(self.network.channel_rank[self.network.indices([channel])[0]] + 1)

    def on_node(self, node: str, additive: bool = False) -> State:
        receivers = [who.nodes for who in self.run.plan.receivers] if self._is_quick else []
        if (node,) in receivers:
            return self.on_follow(receivers.index((node,)))
        outgoing = self.network.outgoing(node)
        return self.on_channel(outgoing[0]) if outgoing else self.state

    def on_follow(self, receiver: int | None) -> State:
        return self.state.select(follow=receiver, pair=None)

    def on_all_kernels(self, whole: bool) -> State:
        return self.state.select(all_kernels=whole, paper=True)

    def on_choose(self, mix: list[int]) -> State:
        """The k(d, e) alone. They are taken unscaled, so e′ gets the coefficient 1 or 0."""
        if not self.position or self.position > len(self.run.steps):
            return self.state
        step = self.run.steps[self.position - 1]
        if len(mix) != len(step.coefficients):  # the click was meant for the step before
            return self.state
        return self._take((*mix, min(step.candidate[-1], 1) if step.candidate else 1))

    def on_type_choice(self, typed: str) -> State:
        """One coefficient for each input, and then perhaps that of e′."""
        if not self.position or self.position > len(self.run.steps):
            return self.state
        field, count = self.run.code.field, len(self.run.steps[self.position - 1].coefficients)
        if len(split_elements(typed)) == count + 1:
            return self._take(parse_elements(field, typed, count + 1, "A choice"))
        what = "A choice, with one coefficient for each input,"
        return self.on_choose([*parse_elements(field, typed, count, what)])

    def on_primary(self, primary: bool) -> State:
        return self.state.edit(replace(self.project, primary=primary)).select(pair=None)

    def on_reseed(self, seed: int | None = None) -> State:
        seed = self.project.seed + 1 if seed is None else seed
        return self.state.edit(replace(self.project, seed=seed, choices=()))

    def on_adopt(self) -> State:
        return self.state.edit(replace(self.project, code=None, method=None))

    def on_send_through(self) -> State:
        return self.on_adopt().at("transmit")

    def _take(self, candidate: tuple[int, ...]) -> State:
        *earlier, step = self.run.steps[: self.position]
        field, channels = self.run.code.field, self.network.channels
        if len(step.broken_by(field, candidate)):
            return self.state.select(trial=list(candidate), playing=None)
        # Later choices were made for kernels that now change, so they go.
        kept = {channels[before.channel].id for before in earlier}
        choices = (
            *(choice for choice in self.project.choices if choice[0] in kept),
            (channels[step.channel].id, candidate),
        )
        project = replace(self.project, field=field, choices=choices)
        return self.state.edit(project).select(trial=None, playing=None)
