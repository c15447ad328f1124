"""Share, which makes a link of a scene or a talk, and Publish, which makes a site of them."""

from contextlib import suppress
from dataclasses import replace
from html import escape
from io import BytesIO
from ipaddress import ip_address
from pkgutil import resolve_name
from urllib.parse import urlsplit

from necc.core import limits
from necc.errors import InputError
from necc.explorer.actions.handlers import Handlers
from necc.explorer.server_options import LAUNCH, Opening
from necc.formats.native.links import encode_link, encode_talk_link
from necc.scenes.panel import Block, Button, Caption, Copyable, Details, Paragraph, Picture, row
from necc.teaching.talk import Talk
from necc.views.page import Page
from necc.views.state import State

_ONLY_HERE = "This link and its QR code work only on this machine."
_HOST_IT = (
    "To let others open them, publish from the Export menu, or start necc with the command below "
    "and open it by this machine's name or network address."
)
_UPLOAD_IT = "To let others open them, put this explorer on a web server, and share from there."
_PUBLISH_ELSEWHERE = (
    "A published explorer cannot publish another. Share gives a link to this one that carries your "
    "work. For a site of your own, save your work, and publish it where necc is installed: from "
    "the Export menu there, or with this command."
)
_NOTES_ARE_OPEN = "Whoever has it can read the speaker's notes."
_HOW_TO_USE = {
    "html": "It opens in any browser with no network, also from a USB stick.",
    "zip": "Unzip it, and put the folder on any web server. Share then gives links to it.",
}


def publish_blocks(page: Page) -> list[Block]:
    """The Export menu's entry. It publishes the talk on the Talk page, and elsewhere the scene."""
    return [
        Caption(f"Publish this {'talk' if _shared_talk(page) else 'scene'}, live with no server"),
        row(Button("One HTML file", ("publish", "html")), Button("Web folder", ("publish", "zip"))),
    ]


class Sharing(Handlers):
    def on_share(self, base: str) -> State:
        """Show a link to the scene or talk. `base` is the explorer's address in the browser."""
        base = LAUNCH.public_url or base
        talk = _shared_talk(self.page)
        query, holds = self._talk_query(talk) if talk else self._scene_query()
        link = base + query
        if len(link) > limits.LINK_LENGTH:
            return self.state.tell(
                f"This {'talk' if talk else 'project'} needs a link of {len(link):,} "
                f"characters, and more than {limits.LINK_LENGTH:,} do not travel safely. Send the "
                "file instead, or publish it and share from the published explorer.",
                row(self._save_button()),
            )
        if not _is_local(base):
            return self.state.tell(holds, Copyable("Link", link), _qr_code(link), _embedding(link))
        advice: list[Block] = [Paragraph(f"{_ONLY_HERE} {_UPLOAD_IT}", "info"), _embedding(link)]
        if not LAUNCH.serverless:
            command = Copyable("Command", "necc explore --host 0.0.0.0")
            advice = [Paragraph(f"{_ONLY_HERE} {_HOST_IT}", "info"), command]
        return self.state.tell(holds, Copyable("Link", link), *advice, _qr_code(link, width=12))

    def on_publish(self, form: str) -> State:
        """Offer the live explorer as one file ("html") or as a folder in a "zip"."""
        if form not in _HOW_TO_USE:
            raise InputError(f"necc publishes as html or zip, not as “{form:.40}”.")
        if LAUNCH.serverless:
            command = Copyable("Command", "necc publish FILE -o site")
            return self.state.tell(_PUBLISH_ELSEWHERE, command, row(self._save_button()))
        talk, scene = _shared_talk(self.page), Opening(self.project, self.page.key, self._selection)
        title = (talk.title or "talk") if talk else (self.project.title or "network")
        # By name: publishing draws its first picture with this very explorer.
        data = resolve_name("necc.publishing.site:download")(title, talk or scene, form)
        has_notes = talk is not None and any(slide.notes for slide in talk.slides)
        said = [_HOW_TO_USE[form], *[_NOTES_ARE_OPEN] * has_notes]
        return self.state.offer(f"{title} live", f".{form}", data).tell(" ".join(said), tone="good")

    @property
    def _selection(self) -> dict[str, object]:
        return self.state.public_selection

    def _scene_query(self) -> tuple[str, str]:
        """The end of the link, and a sentence on what it holds."""
        token = encode_link(self.project, self._selection)
        page = f"?page={self.page.key}&" if LAUNCH.serverless else f"{self.page.route}?"
        holds = "This link holds the project, the page and all that is selected."
        return f"{page}p={token}", f"{holds} Nothing is stored on the server."

    def _talk_query(self, talk: Talk) -> tuple[str, str]:
        """The end of a link to the talk, and a sentence on what it holds."""
        showing = self.state.showing
        number = showing.number if showing else 0
        slide, start = (f"&slide={number + 1}", f" from slide {number + 1}") if number else ("", "")
        slides = tuple(replace(slide, notes="") for slide in talk.slides)
        has_notes = slides != talk.slides
        names = [name for name, published in LAUNCH.published.items() if published == talk]
        if showing and showing.key and showing.key not in LAUNCH.published:
            names.append(showing.key)
        if names:
            notes = f" {_NOTES_ARE_OPEN}" if has_notes else ""
            return f"?talk={names[0]}{slide}", f"This link plays the talk{start}.{notes}"
        notes = ", without the speaker's notes" if has_notes else ""
        token = encode_talk_link(Talk(talk.title, slides))
        return f"?p={token}{slide}", f"This link holds the whole talk{notes}, and plays it{start}."

    def _save_button(self) -> Button:
        if _shared_talk(self.page):
            return Button("Download the talk's file", ("export_talk", "json"), "primary")
        return Button("Download the project file", ("export_work", "project"), "primary")


def _shared_talk(page: Page) -> Talk | None:
    """The talk that is played or edited here. With none, Share and Publish act on the scene."""
    if showing := page.state.showing:
        return showing.talk
    return page.state.talk if page.key == "talk" and page.state.talk.slides else None


def _is_local(address: str) -> bool:
    """Whether an address works only on this machine."""
    host = urlsplit(address).hostname or ""
    with suppress(ValueError):
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    return host == "localhost" or address.startswith("file:")


def _embedding(link: str) -> Block:
    """The HTML that puts the linked scene in a course page, or on a reveal.js or Quarto slide."""
    snippet = (
        f'<iframe src="{escape(link)}&amp;embed=1" title="necc" loading="lazy" '
        'style="width:100%;height:600px;border:0"></iframe>'
    )
    return Details("Put it in a course page or a slide", [Copyable("HTML", snippet)])


def _qr_code(link: str, width: float = 22) -> Block:
    import segno

    try:
        code = segno.make_qr(link, error="L")
    except segno.DataOverflowError:
        return Paragraph("The link is too long for a QR code.", "quiet")
    code.save(image := BytesIO(), "png", scale=4)
    return Picture(image.getvalue(), "QR code", width=width)
