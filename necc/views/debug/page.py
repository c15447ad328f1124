"""Judging the code in use, editing it, and showing why it fails."""

from dataclasses import replace

from necc.codes.code import Code
from necc.network.graph import Receiver
from necc.network.kinds import check_kind
from necc.scenes.elements import parse_elements
from necc.scenes.panel import Block, Button, FilePicker, Menu, Paragraph
from necc.views.blocks import sinks_note, step_buttons
from necc.views.channel_labels import labels_menu
from necc.views.cuts.singleton import STAGES, singleton_view
from necc.views.debug.classes import classes_view
from necc.views.debug.coefficients import coefficients_view
from necc.views.debug.judged import JudgedPage
from necc.views.debug.kernels import kernel_finding
from necc.views.debug.pasting import paste_view, with_pasted_code
from necc.views.debug.receivers import receivers_view
from necc.views.debug.repairing import repaired
from necc.views.debug.verdict import verdict_view
from necc.views.selection import moved
from necc.views.state import Screen, State

_TABS = {
    "failure": ("Verdict", verdict_view),
    "receivers": ("Receivers", receivers_view),
    "coefficients": ("Edit", coefficients_view),
    "paste": ("Paste a code", paste_view),
    "classes": ("Classes", classes_view),
}


class DebugPage(JudgedPage):
    def screen(self) -> Screen:
        if self.tab == "proof":
            scene, (heading, *blocks) = singleton_view(self, self.selected.stage)
        else:
            scene, (heading, *blocks) = _TABS[self.tab][1](self)
        tabs = self.tabs({key: title for key, (title, _) in _TABS.items()})
        warning = [Paragraph(self.verdict.notice, "bad")] if self.verdict.notice else []
        notes = [*sinks_note(self.project.sinks), *warning, *self.code_warning()]
        bar = self._bar()
        if self.tab != "coefficients":
            has_values = bool(scene.node(self.network.source).badge)  # the message that is sent
            bar.append(labels_menu(self.selected.labels, has_values))
        return Screen(scene, [tabs, heading, *notes, *blocks], bar)

    def _bar(self) -> list[Block]:
        """The bar's controls: the proof's steps, or the choice of a code to start from."""
        if self.tab == "proof":
            steps = step_buttons("back", "next", self.selected.stage - 1, STAGES - 1, primary=True)
            return [*steps, self.receiver_menu()]
        if self.selected.present:
            return []
        is_built = self.project.code is None
        origins: list[Block] = [
            Button("A good code", ("start", "algorithm"), "item", pressed=is_built),
            Button("All ones", ("start", "ones"), "item"),
            FilePicker("A file…", ("upload",)),
        ]
        # A random code is drawn again and again, to see how often one fails.
        if self.tab == "failure":
            return [
                Menu("Start from", origins, "start", False),
                Button("A random code", ("start", "random")),
            ]
        random = Button("A random code", ("start", "random"), "item")
        return [Menu("Start from", [random, *origins], "start", False)]

    def on_node(self, node: str, additive: bool = False) -> State:
        """Edit a node that sends, unless it is shown as failing. Inspect any other."""
        fails = any(report.receiver.nodes == (node,) for report in self.verdict.failures)
        if self.tab == "proof":
            return super().on_node(node, additive)
        if self.network.outgoing(node) and not (fails and self.tab == "failure"):
            return self.state.select(debug="coefficients", node=node)
        return self.on_inspect([node], []) if node != self.network.source else self.state

    def on_channel(self, channel: str) -> State:
        """Open the editor on the coefficients of this channel."""
        tail = self.network.channel(channel).tail
        return self.state.select(debug="coefficients", node=tail, edited=channel)

    def on_inspect(self, nodes: list[str], channels: list[str]) -> State:
        """Show why a receiver fails or, if it does not, why it can do no better."""
        who = Receiver(tuple(nodes), tuple(channels))
        fails = any(report.receiver == who for report in self.verdict.failures)
        state = self.observing(nodes, channels)
        if fails:
            return state.select(debug="failure")
        return state.select(cuts="limit", stage=None).at("cuts")

    def on_inspect_listed(self, who: list[list[str]] | None) -> State:
        """Inspect a receiver from a list, given as its nodes and its channels."""
        return self.on_inspect(*who) if who else self.state

    def on_step(self, direction: int, unit: str = "small") -> State:
        """Move through the stages of the proof, or through the failing receivers."""
        if self.tab == "proof":
            return self.state.select(
                stage=1 + moved(self.selected.stage - 1, direction, unit, STAGES - 1)
            )
        if self.tab != "failure" or not self.verdict.failures:
            return self.state
        failures = self.verdict.failures
        who = failures[(failures.index(self.failure) + direction) % len(failures)].receiver
        return self.on_inspect([*who.nodes], [*who.channels])

    def on_coefficient(self, channel: str, place: int, typed: str) -> State:
        """Set one k(d, e), where d is the channel's input at `place`."""
        code = self.code
        mix = list(code.coefficients[self.network.indices([channel])[0]])
        (mix[place],) = parse_elements(
            code.field, typed.strip() or "0", 1, f"A coefficient of {channel}"
        )
        return self._with_code(code.with_coefficients({channel: mix}))

    def on_coefficients(self, channel: str, typed: str) -> State:
        """Set all the k(d, e) of a channel."""
        code = self.code
        length = len(code.coefficients[self.network.indices([channel])[0]])
        mix = parse_elements(code.field, typed, length, f"The list of k(d, {channel})")
        return self._with_code(code.with_coefficients({channel: mix}))

    def on_start(self, origin: str) -> State:
        """Replace the code with necc's own, with all ones, or with a random one."""
        network, rate, field = self.network, self.rate, self.code.field
        if origin == "algorithm":
            state = self.state.edit(replace(self.project, code=None))
        elif origin == "ones":
            state = self._with_code(Code.filled(network, rate, field, lambda: 1))
        else:
            draw = self.selected.draw + 1
            state = self._with_code(Code.random(network, rate, field, draw)).select(draw=draw)
        return state.select(debug=None)

    def on_paste_code(self, text: str) -> State:
        """Read pasted kernels or a generator matrix as the project's code."""
        return with_pasted_code(self.state, text, self.code.field)

    def on_repair(self) -> State:
        """Replace the code by its repair, if one was found."""
        code, _ = repaired(self)
        return self._with_code(code).select(debug=None) if code else self.state

    def on_realise(self) -> State:
        """Take local coefficients that make the same global kernels pass."""
        finding = kernel_finding(self)
        return self._with_code(finding.code) if finding and finding.code else self.state

    def on_judge_as(self, kind: str) -> State:
        """Change the kind but keep the code, even one that necc built for the old kind."""
        project = replace(self.project.with_code(self.code), kind=check_kind(kind))
        return self.state.edit(project).select(debug=None)

    def _with_code(self, code: Code) -> State:
        return self.state.edit(self.project.with_code(code))
