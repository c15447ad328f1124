"""Theorem 2's proof on the picture: why no code could do better at a receiver."""

from necc.analysis.singleton import SingletonProof, singleton_proof
from necc.scenes.panel import Block, Heading, Paragraph, StepTitle
from necc.scenes.scene import Scene
from necc.scenes.text import Text, channel_name, faded, pointing, say, styled
from necc.views.blocks import in_the_papers_terms, symbols_table
from necc.views.debug.judged import JudgedPage
from necc.views.state import View
from necc.views.symbols import errors_listed, message_text
from necc.views.transmissions import draw_transmission, mark_deceived
from necc.words import counted, listed

STAGES = 3
_TITLES = ("Find a bottleneck", "Pick a message that uses little of it", "Forge that message")
_THEOREM = say(
    "This proves the Singleton bound (Theorem 2): $d_min ≤ C − ω + 1$, or 1 if $C < ω$. The "
    "bottleneck is a minimum cut in ancestral order. Where a code has lost dimension, dim $Φ$ "
    "takes the place of $ω$."
)


def singleton_view(page: JudgedPage) -> View:
    proof, stage = singleton_proof(page.code, page.receiver), page.selected.stage
    if proof is None:
        text = say("There is no message to forge, so $d_min$ is undefined. Click another node.")
        return page.receiver_scene(), [Heading(f"No message reaches {page.who}"), Paragraph(text)]
    errors = counted(len(proof.pattern), "error")
    if proof.regular:
        heading = f"Under any code, {errors} can fool {page.who}"
    else:
        heading = f"{page.who} misses part of the message, and {errors} can forge the rest"
    blocks: list[Block] = [Heading(heading)]
    for number, (title, text) in enumerate(zip(_TITLES, _steps(page, proof), strict=True), 1):
        said = (
            [title, text] if number <= stage else [styled(faded(t), "quiet") for t in (title, text)]
        )
        blocks += [StepTitle(number, said[0]), Paragraph(said[1])]
    if stage > 1:
        rows = [
            ("the message alone", proof.with_message, "message"),
            (pointing("the errors alone", proof.errors), proof.with_errors, "error"),
        ]
        blocks.append(
            symbols_table("Symbols on the cut", page.notation, proof.cut, rows[: stage - 1])
        )
    return _scene(page, proof, stage), [*blocks, in_the_papers_terms(_THEOREM)]


def _steps(page: JudgedPage, proof: SingletonProof) -> list[Text]:
    message = message_text(page.notation, proof.message)
    cut, silent, rest = (
        listed(map(channel_name, channels), 5)
        for channels in (proof.cut, proof.silent, proof.pattern)
    )
    if proof.silent:
        second = (
            f"{proof.dimension} message symbols do not fit in {silent}, so some message is 0 "
            f"there: {message}. It uses only {rest}."
        )
    else:
        second = f"Only one message symbol gets through, so any will do. Take {message}."
    return [
        f"Everything that {page.who} receives passes through {styled(cut, 'cut')}.",
        second,
        say(
            "Send $X$ = 0 with {}. The bottleneck carries the same symbols, "
            "so {} sees no difference.",
            errors_listed(page.notation, proof.errors),
            page.who,
        ),
    ]


def _scene(page: JudgedPage, proof: SingletonProof, stage: int) -> Scene:
    scene, show, labels = page.receiver_scene(), page.notation, page.selected.labels
    scene.mark_channels(proof.cut, "bottleneck", boxed="cut")
    if stage == 1:
        scene.mark_channels(proof.cut, role="cut")
    elif stage == 2:
        draw_transmission(scene, page.code, show, labels, page.receiver, proof.message, {})
    else:
        draw_transmission(
            scene, page.code, show, labels, page.receiver, [0] * page.rate, proof.errors
        )
        mark_deceived(scene, show, page.receiver, proof.message)
    return scene
