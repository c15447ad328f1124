"""The Transmit page: a message travels through errors and erasures, and the receivers decode."""

from base64 import b64decode, b64encode
from dataclasses import replace
from typing import Literal

from necc.analysis.candidates import misleading_errors
from necc.analysis.sending import Sending
from necc.codes.verdict import Report
from necc.core.lazy import cached_property
from necc.core.work import allowed_seconds, work_limit
from necc.errors import InputError
from necc.network.graph import Receiver
from necc.network.parts import UNPRINTABLE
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
    columns,
    row,
)
from necc.scenes.text import Text, receiver_name, say
from necc.views import results
from necc.views.blocks import MOST_ROWS, in_the_papers_terms
from necc.views.cache import cached
from necc.views.plain_words import distance_text
from necc.views.reasons import reason_link
from necc.views.receiver_page import ReceiverPage, ReceiverSelection
from necc.views.selection import Natural, among, toggled
from necc.views.state import Screen, State
from necc.views.stepping import SteppingPage
from necc.views.symbols import example_message
from necc.views.transmit.controls import DEFINITION, faults_menu
from necc.views.transmit.explanation import Explanation
from necc.views.transmit.overview import (
    MOST_IN_WORDS,
    mark_outcomes,
    overview_heading,
    overview_table,
)
from necc.views.transmit.picture import jamming_scene, secret_scene, sending_scene
from necc.views.transmit.sending import cached_sending
from necc.words import spelled

_TABS = {
    "one": "One receiver",
    "all": "All receivers",
    "picture": "Send a picture",
}
_TEXT_LENGTH = 120
_MOST_MEMBERS = 3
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
    secret: bool = False
    """Whether to show only what the receiver knows, so that a talk can ask what was sent."""


class TransmitPage(SteppingPage, ReceiverPage):
    """Hop k shows the channels whose tails are fewer than k channels from the source."""

    selected: TransmitSelection

    step_key = "hop"

    def screen(self) -> Screen:
        tab = self.tab
        if self.selected.secret:
            question = Explanation(self.sending, self.report, self.notation).question()
            reveal = Button("Show what was sent", ("set", "secret", None), "primary")
            return Screen(secret_scene(self, self.sending, self.receiver), [*question, row(reveal)])
        if tab in ("picture", "text"):
            return self._demo()
        decoded = [report for report in self._marked if self._has_arrived(report)]
        arrived = [e for e, depth in self._depths.items() if depth <= self.position]
        moving = [e for e in arrived if self._depths[e] == self.position and self.selected.hop]
        receiver = self.receiver if tab == "one" else None
        scene = sending_scene(self, self.sending, receiver, arrived, moving)
        with work_limit(allowed_seconds() / (len(decoded) + 1)):
            mark_outcomes(scene, self.sending, decoded, self.notation)
            blocks = self._one() if tab == "one" else self._all(decoded)
        panel = [self.tabs(_TABS), *self.code_warning(), *blocks]
        bar = [*self.player(f"hop {self.position} of {self.last}"), self.receiver_menu()]
        return Screen(scene, panel, bar, playing=self.selected.playing)

    @cached_property
    def sending(self) -> Sending:
        """The transmission of the selected message, errors and erasures, or of an example."""
        order, selected = self.code.field.order, self.selected
        message = self.vector(selected.message, self.rate) or example_message(self.rate, order)
        chosen, erased = selected.errors, selected.erasures
        if chosen is None:
            chosen, erased = self._example_faults()
        erasures = tuple(among(self._depths, erased))
        struck = [e for e in among(self._depths, chosen) if e not in erasures]
        errors = {channel: chosen[channel] % order or 1 for channel in struck}
        return cached_sending(self.code, message, errors, erasures, selected.decoder == "bounded")

    @cached_property
    def receivers(self) -> list[Report]:
        """The receivers that the code serves, the furthest from the source first."""
        served = results.verdict_of(self.project).judged
        sinks = [r for r in served if self.selected.sinks_only and self._is_sink(r.receiver)]
        return sorted(sinks or served, key=self._last_hop, reverse=True)

    @property
    def _marked(self) -> list[Report]:
        """The receivers whose outcomes are drawn. Beside a selected one, others only if few."""
        if self.tab == "all":
            return self.receivers[:MOST_ROWS]
        others = [] if self.members or self.receivers[MOST_IN_WORDS:] else self.receivers
        return list(dict.fromkeys([self.report, *others]))

    @cached_property
    def report(self) -> Report:
        """The receiver's capacity, dimension and minimum distance under the code."""
        return results.report(self.code, self.receiver, self.project.kind)

    @cached_property
    def members(self) -> list[Report]:
        """The first nodes of a collection, each as a receiver by itself."""
        nodes = self.receiver.nodes[:_MOST_MEMBERS] if self.receiver.nodes[1:] else ()
        return [results.report(self.code, Receiver((node,)), self.project.kind) for node in nodes]

    def example_receiver(self) -> Receiver:
        """A named sink, or else the best node, or two nodes where only pooling corrects errors."""
        if named := [sink for sink in self.project.sinks if isinstance(sink, str)]:
            return Receiver((named[0],))
        best = super().example_receiver()
        if self.project.kind == "dispersion" and self.network.capacity(best) < self.rate + 2:
            for report in results.verdict_of(self.project).receivers:
                if len(report.receiver.nodes) == 2 and report.capacity >= self.rate + 2:
                    return report.receiver
        return best

    @property
    def last(self) -> int:
        return max(self._depths.values(), default=0)

    @property
    def first_shown(self) -> int:
        return self.last

    @cached_property
    def _depths(self) -> dict[str, int]:
        """For each channel, the hop at which it delivers its symbol, counting from 1."""
        depth = depths(self.network)
        return {channel.id: depth[channel.tail] + 1 for channel in self.network.channels}

    def _example_faults(self) -> tuple[dict[str, int], tuple[str, ...]]:
        """The errors and erasures until the user picks some, chosen to show what the code can do.

        One message gets an error if that is at least noticed. A picture gets only what is repaired.
        """
        network, erasures = self.network, self.selected.erasures
        is_demo = self.tab in ("picture", "text") and not erasures
        if is_demo and self.members:
            ends = [e for m in self.members for e in network.observed(m.receiver)[1:][-1:]]
            if 0 < len(ends) <= _margin(self.report):
                return {}, tuple(ends)
        report = results.report(self.code, self.example_receiver(), self.project.kind)
        first = among(network.outgoing(network.source), network.upstream(report.receiver))[:1]
        if is_demo and _margin(report) == 1:
            return {}, tuple(first)
        return dict.fromkeys(first if _margin(report) else (), 1), erasures

    def _is_sink(self, receiver: Receiver) -> bool:
        """Whether no channel leaves the receiver's nodes, or the heads of its channels."""
        nodes = receiver.nodes or [self.network.channel(e).head for e in receiver.channels]
        return not any(map(self.network.outgoing, nodes))

    def _last_hop(self, report: Report) -> int:
        """The hop with which a receiver's last symbol arrives."""
        return max((self._depths[e] for e in self.network.observed(report.receiver)), default=0)

    def _has_arrived(self, report: Report) -> bool:
        """Whether all of a receiver's symbols have arrived by the hop that is shown."""
        return self._last_hop(report) <= self.position

    def _one(self) -> list[Block]:
        """The panel for the selected receiver."""
        report = self.report
        if not self._has_arrived(report):
            return [
                Heading(f"The symbols are on their way to {receiver_name(report.receiver)}"),
                Paragraph(_ON_THE_WAY),
                Paragraph(f"All arithmetic is in {self.code.field}.", "quiet"),
                row(*self._controls()),
                in_the_papers_terms(DEFINITION),
            ]
        tries: list[Block] = []
        links: list[Block] = []
        if report.distance and report.dimension == self.rate:
            errors = _misleading(self.code, report.receiver, report.distance)
            if errors != self.sending.errors or self.sending.erasures:
                label = f"Fool it with {spelled(len(errors), 'error')}"
                tries.append(Button(label, ("mislead",)))
            if report.capacity == self.rate + 1 and not self.selected.present:
                tries.append(Button("See one corrected", ("example", "trident"), tip=_TRIDENT))
            elif _margin(report) > 1:
                links.append(reason_link("decoding-radius", "Why does the simplest win?"))
        explanation = Explanation(self.sending, report, self.notation)
        summary = say("In the paper's terms: $d_min$ = {}", distance_text(report))
        terms = Details(summary, [Paragraph(DEFINITION)])
        return [*explanation.blocks(), row(*tries, *self._controls()), columns(terms, *links)]

    def _all(self, decoded: list[Report]) -> list[Block]:
        """The panel that summarises all receivers."""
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
            in_the_papers_terms(DEFINITION),
        ]

    def _demo(self) -> Screen:
        """The tab that sends a picture or a text. Only it needs Pillow, which is slow to load."""
        from necc.views.transmit.demo import demo_blocks, picture_in

        selected, sending = self.selected, self.sending
        text = UNPRINTABLE.sub(" ", selected.text[:_TEXT_LENGTH]) or _SAMPLE_TEXT
        is_picture = self.tab == "picture"
        content = picture_in(selected.image) if is_picture else text
        blocks = demo_blocks(sending, self.report, self.members, content)
        if not is_picture:
            bar: list[Block] = [
                Entry("Text", ("text",), text, width=30),
                Button("Send a picture", ("set", "transmit", "picture")),
            ]
        elif selected.image:
            bar = [Button("Back to the butterfly", ("set", "image", None))]
        else:
            bar = [FilePicker("Send your own picture…", ("image",), accept="image/*")]
        if is_picture:
            bar.append(Button("Send text", ("set", "transmit", "text")))
        tabs = replace(self.tabs(_TABS), chosen=["picture"])
        last: list[Block] = [in_the_papers_terms(DEFINITION)]
        if self.members:
            last.append(reason_link("dispersion", "What makes pooling work?"))
        panel = [tabs, *self.code_warning(), *blocks, row(*self._controls())]
        panel += [] if selected.present else [columns(*last)]  # a slide has no room for it
        return Screen(
            jamming_scene(self, sending, self.receiver), panel, [*bar, self.receiver_menu()]
        )

    def _controls(self) -> list[Block]:
        """The controls for adding and clearing errors and erasures."""
        is_one_message = self.tab in ("one", "all")
        error, erasure = ("Error", "Erasure") if is_one_message else ("Jam", "Erase")
        options: list[tuple[str, Text]] = [("error", error), ("erasure", erasure)]
        return [
            Options("A click on a channel", ("set", "click"), options, [self.selected.click]),
            Button("Clear", ("clear",), enabled=bool(self.sending.errors or self.sending.erasures)),
            faults_menu(self, self.sending, self.selected.decoder, with_values=is_one_message),
        ]

    def on_node(self, node: str, additive: bool = False) -> State:
        state = super().on_node(node, additive)
        return state.select(transmit="one") if self.tab == "all" and not state.notice else state

    def on_message(self, typed: str) -> State:
        """Send the typed message."""
        message = parse_elements(self.code.field, typed, self.rate, "The message")
        return self.state.select(message=[*message])

    def on_channel(self, channel: str) -> State:
        """Put an error or an erasure on a channel, or take it off."""
        sending = self.sending
        errors = {e: z for e, z in sending.errors.items() if e != channel}
        if channel in sending.erasures or self.selected.click == "erasure":
            return self.state.select(errors=errors, erasures=toggled(sending.erasures, channel))
        errors |= {} if channel in sending.errors else {channel: 1}
        return self.state.select(errors=errors, erasures=[*sending.erasures] or None)

    def on_error(self, channel: str, typed: str) -> State:
        """Give the error on a channel the typed value."""
        (value,) = parse_elements(self.code.field, typed, 1, f"The error on {channel}")
        errors = {**self.sending.errors, channel: value}
        return self.state.select(errors={e: z for e, z in errors.items() if z})

    def on_clear(self) -> State:
        """Remove all errors and erasures."""
        return self.state.select(errors={}, erasures=None)

    def on_mislead(self) -> State:
        """Put the fewest errors that make the receiver decode another message."""
        report = self.report
        if report.distance is None:
            return self.state
        errors = _misleading(self.code, report.receiver, report.distance)
        return self.state.select(errors=errors, erasures=None)

    def on_image(self, name: str, data: str) -> State:
        """Send an uploaded picture, whose `data` is in base 64."""
        from necc.formats.images import read_image

        return self.state.select(image=b64encode(read_image(b64decode(data)).png()).decode())

    def on_text(self, typed: str) -> State:
        """Send the typed text."""
        if len(typed) > _TEXT_LENGTH:
            raise InputError(
                f"The text has {len(typed):,} characters, and at most {_TEXT_LENGTH} fit."
            )
        return self.state.select(text=typed or None)


def _margin(report: Report) -> int:
    """d_min − 1: how many errors are sure to be noticed, and how many erasures repaired."""
    return report.distance.lower - 1 if report.distance else 0


_misleading = cached(misleading_errors)
_TRIDENT = "Correcting an error takes two spare paths. This opens a network that has them."
_SINKS = "Leave out the relays, which also have outgoing channels"
_ON_THE_WAY = say(
    "The source sends mixtures of the message $X$, and each node passes on a mixture of what it "
    "hears. An error $Z$ is added on its channel, and then travels on with the rest."
)
