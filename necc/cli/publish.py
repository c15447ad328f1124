"""`necc publish`."""

import os
from argparse import Namespace
from pathlib import Path

from necc.cli import console
from necc.errors import InputError
from necc.explorer.server_options import Opening
from necc.formats.messages import within
from necc.formats.reading import file_bytes, read_content
from necc.formats.writing import write_atomically
from necc.publishing import site
from necc.publishing.page import query_for
from necc.publishing.runtime import cached_runtime, runtime_in
from necc.teaching.talk import Talk
from necc.views.talks.opening import talk_at


def run(options: Namespace, notices: list[str]) -> int:
    """Publish the named files as a folder or as one HTML file."""
    output = Path(options.output)
    is_one_file = output.suffix.lower() in (".html", ".htm")
    files = site.named((Path(path).stem, _read(path, notices)) for path in options.files)
    if is_one_file:
        _check_file(output, options.files)
    else:
        site.check_folder(output)
    with console.progress():
        runtime = runtime_in(Path(options.runtime)) if options.runtime else cached_runtime()
        if is_one_file:
            write_atomically(output, site.single_file(files, runtime))
        else:
            site.write_folder(output, site.folder_files(files, runtime))
    if is_one_file:
        print(f"Wrote {output}. It opens in a browser, and needs no network.")
    else:
        print(f"Wrote {output}. Put this folder on any web server, or try it with:")
        print(f'  python3 -m http.server --bind 127.0.0.1 --directory "{output}"')
    if len(files) > 1:
        print("It opens on the first of these. Add one to its address to open that:")
        for name, file in files.items():
            print(f"  ?{query_for(name, file)}")
    return 0


def _read(path: str, notices: list[str]) -> Opening | Talk:
    """A talk or a project. Any other file is refused: a class list also reads as a network."""
    with within(f"{path} cannot be published."):
        if talk := talk_at(path, notices):
            if not talk.slides:
                raise InputError("The talk has no slides.")
            if any(slide.notes for slide in talk.slides):
                notices.append(f"Visitors can read the speaker's notes in {path}.")
            return talk
        content = read_content(file_bytes(path), os.fsdecode(path))
        if "homework" in content.selection:
            raise InputError("It is a student's homework. Students open that in the explorer.")
        if not content.project:
            raise InputError(
                "It is neither a talk nor a project file. If it is a network, make a project of it "
                "with `necc export FILE -o project.json`."
            )
    notices += content.notices
    return Opening(content.project, content.page, content.selection)


def _check_file(output: Path, inputs: list[str]) -> None:
    """Refuse an output path at which the one HTML file may not be written."""
    if output.is_dir():
        raise InputError(f"Cannot write {output}: it is a folder.")
    if not output.parent.is_dir():
        raise InputError(f"Cannot write {output}: there is no folder {output.parent}.")
    if output.is_file() and any(map(output.samefile, inputs)):
        raise InputError(f"Writing {output} would replace a file that is read. Choose another.")
