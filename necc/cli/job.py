"""What the commands share: the project that the options describe, and the place for the result."""

import os
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from necc.errors import InputError
from necc.formats.reading import Content, file_bytes, load, read_content
from necc.network.graph import Receiver
from necc.network.kinds import check_kind
from necc.network.receivers import check_distance, check_rate, check_sinks
from necc.project import Project


def content_of(options: Namespace, data: bytes | None = None) -> Content:
    """What FILE holds, with its guesses settled by --read-as. `data` is the file, if it is read."""
    answers = dict(map(_answer, vars(options).get("read_as") or ()))
    data = file_bytes(options.file) if data is None else data
    return read_content(data, os.fsdecode(options.file), answers)


def read_job(
    options: Namespace, notices: list[str], needs_rate: bool = False, content: Content | None = None
) -> Project:
    """The project in FILE with the rate, kind, sinks, distance and method that the options give.

    A caller that already has the file's `content` passes it, since a pipe can be read only once.
    """
    given = {name: value for name, value in vars(options).items() if value is not None}
    content = content or content_of(options)
    if "output" in given:
        _check_output(Path(options.output), options.file, is_project=bool(content.project))
    loaded = load(content, options.source, options.orient, given.get("towards", ()))
    notices += loaded.notices
    project = loaded.project
    if needs_rate and "rate" not in given and not content.project:
        raise InputError(f"Give the rate with --rate W: {options.file} does not hold one.")
    if given.get("rate", project.rate) != project.rate:
        if project.code and options.command == "export":
            notices.append(f"The file's code was left out, since its rate is {project.rate}.")
        project = replace(project, rate=check_rate(options.rate), code=None, choices=())
    kind = check_kind(given.get("kind", project.kind))
    sinks = check_sinks(project.network, given.get("sinks", project.sinks))
    distance = check_distance(given.get("distance", project.distance))
    code = project.code and replace(project.code, kind=kind, sinks=sinks, distance=distance)
    method = given.get("method", project.method)
    return replace(project, kind=kind, sinks=sinks, code=code, distance=distance, method=method)


def receiver_data(receiver: Receiver) -> dict[str, object]:
    """A receiver as --json gives it."""
    return {"nodes": receiver.nodes} if receiver.nodes else {"channels": receiver.channels}


def _answer(text: str) -> tuple[str, str]:
    """The key and the choice in one --read-as."""
    key, _, answer = text.partition("=")
    if not key or not answer:
        raise InputError(f"--read-as takes KEY=CHOICE, such as first-row=link, not “{text:.40}”.")
    return key.strip(), answer.strip()


def _check_output(output: Path, file: str, is_project: bool) -> None:
    """Raise, before any work is done, if the output has no place or would overwrite the input."""
    if os.path.isdir(output):
        raise InputError(f"Cannot write {output}: it is a folder.")
    if not os.path.isdir(output.parent):
        raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
    if not is_project and os.path.isfile(output) and output.samefile(file):
        raise InputError(f"Writing {output} would replace the file that is read. Choose another.")
