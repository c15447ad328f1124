"""The Transmit page: a message travels through errors and erasures, and the receivers decode."""

from base64 import b64decode, b64encode
from typing import Literal

from necc.analysis.candidates import misleading_errors
from necc.analysis.sending import Sending
from necc.codes.verdict import Report
from necc.errors import InputError
from necc.formats.images import read_image
from necc.lazy import cached_property
from necc.network.graph import Receiver
from necc.network.multigraph import UNPRINTABLE
from necc.scenes.elements import parse_elements
from necc.scenes.layout import depths
from necc.scenes.panel import (
    Block,
    Button,
    Details,
    Entry,
    FilePicker,
    Heading,
    Options,
    Paragraph,
    row,
)
from necc.scenes.text import Text, receiver_name, say
from necc.views import results
from necc.views.blocks import MOST_ROWS
from necc.views.carrying import labels_menu
from necc.views.plain_words import distance_text
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.remembering import remembered
from necc.views.selection import Natural, among, toggled
from necc.views.state import Screen, State
from necc.views.stepping import SteppingPage
from necc.views.transmit.controls import DEFINITION, faults_menu
from necc.views.transmit.demo import TEXT_LENGTH, demo_blocks, picture_in
from necc.views.transmit.explanation import Explanation
from necc.views.transmit.overview import mark_outcomes, overview_heading, overview_table
from necc.views.transmit.picture import jamming_scene, sending_scene
from necc.views.transmit.sending import remembered_sending
from necc.words import spelled
from necc.work import allowed_seconds, work_limit

_TABS = {
    "one": "One receiver",
    "all": "All receivers",
    "picture": "Send a picture",
    "text": "Send text",
}
_SAMPLE_TEXT = "Mixing spreads every error, and redundancy takes it out again."


class TransmitSelection(ReceiverSelection, frozen=True):
    transmit: Literal["one", "all", "picture", "text"] = "one"
    hop: Natural | None = None
    message: tuple[Natural, ...] = ()
    errors: dict[str, int] | None = None
    erasures: tuple[str, ...] = ()
    click: Literal["error", "erasure"] = "error"
    decoder: Literal["bounded", "nearest"] = "bounded"
    sinks_only: bool = True
    image: str = ""
    text: str = ""


class TransmitPage(SteppingPage, ReceiverPage):
    """Step k shows the channels whose tails are fewer than k channels from the top."""

    selected: TransmitSelection

    step_key = "hop"

    def screen(self) -> Screen:
        tab = self.tab
        if tab in ("picture", "text"):
            return self._demo()
        decoded = [report for report in self.receivers[:MOST_ROWS] if self._has_arrived(report)]
        arrived = [e for e, depth in self._depths.items() if depth <= self.position]
        moving = [e for e in arrived if self._depths[e] == self.position and self.selected.hop]
        receiver = self.receiver if tab == "one" else None
        scene = sending_scene(self, self.sending, receiver, arrived, moving)
        with work_limit(allowed_seconds() / (len(decoded) + 1)):
            chosen = [self.report] if tab == "one" and self._has_arrived(self.report) else []
            mark_outcomes(scene, self.sending, list(dict.fromkeys(chosen + decoded)), self.notation)
            blocks = self._one() if tab == "one" else self._all(decoded)
        terms = say("In the paper's terms: $d_min$ = {}", distance_text(self.report))
        panel = [
            self.tabs(_TABS),
            *self.code_warning(),
            *blocks,
            Details(terms if tab == "one" else "In the paper's terms", [Paragraph(DEFINITION)]),
        ]
        bar = [
            *self.player(f"hop {self.position} of {self.last}", "hop"),
            labels_menu(self.selected.labels),
        ]
        return Screen(scene, panel, bar, playing=self.selected.playing)

    @cached_property
    def sending(self) -> Sending:
        order, selected = self.code.field.order, self.selected
        # No symbol is 0 and no two neighbours are equal, so that mixing shows in the values.
        telling = [i % (order - 1) + 1 for i in (range(self.rate) if self.rate > 1 else [1])]
        message = self.vector(selected.message, self.rate) or tuple(telling)
        erasures = tuple(among(self._depths, selected.erasures))
        chosen = self._telling_errors() if selected.errors is None else selected.errors
        struck = [e for e in among(self._depths, chosen) if e not in erasures]
        errors = {channel: chosen[channel] % order or 1 for channel in struck}
        return remembered_sending(
            self.code, message, errors, erasures, selected.decoder == "bounded"
        )

    @cached_property
    def receivers(self) -> list[Report]:
        """Those that the code serves, the furthest from the source first."""
        verdict = results.verdict_of(self.project)
        served = sorted(
            (r for r in verdict.receivers if r.served), key=self._last_hop, reverse=True
        )
        sinks = [report for report in served if self._is_sink(report.receiver)]
        return sinks if sinks and self.selected.sinks_only else served

    @cached_property
    def report(self) -> Report:
        return results.report(self.code, self.receiver, self.project.kind)

    def example_node(self) -> str:
        named = [sink for sink in self.project.sinks if isinstance(sink, str)]
        return named[0] if named else super().example_node()

    @property
    def last(self) -> int:
        return max(self._depths.values(), default=0)

    @property
    def first_shown(self) -> int:
        return self.last

    @cached_property
    def _depths(self) -> dict[str, int]:
        depth = depths(self.network)
        return {channel.id: depth[channel.tail] + 1 for channel in self.network.channels}

    def _telling_errors(self) -> dict[str, int]:
        """One error where it spreads furthest, if the code can at least notice it."""
        network = self.network
        report = results.report(self.code, Receiver((self.example_node(),)), self.project.kind)
        if not report.distance or report.distance.lower < 2:
            return {}
        upstream = network.upstream(report.receiver)
        return dict.fromkeys(among(network.outgoing(network.source), upstream)[:1], 1)

    def _is_sink(self, receiver: Receiver) -> bool:
        nodes = receiver.nodes or [self.network.channel(e).head for e in receiver.channels]
        return not any(map(self.network.outgoing, nodes))

    def _last_hop(self, report: Report) -> int:
        return max((self._depths[e] for e in self.network.observed(report.receiver)), default=0)

    def _has_arrived(self, report: Report) -> bool:
        return self._last_hop(report) <= self.position

    def _one(self) -> list[Block]:
        report = self.report
        if not self._has_arrived(report):
            return [
                Heading(f"The symbols are on their way to {receiver_name(report.receiver)}"),
                Paragraph(_ON_THE_WAY),
                Paragraph(f"All arithmetic is in {self.code.field}.", "quiet"),
                row(*self._controls()),
            ]
        tries: list[Block] = []
        if report.distance and report.dimension == self.rate:
            errors = _misleading(self.code, report.receiver, report.distance)
            if errors != self.sending.errors or self.sending.erasures:
                label = f"Fool it with {spelled(len(errors), 'error')}"
                tries.append(Button(label, ("mislead",)))
            if report.capacity == self.rate + 1 and not self.selected.present:
                tries.append(Button("See one corrected", ("example", "trident"), tip=_TRIDENT))
        explanation = Explanation(self.sending, report, self.notation)
        return [*explanation.blocks(), row(*tries, *self._controls())]

    def _all(self, decoded: list[Report]) -> list[Block]:
        only = self.selected.sinks_only
        noun = "sink" if all(self._is_sink(r.receiver) for r in self.receivers) else "receiver"
        heading = Heading("The symbols are on their way")
        if not self.receivers:
            heading = Heading("No receiver has the capacity for this rate")
        elif len(decoded) == len(self.receivers[:MOST_ROWS]):
            heading = overview_heading(self.sending, decoded, len(self.receivers), noun)
        switch = Button("Sinks only", ("set", "sinks_only", not only), pressed=only, tip=_SINKS)
        return [
            heading,
            *overview_table(
                self.sending, self.receivers, decoded, self.notation, self._has_arrived
            ),
            row(switch, *self._controls()),
        ]

    def _demo(self) -> Screen:
        selected, sending = self.selected, self.sending
        text = UNPRINTABLE.sub(" ", selected.text[:TEXT_LENGTH]) or _SAMPLE_TEXT
        is_picture = self.tab == "picture"
        blocks = demo_blocks(
            sending, self.report, picture_in(selected.image) if is_picture else text
        )
        bar: list[Block] = [Entry("Text", ("text",), text, width=40)]
        if is_picture:
            bar = [FilePicker("Send your own picture…", ("image",), accept="image/*")]
            if selected.image:
                bar.append(Button("Back to the butterfly", ("set", "image", None)))
        return Screen(
            jamming_scene(self, sending, self.receiver),
            [self.tabs(_TABS), *self.code_warning(), *blocks, row(*self._controls())],
            bar,
        )

    def _controls(self) -> list[Block]:
        is_one_message = self.tab in ("one", "all")
        error, erasure = ("Error", "Erasure") if is_one_message else ("Jam", "Cut")
        options: list[tuple[str, Text]] = [("error", error), ("erasure", erasure)]
        return [
            Options("A click on a channel", ("set", "click"), options, [self.selected.click]),
            Button("Clear", ("clear",), enabled=bool(self.sending.errors or self.sending.erasures)),
            faults_menu(self, self.sending, self.selected.decoder, with_values=is_one_message),
        ]

    def on_node(self, node: str, additive: bool = False) -> State:
        if node == self.network.source:
            return super().on_node(node)
        nodes = toggled(self.receiver.nodes, node) if additive else []
        return self.on_inspect(nodes or [node], [])

    def on_inspect(self, nodes: list[str], channels: list[str]) -> State:
        return self.observing(nodes, channels).select(
            transmit="one" if self.tab == "all" else self.tab
        )

    def on_message(self, typed: str) -> State:
        message = parse_elements(self.code.field, typed, self.rate, "The message")
        return self.state.select(message=[*message])

    def on_channel(self, channel: str) -> State:
        sending = self.sending
        errors = {e: z for e, z in sending.errors.items() if e != channel}
        if channel in sending.erasures or self.selected.click == "erasure":
            return self.state.select(errors=errors, erasures=toggled(sending.erasures, channel))
        return self.state.select(
            errors=errors if channel in sending.errors else errors | {channel: 1}
        )

    def on_error(self, channel: str, typed: str) -> State:
        (value,) = parse_elements(self.code.field, typed, 1, f"The error on {channel}")
        errors = {**self.sending.errors, channel: value}
        return self.state.select(errors={e: z for e, z in errors.items() if z})

    def on_clear(self) -> State:
        return self.state.select(errors={}, erasures=None)

    def on_mislead(self) -> State:
        report = self.report
        if report.distance is None:
            return self.state
        errors = _misleading(self.code, report.receiver, report.distance)
        return self.state.select(errors=errors, erasures=None)

    def on_image(self, name: str, data: str) -> State:
        return self.state.select(image=b64encode(read_image(b64decode(data)).png()).decode())

    def on_text(self, typed: str) -> State:
        if len(typed) > TEXT_LENGTH:
            raise InputError(
                f"The text has {len(typed):,} characters, and at most {TEXT_LENGTH} fit."
            )
        return self.state.select(text=typed or None)


_misleading = remembered(misleading_errors)
_TRIDENT = "Correcting an error takes two spare paths. This opens a network that has them."
_SINKS = "Leave out the relays, which also have outgoing channels"
_ON_THE_WAY = say(
    "The source sends mixtures of the message $X$, and each node passes on a mixture of what it "
    "hears. An error $Z$ is added on its channel, and then travels on with the rest."
)
