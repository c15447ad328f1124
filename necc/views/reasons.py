"""The link from a claim on any page to the scene of the course that gives its reason."""

from necc.scenes.panel import Button
from necc.scenes.text import Text


def reason_link(scene: str, label: Text = "Why?") -> Button:
    """A link to the slide that has the name `scene`. The slide offers the way back."""
    return Button(label, ("reason", scene), "link")
