"""A file that has been read, shown with each guess and change before it replaces anything."""

from collections.abc import Sequence
from dataclasses import replace

from necc.errors import NeccError
from necc.formats.content import Content, Guess
from necc.formats.loading import Loaded, channel_names, default_source, load
from necc.formats.names import clean_name
from necc.project import Project
from necc.scenes.layout import placed
from necc.scenes.panel import Block, Button, Caption, Heading, Options, Paragraph, Table, row
from necc.scenes.scene import Scene
from necc.scenes.text import Text, name, say
from necc.views.network.page import capacity_scene
from necc.views.state import Screen, State
from necc.views.upload import Upload
from necc.words import counted

_MOST_CHIPS = 3
_HINTS = {
    "source": "Click a node to make it the source.",
    "strike": "Click a node or a channel to leave it out.",
}


def preview_screen(state: State, upload: Upload) -> Screen:
    """The screen that shows an uploaded network, with controls to adjust, use or discard it."""
    content = upload.kept
    heading = Heading(f"Preview: {upload.name or 'the pasted text'}")
    discard = Button("Keep my work", ("upload_discard",))
    scene = Scene(state.project.network, state.project.positions, faint=True)
    if upload.problem:
        problem = Paragraph(f"{upload.problem} Another choice below may help.", "bad")
        return Screen(scene, [heading, problem, *_guesses(content), row(discard)])

    source = _source(upload)
    problems: list[Block] = []
    details: list[Block] = []
    bar: list[Block] = []
    try:
        loaded = _shown(upload)
    except NeccError as error:
        problems.append(Paragraph(str(error), "bad"))
        loaded = None
    if loaded:
        project = with_chosen_layout(loaded.project, upload)
        scene = Scene(project.network, project.positions)
        bar = _bar(upload, has_positions=bool(loaded.project.positions))
        if source:
            capacity_scene(scene, project.rate)
            scene.mark_nodes(upload.towards, "chosen sink", role="current")
            details = (
                _directions(upload, upload.reason_to_orient, loaded)
                if upload.reason_to_orient
                else []
            )
            details += _changes(loaded.report.changes, loaded.report.notes)
        else:
            scene.mark_nodes(_possible_sources(content), "could be the source", role="current")
            problems.append(Paragraph("Several nodes could be the source. Choose one.", "info"))
            details = _changes(content.notices, content.notes)
    sources: list[tuple[str | None, Text]] = [] if source else [(None, "choose…")]
    sources += [(node, name(node)) for node in content.nodes]
    verb = "Orient and use" if upload.reason_to_orient else "Use this network"
    accept = Button(verb, ("upload_accept",), "primary", enabled=bool(loaded and source))
    panel = [
        heading,
        _summary(upload.content),
        row(accept, discard),
        row(Options("Source", ("upload_source",), sources, [source], "list"), _strike_list(upload)),
        *_struck_out(upload),
        *problems,
        *_guesses(content),
        *details,
    ]
    return Screen(scene, panel, bar)


def _bar(upload: Upload, has_positions: bool) -> list[Block]:
    """The bar's controls: the tool, its hint, and the layout if the file has positions."""
    tools = [("source", "Pick the source"), ("strike", "Strike out")]
    bar: list[Block] = [Options("Tool", ("upload_tool",), tools, [upload.tool])]
    if has_positions:
        layouts = [(False, "As in the file"), (True, "In layers")]
        bar.append(Options("Layout", ("upload_relayout",), layouts, [upload.relayout], "list"))
    return [*bar, Paragraph(_HINTS[upload.tool], "quiet")]


def _strike_list(upload: Upload) -> Block:
    """A list from which to strike out a node or a link without clicking on the picture."""
    channels = {index: f"{name(channel)}: " for channel, index in link_indices(upload).items()}
    parts: list[tuple[str | int | None, Text]] = [(None, "choose…")]
    parts += [(node, _described(upload, node)) for node in upload.kept.nodes]
    parts += [(k, channels.get(k, "") + _described(upload, k)) for k in upload.kept_links]
    return Options("Strike out", ("upload_strike",), parts, [None], "list")


def _struck_out(upload: Upload) -> list[Block]:
    """A row of buttons that bring back the nodes and links that were struck out."""
    buttons = [
        Button(f"↩ {_described(upload, part)}", ("upload_strike", part), tip="Bring it back")
        for part in upload.struck
    ]
    return [row(Paragraph("Struck out:"), *buttons)] if buttons else []


def _described(upload: Upload, part: str | int) -> Text:
    """A node (given by name) or a link (given by index), as its button names it."""
    if isinstance(part, str):
        return f"node {name(part)}"
    link = upload.content.links[part]
    return f"{name(link.tail)} {'→' if link.directed else '–'} {name(link.head)}"


def _summary(content: Content) -> Block:
    """A paragraph on the file's format, its size and any code in it."""
    size = f"{counted(len(content.nodes), 'node')} and {counted(content.link_count, 'link')}"
    code = content.project and content.project.code
    with_code = f", and a code over {code.field}" if code else ""
    return Paragraph(f"This {content.format} has {size}{with_code}. Nothing is replaced yet.")


def _guesses(content: Content) -> list[Block]:
    """A control for each guess that the reader had to make."""
    blocks = [block for guess in content.guesses for block in _guess_control(guess)]
    return [Caption("Is this what you meant?"), *blocks] if blocks else []


def _guess_control(guess: Guess) -> list[Block]:
    """The control that chooses among the readings of one guess."""
    label, action = f"{clean_name(guess.subject)} is read as", ("upload_guess", guess.key)
    readings = [(answer, clean_name(meaning)) for answer, meaning in guess.readings.items()]
    if len(readings) > _MOST_CHIPS:
        return [Options(label, action, readings, [guess.taken], "list")]
    return [Paragraph(f"{label}:"), Options(label, action, readings, [guess.taken], "chips")]


def _directions(upload: Upload, reason_to_orient: str, loaded: Loaded) -> list[Block]:
    """The section on orienting: why it is needed, the choice of sinks, and what each gets."""
    report, source = loaded.report, loaded.project.network.source
    blocks: list[Block] = [
        Caption("Directions"),
        Paragraph(f"{reason_to_orient} It will be oriented as shown."),
    ]
    offered: list[tuple[str | None, Text]] = [(None, "add a sink…")]
    offered += [(n, name(n)) for n in upload.kept.nodes if n not in (source, *upload.towards)]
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


def _changes(changes: Sequence[str], notes: Sequence[str]) -> list[Block]:
    """The list of what reading the file assumed or changed."""
    blocks: list[Block] = [Paragraph(change, "info") for change in changes]
    blocks += [Paragraph(note, "quiet") for note in notes]
    return [Caption("Assumed or changed"), *blocks] if blocks else []


def loaded_from(upload: Upload) -> Loaded:
    """The project as it would be opened, with what that changes."""
    if upload.reason_to_orient is None:
        return load(upload.kept, upload.source)
    return load(upload.kept, upload.source, orient=True, towards=upload.towards)


def link_indices(upload: Upload) -> dict[str, int]:
    """For each channel in the picture, the index of the file's link that it stands for."""
    links = upload.content.links
    drawn = [index for index in upload.kept_links if links[index].tail != links[index].head]
    return dict(zip(channel_names([links[index] for index in drawn]), drawn, strict=True))


def _source(upload: Upload) -> str | None:
    """The source that the user chose, or else the one that necc would."""
    return upload.source or default_source(
        upload.kept, bool(upload.reason_to_orient), upload.towards
    )


def _possible_sources(content: Content) -> list[str]:
    """The nodes that no link leads to."""
    heads = {link.head for link in content.links}
    return [node for node in content.nodes if node not in heads]


def _shown(upload: Upload) -> Loaded:
    """What the picture shows. While the source is open, any that could be one stands in."""
    if _source(upload):
        return loaded_from(upload)
    return load(upload.kept, _possible_sources(upload.kept)[0])


def with_chosen_layout(project: Project, upload: Upload) -> Project:
    """The project with the file's positions, or laid out afresh if the user asked."""
    return placed(replace(project, positions={}) if upload.relayout else project)
