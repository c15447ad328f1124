"""Offering a repair for a code that fails."""

from dataclasses import replace

from necc.analysis.repair import changes_between, repair
from necc.codes.code import Code
from necc.errors import LimitError
from necc.kinds import Kind
from necc.network.receivers import Sinks
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Details, Paragraph, StepTitle, row
from necc.scenes.scene import Scene
from necc.scenes.text import channel_name
from necc.views.blocks import long_table
from necc.views.debug.judged import JudgedPage
from necc.views.plain_words import listed_within
from necc.views.remembering import remembered
from necc.views.symbols import coefficient_name
from necc.words import counted


def repaired(page: JudgedPage) -> tuple[Code | None, list[str]]:
    """A nearby code that passes, and why it is over a larger field if it is."""
    return _repair(page.code, page.project.kind, page.project.sinks, page.project.distance)


def repair_blocks(page: JudgedPage, scene: Scene) -> list[Block]:
    """The third step of the verdict. The channels that would change are marked in the scene."""
    code, notices = repaired(page)
    if code is None:
        text = "The work limit ended the search. You can start afresh with the buttons below."
        return [StepTitle(3, "No repair was found"), Paragraph(text)]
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


@remembered
def _repair(
    code: Code, kind: Kind, sinks: Sinks, distance: int | None
) -> tuple[Code | None, list[str]]:
    notices: list[str] = []
    try:
        return repair(replace(code, distance=distance), kind, sinks, notices), notices
    except LimitError:
        return None, notices
