"""A file that has been read, shown with each guess and change before it replaces anything."""

from dataclasses import replace

from necc.errors import NeccError
from necc.formats.content import Content
from necc.formats.guesses import Guess
from necc.formats.loading import Loaded, ReadingReport, default_source, load
from necc.formats.names import tidy
from necc.project import Project
from necc.scenes.layout import placed
from necc.scenes.panel import Block, Button, Caption, Heading, Options, Paragraph, Table, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, say
from necc.views.network import capacity_scene
from necc.views.state import Screen, State, Upload
from necc.words import counted

_MOST_CHIPS = 3


def preview_screen(state: State, upload: Upload) -> Screen:
    content = upload.content
    heading = Heading(f"Preview: {upload.name or 'the pasted text'}")
    discard = Button("Keep my work", ("upload_discard",))
    scene = Scene(state.project.network, state.project.positions, faint=True)
    if upload.problem:
        problem = Paragraph(f"{upload.problem} Another choice below may help.", "bad")
        return Screen(scene, [heading, problem, *_guesses(content), row(discard)])

    obstacle = upload.obstacle
    source = upload.source or default_source(content, obstacle is not None, upload.towards)
    problems: list[Block] = []
    details: list[Block] = []
    bar: list[Block] = []
    try:
        loaded = loaded_from(upload) if source else None
    except NeccError as error:
        problems.append(Paragraph(str(error), "bad"))
        loaded = None
    if loaded:
        project = with_chosen_layout(loaded.project, upload)
        scene = capacity_scene(Scene(project.network, project.positions), project.rate)
        scene.mark_nodes(upload.towards, "chosen sink", role="current")
        details = _directions(upload, obstacle, loaded) if obstacle else []
        details += _changes(loaded.report)
        if loaded.project.positions:
            layouts = [(False, "As in the file"), (True, "In layers")]
            bar.append(Options("Layout", ("upload_tidy",), layouts, [upload.tidy]))
        hint = "Nothing is replaced yet. Click a node to make it the source."
        bar.append(Paragraph(hint, "quiet"))
    elif source is None:
        problems.append(Paragraph("Several nodes could be the source. Choose one.", "info"))
    sources: list[tuple[str | None, Text]] = [] if source else [(None, "choose…")]
    sources += [(node, name(node)) for node in content.nodes]
    verb = "Orient and use" if obstacle else "Use this network"
    controls = row(
        Options("Source", ("upload_source",), sources, [source], "list"),
        Button(verb, ("upload_accept",), "primary", enabled=loaded is not None),
        discard,
    )
    panel = [heading, _summary(content), controls, *problems, *_guesses(content), *details]
    return Screen(scene, panel, bar)


def _summary(content: Content) -> Block:
    size = f"{counted(len(content.nodes), 'node')} and {counted(content.link_count, 'link')}"
    code = content.project and content.project.code
    with_code = f", and a code over {code.field}" if code else ""
    return Paragraph(f"This {content.format} has {size}{with_code}.")


def _guesses(content: Content) -> list[Block]:
    blocks = [block for guess in content.guesses for block in _switch(guess)]
    return [Caption("Is this what you meant?"), *blocks] if blocks else []


def _switch(guess: Guess) -> list[Block]:
    label, action = f"{tidy(guess.subject)} is read as", ("upload_guess", guess.key)
    readings = [(answer, tidy(meaning)) for answer, meaning in guess.readings.items()]
    if len(readings) > _MOST_CHIPS:
        return [Options(label, action, readings, [guess.taken], "list")]
    return [Paragraph(f"{label}:"), Options(label, action, readings, [guess.taken], "chips")]


def _directions(upload: Upload, obstacle: str, loaded: Loaded) -> list[Block]:
    report, source = loaded.report, loaded.project.network.source
    blocks: list[Block] = [
        Caption("Directions"),
        Paragraph(f"{obstacle} It will be oriented as shown."),
    ]
    offered: list[tuple[str | None, Text]] = [(None, "add a sink…")]
    offered += [(n, name(n)) for n in upload.content.nodes if n not in (source, *upload.towards)]
    controls: list[Block] = [Options("Towards", ("upload_towards",), offered, [None], "list")]
    if report.unused:
        sink, capacity, possible = report.unused
        unused = say(
            "This leaves capacity unused: {} gets {} of a possible {}. Choose the sinks that "
            "matter to you.",
            name(sink),
            capacity,
            possible,
        )
        blocks.append(Paragraph(unused, "info"))
        controls.append(Button(say("Towards {}", name(sink)), ("upload_towards", sink)))
    blocks.append(row(*controls))
    if report.shares:
        rows: list[list[Text | Button]] = [
            [name(t), str(got), str(possible), Button("Remove", ("upload_towards", t), "link")]
            for t, got, possible in report.shares
        ]
        blocks.append(Table("What each sink gets", ["Sink", "Gets", "Possible", ""], rows))
    return blocks


def _changes(report: ReadingReport) -> list[Block]:
    blocks: list[Block] = [Paragraph(change, "info") for change in report.changes]
    blocks += [Paragraph(note, "quiet") for note in report.notes]
    return [Caption("Assumed or changed"), *blocks] if blocks else []


def loaded_from(upload: Upload) -> Loaded:
    """The project as it would be opened, with what that changes."""
    if upload.obstacle is None:
        return load(upload.content, upload.source)
    return load(upload.content, upload.source, orient=True, towards=upload.towards)


def with_chosen_layout(project: Project, upload: Upload) -> Project:
    return placed(replace(project, positions={}) if upload.tidy else project)
