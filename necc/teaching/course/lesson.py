"""The 50-minute lesson: slides from the chapters, with notes for the lecturer."""

from dataclasses import replace

from necc.teaching.course import (
    code_classes,
    construction,
    distance,
    error_correction,
    singleton_bound,
    why_code,
)
from necc.teaching.course.slides import explained
from necc.teaching.talk import Slide

# Each slide's name, its minutes, and what to do with it.
_PLAN = (
    ("jammed-picture", 2, "Let the class pick the jammed channel. Promise to explain the trick."),
    ("correcting", 3, "Take a vote. Many pick 3 or 0, since each fits one symbol, as 2 does."),
    ("simplest-explanation", 1, "One faulty channel spoilt two symbols, so a majority vote fails."),
    ("routing", 2, "Step back: why do nodes mix at all? Let the class try to route both bits."),
    ("why-code", 2, "Have someone decode at each sink."),
    ("errors-spread", 2, "This is the price of mixing. Ask what a sink would need to notice."),
    ("min-cut", 2, "Write C, the rate ω and the spare paths δ = C − ω on the board."),
    ("errors-as-inputs", 2, "Click a channel further down, and read its formula together."),
    ("spaces", 2, "Click e₂ as well, so that the errors fill the plane."),
    ("distance", 1, "Stress that distance counts channels anywhere in the network."),
    ("decoding-radius", 2, "This is the argument for classical codes, unchanged."),
    ("rank", 2, "Ask for a pair of errors that really counts as two, and click it."),
    ("how-large", 2, "Half-way. Take a vote before the proof."),
    ("silent-on-a-channel", 2, "This is the one step that needs linear algebra."),
    ("singleton-bound", 2, "Ask what the rate must be to correct one error with four paths."),
    ("told-the-places", 1, "Stress that the receiver is told, and that this will be removed."),
    ("cases", 1, "Ask for another case of this receiver, and click its two channels."),
    ("algorithm-1", 2, "Independence is the only thing that the algorithm ever checks."),
    ("choose-a-mixture", 2, "Give the class a minute to find what goes wrong with two choices."),
    ("forbidden-lines", 1, "Click a forbidden cell to see the error that it lets through."),
    ("told-the-case", 1, "Step 1 was that errors are inputs. Solve these equations aloud."),
    ("some-case-covers", 1, "Recall the bottleneck. Let the class place the two errors."),
    ("never-cancelled", 2, "With the Singleton bound, this makes the code MDS."),
    ("told-nothing", 1, "This explains the vote at the start of the lesson."),
    ("field-size", 2, "Ask what is left of the three forbidden lines modulo 2."),
    ("dispersion", 2, "Multicast and broadcast serve single nodes. Here nodes pool their symbols."),
    ("pooled-picture", 1, "Click other channels, and let the class predict."),
)


def slides() -> list[Slide]:
    """The chapters' slides that the plan names, each with its time and notes."""
    chapters = (why_code, error_correction, distance, singleton_bound, construction, code_classes)
    by_name = {slide.name: slide for chapter in chapters for slide in chapter.slides()}
    lesson, minute = [], 0
    for name, minutes, note in _PLAN:
        notes = f"From minute {minute} to {minute + minutes}.\n{note}"
        lesson.append(replace(by_name[name], notes=notes))
        minute += minutes
    return [*lesson, replace(_summary(), notes=f"From minute {minute} to the end.")]


def _summary() -> Slide:
    return explained(
        "lesson-summary",
        "Summary",
        r"""- Mixing carries more than forwarding, but it spreads errors.
        - A receiver with $C$ paths has $\delta = C - \omega$ to spare. No code gives it a distance
        above $\delta + 1$, because so many errors on a minimum cut can cancel a message.
        - Algorithm 1 reaches that bound at every receiver at once. It keeps every case solvable,
        and any $\delta$ errors act as in some case.
        - A field with more elements than there are cases always works.
        - In a dispersion code, nodes that pool their symbols reach the bound too.

        The course on the Learn page has each step in full, with exercises.""",
    )
