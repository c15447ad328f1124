"""A talk for reading only: what the offline HTML file and the Beamer frames both show."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

from necc.core.work import Meter
from necc.errors import InputError, LimitError, NeccError
from necc.formats.messages import within
from necc.formats.native.links import project_marker
from necc.formats.native.talk_file import talk_marker
from necc.project import Project
from necc.render.figure import Figure, figure_of
from necc.scenes import panel
from necc.scenes.panel import Block
from necc.scenes.text import Text, say, styled
from necc.scenes.typed_text import typeset
from necc.teaching.talk import Slide, Talk, one_line
from necc.views import results
from necc.views.page import Page
from necc.views.state import State
from necc.views.talks.playing import is_asking, opened_slide, pressed, showing_page
from necc.views.talks.screens import Layout, caption_of, layout_of, screen_of

_ADVICE = "Export single steps as figures, or use a smaller network."
_LONGEST_TITLE = 120
_UNITS_A_STILL, _UNITS_A_MARK = 5_000, 40


class Still(NamedTuple):
    """A slide, its open question, or one step of it."""

    place: Text
    """Where it is, such as "3 of 8" or "channel 7 of 9"."""
    caption: Text
    heading: Text
    blocks: Sequence[Block]
    figure: Figure
    """A slide of text has one too, which is not shown."""
    layout: Layout
    slide: Slide
    is_asking: bool
    """Whether the slide's question is still open."""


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
        return Deck(typeset(subject.title), talk_marker(subject), _runs(subject, most_channels))
    if (channels := len(subject.network.channels)) > most_channels:
        raise LimitError(
            f"A walk-through has a step for each channel, and this format takes at most "
            f"{most_channels:,}, but the network has {channels:,}. {_ADVICE}"
        )
    field = results.run_of(subject).code.field
    job = say("Algorithm 1: {}, rate $ω$ = {}, {}", subject.kind, subject.rate, field)
    title = " · ".join(filter(None, [printable_title(subject), job]))
    return Deck(title, project_marker(subject), _runs(_walkthrough(subject), most_channels))


def printable_title(project: Project) -> str:
    """The project's title, shortened to one line of printable characters."""
    return one_line(project.title[:_LONGEST_TITLE])


def _runs(talk: Talk, most_channels: int) -> list[list[Still]]:
    """All stills of a talk, with consecutive ones grouped if their nodes are in the same places."""
    meter = Meter("Drawing the steps", _ADVICE)
    stills: list[Still] = []
    for number in range(1, len(talk.slides) + 1):
        meter.done = (number - 1) / len(talk.slides)
        place = f"{number} of {len(talk.slides)}" if len(talk.slides) > 1 else ""
        with within(f"Slide {number} cannot be exported.", NeccError) if place else nullcontext():
            # Algorithm 1 has a start and a result beside its channels.
            stills += _stills(talk, number - 1, place, most_channels + 2, meter)
    return [list(run) for _, run in groupby(stills, _node_places)]


def _stills(talk: Talk, number: int, place: str, most: int, meter: Meter) -> Iterator[Still]:
    """A still for each press of the clicker on the slide at `number`."""
    slide = talk.slides[number]
    pages = list(islice(_pages(opened_slide(State(slide.project), talk, number)), most + 2))
    if len(pages) > most + bool(slide.question):
        raise LimitError(f"It plays through more than {most:,} steps. {_ADVICE}")
    network = slide.project.network
    cost = _UNITS_A_STILL + _UNITS_A_MARK * (len(network.channels) + len(network.nodes))
    meter.require(cost * len(pages))
    for page in pages:
        meter.spend(cost)
        screen = screen_of(page)
        # What is folded away belongs to the end of a run, where there is time to read it.
        blocks = _readable(screen.panel, folded=slide.steps and page is pages[-1])
        steps = [b.caption for b in panel.walk(screen.bar) if isinstance(b, panel.Slider)]
        headings = [block for block in blocks if isinstance(block, panel.Heading)]
        yield Still(
            " · ".join(filter(None, [place, *(steps if slide.steps else ())])),
            caption_of(page),
            headings[0].text if headings else "",
            [_as_paragraph(block) for block in blocks if block not in headings[:1]],
            figure_of(screen.scene),
            layout_of(slide),
            slide,
            is_asking(page),
        )


def _pages(state: State | None) -> Iterator[Page]:
    """The page for this state, and then for each press of the clicker that follows."""
    while state:
        page = showing_page(state)
        yield page
        state = pressed(page, 1)


def _as_paragraph(block: Block) -> Block:
    """Turn a heading into a bold paragraph, since a still has only one heading."""
    return (
        panel.Paragraph(styled(block.text, "strong")) if isinstance(block, panel.Heading) else block
    )


def _node_places(still: Still) -> object:
    """The id and position of each node, by which the layouts of stills are compared."""
    return [(node.id, node.centre) for node in still.figure.nodes]


def _readable(blocks: Sequence[Block], folded: bool) -> list[Block]:
    """The blocks without their controls, and without what is folded away unless `folded`."""
    kept: list[Block] = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        match block:
            case panel.Paragraph(tone="hint"):
                pass
            case panel.Button(look="choice"):
                kept.append(block)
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


def _walkthrough(project: Project) -> Talk:
    """Algorithm 1 from its start to its end."""
    # However long it takes, and without the user's own code, of which the page would speak.
    insisting = replace(project, code=None, method=None, patient=True)
    return Talk(slides=(Slide("algorithm", insisting, "", {"step": 0}, True),))
