"""Offering a repair for a code that fails."""

from necc.analysis.repair import changes_between, repair
from necc.codes.code import Code
from necc.errors import LimitError
from necc.network.kinds import Kind
from necc.network.receivers import Sinks
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Details, Paragraph, StepTitle, row
from necc.scenes.scene import Scene
from necc.scenes.text import channel_name
from necc.views.blocks import long_table
from necc.views.cache import cached
from necc.views.debug.judged import JudgedPage
from necc.views.plain_words import listed_within
from necc.views.symbols import coefficient_name
from necc.words import counted


def repaired(page: JudgedPage) -> tuple[Code | None, list[str]]:
    """A nearby code that passes, or None, with why the field grew or why none was found."""
    return _repair(page.code, page.project.kind, page.project.sinks, page.project.distance)


def repair_blocks(page: JudgedPage, scene: Scene) -> list[Block]:
    """The third step of the verdict. The channels that would change are marked in the scene."""
    code, notices = repaired(page)
    if code is None:
        return [StepTitle(3, "No repair was found"), Paragraph(" ".join(notices))]
    changes = changes_between(page.code, code)
    apply = Button("Apply the repair", ("repair",), "primary")
    if not changes:
        return [
            StepTitle(3, f"The same coefficients work over {code.field}"),
            Paragraph(" ".join(notices)),
            row(apply),
        ]
    old, new = page.notation, Notation(code.field, page.notation.style)
    rows = [
        [coefficient_name(c.input, c.channel, page.rate), old(c.old), new(c.new)] for c in changes
    ]
    channels = list(dict.fromkeys(change.channel for change in changes))
    scene.mark_channels(channels, "to be changed", current=True)
    steps = listed_within(
        (f"{which} from {before} to {after}" for which, before, after in rows), 50
    )
    table = long_table("The repair", ["coefficient", "from", "to"], rows, list)
    where = listed_within(map(channel_name, channels), 14)
    return [
        StepTitle(3, f"Changing {counted(len(changes), 'coefficient')} on {where} repairs it"),
        Paragraph(" ".join([*notices, f"Change {steps}."])),
        row(apply, Details("All changes", table)),
    ]


@cached
def _repair(
    code: Code, kind: Kind, sinks: Sinks, distance: int | None
) -> tuple[Code | None, list[str]]:
    """The repaired code, with a notice if its field changed; or None and the limit reached."""
    notices: list[str] = []
    try:
        found = repair(code, kind, sinks, notices, distance or "full")
    except LimitError as error:
        return None, [str(error)]
    return found, notices[-1:] if found.field != code.field else []
