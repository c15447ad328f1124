"""What a notebook saves in the place of the live explorer: a picture of it, and the work."""

from base64 import b64encode

from necc.errors import NeccError
from necc.exports.figures import svg_file
from necc.formats.native.project_file import project_to_text
from necc.formats.native.talk_file import talk_to_text
from necc.render.html_text import tag
from necc.views.page import Page

WORDS = "This is a still picture of the necc explorer. Run the cell to use it."


def still_html(page: Page, element_id: str, height: int, is_drawn: bool) -> str:
    """The page's picture, with links that save the work. Until it `is_drawn`, the bare network."""
    try:
        scene = page.shown().scene if is_drawn else page.scene()
    except NeccError:
        scene = page.scene()
    own = page.state.own
    files = {"project": project_to_text(own.project)}
    if own.talk.slides:
        files["talk"] = talk_to_text(own.talk)
    links = " and ".join(
        tag(
            "a", f"the {name}", href=data_address(text, "application/json"), download=f"{name}.json"
        )
        for name, text in files.items()
    )
    picture = tag(
        "img",
        None,
        src=data_address(svg_file(scene, page.project, False), "image/svg+xml"),
        alt="The network, as the explorer last showed it",
        style=f"max-height:{height * 3 // 4}px",
    )
    # The output before this one is the widget. Without its kernel, JupyterLab puts an error there.
    widget = f".jp-OutputArea-child:has(+ * #{element_id}):not(:has(.necc-view))"
    words = tag("p", f"{WORDS} You can also save {links} as last edited here.")
    return tag("div", tag("style", widget + "{display:none}") + picture + words, id=element_id)


def data_address(text: str, media_type: str) -> str:
    """An address that holds the text itself."""
    return f"data:{media_type};base64,{b64encode(text.encode()).decode()}"
