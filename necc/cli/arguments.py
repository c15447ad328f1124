"""The commands and their options."""

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from necc.algebra.expressions import parse_order
from necc.cli.homework_arguments import add_homework_commands
from necc.cli.publish_arguments import add_publish_command
from necc.construction.registry import METHODS
from necc.core import limits
from necc.errors import InputError, NeccError
from necc.exports.registry import PROJECT_GROUPS, by_suffix
from necc.formats.registry import readable_formats
from necc.network.kinds import KINDS
from necc.views.pages import PAGES

_FILE = f"the network, in one of these formats: {readable_formats()}"
_FILE_OR_TALK = f"a talk, or {_FILE}"
_CODE_FILE = "a necc project with a code, a generator matrix, or global kernels by channel"


def parse(argv: Sequence[str]) -> argparse.Namespace:
    """The options. Without a command, `necc` is `necc explore`."""
    if not argv or argv[0].partition("=")[0] in (
        "--port",
        "--host",
        "--no-browser",
        "--public-url",
    ):
        argv = ["explore", *argv]
    return _parser().parse_args(argv)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See `{self.prog} --help`.")


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> NoReturn:
        from importlib import metadata

        try:
            print("necc", metadata.version("necc"))
        except metadata.PackageNotFoundError:
            print("necc (a checkout that is not installed)")
        parser.exit()


def _parser() -> argparse.ArgumentParser:
    """The argument parser, with every command and its options."""
    parser = _Parser(
        prog="necc",
        description="Linear network error-correction codes. Without a command, opens the explorer.",
        epilog="Exit status: 0 success; 1 the code fails, or none was found; 2 bad input, or over "
        "a limit. A project is a JSON file that holds a network, its settings and its code.",
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    parser.set_defaults(work_limit=limits.WORK_SECONDS)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, does: str, file: str = _FILE, **how: Any) -> argparse.ArgumentParser:
        """Add a command that takes FILE and the options for reading it."""
        sub = commands.add_parser(name, help=does, description=f"{does[0].upper()}{does[1:]}.")
        sub.add_argument("file", metavar="FILE", help=file, **how)
        sub.add_argument("--source", metavar="NODE", help="the source, where it is not evident")
        sub.add_argument(
            "--orient",
            action="store_true",
            help="direct an undirected or cyclic graph away from the source",
        )
        sub.add_argument(
            "--towards",
            nargs="+",
            metavar="NODE",
            help="orient the graph so that these sinks get as much capacity as possible",
        )
        sub.add_argument(
            "--read-as",
            action="append",
            metavar="KEY=CHOICE",
            help="settle a guess about FILE, as its notice suggests",
        )
        return sub

    explore = command("explore", "open the explorer in a browser", _FILE_OR_TALK, nargs="?")
    explore.add_argument(
        "--port",
        type=_port,
        metavar="N",
        help="the port (default: the first that is free from 8501)",
    )
    explore.add_argument(
        "--host",
        default="127.0.0.1",
        metavar="H",
        help="the address to listen on (default: 127.0.0.1, this machine only)",
    )
    explore.add_argument("--no-browser", action="store_true", help="only start the server")
    explore.add_argument(
        "--public-url", metavar="URL", help="the address at which a reverse proxy offers it"
    )
    explore.add_argument("--watch", action="store_true", help="follow FILE as it is rewritten")

    info = command("info", "describe a network and each node's capacity")

    bounds = command("bounds", "give the field sizes that are sure to suffice")
    _add_job_options(bounds)
    bounds.add_argument(
        "--field", choices=["smallest"], help="also search for the smallest field with a code"
    )
    _add_seed(bounds)

    construct = command(
        "construct", "build an MDS code: one that corrects as many errors as any can"
    )
    _add_job_options(construct)
    _add_field_options(construct)
    construct.add_argument(
        "-o", "--output", required=True, metavar="OUT.json", help="the project file to write"
    )

    verify = command("verify", "judge whether a code is MDS", _CODE_FILE)
    _add_job_options(verify, rate=False)
    verify.add_argument(
        "--field", type=_field, metavar="Q", help="the field, if the file does not state one"
    )
    _add_polynomial(verify)
    verify.add_argument("--network", metavar="FILE", help="the network that the kernels are on")
    verify.add_argument(
        "--mds",
        action="store_true",
        help="for global kernels: choose the local coefficients that they leave open so that the "
        "code passes",
    )

    export = command(
        "export",
        "write a figure, a walk-through, a script, a graph or a SAT question",
        _FILE_OR_TALK,
    )
    _add_job_options(export)
    _add_field_options(export)
    export.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help=f"its suffix sets the format: {' '.join(by_suffix(*PROJECT_GROUPS))}",
    )
    export.add_argument(
        "--view",
        choices=PAGES,
        default="network",
        help="the page that a figure shows (default: network)",
    )
    export.add_argument(
        "--beamer",
        action="store_true",
        help="with .tex: a talk, or Algorithm 1's steps, as Beamer frames",
    )
    export.add_argument("--dark", action="store_true", help="use the dark theme")

    add_homework_commands(commands, command)
    add_publish_command(commands)
    for sub in (info, bounds, construct, verify):
        sub.add_argument("--json", action="store_true", help="print the result as JSON")
    return parser


def _add_job_options(sub: argparse.ArgumentParser, rate: bool = True) -> None:
    """Add --rate (if `rate`), --kind, --sinks, --distance and --work-limit to a command."""
    if rate:
        sub.add_argument(
            "--rate",
            type=_whole_number,
            metavar="W",
            help="the rate ω: the length of a message (default: the project's; for any other file, "
            "export takes 1 and the other commands need it)",
        )
    kinds = " ".join(f"{kind}: {each.description}" for kind, each in KINDS.items()).replace("$", "")
    sub.add_argument(
        "--kind",
        choices=KINDS,
        help=f"the receivers to serve (default: the project's, else multicast). {kinds}",
    )
    sub.add_argument(
        "--sinks",
        nargs="*",
        metavar="NODE",
        help="only these receivers; give no names to select all (default: the project's, else all)",
    )
    sub.add_argument(
        "--distance",
        type=_distance,
        metavar="D|full",
        help="ask only for a minimum distance of D where more is possible; "
        "3 corrects one error (default: the project's, else as much as possible)",
    )
    sub.add_argument(
        "--work-limit",
        type=_seconds,
        default=limits.WORK_SECONDS,
        metavar="SECONDS",
        help=f"the work allowed for each search, or inf (default: {limits.WORK_SECONDS:g})",
    )


def _add_field_options(sub: argparse.ArgumentParser) -> None:
    """Add --field, --polynomial, --seed and --method to a command."""
    sub.add_argument(
        "--field",
        type=_field,
        metavar="Q|smallest",
        help="the field's order, such as 7, 256 or 2^8, or smallest to search for the smallest "
        "with a code (default: a small one that works)",
    )
    _add_polynomial(sub)
    _add_seed(sub)
    methods = "; ".join(f"{name}: {method.description}" for name, method in METHODS.items())
    sub.add_argument("--method", choices=METHODS, help=f"{methods} (default: necc chooses)")


def _add_polynomial(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "--polynomial",
        metavar="P",
        help="the polynomial of --field, such as 'x^3 + x^2 + 1' or 0x11b (default: Conway's)",
    )


def _add_seed(sub: argparse.ArgumentParser) -> None:
    sub.add_argument(
        "--seed",
        type=_whole_number,
        metavar="N",
        help="0 takes the simplest coefficients, and any other seed random ones "
        "(default: the project's, else 0)",
    )


def _whole_number(text: str) -> int:
    if not re.fullmatch(r"\s*[-+]?[0-9]{1,30}\s*", text):
        raise argparse.ArgumentTypeError(f"{text!r:.40} is not a whole number")
    return int(text)


def _distance(text: str) -> int | str:
    """The value of --distance: a whole number, or "full"."""
    return text if text == "full" else _whole_number(text)


def _port(text: str) -> int:
    if not 1 <= (port := _whole_number(text)) <= 65535:
        raise argparse.ArgumentTypeError(f"a port is from 1 to 65535, not {port}")
    return port


def _seconds(text: str) -> float:
    """Parse an option's value as a number of seconds."""
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r:.40} is not a number of seconds") from None


def _field(text: str) -> int | str:
    """Parse the value of --field: a field's order, or "smallest"."""
    try:
        return text if text == "smallest" else parse_order(text)
    except NeccError as error:
        raise argparse.ArgumentTypeError(str(error).removesuffix(".")) from None
