"""The tab "Why it works": six steps from independent equations to the best possible distance."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from necc.analysis import guarantee
from necc.analysis.candidates import Candidate
from necc.analysis.singleton import singleton_proof
from necc.analysis.subspaces import Subspaces
from necc.codes.decoding import decoding_radius
from necc.codes.report import Report
from necc.codes.transmission import transmit
from necc.construction.batched.run import Run
from necc.network.cuts import pattern_cut
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, channel_name, say, styled
from necc.views.blocks import in_the_papers_terms, symbols_table
from necc.views.channel_labels import arrivals, label_channels, solution_text
from necc.views.cuts.singleton import cancelled_scene, proof_steps
from necc.views.highlights import add_imaginary, label_with_symbols, mark_told
from necc.views.plain_words import abridged, capitalised, errors_on
from necc.views.receiver_page import ReceiverPage
from necc.views.state import View
from necc.views.symbols import errors_listed, example_message, message_text, symbols_of
from necc.views.transmissions import draw_transmission, mark_flow
from necc.words import listed, spelled

STEPS = 6
STEPS_WITH_CASE = 4  # the later ones choose their own errors
_MOST_COLUMNS = 8
_PAPERS_TERMS = (
    say(
        "This is the extended network. The imaginary channels $d′$ bring the message and $e′$ "
        "the error on $e$, and the coefficients of a channel's formula are its kernel $f̃_e$."
    ),
    say(
        "For each pair $(t, ρ)$, Algorithm 1 keeps the kernels of $CUT$ independent on "
        "$In(s) ∪ ρ$. At the end $CUT ⊆ In(t)$, so $F̃^ρ$ has rank $ω + δ$."
    ),
    say(
        "Every pattern of at most $δ$ channels is dominated by some $ρ$ in $R_t(δ)$, so its error "
        "space lies in $Δ(ρ)$ (Definitions 4 and 5, Lemma 1)."
    ),
    say("$Δ(ρ) ∩ Φ$ = 0 for every $ρ$ of at most $δ$ channels, so $d_min ≥ δ + 1$ (Lemma 7)."),
    say("A code of minimum distance $d_min$ corrects $a$ errors whenever $2a < d_min$."),
    say(
        "This is the Singleton bound $d_min ≤ C − ω + 1$ (Theorem 2). A code that meets it at "
        "every receiver is maximum distance separable, MDS (Definition 9)."
    ),
)


class _Step(NamedTuple):
    scene: Scene
    blocks: list[Block]


class Why:
    """The proof for a finished `run` at the page's receiver, which has a path to spare."""

    def __init__(self, page: ReceiverPage, run: Run, report: Report) -> None:
        self.page, self.code, self.report = page, run.code, report
        self.who, self.receiver, self.notation = page.who, page.receiver, page.notation
        self.spare = report.goal - 1
        self.message = example_message(page.rate, run.code.field.order)
        self.case = self._case_for(page.pattern, run.plan.primary)

    def view(self, number: int) -> View:
        """All six claims, with the reason and the picture of one."""
        steps = (self._inputs, self._told, self._any_errors, self._silence, self._untold)
        scene, reason = (*steps, self._limit)[number - 1]()
        blocks: list[Block] = [Heading(f"Why the code is good at {self.who}")]
        for place, claim in enumerate(self._claims(), 1):
            blocks.append(StepTitle(place, claim if place == number else styled(claim, "quiet")))
            blocks += reason if place == number else []
        return scene, [*blocks, in_the_papers_terms(_PAPERS_TERMS[number - 1])]

    def _claims(self) -> list[Text]:
        """The claim that each step of the proof makes."""
        who, errors = self.who, spelled(self.spare, "error")
        radius = decoding_radius(self.report.goal)
        untold = f"corrects {spelled(radius, 'error')}" if radius else "notices an error"
        bound = spelled(self.report.bound, "error")
        return [
            "An error is one more input",
            f"Told the case, {who} can solve for the message",
            f"Any {errors} {'act' if self.spare > 1 else 'acts'} as in some case",
            f"So {errors} cannot cancel a message",
            f"So {who} {untold} without being told",
            "No code does better"
            if self.report.goal == self.report.bound
            else f"No code withstands {bound}",
        ]

    def _inputs(self) -> _Step:
        """The step which shows that every symbol is linear in the message and the errors."""
        scene = self._formulas_scene()
        text = (
            f"Nodes mix an error just as they mix the message, so every symbol is a linear form "
            f"in both. With {errors_on(self.case)}, {self.who} gets:"
        )
        return _Step(scene, [Paragraph(text), self._arrivals()])

    def _told(self) -> _Step:
        """The step which shows that a receiver can decode if it knows where the errors are."""
        scene, rate = self._formulas_scene(), self.code.rate
        mark_told(scene, self.receiver, self.case)
        unknowns = symbols_of(rate, rate, self.case)
        solution = solution_text(Subspaces(self.code, self.receiver, self.case), self.notation)
        text = (
            f"A case is a receiver and the places of its errors. In each, Algorithm 1 has kept "
            f"one independent equation for every unknown, here {listed(unknowns, 5)}. They give "
            f"{solution}, whatever these errors are."
        )
        return _Step(scene, [self._arrivals(), Paragraph(text)])

    def _any_errors(self) -> _Step:
        """The step which shows that any few errors act like those on a dominating pattern."""
        network, receiver = self.code.network, self.receiver
        errors = dict.fromkeys(self.page.pattern[-self.spare :] or self.case, 1)
        bottleneck = pattern_cut(network, receiver, errors).channels
        case = self._case_for([*errors], primary=True)
        same = guarantee.equivalent_errors(self.code, receiver, errors, case)
        scene = self._sent(self.message, errors)
        scene.mark_channels(
            [e for e in case if e not in errors], "in the case that covers them", boxed="ink"
        )
        if not bottleneck:
            reason = f"{capitalised(errors_on([*errors]))} cannot even reach {self.who}."
        elif [*errors] == case:
            reason = f"Here the errors lie just as in a case, on {_names(case)}."
        else:
            reason = (
                f"To reach {self.who}, {errors_on([*errors])} must pass {_names(bottleneck)}. So "
                f"the case with {errors_on(case)} covers this too."
            )
        shown = [errors] if same == errors else [errors, same]
        table = self._table([Candidate(self.message, each) for each in shown])
        hint = Paragraph("Click channels to put the errors elsewhere.", "hint")
        return _Step(scene, [Paragraph(reason), table, hint])

    def _silence(self) -> _Step:
        """The step which shows that a few errors cannot turn a message into all zeros."""
        errors = guarantee.cancelling_errors(self.code, self.receiver, self.message, self.case)
        text = say(
            "The errors can make some symbols 0, but never all, or step 2 would give $X$ = 0. "
            "Nor can they turn one message into another, since that would cancel the "
            "difference. It takes at least {}.",
            spelled(self.spare + 1, "error"),
        )
        table = self._table([Candidate(self.message, {}), Candidate(self.message, errors)])
        return _Step(self._sent(self.message, errors), [table, Paragraph(text)])

    def _untold(self) -> _Step:
        """The step on correcting or detecting errors without knowing where they are."""
        assert self.report.distance
        true, rival = guarantee.rival_explanations(
            self.code, self.receiver, self.message, self.report.distance
        )
        scene = self._sent(*true)
        other = message_text(self.notation, rival.message)
        scene.mark_channels(rival.errors, f"{other} would need an error here", boxed="ink")
        text = (
            "Two explanations of the same symbols would together turn one message into the "
            f"other, so they have at least {spelled(self.spare + 1)} errors between them. "
        )
        if radius := decoding_radius(self.report.goal):
            text += f"If at most {spelled(radius)} struck, the simplest one is thus the true one."
        else:
            text += "So an error never passes unseen. To break this tie takes a second spare path."
        return _Step(scene, [self._table([true, rival]), Paragraph(text)])

    def _limit(self) -> _Step:
        """The step which proves the Singleton bound on a minimum cut."""
        proof = singleton_proof(self.code, self.receiver)
        assert proof
        text = " ".join(step for _, step in proof_steps(self.page, proof))
        scene = cancelled_scene(self.page, self.code, proof)
        link = Button("This proof in full", ("to_limit",), "link")
        return _Step(scene, [Paragraph(f"Take a minimum cut. {text}"), row(link)])

    def _case_for(self, pattern: Sequence[str], primary: bool) -> list[str]:
        """An error pattern handled by Algorithm 1 that dominates this one."""
        network = self.code.network
        return guarantee.dominating_pattern(network, self.receiver, pattern, self.spare, primary)

    def _arrivals(self) -> Paragraph:
        """A paragraph with the formulas for the symbols that the receiver gets."""
        arriving = arrivals(self.code, self.notation, self.receiver, self.case)
        return Paragraph(abridged(arriving, 100, ",\u2002 "))

    def _formulas_scene(self) -> Scene:
        """The scene that labels the channels upstream of the receiver with what they carry."""
        page, scene = self.page, self.page.receiver_scene()
        mark_flow(scene, self.code, page.upstream, self.case)
        add_imaginary(scene, self.code.rate, self.case)
        label_with_symbols(scene, self.code.rate)
        labels = page.selected.labels
        label_channels(scene, self.code, self.notation, labels, page.upstream, self.case)
        return scene

    def _sent(self, message: Sequence[int], errors: Mapping[str, int]) -> Scene:
        """The scene in which this message is sent with these errors."""
        scene, labels = self.page.receiver_scene(), self.page.selected.labels
        draw_transmission(scene, self.code, self.notation, labels, self.receiver, message, errors)
        return scene

    def _table(self, transmissions: Sequence[Candidate]) -> Block:
        """What the receiver observes in each transmission."""
        rows = []
        for message, errors in transmissions:
            struck = {channel: value for channel, value in errors.items() if value}
            label = message_text(self.notation, message)
            label += f" with {errors_listed(self.notation, struck)}" if struck else ""
            rows.append((label, transmit(self.code, message, errors), ""))
        observed = self.code.network.observed(self.receiver)
        return symbols_table("What arrives", self.notation, observed[:_MOST_COLUMNS], rows)


def _names(channels: Sequence[str]) -> Text:
    """The first few of some channels' names, as a list in words."""
    return listed(map(channel_name, channels), 4)
