"""The `necc` command. Each command's module loads only when it runs, so that help is instant."""

import os
import sys
from collections.abc import Sequence
from importlib import import_module

from necc.cli import console
from necc.cli.arguments import parse
from necc.core.work import work_limit
from necc.errors import LimitError, NeccError, NoCodeError

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. 0: success. 1: the code fails, or none was found. 2: bad input or a limit."""
    console.survive_any_encoding()
    try:
        try:
            return _run(sys.argv[1:] if argv is None else argv)
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        console.tell("interrupted")
        return _INTERRUPTED
    except OSError as error:
        # Python flushes once more on its way out, and would complain again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _PIPE_CLOSED
        console.tell(f"error: {error}")
        return 2


def _run(argv: Sequence[str]) -> int:
    """Parse the arguments, run the command, print its notices or error, and return the status."""
    notices: list[str] = []  # held back, so that a refusal is the only message
    try:
        options = parse(argv)
        command = import_module(f"necc.cli.{options.command}")
        with work_limit(options.work_limit):
            status: int = command.run(options, notices)
    except NoCodeError as error:
        console.give_notices(notices)
        console.tell(str(error))
        return 1
    except NeccError as error:
        is_work = isinstance(error, LimitError) and "work limit" in str(error)
        console.tell(
            f"error: {error}{' --work-limit SECONDS raises the limit.' if is_work else ''}"
        )
        return 2
    console.give_notices(notices)
    return status
