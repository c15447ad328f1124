"""The tab "The limit": Theorem 2's proof on the picture, in three stages."""

from necc.analysis.singleton import SingletonProof, singleton_proof
from necc.codes.code import Code
from necc.codes.transmission import transmit
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, as_math, channel_name, pointing, say, styled, unbroken
from necc.views.blocks import in_the_papers_terms, symbols_table
from necc.views.channel_labels import write_carried
from necc.views.highlights import mark_cut
from necc.views.receiver_page import ReceiverPage
from necc.views.selection import Labels
from necc.views.state import View
from necc.views.symbols import errors_listed, message_text
from necc.views.transmissions import draw_transmission
from necc.words import listed, spelled

STAGES = 3
_THEOREM = say(
    "This proves the Singleton bound (Theorem 2): $d_min ≤ C − ω + 1$, or 1 if $C < ω$. The paper "
    "lets the errors imitate the message, which is the same with their signs changed. Where a "
    "code has lost dimension, dim $Φ$ takes the place of $ω$."
)


def singleton_view(page: ReceiverPage, stage: int) -> View:
    """The proof for the page's code and receiver, as far as `stage`."""
    proof, who = singleton_proof(page.code, page.receiver), page.who
    if proof is None:
        text = say("There is no message to cancel, so $d_min$ is undefined. Click another node.")
        return page.receiver_scene(), [Heading(f"No message reaches {who}"), Paragraph(text)]
    errors = spelled(len(proof.pattern), "error")
    heading = f"Under any code, {errors} can cancel a message at {who}"
    if not proof.regular:
        heading = f"{who} misses part of the message, and {errors} can cancel the rest"
    blocks: list[Block] = [Heading(heading)]
    for number, (title, text) in enumerate(proof_steps(page, proof)[:stage], 1):
        blocks += [StepTitle(number, title), Paragraph(text)]
    if stage > 1:
        rows = [
            ("the message alone", proof.with_message, "message"),
            (pointing("with the errors", proof.errors), dict.fromkeys(proof.cut, 0), "error"),
        ]
        blocks.append(
            symbols_table("Symbols on the cut", page.notation, proof.cut, rows[: stage - 1])
        )
    if stage == STAGES and proof.dimension == page.rate:
        sums = len(proof.cut), page.rate, len(proof.pattern)
        bound = "So the distance is at most " + unbroken(
            as_math(say("$C − ω + 1$ = {} − {} + 1 = {}.", *sums))
        )
        blocks.append(Paragraph(bound, "info"))
    return _scene(page, proof, stage), [*blocks, in_the_papers_terms(_THEOREM)]


def rate_two_offer(page: ReceiverPage) -> list[Block]:
    """An offer of an example at rate 2, since the proof's second step is trivial at rate 1."""
    if page.rate > 1 or page.selected.present:
        return []
    return [row(Button("See it with two message symbols", ("limit_at_rate_two",)))]


def _cancelling(page: ReceiverPage, proof: SingletonProof) -> dict[str, int]:
    """The errors that cancel the proof's message: the negatives of those that imitate it."""
    return {e: int(page.notation.field.negative(z)) for e, z in proof.errors.items()}


def proof_steps(page: ReceiverPage, proof: SingletonProof) -> list[tuple[Text, Text]]:
    """The title and the sentence of each stage."""
    message, who = message_text(page.notation, proof.message), page.who
    cut, silent = (listed(map(channel_name, part), 5) for part in (proof.cut, proof.silent))
    first, rest = len(proof.silent), len(proof.pattern)
    if first:
        channels = f"{spelled(first)} channels" if first > 1 else "channel"
        second = (
            f"Some message is 0 on its first {channels}",
            f"Asking for 0 on {silent} is {spelled(first, 'equation')} in "
            f"{spelled(page.rate, 'unknown')}, so there is a nonzero solution: {message}.",
        )
    else:
        second = (
            "Send any nonzero message",
            f"Only one message symbol gets through, so any will do: {message}.",
        )
    third = f"{'Errors' if rest > 1 else 'An error'} on the cut can cancel it"
    if first:
        others = f"Errors on the other {spelled(rest)}" if rest > 1 else "An error on the last one"
        third = f"{others} can cancel what is left"
    return [
        (
            f"Take a minimum cut: it has {spelled(len(proof.cut), 'channel')}",
            f"Everything that {who} receives passes through {styled(cut, 'cut')}.",
        ),
        second,
        (
            third,
            say(
                "With {}, only zeros cross the cut. {} cannot tell this message from $X$ = 0.",
                errors_listed(page.notation, _cancelling(page, proof)),
                who,
            ),
        ),
    ]


def cancelled_scene(page: ReceiverPage, code: Code, proof: SingletonProof) -> Scene:
    """The end of the proof: the message, and the errors that cancel it on the cut."""
    scene = _sent(page, code, proof, _cancelling(page, proof))
    scene.mark_nodes(page.receiver.nodes[:1], badge="gets only 0", badge_colour="error")
    return scene


def _scene(page: ReceiverPage, proof: SingletonProof, stage: int) -> Scene:
    """The scene for one stage of the proof of the Singleton bound."""
    if stage == STAGES:
        return cancelled_scene(page, page.code, proof)
    if stage == 2:
        return _sent(page, page.code, proof, {})
    scene = page.receiver_scene()
    mark_cut(scene, proof.cut, "minimum cut")
    write_carried(scene, page.code, page.notation, page.selected.labels, proof.cut)
    return scene


def _sent(page: ReceiverPage, code: Code, proof: SingletonProof, errors: dict[str, int]) -> Scene:
    """The scene in which the proof's message is sent with these errors, with the cut marked."""
    scene, labels = page.receiver_scene(), page.selected.labels
    # The proof is about the cut, so unasked only its channels show their formulas.
    elsewhere: Labels = "value" if labels == "both" else labels
    draw_transmission(scene, code, page.notation, elsewhere, page.receiver, proof.message, errors)
    values = transmit(code, proof.message, errors)
    write_carried(scene, code, page.notation, labels, proof.cut, [*errors], values)
    # The cut's boxes take the place of the errors' own, which keep their badges.
    scene.legend = [key for key in scene.legend if not getattr(key.sample, "boxed", "")]
    scene.mark_channels(proof.cut, "minimum cut", boxed="cut")
    return scene
