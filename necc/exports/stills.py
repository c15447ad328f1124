"""A talk for reading only: what the offline HTML file and the Beamer frames both show."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

from necc.errors import InputError, LimitError, NeccError
from necc.formats.links import project_marker
from necc.formats.messages import within
from necc.formats.talk_file import talk_marker
from necc.project import Project
from necc.render.figure import Figure, figure_of
from necc.scenes import panel
from necc.scenes.panel import Block
from necc.scenes.text import Text, say
from necc.talk import Slide, Talk, one_line
from necc.views import results
from necc.views.page import Page
from necc.views.talks.playing import caption_text, slide_page, stepped
from necc.views.talks.shipped import walkthrough
from necc.work import Meter

_ADVICE = "Export single steps as figures, or use a smaller network."
_LONGEST_TITLE = 120
_UNITS_A_STILL, _UNITS_A_MARK = 5_000, 40


class Still(NamedTuple):
    """A slide, or one step of it."""

    place: Text
    """Where it is, such as "3 of 8" or "channel 7 of 9"."""
    caption: Text
    heading: Text
    blocks: Sequence[Block]
    figure: Figure


class Deck(NamedTuple):
    title: Text
    marker: str
    """The line from which necc opens the file again."""
    runs: list[list[Still]]
    """Neighbours on one network go together, so that they can share a frame and nothing jumps."""


def deck_of(subject: Talk | Project, most_channels: int) -> Deck:
    """A talk, or a project's walk-through of Algorithm 1, with at most so many steps a slide."""
    if isinstance(subject, Talk):
        if not subject.slides:
            raise InputError("The talk has no slides to export.")
        return Deck(subject.title, talk_marker(subject), _runs(subject, most_channels))
    if (channels := len(subject.network.channels)) > most_channels:
        raise LimitError(
            f"A walk-through has a step for each channel, and this format takes at most "
            f"{most_channels:,}, but the network has {channels:,}. {_ADVICE}"
        )
    field = results.run_of(subject).code.field
    job = say("Algorithm 1: {}, rate $ω$ = {}, {}", subject.kind, subject.rate, field)
    title = " · ".join(filter(None, [printable_title(subject), job]))
    return Deck(title, project_marker(subject), _runs(walkthrough(subject), most_channels))


def printable_title(project: Project) -> str:
    """Unlike a name, a title may hold line breaks and characters that no file can."""
    return one_line(project.title[:_LONGEST_TITLE])


def _runs(talk: Talk, most_channels: int) -> list[list[Still]]:
    meter = Meter("Drawing the steps", _ADVICE)
    stills: list[Still] = []
    for number, slide in enumerate(talk.slides, 1):
        meter.done = (number - 1) / len(talk.slides)
        place = f"{number} of {len(talk.slides)}" if len(talk.slides) > 1 else ""
        with within(f"Slide {number} cannot be exported.", NeccError) if place else nullcontext():
            # Algorithm 1 has a start and a result beside its channels.
            stills += _stills(slide, place, most_channels + 2, meter)
    return [list(run) for _, run in groupby(stills, _layout)]


def _stills(slide: Slide, place: str, most: int, meter: Meter) -> Iterator[Still]:
    pages = list(islice(_pages(slide), most + 1))
    if len(pages) > most:
        raise LimitError(f"It plays through more than {most:,} steps. {_ADVICE}")
    network = slide.project.network
    cost = _UNITS_A_STILL + _UNITS_A_MARK * (len(network.channels) + len(network.nodes))
    meter.require(cost * len(pages))
    for page in pages:
        meter.spend(cost)
        screen = page.shown()
        # What is folded away belongs to the end of a run, where there is time to read it.
        blocks = _readable(screen.panel, folded=slide.steps and page is pages[-1])
        steps = [b.caption for b in panel.walk(screen.bar) if isinstance(b, panel.Slider)]
        yield Still(
            " · ".join(filter(None, [place, *(steps if slide.steps else ())])),
            caption_text(slide.caption),
            next((block.text for block in blocks if isinstance(block, panel.Heading)), ""),
            [block for block in blocks if not isinstance(block, panel.Heading)],
            figure_of(screen.scene),
        )


def _pages(slide: Slide) -> Iterator[Page]:
    page = slide_page(slide)
    yield page
    while slide.steps and (state := stepped(page, 1)):
        page = type(page)(state)
        yield page


def _layout(still: Still) -> object:
    return [(node.id, node.centre) for node in still.figure.nodes]


def _readable(blocks: Sequence[Block], folded: bool) -> list[Block]:
    """The blocks without their controls, and without what is folded away unless `folded`."""
    kept: list[Block] = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        match block:
            case panel.Paragraph(tone="hint"):
                pass
            case panel.Menu(informs=True):
                kept.append(panel.Paragraph(block.label, "formula"))
            case panel.Group() if inside := _readable(block.blocks, folded):
                kept.append(replace(block, blocks=inside))
            case panel.Details() if folded:
                kept.append(block)
            case panel.Caption() if isinstance(following, panel.Control):
                pass
            case _ if not isinstance(block, panel.Control | panel.Group | panel.Details):
                kept.append(block)
    return kept
