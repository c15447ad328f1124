"""`necc` and `necc explore`."""

from argparse import Namespace

from necc.cli import console
from necc.errors import InputError


def run(options: Namespace, notices: list[str]) -> int:
    project = None
    if options.file is not None:
        from necc.cli.job import read_job

        project = read_job(options, notices)
    elif options.source is not None or options.orient:
        raise InputError("--source and --orient need a FILE.")
    console.give_notices(notices)

    from necc.explorer.launch import launch

    launch(project, options.host, options.port, not options.no_browser)
    return 0
