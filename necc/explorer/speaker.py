"""What the speaker's window shows: the slide's notes and answer, and the slide that comes next."""

from necc.errors import NeccError
from necc.render.drawing import drawing_of
from necc.render.figure import figure_of
from necc.render.html import blocks_html
from necc.render.html_text import tag
from necc.render.svg import shape_svg, view_box
from necc.scenes.panel import Caption, Paragraph
from necc.scenes.typed_text import typeset
from necc.views.state import State
from necc.views.talks.playing import current_slide, showing_page, shown_at
from necc.views.talks.screens import caption_of, notes_of, screen_of, slide_words


def speaker_html(state: State) -> str:
    """Two sections, for the slide that `state` shows."""
    slide, showing = current_slide(state), state.showing
    assert slide and showing
    place = f"Slide {showing.number + 1} of {len(showing.talk.slides)}"
    notes = [Caption(f"{place}\u2003{typeset(slide.headline)}"), *notes_of(slide)]
    following = blocks_html([Caption("This is the last slide")])
    if showing.number + 1 < len(showing.talk.slides):
        following = _miniature(shown_at(state, showing.talk, showing.number + 1, showing.key))
    return tag("section", blocks_html(notes, controls=False)) + tag("section", following)


def _miniature(state: State) -> str:
    """A slide's own words and its picture, as it will open."""
    page, slide = showing_page(state), current_slide(state)
    assert slide
    words = [Caption("Next"), Paragraph(caption_of(page)), *slide_words(slide, is_asking=True)]
    try:
        scene = screen_of(page).scene
    except NeccError:
        scene = page.scene()
    drawing = drawing_of(figure_of(scene))
    shapes = "".join(map(shape_svg, drawing.shapes))
    picture = tag("svg", shapes, viewBox=view_box(drawing.bounds), role="img", aria_label="Picture")
    return blocks_html(words, controls=False) + (picture if slide.page else "")
