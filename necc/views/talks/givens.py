"""The picture while a question is open: the bare network, and only what the question gives."""

from collections.abc import Collection

from necc.scenes.scene import Scene
from necc.teaching.talk import Given
from necc.views.channel_labels import write_carried
from necc.views.page import Page
from necc.views.receiver_page import ReceiverPage
from necc.views.transmit.page import TransmitPage


def question_scene(page: Page, given: Collection[Given]) -> Scene:
    """The scene for an open question, with only what is given, so as not to show the answer."""
    if "received" in given and isinstance(page, TransmitPage):
        scene = TransmitPage(page.state.select(secret=True, transmit=None)).screen().scene
    else:
        scene = page.scene()
        if "code" in given:
            write_carried(scene, page.code, page.notation, "formula")
    if "errors" in given and isinstance(page, TransmitPage):
        _mark_errors(scene, page.sending.errors)
        scene.mark_channels(page.sending.erasures, "erased", role="erased", boxed="quiet")
    elif "errors" in given and isinstance(page, ReceiverPage):
        _mark_errors(scene, page.pattern)
    return scene


def _mark_errors(scene: Scene, channels: Collection[str]) -> None:
    scene.mark_channels(channels, "an error is added", boxed="error")
    scene.mark_channels(channels, badge="⚡", badge_colour="error", faint=False)
