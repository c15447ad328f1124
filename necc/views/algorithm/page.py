"""Stepping through Algorithm 1: which step is shown, in which words, and the user's own choices."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from necc.algebra.expressions import split_elements
from necc.codes.verdict import Report, Verdict
from necc.construction.batched.run import PairAtStep, Run
from necc.core.lazy import cached_property
from necc.network.graph import Receiver
from necc.project import Project
from necc.scenes.elements import parse_elements
from necc.scenes.panel import Block, Button, Heading, Options, Paragraph, row
from necc.scenes.text import channel_name, node_name, receiver_name
from necc.views import results
from necc.views.algorithm import overview, panels, paper, picture
from necc.views.algorithm.following import follow_menu, followed_pairs, largest_first
from necc.views.algorithm.forbidden import MOST_OPEN, Forbidden, Reason
from necc.views.algorithm.overview import most_instructive_step
from necc.views.algorithm.too_slow import too_slow_screen
from necc.views.algorithm.why import STEPS, STEPS_WITH_CASE, Why
from necc.views.blocks import sinks_note, step_buttons
from necc.views.channel_labels import labels_menu
from necc.views.cuts.rank import bottleneck_inputs
from necc.views.gallery import example
from necc.views.highlights import mark_reports
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import Natural, toggled
from necc.views.state import Screen, State, View
from necc.views.stepping import SteppingPage
from necc.views.transmissions import label_code

_TABS = {"plain": "In plain words", "paper": "In the paper's terms", "why": "Why it works"}
_SWITCHED = (
    "There are too many error patterns here, so only the primary ones are followed. They stand "
    "for all the others."
)


class AlgorithmSelection(ReceiverSelection, frozen=True):
    step: Natural | None = None
    pair: Natural | None = None
    follow: Natural | None = None
    trial: tuple[Natural, ...] = ()
    all_kernels: bool = False
    paper: bool | None = None
    """Whether the step is told in the paper's terms. A link to all the kernels implies it."""
    why: Literal[1, 2, 3, 4, 5, 6] | None = None
    """The step of the proof, while "Why it works" is open."""


class AlgorithmPage(SteppingPage, ReceiverPage):
    """Step 0 is the initialisation, then comes one a channel, and last the result.

    On the tab "Why it works", the steps are those of the proof instead.
    """

    selected: AlgorithmSelection

    @classmethod
    def figure_state(cls, project: Project) -> State:
        step = most_instructive_step(results.run_of(project))
        return State(replace(project, patient=True), {"step": step})

    def screen(self) -> Screen:
        if not self._is_quick:
            return too_slow_screen(self)
        tab = "why" if self.selected.why else "paper" if self.selected_paper else "plain"
        tabs = Options("View", ("view",), [*_TABS.items()], [tab], "tabs")
        if self.selected.why:
            scene, panel = self._why(self.selected.why)
            leads = not self.state.showing  # on a slide, Next is the way on
            steps = step_buttons("step", "step", self.selected.why - 1, STEPS - 1, primary=leads)
            errors = [self.pattern_menu()] if self.selected.why <= STEPS_WITH_CASE else []
            return Screen(scene, [tabs, *panel], [*steps, self.receiver_menu(), *errors])
        number, channels = self.position, len(self.network.channels)
        if number > channels:
            caption, (scene, panel) = "result", self._result()
        elif number:
            caption, (scene, panel) = f"channel {number} of {channels}", self._step()
        else:
            caption, (scene, panel) = "start", self._start()
        bar = [*self.player(caption, "channel"), labels_menu(self.selected.labels, values=False)]
        return Screen(scene, [tabs, *panel, *self._own_code()], bar, playing=self.selected.playing)

    @cached_property
    def run(self) -> Run:
        """The project's run of Algorithm 1. Its field is recorded as the field in use."""
        run = results.run_of(self.project)
        self.field_in_use = run.code.field
        return run

    @cached_property
    def _is_quick(self) -> bool:
        """Whether Algorithm 1 may be run. If not, nothing here may ask for `run`."""
        return results.algorithm_is_quick(self.project)

    @property
    def last(self) -> int:
        if not self._is_quick:
            return 0
        if self.selected.why:
            return STEPS
        return len(self.run.steps) + (0 if self.run.stuck_at else 1)  # the result is a step too

    @cached_property
    def position(self) -> int:
        return self.selected.why or super().position

    def large_stops(self) -> list[int]:
        """Where a large step may land: at the last channel of each node."""
        if self.selected.why:
            return [1, STEPS]
        tails = [self.network.tails[e] for e in self.network.channel_order[: self.last]]
        ends = [n for n in range(1, len(tails) + 1) if tails[n : n + 1] != [tails[n - 1]]]
        return [0, *ends, self.last]

    @property
    def selected_paper(self) -> bool:
        """Whether the steps are shown in the paper's notation, not in plain words."""
        return self.selected.all_kernels if self.selected.paper is None else self.selected.paper

    def _followed(self, number: int) -> int:
        """The pair that the picture shows at a step, by its number in the plan."""
        plan, pair, receiver = self.run.plan, self.selected.pair, self.selected.follow
        if pair is not None:
            return min(pair, len(plan) - 1)
        return followed_pairs(plan, receiver and min(receiver, len(plan.receivers) - 1))[number]

    def _following(self, focus: PairAtStep, in_paper_terms: bool) -> list[Block]:
        """The menu of pairs, after a word of warning if the last step showed another."""
        pinned = self.selected.pair is not None or self.selected.follow is not None
        menu = follow_menu(focus, in_paper_terms, pinned)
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
        """The scene and the panel before any channel is coded."""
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
        """The scene and the panel for the channel that is coded at the current step."""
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
            picture.draw_violation(scene, focus, reason, notation, labels)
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
        pair = reason.view.followed if reason else int(largest_first(self.run.plan, broken)[0])
        forbidden.focus = replace(focus, followed=pair, trial=trial)
        return reason

    def _result(self) -> View:
        """The scene and the panel for the finished code."""
        scene, code, verdict = self.scene(), self.run.code, self._verdict
        mark_reports(scene, verdict.receivers)
        label_code(scene, code, self.notation, self.selected.labels)
        if self.selected_paper:
            panel = paper.end_panel(self.run, verdict, self.notation)
        else:
            panel = overview.end_panel(self.run, verdict)
        panel[1:1] = sinks_note(self.project.sinks)
        return scene, panel

    def _why(self, number: int) -> View:
        """The scene and the panel for one step of the proof that the code works."""
        if not self.run.stuck_at and (report := self._protected.get(self.receiver)):
            return Why(self, self.run, report).view(number)
        scene, heading = self.scene(), "No receiver has a path to spare for errors"
        label_code(scene, self.run.code, self.notation, self.selected.labels)
        if self.run.stuck_at:
            heading = f"Algorithm 1 gets stuck over {self.run.code.field}"
        return scene, [
            Heading(heading),
            Paragraph("The proof is about a finished code that withstands errors."),
            row(Button("See it on the trident", ("why_on_trident",), "primary")),
        ]

    @cached_property
    def _verdict(self) -> Verdict:
        """The result of verifying the finished code against the project's goal."""
        project = self.project
        return results.verdict(self.run.code, project.kind, project.sinks, project.distance)

    @cached_property
    def _protected(self) -> dict[Receiver, Report]:
        """The receivers that the run protects against errors, the strongest first."""
        planned = set(self.run.plan.receivers)
        reports = overview.strongest_first(self.network, self._verdict)
        return {r.receiver: r for r in reports if r.goal > 1 and r.receiver in planned}

    @cached_property
    def receiver(self) -> Receiver:
        """The receiver that the proof is about: the user's choice, if the run protects it."""
        chosen, is_picked = super().receiver, self.selected.nodes or self.selected.observed
        if is_picked and chosen in self._protected:
            return chosen
        return next(iter(self._protected), chosen)

    def example_pattern(self) -> Sequence[str]:
        report = self._protected.get(self.receiver)
        squeezed = self.selected.why == 3 and bottleneck_inputs(self.network, self.receiver)
        return (squeezed or self.network.min_cut(self.receiver))[: report.goal - 1 if report else 0]

    def _own_code(self) -> list[Block]:
        """A note, where the other pages show a code other than this run's."""
        other = self.project.code or results.uses_other_method(self.project)
        if not other or other == self.run.code:
            return []
        whose = "your own" if self.project.code else "another method's"
        note = Paragraph(f"The other pages show {whose} code, not this one.", "quiet")
        adopt = Button("Use this one there", ("adopt",), "link")
        return [row(note) if self.run.stuck_at else row(note, adopt)]

    def on_seek(self, number: int) -> State:
        if self.selected.why:
            return self.state.select(why=max(1, min(number, STEPS)))
        return super().on_seek(number).select(trial=None)

    def on_view(self, tab: str) -> State:
        """Turn to the tab in plain words, in the paper's terms, or Why it works."""
        if tab == "why":
            return self.state.select(why=1, playing=None)
        return self.state.select(why=None, paper=tab == "paper")

    def on_why_on_trident(self) -> State:
        """Open the trident on the tab Why it works."""
        return self.state.load(example("trident"), {"why": 1})

    def on_to_limit(self) -> State:
        """Turn to the proof of the Singleton bound, for the same receiver."""
        who = self.receiver
        return self.observing(who.nodes, who.channels).select(cuts="limit", stage=None).at("cuts")

    def on_erring(self, channel: str) -> State:
        """Toggle an error on a channel, dropping others to stay within the proof's δ errors."""
        report = self._protected.get(self.receiver)
        return self.state.select(
            pattern=toggled(self.pattern, channel)[1 - report.goal :] if report else None
        )

    def on_channel(self, channel: str) -> State:
        """Go to the channel's step, or on Why it works toggle an error on it."""
        if self.selected.why and self._is_quick:
            return self.on_erring(channel).select(why=min(self.selected.why, STEPS_WITH_CASE))
        return self.on_seek(self.network.channel_rank[self.network.indices([channel])[0]] + 1)

    def on_node(self, node: str, additive: bool = False) -> State:
        if self.selected.why and self._is_quick:
            state = super().on_node(node, additive)
            if state.notice or Receiver(tuple(state.selection["nodes"])) in self._protected:
                return state
            return self.state.tell(f"The code gives {node_name(node)} no protection from errors.")
        receivers = [who.nodes for who in self.run.plan.receivers] if self._is_quick else []
        if (node,) in receivers:
            return self.on_follow(receivers.index((node,)))
        outgoing = self.network.outgoing(node)
        return self.on_channel(outgoing[0]) if outgoing else self.state

    def on_follow(self, receiver: int | None) -> State:
        """Let the picture follow the cases of the receiver with this index."""
        return self.state.select(follow=receiver, pair=None)

    def on_all_kernels(self, whole: bool) -> State:
        """Show the kernels of all channels in the paper's terms, or only the current ones."""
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
        """Run on the primary patterns only, or on all of R(δ)."""
        return self.state.edit(replace(self.project, primary=primary)).select(pair=None)

    def on_reseed(self, seed: int | None = None) -> State:
        """Run again with this seed, or the next one, and without the user's choices."""
        seed = self.project.seed + 1 if seed is None else seed
        return self.state.edit(replace(self.project, seed=seed, choices=()))

    def on_adopt(self) -> State:
        """Make Algorithm 1's code the project's, in the place of any other."""
        return self.state.edit(replace(self.project, code=None, method=None))

    def on_send_through(self) -> State:
        """Take Algorithm 1's code, and turn to Transmit."""
        return self.on_adopt().at("transmit")

    def _take(self, candidate: tuple[int, ...]) -> State:
        """Make a candidate g̃ the choice at this step, or show why it is forbidden."""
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
