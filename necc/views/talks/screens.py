"""What a slide shows: its own words and its question, with its page's picture and panel."""

from collections.abc import Sequence
from dataclasses import replace
from string import ascii_uppercase
from typing import Literal

from necc.scenes.mentions import with_mentions
from necc.scenes.panel import Block, Button, Group, Heading, Paragraph, Tone, row, stack
from necc.scenes.text import Text, styled
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Question, Slide
from necc.views.page import Page
from necc.views.state import Screen
from necc.views.talks.givens import question_scene
from necc.views.talks.playing import asks_exercise, current_slide, is_asking, is_concealed
from necc.views.talks.prose import prose

Layout = Literal["both", "picture", "text", "title"]

_LONGEST_SUBTITLE = 160


def screen_of(page: Page) -> Screen:
    """The page's screen or, while a talk is played, the slide's."""
    state, slide = page.state, current_slide(page.state)
    if not slide:
        return page.shown()
    assert state.showing
    words = slide_words(slide, is_asking(page), state.showing.choice)
    if is_concealed(state):
        given = slide.question.given if slide.question and slide.page else ()
        return Screen(with_mentions(question_scene(page, given), words), words)
    screen = page.shown()
    screen = replace(screen, panel=_without_link_to(slide, screen.panel))
    if not words and slide.panel:
        return screen
    if asks_exercise(slide) and slide.question:  # its reason reads best after its solution
        opening = slide_words(slide, is_asking=True)
        why = [] if is_asking(page) else prose(slide.question.why)
        panel = [*opening, *screen.panel, *([Group(why, "card")] if why else [])]
    else:
        panel = [*words, *(screen.panel if slide.panel else ())]
    # The page's own buttons would lead away from what the slide's words say.
    bar = screen.bar if slide.steps or (slide.panel and not asks_exercise(slide)) else ()
    return replace(screen, scene=with_mentions(screen.scene, panel), panel=panel, bar=bar)


def _without_link_to(slide: Slide, blocks: Sequence[Block]) -> list[Block]:
    """A page's blocks, without the link to a reason that this very slide gives."""
    return [
        replace(block, blocks=_without_link_to(slide, block.blocks))
        if isinstance(block, Group)
        else block
        for block in blocks
        if not (isinstance(block, Button) and block.action == ("reason", slide.name))
    ]


def slide_words(slide: Slide, is_asking: bool, choice: int | None = None) -> list[Block]:
    """The title, the text and the question. Once that is answered, `choice` is the learner's."""
    words: list[Block] = [Heading(typeset(slide.title))] if slide.title else []
    words += prose(slide.text)
    if question := slide.question:
        card = _open_question(question) if is_asking else _answered_question(question, choice)
        words += [Group(card, "card")] if card else []
    return words


def layout_of(slide: Slide) -> Layout:
    """Whether the slide has a picture, words or both. A title may have one short line under it."""
    if slide.page:
        return "both" if slide.panel or slide.title or slide.text or slide.question else "picture"
    is_short = len(slide.text) <= _LONGEST_SUBTITLE and "\n" not in slide.text
    return "title" if slide.title and is_short and not slide.question else "text"


def caption_of(page: Page) -> Text:
    """The slide's caption, which describes the scene and so waits for the question's answer."""
    slide = current_slide(page.state)
    return typeset(slide.caption) if slide and not is_asking(page) else ""


def notes_of(slide: Slide) -> list[Block]:
    """What only the speaker sees: the notes, and the answer to the question."""
    notes = prose(slide.notes) or [Paragraph("This slide has no notes.", "quiet")]
    if (question := slide.question) and question.choices:
        notes.append(Paragraph(f"The answer is {choice_text(question, question.answer)}", "good"))
    return notes


def choice_text(question: Question, choice: int) -> Text:
    """A choice after its letter, by which a class can vote."""
    letter = styled(f"({ascii_uppercase[choice]})", "quiet")
    return f"{letter} {typeset(question.choices[choice])}"


def _open_question(question: Question) -> list[Block]:
    """The blocks of a question that is not yet answered, with a button for each choice."""
    choices = [
        Button(choice_text(question, choice), ("predict", choice), "choice")
        for choice in range(len(question.choices))
    ]
    return [*_asked(question), *([stack(*choices)] if choices else [])]


def _answered_question(question: Question, choice: int | None) -> list[Block]:
    """The blocks of an answered question: the verdict, the right answer and the explanation."""
    verdicts = []
    if choice is not None and choice != question.answer:
        verdicts.append(_verdict("✗ You chose", choice_text(question, choice), "bad"))
    if question.choices:
        opening = "✓ Right:" if choice == question.answer else "The answer is"
        verdicts.append(_verdict(opening, choice_text(question, question.answer), "good"))
    return [*_asked(question), *([row(*verdicts)] if verdicts else []), *prose(question.why)]


def _verdict(opening: str, choice: Text, tone: Tone) -> Paragraph:
    """A coloured paragraph that names a choice after a bold opening."""
    return Paragraph(f"{styled(opening, 'strong')} {choice}", tone)


def _asked(question: Question) -> list[Block]:
    """The question's text in bold, or no block if it has none."""
    return [Paragraph(styled(typeset(question.ask), "strong"))] if question.ask else []
