"""Judging the code in use, editing it, and showing why it fails."""

from dataclasses import replace

from necc.codes.code import Code
from necc.kinds import check_kind
from necc.network.graph import Receiver
from necc.scenes.elements import parse_elements
from necc.scenes.panel import Block, Button, Caption, FilePicker
from necc.views.blocks import sinks_note, step_buttons
from necc.views.carrying import labels_menu
from necc.views.debug.classes import classes_view
from necc.views.debug.coefficients import coefficients_view
from necc.views.debug.judged import JudgedPage
from necc.views.debug.pasting import paste_view, with_pasted_code
from necc.views.debug.repairing import repaired
from necc.views.debug.singleton import STAGES, singleton_view
from necc.views.debug.verdict import receivers_view, verdict_view
from necc.views.selection import moved
from necc.views.state import Screen, State

_TABS = {
    "failure": ("Verdict", verdict_view),
    "receivers": ("Receivers", receivers_view),
    "coefficients": ("Edit", coefficients_view),
    "paste": ("Paste a code", paste_view),
    "classes": ("Classes", classes_view),
    "proof": ("The limit", singleton_view),
}


class DebugPage(JudgedPage):
    def screen(self) -> Screen:
        scene, (heading, *blocks) = _TABS[self.tab][1](self)
        tabs = self.tabs({key: title for key, (title, _) in _TABS.items()})
        panel = [tabs, heading, *sinks_note(self.project.sinks), *self.code_warning(), *blocks]
        has_values = bool(scene.node(self.network.source).badge)  # the message that is sent
        return Screen(scene, panel, [*self._bar(), labels_menu(self.selected.labels, has_values)])

    def _bar(self) -> list[Block]:
        if self.tab == "proof":
            steps = step_buttons("back", "next", self.selected.stage - 1, STAGES - 1, primary=True)
            return [*steps, self.receiver_menu()]
        if self.selected.present:
            return []
        return [
            Caption("Start from"),
            Button("A good code", ("start", "algorithm"), pressed=self.project.code is None),
            Button("All ones", ("start", "ones")),
            Button("A random code", ("start", "random")),
            FilePicker("A file…", ("upload",)),
        ]

    def on_node(self, node: str, additive: bool = False) -> State:
        fails = any(report.receiver.nodes == (node,) for report in self.verdict.failures)
        if self.tab == "proof":
            return super().on_node(node, additive)
        if self.network.outgoing(node) and not (fails and self.tab == "failure"):
            return self.state.select(debug="coefficients", node=node)
        return self.on_inspect([node], []) if node != self.network.source else self.state

    def on_channel(self, channel: str) -> State:
        return self.state.select(debug="coefficients", node=self.network.channel(channel).tail)

    def on_inspect(self, nodes: list[str], channels: list[str]) -> State:
        """Show why a receiver fails or, if it does not, why it can do no better."""
        who = Receiver(tuple(nodes), tuple(channels))
        fails = any(report.receiver == who for report in self.verdict.failures)
        return self.observing(nodes, channels).select(debug="failure" if fails else "proof")

    def on_inspect_listed(self, who: list[list[str]]) -> State:
        return self.on_inspect(*who)

    def on_step(self, direction: int, unit: str = "small") -> State:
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
        code = self.code
        mix = list(code.coefficients[self.network.indices([channel])[0]])
        (mix[place],) = parse_elements(
            code.field, typed.strip() or "0", 1, f"A coefficient of {channel}"
        )
        return self._using(code.with_coefficients({channel: mix}))

    def on_coefficients(self, channel: str, typed: str) -> State:
        code = self.code
        length = len(code.coefficients[self.network.indices([channel])[0]])
        mix = parse_elements(code.field, typed, length, f"The list of k(d, {channel})")
        return self._using(code.with_coefficients({channel: mix}))

    def on_start(self, origin: str) -> State:
        network, rate, field = self.network, self.rate, self.code.field
        if origin == "algorithm":
            state = self.state.edit(replace(self.project, code=None))
        elif origin == "ones":
            state = self._using(Code.filled(network, rate, field, lambda: 1))
        else:
            draw = self.selected.draw + 1
            state = self._using(Code.random(network, rate, field, draw)).select(draw=draw)
        return state.select(debug=None)

    def on_paste_code(self, text: str) -> State:
        return with_pasted_code(self.state, text, self.code.field)

    def on_repair(self) -> State:
        code, _ = repaired(self)
        return self._using(code).select(debug=None) if code else self.state

    def on_judge_as(self, kind: str) -> State:
        """Unlike the toolbar, this keeps a code that necc built for the old kind."""
        project = replace(self.project.with_code(self.code), kind=check_kind(kind))
        return self.state.edit(project).select(debug=None)

    def _using(self, code: Code) -> State:
        return self.state.edit(self.project.with_code(code))
