"""The methods side by side on the current network: their fields, work and guarantees."""

from necc.construction.comparison import Attempt
from necc.scenes.elements import Notation
from necc.scenes.panel import Block, Button, Details, Heading, Paragraph, StepTitle, Table, row
from necc.scenes.text import Text, styled
from necc.views import results
from necc.views.fields.searching import SearchingPage
from necc.views.plain_words import capitalised
from necc.views.state import View
from necc.views.transmissions import label_code

_HINT = "Click a method's name to use it."


def methods_view(page: SearchingPage) -> View:
    """The tab "Methods"."""
    attempts, scene = results.comparison(page.project), page.served_scene()
    codes = {attempt.title: attempt.code for attempt in attempts if attempt.code}
    heading = "No method has a quick code here"
    if codes:
        title, code = min(codes.items(), key=lambda entry: entry[1].field.order)
        heading = f"{capitalised(title)} gives a code in the smallest field here, {code.field}"
        page.label_with_field(scene, code.field, f"{title},")
        label_code(scene, code, Notation(code.field, page.selected.notation), page.selected.labels)
    obstacles: list[Block] = [Paragraph(each.obstacle) for each in attempts if not each.code]
    titles = ["method", "field", "work"]
    return scene, [
        Heading(heading),
        StepTitle(1, "What each method needs on this network"),
        Table("Methods", titles, [_line(attempt) for attempt in attempts], left=[2]),
        *([Details("Why a method has no code", obstacles)] if obstacles else []),
        StepTitle(2, "When it is sure to work"),
        *(Paragraph(f"{_name(attempt)}: {attempt.guarantee}") for attempt in attempts),
        row(Paragraph("Only Algorithm 1 is the paper's.", "quiet"), Paragraph(_HINT, "hint")),
    ]


def _name(attempt: Attempt) -> Text:
    return styled(capitalised(attempt.title).replace(" ", "\xa0"), "strong")


def _line(attempt: Attempt) -> list[Text | Button]:
    """A method's row of the table. Its name is a button if it has a code."""
    if attempt.code is None:
        return [capitalised(attempt.title), "none", attempt.work]
    use = Button(capitalised(attempt.title), ("use_method", attempt.method), "link")
    return [use, str(attempt.code.field), attempt.work]
