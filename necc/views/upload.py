"""A file that has been read, with the choices that the user has made in its preview."""

from dataclasses import dataclass
from typing import Literal

from necc.core.lazy import cached_property
from necc.formats.content import Content
from necc.formats.loading import needs_orienting

PreviewTool = Literal["source", "strike"]


@dataclass(frozen=True)
class Upload:
    """A file that has been read, waiting for the user to accept it."""

    name: str
    content: Content
    source: str | None
    relayout: bool = False
    """Whether to lay it out afresh rather than as the file has it."""
    data: bytes | str = ""
    """The file itself, to be read again when the user settles a guess."""
    towards: tuple[str, ...] = ()
    """The sinks to orient it for."""
    problem: str = ""
    """Why the reading that is chosen gives no graph."""
    tool: PreviewTool = "source"
    """What a click on the picture does."""
    struck: tuple[str | int, ...] = ()
    """What the user has struck out: nodes by name, and links by their index in `content`."""

    @cached_property
    def kept_links(self) -> list[int]:
        """The indices of the links that are not struck out, nor end in a node that is."""
        struck = set(self.struck)
        links = enumerate(self.content.links)
        return [index for index, link in links if struck.isdisjoint((index, link.tail, link.head))]

    @cached_property
    def kept(self) -> Content:
        """The content without what is struck out."""
        nodes = [node for node in self.content.nodes if node not in self.struck]
        return self.content.part(nodes, self.kept_links) if self.struck else self.content

    @cached_property
    def reason_to_orient(self) -> str | None:
        """Why the graph has to be oriented, if it has."""
        return needs_orienting(self.kept, self.source)
