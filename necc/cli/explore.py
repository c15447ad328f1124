"""`necc` and `necc explore`."""

from __future__ import annotations

from argparse import Namespace
from typing import TYPE_CHECKING

from necc.cli import console
from necc.errors import InputError
from necc.explorer.hosts.streamlit.launch import launch
from necc.explorer.server_options import LAUNCH, Opening

if TYPE_CHECKING:
    from necc.teaching.talk import Talk


def run(options: Namespace, notices: list[str]) -> int:
    """Start the explorer, on a file if one is named."""
    if options.file is not None:
        if options.watch:
            # A script that rewrites the file would otherwise repeat its notices without end.
            LAUNCH.watch(options.file, lambda: _read(options, []))
        LAUNCH.file = _read(options, notices)
    else:
        for name in ("source", "orient", "towards", "read_as", "watch"):
            if vars(options).get(name):
                raise InputError(f"--{name.replace('_', '-')} needs a FILE.")
    console.give_notices(notices)
    launch(options.host, options.port, not options.no_browser, options.public_url)
    return 0


def _read(options: Namespace, notices: list[str]) -> Opening | Talk:
    """The talk or the project in the file that the options name."""
    # Without a file, the server starts listening before any of this is imported.
    from necc.cli.job import content_of, read_job
    from necc.views.talks.opening import talk_at

    if talk := talk_at(options.file, notices):
        if not talk.slides:
            raise InputError(f"The talk in {options.file} has no slides.")
        return talk
    content = content_of(options)
    return Opening(read_job(options, notices, content=content), content.page, content.selection)
