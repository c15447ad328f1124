"""A picture of a network as roles. It says what things mean; the theme says how they look."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from necc.network.graph import Network
from necc.project import Point
from necc.scenes.text import Text


@dataclass(frozen=True)
class NodeMark:
    role: str = "plain"
    """A key of `theme.NODE_LOOKS`."""
    faint: bool = False
    ringed: bool = False
    """A receiver."""
    badge: Text = ""
    """A remark that stands beside it, such as "adds"."""
    badge_colour: str = "quiet"
    label: Text = ""
    """Shown instead of the name."""
    tip: str = ""


@dataclass(frozen=True)
class ChannelMark:
    role: str = "plain"
    """A key of `theme.CHANNEL_LOOKS`."""
    faint: bool = False
    boxed: str = ""
    """The colour of a box round the label: "ink" or "cut" for a cut, "error" for a pattern."""
    current: bool = False
    carries: tuple[Text, ...] = ()
    """What it carries, and then ever shorter ways to say so. See `views.channel_labels`."""
    badge: Text = ""
    """A remark that stands beside the label, such as "⚡ Z₁ = 1"."""
    badge_colour: str = "quiet"
    path: int = 0
    """The number of the path that it is on."""
    moving: bool = False
    """A symbol is just now travelling along it."""
    tip: str = ""


class Imaginary(NamedTuple):
    """An imaginary channel into a node: d′ᵢ, or the e′ of `channel`."""

    node: str
    label: Text
    channel: str | None = None
    faint: bool = False
    boxed: str = ""


class Key(NamedTuple):
    """A line of the legend: a sample of a mark, and what it means."""

    sample: NodeMark | ChannelMark | Imaginary
    meaning: Text


@dataclass
class Scene:
    """A network with the marks to draw on it. A page builds it, and renderers only read it."""

    network: Network
    positions: Mapping[str, Point]
    faint: bool = False
    """Whether whatever has no mark is dimmed."""
    nodes: dict[str, NodeMark] = field(default_factory=dict)
    channels: dict[str, ChannelMark] = field(default_factory=dict)
    imaginary: list[Imaginary] = field(default_factory=list)
    legend: list[Key] = field(default_factory=list)
    named: frozenset[str] = frozenset()
    """The targets that the panel's sentences name, as `mentions.with_mentions` finds them."""
    listed: frozenset[str] = frozenset()
    """Those that its tables name, which are labelled where there is room."""

    def node(self, node: str) -> NodeMark:
        """How a node is drawn: its own mark, or else the default."""
        return self.nodes.get(node) or _NODE[self.faint]

    def channel(self, channel: str) -> ChannelMark:
        """How a channel is drawn: its own mark, or else the default."""
        return self.channels.get(channel) or _CHANNEL[self.faint]

    def mark_nodes(self, nodes: Iterable[str], meaning: Text = "", **marks: Any) -> None:
        """Add to the marks of some nodes, and to the legend if there is a `meaning`."""
        nodes = list(nodes)
        for node in nodes:
            old = self.nodes.get(node, _NODE[False])
            self.nodes[node] = replace(old, **marks) if marks else old
        if nodes and meaning:
            self.explain(NodeMark(**marks), meaning)

    def mark_channels(self, channels: Iterable[str], meaning: Text = "", **marks: Any) -> None:
        """Like `mark_nodes`, for channels. The ends of an undimmed channel are undimmed too."""
        channels = list(channels)
        for channel in channels:
            old = self.channels.get(channel, _CHANNEL[False])
            self.channels[channel] = mark = replace(old, **marks) if marks else old
            if not mark.faint:
                for end in self.network.channel(channel)[1:]:
                    self.nodes.setdefault(end, _NODE[False])
        if channels and meaning:
            self.explain(ChannelMark(**marks), meaning)

    def annotate_node(self, node: str, **marks: Any) -> None:
        """Add marks such as a badge, and leave the node faint if it is."""
        self.nodes[node] = replace(self.node(node), **marks)

    def annotate_channel(self, channel: str, **marks: Any) -> None:
        """Change some fields of a channel's mark, and keep the others."""
        self.channels[channel] = replace(self.channel(channel), **marks)

    def explain(self, sample: NodeMark | ChannelMark | Imaginary, meaning: Text) -> None:
        """Add an entry to the legend, unless it has one with this meaning."""
        if all(key.meaning != meaning for key in self.legend):
            self.legend.append(Key(sample, meaning))


_NODE = {faint: NodeMark(faint=faint) for faint in (False, True)}
_CHANNEL = {faint: ChannelMark(faint=faint) for faint in (False, True)}
