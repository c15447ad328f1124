"""How one receiver decodes, in three steps with this example's numbers."""

import numpy as np

from necc.analysis.candidates import Candidate, best_candidates
from necc.analysis.sending import Sending
from necc.codes.decoding import decoding_radius
from necc.codes.transmission import silenced
from necc.codes.verdict import Report
from necc.core.lazy import cached_property
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Heading, Paragraph, StepTitle, Table
from necc.scenes.text import (
    Text,
    as_math,
    channel_name,
    plain,
    receiver_name,
    say,
    styled,
    unbroken,
)
from necc.views.cache import cached
from necc.views.channel_labels import carried_formula
from necc.views.transmit.sending import CLEAN, CORRECTED, UNFINISHED, WRONG, outcome_at
from necc.words import listed, spelled

_MOST_CANDIDATES = 5
_MOST_SYMBOLS = 8
_ROOM = 28  # letters for the vectors of one row of the table

_candidates = cached(best_candidates)


class Explanation:
    def __init__(self, sending: Sending, report: Report, notation: Notation) -> None:
        self.sending, self.report, self.notation = sending, report, notation
        self.who = receiver_name(report.receiver)
        self.observed = sending.observed(report)
        self.outcome = outcome_at(sending, report)
        self.decoding = sending.decoding(report)
        self.errors, self.erasures = sending.faults(report)
        self.code = silenced(sending.code, sending.erasures)
        self.dimension = len(self.code.message_basis(report.receiver))
        """dim Φ, of what is left after the erasures."""

    def blocks(self) -> list[Block]:
        """The panel that explains step by step how the receiver decodes."""
        title, verdict = self._verdict()
        start: list[Block] = [
            Heading(self._heading()),
            StepTitle(1, "What arrives"),
            Paragraph(self._symbols(), "formula"),
            Paragraph(self._equations()),
        ]
        if not self.errors and not self.erasures:
            if self.dimension == self.code.rate:
                title = "The message is found"
                verdict = f"{self.who} has an independent equation for each unknown."
            hint = Paragraph("Click a channel to put an error on it.", "hint")
            return [*start, StepTitle(2, title), Paragraph(verdict), hint]
        return [
            *start,
            StepTitle(2, self._table_title()),
            self._table() if self.candidates else Paragraph("There are too many to list."),
            StepTitle(3, title),
            Paragraph(verdict),
        ]

    def question(self) -> list[Block]:
        """The start of the explanation, without anything that the receiver does not know."""
        return [
            Heading(f"What should {self.who} decode?"),
            StepTitle(1, "What arrives"),
            Paragraph(self._symbols(coloured=False), "formula"),
            Paragraph(self._expected()),
        ]

    @cached_property
    def candidates(self) -> list[Candidate]:
        """The messages that explain the received word with the fewest errors."""
        sending, report = self.sending, self.report
        job = (report.receiver, sending.word(report), sending.erasures, _MOST_CANDIDATES)
        found = _candidates(sending.code, *job)
        if not found and self.decoding and self.decoding.nearest and self.decoding.errors:
            found = [Candidate(self.decoding.nearest, self.decoding.errors)]
        # Of equally few errors that explain the true message, show those that did occur.
        true = Candidate(sending.message, {e: sending.errors[e] for e in self.errors})
        return [
            true if (message, len(errors)) == (true.message, len(true.errors)) else candidate
            for candidate in found
            for message, errors in [candidate]
        ]

    def _heading(self) -> Text:
        """A heading that states the outcome of decoding."""
        who, faults = self.who, faults_phrase(len(self.errors), len(self.erasures))
        several = len(self.errors) + len(self.erasures) > 1
        if self.outcome is UNFINISHED:
            return f"Decoding at {who} takes more than the work limit allows"
        if self.dimension < self.code.rate:
            return f"{who} hears too little to work out the message"
        if self.outcome is CLEAN:
            return f"Nothing that reaches {who} is spoiled, so it solves for the message"
        if self.outcome is CORRECTED:
            spoiled = sum(map(self.sending.is_spoiled, self.observed))
            return (
                f"{faults.capitalize()} {'spoil' if several else 'spoils'} {spelled(spoiled)} of "
                f"{spelled(len(self.observed), 'symbol')}, and {who} still finds the message"
            )
        if self.outcome is WRONG:
            return (
                f"{faults.capitalize()} {'fool' if several else 'fools'} {who}: it decodes wrongly"
            )
        return f"{who} notices the damage, but cannot undo it"

    def _symbols(self, coloured: bool = True) -> Text:
        """The value that arrives on each observed channel, as a list of equations."""
        parts = []
        for channel in self.observed[:_MOST_SYMBOLS]:
            role = "error" if self.sending.is_spoiled(channel) else "message"
            value = styled(self.notation(self.sending.symbols[channel]), role if coloured else "")
            erased = channel in self.erasures
            parts.append(
                channel_name(channel) + (" is erased" if erased else as_math(f" = {value}"))
            )
        return ",\u2002".join([*parts, *(["…"] if self.observed[_MOST_SYMBOLS:] else [])])

    def _expected(self) -> Text:
        """A sentence with the formulas for what would arrive without errors."""
        formulas = [
            "?"
            if channel in self.erasures
            else as_math(unbroken(carried_formula(self.code, self.notation, channel)))
            for channel in self.observed
        ]
        short = len(formulas) <= _MOST_SYMBOLS and len(plain("".join(formulas))) <= 60
        expected = (
            as_math(f"({', '.join(formulas)})")
            if short
            else say("the formulas on the picture without any $Z$")
        )
        return f"Without errors these would be {expected}."

    def _equations(self) -> Text:
        """Sentences on what is expected, and on which messages fit without any error."""
        fitting = [candidate for candidate in self.candidates if not candidate.errors]
        if not fitting:
            fit = say("No $X$ fits.")
        elif len(fitting) == 1:
            fit = f"Only {self._message_is(fitting[0].message)} fits."
        else:
            fit = "Several messages fit."
        known = f" {self.who} knows which channels were erased." if self.erasures else ""
        return f"{self._expected()} {fit}{known}"

    def _table_title(self) -> Text:
        field, shown = self.code.field, len(self.candidates)
        total = field.order**self.code.rate
        if shown in (0, total):
            return "What could explain it?"
        among = f"{total:,}" if total < 10**6 else say("{}$^{}$", field.order, self.code.rate)
        return f"What could explain it? The best {shown} of {among} messages"

    def _table(self) -> Table:
        """A table of the candidate messages, with the errors that each would need."""
        sending, field, show = self.sending, self.code.field, self.notation
        candidates, word = self.candidates, sending.word(self.report)
        if len(candidates) == field.order**self.code.rate:
            candidates = sorted(candidates, key=lambda candidate: candidate.message)
        # What it expects, and how far off that is, are shown as far as there is room.
        width = len(plain(show.vector(word))) + 2
        vectors = max(0, min(2, (_ROOM - len(plain(show.vector(sending.message)))) // width))
        message_rows = self.code.rows(self.report.receiver)[: self.code.rate]
        rows = []
        for message, errors in candidates:
            expected = field.matmul(np.array(message), message_rows)
            middle = [expected, field.subtract(np.array(word, np.int64), expected)][:vectors]
            rows.append(
                [
                    styled(self._value(message), "message"),
                    *(self._vector(vector.tolist()) for vector in middle),
                    styled("●" * len(errors) if len(errors) <= 4 else str(len(errors)), "error"),
                    self._errors(errors),
                ]
            )
        least = len(self.candidates[0].errors)
        return Table(
            "Candidates",
            [say("if $X$ were"), *["expected", "off by"][:vectors], "errors", "for example"],
            rows,
            row_roles={n: "current" for n, c in enumerate(candidates) if len(c.errors) == least},
            row_lights={n: [*candidate.errors] for n, candidate in enumerate(candidates)},
            left=[vectors + 1, vectors + 2],
        )

    def _verdict(self) -> tuple[str, Text]:
        """The title and the text of the last step: what the decoder concludes, and why."""
        who, rate, decoding = self.who, self.code.rate, self.decoding
        if self.dimension < rate:
            return "No message can be singled out", (
                f"{who} has {spelled(self.dimension, 'independent equation')} for "
                f"{spelled(rate, 'unknown')}, so different messages look exactly alike there."
            )
        if decoding is None:
            return "The search was cut short", "Try fewer errors, or the cautious decoder."
        if decoding.message is not None and not decoding.located:
            return f"Algebra gives {self._message_is(decoding.message)}", decoding.note
        weights = [len(candidate.errors) for candidate in self.candidates]
        if decoding.message is not None:
            wins = "The simplest explanation wins"
            return wins + (", and is wrong" if self.outcome is WRONG else ""), self._winner(weights)
        if len(weights) > 1 and weights[0] == weights[1]:
            tied = sorted(c.message for c in self.candidates if len(c.errors) == weights[0])
            return "No explanation is the simplest", (
                f"{listed(map(self._message_is, tied[:3]))} each need "
                f"{spelled(weights[0], 'error')}, so {who} cannot choose. {self._guarantee()}"
            )
        return "No explanation is simple enough", (
            f"Every message needs more errors than {who} can be sure to correct, so it reports a "
            f"fault instead of guessing. {self._guarantee()}"
        )

    def _winner(self, weights: list[int]) -> Text:
        """Why the decoded message wins, given the number of errors that each candidate needs."""
        assert self.decoding and self.decoding.message is not None
        winner = self._message_is(self.decoding.message)
        said = f"{winner} needs fewer errors than any other message."
        if len(weights) > 1:
            said = (
                f"{winner} needs {spelled(weights[0], 'error')}, and every other message at least "
                f"{spelled(weights[1])}."
            )
        if self.outcome is WRONG:
            sent = self._message_is(self.sending.message)
            return f"{said} But {sent} was sent: there were more errors than the code can correct."
        return f"{said} {self._guarantee()}"

    def _guarantee(self) -> Text:
        """What d_min means, in words."""
        distance = self.report.distance
        assert distance
        takes = ("" if distance.exact else "at least ") + spelled(distance.lower, "error")
        if distance.lower == 1:
            return "Here a single error can turn one message into another."
        if self.erasures:
            return (
                f"It takes {takes} to turn one message into another. An erasure uses up one of "
                "that margin, and an error two."
            )
        sure = decoding_radius(distance.lower)
        so = f"{spelled(sure, 'error')} can always be corrected"
        if not sure:
            so = "one error is always noticed, but may not be corrected"
        return f"It takes {takes} to turn one message into another, so {so}."

    def _value(self, message: tuple[int, ...]) -> Text:
        """A message's value as a formula."""
        return as_math(unbroken(self.notation.message(message)))

    def _message_is(self, message: tuple[int, ...]) -> Text:
        """A message as the coloured equation X = (…)."""
        return styled(say("$X$") + as_math(" = ") + self._value(message), "message")

    def _vector(self, values: list[int]) -> Text:
        """Values on the observed channels as a vector, with "?" for each erasure."""
        pairs = zip(self.observed, values, strict=True)
        shown = (
            "?" if channel in self.erasures else self.notation(value) for channel, value in pairs
        )
        return as_math(unbroken(f"({', '.join(shown)})"))

    def _errors(self, errors: dict[str, int]) -> Text:
        """Errors as text for a table cell, with their values if there is room."""
        if len(errors) > 2 or (len(errors) > 1 and self.code.field.order > 100):
            return "on " + listed(map(channel_name, errors), 4)
        parts = (
            f"{as_math('+' + self.notation.factor(z))} on {channel_name(e)}"
            for e, z in errors.items()
        )
        return ", ".join(parts) or "none"


def faults_phrase(errors: int, erasures: int) -> str:
    """The numbers of faults in words, such as "two errors and one erasure"."""
    counts = [(errors, "error"), (erasures, "erasure")]
    return " and ".join(spelled(number, noun) for number, noun in counts if number) or "no error"
