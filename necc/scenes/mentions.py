"""Which nodes and channels a panel speaks of, so that the picture can be sure to label them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from necc.scenes import panel
from necc.scenes.scene import Scene
from necc.scenes.text import CHANNEL, EITHER, NODE, Text, runs


def with_mentions(scene: Scene, blocks: Sequence[panel.Block]) -> Scene:
    """The scene, with a record of the nodes and channels that the panel beside it names."""
    named: set[str] = set()
    listed: set[str] = set()
    for block in _in_sight(blocks):
        if isinstance(block, panel.Heading | panel.Caption | panel.StepTitle | panel.Paragraph):
            named.update(_targets(block.text))
        elif isinstance(block, panel.Table):
            cells = (cell for row in (block.columns, *block.rows) for cell in row)
            listed.update(*(_targets(cell) for cell in cells if isinstance(cell, str)))
    return replace(scene, named=frozenset(named), listed=frozenset(listed))


def _in_sight(blocks: Sequence[panel.Block]) -> Iterator[panel.Block]:
    """The blocks with groups flattened. Menus and folded sections are not opened."""
    for block in blocks:
        yield from _in_sight(block.blocks) if isinstance(block, panel.Group) else [block]


@lru_cache(maxsize=8192)
def _targets(text: Text) -> tuple[str, ...]:
    """The nodes and channels referred to. A bare name counts as both a node and a channel."""
    return tuple(
        sort + target[1:]
        for run in runs(text)
        for target in run.targets
        for sort in ((NODE, CHANNEL) if target[0] == EITHER else target[0])
    )
