"""What the Algorithm 1 page shows where a run would keep the user waiting, and the ways out."""

from necc.construction.effort import rough_time
from necc.scenes.panel import Block, Button, Heading, Paragraph, StepTitle, row
from necc.views import results
from necc.views.page import Page
from necc.views.state import Screen
from necc.views.transmissions import label_code


def too_slow_screen(page: Page) -> Screen:
    """The screen that explains why Algorithm 1 would take too long, and offers alternatives."""
    project, scene = page.project, page.scene()
    effort, distance = results.job_of(project).effort, results.quick_distance(project)
    label_code(scene, page.code, page.notation, page.selected.labels)
    ways: list[Block] = []
    if distance:
        ways.append(Button(f"Ask only for distance {distance}", ("distance", distance), "primary"))
    if not results.job_of(project).is_past_limit():
        ways.append(Button("Run it anyway", ("wait",)))
    return Screen(
        scene,
        [
            Heading(f"Algorithm 1 would take {rough_time(effort.seconds)} here"),
            StepTitle(1, "It looks at every place where errors could strike"),
            Paragraph(
                "A receiver with many spare paths must withstand many errors at once, and the "
                "sets of so many channels are very numerous."
            ),
            StepTitle(2, "The picture and the other pages show another code"),
            *(page.code_warning() or [Paragraph(results.made_by(project))]),
            StepTitle(3, "To step through Algorithm 1, ask for less"),
            Paragraph("A smaller distance, a higher rate or fewer sinks each take far less work."),
            row(*ways),
        ],
    )
