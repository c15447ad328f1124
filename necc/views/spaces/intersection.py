"""The first tab of Spaces: whether errors on a pattern can pass for a message."""

from necc.analysis.subspaces import Subspaces
from necc.codes.report import Report
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, Table, row
from necc.scenes.text import Text, channel_name, receiver_name, say
from necc.views.blocks import in_the_papers_terms, labelled_rows
from necc.views.channel_labels import arrivals
from necc.views.plain_words import abridged, errors_on, protection
from necc.views.reasons import reason_link
from necc.views.spaces.pictures import illustration
from necc.views.symbols import errors_listed, message_text, vector_text
from necc.words import counted

_DEFINITION = say(
    "The message space $Φ$ is spanned by the $ω$ message rows of the decoding matrix, and the "
    "error space $Δ(ρ)$ by the rows of the error pattern $ρ$ (Definition 3). The minimum distance "
    "$d_min$ is the size of a smallest $ρ$ for which $Δ(ρ) ∩ Φ$ holds more than 0 (Definition 8). "
    "Where no dimension is lost, it is at most the Singleton bound: $C − ω + 1$, or 1 if $C < ω$ "
    "(Theorem 2)."
)


def intersection_panel(spaces: Subspaces, report: Report, notation: Notation) -> list[Block]:
    """The panel on whether the message space Φ and the error space Δ(ρ) intersect."""
    arriving = arrivals(spaces.code, notation, spaces.receiver, spaces.pattern)
    room = 100 if spaces.length <= 4 else 50  # with more channels, the table says the rest
    return [
        Heading(_heading(spaces)),
        StepTitle(1, say("The message $X$ arrives mixed with the errors $Z$")),
        Paragraph(abridged(arriving, room, ",\u2002 ")),
        StepTitle(2, f"Messages and errors {'overlap' if spaces.imitation else 'share only 0'}"),
        *illustration(spaces, notation, _conclusion(spaces, notation)),
        StepTitle(3, "How many errors it takes"),
        *_distance(spaces, report),
        in_the_papers_terms(_DEFINITION, _bases(spaces, notation)),
    ]


def _heading(spaces: Subspaces) -> Text:
    """A heading that says whether errors on the pattern can pass for a message."""
    who = receiver_name(spaces.receiver)
    if not len(spaces.messages):
        return f"No message reaches {who}"
    if not spaces.pattern:
        return f"Without errors, {who} sees {counted(len(spaces.messages), 'message symbol')}"
    verb = "can" if spaces.imitation else "cannot"
    return f"At {who}, {errors_on(spaces.pattern)} {verb} pass for a message"


def _conclusion(spaces: Subspaces, notation: Notation) -> Paragraph:
    """An example of errors that imitate a message, or else a hint to add an error."""
    if found := spaces.imitation:
        sentence = say(
            "With {} it receives {}, just as for {}.",
            errors_listed(notation, found.errors),
            vector_text(notation, found.observed),
            message_text(notation, found.message),
        )
        return Paragraph(sentence)
    which = "another" if spaces.pattern else "a"
    return Paragraph(f"Click {which} channel to put an error on it.", "hint")


def _distance(spaces: Subspaces, report: Report) -> list[Block]:
    """The blocks that state the receiver's d_min, or why it is undefined or misleading."""
    distance, who = report.distance, receiver_name(spaces.receiver)
    if distance is None:
        return [
            Paragraph(say("There is no message to imitate: dim $Φ$ = 0, so $d_min$ is undefined."))
        ]
    if report.dimension < report.full_dimension:
        text = say(
            "{} gets only {} of {} message symbols even without errors, so $d_min$ = {} misleads.",
            who,
            report.dimension,
            report.full_dimension,
            distance,
        )
    elif distance.exact is None:
        text = say(
            "$d_min$ is between {} and {}. Finding it would take more than the work limit allows.",
            distance.lower,
            distance.upper,
        )
    else:
        text = say(
            "It takes $d_min$ = {} to imitate a message, so {} can {}. {}",
            counted(distance.exact, "error"),
            who,
            protection(distance.exact),
            "No code does better."
            if distance.exact == report.bound
            else f"With the best codes it takes {report.bound}.",
        )
    if spaces.imitation and len(spaces.pattern) == distance.upper:
        button = Button("Take one error away", ("set", "pattern", [*spaces.pattern[:-1]]))
    else:
        label = f"Show {counted(len(distance.pattern), 'error')} that can imitate a message"
        button = Button(label, ("set", "pattern", [*distance.pattern]))
    return [
        Paragraph(text, "bad" if report.dimension < report.full_dimension else "plain"),
        row(button, reason_link("singleton-bound", f"Why is {report.bound} the limit?")),
    ]


def _bases(spaces: Subspaces, notation: Notation) -> Table:
    """A table with bases of Φ, Δ(ρ) and their intersection."""
    labels: list[Text] = []
    vectors: list[list[int]] = []
    roles: dict[int, str] = {}
    for title, basis, role in (
        (say("$Φ$"), spaces.messages, "message"),
        (say("$Δ(ρ)$"), spaces.errors, "error"),
        (say("$Φ ∩ Δ(ρ)$"), spaces.common, "current"),
    ):
        roles |= {len(vectors) + index: role for index in range(len(basis))}
        labels += [f"{title}, dim {len(basis)}", *[""] * (len(basis) - 1)]
        vectors += basis.tolist() or [[0] * spaces.length]
    titles = ["basis", *map(channel_name, spaces.observed)]
    return Table("Bases", titles, labelled_rows(notation, labels, vectors), True, roles)
